"""Models over years, and their enumeration in pairs."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from recruit_core import Problem
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.presolve import groups_of_equal_chance
from recruit_core.offers.best.tools import pairs
from recruit_core.offers.best.tools.pairs import pair_counts
from tests.offers.over_years import SWINGS, EverySlate, slack, swinging_problems

problems = swinging_problems(SWINGS | st.just(0))


@given(problems, st.randoms(use_true_random=False))
def test_fixing_some_changes_no_slates_utility_or_risk(problem, random):
    every, model = EverySlate(problem), Model.of(problem, 1.0)
    row = random.randrange(len(every.members))
    inside, decided = every.members[row, model.free], np.array([random.random() < 0.5 for _ in range(len(model))])
    model = model.fix(np.flatnonzero(np.logical_and(decided, inside)), np.flatnonzero(np.greater(decided, inside)))
    utility, risk = model.score(np.flatnonzero(every.members[row, model.free]))
    assert utility == pytest.approx(every.utilities[row], abs=slack(problem))
    assert risk == pytest.approx(every.risks[row], abs=1e-6)


@pytest.mark.parametrize("at_a_time", [1, 1 << 16])
@given(problems, st.sampled_from([0.1003, 0.5007, np.inf]))
def test_the_fronts_of_groups_of_equal_chance_hold_a_best_slate(at_a_time, problem, limit):
    every, model = EverySlate(problem), Model.of(problem, limit)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pairs, "_PAIRS_AT_A_TIME", at_a_time)
        picked = pair_counts(model, groups_of_equal_chance(model)).best()
    assert model.utility(picked) == pytest.approx(every.top(limit), abs=slack(problem))


def test_too_many_pairs_are_refused_but_ties_make_few():
    spread, tied = (
        Model.of(Problem(np.arange(60), chances, 10, 0), 0.1) for chances in (np.linspace(0.1, 0.9, 60), [0.5] * 60)
    )
    assert pair_counts(spread, groups_of_equal_chance(spread), 4e5) is None
    # Of 16 with even chances, over 10 accept with chance 0.105.
    assert sorted(pair_counts(tied, groups_of_equal_chance(tied), 4e5).best()) == list(range(45, 60))

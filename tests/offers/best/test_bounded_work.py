"""The driver keeps to its budgets of work and memory, reports as it goes, and claims nothing false when it gives way.

The tests lower the budgets, so that a broken guard fails a test and harms nothing else.
"""

import tracemalloc
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import evaluate, solve
from recruit_core.offers import memory
from recruit_core.offers.best import solver, stages
from recruit_core.offers.best.bounds import decomposition
from recruit_core.offers.best.bounds.branch_and_bound import bound_by_search
from recruit_core.offers.best.bounds.grid import GridRelaxation
from recruit_core.offers.best.bounds.yearly_means import yearly_bound
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.search import Finding
from recruit_core.offers.best.tools import menus
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.pairs import pair_counts
from recruit_core.offers.best.tools.relaxed import relax
from recruit_core.offers.risk import implied_penalty
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.work import Work
from tests.areas import dealt, with_areas
from tests.offers.best.harness import search_at
from tests.offers.over_years import SWINGS, EverySlate, slack, swinging_problems
from tests.rounds.seasons import ordinary

MB = 1_000_000


def measured(function, *arguments):
    """The function's result, and the most bytes that it held at once."""
    tracemalloc.start()
    try:
        return function(*arguments), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("limit", [np.inf, 0.1])
def test_a_search_winds_up_soon_after_its_work_is_spent(limit):
    problem = dealt(ordinary(400, 60, 1, loss="L2+", swing=0.25).problem, 8)
    problem = with_penalty(problem, 0.0) if limit < np.inf else problem
    ample, scant = Work(), Work(1e8)
    full, short = (solver.run_stages(Model.of(problem, limit, work=work), 1.0, []) for work in (ample, scant))
    assert ample.spent > 3 * scant.allowed
    assert scant.spent < 1.5 * scant.allowed
    assert short.incumbent.utility + short.gap >= full.incumbent.utility
    assert short.incumbent.utility > 0.97 * full.incumbent.utility


def test_progress_is_reported_after_every_little_work_and_can_cancel():
    problem, shares = dealt(ordinary(400, 60, 1, loss="L2+", swing=0.25).problem, 8), []

    def report(share):
        shares.append(share)
        if len(shares) == 10:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(problem, progress=report)
    assert all(0 < (later - earlier) * solver.WORK < 2e8 for earlier, later in pairwise(shares))


@pytest.mark.parametrize("limit", [np.inf, 0.1, 0.3])
@pytest.mark.parametrize(("loss", "areas"), [("L1+", 0), ("L2", 0), ("L1+", 2)])
def test_over_rough_years_the_slate_keeps_its_limit_and_the_bound_is_true(loss, areas, limit, monkeypatch):
    problem = ordinary(11, 3, 1, loss=loss, swing=2).problem
    problem = dealt(problem, areas) if areas else problem
    problem = with_penalty(problem, 0.0) if limit < np.inf else problem
    monkeypatch.setattr(solver, "_MOST_YEARS_TIMES_PEOPLE", 84)
    slate = solver.best(problem, risk_limit=limit)
    assert slate.chance_over <= limit
    assert slate.utility == evaluate(problem, slate.selected).utility
    assert slate.upper_bound >= EverySlate(problem).top(limit)
    assert not slate.proven_optimal


@pytest.mark.parametrize("limit", [np.inf, 0.03, 0.2])
@settings(max_examples=40)
@given(swinging_problems(SWINGS | st.just(0), most=8).flatmap(with_areas), st.randoms(use_true_random=False))
def test_the_lines_of_each_year_bound_every_slate_wherever_they_are_drawn(limit, problem, random):
    every = EverySlate(problem)
    anywhere = np.flatnonzero(every.members[random.randrange(len(every.members))])
    margin = slack(problem) + 1e-6 * problem.area_penalty
    assert yearly_bound(Model.of(problem, limit), anywhere) >= every.top(limit) - margin


@pytest.mark.parametrize("limit", [np.inf, 0.1])
def test_on_a_long_roster_those_lines_are_close(limit):
    problem = ordinary(1500, 400, 1, swing=1).problem
    problem = with_penalty(problem, 0.0) if limit < np.inf else problem
    slate = solver.best(problem, 0, risk_limit=limit)
    assert slate.utility < yearly_bound(Model.of(problem, limit), slate.selected) < 1.15 * slate.utility


@pytest.mark.parametrize("areas", [0, 3])
def test_trying_every_slate_in_pieces_gives_the_same_slate(areas, monkeypatch):
    problem = ordinary(10, 3, 1, loss="L2", swing=0.6, max_offers=6).problem
    problem = dealt(problem, areas) if areas else problem
    whole = solve(problem, "exhaustive")
    monkeypatch.setattr(menus, "_MOST_NUMBERS_IN_A_HALF", 1000)
    assert len(list(menus.pair_all_slates(Model.of(problem)))) > 4
    assert solve(problem, "exhaustive") == whole
    assert whole.utility == pytest.approx(EverySlate(problem).top())


def test_the_search_for_an_implied_penalty_ends_within_the_limit_when_its_work_is_spent(monkeypatch):
    problem = ordinary(80, 15, 1, swing=0.25).problem
    monkeypatch.setattr(implied_penalty, "allow_work", lambda *_: Work(1))
    found = implied_penalty.best_within_risk(problem, 0.1)
    assert found.implied.slate == solve(found.problem)
    assert found.implied.within(0.1)
    assert found.fullest.worth >= found.implied.worth


def test_a_slate_that_only_the_rough_years_find_safe_is_cut_down(monkeypatch):
    problem = with_penalty(ordinary(60, 10, 1, swing=2).problem, 0.0)
    monkeypatch.setattr(solver, "_MOST_YEARS_TIMES_PEOPLE", 60 * 5)
    too_risky = 0
    for limit in (0.03, 0.07, 0.15, 0.25):
        rough = solver.run_stages(Model.of(problem, limit, years=solver.affordable_years(problem)), 0, [])
        too_risky += evaluate(problem, rough.incumbent.selected).chance_over > limit
        slate = solver.best(problem, risk_limit=limit)
        assert slate.chance_over <= limit
        assert len(slate.selected) >= 0.6 * len(rough.incumbent.selected)
    assert too_risky


def test_only_the_quick_stages_run_once_the_work_is_spent(monkeypatch):
    ran = []

    def spendthrift(search):
        search.core.work.spend(solver.WORK)
        yield Finding()
        ran.append("the rest of the stage")

    def note(name):
        return lambda search: iter([ran.append(name) or Finding()])

    rows = (stages.Stage("a", spendthrift), stages.Stage("b", note("slow")), stages.Stage("c", note("quick"), (), True))
    monkeypatch.setattr(stages, "STAGES", rows)
    solver.best(ordinary(12, 3, 1).problem)
    assert ran == ["quick"]


def test_a_bound_is_added_by_one_row(monkeypatch):
    problem = ordinary(12, 3, 1, swing=0.25).problem
    top = EverySlate(problem).top()

    def oracle(search):
        yield Finding(top + 0.25)

    assert solve(problem, effort=0).upper_bound > top + 1
    monkeypatch.setattr(stages, "STAGES", (*stages.STAGES, stages.Stage("oracle", oracle, is_quick=True)))
    assert solve(problem, effort=0).upper_bound == pytest.approx(top + 0.25)


def test_branch_and_bound_is_only_as_wide_as_fits(monkeypatch):
    problem = ordinary(100, 20, 1, loss="L2+", swing=0.25).problem
    model = Model.of(problem)
    monkeypatch.setattr(memory, "BUDGET", 20 * MB)
    bound, peak = measured(bound_by_search, model, Incumbent(model), 25, np.inf, 125)
    assert MB < peak < memory.BUDGET
    assert bound >= solve(problem, effort=0).utility


def test_halves_that_do_not_fit_are_not_enumerated(monkeypatch):
    model = Model.of(ordinary(24, 8, 1, swing=0.25).problem, 0.3)
    everyone = list(np.arange(24)[:, None])
    _, needed = measured(lambda: pair_counts(model, everyone, 1e12).best())
    monkeypatch.setattr(memory, "BUDGET", int(0.9 * needed))
    pairs, peak = measured(pair_counts, model, everyone, 1e12)
    assert pairs is None
    assert peak < memory.BUDGET


def test_a_grid_taken_in_blocks_gives_the_same_bounds(monkeypatch):
    model = Model.of(ordinary(40, 8, 1, swing=0.25).problem)
    relaxation = GridRelaxation(model, relax(model, np.arange(15), (1.0,), 1e-3, 9), 1.0, bins=24)
    cells = Cells.one(0, 12, 0, 6).split(40, 40)
    whole, needed = measured(lambda: relaxation.bounds(cells, relaxation.rests(cells)))
    monkeypatch.setattr(memory, "BUDGET", needed // 2)
    found, peak = measured(relaxation.bound_cells, cells)
    assert np.array_equal(found.bound, whole[0].min(axis=0))
    assert peak < memory.BUDGET


def test_the_menus_of_all_areas_fit_together(monkeypatch):
    problem = ordinary(120, 30, 1, loss="L2", swing=0.25).problem
    problem = problem.replace(areas=[row % 4 for row in range(120)], area_seats=dict.fromkeys(range(4), 8))
    search = search_at(Model.of(problem), effort=5)
    monkeypatch.setattr(memory, "BUDGET", 2 * MB)
    _, peak = measured(decomposition._list_menus, search)
    assert peak < memory.BUDGET

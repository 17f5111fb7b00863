"""The stage that narrows a wide gap, as a whole."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import LOSSES
from recruit_core.offers.best.bounds import boxes
from recruit_core.offers.best.solver import best
from scripts.tuning import tuned
from tests.offers.best.harness import all_but, scaled
from tests.offers.best.test_tied_rosters import random_case
from tests.offers.enumeration import allowed
from tests.offers.kinds import optimum_by_counts
from tests.offers.over_years import SWINGS, EverySlate, slack, swinging_problems
from tests.rounds.seasons import ordinary


def from_nobody(problem, constants):
    """The slate that the stage finds from the pinned alone, and its bound."""
    with tuned(constants, without=all_but("Jensen", "boxes")):
        slate = best(problem)
    assert allowed(problem, slate.selected)
    return slate, slate.upper_bound


@settings(max_examples=40)
@given(swinging_problems(SWINGS | st.just(0)), st.sampled_from([1, 0.3, 1.7]))
def test_the_bound_holds_on_awkward_problems_whatever_the_tuning(problem, factor):
    constants = scaled(factor) | {"bounds.boxes.WORK": 1e7, "bounds.boxes.WIDE_GAP": 0}
    assert from_nobody(problem, constants)[1] >= EverySlate(problem).top() - slack(problem)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("seed", "loss"), list(enumerate(LOSSES)))
def test_the_bound_is_true_and_close_on_a_large_roster_of_few_kinds(seed, loss):
    kinds, problem = random_case((120, 90, 100), loss, seed)
    slate, bound = from_nobody(problem, {"bounds.boxes.WORK": 1.5e8, "bounds.boxes.WIDE_GAP": 4e-3})
    assert slate.utility - 1e-9 <= optimum_by_counts(kinds, problem) <= bound
    assert bound - slate.utility <= 0.003 * slate.expected_value


def test_a_narrow_gap_costs_nothing(monkeypatch):
    monkeypatch.setattr(boxes, "BoxRelaxation", None)
    slate = solve(Problem(*random_roster(np.random.default_rng(1), 500, "negative"), 40, 3, "L2+", swing=0.25))
    assert not slate.proven_optimal


def test_boxes_that_are_let_go_still_count_in_the_bound(monkeypatch):
    problem = ordinary(22, 5, 1, swing=0.25).problem.replace(penalty=200)
    slate, bound = from_nobody(problem, {})
    monkeypatch.setattr(boxes, "_MOST_OPEN", 1)
    worse, looser = from_nobody(problem, {})
    assert looser >= solve(problem, "exhaustive").utility
    assert looser - worse.utility > bound - slate.utility


STEPS = np.arange(1500)
FIRST, SECOND = STEPS * 0.6180339887 % 1, STEPS * 0.4142135624 % 1
SPREAD, LEVELS = np.round(0.05 + 0.9 * FIRST, 2), np.array([0.1, 0.3, 0.5, 0.7, 0.9])[STEPS % 5]


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("problem", "known"),
    [
        (Problem(np.round(9.6 - 8 * LEVELS + 0.8 * SECOND, 1), LEVELS, 60, 50, "L1", max_offers=75), 97.519),
        (Problem(np.round(1 + 9 * SECOND, 1), SPREAD, 60, 100, "L2+", max_offers=120), 506.173),
        (Problem(np.round(9.6 - 8 * SPREAD + 0.8 * SECOND, 1), SPREAD, 12, 50, "L1", swing=0.25), -0.107),
    ],
    ids=["five chances under a cap", "a steep tail", "little variance under a swing"],
)
def test_hard_settings_get_a_narrow_gap_and_the_best_slate_known(problem, known):
    slate = solve(problem)
    assert slate.utility >= known
    assert slate.upper_bound - slate.utility <= 0.03 * slate.expected_value

"""The stage that narrows a wide gap, as a whole."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, evaluate, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.methods import no_progress
from recruit_core.offers import LOSSES
from recruit_core.offers.best.boxes import solver
from recruit_core.offers.best.parameters import DEFAULTS
from tests.offers.best.test_solver import scaled
from tests.offers.best.test_tied_rosters import random_case
from tests.offers.enumeration import allowed
from tests.offers.kinds import optimum_by_counts
from tests.offers.over_years import SWINGS, EverySlate, slack, swinging_problems


def from_nobody(problem, boxes):
    """The slate that the stage finds from the pinned alone, and its bound."""
    selected, gap = solver.narrowed(problem, problem.must, 1e18, 1.0, replace(DEFAULTS, boxes=boxes), no_progress)
    assert allowed(problem, selected)
    return (slate := evaluate(problem, selected)), slate.utility + gap


@settings(max_examples=40)
@given(swinging_problems(SWINGS | st.just(0)), st.sampled_from([1, 0.3, 1.7]))
def test_the_bound_holds_on_awkward_problems_whatever_the_tuning(problem, factor):
    boxes = replace(scaled(DEFAULTS.boxes, factor), work=1e5)
    assert from_nobody(problem, boxes)[1] >= EverySlate(problem).top() - slack(problem)


@pytest.mark.parametrize(("seed", "loss"), list(enumerate(LOSSES)))
def test_the_bound_is_true_and_close_on_a_large_roster_of_few_kinds(seed, loss):
    kinds, problem = random_case((120, 90, 100), loss, seed)
    slate, bound = from_nobody(problem, replace(DEFAULTS.boxes, work=1.5e6, wide_gap=1e-3, share_once_narrow=0))
    assert slate.utility - 1e-9 <= optimum_by_counts(kinds, problem) <= bound
    assert bound - slate.utility <= 0.003 * slate.expected_value


def test_a_narrow_gap_costs_nothing(monkeypatch):
    monkeypatch.setattr(solver, "Mixture", None)
    slate = solve(Problem(*random_roster(np.random.default_rng(1), 500, "negative"), 40, 3, "L1"))
    assert not slate.proven_optimal


STEPS = np.arange(1500)
FIRST, SECOND = STEPS * 0.6180339887 % 1, STEPS * 0.4142135624 % 1
SPREAD, LEVELS = np.round(0.05 + 0.9 * FIRST, 2), np.array([0.1, 0.3, 0.5, 0.7, 0.9])[STEPS % 5]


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

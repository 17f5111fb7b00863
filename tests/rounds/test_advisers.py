"""Seasons in which people list several areas, against a plain recursion and a plain check of every course."""

from dataclasses import replace

import numpy as np
import pytest

from recruit_core import rounds
from recruit_core.offers.problem import name_placement
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.table import run_every_method
from tests.advisers import small_problem
from tests.rounds import adviser_oracle as oracle

NOTHING_EXACT = replace(
    DEFAULTS,
    exact=replace(DEFAULTS.exact, work=-1),
    order=replace(DEFAULTS.order, work=-1),
    placing=replace(DEFAULTS.placing, exact_work=-1, most_for_rivals=0, trials=3),
)


def small_season(seed, people):
    """Any loss, pin and limit, on any calendar that leaves something to learn between rounds."""
    rng = np.random.default_rng([seed, 1])
    problem = small_problem(seed, people)
    count = int(rng.choice([2, 2, 3]))
    others = [index for index in range(people) if index not in problem.must]
    return RoundsProblem(
        problem,
        count,
        rng.choice([0, 0.1, 0.4], count - 1).tolist(),
        rng.choice([1, 1, 0.6, 0.3], count - 1).tolist(),
        not_yet=[index for index in others if rng.random() < 0.12],
        last_round={index: int(rng.integers(1, count)) for index in others if rng.random() < 0.15},
        due_round={index: int(rng.integers(2, count + 2)) for index in problem.must if rng.random() < 0.4},
    )


def check_figures(season, policy, in_order=False):
    utility, calls = oracle.played(season, policy, in_order)
    assert policy.error == 0
    assert policy.utility == pytest.approx(utility, abs=1e-5)
    named = {(i, name_placement(season.problem, {i: area})[i]): chance for i, area, chance in policy._calls_by_area}
    assert named == pytest.approx(dict(calls), abs=1e-6)
    for outcome in policy.areas:
        assert outcome.offers == pytest.approx(sum(calls[key] for key in calls if key[1] == outcome.area), abs=1e-6)
    by_person = [sum(calls[key] for key in calls if key[0] == index) for index in range(len(season))]
    assert policy.call_chances == pytest.approx(by_person, abs=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_small_seasons_are_solved_exactly(seed):
    season = small_season(seed, 4)
    best = rounds.solve(season)
    in_order = rounds.solve(season, "in-order")
    optimum = oracle.optimum(season)
    assert best.proven_optimal
    assert best.utility == pytest.approx(optimum, abs=1e-5)
    assert in_order.utility == pytest.approx(oracle.optimum(season, in_order=True), abs=1e-5)
    assert Driver(season).job.jensen_bound >= optimum - 1e-6
    check_figures(season, best)
    check_figures(season, in_order, in_order=True)


@pytest.mark.parametrize("seed", range(100, 116))
def test_the_quick_rules_are_lawful_and_earn_what_they_state(seed):
    season = small_season(seed, 5)
    optimum = rounds.solve(season).utility
    for key, policy in run_every_method(Driver(season, params=NOTHING_EXACT), None).items():
        check_figures(season, policy, in_order=key == "in-order")
        assert policy.utility <= optimum + 1e-6 <= policy.upper_bound + 2e-6

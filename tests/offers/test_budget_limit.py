"""A budget as a limit of one batch, against trying every slate."""

from itertools import combinations

import numpy as np
import pytest

from recruit_core import Problem, analysis, compare, evaluate, solve
from recruit_core.errors import InvalidInput
from recruit_core.offers import METHODS
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import with_penalty


def random_problem(seed, size=8):
    rng = np.random.default_rng(seed)
    costs = rng.integers(0, 9, size) * 12_500.1
    more = {}
    if seed % 3 == 0:
        more |= {"areas": [index % 2 for index in range(size)], "area_seats": {0: 1, 1: 2}}
    if seed % 4 == 1:
        more |= {"max_offers": 3, "must": [0], "never": [1]}
    return Problem(
        rng.integers(3, 11, size),
        rng.choice([0.2, 0.5, 0.7, 0.9], size),
        target=3,
        penalty=rng.choice([6, 20]),
        loss=rng.choice(["L1+", "L1+", "L2+", "L1", "L2"]),
        swing=0.5 * (seed % 5 == 2),
        offer_costs=costs,
        budget=max(costs[0], round(costs.sum() * rng.uniform(0.1, 0.6), 1)),
        **more,
    )


def is_allowed(problem, chosen):
    return (
        sum(problem.offer_costs[index] for index in chosen) <= problem.budget + 1e-6
        and set(problem.must) <= set(chosen)
        and not set(problem.never) & set(chosen)
        and len(chosen) <= (problem.max_offers or len(problem))
    )


def allowed_slates(problem):
    everyone = range(len(problem))
    slates = (chosen for size in range(len(problem) + 1) for chosen in combinations(everyone, size))
    return [evaluate(problem, chosen) for chosen in slates if is_allowed(problem, chosen)]


@pytest.mark.parametrize("seed", range(20))
def test_every_method_keeps_the_budget_and_the_best_is_the_optimum(seed):
    problem = random_problem(seed)
    top = max(slate.utility for slate in allowed_slates(problem))
    slates = compare(problem)
    for key, slate in slates.items():
        assert is_allowed(problem, slate.selected), key
        assert slate.upper_bound is None or slate.upper_bound >= top - 1e-9, key
    for key in ("best", "exhaustive"):
        assert slates[key].utility == pytest.approx(top)
        assert slates[key].proven_optimal
    quick = solve(problem, effort=0, start=range(len(problem)))
    assert is_allowed(problem, quick.selected)
    assert quick.upper_bound >= top - 1e-9


@pytest.mark.parametrize("seed", range(8))
def test_a_limit_on_risk_and_the_frontier_keep_the_budget(seed):
    problem = random_problem(seed).replace(target=1)
    every = allowed_slates(with_penalty(problem, 0))
    top = max(slate.utility for slate in every if slate.chance_over <= 0.3)
    slate = slate_within_risk(problem, 0.3)
    assert (slate.utility, slate.proven_optimal) == (pytest.approx(top), True)
    answer = analysis.best_within_risk(problem, 0.3)
    assert answer.fullest.worth == pytest.approx(top)
    assert is_allowed(problem, answer.implied.slate.selected)
    points = analysis.risk_frontier(problem, searches=4).points
    assert all(is_allowed(problem, point.slate.selected) for point in points)
    assert max(point.worth for point in points if point.within(0.3)) == pytest.approx(top)


@pytest.mark.parametrize("seed", [0, 3, 6, 9, 12])
def test_one_more_seat_brings_no_more_money(seed):
    problem = random_problem(seed).replace(target=1, area_seats={0: 0, 1: 1})
    now = max(slate.utility for slate in allowed_slates(problem))
    for area, gain in analysis.extra_seat(problem).items():
        roomier = problem.replace(target=2, area_seats={**problem.area_seats, area: problem.area_seats[area] + 1})
        assert gain == pytest.approx(max(slate.utility for slate in allowed_slates(roomier)) - now, abs=1e-6)


def test_a_ranking_stops_at_the_first_who_does_not_fit():
    problem = Problem([9, 8, 7], [0.5] * 3, 3, 20, offer_costs=[1, 5, 1], budget=3)
    assert {solve(problem, key).selected for key in ("x-greedy", "xp-greedy", "fill-seats")} == {(0,)}
    assert solve(problem).selected == (0, 2)
    assert METHODS.skipped(problem)["low-value"] == "It cannot keep to a budget."


def test_a_budget_that_pays_for_everyone_changes_nothing():
    problem = random_problem(0)
    assert compare(problem.replace(budget=1e7)) == compare(problem.replace(offer_costs=None, budget=None))


def test_a_slate_over_the_budget_is_scored_with_a_note():
    problem = Problem([9, 8, 7], [0.5] * 3, 3, 20, offer_costs=[0.1, 0.2, 1000], budget=0.3)
    assert evaluate(problem, [0, 1]).notes == ()
    assert evaluate(problem, [0, 2]).notes == ("This slate costs 1,000.1, above the budget of 0.3.",)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"budget": 3}, "give both, or neither"),
        ({"offer_costs": [1, 2]}, "give both, or neither"),
        ({"offer_costs": [1], "budget": 3}, "2 candidates but 1 costs"),
        ({"offer_costs": [2, 2], "budget": 3, "must": [0, 1]}, "already cost 4, which is more than the budget of 3"),
    ],
)
def test_a_budget_that_makes_no_sense_is_refused(arguments, message):
    with pytest.raises(InvalidInput, match=message):
        Problem([9, 8], [0.5, 0.5], 1, 20, **arguments)

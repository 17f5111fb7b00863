"""Whom to ask and for which area, in one batch, against plain enumeration of every slate and placement."""

import copy
import json
import math
import pickle
from dataclasses import asdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, RecruitError, analysis, compare, evaluate, solve
from recruit_core.offers import METHODS
from recruit_core.offers.best.solver import best
from recruit_core.offers.in_order.within_risk import in_order_within_risk
from recruit_core.offers.placing import enumeration
from recruit_core.offers.placing.copies import make_copies
from recruit_core.offers.placing.fees import find_fees
from recruit_core.offers.placing.local_search import search_placements
from recruit_core.offers.placing.model import OUT, PlacingModel
from recruit_core.offers.placing.moves import ScoredPlacement
from recruit_core.offers.placing.transport import transport_bound
from recruit_core.offers.problem import as_placed, has_choice
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import least_risk, with_penalty
from tests.advisers import department, every_placement, keeps_the_limits, passes_nobody_over, score, small_problem

SEEDS = st.integers(0, 10**6)
EXAMPLE = Problem(
    [9, 8, 1],
    [0.9, 0.8, 0.9],
    target=2,
    penalty=20,
    eligible=[("Mora", "Kwan"), ("Egan",), ()],
    area_seats={"Mora": 0, "Kwan": 2, "Egan": 1},
)


def optimum(problem, allowed=lambda slate: True):
    slates = (score(problem, placed) for placed in every_placement(problem))
    return max(slate.utility for slate in slates if allowed(slate))


def check_slate(problem, slate):
    assert tuple(slate.placed) == slate.selected
    assert all(area in (problem.eligible[index] or [None]) for index, area in slate.placed.items())
    assert keeps_the_limits(problem, slate.selected)
    assert slate.utility == pytest.approx(score(problem, slate.placed).utility, abs=1e-9)


@pytest.fixture
def without_enumeration(monkeypatch):
    monkeypatch.setattr(enumeration, "MOST_PEOPLE", -1)


def test_an_offer_goes_to_the_second_adviser_if_the_first_has_no_opening():
    assert solve(EXAMPLE).placed == solve(EXAMPLE, "in-order").placed == {0: "Kwan", 1: "Egan"}
    assert solve(EXAMPLE.replace(target=3)).placed == {0: "Kwan", 1: "Egan", 2: None}


def test_a_slate_with_its_placement_is_a_value():
    slate = solve(EXAMPLE)
    assert pickle.loads(pickle.dumps(slate)) == copy.deepcopy(slate) == slate
    assert len({slate, solve(EXAMPLE)}) == 1
    assert json.loads(json.dumps(asdict(slate)))["placed"] == {"0": "Kwan", "1": "Egan"}
    with pytest.raises(TypeError):
        slate.placed[0] = "Mora"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"areas": ["Kwan"] * 3}, "give one of the two"),
        ({"eligible": [("Kwan",)]}, "3 values but 1 lists"),
        ({"values": [1, 2], "probabilities": [1, 1]}, "2 values but 3 lists"),
        ({"eligible": "Kwan"}, "a list of areas for each candidate"),
        ({"eligible": [[["Kwan"]], (), ()]}, r"eligible\[0\]\[0\] must be one name"),
        ({"area_seats": {"Kwann": 1}}, "'Kwann', which is nobody's area. The areas are: 'Mora', 'Kwan', 'Egan'"),
    ],
)
def test_bad_lists_are_refused_with_the_cure(changes, words):
    with pytest.raises(RecruitError, match=words):
        EXAMPLE.replace(**changes)


def test_one_name_is_a_list_of_one():
    assert EXAMPLE.replace(eligible=[{"Mora", "Kwan"}, "Egan", None]).eligible == (("Kwan", "Mora"), ("Egan",), ())


def test_evaluate_keeps_a_given_placement_and_refuses_an_area_that_is_not_listed():
    assert evaluate(EXAMPLE, [0]).utility == pytest.approx(0.9 * 9)
    assert evaluate(EXAMPLE, [0], {0: "Mora"}).utility == pytest.approx(0.9 * (9 - 10))
    with pytest.raises(RecruitError, match=r"placed\[0\] is 'Egan', but that candidate lists 'Mora', 'Kwan'"):
        evaluate(EXAMPLE, [0], {0: "Egan"})


@settings(max_examples=25)
@given(SEEDS)
def test_every_method_is_scored_rightly_and_best_and_in_order_are_optimal(seed):
    problem = small_problem(seed, 5)
    scored = [(placed, score(problem, placed).utility) for placed in every_placement(problem)]
    slates = compare(problem)
    for key, slate in slates.items():
        check_slate(problem, slate)
        if key not in ("in-order", "each-area"):
            cheapest = max(utility for placed, utility in scored if tuple(placed) == slate.selected)
            assert slate.utility == pytest.approx(cheapest, abs=1e-6)
    assert slates["best"].proven_optimal
    assert slates["best"].utility == pytest.approx(max(utility for _, utility in scored), abs=1e-6)
    in_order = max(utility for placed, utility in scored if passes_nobody_over(problem, placed))
    assert slates["in-order"].utility == pytest.approx(in_order, abs=1e-6)
    assert passes_nobody_over(problem, slates["in-order"].placed)


@pytest.mark.parametrize("listed", [("A", "B"), ("B", "A")])
def test_someone_who_waits_holds_up_every_adviser_whom_they_named(listed):
    problem = Problem([9, 8, 7], [0.1, 1, 1], 2, 100, eligible=[listed, "A", "B"], area_seats={"A": 1, "B": 1})
    assert solve(problem).selected == (1, 2)
    found = solve(problem, "in-order")
    assert found.placed == {0: "B", 1: "A"}
    assert found.utility == pytest.approx(optimum(problem, lambda slate: passes_nobody_over(problem, slate.placed)))
    # With one seat, asking the last alone would pay most, and would pass the first over.
    alone = problem.replace(target=1, never=[1])
    assert (solve(alone).selected, solve(alone, "in-order").selected) == ((2,), (0,))


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("seed", range(12))
def test_a_limit_on_risk_is_kept_by_the_worthiest_placement(seed):
    problem = with_penalty(small_problem(seed, 5, target=2), 0.0)
    limit = min(least_risk(problem) + 0.17, 1.0)
    found = slate_within_risk(problem, limit)
    assert found.chance_over <= limit + 1e-12
    assert found.utility == pytest.approx(optimum(problem, lambda slate: slate.chance_over <= limit + 1e-12), abs=1e-6)
    in_order = optimum(
        problem, lambda one: one.chance_over <= limit + 1e-12 and passes_nobody_over(problem, one.placed)
    )
    assert in_order_within_risk(problem, limit).utility == pytest.approx(in_order, abs=1e-6)


@settings(max_examples=30)
@given(SEEDS)
def test_each_bound_alone_holds_for_every_placement_whatever_the_fees(seed):
    problem = small_problem(seed, 4)
    highest = optimum(problem)
    assert transport_bound(problem) >= highest - 1e-9
    model = PlacingModel.of(problem)
    if len(model):
        found = find_fees(model, search_placements(model, upsets=0))
        for fees in (found, np.zeros(len(model)), np.random.default_rng(seed).normal(0, 3, len(model))):
            copies = make_copies(model, fees)
            assert best(copies.problem).upper_bound + copies.refund >= highest - 1e-6


def test_the_transportation_bound_is_the_optimum_if_everyone_is_sure_to_accept():
    problem = department(9, 4, swing=0, target=3).replace(probabilities=np.ones(9))
    assert transport_bound(problem) == pytest.approx(solve(problem).utility)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("seed", range(30))
def test_the_search_reaches_the_optimum_and_its_bound_holds(seed, request):
    problem = small_problem(seed, 11)
    limit = min(least_risk(problem) + 0.2, 1.0) if seed % 3 == 0 else math.inf
    exact = best(problem, risk_limit=limit)
    in_order = solve(problem, "in-order")
    assert exact.proven_optimal
    request.getfixturevalue("without_enumeration")
    for effort in (0, 1):
        found = best(problem, effort, risk_limit=limit)
        check_slate(problem, found)
        assert found.chance_over <= limit + 1e-12
        assert found.utility <= exact.utility + 1e-6 <= found.upper_bound + 2e-6
    assert found.utility == pytest.approx(exact.utility, abs=1e-6)
    searched = solve(problem, "in-order")
    assert passes_nobody_over(problem, searched.placed)
    assert searched.utility == pytest.approx(in_order.utility, abs=1e-6)


@settings(max_examples=15)
@given(SEEDS)
def test_each_move_gains_what_scoring_it_afresh_gives(seed):
    problem = small_problem(seed, 7, must=(), max_offers=None, offer_costs=None, budget=None)
    model = PlacingModel.of(problem)
    rng = np.random.default_rng(seed)
    placement = np.array([rng.choice([OUT, *listed]) for listed in model.lists], dtype=np.intp)
    scored = ScoredPlacement(model, placement)
    assert scored.utility == pytest.approx(score(problem, model.name(placement)).utility, abs=1e-5)
    steps = scored.list_steps()
    for move, gain in zip(*scored.weigh_moves(steps), strict=True):
        moved = placement.copy()
        moved[steps.who[move]] = steps.target[move]
        assert scored.utility + gain == pytest.approx(score(problem, model.name(moved)).utility, abs=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_ten_people_who_each_list_every_adviser_are_proven(seed):
    problem = department(10, 5, seed)
    problem = problem.replace(eligible=[list(problem.area_seats)] * 10)
    assert solve(problem).proven_optimal
    assert solve(problem).utility == pytest.approx(solve(problem, "exhaustive").utility)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("people", "advisers"), [(60, 8), (600, 60)])
def test_a_department_is_certified_within_3_percent_and_is_ahead_of_first_choices(people, advisers):
    problem = department(people, advisers)
    slates = compare(problem)
    found = slates["best"]
    assert found.upper_bound <= 1.03 * found.utility
    assert found.utility >= 1.035 * solve(as_placed(problem)).utility
    assert found.utility >= slates["in-order"].utility > slates["each-area"].utility
    assert passes_nobody_over(problem, slates["in-order"].placed)
    assert "dozen" in METHODS.skipped(problem)["exhaustive"]
    sent = problem.replace(must=slates["in-order"].selected)
    sent = sent.replace(
        eligible=[slates["in-order"].placed.get(i, own) for i, own in enumerate(problem.eligible)],
        area_seats=as_placed(problem).area_seats,
    )
    assert solve(sent, "in-order").placed == slates["in-order"].placed


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("loss", ["L1+", "L2+", "L1", "L2"])
def test_a_long_roster_keeps_every_limit_at_once(loss):
    costs = np.random.default_rng(0).integers(20, 40, 80)
    problem = department(80, 8, loss=loss, must=[3, 4], never=[5], max_offers=11, offer_costs=costs, budget=300)
    unpriced = with_penalty(problem, 0.0)
    in_order = in_order_within_risk(problem, 0.03)
    found = slate_within_risk(problem, 0.03)
    for slate in (in_order, found):
        check_slate(unpriced, slate)
        assert slate.chance_over <= 0.03
    assert passes_nobody_over(problem, in_order.placed)
    assert in_order.utility <= found.utility <= found.upper_bound


def test_lists_of_one_give_what_areas_give():
    problem = department(40, 4)
    areas = [listed[0] for listed in problem.eligible]
    single = problem.replace(eligible=[[area] for area in areas])
    assert not has_choice(single)
    for key in ("best", "in-order", "x-greedy"):
        assert solve(single, key) == solve(problem.replace(eligible=None, areas=areas), key)


def test_of_people_who_are_alike_the_earlier_gets_the_offer():
    problem = Problem([5] * 40, [0.9] * 40, 2, 50, eligible=[("A", "B")] * 40, area_seats={"A": 1, "B": 1})
    assert solve(problem).selected == solve(problem, "in-order").selected == (0, 1)


def test_each_adviser_alone_goes_down_their_own_list_and_a_shared_name_goes_to_its_first_choice():
    eligible = [("B", "A"), ("B",), ("A", "B"), ("A",), ("C",)]
    problem = Problem([9, 8, 7, 6, 5], [1] * 5, 1, 20, eligible=eligible, area_seats={"A": 1, "B": 1, "C": 0})
    assert solve(problem, "each-area").placed == {0: "B", 2: "A"}


@pytest.mark.parametrize("seed", range(4))
def test_one_more_seat_gains_what_solving_again_does(seed):
    problem = small_problem(seed, 5, area_penalty=4.0)
    gains = analysis.extra_seat(problem)
    assert gains.keys() == problem.area_seats.keys()
    for area, gain in gains.items():
        seats = {**problem.area_seats, area: problem.area_seats[area] + 1}
        roomier = problem.replace(target=problem.target + 1, area_seats=seats)
        assert gain == pytest.approx(optimum(roomier) - optimum(problem), abs=1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_a_decision_flips_where_the_reason_says(seed):
    problem = department(7, 3, seed, area_seats={f"Adviser {number}": 1 for number in range(3)}, target=3)
    for index in range(len(problem)):
        reason = analysis.explain(problem, index)
        assert reason.proven
        for name, flip in (("values", reason.flip_score), ("probabilities", reason.flip_chance)):
            for step in (-1e-4, 1e-4) if flip else ():
                figures = getattr(problem, name).copy()
                figures[index] = flip + step
                assert (index in solve(problem.replace(**{name: figures})).selected) == (step > 0)


def test_the_sweeps_place_people_too():
    problem = department(8, 3, 1)
    for point in analysis.risk_frontier(problem).points:
        assert point.slate.placed == evaluate(problem, point.slate.selected).placed
    assert analysis.best_within_risk(problem, 0.1).fullest.worth == pytest.approx(
        slate_within_risk(problem, 0.1).utility
    )
    slate = solve(problem)
    assert analysis.shared_year(problem, slate.selected).good.placed == slate.placed
    assert analysis.robustness(problem, slate.selected, 0, trials=3).losses.min() >= -1e-9
    assert analysis.slate_map(problem, [], []).slates[problem.target, problem.penalty] == slate
    within = analysis.best_within_budget(problem, [1] * 8, 2)
    assert within.utility == pytest.approx(solve(problem.replace(max_offers=2)).utility)

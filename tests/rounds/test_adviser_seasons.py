"""What the methods promise for a department's season with advisers, which is too large to solve exactly."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from recruit_core import InvalidInput, NotApplicable, Problem, analysis, rounds
from recruit_core.methods import no_progress
from recruit_core.offers.area_seats import KnownSeats
from recruit_core.offers.problem import as_placed, narrowed_to
from recruit_core.offers.risk.limit import other_costs, with_penalty
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.in_order import kept_penalty
from recruit_core.rounds.in_order.kept_penalty import penalty_to_keep
from recruit_core.rounds.in_order.solver import choose_first_round, place_first_round
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.problem import starting_with
from recruit_core.rounds.replay import accepting_chances, play_under
from recruit_core.rounds.within_risk import search_season
from tests.advisers import department
from tests.rounds import adviser_oracle as oracle
from tests.rounds.test_advisers import NOTHING_EXACT, check_figures, small_season

SIZE = 40
SHUFFLED = np.argsort(-department(SIZE, 8).values + np.random.default_rng(0).normal(0, 0.4, SIZE)).tolist()
SETTINGS = {
    "plain": {},
    "pins and an order": {"must": [3, 20], "never": [7], "order": SHUFFLED, "loss": "L1"},
    "a cap": {"max_offers": 9, "loss": "L2", "penalty": 3},
    "a budget": {"offer_costs": 3 + np.arange(SIZE) % 5, "budget": 50, "swing": 0},
}


def by_date(problem, **changes):
    return RoundsProblem(problem, 4, [0.2, 0.1, 0.05], [0.3, 0.4, 0.6], **changes)


def first_round(season):
    driver = Driver(season)
    return choose_first_round(driver.job, driver.allow("in-order", None))


@pytest.mark.slow
@pytest.mark.parametrize("name", SETTINGS)
def test_nobody_is_passed_over_in_any_course_and_sending_changes_nothing(name):
    problem = department(SIZE, 8, **SETTINGS[name])
    ranked = [index for index in np.argsort(-problem.values).tolist() if index not in problem.must]
    season = by_date(problem, not_yet=ranked[5:6], last_round={ranked[8]: 1, ranked[12]: 2})
    policy = rounds.solve(season, "in-order")
    mean, error = oracle.simulated(season, policy, 100, in_order=True)
    assert abs(mean - policy.utility) < 4 * error
    assert first_round(season) == policy.first

    sent = rounds.solve(starting_with(season, policy.first, policy.placed), "in-order")
    assert (sent.placed, sent.utility, sent.call_chances) == (policy.placed, policy.utility, policy.call_chances)


@pytest.mark.parametrize("seed", range(8))
def test_planning_again_on_the_same_day_asks_nobody_more(seed):
    problem = department(150, 15, seed, must=[0, 1])
    season = by_date(problem) if seed else RoundsProblem(problem, 3, 0.1)
    driver = Driver(season)
    first = place_first_round(driver.job, driver.allow("in-order", None))
    pinned = narrowed_to(problem, first.placed).replace(must=first.people)
    assert first_round(season.replace(problem=pinned)) == first.people


def test_the_advice_holds_still_as_the_days_go_by():
    season = by_date(department(200, 20))
    days = [
        season.replace(fade=[0.2 - day / 200, 0.1, 0.05], answer_rate=[0.3 - day / 150, 0.4, 0.6]) for day in range(8)
    ]
    firsts = [set(first_round(day)) for day in days]
    assert max(len(today ^ tomorrow) for today, tomorrow in pairwise(firsts)) <= 2


@pytest.mark.slow
def test_best_is_behind_no_method_nor_the_first_listed_advisers():
    season = RoundsProblem(department(30, 5, 1), 3, 0.1)
    shares = []
    policies = rounds.compare(season, progress=shares.append)
    best = policies["best"]
    assert shares == sorted(shares)
    assert list(policies) == ["best", "in-order", "call-list", "one-per-seat", "fill-seats", "cautious", "each-area"]
    assert best.utility == max(policy.utility for policy in policies.values())
    assert best.utility >= rounds.solve(season.replace(problem=as_placed(season.problem))).utility
    assert best.utility < best.upper_bound < policies["in-order"].upper_bound
    assert policies["one-per-seat"].chance_over == 0
    with pytest.raises(NotApplicable, match="list several"):
        rounds.solve(season, "replan")


@pytest.mark.slow
def test_in_a_large_department_even_the_order_beats_the_best_list_for_first_listed_advisers():
    season = RoundsProblem(department(200, 20), 3, 0.1)
    first_listed = rounds.solve(season.replace(problem=as_placed(season.problem)), "call-list", effort=0)
    assert rounds.solve(season, "in-order").utility > 1.02 * first_listed.utility


def test_without_a_choice_it_is_the_season_with_seats_per_area():
    lists = [("A",), ("B",), (), ("X", "Y"), ("A",), ("A", "B")]
    problem = Problem(range(9, 3, -1), [0.5] * 6, 2, 20, eligible=lists, area_seats={"A": 1, "B": 1}, never=[5])
    season = RoundsProblem(problem, 3, 0.1)
    policies = rounds.compare(season)
    assert policies == rounds.compare(season.replace(problem=as_placed(problem)))
    assert policies["best"].proven_optimal
    assert policies["best"].placed == {0: "A", 1: "B"}
    assert analysis.season_within_risk(season, 0.1).season.problem.eligible == problem.eligible


def test_a_later_offer_is_placed_when_it_is_made():
    lists = [("A",), ("B",), ("A", "B")]
    season = RoundsProblem(Problem([9, 9, 8], [0.5] * 3, 2, 40, eligible=lists, area_seats={"A": 1, "B": 1}), 2)
    for method in ("best", "in-order", "call-list", "each-area", "one-per-seat"):
        policy = rounds.solve(season, method)
        assert policy.next_placed([]) == policy.placed == {0: "A", 1: "B"}
        assert policy.next_placed([{0: False, 1: True}]) == {2: "A"}
        assert policy.next_placed([{0: True, 1: False}]) == {2: "B"}
        assert policy.next_placed([{0: True, 1: True}]) == {}


def test_alone_each_adviser_gives_way_to_the_one_who_was_named_first():
    lists = [("B", "A"), ("B",), ("A",)]
    season = RoundsProblem(Problem([9, 8, 1], [0.9] * 3, 2, 40, eligible=lists, area_seats={"A": 1, "B": 1}), 2, 0.2)
    assert rounds.solve(season, "each-area").placed == {0: "B", 2: "A"}
    assert rounds.solve(season, "in-order").placed == {0: "A", 1: "B"}


def test_a_first_round_is_scored_where_it_is_placed():
    lists = [("A", "B"), ("A",), ("B",)]
    season = RoundsProblem(Problem([9, 8, 7], [1, 0.5, 0.5], 2, 20, eligible=lists, area_seats={"A": 1, "B": 1}), 2)
    assert rounds.evaluate(season, [0, 1]).placed == {0: "B", 1: "A"}
    crowded = rounds.evaluate(season, [0, 1], placed={0: "A"})
    assert crowded.placed == {0: "A", 1: "A"}
    assert crowded.utility == pytest.approx(9 + (8 - 10) / 2 + 7 / 4)
    with pytest.raises(InvalidInput, match=r"placed\[1\] is 'B'"):
        rounds.evaluate(season, [0, 1], placed={1: "B"})


@pytest.mark.parametrize("seed", range(300, 306))
def test_a_policy_is_played_under_other_chances(seed):
    season = small_season(seed, 5)
    chances = season.problem.probabilities
    truth = season.replace(problem=season.problem.replace(probabilities=np.sqrt(chances)))
    for policy in rounds.compare(season).values():
        replayed = play_under(policy, truth)
        assert replayed.utility == pytest.approx(oracle.played(truth, policy)[0], abs=1e-5)
        assert accepting_chances(replayed, 5) @ truth.problem.values == pytest.approx(replayed.expected_value)


@pytest.mark.slow
@pytest.mark.parametrize("people", [6, 30])
def test_a_limit_on_risk_is_kept_in_order_and_out_of_it(people):
    season = RoundsProblem(department(people, 4, 2, target=3, swing=0), 2, 0.1)
    in_order = analysis.season_within_risk(season, 0.1, method="in-order")
    best = analysis.season_within_risk(season, 0.1)
    worths = []
    for answer in (in_order, best):
        policy = answer.policy
        assert 0 < policy.chance_over <= 0.1
        assert policy.utility == pytest.approx(oracle.played(answer.season, policy, answer is in_order)[0])
        worths.append(policy.expected_value - other_costs(season.problem, policy))
    assert worths[1] >= worths[0] - 1e-9
    kept = season.replace(problem=with_penalty(season.problem, penalty_to_keep(season, 0.1)))
    assert rounds.solve(kept, "in-order").chance_over <= 0.1


@pytest.mark.parametrize("method", ["in-order", "best"])
@pytest.mark.parametrize("seed", [1023, 1032, 1113, 1149])
def test_within_a_limit_the_first_round_waits_its_turn_and_the_sure_stay_where_they_are_placed(seed, method):
    answer = search_season(small_season(seed, 5), 0.15, 1, None, False, params=NOTHING_EXACT, method=method)
    assert answer.policy.chance_over <= 0.15
    check_figures(answer.season, answer.policy, in_order=method == "in-order")


@pytest.mark.parametrize("limit", [0.1, 0.4])
def test_the_search_for_a_penalty_hands_over_the_very_plan_in_order(monkeypatch, limit):
    monkeypatch.setattr(kept_penalty, "_found", {})
    season = by_date(department(SIZE, 8))
    handed = {}
    penalty = penalty_to_keep(season, limit, hand_over=handed.__setitem__)
    kept = season.replace(problem=with_penalty(season.problem, penalty))
    assert handed == {kept: rounds.solve(kept, "in-order")}
    assert handed[kept].chance_over <= limit


@pytest.mark.parametrize(
    ("choosers", "limits", "is_tried"), [(200, {}, False), (2, {}, True), (200, {"max_offers": 40}, True)]
)
def test_first_listed_advisers_are_passed_over_only_if_the_choice_clearly_pays(choosers, limits, is_tried):
    problem = department(200, 20, **limits)
    lists = [listed if index < choosers else listed[:1] for index, listed in enumerate(problem.eligible)]
    by_trials_alone = replace(DEFAULTS, placing=replace(DEFAULTS.placing, clear_lead=np.inf))
    problem = problem.replace(eligible=lists, area_seats=KnownSeats(problem.area_seats))
    driver = Driver(by_date(problem), params=by_trials_alone)
    assert driver.job.has_choice
    assert driver._choice_adds_little(driver.job.as_placed({}), driver.plan("in-order"), no_progress) == is_tried

"""Reasons that speak of rounds, and the worth of other timings, against the exact programme."""

from dataclasses import replace
from functools import cache, partial

import pytest

from recruit_core import rounds, solve
from recruit_core.phrases import ordinal, points
from recruit_core.roster import Reply
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.decisions import first_left_out
from recruit_core.scenario.offers.what_if import Timing, try_other_timings, try_second_round, with_risk_limit
from recruit_core.wording.offers.what_if import describe_timings, label_timing
from tests.analysis.reference import scored
from tests.rounds import oracle, swing_oracle
from tests.scenario.offers import claims
from tests.scenario.offers.asking import explained, second_round
from tests.scenario.rosters import small_scenario


def reason(plan, index):
    return explained(plan, index)[0]


def test_asking_the_first_on_the_waitlist_now_has_its_exact_cost():
    plan = make_plan(small_scenario(rounds=2))
    index = first_left_out(plan)
    cost = plan.best.utility - oracle.optimum(RoundsProblem(plan.problem.replace(must=[index]), 2))
    assert cost > 0
    name = plan.names([index])[0]
    assert reason(plan, index)[0] == f"{name} is first on the waitlist; asking now would cost {points(cost)} points."


def test_holding_an_offer_back_is_not_the_same_as_making_none():
    plan = make_plan(small_scenario(rounds=2))
    cost = plan.best.utility - oracle.optimum(RoundsProblem(plan.problem, 2, not_yet=[1]))
    headline, lines = reason(plan, 1)
    assert headline == f"Ben gets an offer now; holding the offer back would cost {points(cost)} points."
    assert lines[1].startswith("Without Ben, the plan for now would add")
    assert "no chance" not in lines[2]


def test_pins_replies_and_a_full_cap_are_named():
    plan = make_plan(small_scenario({"Cy": "Pending"}, rounds=2, must=("Hal",), never=("Ben",)))
    assert reason(plan, 7)[0].startswith("Hal is pinned in; holding the offer back would gain")
    assert reason(plan, 1)[0].startswith("Ben is pinned out; asking now would")
    assert reason(plan, 2)[0] == "Cy already has an offer."
    full = make_plan(small_scenario(rounds=2, must=("Hal",), max_offers=1))
    assert reason(full, 0)[1][0].startswith("Your limit of 1 offer leaves no offer to spare beyond those who")


@pytest.mark.parametrize(
    ("seed", "settings", "expected"),
    [
        (0, {"one_per_seat": True}, "rule"),
        (0, {"one_per_seat": True, "max_offers": 1}, "rule"),
        (2, {"must": ("Dee",), "answer_rate": 0.5}, "pins"),
        (2, {"statuses": {"Dee": "Pending"}, "swing": 0.5}, "replies"),
        (4, {"area_seats": (("X", 0), ("Y", 2)), "area_penalty": 9.0}, "area"),
    ],
)
def test_every_claim_about_a_season_is_true(seed, settings, expected):
    scenario = replace(claims.scenario_from(seed, 4, rounds=2, fade=0.3, **settings), compare=False)
    plan, blamed = make_plan(scenario), set()
    optimum = cache(swing_oracle.optimum)

    def lead(index, limits=()):
        problem = claims.without(scenario, index, limits)[0]
        now, later = problem.replace(must={*problem.must, index}), problem.replace(must=set(problem.must) - {index})
        season = plan.season.replace
        return optimum(season(problem=now)) - optimum(season(problem=later, not_yet=[index]))

    for index in scenario.replied(Reply.OPEN):
        (headline, lines), other = explained(plan, index)
        is_in = index in plan.best.selected
        if other is None:
            assert "tie for the committee" in lines[0]
            assert lead(index) == pytest.approx(0, abs=claims.NEAR)
            continue
        assert (-lead(index) if is_in else lead(index)) == claims.stated_points(headline)
        rest = plan.problem.replace(must=other.selected)
        just_these = plan.season.replace(problem=rest, not_yet=set(range(4)) - set(other.selected))
        assert optimum(just_these) == pytest.approx(other.utility, abs=1e-5)
        (moves,) = (line for line in lines if "the plan for now would" in line)
        assert claims.people_in(moves) == set(other.selected) ^ set(plan.best.selected)
        blamed.update(*claims.assert_the_causes_are_true(scenario, index, lines, partial(lead, index), not is_in))
    assert expected in blamed


def test_a_limit_on_risk_is_named_in_a_season():
    plan = make_plan(small_scenario(rounds=2, max_risk=0.05, fade=0.2, never=("Fay", "Gus", "Hal")))
    index = first_left_out(plan)
    lines = reason(plan, index)[1]
    assert lines[0].startswith("Your limit of 5% on the risk keeps")
    free = RoundsProblem(plan.problem, 2, 0.2)
    assert oracle.optimum(free) > oracle.optimum(free.replace(not_yet=[index]))
    risk = scored(plan.problem, [*plan.best.selected, index]).risk
    assert lines[2].endswith(f"would put the chance of going over at {risk:.0%}, above your limit of 5%.")


def test_a_round_that_is_sent_is_the_only_cause():
    plan = make_plan(small_scenario({"Ben": "Pending"}, rounds=2, round_sent=True, max_offers=3))
    lines = reason(plan, 2)[1]
    assert lines[0] == "Round 1 is sent, so only a pin can add Cy to it."
    assert "limit" not in " ".join(lines)


def test_in_a_season_a_reason_is_about_the_chosen_plan():
    headline, lines = reason(make_plan(small_scenario(rounds=2, never=("Fay", "Gus")).with_own_slate(["Hal"])), 7)
    assert headline == "Hal gets an offer now."
    assert lines[0].startswith("Hal is in because you chose your own slate. The best plan leaves Hal out")
    assert lines[1].startswith("There, Hal is ")


def test_one_more_round_and_faster_replies():
    plan = make_plan(small_scenario(rounds=2, answer_rate=0.5, never=("Fay", "Gus", "Hal")))
    found = try_other_timings(plan)
    timings = {"One more round": (3, 0.5), "One round fewer": (1, 0.5), "75% reply in time": (2, 0.75)}
    timings |= {"As planned": (2, 0.5), "Everyone replies in time": (2, 1)}
    optima = {label: oracle.optimum(RoundsProblem(plan.problem, n, 0, rate)) for label, (n, rate) in timings.items()}
    assert {
        label_timing(timing, found.planned): slate.utility for timing, slate in found.plans.items()
    } == pytest.approx(optima)
    prompt = points(optima["Everyone replies in time"] - optima["As planned"])
    headline, lines = describe_timings(plan, found)
    assert headline == "One more round would fill every seat 68% of the time, against 62%."
    assert lines[1] == f"Getting every reply before the next round would add {prompt} points."


@pytest.mark.parametrize("changes", [{}, {"swing": 0.25}, {"loss": "L2"}])
def test_on_a_long_roster_it_is_a_floor_under_the_proven_gain(monkeypatch, changes):
    monkeypatch.setattr("recruit_core.scenario.offers.what_if.LONG_ROSTER", 0)
    plan = make_plan(small_scenario(**changes))
    two, one = rounds.solve(rounds.RoundsProblem(plan.priced, 2)), solve(plan.priced)
    assert two.proven_optimal
    assert second_round(plan).startswith("A second round would add at least ")
    assert 0 < float(second_round(plan).split()[7]) <= two.utility - one.utility
    assert "at least" not in second_round(make_plan(small_scenario(fade=0.3, **changes)))


@pytest.mark.parametrize("long_roster", [0, 60])
def test_under_a_limit_it_is_a_floor_under_the_gain_within_that_limit(monkeypatch, long_roster):
    monkeypatch.setattr("recruit_core.scenario.offers.what_if.LONG_ROSTER", long_roster)
    one, two = (make_plan(small_scenario(max_risk=0.1, rounds=number)) for number in (1, 2))
    effect = "fill every seat 87% of the time, against 68%" if long_roster else "add at least 2.7 points"
    assert second_round(one).startswith(f"Within your limit, a second round would {effect}")
    assert 0 < try_second_round(one, call_list(one)).gain <= two.best.utility - one.best.utility


@pytest.mark.parametrize("changes", [{}, {"max_risk": 0.1}])
def test_for_a_plan_in_order_other_timings_are_planned_in_order(changes):
    def in_order(number):
        return make_plan(with_method(small_scenario(rounds=number, **changes), "in-order"))

    one, two = in_order(1), in_order(2)
    assert one.chosen.utility < one.best.utility
    gain = two.chosen.utility - one.chosen.utility
    found = try_other_timings(one)
    assert found.gain(Timing(2, 1)) == pytest.approx(gain)
    assert "the plan in the committee's order scores" in describe_timings(one, found).lines[0]
    assert try_second_round(one, call_list(one)).gain == pytest.approx(gain, abs=0.05)
    assert f"fill every seat {1 - two.chosen.chance_under:.0%} of the time" in second_round(one)
    assert make_plan(with_risk_limit(one.scenario, 0.2)).method == "in-order"


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("sample", "least"), [("faculty", 0.9), ("phd", 0.6)])
def test_the_line_about_a_second_round_is_close_to_what_it_brings(sample, least):
    scenario = Scenario.for_sample(sample)
    one = make_plan(scenario)
    gain = make_plan(scenario.with_settings(rounds=2)).best.utility - one.best.utility
    found = try_second_round(one, call_list(one))
    assert least * gain <= found.gain <= (1 if found.is_floor else 1.1) * gain


def test_a_second_round_adds_nothing_when_everyone_is_asked():
    assert second_round(make_plan(small_scenario(target=8))) == "A second round would add next to nothing."


def test_places_in_words():
    assert list(map(ordinal, (1, 3, 4, 11, 21, 112, 1003))) == [
        "first",
        "third",
        "4th",
        "11th",
        "21st",
        "112th",
        "1,003rd",
    ]

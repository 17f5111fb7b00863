"""The What if page's sentences, on cases small enough to work out by hand."""

import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import norm

from recruit_core import analysis, read_roster
from recruit_core.phrases import tenths
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.decisions import first_left_out
from recruit_core.scenario.offers.what_if import try_swing, with_risk_limit
from recruit_core.wording.offers.settings_map import describe_map, list_runs
from recruit_core.wording.offers.what_if import (
    describe_guesses,
    describe_limited_plan,
    describe_years,
)
from recruit_core.wording.proof import state_proofs
from tests.scenario.offers.asking import explained
from tests.scenario.rosters import roster_csv

# For one seat at a penalty of 20, Ada and Ben together score 5 + 4.5 − 0.25 × 20 = 4.5, and Cy alone scores 6.
PEOPLE = [("Ada", 10, 0.5), ("Ben", 9, 0.5), ("Cy", 6, 1), ("Dee", 1, 0.5)]


def plan_of(people=PEOPLE, statuses=None, **settings):
    scenario = Scenario.for_roster(read_roster(roster_csv(people, **statuses or {})), 1)
    return make_plan(scenario.with_settings(**{"penalty": 20.0} | settings))


def reason(plan, name):
    return explained(plan, plan.scenario.roster.names.index(name))[0]


def test_why_someone_is_out():
    assert reason(plan_of(), "Ada") == (
        "Ada is out.",
        [
            "Ada scores 10, with a 50% chance of accepting.",
            "With the other offers there is a 100% chance that the seat is already taken, so one more acceptance is "
            "expected to cost 20 points in penalty.",
            "To include Ada, the best plan would drop Cy. It scores 1 point less.",
            "All else equal, no score in the roster's range of 1 to 10 would earn Ada an offer. At the present score, "
            "it takes a chance of accepting above 60%.",
        ],
    )


def test_why_someone_is_in():
    headline, (_, _, opposite, _) = reason(plan_of(penalty=16.0), "Cy")
    assert headline == "Cy is in."
    assert opposite == "Without Cy, the best plan would add Ada and Ben. It scores 0.5 points less."


def test_a_reason_says_who_is_added_and_who_is_dropped():
    people = [("Ada", 10, 1), ("Ben", 14, 0.25), ("Cy", 13, 0.25), ("Dee", 8, 0.5)]
    plan = plan_of(people, never=("Dee",), penalty=100.0, max_offers=2)
    opposite = reason(plan, "Ben")[1][-2]
    assert opposite == "To include Ben, the best plan would drop Ada. It scores 6.5 points less."
    opposite = reason(plan_of(people, penalty=40.0, max_offers=2), "Ben")[1][-2]
    assert opposite == "To include Ben, the best plan would add Cy and drop Ada. It scores 5.75 points less."


def test_a_pin_is_named_with_what_it_costs():
    headline, lines = reason(plan_of(never=("Cy",)), "Cy")
    assert headline == "Cy is pinned out."
    assert lines[0] == "Your pin keeps Cy out, whatever the figures."
    assert lines[3] == "To include Cy, the best plan would drop Ada. It scores 1 point more."
    assert lines[4].startswith("All else equal, but without the pin, Cy merits an offer with a score above 5.")
    assert reason(plan_of(must=("Dee",)), "Dee")[0] == "Dee is pinned in."


def test_an_acceptance_that_fills_an_empty_seat_saves_penalty():
    lines = reason(plan_of(loss="L1"), "Cy")[1]
    assert lines[1].endswith(
        "no chance that the seat is already taken, so one more acceptance is expected to save 20 points in penalty."
    )


def test_a_tie_that_changes_nobody_else():
    plan = plan_of([("Ada", 5, 1), ("Ben", 0, 1)], target=2)
    assert "the best plan would change nobody else. It scores the same" in reason(plan, "Ben")[1][-1]


@pytest.mark.parametrize(
    ("status", "fact"), [("Accepted", "has accepted"), ("Pending", "already has an offer"), ("Declined", "is out")]
)
def test_a_reply_needs_no_reason(status, fact):
    headline, (line,) = reason(plan_of(statuses={"Ben": status}), "Ben")
    assert (headline, "recorded reply" in line) == (f"Ben {fact}.", True)


def test_no_offer_is_left_for_anyone_else():
    lines = reason(plan_of(must=("Dee",), max_offers=1), "Ada")[1]
    assert lines == [
        "Your limit of 1 offer leaves no offer to spare beyond those who have accepted, hold an offer or are pinned in."
    ]


def test_the_first_question_is_about_the_best_who_could_be_in():
    assert first_left_out(plan_of(PEOPLE[::-1])) == 3
    assert first_left_out(plan_of(never=("Ada",))) == 1
    assert first_left_out(plan_of(PEOPLE[::-1], target=9)) == 3


def test_a_limit_on_risk_beside_the_present_plan():
    # Ada and Ben lead from a penalty of 8, where Cy stops paying, to 14, where Cy alone is better.
    plan = plan_of()
    limited = make_plan(with_risk_limit(plan.scenario.with_own_slate(["Dee"]), 0.25))
    assert describe_limited_plan(plan, limited) == (
        "With a limit of 25%, make 2 offers.",
        [
            limited.outlook,
            limited.proof,
            "The slate shown here brings a total score of 9.5 on average. "
            "Your present slate brings 6, with no chance of going over.",
            "The limit implies a penalty of about 11 per extra person.",
        ],
    )


def test_a_limit_that_is_broken_already_is_said_to_be():
    plan = plan_of(must=("Ada", "Ben"))
    headline, (line,) = describe_limited_plan(plan, make_plan(with_risk_limit(plan.scenario, 0.1)))
    assert (headline, "25%, above your limit of 10%" in line) == ("A limit of 10% cannot be kept.", True)


def test_under_a_limit_a_reason_speaks_of_risk_and_not_of_the_penalty():
    (headline, lines), opposite = explained(plan_of(max_risk=0.1), 0)
    assert (headline, opposite.selected) == ("Ada is out.", (0,))
    assert lines == [
        "Your limit of 10% on the risk keeps Ada out: without it, and with no penalty for going over, the best plan "
        "would include Ada.",
        "Ada scores 10, with a 50% chance of accepting.",
        "With Ada as well, the chance of going over would be 50%, above your limit of 10%.",
        "To include Ada, the best plan within your limit of 10% would drop Cy. It scores 1 point less.",
        "All else equal, no score in the roster's range of 1 to 10 would earn Ada an offer.",
    ]
    (_, (line,)), opposite = explained(plan_of(max_risk=0.1, must=("Cy",)), 0)
    assert (opposite, "would put the chance of going over at 50%" in line) == (None, True)


def test_who_is_in_regardless():
    plan = plan_of(target=2)
    assert describe_map(plan, analysis.slate_map(plan.problem, [3], [1000])) == (
        "2 people are in regardless; 1 is on the edge.",
        [
            "That is from 2 to 3 seats, and a penalty from 20 to 1,000.",
            "Always in: Ada and Cy.",
            "On the edge: Ben.",
        ],
    )
    assert describe_map(plan_of(), analysis.slate_map(plan_of().problem, [], [])) == (
        "1 person is in regardless; nobody is on the edge.",
        ["That is for 1 seat, and a penalty of 20.", "Always in: Cy."],
    )
    assert [list_runs(runs) for runs in ((), ((3, 5), (8, 8)))] == ["None", "3 to 5, 8"]


def test_what_a_bad_guess_costs():
    plan, steps = plan_of(target=2), np.arange(11) / 10
    assert plan.names(plan.chosen.selected) == ["Ada", "Cy"]
    trials = analysis.Robustness(np.array([0.9, 1, 0.89, 1]), 2.2 * steps, steps / 2, analysis.Proofs(11, 0, 0))
    assert describe_guesses(plan, trials) == (
        "Under such errors, the slate loses 1.1 points on average (10% of its value).",
        [
            "That is against the slate we would choose if we knew the truth.",
            "In 9 trials out of 10 it loses at most 1.98 points, and its chance of going over is at most 45%.",
            "Of its 2 people, 1 stays in at least 9 times out of 10.",
        ],
    )
    assert describe_guesses(plan_of(target=0), trials)[0].endswith("on average.")
    steady = analysis.Robustness(np.ones(4), 0 * steps, steps / 1000, trials.proofs)
    headline, lines = describe_guesses(plan_of(), steady)
    assert headline == "Under such errors, the slate loses nothing on average."
    assert lines[1] == "In 9 trials out of 10 it loses nothing, and its chance of going over is under 1%."
    assert lines[2] == "Its one person stays in at least 9 times out of 10."


def test_each_figure_of_a_shared_year_comes_from_the_right_year():
    # One year in ten has three times the odds, which turns a chance of 50% into 75%, and one has a third of them.
    swing = np.log(3) / norm.ppf(0.9)
    plan = plan_of([(name, 9, 0.5) for name in "ABCD"], target=3, swing=swing)
    assert plan.chosen.chance_over == pytest.approx(norm.expect(lambda z: expit(swing * z) ** 4), abs=1e-6)
    assert describe_years(plan, swing, *try_swing(plan, swing)) == (
        "Over good and bad years together, the chance of going over is 12%.",
        [
            "In a good year expect 3 to accept, with a 32% chance of going over. In a bad year expect 1, with a "
            "95% chance of an empty seat.",
            "Over all years, most likely 0 to 4. If all years were alike, it would be "
            "1 to 3, with a 6% chance of going over.",
            "Your plan already allows for such years.",
        ],
    )


def test_a_view_says_how_much_of_it_is_proven():
    assert state_proofs(analysis.Proofs(1200, 0, 0)) == "All 1,200 slates behind this view are proven best."
    assert state_proofs(analysis.Proofs(30, 4, 0.121)) == (
        "Of the 30 slates behind this view, 4 come from a quick search and are not proven best. "
        "None can be short by more than 0.13 points."
    )
    assert state_proofs(analysis.Proofs(1, 0, 0)) == "The slate behind this view is proven best."
    assert state_proofs(analysis.Proofs(30, 1, 1)).endswith(
        "1 comes from a quick search and is not proven best. It cannot be short by more than 1 point."
    )


def test_halves_are_rounded_up():
    assert [tenths(amount) for amount in (1.25, 1.15, 0.1 + 0.35, 1.249, 3)] == ["1.3", "1.2", "0.5", "1.2", "3"]

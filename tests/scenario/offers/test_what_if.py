"""The What if page's sentences, on cases small enough to work out by hand."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import norm

from recruit_core import analysis, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers import what_if
from tests.scenario.rosters import roster_csv

# For one seat at a penalty of 20, Ada and Ben together score 5 + 4.5 − 0.25 × 20 = 4.5, and Cy alone scores 6.
PEOPLE = [("Ada", 10, 0.5), ("Ben", 9, 0.5), ("Cy", 6, 1), ("Dee", 1, 0.5)]


def plan_of(people=PEOPLE, statuses=None, **settings):
    scenario = Scenario.for_roster(read_roster(roster_csv(people, **statuses or {})), 1)
    return make_plan(scenario.with_settings(**{"penalty": 20.0} | settings))


def reason(plan, name, **changes):
    return what_if.reason_for(
        plan, replace(analysis.explain(plan.problem, plan.scenario.roster.names.index(name)), **changes)
    )


def test_why_someone_is_out():
    assert reason(plan_of(), "Ada") == (
        "Ada is out.",
        [
            "Ada scores 10, with a 50% chance of accepting. With the other offers there is a 100% chance that the "
            "seats are already full, so one more acceptance is expected to cost 20 points in penalty.",
            "To include Ada, the best plan would drop Cy. It scores 1 points less.",
            "All else equal, Ada merits an offer with a score above 12; at the present score, with a chance of "
            "accepting above 60%.",
        ],
    )


def test_why_someone_is_in():
    headline, (_, opposite, _) = reason(plan_of(penalty=16.0), "Cy")
    assert headline == "Cy is in."
    assert opposite == "Without Cy, the best plan would add Ada and Ben. It scores 0.5 points less."


def test_a_reason_says_who_is_added_and_who_is_dropped():
    people = [("Ada", 10, 1), ("Ben", 14, 0.25), ("Cy", 13, 0.25), ("Dee", 8, 0.5)]
    plan = plan_of(people, never=("Dee",), penalty=100.0, max_offers=2)
    opposite = reason(plan, "Ben")[1][1]
    assert opposite == "To include Ben, the best plan would drop Ada. It scores 6.5 points less."
    opposite = reason(plan_of(people, penalty=40.0, max_offers=2), "Ben")[1][1]
    assert opposite == "To include Ben, the best plan would add Cy and drop Ada. It scores 5.75 points less."


def test_a_pin_is_named_with_what_it_costs():
    headline, lines = reason(plan_of(never=("Cy",)), "Cy")
    assert headline == "Cy is pinned out."
    assert lines[1] == "To include Cy, the best plan would drop Ada. It scores 1 points more."
    assert reason(plan_of(must=("Dee",)), "Dee")[0] == "Dee is pinned in."


def test_an_acceptance_that_fills_an_empty_seat_saves_penalty():
    lines = reason(plan_of(loss="L1"), "Cy")[1]
    assert lines[0].endswith(
        "no chance that the seats are already full, so one more acceptance is expected to save 20 points in penalty."
    )


def test_a_tie_that_changes_nobody_else():
    plan = plan_of([("Ada", 5, 1), ("Ben", 0, 1)], target=2)
    assert reason(plan, "Ben")[1][1] == "To include Ben, the best plan would change nobody else. It scores the same."


@pytest.mark.parametrize(
    ("score", "chance", "words"),
    [
        (12.3456, 0, "with a score above 12.35; at the present score, with any chance of accepting."),
        (12345.6, None, "with a score above 12,346; no chance of accepting would do it alone."),
        (None, 0.25, "at no score; at the present score, with a chance of accepting above 25%."),
    ],
)
def test_the_thresholds(score, chance, words):
    lines = reason(plan_of(), "Ada", flip_score=score, flip_chance=chance, proven=False)[1]
    assert lines[2:] == [
        f"All else equal, Ada merits an offer {words}",
        "These figures come from the best slates found, not proven best.",
    ]


@pytest.mark.parametrize(
    ("status", "fact"), [("Accepted", "has accepted"), ("Pending", "already has an offer"), ("Declined", "is out")]
)
def test_a_reply_needs_no_reason(status, fact):
    headline, (line,) = reason(plan_of(statuses={"Ben": status}), "Ben")
    assert (headline, "recorded reply" in line) == (f"Ben {fact}.", True)


def test_no_offer_is_left_for_anyone_else():
    lines = reason(plan_of(must=("Dee",), max_offers=1), "Ada")[1]
    assert lines == ["Every offer allowed is already taken by those who must be in."]


def test_the_first_question_is_about_the_best_who_could_be_in():
    assert what_if.first_left_out(plan_of(PEOPLE[::-1])) == 3
    assert what_if.first_left_out(plan_of(never=("Ada",))) == 1
    assert what_if.first_left_out(plan_of(PEOPLE[::-1], target=9)) == 3


def test_a_limit_on_risk_beside_the_present_plan():
    # Ada and Ben lead from a penalty of 8, where Cy stops paying, to 14, where Cy alone is better.
    plan = plan_of()
    limited = make_plan(what_if.limited_to(plan.scenario.with_own_slate(["Dee"]), 0.25))
    assert what_if.within_risk(plan, limited) == (
        "With a limit of 25%, make 2 offers.",
        [
            "Expect 1.0 acceptances for 1 seat, with a 25% chance of going over. "
            "Count on between 0 and 2 in at least eight years of ten.",
            "No other slate within your limit of 25% is worth more.",
            "Its expected value is 9.5 points. Your present slate has 6, with no chance of going over.",
            "The limit implies a penalty of about 11 per extra person.",
        ],
    )


def test_a_limit_that_is_broken_already_is_said_to_be():
    plan = plan_of(must=("Ada", "Ben"))
    headline, (line,) = what_if.within_risk(plan, make_plan(what_if.limited_to(plan.scenario, 0.1)))
    assert (headline, "25%, above your limit of 10%" in line) == ("A limit of 10% cannot be kept.", True)


def test_under_a_limit_a_reason_speaks_of_risk_and_not_of_the_penalty():
    (headline, lines), opposite = what_if.explained(plan_of(max_risk=0.1), 0)
    assert (headline, opposite.selected) == ("Ada is out.", (0,))
    assert lines == [
        "Ada scores 10, with a 50% chance of accepting. With the other offers there is a 100% chance that the seats "
        "are already full. With Ada as well, the chance of going over would be 50%, above your limit of 10%.",
        "To include Ada, the best plan within your limit of 10% would drop Cy. It scores 1 points less.",
        "All else equal, Ada merits an offer with a score above 12.",
    ]
    (_, (line,)), opposite = what_if.explained(plan_of(max_risk=0.1, must=("Cy",)), 0)
    assert (opposite, "would put the chance of going over at 50%" in line) == (None, True)


def test_who_is_in_regardless():
    plan = plan_of(target=2)
    assert what_if.across_settings(plan, analysis.slate_map(plan.problem, [3], [1000])) == (
        "2 people are in regardless; 1 on the edge.",
        [
            "That is from 2 to 3 seats, and a penalty from 20 to 1,000.",
            "Always in: Ada and Cy.",
            "On the edge: Ben.",
        ],
    )
    assert what_if.across_settings(plan_of(), analysis.slate_map(plan_of().problem, [], []))[1][1:] == [
        "Always in: Cy."
    ]
    assert [what_if.ranges(runs) for runs in ((), ((3, 5), (8, 8)))] == ["None", "3 to 5, 8"]


def test_what_a_bad_guess_costs():
    plan, tenths = plan_of(target=2), np.arange(11) / 10
    assert plan.names(plan.chosen.selected) == ["Ada", "Cy"]
    trials = analysis.Robustness(np.array([0.9, 1, 0.89, 1]), 2.2 * tenths, tenths / 2, analysis.Proofs(11, 0, 0))
    assert what_if.if_guesses_are_off(plan, trials) == (
        "If our guesses are off, the slate loses 1.1 points on average (10.0% of its value).",
        [
            "That is against the slate we would choose if we knew the truth.",
            "In 9 trials out of 10 it loses at most 1.98 points, and its chance of going over is at most 45%.",
            "Of its 2 people, 1 stay in at least 9 times out of 10.",
        ],
    )
    assert what_if.if_guesses_are_off(plan_of(target=0), trials)[0].endswith("on average.")


def test_each_figure_of_a_shared_year_comes_from_the_right_year():
    # One year in ten has three times the odds, which turns a chance of 50% into 75%, and one has a third of them.
    swing = np.log(3) / norm.ppf(0.9)
    plan = plan_of([(name, 9, 0.5) for name in "ABCD"], target=3, swing=swing)
    assert plan.chosen.chance_over == pytest.approx(norm.expect(lambda z: expit(swing * z) ** 4), abs=1e-6)
    assert what_if.in_a_shared_year(plan, swing, *what_if.years_of_the_offers(plan, swing)) == (
        "Over good and bad years together, the chance of going over is 12%.",
        [
            "In a good year expect 3.0 acceptances and a 32% chance of going over; in a bad year, 1.0 and a 95% "
            "chance of an empty seat.",
            "Over all years, count on between 0 and 4 in at least eight years of ten. Independent replies would give "
            "1 to 3, and a 6% chance of going over.",
            "Your plan already allows for this swing.",
        ],
    )


def test_a_view_says_how_much_of_it_is_proven():
    assert what_if.about_proofs(analysis.Proofs(1200, 0, 0)) == "All 1,200 slates behind this view are proven best."
    assert what_if.about_proofs(analysis.Proofs(30, 4, 0.121)) == (
        "Of the 30 slates behind this view, 4 come from a quick search and are not proven best. "
        "None can be short by more than 0.13 points."
    )

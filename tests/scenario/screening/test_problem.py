import numpy as np
import pytest

from recruit_core import InvalidInput, Reply, RosterError
from recruit_core.scenario.flags import asking
from recruit_core.scenario.screening.problem import set_up_screening
from recruit_core.wording.screening import (
    list_assumptions,
    say_goal,
    say_limit,
)
from tests.scenario.screening.examples import ROSTER, scenario_of

CHARGE = (
    "Lower is better. "
    "A post for which the conversations find nobody counts as costing 100, the highest figure on the roster."
)


def names(setup):
    return [person.name for person in setup.people]


def test_someone_who_declined_or_is_pinned_out_is_not_sounded_out():
    setup = set_up_screening(scenario_of().with_statuses({"a": Reply.DECLINED, "b": Reply.PENDING}))
    assert (names(setup), len(setup.problem)) == (["Ben", "Cy"], 2)
    assert list_assumptions(setup) == [CHARGE, "Left out, having declined or been ruled out: Ada."]
    assert names(set_up_screening(scenario_of().with_settings(never=("b",)))) == ["Ada", "Cy"]


def test_someone_who_was_sounded_out_before_declining_stays_for_the_log():
    setup = set_up_screening(scenario_of(heard=[("a", 10)]).with_statuses({"a": Reply.DECLINED}))
    assert (names(setup), list_assumptions(setup)) == (["Ada", "Ben", "Cy"], [CHARGE])


def test_with_everyone_gone_there_is_nobody_to_ask():
    with pytest.raises(InvalidInput, match="nobody to sound out"):
        set_up_screening(scenario_of().with_settings(never=("a", "b", "c")))


@pytest.mark.parametrize(
    ("settings", "limit", "goal", "allowed"),
    [
        ({}, "an effort budget of 2", "the lowest figure", [True, True]),
        ({"keep": 2, "budget": 1.5}, "an effort budget of 1.5", "the total of the 2 lowest figures", [False, False]),
        (
            {"question": "per-area", "keep": 2},
            "1 conversation in each area",
            "the total of the 2 lowest figures",
            [False, True],
        ),
        ({"question": "per-area", "per_area": 2}, "2 conversations in each area", "the lowest figure", [True, True]),
        (
            {"question": "each-area", "conversations": 1},
            "1 conversation",
            "the total for one hire in each of 2 areas",
            [False, False],
        ),
    ],
)
def test_each_question_sets_its_limit_and_its_goal(settings, limit, goal, allowed):
    setup = set_up_screening(scenario_of(**settings))
    assert (say_limit(setup), say_goal(setup)) == (limit, goal)
    after_ada = setup.problem.limit.allowed(np.array([[True, False, False]]))[0]
    assert after_ada[1:].tolist() == allowed


def test_what_was_assumed_is_said():
    roster = "Name,Area,Low,Likely,High\nAda,X,1,2,3\nBen,,2,3,4\n"
    setup = set_up_screening(scenario_of(roster, question="per-area", unfilled_charge=9.0))
    assert setup.problem.efforts == (1, 1)
    assert list_assumptions(setup) == [
        "Lower is better. A post for which the conversations find nobody counts as costing 9.",
        "Low, Likely and High are taken to have chances of 30%, 40% and 30%.",
        "The roster has no Effort column, so each conversation counts as an effort of 1.",
        "Those with no Area count as one area of their own: Ben.",
    ]
    dear = set_up_screening(scenario_of(ROSTER.replace("X,1,0", "X,2.5,0").replace("Y,1", ",2")))
    assert list_assumptions(dear)[1:] == ["Never asked, since one conversation takes more than the budget: Ben."]


@pytest.mark.parametrize(
    ("people", "effort", "budget", "conversations"), [(20, 1.3, 5, 6), (5, 2, 6, 5), (2, 0.023, 0.02, 2), (1, 0, 1, 1)]
)
def test_the_limits_suit_the_roster_until_they_are_set(people, effort, budget, conversations):
    rows = [f"P{k},{'XY'[k % 3 : k % 3 + 1]},{effort},5: 1" for k in range(people)]
    settings = set_up_screening(scenario_of("\n".join(["Name,Area,Effort,Outcomes", *rows]), budget=None)).settings
    assert (settings.budget, settings.conversations) == (budget, conversations)


@pytest.mark.parametrize(
    ("roster", "settings", "error", "words"),
    [
        (ROSTER, {"question": "best"}, InvalidInput, "budget, per-area, each-area"),
        ("Name,Effort,Outcomes\nAda,1,5: 1", {"question": "each-area"}, RosterError, "Area"),
        ("Name,Outcomes\nAda,5: 1", {}, RosterError, "Effort"),
        ("Name,Score,Chance,Effort\nAda,5,0.5,1", {}, RosterError, "Outcomes"),
    ],
)
def test_what_a_question_lacks_is_named(roster, settings, error, words):
    with pytest.raises(error, match=words):
        set_up_screening(scenario_of(roster, **settings))


@pytest.mark.parametrize(
    ("flags", "question"),
    [
        ({"keep": 2, "budget": None}, "per-area"),
        ({"budget": 3}, "budget"),
        ({"conversations": 3}, "each-area"),
        ({"one_per_area": True}, "each-area"),
    ],
)
def test_flags_imply_their_question_or_keep_the_saved_one(flags, question):
    settings = asking(scenario_of(question="per-area"), **flags).screening
    assert (settings.question, settings.budget, settings.keep) == (
        question,
        flags.get("budget") or 2,
        flags.get("keep", 1),
    )


def test_one_hire_in_each_area_leaves_no_number_to_keep():
    with pytest.raises(InvalidInput, match="areas settle"):
        asking(scenario_of(), one_per_area=True, keep=2)

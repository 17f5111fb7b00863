"""What to do now, and how sure we are."""

from dataclasses import replace

import pytest

from recruit_core import Problem, evaluate
from recruit_core.scenario import Plan
from recruit_core.wording.offers.answer import say_what_to_do
from tests.scenario.rosters import small_scenario

PROBLEM = Problem([10, 9.5, 0.5], [1, 1, 1], 1, 20)
TOP = evaluate(PROBLEM, [0])
PROVEN = replace(TOP, upper_bound=10, proven_optimal=True)


def proof(problem, slate, best):
    scenario = replace(small_scenario(), method="x-greedy")
    return Plan(scenario, problem, {"best": best, "x-greedy": slate}).proof


@pytest.mark.parametrize("limit", [{"must": [1]}, {"never": [0]}, {"max_offers": 0}], ids=str)
def test_a_slate_that_breaks_any_one_limit_is_never_called_best(limit):
    assert proof(PROBLEM.replace(**limit), TOP, PROVEN) == "This slate breaks a pin or the limit on offers."


@pytest.mark.parametrize("limit", [{"must": [0]}, {"never": [1]}, {"max_offers": 1}], ids=str)
def test_a_proof_under_any_one_limit_says_so(limit):
    said = proof(PROBLEM.replace(**limit), TOP, PROVEN)
    assert said == "No other slate scores higher, given the replies and limits so far."


def test_a_slate_that_is_behind_is_told_so_unless_by_rounding():
    second = evaluate(PROBLEM, [1])
    assert proof(PROBLEM, second, PROVEN) == "The best slate scores 0.5 points more."
    assert proof(PROBLEM, second, TOP) == "The best slate found scores 0.5 points more."
    assert proof(PROBLEM, replace(TOP, utility=10 - 2e-15), PROVEN) == "No other slate scores higher."


@pytest.mark.parametrize(
    ("selected", "margin"),
    [([0], "0.25 points (2.5% of its value)"), ([2], "0.25 points (50% of its value)"), ([], "0.25 points")],
)
def test_a_gap_is_given_in_points_and_as_a_share_of_any_value(selected, margin):
    slate = evaluate(PROBLEM, selected)
    unproven = replace(slate, upper_bound=slate.utility + 0.25)
    assert proof(PROBLEM, slate, unproven) == f"No other slate can beat it by more than {margin}."


@pytest.mark.parametrize(
    ("names", "replies", "sentence"),
    [
        ("A", (0, 0, 0), "Make 1 offer."),
        ("", (0, 0, 0), "Make no offers."),
        ("AB", (3, 2, 1), "3 have accepted and 2 are pending; make 2 more offers now, to A and B."),
        ("", (0, 1, 0), "1 is pending; make no more offers now."),
        ("A", (0, 0, 2), "2 are out; make 1 offer now, to A."),
    ],
)
def test_the_headline_follows_the_season(names, replies, sentence):
    statuses = [
        status for status, size in zip(["Accepted", "Pending", "Declined"], replies, strict=True) for _ in range(size)
    ]
    assert (
        say_what_to_do(small_scenario(dict(zip(small_scenario().roster.names, statuses, strict=False))), list(names))
        == sentence
    )

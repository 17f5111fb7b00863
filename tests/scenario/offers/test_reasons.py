"""Every claim in the reasons for a single batch, against enumeration."""

import re
from dataclasses import replace

import numpy as np
import pytest

from recruit_core import analysis, read_roster
from recruit_core.offers import METHODS
from recruit_core.roster import Reply
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.decisions import find_scale
from recruit_core.wording.offers.causes import name_scale, say_thresholds
from tests.analysis.reference import changed
from tests.scenario.offers import claims
from tests.scenario.offers.asking import explained
from tests.scenario.offers.claims import NAMES, NEAR, every_slate, people_in, scenario_from, with_and_without
from tests.scenario.offers.test_what_if import plan_of

SEATS = (("X", 1), ("Y", 1))
# Each has the limits that its roster must bring out as a cause, so that no branch goes untried.
CASES = [
    (0, {}, []),
    (1, {"max_offers": 2, "target": 3}, ["cap"]),
    (2, {"max_offers": 3, "target": 4, "swing": 0.6}, ["cap"]),
    (3, {"max_risk": 0.15}, ["risk"]),
    (3, {"max_risk": 0.3, "max_offers": 2, "swing": 0.4}, ["cap", "cap risk"]),
    (5, {"area_seats": SEATS, "area_penalty": 9.0, "target": 3}, ["area"]),
    (6, {"area_seats": (("X", 0), ("Y", 2)), "loss": "L1", "swing": 0.3}, ["area"]),
    (8, {"area_seats": (("Y", 2),), "loss": "L2", "area_penalty": 9.0}, ["other areas"]),
    (8, {"must": ("Gus", "Fay"), "never": ("Ben",)}, ["pins"]),
    (9, {"statuses": {"Gus": "Accepted", "Eli": "Pending", "Ben": "Declined"}}, ["replies"]),
    (10, {"max_risk": 0.2, "max_offers": 3, "must": ("Gus",), "area_seats": SEATS, "loss": "L1"}, []),
    (11, {"max_risk": 0.05, "must": ("Gus", "Fay")}, []),
    (12, {"max_offers": 1, "must": ("Gus",)}, []),
]


def lead_of(problem, most, index):
    inside, outside = with_and_without(problem, most, index)
    return inside - outside


def assert_the_opposite_is_true(plan, problem, most, index, line):
    is_in, (inside, outside) = index in plan.best.selected, with_and_without(problem, most, index)
    moves = {
        verb: people_in(found[1]) for verb in ("add", "drop") if (found := re.search(rf"{verb} (.*?)( drop|\.)", line))
    }
    assert moves.get("drop", set()) <= set(plan.best.selected) and not moves.get("add", set()) & set(plan.best.selected)
    slate = (set(plan.best.selected) ^ {index} | moves.get("add", set())) - moves.get("drop", set())
    every = every_slate(problem.replace(must=set(problem.must) - {index}, never=set(problem.never) - {index}))
    assert every.utilities[row := every.row(list(slate))] == pytest.approx(outside if is_in else inside, abs=NEAR)
    assert every.risks[row] <= most + 1e-12
    gain = outside - inside if is_in else inside - outside
    assert abs(gain) < NEAR if "the same" in line else gain == claims.stated_points(line.split(" It ")[1])


def assert_the_thresholds_are_true(problem, most, index, line):
    def lead(field, value):
        return lead_of(changed(problem, field, index, value), most, index)

    if found := re.search(r"a score above ([\d.]*\d)", line):
        assert 1 <= (score := float(found[1])) < 5
        assert lead("values", score - 0.0101) < 0 < lead("values", score + 1e-4)
    elif "any score on the scale of 1 to 5" in line:
        assert lead("values", 1) > 0
    else:
        assert "no score on the scale of 1 to 5" in line
        assert abs(lead("values", 5)) < NEAR if "a tie" in line else lead("values", 5) < 0
    if found := re.search(r"accepting above ([\d.]+)%", line):
        assert (chance := float(found[1]) / 100) < 1
        assert lead("probabilities", max(0, chance - 0.0101)) < NEAR < 1e3 * lead("probabilities", chance + 1e-4)
    elif "any chance" in line:
        assert lead("probabilities", 1e-3) > 0
    else:
        assert lead("probabilities", 1) < NEAR if "a sure acceptance" in line else most < np.inf


def assert_the_reason_is_true(plan, index):
    """Returns the limits that were blamed."""
    scenario, name, is_in = plan.scenario, NAMES[index], index in plan.best.selected
    (headline, lines), _ = explained(plan, index)
    said, (problem, most) = " ".join(lines), claims.without(scenario, index, ())
    lead, pinned = lead_of(problem, most, index), index in problem.must + problem.never
    assert headline == f"{name} is {'pinned ' * pinned}{'in' if is_in else 'out'}."
    assert (f"Your pin keeps {name}" in said) == pinned
    assert "found" not in said
    assert ("tie for the committee" in said) == (abs(lead) < NEAR and not pinned)
    assert (bool(re.search("Even as the only|beyond those who", said))) == (lead == -np.inf)
    assert "no offer to spare" not in said or len(plan.best.selected) == problem.max_offers
    blamed = claims.assert_the_causes_are_true(
        scenario,
        index,
        lines,
        lambda limits: lead_of(*claims.without(scenario, index, limits), index),
        complete=not pinned and -np.inf < lead < -NEAR,
    )
    if blamed == [{"cap"}]:
        assert not re.search("penalty|going over|full", said)
    for line in lines:
        if line.startswith(("To include", "Without")):
            assert_the_opposite_is_true(plan, problem, most, index, line)
        elif line.startswith("All else equal"):
            assert_the_thresholds_are_true(problem, most, index, line)
        elif found := re.search(r"as well, the chance of going over would be ([\d.]+)%", line):
            every = every_slate(problem.replace(max_offers=None, never=()))
            assert most < (risk := every.risks[every.row([*plan.best.selected, index])])
            assert risk == pytest.approx(float(found[1]) / 100, abs=0.0051)
        elif line.endswith("points in penalty.") and not is_in and not pinned:
            assert float(line.split()[-4]) > 0.994 * problem.values[index]
    return blamed


@pytest.mark.slow(keep=4)
@pytest.mark.parametrize(("seed", "settings", "expected"), CASES)
def test_every_claim_about_everyone_is_true(seed, settings, expected):
    plan = make_plan(replace(scenario_from(seed, **settings), compare=False))
    blamed = [assert_the_reason_is_true(plan, index) for index in plan.scenario.replied(Reply.OPEN)]
    assert set(expected) <= {" ".join(sorted(limits)) for own in blamed for limits in own}


def test_the_limit_on_offers_is_named_and_the_risk_is_not():
    people = [("Ada", 5, 0.2), ("Ben", 4, 0.9), ("Cy", 3, 0.8), ("Dee", 1, 0.5)]
    plan = plan_of(people, target=2, max_offers=1, penalty=6.0)
    assert explained(plan, 0)[0][1] == [
        "Your limit of 1 offer keeps Ada out: without it, the best plan would include Ada.",
        "Ada scores 5, with a 20% chance of accepting.",
        "To include Ada, the best plan would drop Ben. It scores 2.6 points less.",
        "All else equal, no score in the roster's range of 1 to 5 would earn Ada an offer. At the present score, it "
        "takes a chance of accepting above 72%.",
    ]
    assert explained(plan, 3)[0][1][0] == (
        "Your limit of 1 offer leaves no offer to spare. Even without it, the best plan leaves Dee out."
    )


def test_full_seats_are_not_blamed_when_it_is_the_limit_that_favours_a_sure_acceptance():
    plan = plan_of([("Ada", 10, 0.3), ("Ben", 10, 0.3), ("Cy", 10, 0.3), ("Dee", 6, 1)], max_offers=1, penalty=12.0)
    said = " ".join(explained(plan, 0)[0][1])
    assert (said.startswith("Your limit of 1 offer keeps Ada out"), "penalty" in said) == (True, False)


def test_both_sides_of_a_tie_are_told_of_it():
    plan = plan_of([("Ada", 4, 1), ("Ben", 4, 1), ("Cy", 3, 1)])
    ((first, lines), opposite), ((second, same), _) = (explained(plan, index) for index in (0, 1))
    assert (first, second, same, opposite) == ("Ada is in.", "Ben is out.", lines, None)
    assert lines[0].startswith("A tie for the committee to break: Ada gets an offer, but Ben")
    unequal = plan_of([("Ada", 4, 0.5), ("Ben", 2, 1)], max_offers=1)
    for index in (0, 1):
        assert explained(unequal, index)[0][1][-1].endswith("so this is a tie for the committee to break.")


def test_a_reason_is_about_the_slate_that_was_chosen():
    scenario = plan_of().scenario
    own = make_plan(scenario.with_own_slate(["Ada"]))
    assert [(said[0], said[1][0]) for said, _ in (explained(own, index) for index in (2, 3))] == [
        (
            "Cy is out.",
            "Cy is out because you chose your own slate. The best plan includes Cy, and scores 1 point more. "
            "What follows is about that plan.",
        ),
        (
            "Dee is out.",
            "You chose your own slate, and the best plan agrees about Dee. What follows is about that plan.",
        ),
    ]
    (headline, lines), _ = explained(make_plan(replace(scenario, method="x-greedy")), 0)
    assert headline == "Ada is in."
    assert lines[0].startswith("Ada is in because you chose “Highest score first (xGreedy)”. The best plan leaves Ada")
    risky = make_plan(scenario.with_settings(max_risk=0.1).with_own_slate(["Ben", "Cy"]))
    (headline, lines), _ = explained(risky, 1)
    assert (headline, "unlike yours it keeps to the limit on risk" in lines[0]) == ("Ben is in.", True)


@pytest.mark.parametrize(("slack", "words"), [(0.01, "keeps Ada out"), (9, "seems to keep Ada out")])
def test_without_a_proof_a_cause_is_certain_only_if_the_bound_says_so(slack, words, monkeypatch):
    solve = METHODS["best"].run

    def unproven(problem, **options):
        slate = solve(problem, **options)
        return replace(slate, proven_optimal=False, upper_bound=slate.utility + slack)

    plan = plan_of([("Ada", 5, 0.2), ("Ben", 4, 0.9)], target=2, max_offers=1)
    monkeypatch.setitem(vars(METHODS["best"]), "run", unproven)
    cause, _, opposite, thresholds, caveat = explained(plan, 0)[0][1]
    assert words in cause
    assert ("plan found" in opposite, "plans found" in thresholds, "not proven" in caveat) == (True,) * 3


def test_a_better_plan_that_the_search_missed_is_owned_up_to():
    plan = make_plan(replace(plan_of().scenario, method="x-greedy", compare=False))
    assert "It scores 1 point more, so the search had missed a better plan." in explained(plan, 2)[0][1][2]


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("Score (1-5)", "2 3 3.9", "on the scale of 1 to 5"),
        ("Rating out of 20", "12 15 9", "on the scale of 0 to 20"),
        ("Score", "2.2 3 3.9", "in the roster's range of 2 to 4"),
        ("Score (1-5 each)", "12 15 9", "in the roster's range of 9 to 15"),
        ("Score", "6 7 8 9 52", "in the roster's range of 6 to 10"),
        ("Score", "A+ B C", "in the roster's range of 2 to 4.3"),
        ("Score (1 = best; 10 = worst)", "1 2 4", "in the roster's range of 5 to 10"),
        ("Rank", "1 2 3", "in the roster's range of 5 to 10"),
    ],
)
def test_the_scale_is_never_wider_than_the_roster_shows(header, cells, words):
    rows = [f"{name},{cell},0.5" for name, cell in zip(NAMES, cells.split(), strict=False)]
    assert name_scale(find_scale(read_roster("\n".join([f"Name,{header},Probability", *rows]).encode()))) == words


@pytest.mark.parametrize(
    ("score", "chance", "by_score", "by_chance"),
    [
        (4.501, 0.601, "a score above 4.51.", "accepting above 61%."),
        (4.9996, 0.9992, "a score above 4.9996.", "accepting above 99.92%."),
        (4.0001, 0.4999, "a score above 4.01.", "accepting above 49.99%."),
        (3.9999, 0.1 + 0.2, "a score above 3.9999.", "accepting above 30%."),
        (5, 0, "would earn Ada more than a tie.", "any chance of accepting is enough."),
        (10, None, "no score on the scale of 1 to 5 would earn Ada an offer.", "would not be enough."),
        (0.9, 1 - 1e-12, "with any score on the scale of 1 to 5.", "would not be enough."),
        (None, 0.25, "no score would earn Ada an offer.", "accepting above 25%."),
    ],
)
def test_a_threshold_is_rounded_so_that_it_stays_true(score, chance, by_score, by_chance):
    plan = make_plan(Scenario.for_roster(read_roster(b"Name,Score (1-5),Probability\nAda,4,0.5\nBen,3,0.5"), 1))
    said = say_thresholds(plan, replace(analysis.explain(plan.problem, 0), flip_score=score, flip_chance=chance))
    assert (by_score in said, said.endswith(by_chance)) == (True, True)

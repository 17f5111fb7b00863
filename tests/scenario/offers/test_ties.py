"""Ties, against the swaps that change none of a slate's figures."""

from itertools import product

import numpy as np
import pytest

from recruit_core import evaluate, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.close_calls import find_close_calls
from recruit_core.scenario.offers.decisions import find_ties
from recruit_core.wording.offers.close_calls import note_close_calls
from tests.scenario.rosters import roster_csv

EQUALS = [("Ada", 5, 1), ("Ben", 4, 1), ("Cy", 4, 1), ("Dee", 4, 1), ("Eli", 3, 1)]


def scenario_of(people=EQUALS, statuses=None, **settings):
    return Scenario.for_roster(read_roster(roster_csv(people, **statuses or {})), 2).with_settings(**settings)


def test_a_tie_names_both_sides():
    assert list(note_close_calls(make_plan(scenario_of()))) == [
        "A tie for the committee to break: 3 people have the same score, and Ben gets an offer, but Cy and Dee do not. "
        "Until then, the order of the rows decides."
    ]
    (note,) = note_close_calls(make_plan(scenario_of(target=3, rounds=2).with_own_slate(["Ada", "Cy", "Dee"])))
    assert note.endswith("Cy and Dee get an offer now, but Ben does not. Your own slate decides for now.")


@pytest.mark.parametrize(
    "scenario",
    [
        scenario_of(target=4),
        scenario_of(must=("Dee",)),
        scenario_of(never=("Cy",), statuses={"Dee": "Declined"}),
        scenario_of(statuses={"Cy": "Accepted"}),
        scenario_of(rounds=2, round_sent=True).with_own_slate(["Ben"]),
    ],
)
def test_a_pin_a_reply_or_a_round_that_is_sent_leaves_no_tie(scenario):
    plan = make_plan(scenario)
    assert find_ties(plan, plan.chosen) == []
    assert all(call.is_next for call in find_close_calls(plan))


def test_many_ties_take_three_sentences():
    people = [(f"{letter}{score}", score, 0.5) for score in range(1, 6) for letter in "ABCDEFG"]
    plan = make_plan(scenario_of(people).with_own_slate(f"A{score}" for score in range(1, 6)))
    notes = list(note_close_calls(plan))
    assert "7 people have the same score, and 1 gets an offer, but 6 do not." in notes[0]
    assert notes[2:] == ["There are 3 more such cases, among 21 people."]


@pytest.mark.parametrize("seats", [(), (("X", 1),), (("X", 1), ("Y", 2))])
def test_the_tied_are_those_whose_swap_changes_no_figure(seats):
    rng = np.random.default_rng(1)
    rows = [f"P{i},{rng.choice([3, 4])},{rng.choice([0.5, 0.7])},{rng.choice(list('XYZ'))}" for i in range(20)]
    roster = read_roster("\n".join(["Name,Score,Probability,Area", *rows]).encode())
    plan = make_plan(Scenario.for_roster(roster, 4).with_settings(area_seats=seats).with_own_slate(roster.ids[:8]))

    def figures(selected):
        slate = evaluate(plan.problem, selected)
        return pytest.approx([slate.expected_value, slate.expected_size, *(a.expected_size for a in slate.areas)])

    now = figures(range(8)).expected
    swaps = {(a, b) for a, b in product(range(8), range(8, 20)) if now == figures({*range(8), b} - {a})}
    assert swaps
    assert {pair for tie in find_ties(plan, plan.chosen) for pair in product(*tie)} == swaps

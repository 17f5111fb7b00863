"""Costs and guesses that are typed for a roster without them."""

import pytest

from recruit_core import read_roster
from recruit_core.errors import InvalidInput
from recruit_core.roster.figures import find_gaps, is_lacking, with_figures
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.roster.files import csv

PLAIN = csv("Name,Score,Chance", "Ada,9,40%", "Bo,8,50%", "Cy,7,50%")
GUESSES = {"low": "1", "likely": "2", "high": "4"}


def costs(roster):
    return [person.cost for person in roster.candidates]


def priced(*cells):
    return read_roster(csv("Name,Score,Chance,Cost", *(f"P{n},{9 - n},50%,{cell}" for n, cell in enumerate(cells))))


def test_a_persons_own_figure_comes_before_the_one_for_everyone():
    assert costs(with_figures(read_roster(PLAIN), {"cost": "50k"}, {"cost": {"Bo": "1.2M"}})) == [5e4, 1.2e6, 5e4]


@pytest.mark.parametrize(
    ("cells", "after"), [(["7", "", "TBD"], [7, 5, 5]), (["7", "8", "9"], [5, 5, 5]), (["", "", ""], [5, 5, 5])]
)
def test_the_figure_for_everyone_fills_the_gaps_or_else_replaces_all(cells, after):
    assert costs(with_figures(priced(*cells), {"cost": "5"}, {})) == after


def test_a_column_of_blanks_is_lacking_and_one_with_a_slip_is_not():
    assert [is_lacking(roster, "cost") for roster in (priced("", "TBD"), priced("", "12x"))] == [True, False]
    assert find_gaps(with_figures(priced("1", "2"), {}, {"cost": {"P0": ""}}), "cost") == ["P0"]


def test_every_row_of_a_person_gets_the_figure_despite_a_decimal_comma():
    rows = ["Ada;X;9,5;40%", "Ada;Y;8,5;40%", "Bo;X;7,5;50%", "Bo;Y;6,5;50%"]
    roster = with_figures(read_roster(csv("Name;Reviewed by;Score;Chance", *rows)), {"cost": "1.200,50"}, {})
    assert (costs(roster), roster.faults) == ([1200.5, 1200.5], ())


@pytest.mark.parametrize(
    ("usual", "own", "words"),
    [
        ({"cost": " "}, {"cost": {}}, "Type a figure for everyone"),
        ({"cost": "lots"}, {}, 'Cost for everyone: You typed "lots"'),
        ({"cost": "5"}, {"cost": {"Bo": "-1"}}, "Cost for Bo: .* negative"),
        (GUESSES | {"high": ""}, {}, "all three of Low, Likely and High for everyone"),
        (GUESSES, {"low": {"Cy": "3"}}, "rising order for Cy"),
        (dict.fromkeys(GUESSES, "") | {"effort": "1"}, {}, "Type a Low, a Likely and a High"),
    ],
)
def test_a_bad_figure_is_refused_with_whose_it_is(usual, own, words):
    with pytest.raises(InvalidInput, match=words):
        with_figures(read_roster(PLAIN), usual, own)


def test_the_figures_outlast_an_update_and_a_working_copy():
    roster = with_figures(read_roster(PLAIN), GUESSES | {"cost": "5", "effort": "2"}, {"cost": {"Bo": "6"}})
    newer = csv("Name,Score,Chance", "Di,9.5,10%", "Bo,9,50%", "Ada,8,40%", "Cy,7,50%")
    updated = update_scenario(Scenario.for_roster(roster, 1), newer).scenario
    for scenario in (updated, open_scenario(export_workbook(updated))):
        people = {person.name: person for person in scenario.roster.candidates}
        assert {name: person.cost for name, person in people.items()} == {"Di": None, "Bo": 6, "Ada": 5, "Cy": 5}
        assert (people["Ada"].outcomes, people["Ada"].effort) == (((1, 0.3), (2, 0.4), (4, 0.3)), 2)
        assert find_gaps(scenario.roster, "cost") == ["Di"]

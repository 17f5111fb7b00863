"""Seats that belong to advisers, as a scenario holds them: the column, the openings and for whom each offer is."""

from dataclasses import replace
from datetime import date

import pytest

from recruit_core import clock, read_roster
from recruit_core.errors import InvalidInput
from recruit_core.roster.advisers.columns import likely_adviser_columns, offer_seat_columns
from recruit_core.roster.answering import as_assumed, with_keywords
from recruit_core.roster.editing import with_columns
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.area_seats import by_adviser, recorded_advisers, seats_in_force, without_adviser
from recruit_core.scenario.offers.openings_table import list_table_rows, read_typed_rows
from recruit_core.scenario.search import GoingOver, SearchAnswers, with_answers
from recruit_core.scenario.starting import new_search
from recruit_core.scenario.steps import what_differs
from recruit_core.wording.offers.openings_table import say_nobody_to_ask, say_unplaceable
from recruit_core.wording.record import list_entries
from tests.roster.advisers.rosters import SEATS_BY, file_naming, naming

CELLS = ("Mora; Kwan", "Mora", "Zed", "", "Zed; Egan")
OPENINGS = {"Kwan": 2, "Mora": 0, "Egan": 1, "Falk": 1}


def small(**answers):
    return naming(*CELLS, openings=OPENINGS, answers={key.replace("_", " "): one for key, one in answers.items()})


@pytest.mark.parametrize("header", [SEATS_BY, "Advisers", "Advisers named"])
def test_no_header_makes_a_column_the_advisers(header):
    roster = read_roster(file_naming(*CELLS, header=[header]))
    assert ({person.advisers for person in roster.candidates}, likely_adviser_columns(roster)) == ({()}, (header,))


def test_the_likeliest_columns_are_offered_first():
    header = ["Country", "Area", "Current advisor", "Faculty 1", "Faculty 2"]
    rows = [("Peru", "Theory", "Roe", "Kwan", "Mora"), ("Chad", "Systems", "Doe", "Mora", "")] * 2
    roster = read_roster(file_naming(*rows, header=header))
    assert offer_seat_columns(roster)[:3] == [("Faculty 1", "Faculty 2"), ("Current advisor",), ("Country",)]


def test_nobody_gets_a_free_seat_unasked():
    scenario = small()
    problem = scenario.problem()
    assert problem.eligible == (("Mora", "Kwan"), ("Mora",), ("Zed",), (), ("Egan",))
    assert dict(problem.area_seats) == seats_in_force(scenario) == OPENINGS | {"Zed": 0}
    assert (without_adviser(scenario), problem.never, problem.target) == ({2, 3}, (2, 3), 4)
    assert [question.key for question in area_seats.open_questions(scenario)] == ["other advisers", "no adviser"]
    held = scenario.with_settings(must=["P2"]).with_statuses({"P3": "pending"})
    assert (without_adviser(held), held.problem().never, held.problem().must) == (set(), (), (2, 3))


def test_the_other_answers_open_the_door():
    problem = small(no_adviser="any", other_advisers="total").problem()
    assert (problem.never, problem.eligible[3:]) == ((), (("Kwan", "Egan", "Falk"), ("Zed", "Egan")))
    assert dict(problem.area_seats) == OPENINGS
    problem = small(no_adviser="total").problem()
    assert (problem.never, problem.eligible[3]) == ((2,), ())


def test_the_order_of_the_table_does_not_reach_the_solver():
    turned = small().with_openings(dict(reversed(OPENINGS.items())))
    assert list(turned.problem().area_seats) == list(small().problem().area_seats)


def test_one_more_opening_leaves_outsiders_outside():
    scenario = area_seats.with_area_seats(small(), seats_in_force(small()) | {"Egan": 2})
    assert (dict(scenario.settings.area_seats), without_adviser(scenario)) == (OPENINGS | {"Egan": 2}, {2, 3})


def test_seats_that_were_set_stay():
    assert small().with_settings(target=2).with_openings({"Kwan": 7}).settings.target == 2


@pytest.mark.parametrize(
    ("header", "noun", "nouns"),
    [
        ("Potential PIs", "adviser", "advisers"),
        ("Funding source", "line of funding", "lines of funding"),
        ("Labs", "laboratory", "laboratories"),
        ("Research topics", "area", "areas"),
        ("Wishes", "adviser", "advisers"),
    ],
)
def test_the_header_gives_the_noun(header, noun, nouns):
    scenario = naming(*CELLS, openings=OPENINGS, header=header)
    assert (area_seats.seat_noun(scenario), area_seats.seat_nouns(scenario)) == (noun, nouns)


def test_an_area_column_with_one_in_each_cell_is_planned_as_ever():
    sample = Scenario.for_sample()
    seats = {"Theory": 2, "Systems": 1}
    chosen = sample.with_seats_by("Area").with_openings({"theory": 2, "Systems": 1})
    assert (by_adviser(chosen), chosen.roster) == (False, sample.roster)
    assert chosen.problem() == area_seats.with_area_seats(sample, seats).problem()


def test_an_area_column_that_lists_several_stays_the_area_too():
    scenario = naming("Theory; Systems", "Theory", openings={"Theory": 1, "Systems": 1}, header="Area")
    assert scenario.problem().eligible == (("Theory", "Systems"), ("Theory",))
    assert (scenario.roster.candidates[0].area, area_seats.open_questions(scenario)) == ("Theory; Systems", ())


def test_openings_go_with_their_column():
    scenario = Scenario.for_sample("advisers")
    assert scenario.with_seats_by(None).settings.area_seats == ()
    assert scenario.with_roster(with_columns(scenario.roster, {"advisers": None})).settings.area_seats == ()
    assert scenario.with_offer_for({"A001": "Amberlow"}).with_seats_by("Name").settings.area_seats == ()
    assert scenario.with_seats_by("D").settings == scenario.settings
    afresh = scenario.with_roster(read_roster("sample_data/fictional_advisers.csv"))
    assert afresh.problem() == scenario.problem()
    with pytest.raises(InvalidInput, match=f'which column the seats belong to, such as "{SEATS_BY}"'):
        Scenario(read_roster(file_naming(*CELLS))).with_openings(OPENINGS)


def test_the_chair_says_for_whom_an_offer_is():
    scenario = small().with_offer_for({"Person A": "prof. kwan", "P3": "Falk"})
    assert (recorded_advisers(scenario), without_adviser(scenario)) == ({0: "Kwan", 3: "Falk"}, {2})
    assert (scenario.problem().eligible[0], area_seats.named_advisers(scenario)[0]) == (("Kwan",), ("Mora", "Kwan"))
    assert recorded_advisers(scenario.with_offer_for({"P0": None})) == {3: "Falk"}
    with pytest.raises(InvalidInput, match=r"'Egon' is 'Egan'\. The advisers are: Egan; Falk; Kwan; Mora; Zed"):
        scenario.with_offer_for({"P0": "Egon"})


def test_an_offer_that_is_out_is_a_fact_until_it_is_taken_back():
    scenario = small().with_statuses({"P0": "pending"}).with_offer_for({"P0": "Rita Newcomer"})
    assert (scenario.problem().eligible[0], seats_in_force(scenario)["Rita Newcomer"]) == (("Rita Newcomer",), 0)
    assert recorded_advisers(scenario.with_statuses({"P0": "declined"})) == {0: "Rita Newcomer"}
    assert recorded_advisers(scenario.with_statuses({"P0": "open"})) == {}


def test_who_is_left_over_on_either_side_is_said():
    scenario = small()
    assert (
        say_unplaceable(scenario) == "3 candidates named no adviser with an opening: Person B, Person C and Person D."
    )
    assert say_unplaceable(small(no_adviser="any", other_advisers="total")).startswith("Person B named no")
    assert say_nobody_to_ask(scenario) == "Falk has 1 free opening, but nobody left to ask."
    later = scenario.with_offer_for({"P0": "Kwan"}).with_statuses({"P0": "accepted", "P4": "pending"})
    assert say_nobody_to_ask(later) == "2 advisers have free openings, but nobody left to ask: Kwan (1) and Falk (1)."
    assert say_unplaceable(Scenario.for_sample()) == say_nobody_to_ask(Scenario.for_sample()) == ""


def test_a_typed_table_keeps_blank_outsiders_outside():
    scenario = small()
    rows = list_table_rows(scenario)
    assert rows == [("Kwan", 1, 2), ("Mora", 2, 0), ("Egan", 1, 1), ("Falk", 0, 1), ("Zed", 2, None)]
    typed = read_typed_rows(scenario, rows, {0: {"openings": 3}, 5: {"name": "Li", "openings": 0}, 6: {}}, [3])
    assert typed == {"Kwan": 3, "Mora": 0, "Egan": 1, "Li": 0}
    with pytest.raises(InvalidInput, match="Row 2 has no number for Mora"):
        read_typed_rows(scenario, rows, {1: {"openings": None}}, [])


def test_each_step_has_a_plain_name_and_a_line_in_the_log():
    scenario = small()
    moved = scenario.with_offer_for({"P0": "Kwan"})
    answered = replace(moved, roster=with_keywords(moved.roster, {"answers": {"no adviser": "any"}}))
    assert what_differs(scenario, scenario.with_openings({"Kwan": 1})) == ["the openings"]
    assert what_differs(scenario, moved) == ["Person A's adviser"]
    assert what_differs(moved, answered) == ["the answer about the advisers"]
    assert what_differs(scenario, scenario.with_seats_by(None))[0] == "the column that the seats belong to"
    assert [(line.who, line.what) for line in list_entries(answered.roster)[:2]] == [
        ("", "Any adviser with an opening may take someone who names none"),
        ("Person A", "The offer is for Kwan"),
    ]


@pytest.mark.parametrize(("seats", "target"), [(None, 4), (3, 3)])
def test_a_new_search_takes_its_seats_from_the_openings(seats, target):
    answers = SearchAnswers(None, seats, GoingOver.A_FEW, seats_by=(SEATS_BY,), openings=OPENINGS)
    scenario = with_answers(new_search(as_assumed(read_roster(file_naming(*CELLS)))), answers)
    assert (by_adviser(scenario), scenario.settings.target, scenario.awaits_seats) == (True, target, False)


@pytest.mark.parametrize(
    "today", [date(2027, 1, 2), date(2027, 4, 15), date(2027, 4, 16), date(2027, 9, 20), date(2032, 2, 29)]
)
def test_the_sample_opens_on_any_day(today, monkeypatch):
    monkeypatch.setattr(clock, "today", lambda *zone: today)
    scenario = Scenario.for_sample("advisers")
    settings = scenario.settings
    assert (settings.closes.month, settings.closes.day) == (4, 15)
    assert 0 <= (settings.closes - today).days < 366
    assert (area_seats.open_questions(scenario), sum(seats_in_force(scenario).values())) == ((), settings.target)
    dated = {index for index, person in enumerate(scenario.roster.candidates) if person.available_until}
    assert set(scenario.problem().never) == (dated if today == settings.closes else set())

"""Advisers, openings and for whom each offer is, through updates, working copies and links."""

import io
import json
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.reports.save_file.saved import with_save_file
from recruit_core.roster.answering import with_keywords
from recruit_core.scenario import Scenario, codec, make_plan
from recruit_core.scenario.anonymous import anonymised, as_shown, what_goes
from recruit_core.scenario.offers.area_seats import named_advisers, open_questions, recorded_advisers, seats_in_force
from recruit_core.scenario.workbook import open_scenario, update_scenario
from recruit_core.sheets import Book
from tests import adviser_downloads as downloads
from tests.roster.advisers.rosters import SEATS_BY, file_naming, naming

CELLS = ("Prof. Kwan; Mora", "Wei Chen / Kwan, L.", "Chen", "Mei Chen; Zed", "")
OPENINGS = {"Lin Kwan": 2, "Wei Chen": 1, "Mora": 0, "Mei Chen": 1, "Falk": 1}


def under_way():
    scenario = naming(*CELLS, openings=OPENINGS, answers={"adviser: chen": "Wei Chen", "no adviser": "any"})
    return scenario.with_statuses({"P0": "pending"}).with_offer_for({"P0": "Kwan", "P1": "Wei Chen"})


def state(scenario):
    return named_advisers(scenario), recorded_advisers(scenario), seats_in_force(scenario), open_questions(scenario)


def saved(scenario):
    return with_save_file(Book(), scenario)


def edited(scenario, change):
    book = load_workbook(io.BytesIO(saved(scenario)))
    sheet = book["Roster"]
    change(sheet, {cell.value: cell.column for cell in sheet[1]})
    file = io.BytesIO()
    book.save(file)
    return open_scenario(file.getvalue())


@pytest.mark.parametrize(
    "carry",
    [
        lambda scenario: codec.decode(json.loads(json.dumps(codec.encode(scenario)))),
        lambda scenario: open_scenario(saved(scenario)),
        lambda scenario: as_shown(scenario),
        lambda scenario: codec.decode(codec.encode(as_shown(scenario, ()))),
    ],
    ids=["store", "workbook", "as shown", "link"],
)
def test_all_of_it_is_carried(carry):
    scenario = under_way()
    assert (state(carry(scenario)), carry(scenario).problem()) == (state(scenario), scenario.problem())


def test_a_link_says_that_it_carries_them():
    scenario = under_way()
    said = what_goes(scenario, as_shown(scenario, ()).roster.table.header)
    assert f"“{SEATS_BY}”" in said
    assert "the openings of each adviser, and for whom each offer is" in said


def test_a_working_copy_is_edited_in_excel():
    def change(sheet, columns):
        sheet.cell(1, columns[SEATS_BY]).value = "Wishes"
        sheet.cell(6, columns[SEATS_BY]).value = "Dr Falk"
        sheet.cell(3, columns["Offer for"]).value = "Kwan, Lin"

    scenario = edited(under_way(), change)
    assert (named_advisers(scenario)[4], recorded_advisers(scenario)) == (("Falk",), {0: "Lin Kwan", 1: "Lin Kwan"})
    assert seats_in_force(scenario) == seats_in_force(under_way())


def test_a_renamed_column_stays_both_the_area_and_the_seats():
    def change(sheet, columns):
        sheet.cell(1, columns["Area"]).value = "Field"

    scenario = naming("Theory; Systems", "Theory", openings={"Theory": 1, "Systems": 1}, header="Area")
    assert edited(scenario, change).problem() == scenario.problem()


@pytest.mark.parametrize("header", [SEATS_BY, "Potential advisors"])
def test_an_update_loses_no_opening_and_no_record(header):
    newer = file_naming("Mora", "Dr. Lin M. Kwan", *CELLS[2:], "Kwan Lin; R. Falk", header=[header])
    update = update_scenario(under_way(), newer)
    scenario = update.scenario
    assert (scenario.settings.area_seats, recorded_advisers(scenario)) == (
        tuple(OPENINGS.items()),
        {0: "Lin Kwan", 1: "Wei Chen"},
    )
    assert named_advisers(scenario)[:3] == (("Mora",), ("Lin Kwan",), ("Wei Chen",))
    assert named_advisers(scenario)[5] == ("Lin Kwan", "Falk")
    assert "With another list of advisers (2): Person A and Person B." in update.changes


def test_a_holder_who_is_missing_from_an_update_keeps_their_adviser():
    lines = file_naming(*CELLS).splitlines()
    scenario = update_scenario(under_way(), b"\n".join([lines[0], *lines[2:]])).scenario
    index = scenario.roster.ids.index("P0")
    assert (named_advisers(scenario)[index], recorded_advisers(scenario)[index]) == (("Lin Kwan", "Mora"), "Lin Kwan")


def test_a_file_without_the_column_takes_nothing_away():
    for newer in (file_naming(*[()] * 5, header=[]), b"ID,Status\nP0,Accepted"):
        assert state(update_scenario(under_way(), newer).scenario)[:3] == state(under_way())[:3]


@pytest.mark.parametrize("width", [1, 3])
def test_a_run_of_columns_may_grow_or_shrink(width):
    header = ["Faculty 1", "Faculty 2", "Faculty 3"]
    names = ("Kwan", "Mora", "Egan")
    scenario = Scenario.for_roster(read_roster(file_naming(names[:2], names[:2], header=header[:2])))
    scenario = scenario.with_seats_by(header[:2]).with_openings(dict.fromkeys(names, 1))
    newer = file_naming(names[:width], names[:width], header=header[:width])
    assert named_advisers(update_scenario(scenario, newer).scenario) == (names[:width],) * 2


@pytest.mark.parametrize("answers", [{}, {"no adviser": "any", "other advisers": "total"}])
def test_a_nameless_copy_hides_the_advisers_and_poses_the_same_problem(answers):
    scenario = Scenario.for_roster(read_roster(downloads.download(downloads.applicants(160))))
    scenario = scenario.with_seats_by(SEATS_BY).with_openings(downloads.OPENINGS | {"Ida Unsought": 2})
    scenario = replace(scenario, roster=with_keywords(scenario.roster, {"answers": {"adviser: chen": "Mei"} | answers}))
    scenario = scenario.with_statuses({"R7003": "pending"}).with_offer_for({"R7003": "Pia Stranger", "R7006": "Kwan"})
    nameless = anonymised(scenario)
    stored = json.dumps(codec.encode(nameless), ensure_ascii=False).casefold()
    names = [*downloads.OPENINGS, *downloads.OUTSIDERS, "Ida Unsought", "Pia Stranger"]
    assert set(re.findall(r"\w\w+", " ".join(names).casefold())).isdisjoint(re.findall(r"\w+", stored))
    ours, theirs = scenario.problem(), nameless.problem()
    pairs = (pair for lists in zip(ours.eligible, theirs.eligible, strict=True) for pair in zip(*lists, strict=True))
    numbers = dict(pairs) | dict(zip(ours.area_seats, theirs.area_seats, strict=True))
    assert len(set(numbers.values())) == len(numbers)
    renamed = [[numbers[name] for name in own] for own in ours.eligible]
    assert theirs.eligible == tuple(map(tuple, renamed))
    assert list(theirs.area_seats.items()) == [(numbers[name], seats) for name, seats in ours.area_seats.items()]
    assert (theirs.never, theirs.must, open_questions(nameless)) == (ours.never, ours.must, ())
    turned = scenario.with_openings(dict(reversed(scenario.settings.area_seats)))
    assert anonymised(turned) == nameless


@pytest.mark.parametrize("method", ["in-order", "best"])
def test_a_nameless_copy_gives_the_same_offers(method):
    scenario = replace(Scenario.for_sample("advisers").with_settings(closes=None), method=method, compare=False)
    assert make_plan(anonymised(scenario)).chosen.selected == make_plan(scenario).chosen.selected


def test_a_roster_alone_numbers_its_advisers():
    people = under_way().roster.anonymised().candidates
    numbers = [[int(name.removeprefix("Adviser ")) for name in person.advisers] for person in people]
    assert numbers == [[1, 2], [3, 1], [3], [4, 5], []]
    assert [person.offer_for for person in people[:3]] == ["Adviser 1", "Adviser 3", None]

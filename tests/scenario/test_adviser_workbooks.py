"""The workbooks of a plan whose seats belong to advisers: an adviser's own sheet, the report and the working copy."""

from dataclasses import replace
from datetime import date, datetime
from functools import cache
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import InvalidInput, read_roster
from recruit_core.reports.advisers import tabulate_advisers
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.plan import advisers_of
from recruit_core.scenario.workbook import export_adviser_sheet, export_report, export_workbook, open_scenario
from tests.adviser_downloads import OPENINGS, OUTSIDERS, SEATS_BY, applicants, download
from tests.roster.advisers.rosters import naming
from tests.roster.files import csv
from tests.scenario.workbooks import everything_in_workbook

PEOPLE = applicants(150)
NOTE = "wants to follow a partner"


def in_order(scenario):
    return make_plan(replace(scenario, method="in-order", compare=False))


@cache
def under_way():
    """Those who named nobody may go to anyone, so they are on every list. One offer is for someone not named."""
    roster = read_roster(download(PEOPLE), answers={"no adviser": "any"})
    scenario = Scenario.for_roster(roster).with_seats_by(SEATS_BY).with_openings(OPENINGS)
    plan = in_order(scenario)
    sent = plan.ids(plan.new_offers)[:12]
    scenario = scenario.with_offers_sent(sent, advisers_of(plan)).with_statuses({PEOPLE[49].id: "pending"})
    scenario = scenario.with_reply(sent[0], "accepted", note=NOTE).with_reply(sent[1], "declined", note=NOTE)
    scenario = scenario.with_offer_for({sent[2]: "Ana Mora", PEOPLE[49].id: None, PEOPLE[99].id: "Lin Kwan"})
    return in_order(replace(scenario, name=f"Without {PEOPLE[7].name} or Ben Okoro"))


def cells(workbook, sheet):
    rows = load_workbook(BytesIO(workbook))[sheet].values
    return [[cell for cell in row if cell is not None] for row in rows if any(row)]


def named_in(workbook):
    text = everything_in_workbook(workbook)
    return {person.id for person in PEOPLE if person.name.lower() in text or person.id.lower() in text}


@pytest.mark.parametrize("adviser", OPENINGS)
def test_an_advisers_sheet_has_their_offers_and_nobody_and_nothing_else(adviser):
    plan = under_way()
    workbook = export_adviser_sheet(plan.scenario, adviser, plan)
    offers = {person for person, given in advisers_of(plan).items() if given == adviser} - {PEOPLE[49].id}
    assert offers <= named_in(workbook) <= offers | {person.id for person in PEOPLE if adviser in person.advisers}
    text = everything_in_workbook(workbook)
    assert [other for other in (*OPENINGS, *OUTSIDERS) if other.lower() in text] == [adviser]
    assert NOTE not in text
    assert "score" not in text
    assert not [cell for row in cells(workbook, "Openings") for cell in row if isinstance(cell, float)]


def small(header="Faculty of Interest"):
    choices = ("Kwan", "Kwan; Egan", "Egan; Kwan", "Kwan", "Egan; Kwan", "Egan", "Mora")
    scenario = naming(*choices, openings={"Egan": 1, "Kwan": 2, "Mora": 0}, header=header)
    scenario = scenario.with_settings(closes=date(2027, 4, 15), today=date(2027, 2, 1), reply_days=14, area_penalty=100)
    scenario = scenario.with_offers_sent(["P0", "P1", "P2"], {"P0": "Kwan", "P1": "Kwan", "P2": "Egan"})
    return scenario.with_settings(today=date(2027, 2, 3)).with_statuses({"P0": "declined", "P2": "accepted"})


def test_the_sheet_gives_each_standing_its_dates_and_who_is_next():
    plan = in_order(small())
    rows = cells(export_adviser_sheet(plan.scenario, "Prof. Kwan", plan), "Openings")
    sent, today, due = (datetime(2027, 2, day) for day in (1, 3, 15))
    assert rows[:2] == [["Kwan"], ["Openings and offers, 3 February 2027. Confidential."]]
    assert rows[2][0].startswith("2 openings: 1 offer out and 1 offer to make today. Expect")
    assert rows[5:8] == [
        ["Person B", "Offer made, no answer yet", sent, due],
        ["Person D", "To get an offer today", datetime(2027, 2, 17)],
        ["Person A", "Declined", sent, today],
    ]
    assert rows[11] == ["Person E", 1, "75%"]


def test_an_area_column_that_holds_the_advisers_is_left_off_the_sheet():
    roster = read_roster(csv("Name,Score,Chance,Area", "Ada,2,0.5,Kwan; Egan", "Ben,1,0.5,Egan; Kwan"))
    scenario = Scenario.for_roster(roster).with_seats_by("Area").with_openings({"Kwan": 1, "Egan": 0})
    text = everything_in_workbook(export_adviser_sheet(scenario, "Kwan"))
    assert (">ada<" in text, ">ben<" in text, "egan" in text) == (True, True, False)


def test_a_sheet_needs_an_adviser_of_the_table():
    with pytest.raises(InvalidInput, match=r"no one adviser called 'Falk'. The advisers are: Egan; Kwan; Mora\."):
        export_adviser_sheet(small(), "Falk")
    with pytest.raises(InvalidInput, match="belong to no advisers"):
        export_adviser_sheet(Scenario.for_sample(), "Theory")


def test_the_table_counts_each_advisers_offers_and_calls_the_next_after_a_decline():
    rows = [list(row.values()) for row in tabulate_advisers(in_order(small()))]
    assert [row[:5] for row in rows] == [["Egan", 1, 1, 0, 0], ["Kwan", 2, 0, 1, 1], ["Mora", 0, 0, 0, 0]]
    assert [row[8] for row in rows] == ["Nobody (full)", "Person E", "Nobody (no opening)"]
    # Two offers at even chances, and a third unless both are accepted.
    assert rows[1][5:8] == pytest.approx([1 + 0.75 / 2, 0, 0.5], abs=0.02)


def test_the_report_names_the_waiting_only_when_asked():
    plan = under_way()
    offers = set(plan.ids(plan.chosen.selected))
    report = export_report(plan.scenario, plan)
    assert named_in(report) == offers
    assert named_in(export_report(plan.scenario, plan, waitlist=True)) > offers
    table = {row[0]: row for row in cells(report, "Advisers")[3:]}
    assert {adviser: row[1] for adviser, row in table.items()} == OPENINGS
    assert table["Tom Baxter-Hale"][-1] == "No offer"


def test_the_report_says_for_whom_each_offer_is_and_whose_order_is_not_kept():
    plan = in_order(small().with_offers_sent(["P4"], {"P4": "Kwan"}))
    report = export_report(plan.scenario, plan)
    assert ["For Kwan", "Person B", "Person E"] in cells(report, "Report")
    assert [row[-1] for row in cells(report, "Advisers")[3:]] == ["Kept", "Not kept", "No offer"]
    with_a_column = cells(export_report(plan.scenario, plan, columns=["ID"]), "Report")
    assert ["Person C", "Accepted", "Egan", "P2"] in with_a_column


def test_a_working_copy_shows_the_plans_advisers_and_reopens_with_only_those_on_record():
    plan = in_order(small("Funding"))
    workbook = export_workbook(plan.scenario, plan)
    offers = cells(workbook, "Offers")
    assert offers[0][:2] == ["Offer", "Line of funding in this plan"]
    assert [row[:2] for row in offers[1:]] == [["Pending", "Kwan"], ["Accepted", "Egan"], ["Offer now", "Kwan"]]
    assert ["Openings", "3 for 3 lines of funding"] in cells(workbook, "Summary")
    assert ["Kwan: Person E (75%)."] in cells(workbook, "Waitlist")
    assert cells(workbook, "Lines of funding")[3][:3] == ["Kwan", 2, 0]
    reopened = open_scenario(workbook).roster.candidates
    assert [person.offer_for for person in reopened] == ["Kwan", "Kwan", "Egan", None, None, None, None]


@pytest.mark.slow
def test_sixty_advisers_are_sixty_rows_of_a_narrow_sheet():
    names = [f"Fund {number}" for number in range(101, 161)]
    rows = [f"Applicant {k},{k % 97},0.5,{names[k % 60]}; {names[(7 * k + 1) % 60]}" for k in range(240)]
    scenario = Scenario.for_roster(read_roster(csv("Name,Score,Chance,Funding", *rows))).with_seats_by("Funding")
    plan = in_order(scenario.with_openings({name: place % 3 for place, name in enumerate(names)}))
    for export in (export_workbook, export_report):
        sheet = load_workbook(BytesIO(export(plan.scenario, plan)))["Lines of funding"]
        assert [row[0] for row in sheet.values if row[0] in names] == names
        assert sheet.max_column <= 10

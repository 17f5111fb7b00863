"""Dates as people write them, and as the planner writes them."""

import io
import json
from dataclasses import replace
from datetime import date, datetime
from types import SimpleNamespace

import click
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from recruit_core import RecruitError, Reply, Roster, RosterError, read_roster
from recruit_core.cli.options import _parsing
from recruit_core.reports.people import roster_report
from recruit_core.roster.display import as_read
from recruit_core.roster.editing import with_columns, with_fields, with_replies
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.fields.dates import NO_YEAR, date_text, iso_text, near, parse_date
from recruit_core.roster.model import record_of
from recruit_core.roster.requiring import require_dates, require_details
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.roster.files import asked, csv, replies, with_cells, xlsx

DAY = date(2027, 4, 15)
EARLIER = date(2027, 3, 1)
WITH_YEAR = (
    "2027-04-15|2027/4/15|20270415|15/04/2027|4/15/27|15.4.2027|15. 4. 2027|15-04-27|15 April 2027|Apr 15, 2027|"
    "15-Apr-27|15APR2027|Thursday, April 15th, 2027|the 15th of April 2027|Apr. 15 '27|46492|46492.75|"
    "2027-04-15 17:00:00|2027-04-15T23:59:00-05:00|2027-04-15T10:00:00.000Z|4/15/2027 5:00 PM|"
    "April 15, 2027 at 11:59 p.m. ET|Thu 15 Apr 2027, 5pm|15/04/2027 (Thu)"
)
WITHOUT_YEAR = "April 15th|Fri 15 Apr|15-Apr|4/15|15/4|15.4.|Apr 15 noon|15 April|0004-04-15|--04-15"
NO_DATES = (
    "15|soon|2027|April|April 2027|15.4|April 14-15|14-15 April|31/02/2027|13/13/27|Friday|17:00|15/4/207|Maybe 3|"
)
SHEETS = {
    "no status": ("Notes", "a", "b", "c", "d"),
    "a status": ("Status", "", "Offer sent", "", "Declined"),
    "dates alone": ("Offer date", "", "2027-02-01", "", "2027-02-02"),
    "dates and a status": ("Date offered|Status", "|", "2027-02-01|", "|Waitlist", "2027-02-02|Declined"),
    "dates and responses": ("Offer date|Response", "|Pending", "|Pending", "|", "|Declined"),
    "ticks": ("Offer sent|Date accepted", "|", "x|", "|", "x|2027-04-01"),
}


def values(roster, attribute):
    return [getattr(person, attribute) for person in roster.candidates]


def updated(roster, headers, *rows):
    lines = (f"Person {chr(65 + k)}|{9 - k / 10}|0.5|{row}" for k, row in enumerate(rows))
    file = csv(f"Name|Score|Probability|{headers}", *lines)
    return update_scenario(Scenario.for_roster(roster, 2), file).scenario.roster


def reopened(roster):
    return open_scenario(export_workbook(Scenario.for_roster(roster, 2))).roster


@pytest.mark.parametrize("text", WITH_YEAR.split("|"))
def test_a_date_is_read_as_people_write_it(text):
    assert parse_date(text) == DAY
    roster = with_cells("Offer date|Available until", f"{text}|{text}", "|")
    assert (replies(roster), asked(roster), roster.faults) == ("po", [], ())
    assert values(roster, "offer_date") == values(roster, "available_until") == [DAY, None]


@pytest.mark.parametrize("text", WITHOUT_YEAR.split("|"))
def test_a_date_without_a_year_is_shown_without_one(text):
    roster = with_cells("Reply by", text)
    assert values(roster, "reply_by") == [date(NO_YEAR, 4, 15)]
    assert as_read(roster)["Reply by"] == ["15 April"]
    assert roster_report(roster)["candidates"][0]["reply_by"] == "--04-15"


@pytest.mark.parametrize("text", NO_DATES.split("|"))
def test_nothing_is_guessed(text):
    with pytest.raises(RecruitError, match=r"is not a date.*2027-04-15"):
        parse_date(text)


def test_a_day_and_month_in_doubt_need_an_order():
    assert (parse_date("3/4/27", True), parse_date("3/4/27", False)) == (date(2027, 4, 3), date(2027, 3, 4))
    assert parse_date("15/4/27", False) == DAY
    with pytest.raises(RecruitError, match="3 April 2027 or 4 March 2027"):
        parse_date("3/4/27")


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.dates(date(2000, 1, 1), date(2079, 12, 31)))
def test_every_spelling_reads_back(day):
    for pattern in ("%Y-%m-%d", "%d %B %Y", "%a %b %d, %Y 09:30", "%d-%b-%y", "%d/%m/%Y", "%d.%m.%y"):
        assert parse_date(day.strftime(pattern), day_first=True) == day
    assert parse_date(str((day - date(1899, 12, 30)).days)) == parse_date(f"{day:%m/%d/%y}", day_first=False) == day
    yearless = day.replace(year=NO_YEAR)
    assert near(parse_date(date_text(yearless)), day) == near(parse_date(iso_text(yearless)), day) == day


def test_the_nearest_year_is_taken():
    assert near(date(NO_YEAR, 1, 10), date(2026, 12, 20)) == date(2027, 1, 10)
    assert near(date(NO_YEAR, 12, 20), date(2027, 1, 10)) == date(2026, 12, 20)
    assert near(date(NO_YEAR, 2, 29), EARLIER) == date(2028, 2, 29)
    assert near(DAY, date(2031, 1, 1)) == DAY


def test_excels_dates_and_words_for_a_blank():
    cells = [DAY, datetime(2027, 4, 15, 17, 30), 46492, "n/a", "-", "TBD", "none"]
    rows = [[f"Person {k}", 5, 0.5, cell] for k, cell in enumerate(cells)]
    roster = read_roster(xlsx([["Name", "Score", "Chance", "Offer date"], *rows]))
    assert values(roster, "offer_date") == [DAY] * 3 + [None] * 4
    assert (replies(roster), asked(roster), roster.faults) == ("pppoooo", [], ())


@pytest.mark.parametrize(
    ("attribute", "headers"),
    [
        ("offer_date", "Date offered|Offer sent on|Date of offer|OfferDate|Offer sent|Admit date"),
        ("reply_by", "Response deadline|Respond by|Reply due|Offer expires|Deadline to reply"),
        ("available_until", "Competing deadline|Other offer deadline|Competing offer deadline"),
        ("reply_date", "Date of reply|Responded on|Response date|Date accepted|Date declined"),
    ],
)
def test_other_headers(attribute, headers):
    for header in headers.split("|"):
        roster = with_cells(header, "2027-04-15", "")
        assert (values(roster, attribute), asked(roster)) == ([DAY, None], []), header


def test_columns_of_ticks_keep_their_replies_and_give_their_dates():
    rows = ("2027-03-01|2027-04-15|", "2027-03-01||15 Apr 2027", "x||", "no||")
    roster = with_cells("Offer date|Date accepted|Date declined", *rows)
    assert (replies(roster), asked(roster), roster.faults) == ("adpo", [], ())
    assert values(roster, "offer_date") == [EARLIER, EARLIER, None, None]
    assert values(roster, "reply_date") == [DAY, DAY, None, None]
    assert values(with_replies(roster, {"Person A": Reply.DECLINED}), "reply_date")[0] is None
    assert replies(with_columns(roster, {"offer date": "Offer date"})) == "adpo"


def test_a_column_that_holds_replies_stays_a_status_whatever_its_header():
    roster = with_cells("Date of reply", "Accepted 3 May", "Declined May 4")
    assert (replies(roster), roster.faults) == ("ad", ())
    assert asked(with_cells("Status|Reply date", "Offer sent|Yes", "Offer sent|No", "|")) == ["column: status"]
    roster = with_cells("Offer date", "2027-03-01", "Declined")
    assert (replies(roster), values(roster, "offer_date"), roster.faults) == ("pd", [EARLIER, None], ())


def test_any_cell_settles_the_order_of_day_and_month():
    roster = with_cells("Reply by|Available until", "3/4/2027|", "|15/4/2027")
    assert (values(roster, "reply_by")[0], asked(roster)) == (date(2027, 4, 3), [])
    after = roster.with_values("available until", {"Person B": None})
    assert (values(after, "reply_by")[0], asked(after)) == (date(2027, 4, 3), [])
    assert asked(with_cells("Reply by", "4/4/2027")) == []


def test_one_question_covers_all_columns():
    cells = ("Offer date|Reply by", "3/4/2027|5/6/2027")
    [question] = with_cells(*cells).questions
    assert [option.label for option in question.options] == ["Month first: 4 March 2027", "Day first: 3 April 2027"]
    roster = with_cells(*cells, **question.others[0].keywords)
    assert (values(roster, "offer_date"), values(roster, "reply_by")) == ([date(2027, 4, 3)], [date(2027, 6, 5)])
    assert asked(roster) == []
    assert asked(with_cells("Reply by", "3/4/2027", "15/4/2027", "4/15/2027")) == ["dates: order"]


def test_a_tick_whose_date_is_in_doubt_is_only_a_tick():
    roster = with_cells("Offer sent", "3/2/2027", "")
    assert (replies(roster), values(roster, "offer_date"), asked(roster)) == ("po", [None, None], [])
    assert any("only as ticks" in notice for notice in roster.notices)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("|soon|", r'E2 \(Reply by\) holds "soon", which is not a date.*Person A.*2027-04-15'),
        ("2027-04-15|2027-03-01|", "E2 .*before the offer to Person A, on 15 April 2027"),
        ("2027-04-15||1 April", "F2 .*before the offer to Person A"),
    ],
)
def test_a_bad_date_matters_only_where_it_is_needed(cells, message):
    roster = with_cells("Offer date|Reply by|Reply date", cells)
    require_details(roster)
    with pytest.raises(RosterError, match=message):
        require_dates(roster)


def test_a_reply_may_come_on_the_day_or_in_the_next_year():
    require_dates(with_cells("Offer date|Reply by", "1 Oct|15 Apr", "2026-12-20|10 Jan", "2027-04-15|2027-04-15"))


@pytest.mark.parametrize("sheet", SHEETS.values(), ids=SHEETS)
def test_written_dates_change_no_reply_and_are_kept(sheet):
    roster = with_replies(with_cells(*sheet), {"Person C": Reply.ACCEPTED})
    before = (replies(roster), asked(roster))
    cells = {"offer date": EARLIER, "reply by": DAY, "available until": DAY, "reply date": DAY}
    dated = with_fields(roster, {key: dict.fromkeys(roster.ids, day.isoformat()) for key, day in cells.items()})
    stored = Roster.from_dict(json.loads(json.dumps(dated.to_dict())))
    copies = (dated, stored, reopened(dated), updated(dated, *sheet), excerpt(dated, [], ""), dated.anonymised())
    for copy in (*copies, updated(reopened(dated), *sheet)):
        assert (replies(copy), asked(copy)) == before
        assert {(p.offer_date, p.reply_by, p.available_until, p.reply_date) for p in copy.candidates} == {
            tuple(cells.values())
        }
    emptied = dated.with_values("offer date", dict.fromkeys(roster.ids))
    for copy in (emptied, reopened(emptied), updated(emptied, *sheet)):
        assert (replies(copy), asked(copy), values(copy, "offer_date")) == (*before, [None] * 4)


def test_dates_make_no_status_in_a_roster_that_has_none():
    dated = with_cells("Notes", "a", "b").with_values("offer date", {"Person A": "2027-03-01"})
    for copy in (dated, reopened(dated), updated(dated, "Notes", "a", "b"), excerpt(dated, [], "")):
        assert (replies(copy), asked(copy), values(copy, "offer_date")) == ("oo", [], [EARLIER, None])


@pytest.mark.parametrize("header", ["Offer date", "Date offered"])
def test_a_download_may_gain_and_lose_the_column(header):
    roster = with_replies(with_cells("Status", *[""] * 5), {"Person A": Reply.ACCEPTED, "Person B": Reply.PENDING})
    roster = roster.with_values("offer date", dict.fromkeys(roster.ids[:3], "2027-03-01"))
    roster = updated(roster, f"Status|{header}", "|", "|", "|", "|2027-04-15", "|")
    assert (replies(roster), asked(roster)) == ("apopo", [])
    assert values(roster, "offer_date") == [EARLIER] * 3 + [DAY, None]
    roster = updated(roster, f"Status|{header}", "|", "|", "|", "|2027-04-15", "|2027-04-15")
    assert (replies(roster), asked(roster)) == ("apopp", [])
    roster = updated(roster, "Status", *[""] * 5)
    assert (replies(roster), asked(roster)) == ("apopp", [])
    assert values(roster, "offer_date") == [EARLIER] * 3 + [DAY, DAY]


def test_someone_who_stays_for_their_offer_keeps_its_date():
    roster = updated(with_cells("Offer date", "", "", "2027-03-01"), "Offer date", "", "2027-04-15")
    assert (replies(roster), values(roster, "offer_date")) == ("opp", [None, DAY, EARLIER])


def test_a_list_of_replies_adds_its_dates():
    roster = with_cells("Offer date", "2027-03-01", "", "")
    listed = csv("Name,Date offered", "Person B,2027-04-15")
    roster = update_scenario(Scenario.for_roster(roster, 2), listed).scenario.roster
    assert (replies(roster), values(roster, "offer_date")) == ("ppo", [EARLIER, DAY, None])


def test_a_column_that_was_stored_as_a_status_alone_takes_the_dates():
    roster = with_cells("Offer date", "2027-03-01", "")
    roster = replace(roster, columns={name: found for name, found in roster.columns.items() if name != "offer date"})
    dated = with_replies(roster, {"Person B": Reply.DECLINED}).with_values("offer date", {"Person B": "2027-04-15"})
    assert (replies(dated), values(dated, "offer_date")) == ("pd", [EARLIER, DAY])
    assert "Offer date (2)" not in dated.table.header


def test_the_working_copy_has_real_dates():
    roster = with_cells("Status", "").with_values("reply by", {"Person A": "2027-04-15"})
    sheet = load_workbook(io.BytesIO(export_workbook(Scenario.for_roster(roster, 1))))["Roster"]
    assert sheet["E2"].value == datetime(2027, 4, 15)


def test_only_changes_go_on_record():
    roster = with_fields(
        with_cells("Status", "", ""), {"reply by": {"Person A": DAY}, "reply date": {"Person A": None}}
    )
    assert (roster.table.header[4:], len(record_of(roster).entries)) == (("Reply by",), 2)
    assert with_fields(roster, {"reply by": {"Person A": "2027-04-15", "Person B": None}}) is roster


def test_a_flag_takes_a_whole_date():
    parsing = _parsing(SimpleNamespace(kind=date, choices={}, unit=""))
    assert (parsing["metavar"], parsing["callback"](None, None, "15 April 2027")) == ("DATE", DAY)
    for text in ("3/4/2027", "April 15", "soon"):
        with pytest.raises(click.BadParameter, match="2027-04-15"):
            parsing["callback"](None, None, text)

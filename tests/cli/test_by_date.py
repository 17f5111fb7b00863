"""`recruit plan` with a closing date."""

from datetime import datetime

import pytest
from openpyxl import load_workbook

from tests.cli.running import as_json, recruit, refusal
from tests.roster.files import csv

FACULTY = ("--target", 1, "--closes", "2027-03-15", "--reply-days", 14, "--weekly-fade", 0.05, "--method", "in-order")
HEADER = "Name,Score,Probability,Status,Offer date,Available until"


@pytest.fixture
def roster(tmp_path):
    file = tmp_path / "search.csv"
    file.write_bytes(csv(HEADER, "Ada,10,50%,Pending,1 Feb 2027,", "Ben,9,50%,,,2027-02-10", "Cy,8,60%,,,"))
    return file


def test_it_says_what_to_do_today(roster):
    report = as_json("plan", roster, "--today", "2027-02-03", *FACULTY)
    assert (report["settings"]["today"], report["settings"]["closes"]) == ("2027-02-03", "2027-03-15")
    assert report["calendar"] == {
        "offers_today": [],
        "later_days": ["2027-02-15", "2027-03-01"],
        "look_again": {"after_declines": 1, "on": "2027-02-10"},
        "due": [],
        "deadlines": [{"id": "Ben", "available_until": "2027-02-10", "chance_of_offer": 0}],
        "ended": None,
    }
    assert (
        "Ben can be asked only until 10 February" in recruit("plan", roster, "--today", "2027-02-03", *FACULTY).stdout
    )
    assert as_json("plan", roster)["calendar"] is None


def test_the_day_is_the_flags_or_the_files_or_else_the_real_one(roster, tmp_path, monkeypatch):
    monkeypatch.setenv("RECRUIT_TODAY", "2027-02-05")
    copy = tmp_path / "copy.xlsx"
    assert as_json("plan", roster, *FACULTY, "--export", copy)["settings"]["today"] == "2027-02-05"
    monkeypatch.setenv("RECRUIT_TODAY", "2027-03-20")
    assert as_json("plan", copy)["settings"]["today"] == "2027-02-05"
    late = as_json("plan", copy, "--today", "20 March 2027")["calendar"]
    assert (late["ended"], late["due"]) == ("past", [{"id": "Ada", "reply_by": "2027-02-15"}])
    assert as_json("plan", copy, "--no-closes", "--rounds", 2)["calendar"] is None


def test_an_update_dates_its_news_on_the_given_day(roster, tmp_path):
    copy, replies = tmp_path / "copy.xlsx", tmp_path / "replies.csv"
    as_json("plan", roster, "--today", "2027-02-03", *FACULTY, "--export", copy)
    replies.write_bytes(csv("Name,Response", "Ada,Declined"))
    as_json("plan", copy, "--update", replies, "--today", "2027-02-08", "--export", copy)
    assert as_json("check", copy)["candidates"][0]["reply_date"] == "2027-02-08"


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--closes", "soon"), "is not a date"),
        (("--closes", "3/4/2027"), "Write it year first"),
        (("--reply-days", 14), "--reply-days needs --closes DATE"),
        (("--closes", "2027-04-15", "--rounds", 3), "works out its own rounds"),
        (("--closes", "2027-04-15", "--fade", 0.1), "--fade is for a plan by rounds"),
    ],
)
def test_bad_flags_are_refused(roster, flags, said):
    assert said in refusal("plan", roster, *flags)


def test_bad_dates_name_the_person_or_the_day(tmp_path):
    file = tmp_path / "search.csv"
    file.write_bytes(
        csv("Name,Score,Probability,Status,Offer date,Reply by", "Ada,9,50%,Pending,2027-02-09,2027-02-01")
    )
    assert "Ada" in refusal("plan", file, "--today", "2027-02-10", *FACULTY)
    file.write_bytes(csv("Name,Score,Probability", "Ada,9,50%"))
    assert "is in the past" in refusal("plan", file, "--today", "2027-03-16", *FACULTY)


def test_the_report_takes_the_log(roster, tmp_path):
    as_json("plan", roster, "--today", "2027-02-03", *FACULTY, "--report", tmp_path / "dean.xlsx", "--report-log")
    assert (datetime(2027, 2, 1), "Ada", "Offer sent") in load_workbook(tmp_path / "dean.xlsx")["Log"].values

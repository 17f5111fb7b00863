"""What is said of a plan by date: never the word "round", and nothing that holds only for a plan by rounds."""

import io
from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from click.testing import CliRunner

from recruit_core import read_roster
from recruit_core.cli import main
from recruit_core.reports.scenarios import list_differences, tabulate_results, tabulate_settings
from recruit_core.scenario import make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.decisions import find_ties
from recruit_core.scenario.offers.departures import propose_departures
from recruit_core.scenario.offers.other_dates import Dates, try_other_dates
from recruit_core.scenario.offers.what_if import Timing, try_other_timings, try_swing, with_risk_limit
from recruit_core.scenario.offers.wrong_chances import try_wrong_chances
from recruit_core.scenario.workbook import export_report, export_workbook
from recruit_core.wording.offers import waitlist, what_if, wrong_chances
from recruit_core.wording.offers.departures import introduce_proposals, judge_proposals
from recruit_core.wording.offers.other_dates import describe_dates, label_dates
from recruit_core.wording.record import list_entries
from tests.scenario.offers.asking import explained, ways_in
from tests.scenario.offers.season.by_date import (
    FINALISTS,
    QUICK,
    ROUND,
    STATES,
    WITHOUT_DATES,
    first_day,
    may_not_come,
    mid_season,
)

EVERY_STATE = [pytest.param(state, marks=() if state in QUICK else pytest.mark.slow) for state in STATES]


def sheets_of(workbook):
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    return {sheet.title: list(sheet.values) for sheet in book if sheet.sheet_state == "visible"}


def words_in(workbook):
    cells = (cell for rows in sheets_of(workbook).values() for row in rows for cell in row)
    return [cell for cell in cells if isinstance(cell, str)]


def memo(scenario):
    return " ".join(words_in(export_report(scenario, waitlist=True)))


def why(scenario, name):
    (headline, lines), _ = explained(make_plan(scenario), scenario.roster.names.index(name))
    return [headline, *lines]


def steps(scenario):
    plan = make_plan(scenario)
    return list(waitlist.explain_steps(plan, call_list(plan)))


def everything_said(plan):
    scenario = plan.scenario
    said = [plan.answer, *plan.notices, *words_in(export_workbook(scenario, plan))]
    said += words_in(export_report(scenario, plan, waitlist=True))
    for index in range(len(scenario.roster)):
        said += [str(explained(plan, index)[0]), *ways_in(plan, index)]
    said += [
        str(what_if.describe_limited_plan(plan, make_plan(with_risk_limit(scenario, 0.15)))),
        str(what_if.describe_years(plan, 0.4, *try_swing(plan, 0.4))),
        str(wrong_chances.describe_wrong_chances(plan, try_wrong_chances(plan))),
        wrong_chances.advise_on_errors(plan),
        introduce_proposals(plan),
        judge_proposals(plan, propose_departures(plan)),
    ]
    return said


@pytest.mark.parametrize("state", EVERY_STATE)
def test_nothing_speaks_of_rounds(state):
    plan = make_plan(STATES[state]())
    found = try_other_dates(plan)
    said = [*everything_said(plan), str(describe_dates(plan, found)), *(label_dates(plan, one) for one in found.plans)]
    said += [line.what for line in list_entries(plan.scenario.roster, by_date=True)]
    said += [*tabulate_results([plan]), *tabulate_settings([plan])]
    words = "\n".join(said)
    assert ROUND.findall(words) == []
    for untrue in ("applied to what is left", "everyone has replied by then", "is sent", "is pinned out"):
        assert untrue not in words


@pytest.mark.slow
@pytest.mark.parametrize("state", WITHOUT_DATES)
def test_every_view_of_an_acceptance_that_may_not_arrive(state):
    plan = make_plan(WITHOUT_DATES[state]())
    assert "The plan allows for a 40% chance that they do not arrive." in "".join(everything_said(plan))
    assert what_if.describe_timings(plan, try_other_timings(plan)).headline


def test_another_round_does_not_tell_who_arrives():
    scenario = WITHOUT_DATES["two rounds"]().with_settings(round_sent=False)
    found = try_other_timings(make_plan(scenario))
    assert found.plans[Timing(3, 1.0)].utility == pytest.approx(
        make_plan(scenario.with_settings(rounds=3)).best.utility
    )


@pytest.mark.parametrize("flags", [[], ["--reply-days", "14", "--max-risk", "0.1"]])
def test_the_command_does_not_speak_of_rounds(flags, tmp_path):
    path = tmp_path / "finalists.csv"
    path.write_text(FINALISTS.format(eli="2027-02-05"))
    dates = ["--today", "2027-02-01", "--closes", "2027-03-15"]
    result = CliRunner().invoke(main, ["plan", str(path), "--target", "2", *dates, *flags])
    assert result.exit_code == 0
    assert ROUND.findall(result.output) == []


def test_the_steps_are_for_the_next_date_that_the_plan_looks_ahead_to():
    opening = "the next date that the plan looks ahead to, if"
    assert steps(first_day())[0] == f"This is for 15 February, {opening} the replies that are due by then have come."
    # 42 days to the power 0.85 are 24. By then 55% × 36/50 have answered, against 55% × 18/50 today.
    assert steps(first_day(reply_days=None))[0] == (
        f"This is for 19 February, {opening} about 25% of the open offers are answered by then."
    )
    assert steps(STATES["last day"]())[0].startswith("Your closing date leaves no time for this.")


@pytest.mark.parametrize("state", ["past", "full", "closed"])
def test_once_the_season_is_over(state):
    scenario = STATES[state]()
    assert why(scenario, "Fay")[0] == "Fay gets no offer, since the season is over."
    report = memo(scenario)
    assert ", and we plan no more offers. In all, " in report
    assert "Nobody is next, since the season is over." in report
    assert "If more offers are made" not in report


def test_a_last_day_that_has_passed():
    scenario = STATES["deadline past"]()
    assert why(scenario, "Eli")[:2] == [
        "Eli is no longer available.",
        "The last day on which they could be asked was 5 February, and no offer went out.",
    ]
    assert "Number 5 is no longer available" in memo(scenario)
    assert "no chance of accepting" not in memo(scenario)


def test_a_last_day_that_binds():
    said = " ".join(why(STATES["deadline"](), "Eli"))
    assert "Eli can be asked only until 5 February. The plan counts on no later offers by then" in said
    assert "waitlist" not in said
    later = "Eli can be asked only until 20 February, so the plan counts on no offer to them after that."
    assert later in why(first_day("2027-02-20"), "Eli")
    assert "because of a competing deadline" in memo(STATES["deadline, pinned"]())
    assert "competing deadline" not in memo(first_day(must=("Eli",)))


def test_a_last_day_breaks_a_tie():
    def ties(last_day):
        table = f"Name,Score,Probability,Available until\nAda,9,0.9,{last_day}\nBen,9,0.9,"
        scenario = with_method(replace(first_day(target=1), roster=read_roster(table.encode())), "best")
        plan = make_plan(scenario)
        return find_ties(plan, plan.chosen)

    assert ties("")
    assert not ties("2027-02-05")


def test_replies_as_they_really_come():
    scenario = may_not_come(STATES["leaning"]())
    assert why(scenario, "Ada")[::2] == ["Ada has deferred.", "A deferral frees this year's seat."]
    assert why(scenario, "Ben")[::2] == [
        "Ben already has an offer, and is leaning no.",
        "The offer stays open, and the plan now counts on a 20% chance that they accept.",
    ]
    assert why(scenario, "Cy")[-1] == "The plan allows for a 40% chance that they do not arrive."


@pytest.mark.parametrize("state", ["first day", "mid-season", pytest.param("limit", marks=pytest.mark.slow)])
def test_other_dates_give_the_plan_that_the_chair_would_get(state):
    scenario = STATES[state]()
    for dates, slate in try_other_dates(make_plan(scenario)).plans.items():
        planned = make_plan(scenario.with_settings(**dates._asdict())).chosen
        assert (slate.selected, slate.utility) == (planned.selected, pytest.approx(planned.utility))


def test_which_other_dates_are_tried():
    plan = make_plan(first_day())
    assert [label_dates(plan, dates) for dates in try_other_dates(plan).plans] == [
        "As planned",
        "Closing on 29 March",
        "Closing on 1 March",
        "7 days to reply",
        "28 days to reply",
        "One shared deadline",
    ]
    assert list(try_other_dates(make_plan(STATES["past"]())).plans)[1:] == [Dates(date(2027, 4, 3), 14)]


def test_the_working_copy_dates_each_offer():
    header, *rows = sheets_of(export_workbook(mid_season().with_own_slate(["Gus"])))["Offers"]
    assert header[:4] == ("Offer", "Offer made on", "Answer due by", "Answered on")
    assert [(row[0], *(day and day.day for day in row[1:4])) for row in rows] == [
        ("Pending", 1, 15, None),
        ("Accepted", 1, None, 10),
        ("Offer now", 10, 24, None),
    ]


def test_the_record_gives_a_reply_with_its_dates():
    lines = [line.what for line in list_entries(mid_season().roster, by_date=True) if line.who == "Cy"]
    assert len(lines) == 2
    assert "2027-02-10" in lines[0]
    assert "2027-02-01" in lines[1]
    assert "2027-02-15" in lines[1]


def test_a_plan_by_date_beside_one_by_rounds():
    plans = [make_plan(mid_season(reply_days=None)), make_plan(WITHOUT_DATES["two rounds"]())]
    settings = tabulate_settings(plans)
    assert settings["Rounds of offers"] == ["Does not apply", "2"]
    assert settings["Days to reply"][0] == "Until the closing date"
    assert settings["First offers"] == ["1 February 2027", "Does not apply"]
    assert "Everything is settled by" in list_differences(plans)

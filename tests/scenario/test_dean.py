"""The report for the dean holds what is meant, and nothing else."""

import re
import shutil
import subprocess
from dataclasses import replace
from datetime import date
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from scipy.stats import binom

from recruit_core import InvalidInput, Reply, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.naming import file_name
from recruit_core.scenario.offers.area_seats import filled_in
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.workbook import export_report
from tests.scenario.rosters import PEOPLE, roster_csv, small_scenario
from tests.scenario.test_sheets import bars, coins
from tests.scenario.workbooks import everything_in_workbook

IDS = [f"id{number}x" for number in range(len(PEOPLE))]


def confidential(statuses=("",) * 8):
    rows = [
        f"{key},{name}zz,{score},{chance},{status},Area{number % 2},{key}@mail.example,private {number}"
        for number, (key, (name, score, chance), status) in enumerate(zip(IDS, PEOPLE, statuses, strict=True))
    ]
    return Scenario.for_roster(
        read_roster("\n".join(["ID,Name,Score,Chance,Status,Area,Email,Notes", *rows]).encode()), 3
    )


def sheet_of(scenario, **shape):
    (sheet,) = load_workbook(BytesIO(export_report(scenario, **shape)))
    return sheet


def text_of(sheet):
    return "\n".join(str(cell) for row in sheet.values for cell in row if cell is not None)


def named_in(report):
    return set(re.findall("[a-z]+zz", everything_in_workbook(report)))


@settings(max_examples=25)
@given(
    st.lists(st.sampled_from(["", "", "", "Pending", "Accepted", "Declined", "Zebra"]), min_size=8, max_size=8),
    st.permutations(IDS),
    st.sampled_from([{}, {"rounds": 2}, {"max_risk": 0.1}, {"loss": "L2"}, {"area_seats": (("Area0", 1),)}]),
    st.sampled_from(["best", "x-greedy", "own"]),
)
def test_it_names_exactly_those_with_an_offer_and_tells_of_no_pin_or_other_column(statuses, order, more, method):
    scenario = confidential(statuses).with_settings(must=(order[0],), never=(order[1],), **more)
    scenario = replace(scenario.with_own_slate(order[1:4]), method=method, name="Without Deezz")
    plan = make_plan(scenario)
    report = export_report(scenario, plan)
    assert named_in(report) == {name.lower() for name in plan.names(plan.chosen.selected)}
    assert not re.search(
        r"\bpin(s|ned)?\b|private|mail\.example|id\dx|zebra|\"hidden\"", everything_in_workbook(report)
    )


def test_a_pin_that_passes_nobody_over_changes_no_word():
    scenario = replace(small_scenario(), method="in-order")
    plan = make_plan(scenario)
    left_out = next(key for key in scenario.roster.ids if key not in plan.ids(plan.new_offers))
    pinned = scenario.with_settings(must=tuple(plan.ids(plan.new_offers[:1])), never=(left_out,))
    assert text_of(sheet_of(pinned)) == text_of(sheet_of(scenario))


def test_the_order_of_the_names_does_not_give_the_ranking_away():
    scenario = Scenario.for_roster(read_roster(roster_csv([("Zoe", 9, 1), ("Émile", 8, 1), ("ada", 7, 1)])), 3)
    assert "\nada\nÉmile\nZoe\n" in text_of(sheet_of(scenario))


def test_it_is_dated_and_named_and_its_risk_is_the_binomials():
    sheet = sheet_of(coins(6, 3), title="Physics 2027", day=date(2027, 3, 2))
    assert (sheet["A1"].value, sheet["A2"].value) == ("Physics 2027", "Report on offers, 2 March 2027. Confidential.")
    assert "We expect to end with 3 people for 3 seats, with a 34% chance of going over." in text_of(sheet)
    assert ("1 to 5 (97% chance)", "34%", "32%", "34%") in [row[:4] for row in sheet.values]
    assert bars(sheet)[0] == pytest.approx(binom.pmf(range(7), 6, 0.5))


def test_the_assumptions_follow_the_settings():
    scenario = small_scenario({"Ada": "Accepted", "Ben": "Pending"}, rounds=2, fade=0.1, swing=0.25, max_risk=0.2)
    said = text_of(sheet_of(scenario))
    for part in ("round 1 of 2", "1 has accepted and 1 has not answered", "32% to 48%", "limit of 20%", "falls by 10%"):
        assert part in said
    assert "is proven" not in said
    assert "is proven" in text_of(sheet_of(small_scenario()))
    assert "is proven" not in text_of(sheet_of(replace(small_scenario(), method="x-greedy")))
    assert "is a guess" in text_of(sheet_of(Scenario.for_roster(read_roster(roster_csv()))))


def test_ticks_add_the_waitlist_and_just_those_columns():
    scenario = confidential().with_settings(never=(IDS[-1],))
    plan = make_plan(scenario)
    offers = {name.lower() for name in plan.names(plan.new_offers)}
    waiting = {name.lower() for name in plan.names(call_list(plan).people)}
    assert waiting and "halzz" not in waiting
    assert named_in(export_report(scenario, waitlist=True)) == offers | waiting
    said = text_of(sheet_of(scenario, columns=["email"]))
    assert set(re.findall(r"id\dx", said)) == set(plan.ids(plan.new_offers))
    assert "private" not in said
    with pytest.raises(InvalidInput, match=r"no column 'Phone'.*Email"):
        export_report(scenario, columns=["Phone"])


@pytest.mark.parametrize(
    ("search", "name"),
    [("Physics: 2027/28?", "Physics 2027 28"), ("..\\\x00", "Offers"), ("李" * 80, "李" * 50)],
)
def test_a_files_name_is_fit_for_any_system(search, name):
    assert file_name(search, "report", date(2027, 3, 2)) == f"{name}, report 2027-03-02.xlsx"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
def test_libreoffice_prints_it_on_one_page_or_two(tmp_path):
    faculty, phd = Scenario.for_sample(), Scenario.for_sample("phd").with_settings(target=100)
    phd = phd.with_statuses(dict.fromkeys(phd.roster.ids[:20], Reply.PENDING))
    (tmp_path / "1.xlsx").write_bytes(export_report(faculty, columns=["Score"]))
    phd = replace(filled_in(phd), method="x-greedy", compare=False)
    (tmp_path / "2.xlsx").write_bytes(export_report(phd, waitlist=True))
    (tmp_path / "3.xlsx").write_bytes(export_report(faculty, waitlist=True, columns=["Score"]))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "1.xlsx", "2.xlsx", "3.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert [len(re.findall(rb"/Type ?/Page\b", (tmp_path / f"{k}.pdf").read_bytes())) for k in (1, 2, 3)] == [1, 2, 2]
    # Other paper or other fonts must not add a page.
    assert [load_workbook(tmp_path / f"{k}.xlsx").active.page_setup.fitToHeight for k in (1, 2, 3)] == [1, 2, 2]


def test_a_penalty_is_said_in_people_for_a_roster_with_scores_too():
    said = text_of(sheet_of(small_scenario(penalty=28.5)))
    assert "is taken to cost as much as three top candidates bring. That is a figure chosen for this plan." in said
    assert "point" not in said

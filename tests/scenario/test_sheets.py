"""What the sheets of an exported workbook say, cell by cell."""

import math
from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook
from scipy.stats import binom

from recruit_core import read_roster
from recruit_core.reports.charts import BLUE, GREY, ORANGE
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers import waitlist
from recruit_core.scenario.workbook import export_report, export_workbook
from recruit_core.sheets import PERCENT, WHOLE
from tests.scenario.rosters import roster_csv, small_scenario

AREAS = b"Name,Score,Chance,Area\nAda,9,0.5,=A&<B>\nBo,8,0.5,=A&<B>\nCy,7,0.5,Logic\nDi,6,0.5,Logic\nEd,5,0.5,Optics\n"


def exported(scenario):
    return load_workbook(BytesIO(export_workbook(scenario)))


def table(sheet, heading):
    """The rows under a heading, as far as the first blank one."""
    rows = list(sheet.iter_rows())
    rows = rows[[row[0].value for row in rows].index(heading) + 1 :]
    return rows[: next((k for k, row in enumerate(rows) if row[0].value is None), None)]


def values(rows, width):
    return [tuple(cell.value for cell in row[:width]) for row in rows]


def bars(sheet):
    """The cells that the sheet's chart shows, and the colour of each bar."""
    (series,) = sheet._charts[0].series
    name, _, cells = series.val.numRef.f.partition("!")
    heights = [cell.value for (cell,) in sheet.parent[name.strip("'")][cells.replace("$", "")]]
    return heights, [point.spPr.solidFill.srgbClr for point in series.dPt]


def coins(offers, target):
    people = [(f"P{k}", 5, 0.5) for k in range(offers)]
    scenario = Scenario.for_roster(read_roster(roster_csv(people)), target)
    return scenario.with_settings(must=tuple(name for name, _, _ in people))


def test_the_summary_holds_the_figures_and_the_settings():
    scenario = small_scenario({"Ada": "Accepted", "Ben": "Pending"}, loss="L1", under_penalty=4.0, never=("Cy",))
    plan, summary = make_plan(scenario), exported(replace(scenario, name="Plan B"))["Summary"]
    slate = plan.chosen
    assert [cell.value for cell in summary["A"][:2]] == ["Offer plan: Plan B", plan.answer]
    assert {"Pending: Ben.", "Accepted: Ada."} < {cell.value for cell in summary["A"]}
    figures = table(summary, "What to expect")
    assert [row[1].value for row in figures] == pytest.approx(
        [
            len(slate.selected),
            slate.expected_size,
            "2 to 4 (96% chance)",
            slate.chance_over,
            slate.chance_under,
            slate.expected_value,
            slate.expected_penalty,
            slate.utility,
        ]
    )
    assert ["%" in row[1].number_format for row in figures] == [row[0].value.startswith("Chance") for row in figures]
    assert values(table(summary, "Settings"), 2) == [
        ("Seats (target)", 3),
        ("Penalty, in score points", 19),
        ("What hurts (loss)", "Missing either way hurts; each extra person costs the same (L1)"),
        ("Penalty for an empty seat", 4),
        ("Swing from year to year", 0),
        ("Pinned out", "Cy"),
        ("Chosen slate", "Best slate"),
        ("Candidates considered", 8),
    ]


def test_the_summary_says_when_the_seats_are_a_guess_and_where_a_long_list_goes_on():
    summary = exported(replace(coins(21, 2), seats_guessed=True))["Summary"]
    assert summary["A1"].value == "Offer plan"
    assert values(table(summary, "Settings"), 1)[:2] == [("Seats (a guess)",), ("Penalty, in score points",)]
    assert any(str(cell.value).endswith("and 2 others, all on the Offers sheet.") for cell in summary["A"])


def test_the_distribution_names_and_colours_each_outcome():
    book = exported(coins(4, 2))
    rows = table(book["Distribution"], "Acceptances")
    assert values(rows, 4) == [
        (0, 1 / 16, 1, "2 empty"),
        (1, 4 / 16, 15 / 16, "1 empty"),
        (2, 6 / 16, 11 / 16, "Exactly full"),
        (3, 4 / 16, 5 / 16, "1 over"),
        (4, 1 / 16, 1 / 16, "2 over"),
    ]
    assert ["%" in cell.number_format for cell in rows[0][:3]] == [False, True, True]
    shown = ([row[1].value for row in rows], [GREY, GREY, BLUE, ORANGE, ORANGE])
    assert bars(book["Distribution"]) == bars(book["Summary"]) == shown


@pytest.mark.parametrize(("target", "ends"), [(20, ("11–20 empty", "11–20 over")), (3, ("Around full", "28–37 over"))])
def test_a_long_distribution_gives_each_negligible_tail_one_row(target, ends):
    rows = values(table(exported(coins(40, target))["Distribution"], "Acceptances"), 4)
    assert [row[0] for row in rows] == ["0–9", *range(10, 31), "31–40"]
    assert [rows[0][1], rows[-1][1]] == pytest.approx([binom.cdf(9, 40, 0.5)] * 2)
    assert (rows[0][3], rows[-1][3]) == ends


def test_the_comparison_marks_the_chosen_slate():
    scenario = replace(small_scenario(), method="p-greedy")
    plan, sheet = make_plan(scenario), exported(scenario)["Comparison"]
    rows = table(sheet, "Method")
    assert [row[0].value for row in rows if row[0].font.bold] == [plan.label("p-greedy")]
    heights, colours = bars(sheet)
    assert heights == pytest.approx([slate.utility for slate in plan.slates.values()])
    assert colours == [BLUE if key == "p-greedy" else GREY for key in plan.slates]
    assert sheet._charts[0].y_axis.scaling.min == 0


@pytest.mark.parametrize("limit", [2000, 0])
def test_the_waitlist_names_who_follows_whom_and_whether_that_is_proven(limit, monkeypatch):
    monkeypatch.setattr(waitlist, "PROOF_LIMIT", limit)
    people = [("Ada", 9, 0.9), ("Ben", 9, 0.1), ("Cy", 6, 0.8), ("Dee", 5.9, 0.7)]
    scenario = Scenario.for_roster(read_roster(roster_csv(people, Ada="Pending", Ben="Pending")), 1)
    sheet = exported(scenario)["Waitlist"]
    assert values(table(sheet, "If this person declines"), 6) == [
        ("Ada", "Ada", "Cy", "Cy", 6, 0.8),
        ("Ben", "Ben", "No further offer", None, None, None),
    ]
    assert any("not proven" in str(cell.value) for cell in sheet["A"]) == (limit == 0)


def test_a_chart_names_its_bars_and_stands_under_the_table():
    sheet = exported(coins(4, 2))["Distribution"]
    rows, (chart,) = table(sheet, "Acceptances"), sheet._charts
    assert chart.series[0].cat.strRef.f == f"'Distribution'!$A${rows[0][0].row}:$A${rows[-1][0].row}"
    assert rows[-1][0].row < sheet.max_row <= chart.anchor._from.row < chart.anchor.to.row


def test_chances_and_sums_keep_their_look_among_the_offers():
    roster = read_roster(b"Name,Score,Probability,Cost\nAda,9,1,1200\nBen,8,0.5,900\n")
    (ada, _) = table(exported(Scenario.for_roster(roster, 2))["Offers"], "Offer")
    assert [cell.value for cell in ada] == ["Offer now", "Ada", 9, 1, 1200]
    assert [cell.number_format for cell in ada[3:]] == [PERCENT, WHOLE]


@pytest.mark.parametrize("export", [export_workbook, export_report])
@pytest.mark.parametrize(
    "scenario",
    [coins(60, 30), Scenario.for_roster(read_roster(AREAS), 2).with_settings(area_seats=(("=A&<B>", 1), ("Logic", 1)))],
    ids=["grouped tails", "areas"],
)
def test_every_chart_holds_a_copy_of_its_cells_for_a_preview_to_draw(export, scenario):
    book = load_workbook(BytesIO(export(scenario)))

    def cells(reference):
        name, _, place = reference.f.replace("$", "").partition("!")
        first, _, last = place.partition(":")
        return [cell for (cell,) in book[name.strip("'")][first : last or first]]

    def copied(cache):
        points = {point.idx: point.v for point in cache.pt}
        return [points.get(index) for index in range(cache.ptCount)]

    charts = [chart for sheet in book for chart in sheet._charts]
    assert len(charts) >= (3 if export is export_workbook else 1)
    for (series,) in (chart.series for chart in charts):
        for texts in (series.tx.strRef, series.cat.strRef):
            assert copied(texts.strCache) == [str(cell.value) for cell in cells(texts)]
        heights = series.val.numRef
        drawn = [math.nan if value is None else float(value) for value in copied(heights.numCache)]
        held = [math.nan if cell.value is None else cell.value for cell in cells(heights)]
        assert drawn == pytest.approx(held, rel=1e-15, abs=0, nan_ok=True)
        assert heights.numCache.formatCode == cells(heights)[0].number_format

"""Seven ranked finalists, and the text of a report on them."""

from io import BytesIO

from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.workbook import export_report

NAMES = ["Ada Quill", "Bénédicte Okoro", "Cyrus Lund", "Dee Marsh", "Eli Voss", "Fay Tran", "Gus Hale"]
CHANCES = [0.3, 0.25, 0.8, 0.4, 0.9, 0.5, 0.85]
COSTS = [300_000, 350_000, 200_000, 250_000, 220_000, 100_000, 210_000]


def finalists_csv(**columns):
    """The committee's sheet. A keyword adds or replaces a column."""
    table = {"Name": NAMES, "Rank": range(1, 8), "Chance": CHANCES} | columns
    rows = [table, *zip(*table.values(), strict=True)]
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def finalists(seats=2, **columns):
    """A new plan for them, as the app would start it."""
    return as_new_plan(Scenario.for_roster(read_roster(finalists_csv(**columns)), seats))


def numbers(*ranks):
    return [NAMES[rank - 1] for rank in ranks]


def cells_of(workbook):
    sheets = [sheet for sheet in load_workbook(BytesIO(workbook)) if sheet.sheet_state == "visible"]
    return "\n".join(str(cell) for sheet in sheets for row in sheet.values for cell in row if cell is not None)


def memo(scenario, plan=None, **shape):
    return cells_of(export_report(scenario, plan, **shape))

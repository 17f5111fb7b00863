"""The hidden sheet that makes the workbook a save file: a title, the format version, then JSON."""

import json
from collections.abc import Sequence
from typing import Any

from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario
from recruit_core.sheets import Sheet, put

ROSTER_SHEET = "Roster"
SAVED_SHEET = "Recruit Planner data"

_TITLE = "Recruit Planner reads this sheet to bring the plan back. Please leave it as it is."
_CHARACTERS_A_CELL = 8_000


def write_saved(sheet: Sheet, scenario: Scenario) -> None:
    """Hide the scenario's choices in this sheet."""
    document = {"choices": codec.encode_choices(scenario), "reading": scenario.roster.choices}
    # Without spaces, no spreadsheet can trim anything where the text is cut into cells.
    text = json.dumps(document, separators=(",", ":")).replace(" ", r"\u0020")
    pieces = [text[start : start + _CHARACTERS_A_CELL] for start in range(0, len(text), _CHARACTERS_A_CELL)]
    rows = [("About", _TITLE), ("Format version", codec.VERSION), *(("Plan", piece) for piece in pieces)]
    for number, (label, value) in enumerate(rows, 1):
        put(sheet.worksheet[f"A{number}"], label)
        put(sheet.worksheet[f"B{number}"], value)
    sheet.worksheet.sheet_state = "hidden"


def read_saved(grid: Sequence[Sequence[Any]]) -> dict[str, Any]:
    """What `write_saved` wrote."""
    codec.check_version(grid[1][1])
    return dict(json.loads("".join(row[1] for row in grid[2:])))

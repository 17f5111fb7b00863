"""Opening a file that may be a roster or an exported workbook."""

import io
import os
from pathlib import Path
from typing import IO, Any

from python_calamine import CalamineWorkbook

from recruit_core.roster import read_roster
from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.workbook.saved import ROSTER_SHEET, SAVED_SHEET, read_saved


def open_scenario(
    source: str | os.PathLike[str] | bytes | IO[bytes], base: Scenario | None = None, **choices: Any
) -> Scenario:
    """The scenario saved in an exported workbook, or a new one for a roster, with `base`'s settings."""
    if isinstance(source, str | os.PathLike):
        data, name = Path(source).read_bytes(), Path(source).name
    else:
        data, name = source if isinstance(source, bytes) else source.read(), getattr(source, "name", "")
    file = io.BytesIO(data)
    file.name = name
    if data.startswith(b"PK"):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if SAVED_SHEET in book.sheet_names:
            saved = read_saved(book.get_sheet_by_name(SAVED_SHEET).to_python())
            roster = read_roster(file, **{"sheet": ROSTER_SHEET, **saved["reading"], **choices})
            return codec.decode_choices(saved["choices"], roster)
    roster = read_roster(file, **choices)
    return base.with_roster(roster) if base else Scenario.for_roster(roster)

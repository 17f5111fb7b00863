"""`read_roster`, for plain CSV and xlsx files."""

import csv
import io
import os
from pathlib import Path
from typing import IO, Any

from python_calamine import CalamineWorkbook

from recruit_core.roster.candidate import Candidate, Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.errors import RosterError
from recruit_core.roster.model import Roster
from recruit_core.roster.table import Table, distinct

_FIELDS = "id name score probability area cost status effort outcomes low likely high".split()


def read_roster(source: str | os.PathLike[str] | bytes | IO[bytes], **choices: Any) -> Roster:
    if isinstance(source, bytes):
        name, data = "", source
    elif isinstance(source, str | os.PathLike):
        name, data = Path(source).name, Path(source).read_bytes()
    else:
        name, data = Path(getattr(source, "name", "")).name, source.read()
    grid: Any
    if data.startswith(b"PK"):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grid = book.get_sheet_by_name(choices.get("sheet") or book.sheet_names[0]).to_python()
    else:
        grid = list(csv.reader(io.StringIO(data.decode("utf-8-sig", "replace"))))
    header = distinct([text_of(cell) for cell in grid[0]])
    rows = tuple(tuple(None if cell == "" else cell for cell in row) for row in grid[1:] if row)
    table = Table(header, rows, tuple(range(2, len(rows) + 2)), tuple(range(len(header))))
    roster = Roster(table, {h.lower(): (k,) for k, h in enumerate(header) if h.lower() in _FIELDS}, name)
    if not roster.has("outcomes"):
        roster.require("score", "probability")
    try:
        _ = roster.candidates
    except ValueError as error:
        raise RosterError(str(error)) from None
    return roster


def interpret(table: Table, columns: dict[str, tuple[int, ...]]) -> tuple[Candidate, ...]:
    people = []
    for row in table.rows:
        text = {field: text_of(row[found[0]]) for field, found in columns.items()}
        numbers = ("score", "probability", "cost", "effort", "low", "likely", "high")
        number = {field: float(text[field]) for field in numbers if text.get(field)}
        outcomes = None
        if text.get("outcomes"):
            pairs = (pair.split(":") for pair in text["outcomes"].split(";"))
            outcomes = tuple((float(value), float(chance)) for value, chance in pairs)
        elif "likely" in number:
            outcomes = ((number["low"], 0.3), (number["likely"], 0.4), (number["high"], 0.3))
        people.append(
            Candidate(
                text.get("id") or text["name"],
                text.get("name") or text["id"],
                number.get("score"),
                number.get("probability"),
                text.get("area") or None,
                number.get("cost"),
                number.get("effort"),
                outcomes,
                Reply.__members__.get(text.get("status", "").upper(), Reply.OPEN),
            )
        )
    return tuple(people)

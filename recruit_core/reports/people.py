"""The roster's people as JSON, and in tables with the roster's own columns as the chair knows them."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from datetime import date, datetime, time
from enum import Enum
from typing import Any

from recruit_core.reports.close_calls import report_reviewers
from recruit_core.roster import Roster
from recruit_core.roster.cells import Cell, cell_of
from recruit_core.roster.display import counts, one_row
from recruit_core.roster.fields.dates import iso_text
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.table import columns_of
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet

_DATE_OR_TIME = re.compile(r"(\d{4}-\d\d-\d\d)?(?:(?:^| )\d\d:\d\d:\d\d(?:\.\d{3}000)?)?", re.ASCII)
_FIRST_DATE = "1900-03-01"  # Excel's calendar is wrong before it.
_CHANCES = ("probability", "chance now", "not arriving")


def roster_report(roster: Roster) -> dict[str, Any]:
    """What `recruit check --format json` prints."""
    return {
        "candidates": [
            {name: json_value(value) for name, value in asdict(person).items()} for person in roster.candidates
        ],
        "reviewers": report_reviewers(roster),
        "counts": counts(roster),
        "questions": [question.to_dict() for question in roster.questions],
        "notices": list(roster.notices),
    }


def json_value(value: object) -> object:
    """A date or an enum as its text. Anything else stays as it is."""
    if isinstance(value, date):
        return iso_text(value)
    return value.value if isinstance(value, Enum) else value


def write_roster(sheet: Sheet, roster: Roster) -> None:
    sheet.table(roster.table.header, map(_with_dates, roster.typed_rows), _number_formats(roster), main=True)


def write_people(
    sheet: Sheet,
    roster: Roster,
    people: Sequence[int],
    leading: Mapping[str, Sequence[object]] | None = None,
    columns: Sequence[int] | None = None,
) -> None:
    """A table with one row a person.

    Args:
        people: Their indices, in order.
        leading: Columns to put before the roster's own: by header, a cell for each person.
        columns: The roster's columns to show. With None it shows them all, and is the sheet's main table.
    """
    leading = leading or {}
    shown = range(len(roster.table.header)) if columns is None else columns
    rows = []
    for number, index in enumerate(people):
        cells = _with_dates(one_row(roster, roster.candidate_rows[index]))
        rows.append([*(column[number] for column in leading.values()), *(cells[column] for column in shown)])
    known = _number_formats(roster)
    formats = {len(leading) + place: known[column] for place, column in enumerate(shown) if column in known}
    headers = [*leading, *(roster.table.header[column] for column in shown)]
    sheet.table(headers, rows, formats, main=columns is None)


def _with_dates(row: Sequence[Cell]) -> list[object]:
    """A roster holds a date as text. Any text that would read back as itself becomes a date or a time again."""
    return [_parse_date(cell) if isinstance(cell, str) and cell[:1].isdigit() else cell for cell in row]


def _parse_date(text: str) -> object:
    found = _DATE_OR_TIME.fullmatch(text)
    if found and (found[1] or _FIRST_DATE) >= _FIRST_DATE:
        with suppress(ValueError):
            moment = datetime.fromisoformat(text) if found[1] else time.fromisoformat(text)
            if cell_of(moment) == text:
                return moment.date() if isinstance(moment, datetime) and text == found[1] else moment
    return text


def _number_formats(roster: Roster) -> dict[int, str]:
    """By column: chances from 0 to 1 are shown as percentages, money with separators, and long scores shortened."""
    formats = {}
    for field in (*_CHANCES, "cost", "low", "likely", "high"):
        for column in roster.columns.get(field, ()):
            cells = [row[column] for row in roster.typed_rows]
            numbers = [cell for cell in cells if isinstance(cell, float)]
            if field not in _CHANCES:
                formats[column] = WHOLE if all(number.is_integer() for number in numbers) else DECIMAL
            elif max(numbers, default=0) <= 1:
                formats[column] = PERCENT
    for column in columns_of(roster.columns, SCORE_SOURCES):
        cells = [row[column] for row in roster.typed_rows]
        if any(isinstance(cell, float) and cell != round(cell, 2) and abs(cell) > 1 for cell in cells):
            formats[column] = DECIMAL
    return formats

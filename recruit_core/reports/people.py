"""The sheets that list people with all their original columns."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time

from recruit_core.roster import Roster
from recruit_core.roster.cells import Cell, cell_of
from recruit_core.roster.display import one_row
from recruit_core.scenario.offers.plan import Plan, spans_rounds
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet

_DATE_OR_TIME = re.compile(r"(\d{4}-\d\d-\d\d)?(?:(?:^| )\d\d:\d\d:\d\d(?:\.\d{3}000)?)?", re.ASCII)
_FIRST_DATE = "1900-03-01"  # Excel's calendar is wrong before it.


def write_offers(sheet: Sheet, plan: Plan) -> None:
    """The chosen slate."""
    roster, chosen = plan.scenario.roster, plan.ranked(plan.chosen.selected)
    own: dict[str, Sequence[object]] = {"Offer": [plan.standing(k) for k in chosen]}
    if spans_rounds(plan):
        sent = offer_rounds(plan.scenario.roster, plan.scenario.settings)
        own["Round of the offer"] = [sent.get(k, plan.scenario.settings.current_round) for k in chosen]
    rows = [
        (*cells, *with_dates(one_row(roster, roster.candidate_rows[k])))
        for k, *cells in zip(chosen, *own.values(), strict=True)
    ]
    formats = {column + len(own): number_format for column, number_format in formats_of(roster).items()}
    sheet.table([*own, *roster.table.header], rows, formats, main=True)


def write_roster(sheet: Sheet, roster: Roster, indices: Sequence[int] | None = None) -> None:
    """A row for each of these candidates, or the whole table."""
    rows = roster.typed_rows if indices is None else [one_row(roster, roster.candidate_rows[k]) for k in indices]
    sheet.table(roster.table.header, map(with_dates, rows), formats_of(roster), main=True)


def with_dates(row: Sequence[Cell]) -> list[object]:
    """A roster holds a date as text. Any text that would read back as itself becomes a date or a time again."""
    return [_date(cell) if isinstance(cell, str) and cell[:1].isdigit() else cell for cell in row]


def _date(text: str) -> object:
    if (found := _DATE_OR_TIME.fullmatch(text)) and (found[1] or _FIRST_DATE) >= _FIRST_DATE:
        with suppress(ValueError):
            moment = datetime.fromisoformat(text) if found[1] else time.fromisoformat(text)
            if cell_of(moment) == text:
                return moment.date() if isinstance(moment, datetime) and text == found[1] else moment
    return text


def formats_of(roster: Roster) -> dict[int, str]:
    """Chances from 0 to 1 are shown as percentages, and sums of money with separators."""
    formats = {}
    for field in ("probability", "cost", "low", "likely", "high"):
        for column in roster.columns.get(field, ()):
            numbers = [cell for row in roster.typed_rows if isinstance(cell := row[column], float)]
            if field != "probability":
                formats[column] = WHOLE if all(number.is_integer() for number in numbers) else DECIMAL
            elif max(numbers, default=0) <= 1:
                formats[column] = PERCENT
    return formats

"""Choosing the columns that the seats belong to."""

import re
from collections.abc import Sequence

from recruit_core.roster.advisers.headers import ADVISER, AREA, LABORATORY, kind_of, stated_kind
from recruit_core.roster.cells import is_error, text_of, words
from recruit_core.roster.fields.advisers import ADVISERS, list_names
from recruit_core.roster.mapping import column_named
from recruit_core.roster.model import Roster, download_of, reading_of, with_download
from recruit_core.roster.table import Table, columns_of

_PLACE = re.compile(r"\b(\d+|first|second|third|fourth|fifth|st|nd|rd|th|primary|secondary|choice)\b")
_OF_THE_PAST = re.compile(
    r"\b(current|previous|former|past|undergrad\w*|masters?|thesis|phd|doctoral|review\w*|read\w*|interview\w*|"
    r"recommend\w*|letters?|e ?mail|comments?|notes?|ratings?|scores?|votes?)\b"
)
_LONGEST_CELL = 120
_MOST_WORDS = 5


def with_adviser_columns(roster: Roster, headers: Sequence[str]) -> Roster:
    """The roster in which the seats belong to these columns, given by header or letter, or else go by area.

    The Area column is not made a column of advisers unless a cell in it lists several, since seats by area serve.
    """
    columns = tuple(dict.fromkeys(column_named(roster.table, header) for header in headers))
    if columns == roster.columns.get("area") and not _lists_several(roster, columns):
        columns = ()
    if columns == roster.columns.get(ADVISERS, ()):
        return roster
    others = {field: own for field, own in download_of(roster).columns.items() if field != ADVISERS}
    chosen = {ADVISERS: tuple(roster.table.header[column] for column in columns)} if columns else {}
    return with_download(roster, columns=others | chosen)


def _lists_several(roster: Roster, columns: Sequence[int]) -> bool:
    return any(len(own) > 1 for own in list_names(roster.table, columns, reading_of(roster).rows))


def likely_adviser_columns(roster: Roster) -> tuple[str, ...]:
    """The headers of a column such as "Faculty of Interest", or of a run such as Faculty 1, 2 and 3; or none."""
    runs = (own for own in _list_runs(roster) if stated_kind(own[0]) in (ADVISER, LABORATORY))
    return next((own for own in runs if not _OF_THE_PAST.search(words(own[0]).replace("phd advis", "advis"))), ())


def follow_adviser_columns(headers: Sequence[str], newer: Roster) -> tuple[int, ...]:
    """Where a newer file has what stood under these headers. A run may have grown or shrunk, or have a new name."""
    kept = [header for header in headers if header in newer.table.header]
    if not kept:
        likely = likely_adviser_columns(newer)
        kept = list(likely) if kind_of(likely) is kind_of(headers) else []
    elif len(headers) > 1:
        kept += [header for run in _list_runs(newer) if set(run) >= set(kept) for header in run if header not in kept]
    return tuple(map(newer.table.header.index, kept))


def offer_seat_columns(roster: Roster) -> list[tuple[str, ...]]:
    """The headers of each column, or run of columns, to offer for the seats to belong to; the likeliest first.

    The Area column is among them only if a cell in it lists several. The column that is in use always is.
    """
    likely = likely_adviser_columns(roster)
    area = roster.columns.get("area", ())
    plain_area = () if _lists_several(roster, area) else tuple(roster.table.header[column] for column in area)
    chosen = tuple(roster.table.header[column] for column in roster.columns.get(ADVISERS, ()))
    runs = [own for own in _list_runs(roster) if own != plain_area]
    runs.sort(key=lambda own: (own != likely, stated_kind(own[0]) in (None, AREA)))
    singles = [(header,) for own in runs if len(own) > 1 for header in own]
    return list(dict.fromkeys(filter(None, [*runs, *singles, chosen])))


def _list_runs(roster: Roster) -> list[tuple[str, ...]]:
    """The columns of names that hold no other field but the area. Those whose headers differ by a number are a run."""
    table = roster.table
    taken = set(columns_of(roster.columns, roster.columns.keys() - {ADVISERS, "area"}))
    runs: dict[str, list[str]] = {}
    for column, header in enumerate(table.header):
        if column not in taken and _holds_names(table, column):
            stem = _PLACE.sub("", words(header)).split() if stated_kind(header) else [header]
            runs.setdefault(" ".join(stem), []).append(header)
    return list(map(tuple, runs.values()))


def _holds_names(table: Table, column: int) -> bool:
    """Whether most cells are a few words, and either the header says what they are or the same words keep coming."""
    texts = [text_of(cell) for cell in table.filled(column, 100) if not is_error(cell)]
    wordy = [
        text for text in texts if len(text) <= _LONGEST_CELL and "@" not in text and re.search(r"[^\W\d]{2}", text)
    ]
    if 2 * len(wordy) <= len(texts):
        return False
    parts = [part.split() for text in wordy for part in re.split(r"[;|,/&\n]| and ", text.casefold())]
    if 2 * sum(len(part) > _MOST_WORDS for part in parts) > len(parts):
        return False
    different = len(set(map(tuple, parts)))
    return stated_kind(table.header[column]) is not None or 1 < different <= len(parts) / 2

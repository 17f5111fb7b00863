"""Choosing among the columns that could be meant, and saying which was taken."""

from collections.abc import Mapping, Sequence

from recruit_core.roster.cells import column_number, letters, quoted, text_of
from recruit_core.roster.columns import FIELDS, LOOSE_SCORE, NAMING, field_of, meaning, words
from recruit_core.roster.errors import RosterError
from recruit_core.roster.table import Table

Columns = dict[str, tuple[int, ...]]
"""For each field, the columns of the table that hold it. No columns means that the user wants none."""

Given = Mapping[str, str | Sequence[str] | None]
"""A user's choice of columns for some fields, by header or by letter."""

_SCORE_SOURCES = ("score", "reviewers", "rank")


def map_columns(table: Table, given: Given | None = None) -> tuple[Columns, list[str]]:
    """The user's choices, and for the other fields the best-named column; with notices."""
    chosen = chosen_columns(table, given or {})
    options = _options(table, {column for columns in chosen.values() for column in columns})
    columns, notices = dict(chosen), []
    for field in _superseded(options, chosen):
        if (unused := options.pop(field, None)) and field == "score" and not set(chosen) & set(_SCORE_SOURCES):
            notices.append(f"The score was not taken from {described(table, unused[0][1])}.")
    for field, found in options.items():
        if field in chosen:
            continue
        columns[field] = tuple(sorted(c for _, c in found)) if field == "reviewers" else (found[0][1],)
        rivals = [column for _, column in found[1:] if field != "reviewers"]
        if field == "score":
            rivals += [c for c, name in enumerate(table.header) if field_of(name) == "reviewers"]
        if rivals or found[0][0] >= LOOSE_SCORE:
            instead = f", not from {' or '.join(described(table, c) for c in rivals[:4])}" if rivals else ""
            notices.append(f"The {field} was taken from {described(table, found[0][1])}{instead}.")
    if not any(field in columns for field in NAMING):
        notices += _name_from_text(table, columns)
    return columns, notices


def described(table: Table, column: int) -> str:
    """Such as: column C, "Score"."""
    return f"column {letters(table.column_numbers[column])}, {quoted(table.header[column])}"


def chosen_columns(table: Table, given: Given) -> Columns:
    """Look up the user's choices. Several columns for the score are reviewers."""
    columns = {}
    for name, headers in given.items():
        field = {"value": "score", "chance": "probability", "reviewer": "reviewers"}.get(words(name), words(name))
        if field not in FIELDS:
            raise RosterError(f"There is no field {name!r}. Choose from: {', '.join(FIELDS)}.")
        found = tuple(_find(table, header) for header in ([headers] if isinstance(headers, str) else headers or ()))
        if len(found) > 1 and field not in ("score", "reviewers"):
            raise RosterError(f"Only one column can hold the {field}.")
        columns["reviewers" if len(found) > 1 else field] = found
    return columns


def _find(table: Table, name: str) -> int:
    for spelling in (str, words):
        if spelling(name) and spelling(name) in (headers := [spelling(header) for header in table.header]):
            return headers.index(spelling(name))
    if name.isascii() and name.isalpha() and len(name) <= 3 and column_number(name) in table.column_numbers:
        return table.column_numbers.index(column_number(name))
    raise RosterError(f"There is no column {quoted(name)}. The columns are: {listed_headers(table)}.")


def listed_headers(table: Table) -> str:
    """The first few headers, for a message."""
    return ", ".join(map(quoted, table.header[:12])) + (", ..." if len(table.header) > 12 else "")


def _options(table: Table, taken: set[int]) -> dict[str, list[tuple[int, int]]]:
    """For each field, (looseness, column) from the best: a column that holds something beats one that is blank."""
    options: dict[str, list[tuple[bool, int, int]]] = {}
    for column, header in enumerate(table.header):
        if column in taken or not (found := meaning(header)):
            continue
        field, looseness = found
        texts = [text_of(row[column]) for row in table.rows[:300] if row[column] is not None]
        numeric = 2 * sum(text.lstrip("#+-.,")[:1].isdigit() for text in texts) >= max(1, len(texts))
        doubtful = field in ("reviewers", "rank", "effort") or (field in ("score", "cost") and looseness)
        if doubtful and not numeric and (looseness > (field == "score") or field in ("reviewers", "rank")):
            continue
        if field == "outcomes" and looseness == 2 and not any(":" in text for text in texts):
            continue
        options.setdefault(field, []).append((not texts or (bool(doubtful) and not numeric), looseness, column))
    return {field: [option[1:] for option in sorted(found)] for field, found in options.items()}


def _superseded(options: dict[str, list[tuple[int, int]]], chosen: Columns) -> list[str]:
    """Fields that are not needed, since a better source says the same."""
    unneeded = ["first name", "last name"] if chosen.get("name") else []
    if {"first name", "last name"} <= {*options, *chosen} and not unneeded:
        unneeded = ["first name", "last name"] if options.get("name", [(1, 0)])[0][0] == 0 else ["name"]
    sources = [field for field in _SCORE_SOURCES if chosen.get(field)]
    sources += [field for field in _SCORE_SOURCES if field in options and field not in chosen]
    if sources[:1] == ["score"] and "score" not in chosen:
        looseness, surely_ranked = options["score"][0][0], options.get("rank", [(1, 0)])[0][0] == 0
        if (looseness >= LOOSE_SCORE and "reviewers" in sources) or (looseness > LOOSE_SCORE and surely_ranked):
            sources = sources[1:]
    if chosen.get("outcomes") or "outcomes" in options:
        unneeded += ["low", "likely", "high"]
    return unneeded + [field for field in _SCORE_SOURCES if field not in sources[:1]]


def _name_from_text(table: Table, columns: Columns) -> list[str]:
    used = {column for found in columns.values() for column in found}
    for column in range(len(table.header)):
        cells = [row[column] for row in table.rows if row[column] is not None]
        wordy = all(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in cells)
        if column not in used and wordy and 2 * len(set(cells)) > len(table.rows):
            columns["name"] = (column,)
            return [f"No column is called Name or ID, so names were taken from {described(table, column)}."]
    return []

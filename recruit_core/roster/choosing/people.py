"""Which columns name the candidate, and which the reviewer. In a form's responses, Name is whoever filled it in."""

import re
from collections.abc import Sequence

from recruit_core.roster.cells import folded, text_of, words
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.columns import looseness, meaning
from recruit_core.roster.fields.catalogue import WHO
from recruit_core.roster.fields.people import NAMING, REVIEWER, name_key
from recruit_core.roster.table import Columns, Table

_FORM = re.compile(r"timestamp|(start|completion) time|(submitted|recorded) (at|on|date)|date submitted")
_EMAIL = re.compile(rf"({WHO} )?e ?mail( address)?|username")
_LOOSE_ID = 2


def pick_name(table: Table, free: Sequence[int]) -> Pick:
    """The best-named column, unless it is a bare Name beside one that names more people."""
    found = _named(table, free, "name")
    if not found:
        return Pick()
    wordy = [
        c for c in found if (cells := table.filled(c)) and not any(re.search(r"\d", text_of(x)) for x in cells[:5])
    ]
    best, others = found[0], [c for c in wordy if c != found[0] and re.search(WHO, words(table.header[c]))]
    if words(table.header[best]) != "name" or not others:
        return Pick(Source("name", (best,)))
    names, candidates = (len(set(table.column(column))) for column in (best, others[0]))
    if is_form(table.header) or names < candidates:
        best, others = others[0], [best]
    clear = (is_form(table.header) and names < candidates) or 2 * candidates < names
    return Pick(Source("name", (best,)), () if clear else (Source("name", (others[0],)),))


def pick_id(table: Table, free: Sequence[int], columns: Columns) -> int | None:
    """The best-named column that belongs to the person: not to the row, and not to their programme."""
    named = _named(table, free, "id")
    if len(named) == 1 and looseness("id", table.header[named[0]]) != _LOOSE_ID:
        return named[0]
    names = _labels(table, columns, NAMING[1:])
    found = [
        column
        for column in named
        if looseness("id", table.header[column]) != _LOOSE_ID or _identifies(table, column, names)
    ]
    if not any(names) or len(set(names)) == len(names):
        return next(iter(found), None)
    if found:
        personal = [column for column in found if _identifies(table, column, names)]
        return min(personal, key=lambda column: len(set(table.column(column)))) if found[0] in personal else found[0]
    # Namesakes are told apart by their addresses. Where most names repeat, those that do too may be the reviewers'.
    few = 4 * len(set(names)) > 3 * len(names)
    for column in (c for c in free if _EMAIL.fullmatch(words(table.header[c])) and _identifies(table, c, names)):
        different, stated = len(set(table.column(column))), re.search(WHO, words(table.header[column]))
        rare = few or (different == len(names) and pick_reviewer(table, free, columns) is None)
        if different > len(set(names)) and (stated or (rare and not is_form(table.header))):
            return column
    return None


def pick_reviewer(table: Table, free: Sequence[int], columns: Columns) -> int | None:
    """The column that says whose review a row is. There is none unless someone has several rows."""
    found = [(loose, c) for c in free if (loose := looseness(REVIEWER, table.header[c])) is not None]
    found += [(2, c) for c in free if words(table.header[c]) == "name"]
    found += [(3, c) for c in free if is_form(table.header) and _EMAIL.fullmatch(words(table.header[c]))]
    found = [(loose, column) for loose, column in found if table.filled(column, 1)]
    if not found:
        return None
    labels = _labels(table, columns, NAMING[1:] if any(map(columns.get, NAMING[1:])) else NAMING)
    return min(found)[1] if any(labels) and len(set(labels)) < len(labels) else None


def email_column(table: Table) -> int | None:
    """The column of the candidates' addresses. In a form's responses, a bare Email is the reviewer's."""
    found = [(c, words(header)) for c, header in enumerate(table.header) if _EMAIL.fullmatch(words(header))]
    return next((column for column, name in found if re.search(WHO, name) or not is_form(table.header)), None)


def _named(table: Table, free: Sequence[int], field: str) -> list[int]:
    found = [(not table.filled(c, 1), m[1], c) for c in free if (m := meaning(table.header[c])) and m[0] == field]
    return [column for *_, column in sorted(found)]


def _labels(table: Table, columns: Columns, fields: Sequence[str]) -> list[str]:
    used = [table.column(column) for field in fields for column in columns.get(field, ())]
    return [folded(" ".join(map(text_of, cells))) for cells in zip(*used, strict=True)] or [""] * len(table.rows)


def _identifies(table: Table, column: int, names: list[str]) -> bool:
    """Whether nearly everyone has a value, and no value belongs to two names."""
    pairs = {(cell, name) for cell, name in zip(table.column(column), names, strict=True) if cell is not None}
    keys = {cell for cell, _ in pairs}
    if not any(names):
        return 2 * len(keys) > len(names)
    alone = len(keys) == len(pairs) or len(keys) == len({(cell, name_key(name)) for cell, name in pairs})
    return alone and 5 * len({name for _, name in pairs}) >= 4 * len(set(names))


def is_form(headers: Sequence[str]) -> bool:
    """Whether these are the headers of a form's responses."""
    return any(_FORM.fullmatch(words(header)) for header in headers)

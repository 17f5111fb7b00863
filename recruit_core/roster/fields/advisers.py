"""Whom each person named as an adviser, and for whom their offer is."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from recruit_core.roster.advisers.headers import kind_of
from recruit_core.roster.advisers.splitting import names_nobody, split_cells
from recruit_core.roster.cells import folded, is_error, text_of
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.table import Table

ADVISERS = "advisers"
OFFER_FOR = "offer for"


def advisers(reader: Reader) -> list[tuple[str, ...]]:
    """The names in each person's cells, as far as the column alone shows where one ends and the next begins."""
    columns = reader.columns.get(ADVISERS, ())
    for column in columns:
        _note_errors(reader, ADVISERS, column)
    return list_names(reader.table, columns, reader.people)


def list_names(
    table: Table, columns: Sequence[int], people: Sequence[Sequence[int]], known: Collection[str] = ()
) -> list[tuple[str, ...]]:
    """The names in these columns, for each person's rows.

    Names that differ only in case or spacing are one, spelt as among those `known`, or else as it first appears.
    """
    if not columns:
        return [()] * len(people)
    cells = [[table.rows[row][column] for row in rows for column in columns] for rows in people]
    texts = [[text_of(cell) for cell in own if cell is not None and not is_error(cell)] for own in cells]
    are_people = kind_of(table.header[column] for column in columns).are_people
    every = tuple(dict.fromkeys(text for own in texts for text in own))
    names = _find_names(every, tuple(known), are_people, len(columns) > 1)
    return [tuple(dict.fromkeys(name for text in own for name in names[text])) for own in texts]


# Every reply makes a new roster, whose column of advisers is the same, and is the slowest by far to read.
@lru_cache(maxsize=32)
def _find_names(
    texts: tuple[str, ...], known: tuple[str, ...], are_people: bool, has_several_columns: bool
) -> Mapping[str, list[str]]:
    """The names in each of these different texts, with one spelling for those that differ only in case or spacing."""
    names = split_cells(texts, known, are_people=are_people, has_several_columns=has_several_columns)
    spellings = {folded(name): name for name in known}
    return {text: [spellings.setdefault(folded(name), name) for name in own] for text, own in names.items()}


def offers_for(reader: Reader) -> list[str | None]:
    """The adviser for whom each person's offer is, or would be, where a cell says so."""
    if OFFER_FOR not in reader.columns:
        return [None] * len(reader.people)
    _note_errors(reader, OFFER_FOR, reader.columns[OFFER_FOR][0])
    cells = reader.first(reader.cells(OFFER_FOR))
    texts = ["" if is_error(cell) else " ".join(text_of(cell).split()) for cell in cells]
    return [None if not text or names_nobody(text) else text for text in texts]


def _note_errors(reader: Reader, field: str, column: int) -> None:
    for row, cell in enumerate(reader.table.column(column)):
        if is_error(cell):
            reader.fault(field, row, column, "")

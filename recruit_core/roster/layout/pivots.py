"""A pivot table's own words, such as "Row Labels" and "Average of Score", and the plain headers that they stand for."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from recruit_core.roster.cells import Cell, letters, quoted, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.reader import some
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.cutting import Cut
from recruit_core.roster.layout.finding import Header, find_header
from recruit_core.roster.layout.labels import is_figure, number_in
from recruit_core.roster.table import Table, distinct

_ROWS_SEARCHED = 20
_MOST_SUMMARY_ROWS = 40
_ROW_LABELS = (
    "row labels",
    "zeilenbeschriftungen",
    "étiquettes de lignes",
    "etiquetas de fila",
    "rijlabels",
    "etichette di riga",
    "rótulos de linha",
)
_GRAND_TOTAL = re.compile(
    r"grand total|total result|gesamtergebnis|total (general|geral)|eindtotaal|totale complessivo"
)
_BLANK = re.compile(r"\((blank|empty|leer|vide|en blanco|leeg|vuoto|vazio)\)", re.IGNORECASE)
_FUNCTIONS = {
    "average": "average|avg|mittelwert|moyenne|promedio|gemiddelde|m[eé]dia",
    "sum": "sum|summe|somme|suma|som|somma|soma",
    "median": "median",
    "max": "max|maximum|máx\\.?",
    "min": "min|minimum|mín\\.?",
    "count": "count|counta|anzahl|nombre|cuenta|aantal|conteggio|contagem",
}
"""Of several that summarise the same field, the first here stands for it."""
_SUMMARY = re.compile(
    rf"(?:total )?({'|'.join(_FUNCTIONS.values())})(?: (?:of|von|de|van|di) (?:[-–] )?| [-–] )(.+)", re.IGNORECASE
)
_MERIT = ("score", "rank")


class Summary(NamedTuple):
    """What a header such as "Average of Score" says: one of the `_FUNCTIONS`, and what it was taken of."""

    function: str
    source: str


def summary_in(cell: Cell) -> Summary | None:
    """What a pivot table's header says; None for any other cell."""
    found = _SUMMARY.fullmatch(cell) if isinstance(cell, str) else None
    if not found:
        return None
    function = next(name for name, said in _FUNCTIONS.items() if re.fullmatch(said, found[1], re.IGNORECASE))
    return Summary(function, found[2])


def is_grand_total(cell: Cell) -> bool:
    """Whether a label is that of a pivot table's last row or column."""
    return isinstance(cell, str) and bool(_GRAND_TOTAL.fullmatch(words(cell[:40])))


def is_blank_label(cell: Cell) -> bool:
    """Whether a label is what a pivot table calls the blank cells of its source."""
    return isinstance(cell, str) and bool(_BLANK.fullmatch(cell))


def find_pivot_header(grid: Grid) -> Header | None:
    """The row that a pivot table's rows are under, if it has filters or the labels of columns above that."""
    for number, row in islice(grid.rows.items(), _ROWS_SEARCHED):
        if any(map(_is_row_labels, row[:5])):
            return Header(row, number, number)
        has_total = any(is_grand_total(cell) or cell == "Total" for cell in row[1:300])
        if has_total and any(map(summary_in, grid.rows.get(number - 1, [])[:3])) and not is_figure(row[0]):
            return Header(row, number, number)
    return None


def without_summary(grid: Grid) -> tuple[Grid, list[str]]:
    """The sheet without a pivot table that stands above, below or beside a table of people, and a notice of that."""
    numbers = list(grid.rows)
    edge = (*numbers[:_ROWS_SEARCHED], *numbers[-_MOST_SUMMARY_ROWS:])
    corners = ((n, c) for n in edge for c, cell in enumerate(grid.rows[n][:100]) if _is_row_labels(cell))
    if (corner := next(corners, None)) is None:
        return grid, []
    top, left = corner
    header = grid.rows[top]
    right = next((column for column in range(left, len(header)) if header[column] is None), len(header))
    bottom = top
    while not is_grand_total(grid.get(bottom, left)) and grid.get(bottom + 1, left) is not None:
        bottom += 1
    start = top - 1 if summary_in(grid.get(top - 1, left)) else top
    rest = grid.without((number, column) for number in range(start, bottom + 1) for column in range(left, right))
    cells = find_header(rest).cells if len(rest.rows) > 2 else []
    if not any(field_of(text_of(cell)) in NAMING for cell in cells) or not any(map(_names_merit, cells)):
        return grid, []
    return rest, [f"The pivot table at {letters(left)}{top} was skipped, as the sheet has a table of people too."]


def _names_merit(cell: Cell) -> bool:
    return field_of(text_of(cell)) in (*_MERIT, "reviewers")


def _is_row_labels(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _ROW_LABELS


def is_pivot(table: Table, sheet: Grid) -> bool:
    """Whether a table is a pivot table. One header such as "Average of reviews" does not show that."""
    summaries = [summary for header in table.header if (summary := summary_in(header))]
    if find_pivot_header(sheet) or len(summaries) > 1:
        return True
    has_total = bool(table.rows) and is_grand_total(table.rows[-1][0])
    is_of_a_field = bool(summaries) and field_of(summaries[0].source) != "reviewers"
    return is_of_a_field and (has_total or (len(table.header) < 4 and field_of(summaries[0].source) in _MERIT))


def with_plain_headers(cut: Cut, sheet: Grid) -> Cut:
    """The pivot table under the headers of its source. `sheet` is the grid as it is in the file."""
    table = cut.table
    caption = _caption(sheet, table)
    header = list(_spelt_out(cut, caption))
    summaries = {column: summary for column, name in enumerate(header) if (summary := summary_in(name))}
    standing = _standing_for(summaries)
    for column, name in enumerate(header):
        if _is_row_labels(name):
            header[column] = "Name"
        elif column in standing and summaries[column].source not in header:
            header[column] = summaries[column].source
    renamed = [f"{quoted(old)} as {new}" for old, new in zip(table.header, header, strict=True) if old != new]
    table = replace(table, header=distinct(header))
    if (whole := summary_in(caption)) and field_of(whole.source) == "rank" and not standing:
        table = _with_mean_rank(table)
    for column in standing:
        if summaries[column].function == "sum" and field_of(summaries[column].source) in _MERIT:
            counts = _counts(table, summaries, column, is_crossed=caption is not None)
            table = _with_average(table, column, counts)
    table = table.with_columns(
        [c for c, name in enumerate(table.header) if not is_blank_label(name) or table.filled(c)]
    )
    notice = f"The table is a pivot table, and its headers were read plainly: {some(renamed)}."
    return replace(cut, table=table, notices=(*cut.notices, notice) if renamed else cut.notices)


def _with_mean_rank(table: Table) -> Table:
    """Without a grand total, nothing but the corner says that the reviewers' columns hold ranks."""
    columns = [column for column, name in enumerate(table.header) if column and not field_of(name)]
    given = ([n for column in columns if (n := number_in(row[column])) is not None] for row in table.rows)
    return table.with_column("Average rank", [sum(ranks) / len(ranks) if ranks else None for ranks in given])


def _caption(sheet: Grid, table: Table) -> str | None:
    """With labels across the columns, the corner above says what all the cells hold."""
    header = find_pivot_header(sheet)
    above = sheet.rows.get(header.first_row - 1, [])[:3] if header else []
    return next((text_of(cell) for cell in above if summary_in(cell) and cell not in table.header), None)


def _spelt_out(cut: Cut, caption: str | None) -> Iterator[str]:
    """Each header, with what the row above adds to it."""
    counts = (summary := summary_in(caption)) is not None and summary.function == "count"
    group = ""
    for name, column in zip(cut.table.header, cut.table.column_numbers, strict=True):
        above = text_of(cut.grid.get(cut.header.first_row - 1, column))
        own = cut.grid.get(cut.header.last_row, column)
        group = above or group
        if caption and (is_grand_total(name) or name == "Total"):
            yield caption
        elif counts and column != cut.table.column_numbers[0] and not field_of(name):
            yield f"Count of {name}"
        elif own is None and summary_in(above):
            yield above
        elif (summary := summary_in(own)) and cut.header.cells.count(own) > 1:
            yield group if field_of(summary.source) in _MERIT else f"{group} ({own})"
        else:
            yield name


def _standing_for(summaries: dict[int, Summary]) -> list[int]:
    """For each field of the source, the column that stands for it. A count never does."""
    order = list(_FUNCTIONS)
    best: dict[str, int] = {}
    for column in sorted(summaries, key=lambda column: order.index(summaries[column].function)):
        if summaries[column].function != "count":
            best.setdefault(summaries[column].source, column)
    # Without a field's name, "Average of" is all that shows a lone column to be the score.
    is_alone = len({source for source in best if field_of(source) in ("", "reviewers", *_MERIT)}) == 1
    return [column for source, column in best.items() if field_of(source) not in ("", "reviewers") or not is_alone]


def _counts(table: Table, summaries: dict[int, Summary], total: int, is_crossed: bool) -> list[float | None]:
    """How many marks each row's sum is of, as far as the table shows."""
    if is_crossed:
        return [sum(map(is_figure, row[1:total])) or None for row in table.rows]
    counted = [column for column, summary in summaries.items() if summary.function == "count"]
    return [number_in(cell) for cell in table.column(counted[0])] if counted else []


def _with_average(table: Table, total: int, counts: list[float | None]) -> Table:
    """A sum favours whoever had more reviewers. If they differ, the average is put before it."""
    if len({count for row, count in zip(table.rows, counts, strict=False) if count and not is_grand_total(row[0])}) < 2:
        return table
    sums = map(number_in, table.column(total))
    means: list[Cell] = [None if s is None or not count else s / count for s, count in zip(sums, counts, strict=True)]
    name = table.header[total]
    table = replace(table, header=distinct([f"Total {name}" if c == total else h for c, h in enumerate(table.header)]))
    table = table.with_column(f"Average {name}", means)
    last = len(table.header) - 1
    table = replace(table, column_numbers=(*table.column_numbers[:last], table.column_numbers[total]))
    return table.with_columns([*range(total), last, *range(total, last)])

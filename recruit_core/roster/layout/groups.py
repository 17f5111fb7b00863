"""Rows that stand for groups of people, as a pivot table has them. Their labels move into columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import repeat

from recruit_core.phrases import listed
from recruit_core.roster.cells import Cell, quoted, samples, text_of
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.grid import PLAIN
from recruit_core.roster.layout import subtotals
from recruit_core.roster.layout.across import are_the_candidates
from recruit_core.roster.layout.cutting import Cut
from recruit_core.roster.layout.labels import are_most, is_figure, is_full_name
from recruit_core.roster.layout.markings import MARKED, is_status
from recruit_core.roster.layout.pivots import is_blank_label, is_grand_total
from recruit_core.roster.layout.rows import is_total, numbered
from recruit_core.roster.layout.subtotals import Nesting
from recruit_core.roster.questions import Question
from recruit_core.roster.table import Table, distinct

_SUBTOTAL = re.compile(
    r"(.+?) (?:(?:sub)?total|result|average|ergebnis|totaal|(?:average|sum|count) of .+)|total (.+)", re.IGNORECASE
)
_MOST_ROWS = 500
"""A longer table is searched for subtotals only if its headers are those of a pivot table."""
_MOST_LABEL_COLUMNS = 4
_MOST_NAMED = 10


def without_groups(cut: Cut, is_pivot: bool, answers: Mapping[str, str]) -> Cut:
    """The table with a row for each person or review, and the labels of their groups beside them."""
    table = cut.table
    if len(table.rows) < 3 or (len(table.rows) > _MOST_ROWS and not is_pivot):
        return cut
    texts = _label_columns(table, is_pivot)
    if texts == 1:
        return _from_one_column(cut, is_pivot, answers)
    return _from_several_columns(cut, texts, is_pivot) if texts > 1 else cut


def _holds_figures(table: Table, column: int) -> bool:
    return are_most(map(is_figure, table.filled(column, 40)))


def _label_columns(table: Table, is_pivot: bool) -> int:
    """How many columns of labels stand before the first of figures."""
    # A pivot table starts with labels, even if they are numbers.
    columns = range(int(is_pivot), min(len(table.header), _MOST_LABEL_COLUMNS + 1))
    return next((c for c in columns if _holds_figures(table, c) and field_of(table.header[c]) != "id"), 0)


def _totalled(label: Cell, groups: set[Cell]) -> Cell:
    """The group of which a label such as "Ecology Total" is the subtotal; None if it is no such label."""
    found = _SUBTOTAL.fullmatch(label) if isinstance(label, str) else None
    return group if found and (group := found[1] or found[2]) in groups else None


def _from_several_columns(cut: Cut, texts: int, is_pivot: bool) -> Cut:
    """In outline and tabular form each level has a column, and a label is written only where it changes."""
    table = cut.table
    inner = texts - 1
    groups = {cell for row in table.rows for cell in row[:inner]}
    totals = {k for k, row in enumerate(table.rows) if any(_totalled(cell, groups) for cell in row[:inner])}
    headings = {k for k in range(len(table.rows) - 1) if _is_a_heading(table.rows[k], table.rows[k + 1], texts)}
    is_outline = 0 in headings and all(row[0] is None or row[inner] is None for row in table.rows)
    if not is_pivot and not totals and not (is_outline and any(map(is_figure, table.rows[0][texts:]))):
        return cut
    dropped = totals | (headings if is_pivot or is_outline else set())
    rows = list(table.rows)
    for index in range(1, len(rows)):
        # Only the blanks before a row's first label stand for the labels above.
        first = next((c for c in range(texts) if rows[index][c] is not None), 0)
        rows[index] = (*rows[index - 1][:first], *rows[index][first:])
    kept = [k for k, row in enumerate(rows) if k not in dropped and not _is_nobody(table, row, texts)]
    rows = [tuple(None if is_blank_label(cell) else cell for cell in row) for row in rows]
    notices = (
        (f"{numbered(table, sorted(dropped))} skipped as the subtotal or the heading of a group.",) if dropped else ()
    )
    table = replace(table, header=_with_area_named(table.header, texts), rows=tuple(rows))
    return replace(cut, table=table.with_rows(kept), notices=(*cut.notices, *notices))


def _with_area_named(header: tuple[str, ...], texts: int) -> tuple[str, ...]:
    """The level above the people is their area, if its header says nothing else."""
    fields = list(map(field_of, header))
    people = next((column for column in range(texts) if fields[column] in NAMING), 0)
    if not people or fields[people - 1] or "area" in fields:
        return header
    return distinct([f"Area ({name})" if column == people - 1 else name for column, name in enumerate(header)])


def _is_a_heading(row: Sequence[Cell], below: Sequence[Cell], texts: int) -> bool:
    """Whether a row's labels stop short, and the next row's go on from there."""
    depth, next_depth = (max((c for c in range(texts) if own[c] is not None), default=-1) for own in (row, below))
    return 0 <= depth < next_depth and all(below[c] in (None, row[c]) or row[c] is None for c in range(depth + 1))


def _is_nobody(table: Table, row: Sequence[Cell], texts: int) -> bool:
    """Whether a row is the grand total, or stands for the empty rows of the source."""
    names = [row[c] for c in range(texts) if field_of(table.header[c]) in NAMING]
    return is_grand_total(row[0]) or all(map(is_blank_label, names or row[:texts]))


def _from_one_column(cut: Cut, is_pivot: bool, answers: Mapping[str, str]) -> Cut:
    """In compact form all levels share the first column."""
    table = cut.table
    groups = set(table.column(0))
    totalled: set[Cell] = {group for label in groups if (group := _totalled(label, groups))}
    rows = [k for k, row in enumerate(table.rows) if not _is_a_total(row[0], groups)]
    # A row without a label may be a person whose name is missing, which must not pass in silence.
    has_nameless = any(row[0] is None and any(map(is_figure, row)) for row in table.rows[: max(rows, default=0)])
    body = table.with_rows(rows)
    nesting = None
    if len(rows) > 2 and not has_nameless:
        nesting = _find_nesting(replace(cut, table=body), totalled, is_pivot)
    if nesting is None and not totalled and (nesting := _above_totals(table)):
        body = table.with_rows(range(max(nesting.paths) + 2))
    if nesting is None:
        people = [k for k, row in enumerate(table.rows) if not (is_pivot and _is_nobody(table, row, 1))]
        return replace(cut, table=table.with_rows(people))
    heads = [k for k in range(len(body.rows)) if k not in nesting.paths]
    named = listed([quoted(label) for label in dict.fromkeys(body.rows[k][0] for k in heads)], _MOST_NAMED)
    questions = cut.questions
    choices = {"groups": "Yes: they are groups", "people": "No: they are people"}
    if not nesting.is_sure and answers.get("subtotals") == "people":
        return cut
    if not nesting.is_sure and answers.get("subtotals") not in choices:
        where = body.address(heads[0], 0)
        text = f"The rows of {named} seem to be subtotals of the rows beside them. See {where}. Are they groups?"
        questions += (Question.of("subtotals", text, where, (), choices, "groups"),)
    notice = f"{numbered(body, heads)} read as the subtotal or the heading of a group, and not as a row of its own."
    return _with_levels(replace(cut, table=body, notices=(*cut.notices, notice), questions=questions), nesting, answers)


def _is_a_total(label: Cell, groups: set[Cell]) -> bool:
    return label is None or is_grand_total(label) or is_total(text_of(label)) or bool(_totalled(label, groups))


def _above_totals(table: Table) -> Nesting | None:
    """The nesting in which each group has no heading, and ends with a row such as "Ecology Total"."""
    paths: dict[int, tuple[Cell, ...]] = {}
    waiting: list[int] = []
    for row, label in enumerate(table.column(0)):
        found = _SUBTOTAL.fullmatch(text_of(label))
        if found and found[1] and is_total(text_of(label)) and waiting:
            paths |= {member: (found[1], table.rows[member][0]) for member in waiting}
            waiting = []
        elif not is_total(text_of(label)):
            waiting.append(row)
    return Nesting(paths) if not waiting and len({path[0] for path in paths.values()}) > 1 else None


def _find_nesting(cut: Cut, totalled: set[Cell], is_pivot: bool) -> Nesting | None:
    table = cut.table
    labels = table.column(0)
    is_bare = [not any(map(is_figure, row[1:])) for row in table.rows]
    # Outside a pivot table, a heading without figures is left to be read as a status, a year or a note.
    if not table.is_turned and (is_pivot or not is_bare[0]):
        looks = cut.grid.looks()
        indents = [looks.get(table.place(row, 0), PLAIN).indent for row in range(len(labels))]
        is_nested = indents[0] == min(indents) and (is_pivot or 1 < indents.count(indents[0]) <= len(labels) / 2)
        if is_nested and (nesting := subtotals.by_depths(labels, indents, is_sure=is_pivot)):
            return nesting
    if totalled and (nesting := subtotals.by_headings(labels, [label in totalled for label in labels])):
        return nesting
    bare = [label for label, has_none in zip(labels, is_bare, strict=True) if has_none]
    if is_pivot and is_bare[0] and len(bare) > 1 and not are_most(map(is_full_name, bare)):
        return subtotals.by_headings(labels, is_bare, is_sure=False)
    # The row for the blanks of the source comes last, and is in no group.
    rows = table.rows[:-1] if is_bare[-1] and is_blank_label(labels[-1]) else table.rows
    return subtotals.by_figures(labels[: len(rows)], subtotals.figures_in(rows), is_pivot)


def _with_levels(cut: Cut, nesting: Nesting, answers: Mapping[str, str]) -> Cut:
    """The first column gets the people's names, and each other level a column of its own."""
    depth = max(map(len, nesting.paths.values()))
    paths: dict[int, list[Cell]] = {}
    for row, path in nesting.paths.items():
        missing_levels = depth - len(path)
        labels = [None if is_blank_label(label) else label for label in path]
        paths[row] = [*repeat(None, missing_levels), *labels]
    level, questions = _level_of_people(list(paths.values()), answers)
    paths = {row: path for row, path in paths.items() if path[level] is not None}
    table = cut.table.with_rows(list(paths))
    names = [path[level] for path in paths.values()]
    table = table.with_cells(0, dict(enumerate(names)))
    if field_of(table.header[0]) not in NAMING:
        table = replace(table, header=distinct(["Name", *table.header[1:]]))
    for other in (other for other in reversed(range(depth)) if other != level):
        labels = [path[other] for path in paths.values()]
        table = table.with_column(_header_for(labels, names, table), labels)
    return replace(cut, table=table, questions=(*cut.questions, *questions))


def _level_of_people(paths: list[list[Cell]], answers: Mapping[str, str]) -> tuple[int, list[Question]]:
    """The innermost level, unless its labels come again in other groups: then they may be reviewers or areas."""
    inner = len(paths[0]) - 1
    outers, inners = (list(dict.fromkeys(filter(None, (path[k] for path in paths)))) for k in (inner - 1, inner))
    if 4 * len(inners) > 3 * len(paths):
        return inner, []
    levels = {"inner": inner, "outer": inner - 1}
    if answers.get("pivot") in levels:
        return levels[answers["pivot"]], []
    likely = "inner" if are_the_candidates(inners, outers) else "outer"
    shown = {"inner": ", ".join(samples(inners, 2)), "outer": ", ".join(samples(outers, 2))}
    text = f"The pivot table lists {shown['inner']} under each of {shown['outer']}. Which are the candidates?"
    choices = {choice: f"{names} and the like" for choice, names in shown.items()}
    return levels[likely], [Question.of("pivot", text, "the labels of the rows", (), choices, likely)]


def _header_for(labels: list[Cell], names: list[Cell], table: Table) -> str:
    """What a level's labels are to the people: their reviewers, their status or their area."""
    if len(set(zip(names, labels, strict=True))) - len(set(names)) > len(set(names)) / 4:
        return "Reviewed by"
    if any(is_status(text_of(label)) for label in set(labels) - {None}):
        return MARKED
    return "Heading" if "area" in map(field_of, table.header) else "Area"

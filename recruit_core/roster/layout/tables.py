"""From one sheet to its table of people."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from recruit_core import checks
from recruit_core.roster.cells import Cell, folded, letters, quoted, samples, text_of
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.seasons import year_in
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout import legends, markings, shaping
from recruit_core.roster.layout.blocks import blocks, without_tally
from recruit_core.roster.layout.colours import read_colours
from recruit_core.roster.layout.cutting import Cut
from recruit_core.roster.layout.finding import Header, cut_table, find_header
from recruit_core.roster.layout.keys import ColourKey, find_key
from recruit_core.roster.layout.pivots import find_pivot_header, without_summary
from recruit_core.roster.layout.rows import candidate_rows
from recruit_core.roster.mapping import Given, map_columns
from recruit_core.roster.questions import Question
from recruit_core.roster.table import Columns, Table, columns_of, stacked


@dataclass(frozen=True)
class Wishes:
    """What the user said about the layout; `kept` and `ignored` are those of `map_columns`.

    A `plain` table is one that the planner wrote, so no meaning is sought in its looks.
    """

    header_row: int | None
    given: Given
    skip_rows: Collection[int]
    answers: Mapping[str, str]
    kept: Given
    ignored: Collection[str] = ()
    plain: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "given", dict(checks.pairs(self.given, "columns")))
        object.__setattr__(self, "skip_rows", checks.listing(self.skip_rows))

    def columns(self, table: Table) -> tuple[Columns, list[str]]:
        """The table's columns. A kept one that the table lacks is looked for afresh."""
        present = {field: names for field, names in self.kept.items() if set(names or ()) <= set(table.header)}
        return map_columns(table, self.given, present, self.ignored)


@dataclass(frozen=True)
class FoundTable:
    """A table, with the name of its sheet or its title. `scale` quotes a note which says that a low score is good.

    It names its `sheets` if it was joined from several, which stand or fall together.
    """

    label: str
    table: Table
    columns: Columns
    about_columns: tuple[str, ...]
    notices: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    scale: str = ""
    title: str = ""
    sheets: tuple[str, ...] = ()
    is_pivot: bool = False
    is_headless: bool = False

    @property
    def labels(self) -> tuple[str, ...]:
        """The names of all its sheets."""
        return self.sheets or (self.label,)

    @property
    def year(self) -> int | None:
        """The year in its sheet's name, or else in its title."""
        return year_in(self.label) or year_in(self.title)

    @property
    def completeness(self) -> int:
        """2 for a table that could be planned with, 1 if it lacks scores or chances, and 0 if both."""
        present = {field for field, found in self.columns.items() if found}
        if "outcomes" in present or present >= set(THREE_POINTS):
            return 2 * bool(self.table.rows)
        return (bool(present & set(SCORE_SOURCES)) + ("probability" in present)) * bool(self.table.rows)

    @cached_property
    def people(self) -> list[str]:
        """Each row's name, or else its ID."""
        named = columns_of(self.columns, NAMING[1:]) or self.columns.get("id", ())
        return [" ".join(text_of(row[column]) for column in named) for row in self.table.rows] if named else []

    def shares_people(self, other: "FoundTable") -> bool:
        """Whether most of the smaller table's people are in both."""
        mine, theirs = set(map(folded, self.people)), set(map(folded, other.people))
        return 2 * len(mine & theirs) > min(len(mine), len(theirs))


def find_table(grid: Grid, label: str, wishes: Wishes, shared_key: ColourKey | None = None) -> FoundTable:
    """The sheet's table; or its tables, one under another. `shared_key` explains colours if the sheet does not."""
    if wishes.plain:
        header = find_header(grid, wishes.header_row)
        found = _one_table(Cut(cut_table(grid, header), grid, header), wishes)
        return replace(found, label=label, title=found.label, notices=(*grid.notices, *found.notices))
    scale = legends.scale_in_notes(grid)
    key = find_key(grid)
    if key and (rest := grid.without(key.places)).rows:
        grid = rest
    grid, about_summary = without_summary(grid) if wishes.header_row is None else (grid, [])
    cut, questions = shaping.cut_across(grid, wishes.skip_rows, wishes.answers)
    found = _one_table(cut, replace(wishes, skip_rows=())) if cut else _down_the_rows(grid, label, wishes)
    if key := key or shared_key:
        found = _with_colours(found, grid, key, wishes)
    return replace(
        found,
        label=label,
        title=found.label,
        notices=(*grid.notices, *about_summary, *found.notices),
        questions=(*questions, *found.questions),
        scale=scale,
    )


def _down_the_rows(grid: Grid, label: str, wishes: Wishes) -> FoundTable:
    """The table of a sheet that has its people in rows."""
    if wishes.header_row is not None:
        header = find_header(grid, wishes.header_row)
    else:
        header = find_pivot_header(grid) or find_header(grid)
        # The order of those who have declined is no ranking.
        is_ranked = not markings.is_status(label or "-")
        if cut := shaping.cut_without_header(grid, header, wishes.answers, is_ranked):
            return _one_table(cut, wishes)
    grid, header, notices = without_tally(grid, header)
    cuts = [shaping.cut_under(*part, wishes.answers) for part in blocks(grid, header)]
    tables = [_one_table(cut, wishes if k == 0 else replace(wishes, skip_rows=())) for k, cut in enumerate(cuts)]
    found = tables[0]
    if tables[1:] and tables[0].shares_people(tables[1]):
        found = _one_table(shaping.cut_under(grid, header, wishes.answers), wishes)
    elif tables[1:]:
        found = _side_by_side(tables, header, wishes)
    return replace(found, notices=(*notices, *found.notices))


def _side_by_side(tables: list[FoundTable], header: Header, wishes: Wishes) -> FoundTable:
    choices = {"all": "All of them, as one roster", "first": "Only the first"}
    found = tables[0] if wishes.answers.get("tables") == "first" else together(tables, wishes, on_sheets=False)
    if wishes.answers.get("tables") in choices:
        return found
    where = f"{letters(tables[1].table.column_numbers[0])}{header.last_row}"
    count = "two" if len(tables) == 2 else len(tables)
    text = f"There are {count} tables side by side; the second table starts at {where}. Which should be read?"
    shown = tuple(", ".join(samples(table.people, 2)) for table in tables[:4])
    return replace(found, questions=(Question.of("tables", text, where, shown, choices, "all"), *found.questions))


def _with_colours(found: FoundTable, grid: Grid, key: ColourKey, wishes: Wishes) -> FoundTable:
    marks, notices, questions = read_colours(found.table, found.columns, grid.looks(), key, wishes.answers)
    found = replace(found, notices=(*found.notices, *notices), questions=(*found.questions, *questions))
    if not marks:
        return found
    table = markings.with_marks(found.table, marks)
    columns, about_columns = wishes.columns(table)
    return replace(found, table=table, columns=columns, about_columns=tuple(about_columns))


def together(tables: Sequence[FoundTable], wishes: Wishes, *, on_sheets: bool) -> FoundTable:
    """The tables as one. Their labels become a column: of statuses, of reviewers, or else of areas."""
    aligned = [_aligned(found, tables[0]) for found in tables]
    table = stacked(aligned, [found.label if on_sheets else "" for found in tables])
    labels = [found.label for found in tables]
    if any(label and markings.is_status(label) for label in labels):
        name, labels = markings.MARKED, [label if label and markings.is_status(label) else "" for label in labels]
    elif tables[0].shares_people(tables[1]):
        name = "Reviewed by"
    else:
        name = "Area" if "area" not in map(field_of, table.header) else "Sheet" if on_sheets else "Table"
    if any(labels):
        cells: list[Cell] = [
            label or None for label, found in zip(labels, tables, strict=True) for _ in found.table.rows
        ]
        table = table.with_column(name, cells)
    notices = [
        f"{quoted(found.label)}: {notice}" if found.label else notice for found in tables for notice in found.notices
    ]
    columns, about = wishes.columns(table)
    scale = next((found.scale for found in tables if found.scale), "")
    questions = {question.key: question for found in tables for question in found.questions}
    return FoundTable("", table, columns, tuple(about), tuple(notices), tuple(questions.values()), scale)


def _aligned(found: FoundTable, model: FoundTable) -> Table:
    """The table under the first one's headers, where it has others for the same field."""
    header = list(found.table.header)
    for field, columns in found.columns.items():
        if len(columns) == 1 == len(others := model.columns.get(field, ())) and field != "status":
            name = model.table.header[others[0]]
            header[columns[0]] = header[columns[0]] if name in header else name
    return replace(found.table, header=tuple(header))


def _one_table(cut: Cut, wishes: Wishes) -> FoundTable:
    table = cut.table
    columns, about_columns = wishes.columns(table)
    table, about_marks = (table, []) if wishes.plain else markings.with_markings(table, columns, cut.grid, cut.header)
    skipped = {index for index, number in enumerate(table.row_numbers) if number in wishes.skip_rows}
    kept, about_rows = candidate_rows(table, columns, skipped, cut.grid.hidden_rows)
    if about_marks or len(kept.rows) < len(table.rows):
        # Totals and repeated headers may have hidden what a column holds.
        columns, about_columns = wishes.columns(kept)
    return FoundTable(
        markings.title(cut.grid, cut.header),
        kept,
        columns,
        tuple(about_columns),
        (*cut.notices, *about_marks, *about_rows),
        cut.questions,
        is_pivot=cut.is_pivot,
        is_headless=cut.is_headless,
    )

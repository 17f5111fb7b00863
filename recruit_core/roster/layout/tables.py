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
from recruit_core.roster.layout import legends, markings
from recruit_core.roster.layout.blocks import blocks, without_tally
from recruit_core.roster.layout.finding import Header, cut_table, find_header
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
    """A table, with the name of its sheet or its title. `scale` quotes a note which says that a low score is good."""

    label: str
    table: Table
    columns: Columns
    about_columns: tuple[str, ...]
    notices: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    scale: str = ""
    title: str = ""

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


def find_table(grid: Grid, label: str, wishes: Wishes) -> FoundTable:
    """The sheet's table; or its tables, one under another."""
    header = find_header(grid, wishes.header_row)
    grid, header = (grid, header) if wishes.plain else without_tally(grid, header)
    parts = [(grid, header)] if wishes.plain else blocks(grid, header)
    tables = [_one_table(*part, wishes if k == 0 else replace(wishes, skip_rows=())) for k, part in enumerate(parts)]
    found, questions = tables[0], []
    if tables[1:] and tables[0].shares_people(tables[1]):
        found = _one_table(grid, header, wishes)
    elif tables[1:]:
        choices = {"all": "All of them, as one roster", "first": "Only the first"}
        if wishes.answers.get("tables") != "first":
            found = together(tables, wishes, on_sheets=False)
        if wishes.answers.get("tables") not in choices:
            where = f"{letters(tables[1].table.column_numbers[0])}{header.last_row}"
            count = "two" if len(tables) == 2 else len(tables)
            text = f"There are {count} tables side by side; the second table starts at {where}. Which should be read?"
            shown = tuple(", ".join(samples(table.people, 2)) for table in tables[:4])
            questions = [Question.of("tables", text, where, shown, choices, "all")]
    scale = "" if wishes.plain else legends.scale_in_notes(grid)
    questions += [] if wishes.plain or "colours" in wishes.answers else legends.colour_questions(grid)
    return replace(
        found,
        label=label,
        title=found.label,
        notices=(*grid.notices, *found.notices),
        questions=tuple(questions),
        scale=scale,
    )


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


def _one_table(grid: Grid, header: Header, wishes: Wishes) -> FoundTable:
    table = cut_table(grid, header)
    columns, about_columns = wishes.columns(table)
    table, about_marks = (table, []) if wishes.plain else markings.with_markings(table, columns, grid, header)
    skipped = {index for index, number in enumerate(table.row_numbers) if number in wishes.skip_rows}
    kept, about_rows = candidate_rows(table, columns, skipped, grid.hidden_rows)
    if about_marks or len(kept.rows) < len(table.rows):
        # Totals and repeated headers may have hidden what a column holds.
        columns, about_columns = wishes.columns(kept)
    return FoundTable(markings.title(grid, header), kept, columns, tuple(about_columns), (*about_marks, *about_rows))

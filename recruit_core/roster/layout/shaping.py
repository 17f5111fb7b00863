"""Cutting a table out of its sheet so that it has a row for each candidate or review, whatever its layout."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from recruit_core.roster.columns import recognised
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout import headless, pivots, responses, turning
from recruit_core.roster.layout.across import find_across
from recruit_core.roster.layout.ballots import find_ballots
from recruit_core.roster.layout.cutting import ACROSS, NO_HEADER, Cut
from recruit_core.roster.layout.finding import Header, cut_table
from recruit_core.roster.layout.forms import find_form
from recruit_core.roster.layout.groups import without_groups
from recruit_core.roster.layout.labels import is_figure, is_full_name
from recruit_core.roster.questions import Question
from recruit_core.roster.table import Table


def cut_across(grid: Grid, skip_rows: Collection[int], answers: Mapping[str, str]) -> tuple[Cut | None, list[Question]]:
    """The turned table if the candidates are across the columns, and the question about that unless it is answered."""
    answer = answers.get(ACROSS)
    if skip_rows:
        grid = replace(grid, rows={number: row for number, row in grid.rows.items() if number not in skip_rows})
    if answer == turning.UNTURNED or not grid.rows:
        return None, []
    cut = None
    if found := find_ballots(grid) or find_form(grid):
        question = responses.ask_about(found)
        cut = responses.as_reviews(grid, found)
    elif across := find_across(grid):
        question = turning.ask_about(grid, across)
        if across.is_likely or answer == turning.TURNED:
            cut = _flattened(turning.turn(grid, across), grid, answers)
    else:
        return None, []
    return cut, [] if answer == turning.TURNED else [question]


def cut_without_header(grid: Grid, header: Header, answers: Mapping[str, str], is_ranked: bool) -> Cut | None:
    """The list, if it has no header. For `is_ranked`, see `name_columns`."""
    first = headless.find_first_person(grid, header)
    if first is None:
        return None
    if answers.get(NO_HEADER) == headless.FIRST_ROW:
        return cut_under(grid, Header(grid.rows[first], first, first), answers)
    cut = headless.name_columns(grid, first, is_ranked)
    return replace(cut, questions=()) if answers.get(NO_HEADER) == headless.NONE else cut


def cut_under(grid: Grid, header: Header, answers: Mapping[str, str]) -> Cut:
    """The table under a header, without subtotals or a pivot table's own words."""
    return _flattened(Cut(cut_table(grid, header), grid, header), grid, answers)


def say_causes(table: Table, questions: Sequence[Question]) -> list[str]:
    """What a refusal should add, if the table's layout may be the true cause."""
    doubts = [question.summary for question in questions if question.key in (ACROSS, NO_HEADER)]
    looks_like_a_person = is_full_name(table.header[0]) or any(map(is_figure, table.header))
    if doubts or recognised(table.header) or not looks_like_a_person:
        return doubts
    return ["The file may have no header. Add a first row of column names, with a row for each candidate under it."]


def _flattened(cut: Cut, sheet: Grid, answers: Mapping[str, str]) -> Cut:
    is_pivot = pivots.is_pivot(cut.table, sheet)
    cut = without_groups(cut, is_pivot, answers)
    return replace(pivots.with_plain_headers(cut, sheet), is_pivot=True) if is_pivot else cut

"""A list that has no header. Its columns are named by what they hold."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise

from recruit_core.phrases import listed
from recruit_core.roster.cells import Cell, letters, quoted, text_of, words
from recruit_core.roster.choosing.score_columns import ROUNDED_BY, SAME_SCALE
from recruit_core.roster.columns import field_of, meaning, recognised
from recruit_core.roster.fields.people import NAMING, name_key
from recruit_core.roster.fields.ratings import is_none_yet, is_rating
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.cutting import NO_HEADER, Cut
from recruit_core.roster.layout.finding import Header, cut_table
from recruit_core.roster.layout.labels import are_most, could_be_a_name, is_figure, is_full_name, number_in
from recruit_core.roster.questions import Question
from recruit_core.roster.rules import CHANCE_WORDS
from recruit_core.roster.status.columns import is_news
from recruit_core.roster.status.phrases import Kind, understood
from recruit_core.roster.table import Table, distinct

NONE = "none"
"""The answer that there is no header."""
FIRST_ROW = "first"
"""The answer that the first row is the header after all."""

_MOST_TITLES = 6
_ROWS_JUDGED = 30
_NUMBERED = re.compile(r"[#=]?(\d{1,5})(?:st|nd|rd|th)?\s*[-–—.):=]*\s*(?<=\W)([^\W\d].*)")
_SCORED = re.compile(r"([^\W\d]\D{0,80}?)(?: [-–—] |: | \(| (?=\d+[.,]\d))(\d+(?:[.,]\d+)?)\)?")
_BULLETS = "•·*-– "
_PLACE = re.compile(r"[#=T]?(\d{1,5})(st|nd|rd|th|[.)=])?")
_CODE = re.compile(r"\d{5,}|[A-Za-z]{1,4}[-_]?\d[\d-]+")
_FEWEST_TO_SHOW_AN_ORDER = 5
_HIGHEST_FIRST_PLACE = 3
"""Those at the top of a list may have been taken off it."""


def find_first_person(grid: Grid, header: Header) -> int | None:
    """The first row of a list that has no header; None if the `header` that was found may be one."""
    if _is_surely_a_header(header.cells):
        return None
    numbers = list(islice(grid.rows, _MOST_TITLES + _ROWS_JUDGED))
    for place, number in enumerate(numbers[:_MOST_TITLES]):
        row = grid.rows[number]
        below = [grid.rows[other] for other in numbers[place + 1 :]]
        if _heads_figures(row, below):
            break
        wide = [other for other in below if _width(other) > 1]
        if _is_like_the_rest(row, below) and not (wide and _heads_figures(wide[0], wide[1:])):
            return number
        if _width(row) > 1 and are_most(_width(other) <= _width(row) for other in below):
            break
    return None


def _heads_figures(row: list[Cell], below: list[list[Cell]]) -> bool:
    """Whether a row names nobody in full, and has a word above a column of figures other than the first."""
    texts = [
        column for column, cell in enumerate(row) if column and cell and not is_figure(cell) and not is_none_yet(cell)
    ]
    heads = any(are_most(is_figure(other[column]) for other in below if column < len(other)) for column in texts)
    return heads and not is_full_name(row[0])


def _width(row: list[Cell]) -> int:
    return len(row) - row.count(None)


def _is_surely_a_header(cells: list[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str) and not could_be_a_name(cell)]
    if any(field_of(text) in NAMING for text in texts):
        return True
    return recognised(texts) > 1 and not any(map(is_figure, cells))


def _is_like_the_rest(row: list[Cell], below: list[list[Cell]]) -> bool:
    """Whether a row names someone, and has in each column the kind of cell that the rows under it have."""
    if not below or 2 * sum(_width(other) > _width(row) + 1 for other in below) > len(below):
        return False
    has_a_name = False
    has_an_id = False
    for column, cell in enumerate(row):
        others = [other[column] for other in below if column < len(other) and other[column] is not None]
        if cell is None or not others or is_none_yet(cell):
            continue
        if is_figure(cell) != are_most(is_figure(other) for other in others if not is_none_yet(other)):
            return False
        names = list(map(_without_number, others))
        has_an_id |= all(_CODE.fullmatch(text_of(own)) for own in (cell, *others))
        if are_most(map(could_be_a_name, names)) and len(set(names)) > len(names) / 2 and not has_a_name:
            name = _without_number(cell)
            if not (could_be_a_name(name) or any(map(is_figure, row))) or _is_a_heading(row, name, names):
                return False
            has_a_name = True
    is_alone = _width(row) == 1 and (any(map(is_full_name, row)) or not are_most(_width(other) > 1 for other in below))
    if has_an_id and not has_a_name:
        return _width(row) > 1
    return has_a_name and (is_alone or any(map(is_figure, row)) or _has_the_same_words(row, below))


def _is_a_heading(row: list[Cell], name: Cell, names: list[Cell]) -> bool:
    """One word above full names is a header, as "Bewerber" is, unless figures beside it show otherwise."""
    if is_full_name(name) or not all(map(is_full_name, names)):
        return False
    figures = [number_in(cell) for cell in row if is_figure(cell)]
    are_labels = len(figures) > 1 and all(a is not None and b == a + 1 for a, b in pairwise(figures))
    return not figures or are_labels


def _has_the_same_words(row: list[Cell], below: list[list[Cell]]) -> bool:
    """In a list without figures: whether the row has a whole name, or a cell that comes again in its column."""
    comes_again = any(cell is not None and cell in other[c : c + 1] for c, cell in enumerate(row) for other in below)
    is_of_a_name = any(map(is_full_name, row)) or (len(row) == 2 and all(map(could_be_a_name, row)))
    return _width(row) > 1 and not recognised(row) and (comes_again or is_of_a_name)


def _without_number(cell: Cell) -> Cell:
    """A name without the place before it, or the score after it."""
    if not isinstance(cell, str):
        return cell
    name = found[2] if (found := _NUMBERED.fullmatch(cell)) else cell.lstrip(_BULLETS)
    return found[1] if (found := _SCORED.fullmatch(name)) else name


def name_columns(grid: Grid, first: int, is_ranked: bool) -> Cut:
    """The list from its `first` row on. If it `is_ranked` and has no marks or replies, its order gives the ranks."""
    width = max(len(row) for number, row in grid.rows.items() if number >= first)
    header = Header([None] * width, first - 1, first - 1)
    table = cut_table(grid, header)
    bulleted = {row: cell for row, cell in enumerate(table.column(0)) if isinstance(cell, str) and not is_figure(cell)}
    table = table.with_cells(
        0, {row: cell.lstrip(_BULLETS) or None for row, cell in bulleted.items() if cell[0] in _BULLETS}
    )
    table = _split(table, 0, _NUMBERED, name_part=2)
    table = _split(table, len(table.header) - 1, _SCORED, name_part=1)
    names = _names(table)
    meanings = [f"{letters(table.column_numbers[column])} as {name}" for column, name in sorted(names.items())]
    table = replace(table, header=distinct([names.get(column, old) for column, old in enumerate(table.header)]))
    said = f"Its columns were read by what they hold: {listed(meanings, 10)}."
    # A list of replies is no ranking, and as an update it must leave the scores alone.
    says_more = any(field_of(name) in ("score", "reviewers", "rank", "status") for name in names.values())
    if is_ranked and not says_more and not _is_alphabetical(table):
        table = table.with_column("Rank", [float(place) for place, _ in enumerate(table.rows, 1)])
        said += " The order of the rows was read as the ranking, best first."
    if titles := [quoted(next(filter(None, row), "")) for number, row in grid.rows.items() if number < first]:
        said += f" What stands above was taken for a title: {listed(titles)}."
    where = f"row {first}"
    shown = ", ".join(text_of(cell) for cell in grid.rows[first] if cell is not None)
    text = (
        f"The list seems to have no header: {where} holds {quoted(shown)}, and no column names. {said} Is that right?"
    )
    choices = {NONE: "Yes: there is no header", FIRST_ROW: f"No: {where} is the header"}
    question = Question.of(NO_HEADER, text, where, (), choices, NONE)
    return Cut(table, grid, header, (f"The list has no header. {said}",), (question,), is_headless=True)


def _split(table: Table, column: int, pattern: re.Pattern[str], name_part: int) -> Table:
    """The table with a column as two, if most of its cells match. Both have the address of the one.

    `name_part` is the group of the pattern that holds the name, to which a cell that does not match goes whole.
    """
    found = [pattern.fullmatch(text_of(cell)) for cell in table.column(column)]
    if not are_most(match is not None for match in found):
        return table
    table = table.with_columns([*range(column + 1), *range(column, len(table.header))])
    for part in (1, 2):
        cells = {row: match and match[part] for row, match in enumerate(found) if match or part != name_part}
        table = table.with_cells(column + part - 1, cells)
    return replace(table, header=distinct(list(table.header)))


def _names(table: Table) -> dict[int, str]:
    """The header of each column whose cells show what it holds."""
    cells = {c: [cell for cell in table.filled(c) if not is_none_yet(cell)] for c in range(len(table.header))}
    names = _naming({column: own for column, own in cells.items() if own})
    is_sorted_by_name = _is_alphabetical(replace(table, header=tuple(names.get(c, "") for c in cells)))
    marks = []
    for column, own in cells.items():
        kind = "" if column in names or not own else _kind(own)
        if kind == "Score":
            marks.append(column)
        elif kind and kind not in names.values() and not (kind == "Rank" and column == 0 and is_sorted_by_name):
            names[column] = kind
    chances = [column for column, name in names.items() if name == "Chance"]
    if chances and not marks and "Rank" not in names.values() and _falls(cells[chances[0]]):
        # A list is sorted by merit, and not by chance.
        marks = chances
    return names | _name_marks(table, marks)


def _naming(cells: dict[int, list[Cell]]) -> dict[int, str]:
    def is_of_names(own: list[Cell]) -> bool:
        return (
            are_most(map(could_be_a_name, own)) and len(set(own)) > len(own) / 2 and not are_most(map(is_rating, own))
        )

    found = [column for column, own in cells.items() if is_of_names(own)]
    if found[1:] and found[1] == found[0] + 1 and not any(are_most(map(is_full_name, cells[c])) for c in found[:2]):
        return {found[0]: "First name", found[1]: "Last name"}
    return dict.fromkeys(sorted(found, key=lambda c: not are_most(map(is_full_name, cells[c])))[:1], "Name")


def _kind(cells: list[Cell]) -> str:
    texts = list(map(text_of, cells))
    numbers = [number for cell in cells if (number := number_in(cell)) is not None]
    if _are_places(texts):
        return "Rank"
    if all(map(_CODE.fullmatch, texts)) and len(set(texts)) == len(texts):
        # Round sums are money.
        return "" if all(text.endswith("00") for text in texts) else "ID"
    if are_most(understood(text).kind is not Kind.UNKNOWN for text in texts) and any(map(is_news, set(texts))):
        return "Status"
    if are_most("@" in text for text in texts):
        return "Email"
    if are_most(text.endswith("%") or words(text) in CHANCE_WORDS for text in texts):
        return "Chance"
    if len(numbers) > len(cells) / 2 and min(numbers) >= 0 and max(numbers) <= 1:
        return "Chance" if any(0 < number < 1 for number in numbers) else ""
    is_a_tier = are_most(meaning(text) is None and words(text).startswith("tier ") for text in texts)
    return "Score" if is_a_tier or (are_most(map(is_rating, cells)) and max(numbers, default=0) < 1000) else ""


def _are_places(texts: list[str]) -> bool:
    """Whether they count up, with ties or gaps; or else are each of the numbers from 1 to the last."""
    found = [match for text in texts if (match := _PLACE.fullmatch(text))]
    places = [int(match[1]) for match in found]
    if 2 * len(found) <= len(texts) or min(places) > _HIGHEST_FIRST_PLACE:
        return False
    if places == sorted(places) and places[-1] > places[0]:
        return True
    # Marks that fall from 5 to 1 are in the order of merit, and so are no places.
    return sorted(places) == list(range(1, len(places) + 1)) and places != sorted(places, reverse=True)


def _name_marks(table: Table, marks: list[int]) -> dict[int, str]:
    """The first column of marks is the score, unless those beside it are on the same scale."""
    tops = {column: max(filter(None, map(number_in, table.filled(column))), default=0) for column in marks}
    if len(marks) > 2 and _sums_up(table, marks[:-1], marks[-1]):
        return {marks[-1]: "Score"}
    alike = [c for c in marks if tops[c] / SAME_SCALE <= tops[marks[0]] <= tops[c] * SAME_SCALE]
    if len(alike) > 1:
        return {column: f"Score {number}" for number, column in enumerate(alike, 1)}
    names = dict.fromkeys(marks[:1], "Score")
    if len(marks) == 2 and tops[marks[0]] <= 10 < tops[marks[1]] <= 100:
        names[marks[1]] = "Chance"
    return names


def _sums_up(table: Table, parts: list[int], whole: int) -> bool:
    """Whether a column is the sum or the mean of others."""

    def agrees(row: Sequence[Cell]) -> bool:
        given = [number for column in parts if (number := number_in(row[column])) is not None]
        total = number_in(row[whole]) or 0
        return bool(given) and min(abs(total - sum(given)), abs(total - sum(given) / len(given))) <= ROUNDED_BY

    return all(agrees(row) for row in table.rows[:_ROWS_JUDGED] if row[whole] is not None)


def _falls(cells: list[Cell]) -> bool:
    numbers = [number for cell in cells if (number := number_in(cell)) is not None]
    return len(set(numbers)) > 2 and numbers == sorted(numbers, reverse=True)


def _is_alphabetical(table: Table) -> bool:
    """Whether the list is sorted by given name or by surname, and is too long for that to be chance."""
    columns = [column for column, name in enumerate(table.header) if field_of(name) in NAMING[1:]]
    names = [name_key(" ".join(text_of(row[c]) for c in columns)).split() for row in table.rows[:_ROWS_JUDGED]]
    orders = ([name[part] for name in names if name] for part in (0, -1))
    return any(len(set(order)) >= _FEWEST_TO_SHOW_AN_ORDER and order == sorted(order) for order in orders)

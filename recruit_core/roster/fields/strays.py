"""Scores that may not be meant as typed: one off the scale, or a 0 that stands for "not read"."""

import re
from collections.abc import Collection, Iterable

from recruit_core.roster.cells import words
from recruit_core.roster.fields import scales
from recruit_core.roster.fields.reader import Reader, some

Values = list[float | None]

ZEROS_KEY = "zeros"
"""The key of the question whether 0 is a score."""


def settle_strays(reader: Reader, cells: dict[int, Values], tops: set[float | None], settled: Collection[int]) -> None:
    """Ask about values off the scale that a header states or the others keep to, but for zeros in `settled` columns."""
    table, written = reader.table, tops - {None}
    evident = scales.evident_range([value for values in cells.values() for value in values if value is not None])
    for column, values in cells.items():
        own = (0.0, max(filter(None, written))) if len(written) == 1 else None
        if not (ends := scales.stated_range(table.header[column]) or own or evident):
            continue
        strays = [row for row, value in enumerate(values) if value is not None and not ends[0] <= value <= ends[1]]
        strays = [row for row in strays if values[row] or column not in settled]
        if not strays:
            continue
        choices = {"typed": "Take it as typed", "blank": "Treat it as not yet scored"}
        if all(ends[0] <= (values[row] or 0) / 10 <= ends[1] and values[row] for row in strays):
            choices["tenth"] = f"The decimal point is missing: {(values[strays[0]] or 0) / 10:g}"
        text = (
            f"In {table.described(column)}, the scale runs from {ends[0]:g} to {ends[1]:g}, but "
            f"{some([f'{table.address(row, column)} holds {values[row]:g}' for row in strays], 3)}. What is meant?"
        )
        shown = [table.rows[row][column] for row in strays]
        key = _stray_key(table.header[column], (values[row] or 0 for row in strays))
        choice = reader.decide(key, text, (strays[0], column), choices, shown=shown)
        for row in strays if choice != "typed" else ():
            values[row] = (values[row] or 0) / 10 if choice == "tenth" else None


def settle_zeros(reader: Reader, cells: dict[int, Values]) -> set[int]:
    """Ask about zeros that are below the reviewers' scale, or far below every other score.

    Returns the columns whose zeros are settled by this, so that they need no question as values off the scale.
    """
    table = reader.table
    zeros = [(row, column) for column, values in cells.items() if 0 in values for row in _find_zeros(values)]
    starts = {column: _find_start(table.header[column]) for column in cells}
    stated = set(starts.values()) - {None}
    has_range = any(scales.stated_range(table.header[column]) for column in cells)
    has_reviews = len(cells) > 1 or len(reader.people) < len(table.rows)
    is_below = has_reviews and 1 in stated
    if is_below:
        # A header without a range shares that of the others.
        on_scale = {column for column, start in starts.items() if start == 1 or (start is None and stated == {1})}
        zeros = [(row, c) for row, c in zeros if c in on_scale and not _has_answer_on_zero(reader, c)]
    elif has_range and not has_reviews:
        return set()
    if not zeros:
        return set()
    others = [value for values in cells.values() for value in values if value]
    is_apart = not has_range and len(zeros) > 1 and len(others) > 3 and min(others) > max(1, max(others) / 3)
    if not (is_below or is_apart or ZEROS_KEY in reader.rules.answers or reader.assume(ZEROS_KEY)):
        return set()
    places = some([table.address(*place) for place in sorted(zeros)], 3)
    why = "far below all the others" if is_apart else "but the scale starts at 1"
    choices = {"score": "It is a real score", "blank": "Not yet scored"}
    choice = reader.decide(
        ZEROS_KEY,
        f"The score is 0 in {places}, {why}. What does 0 mean?",
        min(zeros),
        choices,
        likeliest="blank" if is_below else "score",
        shown=[0.0, *others],
        formerly="score",
    )
    for row, column in zeros if choice == "blank" else ():
        cells[column][row] = None
    return {column for _, column in zeros}


def _find_zeros(values: Values) -> list[int]:
    return [row for row, value in enumerate(values) if value == 0]


def _find_start(header: str) -> float | None:
    """The lowest number that a header allows. "Out of 5" does not say."""
    if ends := scales.stated_range(header):
        return ends[0] if ends[0] or "0" in re.findall(r"\d+", header) else None
    return 1 if scales.says_rank(header) else None


def _has_answer_on_zero(reader: Reader, column: int) -> bool:
    """Whether the user has answered about this column's 0 as a value off the scale, which is how it once was asked."""
    key = f"{_stray_key(reader.table.header[column], [0.0])} "
    return any(f"{answered} ".startswith(key) for answered in reader.rules.answers)


def _stray_key(header: str, slips: Iterable[float]) -> str:
    """The values are in the key, so that an answer does not pass to another slip in a later file."""
    return f"off the scale: {words(header)} {' '.join(f'{value:g}' for value in sorted(set(slips))[:5])}"

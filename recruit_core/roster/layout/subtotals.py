"""Which rows in one column of labels stand for groups: shown by indents, by the word Total, or by their figures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.layout.labels import are_most, is_full_name, number_in

Figures = list[list[float | None]]
"""For each column, the number in each row."""

Group = tuple[int, range]
"""The row of a subtotal, and the rows that it sums up."""

_MOST_ROWS_TRIED = 2_500
_MOST_SUMS_TRIED = 60_000
"""A table whose figures have shown no groups by then is taken to have none."""
_EXACT = 1e-6
_HIGHEST_MARK = 10
_FAR_ABOVE = 1.5
_CLOSE_DECIMALS = 3
_MOST_DECIMALS = 6


@dataclass(frozen=True)
class Nesting:
    """For each row that is no group's, its labels from the outermost in. Figures alone are not always `sure`."""

    paths: dict[int, tuple[Cell, ...]]
    is_sure: bool = True


def by_depths(labels: Sequence[Cell], depths: Sequence[int], is_sure: bool = True) -> Nesting | None:
    """The nesting in which each row belongs to the nearest above it that is less deep; None if all are as deep."""
    paths = {}
    open_groups: list[int] = []
    for row, depth in enumerate(depths):
        while open_groups and depths[open_groups[-1]] >= depth:
            open_groups.pop()
        open_groups.append(row)
        if row + 1 == len(depths) or depths[row + 1] <= depth:
            paths[row] = tuple(labels[k] for k in open_groups)
    return Nesting(paths, is_sure) if len(paths) < len(depths) else None


def by_headings(labels: Sequence[Cell], is_heading: Sequence[bool], is_sure: bool = True) -> Nesting | None:
    """The nesting under these headings. One that has another right under it is of a wider group."""
    depths = [0] * len(labels)
    for row in reversed(range(len(labels) - 1)):
        depths[row] = depths[row + 1] - 1 if is_heading[row] else 0
    return by_depths(labels, depths, is_sure) if is_heading[0] else None


def by_figures(labels: Sequence[Cell], figures: Figures, is_pivot: bool) -> Nesting | None:
    """The nesting in which some rows hold the means or the sums of the rows under them, or of those above."""
    if len(labels) > _MOST_ROWS_TRIED or not figures:
        return None
    found = []
    for find in (_by_arithmetic, _by_looks):
        for order in (list(range(len(labels))), list(reversed(range(len(labels))))):
            own = [labels[row] for row in order]
            if nesting := find(own, [[column[row] for row in order] for column in figures], is_pivot):
                paths = dict(sorted((order[row], path) for row, path in nesting.paths.items()))
                found.append(Nesting(paths, nesting.is_sure))
    # Rounded figures may hide one subtotal among the people, where its label gives it away.
    return min(found, key=_count_odd_labels, default=None)


def _count_odd_labels(nesting: Nesting) -> int:
    """How many of the innermost labels are no full names, where most are."""
    is_named = [is_full_name(path[-1]) for path in nesting.paths.values()]
    return is_named.count(False) if are_most(is_named) else 0


class _Sums:
    """One column's running sums, by which any run of rows is added up at once."""

    def __init__(self, numbers: list[float | None]) -> None:
        self.numbers = numbers
        self.totals = list(accumulate((number or 0.0 for number in numbers), initial=0.0))
        self.counts = list(accumulate((number is not None for number in numbers), initial=0))
        decimals = max(map(_decimals, set(numbers)))
        self.decimals = min(decimals, _MOST_DECIMALS)
        # Small whole numbers are marks, and are not rounded. Larger ones may be percentages.
        self.is_of_marks = not decimals and all(abs(number or 0) <= _HIGHEST_MARK for number in numbers)

    def agrees(self, group: Group, is_rounded: bool) -> bool:
        """Whether the subtotal is its rows' mean or sum; if `is_rounded`, as far as the column's decimals show."""
        head, rows = group
        count = self.counts[rows.stop] - self.counts[rows.start]
        subtotal = self.numbers[head]
        if subtotal is None or not count:
            return subtotal is None
        total = self.totals[rows.stop] - self.totals[rows.start]
        is_loose = (is_rounded and not self.is_of_marks) or self.decimals >= _CLOSE_DECIMALS
        slack = 10.0**-self.decimals if is_loose else _EXACT
        return abs(subtotal - total / count) <= slack or abs(subtotal - total) <= slack

    def given(self, rows: range) -> list[float]:
        """The numbers in these rows."""
        return [number for number in self.numbers[rows.start : rows.stop] if number is not None]


def _by_arithmetic(labels: Sequence[Cell], figures: Figures, is_pivot: bool) -> Nesting | None:
    """Any long list has rows that happen to hold a mean, so the labels must agree, or the figures leave no doubt."""
    columns = list(map(_Sums, figures))
    is_named = list(map(is_full_name, labels))
    for is_rounded in (False, True) if not is_named[0] and any(is_named) else (False,):
        groups = _split(columns, is_named, is_rounded)
        heads = {head for head, _ in groups}
        if len(groups) < 2 or (_are_ties(groups, columns) and len(set(labels)) == len(labels)):
            continue
        looks_so = 2 * sum(is_named[head] for head in heads) <= len(heads) and (
            sum(is_named) - sum(is_named[head] for head in heads) >= 0.9 * (len(labels) - len(heads))
        )
        stands_out = _is_telling(groups, columns)
        looks_so = looks_so and (is_pivot or stands_out)
        is_telling = stands_out and not is_rounded
        repeats = is_pivot and len(set(labels)) < len(labels)
        if looks_so or is_telling or repeats:
            is_sure = is_pivot and is_telling and (looks_so or repeats)
            return by_headings(labels, [row in heads for row in range(len(labels))], is_sure)
    return None


def _are_ties(groups: list[Group], columns: list[_Sums]) -> bool:
    return all(len(set(column.given(rows))) < 2 for column in columns for _, rows in groups)


def _split(columns: list[_Sums], is_named: list[bool], is_rounded: bool) -> list[Group]:
    """All rows as groups that each agree with their first row: those whose subtotals look least like people."""
    size = len(is_named)
    best: dict[int, tuple[int, int]] = {0: (0, 0)}
    work = 0
    for head in range(size):
        if head not in best or all(column.numbers[head] is None for column in columns):
            continue
        work += size - head
        if work > _MOST_SUMS_TRIED:
            break
        cost = best[head][0] + (1 if is_named[head] or not any(is_named) else -1)
        for end in range(head + 2, size + 1):
            group = (head, range(head + 1, end))
            if (end not in best or cost < best[end][0]) and all(c.agrees(group, is_rounded) for c in columns):
                best[end] = (cost, head)
    return list(_groups_ending_at(size, best)) if size in best else []


def _groups_ending_at(end: int, best: dict[int, tuple[int, int]]) -> Iterator[Group]:
    while end:
        head = best[end][1]
        yield head, range(head + 1, end)
        end = head


def _is_telling(groups: list[Group], columns: list[_Sums]) -> bool:
    """Whether most subtotals hold figures that a person's row would hardly have, of rows that differ."""
    held = [{number for _, rows in groups for number in column.given(rows)} for column in columns]

    def tells(group: Group) -> bool:
        head, rows = group
        varied = [k for k, column in enumerate(columns) if len(set(column.given(rows))) > 1]
        odd = {k: number for k in varied if (number := columns[k].numbers[head]) is not None and number not in held[k]}
        return len(varied) + bool(odd) > 2 or any(_stands_out(number, held[k]) for k, number in odd.items())

    telling = sum(map(tells, groups))
    return telling > 1 and 2 * telling >= len(groups)


def _stands_out(subtotal: float, others: set[float]) -> bool:
    """Whether a figure has more decimals than all the others, or is far above them."""
    return _decimals(subtotal) > max(map(_decimals, others)) or subtotal > _FAR_ABOVE * max(others)


def _decimals(number: float | None) -> int:
    return len(text_of(number).partition(".")[2])


def _by_looks(labels: Sequence[Cell], figures: Figures, is_pivot: bool) -> Nesting | None:
    """A pivot table's subtotal is the mean of all the reviews, which the people's own means do not give."""
    is_named = list(map(is_full_name, labels))
    is_of_reviews = is_pivot and are_most(labels.count(label) > 1 for label in labels[:50])
    # Where most labels come again, they are the reviewers under each candidate.
    is_heading = [not named for named in is_named]
    if is_of_reviews:
        is_heading = [labels.count(label) == 1 for label in labels]
    elif 2 * sum(is_named) < len(labels):
        return None
    heads = [row for row, heading in enumerate(is_heading) if heading]
    groups = [(head, range(head + 1, end)) for head, end in pairwise([*heads, len(labels)]) if end > head + 1]
    if is_heading[-1] or not is_heading[0] or not groups:
        return None
    columns = list(map(_Sums, figures))
    if not all(_is_within(group, column) for column in columns for group in groups):
        return None
    if len(groups) == 1 and not (is_pivot and all(column.agrees(groups[0], is_rounded=True) for column in columns)):
        return None
    are_subtotals = len(groups) == len(heads) and all(figures[0][head] is not None for head in heads)
    if not is_pivot and (not are_subtotals or _are_ties(groups, columns)):
        return None
    return by_headings(labels, is_heading, is_sure=False)


def _is_within(group: Group, column: _Sums) -> bool:
    """Whether a subtotal is the sum of its rows, or could be a mean that weighs them unevenly."""
    head, rows = group
    given = column.given(rows)
    subtotal = column.numbers[head]
    if subtotal is None or not given:
        return True
    return min(given) - _EXACT <= subtotal <= max(given) + _EXACT or math.isclose(
        subtotal, math.fsum(given), rel_tol=0.01
    )


def figures_in(rows: Sequence[Sequence[Cell]]) -> Figures:
    """The numbers in each column but the first that has any."""
    columns = ([number_in(cell) for cell in cells] for cells in list(zip(*rows, strict=True))[1:])
    return [column for column in columns if any(number is not None for number in column)]

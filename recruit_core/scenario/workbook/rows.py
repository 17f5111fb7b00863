"""Which row of a working copy's sheet was which, after any sorting, typing, adding and deleting in Excel."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence

Row = tuple[str, ...]
"""The texts of a row's cells, in the columns that the sheet had and still has."""


def paired_rows(
    before: Sequence[Row], after: Sequence[Row], naming: Collection[int], labels: Sequence[int]
) -> dict[int, int]:
    """For each row that is there now and was there before, the place that it had.

    Args:
        naming: The columns of IDs and names.
        labels: Columns of which one alone says who a row is: the ID, the whole name and the e-mail address.
    """
    pairs: dict[int, int] = {}

    def pair(columns: Collection[int], *, must_be_unique: bool = False) -> None:
        def label(row: Row) -> Row:
            return tuple(row[column] for column in columns)

        _pair(before, after, pairs, label, must_be_unique)

    width = len(before[0]) if before else 0
    pair(range(width))
    pair(naming)
    for column in labels:
        pair([column], must_be_unique=True)
    others = [column for column in range(width) if column not in naming]
    for now, was in in_the_same_place(len(before), len(after), pairs).items():
        if all(before[was][column] == after[now][column] for column in others):
            pairs[now] = was
    pair(others, must_be_unique=True)
    return pairs


def in_the_same_place(rows_before: int, rows_after: int, pairs: dict[int, int]) -> dict[int, int]:
    """For each new row that stands where one is missing, the place of that one."""
    taken = set(pairs.values())
    found: dict[int, int] = {}
    was = -1
    for now in range(rows_after):
        was = pairs.get(now, was + 1)
        if now not in pairs and was < rows_before and was not in taken:
            found[now] = was
            taken.add(was)
    return found


def _pair(
    before: Sequence[Row],
    after: Sequence[Row],
    pairs: dict[int, int],
    label: Callable[[Row], Row],
    must_be_unique: bool,
) -> None:
    """Add the rows that have the same label. Among a person's reviews, each takes the one that it is most like."""
    taken = set(pairs.values())
    rivals: dict[Row, list[int]] = defaultdict(list)
    for was, row in enumerate(before):
        if was not in taken and any(label(row)):
            rivals[label(row)].append(was)
    left = [now for now in range(len(after)) if now not in pairs]
    uses = Counter(label(after[now]) for now in left)
    for now in left:
        alike = rivals.get(label(after[now]))
        if alike and not (must_be_unique and (len(alike) > 1 or uses[label(after[now])] > 1)):
            pairs[now] = max(alike, key=lambda was: sum(a == b for a, b in zip(before[was], after[now], strict=True)))
            alike.remove(pairs[now])

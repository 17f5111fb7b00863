"""Which row of a working copy's sheet was which, after any sorting, typing, adding and deleting in Excel."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.updating.matching import share_a_part

Row = tuple[str, ...]
"""The texts of a row's cells, in the columns that the sheet had and still has."""

Pairs = dict[int, int]
"""From the place that a row has now to the one that it had."""


@dataclass(frozen=True)
class Labels:
    """The places in a `Row` of the columns that say who it is."""

    id: list[int]
    name: list[int]
    email: list[int]


def pair_rows(before: Sequence[Row], after: Sequence[Row], labels: Labels) -> tuple[Pairs, Pairs]:
    """The rows that are surely the same person's, and those that may be."""
    width = len(before[0]) if before else 0
    pairs: Pairs = {}
    pairs |= _pair_alike(before, after, pairs, range(width))
    pairs |= _pair_alike(before, after, pairs, [*labels.id, *labels.name])
    pairs |= _pair_alike(before, after, pairs, labels.email, must_be_unique=True)
    by_name = _pair_alike(before, after, pairs, labels.name, must_be_unique=True)
    old_ids = {_cells(row, labels.id) for row in before}
    were_renumbered = any(_cells(after[now], labels.id) in old_ids for now in by_name)
    pairs |= by_name
    if not were_renumbered:
        pairs |= _pair_alike(before, after, pairs, labels.id, must_be_unique=True)

    others = [column for column in range(width) if column not in (*labels.id, *labels.name)]
    in_place = _in_the_same_place(len(before), len(after), pairs)
    same = {now: was for now, was in in_place.items() if _cells(before[was], others) == _cells(after[now], others)}
    same |= _pair_alike(before, after, pairs | same, others, must_be_unique=True)
    doubts = {now: was for now, was in in_place.items() if was not in same.values()}
    for now, was in same.items():
        old_name = " ".join(_cells(before[was], labels.name or labels.id))
        new_name = " ".join(_cells(after[now], labels.name or labels.id))
        # With coarse scores, a newcomer may well have the figures of someone who was deleted.
        is_a_correction = in_place.get(now) == was if is_veiled(old_name) else share_a_part(old_name, new_name)
        if is_a_correction:
            pairs[now] = was
        else:
            doubts[now] = was
    return pairs, {now: was for now, was in doubts.items() if now not in pairs}


def _cells(row: Row, columns: Sequence[int]) -> Row:
    return tuple(row[column] for column in columns)


def _in_the_same_place(rows_before: int, rows_after: int, pairs: Pairs) -> Pairs:
    """Each new row that stands where one is missing."""
    taken = set(pairs.values())
    found: Pairs = {}
    was = -1
    for now in range(rows_after):
        was = pairs.get(now, was + 1)
        if now not in pairs and was < rows_before and was not in taken:
            found[now] = was
            taken.add(was)
    return found


def _pair_alike(
    before: Sequence[Row], after: Sequence[Row], pairs: Pairs, columns: Sequence[int], *, must_be_unique: bool = False
) -> Pairs:
    """Further rows that agree in these columns. Among a person's reviews, each takes the one that it is most like."""
    taken = set(pairs.values())
    rivals: dict[Row, list[int]] = defaultdict(list)
    for was, row in enumerate(before):
        if was not in taken and any(label := _cells(row, columns)):
            rivals[label].append(was)
    left = {now: _cells(row, columns) for now, row in enumerate(after) if now not in pairs}
    uses = Counter(left.values())
    found: Pairs = {}
    for now, label in left.items():
        alike = rivals.get(label)
        if alike and not (must_be_unique and (len(alike) > 1 or uses[label] > 1)):
            found[now] = max(alike, key=lambda was: sum(a == b for a, b in zip(before[was], after[now], strict=True)))
            alike.remove(found[now])
    return found

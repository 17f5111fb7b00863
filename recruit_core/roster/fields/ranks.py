"""Members' rankings: telling them from marks by their cells, and counting those whom a member did not rank."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from recruit_core.roster.cells import Cell, text_of, words
from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.roster.fields.people import REVIEWER
from recruit_core.roster.fields.ratings import PLACE, is_none_yet
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.fields.scales import says_rank
from recruit_core.roster.fields.strays import Values
from recruit_core.roster.table import Columns, Table

USUAL_TOP = 5
"""Up to this many places, a ranking has the very numbers that marks usually have."""

_NUMBERING = re.compile(r"(\w+ )?(id|no|nr|num|number|row|seq|index|slot|order)|")
_RECUSAL = re.compile(r"coi|conflict|recus|abst|absent", re.IGNORECASE)
_DIFFERENT = 0.6
"""The least share of a ranking's places that are different. With more ties than that, the numbers are marks."""
_DIFFERENT_IF_SHORT = 0.75
"""The same for a ranking that must be told by its cells, and goes no higher than marks may."""
_HIGHEST_USUAL_TOP = 10
_MOST_RANKED_BY_GROUP = 1_000
_ENOUGH = 40
"""Cells, to rule out that a column is a ranking."""


@dataclass(frozen=True)
class Ballot:
    """What one member gave: a number by row, and the rows in which they stood aside."""

    column: int
    places: dict[int, float]
    recused: frozenset[int] = frozenset()

    @property
    def last(self) -> float:
        """The highest number given."""
        return max(self.places.values())

    @property
    def is_exact(self) -> bool:
        """Whether it runs from 1 without a gap, with any tie written as 1, 2, 2, 4 or 1, 2.5, 2.5, 4 or 1, 2, 2, 3."""
        counts = Counter(self.places.values())
        is_short = self.last <= _HIGHEST_USUAL_TOP
        if len(self.places) < 3 or (is_short and len(counts) < _DIFFERENT_IF_SHORT * len(self.places)):
            return False
        has_one_tie = len(counts) == len(self.places) - 1 > USUAL_TOP
        if (has_one_tie or not is_short) and sorted(counts) == list(range(1, len(counts) + 1)):
            return True
        ahead = 0
        for place, tied in sorted(counts.items()):
            if place not in (ahead + 1, ahead + (tied + 1) / 2):
                return False
            ahead += tied
        return True

    def could_rank(self, people: int) -> bool:
        """Whether it could be a ranking of so many people, allowing for slips and for rows that were deleted."""
        is_varied = len(set(self.places.values())) >= _DIFFERENT * len(self.places)
        return is_varied and self.last <= 1.5 * people + 1


def rank_of(cell: Cell, mark: str | None = ".") -> float | None:
    """The place in a cell such as 3, #3 or 3rd."""
    if is_none_yet(cell):
        return None
    found = PLACE.fullmatch(cell) if isinstance(cell, str) else None
    if (place := number(found[1] if found else cell, mark)) < 0:
        raise Unreadable("which is not a rank. Type 1 for the best candidate, 2 for the next")
    return place


def rank_or_none(cell: Cell) -> float | None:
    """The place in a cell; None if it is blank or holds something else."""
    if not isinstance(cell, str):
        return None if cell is None or cell < 0 else cell
    try:
        return rank_of(cell)
    except Unreadable:
        return None


def read_ballot(table: Table, column: int) -> Ballot | None:
    """The column as one member's ranking of the rows; None if it cannot be one, or merely numbers them."""
    header = table.header[column]
    places = [place for cell in table.filled(column, _ENOUGH) if (place := rank_or_none(cell))]
    if not places or len(set(places)) < _DIFFERENT * len(places) or not all(map(_is_a_place, places)):
        return None
    if _NUMBERING.fullmatch(words(header)) and not says_rank(header):
        return None
    ballot = _collect(table, column, range(len(table.rows)))
    return ballot if ballot and ballot.could_rank(len(table.rows)) else None


def find_ballots(table: Table, columns: Columns, scored: Sequence[int]) -> list[Ballot]:
    """Each member's numbers in the `scored` columns, if there are several members and all could be ranking.

    A member has a column or, in a file with a row for each review, some of the rows of the only one.
    """
    if scored[1:]:
        found = [read_ballot(table, column) for column in scored]
    elif columns.get(REVIEWER):
        rows_by_member: dict[Cell, list[int]] = {}
        for row, member in enumerate(table.column(columns[REVIEWER][0])):
            rows_by_member.setdefault(member, []).append(row)
        found = [_collect(table, scored[0], rows) for rows in rows_by_member.values()]
    else:
        return []
    ballots = [ballot for ballot in found if ballot and ballot.could_rank(len(table.rows))]
    return ballots if len(ballots) == len(found) > 1 else []


def are_rankings(ballots: Sequence[Ballot]) -> bool:
    """Whether the numbers alone show that these are rankings, as marks would hardly ever fall that way."""
    if len(ballots) < 2:
        return False
    exact = sum(ballot.is_exact for ballot in ballots)
    if exact == len(ballots):
        return True
    if min(len(ballot.places) for ballot in ballots) <= USUAL_TOP:
        return exact > 1 and exact == len(ballots) - 1 and all(map(_has_one_tie_at_most, ballots))
    return 2 * exact > len(ballots) or _lack_only_a_few(ballots)


def count_the_unranked(reader: Reader, ballots: Sequence[Ballot], means: Values) -> Values:
    """Each person's mean rank, once those whom a member left off a short list are put behind all who are on it."""
    person_in = {row: person for person, rows in enumerate(reader.people) for row in rows}
    ranked = {person for person, mean in enumerate(means) if mean is not None}
    passed_over = [ranked - {person_in[row] for row in (*ballot.places, *ballot.recused)} for ballot in ballots]
    if not any(passed_over):
        return means
    given = Counter(person_in[row] for ballot in ballots for row in ballot.places)
    # Where everyone has as many ranks, each member had a pile of their own.
    has_piles = len({given[person] for person in ranked}) == 1
    is_short = [len(ballot.places) + len(ballot.recused) < 0.9 * len(reader.people) - 1 for ballot in ballots]
    choices = {
        "ignored": "Nothing: that member did not judge them",
        "last": "They come after all whom that member ranked",
    }
    likeliest = "last" if 2 * sum(is_short) > len(ballots) and not has_piles else "ignored"
    ballot, people = next(pair for pair in zip(ballots, passed_over, strict=True) if pair[1])
    text = (
        f"Not every member ranked everyone: {reader.names[min(people)]} lacks a rank in "
        f"{reader.table.described(ballot.column)}. What does a missing rank mean?"
    )
    sure = has_piles or not (any(is_short) or all(passed_over))
    choice = reader.decide(
        "missing ranks", text, ballot.column, choices, likeliest=likeliest, sure=sure, formerly="ignored"
    )
    if choice == "ignored":
        return means
    counted = list(means)
    shared_places = [_share_last_places(ballot, len(ranked)) for ballot in ballots]
    for person in ranked:
        added = [place for place, people in zip(shared_places, passed_over, strict=True) if person in people]
        counted[person] = round(fmean([*[means[person] or 0.0] * given[person], *added]), 12)
    return counted


def _is_a_place(value: float) -> bool:
    return value >= 1 and (2 * value).is_integer()


def _collect(table: Table, column: int, rows: Sequence[int]) -> Ballot | None:
    """The numbers in these rows, unless one of them is no place. Under a header such as Rank, 0 is no number."""
    cells = {row: cell for row in rows if (cell := table.rows[row][column]) is not None}
    meanings = {cell: rank_or_none(cell) for cell in set(cells.values())}
    absent = (None, 0) if says_rank(table.header[column]) else (None,)
    known = {cell: place for cell, place in meanings.items() if place is not None and place not in absent}
    if not known or not all(map(_is_a_place, known.values())):
        return None
    recusals = {cell for cell in meanings.keys() - known if _RECUSAL.match(text_of(cell))}
    places = {row: known[cell] for row, cell in cells.items() if cell in known}
    return Ballot(column, places, frozenset(row for row, cell in cells.items() if cell in recusals))


def _has_one_tie_at_most(ballot: Ballot) -> bool:
    """Whether it starts at 1 and stays within its own length, with no more than two people in one place."""
    places = set(ballot.places.values())
    return 1 in places and ballot.last <= len(ballot.places) <= len(places) + 1


def _lack_only_a_few(ballots: Sequence[Ballot]) -> bool:
    """Whether they are what is left of full rankings once a few people are deleted from the sheet."""
    has_first = sum(1 in ballot.places.values() for ballot in ballots)
    return 2 * has_first > len(ballots) and all(
        len(set(ballot.places.values())) == len(ballot.places) > USUAL_TOP and ballot.last <= 1.25 * len(ballot.places)
        for ballot in ballots
    )


def _share_last_places(ballot: Ballot, people: int) -> float:
    """The mean of the places that a member left over."""
    first = max(len(ballot.places), ballot.last) + 1
    return (first + max(first, people)) / 2


def ranks_each_group(table: Table, column: int, by: int) -> bool:
    """Whether the column runs from 1 to n within each of the groups that another column makes, such as areas."""
    if len(table.rows) > _MOST_RANKED_BY_GROUP:
        return False
    groups: dict[Cell, list[int]] = {}
    for row, group in enumerate(table.column(by)):
        groups.setdefault(group, []).append(row)
    ballots = [_collect(table, column, rows) for rows in groups.values()]
    short = [ballot for ballot in ballots if ballot and len(ballot.places) < 3 and ballot.last <= len(ballot.places)]
    exact = [ballot for ballot in ballots if ballot and ballot.is_exact]
    return len(exact) > 1 and len(exact) + len(short) == len(ballots)

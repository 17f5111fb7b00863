"""Columns that belong with the scores because of their neighbours, whatever their own headers say."""

import re
from collections import defaultdict
from collections.abc import Collection

from recruit_core.roster.cells import words
from recruit_core.roster.choosing.score_columns import value_in
from recruit_core.roster.columns import meaning
from recruit_core.roster.fields.ranks import rank_or_none
from recruit_core.roster.fields.ratings import is_none_yet
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.tie_breaks import TIE_BREAK
from recruit_core.roster.table import Columns, Table, columns_of

_SURNAME_FIELDS = ("area", "cost", "low", "likely", "high")
"""The fields whose headers include surnames, such as Field, Price and Low."""
_TIER = re.compile(r"(\w+ )?(tier|band)")
_MOSTLY_BLANK = 0.4
"""A reviewer who reads only a pile leaves at least this share of their column blank."""


def with_stray_reviewers(table: Table, columns: Columns, fixed: Collection[int]) -> Columns:
    """The columns, with any reviewer who stands among the others and was not known by their header or their marks.

    That is one called Price or Field, and one whose few marks are all alike or all low.

    Args:
        fixed: The columns that the user has placed or set aside.
    """
    reviewers = set(columns.get("reviewers", ()))
    if len(reviewers) < 3 or 2 * sum(bool(meaning(table.header[column])) for column in reviewers) > len(reviewers):
        return columns
    marks = [mark for c in reviewers for cell in table.filled(c) if (mark := value_in(cell)) is not None]
    if not marks or not all(_is_a_pile(table, column) for column in reviewers):
        return columns
    lowest, highest = min(marks), max(marks)
    taken = {column for field, found in columns.items() if field not in _SURNAME_FIELDS for column in found}

    def is_stray(column: int) -> bool:
        if not 0 <= column < len(table.header) or column in taken or column in fixed:
            return False
        own = [value_in(cell) for cell in table.filled(column) if not is_none_yet(cell)]
        is_on_the_scale = all(mark is not None and lowest <= mark <= highest for mark in own)
        return bool(own) and is_on_the_scale and _is_a_pile(table, column) and _could_be_a_name(table.header[column])

    reviewers.update(filter(is_stray, range(min(reviewers), max(reviewers))))
    for end, step in ((min(reviewers), -1), (max(reviewers), 1)):
        while is_stray(end := end + step):
            reviewers.add(end)
    kept = {field: found for field, found in columns.items() if reviewers.isdisjoint(found)}
    return kept | {"reviewers": tuple(sorted(reviewers))}


def _is_a_pile(table: Table, column: int) -> bool:
    rows = table.rows[:: len(table.rows) // 300 + 1]
    return sum(row[column] is None for row in rows) >= _MOSTLY_BLANK * len(rows)


def _could_be_a_name(header: str) -> bool:
    """One capitalised word that is no plural, unlike "GPA", "Papers" or "Years abroad"."""
    return header.isalpha() and header.istitle() and not header.endswith("s")


def with_ranks_within_tiers(table: Table, columns: Columns, free: Collection[int]) -> Columns:
    """If the rank starts again at 1 in each tier, the tier is the committee's order and the rank breaks its ties."""
    scored = set(columns_of(columns, SCORE_SOURCES))
    near = sorted({*scored, *free})
    tier = next((column for column in near if _TIER.fullmatch(words(table.header[column]))), None)
    rank = next((column for column in near if re.search(r"\brank", words(table.header[column]))), None)
    if tier is None or rank is None or TIE_BREAK in columns or not scored <= {tier, rank}:
        return columns
    places = defaultdict(list)
    for row in table.rows:
        if row[tier] is not None and (place := rank_or_none(row[rank])) is not None:
            places[row[tier]].append(place)
    if len(places) < 2 or any(min(own) != 1 for own in places.values()):
        return columns
    others = {field: found for field, found in columns.items() if field not in SCORE_SOURCES}
    return others | {"rank": (tier,), TIE_BREAK: (rank,)}

"""Columns that are averaged as a set: each reviewer's part of a rubric, weighted criteria, or members' rankings."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from recruit_core.roster.cells import words
from recruit_core.roster.choosing.score_columns import ScoreColumn, could_be_a_criterion, find_on_one_scale, is_aside
from recruit_core.roster.columns import meaning
from recruit_core.roster.fields import ranks, rubrics, scales
from recruit_core.roster.fields.catalogue import JUDGE
from recruit_core.roster.table import Table

_NUMBERED_JUDGE = re.compile(rf"({JUDGE} )+\w+")
_ANOTHER_TIME = re.compile(r"\b(round|stage|initial|previous|prior|old|new|revised|pre|post|before|after|20\d\d)\b")
_OF_A_SCHOOL = re.compile(r"\b(class|school|university|college|institution|program\w*|qs|world|national|cohort)\b")


@dataclass(frozen=True)
class ColumnSet:
    """The `columns` to average, and all that it accounts for. `of_reviewers` means that the headers say so."""

    columns: tuple[int, ...]
    covered: tuple[int, ...]
    doubtful: bool
    of_reviewers: bool = False


def find_panels(table: Table, free: Sequence[int], found: Sequence[ScoreColumn]) -> dict[str, ColumnSet]:
    """By their kind, the sets of columns that are averaged together."""
    kinds = {column.index: column.kind for column in found if not column.blank}
    figures = [column for column in free if kinds.get(column) != "adjusted" and could_be_a_criterion(table, column)]
    panels = {}
    rubric = _find_rubric(table, figures)
    if rubric and 2 * len(kinds.keys() & set(rubric.covered)) >= len(rubric.covered):
        panels["reviewer" if rubric.of_reviewers else "rubric"] = rubric
    elif "reviewer" not in kinds.values():
        plain = [column for column in figures if kinds.get(column) in ("unnamed", "named")]
        if weighted := _find_weighted(table, figures, plain):
            panels["rubric"] = weighted
    taken = {column for panel in panels.values() for column in panel.covered}
    others = [
        c for c in free if c not in taken and kinds.get(c) in ("unnamed", "rank", None) and not is_aside(table, c)
    ]
    if rankings := _find_rankings(table, others):
        # Marks may happen to fall like ranks, and the other reviewers' columns must not be dropped for that.
        alike = find_on_one_scale(table, tuple(column for column in others if kinds.get(column) == "unnamed"))
        if set(alike) <= set(rankings.columns) or scales.says_rank(table.header[rankings.columns[0]]):
            panels["rankings"] = rankings
        elif len(table.rows) > ranks.USUAL_TOP:
            panels["rankings"] = replace(rankings, doubtful=True)
    return panels


def _find_rubric(table: Table, figures: Sequence[int]) -> ColumnSet | None:
    """Among these columns of marks, every reviewer's Overall if they have one, and else their criteria."""
    blocks = rubrics.find_blocks({column: table.header[column] for column in figures})
    if not blocks:
        return None
    overalls = {who: _find_overall(table, block) for who, block in blocks.items()}
    if None in overalls.values() and any(column and _is_a_sum(table.header[column]) for column in overalls.values()):
        # A sum is on another scale than the criteria of those who have none.
        overalls = dict.fromkeys(overalls)
    used: list[int] = []
    for who, block in blocks.items():
        criteria = [column for column in block if not rubrics.is_overall(block[column])]
        used += (criteria or block) if (overall := overalls[who]) is None else [overall]
    covered = [column for block in blocks.values() for column in block]
    # A reviewer may have given nothing but an overall mark.
    lone = [column for column in figures if column not in covered and _is_someones_overall(table.header[column])]
    of_reviewers = all(_NUMBERED_JUDGE.fullmatch(who) for who in blocks) and not lone
    return ColumnSet(tuple(sorted(used + lone)), (*covered, *lone), not of_reviewers, of_reviewers)


def _find_weighted(table: Table, figures: Sequence[int], plain: Sequence[int]) -> ColumnSet | None:
    """The criteria with a weight in their headers. Beside a factor such as x2, `plain` neighbours count too."""
    # "Total (100%)" is no criterion.
    parts = [column for column in figures if rubrics.read_share(table.header[column]) != 1]
    weighted = [column for column in parts if rubrics.read_weight(table.header[column])]
    shares = [rubrics.read_share(table.header[column]) for column in weighted]
    is_whole = math.isclose(sum(filter(None, shares)), 1, abs_tol=0.021)
    used = set(weighted)
    while not is_whole and (beside := {column for column in plain if {column - 1, column + 1} & used} - used):
        used |= beside
    if len(used) < 2:
        return None
    columns = tuple(sorted(used))
    return ColumnSet(columns, columns, not is_whole and (any(shares) or len(used) > len(weighted)))


def _find_rankings(table: Table, free: Sequence[int]) -> ColumnSet | None:
    """The columns that each hold one member's ranking: by headers such as "Abbot rank", or else by their cells."""
    members = [column for column in free if _could_be_a_member(table.header[column])]
    ballots = [ballot for column in members if (ballot := ranks.read_ballot(table, column))]
    named = [ballot for ballot in ballots if scales.says_rank(table.header[ballot.column])]
    if len(named) < 2 and not ranks.are_rankings(ballots):
        return None
    ballots = named if named[1:] else ballots
    columns = tuple(ballot.column for ballot in ballots)
    is_of_times = any(_ANOTHER_TIME.search(words(table.header[column])) for column in columns)
    return ColumnSet(columns, columns, is_of_times or not ranks.are_rankings(ballots))


def _could_be_a_member(header: str) -> bool:
    """A bare "Rank" is the committee's own, and "Rank (Abbot)" a member's."""
    field, _ = meaning(header) or ("", 0)
    if field == "rank":
        return bool(re.search(r"[(\[](?!\W*1\b.)", header))
    return (field in ("", "reviewers") or scales.says_rank(header)) and not _OF_A_SCHOOL.search(words(header))


def _find_overall(table: Table, block: dict[int, str]) -> int | None:
    """A reviewer's overall mark, unless it is a formula that gives 0 or an error for those whom they did not read."""
    found = [column for column, criterion in block.items() if rubrics.is_overall(criterion)]
    if not found:
        return None
    overall = max(found, key=lambda column: ("overall" in block[column], column))
    criteria = [column for column in block if column not in found]
    unread = (row for row in table.rows[:300] if criteria and all(row[column] is None for column in criteria))
    return None if any(row[overall] in (0, "0", "#DIV/0!") for row in unread) else overall


def _is_a_sum(header: str) -> bool:
    return bool(re.search(r"\b(total|sum)\b", words(header)))


def _is_someones_overall(header: str) -> bool:
    """Such as "Vane Overall", but not "Committee overall"."""
    return words(header).endswith(" overall") and (meaning(header) or ("reviewers",))[0] == "reviewers"

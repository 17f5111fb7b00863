"""Which columns hold the committee's tiers or verdicts, in a table that has no scores in figures."""

import re
from collections.abc import Sequence

from recruit_core.roster.cells import words
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.columns import looseness, meaning, spellings
from recruit_core.roster.fields.tiers import count_words
from recruit_core.roster.fields.verdicts import is_no_verdict, is_unmistakable, merit_of
from recruit_core.roster.rules import score_key
from recruit_core.roster.status.columns import event_of
from recruit_core.roster.table import Table

_WHOSE = r"((overall|final|committee|faculty|panel|consensus|hiring|admissions?|our|search|candidate|s) )*"
_TIER = re.compile(rf"{_WHOSE}tier")
_VERDICT = re.compile(rf"{_WHOSE}(recommendation|rec|verdict|vote|view|opinion|judge?ment|empfehlung)")
_GROUPING = re.compile(rf"{_WHOSE}(category|band|bucket|list|class|level|pile|kategorie)")
_SOMEONES = re.compile(r"\b(recommendation|rec|verdict|vote|tier|rating|score|overall)\b")
_OTHER_MATTER = re.compile(r"\b(letters?|lor|confidence|expertise|familiarity|conflict|coi|english|visa|test)\b")
_KINDS = ("committee", "verdict", "member", "grouping", "unnamed")
"""From the surest to hold the score to the least sure."""
_TICKS = {"yes", "no", "y", "n"}


def pick_verdicts(table: Table, free: Sequence[int], guess: bool) -> Pick:
    """The best source among the free columns. With `guess`, its header need not name a score."""
    kinds = {column: _judge(table, column) for column in free}
    sources: list[tuple[Source, bool]] = []
    for kind in _KINDS if guess else _KINDS[:1]:
        columns = tuple(column for column in free if kinds[column] == kind)
        if kind in ("member", "unnamed"):
            sources += _gather(table, columns, is_named=kind == "member")
        elif columns[1:] and len({next(spellings(table.header[column])) for column in columns}) == 1:
            sources.append((Source("reviewers", columns), False))
        else:
            sources += [(_source(table, column), False) for column in columns]
    if not sources:
        return Pick()
    (best, doubtful), *rest = sources
    return Pick(best, tuple(source for source, is_guess in rest if doubtful or not is_guess), doubtful)


def _judge(table: Table, column: int) -> str | None:
    """Which of the kinds the column is of, if any. Only a header that names the score allows unknown words."""
    header = table.header[column]
    name = next(spellings(header), "")
    field, loose = meaning(header) or ("", 0)
    if (field not in ("", "score", "reviewers", "rank") and name != "group") or _OTHER_MATTER.search(words(header)):
        return None
    if not (counts := count_words(table.filled(column))):
        return None
    known = sum(times for text, times in counts.items() if merit_of(text) is not None or is_no_verdict(text))
    are_known = 2 * known > counts.total()
    if _TIER.fullmatch(name) or (field == "score" and loose < 3):
        return "committee"
    if _VERDICT.fullmatch(name):
        return "verdict"
    if not are_known or looseness("status", header) is not None or event_of(header) is not None:
        return None
    if name == "group":
        # Groups A and B, or "Group 1", may as well be areas.
        return "grouping" if all(len(text) > 2 and "group" not in words(text) for text in counts) else None
    if field == "rank" or _GROUPING.fullmatch(name):
        return "grouping"
    if field == "reviewers" or _SOMEONES.search(name):
        return "member"
    return "unnamed" if len(name.split()) <= 3 and "?" not in header else None


def _gather(table: Table, columns: tuple[int, ...], *, is_named: bool) -> list[tuple[Source, bool]]:
    """Several members' columns as one source, and whether it is a guess. A checklist has yes and no as well."""
    found = {score_key(text) for column in columns for text in count_words(table.filled(column))}
    is_telling = is_named or any(map(is_unmistakable, found))
    if not columns or not (is_telling or len(columns) > (2 if found <= _TICKS else 1)):
        return []
    return [(Source("reviewers", columns) if columns[1:] else _source(table, columns[0]), not is_named)]


def _source(table: Table, column: int) -> Source:
    field, _ = meaning(table.header[column]) or ("", 0)
    return Source("rank" if field == "rank" else "score", (column,))

"""Which columns hold the committee's score, among test scores, counts and reviewers' confidence."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from recruit_core.roster.cells import words
from recruit_core.roster.choosing.panels import ColumnSet, find_panels
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.choosing.score_columns import (
    KINDS,
    ROUNDED_BY,
    ScoreColumn,
    find_on_one_scale,
    judge_column,
    value_in,
)
from recruit_core.roster.choosing.verdicts import pick_verdicts
from recruit_core.roster.columns import looseness, spellings
from recruit_core.roster.fields.ranks import are_rankings, find_ballots
from recruit_core.roster.fields.rubrics import read_weight
from recruit_core.roster.fields.scales import agreement, stated_range
from recruit_core.roster.fields.tiers import count_words
from recruit_core.roster.table import Table

_LAST_WORD = re.compile(r"\b(final|consensus|committee)\b")
_RAW = re.compile(r"\b(average|avg|mean|raw|total|sum)\b")
_AVERAGED = ("reviewer", "rubric", "rankings", "unnamed")


def pick_score(table: Table, free: Sequence[int], guess: bool = True) -> Pick:
    """The best source among the free columns. With `guess`, columns such as "Ito" and "Ames" may be reviewers."""
    found = [column for index in free if (column := judge_column(table, index))]
    panels = find_panels(table, free, found) if guess else {}
    # A blank Score column is still the place for scores, but only if no other column has any.
    filled = [column for column in _regroup(table, found, panels) if not column.blank]
    usable = [column for column in filled if guess or column.kind != "unnamed"]
    kinds = {
        kind: tuple(c.index for c in sorted(usable, key=lambda c: c.looseness) if c.kind == kind) for kind in KINDS
    }
    lone, kinds["unnamed"] = kinds["unnamed"], find_on_one_scale(table, kinds["unnamed"])
    kind = next((kind for kind, columns in kinds.items() if columns), None)
    blank = next((c.index for c in found if c.blank and c.kind in ("overall", "summary", "reviewer")), None)
    is_weak = kind in (None, "unnamed", "order", "test")
    if is_weak and (verdicts := _pick_words(table, free, guess, kinds)):
        return verdicts
    if is_weak and blank is not None:
        return Pick(Source("score", (blank,)), tuple(_sources(table, kinds, list(kinds))))
    if kind is None:
        return Pick(None, tuple(Source("score", (column,)) for column in lone))
    best, doubtful = _best(table, kind, kinds[kind])
    if kind in panels:
        doubtful = panels[kind].doubtful
    if fuller := _find_more_verdicts(table, free, best):
        return fuller
    if weighted := _find_unweighted_total(table, best, kinds):
        return Pick(weighted, (best,))
    if members := _find_spoilt_total(table, best, kinds):
        return Pick(members)
    if members := _find_spoilt_by_marks(table, best, kinds):
        return Pick(members, (best,))
    return Pick(best, _find_rivals(table, kinds, lone, best, doubtful), doubtful)


def _find_rivals(
    table: Table, kinds: dict[str, tuple[int, ...]], lone: tuple[int, ...], best: Source, doubtful: bool
) -> tuple[Source, ...]:
    """The other sources that might be meant and say something else. `lone` are the unnamed columns of figures."""
    kind = next(kind for kind, columns in kinds.items() if columns)
    others = ["adjusted", "overall", "reviewer", "summary", "rank", "named"]
    if KINDS.index(kind) >= KINDS.index("named"):
        others += ["rankings", "unnamed"]
    sources = [source for source in _sources(table, kinds, others) if source != best]
    if kind == "adjusted":
        # It is meant to differ from the marks and from their plain mean.
        sources = [s for s in sources if s.field != "reviewers" and not _is_raw(table, s.columns[0], kinds)]
    explained = {c for source in sources if not doubtful and _agrees(table, best, source) for c in source.columns}
    rivals = [source for source in sources if not set(source.columns) <= explained]
    if kind in ("unnamed", "order", "test") or (kind == "rankings" and doubtful):
        rivals += [s for column in (*lone, *kinds["test"]) if (s := Source("score", (column,))) != best]
    elif not doubtful:
        rivals = [source for source in rivals if not set(source.columns) <= set(best.columns)]
    if kind in ("reviewer", "overall"):
        rivals += _one_more(table, best, kinds["reviewer"] if kind == "overall" else lone)
    return tuple(dict.fromkeys(rivals))


def _is_raw(table: Table, column: int, kinds: dict[str, tuple[int, ...]]) -> bool:
    return column not in kinds["adjusted"] and bool(_RAW.search(words(table.header[column])))


def _pick_words(table: Table, free: Sequence[int], guess: bool, kinds: dict[str, tuple[int, ...]]) -> Pick | None:
    """Tiers or verdicts. They displace figures only if their header names the score and those of the figures do not."""
    verdicts = pick_verdicts(table, free, guess)
    if verdicts.best is None:
        return None
    in_words = {column for source in (verdicts.best, *verdicts.rivals) for column in source.columns}
    figures = [s for s in _sources(table, kinds, ["unnamed", "order"]) if in_words.isdisjoint(s.columns)]
    figures = [source for source in figures if not count_words(table.filled(source.columns[0]))]
    if figures and looseness("score", table.header[verdicts.best.columns[0]]) is None:
        return None
    return replace(verdicts, rivals=(*verdicts.rivals, *figures))


def _find_more_verdicts(table: Table, free: Sequence[int], best: Source) -> Pick | None:
    """All the reviewers' verdicts, if `best` has only those who kept to words such as Good, which pass for figures."""
    if not all(count_words(table.filled(column)) for column in best.columns):
        return None
    verdicts = pick_verdicts(table, free, guess=True)
    return verdicts if verdicts.best and set(verdicts.best.columns) > set(best.columns) else None


def _find_unweighted_total(table: Table, best: Source, kinds: dict[str, tuple[int, ...]]) -> Source | None:
    """The weighted criteria, if `best` is their plain sum or mean although they are marks on one scale."""
    criteria = Source("reviewers", kinds["rubric"])
    weights = {read_weight(table.header[column]) for column in criteria.columns}
    if best.columns[1:] or best.field != "score" or len(weights) < 2 or not _agrees(table, best, criteria):
        return None
    are_marks = all((value_in(cell) or 0) <= 10 for column in criteria.columns for cell in table.filled(column))
    return criteria if are_marks else None


def _regroup(table: Table, found: Sequence[ScoreColumn], panels: dict[str, ColumnSet]) -> list[ScoreColumn]:
    """The columns with those of each panel under its kind. An adjusted score counts as such if it stands for all."""
    covered = {column for panel in panels.values() for column in panel.covered}
    columns = [column for column in found if column.index not in covered]
    columns += [ScoreColumn(index, kind, False, 0) for kind, panel in panels.items() for index in panel.columns]
    marks = [c.index for c in columns if c.kind in ("overall", "reviewer", "summary", "rubric") and not c.blank]
    has_last_word = any(
        c.kind == "overall" and not c.blank and _LAST_WORD.search(words(table.header[c.index])) for c in columns
    )

    def stands_for_all(index: int) -> bool:
        lacking = (row for row in table.rows[:300] if row[index] is None)
        return not has_last_word and not any(value_in(row[other]) for row in lacking for other in marks)

    return [replace(c, kind="summary") if c.kind == "adjusted" and not stands_for_all(c.index) else c for c in columns]


def _find_spoilt_total(table: Table, best: Source, kinds: dict[str, tuple[int, ...]]) -> Source | None:
    """The members' columns, if `best` is only their sum or mean, and has taken in a missing rank or a 0 as a score."""
    members = Source("reviewers", tuple(sorted(kinds["reviewer"] or kinds["rankings"])))
    if best.columns[1:] or not members.columns[1:] or not _agrees(table, Source("score", best.columns), members):
        return None
    values = {value_in(row[column]) for row in table.rows[:300] for column in members.columns}
    are_ranks = not kinds["reviewer"] or are_rankings(find_ballots(table, {}, members.columns))
    has_zeros = 0 in values and (are_ranks or _starts_at_one(table, members.columns))
    return members if has_zeros or (are_ranks and None in values) else None


def _find_spoilt_by_marks(table: Table, best: Source, kinds: dict[str, tuple[int, ...]]) -> Source | None:
    """The columns under names, if `best` sums unequal numbers of their marks or takes in a 0 off the scale."""
    columns = tuple(c for c in sorted(kinds["unnamed"] or kinds["named"]) if c not in best.columns)
    members = Source("reviewers", columns)
    if best.field != "score" or not columns[1:] or not _agrees(table, best, members):
        return None
    rows = [row for row in table.rows[:300] if value_in(row[best.columns[0]]) is not None]
    marks = [[mark for column in columns if (mark := value_in(row[column])) is not None] for row in rows]
    is_sum = all(value_in(row[best.columns[0]]) == math.fsum(own) for row, own in zip(rows, marks, strict=True))
    has_zeros = _starts_at_one(table, columns) and any(0 in own for own in marks)
    return members if has_zeros or (is_sum and len({len(own) for own in marks if own}) > 1) else None


def _starts_at_one(table: Table, columns: Sequence[int]) -> bool:
    """Whether some of the headers state a scale, and all that do start it at 1."""
    return {ends[0] for column in columns if (ends := stated_range(table.header[column]))} == {1}


def _one_more(table: Table, best: Source, others: tuple[int, ...]) -> list[Source]:
    """The mean with a lone column on the same scale that follows closely, such as a tie-breaker's."""
    near = tuple(c for c in others if 0 < c - best.columns[-1] <= 1 + (best.field == "score"))
    together = (*best.columns, *near)
    if len(near) != 1 or (best.field == "score" and others[1:]) or find_on_one_scale(table, together) != together:
        return []
    return [] if _agrees(table, best, Source("score", near)) else [Source("reviewers", together)]


def _best(table: Table, kind: str, columns: tuple[int, ...]) -> tuple[Source, bool]:
    if kind in ("rank", "order"):
        return Source("rank", columns[:1]), False
    if kind in _AVERAGED:
        return Source("reviewers", tuple(sorted(columns))), kind == "unnamed"
    if kind == "named" and (alike := find_on_one_scale(table, columns)):
        return Source("reviewers", alike), True
    twins = tuple(c for c in columns if next(spellings(table.header[c])) == next(spellings(table.header[columns[0]])))
    if kind == "overall" and len(twins) > 1:
        # "Reviewer, Score, Reviewer, Score", or "Score (Ito), Score (Ames)".
        if sum(looseness("reviewed by", header) is not None for header in table.header) >= len(twins):
            return Source("reviewers", twins), False
        if (
            all(re.search(r"[(\[]\D+[)\]]", table.header[c]) for c in twins)
            and find_on_one_scale(table, twins) == twins
        ):
            return Source("reviewers", twins), True
    return Source("score", columns[:1]), kind == "test"


def _sources(table: Table, kinds: dict[str, tuple[int, ...]], wanted: list[str]) -> list[Source]:
    found = []
    for kind in (kind for kind in wanted if kinds[kind]):
        columns = kinds[kind]
        if kind in _AVERAGED:
            found.append(Source("reviewers" if columns[1:] else "score", tuple(sorted(columns))))
        else:
            found += [Source("rank" if kind in ("rank", "order") else "score", (column,)) for column in columns]
            if kind in ("overall", "named") and (alike := find_on_one_scale(table, columns)):
                found.append(Source("reviewers", alike))
    return found


def _agrees(table: Table, one: Source, other: Source) -> bool:
    """Whether one says nothing new: it is the other's mean or sum, or a ranking by it."""
    pairs, sums = [], []
    for row in table.rows[:300]:
        first, second = ([v for c in s.columns if (v := value_in(row[c])) is not None] for s in (one, other))
        if first and second:
            pairs.append((math.fsum(first) / len(first), math.fsum(second) / len(second)))
            sums.append((math.fsum(first), math.fsum(second)))
    if "rank" in (one.field, other.field):
        return len(pairs) < 3 or abs(agreement(pairs) or 0) > 0.5
    return bool(pairs) and any(all(abs(x - y) <= ROUNDED_BY for x, y in figures) for figures in (pairs, sums))

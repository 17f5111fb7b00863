"""Which columns hold the committee's score, among test scores, counts and reviewers' confidence."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from recruit_core.roster.cells import Cell, is_error, text_of, words
from recruit_core.roster.choosing.panels import Panel, find_rankings, find_rubric, find_weighted
from recruit_core.roster.choosing.pick import Pick, Source
from recruit_core.roster.choosing.verdicts import pick_verdicts
from recruit_core.roster.columns import field_of, looseness, meaning, spellings
from recruit_core.roster.fields.direction import DEGREE_GRADE
from recruit_core.roster.fields.numbers import Unreadable
from recruit_core.roster.fields.ranks import USUAL_TOP, are_rankings, find_ballots
from recruit_core.roster.fields.ratings import is_none_yet, is_rating, rating
from recruit_core.roster.fields.rubrics import read_weight
from recruit_core.roster.fields.scales import agreement, says_rank, stated_range
from recruit_core.roster.fields.tiers import count_words
from recruit_core.roster.table import Table

_TEST = re.compile(
    r"\b([uc]?gpa|gre|toefl|ielts|gmat|sat|act|mcat|lsat|dat|oat|pcat|pte|ibt|duolingo|det|casper|usmle|gate|"
    rf"test|exam|verbal|quant|quantitative|awa|percentile|english|language|credit|undergrad\w*|degree|{DEGREE_GRADE})\b"
)
_NO_MERIT = re.compile(
    r"\b(count|cnt|num|number|no of|n|completed?|done|submitted|assigned|received|remaining|pending|reviews|readers|"
    r"scores in|weight|sd|std|stdev|deviation|variance|spread|range|"
    r"date|time|year|years|age|round|id|zip|phone|progress|duration|days|pages|citations|papers|publications|pubs|"
    r"index|letters|recaptcha|latitude|longitude|room|row|seats|semester|term|credits|code|column|conflict|coi)\b"
)
_ABOUT_THE_REVIEWER = re.compile(r"\b(confidence|conf|expertise|rev exp|familiarity|certainty|sure|confident)\b")
_STILL_MERIT = re.compile(
    r"^(?!.*\b(count|num|number|no|n|sd|std|stdev|deviation|variance|spread|range|recaptcha|date)\b)"
    r".*(\b(score|rating|grade)$|\b(average|avg|mean)\b)"
)
"""Headers such as "Letters rating" and "Round 1 score" are scores, though "Letters" and "Round" are not."""
_OURS = re.compile(r"\b(committee|faculty|panel|department|review\w*|reader)\b")
_PERSONAL = re.compile(r"^(my|your) ")
_CORRECTED = (
    r"(adjusted|adj|normali[sz]ed|norm|calibrated|standardi[sz]ed|corrected|weighted|(re)?scaled|moderated|"
    r"harmoni[sz]ed|debiased|trimmed|z|after (calibration|adjustment|normali[sz]ation|moderation))"
)
_WHOLE = r"(mean|average|avg|total|sum|score|rating|grade|mark|overall|final|composite|committee|reviewer|reader|bias)"
_ADJUSTED = re.compile(
    rf"({_WHOLE} )*{_CORRECTED}( {_WHOLE}| {_CORRECTED})+|({_WHOLE} )*(?!z$|norm$){_CORRECTED}( (for|by) .*)?"
)
"""The committee's own correction of the reviewers' marks, such as "Adjusted mean"."""
_LAST_WORD = re.compile(r"\b(final|consensus|committee)\b")
_RAW = re.compile(r"\b(average|avg|mean|raw|total|sum)\b")
_A_COUNT = re.compile(r"\b(count|cnt|num|number|no of|n|sd|std|stdev|variance|date|year|id|completed?|rank\w*)\b")
_KINDS = (
    *("adjusted", "overall", "reviewer", "summary", "rank", "rubric"),
    *("named", "personal", "rankings", "unnamed", "order", "test"),
)
"""From the surest to hold the committee's score to the least sure."""
_AVERAGED = ("reviewer", "rubric", "rankings", "unnamed")
_LOOSE = 2
_ENOUGH = 40
"""Cells, to tell a column of figures from one of words."""


@dataclass(frozen=True)
class _Column:
    """A column that may hold scores. `kind` is one of `_KINDS`."""

    index: int
    kind: str
    blank: bool
    looseness: int


def pick_score(table: Table, free: Sequence[int], guess: bool = True) -> Pick:
    """The best source among the free columns. With `guess`, columns such as "Ito" and "Ames" may be reviewers."""
    found = [column for index in free if (column := _judged(table, index))]
    panels = _find_panels(table, free, found) if guess else {}
    # A blank Score column is still the place for scores, but only if no other column has any.
    filled = [column for column in _regroup(table, found, panels) if not column.blank]
    usable = [column for column in filled if guess or column.kind != "unnamed"]
    kinds = {
        kind: tuple(c.index for c in sorted(usable, key=lambda c: c.looseness) if c.kind == kind) for kind in _KINDS
    }
    lone, kinds["unnamed"] = kinds["unnamed"], _on_one_scale(table, kinds["unnamed"])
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
    return Pick(best, _find_rivals(table, kinds, lone, best, doubtful), doubtful)


def _find_rivals(
    table: Table, kinds: dict[str, tuple[int, ...]], lone: tuple[int, ...], best: Source, doubtful: bool
) -> tuple[Source, ...]:
    """The other sources that might be meant and say something else. `lone` are the unnamed columns of figures."""
    kind = next(kind for kind, columns in kinds.items() if columns)
    others = ["adjusted", "overall", "reviewer", "summary", "rank", "named"]
    if _KINDS.index(kind) >= _KINDS.index("named"):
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
    are_marks = all((_value(cell) or 0) <= 10 for column in criteria.columns for cell in table.filled(column))
    return criteria if are_marks else None


def _find_panels(table: Table, free: Sequence[int], found: Sequence[_Column]) -> dict[str, Panel]:
    """By their kind, the sets of columns that are averaged together."""
    kinds = {column.index: column.kind for column in found if not column.blank}
    figures = [column for column in free if kinds.get(column) != "adjusted" and _could_be_a_criterion(table, column)]
    panels = {}
    rubric = find_rubric(table, figures)
    if rubric and 2 * len(kinds.keys() & set(rubric.covered)) >= len(rubric.covered):
        panels["reviewer" if rubric.of_reviewers else "rubric"] = rubric
    elif "reviewer" not in kinds.values():
        plain = [column for column in figures if kinds.get(column) in ("unnamed", "named")]
        if weighted := find_weighted(table, figures, plain):
            panels["rubric"] = weighted
    taken = {column for panel in panels.values() for column in panel.covered}
    others = [
        c for c in free if c not in taken and kinds.get(c) in ("unnamed", "rank", None) and not _is_aside(table, c)
    ]
    if rankings := find_rankings(table, others):
        # Marks may happen to fall like ranks, and the other reviewers' columns must not be dropped for that.
        alike = _on_one_scale(table, tuple(column for column in others if kinds.get(column) == "unnamed"))
        if set(alike) <= set(rankings.columns) or says_rank(table.header[rankings.columns[0]]):
            panels["rankings"] = rankings
        elif len(table.rows) > USUAL_TOP:
            panels["rankings"] = replace(rankings, doubtful=True)
    return panels


def _regroup(table: Table, found: Sequence[_Column], panels: dict[str, Panel]) -> list[_Column]:
    """The columns with those of each panel under its kind. An adjusted score counts as such if it stands for all."""
    covered = {column for panel in panels.values() for column in panel.covered}
    columns = [column for column in found if column.index not in covered]
    columns += [_Column(index, kind, False, 0) for kind, panel in panels.items() for index in panel.columns]
    marks = [c.index for c in columns if c.kind in ("overall", "reviewer", "summary", "rubric") and not c.blank]
    has_last_word = any(
        c.kind == "overall" and not c.blank and _LAST_WORD.search(words(table.header[c.index])) for c in columns
    )

    def stands_for_all(index: int) -> bool:
        lacking = (row for row in table.rows[:300] if row[index] is None)
        return not has_last_word and not any(_value(row[other]) for row in lacking for other in marks)

    return [replace(c, kind="summary") if c.kind == "adjusted" and not stands_for_all(c.index) else c for c in columns]


def _find_spoilt_total(table: Table, best: Source, kinds: dict[str, tuple[int, ...]]) -> Source | None:
    """The members' columns, if `best` is only their sum or mean, and has taken in a missing rank or a 0 as a score."""
    members = Source("reviewers", tuple(sorted(kinds["reviewer"] or kinds["rankings"])))
    if best.columns[1:] or not members.columns[1:] or not _agrees(table, Source("score", best.columns), members):
        return None
    values = {_value(row[column]) for row in table.rows[:300] for column in members.columns}
    starts = {ends[0] for column in members.columns if (ends := stated_range(table.header[column]))}
    are_ranks = not kinds["reviewer"] or are_rankings(find_ballots(table, {}, members.columns))
    return members if (are_ranks and None in values) or (0 in values and (are_ranks or starts == {1})) else None


def _is_aside(table: Table, column: int) -> bool:
    """Whether the header speaks of a test, of the reviewer, or of something that is no merit."""
    name = words(table.header[column])
    return any(pattern.search(name) for pattern in (_TEST, _ABOUT_THE_REVIEWER, _NO_MERIT))


def _could_be_a_criterion(table: Table, column: int) -> bool:
    """Unlike a score of its own, a rubric's criterion may be called Publications or Letters."""
    header = table.header[column]
    name = words(header)
    if field_of(header) not in ("", "score", "reviewers") or _ABOUT_THE_REVIEWER.search(name) or _A_COUNT.search(name):
        return False
    if _TEST.search(name) and not read_weight(header):
        return False
    cells = {cell for cell in table.filled(column, _ENOUGH) if not (is_none_yet(cell) or is_error(cell))}
    return bool(cells) and all((value := _value(cell)) is not None and -5 <= value <= 100 for cell in cells)


def _one_more(table: Table, best: Source, others: tuple[int, ...]) -> list[Source]:
    """The mean with a lone column on the same scale that follows closely, such as a tie-breaker's."""
    near = tuple(c for c in others if 0 < c - best.columns[-1] <= 1 + (best.field == "score"))
    together = (*best.columns, *near)
    if len(near) != 1 or (best.field == "score" and others[1:]) or _on_one_scale(table, together) != together:
        return []
    return [] if _agrees(table, best, Source("score", near)) else [Source("reviewers", together)]


def is_test(header: str) -> bool:
    """Whether a column holds the result of a test, and not the committee's judgement."""
    return bool(_TEST.search(words(header)))


def _judged(table: Table, index: int) -> _Column | None:
    header = table.header[index]
    name, (field, loose) = words(header.replace("#", " number ")), meaning(header) or ("", 0)
    if field not in ("score", "reviewers", "rank", "") or _ABOUT_THE_REVIEWER.search(name):
        return None
    cells = [c for c in table.filled(index) if isinstance(c, float) or not (is_none_yet(c) or is_error(c))]
    some = cells[:: len(cells) // _ENOUGH + 1]
    numeric = 2 * sum(map(_is_figure, some)) >= len(some)
    if name == "mark" and _among_names(table, index):
        field = ""
    if cells and numeric and any(map(_ADJUSTED.fullmatch, spellings(header))):
        return _Column(index, "adjusted", False, loose)
    if cells and numeric and _is_a_german_grade(header, some):
        field, loose = "score", _LOOSE + 1
    if field == "score" and loose < _LOOSE and not _TEST.search(name):
        return _Column(index, "overall", not cells or not numeric, loose)
    if not numeric or (_NO_MERIT.search(bare := next(spellings(header), "")) and not _STILL_MERIT.search(bare)):
        return None
    if _TEST.search(name):
        return _Column(index, "test", not cells, loose) if field == "score" else None
    if field == "score":
        kind = "summary" if loose == _LOOSE else "personal" if _PERSONAL.match(name) else "named"
    else:
        kind = {"reviewers": "reviewer", "rank": "order" if loose else "rank", "": "unnamed"}[field]
    if kind == "unnamed" and not _could_be_a_reviewer(bare, cells):
        return None
    # A bare Total may be a test's, so one that names the committee comes first.
    return _Column(index, kind, not cells, loose - (kind == "summary" and bool(_OURS.search(name))))


def _is_a_german_grade(header: str, cells: Sequence[Cell]) -> bool:
    """A "Note" is usually a remark, so it is a grade only if it holds nothing but numbers."""
    is_named = re.fullmatch(f"note|{DEGREE_GRADE}", next(spellings(header), ""))
    return bool(is_named) and all(0 < (_value(cell) or 0) <= 20 for cell in cells)


def _among_names(table: Table, index: int) -> bool:
    """Whether the column stands beside one like it whose header names no field, as Mark does beside Priya."""
    beside = [c for c in (index - 1, index + 1) if 0 <= c < len(table.header) and not meaning(table.header[c])]
    kinds = [(c, found.kind) for c in beside if (found := _judged(table, c))]
    return any(kind == "unnamed" and _on_one_scale(table, (c, index)) for c, kind in kinds)


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, float) or text_of(cell).lstrip("#+-.,")[:1].isdigit() or is_rating(cell)


def _could_be_a_reviewer(name: str, cells: list[Cell]) -> bool:
    values = {_value(cell) for cell in set(cells)}
    known = [value for value in values if value is not None]
    return (
        len(name.split()) <= 3
        and None not in values
        and len(known) >= min(2, len(cells) or 1)
        and 1 < max(known) <= 100
        and min(known) >= -5
    )


def _value(cell: Cell) -> float | None:
    try:
        return found.value if cell is not None and (found := rating(cell, ".")) else None
    except Unreadable:
        return None


def _on_one_scale(table: Table, columns: tuple[int, ...]) -> tuple[int, ...]:
    """The most columns whose highest values are alike, if there are two or more."""
    tops = {c: max((v for cell in table.filled(c) if (v := _value(cell)) is not None), default=0) for c in columns}
    alike = max(([c for c in columns if top / 2.5 <= tops[c] <= top] for top in tops.values()), key=len, default=[])
    return tuple(sorted(alike)) if len(alike) > 1 else ()


def _best(table: Table, kind: str, columns: tuple[int, ...]) -> tuple[Source, bool]:
    if kind in ("rank", "order"):
        return Source("rank", columns[:1]), False
    if kind in _AVERAGED:
        return Source("reviewers", tuple(sorted(columns))), kind == "unnamed"
    if kind == "named" and (alike := _on_one_scale(table, columns)):
        return Source("reviewers", alike), True
    twins = tuple(c for c in columns if next(spellings(table.header[c])) == next(spellings(table.header[columns[0]])))
    if kind == "overall" and len(twins) > 1:
        # "Reviewer, Score, Reviewer, Score", or "Score (Ito), Score (Ames)".
        if sum(looseness("reviewed by", header) is not None for header in table.header) >= len(twins):
            return Source("reviewers", twins), False
        if all(re.search(r"[(\[]\D+[)\]]", table.header[c]) for c in twins) and _on_one_scale(table, twins) == twins:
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
            if kind in ("overall", "named") and (alike := _on_one_scale(table, columns)):
                found.append(Source("reviewers", alike))
    return found


def _agrees(table: Table, one: Source, other: Source) -> bool:
    """Whether one says nothing new: it is the other's mean or sum, or a ranking by it."""
    pairs, sums = [], []
    for row in table.rows[:300]:
        first, second = ([v for c in s.columns if (v := _value(row[c])) is not None] for s in (one, other))
        if first and second:
            pairs.append((math.fsum(first) / len(first), math.fsum(second) / len(second)))
            sums.append((math.fsum(first), math.fsum(second)))
    if "rank" in (one.field, other.field):
        return len(pairs) < 3 or abs(agreement(pairs) or 0) > 0.5
    return bool(pairs) and any(all(abs(x - y) <= 0.051 for x, y in figures) for figures in (pairs, sums))

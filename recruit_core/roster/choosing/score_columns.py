"""What kind of score one column may hold, if any: the committee's, a reviewer's, a test's or a rank."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from recruit_core.roster.cells import Cell, is_error, text_of, words
from recruit_core.roster.columns import field_of, meaning, spellings
from recruit_core.roster.fields.direction import DEGREE_GRADE
from recruit_core.roster.fields.numbers import Unreadable
from recruit_core.roster.fields.ratings import is_none_yet, is_rating, rating
from recruit_core.roster.fields.rubrics import read_weight
from recruit_core.roster.table import Table

ROUNDED_BY = 0.051
"""How far a mean that was typed to one decimal may lie from the true one."""
SAME_SCALE = 2.5
"""Two columns may be on one scale if their highest values differ by at most this factor."""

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
_LOOSE_RANK = re.compile(r"(my|your) rank(ing)?|(total|average|mean) of ranks|rank (sum|total|average|avg|mean)")
"""These are not in the table of fields, where a rank turns the scores beside it round, in stored rosters too."""
_A_COUNT = re.compile(r"\b(count|cnt|num|number|no of|n|sd|std|stdev|variance|date|year|id|completed?|rank\w*)\b")
_VOTES_FOR = re.compile(r"(votes? )?(yes|for|ayes?|in favou?r)( votes?)?")
_OTHER_VOTES = re.compile(r"(votes? )?(no|against|nays?|abstain(ed)?|abstentions?)( votes?)?")
_A_CHANCE = re.compile(r"\b(chances?|prob|probability|likelihood|yield)\b(?! of succe)")
KINDS = (
    *("adjusted", "overall", "reviewer", "summary", "rank", "rubric"),
    *("named", "personal", "rankings", "unnamed", "order", "test"),
)
"""From the surest to hold the committee's score to the least sure."""
_LOOSE = 2
_MOST_SLIPS = 0.2
_ENOUGH = 40
"""Cells, to tell a column of figures from one of words."""


@dataclass(frozen=True)
class ScoreColumn:
    """A column that may hold scores. `kind` is one of `KINDS`."""

    index: int
    kind: str
    blank: bool
    looseness: int


def is_test(header: str) -> bool:
    """Whether a column holds the result of a test, and not the committee's judgement."""
    return bool(_TEST.search(words(header)))


def judge_column(table: Table, index: int) -> ScoreColumn | None:
    """The column's kind, by its header and its cells; None if it holds no score."""
    header = table.header[index]
    name, (field, loose) = words(header.replace("#", " number ")), meaning(header) or ("", 0)
    if (
        field not in ("score", "reviewers", "rank", "")
        or _ABOUT_THE_REVIEWER.search(name)
        or _OTHER_VOTES.fullmatch(name)
    ):
        return None
    cells = [c for c in table.filled(index) if isinstance(c, float) or not (is_none_yet(c) or is_error(c))]
    some = cells[:: len(cells) // _ENOUGH + 1]
    numeric = 2 * sum(map(_is_figure, some)) >= len(some)
    if name == "mark" and _among_names(table, index):
        field = ""
    if cells and numeric and any(map(_ADJUSTED.fullmatch, spellings(header))):
        return ScoreColumn(index, "adjusted", False, loose)
    if cells and numeric and _VOTES_FOR.fullmatch(name):
        # A last resort, and so a question, as a test's result is.
        return ScoreColumn(index, "test", False, loose)
    if _LOOSE_RANK.fullmatch(name):
        field, loose = "rank", 1
    if cells and numeric and _is_a_german_grade(header, some):
        field, loose = "score", _LOOSE + 1
    if field == "score" and loose < _LOOSE and not _TEST.search(name):
        return ScoreColumn(index, "overall", not cells or not numeric, loose)
    if not numeric or (_NO_MERIT.search(bare := next(spellings(header), "")) and not _STILL_MERIT.search(bare)):
        return None
    if _TEST.search(name):
        return ScoreColumn(index, "test", not cells, loose) if field == "score" else None
    if field == "score":
        kind = "summary" if loose == _LOOSE else "personal" if _PERSONAL.match(name) else "named"
    else:
        kind = {"reviewers": "reviewer", "rank": "order" if loose else "rank", "": "unnamed"}[field]
    if kind == "unnamed" and not _could_be_a_reviewer(bare, cells):
        return None
    # A bare Total may be a test's, so one that names the committee comes first.
    return ScoreColumn(index, kind, not cells, loose - (kind == "summary" and bool(_OURS.search(name))))


def is_aside(table: Table, column: int) -> bool:
    """Whether the header speaks of a test, of the reviewer, or of something that is no merit."""
    name = words(table.header[column])
    return any(pattern.search(name) for pattern in (_TEST, _ABOUT_THE_REVIEWER, _NO_MERIT))


def could_be_a_criterion(table: Table, column: int) -> bool:
    """Unlike a score of its own, a rubric's criterion may be called Publications or Letters."""
    header = table.header[column]
    name = words(header)
    if field_of(header) not in ("", "score", "reviewers") or _ABOUT_THE_REVIEWER.search(name) or _A_COUNT.search(name):
        return False
    if _A_CHANCE.search(name) or (_TEST.search(name) and not read_weight(header)):
        return False
    cells = [cell for cell in table.filled(column, _ENOUGH) if not (is_none_yet(cell) or is_error(cell))]
    marks = _read_marks(cells)
    return bool(marks) and -5 <= min(marks) <= max(marks) <= 100


def _read_marks(cells: Sequence[Cell]) -> set[float]:
    """The different marks in these cells; none if more than a few hold something else.

    A slip such as "3 or 4" must be refused by its address, and must not make its whole column drop out of the score.
    """
    values = {cell: value_in(cell) for cell in set(cells)}
    slips = sum(values[cell] is None for cell in cells)
    return {value for value in values.values() if value is not None} if slips <= _MOST_SLIPS * len(cells) else set()


def value_in(cell: Cell) -> float | None:
    """The score in a cell; None if it has none that can be read."""
    try:
        return found.value if cell is not None and (found := rating(cell, ".")) else None
    except Unreadable:
        return None


def find_on_one_scale(table: Table, columns: tuple[int, ...]) -> tuple[int, ...]:
    """The most columns whose highest values are alike, if there are two or more."""
    tops = {c: max((v for cell in table.filled(c) if (v := value_in(cell)) is not None), default=0) for c in columns}
    alike = max(
        ([c for c in columns if top / SAME_SCALE <= tops[c] <= top] for top in tops.values()), key=len, default=[]
    )
    return tuple(sorted(alike)) if len(alike) > 1 else ()


def _is_a_german_grade(header: str, cells: Sequence[Cell]) -> bool:
    """A "Note" is usually a remark, so it is a grade only if it holds nothing but numbers."""
    is_named = re.fullmatch(f"note|{DEGREE_GRADE}", next(spellings(header), ""))
    return bool(is_named) and all(0 < (value_in(cell) or 0) <= 20 for cell in cells)


def _among_names(table: Table, index: int) -> bool:
    """Whether the column stands beside one like it whose header names no field, as Mark does beside Priya."""
    beside = [c for c in (index - 1, index + 1) if 0 <= c < len(table.header) and not meaning(table.header[c])]
    kinds = [(c, found.kind) for c in beside if (found := judge_column(table, c))]
    return any(kind == "unnamed" and find_on_one_scale(table, (c, index)) for c, kind in kinds)


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, float) or text_of(cell).lstrip("#+-.,")[:1].isdigit() or is_rating(cell)


def _could_be_a_reviewer(name: str, cells: list[Cell]) -> bool:
    marks = _read_marks(cells)
    is_varied = len(marks) >= min(2, len(cells) or 1)
    return len(name.split()) <= 3 and is_varied and 1 < max(marks) <= 100 and min(marks) >= -5

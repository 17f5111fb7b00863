"""Which end of the scores is best: by what the headers say, by the ranks beside them, or by a country's grades."""

import re
from collections.abc import Collection, Sequence
from statistics import fmean, median
from typing import NamedTuple

from recruit_core.phrases import listed
from recruit_core.roster.cells import quoted, text_of, words
from recruit_core.roster.fields import ranks, scales
from recruit_core.roster.fields.ranks import Ballot
from recruit_core.roster.fields.ratings import Rating
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.fields.strays import Values
from recruit_core.roster.table import in_use

POINTS = re.compile(r"\b(borda|points?|pts|punkte)\b")
"""Members who rank by giving points give the most to their first choice."""
GRADE = r"(gesamt|end|durchschnitts|gutachten)note|noten?(durch)?schnitt|(gesamt)?bewertung|znamka|prumer"
DEGREE_GRADE = r"(abschluss|bachelor|master|diplom|abitur|examens)note"

_RANKS_KEY = "ranks"
_ONE_IS_BEST = re.compile(r"\b(german|deutsche?[nrs]?|austrian?|osterreich\w*|czech|slovak)\b")
_SIX_IS_BEST = re.compile(r"\b(swiss|switzerland|schweiz\w*|suisse|ch)\b")
_GERMAN_WORD = re.compile(rf"\b(noten?|{GRADE}|{DEGREE_GRADE})\b")
_A_FEW_CHOICES = re.compile(r"\b(top (\d+|two|three|four|five|ten)|choices?|preferences?|in order)\b")
_MARK_WORD = re.compile(r"\b(score|rating|mark|grade)s?\b")
_GERMAN_STEPS = {0.7, 1.0, 1.3, 1.7, 2.0, 2.3, 2.7, 3.0, 3.3, 3.7, 4.0, 5.0}
_CLOSELY = 0.8
"""The correlation from which a score is taken to be made from the members' ranks."""
_ROWS_COMPARED = 300


class _Hint(NamedTuple):
    """What one sign says. `why` is a sentence for the question."""

    lower: bool
    sure: bool
    why: str = ""


def scale_key(header: str) -> str:
    """The key of the question whether a low score is good."""
    return f"scale: {words(header)}"


def were_ranks(decided: dict[str, str]) -> bool:
    """Whether a reading that made these decisions found the scores to be members' ranks, or their sum."""
    return decided.get(_RANKS_KEY) == "ranks"


def decide_direction(
    reader: Reader, columns: Sequence[int], values: Values, distinct: Collection[Rating], ballots: Sequence[Ballot]
) -> bool:
    """Whether the lowest score is best. If it is, this also decides whether the scores are ranks.

    Args:
        values: Each person's mean.
        distinct: The different ratings in the columns.
        ballots: Each member's numbers in the columns, if they could be rankings.
    """
    table = reader.table
    headers = [table.header[column] for column in columns]
    is_ordinal = bool(distinct) and all(found.form == "place" for found in distinct)
    summed = [] if ballots or columns[1:] else _find_summed_ballots(reader, columns[0], values)
    by_area = None if summed or ranks.are_rankings(ballots) else _judge_by_area(reader, columns, values)
    said = {*map(scales.stated_lower_is_better, headers), scales.labelled_lower_is_better(distinct)} - {None}
    if any(found.form in ("letter", "word") for found in distinct):
        hint = plain = _Hint(False, len(said) < 2)
    elif said or is_ordinal:
        hint = plain = _Hint(said <= {True}, len(said) < 2)
    else:
        plain = _judge_by_header(reader, headers[0], values, distinct)
        by_ranks = _judge_ballots(reader, headers, values, ballots or summed, is_sum=bool(summed))
        hint = by_ranks or by_area or (None if plain.lower else _judge_grades(reader, columns, distinct)) or plain
    choices = {"higher": "The highest is best", "lower": "The lowest is best"}
    choice = reader.decide(
        scale_key(headers[0]),
        f"Which score is best in {table.described(columns[0])}?{hint.why}",
        columns[0],
        choices,
        likeliest="lower" if hint.lower else "higher",
        sure=hint.sure,
        formerly="lower" if plain.lower else "higher",
    )
    if choice == "lower":
        is_long = bool(ballots) and min(ballot.last for ballot in ballots) > ranks.USUAL_TOP
        are_ranks = (
            is_ordinal or summed or by_area or ranks.are_rankings(ballots) or all(map(scales.says_rank, headers))
        )
        _decide_whether_ranks(reader, columns[0], likely=bool(are_ranks or (is_long and not said)))
    return choice == "lower"


def _decide_whether_ranks(reader: Reader, column: int, *, likely: bool) -> None:
    """It changes no score, so it is not asked. As a decision it stays with a link that lacks the members' columns."""
    choices = {"marks": "Marks", "ranks": "Ranks"}
    text = f"Does {reader.table.described(column)}, hold marks or ranks?"
    reader.decide(_RANKS_KEY, text, column, choices, likeliest="ranks" if likely else "marks", sure=True)


def _judge_by_header(reader: Reader, header: str, values: Values, distinct: Collection[Rating]) -> _Hint:
    if (column := _find_rank_along(reader, values, sign=1)) is not None:
        return _Hint(True, False, f" Those who come first in {reader.table.described(column)}, have the lowest.")
    if found := re.search(r"\b(priority|tier|(rank\w*|nih|impact score))\b", words(header)):
        return _Hint(bool(found[2]), False)
    # The ends of the scale may have names that are not known words.
    has_names = re.search(r"\d\s*=", header) or len({found.label for found in distinct} - {""}) > 1
    return _Hint(False, not has_names)


def _find_rank_along(reader: Reader, values: Values, sign: int) -> int | None:
    """A column of ranks along which the score rises, or with a `sign` of -1 falls.

    One such as "Order" may be no ranking, and must show more.
    """
    for column, header in enumerate(reader.table.header):
        if reader.named[column] == "rank":
            places = reader.first([ranks.rank_or_none(cell) for cell in reader.table.column(column)])
            pairs = [(p, v) for p, v in zip(places, values, strict=True) if p is not None and v is not None]
            if len(pairs) > 2 and sign * (scales.agreement(pairs) or 0) > (0.5 if "rank" in header.casefold() else 0.9):
                return column
    return None


def _find_summed_ballots(reader: Reader, column: int, values: Values) -> list[Ballot]:
    """The members' rankings in other columns, if the score rises with them as their sum or mean would."""
    table = reader.table
    if len(reader.people) < len(table.rows):
        return []
    unused = sorted(set(range(len(table.header))) - in_use(reader.columns))
    free = [other for other in unused if reader.named[other] in ("", "score", "reviewers", "rank")]
    ballots = [ballot for other in free if (ballot := ranks.read_ballot(table, other))]
    members = [
        ballot for ballot in ballots if reader.named[ballot.column] != "rank" or "(" in table.header[ballot.column]
    ]
    by_name = [ballot for ballot in members if scales.says_rank(table.header[ballot.column])]
    # Rankings from which several people were removed still have no two in one place.
    are_untied = all(len(set(ballot.places.values())) == len(ballot.places) > ranks.USUAL_TOP for ballot in members)
    if len(by_name) < 2 and not (ranks.are_rankings(members) or (members[1:] and are_untied)):
        return []
    members = by_name if by_name[1:] else members
    sums = []
    means = []
    for row, value in enumerate(values[:_ROWS_COMPARED]):
        if value is not None and (places := [ballot.places[row] for ballot in members if row in ballot.places]):
            sums.append((sum(places), value))
            means.append((fmean(places), value))
    is_sum = len(sums) > 2 and all(total == value for total, value in sums)
    return members if is_sum or (len(means) > 2 and (scales.agreement(means) or 0) > _CLOSELY) else []


def _judge_by_area(reader: Reader, columns: Sequence[int], values: Values) -> _Hint | None:
    """Members may rank each area by itself. The score is then their columns, or one that rises with their mean."""
    table = reader.table
    if "area" not in reader.columns or len(reader.people) < len(table.rows):
        return None
    unused = set(range(len(table.header))) - in_use(reader.columns)
    possible = columns if columns[1:] else [c for c in sorted(unused) if reader.named[c] in ("", "score", "reviewers")]
    members = [column for column in possible if ranks.ranks_each_group(table, column, reader.columns["area"][0])]
    if len(members) < 2:
        return None
    means = reader.mean(*([ranks.rank_or_none(cell) for cell in table.column(column)] for column in members))
    pairs = [(mean, value) for mean, value in zip(means, values, strict=True) if mean is not None and value is not None]
    if (scales.agreement(pairs) or 0) <= _CLOSELY:
        return None
    named = listed([quoted(table.header[column]) for column in members])
    is_points = any(POINTS.search(words(table.header[column])) for column in (*columns, *members))
    return _Hint(not is_points, False, f" In each area, the numbers in {named} run from 1 upward, as ranks do.")


def _judge_ballots(
    reader: Reader, headers: Sequence[str], values: Values, ballots: Sequence[Ballot], *, is_sum: bool
) -> _Hint | None:
    """What the members' numbers say. Without a word for it, a ranking might be points, of which the most are best."""
    members = list(dict.fromkeys(reader.table.header[ballot.column] for ballot in ballots))
    named = listed(list(map(quoted, members)))
    if members and all(map(scales.says_rank, members)):
        return _Hint(True, not is_sum or ranks.are_rankings(ballots), f" It goes by the ranks in {named}.")
    if not ranks.are_rankings(ballots):
        return None
    if all(POINTS.search(words(header)) for header in members) or _find_rank_along(reader, values, sign=-1) is not None:
        return _Hint(False, True)
    last = max(ballot.last for ballot in ballots)
    is_usual_scale = last <= ranks.USUAL_TOP or last == 10
    are_called_marks = all(_MARK_WORD.search(words(header)) or scales.stated_range(header) for header in members)
    if any(_A_FEW_CHOICES.search(words(header)) for header in members):
        are_called_marks = False
    has_borda = any("borda" in words(header) for header in reader.table.header)
    is_points = has_borda or POINTS.search(words(headers[0])) or (is_usual_scale and are_called_marks)
    why = f" Each member's numbers in {named} run from 1 to about {last:g}, as ranks do."
    return _Hint(not is_points, False, why)


def _judge_grades(reader: Reader, columns: Sequence[int], distinct: Collection[Rating]) -> _Hint | None:
    """In Germany, Austria and Czechia 1 is the best grade; in Switzerland it is 6, and a French "note" is out of 20."""
    name = " ".join(words(reader.table.header[column]) for column in columns)
    grades = {found.value for found in distinct} - {0}
    if not grades or _SIX_IS_BEST.search(name) or any(found.out_of for found in distinct):
        return None
    # One slip, such as 13 for 1.3, must not turn the whole scale round.
    if min(grades) < min(_GERMAN_STEPS) or median(grades) > 6:
        return None
    if _ONE_IS_BEST.search(name):
        return _Hint(True, max(grades) <= 6)
    cells = [cell for column in columns for cell in reader.table.filled(column)]
    usual = median([value for cell in cells if (value := ranks.rank_or_none(cell))] or grades)
    why = " In German grades the lowest is best."
    if _GERMAN_WORD.search(name):
        return _Hint(usual <= 3.5, False, why) if min(grades) <= 6 and usual <= 6 else None
    has_commas = any("," in text_of(cell) for cell in cells)
    has_steps = grades <= _GERMAN_STEPS and sum(grade % 1 > 0 for grade in grades) > 1
    is_called_grade = bool(re.search(r"\bgrades?\b", name))
    signs = has_commas + has_steps + is_called_grade
    return _Hint(True, False, why) if signs > 1 and usual <= 2.5 and max(grades) <= 5 else None

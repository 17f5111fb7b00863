"""Scores: from one column, from the mean of several reviews, or from a rank."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial

from recruit_core.phrases import rough_share, upper_first
from recruit_core.roster.candidate import HOLDING, Reply
from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.fields import scales
from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.roster.fields.ratings import Rating, is_none_yet, rating
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.fields.reviews import mean_of_reviews
from recruit_core.roster.fields.strays import Values, settle_strays, settle_zeros

SCORE_SOURCES = ("score", "reviewers", "rank")
UNSCORED = "unscored"
"""The key of the answer that keeps people without a score on the roster, as Screening needs."""

_RANK = re.compile(r"[#=T]?\s*(\d+)(st|nd|rd|th|\.|=)?", re.IGNORECASE)
_MEAN_OF_NOTHING = "#DIV/0!"
_SCALE_NAMES = {
    "letter": "The letter grades were read as grade points",
    "word": "The words were read as points",
}


def scores(reader: Reader) -> Values:
    """Each person's score. Those who have none, and no reply either, are left out."""
    source = next((field for field in SCORE_SOURCES if field in reader.columns), None)
    if source is None:
        return [None] * len(reader.people)
    columns = reader.columns[source]
    values = _from_ranks(reader, columns[0]) if source == "rank" else _from_ratings(reader, columns)
    if source == "reviewers" and len(columns) > 1:
        headers = ", ".join(quoted(reader.table.header[column]) for column in columns)
        reader.notices.append(f"The score is the mean of the reviewer columns {headers}, ignoring blanks and n/a.")
    _without_a_score(reader, values, columns[0])
    return values


def scale_key(header: str) -> str:
    """The key of the question whether a low score is good."""
    return f"scale: {words(header)}"


def rank_of(cell: Cell, mark: str | None = ".") -> float | None:
    """The place in a cell such as 3, #3 or 3rd."""
    if is_none_yet(cell):
        return None
    found = _RANK.fullmatch(cell) if isinstance(cell, str) else None
    if (place := number(found[1] if found else cell, mark)) < 0:
        raise Unreadable("which is not a rank. Type 1 for the best candidate, 2 for the next")
    return place


def _from_ranks(reader: Reader, column: int) -> Values:
    mark = reader.mark(column)
    reader.numbers[column] = reader.read("score", column, lambda cell: rank_of(cell, mark), None)
    ranks = reader.mean(reader.numbers[column])
    reader.notices.append(say_spacing(reader.rules.rank_scores))
    return _turned(reader, ranks)


def say_spacing(rank_scores: tuple[float, float]) -> str:
    """How ranks are weighed, given the scores of the first and the last, without quoting a score that nobody gave."""
    first, last = rank_scores
    worth = "worse than an empty seat" if last < 0 else f"worth {rough_share(last / first)} of the first"
    return f"Ranks do not say how far apart people are, so the steps are taken as even, and the last as {worth}."


def _turned(reader: Reader, values: Values) -> Values:
    """Scores for values of which the lowest is best. A change of sign would put everyone below an empty seat."""
    known = [value for value in values if value is not None] or [1.0]
    best, worst, (top, bottom) = min(known), max(known), reader.rules.rank_scores
    return [
        None if value is None else top - (top - bottom) * (value - best) / ((worst - best) or 1) for value in values
    ]


def _from_ratings(reader: Reader, columns: Sequence[int]) -> Values:
    read = {}
    for column in columns:
        parse = partial(_rating, mark=reader.mark(column), is_mean=_is_a_mean(reader, column))
        read[column] = reader.read("score", column, parse, None)
        reader.numbers[column] = [r.value if r and r.form == "number" else None for r in read[column]]
    distinct = {found for ratings in read.values() for found in set(ratings) if found}
    cells = _on_one_scale(reader, read, distinct)
    settle_strays(reader, cells, {found.out_of for found in distinct})
    settle_zeros(reader, cells)
    values = mean_of_reviews(reader, cells)
    if _lower_is_better(reader, columns, values, distinct):
        known = [value for value in values if value is not None] or [1.0]
        top, bottom = reader.rules.rank_scores
        reader.notices.append(
            f"On this scale a low score is good, so it was reversed. A {min(known):g} is the best and scores "
            f"{top:g}; a {max(known):g} scores {bottom:g}; those between are evenly spaced."
        )
        return _turned(reader, values)
    return values


def _rating(cell: Cell, mark: str | None, is_mean: bool) -> Rating | None:
    return None if is_mean and cell == _MEAN_OF_NOTHING else rating(cell, mark)


def _is_a_mean(reader: Reader, column: int) -> bool:
    """Whether its header says so, or its divisions by zero are all in rows whose reviewers' cells are blank."""
    if re.search(r"\b(average|avg|mean)\b", words(reader.table.header[column])):
        return True
    reviewers = [c for c, field in enumerate(reader.named) if field == "reviewers" and c != column]
    rows = (row for row in reader.table.rows if row[column] == _MEAN_OF_NOTHING)
    return bool(reviewers) and all(row[c] is None or is_none_yet(row[c]) for row in rows for c in reviewers)


def _on_one_scale(reader: Reader, read: dict[int, list[Rating | None]], distinct: set[Rating]) -> dict[int, Values]:
    """Letters, words and numbers cannot be mixed, so the fewer are refused; 4/5 beside 8/10 is converted."""
    if all(found.form == "number" for found in distinct):
        return {column: list(reader.numbers[column]) for column in read}
    every = [(row, column, found) for column in read for row, found in enumerate(read[column]) if found]
    kinds = {"text": "number"}
    usual = Counter(kinds.get(found.form, found.form) for *_, found in every).most_common(1)[0][0]
    tops = Counter(found.out_of for *_, found in every if found.out_of)
    top = tops.most_common(1)[0][0] if tops else 1.0
    cells: dict[int, Values] = {column: [None] * len(reader.table.rows) for column in read}
    meanings = {}
    for row, column, found in every:
        if kinds.get(found.form, found.form) != usual:
            reader.fault("score", row, column, f"but the other scores are {usual}s. Type a {usual}")
        else:
            cells[column][row] = found.value * top / found.out_of if found.out_of not in (None, top) else found.value
            meanings[text_of(reader.table.rows[row][column]).capitalize()] = found.value
    if usual in _SCALE_NAMES:
        listed = ", ".join(f"{text} = {value:g}" for text, value in sorted(meanings.items(), key=lambda m: -m[1]))
        reader.notices.append(f"{_SCALE_NAMES[usual]}: {listed}.")
    if len(tops) > 1:
        reader.notices.append(f"Scores out of different numbers were all converted to scores out of {top:g}.")
    return cells


def _lower_is_better(reader: Reader, columns: Sequence[int], values: Values, distinct: set[Rating]) -> bool:
    table = reader.table
    header = table.header[columns[0]]
    said = {scales.stated_lower_is_better(table.header[column]) for column in columns}
    said = (said | {scales.labelled_lower_is_better(distinct)}) - {None}
    lower, sure, why = said == {True}, len(said) < 2, ""
    if any(found.form in _SCALE_NAMES for found in distinct):
        lower = False
    elif not said and (ranks := _rank_that_rises(reader, values)) is not None:
        lower, sure, why = True, False, f" Those who come first in {table.described(ranks)}, have the lowest."
    elif not said and (found := re.search(r"\b(priority|tier|(rank\w*|nih|impact score))\b", words(header))):
        lower, sure = bool(found[2]), False
    elif not said and (re.search(r"\d\s*=", header) or len({found.label for found in distinct} - {""}) > 1):
        # The ends of the scale have names, and they are not known words.
        sure = False
    choices = {"higher": "The highest is best", "lower": "The lowest is best"}
    text = f"Which score is best in {table.described(columns[0])}?{why}"
    ordered = dict(reversed(choices.items())) if lower else choices
    return reader.decide(scale_key(header), text, columns[0], ordered, sure=sure) == "lower"


def _rank_that_rises(reader: Reader, values: Values) -> int | None:
    """A column of ranks, if the score rises along it. One such as "Order" may be no ranking, and must show more."""
    for column, header in enumerate(reader.table.header):
        if reader.named[column] == "rank":
            ranks = reader.first([_rank_or_none(cell) for cell in reader.table.column(column)])
            pairs = [(rank, v) for rank, v in zip(ranks, values, strict=True) if rank is not None and v is not None]
            if len(pairs) > 2 and (scales.agreement(pairs) or 0) > (0.5 if "rank" in header.casefold() else 0.9):
                return column
    return None


def _rank_or_none(cell: Cell) -> float | None:
    try:
        return None if cell is None else rank_of(cell)
    except Unreadable:
        return None


def _without_a_score(reader: Reader, values: Values, column: int) -> None:
    """Someone who holds an offer takes a seat whatever their score, so they stay, and it counts as 0."""
    blamed = {fault.row for fault in reader.faults if fault.field == "score"}
    lacking = [
        person
        for person, value in enumerate(values)
        if value is None and person not in reader.left_out and blamed.isdisjoint(reader.people[person])
    ]
    if holding := [reader.names[p] for p in lacking if reader.replies[p] in HOLDING]:
        reader.notices.append(f"These hold an offer but have no score, which counts as 0: {some(holding)}.")
    if not (waiting := [person for person in lacking if reader.replies[person] is Reply.OPEN]):
        return
    names = [reader.names[person] for person in waiting]
    only_screening = "probability" not in reader.columns and bool({"outcomes", "likely"} & set(reader.columns))
    choices = {"out": "Leave them out until they have one", "stay": "Keep them, for Screening only"}
    text = f"{upper_first(reader.table.described(column))}, has no score for {some(names, 3)}. Leave them out?"
    ordered = dict(reversed(choices.items())) if only_screening and reader.rules.default_chance is None else choices
    if reader.decide(UNSCORED, text, column, ordered, sure=True, shown=names) == "stay":
        for person in waiting:
            reader.fault("score", reader.people[person][0], column, "Type a score, or leave the row out")
    else:
        reader.unscored = waiting
        reader.left_out.update(waiting)
        who = (
            "1 person has no score yet, and is"
            if len(names) == 1
            else f"{len(names):,} people have no score yet, and are"
        )
        reader.notices.append(f"{who} left out: {some(names)}.")

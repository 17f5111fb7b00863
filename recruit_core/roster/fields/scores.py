"""Scores: from one column, from the mean of several reviews, from ranks, or from tiers."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial

from recruit_core.phrases import rough_share, upper_first
from recruit_core.roster.candidate import HOLDING, Reply
from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.fields import ranks, tiers
from recruit_core.roster.fields.direction import decide_direction, were_ranks
from recruit_core.roster.fields.direction import scale_key as scale_key
from recruit_core.roster.fields.ratings import Rating, is_none_yet, rating
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.fields.reviews import mean_of_reviews
from recruit_core.roster.fields.rubrics import WEIGHTS_KEY, decide_weights
from recruit_core.roster.fields.several_marks import average_marks, find_lists
from recruit_core.roster.fields.strays import Values, settle_strays, settle_zeros

SCORE_SOURCES = ("score", "reviewers", "rank")
UNSCORED = "unscored"
"""The key of the answer that keeps people without a score on the roster, as Screening needs."""

_MEAN_OF_NOTHING = "#DIV/0!"
_CENTRED = re.compile(r"\b(z|zscore|(standard|normal)i[sz]ed|cent(e?red))\b")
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
    if found := tiers.find_words(reader, columns, as_ranks=source == "rank"):
        values = _from_words(reader, columns, found)
    elif source == "rank":
        values = _from_ranks(reader, columns[0])
    else:
        values = _from_ratings(reader, columns)
    if source == "reviewers" and len(columns) > 1:
        mean = "weighted mean of the" if reader.decided.get(WEIGHTS_KEY) == "weighted" else "mean of the reviewer"
        headers = ", ".join(quoted(reader.table.header[column]) for column in columns)
        reader.notices.append(f"The score is the {mean} columns {headers}, ignoring blanks and n/a.")
    _without_a_score(reader, values, columns[0])
    return values


def _from_words(reader: Reader, columns: Sequence[int], found: Sequence[str]) -> Values:
    cells = tiers.read_points(reader, columns, found)
    points = mean_of_reviews(reader, cells, decide_weights(reader, cells))
    reader.notices.append(say_spacing(reader.rules.rank_scores))
    return _turned(reader, points, lowest_is_best=False)


def _from_ranks(reader: Reader, column: int) -> Values:
    reader.numbers[column] = reader.read("score", column, partial(ranks.rank_of, mark=reader.mark(column)), None)
    means = mean_of_reviews(reader, {column: list(reader.numbers[column])})
    return _from_mean_ranks(reader, means, ranks.find_ballots(reader.table, reader.columns, [column]))


def _from_mean_ranks(reader: Reader, means: Values, ballots: Sequence[ranks.Ballot]) -> Values:
    reader.marks = reader.marks._replace(are_ranks=True)
    reader.notices.append(say_spacing(reader.rules.rank_scores))
    return _turned(reader, ranks.count_the_unranked(reader, ballots, means) if ballots else means)


def say_spacing(rank_scores: tuple[float, float]) -> str:
    """How ranks are weighed, given the scores of the first and the last, without quoting a score that nobody gave."""
    first, last = rank_scores
    worth = "worse than an empty seat" if last < 0 else f"worth {rough_share(last / first)} of the first"
    return f"Ranks do not say how far apart people are, so the steps are taken as even, and the last as {worth}."


def _turned(reader: Reader, values: Values, *, lowest_is_best: bool = True) -> Values:
    """The values, spread between the scores of the first rank and the last.

    A mere change of sign would put everyone below an empty seat.
    """
    known = [value for value in values if value is not None] or [1.0]
    best, worst = sorted((min(known), max(known)), reverse=not lowest_is_best)
    top, bottom = reader.rules.rank_scores
    return [
        None if value is None else top - (top - bottom) * (value - best) / ((worst - best) or 1) for value in values
    ]


def _from_ratings(reader: Reader, columns: Sequence[int]) -> Values:
    read = {column: _read_ratings(reader, column) for column in columns}
    distinct = {found for ratings in read.values() for found in set(ratings) if found}
    cells = _on_one_scale(reader, read, distinct)
    settled = settle_zeros(reader, cells)
    settle_strays(reader, cells, {found.out_of for found in distinct}, settled)
    values = mean_of_reviews(reader, cells, decide_weights(reader, cells))
    ballots = ranks.find_ballots(reader.table, reader.columns, columns)
    if not decide_direction(reader, columns, values, distinct, ballots):
        return _settle_centred(reader, columns[0], values)
    if were_ranks(reader.decided):
        return _from_mean_ranks(reader, values, ballots)
    known = [value for value in values if value is not None] or [1.0]
    top, bottom = reader.rules.rank_scores
    reader.notices.append(
        f"On this scale a low score is good, so it was reversed. A {min(known):g} is the best and scores "
        f"{top:g}; a {max(known):g} scores {bottom:g}; those between are evenly spaced."
    )
    return _turned(reader, values)


def _read_ratings(reader: Reader, column: int) -> list[Rating | None]:
    mark = reader.mark(column)
    is_mean = _is_a_mean(reader, column)
    lists: Mapping[Cell, Sequence[float]] = find_lists(reader, column)

    def parse(cell: Cell) -> Rating | None:
        if cell in lists:
            return average_marks(lists[cell], reader.table.header[column])
        return None if is_mean and cell == _MEAN_OF_NOTHING else rating(cell, mark)

    ratings = reader.read("score", column, parse, None)
    reader.numbers[column] = [found.value if found and found.form == "number" else None for found in ratings]
    return ratings


def _settle_centred(reader: Reader, column: int, values: Values) -> Values:
    """Of z-scores about half are below 0, which would make those people worse than an empty seat."""
    if not _CENTRED.search(words(reader.table.header[column])) or min(filter(None, values), default=0) >= 0:
        return values
    top, bottom = reader.rules.rank_scores
    choices = {"average": f"Only below average: spread the scores from {bottom:g} to {top:g}", "empty": "Yes"}
    text = f"Some scores in {reader.table.described(column)}, are below 0. Are those people worse than an empty seat?"
    if reader.decide("below zero", text, column, choices, formerly="empty") == "empty":
        return values
    return _turned(reader, values, lowest_is_best=False)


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
    kinds = {"text": "number", "place": "number"}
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
    likeliest = "stay" if only_screening and reader.rules.default_chance is None else "out"
    if reader.decide(UNSCORED, text, column, choices, likeliest=likeliest, sure=True, shown=names) == "stay":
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

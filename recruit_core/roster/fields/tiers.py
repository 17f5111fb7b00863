"""Scores that are a short set of words, such as tiers or verdicts. One question asks for their order."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby

from recruit_core.phrases import listed
from recruit_core.roster.cells import Cell, is_error, quoted, text_of, words
from recruit_core.roster.fields.numbers import Unreadable
from recruit_core.roster.fields.ratings import Rating, is_none_yet, is_written_as_date, rating
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.fields.strays import Values
from recruit_core.roster.fields.verdicts import is_no_verdict, merit_of
from recruit_core.roster.questions import Option, Question
from recruit_core.roster.rules import NO_SCORE, ScoreWords, score_key

WORDS_KEY = "score words"
"""The key of the question about their order."""

_MOST_WORDS = 15
_LABEL = re.compile(r"[^{}@\n]{1,60}")
"""A tier is no essay, no address and no code."""
_MINUS = {"-", "--"}
_WORTHLESS = (Rating(0, "letter"), Rating(0, "word"))


def count_words(cells: Iterable[Cell], explained: Collection[str] = (), *, are_tiers: bool = False) -> Counter[str]:
    """How often each word comes, under its first spelling; empty unless the cells are a short set of mostly words.

    Cells that say that there is no score are not counted, unless their keys are among the `explained`.
    Among cells that `are_tiers` by their header, one word is enough, as in 1, 2, Reject.
    """
    cell_counts = Counter(cells)
    del cell_counts[None]
    if len(cell_counts) > 4 * _MOST_WORDS:
        return Counter()
    spellings: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for cell, times in cell_counts.items():
        text = text_of(cell)
        is_meant = score_key(text) in explained or (text in _MINUS and "+" in cell_counts)
        if is_meant or not (is_none_yet(cell) or is_error(cell)):
            counts[spellings.setdefault(score_key(text), text)] += times
    wordy = sum(times for text, times in counts.items() if _is_a_word(text) or score_key(text) in explained)
    is_short = len(counts) <= _MOST_WORDS and all(map(_LABEL.fullmatch, counts))
    return counts if is_short and (2 * wordy > counts.total() or (wordy and are_tiers)) else Counter()


def find_words(reader: Reader, columns: Sequence[int], *, as_ranks: bool) -> list[str]:
    """The words in these columns, if they need an order. Letter grades and words such as Good have their own points."""
    table = reader.table
    explained = reader.rules.score_words
    are_tiers = all("tier" in words(table.header[column]).split() for column in columns)
    if not count_words((cell for column in columns for cell in table.filled(column)), explained, are_tiers=are_tiers):
        return []
    found = list(count_words((row[c] for row in table.rows for c in columns), explained, are_tiers=are_tiers))
    forms = {_find_form(text) for text in found}
    is_explained = any(score_key(text) in explained for text in found)
    if not found or as_ranks or is_explained or None in forms or forms >= {"letter", "word"}:
        return found
    # An F is a failure, but the last of the tiers A to E is not worth nothing.
    if not are_tiers and not any(rating(text, ".") in _WORTHLESS and text.upper() != "F" for text in found):
        return []
    choices = {"tiers": "As tiers, of which only the order counts", "points": "As grades, with their usual points"}
    text = f"How should {table.described(columns[0])}, be read?"
    return found if reader.decide("tiers", text, columns[0], choices, sure=True, formerly="points") == "tiers" else []


def read_points(reader: Reader, columns: Sequence[int], found: Sequence[str]) -> dict[int, Values]:
    """For each column, the points of the word in each row. Words that the user has not explained raise a question."""
    rule = reader.rules.score_words
    given = {text: rule[score_key(text)] for text in found if score_key(text) in rule}
    meanings = _sort_by_points(_suggest_points(found, rule) | given)
    if new := [text for text in meanings if text not in given]:
        reader.questions.append(_ask(reader, columns, meanings, new))
    reader.score_words = meanings
    reader.explained.update(map(score_key, given))
    reader.notices.append(f"The words were put in this order, from the best: {say_order(meanings)}.")
    by_key = {score_key(text): meaning for text, meaning in meanings.items()}

    def parse(cell: Cell) -> float | None:
        if is_error(cell):
            raise Unreadable("which is an error")
        meaning = by_key.get(score_key(text_of(cell)), NO_SCORE)
        return None if isinstance(meaning, str) else meaning

    reader.numbers |= {column: [None] * len(reader.table.rows) for column in columns}
    return {column: reader.read("score", column, parse, None) for column in columns}


def say_order(meanings: ScoreWords) -> str:
    """Such as: Strong yes, then Yes or Y, then No; No decision is not counted."""
    ordered = _sort_by_points(meanings)
    counted = [text for text, meaning in ordered.items() if meaning != NO_SCORE]
    steps = ", then ".join(" or ".join(equal) for _, equal in groupby(counted, ordered.get))
    if ignored := [text for text in ordered if text not in counted]:
        return f"{steps}; {listed(ignored)} {'are' if ignored[1:] else 'is'} not counted".removeprefix("; ")
    return steps


def _is_a_word(text: str) -> bool:
    """Whether it is neither a number in some guise, nor a slip in one such as "3 or 4"."""
    if _find_form(text) not in (None, "letter", "word") or is_written_as_date(text):
        return False
    return not re.match(r"[-+#.,]?\d", text) or (any(map(str.isalpha, text)) and merit_of(text) is not None)


def _find_form(text: str) -> str | None:
    try:
        return found.form if (found := rating(text, ".")) else None
    except Unreadable:
        return None


def _sort_by_points(meanings: ScoreWords) -> ScoreWords:
    points = {text: meaning for text, meaning in meanings.items() if not isinstance(meaning, str)}
    return {text: meanings[text] for text in (*sorted(points, key=lambda text: -points[text]), *meanings)}


def _suggest_points(found: Sequence[str], rule: ScoreWords) -> ScoreWords:
    """Points for the words that the `rule` lacks: 1, 2, 3 from the worst, or else a place among those that it has."""
    new = [text for text in found if score_key(text) not in rule]
    suggested: ScoreWords = {text: NO_SCORE for text in new if is_no_verdict(text)}
    merits = _guess_merits([text for text in found if text not in suggested])
    new = [text for text in new if text not in suggested]
    given = {text: rule.get(score_key(text)) for text in merits}
    points = {text: meaning for text, meaning in given.items() if isinstance(meaning, float)}
    if not points:
        levels = sorted({merits[text] for text in new})
        return suggested | {text: levels.index(merits[text]) + 1.0 for text in new}
    for text in sorted(new, key=merits.__getitem__):
        above = [points[other] for other in points if merits[other] >= merits[text]]
        below = [points[other] for other in points if merits[other] <= merits[text]]
        if above and below:
            points[text] = (min(above) + max(below)) / 2
        else:
            points[text] = min(above) - 1 if above else max(below) + 1
    return suggested | {text: points[text] for text in new}


def _guess_merits(found: Sequence[str]) -> dict[str, float]:
    """An unknown word follows the one before it if the list seems sorted from the best, and else is in the middle."""
    known = {text: merit for text in found if (merit := merit_of(text)) is not None}
    is_sorted = list(known.values()) == sorted(known.values(), reverse=True)
    previous = max(known.values(), default=0.0) + 1 if is_sorted else (min(known.values()) + max(known.values())) / 2
    merits = {}
    for text in found:
        merits[text] = known.get(text, previous - 0.001)
        if is_sorted or text not in known:
            previous = merits[text]
    return merits


def _ask(reader: Reader, columns: Sequence[int], meanings: ScoreWords, new: Sequence[str]) -> Question:
    where = reader.table.described(columns[0])
    place = f"{where}, and the others like it" if columns[1:] else where
    points = {text: meaning for text, meaning in meanings.items() if not isinstance(meaning, str)}
    top = max(points.values(), default=1.0)
    bottom = min(points.values(), default=1.0)
    others: list[Mapping[str, float | str]]
    if len(new) == len(meanings):
        text = f"The scores are words in {place}. What is their order, from the best?"
        others = [{text: top + bottom - value for text, value in points.items()}]
    else:
        verb = "do" if new[1:] else "does"
        text = f"Where {verb} {listed(list(map(quoted, new)))} belong among the words in {place}? The best comes first."
        others = [dict.fromkeys(new, meaning) for meaning in (top + 1, bottom - 1, NO_SCORE)]
    if len(new) == len(meanings) and len(set(points.values())) < 2:
        others = [dict.fromkeys(new, NO_SCORE if points else 1.0)]
    readings = [_sort_by_points({**meanings, **change}) for change in ({}, *others)]
    options: dict[str, Option] = {}
    for reading in readings:
        options.setdefault(say_order(reading), Option(say_order(reading), {"score_words": reading}))
    assumed, *rest = options.values()
    return Question(WORDS_KEY, text, where, tuple(new), assumed, tuple(rest))

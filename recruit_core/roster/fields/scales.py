"""The scale of the scores: which end is best, and which values lie off it."""

import re
from collections.abc import Iterable, Sequence
from statistics import StatisticsError, correlation

from recruit_core.roster.cells import words
from recruit_core.roster.fields.ratings import WORDS, Rating

_GOOD = (
    r"(best|better|top|high(est)?|exceptional|outstanding|excellent|strong(est|er)?|good|superior|superb|"
    r"(definite(ly)?|must) (admit|accept|hire)|most \w+|first choice|sehr gut)"
)
_BAD = r"(worst|worse|bottom|low(est)?|poor(est)?|weak(est|er)?|bad|unacceptable|inadequate|reject|deny|least \w+)"
_IS = r"(is |are |being |means |as |for )?(the |a )?(very )?"
_RANGE = re.compile(r"(?<![\d.])(-?\d+)(?:\.0)?\s*(?:[-–—]|to|\.\.+)\s*\+?(\d+)(?:\.0)?(?![\d.])", re.IGNORECASE)
_OUT_OF = re.compile(r"(?:/|\bout of|\bmax(?:imum)?:?)\s*(\d+)\b", re.IGNORECASE)
_NUMBERED_REVIEWERS = re.compile(r"\w+ers? \d+(\s*([-–—/]|to)\s*\d+)?(?!\s*=)")
_USUAL_TOPS = (5, 10, 100)


def says_rank(header: str) -> bool:
    """Whether a header speaks of ranks."""
    return bool(re.search(r"\b(rank(s|ed|ings?)?|rang|platz)\b", words(header)))


def stated_lower_is_better(text: str) -> bool | None:
    """What a header or a title such as "1 = best, 9 = worst" says; None if it says nothing."""
    plain = words(text)
    if found := re.search(
        rf"\b(low|small|high|larg|bigg)(er|est)? (\w+ )?{_IS}(better|best|good|stronger|(worse))\b", plain
    ):
        return (found[1] in ("low", "small")) != found[0].endswith("worse")
    # "5 high 1 low" and "best 1 worst 5" pair their words and numbers from different sides.
    first_word, first_number = re.search(rf"\b({_GOOD}|{_BAD})\b", plain), re.search(r"\d", plain)
    word_first = first_word and first_number and first_word.start() < first_number.start()
    form = r"\b{0} (?:is )?(?P<n>\d+)\b" if word_first else rf"\b(?P<n>\d+) {_IS}{{0}}\b"
    good, bad = ([int(m["n"]) for m in re.finditer(form.format(end), plain)] for end in (_GOOD, _BAD))
    if good and bad:
        return good[0] < bad[0]
    if good or bad:
        return good[0] <= 1 if good else bad[0] > 1
    return None


def labelled_lower_is_better(ratings: Iterable[Rating]) -> bool | None:
    """What labels such as "1 - Outstanding" and "4 - Weak" say."""
    pairs = []
    for found in {rating for rating in ratings if rating.label}:
        merit = (
            1.0 if re.search(rf"\b{_BAD}\b", found.label) else 5.0 if re.search(rf"\b{_GOOD}\b", found.label) else None
        )
        if (merit := WORDS.get(found.label, merit)) is not None:
            pairs.append((found.value, merit))
    return None if (trend := agreement(pairs)) is None else trend < 0


def agreement(pairs: Sequence[tuple[float, float]]) -> float | None:
    """The correlation of the pairs; None if there are too few, or one side never varies."""
    try:
        return correlation([x for x, _ in pairs], [y for _, y in pairs])
    except StatisticsError:
        return None


def stated_range(header: str) -> tuple[float, float] | None:
    """The ends of the scale in a header such as "Score (1-10)", "Rating out of 5" or "1 = best, 9 = worst"."""
    # Reviewers are numbered too: "Reader 1 (1-5)", "Average of readers 1-3".
    header = _NUMBERED_REVIEWERS.sub(" ", header)
    anchors = [float(n) for n in re.findall(r"(\d+)\s*=", header)]
    if found := _RANGE.search(header):
        low, high = sorted((float(found[1]), float(found[2])))
    elif found := _OUT_OF.search(header):
        low, high = 0.0, float(found[1])
    else:
        low, high = (min(anchors), max(anchors)) if len(anchors) > 1 else (0.0, 0.0)
    # "Score 2026-27" names a year.
    return (low, high) if low <= 1 and 3 <= high <= 1000 else None


def evident_range(values: Sequence[float]) -> tuple[float, float] | None:
    """The usual scale that all but a few far higher values keep to, as when 5.2 was typed as 52."""
    ordered = sorted(values)
    if len(ordered) < 5:
        return None
    usual = ordered[-1 - max(1, len(ordered) // 20)]
    top = next((top for top in _USUAL_TOPS if usual <= top), 0)
    beyond = [value for value in ordered if value > top]
    return (
        (min(0.0, ordered[0]), top) if top and beyond and beyond[0] > max(2 * usual, 10) and usual > top / 2 else None
    )

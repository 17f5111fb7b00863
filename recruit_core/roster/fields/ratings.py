"""One score as reviewers write it: 4, "4 - Strong", "4/5", 80%, B+ or "Very good"."""

import re
from typing import NamedTuple

from recruit_core.roster.cells import Cell, text_of, words
from recruit_core.roster.fields.numbers import Unreadable, number

LETTERS = {
    f"{letter}{sign}": round(points + step, 1)
    for letter, points in zip("ABCD", (4, 3, 2, 1), strict=True)
    for sign, step in (("+", 0.3), ("", 0), ("-", -0.3))
} | {"E": 0.0, "F": 0.0}
"""Grade points, as American universities count them."""

WORDS = {
    word: float(points)
    for points, group in (
        (6, "exceptional|outstanding"),
        (5, "excellent|very strong"),
        (4, "very good|strong"),
        (3, "good|above average"),
        (2, "fair|average|satisfactory|adequate"),
        (1, "poor|weak|below average"),
        (0, "very poor|very weak|unacceptable"),
    )
    for word in group.split("|")
}

PLACE = re.compile(r"[#=T]?\s*(\d+)(st|nd|rd|th|\.|=)?", re.IGNORECASE)
"""A rank as it is written: 3, #3, 3rd, or T3 for a tie."""

_NONE_YET = re.compile(
    r"n/?a|[-–—?]+|coi|conflict( of interest)?|recused|abstain(ed)?|absent|tb[acd]|pending|none|null|incomplete|"
    r"nr|un(scored|rated|ranked|read|reviewed|assigned)|"
    r"not (yet )?(scored|rated|ranked|read|reviewed|started|submitted|assigned)( yet)?|not yet|"
    r"no (score|rating|reviews?)( yet)?|on leave|did not \w+|awaiting \w+|(in|under) review|to be \w+|missing",
    re.IGNORECASE,
)
_FIGURE = r"([-+]?\d+(?:[.,]\d+)?)"
_OUT_OF = re.compile(rf"{_FIGURE}\s*(?:/|out of|of)\s*(\d+(?:[.,]0)?)(?:\s+[-–—(]?\s*[^\W\d][^\d]*)?", re.IGNORECASE)
_LABEL_AFTER = re.compile(rf"{_FIGURE}\s*(?:[-–—:=.)(]|\s)\s*([^\W\d][^\d]*(?:\d+ ?%\)?)?)")
_LABEL_BEFORE = re.compile(rf"([^\W\d][^\d]*?)\s*(?:\({_FIGURE}\)|(?:[:=]|\s[-–—]\s)\s*{_FIGURE})")
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d.*|\d\d?([/.-])\d\d?\1\d{{2,4}}|\d\d?[-. ]+{_MONTH}([- ]\d+)?|{_MONTH}[- ]+\d+", re.IGNORECASE
)


class Rating(NamedTuple):
    """A score, and how it was written: as a "number", "text" around a number, a "place", a "letter" or a "word"."""

    value: float
    form: str = "number"
    out_of: float | None = None
    label: str = ""


def is_none_yet(cell: Cell) -> bool:
    """Whether a cell says that there is no score."""
    return isinstance(cell, str) and bool(_NONE_YET.fullmatch(cell))


def is_written_as_date(text: str) -> bool:
    """Whether a cell is a date, as Excel makes of a score such as 4/5."""
    return bool(_DATE.fullmatch(text))


def rating(cell: Cell, mark: str | None) -> Rating | None:
    """The score in a cell, or None if it says that there is none. `mark` is the decimal mark."""
    try:
        return Rating(number(cell, mark))
    except Unreadable:
        text = text_of(cell)[:200]
        if is_none_yet(text):
            return None
        if is_written_as_date(text):
            raise Unreadable(
                "which is a date. Excel turns a score such as 4/5 or 4.5 into one. "
                "Format the column as Number, and type the scores again"
            ) from None
        if isinstance(cell, str) and (found := _written(text)):
            return found
        raise


def is_rating(cell: Cell) -> bool:
    """Whether a cell can be read as a score."""
    try:
        return rating(cell, ".") is not None
    except Unreadable:
        return False


def _written(text: str) -> Rating | None:
    def figure(digits: str) -> float:
        return number(digits.replace(",", "."), ".")

    if found := PLACE.fullmatch(text):
        return Rating(figure(found[1]), "place")
    if found := _OUT_OF.fullmatch(text):
        return Rating(figure(found[1]), "text", figure(found[2])) if figure(found[2]) else None
    if found := re.fullmatch(rf"{_FIGURE}\s*%", text):
        return Rating(figure(found[1]), "text", 100)
    if (found := _LABEL_AFTER.fullmatch(text)) and not re.match(r"(or|to|and)\b", found[2]):
        return Rating(figure(found[1]), "text", label=words(found[2]))
    if found := _LABEL_BEFORE.fullmatch(text):
        return Rating(figure(found[2] or found[3]), "text", label=words(found[1]))
    if re.fullmatch("[★⭐*]+☆*", stars := text.replace("\ufe0f", "")):
        return Rating(len(stars.rstrip("☆")), "text")
    if (letter := re.sub("[−–]", "-", text.upper().replace(" ", ""))) in LETTERS:
        return Rating(LETTERS[letter], "letter")
    return Rating(WORDS[word], "word") if (word := words(text)) in WORDS else None

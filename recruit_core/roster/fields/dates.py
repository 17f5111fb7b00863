"""Dates as people write them. Only whole, known shapes are read, so that "April 14-15" is never a day in 2015."""

import re
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from recruit_core.errors import InvalidInput
from recruit_core.phrases import MONTHS, on_day
from recruit_core.roster.cells import folded, quoted

NO_YEAR = 4
"""The year of a date that was written without one. It is a leap year, so that 29 February can be held."""

_YEARS = range(1970, 2100)
_EXCEL_EPOCH = date(1899, 12, 30)
_LONGEST = 80

_BLANK = re.compile(r"[-–—?. ]*|n[/.]?a\.?|t\.?b\.?[acd]\.?|none|null|nat|unknown|not (yet|set|applicable)")
_WEEKDAY = re.compile(r"\b(mon|tue(s)?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?")
_TIME = re.compile(
    r"(,? (at |@ |- )?|(?<=\d)t)(\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]\.?m\.?)?|\d\d?(\.\d\d)? ?[ap]\.?m\.?|noon|midnight)"
    r" ?(z|utc|gmt|aoe|[a-z]{1,3}t)? ?([+-]\d\d?(:?\d\d)?)?$"
)
_SERIAL = re.compile(r"([3-6]\d{4})([.,]\d+)?", re.ASCII)
_MONTH = r"(?P<month>[a-z]{3,9})\.?"
_DAY = r"(?P<day>\d\d?)(st|nd|rd|th|\.)?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_ONE_WAY = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})(?P<mark>[-/. ])(?P<month>\d\d?|[a-z]{3,9})(?P=mark)(?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"--(?P<month>\d\d)-(?P<day>\d\d)",
        rf"(the )?{_DAY}( of |[-/ ])?{_MONTH}((, ?|[-/ ])?'?{_YEAR})?",
        rf"{_MONTH} ?{_DAY}((, ?| )'?{_YEAR})?",
        rf"{_MONTH}(?P<mark>[-/]){_DAY}((?P=mark){_YEAR})?",
    )
]
# Without a year, a point must follow the month, since 15.4 is a number.
_TWO_WAYS = re.compile(r"(?!\d+\.\d+$)(\d\d?)([-/.]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d)|\.)?", re.ASCII)


class Readings(NamedTuple):
    """The date that a text gives with the day first, and with the month first. None where it gives none."""

    day_first: date | None
    month_first: date | None

    @property
    def is_in_doubt(self) -> bool:
        """Whether the text gives two different dates."""
        return None not in self and self.day_first != self.month_first

    def taken(self, day_first: bool | None) -> date | None:
        """The date in this order, or else the only one that there is."""
        if self.is_in_doubt and day_first is None:
            return None
        return (self.day_first or self.month_first) if day_first else (self.month_first or self.day_first)


def parse_date(text: str, day_first: bool | None = None) -> date:
    """The date in a text, or an `InvalidInput` that gives the cure. One without a year gets `NO_YEAR`.

    Args:
        text: Such as 2027-04-15, 15/04/2027, "Apr 15, 2027" or "Fri 15 Apr". A time after it is ignored.
        day_first: How to read the likes of 3/4/2027, which are refused if this is None.
    """
    found = readings(text)
    if day := found.taken(day_first):
        return day
    if found.day_first and found.month_first:
        raise InvalidInput(
            f"{quoted(text)} could be {in_words(found.day_first)} or {in_words(found.month_first)}. "
            "Write it year first, such as 2027-04-15."
        )
    raise InvalidInput(f"{quoted(text)} is not a date. Write one such as 2027-04-15.")


@lru_cache(maxsize=4096)
def readings(text: str) -> Readings:
    """Both ways to read a text. They are the same unless it opens with a day and a month in figures."""
    if len(text) > _LONGEST:
        return Readings(None, None)
    plain = _TIME.sub("", folded(_WEEKDAY.sub("", text.casefold()).replace("()", "")).strip(", ")).strip(", ")
    if figures := _TWO_WAYS.fullmatch(plain):
        first, _, second, year = figures.groups()
        return Readings(_date_of(year, second, first), _date_of(year, first, second))
    day = None
    if serial := _SERIAL.fullmatch(plain):
        day = _EXCEL_EPOCH + timedelta(int(serial[1]))
    elif parts := next(filter(None, (pattern.fullmatch(plain) for pattern in _ONE_WAY)), None):
        day = _date_of(parts.groupdict().get("year"), parts["month"], parts["day"])
    return Readings(day, day)


def is_date(text: str) -> bool:
    """Whether a text gives a date in either order."""
    return any(readings(text))


def says_nothing(text: str) -> bool:
    """Whether a text stands for a blank, as n/a and TBD do."""
    return bool(_BLANK.fullmatch(folded(text)))


def near(day: date, reference: date) -> date:
    """A date without a year, in the year that puts it nearest to the reference. Any other is returned as it is."""
    if day.year != NO_YEAR:
        return day
    options = []
    for year in range(reference.year + 4, reference.year - 5, -1):
        with suppress(ValueError):
            options.append(day.replace(year=year))
    return min(options, key=lambda option: abs(option - reference))


def date_text(day: date | None) -> str | None:
    """A date as a cell that reads back the same: 2027-04-15, or 15 April if it has no year."""
    if day is None:
        return None
    return in_words(day) if day.year == NO_YEAR else day.isoformat()


def iso_text(day: date) -> str:
    """A date as ISO 8601 has it: 2027-04-15, or --04-15 if it has no year."""
    return f"--{day.month:02}-{day.day:02}" if day.year == NO_YEAR else day.isoformat()


def in_words(day: date) -> str:
    """Such as 15 April 2027, or 15 April if it has no year."""
    return on_day(day, today=day) if day.year == NO_YEAR else on_day(day)


def _date_of(year: str | None, month: str, day: str) -> date | None:
    full_year = NO_YEAR if year is None else int(year) + (2000 if len(year) == 2 else 0)
    if full_year != NO_YEAR and full_year not in _YEARS:
        return None
    named = (number for number, name in enumerate(MONTHS, 1) if name.casefold().startswith(month))
    try:
        return date(full_year, int(month) if month.isdigit() else next(named, 0), int(day))
    except ValueError:
        return None

"""Numbers and lists as they are said aloud, the same on the screen, in a terminal and in a workbook."""

import math
from collections.abc import Sequence
from datetime import date
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
"""Dates in words are read back from cells, so they must not follow the locale as `strftime` does."""


def count(number: int, noun: str, plural: str = "") -> str:
    """`1 offer`, `1,200 offers`; give `plural` if it is not the noun with an s."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def in_letters(number: int) -> str:
    """`two` to `ten` in letters, and any other number in figures."""
    names = ("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
    return names[number - 2] if 2 <= number <= 10 else f"{number:,}"


def ordinal(number: int) -> str:
    """`first`, `second`, `third`, then `4th`, `21st`."""
    if 1 <= number <= 3:
        return ("first", "second", "third")[number - 1]
    return f"{number:,}{'th' if number % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def rounded(amount: float, decimals: int) -> float:
    """Halves go up, as in Excel and in a browser. Noise in the last digits does not decide which way."""
    if not abs(amount) < 1e9:
        return round(amount, decimals)
    return float(Decimal(f"{amount:.12g}").scaleb(decimals).to_integral_value(ROUND_HALF_UP).scaleb(-decimals)) + 0.0


def tenths(amount: float) -> str:
    """An expected number of people: `3.4`."""
    return f"{rounded(amount, 1):,.1f}"


def percent(chance: float) -> str:
    """A whole percentage that never calls the unlikely impossible, nor the likely certain."""
    if 0 < chance < 0.005:
        return "under 1%"
    if 0.995 <= chance < 1 - 1e-12:
        return "over 99%"
    return f"{rounded(chance, 2):.0%}"


def share(part: float) -> str:
    """A percentage that someone chose, with all its digits: `10%`, `2.5%`."""
    return f"{100 * part:.10g}%"


def two_digits(amount: float) -> float:
    """An amount to two significant digits."""
    return float(f"{amount:.2g}")


def rough_share(part: float) -> str:
    """A gain or a loss as a percentage, to two digits: `12%`, `0.37%`."""
    return f"{points(two_digits(100 * part))}%"


def a_chance(chance: float) -> str:
    """`a 22% chance`, `an 8% chance`, `no chance`."""
    if chance == 0:
        return "no chance"
    words = percent(chance)
    return f"{'an' if words.startswith(('8', '11%', '18%', 'under', 'over')) else 'a'} {words} chance"


def points(amount: float) -> str:
    """Score points to three significant digits, or to the whole point, and never in e-notation."""
    if amount == 0:
        return "0"
    decimals = max(0, 2 - math.floor(math.log10(abs(amount))))
    text = f"{rounded(amount, decimals):,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def in_points(amount: float) -> str:
    """`1 point`, `2.5 points`."""
    return f"{(said := points(amount))} {'point' if said == '1' else 'points'}"


def money(amount: float) -> str:
    """A sum in full, with cents only if it has any."""
    return f"{amount:,.2f}".removesuffix(".00") if round(amount, 2) == amount else f"{amount:,.12g}"


def rounded_up(amount: float) -> float:
    """A bound to two digits, so that the sentence that quotes it stays true."""
    return float(Context(prec=2, rounding=ROUND_CEILING).create_decimal(Decimal(str(amount))))


def rounded_down(amount: float) -> float:
    """The same for a floor."""
    return -rounded_up(-amount)


def at_most(amount: float) -> str:
    """A ceiling in figures."""
    return points(rounded_up(amount))


def on_day(day: date, today: date | None = None) -> str:
    """`5 April 2027`, or `5 April` if that is within half a year of a given `today`."""
    is_near = today is not None and abs((day - today).days) < 183
    said = f"{day.day} {MONTHS[day.month - 1]}"
    return said if is_near else f"{said} {day.year}"


def listed(names: Sequence[str], most: int = 6) -> str:
    """`A, B and C`, or `A, B and 9 others` if there are more than `most`."""
    shown = list(names) if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1:,} others"]
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)


def upper_first(words: str) -> str:
    """With a capital at the start, and the rest as it is."""
    return words[:1].upper() + words[1:]


def lower_first(words: str) -> str:
    """A sentence as the second part of another."""
    return words[:1].lower() + words[1:]

"""Numbers and lists as they are said aloud, the same on the screen, in a terminal and in a workbook."""

import math
from collections.abc import Iterable, Sequence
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
    """An expected number of people: `3.4`, or `2` if it comes to a whole number."""
    return f"{rounded(amount, 1):,.1f}".removesuffix(".0")


def count_expected(amount: float, noun: str, plural: str = "") -> str:
    """`3.4 acceptances`, `2 people`, `1 person`; give `plural` if it is not the noun with an s."""
    said = tenths(amount)
    return f"{said} {noun if said == '1' else plural or noun + 's'}"


def round_scores(scores: Iterable[float], among: Iterable[float]) -> list[float]:
    """Scores as they are shown: 8.3 for 8.333, or 8.33 if it takes that to tell two of the roster's apart.

    Scores that were given in hundredths, such as 8.25, stay as they are. A scale below 1 gets more decimals.

    Args:
        among: All the scores on the roster, so that each looks the same wherever it is shown.
    """
    different = {round(score, 9) for score in among}
    largest = max(map(abs, different), default=0.0) or 1.0
    decimals = max(1, 2 - math.ceil(math.log10(largest)))
    are_hundredths = all(score == round(score, decimals + 1) for score in different)
    if are_hundredths or len({rounded(score, decimals) for score in different}) < len(different):
        decimals += 1
    return [rounded(score, decimals) for score in scores]


def percent(chance: float) -> str:
    """A whole percentage that never calls the unlikely impossible, nor the likely certain."""
    if 0 < chance < 0.005:
        return "under 1%"
    if 0.995 <= chance < 1 - 1e-12:
        return "over 99%"
    return f"{rounded(chance, 2):.0%}"


def percents(chances: Sequence[float], giving_way: int | None = None) -> list[str]:
    """Chances that exclude each other, as whole percentages that add up to their total and not to 99% or 101%.

    The one that was rounded furthest gives way; of two alike, the earlier.

    Args:
        giving_way: The place of one that does so first, because the others are also shown alone.
    """
    whole = [round(100 * rounded(chance, 2)) for chance in chances]
    total = round(100 * rounded(math.fsum(chances), 2))
    while excess := sum(whole) - total:
        step = 1 if excess > 0 else -1
        errors = [round(step * (shown - 100 * chance), 9) for shown, chance in zip(whole, chances, strict=True)]
        place = errors.index(max(errors))
        if giving_way is not None and chances[giving_way] > 0 and errors[giving_way] >= 0:
            place = giving_way
        whole[place] -= step
    return [_say_whole_percent(shown, chance) for shown, chance in zip(whole, chances, strict=True)]


def _say_whole_percent(shown: int, chance: float) -> str:
    """Like `percent`, for a `chance` that is `shown` as this whole percentage."""
    if shown == 0 and chance > 0:
        return "under 1%"
    if shown == 100 and chance < 1 - 1e-12:
        return "over 99%"
    return f"{shown}%"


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
    """`a 22% chance`, `an 8% chance`, `less than a 1% chance`, `no chance`."""
    if chance == 0:
        return "no chance"
    words = percent(chance)
    if words in ("under 1%", "over 99%"):
        return "less than a 1% chance" if chance < 0.5 else "more than a 99% chance"
    return f"{'an' if words.startswith(('8', '11%', '18%')) else 'a'} {words} chance"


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

"""Figures in the What if page's sentences."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

from recruit_core.scenario.wording import points

# Digits beyond these are the arithmetic's, and must not decide which way a figure is rounded.
_SOUND_DIGITS = 10


def in_points(amount: float) -> str:
    """`1 point`, `2.5 points`."""
    return f"{(shown := points(amount))} point{'s' * (shown != '1')}"


def tenths(amount: float) -> Decimal:
    """To one decimal, with halves rounded up, as Excel does."""
    return _sound(amount).quantize(Decimal("0.1"), ROUND_HALF_UP)


def rounded_up(threshold: float, digits: int, below: float) -> str:
    """So that whatever is above the figure is above the threshold, with more digits if it would not stay `below`."""
    for kept in range(digits, _SOUND_DIGITS + 1):
        if (figure := Context(prec=kept, rounding=ROUND_CEILING).create_decimal(_sound(threshold))) < _sound(below):
            break
    return f"{figure.normalize():,f}"


def _sound(amount: float) -> Decimal:
    return Decimal(f"{amount:.{_SOUND_DIGITS}g}")

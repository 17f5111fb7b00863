"""Amounts as whole numbers, so that every method agrees on what fits.

A third of a sum cannot be written exactly, so no rounding may count against a slate. Costs that are not whole in the
unit are rounded down, and the budget gets a leeway of 10⁻¹³ of itself, which is at most 0.004 up to 2·10¹². So no slate
that fits is ruled out. One that is let in is over by less than that leeway plus a unit an offer, and a unit is at most
10⁻¹³ of the budget, or 2.3·10⁻¹⁵ of the total of all costs.
"""

import math
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Floats

Units = NDArray[np.int64]

_LARGEST_TOTAL = 2**53
_LARGEST_COST = 1e14
_TYPED_DECIMALS, _MOST_DECIMALS = 9, 290
_FLOAT_ERROR = 1e-15
_LEEWAY, _UNDER_A_CENT = 1e-13, 0.004


def ceiling(budget: float) -> Fraction:
    """The highest total that fits: the budget, and what dividing and adding floats may have put on top of it."""
    return Fraction(budget) + Fraction(max(min(_LEEWAY * budget, _UNDER_A_CENT), 2 * _FLOAT_ERROR * budget))


def in_units(costs: Floats, budget: float) -> tuple[Units, int]:
    """The costs and the budget in one unit. Costs with a total of at most `budget` still fit."""
    decimals = min(_TYPED_DECIMALS, _decimals(costs))
    scaled = costs * 10.0**decimals
    if (np.abs(scaled - np.rint(scaled)) <= _FLOAT_ERROR * scaled).all():
        units = np.rint(scaled)
    else:
        # How far a cost lies above the budget does not matter, so it must not coarsen the unit.
        decimals = _decimals(np.minimum(costs, budget))
        units = np.floor(costs * 10.0**decimals * (1 + _FLOAT_ERROR / 2))
        units = np.minimum(units, _whole(ceiling(budget), decimals) + 1)
    whole = units.astype(np.int64)
    # Every total is a multiple of the step, so any leeway short of the next one is left out.
    step, most = max(1, int(np.gcd.reduce(whole))), _whole(ceiling(budget), decimals)
    return whole, max(most - most % step, min(most, _whole(Fraction(f"{budget:.15g}"), decimals)))


def total(costs: Floats) -> float:
    """The sum as it would be typed: 0.1 and 0.2 make 0.3."""
    return float(f"{math.fsum(costs.tolist()):.15g}")


def _decimals(costs: Floats) -> int:
    """The most at which each cost, and their total, is still exact as a float."""
    size = max(2 * costs.sum() / _LARGEST_TOTAL, costs.max(initial=0) / _LARGEST_COST)
    return min(_MOST_DECIMALS, math.floor(-math.log10(size))) if size else _MOST_DECIMALS


def _whole(amount: Fraction, decimals: int) -> int:
    return min(math.floor(amount * Fraction(10) ** decimals), _LARGEST_TOTAL)

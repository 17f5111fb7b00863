"""Amounts as whole numbers, so that no rounding can take a slate over its budget."""

import math
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from recruit_core.budget.objectives.base import Floats

Units = NDArray[np.int64]

_LARGEST_TOTAL = 2**53


def units_per_one(costs: Floats) -> Decimal:
    """The largest power of ten, up to a billion, at which the total of all costs is still exact as a float."""
    return Decimal(10) ** min(9, math.floor(math.log10(_LARGEST_TOTAL / (2 * costs.sum() + 1))))


def cost_units(costs: Floats, scale: Decimal) -> Units:
    """Costs as they would be typed (15 digits), with anything finer than a unit rounded up."""
    return np.array([math.ceil(Decimal(f"{cost:.15g}") * scale) for cost in costs.tolist()], dtype=np.int64)


def budget_units(budget: float, scale: Decimal) -> int:
    """The budget likewise, rounded down."""
    return min(math.floor(Decimal(f"{budget:.15g}") * scale), _LARGEST_TOTAL)

"""Jensen's bound with areas: pretend that exactly the expected number accept in each of them."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.tolerances import ROUNDING


def jensen_by_area(
    values: Floats, chances: Floats, groups: Indices, pinned: Floats, areas: Floats, total: Floats, most: float
) -> float:
    """The most that Σ p·x less all costs can be, if any share of each chance may be taken, up to `most` in all.

    `areas[a, k]` and `total[k]` are convex costs, and area a expects `pinned[a]` acceptances already. Within an area
    people go by falling score, and each stretch of its mean earns their score less the cost's slope there. Those
    rates fall, so the best use of any total mean is to take the stretches of all areas by falling rate.
    """
    rates, widths, height = [np.zeros(0)], [np.zeros(0)], 0.0
    for area, table in enumerate(areas):
        own = np.flatnonzero(groups == area)
        own = own[np.argsort(-values[own], kind="stable")]
        sums = np.cumsum(np.append(pinned[area], chances[own]))
        ends = np.union1d(sums, np.arange(np.ceil(sums[0]), sums[-1]))
        slopes = np.diff(table)[np.minimum(ends[:-1].astype(np.intp), len(table) - 2)]
        rates.append(values[own[np.searchsorted(sums, ends[:-1], side="right") - 1]] - slopes)
        widths.append(np.diff(ends))
        height += float(np.interp(sums[0], np.arange(len(table)), table))
    rate, width = np.concatenate(rates), np.concatenate(widths)
    order = np.argsort(-rate, kind="stable")
    sums, gains = np.cumsum(np.append(pinned.sum(), width[order])), np.append(0.0, (rate * width)[order])
    means = np.clip(np.append(sums, np.arange(len(total))), sums[0], max(min(sums[-1], most), sums[0]))
    costs = np.interp(means, np.arange(len(total)), total) + height
    sizes = np.interp(means, sums, np.cumsum(np.abs(gains))) + costs + np.abs(values) @ chances
    return float((np.interp(means, sums, np.cumsum(gains)) - costs + 10 * ROUNDING * sizes).max())

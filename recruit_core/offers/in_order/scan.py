"""One pass down a queue, which gives the exact expected costs of stopping at each depth."""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.poisson_binomial import add_person

# After so many people, the distributions are trimmed and the pass asks whether going on could still pay.
_BLOCK = 16
_NEGLIGIBLE = 1e-40


class Costs(NamedTuple):
    """Entry k of each is an expected penalty when the first k of a queue get offers, and no other free person does."""

    total: Floats
    area: Floats


def scan(model: Model, queue: Indices, rewards: Floats, area: int = -1) -> Costs:
    """Go down the `queue` of positions, until the limit on risk is broken or no greater depth could pay.

    Args:
        rewards: What the offer to each person in the queue brings, before the costs.
        area: The area that they all belong to. The default is that of the people without seats, which costs nothing.
    """
    weights = model.years.weights[:, None]
    every_year = np.arange(len(weights))[:, None]
    tables = (model.costs, model.area_costs[area], model.risks)
    chances = model.chances[:, queue]
    # Entry [y, k] of `pmfs` is the chance that `lowest[y]` + k accept in year y.
    lowest = np.zeros((len(weights), 1), dtype=np.intp)
    pmfs = np.ones((len(weights), 1))
    found = [np.array([model.years.weights @ table[:, 0] for table in tables])]
    for first in range(0, len(queue), _BLOCK):
        pmfs = np.hstack([pmfs, np.zeros((len(weights), _BLOCK))])
        counts = lowest + np.arange(pmfs.shape[1])
        windows = np.array([weights * table[every_year, np.minimum(counts, table.shape[1] - 1)] for table in tables])
        # The costs are convex, so no later offer costs less than it would if it were the very next.
        next_costs = (pmfs[:, :-1] * np.diff(windows[0] + windows[1])).sum(axis=1) @ chances[:, first:]
        if found[-1][2] > model.risk_limit or np.cumsum(rewards[first:] - next_costs).max() <= 0:
            break
        for chance in chances[:, first : first + _BLOCK].T:
            add_person(pmfs, chance)
            found.append(windows.reshape(len(tables), -1) @ pmfs.ravel())
        model.work.spend(_BLOCK * (15_000 + 6 * pmfs.size))
        lowest, pmfs = _trim(lowest, pmfs)
    total, own, risks = np.array(found).T
    depths = 1 + np.count_nonzero(np.maximum.accumulate(risks[1:]) <= model.risk_limit)
    return Costs(total[:depths], own[:depths])


def _trim(lowest: Indices, pmfs: Floats) -> tuple[Indices, Floats]:
    """The same distributions without their negligible tails, each year's moved to start at its own lowest count."""
    matters = pmfs > _NEGLIGIBLE
    width = int(matters.sum(axis=1).max())
    skipped = np.minimum(matters.argmax(axis=1), pmfs.shape[1] - width)[:, None]
    return lowest + skipped, np.take_along_axis(pmfs * matters, skipped + np.arange(width), axis=1)

"""For independent replies: spatial branch and bound over the mean and the variance, and reduced-cost fixing.

Every slate lies in some cell, so the highest of the cells' bounds holds for all (docs/solver.md, "Lagrangian bounds").
"""

import numpy as np

from recruit_core.offers.best.bounds.jensen import bound_by_the_mean
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.central import CentralRelaxation
from recruit_core.offers.best.tools.knapsacks import BoundedCells, dantzig_bound, fix_by_reduced_costs
from recruit_core.offers.best.tools.tail import TailRelaxation

MOST_TURNS: Tuned[int] = 8
"""How often a relaxation is tried in all. They end sooner once none fixes a tenth of the people."""

SPLITTINGS: Tuned[int] = 14
"""The rounds in which one relaxation splits its cells."""

CELLS_TO_SPLIT: Tuned[int] = 40
"""How many cells of the highest bound are split in a round. Nearly half as many of the highest mean are split too."""

WEAK_TILT: Tuned[float] = 0.6
"""The share of its tilt with which the tail is tried again, once both relaxations have stalled."""

# The tail relaxation has many rows, and beyond this many people they take too much memory.
_MOST_FOR_THE_TAIL = 18_000

Relaxation = CentralRelaxation | TailRelaxation


def fix_by_moments(search: Search) -> Findings:
    """Take turns with the central and the tail relaxation, until the core is small or stops shrinking."""
    stalled = 0
    for turn in range(MOST_TURNS):
        size = len(search.core)
        at_the_incumbent = (search.core, search.picked, search.max_mean)
        if size > _MOST_FOR_THE_TAIL or not (turn % 2 or stalled == 2):
            yield bound_cells(search, CentralRelaxation(*at_the_incumbent))
        else:
            yield bound_cells(search, TailRelaxation(*at_the_incumbent, WEAK_TILT if stalled == 2 else 1.0))
        yield from bound_by_the_mean(search)
        stalled = stalled + 1 if len(search.core) > 0.9 * size else 0
        if stalled == 3 or not search.has_large_core:
            return


def bound_cells(search: Search, relaxation: Relaxation) -> Finding:
    """Cover the core's slates with cells, refine those of the highest bound, and fix whom the rest allow."""
    core = search.core
    cutoff = search.incumbent.cutoff
    chances = relaxation.knapsacks.chances
    core.work.spend(100 * relaxation.knapsacks.gains.size)

    def bound(cells: Cells) -> BoundedCells:
        core.work.spend(len(cells) * (50 * len(relaxation.knapsacks.gains) + 1_000 * relaxation.deviation))
        return BoundedCells.tightest(cells, *relaxation.bounds(cells))

    # The relaxation's chances may be tilted, so a knapsack turns the limit on Σp into limits on its own sums.
    high_mean = dantzig_bound(chances, core.probabilities, search.max_mean)
    high_variance = dantzig_bound(chances * (1 - chances), core.probabilities, search.max_mean)
    live = bound(Cells.one(0, high_mean, 0, high_variance).split(8, 8)).above(cutoff)
    for _ in range(SPLITTINGS):
        if not len(live):
            break
        is_split = np.arange(len(live)) < CELLS_TO_SPLIT
        # To rule out the cells of the highest mean shrinks every later table.
        is_split[np.argsort(-live.cells.high_mean, kind="stable")[: 2 * CELLS_TO_SPLIT // 5]] = True
        live = (live[~is_split] + bound(_quarter(live.cells[is_split], relaxation.deviation))).above(cutoff)
    if not len(live):
        return Finding(cutoff)
    max_mean = dantzig_bound(core.probabilities, chances, float(live.cells.high_mean.max()))
    inside, outside = fix_by_reduced_costs(core, live, relaxation.knapsacks, cutoff)
    return Finding(float(live.bound[0]), search.region.up_to(max_mean), inside, outside)


def _quarter(cells: Cells, deviation: float) -> Cells:
    """Cut each cell in four, across the side that loses more. A unit of mean loses about `deviation` thirds as much."""
    is_wide = (cells.high_mean - cells.low_mean) * deviation > 3 * (cells.high_variance - cells.low_variance)
    return cells[is_wide].split(4, 1) + cells[~is_wide].split(1, 4)

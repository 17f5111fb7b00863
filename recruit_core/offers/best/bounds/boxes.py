"""Spatial branch and bound over nine sums of the slate, for a gap that the other bounds leave wide.

That happens where the penalty is many times the scores. It narrows the gap and proposes slates, but seldom ends in a
proof (docs/solver.md, "Boxes").
"""

import numpy as np

from recruit_core.offers.best.heuristics.local_search import improve
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.boxes.relaxation import BoxRelaxation

WIDE_GAP: Tuned[float] = 0.015
"""A gap above this share of the incumbent's value, divided by the effort, starts the stage.

With one year the boxes are far quicker, and a quarter of it does.
"""

WORK: Tuned[float] = 2e9
"""The most that it may spend at an effort of 1. Once the gap is no longer wide, it stops at a fifth of this."""

BOXES_TO_SPLIT: Tuned[int] = 48
"""How many boxes of the highest bound are split in a round."""

# Every round copies all the open boxes, so more would slow it down.
_MOST_OPEN = 30_000


def is_gap_wide(search: Search) -> bool:
    """Whether the gap is worth this slow stage."""
    wide_gap = WIDE_GAP / 4 if len(search.core.years) == 1 else WIDE_GAP
    return search.gap * search.effort > wide_gap * search.incumbent.value


def branch_on_boxes(search: Search) -> Findings:
    """Split the boxes of highest bound until the gap is narrow, and search near the slates that they suggest.

    Boxes that lead the incumbent by very little are let go, and so are the lowest once too many are open. The cutoff
    rises to cover them, and the bound is never lower than the cutoff.
    """
    incumbent = search.incumbent
    work = search.core.work
    started = work.spent
    precision = 1 / max(search.effort, 1)
    relaxation = BoxRelaxation(search.core, search.picked, search.max_mean, slack=2e-4 * incumbent.value * precision)
    cutoff = incumbent.cutoff
    nodes = relaxation.root(cutoff)
    tried = set()
    while True:
        cutoff = max(cutoff, incumbent.cutoff + 1e-5 * incumbent.value * precision)
        best_first = np.argsort(-nodes.bounds, kind="stable")
        if len(nodes) > _MOST_OPEN:
            cutoff = max(cutoff, float(nodes.bounds[best_first[_MOST_OPEN]]))
        nodes = nodes[best_first[: np.count_nonzero(nodes.bounds > cutoff)]]
        yield Finding(float(nodes.bounds.max(initial=cutoff)))
        if not len(nodes) or work.spent - started >= search.effort * WORK / (1 if is_gap_wide(search) else 5):
            return
        is_split = np.arange(len(nodes)) < BOXES_TO_SPLIT
        nodes = nodes[~is_split] + relaxation.children(nodes[is_split], cutoff)
        hope, picked = relaxation.promising
        if hope > incumbent.cutoff and picked.tobytes() not in tried:
            tried.add(picked.tobytes())
            improve(search, picked)

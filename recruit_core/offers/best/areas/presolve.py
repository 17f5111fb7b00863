"""Presolve with areas: fix the candidates who are worth an offer in any company, or in none."""

import numpy as np

from recruit_core.offers.by_area import ByArea
from recruit_core.offers.mixture import expected, steps


def presolve(split: ByArea) -> ByArea:
    """A smaller subproblem that still holds a best slate (docs/proof.md, "Seats per area").

    Both of someone's tables are convex, so their acceptance is cheapest with nobody else picked, and dearest with all.
    """
    while len(split):
        mix, own = split.total, np.diff(split.costs)
        weighted, offers = mix.years.weights[:, None] * mix.chances, mix.plain.max_offers
        cheapest = own[split.groups, :, 0] + mix.costs[:, 1] - mix.costs[:, 0]
        outside = (mix.rewards <= np.einsum("iy,yi->i", cheapest, weighted)) | (mix.plain.probabilities == 0)
        if (outside := outside | (offers == 0)).any():
            split = split.fix(outside=np.flatnonzero(outside))
            continue
        if mix.limited or offers < len(split):
            break
        shared = expected(mix.pmfs(np.arange(len(split))), steps(mix.costs))
        dearest = np.array(
            [
                expected(mix.pmfs(people), steps(table[:, : len(people) + 1])) if len(people) else shared
                for people, table in zip(split.members(), split.costs, strict=True)
            ]
        )
        if not (inside := mix.rewards >= np.einsum("iy,yi->i", dearest[split.groups] + shared, weighted)).any():
            break
        split = split.fix(inside=np.flatnonzero(inside))
    return split

"""Presolve over years: fix the candidates who are worth an offer in any company, or in none."""

import numpy as np

from recruit_core.offers.mixture import Mixture, expected, steps


def presolve(mix: Mixture) -> Mixture:
    """A smaller subproblem that still holds a best slate (docs/proof.md, "Under a swing").

    In every year, an acceptance is cheapest when nobody else is picked and dearest when everybody is.
    """
    while len(mix):
        weights, rewards, offers = mix.years.weights, mix.rewards, mix.plain.max_offers
        outside = (rewards <= (weights * (mix.costs[:, 1] - mix.costs[:, 0])) @ mix.chances) | (offers == 0)
        outside |= mix.plain.probabilities == 0
        if outside.any():
            mix = mix.fix(outside=np.flatnonzero(outside))
            continue
        # Under either limit, what an offer uses up may do more good elsewhere.
        if mix.limited or offers < len(mix):
            break
        dearest = expected(mix.pmfs(np.arange(len(mix))), steps(mix.costs))
        if not (inside := rewards >= (weights * dearest) @ mix.chances).any():
            break
        mix = mix.fix(inside=np.flatnonzero(inside))
    return mix

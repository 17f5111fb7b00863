"""The core problem: what is left to decide, and where a slate that beats the incumbent must lie."""

from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.best.dominance import excluded_by_dominance
from recruit_core.offers.best.jensen_bound import dantzig_bound, jensen_bound
from recruit_core.offers.best.lagrangian.cells import Cells
from recruit_core.offers.best.mixture.incumbent import Incumbent
from recruit_core.offers.best.mixture.presolve import presolve
from recruit_core.offers.best.tolerances import MEAN_SLACK
from recruit_core.offers.mixture import Mixture
from recruit_core.offers.pairs import by_chance
from recruit_core.offers.problem import Problem

_HALVINGS = 30


@dataclass(frozen=True)
class Core:
    """If any slate beats the incumbent, `mix` holds a best one, whose free members lie in the one cell of `region`."""

    mix: Mixture
    region: Cells
    bound: float

    @classmethod
    def of(cls, problem: Problem, mix: Mixture) -> "Core":
        """Before any bound but the limit's own."""
        most = float(mix.plain.probabilities.sum()) * (1 + MEAN_SLACK)
        if mix.limited:
            pinned = float(problem.probabilities[mix.plain.fixed].sum())
            most = min(most, max(most_mean(problem, mix) - pinned, 0.0) + MEAN_SLACK)
        return cls(mix, Cells(*np.array([[0.0], [most], [0.0], [most]])), np.inf)

    @property
    def max_mean(self) -> float:
        """The highest Σp of the free members."""
        return float(self.region.high_mean[0])

    def fix(self, inside: Indices, outside: Indices) -> "Core":
        """The core with these positions decided, and presolved again."""
        plain = self.mix.plain
        # Each fixing holds if a better slate exists. So if they cannot all hold, none exists.
        if len(inside) > plain.max_offers or np.isin(inside, outside).any():
            return replace(self, bound=-np.inf)
        smaller = presolve(self.mix.fix(inside, outside))
        p = plain.probabilities[np.isin(plain.free, smaller.plain.fixed)]
        edges = np.array(list(vars(self.region).values())) - np.repeat([p.sum(), p @ (1 - p)], 2)[:, None]
        edges += MEAN_SLACK * np.array([[-1], [1], [-1], [1]])
        return Core(smaller, Cells(*np.maximum(edges, 0)), self.bound)

    def tightened(self, incumbent: Incumbent, bands: int) -> "Core":
        """Apply Jensen's bound for independent replies, and dominance under its limit on Σp."""
        core, plain = self, self.mix.plain
        if len(plain) and core.bound > incumbent.cutoff:
            found, p = jensen_bound(plain, incumbent.cutoff, core.max_mean), plain.probabilities
            most = min(found.max_mean * (1 + MEAN_SLACK) + MEAN_SLACK, core.max_mean)
            tops = np.array([[most], [min(dantzig_bound(p * (1 - p), p, most), core.region.high_variance[0])]])
            lows = np.minimum([core.region.low_mean, core.region.low_variance], tops)
            core = Core(core.mix, Cells(lows[0], tops[0], lows[1], tops[1]), min(found.bound, core.bound))
            barred = _beyond_their_equals(core) if core.mix.limited else excluded_by_dominance(plain, most, bands)
            core = core.fix(barred[:0], barred) if len(barred) else core
        if len(core.mix):
            return core
        # With nobody left to decide on, one slate remains. Once it has been tried, nothing can beat the incumbent.
        incumbent.update(core.mix, core.mix.plain.free)
        return replace(core, bound=-np.inf)


def _beyond_their_equals(core: Core) -> Indices:
    """Those who, with all of the same chance and a better score, would take Σp or the offers too high."""
    plain, most = core.mix.plain, core.max_mean * (1 + MEAN_SLACK) + MEAN_SLACK
    fitting = np.minimum(most / np.maximum(plain.probabilities, 1e-100), plain.max_offers).astype(np.intp)
    return np.concatenate([group[fitting[group[0]] :] for group in by_chance(core.mix)])


def most_mean(problem: Problem, mix: Mixture) -> float:
    """No slate within the limit has a higher Σp, by Cantelli's inequality (docs/proof.md, "The limit on risk")."""
    p = problem.probabilities[problem.probabilities > 0]
    shares = (mix.years.chances(p) / p).min(axis=1, initial=1e100) * (1 - MEAN_SLACK)
    low, high = 0.0, float(p.sum()) + 1
    for _ in range(_HALVINGS):
        means = shares * (middle := (low + high) / 2)
        beyond = np.maximum(means - problem.target, 0) ** 2
        too_risky = mix.years.weights @ (beyond / (beyond + means + 1e-300)) > mix.limit * (1 + MEAN_SLACK)
        low, high = (low, middle) if too_risky else (middle, high)
    return high

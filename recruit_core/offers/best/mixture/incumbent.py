"""The best slate so far, scored over the same years as the bounds."""

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.best.tolerances import RISK_LEEWAY, RISK_LEEWAY_SHARE, TOLERANCE
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.mixture import Mixture
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import evaluate


def widened(problem: Problem, limit: float) -> float:
    """A slate's stated risk is an average over other years than the solver's, so bounds must let in a little more."""
    return limit + (min(RISK_LEEWAY, RISK_LEEWAY_SHARE * limit) if problem.swing else 0.0)


class Incumbent:
    """Starts with the pinned alone, and holds a slate until an allowed one beats it by more than rounding error."""

    def __init__(self, problem: Problem, whole: Mixture | ByArea, limit: float) -> None:
        self._problem, self._whole, self._limit = problem, whole, limit
        self._keep(whole.plain.free[:0], whole.score([])[0])

    def _keep(self, picked: Indices, utility: float) -> None:
        self.selected, self.utility = self._whole.plain.selected(picked), utility
        rewards = (self._problem.probabilities * self._problem.values)[self.selected]
        self.scale = float(np.abs(rewards).sum() + abs(rewards.sum() - utility))
        self.tolerance = TOLERANCE * self.scale

    @property
    def cutoff(self) -> float:
        """The utility that a slate, or a bound, must exceed to matter."""
        return self.utility + self.tolerance

    def update(self, mix: Mixture, picked: Indices) -> None:
        """Keep the slate that picks these positions, if it is allowed and better."""
        whole, selected = self._whole, mix.plain.selected(picked)
        # Scored afresh on the whole problem, so that no relaxation's figure can pass for a utility.
        picked = np.flatnonzero(np.isin(whole.plain.free, selected))
        if len(picked) > whole.plain.max_offers or (utility := whole.score(picked)[0]) <= self.cutoff:
            return
        # The risk that counts is the one that will be stated.
        if not whole.limited or evaluate(self._problem, selected).chance_over <= self._limit:
            self._keep(picked, utility)

    def positions(self, mix: Mixture) -> Indices:
        """The positions in `mix` of the slate's members, as many as it has offers for."""
        return np.flatnonzero(np.isin(mix.plain.free, self.selected))[: mix.plain.max_offers]

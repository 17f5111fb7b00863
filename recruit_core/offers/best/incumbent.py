"""The incumbent: the best allowed slate found so far."""

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.best.model import NOBODY, Model
from recruit_core.offers.best.tolerances import TOLERANCE


class Incumbent:
    """Starts with the pinned alone, and holds a slate until an allowed one beats it by more than rounding error.

    Attributes:
        selected: The slate, as indices into the problem.
        utility: Its utility, over the same years as the bounds.
        value: Its Σ p·|x|, of which a gap is a share.
        scale: That plus its expected penalty: the size of the sums that its utility is made of.
    """

    def __init__(self, whole: Model) -> None:
        self._whole = whole
        self._keep(whole.selected(NOBODY), whole.score(NOBODY)[0])

    def _keep(self, selected: list[int], utility: float) -> None:
        problem = self._whole.problem
        rewards = problem.probabilities[selected] * problem.values[selected]
        self.selected = selected
        self.utility = utility
        self.value = float(np.abs(rewards).sum())
        self.scale = self.value + abs(float(rewards.sum()) - utility)

    @property
    def tolerance(self) -> float:
        """The margin within which two utilities count as equal, in score points."""
        return TOLERANCE * self.scale

    @property
    def cutoff(self) -> float:
        """The utility that a slate, or a bound, must exceed to matter."""
        return self.utility + self.tolerance

    def consider(self, model: Model, picked: Indices) -> None:
        """Keep the slate that picks these positions of any part of the whole model, if it is allowed and better."""
        whole = self._whole
        # Scored afresh on the whole problem, so that no relaxation's figure can pass for a utility.
        positions = whole.positions(model.selected(picked))
        selected = whole.selected(positions)
        if selected == self.selected:
            return
        utility = whole.utility(positions)
        if utility > self.cutoff and self._is_within_stated_risk(selected):
            self._keep(selected, utility)

    def _is_within_stated_risk(self, selected: list[int]) -> bool:
        """The risk that counts is the one that the chair will be shown, which is an average over other years.

        Over rough years that would be slow and would turn good slates away, so the driver checks only the last.
        """
        limit = self._whole.stated_risk_limit
        return limit == np.inf or self._whole.is_rough or self._whole.evaluate(selected).chance_over <= limit

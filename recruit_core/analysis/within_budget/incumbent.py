"""The best allowed slate found so far."""

from collections.abc import Iterable

from recruit_core.budget.problem import BudgetProblem, fits
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.offers.risk.limit import ROUNDING

_TOLERANCE, _QUADRATURE = 1e-11, 1e-7


class Incumbent:
    """It starts from those who must be in. Every slate is scored by `evaluate`, and the first of equals is kept."""

    def __init__(self, problem: Problem, budget: BudgetProblem, limit: float) -> None:
        self.problem, self.budget, self.limit = problem, budget, limit
        self.slate = evaluate(problem, problem.must)

    @property
    def tolerance(self) -> float:
        """Utilities this close count as equal. Under a swing, two averages over years agree less closely."""
        chosen = list(self.slate.selected)
        size = abs(self.problem.values[chosen]) @ self.problem.probabilities[chosen] + self.slate.expected_penalty
        return float(size) * (_QUADRATURE if self.problem.swing else _TOLERANCE)

    @property
    def cutoff(self) -> float:
        """The utility that a slate, or a bound, must exceed to matter."""
        return self.slate.utility + self.tolerance

    def allows(self, slate: Slate) -> bool:
        """Whether a slate from `evaluate` keeps to the pins, the limits and the budget."""
        return not slate.notes and slate.chance_over <= self.limit * ROUNDING and fits(self.budget, slate.selected)

    def offer(self, selected: Iterable[int]) -> bool:
        """Keep this slate if it is allowed and better. Returns whether it is allowed."""
        slate = evaluate(self.problem, selected)
        if (allowed := self.allows(slate)) and slate.utility > self.cutoff:
            self.slate = slate
        return allowed

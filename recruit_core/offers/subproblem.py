"""What is left to decide once some candidates are fixed in or out. The methods work on this."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.problem import Problem
from recruit_core.offers.purse import Purse, purse_of
from recruit_core.poisson_binomial import size_pmf


@dataclass(frozen=True, eq=False)
class Subproblem:
    """Pick at most `max_offers` of the free candidates, to maximise Σ p·x − E[costs[N]].

    N counts acceptances among those picked. The candidates fixed in are folded into `costs`: entry k is
    the expected penalty when k of the free ones accept besides, less the fixed ones' expected value. The
    table stays convex, and the objective is the utility of the whole slate. Methods speak of the free
    candidates by position; `free` and `fixed` hold indices into the problem. Replies are taken as independent,
    whatever the problem's swing. Of a budget, only `fitting` takes account; its `purse` is by index into the problem.
    """

    free: Indices
    fixed: Indices
    values: Floats
    probabilities: Floats
    costs: Floats
    max_offers: int
    purse: Purse | None = None

    @classmethod
    def of(cls, problem: Problem) -> "Subproblem":
        """The subproblem that the problem's pins and its limit on offers leave open."""
        return cls.unpinned(problem).fix(problem.must, problem.never)

    @classmethod
    def unpinned(cls, problem: Problem) -> "Subproblem":
        """With everyone free."""
        size = len(problem)
        max_offers = size if problem.max_offers is None else min(size, problem.max_offers)
        everyone = np.arange(size)
        costs = problem.costs(size)
        return cls(everyone, everyone[:0], problem.values, problem.probabilities, costs, max_offers, purse_of(problem))

    def __len__(self) -> int:
        return len(self.free)

    def fix(self, inside: ArrayLike = (), outside: ArrayLike = ()) -> "Subproblem":
        """The smaller subproblem in which these positions are decided."""
        inside = np.asarray(inside, dtype=np.intp)
        left = np.ones(len(self), dtype=bool)
        left[inside] = left[np.asarray(outside, dtype=np.intp)] = False
        size = int(left.sum())
        chances = self.probabilities[inside]
        costs = np.correlate(self.costs[: size + len(inside) + 1], size_pmf(chances))
        return Subproblem(
            free=self.free[left],
            fixed=np.concatenate([self.fixed, self.free[inside]]),
            values=self.values[left],
            probabilities=self.probabilities[left],
            costs=costs - chances @ self.values[inside],
            max_offers=min(size, self.max_offers - len(inside)),
            purse=self.purse,
        )

    def fitting(self, order: Indices) -> Indices:
        """The beginning of a list of positions, as far as the limit on offers and the budget allow."""
        order = order[: self.max_offers]
        return order[: self.purse.count_fitting(self.free[order], self.fixed)] if self.purse else order

    def utility(self, picked: ArrayLike) -> float:
        """The utility of the whole slate when these positions are picked."""
        picked = np.asarray(picked, dtype=np.intp)
        chances = self.probabilities[picked]
        return float(chances @ self.values[picked] - size_pmf(chances) @ self.costs[: len(picked) + 1])

    def selected(self, picked: ArrayLike) -> list[int]:
        """The whole slate when these positions are picked, as indices into the problem."""
        return [*self.fixed.tolist(), *self.free[np.asarray(picked, dtype=np.intp)].tolist()]

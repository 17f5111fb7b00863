"""A subproblem with a table of costs for each year, and perhaps a limit on the chance of going over."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.arrays import Floats
from recruit_core.offers.problem import Problem, years_of
from recruit_core.offers.subproblem import Subproblem
from recruit_core.years import Years


@dataclass(frozen=True, eq=False)
class Mixture:
    """Pick free candidates, to maximise Σ p·x − E[costs[year, N]] while E[risks[year, N]] is at most `limit`.

    Those who are fixed in are folded into both tables, year by year. `plain` is the same subproblem with independent
    replies and no limit. It says who is free, and scores no slate lower (docs/proof.md, "Under a swing").
    """

    plain: Subproblem
    years: Years
    chances: Floats
    costs: Floats
    risks: Floats
    limit: float

    @classmethod
    def of(cls, problem: Problem, limit: float = np.inf) -> "Mixture":
        """The subproblem that the problem's pins and its limit on offers leave open."""
        return cls.unpinned(problem, limit).fix(problem.must, problem.never)

    @classmethod
    def unpinned(cls, problem: Problem, limit: float) -> "Mixture":
        """With everyone free."""
        years, size = years_of(problem), len(problem)
        costs, over = problem.costs(size), (np.arange(size + 1) > problem.target).astype(float)
        costs, over = (np.broadcast_to(table, (len(years), size + 1)) for table in (costs, over))
        return cls(Subproblem.unpinned(problem), years, years.chances(problem.probabilities), costs, over, limit)

    def __len__(self) -> int:
        return len(self.plain)

    @property
    def limited(self) -> bool:
        """Whether there is a limit on the chance of going over."""
        return self.limit < np.inf

    @property
    def rewards(self) -> Floats:
        """Each free candidate's p·x."""
        return self.plain.probabilities * self.plain.values

    def fix(self, inside: ArrayLike = (), outside: ArrayLike = ()) -> "Mixture":
        """The smaller subproblem in which these positions are decided."""
        inside, plain = np.asarray(inside, dtype=np.intp), self.plain.fix(inside, outside)
        pmfs, reach = self.pmfs(inside), len(plain) + len(inside) + 1

        def folded(tables: Floats) -> Floats:
            if not len(inside):
                return tables[:, :reach]
            return np.array([np.correlate(table[:reach], pmf) for table, pmf in zip(tables, pmfs, strict=True)])

        costs = folded(self.costs) - self.rewards[inside].sum()
        risks = folded(self.risks) if self.limited else np.broadcast_to(0.0, costs.shape)
        chances = self.chances[:, np.searchsorted(self.plain.free, plain.free)]
        return Mixture(plain, self.years, chances, costs, risks, self.limit)

    def pmfs(self, picked: ArrayLike) -> Floats:
        """Entry [y, k] is the chance that k of these positions accept in year y."""
        return self.years.pmfs(self.chances[:, np.asarray(picked, dtype=np.intp)])

    def score(self, picked: ArrayLike) -> tuple[float, float]:
        """The utility of the whole slate when these positions are picked, and its risk if that is limited."""
        picked = np.asarray(picked, dtype=np.intp)
        pmfs = self.pmfs(picked)
        cost, risk = (self.years.weights @ expected(pmfs, tables) for tables in (self.costs, self.risks))
        return float(self.rewards[picked].sum() - cost), float(risk)

    def utility(self, picked: ArrayLike) -> float:
        """The same utility, or minus infinity for a slate that breaks the limit."""
        utility, risk = self.score(picked)
        return utility if risk <= self.limit else -np.inf


def expected(pmfs: Floats, tables: Floats) -> Floats:
    """Each year's expected entry of its table. Axes before the years run over slates."""
    return np.einsum("...yk,yk->...y", pmfs, tables[:, : pmfs.shape[-1]])


def steps(tables: Floats) -> Floats:
    """What one more acceptance adds at each count. The last step is repeated, so that the shape stays."""
    differences = np.diff(tables)
    return np.concatenate([differences, differences[:, -1:]], axis=1)

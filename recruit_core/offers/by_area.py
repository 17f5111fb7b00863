"""A subproblem in which each area has a table of costs for each year, beside those of the total."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.mixture import Mixture, expected
from recruit_core.offers.problem import Problem, area_costs, area_numbers
from recruit_core.offers.subproblem import Subproblem


@dataclass(frozen=True, eq=False)
class ByArea:
    """Pick free candidates, to maximise the utility of `total` less Σ E[costs[a, year, acceptances in area a]].

    `groups` holds each free candidate's area number, and the last number is for those without seats. Whoever is fixed
    in is folded into the tables, which reach past the free members of every area.
    """

    total: Mixture
    groups: Indices
    costs: Floats

    @classmethod
    def of(cls, problem: Problem, limit: float = np.inf) -> "ByArea":
        """The subproblem that the problem's pins and its limit on offers leave open."""
        return cls.unpinned(problem, limit).fix(problem.must, problem.never)

    @classmethod
    def unpinned(cls, problem: Problem, limit: float) -> "ByArea":
        """With everyone free."""
        total, groups = Mixture.unpinned(problem, limit), area_numbers(problem)
        costs = area_costs(problem, int(np.bincount(groups, minlength=1).max()) + 1)
        yearly = np.broadcast_to(costs[:, None], (len(costs), len(total.years), costs.shape[1]))
        return cls(total, groups, yearly)

    def __len__(self) -> int:
        return len(self.groups)

    @property
    def plain(self) -> Subproblem:
        """Who is free, with their scores and chances."""
        return self.total.plain

    @property
    def limited(self) -> bool:
        """Whether there is a limit on the chance of going over."""
        return self.total.limited

    def members(self) -> list[Indices]:
        """The free positions of each area."""
        return [np.flatnonzero(self.groups == area) for area in range(len(self.costs))]

    def fix(self, inside: ArrayLike = (), outside: ArrayLike = ()) -> "ByArea":
        """The smaller subproblem in which these positions are decided."""
        inside, total = np.asarray(inside, dtype=np.intp), self.total.fix(inside, outside)
        groups = self.groups[np.searchsorted(self.total.plain.free, total.plain.free)]
        reach = int(np.bincount(groups, minlength=1).max()) + 2
        costs = self.costs[..., :reach].copy()
        for area in np.unique(self.groups[inside]).tolist():
            pmfs = self.total.pmfs(inside[self.groups[inside] == area])
            # Entries beyond what the area can reach only fill the array.
            counts = np.minimum(np.add.outer(np.arange(reach), np.arange(pmfs.shape[1])), self.costs.shape[2] - 1)
            costs[area] = np.einsum("ykj,yj->yk", self.costs[area][:, counts], pmfs)
        return ByArea(total, groups, costs)

    def score(self, picked: ArrayLike) -> tuple[float, float]:
        """The utility of the whole slate when these positions are picked, and its risk if that is limited."""
        picked = np.asarray(picked, dtype=np.intp)
        utility, risk = self.total.score(picked)
        for area, table in enumerate(self.costs[:-1]):
            pmfs = self.total.pmfs(picked[self.groups[picked] == area])
            utility -= float(self.total.years.weights @ expected(pmfs, table))
        return utility, risk

    def utility(self, picked: ArrayLike) -> float:
        """The same utility, or minus infinity for a slate that breaks the limit."""
        utility, risk = self.score(picked)
        return utility if risk <= self.total.limit else -np.inf

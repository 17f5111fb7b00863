"""The one model of a batch: good and bad years, areas, a limit on offers, a limit on risk and a budget.

Independent replies are the case of one year. Fixing people in or out leaves a model of the same form.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.tolerances import RISK_LEEWAY, RISK_LEEWAY_SHARE
from recruit_core.offers.problem import Problem, area_costs, area_numbers, has_area_costs, years_of
from recruit_core.offers.purse import binding_purse, without_budget
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.work import Work
from recruit_core.poisson_binomial import row_pmfs
from recruit_core.years import RoughYears, YearGrid, years_for

NOBODY: Indices = np.zeros(0, dtype=np.intp)

# With no more people than this in any area, all areas' distributions are quicker to build side by side.
_SMALL_AREA = 24


@dataclass(frozen=True, eq=False)
class Budget:
    """A sum that must pay for every offer, even if everyone accepts.

    Attributes:
        costs: What each candidate's offer costs, in whole units; 0 for those who must be in.
        money: What is left once those who must be in are paid for, in the same units.
        best_at_any_cost: The best slate without this budget, with its bound, if that is known.
        slates_met: Good slates at any cost or under other budgets, to start from. A search adds those that it finds.
    """

    costs: Indices
    money: int
    best_at_any_cost: Slate | None = None
    slates_met: list[tuple[int, ...]] = field(default_factory=list)

    @classmethod
    def of(cls, problem: Problem) -> "Budget | None":
        """The problem's budget, or None if it has none that can bind."""
        purse = binding_purse(problem)
        if purse is None:
            return None
        costs = purse.units.copy()
        costs[list(problem.must)] = 0
        return cls(costs, purse.left_after(problem.must))

    def pays_for(self, slate: Slate) -> bool:
        """Whether a slate that holds everyone who must be in fits."""
        return int(self.costs[list(slate.selected)].sum()) <= self.money


@dataclass(frozen=True, eq=False)
class Model:
    """Pick some of the `free` candidates, to maximise their rewards less the expected costs, within all the limits.

    The solver speaks of free candidates by *position*. Those who are `fixed` in are folded into the tables, so that
    entry k is what to expect when k of the free ones accept besides. Every table of costs stays convex.

    Attributes:
        problem: What was asked, but for the budget.
        budget: The budget that was asked for, if any.
        work: The meter that every calculation on this model counts on.
        free: The index in the problem of each position.
        fixed: The indices of those who are in already.
        values: Each position's score.
        probabilities: Each position's chance of accepting, on average over the years.
        years: The years that are averaged over.
        chances: The chance of accepting, as [year, position].
        costs: The total's penalty less the rewards of the fixed, as [year, count].
        areas: Each position's area. The last number is for those whose area has no seats.
        area_costs: Each area's penalty, as [area, year, count]. The last area's is 0.
        max_offers: How many more offers may be made.
        risks: The chance of going over, as [year, count]; 0 without a limit on risk.
        risk_limit: The most that the expected risk may be, widened by the error of an average over years.
        stated_risk_limit: The most that the chance of going over may be when `evaluate` states it.
        offer_costs: What each position's offer takes out of the budget.
        money: What is left of the budget; infinite without one.
    """

    problem: Problem
    budget: Budget | None
    work: Work
    free: Indices
    fixed: Indices
    values: Floats
    probabilities: Floats
    years: YearGrid
    chances: Floats
    costs: Floats
    areas: Indices
    area_costs: Floats
    max_offers: int
    risks: Floats
    risk_limit: float
    stated_risk_limit: float
    offer_costs: Indices
    money: float

    @classmethod
    def of(
        cls,
        problem: Problem,
        risk_limit: float = np.inf,
        budget: Budget | None = None,
        work: Work | None = None,
        years: YearGrid | None = None,
    ) -> "Model":
        """The model that a problem's pins leave open. It has the problem's own budget and years, or those given."""
        budget = budget or Budget.of(problem)
        size = len(problem)
        years = years_of(problem) if years is None else years
        work = work or Work()
        work.spend(150_000 + 100 * len(years) * size)
        areas = np.zeros(size, dtype=np.intp)
        area_tables = np.zeros((1, 2))
        if has_area_costs(problem):
            areas = area_numbers(problem)
            area_tables = area_costs(problem, _largest_area(areas, len(problem.area_seats)) + 1)
        is_over = (np.arange(size + 1) > problem.target) & (risk_limit < np.inf)
        leeway = min(RISK_LEEWAY, RISK_LEEWAY_SHARE * risk_limit) if problem.swing else 0.0
        everyone_free = cls(
            problem=without_budget(problem),
            budget=budget,
            work=work,
            free=np.arange(size),
            fixed=NOBODY,
            values=problem.values,
            probabilities=problem.probabilities,
            years=years,
            chances=years.chances(problem.probabilities),
            costs=_in_every_year(problem.costs(size), years),
            areas=areas,
            area_costs=_in_every_year(area_tables, years),
            max_offers=size if problem.max_offers is None else min(size, problem.max_offers),
            risks=_in_every_year(is_over.astype(float), years),
            risk_limit=risk_limit + leeway,
            stated_risk_limit=risk_limit,
            offer_costs=budget.costs if budget else np.zeros(size, dtype=np.intp),
            money=budget.money if budget else np.inf,
        )
        return everyone_free.fix(problem.must, problem.never)

    def __len__(self) -> int:
        return len(self.free)

    @property
    def has_areas(self) -> bool:
        """Whether any area's seats bear on the utility."""
        return len(self.area_costs) > 1

    @property
    def is_rough(self) -> bool:
        """Whether its years can only guide a search. Its bounds are then void, and its risks inexact."""
        return isinstance(self.years, RoughYears)

    @property
    def limits_offers(self) -> bool:
        """Whether there are fewer offers to make than free candidates."""
        return self.max_offers < len(self)

    @property
    def limits_risk(self) -> bool:
        """Whether there is a limit on the chance of going over."""
        return self.risk_limit < np.inf

    @cached_property
    def rewards(self) -> Floats:
        """Each position's score times its chance."""
        return self.probabilities * self.values

    @cached_property
    def weighted_chances(self) -> Floats:
        """The chance that the year comes and the person then accepts, as [year, position]."""
        return self.years.weights[:, None] * self.chances

    def members_by_area(self) -> list[Indices]:
        """The positions of each area, and last those of the people without seats."""
        return [np.flatnonzero(self.areas == area) for area in range(len(self.area_costs))]

    def positions(self, selected: Iterable[int]) -> Indices:
        """The positions of a slate's free members, given as indices into the problem."""
        is_selected = np.zeros(len(self.problem), dtype=bool)
        is_selected[list(selected)] = True
        return np.flatnonzero(is_selected[self.free])

    def selected(self, picked: Indices) -> list[int]:
        """The whole slate when these positions are picked, as indices into the problem."""
        return [*self.fixed.tolist(), *self.free[picked].tolist()]

    def others(self, picked: Indices) -> Indices:
        """The positions that are not picked, in rising order."""
        is_other = np.ones(len(self), dtype=bool)
        is_other[picked] = False
        return np.flatnonzero(is_other)

    def fix(self, inside: ArrayLike = (), outside: ArrayLike = ()) -> "Model":
        """The smaller model in which the positions `inside` get an offer, and those `outside` get none."""
        inside = np.asarray(inside, dtype=np.intp)
        left = self.others(np.append(inside, np.asarray(outside, dtype=np.intp)))
        if len(left) == len(self):
            return self
        area_length = _largest_area(self.areas[left], len(self.area_costs) - 1) + 2
        costs = self.costs[:, : len(left) + 1]
        risks = self.risks[:, : len(left) + 1]
        area_tables = self.area_costs[..., :area_length]
        if len(inside):
            pmfs = self.pmfs(inside)
            costs = self._fold(self.costs, pmfs, len(left) + 1) - self.rewards[inside].sum()
            if self.limits_risk:
                risks = self._fold(self.risks, pmfs, len(left) + 1)
            if self.has_areas:
                area_tables = self._fold(self.area_costs, self.area_pmfs(inside), area_length)
        self.work.spend(60_000 + 3 * len(self.years) * len(left))
        return replace(
            self,
            free=self.free[left],
            fixed=np.append(self.fixed, self.free[inside]),
            values=self.values[left],
            probabilities=self.probabilities[left],
            chances=self.chances[:, left],
            costs=costs,
            areas=self.areas[left],
            area_costs=area_tables,
            max_offers=min(len(left), self.max_offers - len(inside)),
            risks=risks,
            offer_costs=self.offer_costs[left],
            money=self.money - int(self.offer_costs[inside].sum()),
        )

    def only_areas(self, kept: Indices) -> "Model":
        """The model with only these areas, in rising order. People of any other count as having no seats.

        It is the same model if nobody in the other areas is free, since their costs are then a constant.
        """
        kept = np.union1d(kept, len(self.area_costs) - 1)
        numbers = np.full(len(self.area_costs), len(kept) - 1)
        numbers[kept] = np.arange(len(kept))
        constant = np.delete(self.area_costs[..., :1], kept, axis=0).sum(axis=0)
        return replace(self, costs=self.costs + constant, areas=numbers[self.areas], area_costs=self.area_costs[kept])

    def _fold(self, tables: Floats, pmfs: Floats, length: int) -> Floats:
        """The first entries of `tables` [..., count], averaged over further acceptances that have these `pmfs`."""
        self.work.spend(pmfs.size * length / 2)
        windows = sliding_window_view(extend(tables, length + pmfs.shape[-1] - 1), pmfs.shape[-1], axis=-1)
        return np.einsum("...kj,...j->...k", windows, pmfs)

    def pmfs(self, picked: Indices) -> Floats:
        """The chance that so many of these positions accept, as [year, count]."""
        self.work.spend(self.years.work_of_pmfs(len(picked)))
        return self.years.pmfs(self.chances[:, picked])

    def area_pmfs(self, picked: Indices) -> Floats:
        """The chance that so many of these positions accept, as [area, year, count]. Nobody counts in the last area."""
        seated = picked[self.areas[picked] < len(self.area_costs) - 1]
        seated = seated[np.argsort(self.areas[seated], kind="stable")]
        areas = self.areas[seated]
        most = _largest_area(areas, len(self.area_costs) - 1)
        pmfs = np.zeros((*self.area_costs.shape[:2], most + 1))
        if most > _SMALL_AREA:
            for area, rows in enumerate(pmfs):
                members = seated[areas == area]
                rows[:, : len(members) + 1] = self.pmfs(members)
            return pmfs
        self.work.spend(100_000 + 15_000 * most + 2 * pmfs.size * most)
        chances = np.zeros((len(pmfs), len(self.years), most))
        chances[areas, :, np.arange(len(seated)) - np.searchsorted(areas, areas)] = self.chances[:, seated].T
        found = row_pmfs(chances.reshape(len(pmfs) * len(self.years), most))
        pmfs[..., : found.shape[1]] = found.reshape(*pmfs.shape[:2], -1)
        return pmfs

    def score(self, picked: Indices) -> tuple[float, float]:
        """The utility of the whole slate when these positions are picked, and its risk if that is limited."""
        pmfs = self.pmfs(picked)
        yearly_costs = expected(pmfs, self.costs)
        if self.has_areas:
            yearly_costs += expected(self.area_pmfs(picked), self.area_costs).sum(axis=0)
        utility = self.rewards[picked].sum() - self.years.weights @ yearly_costs
        return float(utility), float(self.years.weights @ expected(pmfs, self.risks))

    def evaluate(self, selected: Sequence[int]) -> Slate:
        """The figures that will be stated for a slate, which is given as indices into the problem."""
        years = years_for(self.problem.swing, len(selected) / 4)
        self.work.spend(400_000 * len(self.area_costs) + 3 * years.work_of_pmfs(len(selected)))
        return evaluate(self.problem, selected)

    def affords(self, picked: Indices) -> bool:
        """Whether there are offers and money enough for these positions."""
        return len(picked) <= self.max_offers and int(self.offer_costs[picked].sum()) <= self.money

    def utility(self, picked: Indices) -> float:
        """The utility of the whole slate when these positions are picked, or minus infinity if it breaks a limit."""
        if not self.affords(picked):
            return -np.inf
        utility, risk = self.score(picked)
        return utility if risk <= self.risk_limit else -np.inf


def expected(pmfs: Floats, tables: Floats) -> Floats:
    """The expected entry of each of the `tables` [..., count], under the `pmfs` [..., count], which may be shorter."""
    return np.einsum("...k,...k->...", pmfs, tables[..., : pmfs.shape[-1]])


def steps(tables: Floats) -> Floats:
    """What one more acceptance adds to `tables` [..., count]. The last step is repeated, so that the shape stays."""
    differences = np.diff(tables)
    return np.concatenate([differences, differences[..., -1:]], axis=-1)


def extend(tables: Floats, length: int) -> Floats:
    """The first entries of `tables` [..., count]. Counts beyond the end, which nobody can reach, repeat the last."""
    if length <= tables.shape[-1]:
        return tables[..., :length]
    return tables[..., np.minimum(np.arange(length), tables.shape[-1] - 1)]


def _largest_area(areas: Indices, areas_with_seats: int) -> int:
    """The most people in one area that has seats."""
    return int(np.bincount(areas, minlength=1)[:areas_with_seats].max(initial=0))


def _in_every_year(tables: Floats, years: YearGrid) -> Floats:
    """The `tables` [..., count] as [..., year, count], without a copy."""
    return np.broadcast_to(tables[..., None, :], (*tables.shape[:-1], len(years), tables.shape[-1]))

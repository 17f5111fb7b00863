"""Lagrangian decomposition (Guignard and Kim): each reward is split between the total and the person's area.

A slate's utility is then the sum of its utilities in the parts, and each part is a problem without areas. So their
bounds add up to a bound on the whole, whatever the split (docs/proof.md, "Seats per area").
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.areas.bundle import Bundle
from recruit_core.offers.best.areas.heuristics import shared_prices
from recruit_core.offers.best.areas.margins import Margins
from recruit_core.offers.best.mixture.multipliers import moment_prices, moments
from recruit_core.offers.best.parameters import AreaParameters
from recruit_core.offers.best.tolerances import QUADRATURE, ROUNDING, TOLERANCE
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.menus import Menu
from recruit_core.offers.mixture import expected
from recruit_core.offers.problem import Problem, among, area_numbers
from recruit_core.offers.slate import Slate

Solver = Callable[[Problem, float, float, Sequence[int]], Slate]
"""The search without areas. It takes a problem, a limit on risk, an effort and a start."""


@dataclass(frozen=True, eq=False)
class Parts:
    """With the total given these `shares` of the rewards, no slate scores above `bound`.

    `picked` are the areas' choices together.
    """

    shares: Floats
    bound: float
    picked: Indices


class Decomposition:
    """The search for a good split, from the one that the margins of the `picked` slate suggest.

    An area that has a menu takes the best set on it, and any other is solved. Those without seats belong to the total.
    """

    def __init__(
        self,
        problem: Problem,
        split: ByArea,
        menus: Sequence[Menu | None],
        picked: Indices,
        limit: float,
        solver: Solver,
        params: AreaParameters,
    ) -> None:
        self._problem, self._split, self._menus, self._limit = problem, split, menus, limit
        self._solver, self._params, self._members = solver, params, split.members()[:-1]
        mix, seated = split.total, split.groups < len(split.costs) - 1
        p, (base, leaning) = mix.plain.probabilities, _first_shares(split, picked)
        self.centre = np.where(seated, base + params.first_lean * leaning, mix.rewards)
        moves = (leaning, mix.rewards - base)
        terms = [p, p * (1 - p), *(move / (np.abs(move).sum() or 1) * p.sum() for move in moves)]
        terms += [np.full(len(p), p.mean())] * (mix.plain.max_offers < len(mix))
        self._bundle = Bundle(len(self._members) + 1, p * seated, params.common_moves * np.array(terms) * seated)
        self._length = params.first_step * float(np.abs(mix.rewards[picked]).sum() / max(p[picked].sum(), 1) or 1.0)
        self.learn(picked)

    def learn(self, picked: Indices) -> None:
        """Every part can choose as this allowed slate does."""
        self._learn_total(picked)
        for area in range(len(self._members)):
            self._learn_area(area, picked[self._split.groups[picked] == area])

    def _learn_total(self, picked: Indices) -> None:
        mix = self._split.total
        self._bundle.add(0, self._flags(picked), mix.score(picked)[0] - mix.rewards[picked].sum())

    def _learn_area(self, area: int, picked: Indices) -> None:
        mix = self._split.total
        cost = mix.years.weights @ expected(mix.pmfs(picked), self._split.costs[area])
        self._bundle.add(area + 1, -self._flags(picked), mix.rewards[picked].sum() - cost)

    def _flags(self, picked: Indices) -> Floats:
        return np.bincount(picked, minlength=len(self._split)).astype(float)

    def estimate(self, shares: Floats | None = None) -> float:
        """What the parts are known to earn at these shares, or at the centre. Their bounds are at least that."""
        return self._bundle.value(self.centre if shares is None else shares)

    def pooled(self, share: float) -> Floats:
        """So much of the way from the centre to giving the total everything."""
        return self.centre + share * (self._split.total.rewards - self.centre)

    def step(self) -> tuple[Parts, float]:
        """Try another split with quick searches, and move there if it is better. Also gives the gain that was hoped."""
        trial = self._bundle.step(self.centre, self._length)
        hoped = self.estimate() - self.estimate(trial)
        parts = self.solved(trial, 0.0)
        gained = self.estimate() - self.estimate(trial)
        if gained > 0:
            self.centre = trial
        self._length *= 2.0 if gained > 0.6 * hoped else 0.5 if gained < -0.5 * hoped else 1.0
        return parts, hoped

    def solved(self, shares: Floats, effort: float) -> Parts:
        """Search every part at this effort."""
        problem, plain = self._problem, self._split.total.plain
        values = problem.values.copy()
        # A share of a tiny chance makes a huge score. Both parts of a score must stay numbers that a problem takes.
        reach = checks.LARGEST / 4
        values[plain.free] = np.clip(shares / plain.probabilities, plain.values / 2 - reach, plain.values / 2 + reach)
        unseated = plain.free[self._split.groups == len(self._members)]
        values[unseated] = problem.values[unseated]
        shares, people = values[plain.free] * plain.probabilities, np.union1d(plain.free, plain.fixed)
        total, picked = self._searched(0, people, values, shares, effort, max_offers=problem.max_offers)
        self._learn_total(picked)
        bound, size, chosen = _bound_of(total), _size_of(total), [picked[np.isin(plain.free[picked], unseated)]]
        numbers, rest = area_numbers(problem)[people], problem.values - values
        for area, seats in enumerate(problem.area_seats.values()):
            if menu := self._menus[area]:
                worths = self._worths(menu, shares)
                picked, bound = menu.people[menu.taken[worths.argmax()]], bound + worths.max()
                size += abs(worths.max()) + menu.costs[worths.argmax()]
            else:
                own = {"target": seats, "penalty": problem.area_penalty, "under_penalty": None}
                slate, picked = self._searched(area + 1, people[numbers == area], rest, shares, effort, **own)
                bound, size = bound + _bound_of(slate), size + _size_of(slate)
            self._learn_area(area, picked)
            chosen.append(picked)
        bound += (QUADRATURE if problem.swing else 3 * TOLERANCE) * size + ROUNDING * np.abs(shares).sum()
        return Parts(shares, float(bound), np.sort(np.concatenate(chosen)))

    def _searched(
        self, part: int, people: Indices, values: Floats, shares: Floats, effort: float, **changes: object
    ) -> tuple[Slate, Indices]:
        plain = self._split.total.plain
        must = np.flatnonzero(np.isin(people, plain.fixed)).tolist()
        start = np.flatnonzero(np.isin(people, plain.free[self._bundle.highest(part, shares)[0] != 0])).tolist()
        own = among(self._problem, people, values=values[people], must=must, never=(), **changes)
        slate = self._solver(own, np.inf if part else self._limit, effort, start)
        return slate, np.flatnonzero(np.isin(plain.free, people[list(slate.selected)]))

    def _worths(self, menu: Menu, shares: Floats) -> Floats:
        return menu.taken @ (self._split.total.rewards - shares)[menu.people] - menu.costs

    def with_deficits(self, menus: Sequence[Menu], parts: Parts) -> list[Menu]:
        """No slate scores above the parts' bound less the deficits of its sets."""
        worths = [self._worths(menu, parts.shares) for menu in menus[:-1]]
        return [*(replace(m, deficits=w.max() - w) for m, w in zip(menus, worths, strict=False)), menus[-1]]


def _bound_of(slate: Slate) -> float:
    return np.inf if slate.upper_bound is None else slate.upper_bound


def _size_of(slate: Slate) -> float:
    return abs(slate.expected_value) + slate.expected_penalty


def _first_shares(split: ByArea, picked: Indices) -> tuple[Floats, Floats]:
    """What the total's moments and limits charge each offer, and a move that makes the total prefer this slate.

    That move is each offer's net gain, in the proportion in which the total's costs bend and the area's do.
    """
    mix, inside = split.total, np.isin(np.arange(len(split)), picked)
    charged, _, rate = shared_prices(split, picked)
    shared, own, risks = Margins(split, picked).charges()
    pmfs, tables = mix.pmfs(picked), mix.years.weights[:, None] * (mix.costs + rate * mix.risks)
    slopes = moment_prices(pmfs, tables)
    base = charged - shared - rate * risks + np.einsum("my,myi->i", slopes, moments(mix.chances))
    gains = mix.rewards - base - own
    bend = np.abs(slopes[1]).sum()
    bends = np.array(
        [
            mix.years.weights @ np.abs(moment_prices(mix.pmfs(people[inside[people]]), table)[1])
            for people, table in zip(split.members(), split.costs, strict=True)
        ]
    )
    return base, np.where(inside == (gains > 0), gains, 0) * (bend + 1e-100) / (bend + bends[split.groups] + 1e-100)

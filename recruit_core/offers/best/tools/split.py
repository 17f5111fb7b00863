"""Lagrangian decomposition (Guignard and Kim): each reward is split between the total and the person's area.

A slate's utility is then the sum of its utilities in the parts, and each part is a problem without areas. So their
bounds add up to a bound on the whole, whatever the split (docs/solver.md, "Seats per area").
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model, expected
from recruit_core.offers.best.prices import estimate_prices, moment_prices, moments
from recruit_core.offers.best.search import Driver, Search
from recruit_core.offers.best.tolerances import NEGLIGIBLE, QUADRATURE, ROUNDING, TOLERANCE, Tuned
from recruit_core.offers.best.tools.bundle import Bundle
from recruit_core.offers.best.tools.menus import Menu
from recruit_core.offers.problem import among, area_numbers

FIRST_LEAN: Tuned[float] = 0.15
"""How much of each offer's net gain the total gets at first, so that it prefers the incumbent."""

FIRST_STEP: Tuned[float] = 0.05
"""The length of the bundle's first step, in mean scores."""

COMMON_MOVES: Tuned[float] = 0.3
"""How easily a step moves all the shares at once, beside moving one."""


@dataclass(frozen=True, eq=False)
class Parts:
    """What the parts found at one split.

    Attributes:
        shares: The part of each position's reward that the total was given.
        bound: No slate scores more.
        picked: The areas' choices together.
    """

    shares: Floats
    bound: float
    picked: Indices


class Split:
    """The search for a good split. Part 0 is the total, which also has the people without seats and all the limits.

    Args:
        model: It has areas.
        menus: Each area's menu, on which it takes the best set; or None, if the area has to be solved.
        picked: An allowed slate, whose margins suggest the first split.
        solve_part: The driver.

    Attributes:
        centre: The best shares so far.
    """

    def __init__(self, model: Model, menus: Sequence[Menu | None], picked: Indices, solve_part: Driver) -> None:
        self._model = model
        self._menus = menus
        self._solve_part = solve_part
        p = model.probabilities
        self._is_seated = model.areas < len(model.area_costs) - 1
        charges, leaning = _first_shares(model, picked)
        self.centre = np.where(self._is_seated, charges + FIRST_LEAN * leaning, model.rewards)
        directions = [p, p * (1 - p)]
        directions += [move / (np.abs(move).sum() or 1) * p.sum() for move in (leaning, model.rewards - charges)]
        if model.limits_offers:
            directions.append(np.full(len(p), p.mean()))
        common_moves = COMMON_MOVES * np.array(directions) * self._is_seated
        self._bundle = Bundle(len(model.area_costs), p * self._is_seated, common_moves)
        self._length = FIRST_STEP * float(np.abs(model.rewards[picked]).sum() / max(p[picked].sum(), 1) or 1.0)
        self.learn(picked, picked)

    def learn(self, of_the_total: Indices, of_the_areas: Indices) -> None:
        """Record that the total can choose the first of these slates, and each area its part of the second."""
        model = self._model
        weights = model.years.weights
        taken = np.bincount(of_the_total, minlength=len(model)).astype(float)
        self._bundle.add(0, taken, -float(weights @ expected(model.pmfs(of_the_total), model.costs)))
        area_costs = expected(model.area_pmfs(of_the_areas), model.area_costs) @ weights
        for area, cost in enumerate(area_costs[:-1]):
            members = of_the_areas[model.areas[of_the_areas] == area]
            taken = np.bincount(members, minlength=len(model)).astype(float)
            self._bundle.add(area + 1, -taken, model.rewards[members].sum() - cost)

    def estimate(self, shares: Floats) -> float:
        """What the parts are known to earn at these shares. Their bounds add up to at least that."""
        return self._bundle.value(shares)

    def step(self) -> tuple[Parts, float]:
        """Try another split with quick searches, and move there if it is better. Also gives the gain that was hoped."""
        self._model.work.spend(len(self._bundle) ** 2 * (len(self._model) / 20 + len(self._bundle)))
        trial = self._bundle.step(self.centre, self._length)
        hoped = self.estimate(self.centre) - self.estimate(trial)
        parts = self.solve_parts(trial, 0.0)
        gained = self.estimate(self.centre) - self.estimate(trial)
        if gained > 0:
            self.centre = trial
        if gained > 0.6 * hoped:
            self._length *= 2
        elif gained < -0.5 * hoped:
            self._length /= 2
        return parts, hoped

    def solve_parts(self, shares: Floats, effort: float) -> Parts:
        """Search every part at this effort, when the total is given these `shares` of the rewards."""
        model = self._model
        problem = model.problem
        # A share of a tiny chance makes a huge score. Both parts of a score must stay numbers that a problem takes.
        reach = checks.LARGEST / 4
        shared_scores = np.clip(shares / model.probabilities, model.values / 2 - reach, model.values / 2 + reach)
        total_scores = problem.values.copy()
        total_scores[model.free[self._is_seated]] = shared_scores[self._is_seated]
        shares = total_scores[model.free] * model.probabilities

        people = np.union1d(model.free, model.fixed)
        total, of_the_total = self._search(0, people, total_scores, shares, effort, max_offers=problem.max_offers)
        bound = total.upper_bound
        size = total.incumbent.scale
        chosen = [of_the_total[~self._is_seated[of_the_total]]]
        areas = area_numbers(problem)[people]
        for area, seats in enumerate(problem.area_seats.values()):
            menu = self._menus[area]
            if menu:
                worths = self._worths(menu, shares)
                chosen.append(menu.people[menu.taken[worths.argmax()]])
                bound += worths.max()
                size += abs(worths.max()) + menu.costs[worths.argmax()]
            else:
                alone = {"target": seats, "penalty": problem.area_penalty, "under_penalty": None}
                scores = problem.values - total_scores
                part, picked = self._search(area + 1, people[areas == area], scores, shares, effort, **alone)
                chosen.append(picked)
                bound += part.upper_bound
                size += part.incumbent.scale
        of_the_areas = np.sort(np.concatenate(chosen))
        self.learn(of_the_total, of_the_areas)
        bound += (QUADRATURE if problem.swing else TOLERANCE) * size + ROUNDING * np.abs(shares).sum()
        return Parts(shares, float(bound), of_the_areas)

    def _search(
        self, part: int, people: Indices, scores: Floats, shares: Floats, effort: float, **changes: Any
    ) -> tuple[Search, Indices]:
        """Solve one part, from the best choice known for it. Returns its search, and its choice as positions.

        Args:
            people: Its members, as indices into the problem.
            scores: What everyone in the problem scores in this part.
            shares: The split that gave those scores.
            changes: How its problem differs from the whole.
        """
        model = self._model
        must = np.flatnonzero(np.isin(people, model.fixed)).tolist()
        problem = among(model.problem, people, values=scores[people], must=must, never=(), **changes)
        known = model.free[self._bundle.highest(part, shares)[0] != 0]
        risk_limit = np.inf if part else model.stated_risk_limit
        start = np.flatnonzero(np.isin(people, known)).tolist()
        found = self._solve_part(Model.of(problem, risk_limit, work=model.work), effort, [start])
        return found, model.positions(people[found.incumbent.selected])

    def _worths(self, menu: Menu, shares: Floats) -> Floats:
        """What each set of a menu earns its area."""
        self._model.work.spend(20_000 + 2 * menu.taken.size)
        return menu.taken @ (self._model.rewards - shares)[menu.people] - menu.costs

    def with_deficits(self, menus: Sequence[Menu], parts: Parts) -> list[Menu]:
        """The menus, with deficits such that no slate scores above the parts' bound less the deficits of its sets."""
        marked = []
        for menu in menus[:-1]:
            worths = self._worths(menu, parts.shares)
            marked.append(replace(menu, deficits=worths.max() - worths))
        return [*marked, menus[-1]]


def _first_shares(model: Model, picked: Indices) -> tuple[Floats, Floats]:
    """What the total's moments and limits charge each offer, and a move that makes the total prefer the `picked` slate.

    That move is each offer's net gain, in the proportion in which the total's costs bend and the area's do.
    """
    prices = estimate_prices(model, picked)
    charges = prices.offer + np.einsum("my,myi->i", prices.moments, moments(model.chances))
    gains = model.rewards - charges - prices.area_charges
    total_bend = np.abs(prices.moments[1]).sum() + NEGLIGIBLE
    area_bends = np.abs(moment_prices(model.area_pmfs(picked), model.area_costs)[1]) @ model.years.weights
    agrees = np.isin(np.arange(len(model)), picked) == (gains > 0)
    return charges, np.where(agrees, gains, 0) * total_bend / (total_bend + area_bends[model.areas])

"""Lagrangian relaxation of the budget: with a price on money, what is left is a model without one.

docs/solver.md, "Seats and a budget together", argues it. The best slate at any cost is the price of 0.
"""

from typing import NamedTuple

import numpy as np

from recruit_core import checks
from recruit_core.offers.best.heuristics.local_search import improve
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import NEGLIGIBLE, ROUNDING, Tuned

STEPS: Tuned[int] = 8
"""The most quick searches with which the price is closed in on."""

ROUGHLY: Tuned[float] = 0.06
"""Below an effort of 1, the steps end once the two slates differ in cost by this share of the money."""


class _Point(NamedTuple):
    """A slate that would be allowed at any cost. Its priced utility is a line in the price of money."""

    selected: tuple[int, ...]
    utility: float
    cost: int


def bound_at_any_cost(search: Search) -> Findings:
    """The bound on all slates holds for those that fit."""
    budget = search.whole.budget
    assert budget
    slate = budget.best_at_any_cost
    if slate is None:
        unpriced = _solve_at(search, 0.0, 0.0, [])
        budget.slates_met.append(tuple(unpriced.incumbent.selected))
        yield Finding(unpriced.upper_bound)
        return
    budget.slates_met.append(slate.selected)
    if slate.upper_bound is not None:
        # Its figures are averages over other years than the model's, so only its gap is taken over.
        yield Finding(_place(search.whole, slate.selected).utility + slate.upper_bound - slate.utility)


def start_from_prices(search: Search) -> Findings:
    """Close in on the price at which the best slate just fits, and search near the slates on both sides of it."""
    whole = search.whole
    assert whole.budget
    known = {tuple(search.incumbent.selected), *whole.budget.slates_met}
    points = [_place(whole, selected) for selected in sorted(known)]
    within = max((point for point in points if point.cost <= whole.money), key=lambda point: point.utility)
    too_dear = [point for point in points if point.cost > whole.money]
    ends = [within]
    if too_dear:
        ends = list(_close_in(search, within, max(too_dear, key=lambda point: _crossing(within, point))))
        search.money_price = _crossing(*ends)
    for point in ends:
        search.incumbent.consider(whole, whole.positions(point.selected))
        improve(search, search.core.positions(point.selected))
    yield Finding()


def bound_at_the_price(search: Search) -> Findings:
    """Solve the priced model in full, and pay the whole budget back. A short search does without, if it has a bound."""
    if search.effort < 1 and search.bound < np.inf:
        return
    priced = _solve_at(search, search.money_price, search.effort, [search.incumbent.selected])
    refund = search.money_price * search.whole.money
    improve(search, search.core.positions(priced.incumbent.selected))
    yield Finding(priced.upper_bound + refund + 10 * ROUNDING * (refund + priced.incumbent.scale))


def _close_in(search: Search, within: _Point, over: _Point) -> tuple[_Point, _Point]:
    """Search where the lines of a slate `within` the budget and one `over` it cross. What is found replaces one."""
    whole = search.whole
    assert whole.budget
    for _ in range(STEPS):
        is_close = search.effort < 1 and over.cost - within.cost < ROUGHLY * whole.money
        if is_close or whole.work.left < whole.work.allowed / 2:
            break
        price = _crossing(within, over)
        found = _place(whole, tuple(_solve_at(search, price, 0.0, []).incumbent.selected))
        if found.utility - within.utility - price * (found.cost - within.cost) <= search.incumbent.tolerance:
            break
        whole.budget.slates_met.append(found.selected)
        if found.cost <= whole.money:
            within = found
        else:
            over = found
    return within, over


def _solve_at(search: Search, price: float, effort: float, starts: list[list[int]]) -> Search:
    """Search without the budget, when a unit of money costs `price` score points.

    An offer is paid for whatever the reply, so its price divided by its chance is taken off its score.
    """
    whole = search.whole
    core = search.core
    values = whole.problem.values.copy()
    values[core.free] -= price * core.offer_costs / np.maximum(core.probabilities, NEGLIGIBLE)
    ruled_out = np.setdiff1d(np.arange(len(values)), core.selected(np.arange(len(core))))
    priced = whole.problem.replace(values=np.maximum(values, -checks.LARGEST), never=ruled_out)
    model = Model.of(priced, whole.stated_risk_limit, work=whole.work, years=whole.years)
    return search.solve_part(model, effort, starts)


def _place(whole: Model, selected: tuple[int, ...]) -> _Point:
    picked = whole.positions(selected)
    return _Point(selected, whole.score(picked)[0], int(whole.offer_costs[picked].sum()))


def _crossing(within: _Point, over: _Point) -> float:
    """The price of money at which two slates score the same, or 0 if the cheaper is better anyway."""
    return max(0.0, (over.utility - within.utility) / (over.cost - within.cost))

"""Lagrangian relaxation of the budget: with a price on money, what is left is an ordinary offers problem."""

from dataclasses import dataclass

import numpy as np

from recruit_core import checks
from recruit_core.analysis.within_budget.incumbent import Incumbent
from recruit_core.budget.problem import BudgetProblem, fits
from recruit_core.methods import Progress
from recruit_core.offers import Problem, Slate, evaluate, solve
from recruit_core.offers.risk.implied_penalty import slate_within_risk

_MOST_STEPS, _MOST_SLOW_STEPS = 8, 2


@dataclass(frozen=True)
class Bracket:
    """A slate that fits the budget and one that does not. At `price` points a unit of money they score the same."""

    within: Slate
    over: Slate
    price: float


def best_at_any_cost(
    problem: Problem, limit: float, effort: float, start: Slate | None = None, progress: Progress | None = None
) -> Slate:
    """The offers solver's slate, with its bound."""
    selected = start.selected if start else None
    if limit < np.inf:
        return slate_within_risk(problem, limit, effort=effort, start=selected, progress=progress)
    return solve(problem, effort=effort, start=selected, progress=progress)


def bracket(incumbent: Incumbent, met: list[Slate], close_enough: float, effort: float = 0.0) -> Bracket:
    """Close in on the price at which the best slate just fits, by a quick search where two slates' lines cross.

    `met` are slates that would be allowed at any cost, of which one does not fit; those found are added. It stops
    when the two differ in cost by less than the share `close_enough` of the money.
    """
    problem, budget = incumbent.problem, incumbent.budget
    within = max([incumbent.slate, *(one for one in met if fits(budget, one.selected))], key=lambda one: one.utility)
    over = (one for one in met if not fits(budget, one.selected))
    found = max((_between(budget, within, one) for one in over), key=lambda ends: ends.price)
    for _ in range(_MOST_SLOW_STEPS if effort else _MOST_STEPS):
        if _spent(budget, found.over) - _spent(budget, found.within) < close_enough * budget.spare:
            break
        slate = evaluate(problem, best_at_any_cost(_priced(incumbent, found.price), incumbent.limit, effort).selected)
        ahead = slate.utility - found.within.utility
        if ahead - found.price * (_spent(budget, slate) - _spent(budget, found.within)) <= incumbent.tolerance:
            break
        met.append(slate)
        ends = (slate, found.over) if fits(budget, slate.selected) else (found.within, slate)
        found = _between(budget, *ends)
    return found


def lagrangian_bound(incumbent: Incumbent, price: float, effort: float, progress: Progress) -> tuple[float, Slate]:
    """A bound on every allowed slate, and the best slate at that price, which need not fit."""
    slate = best_at_any_cost(_priced(incumbent, price), incumbent.limit, effort, incumbent.slate, progress)
    assert slate.upper_bound is not None
    refund = price * incumbent.budget.spare
    # The solver's proof has a tolerance of its own, on the priced scores.
    return slate.upper_bound + refund + 1e-10 * (refund + abs(slate.expected_value) + slate.expected_penalty), slate


def _between(budget: BudgetProblem, within: Slate, over: Slate) -> Bracket:
    price = (over.utility - within.utility) / (_spent(budget, over) - _spent(budget, within))
    return Bracket(within, over, max(0.0, price))


def _spent(budget: BudgetProblem, slate: Slate) -> int:
    return int(budget.units[list(slate.selected)].sum())


def _priced(incumbent: Incumbent, price: float) -> Problem:
    """An offer is paid for whatever the reply, so its price is taken off the score of an acceptance ÷ its chance."""
    problem, budget = incumbent.problem, incumbent.budget
    charges = price * budget.units
    charges[list(problem.must)] = 0
    values = problem.values - charges / np.maximum(problem.probabilities, 1e-100)
    hopeless = np.flatnonzero((budget.units > budget.spare) | (problem.probabilities == 0)).tolist()
    never = {*problem.never, *hopeless} - set(problem.must)
    return problem.replace(values=np.maximum(values, -checks.LARGEST), never=never)

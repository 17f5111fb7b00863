"""The best slate for the seats that also fits a budget, even if everyone accepts."""

import math
from dataclasses import replace

from numpy.typing import ArrayLike

from recruit_core import checks
from recruit_core.methods import Progress
from recruit_core.offers.best.model import Budget
from recruit_core.offers.best.solver import best
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import ROUNDING, with_penalty
from recruit_core.offers.slate import Slate
from recruit_core.offers.table import solve


def best_within_budget(
    problem: Problem,
    costs: ArrayLike,
    budget: float,
    *,
    max_risk: float | None = None,
    effort: float = 1.0,
    progress: Progress | None = None,
) -> Slate:
    """The slate of highest utility whose `costs` total at most `budget`. Its bound and proof speak of such slates.

    These two take the place of the problem's `offer_costs` and `budget`, and all else that it says holds. With a
    `max_risk`, the slate keeps its chance of going over within that, and is scored with no penalty for an extra person.
    If the best slate at any cost fits, it is the answer.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> slate = analysis.best_within_budget(problem, costs=[2, 2, 5], budget=4)
    >>> slate.selected, slate.utility, slate.proven_optimal
    ((0,), 5.0, True)
    """
    limited = problem.replace(offer_costs=checks.numbers(costs, "costs", 0), budget=checks.amount(budget, "The budget"))
    if max_risk is None:
        return solve(limited, effort=effort, progress=progress)
    return slate_within_risk(limited, max_risk, effort=effort, progress=progress)


def slate_within_budget(
    problem: Problem,
    max_risk: float | None,
    at_any_cost: Slate,
    effort: float,
    slates_met: list[tuple[int, ...]] | None = None,
    progress: Progress | None = None,
) -> Slate:
    """The best slate within the problem's budget, given the best without one. It serves to try many budgets.

    Args:
        max_risk: The limit on the chance of going over, if any. It takes the place of the problem's penalty.
        at_any_cost: The best slate under the same limit, with its bound.
        effort: Below 1, the price of money is found only roughly, and the bound that needs it is left out.
        slates_met: Those that searches under other budgets came across. They spare this one work, and it adds its own.
    """
    budget = Budget.of(problem)
    if budget is None or budget.pays_for(at_any_cost):
        return at_any_cost
    budget = replace(budget, best_at_any_cost=at_any_cost, slates_met=[] if slates_met is None else slates_met)
    risk_limit = math.inf
    if max_risk is not None:
        problem = with_penalty(problem, 0.0)
        risk_limit = max_risk * ROUNDING
    slate = best(problem, effort, progress=progress, risk_limit=risk_limit, budget=budget)
    budget.slates_met.append(slate.selected)
    return slate

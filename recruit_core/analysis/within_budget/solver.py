"""The best slate for the seats that also fits a budget, even if everyone accepts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from recruit_core import checks
from recruit_core.analysis.within_budget.branch_and_bound import branch_and_bound, node_size
from recruit_core.analysis.within_budget.incumbent import Incumbent
from recruit_core.analysis.within_budget.lagrangian import best_at_any_cost, bracket, lagrangian_bound
from recruit_core.analysis.within_budget.local_search import local_search, moves
from recruit_core.analysis.within_budget.subproblem import Subproblem
from recruit_core.arrays import Floats
from recruit_core.budget.problem import BudgetProblem, fits
from recruit_core.errors import InvalidInput
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate
from recruit_core.offers.risk.limit import ROUNDING, check_limit, with_penalty

# Counted work at effort 1, in numbers computed. Small problems get more, since a proof is within their reach.
_LOCAL_WORK, _CORE_WORK = 60_000_000, 600_000
_WORK, _WORK_IF_FEW, _FEW = 8_000_000, 40_000_000, 32
_CORE = 24
_LEAST_WIDTH = 30
_ROUGHLY, _SOME_EFFORT = 0.06, 0.01
_RISK_LEEWAY = 1e-6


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

    All else that the problem says holds too. With a `max_risk`, the slate keeps its chance of going over within that,
    and is scored with no penalty for an extra person. If the best slate at any cost fits, it is the answer.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> slate = analysis.best_within_budget(problem, costs=[2, 2, 5], budget=4)
    >>> slate.selected, slate.utility, slate.proven_optimal
    ((0,), 5.0, True)
    """
    costs, effort = checks.numbers(costs, "costs", 0), checks.amount(effort, "The effort")
    if len(costs) != len(problem):
        raise InvalidInput(f"There are {len(problem)} candidates but {len(costs)} costs; give one for each.")
    money = BudgetProblem(problem.values.clip(0), problem.probabilities, costs, budget, must=problem.must)
    limit = np.inf
    if max_risk is not None:
        check_limit(problem, max_risk)
        problem, limit = with_penalty(problem, 0.0), max_risk
    unlimited = best_at_any_cost(problem, limit, effort, progress=stage(progress, 0, 0.3))
    return fitted(problem, money, limit, unlimited, effort, progress=stage(progress, 0.3))


def fitted(
    problem: Problem,
    budget: BudgetProblem,
    limit: float,
    unlimited: Slate,
    effort: float,
    met: list[Slate] | None = None,
    progress: Progress | None = None,
) -> Slate:
    """The same, given the best slate at any cost. Under a finite `limit` on risk, the problem has no penalty.

    `met` are the slates that searches under other budgets came across. They spare this one work, and it adds its own.
    Below an effort of 1, the price of money is found only roughly, and the bound that needs it is left out.
    """
    if fits(budget, unlimited.selected):
        return unlimited
    incumbent, report = Incumbent(problem, budget, limit), stage(progress)
    sub = Subproblem.of(problem, budget, limit * ROUNDING + _RISK_LEEWAY * bool(problem.swing) + 1e-14)
    bound, met = -np.inf, [] if met is None else met
    if len(sub) and sub.room:
        met.append(unlimited)
        bound = _search(sub, incumbent, unlimited, effort, met, report)
        met.append(incumbent.slate)
    report(1.0)
    proven = bool(bound <= incumbent.cutoff + incumbent.tolerance)
    return replace(incumbent.slate, upper_bound=incumbent.slate.utility if proven else bound, proven_optimal=proven)


def _search(
    sub: Subproblem,
    incumbent: Incumbent,
    unlimited: Slate,
    effort: float,
    met: list[Slate],
    report: Progress,
) -> float:
    """Improve the incumbent, and bound the slates that beat it. Each stage's bound holds, so the least does."""

    def improve(selected: Sequence[int]) -> None:
        incumbent.offer(selected)
        picked = local_search(sub, sub.positions(selected), incumbent.tolerance, max(effort, 0.2) * _LOCAL_WORK)
        incumbent.offer(sub.selected(picked))

    ends = bracket(incumbent, met, _ROUGHLY * (effort < 1))
    if sub.limit < np.inf and effort >= 1 and len(sub) > _FEW:
        # Under a limit on risk, the quick search misses slates that no single swap leads to.
        ends = bracket(incumbent, met, 0.0, _SOME_EFFORT)
    for start in (ends.within.selected, ends.over.selected):
        improve(start)
    report(0.3)
    bound = np.inf if unlimited.upper_bound is None else unlimited.upper_bound
    if len(sub) > _CORE:
        branch_and_bound(_core(sub, incumbent, ends.price), incumbent, effort * _CORE_WORK)
        improve(incumbent.slate.selected)
    work = effort * (_WORK_IF_FEW if len(sub) <= _FEW else _WORK)
    if bound > incumbent.cutoff and work >= _LEAST_WIDTH * node_size(sub) * len(sub):
        order = np.argsort(-_margins(sub, incumbent, ends.price), kind="stable")
        bound = min(bound, branch_and_bound(sub.fix(order[:0], order), incumbent, work, stage(report, 0.4, 0.7)))
    if bound > incumbent.cutoff and (effort >= 1 or bound == np.inf):
        relaxed, slate = lagrangian_bound(incumbent, ends.price, effort, stage(report, 0.7))
        improve(slate.selected)
        bound = min(bound, relaxed)
    return float(bound)


def _margins(sub: Subproblem, incumbent: Incumbent, price: float) -> Floats:
    """What each person adds to the rest of the incumbent, less the price of their cost and of their risk."""
    picked = sub.positions(incumbent.slate.selected)
    tables = moves(sub, picked)
    gains, risks = (table[-1, :-1] - table[-1, -1] for table in tables)
    gains[picked], risks[picked] = (table[-1, -1] - table[:-1, -1] for table in tables)
    gains -= price * sub.costs
    if sub.limit < np.inf and len(risky := picked[risks[picked] > 0]):
        gains -= max(0.0, float((gains[risky] / risks[risky]).min())) * risks
    return gains


def _core(sub: Subproblem, incumbent: Incumbent, price: float) -> Subproblem:
    """The incumbent's weakest members and the strongest outsiders, with everyone else left as they are."""
    order = np.argsort(-_margins(sub, incumbent, price), kind="stable")
    held = np.isin(sub.free[order], incumbent.slate.selected)
    firm = max(0, int(held.sum()) - _CORE // 2)
    return sub.fix(order[held][:firm], np.append(order[held][firm:], order[~held])[:_CORE])

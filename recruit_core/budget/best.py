"""The best slate under a budget: start from the best of the other methods, then branch and bound."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from recruit_core import checks
from recruit_core.budget.batch import complete
from recruit_core.budget.branch_and_bound import branch_and_bound, root_bound
from recruit_core.budget.greedy import greedy_plus
from recruit_core.budget.knapsack import knapsack
from recruit_core.budget.lazy import Run
from recruit_core.budget.problem import BudgetProblem, covers_the_pinned
from recruit_core.budget.slate import BudgetSlate, slate_of
from recruit_core.budget.subproblem import TIE, BudgetIncumbent, BudgetSubproblem
from recruit_core.methods import Progress, no_progress

# Counted work at effort 1, in numbers computed. Small problems get more, since a proof is within their reach.
_WORK, _WORK_IF_FEW, FEW = 3_000_000, 150_000_000, 32
_MOST_NUMBERS_HELD = 4_000_000
_NARROW_WIDTH = 24
_EFFORT_IF_FEW = 0.05


def improve(
    problem: BudgetProblem, known: Iterable[BudgetSlate], effort: float = 1.0, progress: Progress | None = None
) -> BudgetSlate:
    """Improve on the best of the `known` slates, and prove the result best or bound what could beat it."""
    sub, known, effort = problem.open, list(known), checks.amount(effort, "The effort")
    start = max(known, key=lambda slate: slate.value)
    incumbent = BudgetIncumbent(sub.positions(start.selected), start.value)
    incumbent.queries = sum(slate.queries for slate in known)
    if not len(sub):
        bound = -np.inf
    elif sub.objective.additive:
        bound = knapsack(sub, incumbent)
    else:
        bound = _search(sub, incumbent, effort, progress or (no_progress))
    slate = slate_of(problem, _without_idle(sub, incumbent), 1.0, incumbent.queries)
    if bound <= incumbent.cutoff * (1 + TIE):
        return replace(slate, upper_bound=slate.value, proven_optimal=True)
    bound *= 1 + TIE
    return replace(slate, upper_bound=bound, guarantee=slate.value / bound)


def _search(sub: BudgetSubproblem, incumbent: BudgetIncumbent, effort: float, progress: Progress) -> float:
    _exchange(sub, incumbent, effort * _WORK)
    bound, guide, with_each = root_bound(sub, incumbent)
    work = effort * (_WORK_IF_FEW if len(sub) <= FEW else _WORK)
    for narrow in (True, False):
        order = np.flatnonzero(with_each > incumbent.cutoff)
        order = order[np.argsort(-(guide[order] + 0.3) * sub.gains[order], kind="stable")]
        numbers = len(order) + sub.state.size
        width = int(min(work / max(1, len(order)), _MOST_NUMBERS_HELD) / numbers)
        if bound <= incumbent.cutoff or width < 4:
            break
        bound = min(
            bound,
            branch_and_bound(sub, order, guide, incumbent, min(width, _NARROW_WIDTH) if narrow else width, progress),
        )
        if width <= _NARROW_WIDTH:
            break
    return bound


def _exchange(sub: BudgetSubproblem, incumbent: BudgetIncumbent, work: float) -> None:
    """Drop each member in turn and refill greedily without them, for as long as that helps."""
    before = -np.inf
    while incumbent.value > before and (size := len(incumbent.picked)) > 1:
        if (work := work - size * (size * sub.state.size + 3 * len(sub))) < 0:
            break
        before, picked = incumbent.value, np.array(incumbent.picked)
        starts = np.tile(picked, (size, 1))[~np.eye(size, dtype=bool)].reshape(size, size - 1)
        complete(sub, starts, incumbent, augment=True, barred=picked[:, None])


def _without_idle(sub: BudgetSubproblem, incumbent: BudgetIncumbent) -> list[int]:
    """The incumbent without those who add nothing to the stronger members, so that no money is spent on them."""
    picked = np.array(incumbent.picked, dtype=np.intp)
    state, kept = sub.state, []
    for position in picked[np.argsort(-sub.gains[picked], kind="stable")].tolist():
        item = sub.items[position : position + 1]
        if sub.objective.gains(state, item)[0, 0] > 1e-15 * incumbent.value:
            state = sub.objective.add(state, item)
            kept.append(position)
    return kept


def value_curve(
    problem: BudgetProblem, budgets: Iterable[float], known: BudgetSlate, progress: Progress | None = None
) -> dict[float, BudgetSlate]:
    """The best slate found for each budget that covers the pinned, by a short search. `known` is the problem's own."""
    amounts = sorted({problem.budget, *(budget for budget in budgets if covers_the_pinned(problem, budget))})
    slates: dict[float, BudgetSlate] = {}
    earlier: list[BudgetSlate] = []
    for budget in amounts:
        there = problem.with_budget(budget)
        if budget == problem.budget:
            slates[budget] = known
        else:
            effort = _EFFORT_IF_FEW if len(there.open) <= FEW else 0.2
            slates[budget] = improve(
                there, [greedy_plus(there), *(_topped_up(there, slate) for slate in earlier)], effort
            )
        earlier = [slates[budget]]
        if progress:
            progress(len(slates) / len(amounts))
    return slates


def _topped_up(problem: BudgetProblem, slate: BudgetSlate) -> BudgetSlate:
    """A smaller budget's slate, with the rest of this one spent greedily."""
    run = Run(problem.open, problem.open.positions(slate.selected))
    return slate_of(problem, run.finish(1 / problem.open.costs)[0], None, run.queries)

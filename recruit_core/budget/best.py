"""The best slate under a budget: start from the best of the other methods, then branch and bound."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from recruit_core import checks
from recruit_core.budget.batch import Leader, complete
from recruit_core.budget.branching import branch, relaxed
from recruit_core.budget.choice import Open
from recruit_core.budget.knapsack import knapsack
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import TIE, BudgetSlate, slate_of
from recruit_core.methods import Progress

# Counted work at effort 1, in numbers computed. Small problems get more, since a proof is within their reach.
_WORK, _WORK_IF_FEW, FEW = 3_000_000, 150_000_000, 32
_MOST_NUMBERS_HELD = 4_000_000
_SCOUTS = 24


def improve(
    problem: BudgetProblem, known: Iterable[BudgetSlate], effort: float = 1.0, progress: Progress | None = None
) -> BudgetSlate:
    """Improve on the best of the `known` slates, and prove the result best or bound what could beat it."""
    choice, known, effort = problem.open, list(known), checks.amount(effort, "The effort")
    start = max(known, key=lambda slate: slate.value)
    leader = Leader(choice.positions(start.selected), start.value)
    leader.queries = sum(slate.queries for slate in known)
    if not len(choice):
        bound = -np.inf
    elif choice.objective.additive:
        bound = knapsack(choice, leader)
    else:
        bound = _search(choice, leader, effort, progress or (lambda share: None))
    slate = slate_of(problem, _without_idle(choice, leader), 1.0, leader.queries)
    if bound <= leader.bar * (1 + TIE):
        return replace(slate, upper_bound=slate.value, proven_optimal=True)
    bound *= 1 + TIE
    return replace(slate, upper_bound=bound, guarantee=slate.value / bound)


def _search(choice: Open, leader: Leader, effort: float, progress: Progress) -> float:
    _exchange(choice, leader, effort * _WORK)
    bound, guide, with_each = relaxed(choice, leader)
    work = effort * (_WORK_IF_FEW if len(choice) <= FEW else _WORK)
    for scouting in (True, False):
        order = np.flatnonzero(with_each > leader.bar)
        order = order[np.argsort(-(guide[order] + 0.3) * choice.gains[order], kind="stable")]
        numbers = len(order) + choice.state.size
        width = int(min(work / max(1, len(order)), _MOST_NUMBERS_HELD) / numbers)
        if bound <= leader.bar or width < 4:
            break
        bound = min(bound, branch(choice, order, guide, leader, min(width, _SCOUTS) if scouting else width, progress))
        if width <= _SCOUTS:
            break
    return bound


def _exchange(choice: Open, leader: Leader, work: float) -> None:
    """Drop each member in turn and refill greedily without them, for as long as that helps."""
    before = -np.inf
    while leader.value > before and (size := len(leader.picked)) > 1:
        if (work := work - size * (size * choice.state.size + 3 * len(choice))) < 0:
            break
        before, picked = leader.value, np.array(leader.picked)
        starts = np.tile(picked, (size, 1))[~np.eye(size, dtype=bool)].reshape(size, size - 1)
        complete(choice, starts, leader, augment=True, barred=picked[:, None])


def _without_idle(choice: Open, leader: Leader) -> list[int]:
    """The leader without those who add nothing to the stronger members, so that no money is spent on them."""
    picked = np.array(leader.picked, dtype=np.intp)
    state, kept = choice.state, []
    for position in picked[np.argsort(-choice.gains[picked], kind="stable")].tolist():
        item = choice.items[position : position + 1]
        if choice.objective.gains(state, item)[0, 0] > 1e-15 * leader.value:
            state = choice.objective.add(state, item)
            kept.append(position)
    return kept

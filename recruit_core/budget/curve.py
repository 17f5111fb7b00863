"""Value against budget: what would more money buy?"""

from collections.abc import Iterable

from recruit_core.budget.best import FEW, improve
from recruit_core.budget.greedy import greedy_plus
from recruit_core.budget.lazy import Run
from recruit_core.budget.problem import BudgetProblem, covers_the_pinned
from recruit_core.budget.slate import BudgetSlate, slate_of
from recruit_core.methods import Progress

_EFFORT_IF_FEW = 0.05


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

"""The answer under a budget."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from recruit_core import checks
from recruit_core.budget.problem import BudgetProblem, fits
from recruit_core.budget.teams import Team, success_scale


@dataclass(frozen=True)
class BudgetSlate:
    """A list of offers, as ascending indices, with its total `cost` and its team's expected `value`.

    `error` is 0 if the value is exact, a bound if it came from quadrature, and one standard error if it came
    from samples. The value is at least the share `guarantee` of the best slate's, if that is not None.
    `queries` counts the sets and gains that the method asked the value of.
    """

    selected: tuple[int, ...]
    cost: float
    value: float
    error: float = 0.0
    guarantee: float | None = None
    queries: int = 0
    upper_bound: float | None = None
    proven_optimal: bool = False
    notes: tuple[str, ...] = ()


def evaluate(problem: BudgetProblem, selected: Iterable[int]) -> BudgetSlate:
    """Score any slate, given as indices. One that is over the budget or breaks a pin is scored too, with a note.

    >>> from recruit_core import budget
    >>> problem = budget.BudgetProblem([9, 8, 5], [0.5, 0.75, 1], costs=[3, 2, 2], budget=5)
    >>> budget.evaluate(problem.replace(must=[0]), [1]).notes
    ('This slate leaves out 1 who must be in.',)
    """
    chosen, objective = checks.indices(selected, "The slate", len(problem)), problem.objective
    value = max(0.0, float(objective.values(objective.state_of(chosen))[0]))
    notes = checks.broken_pins(problem.must, problem.never, chosen)
    if not fits(problem, chosen):
        notes.insert(0, "This slate is over the budget.")
    error = objective.error(chosen)
    if problem.estimated and not error:
        # Each member's samples move the value by no more than their own spread does.
        samples = problem.outcomes[0]
        scale = success_scale(samples) if problem.team == Team("success") else 1.0
        error = float(np.sqrt(samples[list(chosen)].var(axis=1).sum() / samples.shape[1])) / scale
    return BudgetSlate(chosen, problem.cost(chosen), value, error, notes=tuple(notes))


def slate_of(problem: BudgetProblem, picked: Iterable[int], guarantee: float | None, queries: int) -> BudgetSlate:
    """The slate that picks these positions of `problem.open`."""
    slate = evaluate(problem, [*problem.open.base, *problem.open.items[list(picked)].tolist()])
    return replace(slate, guarantee=guarantee, queries=int(queries))

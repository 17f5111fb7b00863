"""The question: which offers are worth most, if their costs must fit a budget even when everyone accepts."""

import copy
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from recruit_core import checks
from recruit_core.arrays import Floats, Indices
from recruit_core.budget import items, money
from recruit_core.budget.objectives.base import Objective, SetFunction
from recruit_core.budget.subproblem import BudgetSubproblem
from recruit_core.budget.teams import Team
from recruit_core.errors import InvalidInput

_MOST_COPIES = 1e9


@dataclass(frozen=True, init=False, eq=False)
class BudgetProblem:
    """Maximise a team's expected value, with the total of its `costs` at most `budget`.

    Candidate i contributes `values[i]` with chance `probabilities[i]`, and 0 otherwise. `team` is "sum",
    "top:R", "ces:R", "sqrt", "success" or "areas"; the last needs `areas`. `must` and `never` are indices.

    >>> from recruit_core.budget import BudgetProblem
    >>> problem = BudgetProblem([9, 8, 5], [0.5, 0.75, 1], costs=[3, 2, 2], budget=5)
    >>> problem.replace(budget=4, never=[1]).never
    (1,)
    """

    costs: Floats
    budget: float
    team: Team | None
    areas: tuple[Hashable, ...] | None
    must: tuple[int, ...]
    never: tuple[int, ...]
    # What the methods work with. `spare` is what is left, in `units`, once those who must be in are paid for.
    estimated: bool = field(repr=False)
    outcomes: tuple[Floats, Floats] = field(repr=False)
    groups: Indices = field(repr=False)
    objective: Objective = field(repr=False)
    units: money.Units = field(repr=False)
    spare: int = field(repr=False)
    # For `replace`: the constructor that was called, and its arguments that describe the items.
    _constructor: Callable[..., "BudgetProblem"] = field(repr=False)
    _items: Mapping[str, Any] = field(repr=False)

    def __init__(
        self,
        values: ArrayLike,
        probabilities: ArrayLike,
        costs: ArrayLike,
        budget: float,
        team: str = "sum",
        *,
        areas: Sequence[Hashable] | None = None,
        must: Iterable[int] = (),
        never: Iterable[int] = (),
    ) -> None:
        scores = checks.numbers(values, "values", 0)
        chances = checks.numbers(probabilities, "probabilities", 0, 1)
        if len(scores) != len(chances):
            raise InvalidInput(f"There are {len(scores)} values but {len(chances)} probabilities; give one of each.")
        self._set(_constructor=type(self), _items={"values": scores, "probabilities": chances})
        self._set_limits(costs, budget, must, never)
        self._set_team(scores[:, None], chances[:, None], team, areas)

    @classmethod
    def from_distributions(
        cls,
        distributions: Sequence[Mapping[float, float]],
        costs: ArrayLike,
        budget: float,
        team: str = "sum",
        *,
        areas: Sequence[Hashable] | None = None,
        must: Iterable[int] = (),
        never: Iterable[int] = (),
    ) -> "BudgetProblem":
        """For independent items, each given as {value: chance}."""
        listed = items.distributions(distributions)
        problem = cls.__new__(cls)
        problem._set(_constructor=cls.from_distributions, _items={"distributions": listed})
        problem._set_limits(costs, budget, must, never)
        problem._set_team(*items.outcome_table(listed), team, areas)
        return problem

    @classmethod
    def from_samples(
        cls,
        samples: ArrayLike,
        costs: ArrayLike,
        budget: float,
        team: str = "sum",
        *,
        areas: Sequence[Hashable] | None = None,
        must: Iterable[int] = (),
        never: Iterable[int] = (),
    ) -> "BudgetProblem":
        """For items known by samples, one row each. Values and test scores are then estimates."""
        table = items.sample_table(samples)
        problem = cls.__new__(cls)
        problem._set(_constructor=cls.from_samples, _items={"samples": table})
        problem._set_limits(costs, budget, must, never)
        problem._set_team(table, np.broadcast_to(1 / table.shape[1], table.shape), team, areas, estimated=True)
        return problem

    @classmethod
    def from_function(
        cls,
        function: Callable[[tuple[int, ...]], float],
        costs: ArrayLike,
        budget: float,
        *,
        must: Iterable[int] = (),
        never: Iterable[int] = (),
    ) -> "BudgetProblem":
        """For any non-negative, monotone, submodular function of a tuple of ascending indices."""
        if not callable(function):
            raise InvalidInput("function must take a tuple of indices, and return that team's value.")
        problem = cls.__new__(cls)
        problem._set(_constructor=cls.from_function, _items={"function": function})
        problem._set_limits(costs, budget, must, never)
        problem._set(team=None, areas=None, estimated=False, objective=SetFunction(function, len(problem)))
        return problem

    def _set(self, **attributes: Any) -> None:
        vars(self).update(attributes)

    def _set_limits(self, costs: ArrayLike, budget: float, must: Iterable[int], never: Iterable[int]) -> None:
        costs = checks.numbers(costs, "costs", 0)
        must, never = checks.pins(must, never, len(costs))
        self._set(costs=costs, must=must, never=never)
        self._set_budget(budget)

    def _set_budget(self, budget: float) -> None:
        budget = checks.amount(budget, "The budget")
        units, allowed = money.in_units(self.costs, budget)
        self._set(budget=budget, units=checks.read_only(units), spare=allowed - int(units[list(self.must)].sum()))
        if self.spare < 0:
            raise InvalidInput(
                f"Those who have accepted, hold an offer or are pinned in already cost {self.cost(self.must):,.15g}, "
                f"which is more than the budget of {budget:,.15g}. Raise the budget, or pin fewer people."
            )

    def _set_team(
        self, values: Floats, chances: Floats, spelling: str, areas: Sequence[Hashable] | None, estimated: bool = False
    ) -> None:
        team = Team.parse(spelling)
        if team.kind == "areas" and areas is None:
            raise InvalidInput("The team value areas needs each candidate's area.")
        labels = None if areas is None else checks.labels(areas, "areas")
        groups = checks.numbered([None] * len(values) if labels is None else labels)
        if not len(values) == len(groups) == len(self):
            raise InvalidInput(f"There are {len(values)} candidates; give one cost, and one area if any, for each.")
        cheapest = self.costs[self.costs > 0].min(initial=np.inf)
        copies = min(_MOST_COPIES, 4 * max(self.budget, self.costs.sum()) / cheapest)
        objective = (team.sampled(values) if estimated else None) or team.objective(values, chances, groups, copies)
        self._set(team=team, areas=labels, groups=groups, outcomes=(values, chances))
        self._set(objective=objective, estimated=estimated)

    def __len__(self) -> int:
        return len(self.costs)

    def replace(self, **changes: Any) -> "BudgetProblem":
        """The same problem with some arguments changed. They are those of the constructor that made it."""
        given = {**self._items, "costs": self.costs, "budget": self.budget, "must": self.must, "never": self.never}
        if self.team is not None:
            given |= {"team": self.team, "areas": self.areas}
        return self._constructor(**(given | changes))

    def with_budget(self, budget: float) -> "BudgetProblem":
        """The same problem with another budget. It is quicker than `replace`, since it keeps the tables of values."""
        other = copy.copy(self)
        vars(other).pop("open", None)
        other._set_budget(budget)
        return other

    def cost(self, selected: Iterable[int]) -> float:
        """The total cost of these candidates, without the error that adding floats would bring."""
        chosen = list(selected)
        total = money.total(self.costs[chosen])
        return min(total, self.budget) if fits(self, chosen) else total

    @cached_property
    def open(self) -> BudgetSubproblem:
        """What the methods have to decide."""
        return BudgetSubproblem(self.objective, self.units, self.spare, self.must, self.never)


def fits(problem: BudgetProblem, selected: Iterable[int]) -> bool:
    """Whether the budget pays for all of these candidates."""
    return bool(problem.units[list(selected)].sum() <= problem.spare + problem.units[list(problem.must)].sum())


def covers_the_pinned(problem: BudgetProblem, budget: float) -> bool:
    """Whether another budget would pay for those who must be in."""
    units, allowed = money.in_units(problem.costs, max(budget, 0.0))
    return budget >= 0 and bool(units[list(problem.must)].sum() <= allowed)

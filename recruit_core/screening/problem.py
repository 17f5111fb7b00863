"""The four problems of Wang, Gupta and Williams, "Probing to Minimize" (ITCS 2022), validated."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.screening.goals import Basis, Places, ScreeningGoal
from recruit_core.screening.limits import Independent, Knapsack, PerGroup, ScreeningLimit
from recruit_core.screening.matroids import Matroid, Partition, uniform, whole_number
from recruit_core.screening.outcomes import LARGEST, Distribution, Ladder, checked


@dataclass(frozen=True, eq=False)
class ScreeningProblem:
    """Whom to sound out, so as to end with the lowest expected total of outcomes.

    Candidate i takes `efforts[i]` ≥ 0 to sound out, and then reveals one of `outcomes[i]`,
    independently of the others. The keywords choose the problem:

    1. `budget`: the lowest outcome within that much effort (Min-Element-Knapsack).
    2. `budget` and `keep`: the sum of the `keep` lowest (Min-k-Knapsack).
    3. `ask_within` and `keep`: the same, when those asked must be independent in a matroid (Min-k-Matroid).
    4. `basis_of` and `conversations`: the cheapest basis of a matroid (MinBasis-Cardinality).

    Each place left unfilled is charged `unfilled_charge`: by default, and at the least, the highest
    outcome that anyone could have. That is the paper's m.

    >>> from recruit_core.screening import ScreeningProblem
    >>> problem = ScreeningProblem([{0: 0.5, 100: 0.5}, {40: 1.0}], efforts=[1, 1], budget=2)
    >>> problem.charge, problem.replace(unfilled_charge=500).charge
    (100.0, 500.0)
    """

    outcomes: Sequence[Distribution] = field(repr=False)
    efforts: Sequence[float] = field(repr=False)
    _: KW_ONLY
    budget: float | None = None
    keep: int = 1
    ask_within: Matroid | None = None
    basis_of: Matroid | None = None
    conversations: int | None = None
    unfilled_charge: float | None = None
    _unlisted: tuple[float, ...] = field(default=(), init=False, repr=False)
    _listed: "ScreeningProblem | None" = field(default=None, init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(
            self, "outcomes", tuple(checked(row, i) for i, row in enumerate(checks.each(self.outcomes, "outcomes")))
        )
        efforts = tuple(
            finite(effort, f"efforts[{i}]") for i, effort in enumerate(checks.each(self.efforts, "efforts"))
        )
        object.__setattr__(self, "efforts", efforts)
        if not self.outcomes or len(efforts) != len(self):
            raise InvalidInput("Give at least one candidate, and one effort for each candidate's outcomes.")
        if min(efforts) < 0:
            raise InvalidInput(f"An effort cannot be negative, but one is {min(efforts):g}.")
        self._check_limit()
        self._check_goal()

    def _check_limit(self) -> None:
        if sum(limit is not None for limit in (self.budget, self.ask_within, self.conversations)) != 1:
            raise InvalidInput("Give exactly one limit: budget, ask_within or conversations.")
        if self.budget is not None and finite(self.budget, "The effort budget") <= 0:
            raise InvalidInput(f"The effort budget must be above 0, not {self.budget:g}.")
        if self.conversations is not None:
            whole_number(self.conversations, "The number of conversations")
        for matroid in (self.ask_within, self.basis_of):
            if matroid is not None and not hasattr(matroid, "is_independent"):
                raise InvalidInput("A matroid needs the method is_independent(members).")
            if isinstance(matroid, Partition) and len(matroid.group) != len(self):
                raise InvalidInput(f"A partition needs a group for each of the {len(self)} candidates.")

    def _check_goal(self) -> None:
        if whole_number(self.keep, "The number to keep") > len(self):
            raise InvalidInput(f"Cannot keep {self.keep} of {len(self)} candidates. Keep fewer.")
        if (self.basis_of is None) != (self.conversations is None) or (self.basis_of is not None and self.keep != 1):
            raise InvalidInput("basis_of and conversations go together, and without keep.")
        if self.charge < self._highest:
            raise InvalidInput(
                f"An unfilled place cannot count as {self.charge:,.12g}, which is better than some outcomes. "
                f"Charge at least the highest outcome, {self._highest:,.12g}."
            )
        if self.goal.places == 0:
            raise InvalidInput("The matroid in basis_of admits nobody, so there is nothing to look for.")

    def __len__(self) -> int:
        return len(self.outcomes)

    def replace(self, **changes: Any) -> "ScreeningProblem":
        """The same problem with some of its arguments changed."""
        return replace(self, **changes).hearing(self._unlisted)

    @cached_property
    def _highest(self) -> float:
        return max(max(dict(row)) for row in self.outcomes)

    @property
    def charge(self) -> float:
        """What each unfilled place counts as."""
        if self.unfilled_charge is None:
            return self._highest
        return finite(self.unfilled_charge, "The charge for an unfilled place")

    @cached_property
    def ladder(self) -> Ladder:
        """The outcomes as a table of levels."""
        return Ladder([tuple(dict(row).items()) for row in self.outcomes], self.charge, self._unlisted)

    def hearing(self, outcomes: Iterable[float]) -> "ScreeningProblem":
        """The same problem, able to hold these outcomes even if nobody's list has them."""
        unlisted = tuple(set(outcomes) - set(self.ladder.value[:-1].tolist()))
        if not unlisted:
            return self
        wider = replace(self)
        # Checking the copy built its tables, without these outcomes.
        for table in ("ladder", "goal"):
            vars(wider).pop(table, None)
        vars(wider).update(_unlisted=unlisted, _listed=self)
        return wider

    @property
    def as_listed(self) -> "ScreeningProblem":
        """The problem before `hearing`, whose searches need not be repeated."""
        return self if self._listed is None else self._listed

    @cached_property
    def limit(self) -> ScreeningLimit:
        """Who may be asked."""
        if self.ask_within is None:
            if self.budget is None:
                return Knapsack(np.ones(len(self)), min(self.conversations or 0, len(self)))
            return Knapsack(np.array(self.efforts), float(self.budget))
        if isinstance(self.ask_within, Partition):
            return PerGroup(self.ask_within)
        return Independent(self.ask_within, len(self))

    @property
    def wanted(self) -> Matroid:
        """The matroid whose cheapest basis is sought."""
        return uniform(len(self), self.keep) if self.basis_of is None else self.basis_of

    @cached_property
    def goal(self) -> ScreeningGoal:
        """What is kept of the outcomes heard."""
        wanted = self.wanted
        return Places(wanted, self.ladder) if isinstance(wanted, Partition) else Basis(wanted, self.ladder)


def finite(number: object, what: str) -> float:
    """The number as a float, or an error that names it."""
    if not isinstance(number, Real) or not abs(float(number)) < LARGEST:
        raise InvalidInput(f"{what} must be a finite number, not {number!r}.")
    return float(number)

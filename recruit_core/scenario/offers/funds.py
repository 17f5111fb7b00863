"""The money: whether a budget limits the plan, what offers cost, and what the recorded replies leave to spend.

An offer that is out stands even if the budget cannot pay for it, and nobody else then gets one. A pin waits until
the money is there. Nobody gets an offer whose cost is not known, since it could not be known to fit.
"""

import math
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats
from recruit_core.budget.money import in_units, total
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.offers.inputs import OfferInputs


def budget_limit(scenario: OfferInputs) -> float | None:
    """The sum that accepted and open offers may not exceed. None unless the chair set one, and it limits the plan."""
    budget = scenario.budget
    if not budget.limits_plan or budget.amount is None or not scenario.roster.has("cost"):
        return None
    return checks.amount(budget.amount, "The budget")


def plan_key(scenario: OfferInputs) -> Hashable:
    """All that the methods' slates depend on besides the roster, for a cache."""
    return scenario.settings, budget_limit(scenario)


class Cost(NamedTuple):
    """What some offers cost if all are accepted. The `total` leaves out the `unpriced`, whose cost is not known."""

    total: float
    unpriced: tuple[int, ...]


def cost_of(scenario: OfferInputs, people: Iterable[int]) -> Cost:
    """The cost of offers to these people, given by index. A cost that is blank, unreadable or negative is not known."""
    costs = {index: scenario.roster.candidates[index].cost for index in sorted(people)}
    known = {index: cost for index, cost in costs.items() if cost is not None and cost >= 0}
    return Cost(total(np.array(list(known.values()))), tuple(index for index in costs if index not in known))


def costs_within(scenario: OfferInputs, amount: float) -> Floats:
    """Everyone's cost, for a search within this `amount`. They are not for showing.

    One that is not known counts as more than the amount for someone who could still be asked, and otherwise as 0.
    """
    people = scenario.roster.candidates
    costs = np.array([person.cost or 0.0 for person in people])
    beyond_reach = min(2 * math.ceil(amount) + 1, checks.LARGEST)
    for index in cost_of(scenario, range(len(people))).unpriced:
        costs[index] = beyond_reach if people[index].reply is Reply.OPEN else 0.0
    return costs


@dataclass(frozen=True)
class Funds:
    """How the offers that are out, and the pins, stand against a budget. People are indices into the roster.

    Attributes:
        amount: The budget.
        committed: The known cost of the offers that are accepted or pending.
        is_overspent: Whether that is more than the budget.
        unpriced: Those who hold an offer whose cost is not known.
        waiting: Those who are pinned in, but whom the money that is left cannot pay for. Highest score first.
        declines_needed: The fewest declines after which the offers that are out are known to fit. None if no number
            would do.
    """

    amount: float
    committed: float
    is_overspent: bool
    unpriced: tuple[int, ...]
    waiting: tuple[int, ...]
    declines_needed: int | None

    @property
    def spendable(self) -> float:
        """The budget to search with. A problem must be able to pay for the offers that are out."""
        return self.committed if self.is_overspent else self.amount

    @property
    def adds_nobody(self) -> bool:
        """Whether no further offer can be known to fit."""
        return self.is_overspent or bool(self.unpriced)

    @property
    def is_short(self) -> bool:
        """Whether the money keeps everyone, or any pin, from an offer."""
        return self.adds_nobody or bool(self.waiting)


def funds_of(scenario: OfferInputs, amount: float, pins: Sequence[int], barred: Collection[int] = ()) -> Funds:
    """What the scenario's replies leave of this `amount`.

    Args:
        pins: Those who are pinned in and have no offer yet, in the order in which they are paid for.
        barred: Those whom another limit keeps from an offer. No money is kept for them.
    """
    held = sorted(scenario.replied(*HOLDING))
    committed, unpriced = cost_of(scenario, held)
    units, most = in_units(costs_within(scenario, amount), amount)
    excess = int(units[held].sum()) - most

    pending = scenario.replied(Reply.PENDING)
    freed = np.cumsum([0, *sorted(units[list(pending)].tolist(), reverse=True)])
    declines_needed = None
    if excess <= freed[-1] and pending.issuperset(unpriced):
        declines_needed = len(unpriced) + int(np.searchsorted(freed, excess))

    spare = -excess
    waiting = []
    for index in pins:
        if unpriced or units[index] > spare:
            waiting.append(index)
        elif index not in barred:
            spare -= int(units[index])
    return Funds(amount, committed, excess > 0, unpriced, tuple(waiting), declines_needed)

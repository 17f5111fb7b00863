"""The money that the recorded replies leave of the budget.

An offer that is out stands even if the budget cannot pay for it, and nobody else then gets one. A pin waits until
the money is there.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from recruit_core import checks
from recruit_core.budget.money import in_units, total
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.budget.problem import amount_of, costs_of, unpriced_offers
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.room import has_replies, open_pins


@dataclass(frozen=True)
class Funds:
    """How the offers that are out, and the pins, stand against the budget. People are indices into the roster.

    Attributes:
        amount: The budget.
        committed: The known cost of the offers that are accepted or pending.
        is_overspent: Whether that is more than the budget.
        unpriced: Those who hold an offer whose cost is not known.
        waiting: Those who are pinned in, but whom the money that is left cannot pay for. Highest score first.
    """

    amount: float
    committed: float
    is_overspent: bool
    unpriced: tuple[int, ...]
    waiting: tuple[int, ...]

    @property
    def spendable(self) -> float:
        """The budget to search with. A `BudgetProblem` must be able to pay for the offers that are out."""
        return self.committed if self.is_overspent else self.amount

    @property
    def adds_nobody(self) -> bool:
        """Whether no further offer can be known to fit."""
        return self.is_overspent or bool(self.unpriced)

    @property
    def is_short(self) -> bool:
        """Whether the money keeps everyone, or any pin, from an offer."""
        return self.adds_nobody or bool(self.waiting)


def funds_of(scenario: Scenario, barred: Collection[int] = ()) -> Funds:
    """What the scenario's replies leave of its budget. No money is kept for pins on the `barred`, who get no offer."""
    costs = np.array(costs_of(scenario))
    amount = checks.amount(amount_of(scenario), "The budget")
    held = sorted(scenario.replied(*HOLDING))
    units, allowed = in_units(costs, amount)
    spare = allowed - int(units[held].sum())
    is_overspent = spare < 0
    unpriced = unpriced_offers(scenario)
    # Without a reply, pins that cost too much are a mistake in the settings, which `BudgetProblem` refuses.
    pins = open_pins(scenario) if has_replies(scenario) else []
    waiting = []
    for index in pins:
        if unpriced or units[index] > spare:
            waiting.append(index)
        elif index not in barred:
            spare -= int(units[index])
    return Funds(amount, total(costs[held]), is_overspent, unpriced, tuple(waiting))


def within_funds(scenario: Scenario, funds: Funds) -> Scenario:
    """The scenario to search: without the pins that wait and, if nobody can be added, with everyone else pinned out."""
    ids = scenario.roster.ids
    if funds.adds_nobody:
        return scenario.with_settings(must=(), never=tuple(ids[index] for index in scenario.replied(Reply.OPEN)))
    waiting = {ids[index] for index in funds.waiting}
    return scenario.with_settings(must=tuple(key for key in scenario.settings.must if key not in waiting))

"""From a scenario to a budget problem: the costs, the sum to spend, and what the recorded replies leave of it.

An offer that is out stands even if the budget cannot pay for it, and nobody else then gets one. A pin waits until
the money is there.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from statistics import median

import numpy as np

from recruit_core import checks
from recruit_core.budget import BudgetProblem
from recruit_core.budget.money import in_units, total
from recruit_core.budget.teams import Team
from recruit_core.offers import Problem
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.room import has_replies, open_pins
from recruit_core.scenario.setting import arguments


def budget_problem(scenario: Scenario, offers: Problem, amount: float) -> BudgetProblem:
    """The problem of spending this `amount`, with the chances and the pins of the `offers` problem."""
    if Team.parse(scenario.budget.team).kind == "areas":
        scenario.roster.require("area")
    return BudgetProblem(
        offers.values.clip(0),
        offers.probabilities,
        costs_of(scenario),
        amount,
        areas=[person.area for person in scenario.roster.candidates],
        must=offers.must,
        never=offers.never,
        **arguments(scenario.budget),
    )


def costs_of(scenario: Scenario) -> list[float]:
    """Everyone's cost. It is 0 where the roster gives none for someone who holds an offer or is out."""
    roster = scenario.roster
    people = roster.candidates
    missing = any(person.cost is None and person.reply is Reply.OPEN for person in people)
    negative = any((person.cost or 0.0) < 0 for person in people)
    # An offer that is out is a fact, so a cell without its cost is no reason to refuse the roster.
    if roster.has("cost") and unpriced_offers(scenario) and not (missing or negative):
        roster.require("score", "probability")
    else:
        roster.require("score", "probability", "cost")
    return [person.cost or 0.0 for person in people]


def unpriced_offers(scenario: Scenario) -> tuple[int, ...]:
    """The indices of those who hold an offer, and whose cost is blank or cannot be read."""
    people = scenario.roster.candidates
    return tuple(index for index in sorted(scenario.replied(*HOLDING)) if people[index].cost is None)


def round_step(scenario: Scenario) -> float:
    """A round sum of between a tenth and a half of a typical offer."""
    half = median([cost for cost in costs_of(scenario) if cost] or [2]) / 2
    power = 10.0 ** math.floor(math.log10(half))
    return 5 * power if half >= 5 * power else power


def amount_of(scenario: Scenario) -> float:
    """The budget; until the chair sets one, about enough for one and a half offers a seat, and for the pinned."""
    if scenario.budget.amount is not None:
        return scenario.budget.amount
    costs = costs_of(scenario)
    step = round_step(scenario)
    held = math.fsum(costs[index] for index in scenario.with_replies(scenario.indices(scenario.settings.must)))
    wanted = max(1.5 * scenario.settings.target * median(costs), held)
    return float(f"{math.ceil(wanted / step) * step:.12g}")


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

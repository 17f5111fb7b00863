"""From a scenario to a budget problem: the costs, the sum to spend, and what the recorded replies leave of it."""

import math
from collections.abc import Collection
from statistics import median

from recruit_core import checks
from recruit_core.budget import BudgetProblem
from recruit_core.budget.teams import Team
from recruit_core.offers import Problem
from recruit_core.roster import Reply
from recruit_core.scenario.budget.gaps import find_unpriced, require_costs
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.funds import Funds, budget_limit, funds_of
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
    """Everyone's cost. It is 0 where the roster gives none, and such a person gets no new offer.

    A plan that keeps to its budget can do without anyone's cost. Otherwise see `require_costs`.
    """
    if not (scenario.budget.within_seats and budget_limit(scenario) is not None):
        require_costs(scenario)
    return [max(person.cost or 0.0, 0.0) for person in scenario.roster.candidates]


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
    unpriced = find_unpriced(scenario)
    typical = median([cost for index, cost in enumerate(costs) if index not in unpriced])
    wanted = max(1.5 * scenario.settings.target * typical, held)
    return float(f"{math.ceil(wanted / step) * step:.12g}")


def funds_of_page(scenario: Scenario, barred: Collection[int] = ()) -> Funds:
    """What the scenario's replies leave of a budget that holds on the Budget page alone, or is only suggested."""
    costs_of(scenario)  # A roster without costs is refused here.
    # Without a reply, pins that cost too much are a mistake in the settings, which `BudgetProblem` refuses.
    pins = open_pins(scenario) if has_replies(scenario) else []
    return funds_of(scenario, checks.amount(amount_of(scenario), "The budget"), pins, barred)


def within_funds(scenario: Scenario, funds: Funds) -> Scenario:
    """The scenario to search: without the pins that wait, and with all who cannot be paid for pinned out.

    Those are the people without a cost or, if nobody can be added, everyone without an offer.
    """
    ids = scenario.roster.ids
    if funds.adds_nobody:
        return scenario.with_settings(must=(), never=tuple(ids[index] for index in scenario.replied(Reply.OPEN)))
    waiting = {ids[index] for index in funds.waiting}
    must = tuple(key for key in scenario.settings.must if key not in waiting)
    unpriced = (ids[index] for index in sorted(find_unpriced(scenario)) if ids[index] not in must)
    return scenario.with_settings(must=must, never=tuple(dict.fromkeys([*scenario.settings.never, *unpriced])))

"""Costs that the roster lacks. A gap stops the plan only if that person is in question, and else leaves them aside."""

from dataclasses import replace

from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.requiring import require_columns, require_of
from recruit_core.scenario.model import Scenario, with_budget
from recruit_core.scenario.offers.funds import cost_of
from recruit_core.scenario.offers.planning import batch_plan
from recruit_core.scenario.offers.room import open_pins, out_of_time


def find_unpriced(scenario: Scenario) -> set[int]:
    """The indices of those who have neither an offer nor a cost."""
    return set(cost_of(scenario, scenario.replied(Reply.OPEN)).unpriced)


def find_left_aside(scenario: Scenario) -> set[int]:
    """The indices of those who could get an offer if they had a cost."""
    unpriced = find_unpriced(scenario)
    return unpriced and unpriced & _find_possible(scenario)


def require_costs(scenario: Scenario) -> None:
    """Raise a `RosterError` for a slip in the cost of a possible choice, or if someone who is pinned in has none.

    An offer that is out is a fact, so a cell without its cost is no reason to refuse the roster.
    """
    roster = scenario.roster
    roster.require("score", "probability", *([] if roster.has("cost") else ["cost"]))
    if not any(fault.field == "cost" for fault in roster.faults):
        return
    if find_unpriced(scenario):
        require_columns(roster, "cost")
    negative = {index for index in scenario.replied(*HOLDING) if (roster.candidates[index].cost or 0.0) < 0}
    pins = dict.fromkeys(open_pins(scenario), "is pinned in")
    require_of(roster, ["cost"], _find_possible(scenario) | negative, pins)


def refuse_passing_over(scenario: Scenario) -> None:
    """Raise a `RosterError` if someone without a cost would get an offer, and stands above others who have one.

    Below those who have a cost, the sheet is taken to be priced only as far down as its shortlist goes.
    """
    require_costs(scenario)
    aside = find_left_aside(scenario)
    if not aside:
        return
    scores = scenario.roster.values
    priced = (_find_possible(scenario) - aside) or scenario.replied(*HOLDING)
    lowest = min((scores[index] for index in priced), default=-float("inf"))
    if above := {index for index in aside if scores[index] > lowest}:
        at_any_cost = batch_plan(replace(with_budget(scenario, limits_plan=False), compare=False))
        why = "would get an offer. To plan without them, pin them out"
        require_of(scenario.roster, ["cost"], (), dict.fromkeys(above.intersection(at_any_cost.chosen.selected), why))


def _find_possible(scenario: Scenario) -> set[int]:
    """The indices of those who can still be asked, and might accept."""
    chances = scenario.roster.probabilities
    askable = scenario.replied(Reply.OPEN) - scenario.indices(scenario.settings.never) - out_of_time(scenario)
    return {index for index in askable if chances[index] > 0}

"""Where the chair's own slate meets the pins and the limits, and what becomes of a choice that no longer applies."""

from collections.abc import Iterable, Iterator

from recruit_core.offers import evaluate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import count, listed
from recruit_core.rounds.driver import PROMPT_BOUND
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.own_slate import find_excess, find_pinned_out, is_spent
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.room import caps_of
from recruit_core.wording.offers.limits import name_limit, say_above_limit


def warn_of_own_slate(plan: Plan) -> Iterator[str]:
    """Each pin and limit that the chosen own slate is at odds with, and the people whom that concerns."""
    if plan.method != OWN:
        return
    problem = plan.problem
    selected = plan.chosen.selected
    if pinned_out := find_pinned_out(plan.scenario):
        yield f"Ticked in your own slate, but pinned out, and so given no offer: {_name(plan, pinned_out)}."
    if left_out := set(problem.must) - set(selected):
        yield f"Pinned in, but left out of your own slate: {_name(plan, left_out)}. Tick them, or remove the pin."
    most = problem.max_offers
    if most is not None and (excess := find_excess(problem, selected, lambda people: len(people) <= most)):
        cap = name_limit(caps_of(plan.scenario.settings)[0])
        yield f"Your own slate has {count(len(selected), 'offer')}, which breaks your {cap}. {_say_cure(plan, excess)}"
    limit = plan.limit
    if limit and limit.can_be_kept and limit.broken_by(plan.chosen):
        excess = find_excess(problem, selected, lambda people: not limit.broken_by(evaluate(problem, people)))
        risk = say_above_limit(limit, plan.chosen.chance_over)
        yield f"Your own slate puts the chance of going over at {risk}. {_say_cure(plan, excess)}".rstrip()


def list_slate_notes(plan: Plan) -> list[str]:
    """The chosen slate's notes, but for one on the bound, and those that an own slate's cautions say."""
    counted = evaluate(plan.problem, plan.chosen.selected).notes if plan.method == OWN else ()
    return [note for note in plan.chosen.notes if note not in (*counted, PROMPT_BOUND)]


def explain_fallback(plan: Plan) -> Iterator[str]:
    """Why the plan is not by the method or the slate that the chair chose, if it is not."""
    key = plan.scenario.method
    goes_on = "in the committee's order" if plan.method == IN_ORDER else f"with the best {plan.noun}"
    if key == OWN and is_spent(plan.scenario):
        yield f"Everyone in your own slate has been asked and someone has declined, so the plan goes on {goes_on}."
    elif reason := plan.skipped.get(key):
        yield f"“{plan.label(key)}” does not apply, so the plan goes on {goes_on}. {reason}"


def _say_cure(plan: Plan, excess: list[int]) -> str:
    if not excess:
        return ""
    return f"It would keep the limit without the last in the committee's order: {_name(plan, excess)}."


def _name(plan: Plan, people: Iterable[int]) -> str:
    names = plan.names(plan.ranked(people))
    return listed(names, len(names))

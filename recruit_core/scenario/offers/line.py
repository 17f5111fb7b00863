"""Where the line falls in the committee's order, as one person sees it, and what moving it past them would take."""

from dataclasses import dataclass

import numpy as np

from recruit_core.offers import Slate, evaluate
from recruit_core.offers.placing.fixed_slate import place_everyone
from recruit_core.offers.problem import (
    IN_ORDER,
    Problem,
    area_numbers,
    as_placed,
    committee_order,
    eligibility,
    listed_numbers,
    name_placement,
)
from recruit_core.scenario.offers.plan import Plan, guiding_method, remembered
from recruit_core.scenario.offers.slate import PlannedSlate


def explained_method(plan: Plan) -> str:
    """The key of the slate that reasons are about: `in-order` if the plan goes by that, and otherwise `best`."""
    return IN_ORDER if guiding_method(plan) == IN_ORDER and IN_ORDER in plan.slates else "best"


def explained_slate(plan: Plan) -> PlannedSlate:
    """The slate that reasons are about."""
    return plan.slates[IN_ORDER] if explained_method(plan) == IN_ORDER else plan.best


def explained_problem(plan: Plan) -> Problem:
    """The plan's problem with one area for each person, which is the one that reasons about them speak of.

    With advisers, an offer is where the explained slate places it. In order, anyone else is with the adviser who has
    openings and the fewest waiting ahead of them; otherwise, with the one for whom an offer would cost least.
    """
    problem = plan.problem
    if problem.eligible is None:
        return problem
    slate = explained_slate(plan)
    if explained_method(plan) != IN_ORDER:
        return remembered(plan, "explained problem", lambda: place_everyone(problem, slate.placed))
    has_no_seats = [not seats for seats in problem.area_seats.values()] + [False]
    is_waiting = problem.probabilities > 0
    is_waiting[[*slate.selected, *problem.never]] = False
    order = committee_order(problem)
    waiting = eligibility(problem)[order] & is_waiting[order, None]
    ahead: list[list[int]] = (np.cumsum(waiting, axis=0) - waiting)[np.argsort(order)].tolist()
    nearest = {
        index: min((has_no_seats[area], ahead[index][area], turn, area) for turn, area in enumerate(listed))[-1]
        for index, listed in enumerate(listed_numbers(problem))
    }
    return as_placed(problem, {**name_placement(problem, nearest), **slate.placed})


@dataclass(frozen=True)
class OfferLine:
    """One person's list: the committee's order or, with seats by area, their area's part. People are indices.

    Attributes:
        area: The area with seats whose list it is. None for the one list of everyone else.
        last_above: The last with an offer before the first who is waiting, if there is one.
        first_below: The first who is waiting, if anyone is.
        crossing: Those who change sides if the line is moved just past the person, in order and with the person.
        moved: This round's offers after that move, with no other change. It may break any limit.
    """

    area: str | None
    last_above: int | None
    first_below: int | None
    crossing: tuple[int, ...]
    moved: Slate


def find_line(plan: Plan, index: int) -> OfferLine:
    """The line of the plan in order, for someone who has no reply on record. Their own pin is set aside."""
    problem = plan.problem
    offers = set(explained_slate(plan).selected)
    placed = explained_problem(plan)
    areas = area_numbers(placed)
    is_on_list = eligibility(problem)[:, areas[index]]
    # Someone who has an offer for another adviser is off this one's list.
    is_on_list[list(offers)] = areas[list(offers)] == areas[index]
    order = [person for person in committee_order(problem).tolist() if is_on_list[person]]
    pinned = {*problem.must, *problem.never}
    free = {person for person in order if problem.probabilities[person] > 0} - pinned
    first_below = next((person for person in order if person in free and person not in offers), None)
    above = order if first_below is None else order[: order.index(first_below)]
    place = order.index(index)
    if index in offers:
        crossing = (index, *(person for person in order[place + 1 :] if person in free and person in offers))
    else:
        crossing = (*(person for person in order[:place] if person in free and person not in offers), index)
    if problem.eligible is not None:
        placed = as_placed(
            problem,
            {**explained_slate(plan).placed, **name_placement(problem, dict.fromkeys(crossing, int(areas[index])))},
        )
    return OfferLine(
        area=str(list(problem.area_seats)[areas[index]]) if areas[index] < len(problem.area_seats) else None,
        last_above=next((person for person in reversed(above) if person in offers), None),
        first_below=first_below,
        crossing=crossing,
        moved=evaluate(placed, offers.symmetric_difference(crossing)),
    )

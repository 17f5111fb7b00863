"""What a chair should know before trusting the answer. The tables of rows are at the end of this file."""

from collections.abc import Iterable, Iterator

from recruit_core.offers.each_area import NO_AREAS
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import eligibility
from recruit_core.phrases import count, listed, points
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, recorded_advisers
from recruit_core.scenario.offers.area_seats import seats_without_people
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.room import find_breach, open_pins
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.wording.offers.advisers import (
    name_owner,
    warn_of_offers_without_an_opening,
    warn_of_unrecorded_advisers,
)
from recruit_core.wording.offers.answer import Row, say
from recruit_core.wording.offers.assumptions import state_swing
from recruit_core.wording.offers.budget_limit import say_budget_cautions
from recruit_core.wording.offers.by_adviser import warn_of_offers_for_nobody
from recruit_core.wording.offers.calendar import (
    note_calendar,
    note_deadlines,
    note_due_replies,
    note_lost_and_unsure,
    warn_of_dates,
)
from recruit_core.wording.offers.chances import note_chances
from recruit_core.wording.offers.close_calls import note_close_calls, note_crossings, warn_of_earlier_order
from recruit_core.wording.offers.limits import (
    explain_breach,
    explain_excess_risk,
    explain_methods_under,
    explain_risk_limit,
    name_limit,
)
from recruit_core.wording.offers.openings_table import say_nobody_to_ask, say_unplaceable
from recruit_core.wording.offers.own_slate import explain_fallback, list_slate_notes, warn_of_own_slate


def list_broken_limits(plan: Plan) -> list[str]:
    """The cautions about limits that are broken already, the pins that wait, and any offer that is made regardless."""
    return say(BROKEN_LIMITS, plan)


def warn_of_guessed_seats(scenario: Scenario) -> str:
    seats = scenario.settings.target
    return f"The number of seats, {seats:,}, is only a guess from the roster's size. Set the real number."


def warn_of_waiting_pins(scenario: Scenario, pinned: Iterable[int], limit: str) -> str:
    """The caution for those who are `pinned` in and get no offer, because of the `limit` of this name."""
    names = listed([scenario.roster.names[index] for index in pinned])
    return (
        f"Pinned in, but given no offer while your {limit} leaves no room: {names}. "
        "When there is room, pins come before anyone else, the highest score first."
    )


def warn_of_double_pins(scenario: Scenario) -> Iterator[str]:
    """The caution for those without a reply who are pinned both in and out, if there are any."""
    settings = scenario.settings
    if both := scenario.indices(settings.must) & scenario.indices(settings.never) & scenario.replied(Reply.OPEN):
        names = _list_names(scenario, both)
        yield f"Pinned both in and out, and so given no offer until you remove one of the two pins: {names}."


def explain_skipped(plan: Plan) -> Iterator[str]:
    """A sentence for each method that does not apply. A simple case need not hear of the one for seats by area."""
    for key, reason in plan.skipped.items():
        if reason != NO_AREAS:
            yield f"“{plan.label(key)}” does not apply here. {reason}"


def _list_names(scenario: Scenario, people: Iterable[int]) -> str:
    return listed([scenario.roster.candidates[index].name for index in sorted(people)])


def _say_excess_risk(plan: Plan) -> Iterator[str]:
    if plan.limit and not plan.limit.can_be_kept and not find_ending(plan.scenario):
        yield explain_excess_risk(plan.limit)


def _say_breaches(plan: Plan) -> Iterator[str]:
    yield from map(explain_breach, room_of(plan).breaches)


def _say_waiting_pins(plan: Plan) -> Iterator[str]:
    waiting = room_of(plan).waiting
    for limit in dict.fromkeys(waiting.values()):
        pinned = [index for index, in_the_way in waiting.items() if in_the_way == limit]
        yield warn_of_waiting_pins(plan.scenario, pinned, name_limit(limit))


def _say_offers_made_regardless(plan: Plan) -> Iterator[str]:
    def warn(people: list[int], cause: str, limit: str) -> str:
        return f"Given an offer only because of {cause}, and against your {limit}: {listed(plan.names(people))}."

    room = room_of(plan)
    covering = {index: find_breach(room.breaches, plan.problem, index) for index in plan.new_offers}
    for breach in room.breaches:
        if ticked := [index for index in plan.new_offers if covering[index] is breach]:
            yield warn(ticked, "your own slate", name_limit(breach.limit))
    if plan.limit and not plan.limit.can_be_kept and plan.new_offers:
        are_pinned = set(plan.new_offers) <= set(open_pins(plan.scenario)) - set(room.waiting)
        yield warn(plan.new_offers, "your pins" if are_pinned else "your own slate", "limit on risk")


def _say_guessed_seats(plan: Plan) -> Iterator[str]:
    if plan.scenario.seats_guessed:
        yield warn_of_guessed_seats(plan.scenario)


def _say_low_penalty(plan: Plan) -> Iterator[str]:
    """With a linear loss, one more acceptance costs at most the penalties, whoever else accepts."""
    problem = plan.problem
    if plan.scenario.settings.max_risk is not None or LOSSES[problem.loss].power != 1:
        return
    most_cost = problem.penalty + problem.area_penalty * ~eligibility(problem)[:, -1]
    is_strong = (problem.values >= most_cost) & (problem.values > 0) & (problem.probabilities > 0)
    strong = set(is_strong.nonzero()[0].tolist()) - {*problem.must, *problem.never}
    if strong and is_ranked(plan.scenario.roster):
        yield (
            f"Going over costs so little that {count(len(strong), 'candidate is', 'candidates are')} always worth an "
            f"offer, however full the class: {_list_names(plan.scenario, strong)}. Raise the penalty if the number of "
            "seats should limit them too."
        )
    elif strong:
        owner = name_owner(plan)
        and_area = f", plus any for their {owner}," if problem.area_seats else ""
        yield (
            f"A score of at least the penalty ({points(problem.penalty)}){and_area} is always worth an offer, however "
            f"full the class. That holds for {count(len(strong), 'candidate')}: {_list_names(plan.scenario, strong)}. "
            "Raise the penalty above the top score if the number of seats should limit them too."
        )


def _say_empty_areas(plan: Plan) -> Iterator[str]:
    if empty := seats_without_people(plan.scenario):
        yield f"Given seats, but nobody on the roster is in the area, and so ignored: {listed(empty)}."


def _say_overruled_pins(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    # Choosing an adviser pins someone in. That pin has done its work once the offer is made.
    served = recorded_advisers(scenario).keys() & offer_rounds(scenario.roster, scenario.settings).keys()
    if gone := scenario.indices(scenario.settings.must) & scenario.replied(Reply.DECLINED) - served:
        yield f"Pinned in, but left out because their status says that they are out: {_list_names(scenario, gone)}."
    if held := scenario.indices(scenario.settings.never) & scenario.replied(*HOLDING):
        yield f"Pinned out, but kept in because they already have an offer: {_list_names(scenario, held)}."
    yield from warn_of_double_pins(scenario)


def _say_strangers(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    named = {*scenario.settings.must, *scenario.settings.never, *(scenario.own_slate or ())}
    if strangers := sorted(named - {person.id for person in scenario.roster.candidates}):
        yield f"Pinned or ticked, but not in the roster, and so ignored: {listed(strangers)}."


def _say_method_notes(plan: Plan) -> Iterator[str]:
    yield from list_slate_notes(plan)


def _say_roster_notices(plan: Plan) -> Iterator[str]:
    yield from plan.scenario.roster.notices


def note_advisers(plan: Plan) -> Iterator[str]:
    """Who named nobody with an opening, and which advisers have openings but nobody to ask."""
    if by_adviser(plan.scenario) and not find_ending(plan.scenario):
        yield from filter(None, (say_unplaceable(plan.scenario), say_nobody_to_ask(plan.scenario)))


def _say_risk_limit(plan: Plan) -> Iterator[str]:
    if plan.limit:
        yield explain_risk_limit(plan.scenario)
        yield explain_methods_under(plan.limit, plan.noun)


def _say_swing(plan: Plan) -> Iterator[str]:
    yield state_swing(plan.scenario.settings.swing, plan.scenario)


BROKEN_LIMITS: tuple[Row, ...] = (
    _say_excess_risk,
    _say_breaches,
    _say_waiting_pins,
    _say_offers_made_regardless,
    warn_of_offers_without_an_opening,
    warn_of_own_slate,
    say_budget_cautions,
)
"""These also stand above whatever rests on the plan: the what-ifs, the budget, screening and compared scenarios."""

SURPRISES: tuple[Row, ...] = (
    _say_guessed_seats,
    _say_low_penalty,
    _say_empty_areas,
    _say_overruled_pins,
    _say_strangers,
)
"""Settings that were overruled or ignored, or that have a surprising effect. The budget's plan has these too."""

CAUTIONS: tuple[Row, ...] = (
    *BROKEN_LIMITS,
    *SURPRISES,
    warn_of_unrecorded_advisers,
    warn_of_offers_for_nobody,
    warn_of_dates,
    _say_method_notes,
    explain_fallback,
)

NOTICES: tuple[Row, ...] = (
    _say_roster_notices,
    *CAUTIONS,
    note_advisers,
    note_crossings,
    warn_of_earlier_order,
    note_close_calls,
    note_due_replies,
    note_deadlines,
    note_lost_and_unsure,
    note_chances,
    note_calendar,
    _say_risk_limit,
    _say_swing,
)

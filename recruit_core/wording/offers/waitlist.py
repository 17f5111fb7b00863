"""Who is next: the list, how far down it to go, and who follows each pending offer."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from recruit_core.offers.problem import IN_ORDER, listed_numbers
from recruit_core.phrases import count, listed, percent, percents, upper_first
from recruit_core.rounds import Cutoff
from recruit_core.rounds.problem import answer_rates
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.by_area import AreaRow, area_rows, list_waiting
from recruit_core.scenario.offers.calendar import days_ahead, find_ending, timetable_of
from recruit_core.scenario.offers.call_list import RARE, CallList, Step
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.scenario.offers.plan import Plan, goes_by_date, guiding_method, has_next_round, room_of
from recruit_core.scenario.offers.waitlist import NextInLine
from recruit_core.wording.offers.advisers import name_owner, name_owners, say_for_whom
from recruit_core.wording.offers.by_adviser import explain_nobody_next, list_next, say_who_follows_a_decline
from recruit_core.wording.offers.calendar import say_day
from recruit_core.wording.offers.limits import say_broken

STEP_HEADINGS = ("If, by then", "Then", "To", "How likely")
AREA_HEADINGS = ("Area", "Next in line, with the chance of an offer")

_MOST_NAMES = 2
_NEXT_IN_AN_AREA = 4
_SEASON_IS_OVER = "Nobody is next, since the season is over."


def introduce_list(plan: Plan, calls: CallList) -> str:
    """What the order and the chances mean."""
    if not calls.people:
        return explain_empty_list(plan)
    order = "in order"
    if guiding_method(plan) == IN_ORDER:
        order = "in the committee's order"
    if guiding_method(plan) == IN_ORDER and plan.scenario.settings.departures:
        order += " as you have changed it"
    said = f"The waitlist, {order}, should there be time for more offers after everyone has replied."
    if has_next_round(plan):
        said = f"The waitlist, {order}, with the chance that a later offer reaches them."
    if _rows_decide(plan, calls):
        said += " In a tie that is not broken, the likelier to accept goes first, and then the earlier row."
    return said


def _rows_decide(plan: Plan, calls: CallList) -> bool:
    """Whether the next person, or anyone who may well be asked, is alike in rank and chance with another."""
    ranks = ranks_of(plan.scenario.roster)
    areas = listed_numbers(plan.problem)
    kinds = [(ranks[index], plan.problem.probabilities[index], areas[index]) for index in calls.people]
    uses = Counter(kinds)
    return uses[kinds[0]] > 1 or any(
        uses[kind] > 1 for kind, chance in zip(kinds, calls.chances, strict=True) if chance >= RARE
    )


def explain_empty_list(plan: Plan, whose: str = "your") -> str:
    """Why nobody is on the waitlist. `whose` is the word for the owner of the limits."""
    if find_ending(plan.scenario):
        return _SEASON_IS_OVER
    room = room_of(plan)
    if not room.barred and len({*plan.chosen.selected, *plan.problem.never}) < len(plan.problem):
        return f"Nobody is next while these offers break {whose} limit on offers or on money."
    if not room.barred:
        return "Nobody is left to ask."
    breach = room.closed_by or room.breaches[0]
    said = f"Nobody is next while {whose} {say_broken(breach)}."
    return f"{said} The waitlist comes back once the recorded replies keep to it." if room.may_reopen else said


def list_next_by_area(plan: Plan, calls: CallList) -> list[tuple[str, str]]:
    """Each area, and the top of its own waitlist with their chances of an offer. Empty unless areas have seats."""
    if by_adviser(plan.scenario):
        return [(row.name, _list_next_for(plan, row)) for row in area_rows(plan)]
    overfull = {breach.limit.area for breach in room_of(plan).breaches}
    chances = dict(zip(calls.people, calls.chances, strict=True))
    rows = []
    for area in area_rows(plan):
        waiting = [index for index in calls.people if index in area.people]
        shown = waiting[:1] + [index for index in waiting[1:_NEXT_IN_AN_AREA] if chances[index] >= RARE]
        names = [f"{plan.scenario.roster.names[index]} ({percent(chances[index])})" for index in shown]
        nobody = "Nobody, since it is over its seats" if area.name in overfull else "Nobody is left"
        if find_ending(plan.scenario):
            nobody = "Nobody, since the season is over"
        rows.append((area.name, ", ".join(names) or nobody))
    return rows


def _list_next_for(plan: Plan, row: AreaRow) -> str:
    waiting = list_waiting(plan, row)
    shown = [*waiting[:1], *(call for call in waiting[1:_NEXT_IN_AN_AREA] if call[1] >= RARE)]
    return list_next(plan, shown) or explain_nobody_next(plan, row)


def list_steps(plan: Plan, calls: CallList) -> list[tuple[str, str, str, float]]:
    """For each step: the replies, what to do, to whom, and how likely it is."""
    return [
        (_say_replies(step), _say_action(step.cutoff), _say_whom(plan, calls, step), step.chance)
        for step in calls.steps
    ]


def say_steps(plan: Plan, calls: CallList) -> list[tuple[str, str, str, str]]:
    """`list_steps`, with each chance as a percentage. They add up to 100%, but for counts that are left out."""
    steps = list_steps(plan, calls)
    chances = percents([chance for *_, chance in steps])
    return [(replies, action, whom, chance) for (replies, action, whom, _), chance in zip(steps, chances, strict=True)]


def _say_replies(step: Step) -> str:
    if step.high is None:
        return f"{step.low:,} or more have accepted"
    if step.high > step.low:
        return f"{step.low:,} to {step.high:,} have accepted"
    return count(step.low, "has accepted", "have accepted") if step.low else "Nobody has accepted"


def _say_action(cutoff: Cutoff) -> str:
    size = len(cutoff.offers)
    if cutoff.fewest == cutoff.most:
        return f"Make {count(size, 'more offer')}" if size else "Make no more offers"
    usual = f"Make about {count(size, 'more offer')}" if size else "Most likely make none"
    return f"{usual} ({cutoff.fewest:,} to {cutoff.most:,})"


def _say_whom(plan: Plan, calls: CallList, step: Step) -> str:
    if plan.problem.area_seats and step.cutoff.most:
        return f"{upper_first(name_owners(plan))} with room"
    offers = set(step.cutoff.offers)
    names = plan.names(index for index in calls.people if index in offers)
    if step.departs:
        return f"{listed(names, len(names))} (not the top of the list)"
    if len(names) <= _MOST_NAMES:
        return listed(names)
    if is_ranked(plan.scenario.roster):
        # A number would be taken for the committee's rank.
        return f"The list down to {names[-1]}"
    return f"The list down to no. {len(names):,}, {names[-1]}"


def explain_steps(plan: Plan, calls: CallList) -> Iterator[str]:
    """When the table of steps applies, where it leaves the list, and what it leaves out."""
    has_areas = bool(plan.problem.area_seats)
    yield from _say_which_day(plan) if goes_by_date(plan) else _say_which_round(plan)
    waiting_pins = room_of(plan).next_pins
    if pins := list(takewhile(lambda index: index in waiting_pins, calls.people)):
        yield f"The pins that wait come first: {listed(plan.names(pins))}."
    if by_adviser(plan.scenario):
        yield say_who_follows_a_decline(plan.scenario)
    elif has_areas:
        yield "A decline calls the next person in that area, unless another area makes better use of the seat."
    elif departing := sum(step.departs for step in calls.steps):
        which = "The proven best plan" if plan.chosen.proven_optimal else "This plan"
        yield (
            f"{which} departs from the list in {count(departing, 'row')}, since whom it pays to ask depends on how "
            "many seats are left."
        )
    if any(step.cutoff.fewest != step.cutoff.most for step in calls.steps):
        yield f"A range holds 80% of the time: {_explain_range(plan)}."
    if sum(step.chance for step in calls.steps) < 1 - 1e-6:
        yield "Very unlikely counts are left out."
    if goes_by_date(plan):
        yield "Record the replies as they come: the plan is worked out afresh each day, and may ask sooner or later."
        return
    outcome = "with the limit applied to what is left, so it may differ" if plan.limit else "and may improve"
    yield f"When the time comes, record the replies: the plan is then worked out afresh, {outcome}."


def _say_which_day(plan: Plan) -> Iterator[str]:
    settings = plan.scenario.settings
    if not has_next_round(plan):
        yield "Your closing date leaves no time for this. It is for a later one, after everyone has replied."
        return
    heard = "the replies that are due by then have come"
    if settings.reply_days is None:
        heard = f"about {percent(timetable_of(plan.scenario).answer_rates[0])} of the open offers are answered by then"
    day = say_day(settings, days_ahead(plan.scenario)[0])
    yield f"This is for {day}, the next date that the plan looks ahead to, if {heard}."


def _say_which_round(plan: Plan) -> Iterator[str]:
    settings = plan.scenario.settings
    if has_next_round(plan):
        heard = "everyone has" if settings.answer_rate == 1 else f"about {percent(settings.answer_rate)} have"
        yield f"This is for round {settings.current_round + 1}, if {heard} replied by then."
    else:
        yield "This is for one more round, after everyone has replied."
    knows_the_limit = plan.method == OWN or not has_next_round(plan)
    if plan.limit and (not plan.limit.can_be_kept or (knows_the_limit and plan.breaks_limit(plan.method))):
        yield "It fills only seats that are surely free."
    elif plan.limit and not has_next_round(plan):
        yield "These offers and that round together keep within your limit on risk."


def _explain_range(plan: Plan) -> str:
    if plan.problem.area_seats:
        return f"it matters which {name_owners(plan)} have filled"
    if plan.problem.budget is not None and answer_rates(plan.season)[0].min() == 1:
        return "it matters how much money the declines free"
    return "the more offers are still open, the fewer to make"


def head_successors(plan: Plan) -> tuple[str, str]:
    """The headings of the table of who follows each pending offer."""
    return "If this person declines", "Next in line" if has_next_round(plan) else "Make an offer to"


def list_successors(plan: Plan, entries: Sequence[NextInLine]) -> list[tuple[str, str]]:
    """The rows of that table: the name of each pending offer, and the names of those who would follow."""
    names = plan.scenario.roster.names
    nobody = "Nobody" if find_ending(plan.scenario) else "Nobody yet"
    rows = []
    for entry in entries:
        leaver = f"{names[entry.declined]}{say_for_whom(plan, plan.chosen, entry.declined)}"
        rows.append((leaver, ", ".join(plan.names(plan.ranked(entry.offers))) or nobody))
    return rows


def explain_successors(plan: Plan, entries: Sequence[NextInLine]) -> str:
    """What the table of who follows each pending offer takes for granted."""
    if find_ending(plan.scenario):
        return _SEASON_IS_OVER
    whose = f"that {name_owner(plan)}'s waitlist" if plan.problem.area_seats else "the waitlist"
    said = (
        f"Each row takes it that every other offer stands. It names the top of {whose}, unless that one decline "
        "leaves too little room, or an offer would break a limit."
    )
    if any(len(entry.offers) > 1 for entry in entries):
        said += " Where several people follow one name, offer to them all."
    if has_next_round(plan):
        return f"{said} How many offers to make, and when, depends on all the replies: record them, and plan again."
    if guiding_method(plan) == "best" and not all(entry.proven for entry in entries):
        said += " Going down the list is not proven to be the best answer to every decline."
    return f"{said} After any reply, record it and plan again."

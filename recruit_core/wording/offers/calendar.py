"""A plan by date in words: today's advice, what is due, who may be lost, and what is assumed. None says "round"."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from recruit_core.phrases import a_chance, count, in_letters, listed, on_day, percent, rough_share, share, upper_first
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import (
    ANSWERED_BY,
    Ending,
    due_day,
    find_ending,
    last_day_to_send,
    may_not_arrive,
    no_longer_available,
    today_of,
)
from recruit_core.scenario.offers.plan import Plan, goes_by_date, guiding_method
from recruit_core.scenario.offers.settings import Settings
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise
from recruit_core.scenario.offers.today import Deadline, find_next_look, list_deadlines, list_due_replies
from recruit_core.wording.offers.amounts import measure_whole
from recruit_core.wording.offers.limits import name_limit

_MOST_NAMES = 8


def say_day(settings: Settings, day: date) -> str:
    """`today`, `tomorrow` or `5 April`, as seen from the day of the plan."""
    today = today_of(settings)
    return {-1: "yesterday", 0: "today", 1: "tomorrow"}.get((day - today).days) or on_day(day, today)


def say_on_day(settings: Settings, day: date) -> str:
    """`tomorrow` or `on 5 April`."""
    said = say_day(settings, day)
    return f"on {said}" if said[0].isdigit() else said


def say_ending(scenario: Scenario) -> str:
    """That the season is over, and why. Empty while it is not."""
    settings = scenario.settings
    ending = find_ending(scenario)
    accepted = len(scenario.replied(Reply.ACCEPTED))
    filled = f"{accepted:,} accepted for {count(settings.target, 'seat')}"
    if ending is Ending.FULL:
        seats = {1: "The seat is", 2: "Both seats are"}.get(settings.target, f"All {settings.target:,} seats are")
        extra = f", with {accepted - settings.target:,} too many" if accepted > settings.target else ""
        return f"{seats} filled{extra}. Make no more offers."
    if ending is Ending.PAST and settings.closes:
        return f"The closing date, {on_day(settings.closes)}, has passed, with {filled}. Make no more offers."
    return f"The season was closed on {on_day(settings.closed_on)}, with {filled}." if settings.closed_on else ""


def say_what_is_left(plan: Plan) -> Iterator[str]:
    """Once the season is over: the offers that are still open, and the way to go on if it is not over after all."""
    ending = find_ending(plan.scenario)
    if plan.pending and ending is not Ending.CLOSED:
        offers = count(len(plan.pending), "offer is", "offers are")
        yield f"{offers} still open: record {'that reply' if len(plan.pending) == 1 else 'those replies'}."
    if ending is Ending.PAST and len(plan.scenario.replied(Reply.ACCEPTED)) < plan.problem.target:
        yield "If there is more time after all, give a later closing date."


def say_next_look(plan: Plan) -> Iterator[str]:
    """`Look again after two more declines, or on 5 April.`, for a plan that makes no offer today."""
    if (look := find_next_look(plan)) is None:
        return
    times = []
    if look.declines == 1:
        times.append("after the next decline")
    elif look.declines:
        times.append(f"after {in_letters(look.declines)} more declines")
    if look.day:
        times.append(say_on_day(plan.scenario.settings, look.day))
    yield f"Look again {', or '.join(times)}." if times else "This is the closing day."


def say_later_offers(plan: Plan) -> str:
    """How many offers are still to come after today's."""
    later = plan.chosen.later_offers
    if plan.season.rounds == 1:
        return "No later offer could be answered in time."
    if later >= 0.5:
        return f"Expect about {count(round(later), 'more offer')} as the replies come in."
    return "You may need another offer later." if later >= 0.05 else "Expect no more offers later."


def list_due(scenario: Scenario) -> list[str]:
    """A sentence for the replies that are overdue, and one for each of the next days on which some are due."""
    settings = scenario.settings
    due = list_due_replies(scenario)
    names = scenario.roster.names
    said = []
    overdue = [one for one in due if one.day < today_of(settings)]
    if overdue:
        whose = [f"{names[one.index]} (due {say_day(settings, one.day)})" for one in overdue]
        said.append(f"Overdue: {listed(whose, _MOST_NAMES)}.")
    for day, group in groupby(due[len(overdue) :], lambda one: one.day):
        said.append(f"Due {say_on_day(settings, day)}: {listed([names[one.index] for one in group], _MOST_NAMES)}.")
    return said


def say_reply_date(plan: Plan) -> str:
    """By when today's offers must be answered. Empty if there are none."""
    settings = plan.scenario.settings
    if not (goes_by_date(plan) and plan.new_offers):
        return ""
    due = due_day(settings, plan.scenario.roster.candidates[plan.new_offers[0]])
    said = f"Ask for an answer by {say_day(settings, due)}"
    if settings.reply_days is not None and (due - today_of(settings)).days < settings.reply_days:
        return f"{said}, your closing date. That is less than the usual {count(settings.reply_days, 'day')}."
    if last := last_day_to_send(plan.scenario):
        return f"{said}. Send by {say_day(settings, last)}: after that, there is less time for later offers."
    return f"{said}."


def say_asked_in_time(plan: Plan, deadlines: Sequence[Deadline]) -> str:
    """Who among today's offers has a competing deadline, so that it cannot wait. Empty if nobody has."""
    asked = [deadline for deadline in deadlines if deadline.index in plan.new_offers]
    return f"Among today's offers, and available only for so long: {_list_last_days(plan, asked)}." if asked else ""


def say_other_deadlines(plan: Plan, deadlines: Sequence[Deadline]) -> str:
    """Those who may be lost too, and for whom no offer today was weighed. Empty if there are none."""
    rest = [one for one in deadlines if not (one.index in plan.new_offers or one.if_asked or one.in_the_way)]
    return f"These may be lost to a deadline too: {_list_last_days(plan, rest)}." if rest else ""


def _list_last_days(plan: Plan, deadlines: Sequence[Deadline]) -> str:
    names = plan.scenario.roster.names
    settings = plan.scenario.settings
    return listed([f"{names[one.index]} (until {say_day(settings, one.last_day)})" for one in deadlines], _MOST_NAMES)


def describe_deadline(plan: Plan, deadline: Deadline) -> str:
    """That someone without an offer can be asked only for so long, and what asking them today would cost."""
    name = plan.scenario.roster.names[deadline.index]
    fact = f"{name} can be asked only until {say_day(plan.scenario.settings, deadline.last_day)}"
    in_time = f"has {a_chance(deadline.chance)} of being asked" if deadline.chance else "would not be asked"
    said = f"{fact}, and {in_time} by then."
    if deadline.if_asked:
        said += f" {_weigh_asking(plan, deadline.if_asked)}"
    if deadline.in_the_way and deadline.if_asked:
        said += f" It would break your {name_limit(deadline.in_the_way)}."
    elif deadline.in_the_way:
        said += f" Your {name_limit(deadline.in_the_way)} leaves no room for an offer today."
    if deadline.in_the_way:
        said += f" An earlier answer from those who hold one, or more time from {name}, would help."
    return said


def _weigh_asking(plan: Plan, asked: PlannedSlate) -> str:
    planned = plan.slates.get(guiding_method(plan), plan.chosen)
    changes = []
    for what, then, now in (
        ("fill every seat", 1 - asked.chance_under, 1 - planned.chance_under),
        ("go over", asked.chance_over, planned.chance_over),
    ):
        if percent(then) != percent(now):
            changes.append(f"{what} {percent(then)} of the time, against {percent(now)}")
    if held_back := plan.ranked(set(planned.selected) - set(asked.selected)):
        changes.insert(0, f"hold back the offer to {listed(plan.names(held_back), 4)}")
    gain = measure_lead(asked, planned)
    amount = f"{rough_share(abs(gain) / measure_whole(plan))} of what the plan is worth"
    if abs(gain) <= measure_noise(asked, planned):
        verdict = "would cost nothing that we can measure"
    elif plan.limit and asked.chance_over > planned.chance_over and gain > 0:
        verdict = f"would gain {amount}, at more risk"
    else:
        verdict = f"would {'gain' if gain > 0 else 'cost'} {amount}"
    effects = f": you would {', and '.join(changes)}" if changes else ""
    return f"Making that offer today {verdict}{effects}."


def note_deadlines(plan: Plan) -> Iterator[str]:
    """A sentence or three on each competing deadline that bears on the plan."""
    deadlines = list_deadlines(plan)
    weighed = [describe_deadline(plan, one) for one in deadlines if one.if_asked or one.in_the_way]
    yield from filter(None, [say_asked_in_time(plan, deadlines), *weighed, say_other_deadlines(plan, deadlines)])


def note_due_replies(plan: Plan) -> Iterator[str]:
    """Whose reply is overdue, or due soon."""
    yield from list_due(plan.scenario)


def warn_of_dates(plan: Plan) -> Iterator[str]:
    """Dates in the roster that the plan cannot use, or lacks."""
    scenario = plan.scenario
    people = scenario.roster.candidates
    if scenario.settings.closes is None:
        waiting = [person.name for person in people if person.reply is Reply.OPEN and person.available_until]
        if waiting and not scenario.settings.closed_on:
            yield (
                f"This plan has no closing date, so it takes no account of the last day on which {listed(waiting)} "
                "can be asked. Give the day by which everything must be settled."
            )
        return
    undated = [people[index].name for index in plan.pending if not (people[index].offer_date or people[index].reply_by)]
    if undated and scenario.settings.reply_days is not None and not find_ending(scenario):
        yield (
            f"No date is known for the offer to {listed(undated)}, so the plan takes it as sent today. "
            "Give the date of the offer, or the day by which they must reply."
        )
    if gone := plan.ranked(no_longer_available(scenario) & scenario.indices(scenario.settings.must)):
        yield f"Pinned in, but given no offer because their last day is past: {listed(plan.names(gone))}."


def note_lost_and_unsure(plan: Plan) -> Iterator[str]:
    """Whose last day went by without an offer, and who has accepted but may not come."""
    people = plan.scenario.roster.candidates
    if gone := plan.ranked(no_longer_available(plan.scenario)):
        yield f"Their last day has passed without an offer, so they are out of the plan: {listed(plan.names(gone))}."
    if unsure := plan.ranked(may_not_arrive(plan.scenario)):
        whose = [f"{people[index].name} ({percent(people[index].not_arriving or 0.0)})" for index in unsure]
        yield f"Accepted, with a chance of not arriving that the figures allow for: {listed(whose)}."


def state_calendar(settings: Settings) -> str:
    """The dates of a plan, and what it assumes of the replies and of waiting."""
    assert settings.closes
    if settings.reply_days is None:
        start, (middle, most), (_, nearly_all) = max(ANSWERED_BY), *list(ANSWERED_BY.items())[1:]
        replies = (
            f"Everyone may wait until {on_day(settings.closes)}. We assume that replies come in over the last {start} "
            f"days: {percent(most)} by {in_letters(middle)} days before that date, "
            f"and {percent(nearly_all)} by the day before it."
        )
    else:
        replies = (
            f"Each offer is answered within {count(settings.reply_days, 'day')}, "
            f"and everything is settled by {on_day(settings.closes)}."
        )
    if not settings.weekly_fade:
        return f"{replies} Nobody is taken to lose interest while they wait."
    return f"{replies} We assume that {share(settings.weekly_fade)} of those who are kept waiting are lost each week."


def note_calendar(plan: Plan) -> Iterator[str]:
    """The day that the plan is for, and its assumptions."""
    settings = plan.scenario.settings
    if goes_by_date(plan):
        yield f"This plan is for {on_day(today_of(settings))}. {state_calendar(settings)}"


def say_countdown(settings: Settings) -> str:
    """`Monday 1 February 2027 · 73 days until 15 April`."""
    today = today_of(settings)
    said = f"{today:%A} {on_day(today)}"
    if settings.closes is None or settings.closes <= today:
        return upper_first(said)
    return f"{said} · {count((settings.closes - today).days, 'day')} until {on_day(settings.closes, today)}"

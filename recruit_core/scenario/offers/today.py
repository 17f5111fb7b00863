"""What a plan by date asks of today beside its offers: whose reply is due, who may be lost, and when to look again."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, timedelta

from recruit_core.errors import InvalidInput
from recruit_core.offers.problem import IN_ORDER, committee_order, listed_numbers
from recruit_core.offers.risk.limit import least_risk
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import days_available, due_day, find_ending, today_of
from recruit_core.scenario.offers.plan import Plan, goes_by_date, guiding_method, remembered, search_like
from recruit_core.scenario.offers.policies import offers_in_order
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.room import Limit, caps_of, room_left
from recruit_core.scenario.offers.slate import PlannedSlate, Recipe, calls_by_area
from recruit_core.scenario.offers.solvers import SEASON, SearchOptions

DUE_SOON = 3
"""A reply is listed as due from so many days before its day."""
MOST_WEIGHED = 3
"""For so many of those who may be lost, the plan is made again with an offer to them today."""
_LOST_CHANCE = 0.05
"""Someone may be lost if their deadline takes at least this much off their chance of an offer."""


@dataclass(frozen=True)
class DueReply:
    """The person at `index` has not answered, and was to do so by this `day`."""

    index: int
    day: date


@dataclass(frozen=True)
class Deadline:
    """Someone who can be asked only until their `last_day`, and whom the plan asks today or might want later.

    Attributes:
        chance: The chance that the plan asks them in time.
        if_asked: The plan with an offer to them today. None if it has one already, has no room, or was not made.
        in_the_way: The limit that leaves no room for that offer, or that it would break.
    """

    index: int
    last_day: date
    chance: float
    if_asked: PlannedSlate | None = None
    in_the_way: Limit | None = None


@dataclass(frozen=True)
class NextLook:
    """The advice may change after so many more `declines`, and with no news on this `day`. Either may be None."""

    declines: int | None
    day: date | None


def list_due_replies(scenario: Scenario) -> list[DueReply]:
    """The replies that are overdue or due soon, the earliest first."""
    settings = scenario.settings
    if settings.closes is None or settings.closed_on:
        return []
    people = scenario.roster.candidates
    due = [DueReply(index, due_day(settings, people[index])) for index in sorted(scenario.replied(Reply.PENDING))]
    return sorted((one for one in due if (one.day - today_of(settings)).days <= DUE_SOON), key=lambda one: one.day)


def list_deadlines(plan: Plan) -> list[Deadline]:
    """The competing deadlines that bear on the plan, the earliest first."""
    return remembered(plan, "deadlines", lambda: _weigh_deadlines(plan))


def _weigh_deadlines(plan: Plan) -> list[Deadline]:
    found = _find_deadlines(plan)
    weighed = [deadline for deadline in found if deadline.index not in plan.new_offers][:MOST_WEIGHED]
    return [_try_asking(plan, deadline) if deadline in weighed else deadline for deadline in found]


def _find_deadlines(plan: Plan) -> list[Deadline]:
    """Someone's chance of an offer without their deadline is taken to be at least that of anyone behind them."""
    if not goes_by_date(plan) or not plan.chosen.call_chances:
        return []
    today = today_of(plan.scenario.settings)
    days = days_available(plan.scenario)
    expiring = dict(plan.season.last_round)
    chances = plan.chosen.call_chances
    lists = listed_numbers(plan.problem)
    calls = calls_by_area(plan.chosen) or {(index, own[0]): chances[index] for index, own in enumerate(lists)}
    out = {*plan.problem.never, *plan.scenario.replied(*HOLDING)}
    waiting = [index for index in committee_order(plan.problem).tolist() if index not in out]
    found = []
    for place, index in enumerate(waiting):
        if index not in expiring or not plan.problem.probabilities[index]:
            continue
        rivals = [other for other in waiting[place + 1 :] if not set(lists[other]).isdisjoint(lists[index])]
        behind = [sum(calls.get((other, area), 0.0) for area in lists[index]) for other in rivals]
        # With nobody behind them, they would be asked whenever a seat stays empty.
        reach = max(behind, default=plan.chosen.chance_under)
        if index in plan.new_offers or reach - chances[index] >= _LOST_CHANCE:
            found.append(Deadline(index, today + timedelta(days[index]), chances[index]))
    return sorted(found, key=lambda deadline: deadline.last_day)


def asked_today(scenario: Scenario, person: str) -> Scenario:
    """The scenario in which the person of this ID is pinned in, and so gets an offer as soon as there is room."""
    return scenario.with_settings(must=(*scenario.settings.must, person))


def _try_asking(plan: Plan, deadline: Deadline) -> Deadline:
    pinned = asked_today(plan.scenario, plan.scenario.roster.ids[deadline.index])
    try:
        problem = problem_to_plan(pinned)
    except InvalidInput:
        return replace(deadline, in_the_way=caps_of(pinned.settings)[0])
    in_the_way = room_left(pinned, problem).waiting.get(deadline.index)
    if in_the_way:
        return replace(deadline, in_the_way=in_the_way)
    if plan.limit and not plan.limit.allows(least_risk(problem)):
        in_the_way = Limit("risk", chance=plan.limit.most)
    slate = SEASON.find_best(rounds_left(pinned, problem), SearchOptions.for_scenario(pinned), guiding_method(plan))
    return replace(deadline, if_asked=slate, in_the_way=in_the_way)


def find_next_look(plan: Plan) -> NextLook | None:
    """When a plan that makes no offer today is worth another look. None if it makes some, or the season is over."""
    if not goes_by_date(plan) or plan.new_offers or find_ending(plan.scenario):
        return None
    return remembered(plan, "next look", lambda: _search_next_look(plan))


def _search_next_look(plan: Plan) -> NextLook:
    """Each trial is planned in order, which is quick. For another method it shows when there will be more to do."""
    scenario = plan.scenario
    search = search_like(plan)

    def count_offers(trial: Scenario) -> int:
        # Until an offer is out, the season that a limit is for starts on whichever day is planned for.
        start = SearchOptions.for_scenario(trial).start if search.start and search.start.is_today else search.start
        season = rounds_left(trial, problem_to_plan(trial))
        first = offers_in_order(Recipe(season, IN_ORDER, search.effort, search.max_risk, start=start))
        return len(set(first) - trial.replied(*HOLDING))

    now = 0 if plan.method == IN_ORDER else count_offers(scenario)
    likeliest = plan.ids(sorted(plan.pending, key=lambda index: -plan.problem.probabilities[index]))
    declines = _find_first(
        len(likeliest),
        lambda number: count_offers(scenario.with_statuses(dict.fromkeys(likeliest[:number], Reply.DECLINED))) > now,
    )
    today = today_of(scenario.settings)
    latest = _days_to_next_date(plan)
    days = _find_first(
        latest - 1, lambda days: count_offers(scenario.with_settings(today=today + timedelta(days))) > now
    )
    return NextLook(declines, today + timedelta(days or latest) if latest else None)


def _days_to_next_date(plan: Plan) -> int:
    """The days until a reply is due, someone may be lost, or the last offers must go out. 0 on the closing day."""
    settings = plan.scenario.settings
    assert settings.closes
    people = plan.scenario.roster.candidates
    dates = [settings.closes, settings.closes - timedelta(settings.reply_days or 1)]
    if today_of(settings) < settings.closes:
        tomorrow = today_of(settings) + timedelta(1)
        dates += [max(due_day(settings, people[index]), tomorrow) for index in plan.pending]
    dates += [deadline.last_day for deadline in _find_deadlines(plan)]
    return min((days for day in dates if (days := (day - today_of(settings)).days) > 0), default=0)


def _find_first(most: int, holds: Callable[[int], bool]) -> int | None:
    """The least number from 1 to `most` for which something holds, if it then holds for all. Small ones go first."""
    low = 1
    high = 1
    while low <= most:
        if holds(high):
            return bisect_left(range(high), True, lo=low, key=holds)
        low = high + 1
        high = min(4 * high, most)
    return None

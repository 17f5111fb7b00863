"""What another closing date, or another time to reply, would be worth."""

from collections.abc import Iterator

from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import count, in_points, lower_first, on_day, percent, share
from recruit_core.scenario.offers.calendar import today_of
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.other_dates import Dates
from recruit_core.scenario.offers.plan import Plan, guiding_method, room_of
from recruit_core.scenario.offers.what_if import Alternatives
from recruit_core.wording.offers.answer import Conclusion
from recruit_core.wording.offers.calendar import say_ending, state_calendar
from recruit_core.wording.offers.limits import say_broken
from recruit_core.wording.offers.what_if import explain_bar, name_varied_plan, say_fuller, say_gain
from recruit_core.wording.proof import warn_unproven

_NOTICEABLE = 0.005
"""A chance of going over that rises by less is not mentioned."""


def label_dates(plan: Plan, dates: Dates) -> str:
    """How these dates differ from the plan's: `Closing on 29 April`, or `7 days to reply`."""
    settings = plan.scenario.settings
    if dates.closes != settings.closes:
        return f"Closing on {on_day(dates.closes, today_of(settings))}"
    if dates.reply_days == settings.reply_days:
        return "As planned"
    return "One shared deadline" if dates.reply_days is None else f"{count(dates.reply_days, 'day')} to reply"


def describe_dates(plan: Plan, found: Alternatives[Dates]) -> Conclusion:
    """The worth of a later closing date, of an earlier one if that gains, and of the best other time to reply."""
    _, *others = found.plans
    if not others:
        return Conclusion("The season is over, so other dates would change nothing.", [say_ending(plan.scenario)])
    if breach := room_of(plan).closed_by:
        return Conclusion(f"No other dates can add anyone while your {say_broken(breach)}.", [explain_bar(breach)])
    later = others[0]
    headline = f"{label_dates(plan, later)} would {_say_effect(plan, found, later)}."
    earlier = [
        f"{label_dates(plan, dates)} would {_say_effect(plan, found, dates)}."
        for dates in others
        if dates.closes < found.planned.closes and found.gains_measurably(dates)
    ]
    return Conclusion(headline, [*earlier, *_compare_times_to_reply(plan, found), *_say_grounds(plan, found)])


def _say_effect(plan: Plan, found: Alternatives[Dates], dates: Dates) -> str:
    """`add 1.2 points` or, for a ranked roster, `fill every seat 92% of the time, against 77%`."""
    if not found.gains_measurably(dates):
        return "add nothing that we can measure"
    planned = found.plans[found.planned]
    changed = found.plans[dates]
    effect = f"add {say_gain(plan, found.gain(dates))}"
    if is_ranked(plan.scenario.roster):
        effect = say_fuller(changed, planned) or effect
    is_riskier = changed.chance_over > planned.chance_over + _NOTICEABLE
    return f"{effect}, at more risk" if plan.limit and is_riskier else effect


def _compare_times_to_reply(plan: Plan, found: Alternatives[Dates]) -> Iterator[str]:
    others = [dates for dates in found.plans if dates.reply_days != found.planned.reply_days]
    if not others:
        return
    best = max(others, key=found.gain)
    if not found.gains_measurably(best):
        yield "No other time to reply that we tried would add anything that we can measure."
        return
    giving = f"Giving {lower_first(label_dates(plan, best))}"
    yield f"{giving} would {_say_effect(plan, found, best)}. We assume that it would put nobody off."


def _say_grounds(plan: Plan, found: Alternatives[Dates]) -> Iterator[str]:
    """The plan as it is, and what the comparison takes for granted."""
    planned = found.plans[found.planned]
    outcome = f"scores {in_points(planned.utility)}"
    if is_ranked(plan.scenario.roster):
        outcome = f"fills every seat {percent(1 - planned.chance_under)} of the time"
    yield f"With your dates, {name_varied_plan(plan)} {outcome}. {state_calendar(plan.scenario.settings)}"
    if any(not plan.scenario.roster.candidates[index].reply_by for index in plan.pending):
        yield "An offer that is out follows the other dates too, unless it has a reply date of its own."
    if plan.limit:
        yield f"Each plan is made under your limit of {share(plan.limit.most)}, which is for the whole season."
    if guiding_method(plan) != IN_ORDER and not all(slate.proven_optimal for slate in found.plans.values()):
        yield warn_unproven("plan")

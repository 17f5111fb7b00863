"""A plan by date with another closing date, or another time to reply."""

from datetime import date, timedelta
from typing import NamedTuple

from recruit_core.methods import Progress, stage
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import Ending, find_ending, today_of
from recruit_core.scenario.offers.plan import Plan, guiding_method
from recruit_core.scenario.offers.problem import MOST_REPLY_DAYS, problem_to_plan, rounds_left
from recruit_core.scenario.offers.solvers import SEASON, SearchOptions
from recruit_core.scenario.offers.what_if import Alternatives

_USUAL_DAYS = 14
"""Under a shared deadline: how far it is moved, and the time to reply that is tried in its place."""


class Dates(NamedTuple):
    """The settings of these names, which are what a chair can change of a season's timing."""

    closes: date
    reply_days: int | None


def try_other_dates(plan: Plan, progress: Progress | None = None) -> Alternatives[Dates]:
    """Plan as the app would with a later and an earlier closing date, and with other times to reply."""
    scenario = plan.scenario
    assert scenario.settings.closes
    planned = Dates(scenario.settings.closes, scenario.settings.reply_days)
    key = guiding_method(plan)
    plans = {planned: plan.slates.get(key, plan.chosen)}
    others = _list_other_dates(scenario, planned)
    for done, dates in enumerate(others):
        changed = scenario.with_settings(**dates._asdict())
        search = SearchOptions.for_scenario(changed, stage(progress, done / len(others), (done + 1) / len(others)))
        plans[dates] = SEASON.find_best(rounds_left(changed, problem_to_plan(changed)), search, key)
    return Alternatives(planned, plans)


def _list_other_dates(scenario: Scenario, planned: Dates) -> list[Dates]:
    """The later closing date comes first. Nothing else can help once the date is past, and nothing at another end."""
    today = today_of(scenario.settings)
    ending = find_ending(scenario)
    days = planned.reply_days or _USUAL_DAYS
    later = planned._replace(closes=max(planned.closes, today) + timedelta(days))
    if ending:
        return [later] if ending is Ending.PAST else []
    left = (planned.closes - today).days
    others = [later, planned._replace(closes=planned.closes - timedelta(min(days, left // 2)))]
    if planned.reply_days is None:
        others += [planned._replace(reply_days=own) for own in (days // 2, days) if own < left]
    else:
        times = (max(days // 2, 1), min(2 * days, MOST_REPLY_DAYS), None)
        others += [planned._replace(reply_days=own) for own in times]
    return [dates for dates in others if dates != planned]

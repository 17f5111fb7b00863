"""Gains and penalties in words. The scores of a ranked roster are our own, so it gets shares and people instead."""

import math

from recruit_core.phrases import in_letters, in_points, points, rough_share, two_digits
from recruit_core.roster import Roster
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.settings import top_score


def measure_whole(plan: Plan) -> float:
    """What a share of a plan is a share of: the best slate's expected value or, if it has none, the top score."""
    value = plan.best.expected_value
    return value if value > 0 else top_score(plan.scenario.roster)


def share_behind(plan: Plan, key: str) -> float:
    """How far the slate of this `key` is behind the best, as a share. It is negative for one that is ahead."""
    return plan.shortfall(key) / measure_whole(plan)


def say_amount(plan: Plan, amount: float) -> str:
    """A gain or a loss of utility: `1.2 points` or, for a ranked roster, `3.4%`."""
    if is_ranked(plan.scenario.roster):
        return rough_share(amount / measure_whole(plan))
    return in_points(amount)


def say_in_people(roster: Roster, penalty: float) -> str:
    """What a penalty costs: `as much as two top candidates bring`, or `25% of what a top candidate brings`."""
    if not penalty:
        return "nothing"
    exact = penalty / top_score(roster)
    people = two_digits(exact)
    about = "" if math.isclose(people, exact) else "about "
    if people < 1:
        return f"{about}{rough_share(people)} of what a top candidate brings"
    if people == 1:
        return f"{about}as much as a top candidate brings"
    number = in_letters(int(people)) if people.is_integer() else points(people)
    return f"{about}as much as {number} top candidates bring"

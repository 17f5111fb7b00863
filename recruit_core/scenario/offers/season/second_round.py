"""What a second round would add to a single batch."""

from recruit_core import rounds
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.phrases import in_points, percent, rounded_down
from recruit_core.scenario.offers import answer
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.room import room_left
from recruit_core.scenario.offers.season.call_list import QUICK_EFFORT, CallList
from recruit_core.scenario.offers.season.what_if import in_rounds, season_of

LONG_ROSTER = 60


def second_round(plan: Plan, waitlist: CallList) -> str:
    """A sentence, which is empty if the replies break a limit, or would break one that a second round brings.

    A quick search says about how much. On a long roster that would hold up the page, so a floor has to do: what the
    chosen slate and its `waitlist` earn together, which is known already.
    """
    if room_left(in_rounds(plan.scenario), plan.problem).closed_by:
        return ""
    season, best, priced = season_of(plan).replace(rounds=2, answer_rate=1), plan.best, ""
    if plan.limit:
        if plan.limit.at_penalty is None:
            return ""
        season = season.replace(problem=with_penalty(season.problem, plan.priced.penalty))
        best, priced = plan.limit.at_penalty, f" That is at {plan.limit.implied}."
    nothing, gain = 0.001 * abs(best.expected_value) + 1e-9, waitlist.utility - best.utility
    is_floor = season == rounds.RoundsProblem(plan.priced, 2) and not answer.breaks_a_rule(plan.problem, plan.chosen)
    if len(season) > LONG_ROSTER and is_floor and gain > nothing:
        said = f"at least {in_points(rounded_down(gain))}"
    else:
        gain = rounds.solve(season, "call-list", effort=QUICK_EFFORT).utility - best.utility
        if gain <= nothing:
            return f"A second round would add next to nothing.{priced}"
        said = f"about {in_points(float(f'{gain:.2g}'))}"
    more = f" ({percent(gain / best.utility)} more)" if gain < 10 * best.utility else ""
    return f"A second round would add {said}{more}, if replies come in time.{priced}"

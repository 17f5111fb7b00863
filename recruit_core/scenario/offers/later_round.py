"""What follows the chosen offers: the season's own later rounds or, after a single batch, one more round.

That round is planned for the problem as it is once the offers are sent, so marking them as sent changes nothing. The
limit on risk and the budget hold for both rounds together.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace

from recruit_core.offers.problem import IN_ORDER, narrowed_to
from recruit_core.offers.purse import purse_of
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.searching import top_score
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.offers.policies import once_sent
from recruit_core.scenario.offers.settings import PENALTY_IN_TOP_SCORES
from recruit_core.scenario.offers.slate import PlannedSlate
from recruit_core.scenario.offers.solvers import SEASON, SearchOptions


def follow(
    season: RoundsProblem,
    slate: PlannedSlate,
    key: str,
    waiting_pins: Sequence[int],
    unsure: Collection[int],
    search: SearchOptions,
) -> PlannedSlate:
    """A slate of this `season`, with a waitlist, the chances of an offer and the cut-offs of the next round.

    Args:
        key: The method that plans a round which the slate does not have: `best` or `in-order`.
        waiting_pins: Those who are pinned in but have no offer for lack of room. They head the list, in this order.
        unsure: Those who have accepted and may not arrive, which no later round will know.
    """
    season = season.replace(problem=narrowed_to(season.problem, slate.placed))
    if not slate.cutoffs:
        fade = season.fade if isinstance(season.fade, float) else 0.0
        season = RoundsProblem(season.problem, 2, fade, due_round=dict.fromkeys(unsure, 3))
        slate = _add_round(once_sent(season, slate.selected), key, search)
    purse = purse_of(season.problem)
    sure = [index for index in slate.selected if season.problem.probabilities[index] == 1]
    pins = [index for index in waiting_pins if index in slate.waitlist and (not purse or purse.fits([*sure, index]))]
    return _put_first(once_sent(season, slate.selected), slate, pins, search) if pins else slate


def _add_round(sent: RoundsProblem, key: str, search: SearchOptions) -> PlannedSlate:
    if key == IN_ORDER:
        return SEASON.find_best(sent, search, key)
    if search.max_risk is None:
        return SEASON.run(sent, "call-list", search)
    # Any firm penalty serves to put people in order. The limit itself then says how far down to go.
    problem = with_penalty(sent.problem, PENALTY_IN_TOP_SCORES * top_score(sent.problem))
    listed = SEASON.run(sent.replace(problem=problem), "call-list", search.stage(0, 0.5))
    return _go_down(sent, listed.waitlist, search.stage(0.5))


def _put_first(sent: RoundsProblem, slate: PlannedSlate, pins: list[int], search: SearchOptions) -> PlannedSlate:
    """The slate with the list and the chances that come of asking these `pins` first, as if they had the top score."""
    values = sent.problem.values.copy()
    values[pins] = values.max()
    listed = _go_down(sent.replace(problem=sent.problem.replace(values=values)), [*pins, *slate.waitlist], search)
    calls = ("waitlist", "call_chances", "cutoffs", "_calls_by_area")
    return replace(slate, **{name: getattr(listed, name) for name in calls})


def _go_down(sent: RoundsProblem, people: Sequence[int], search: SearchOptions) -> PlannedSlate:
    """The best later rounds that ask these `people` in this order."""
    order = list(dict.fromkeys([*people, *range(len(sent))]))
    return SEASON.find_best(sent.replace(problem=sent.problem.replace(order=order)), search, IN_ORDER)

"""The one penalty that keeps a limit on risk in a season planned afresh daily (docs/rounds.md, "Planning by date")."""

import hashlib
import pickle
from collections.abc import Callable

from recruit_core.methods import Progress
from recruit_core.offers.searching import top_score
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.in_order.solver import plan_in_order
from recruit_core.rounds.penalty_search import ABOVE_A_SCORE, PenaltySearch
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.problem import RoundsProblem
from recruit_core.rounds.work import Job, WorkBudget, never_back

# The lowest penalty is the answer if it keeps the limit, so it takes the place of a first guess up to this multiple.
_NEAR_THE_LOWEST = 1.25

_MOST_REMEMBERED = 256
_found: dict[bytes, float] = {}
"""Every day of a season asks the same question. Only its digest is kept, so nothing of a roster stays here."""


def penalty_to_keep(
    season: RoundsProblem,
    limit: float,
    progress: Progress | None = None,
    hand_over: Callable[[RoundsProblem, Policy], object] | None = None,
) -> float:
    """The lowest penalty found at which the plan in order keeps the `limit`; the highest tried, if none does.

    It is above every score, so that no offer goes out once the seats are full.

    Args:
        hand_over: If a search is needed, this is given the season at that penalty and its plan in order.
    """
    driver = Driver(season)
    params = driver.job.params
    lowest = ABOVE_A_SCORE * top_score(season.problem)
    search = PenaltySearch(season, limit, params.risk, lowest)
    digest = hashlib.blake2s(pickle.dumps((search.season_at(0.0), limit))).digest()
    if known := _found.get(digest):
        return known

    def plan(penalty: float, budget: WorkBudget) -> Policy:
        # Each try gets the method's whole allowance, so that it is the very plan that this penalty will give.
        return plan_in_order(Job(search.season_at(penalty), 1, params), driver.allow("in-order", budget.report))

    guess = search.first_guess if search.first_guess > _NEAR_THE_LOWEST * lowest else lowest
    ends = search.bracket(guess, plan, params.risk.steps, WorkBudget(1, never_back(progress)))
    if len(_found) >= _MOST_REMEMBERED:
        _found.clear()
    penalty = _found[digest] = next(iter(ends))
    if hand_over:
        hand_over(search.season_at(penalty), ends[penalty])
    return penalty

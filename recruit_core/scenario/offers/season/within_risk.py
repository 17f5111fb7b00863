"""Planning several rounds under a limit on risk."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from recruit_core import rounds
from recruit_core.methods import Progress
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.problem import first_batch, starting_with
from recruit_core.rounds.within_risk import search_season
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.season.slate import SeasonSlate
from recruit_core.scenario.offers.within_risk import best_slate, by_worth, limit_for

ADDS_NO_RISK = "one-per-seat"
"""It makes an offer only for a seat that is surely free."""


def best_season(
    season: RoundsProblem, most: float, effort: float, progress: Progress | None = None
) -> tuple[SeasonSlate, RiskLimit]:
    """The worthiest plan found within the limit or, if none can be, one that adds nothing to the risk."""
    return season_and_rivals(season, most, effort, progress, compare=False)[:2]


def season_and_rivals(
    season: RoundsProblem,
    most: float,
    effort: float,
    progress: Progress | None,
    compare: bool,
    early: Callable[[Policy], None] | None = None,
) -> tuple[SeasonSlate, RiskLimit, Mapping[str, Policy]]:
    """With `compare`, also every method's policy at the implied penalty, where the search can share that work."""
    problem = season.problem
    limit = limit_for(problem, most)
    if not limit.can_be_kept:
        return by_worth(problem, SeasonSlate.of(rounds.solve(season, ADDS_NO_RISK))), limit, {}
    if season.rounds == 1:
        # The last round is a single batch, for which the search is exact or bounded under the limit itself.
        slate, limit = best_slate(first_batch(season), most, effort, progress)
        shape = SeasonSlate.of(rounds.solve(starting_with(season, slate.selected), ADDS_NO_RISK))
        return replace(shape, **vars(slate), error=0.0), limit, {}
    found = search_season(season, most, effort, progress, compare, early)
    best, penalty = SeasonSlate.of(found.policy), found.season.problem.penalty
    return by_worth(problem, best), replace(limit, penalty=penalty, at_penalty=best), found.compared

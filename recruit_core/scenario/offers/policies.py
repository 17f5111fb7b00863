"""The searches for a season's policy, by method and by limit on risk. A plan keeps only the `Recipe` of each."""

from collections.abc import Collection

from recruit_core import rounds
from recruit_core.methods import Progress
from recruit_core.offers.problem import IN_ORDER
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.problem import starting_with
from recruit_core.rounds.table import WITH_AREAS
from recruit_core.rounds.within_risk import search_season
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.slate import Recipe

ADDS_NO_RISK = "one-per-seat"
"""The method over rounds that makes an offer only for a seat that is surely free."""


def find_policy(recipe: Recipe, progress: Progress | None = None) -> Policy:
    """Run the search that a recipe describes.

    Only `best` and `in-order` can be given a limit on risk. Their policy is then scored at some penalty that suits the
    limit, and adds nothing to the risk if those who must be in break the limit already.
    """
    season = recipe.season
    # Only with areas does `best` weigh a method that it would not have run by itself.
    is_compared = recipe.is_compared and recipe.key == "best" and bool(season.problem.area_seats)
    if recipe.max_risk is None:
        options = {"effort": recipe.effort, "progress": progress}
        if is_compared:
            return rounds.compare(season, **options)["best"]
        return rounds.solve(season, recipe.key, **WITH_AREAS.named(recipe.key).own_options(options))
    if recipe.key == IN_ORDER:
        return Driver(season).keep_order_within(recipe.max_risk, progress)[1]
    if not RiskLimit.on(season.problem, recipe.max_risk).can_be_kept:
        return rounds.solve(season, ADDS_NO_RISK)
    return search_season(season, recipe.max_risk, recipe.effort, progress, is_compared).policy


def once_sent(season: RoundsProblem, first: Collection[int]) -> RoundsProblem:
    """The season once exactly these offers are out. If they break the limit on offers or the budget, nobody follows."""
    problem = season.problem
    sent = starting_with(season, first)
    if (sent.problem.max_offers, sent.problem.budget) == (problem.max_offers, problem.budget):
        return sent
    return sent.replace(problem=sent.problem.replace(never=set(range(len(problem))) - set(first)))

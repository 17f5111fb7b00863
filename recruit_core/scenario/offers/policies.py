"""The searches for a season's policy, by method and by limit on risk. A plan keeps only the `Recipe` of each."""

from collections.abc import Collection

from recruit_core import rounds
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem
from recruit_core.offers.problem import IN_ORDER
from recruit_core.offers.risk.limit import ROUNDING, with_penalty
from recruit_core.offers.slate import risk_of
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.in_order.kept_penalty import penalty_to_keep
from recruit_core.rounds.in_order.solver import choose_first_round
from recruit_core.rounds.problem import starting_with
from recruit_core.rounds.table import WITH_AREAS
from recruit_core.rounds.within_risk import search_season
from recruit_core.scenario.offers.own_slate import find_excess
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.slate import FoundInOrder, Recipe, SeasonStart

ADDS_NO_RISK = "one-per-seat"
"""The method over rounds that makes an offer only for a seat that is surely free."""


def find_policy(recipe: Recipe, progress: Progress | None = None, found: FoundInOrder | None = None) -> Policy:
    """Run the search that a recipe describes, unless its policy has been `found` already.

    Only `best` and `in-order` can be given a limit on risk. Their policy is then scored at some penalty that suits the
    limit, and adds nothing to the risk if those who must be in break the limit already.
    """
    found = found or FoundInOrder()
    return found.find(recipe, lambda: _search_for_policy(recipe, progress, found))


def _search_for_policy(recipe: Recipe, progress: Progress | None, found: FoundInOrder) -> Policy:
    season = recipe.season
    # Only with areas does `best` weigh a method that it would not have run by itself.
    is_compared = recipe.is_compared and recipe.key == "best" and bool(season.problem.area_seats)
    if recipe.max_risk is None:
        options = {"effort": recipe.effort, "progress": progress}
        if is_compared:
            return rounds.compare(season, **options)["best"]
        return rounds.solve(season, recipe.key, **WITH_AREAS.named(recipe.key).own_options(options))
    if recipe.start:
        return _find_at_kept_penalty(recipe, recipe.start, recipe.max_risk, progress, found)
    if recipe.key == IN_ORDER:
        return Driver(season).keep_order_within(recipe.max_risk, progress)[1]
    if not RiskLimit.on(season.problem, recipe.max_risk).can_be_kept:
        return rounds.solve(season, ADDS_NO_RISK)
    return search_season(season, recipe.max_risk, recipe.effort, progress, is_compared).policy


def _find_at_kept_penalty(
    recipe: Recipe, start: SeasonStart, limit: float, progress: Progress | None, found: FoundInOrder
) -> Policy:
    """The policy at the penalty that the limit implied at the start, with no offer today that itself breaks it."""

    def solve(season: RoundsProblem, key: str, report: Progress) -> Policy:
        return find_policy(Recipe(season, key, recipe.effort), report, found)

    season = at_kept_penalty(recipe.season, start.season, limit, stage(progress, 0, 0.4), found)
    policy = solve(season, recipe.key, stage(progress, 0.4, 0.7))
    if start.is_today and not season.not_yet and policy.chance_over > limit * ROUNDING:
        # The penalty was found for the plan in order, in a season that this one may differ from.
        season = at_kept_penalty(season, season, limit, stage(progress, 0.7, 0.8), found)
        policy = solve(season, IN_ORDER, stage(progress, 0.8, 0.9))
    first = cut_to_limit(season.problem, policy.first, limit)
    if first == policy.first:
        return policy
    return solve(starting_with(season, first, policy.placed), recipe.key, stage(progress, 0.9))


def at_kept_penalty(
    season: RoundsProblem,
    start: RoundsProblem,
    limit: float,
    progress: Progress | None = None,
    found: FoundInOrder | None = None,
) -> RoundsProblem:
    """The season at the penalty that a `limit` on risk implies for the one that is its `start`.

    Args:
        found: The search for that penalty plans the start in order. If the season is its own start, the plan goes here.
    """

    def keep(priced: RoundsProblem, policy: Policy) -> None:
        if found and season == start:
            found.find(Recipe(priced, IN_ORDER, 1.0), lambda: policy)

    return season.replace(problem=with_penalty(season.problem, penalty_to_keep(start, limit, progress, keep)))


def cut_to_limit(problem: Problem, first: tuple[int, ...], limit: float) -> tuple[int, ...]:
    """These offers, without the last of the new ones if the risk would be above the `limit` even with no more."""
    excess = find_excess(problem, first, lambda people: risk_of(problem, people) <= limit * ROUNDING)
    return tuple(index for index in first if index not in excess)


def offers_in_order(recipe: Recipe) -> tuple[int, ...]:
    """Who holds an offer after the first round of the plan in order, without the work of scoring the season."""
    season = recipe.season
    if recipe.max_risk is not None:
        assert recipe.start
        season = at_kept_penalty(season, recipe.start.season, recipe.max_risk)
    driver = Driver(season)
    first = choose_first_round(driver.job, driver.allow(IN_ORDER, None))
    return first if recipe.max_risk is None else cut_to_limit(season.problem, first, recipe.max_risk)


def once_sent(season: RoundsProblem, first: Collection[int]) -> RoundsProblem:
    """The season once exactly these offers are out. If they break the limit on offers or the budget, nobody follows."""
    problem = season.problem
    sent = starting_with(season, first)
    if (sent.problem.max_offers, sent.problem.budget) == (problem.max_offers, problem.budget):
        return sent
    return sent.replace(problem=sent.problem.replace(never=set(range(len(problem))) - set(first)))

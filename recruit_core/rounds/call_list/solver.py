"""Search for the order, then fit the cut-offs to it."""

from dataclasses import replace

import numpy as np

from recruit_core import checks, offers
from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.rounds.call_list.by_area.search import area_lists
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.call_list.search import search_list
from recruit_core.rounds.parameters import DEFAULTS, ListParameters, Parameters
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, policy_of
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.problem import RoundsProblem, first_batch
from recruit_core.rounds.replan import is_one_batch, one_batch


def call_list(
    season: RoundsProblem, effort: float = 1.0, progress: Progress | None = None, params: Parameters = DEFAULTS
) -> Policy:
    """`effort` multiplies the counted work of the search. With 0, the best of a few simple orders is taken."""
    effort = checks.amount(effort, "The effort")
    if is_one_batch(season):
        return one_batch(season, offers.solve(first_batch(season), effort=effort, progress=progress).selected)
    pool, rate = Pool.of(season).worth_asking(), season.answer_rate
    if pool.has_area_costs and len(pool):
        lists = area_lists(season.problem, pool, effort, params, stage(progress, 0, 0.8))
        policy = policy_of(season, play(lists.pool, lists, params.play))
        stage(progress)(1.0)
        return policy
    in_batch = np.isin(pool.people, offers.solve(first_batch(season), effort=0).selected)
    starts = [np.argsort(~in_batch, kind="stable")]
    powers = (1.0,) if rate == 1 or not effort else params.lists.late_powers
    rules = []
    for done, power in enumerate(powers):
        report = stage(progress, 0.8 * done / len(powers), 0.8 * (done + 1) / len(powers))
        order, first = search_list(pool, starts, rate**power, effort / len(powers), params.lists, report)
        rules.append(
            ListRule(pool.take(_within_reach(pool, order, first, params.lists)), first, rate**power, params.lists)
        )
        starts = [starts[0], order]
    # The trials have a seed of their own, so that picking the luckiest does not flatter the stated utility.
    trial = replace(params.play, most_states=params.lists.trials, samples=params.lists.trials, seed=1)
    rule = rules[0] if len(rules) == 1 else max(rules, key=lambda rule: play(rule.pool, rule, trial).utility)
    policy = policy_of(season, play(rule.pool, rule, params.play))
    stage(progress)(1.0)
    return policy


def _within_reach(pool: Pool, order: Indices, first: int, params: ListParameters) -> Indices:
    """The list ends far beyond what an unlucky season reaches, and after all who are worth any penalty."""
    seats, top = max(pool.seats, 0), pool.top_count()
    chances = pool.yearly.in_a_lean_year(params.lean_year)[min(1, pool.rounds - 1), order]
    enough = int(np.searchsorted(np.cumsum(chances), seats + min(seats, 16 * np.sqrt(seats)) + 10))
    worth_any = np.flatnonzero(pool.values[order] > pool.slope(top)).max(initial=-1) + 1
    return order[: max(enough, worth_any, first + 40)]

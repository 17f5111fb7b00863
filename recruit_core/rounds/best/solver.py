"""Solve exactly if the states are few enough. Otherwise take the best of the other methods, and bound the rest."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import takewhile

import numpy as np

from recruit_core import checks, offers
from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.rounds.best.decomposition import split_bound
from recruit_core.rounds.best.dynamic_programme import optimal_rule
from recruit_core.rounds.best.foresight import ForesightBound, year_by_year
from recruit_core.rounds.best.sizes import fits
from recruit_core.rounds.best.subgradient import LagrangianBound
from recruit_core.rounds.call_list import call_list
from recruit_core.rounds.call_list.by_area.rule import AreaListsRule
from recruit_core.rounds.each_area import each_area
from recruit_core.rounds.parameters import DEFAULTS, Parameters
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, bounded, policy_of
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.problem import RoundsProblem, first_batch
from recruit_core.rounds.ranking_rules import cautious, fill_seats, one_per_seat
from recruit_core.rounds.replan import is_one_batch, one_batch, replan

_PROMPT_BOUND = "The margin holds even against a season with prompt replies, so the real one is probably much smaller."


def best(
    season: RoundsProblem,
    effort: float = 1.0,
    progress: Progress | None = None,
    params: Parameters = DEFAULTS,
    others: Mapping[str, Policy] | None = None,
) -> Policy:
    """The optimal policy, with `proven_optimal`, or else a strong one with an `upper_bound` on all others.

    `effort` multiplies the counted work allowed. `others` are the other methods' policies, if they are at hand.
    """
    effort = checks.amount(effort, "The effort")
    if is_one_batch(season):
        return _best_batch(season, effort, progress)
    everyone = Pool.of(season)
    pool = everyone.worth_asking()
    # Under a swing, someone who is not worth their seat may be worth their news, so a proof needs everyone.
    if fits(needed := everyone if pool.swings else pool, max(effort, 1), params.exact):
        return _optimal(season, needed, params, stage(progress))

    others = others or {}
    policy = others.get("call-list") or call_list(season, effort, stage(progress, 0, 0.4), params)
    if not effort or policy.proven_optimal:
        return policy
    listed = policy
    policy = _exact_among_likeliest(season, pool, listed, params) or listed
    if pool.swings:
        policy = max(policy, _exact_but_for_the_swing(season, pool, listed, params) or policy, key=_surely)
    for key, rule in (("one-per-seat", one_per_seat), ("fill-seats", fill_seats), ("cautious", cautious)):
        policy = max(policy, others.get(key) or rule(season), key=_surely)
    if pool.areas:
        policy = max(policy, others.get("each-area") or each_area(season), key=_surely)
    report = stage(progress, 0.45, 0.95)
    if isinstance(listed._rule, AreaListsRule):
        bound = split_bound(pool, listed, listed._rule.terms, effort, params, report)
        if "replan" in others or len(pool) <= params.areas.most_for_replan:
            policy = _or_replanned(season, policy, _first_batch(season, others), others)
    else:
        search = (effort, params.bound, report)
        relaxation = (
            ForesightBound(pool, year_by_year(policy), *search)
            if pool.swings
            else LagrangianBound(pool, policy, *search).best
        )
        # Scoring `replan` takes a search in every state. Most often its first round alone rules it out.
        bound, first = relaxation.bound, _first_batch(season, others)
        if relaxation.starting_with(first) > policy.utility:
            policy = _or_replanned(season, policy, first, others)
    stage(progress)(1.0)
    policy = bounded(policy, bound)
    loose = season.answer_rate < 1 and not policy.proven_optimal
    return replace(policy, notes=(*policy.notes, _PROMPT_BOUND)) if loose else policy


def _first_batch(season: RoundsProblem, others: Mapping[str, Policy]) -> tuple[int, ...]:
    return others["replan"].first if "replan" in others else offers.solve(first_batch(season)).selected


def _or_replanned(
    season: RoundsProblem, policy: Policy, first: tuple[int, ...], others: Mapping[str, Policy]
) -> Policy:
    if season.problem.swing:
        # `replan` does not learn the year, so its later rounds can do harm.
        policy = max(policy, one_batch(season, first), key=_surely)
    return max(policy, others.get("replan") or replan(season, first), key=_surely)


def _best_batch(season: RoundsProblem, effort: float, progress: Progress | None) -> Policy:
    slate = offers.solve(first_batch(season), effort=effort, progress=progress)
    policy, bound = one_batch(season, slate.selected), np.inf if slate.upper_bound is None else slate.upper_bound
    if season.problem.swing and not policy.error:
        # The two scores are averages over different years, so their last digits differ. The gap carries over.
        bound = policy.utility + (bound - slate.utility)
    return bounded(policy, bound)


def _surely(policy: Policy) -> float:
    """A lucky sample must not win."""
    return policy.utility - 3 * policy.error


def _optimal(season: RoundsProblem, pool: Pool, params: Parameters, progress: Progress) -> Policy:
    rule = optimal_rule(pool, progress)
    played = play(rule.pool, rule, replace(params.play, most_states=params.exact.most_states))
    return bounded(policy_of(season, played), rule.utility)


def _exact_among_likeliest(season: RoundsProblem, pool: Pool, listed: Policy, params: Parameters) -> Policy | None:
    """The optimal policy among as many as can be solved, if the list calls few others and it clearly does better."""
    if (core := _core(pool, listed, params)) is None:
        return None
    rule = optimal_rule(pool.take(core))
    if not _displaces(rule.utility, listed, params):
        return None
    return policy_of(season, play(rule.pool, rule, params.play))


def _exact_but_for_the_swing(season: RoundsProblem, pool: Pool, listed: Policy, params: Parameters) -> Policy | None:
    """The same for a planner who overlooks the swing, and so can solve among more people. It is scored under it."""
    plain = pool.without_swing()
    core = np.arange(len(pool)) if fits(plain, 1, params.exact) else _core(plain, listed, params)
    if core is None:
        return None
    policy = policy_of(season, play(pool.take(core), optimal_rule(plain.take(core)), params.play))
    return policy if _displaces(_surely(policy), listed, params) else None


def _core(pool: Pool, listed: Policy, params: Parameters) -> Indices | None:
    calls = np.array(listed.call_chances)[pool.people]
    likeliest = np.argsort(-calls, kind="stable")
    cores = (np.sort(likeliest[:size]) for size in range(pool.pinned + 1, len(pool) + 1))
    fitting = list(takewhile(lambda core: fits(pool.take(core), params.exact.core_share, params.exact), cores))
    if not fitting or calls[likeliest[len(fitting[-1]) :]].sum() > params.exact.most_calls_outside:
        return None
    return fitting[-1]


def _displaces(utility: float, listed: Policy, params: Parameters) -> bool:
    return utility > listed.utility + params.exact.least_gain * abs(listed.expected_value)

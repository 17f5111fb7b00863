"""A policy over rounds that keeps the chance of going over within a limit (docs/rounds.md, "A limit on risk")."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from recruit_core import checks, offers
from recruit_core.methods import Progress, stage
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import ROUNDING, check_limit, other_costs, with_penalty
from recruit_core.offers.searching import TIE, top_score
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.area_search import suggest_terms
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.exact.sizes import fits
from recruit_core.rounds.last_round import fit_last_round
from recruit_core.rounds.normal_rule import NormalRule, usual_ranking
from recruit_core.rounds.outcome import Play
from recruit_core.rounds.parameters import DEFAULTS, Parameters
from recruit_core.rounds.playing import can_afford, play
from recruit_core.rounds.policy import Policy, make_policy, tighten_bound
from recruit_core.rounds.problem import RoundsProblem, first_batch, is_one_batch
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.states import Rule
from recruit_core.rounds.table import run_every_method
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget, never_back

_Plan = TypeVar("_Plan", Policy, Play)


@dataclass(frozen=True)
class SeasonRiskAnswer:
    """A `policy` whose chance of going over is at most `limit`, and the `season` for which it is scored.

    That is the given season with the penalty for an extra person that the limit implies. The policy's utility, bound
    and proof speak of that penalty, not of the limit; it may give up some utility there to make more of the limit.
    `compared` is `rounds.compare` for that season, if it was asked for.
    """

    limit: float
    season: RoundsProblem
    policy: Policy
    compared: Mapping[str, Policy] = field(default_factory=dict, repr=False, compare=False, kw_only=True)


def season_within_risk(
    season: RoundsProblem, limit: float, *, effort: float = 1.0, progress: Progress | None = None, compare: bool = False
) -> SeasonRiskAnswer:
    """The policy of highest worth that was found with P(N > M) ≤ `limit`, and never worse than the best single batch.

    Worth is expected value, less the expected cost of empty seats if the loss is two-sided. The season's own penalty
    for an extra person is not used. A simulated chance must keep the limit by two standard errors. Raises
    `NotApplicable` only if those who must be in break the limit by themselves. `compare` also runs every method at
    the implied penalty, which shares most of its work with the search.

    >>> from recruit_core import Problem, analysis, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20), rounds=2)
    >>> policy = analysis.season_within_risk(season, 0.25).policy
    >>> policy.first, policy.expected_value, policy.chance_over
    ((0, 1), 11.0, 0.25)
    """
    return search_season(season, limit, effort, progress, compare)


def search_season(
    season: RoundsProblem,
    limit: float,
    effort: float,
    progress: Progress | None,
    compare: bool,
    early: Callable[[Policy], None] | None = None,
    params: Parameters = DEFAULTS,
) -> SeasonRiskAnswer:
    """`season_within_risk`, which also gives the quick search's policy to `early`, if that keeps the limit."""
    check_limit(season.problem, limit)
    progress = never_back(progress)
    search = _RiskSearch(Driver(season, effort, params), limit)
    quick = search.find_penalty(stage(progress, 0, 0.2))
    penalty = next(iter(quick))
    if early and search.keeps_limit(quick[penalty]):
        early(quick[penalty])

    driver = Driver(search.season_at(penalty), effort, params)
    job = driver.job
    solving = stage(progress, 0.2, 0.6)
    compared = run_every_method(driver, solving) if compare else {}
    best = driver.plan("best", None if compare else solving)
    found = [best] if search.keeps_limit(best) else []

    batch_effort = job.limit_batch_effort(job.effort)
    slate = slate_within_risk(first_batch(season), limit, effort=batch_effort, progress=stage(progress, 0.6, 0.68))
    # The slate's own chance of going over is the one that was held to the limit, to the last digit.
    scored = replace(offers.evaluate(job.season.problem, slate.selected), chance_over=slate.chance_over)
    found.append(plan_one_batch(job, scored, driver.allow("one batch", stage(progress, 0.68, 0.7))))

    if not is_one_batch(season):
        starts = {best.first: (penalty, best)}
        for quick_penalty, policy in quick.items():
            if not best.error and len(policy.first) <= params.risk.most_in_first:
                starts.setdefault(policy.first, (quick_penalty, policy))
        budget = driver.allow("refits", stage(progress, 0.7))
        for done, (start_penalty, policy) in enumerate(starts.values()):
            found += search.refit(policy, start_penalty, job, budget.part(1 / (len(starts) - done)))
    progress(1.0)

    deviations = params.risk.deviations
    worths = [one.expected_value - other_costs(job.season.problem, one) - deviations * one.error for one in found]
    chosen = found[int(np.argmax(np.array(worths) >= max(worths) - TIE * search.scale))]
    return SeasonRiskAnswer(limit, job.season, tighten_bound(chosen, best.upper_bound), compared=compared)


class _RiskSearch:
    """The searches for the penalty at which a plan for the driver's season just keeps the `limit`."""

    def __init__(self, driver: Driver, limit: float) -> None:
        self._driver = driver
        self._season = driver.job.season
        self._limit = limit
        self._params = driver.job.params
        self.scale = top_score(self._season.problem) + self._season.problem.shortfall_penalty

    def season_at(self, penalty: float) -> RoundsProblem:
        """The season with this penalty for an extra person."""
        return self._season.replace(problem=with_penalty(self._season.problem, penalty))

    def keeps_limit(self, plan: Policy | Play) -> bool:
        """A simulated plan must keep it by some standard errors."""
        return self._risk(plan) <= self._limit * ROUNDING

    def find_penalty(self, progress: Progress) -> dict[float, Policy]:
        """The best policies at effort 0 that are next to the limit, by penalty: the one that keeps it first."""
        risk = self._params.risk
        quick_play = replace(self._params.play, most_states=risk.quick_states, seasons=risk.quick_seasons)

        def plan(penalty: float, budget: WorkBudget) -> Policy:
            params = replace(self._params, work=budget.allowed, play=quick_play)
            return Driver(self.season_at(penalty), 0, params, budget).plan("best", budget.report)

        # At the margin, the last offer's score pays for the penalty times the chance that the seats are full.
        guess = self.scale * max(risk.first_guess / self._limit, 1)
        return self._bracket(guess, plan, risk.steps, self._driver.allow("search for a penalty", progress))

    def refit(self, policy: Policy, penalty: float, job: Job, budget: WorkBudget) -> list[Policy]:
        """Policies within the limit that have this one's first round, with later rounds planned for nearby penalties.

        Args:
            job: The season for which they are scored.
        """

        def plan(penalty: float, budget: WorkBudget) -> Play:
            rule = _refit_rule(policy, self.season_at(penalty), self._params, budget)
            return play(rule, budget.part(1), self._params.play, replace(rule.model, costs=job.model.costs))

        plays = list(self._bracket(penalty, plan, self._params.risk.refits, budget.part(0.8)).values())
        for played in [played for played in plays if not played.error]:
            with suppress(OutOfWork):
                fitted = fit_last_round(played, self._limit * ROUNDING, self._params.risk, budget)
                if fitted:
                    plays.append(fitted)
        return [make_policy(job, played) for played in plays if self.keeps_limit(played)]

    def _bracket(
        self, penalty: float, plan: Callable[[float, WorkBudget], _Plan], steps: int, budget: WorkBudget
    ) -> dict[float, _Plan]:
        """The plans next to the limit, by penalty: the one that keeps it first. Either may be missing.

        It is the secant method on the logarithms of penalty and risk, which lie roughly on a line.
        """
        params = self._params.risk
        ends: dict[bool, tuple[float, _Plan]] = {}
        for step in range(steps):
            penalty = min(float(f"{penalty:.3g}"), checks.LARGEST)
            found = plan(penalty, budget.part(1 / (steps - step)))
            is_kept = self.keeps_limit(found)
            ends[is_kept] = penalty, found
            is_close = self._risk(found) + found.chance_over_error >= params.close_enough * self._limit
            if is_kept and (is_close or not penalty):
                break
            if params.deviations * found.chance_over_error > self._limit > 4 * found.chance_over:
                # The sample is too small to show that so low a limit is kept, and no penalty will mend that.
                break
            if len(ends) == 2:
                high, safe = ends[True]
                low, bold = ends[False]
                low = max(low, high / 4)
                if high < low * params.narrowest:
                    break
                above = self._log_excess(bold)
                penalty = low * (high / low) ** float(np.clip(above / (above - self._log_excess(safe)), 0.2, 0.8))
            elif is_kept and penalty < self.scale:
                penalty = 0.0
            else:
                leap = min(max(abs(self._log_excess(found)), 0.02 * 4**step), 1.0 + step)
                penalty = (penalty or self.scale) * math.exp(-leap if is_kept else leap)
        return dict(ends[side] for side in (True, False) if side in ends)

    def _risk(self, plan: Policy | Play) -> float:
        return plan.chance_over + self._params.risk.deviations * plan.chance_over_error

    def _log_excess(self, plan: Policy | Play) -> float:
        """The logarithm of the plan's risk over the middle of the range that counts as close enough."""
        aim = self._limit * (1 + self._params.risk.close_enough) / 2
        return math.log(max(self._risk(plan) / aim, 0.1))


def _refit_rule(policy: Policy, season: RoundsProblem, params: Parameters, budget: WorkBudget) -> Rule:
    """The policy's first round, and then a rule like its own for a `season` that differs only in its penalty."""
    known = policy._rule
    model = policy._model
    if not isinstance(known, ListRule | AreaListsRule):
        model = model.take(np.argsort(-np.array(policy.call_chances)[model.people].round(9), kind="stable"))
    costs = season.problem.costs(len(season) + 1)[len(model.sure) :]
    model = replace(model.starting_with(policy.first), costs=costs, marks_refusals=False)
    if isinstance(known, NormalRule):
        return NormalRule(model, known.ranking, known.caution)
    if isinstance(known, OptimalRule) and fits(model, params.exact.work):
        return OptimalRule(model, budget.part(0.5))
    rule: Rule
    if not model.has_area_costs:
        carry_on = known.carry_on if isinstance(known, ListRule) else model.answer_rate
        rule = ListRule(model, model.pinned, carry_on, params.lists)
    elif isinstance(known, AreaListsRule):
        rule = AreaListsRule(model, known.terms)
    else:
        rule = AreaListsRule(model, suggest_terms(season.problem, offers.evaluate(season.problem, policy.first), model))
    if can_afford(rule, budget.left):
        return rule
    return NormalRule(model, usual_ranking(model), params.lists.cautions[0])

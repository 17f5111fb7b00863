"""A policy over rounds that keeps the chance of going over within a limit (docs/rounds.md, "A limit on risk")."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from recruit_core import offers
from recruit_core.arrays import Floats
from recruit_core.errors import InvalidInput
from recruit_core.methods import Progress, stage
from recruit_core.offers.problem import IN_ORDER, has_choice
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import ROUNDING, check_limit, with_penalty
from recruit_core.offers.searching import TIE
from recruit_core.offers.slate import area_penalties
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.area_search import suggest_terms
from recruit_core.rounds.call_list.paced_rule import PacedRule
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.exact.sizes import fits
from recruit_core.rounds.last_round import fit_last_round
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import NormalRule, usual_ranking
from recruit_core.rounds.outcome import Play
from recruit_core.rounds.parameters import DEFAULTS, Parameters
from recruit_core.rounds.penalty_search import PenaltySearch
from recruit_core.rounds.placing.search import search_rule
from recruit_core.rounds.playing import can_afford, play
from recruit_core.rounds.policy import Policy, make_policy, tighten_bound
from recruit_core.rounds.problem import RoundsProblem, first_batch, is_one_batch, starting_with
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.states import Rule
from recruit_core.rounds.table import run_every_method
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget, never_back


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
    season: RoundsProblem,
    limit: float,
    *,
    method: str = "best",
    effort: float = 1.0,
    progress: Progress | None = None,
    compare: bool = False,
) -> SeasonRiskAnswer:
    """The policy of highest worth that was found with P(N > M) ≤ `limit`, and never worse than the best single batch.

    Worth is expected value, less the expected cost of empty seats if the loss is two-sided. The season's own penalty
    for an extra person is not used. A simulated chance must keep the limit by two standard errors. Raises
    `NotApplicable` only if those who must be in break the limit by themselves. `compare` also runs every method at
    the implied penalty, which shares most of its work with the search.

    With the `method` "in-order", only policies and batches that keep the committee's order are considered.

    >>> from recruit_core import Problem, analysis, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20), rounds=2)
    >>> policy = analysis.season_within_risk(season, 0.25).policy
    >>> policy.first, policy.expected_value, policy.chance_over
    ((0, 1), 11.0, 0.25)
    """
    return search_season(season, limit, effort, progress, compare, method=method)


def search_season(
    season: RoundsProblem,
    limit: float,
    effort: float,
    progress: Progress | None,
    compare: bool,
    early: Callable[[Policy], None] | None = None,
    params: Parameters = DEFAULTS,
    *,
    method: str = "best",
) -> SeasonRiskAnswer:
    """`season_within_risk`, which also gives `early` a first policy that keeps the limit, if more work is to follow."""
    if method not in ("best", IN_ORDER):
        raise InvalidInput(f"The method {method!r} cannot keep a limit on risk. Choose one of: best, {IN_ORDER}.")
    check_limit(season.problem, limit)
    search = _search_in_order if method == IN_ORDER else _search_all_policies
    return search(Driver(season, effort, params), limit, never_back(progress), compare, early)


def _search_in_order(
    driver: Driver, limit: float, progress: Progress, compare: bool, early: Callable[[Policy], None] | None
) -> SeasonRiskAnswer:
    job = driver.job
    season, policy = driver.keep_order_within(limit, stage(progress, 0, 0.3 if compare else 1))
    compared = {}
    if compare:
        if early:
            early(policy)
        compared = run_every_method(Driver(season, job.effort, job.params), stage(progress, 0.3))
    progress(1.0)
    return SeasonRiskAnswer(limit, season, policy, compared=compared)


def _search_all_policies(
    given: Driver, limit: float, progress: Progress, compare: bool, early: Callable[[Policy], None] | None
) -> SeasonRiskAnswer:
    season = given.job.season
    params = given.job.params
    search = _RiskSearch(given, limit)
    quick = search.find_penalty(stage(progress, 0, 0.2))
    penalty = next(iter(quick))
    if early and search.keeps_limit(quick[penalty]):
        early(quick[penalty])

    driver = Driver(search.season_at(penalty), given.job.effort, params)
    job = driver.job
    solving = stage(progress, 0.2, 0.6)
    compared = run_every_method(driver, solving) if compare else {}
    best = driver.plan("best", None if compare else solving)
    found = [best] if search.keeps_limit(best) else []

    batch_effort = job.limit_batch_effort(job.effort)
    slate = slate_within_risk(first_batch(season), limit, effort=batch_effort, progress=stage(progress, 0.6, 0.68))
    # The slate's own chance of going over is the one that was held to the limit, to the last digit.
    scored = replace(offers.evaluate(job.season.problem, slate.selected, slate.placed), chance_over=slate.chance_over)
    found.append(plan_one_batch(job, scored, driver.allow("one batch", stage(progress, 0.68, 0.7))))

    if not is_one_batch(season):
        starts = {best.first: (penalty, best)}
        for quick_penalty, policy in quick.items():
            if not best.error and len(policy.first) <= params.risk.most_in_first:
                starts.setdefault(policy.first, (quick_penalty, policy))
        budget = driver.allow("refits", stage(progress, 0.7, 0.9))
        for done, (start_penalty, policy) in enumerate(starts.values()):
            found += search.refit(policy, start_penalty, job, budget.part(1 / (len(starts) - done)))
    chosen = found[search.find_worthiest(found)]
    if job.effort and not is_one_batch(season):
        _, in_order = given.keep_order_within(limit, stage(progress, 0.9))
        if search.worth(in_order) > search.worth(chosen) + TIE * search.scale:
            chosen = _score_for(job, in_order)
    progress(1.0)
    priced = given.job.given.replace(problem=with_penalty(given.job.given.problem, penalty))
    return SeasonRiskAnswer(limit, priced, tighten_bound(chosen, best.upper_bound), compared=compared)


def _score_for(job: Job, policy: Policy) -> Policy:
    """The policy with its figures for the job's season, which differs from its own only in the penalty."""
    problem = job.season.problem
    penalty = float(problem.costs(len(policy.size_pmf) - 1) @ policy.size_pmf) + area_penalties(policy.areas)
    model = replace(policy._model, costs=_costs_in(job.season, policy._model))
    rescored = replace(policy, utility=policy.expected_value - penalty, expected_penalty=penalty, _model=model)
    return replace(rescored, upper_bound=np.inf, proven_optimal=False)


def _costs_in(season: RoundsProblem, model: SeasonModel) -> Floats:
    """The model's costs in a season that has another penalty."""
    return season.problem.costs(len(season) + 1)[len(model.sure) :]


class _RiskSearch(PenaltySearch):
    """The searches for the penalty at which a plan of any kind for the driver's season just keeps the `limit`."""

    def __init__(self, driver: Driver, limit: float) -> None:
        super().__init__(driver.job.season, limit, driver.job.params.risk)
        self._driver = driver

    def find_penalty(self, progress: Progress) -> dict[float, Policy]:
        """The best policies at effort 0 that are next to the limit, by penalty: the one that keeps it first."""
        usual = self._driver.job.params

        def plan(penalty: float, budget: WorkBudget) -> Policy:
            params = replace(usual, work=budget.allowed, play=usual.quick_play)
            return Driver(self.season_at(penalty), 0, params, budget).plan("best", budget.report)

        budget = self._driver.allow("search for a penalty", progress)
        return self.bracket(self.first_guess, plan, usual.risk.steps, budget)

    def refit(self, policy: Policy, penalty: float, job: Job, budget: WorkBudget) -> list[Policy]:
        """Policies within the limit that have this one's first round, with later rounds planned for nearby penalties.

        Args:
            job: The season for which they are scored.
        """
        params = job.params

        def plan(penalty: float, budget: WorkBudget) -> Play:
            rule = _refit_rule(policy, self.season_at(penalty), params, budget)
            return play(rule, budget.part(1), params.play, replace(rule.model, costs=_costs_in(job.season, rule.model)))

        plays = list(self.bracket(penalty, plan, params.risk.refits, budget.part(0.8)).values())
        for played in [played for played in plays if not played.error]:
            with suppress(OutOfWork):
                fitted = fit_last_round(played, self.limit * ROUNDING, params.risk, budget)
                if fitted:
                    plays.append(fitted)
        return [make_policy(job, played) for played in plays if self.keeps_limit(played)]


def _refit_rule(policy: Policy, season: RoundsProblem, params: Parameters, budget: WorkBudget) -> Rule:
    """The policy's first round, and then a rule like its own for a `season` that differs only in its penalty."""
    known = policy._rule
    model = policy._model
    if has_choice(season.problem):
        sent = SeasonModel.of(starting_with(season, policy.first, policy.placed)).without_low_scores()
        if isinstance(known, OptimalRule) and fits(sent, params.exact.work):
            return OptimalRule(sent, budget.part(0.5))
        return search_rule(sent, 0, params, budget)
    if not isinstance(known, ListRule | PacedRule | AreaListsRule):
        model = model.take(np.argsort(-np.array(policy.call_chances)[model.people].round(9), kind="stable"))
    model = replace(model.starting_with(policy.first), costs=_costs_in(season, model), marks_refusals=False)
    if isinstance(known, NormalRule):
        return NormalRule(model, known.ranking, known.caution)
    if isinstance(known, OptimalRule) and fits(model, params.exact.work):
        return OptimalRule(model, budget.part(0.5))
    rule: Rule
    if isinstance(known, PacedRule):
        rule = PacedRule(model, params.pace)
    elif not model.has_area_costs:
        carry_on = known.carry_on if isinstance(known, ListRule) else model.answer_rate
        rule = ListRule(model, model.pinned, carry_on, params.lists)
    elif isinstance(known, AreaListsRule):
        rule = AreaListsRule(model, known.terms)
    else:
        rule = AreaListsRule(model, suggest_terms(season.problem, offers.evaluate(season.problem, policy.first), model))
    if can_afford(rule, budget.left):
        return rule
    return NormalRule(model, usual_ranking(model), params.lists.cautions[0])

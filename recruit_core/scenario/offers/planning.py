"""From a scenario to its plan. A single batch and a season take the same path, each with its own solver."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from recruit_core import checks
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers import Slate
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.problem import first_batch
from recruit_core.scenario.model import OWN, Scenario, check_scenario
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.risk_limit import RiskLimit, choose_leader, score_by_worth
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.slate import PlannedSlate
from recruit_core.scenario.offers.solvers import BATCH, METHOD_KEYS, SEASON, SearchOptions, Solver, explain_other_family


def make_plan(scenario: Scenario, progress: Progress | None = None) -> Plan:
    """Run every method that applies or, if `scenario.compare` is false, the chosen one alone.

    With several rounds the methods are those of `rounds`. A slate's `selected` is then everyone who holds an offer
    once this round is out, and its figures are the whole season's. With a `max_risk`, the best is the worthiest
    within that limit, and the other methods choose at the penalty that it implies.

    >>> from recruit_core.scenario import Scenario, make_plan
    >>> make_plan(Scenario.for_sample().with_settings(max_offers=5)).headline
    'Make 5 offers.'
    >>> make_plan(Scenario.for_sample().with_settings(rounds=3, one_per_seat=True)).headline
    'Make 4 offers now.'
    """
    check_scenario(scenario)
    return plan_with(SEASON if is_season(scenario.settings) else BATCH, scenario, progress)


def plan_for(scenario: Scenario, made: Plan | None) -> Plan:
    """The plan that a caller has `made` already for this scenario, or else a new one."""
    check_scenario(scenario)
    if made is None:
        return make_plan(scenario)
    checks.instance(made, Plan, "The plan", "To save a workbook, write the bytes that are returned to a file.")
    return replace(made, scenario=scenario)


def batch_plan(scenario: Scenario, progress: Progress | None = None) -> Plan:
    """Plan the round under way as if it were the last. One that is sent holds just the offers that are out."""
    return plan_with(BATCH, scenario, progress)


def plan_with(
    solver: Solver, scenario: Scenario, progress: Progress | None = None, early: Callable[[Plan], None] | None = None
) -> Plan:
    """Plan a scenario with one family of methods.

    Args:
        early: May be given a first plan, long before the last. That has one method and no proof, and keeps any limit.
    """
    season = rounds_left(scenario.settings, problem_to_plan(scenario))
    if solver == BATCH:
        season = RoundsProblem(first_batch(season), 1)
    _check_method(solver, scenario)

    def show_first_policy(policy: Policy) -> None:
        if early and scenario.method == "best":
            early(Plan(scenario, season.problem, {"best": PlannedSlate.of(policy)}, _solver=solver))

    search = SearchOptions(scenario.settings.effort, scenario.settings.max_risk, progress, show_first_policy)
    if search.max_risk is None:
        plan = _plan_by_penalty(solver, scenario, season, search)
    else:
        plan = _plan_within_risk(solver, scenario, season, RiskLimit.on(season.problem, search.max_risk), search)
    stage(progress)(1.0)
    if not room_of(plan).closed_by:
        return plan
    # No slate keeps a limit that the replies break, and the search left out the offers that declines could allow.
    unproven = {key: replace(slate, upper_bound=None, proven_optimal=False) for key, slate in plan.solved.items()}
    return replace(plan, solved=unproven)


def _plan_by_penalty(solver: Solver, scenario: Scenario, season: RoundsProblem, search: SearchOptions) -> Plan:
    if _wants_every_method(scenario):
        solved = {key: PlannedSlate.of(result) for key, result in solver.compare(season, search).items()}
    else:
        solved = {scenario.method: solver.run(season, scenario.method, search)}
    return Plan(scenario, season.problem, solved, _solver=solver)


def _plan_within_risk(
    solver: Solver, scenario: Scenario, season: RoundsProblem, limit: RiskLimit, search: SearchOptions
) -> Plan:
    # The other methods run even if only `best` is wanted, so that it is never behind one of them.
    runs_all = _wants_every_method(scenario) or scenario.method == "best"
    found = solver.keep_limit(season, limit, search.stage(0, 0.9), compare=runs_all)
    limit = found.limit
    if limit.penalty is None:
        # The limit is broken already, so every method does as the best does.
        skipped = solver.methods.skipped(solver.pose(season)) if _wants_every_method(scenario) else {}
        others = {key: found.best for key in solver.methods if key not in skipped}
    else:
        priced = season.replace(problem=with_penalty(season.problem, limit.penalty))
        results: Mapping[str, Slate | Policy]
        if runs_all:
            results = found.rivals or solver.run_rivals(priced, search.stage(0.9))
        else:
            results = {scenario.method: solver.run(priced, scenario.method, search.stage(0.9))}
        others = {key: score_by_worth(season.problem, result) for key, result in results.items()}
    leader = choose_leader(found.best, others.values(), limit)
    if leader is not found.best and solver == SEASON:
        limit = replace(limit, at_penalty=None)
    solved = {"best": leader, **others}
    if not _wants_every_method(scenario):
        solved = {scenario.method: solved[scenario.method]}
    return Plan(scenario, with_penalty(season.problem, 0.0), solved, limit=limit, _solver=solver)


def _wants_every_method(scenario: Scenario) -> bool:
    return scenario.compare or scenario.method == OWN


def _check_method(solver: Solver, scenario: Scenario) -> None:
    """Refuse to run alone a method that is unknown, or that belongs to the other family."""
    key = scenario.method
    if _wants_every_method(scenario):
        return
    if key not in solver.methods and key in METHOD_KEYS:
        raise NotApplicable(f"{key} does not apply. {explain_other_family(key)}")
    solver.methods.named(key)

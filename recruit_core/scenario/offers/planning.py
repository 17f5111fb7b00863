"""From a scenario to its plan. A single batch and a season take the same path, each with its own solver."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from recruit_core import checks
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers import Slate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.offers.risk.limit import least_risk, with_penalty
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.problem import first_batch
from recruit_core.rounds.work import never_back
from recruit_core.scenario.model import OWN, Scenario, check_scenario, with_method, without_own_slate
from recruit_core.scenario.offers.own_slate import wanted_method
from recruit_core.scenario.offers.plan import Plan, room_of, spans_rounds
from recruit_core.scenario.offers.policies import at_kept_penalty, cut_to_limit
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.risk_limit import RiskLimit, choose_leader, score_by_worth
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.slate import FoundInOrder, PlannedSlate
from recruit_core.scenario.offers.solvers import (
    BATCH,
    KNOW_THE_LIMIT,
    METHOD_KEYS,
    SEASON,
    SearchOptions,
    Solver,
    explain_other_family,
)
from recruit_core.scenario.offers.unsent import before_sending


def make_plan(scenario: Scenario, progress: Progress | None = None) -> Plan:
    """Run every method that applies or, if `scenario.compare` is false, the chosen one alone.

    With several rounds the methods are those of `rounds`. A slate's `selected` is then everyone who holds an offer
    once this round is out, and its figures are the whole season's. With a `max_risk`, `best` and `in-order` give
    their worthiest within that limit, and the other methods choose at the penalty that it implies.

    >>> from recruit_core.scenario import Scenario, make_plan
    >>> make_plan(Scenario.for_sample().with_settings(max_offers=5)).headline
    'Make 5 offers.'
    >>> make_plan(Scenario.for_sample().with_settings(rounds=3, one_per_seat=True)).headline
    'Make 4 offers now.'
    """
    check_scenario(scenario)
    return plan_with(solver_for(scenario), scenario, progress)


def solver_for(scenario: Scenario) -> Solver:
    """The family of methods that plans this scenario."""
    return SEASON if is_season(scenario.settings) else BATCH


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
    solver: Solver,
    scenario: Scenario,
    progress: Progress | None = None,
    early: Callable[[Plan], None] | None = None,
    found: FoundInOrder | None = None,
) -> Plan:
    """Plan a scenario with one family of methods.

    Args:
        early: If the best plan is the chosen one, this may be given a first one, long before the last. That has no
            proof, and keeps any limit.
        found: What this solver's searches in order have given so far. Any new result is added to it.
    """
    season = rounds_left(scenario, problem_to_plan(scenario))
    if solver == BATCH:
        season = RoundsProblem(first_batch(season), 1)
    _check_method(solver, scenario)

    def show_early(slate: PlannedSlate) -> None:
        is_as_sent = not scenario.settings.round_sent or slate.selected == season.problem.must
        if early and is_as_sent and wanted_method(scenario) == "best":
            shown = with_method(without_own_slate(scenario), "best")
            early(Plan(shown, season.problem, {"best": slate}, _solver=solver))

    search = SearchOptions.for_scenario(scenario, never_back(progress))
    search = replace(search, early=show_early, found=found or FoundInOrder())
    if unsent := before_sending(scenario, season):
        plan = _plan_as_before_sending(scenario, season, unsent, search)
    else:
        plan = _plan_afresh(solver, scenario, season, search)
    stage(progress)(1.0)
    if not room_of(plan).closed_by:
        return plan
    # No slate keeps a limit that the replies break, and the search left out the offers that declines could allow.
    unproven = {key: replace(slate, upper_bound=None, proven_optimal=False) for key, slate in plan.solved.items()}
    return replace(plan, solved=unproven)


def _plan_afresh(solver: Solver, scenario: Scenario, season: RoundsProblem, search: SearchOptions) -> Plan:
    if search.max_risk is not None:
        limit = RiskLimit.on(season.problem, search.max_risk)
        if search.start and solver == SEASON:
            return _plan_at_kept_penalty(scenario, season, replace(limit, start=search.start), search)
        return _plan_within_risk(solver, scenario, season, limit, search)
    if _wants_every_method(scenario):
        solved = solver.compare(season, search)
    else:
        solved = {scenario.method: solver.run(season, scenario.method, search)}
    return Plan(scenario, season.problem, solved, _solver=solver)


def _plan_at_kept_penalty(scenario: Scenario, season: RoundsProblem, limit: RiskLimit, search: SearchOptions) -> Plan:
    """A plan by date. Every method chooses at the penalty that the limit implied at the season's start."""
    assert limit.start
    priced = at_kept_penalty(season, limit.start.season, limit.most, search.stage(0, 0.2).progress, search.found)
    by_penalty = replace(search, max_risk=None, early=None)
    found: Mapping[str, Slate] = {}
    if scenario.method != IN_ORDER or _wants_every_method(scenario):
        found = _plan_afresh(SEASON, scenario, priced, by_penalty.stage(0.2, 0.8)).solved
    solved = {key: score_by_worth(season.problem, slate) for key, slate in found.items()}
    knowing = [key for key in KNOW_THE_LIMIT if key in solved] if solved else [IN_ORDER]
    for done, key in enumerate(knowing):
        if key not in solved or not _can_stand(solved[key], season, limit):
            solved[key] = SEASON.find_best(season, search.stage(0.8 + done / 10, 0.9 + done / 10), key)
    reached = 0.0 if limit.start.is_today else max((solved[key].chance_over for key in knowing), default=0.0)
    limit = replace(limit, penalty=priced.problem.penalty, reached=reached)
    if len(knowing) > 1:
        solved["best"] = choose_leader(solved["best"], [solved[IN_ORDER]], limit)
    return Plan(scenario, with_penalty(season.problem, 0.0), solved, limit=limit, _solver=SEASON)


def _can_stand(slate: PlannedSlate, season: RoundsProblem, limit: RiskLimit) -> bool:
    """Whether a method that was told the limit would have chosen this, as it did at the kept penalty alone."""
    if limit.start and limit.start.is_today and limit.broken_by(slate):
        return False
    return cut_to_limit(season.problem, slate.selected, limit.most) == slate.selected


def _plan_within_risk(
    solver: Solver, scenario: Scenario, season: RoundsProblem, limit: RiskLimit, search: SearchOptions
) -> Plan:
    unpenalised = with_penalty(season.problem, 0.0)
    if scenario.method == IN_ORDER and not _wants_every_method(scenario):
        solved = {IN_ORDER: solver.find_best(season, search, IN_ORDER)}
        return Plan(scenario, unpenalised, solved, limit=limit, _solver=solver)

    # The other methods run even if only `best` is wanted, so that it is never behind one of them.
    runs_all = _wants_every_method(scenario) or scenario.method == "best"
    others = {}
    if runs_all:
        others[IN_ORDER] = solver.find_best(season, search.stage(0, 0.15), IN_ORDER)
    found = solver.keep_limit(season, limit, search.stage(0.15, 0.9), compare=runs_all)
    limit = found.limit
    if limit.penalty is None:
        # The limit is broken already, so every method does as the best does.
        skipped = solver.methods.skipped(solver.pose(season)) if _wants_every_method(scenario) else {}
        rivals = {key: found.best for key in solver.methods if key not in skipped}
    elif runs_all:
        priced = season.replace(problem=with_penalty(season.problem, limit.penalty))
        results = found.rivals or solver.run_rivals(priced, search.stage(0.9))
        rivals = {key: score_by_worth(season.problem, result) for key, result in results.items()}
    else:
        rivals = {scenario.method: _run_beside_best(solver, season, scenario.method, limit, search.stage(0.9))}
    others |= {key: slate for key, slate in rivals.items() if key not in KNOW_THE_LIMIT}
    plan = _with_leader(Plan(scenario, unpenalised, {"best": found.best, **others}, limit=limit, _solver=solver))
    if _wants_every_method(scenario):
        return plan
    return replace(plan, solved={scenario.method: plan.solved[scenario.method]})


def _plan_as_before_sending(
    scenario: Scenario, season: RoundsProblem, unsent: RoundsProblem, search: SearchOptions
) -> Plan:
    """Marking offers as sent is no news, so each method that chose just those offers keeps the plan that it had."""
    before = _plan_afresh(SEASON, scenario, unsent, search.stage(0, 0.5))
    kept = {key: slate for key, slate in before.solved.items() if slate.selected == season.problem.must}
    changed = [key for key in before.solved if key not in kept]
    if changed and "best" not in kept:
        plan = _plan_afresh(SEASON, scenario, season, search.stage(0.5))
        return _with_leader(replace(plan, solved={**plan.solved, **kept}))
    limit = before.limit and replace(before.limit, least=least_risk(season.problem))
    solved = dict(before.solved)
    for done, key in enumerate(changed):
        part = search.stage(0.5).stage(done / len(changed), (done + 1) / len(changed))
        solved[key] = _run_beside_best(SEASON, season, key, limit, part)
    return replace(before, problem=before.problem.replace(must=season.problem.must), solved=solved, limit=limit)


def _run_beside_best(
    solver: Solver, season: RoundsProblem, key: str, limit: RiskLimit | None, search: SearchOptions
) -> PlannedSlate:
    """Run one of the other methods, once the search for the best has found the penalty that any `limit` implies."""
    if key == IN_ORDER:
        return solver.find_best(season, search, key)
    if limit is None or limit.penalty is None:
        return solver.run(season, key, search)
    priced = season.replace(problem=with_penalty(season.problem, limit.penalty))
    return score_by_worth(season.problem, solver.run(priced, key, search))


def _with_leader(plan: Plan) -> Plan:
    """The plan in which an unproven `best` has given way to any other method that is ahead of it within the limit."""
    slates = {key: PlannedSlate.of(slate) for key, slate in plan.solved.items()}
    if "best" not in slates:
        return plan
    leader = choose_leader(slates["best"], slates.values(), plan.limit)
    limit = plan.limit
    if limit and leader is not slates["best"] and spans_rounds(plan):
        limit = replace(limit, at_penalty=None)
    return replace(plan, solved=slates | {"best": leader}, limit=limit)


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

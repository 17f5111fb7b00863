"""From a scenario to its plan: one batch, or a season of several rounds."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from recruit_core import offers, rounds
from recruit_core.errors import NotApplicable
from recruit_core.methods import MethodTable, Progress, stage
from recruit_core.offers import Slate
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.table import all_but_best
from recruit_core.rounds.problem import first_batch
from recruit_core.rounds.table import WITH_AREAS, compare_with_early
from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.problem import problem_to_plan, season_problem
from recruit_core.scenario.offers.season.plan import SeasonPlan, other_family
from recruit_core.scenario.offers.season.slate import SeasonSlate
from recruit_core.scenario.offers.season.within_risk import season_and_rivals
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.within_risk import best_slate, by_worth, leading

P = TypeVar("P")
R = TypeVar("R")
AnyPlan = TypeVar("AnyPlan", bound=Plan)

METHOD_KEYS = list(dict.fromkeys([*offers.METHODS, *rounds.METHODS]))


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
    return season_plan(scenario, progress) if is_season(scenario.settings) else batch_plan(scenario, progress)


def season_plan(
    scenario: Scenario, progress: Progress | None = None, early: Callable[[Plan], None] | None = None
) -> SeasonPlan:
    """`early` may be given a first plan, long before the last. It has one method and no proof, and keeps any limit."""
    return _claims_checked(_searched_season(scenario, progress, early))


def _searched_season(scenario: Scenario, progress: Progress | None, early: Callable[[Plan], None] | None) -> SeasonPlan:
    season = season_problem(scenario)
    settings = scenario.settings

    def first_found(policy: rounds.Policy) -> None:
        if early and scenario.method == "best":
            early(SeasonPlan(scenario, season.problem, {"best": SeasonSlate.of(policy)}, season))

    if settings.max_risk is None:
        policies = _run(WITH_AREAS, season, scenario, progress, partial(compare_with_early, early=first_found))
        return SeasonPlan(scenario, season.problem, {key: SeasonSlate.of(one) for key, one in policies.items()}, season)
    _check_family(WITH_AREAS, scenario)
    best, limit, rivals = season_and_rivals(
        season, settings.max_risk, settings.effort, stage(progress, 0, 0.9), _runs_all(scenario), first_found
    )
    others = _stand_ins(WITH_AREAS, season, scenario, best)
    if limit.penalty is not None:
        priced = season.replace(problem=with_penalty(season.problem, limit.penalty))
        policies = dict(rivals) or _others(WITH_AREAS, priced, scenario, stage(progress, 0.9))
        policies.pop("best", None)
        others = {key: by_worth(season.problem, SeasonSlate.of(one)) for key, one in policies.items()}
    stage(progress)(1.0)
    if (leader := leading(best, others, limit)) is not best:
        limit = replace(limit, at_penalty=None)
    free = season.replace(problem=with_penalty(season.problem, 0.0))
    return SeasonPlan(scenario, free.problem, _wanted({"best": leader, **others}, scenario), free, limit=limit)


def batch_plan(scenario: Scenario, progress: Progress | None = None) -> Plan:
    """The round under way, planned as if it were the last. One that is sent holds just the offers that are out."""
    return _claims_checked(_searched_batch(scenario, progress))


def _searched_batch(scenario: Scenario, progress: Progress | None) -> Plan:
    settings = scenario.settings
    problem = first_batch(season_problem(scenario)) if is_season(settings) else problem_to_plan(scenario)
    if settings.max_risk is None:
        return Plan(scenario, problem, _run(offers.METHODS, problem, scenario, progress, offers.compare))
    _check_family(offers.METHODS, scenario)
    best, limit = best_slate(problem, settings.max_risk, settings.effort, stage(progress, 0, 0.9))
    others = _stand_ins(offers.METHODS, problem, scenario, best)
    if limit.penalty is not None:
        priced = with_penalty(problem, limit.penalty)
        slates = all_but_best(priced) if _runs_all(scenario) else _run(offers.METHODS, priced, scenario, progress)
        others = {key: by_worth(problem, slate) for key, slate in slates.items()}
    solved = _wanted({"best": leading(best, others, limit), **others}, scenario)
    return Plan(scenario, with_penalty(problem, 0.0), solved, limit=limit)


def _claims_checked(plan: AnyPlan) -> AnyPlan:
    """The plan without its proofs and bounds, if a broken limit allows no offer.

    No slate keeps that limit, and the search of a season left out the offers that declines could allow later.
    """
    if not room_of(plan).closed_by:
        return plan
    unproven = {key: replace(slate, upper_bound=None, proven_optimal=False) for key, slate in plan.solved.items()}
    return replace(plan, solved=unproven)


def _stand_ins(table: MethodTable[P, R], problem: P, scenario: Scenario, best: Slate) -> dict[str, Slate]:
    """Where the limit is broken already, every method does as the best does."""
    return {key: best for key in table if not (_wants_all(scenario) and table[key].why_not(problem))}


def _run(
    table: MethodTable[P, R],
    problem: P,
    scenario: Scenario,
    progress: Progress | None,
    compare: Callable[..., dict[str, R]] | None = None,
) -> dict[str, R]:
    _check_family(table, scenario)
    key = scenario.method
    options: dict[str, Any] = {"effort": scenario.settings.effort, "progress": progress}
    if _wants_all(scenario):
        return (compare or table.compare)(problem, **options)
    return {key: table.solve(problem, key, **table.named(key).own_options(options))}


def _others(table: MethodTable[P, R], problem: P, scenario: Scenario, progress: Progress) -> dict[str, R]:
    """The methods but `best`."""
    if not _runs_all(scenario):
        return _run(table, problem, scenario, progress)
    keys, found = [key for key in table if key != "best" and not table[key].why_not(problem)], {}
    for done, key in enumerate(keys):
        report = stage(progress, done / len(keys), (done + 1) / len(keys))
        options = table[key].own_options({"effort": scenario.settings.effort, "progress": report})
        found[key] = table.solve(problem, key, **options)
        report(1.0)
    return found


def _wanted(solved: dict[str, R], scenario: Scenario) -> dict[str, R]:
    return solved if _wants_all(scenario) else {scenario.method: solved[scenario.method]}


def _wants_all(scenario: Scenario) -> bool:
    return scenario.compare or scenario.method == OWN


def _runs_all(scenario: Scenario) -> bool:
    """Under a limit the other methods run even if only `best` is wanted, so that it is never behind one of them."""
    return _wants_all(scenario) or scenario.method == "best"


def _check_family(table: MethodTable[P, R], scenario: Scenario) -> None:
    if _wants_all(scenario):
        return
    if (key := scenario.method) not in table and key in METHOD_KEYS:
        raise NotApplicable(f"{key} does not apply. {other_family(key)}")
    table.named(key)

"""The two families of methods behind one interface, so that the rest of the scenario plans in one way.

Both take a season and give a `PlannedSlate`. `BATCH` runs the methods of `offers` on the first round, as if it were
the last. `SEASON` runs those of `rounds`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, ClassVar

from recruit_core import offers, rounds
from recruit_core.methods import MethodTable, Progress, stage
from recruit_core.offers import Problem
from recruit_core.offers.in_order.within_risk import in_order_within_risk
from recruit_core.offers.problem import IN_ORDER
from recruit_core.offers.risk.implied_penalty import best_within_risk, slate_within_risk
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.table import all_but_best, run_every_batch_method
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.problem import first_batch, starting_with
from recruit_core.rounds.table import WITH_AREAS, run_every_method
from recruit_core.rounds.within_risk import search_season
from recruit_core.scenario.offers.inputs import OWN, OfferInputs
from recruit_core.scenario.offers.policies import ADDS_NO_RISK, find_policy, once_sent
from recruit_core.scenario.offers.risk_limit import RiskLimit, score_by_worth
from recruit_core.scenario.offers.season_start import start_of
from recruit_core.scenario.offers.slate import FoundInOrder, PlannedSlate, Recipe, Result, SeasonStart

METHOD_KEYS = list(dict.fromkeys([*offers.METHODS, *WITH_AREAS]))

KNOW_THE_LIMIT = ("best", IN_ORDER)
"""The methods that are told a limit on risk. The others choose at the penalty that it implies, and may break it."""

QUICK_EFFORT = 0.05
"""The effort of a search over rounds that stands beside the plan, and must not hold up the page."""


@dataclass(frozen=True)
class SearchOptions:
    """How to search.

    Attributes:
        effort: How hard, where 1 is the default.
        max_risk: The limit on the chance of going over. None plans by the problem's penalty.
        early: May be given a first plan of `best`, long before all are done. That keeps the limit on risk.
        start: The start of the season that the limit is for, if the plan goes by date.
        found: What earlier searches in order by the same solver have given, if that is being kept.
    """

    effort: float
    max_risk: float | None = None
    progress: Progress | None = None
    early: Callable[[PlannedSlate], None] | None = None
    start: SeasonStart | None = None
    found: FoundInOrder | None = None

    @classmethod
    def for_scenario(cls, scenario: OfferInputs, progress: Progress | None = None) -> "SearchOptions":
        """A search with the scenario's own effort and limit on risk."""
        return cls(scenario.settings.effort, scenario.settings.max_risk, progress, start=start_of(scenario))

    def stage(self, start: float, end: float = 1.0) -> "SearchOptions":
        """The part of this search that runs from `start` to `end` of its progress."""
        return replace(self, progress=stage(self.progress, start, end))

    def run_once(self, recipe: Recipe, solve: Callable[[], Result]) -> Result:
        """The result of `solve`, which the recipe describes, unless it has been found already."""
        return self.found.find(recipe, solve) if self.found else solve()

    def show_early(self, result: Policy) -> None:
        """Hand a first result of `best` to `early`, if anyone waits for it."""
        if self.early:
            self.early(PlannedSlate.of(result))


@dataclass(frozen=True)
class WithinRisk:
    """The `best` within a `limit`, and any of the methods' results at its penalty that came with the search."""

    best: PlannedSlate
    limit: RiskLimit
    rivals: dict[str, PlannedSlate] = field(default_factory=dict)


@dataclass(frozen=True)
class Solver(ABC):
    """A family of methods. `noun` is what one of its results is called."""

    noun: ClassVar[str]
    methods: ClassVar[MethodTable[Any, Any]]

    @abstractmethod
    def pose(self, season: RoundsProblem) -> Problem | RoundsProblem:
        """The season as this family's methods take it."""

    @abstractmethod
    def run(self, season: RoundsProblem, key: str, search: SearchOptions) -> PlannedSlate:
        """Run one method at the problem's penalty."""

    @abstractmethod
    def compare(self, season: RoundsProblem, search: SearchOptions) -> dict[str, PlannedSlate]:
        """Run every method that applies, at the problem's penalty."""

    @abstractmethod
    def run_rivals(self, season: RoundsProblem, search: SearchOptions) -> dict[str, PlannedSlate]:
        """Run at least those methods that apply and do not know a limit on risk, at the problem's penalty."""

    @abstractmethod
    def keep_limit(
        self, season: RoundsProblem, limit: RiskLimit, search: SearchOptions, compare: bool = False
    ) -> WithinRisk:
        """Find the worthiest within the limit or, if none is within it, one that adds nothing to the risk.

        Args:
            compare: Whether the other methods are wanted too, should the search be able to share their work.
        """

    @abstractmethod
    def score(self, season: RoundsProblem, first: set[int], search: SearchOptions, key: str) -> PlannedSlate:
        """Score the chair's own offers for this round. Any later rounds are planned by `best` or `in-order`."""

    @abstractmethod
    def find_best(self, season: RoundsProblem, search: SearchOptions, key: str = "best") -> PlannedSlate:
        """Find the best within the search's limit on risk or, if it has none, at the problem's penalty.

        Args:
            key: `best` to choose among all plans, or `in-order` to choose among those that keep the committee's order.
        """

    def label(self, key: str) -> str:
        """The name of a method of either family, or of the chair's own slate."""
        if key == OWN:
            return "Your own slate"
        return (self.methods.get(key) or offers.METHODS.get(key) or WITH_AREAS[key]).title


class _BatchSolver(Solver):
    noun = "slate"
    methods = offers.METHODS

    def pose(self, season: RoundsProblem) -> Problem:
        return first_batch(season)

    def run(self, season: RoundsProblem, key: str, search: SearchOptions) -> PlannedSlate:
        options = self.methods.named(key).own_options({"effort": search.effort, "progress": search.progress})
        solve = partial(self.methods.solve, self.pose(season), key, **options)
        return PlannedSlate.of(search.run_once(Recipe(season, key, search.effort), solve))

    def compare(self, season: RoundsProblem, search: SearchOptions) -> dict[str, PlannedSlate]:
        known = {IN_ORDER: self.run(season, IN_ORDER, search.stage(0, 0.05))}
        slates = run_every_batch_method(self.pose(season), known, search.stage(0.05).progress, effort=search.effort)
        return {key: PlannedSlate.of(slate) for key, slate in slates.items()}

    def run_rivals(self, season: RoundsProblem, search: SearchOptions) -> dict[str, PlannedSlate]:
        return {key: PlannedSlate.of(slate) for key, slate in all_but_best(self.pose(season), search.progress).items()}

    def keep_limit(
        self, season: RoundsProblem, limit: RiskLimit, search: SearchOptions, compare: bool = False
    ) -> WithinRisk:
        problem = self.pose(season)
        unpenalised = with_penalty(problem, 0.0)
        if not limit.can_be_kept:
            return WithinRisk(PlannedSlate.of(offers.evaluate(unpenalised, problem.must)), limit)
        found = best_within_risk(problem, limit.most, effort=search.effort, progress=search.progress)
        slate = offers.evaluate(unpenalised, found.fullest.slate.selected, found.fullest.slate.placed)
        bound = slate.utility if found.proven else max(slate.utility, found.upper_bound)
        best = PlannedSlate.of(replace(slate, upper_bound=bound, proven_optimal=found.proven))
        return WithinRisk(best, replace(limit, penalty=found.problem.penalty, at_penalty=found.implied.slate))

    def score(self, season: RoundsProblem, first: set[int], search: SearchOptions, key: str) -> PlannedSlate:
        return PlannedSlate.of(offers.evaluate(self.pose(season), first))

    def find_best(self, season: RoundsProblem, search: SearchOptions, key: str = "best") -> PlannedSlate:
        """Skips the search for the penalty that a limit implies. If the limit cannot be kept, adding nobody is best."""
        problem = self.pose(season)
        if search.max_risk is None:
            return self.run(season, key, search)
        if not RiskLimit.on(problem, search.max_risk).can_be_kept:
            slate = replace(offers.evaluate(with_penalty(problem, 0.0), problem.must), proven_optimal=key == "best")
        elif key == IN_ORDER:
            solve = partial(in_order_within_risk, problem, search.max_risk, progress=search.progress)
            slate = search.run_once(Recipe(season, key, search.effort, search.max_risk), solve)
        else:
            slate = slate_within_risk(problem, search.max_risk, effort=search.effort, progress=search.progress)
        return PlannedSlate.of(slate)


class _SeasonSolver(Solver):
    noun = "plan"
    methods = WITH_AREAS

    def pose(self, season: RoundsProblem) -> RoundsProblem:
        return season

    def run(self, season: RoundsProblem, key: str, search: SearchOptions) -> PlannedSlate:
        recipe = Recipe(season, key, search.effort)
        return PlannedSlate.of(find_policy(recipe, search.progress, search.found), recipe)

    def compare(self, season: RoundsProblem, search: SearchOptions) -> dict[str, PlannedSlate]:
        driver = Driver(season, search.effort)
        in_order = Recipe(season, IN_ORDER, search.effort)
        driver.policies[IN_ORDER] = search.run_once(
            in_order, partial(driver.plan, IN_ORDER, search.stage(0, 0.1).progress)
        )
        policies = run_every_method(driver, search.stage(0.1).progress, search.show_early)
        return _leave_tables_behind(policies, season, search.effort)

    def run_rivals(self, season: RoundsProblem, search: SearchOptions) -> dict[str, PlannedSlate]:
        applying = [key for key, method in self.methods.items() if not method.why_not(season)]
        keys = [key for key in applying if key not in KNOW_THE_LIMIT]
        return {
            key: self.run(season, key, search.stage(done / len(keys), (done + 1) / len(keys)))
            for done, key in enumerate(keys)
        }

    def keep_limit(
        self, season: RoundsProblem, limit: RiskLimit, search: SearchOptions, compare: bool = False
    ) -> WithinRisk:
        if not limit.can_be_kept:
            return WithinRisk(score_by_worth(season.problem, self.run(season, ADDS_NO_RISK, search)), limit)
        if season.rounds == 1:
            # The last round is a single batch, for which the search is exact or bounded under the limit itself.
            batch = BATCH.keep_limit(season, limit, search)
            policy = rounds.solve(starting_with(season, batch.best.selected, batch.best.placed), ADDS_NO_RISK)
            return replace(batch, best=replace(batch.best, waitlist=policy.waitlist, call_chances=policy.call_chances))
        found = search_season(season, limit.most, search.effort, search.progress, compare, search.show_early)
        at_penalty = PlannedSlate.of(found.policy, Recipe(season, "best", search.effort, limit.most, compare))
        limit = replace(limit, penalty=found.season.problem.penalty, at_penalty=at_penalty)
        rivals = _leave_tables_behind(found.compared, found.season, search.effort)
        return WithinRisk(score_by_worth(season.problem, at_penalty), limit, rivals)

    def score(self, season: RoundsProblem, first: set[int], search: SearchOptions, key: str) -> PlannedSlate:
        slate = self.find_best(once_sent(season, first), search, key)
        notes = offers.evaluate(season.problem, first).notes + slate.notes
        return replace(slate, notes=notes, upper_bound=None, proven_optimal=False)

    def find_best(self, season: RoundsProblem, search: SearchOptions, key: str = "best") -> PlannedSlate:
        if search.max_risk is None:
            return self.run(season, key, search)
        if key == "best" and not search.start:
            return self.keep_limit(season, RiskLimit.on(season.problem, search.max_risk), search).best
        recipe = Recipe(season, key, search.effort, search.max_risk, start=search.start)
        return score_by_worth(
            season.problem, PlannedSlate.of(find_policy(recipe, search.progress, search.found), recipe)
        )


def _leave_tables_behind(
    compared: Mapping[str, Policy], season: RoundsProblem, effort: float
) -> dict[str, PlannedSlate]:
    """The policies of all methods for a season, each with the recipe that makes it again."""
    return {
        key: PlannedSlate.of(policy, Recipe(season, key, effort, is_compared=True)) for key, policy in compared.items()
    }


BATCH: Solver = _BatchSolver()
SEASON: Solver = _SeasonSolver()


def explain_other_family(key: str) -> str:
    """Why a method cannot be used, if it belongs to the family that is not in use."""
    if key in offers.METHODS:
        return "It plans a single batch: make the plan one batch, or choose a method for a whole season."
    return "It plans a whole season: give a closing date or 2 rounds or more, or choose a method for a single batch."

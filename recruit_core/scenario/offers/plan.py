"""The plan: every method's slate for a scenario, and the chosen one. A single batch is a season of one round."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from types import ModuleType
from typing import Any, TypeVar

from recruit_core.methods import Progress
from recruit_core.offers import Problem, Slate
from recruit_core.offers.problem import IN_ORDER, narrowed_to
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.area_lists import AreaList, split_waitlist
from recruit_core.scenario.offers.calendar import may_not_arrive
from recruit_core.scenario.offers.later_round import follow
from recruit_core.scenario.offers.order import ranks_of
from recruit_core.scenario.offers.own_slate import find_own_slate
from recruit_core.scenario.offers.problem import rounds_left
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.room import Room, room_left
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise, recipe_of
from recruit_core.scenario.offers.solvers import (
    BATCH,
    QUICK_EFFORT,
    SEASON,
    SearchOptions,
    Solver,
    explain_other_family,
)
from recruit_core.scenario.offers.waitlist import NextInLine, Vacancies

T = TypeVar("T")


class AboutPeople:
    """A plan whose people are indices into the roster of its `scenario`."""

    scenario: Scenario

    def ranked(self, indices: Iterable[int]) -> list[int]:
        """In the order of the committee's ranks; those who share one in roster order."""
        ranks = ranks_of(self.scenario.roster)
        return sorted(indices, key=lambda index: (ranks[index], index))

    def names(self, indices: Iterable[int]) -> list[str]:
        """The names of these people."""
        return [self.scenario.roster.candidates[index].name for index in indices]

    def ids(self, indices: Iterable[int]) -> list[str]:
        """The IDs of these people."""
        return [self.scenario.roster.candidates[index].id for index in indices]


@dataclass(frozen=True)
class Plan(AboutPeople):
    """The `solved` slates of a scenario, by method, for one round or several. People are indices into the roster.

    Besides a `Slate`'s fields, each of the `slates` has a `Policy`'s `error`, `expected_offers`, `waitlist`,
    `call_chances` and `cutoffs`. For a single batch the last three are empty.

    With a `limit` on risk, `problem` has no penalty for going over, and every slate is scored for it. The bound and the
    proof of the best then speak of the slates within the limit.
    """

    scenario: Scenario
    problem: Problem
    solved: Mapping[str, Slate]
    limit: RiskLimit | None = field(default=None, kw_only=True)
    _solver: Solver = field(default=BATCH, kw_only=True, repr=False)
    _own: PlannedSlate | None = field(default=None, kw_only=True, repr=False, compare=False)
    _sequels: list[PlannedSlate] = field(default_factory=list, init=False, repr=False, compare=False)
    # A copy with another method or slate shares this, so each key says all that its answer rests on.
    _remembered: dict[Hashable, Any] = field(default_factory=dict, kw_only=True, repr=False, compare=False)

    def __post_init__(self) -> None:
        # `label` can be called on the class, but a season's methods have names of their own.
        object.__setattr__(self, "label", partial(_name_method, self._solver, self.scenario))

    @cached_property
    def season(self) -> RoundsProblem:
        """The rounds that the plan covers, from the one under way. A single batch has one."""
        if spans_rounds(self):
            return rounds_left(self.scenario, self.problem)
        return RoundsProblem(self.problem, 1)

    @property
    def priced(self) -> Problem:
        """The problem with a penalty for going over: the one that a limit implies, if it does, or else the chair's."""
        if self.limit is None:
            return self.problem
        implied = self.limit.penalty
        return with_penalty(self.problem, self.scenario.settings.penalty if implied is None else implied)

    @cached_property
    def slates(self) -> dict[str, PlannedSlate]:
        """Every method's slate and, under `OWN`, the chair's, brought up to date with the replies and pins."""
        slates = {key: PlannedSlate.of(slate) for key, slate in self.solved.items()}
        if own := score_own_slate(self):
            slates[OWN] = own
        return slates

    @cached_property
    def skipped(self) -> dict[str, str]:
        """The methods that do not apply, each with the reason."""
        key = self.scenario.method
        if spans_rounds(self):
            if key in BATCH.methods and key not in SEASON.methods:
                return {key: explain_other_family(key)}
            return {other: reason for other, reason in SEASON.methods.skipped(self.season).items() if other == key}
        skipped = BATCH.methods.skipped(self.priced) if self.scenario.compare else {}
        return {other: reason for other, reason in skipped.items() if other not in self.solved}

    @property
    def method(self) -> str:
        """The key of the chosen slate: the scenario's, or its fallback while that one does not apply."""
        return next((key for key in (self.scenario.method, self.scenario.fallback) if key in self.slates), "best")

    @property
    def chosen(self) -> PlannedSlate:
        """The slate to act on."""
        return self.slates[self.method]

    @property
    def best(self) -> PlannedSlate:
        """The slate that the others are measured against: the chosen one, if `best` was not run."""
        return self.slates.get("best", self.chosen)

    @cached_property
    def new_offers(self) -> list[int]:
        """Those in the chosen slate who have no offer yet, highest score first."""
        return self.ranked(set(self.chosen.selected) - self.scenario.replied(*HOLDING))

    @cached_property
    def pending(self) -> list[int]:
        """Those who have an offer and have not answered, highest score first."""
        return self.ranked(self.scenario.replied(Reply.PENDING))

    @cached_property
    def waitlist(self) -> tuple[NextInLine, ...]:
        """Who is next if a given pending offer is declined: the top of the list, or with seats by area that area's.

        With a round to come, they get their offer in that.
        """
        if not self.pending:
            return ()
        problem = narrowed_to(self.problem, self.chosen.placed)
        vacancies = Vacancies(problem, self.chosen.selected, self.pending, self._room.next_pins, self.limit)
        lists = [[index for index, _ in own] for own in list_by_area(self)]
        return vacancies.fill_from_lists(find_sequel(self).waitlist, lists, is_last_round=not has_next_round(self))

    @cached_property
    def _lists_by_area(self) -> tuple[AreaList, ...]:
        return split_waitlist(self.problem, find_sequel(self), keeps_order=guiding_method(self) == IN_ORDER)

    @property
    def is_settled(self) -> bool:
        """Whether a longer search has nothing left to find."""
        if self.best.proven_optimal or adds_nobody(self):
            return True
        # Over several rounds, a proof at the penalty that a limit implies is as far as the search goes.
        at_penalty = self.limit.at_penalty if self.limit and has_next_round(self) else None
        return at_penalty is not None and at_penalty.proven_optimal

    def breaks_limit(self, key: str) -> bool:
        """Whether a slate's chance of going over is above the limit on risk."""
        return self.limit is not None and self.limit.broken_by(self.slates[key])

    def shortfall(self, key: str) -> float:
        """How far a slate's utility is below the best's; 0 if it seems ahead only by the luck of its sample."""
        behind = measure_lead(self.best, self.slates[key])
        return 0.0 if -measure_noise(self.best, self.slates[key]) <= behind < 0 else behind

    @cached_property
    def _room(self) -> Room:
        return room_left(self.scenario, self.problem)

    @property
    def noun(self) -> str:
        """What sentences call one method's result: "slate" for a single batch, and "plan" for several rounds."""
        return self._solver.noun

    @staticmethod
    def label(key: str) -> str:
        """A slate's name, with the paper's beside it."""
        return BATCH.label(key)

    def marked(self, key: str) -> str:
        """A slate's label, which says if it breaks the limit on risk."""
        return str(_wording().mark_label(self, key, self.label(key)))

    def standing(self, index: int) -> str:
        """Where someone in the chosen slate stands: Accepted, Pending or Offer now."""
        return str(_wording().name_standing(self, index))

    @property
    def headline(self) -> str:
        """What to do now."""
        return " ".join(_wording().say(_wording().HEADLINE, self))

    @property
    def outlook(self) -> str:
        """How many will accept, the risk, and the range."""
        return " ".join(_wording().say(_wording().OUTLOOK, self))

    @property
    def proof(self) -> str:
        """How the chosen slate stands against every other."""
        return " ".join(_wording().say(_wording().PROOF, self))

    @property
    def answer(self) -> str:
        """The whole answer, as one paragraph."""
        return " ".join(filter(None, (self.headline, self.outlook, self.proof)))

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        """What was overruled, capped or may surprise in this plan."""
        return tuple(_wording().say(_wording().CAUTIONS, self))

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed in reading the roster, the cautions, and what the figures rest on."""
        return tuple(_wording().say(_wording().NOTICES, self))

    @property
    def skip_notices(self) -> list[str]:
        """A sentence for each method that does not apply."""
        return list(_wording().explain_skipped(self))


def _name_method(solver: Solver, scenario: Scenario, key: str) -> str:
    if key == "each-area" and by_adviser(scenario):
        return f"Each {seat_noun(scenario)}'s own list"
    return solver.label(key)


def _wording() -> ModuleType:
    """The sentences lie a layer above the plan, which offers them as members, so they are imported when asked for."""
    from recruit_core.wording import offers

    return offers


def solver_of(plan: Plan) -> Solver:
    """The family of methods that made the plan."""
    return plan._solver


def room_of(plan: Plan) -> Room:
    """What the replies leave of the plan's limits."""
    return plan._room


def spans_rounds(plan: Plan) -> bool:
    """Whether the plan is one of a season of several rounds, even if this round is the last."""
    return plan._solver == SEASON


def has_next_round(plan: Plan) -> bool:
    """Whether the plan counts on a round after this one."""
    return plan.season.rounds > 1


def goes_by_date(plan: Plan) -> bool:
    """Whether the plan is for one day of a season with a closing date. Nothing that is said of it speaks of rounds."""
    return spans_rounds(plan) and plan.scenario.settings.closes is not None


def remembered(plan: Plan, name: str, work_out: Callable[[], T]) -> T:
    """The answer to a slow question about the chosen slate, which is worked out once."""
    key = (name, plan.scenario.settings, plan.method, guiding_method(plan), plan.chosen.selected, plan.chosen.placed)
    if key not in plan._remembered:
        plan._remembered[key] = work_out()
    answer: T = plan._remembered[key]
    return answer


def adds_nobody(plan: Plan) -> bool:
    """Whether a limit that covers everyone is broken already, so that no method has anything to choose now."""
    return bool(room_of(plan).closed_by or (plan.limit and not plan.limit.can_be_kept))


def search_like(plan: Plan, progress: Progress | None = None) -> SearchOptions:
    """A search with the plan's own effort and limit on risk."""
    search = SearchOptions(plan.scenario.settings.effort, None, progress)
    return replace(search, max_risk=plan.limit.most, start=plan.limit.start) if plan.limit else search


def guiding_method(plan: Plan) -> str:
    """`in-order` if the plan goes on in the committee's order, and otherwise `best`. Either can be told any limit."""
    key = plan.scenario.fallback if plan.method == OWN else plan.method
    return IN_ORDER if key == IN_ORDER else "best"


def score_own_slate(plan: Plan, progress: Progress | None = None) -> PlannedSlate | None:
    """Score the slate that the chair ticked, if one is in force. In a season that takes a search of later rounds."""
    scenario = plan.scenario
    ticked = find_own_slate(scenario)
    if ticked is None:
        return None
    if spans_rounds(plan) and plan._own and set(plan._own.selected) == ticked:
        return plan._own
    key = IN_ORDER if scenario.fallback == IN_ORDER else "best"
    if spans_rounds(plan) and key in plan.solved:
        known = PlannedSlate.of(plan.solved[key])
        recipe = recipe_of(known)
        # Once the round is sent, every method starts with these offers, whether or not it would have chosen them.
        if set(known.selected) == ticked and not (recipe and recipe.season.not_yet):
            return known
    # The chair may tick someone whom a broken limit bars. A caution says so, and it is no broken pin.
    problem = plan.problem.replace(never=set(plan.problem.never) - (room_of(plan).barred & ticked))
    return plan._solver.score(plan.season.replace(problem=problem), ticked, search_like(plan, progress), key)


def with_own_score(plan: Plan, own: PlannedSlate | None) -> Plan:
    """The plan with what `score_own_slate` gave for it earlier, so that it need not search again."""
    return replace(plan, _own=own)


def find_sequel(plan: Plan, progress: Progress | None = None) -> PlannedSlate:
    """The chosen slate with the rounds that follow it. Its `waitlist` is the one answer to who is next.

    It is worked out once for a plan.
    """
    if not plan._sequels:
        search = replace(search_like(plan, progress), effort=QUICK_EFFORT)
        pins = room_of(plan).next_pins
        unsure = may_not_arrive(plan.scenario)
        plan._sequels.append(follow(plan.season, plan.chosen, guiding_method(plan), pins, unsure, search))
    return plan._sequels[0]


def list_by_area(plan: Plan) -> tuple[AreaList, ...]:
    """Who is next in each area with seats, and last among everyone else."""
    return plan._lists_by_area


def advisers_of(plan: Plan, slate: Slate | None = None) -> dict[str, str]:
    """By ID, the adviser for whom each offer of a slate is, by default the chosen one. Empty without advisers."""
    placed = (slate or plan.chosen).placed if plan.problem.eligible is not None else {}
    return {plan.scenario.roster.ids[index]: str(area) for index, area in placed.items() if area is not None}


def find_unrecorded_advisers(plan: Plan) -> dict[int, str]:
    """By index, where the plan counts each offer that is out, if it could be for several advisers."""
    lists = plan.problem.eligible
    holding = plan.ranked(plan.scenario.replied(*HOLDING)) if lists else []
    return {index: str(plan.chosen.placed[index]) for index in holding if lists and len(lists[index]) > 1}

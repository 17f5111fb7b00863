"""The plan: every method's slate for a scenario, the chosen one, and what is to be said about it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from recruit_core.offers.each_area import NO_AREAS
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.table import METHODS
from recruit_core.phrases import listed
from recruit_core.roster import Reply
from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.offers import answer, risk_limit, swing
from recruit_core.scenario.offers.cautions import about_the_room, cautions
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.room import Room, breach_for, open_pins, room_left
from recruit_core.scenario.offers.waitlist import NextInLine, waitlist

OWN_LABEL = "Your own slate"


@dataclass(frozen=True)
class Plan:
    """The `solved` slates of a scenario, by method. People are indices into the roster.

    With a `limit` on risk, `problem` has no penalty for going over, and every slate is scored for it. The bound and the
    proof of the best then speak of the slates within the limit.
    """

    noun: ClassVar[str] = "slate"

    scenario: Scenario
    problem: Problem
    solved: Mapping[str, Slate]
    limit: RiskLimit | None = field(default=None, kw_only=True)

    @property
    def priced(self) -> Problem:
        """The problem with a penalty for going over: the one that a limit implies, if it does, or else the chair's."""
        if self.limit is None:
            return self.problem
        implied = self.limit.penalty
        return with_penalty(self.problem, self.scenario.settings.penalty if implied is None else implied)

    @cached_property
    def slates(self) -> dict[str, Slate]:
        """Every method's slate and, under `OWN`, the chair's, brought up to date with the replies."""
        if self.scenario.own_slate is None:
            return dict(self.solved)
        own = self.scenario.with_replies(self.scenario.indices(self.scenario.own_slate))
        return {**self.solved, OWN: evaluate(unbarred(self, own), own)}

    @cached_property
    def skipped(self) -> dict[str, str]:
        """The methods that do not apply, each with the reason."""
        skipped = METHODS.skipped(self.priced) if self.scenario.compare else {}
        return {key: reason for key, reason in skipped.items() if key not in self.solved}

    @property
    def method(self) -> str:
        """The key of the chosen slate: the scenario's, or `best` while that one does not apply."""
        return self.scenario.method if self.scenario.method in self.slates else "best"

    @property
    def chosen(self) -> Slate:
        """The slate to act on."""
        return self.slates[self.method]

    @property
    def best(self) -> Slate:
        """The slate that the others are measured against: the chosen one, if `best` was not run."""
        return self.slates.get("best", self.chosen)

    @cached_property
    def new_offers(self) -> list[int]:
        """Those in the chosen slate who have no offer yet, highest score first."""
        return self.ranked(set(self.chosen.selected) - self.scenario.replied(Reply.ACCEPTED, Reply.PENDING))

    @cached_property
    def pending(self) -> list[int]:
        """Those who have an offer and have not answered, highest score first."""
        return self.ranked(self.scenario.replied(Reply.PENDING))

    @cached_property
    def waitlist(self) -> tuple[NextInLine, ...]:
        """Who is next if a given pending offer is declined."""
        max_risk = self.scenario.settings.max_risk
        return waitlist(self.problem, self.chosen, self.pending, None, max_risk, room_of(self).next_pins)

    @property
    def headline(self) -> str:
        """What to do now."""
        accepted, declined = (len(self.scenario.replied(r)) for r in (Reply.ACCEPTED, Reply.DECLINED))
        return answer.headline(self.names(self.new_offers), accepted, len(self.pending), declined)

    @property
    def outlook(self) -> str:
        """How many will accept, the risk, and the range."""
        return answer.outlook(self.problem, self.chosen)

    @property
    def proof(self) -> str:
        """How the chosen slate stands against every other."""
        if breach := room_of(self).closed_by:
            return f"The recorded replies already break your {breach.name}."
        if self.limit:
            return risk_limit.proof(self.limit, self.problem, self.chosen, self.solved.get("best"), self.noun)
        return answer.proof(self.problem, self.chosen, self.best, self.noun)

    @property
    def is_settled(self) -> bool:
        """Whether a longer search has nothing left to find."""
        return self.best.proven_optimal or adds_nobody(self)

    @property
    def answer(self) -> str:
        """The whole answer, as one paragraph."""
        return f"{self.headline} {self.outlook} {self.proof}"

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        """What was overruled, capped or may surprise in this plan."""
        lines = [*broken_limits(self), *cautions(self.scenario, self.problem), *self.chosen.notes]
        if reason := self.skipped.get(self.scenario.method):
            lines.append(f"{self.label(self.scenario.method)} does not apply, so the best is shown. {reason}")
        return tuple(lines)

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed in reading the roster, the cautions, and what the figures rest on."""
        settings = self.scenario.settings
        limited = [risk_limit.in_force(settings), self.limit.about_methods(self.noun)] if self.limit else []
        return (*self.scenario.roster.notices, *self.cautions, *limited, swing.assumption(settings.swing))

    @property
    def skip_notices(self) -> list[str]:
        """A sentence for each method that does not apply."""
        return [f"“{self.label(key)}” does not apply here. {reason}" for key, reason in worth_saying(self).items()]

    @staticmethod
    def label(key: str) -> str:
        """A slate's name, with the paper's beside it."""
        return OWN_LABEL if key == OWN else METHODS[key].title

    def breaks_limit(self, key: str) -> bool:
        """Whether a slate's chance of going over is above the limit on risk."""
        return self.limit is not None and self.limit.broken_by(self.slates[key])

    def marked(self, key: str) -> str:
        """A slate's label, which says if it breaks the limit on risk."""
        return self.label(key) + risk_limit.BREAKS * self.breaks_limit(key)

    def shortfall(self, key: str) -> float:
        """How far a slate's utility is below the best's."""
        return answer.shortfall(self.best, self.slates[key])

    def standing(self, index: int) -> str:
        """Where someone in the chosen slate stands: Accepted, Pending or Offer now."""
        reply = self.scenario.roster.candidates[index].reply
        return {Reply.ACCEPTED: "Accepted", Reply.PENDING: "Pending"}.get(reply, "Offer now")

    def ranked(self, indices: Iterable[int]) -> list[int]:
        """Highest score first; ties in roster order."""
        return sorted(indices, key=lambda index: (-self.problem.values[index], index))

    def names(self, indices: Iterable[int]) -> list[str]:
        """The names of these people."""
        return [self.scenario.roster.candidates[index].name for index in indices]

    def ids(self, indices: Iterable[int]) -> list[str]:
        """The IDs of these people."""
        return [self.scenario.roster.candidates[index].id for index in indices]


def room_of(plan: Plan) -> Room:
    """What the replies leave of the plan's limits."""
    return room_left(plan.scenario, plan.problem)


def adds_nobody(plan: Plan) -> bool:
    """Whether a limit that covers everyone is broken already, so that no method has anything to choose now."""
    return bool(room_of(plan).closed_by or (plan.limit and not plan.limit.can_be_kept))


def unbarred(plan: Plan, chosen: set[int]) -> Problem:
    """The plan's problem, in which no broken limit keeps out the people whom the chair has `chosen`."""
    return plan.problem.replace(never=set(plan.problem.never) - (room_of(plan).barred & chosen))


def broken_limits(plan: Plan) -> list[str]:
    """The cautions about limits that are broken already, the pins that wait, and any offer that is made regardless."""
    room = room_of(plan)
    lines = list(about_the_room(plan.scenario, room))
    for breach in room.breaches:
        if ticked := [index for index in plan.new_offers if breach_for(room.breaches, plan.problem, index) is breach]:
            lines.append(_made_regardless(plan, ticked, "your own slate", breach.name))
    if plan.limit and not plan.limit.can_be_kept:
        lines.insert(0, plan.limit.caution)
        if plan.new_offers:
            pinned = set(plan.new_offers) <= set(open_pins(plan.scenario)) - set(room.waiting)
            cause = "your pins" if pinned else "your own slate"
            lines.append(_made_regardless(plan, plan.new_offers, cause, "limit on risk"))
    return lines


def _made_regardless(plan: Plan, people: list[int], cause: str, limit: str) -> str:
    return f"Given an offer only because of {cause}, and against your {limit}: {listed(plan.names(people))}."


def worth_saying(plan: Plan) -> dict[str, str]:
    """The skipped methods, without the one for seats by area: the simple case need not hear of it."""
    return {key: reason for key, reason in plan.skipped.items() if reason != NO_AREAS}

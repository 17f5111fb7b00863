"""The room that the recorded replies leave under the chair's limits.

A reply is a fact, so it stands even if it breaks a limit. Nobody whom that limit covers then gets a new offer. A pin
is a wish, so it waits while there is no room for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from recruit_core import checks
from recruit_core.offers.problem import Problem, has_area_costs
from recruit_core.offers.risk.limit import ROUNDING, least_risk
from recruit_core.phrases import count, share
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.settings import Settings, is_season


@dataclass(frozen=True)
class Cap:
    """A limit on the offers that are accepted or pending at one time.

    Attributes:
        most: How many it allows.
        name: What it is called after "your" or "our".
        cure: What the chair can do to allow more.
    """

    most: int
    name: str
    cure: str


@dataclass(frozen=True)
class Breach:
    """A limit that the recorded replies break.

    Attributes:
        name: What the limit is called after "your" or "our".
        fact: The replies that break it, as a clause that names nobody.
        cure: What the chair can do to allow more offers.
        declines_needed: How many pending offers must be declined before there is room. None if none would help.
        area: The area whose seats are the limit. None if the limit covers everyone.
    """

    name: str
    fact: str
    cure: str
    declines_needed: int | None = None
    area: str | None = None

    def statement(self, whose: str = "Your") -> str:
        """`Your limit of 4 offers is broken: 5 offers are accepted or pending.`"""
        return f"{whose} {self.name} is broken: {self.fact}."

    @property
    def consequence(self) -> str:
        """`So nobody else gets an offer until 2 pending offers are declined.`"""
        who = "nobody else" if self.area is None else f"nobody else in {self.area}"
        if self.declines_needed is None:
            return f"So {who} gets an offer."
        declines = count(self.declines_needed, "pending offer is", "pending offers are")
        return f"So {who} gets an offer until {declines} declined."

    @property
    def caution(self) -> str:
        """What is broken, what follows from that, and what would mend it."""
        return f"{self.statement()} {self.consequence} To make more offers, {self.cure}."


@dataclass(frozen=True)
class Room:
    """Who can still get an offer. People are indices into the roster.

    Attributes:
        breaches: The limits on offers and seats that the replies break. `RiskLimit` speaks for the limit on risk.
        barred: Those whom a breach keeps from an offer, and who are not pinned out anyway.
        waiting: Those who are pinned in but get no offer now, highest score first, each with the limit in their way.
    """

    breaches: tuple[Breach, ...]
    barred: frozenset[int]
    waiting: dict[int, str]

    @property
    def closed_by(self) -> Breach | None:
        """The breach that keeps everyone from an offer for longest; None if somebody can have one."""
        overall = [breach for breach in self.breaches if breach.area is None]
        return max(overall, key=lambda breach: breach.declines_needed or float("inf"), default=None)

    @property
    def may_reopen(self) -> bool:
        """Whether nobody can have an offer now, but enough declines would change that."""
        return self.closed_by is not None and self.closed_by.declines_needed is not None

    @property
    def next_pins(self) -> list[int]:
        """The waiting pins for whom one decline could make room, highest score first."""
        return [index for index in self.waiting if index not in self.barred]


def caps_of(settings: Settings) -> list[Cap]:
    """The limits on the number of offers that are in force, the tightest first."""
    caps = []
    if settings.max_offers is not None:
        most = checks.count(settings.max_offers, "max_offers")
        caps.append(Cap(most, f"limit of {count(most, 'offer')}", "raise the limit on offers"))
    if settings.one_per_seat and is_season(settings):
        seats = checks.count(settings.target, "The target")
        caps.append(Cap(seats, "rule of one offer a seat", "add seats or drop that rule"))
    return sorted(caps, key=lambda cap: cap.most)


def open_pins(scenario: OfferInputs) -> list[int]:
    """Those who are pinned in, are not pinned out too, and have no offer or reply yet. Highest score first."""
    settings = scenario.settings
    people = scenario.roster.candidates
    pinned = scenario.indices(settings.must) - scenario.indices(settings.never)
    still_open = [index for index in pinned if people[index].reply is Reply.OPEN]
    return sorted(still_open, key=lambda index: (-(people[index].value or 0.0), index))


def has_replies(scenario: OfferInputs) -> bool:
    """Whether anyone has accepted, holds an offer or is out."""
    return any(person.reply is not Reply.OPEN for person in scenario.roster.candidates)


def room_left(scenario: OfferInputs, problem: Problem) -> Room:
    """What the scenario's replies leave of its limits.

    `problem` is any of the scenario's offers problems. It gives the chances and the areas; its pins are not read.
    """
    breaches = (*_too_many_offers(scenario), *_too_many_acceptances(scenario, problem))
    reachable = scenario.replied(Reply.OPEN) - scenario.indices(scenario.settings.never)
    in_the_way = {index: breach for index in reachable if (breach := breach_for(breaches, problem, index))}
    held = scenario.replied(*HOLDING)
    pins = open_pins(scenario)
    full = next(iter(caps_of(scenario.settings)), None)
    risk = _broken_risk_limit(scenario, problem) if pins else ""
    offers = len(held)
    waiting = {}
    for index in pins:
        if index in in_the_way:
            waiting[index] = in_the_way[index].name
        elif risk:
            waiting[index] = risk
        elif full and offers >= full.most:
            waiting[index] = full.name
        else:
            offers += 1
    return Room(breaches, frozenset(in_the_way), waiting)


def breach_for(breaches: tuple[Breach, ...], problem: Problem, index: int) -> Breach | None:
    """The first of these breaches that covers the person at `index`, if any does."""
    area = problem.areas[index] if problem.areas else None
    return next((breach for breach in breaches if breach.area in (None, area)), None)


def _too_many_offers(scenario: OfferInputs) -> Iterator[Breach]:
    accepted = len(scenario.replied(Reply.ACCEPTED))
    held = len(scenario.replied(*HOLDING))
    for cap in caps_of(scenario.settings):
        if held > cap.most:
            fact = f"{count(held, 'offer is', 'offers are')} accepted or pending, and it allows {cap.most:,}"
            declines_needed = held - cap.most + 1 if accepted < cap.most else None
            yield Breach(cap.name, fact, cap.cure, declines_needed)


def _too_many_acceptances(scenario: OfferInputs, problem: Problem) -> Iterator[Breach]:
    """Only acceptances count against the seats, since it is usual to have more offers out than seats."""
    settings = scenario.settings
    accepted = scenario.replied(Reply.ACCEPTED)
    # The rule of one offer a seat is then broken too, and says the same.
    if len(accepted) > problem.target and not (settings.one_per_seat and is_season(settings)):
        yield Breach(f"target of {count(problem.target, 'seat')}", _have_accepted(len(accepted)), "add seats")
    if problem.areas and has_area_costs(problem):
        for area, seats in problem.area_seats.items():
            taken = sum(problem.areas[index] == area for index in accepted)
            if taken > seats:
                name = f"target of {count(seats, 'seat')} in {area}"
                yield Breach(name, _have_accepted(taken), f"give {area} more seats", area=str(area))


def _have_accepted(people: int) -> str:
    return count(people, "has accepted", "have accepted")


def _broken_risk_limit(scenario: OfferInputs, problem: Problem) -> str:
    """The name of the limit on risk, if the offers that are out break it by themselves; otherwise empty."""
    if scenario.settings.max_risk is None:
        return ""
    most = checks.share(scenario.settings.max_risk, "The limit on the chance of going over")
    out = problem.replace(must=scenario.replied(*HOLDING), never=(), max_offers=None)
    return f"limit of {share(most)} on the risk" if least_risk(out) > most * ROUNDING else ""

"""The room that the recorded replies leave under the chair's limits.

A reply is a fact, so it stands even if it breaks a limit. Nobody whom that limit covers then gets a new offer. A pin
is a wish, so it waits while there is no room for it.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from recruit_core import checks
from recruit_core.offers.problem import Problem, area_lists, has_area_costs
from recruit_core.offers.purse import without_budget
from recruit_core.offers.risk.limit import ROUNDING, least_risk
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.offers.calendar import find_ending, may_not_arrive, no_longer_available
from recruit_core.scenario.offers.funds import Funds, budget_limit, funds_of
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.settings import Settings, is_season


@dataclass(frozen=True)
class Limit:
    """One of the chair's limits.

    Attributes:
        kind: "offers" and "one per seat" limit the offers that are accepted or pending at one time, "seats" the
            acceptances, "risk" the chance of going over, and "budget" the cost of the accepted and pending offers.
        most: How many offers or acceptances it allows.
        chance: The chance that a limit on risk allows.
        area: The area whose seats are the limit. None if the limit covers everyone.
        amount: The sum that a budget allows.
        is_advisers: Whether the `area` is an adviser, whose seats are called openings.
    """

    kind: Literal["offers", "one per seat", "seats", "risk", "budget"]
    most: int = 0
    chance: float = 0.0
    area: str | None = None
    amount: float = 0.0
    is_advisers: bool = False


@dataclass(frozen=True)
class Breach:
    """A limit that the recorded replies break, or a budget that they cannot be checked against.

    Attributes:
        taken: How many offers or acceptances count against it.
        declines_needed: How many pending offers must be declined before there is room. None if none would help.
        funds: How the money stands, if the limit is a budget.
    """

    limit: Limit
    taken: int
    declines_needed: int | None = None
    funds: Funds | None = None

    @property
    def is_certain(self) -> bool:
        """Whether the limit is known to be broken. If not, some offer that is out has no cost."""
        return self.funds is None or self.funds.is_overspent


@dataclass(frozen=True)
class Room:
    """Who can still get an offer. People are indices into the roster.

    Attributes:
        breaches: The limits on offers, seats and money that are broken. `RiskLimit` speaks for the limit on risk.
        barred: Those whom a breach keeps from an offer, and who are not pinned out anyway.
        waiting: Those who are pinned in but get no offer now, highest score first, each with the limit in their way.
    """

    breaches: tuple[Breach, ...]
    barred: frozenset[int]
    waiting: dict[int, Limit]

    @property
    def closed_by(self) -> Breach | None:
        """The breach that keeps everyone from an offer for longest; None if somebody can have one."""
        overall = [breach for breach in self.breaches if breach.limit.area is None]
        return max(overall, key=lambda breach: breach.declines_needed or math.inf, default=None)

    @property
    def may_reopen(self) -> bool:
        """Whether nobody can have an offer now, but enough declines would change that."""
        return self.closed_by is not None and self.closed_by.declines_needed is not None

    @property
    def next_pins(self) -> list[int]:
        """The waiting pins for whom one decline could make room, highest score first."""
        return [index for index in self.waiting if index not in self.barred]


def caps_of(settings: Settings) -> list[Limit]:
    """The limits on the number of offers that are in force, the tightest first."""
    caps = []
    if settings.max_offers is not None:
        caps.append(Limit("offers", checks.count(settings.max_offers, "max_offers")))
    if settings.one_per_seat and is_season(settings):
        caps.append(Limit("one per seat", checks.count(settings.target, "The target")))
    return sorted(caps, key=lambda cap: cap.most)


def out_of_time(scenario: OfferInputs) -> set[int]:
    """Those without an offer for whom it is too late: their own last day is past, or the season is over."""
    return scenario.replied(Reply.OPEN) if find_ending(scenario) else no_longer_available(scenario)


def open_pins(scenario: OfferInputs) -> list[int]:
    """Those who are pinned in, are not pinned out too, and can still get an offer. Highest score first."""
    settings = scenario.settings
    people = scenario.roster.candidates
    pinned = scenario.indices(settings.must) - scenario.indices(settings.never) - out_of_time(scenario)
    still_open = [index for index in pinned if people[index].reply is Reply.OPEN]
    return sorted(still_open, key=lambda index: (-(people[index].value or 0.0), index))


def has_replies(scenario: OfferInputs) -> bool:
    """Whether anyone has accepted, holds an offer or is out."""
    return any(person.reply is not Reply.OPEN for person in scenario.roster.candidates)


def room_left(scenario: OfferInputs, problem: Problem) -> Room:
    """What the scenario's replies leave of its limits.

    `problem` is any of the scenario's offers problems. It gives the chances and the areas; its pins are not read.
    """
    breaches = (*_find_excess_offers(scenario), *_find_excess_acceptances(scenario, problem))
    pins = open_pins(scenario)
    short_of_money: dict[int, Limit] = {}
    if (amount := budget_limit(scenario)) is not None:
        budget = Limit("budget", amount=amount)
        funds = funds_of(scenario, amount, [index for index in pins if not find_breach(breaches, problem, index)])
        short_of_money = dict.fromkeys(funds.waiting, budget)
        if funds.adds_nobody:
            breaches += (Breach(budget, len(scenario.replied(*HOLDING)), funds.declines_needed, funds),)
    reachable = scenario.replied(Reply.OPEN) - scenario.indices(scenario.settings.never)
    in_the_way = {index: breach for index in reachable if (breach := find_breach(breaches, problem, index))}
    caps = caps_of(scenario.settings)
    broken_risk_limit = _find_excess_risk(scenario, problem) if pins else None
    offers = len(scenario.replied(*HOLDING))
    waiting = {}
    for index in pins:
        if index in in_the_way:
            waiting[index] = in_the_way[index].limit
        elif broken_risk_limit:
            waiting[index] = broken_risk_limit
        elif caps and offers >= caps[0].most:
            waiting[index] = caps[0]
        elif index in short_of_money:
            waiting[index] = short_of_money[index]
        else:
            offers += 1
    return Room(breaches, frozenset(in_the_way), waiting)


def find_breach(breaches: tuple[Breach, ...], problem: Problem, index: int) -> Breach | None:
    """The first of these breaches that covers the person at `index`, if any does.

    Someone who named several advisers is covered by theirs only if all of them are over their openings.
    """
    areas = problem.eligible[index] if problem.eligible else [problem.areas[index] if problem.areas else None]
    if not {breach.limit.area for breach in breaches}.issuperset(areas):
        areas = ()
    return next((breach for breach in breaches if breach.limit.area in (None, *areas)), None)


def without_overfull(problem: Problem, room: Room, holding: Collection[int]) -> Problem:
    """The problem in which only those `holding` an offer can take a seat with an adviser who is over their openings.

    Anyone who named no other keeps their list, and is among those whom the room bars.
    """
    overfull = {breach.limit.area for breach in room.breaches} - {None}
    if problem.eligible is None or not overfull:
        return problem
    lists = [
        listed if index in holding else [area for area in listed if area not in overfull] or listed
        for index, listed in enumerate(problem.eligible)
    ]
    return problem.replace(eligible=lists)


def _find_excess_offers(scenario: OfferInputs) -> Iterator[Breach]:
    accepted = len(scenario.replied(Reply.ACCEPTED))
    held = len(scenario.replied(*HOLDING))
    for cap in caps_of(scenario.settings):
        if held > cap.most:
            yield Breach(cap, held, declines_needed=held - cap.most + 1 if accepted < cap.most else None)


def _find_excess_acceptances(scenario: OfferInputs, problem: Problem) -> Iterator[Breach]:
    """Only sure acceptances count against the seats, since it is usual to have more offers out than seats."""
    settings = scenario.settings
    accepted = scenario.replied(Reply.ACCEPTED) - may_not_arrive(scenario)
    # The rule of one offer a seat is then broken too, and says the same.
    if len(accepted) > problem.target and not (settings.one_per_seat and is_season(settings)):
        yield Breach(Limit("seats", problem.target), len(accepted))
    if has_area_costs(problem):
        lists = area_lists(problem)
        # An acceptance counts against an adviser only once it is known to be for them.
        taken = Counter(lists[index][0] for index in accepted if len(lists[index]) == 1)
        for area, seats in problem.area_seats.items():
            if taken[area] > seats:
                limit = Limit("seats", seats, area=str(area), is_advisers=problem.eligible is not None)
                yield Breach(limit, taken[area])


def _find_excess_risk(scenario: OfferInputs, problem: Problem) -> Limit | None:
    """The limit on risk, if the offers that are out break it by themselves."""
    if scenario.settings.max_risk is None:
        return None
    most = checks.share(scenario.settings.max_risk, "The limit on the chance of going over")
    offers_out = without_budget(problem).replace(must=scenario.replied(*HOLDING), never=(), max_offers=None)
    return Limit("risk", chance=most) if least_risk(offers_out) > most * ROUNDING else None

"""What would bring someone in: other replies, or other settings. Each is found by making the change and planning."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Literal

from recruit_core.methods import Progress, stage
from recruit_core.offers import Slate, evaluate
from recruit_core.offers.problem import IN_ORDER, area_numbers, has_choice, listed_numbers
from recruit_core.offers.purse import purse_of
from recruit_core.offers.searching import open_candidates
from recruit_core.phrases import two_digits
from recruit_core.roster import Reply
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.model import Scenario, with_budget, without_own_slate
from recruit_core.scenario.offers.area_seats import seats_in_force, with_area_seats
from recruit_core.scenario.offers.calendar import days_ahead
from recruit_core.scenario.offers.funds import cost_of
from recruit_core.scenario.offers.line import explained_method, explained_problem, explained_slate, find_line
from recruit_core.scenario.offers.plan import (
    Plan,
    advisers_of,
    goes_by_date,
    has_next_round,
    room_of,
    solver_of,
    spans_rounds,
)
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.room import caps_of, open_pins
from recruit_core.scenario.offers.solvers import QUICK_EFFORT, SearchOptions

# With more open candidates than this, `best` searches quickly, and tries only the first values of each setting.
_FEW_PEOPLE = 12
_QUICK_TRIES = 2
# With more possible numbers of acceptances than this, fewer acceptances are taken never to hurt.
_FEW_COUNTS = 6
_HIGHER_LIMITS = (0.05, 0.1, 0.2, 0.3)
_LOWER_PENALTIES = (0.75, 0.5, 0.25)


@dataclass(frozen=True)
class Easing:
    """One setting, made easier.

    Attributes:
        amount: The seats that are added, or the new limit, budget or penalty. It is 0 for a rule or pins that go.
        area: The area that gets the added seats too.
    """

    kind: Literal["seats", "risk", "offers", "one per seat", "budget", "penalty", "pins"]
    amount: float = 0
    area: str | None = None

    def apply(self, scenario: Scenario) -> Scenario:
        """The scenario after the chair has made this change."""
        match self.kind:
            case "seats":
                more = int(self.amount)
                if self.area is not None:
                    seats = seats_in_force(scenario)
                    scenario = with_area_seats(scenario, seats | {self.area: seats[self.area] + more})
                return scenario.with_settings(target=scenario.settings.target + more)
            case "risk":
                return scenario.with_settings(max_risk=self.amount)
            case "offers":
                return scenario.with_settings(max_offers=int(self.amount))
            case "one per seat":
                return scenario.with_settings(one_per_seat=False)
            case "budget":
                return with_budget(scenario, amount=self.amount)
            case "penalty":
                return scenario.with_settings(penalty=self.amount)
            case "pins":
                return scenario.with_settings(must=())


@dataclass(frozen=True)
class Opening:
    """With all these `easings` the person gets an offer now. Unless it is `sure`, a longer search may say otherwise."""

    easings: tuple[Easing, ...]
    sure: bool


@dataclass(frozen=True)
class GoodNews:
    """Which replies to this round's offers would give the person the next offer.

    Attributes:
        offers: How many open offers are counted: those of the person's own lists, or all. Every offer gets an answer.
        accepted: The numbers of acceptances among those that bring the person in. It is empty if none that was tried
            does, and no acceptance at all is always tried.
        elsewhere: How many are taken to accept in the other lists. None if all offers are counted.
        sure: Whether no longer search, and no other choice of who accepts, could say otherwise.
    """

    offers: int
    accepted: range
    elsewhere: int | None
    sure: bool


@dataclass(frozen=True)
class WaysIn:
    """What would bring in the person at `index`.

    Attributes:
        news: The replies that would. None if no offer is open, or none can follow.
        openings: The settings that would. None if the round is sent, so that no setting can add to it.
    """

    index: int
    news: GoodNews | None
    openings: tuple[Opening, ...] | None


def find_ways_in(plan: Plan, index: int, progress: Progress | None = None) -> WaysIn | None:
    """What would bring someone in. None unless they are waiting, with no pin or broken limit in their way."""
    decided = {*explained_slate(plan).selected, *plan.chosen.selected, *plan.problem.never, *room_of(plan).waiting}
    if index in decided or not plan.problem.probabilities[index]:
        return None
    # After a single best slate it is the waitlist that says who is next.
    follows_on = has_next_round(plan) if spans_rounds(plan) else explained_method(plan) == IN_ORDER
    news = _find_good_news(plan, index, stage(progress, 0, 0.4)) if follows_on else None
    if index in plan.season.not_yet:
        return WaysIn(index, news, None)
    return WaysIn(index, news, tuple(_find_openings(plan, index, stage(progress, 0.4))))


def _find_openings(plan: Plan, index: int, progress: Progress) -> list[Opening]:
    """For each setting, the first of a few easier values that brings the person in; or else several at once."""
    wanted = find_line(plan, index).crossing if explained_method(plan) == IN_ORDER else (index,)
    with_them = evaluate(plan.problem, {*explained_slate(plan).selected, *wanted})
    ladders = list(_list_ladders(plan, index, wanted, with_them))
    if _is_quick(plan):
        ladders = [ladder[:_QUICK_TRIES] for ladder in ladders]

    def first_that_works(tries: Sequence[tuple[Easing, ...]], report: Progress) -> Iterator[Opening]:
        for done, easings in enumerate(tries):
            scenario = reduce(lambda eased, easing: easing.apply(eased), easings, plan.scenario)
            is_in, sure = _plan_again(plan, scenario, index, stage(report, done / len(tries), (done + 1) / len(tries)))
            if is_in:
                yield Opening(easings, sure)
                return

    steps = len(ladders) + 1
    found: list[Opening] = []
    for done, ladder in enumerate(ladders):
        found += first_that_works([(easing,) for easing in ladder], stage(progress, done / steps, (done + 1) / steps))
    hard = [ladder[0] for ladder in ladders if ladder[0].kind in ("offers", "one per seat", "budget")]
    if found or not hard:
        return found
    soft = [easing for ladder in ladders for easing in ladder if easing.kind in ("seats", "risk")]
    tries = [(*hard, easing) for easing in soft]
    if len(hard) > 1:
        tries.insert(0, tuple(hard))
    return list(first_that_works(tries[:_QUICK_TRIES] if _is_quick(plan) else tries, stage(progress, 1 - 1 / steps)))


def _list_ladders(plan: Plan, index: int, wanted: Sequence[int], with_them: Slate) -> Iterator[list[Easing]]:
    """For each setting that could be in the way, the values to try, the smallest change first."""
    problem = plan.problem
    settings = plan.scenario.settings
    areas = explained_problem(plan).areas
    area = areas[index] if areas else None
    own_area = str(area) if area in problem.area_seats else None
    seats = max(1, math.floor(problem.probabilities[list(wanted)].sum()))
    if settings.one_per_seat and spans_rounds(plan):
        seats = max(seats, len(with_them.selected) - problem.target)
    counts = {seats, seats + 1, seats + 2, 2 * seats + 2}
    yield [Easing("seats", more, own_area) for more in sorted(counts)]

    if plan.limit:
        least = math.floor(100 * max(with_them.chance_over, plan.limit.most) + 1e-9) / 100 + 0.01
        limits = [round(least + more, 2) for more in (0, *_HIGHER_LIMITS) if round(least + more, 2) < 1]
        if limits:
            yield [Easing("risk", limit) for limit in limits]
    elif settings.penalty:
        yield [Easing("penalty", two_digits(part * settings.penalty)) for part in _LOWER_PENALTIES]

    for cap in caps_of(settings):
        if len(with_them.selected) > cap.most:
            yield [Easing("offers", len(with_them.selected)) if cap.kind == "offers" else Easing("one per seat")]
    purse = purse_of(problem)
    cost = cost_of(plan.scenario, with_them.selected)
    if purse and not purse.fits(with_them.selected) and not cost.unpriced:
        yield [Easing("budget", math.ceil(cost.total))]
    if open_pins(plan.scenario):
        yield [Easing("pins")]


def _find_good_news(plan: Plan, index: int, progress: Progress) -> GoodNews | None:
    """Record replies to all of this round's offers, and see when the person is asked next.

    The dearest offers are taken to be the ones that are accepted, so a budget that lasts then lasts with any others.
    """
    problem = plan.problem
    scenario = plan.scenario
    accepted = scenario.replied(Reply.ACCEPTED)
    costs = problem.offer_costs
    open_offers = sorted(
        set(explained_slate(plan).selected) - accepted,
        key=lambda person: (0 if costs is None else -costs[person], -problem.probabilities[person], person),
    )
    if not open_offers:
        return None
    sent = without_own_slate(scenario).with_offers_sent(plan.ids(open_offers), advisers_of(plan, explained_slate(plan)))
    sure: list[bool] = []

    @cache
    def is_asked(*accepting: int) -> bool:
        replies = dict.fromkeys(plan.ids(open_offers), Reply.DECLINED)
        heard = sent.with_statuses(replies | dict.fromkeys(plan.ids(accepting), Reply.ACCEPTED))
        report = stage(progress, 1 - 0.7 ** len(sure), 1 - 0.7 ** (len(sure) + 1))
        is_in, is_sure = _plan_again(plan, _in_next_round(plan, heard), index, report)
        sure.append(is_sure)
        return is_in

    areas = area_numbers(explained_problem(plan))
    own_areas = listed_numbers(problem)[index]
    own = [person for person in open_offers if areas[person] in own_areas]
    others = [person for person in open_offers if areas[person] not in own_areas]
    elsewhere = _as_expected(plan, others)
    counts = range(min(len(own), max(problem.target - len(accepted) - len(elsewhere), 0)) + 1)
    found = _find_run(counts, lambda count: is_asked(*own[:count], *elsewhere)) if own else range(0)
    if not found:
        found = range(1 if is_asked() else 0)
        return GoodNews(len(open_offers), found, None, all(sure))
    may_differ = explained_method(plan) != IN_ORDER and (len(counts) > _FEW_COUNTS or costs is not None)
    # With advisers it matters whose offers are accepted, since their lists share people.
    may_differ |= has_choice(problem)
    return GoodNews(len(own), found, len(elsewhere) if others else None, all(sure) and not may_differ)


def _in_next_round(plan: Plan, heard: Scenario) -> Scenario:
    """The scenario in which the replies are `heard`, at the time of the plan's next round."""
    if not has_next_round(plan):
        return heard
    if not goes_by_date(plan):
        return heard.with_next_round()
    return heard.with_settings(today=days_ahead(plan.scenario)[0])


def _as_expected(plan: Plan, offers: Sequence[int]) -> list[int]:
    """The first of these `offers` in each area, as many as are expected to accept there, in whole people."""
    areas = area_numbers(explained_problem(plan))
    accepting: list[int] = []
    expected = 0.0
    for area in sorted(set(areas[list(offers)].tolist())):
        own = [person for person in offers if areas[person] == area]
        expected += plan.problem.probabilities[own].sum()
        accepting += own[: max(round(expected) - len(accepting), 0)]
    return accepting


def _find_run(counts: range, holds: Callable[[int], bool]) -> range:
    """The first stretch of the `counts`, which start at 0, for which something holds."""
    if len(counts) > _FEW_COUNTS:
        return range(bisect_left(counts, True, lo=1, key=lambda count: not holds(count)) if holds(0) else 0)
    first = next((count for count in counts if holds(count)), len(counts))
    return range(first, next((count for count in counts[first:] if not holds(count)), len(counts)))


def _is_quick(plan: Plan) -> bool:
    return explained_method(plan) != IN_ORDER and len(open_candidates(plan.problem)) > _FEW_PEOPLE


def _plan_again(plan: Plan, scenario: Scenario, index: int, progress: Progress) -> tuple[bool, bool]:
    """Whether the plan's own method asks the person now in a changed scenario, and whether the page must agree."""
    key = explained_method(plan)
    settings = scenario.settings
    problem = problem_to_plan(scenario)
    season = rounds_left(scenario, problem) if spans_rounds(plan) else RoundsProblem(problem, 1)
    search = SearchOptions.for_scenario(scenario, progress)
    if _is_quick(plan):
        search = replace(search, effort=min(settings.effort, QUICK_EFFORT))
    slate = solver_of(plan).find_best(season, search, key)
    return index in slate.selected, key == IN_ORDER or slate.proven_optimal

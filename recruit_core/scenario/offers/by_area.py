"""How each area fares under a plan."""

import math
from collections.abc import Hashable
from dataclasses import dataclass

from recruit_core.analysis.extra_seat import extra_seat
from recruit_core.methods import Progress, stage
from recruit_core.offers import AreaOutcome, Problem
from recruit_core.offers.placing.extra_seat import gain_by_placing
from recruit_core.offers.problem import IN_ORDER, area_numbers, as_placed, eligibility, has_choice, with_extra_seats
from recruit_core.offers.risk.limit import ROUNDING
from recruit_core.roster import Reply
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.offers.advisers import by_adviser, listing
from recruit_core.scenario.offers.area_lists import AreaList
from recruit_core.scenario.offers.call_list import RARE
from recruit_core.scenario.offers.plan import Plan, adds_nobody, guiding_method, list_by_area, search_like
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead
from recruit_core.scenario.offers.solvers import BATCH

FEW_AREAS = 8
"""With more areas than this, a plan in order tries an extra seat by changing only the offers of its own area."""


@dataclass(frozen=True)
class AreaRow:
    """One area of the chosen plan. Those whose area has no seats share a row, which has no `outcome`.

    Attributes:
        people: The indices of all its candidates. With advisers, those who could take a seat with this one.
        offers_now: How many of them are to get an offer now.
        held: How many have accepted or are pending.
        number: Its place among the problem's areas with seats, which those without follow.
        offers: The indices of those who hold or now get an offer for it.
        accepted: How many of those have accepted.
    """

    name: str
    people: frozenset[int]
    offers_now: int
    held: int
    expected_size: float
    outcome: AreaOutcome | None
    number: int
    offers: tuple[int, ...]
    accepted: int


def area_rows(plan: Plan) -> list[AreaRow]:
    """A row for each area that has candidates. Empty unless areas have seats.

    With advisers, the rows are those of the table of openings, in its order, and then any other that has an offer.
    """
    slate = plan.chosen
    if not slate.areas:
        return []
    is_listed = eligibility(plan.problem)
    numbers = area_numbers(as_placed(plan.problem, slate.placed))
    expected_elsewhere = max(slate.expected_size - sum(area.expected_size for area in slate.areas), 0.0)
    accepted = plan.scenario.replied(Reply.ACCEPTED)
    rows = []
    for number, outcome in enumerate([*slate.areas, None]):
        people = frozenset(is_listed[:, number].nonzero()[0].tolist())
        offers_now = int((numbers[plan.new_offers] == number).sum())
        offers = tuple(index for index in slate.selected if numbers[index] == number)
        row = AreaRow(
            name=str(outcome.area) if outcome else "Everyone else",
            people=people,
            offers_now=offers_now,
            held=len(offers) - offers_now,
            expected_size=outcome.expected_size if outcome else expected_elsewhere,
            outcome=outcome,
            number=number,
            offers=offers,
            accepted=len(accepted.intersection(offers)),
        )
        rows.append(row)
    if not by_adviser(plan.scenario):
        return [row for row in rows if row.people]
    places = {adviser: place for place, adviser in enumerate(listing(plan.scenario).rows)}
    in_table = sorted((row for row in rows if row.outcome and row.name in places), key=lambda row: places[row.name])
    others = [row for row in rows if row not in in_table]
    return in_table + [row for row in others if row.offers or row.expected_size >= RARE]


def list_waiting(plan: Plan, row: AreaRow) -> AreaList:
    """Who is next for one of the `area_rows`. Nobody is if its seats are taken, unless the plan may well go over."""
    waiting = list_by_area(plan)[row.number]
    if row.outcome and row.accepted >= row.outcome.seats:
        return tuple((index, chance) for index, chance in waiting if chance >= RARE)
    return waiting


def seat_gains(plan: Plan, progress: Progress | None = None) -> dict[Hashable, float]:
    """What one more seat would gain in each area, in order if the plan is.

    Empty without areas, or if a broken limit allows no offer.
    """
    if not plan.problem.area_seats or adds_nobody(plan):
        return {}
    if guiding_method(plan) == IN_ORDER:
        return _gain_in_order(plan, progress)
    return extra_seat(
        plan.problem, max_risk=plan.limit.most if plan.limit else None, progress=progress, known=plan.best.selected
    )


def _gain_in_order(plan: Plan, progress: Progress | None) -> dict[Hashable, float]:
    def solve(problem: Problem) -> PlannedSlate:
        return BATCH.find_best(RoundsProblem(problem, 1), search_like(plan), IN_ORDER)

    problem = plan.problem
    now = solve(problem)
    if has_choice(problem):
        risk_limit = plan.limit.most * ROUNDING if plan.limit else math.inf
        return gain_by_placing(problem, now, risk_limit, keeps_order=True, progress=progress)
    problem = as_placed(problem)
    numbers = area_numbers(problem)
    gains = {}
    for number, area in enumerate(problem.area_seats):
        roomier = with_extra_seats(problem, [area])
        if len(problem.area_seats) > FEW_AREAS:
            others = set((numbers != number).nonzero()[0].tolist())
            held = others.intersection(now.selected)
            roomier = roomier.replace(must={*problem.must, *held}, never={*problem.never, *others - held})
        gains[area] = measure_lead(solve(roomier), now)
        stage(progress)((number + 1) / len(problem.area_seats))
    return gains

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
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.offers.plan import Plan, adds_nobody, guiding_method, search_like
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
    """

    name: str
    people: frozenset[int]
    offers_now: int
    held: int
    expected_size: float
    outcome: AreaOutcome | None


def area_rows(plan: Plan) -> list[AreaRow]:
    """A row for each area that has candidates, and for every adviser. Empty unless areas have seats."""
    slate = plan.chosen
    if not slate.areas:
        return []
    is_listed = eligibility(plan.problem)
    numbers = area_numbers(as_placed(plan.problem, slate.placed))
    expected_elsewhere = max(slate.expected_size - sum(area.expected_size for area in slate.areas), 0.0)
    rows = []
    for number, outcome in enumerate([*slate.areas, None]):
        people = frozenset(is_listed[:, number].nonzero()[0].tolist())
        offers_now = int((numbers[plan.new_offers] == number).sum())
        held = int((numbers[list(slate.selected)] == number).sum()) - offers_now
        if outcome:
            rows.append(AreaRow(str(outcome.area), people, offers_now, held, outcome.expected_size, outcome))
        else:
            rows.append(AreaRow("Everyone else", people, offers_now, held, expected_elsewhere, None))
    return [row for row in rows if row.people or (row.outcome and plan.problem.eligible is not None)]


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

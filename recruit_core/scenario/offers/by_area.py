"""What is to be said about each area of a plan."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from recruit_core.analysis.extra_seat import extra_seat
from recruit_core.methods import Progress
from recruit_core.offers import AreaOutcome, Slate
from recruit_core.offers.problem import area_numbers
from recruit_core.phrases import a_chance, count, in_points, listed, percent, points, tenths
from recruit_core.scenario.offers import answer
from recruit_core.scenario.offers.plan import Plan, adds_nobody
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import noise

ALONE = "each-area"
OTHERS = "Everyone else"
_LIKELY, _UNLIKELY = 0.5, 0.2


@dataclass(frozen=True)
class AreaRow:
    """One area of the chosen plan. Those whose area has no seats share a row, which has no `outcome`."""

    name: str
    people: frozenset[int]
    offers_now: int
    held: int
    expected_size: float
    outcome: AreaOutcome | None


def area_rows(plan: Plan) -> list[AreaRow]:
    """Empty unless areas have seats."""
    slate, numbers, rows = plan.chosen, area_numbers(plan.problem), []
    rest = max(slate.expected_size - sum(area.expected_size for area in slate.areas), 0.0)
    for number, outcome in enumerate([*slate.areas, None] if slate.areas else []):
        if people := frozenset((numbers == number).nonzero()[0].tolist()):
            name, size = (str(outcome.area), outcome.expected_size) if outcome else (OTHERS, rest)
            now = len(people & set(plan.new_offers))
            rows.append(AreaRow(name, people, now, len(people & set(slate.selected)) - now, size, outcome))
    return rows


def area_table(plan: Plan) -> list[dict[str, str | float | None]]:
    """The rows, under the headings that every table of them uses."""
    rows = area_rows(plan)
    return [
        {
            "Area": row.name,
            "Seats": row.outcome.seats if row.outcome else None,
            **({"Accepted or pending": row.held} if any(one.held for one in rows) else {}),
            "Offers now": row.offers_now,
            "Expected class": row.expected_size,
            "Chance over": row.outcome.chance_over if row.outcome else None,
            "Chance under": row.outcome.chance_under if row.outcome else None,
        }
        for row in rows
    ]


def about_an_area(row: AreaRow) -> str:
    """`Make 9 offers now. Expect 4.2 for 5 seats, with a 12% chance of going over.`"""
    now = f"Make {count(row.offers_now, 'offer') if row.offers_now else 'no offer'} now."
    if not row.outcome:
        return f"{now} Expect {tenths(row.expected_size)}, who count only toward the total."
    return (
        f"{now} Expect {tenths(row.expected_size)} for {count(row.outcome.seats, 'seat')}, with "
        f"{a_chance(row.outcome.chance_over)} of going over."
    )


def joint_gain(plan: Plan) -> str:
    """What the best plan gains over planning each area alone; empty unless both were worked out."""
    if not {"best", ALONE} <= set(plan.solved) or adds_nobody(plan):
        return ""
    best, alone = plan.solved["best"], plan.solved[ALONE]
    if plan.limit and plan.limit.broken_by(alone):
        return f"Planning each area alone would put the chance of going over at {plan.limit.above(alone.chance_over)}."
    if (gain := answer.shortfall(best, alone)) <= noise(best, alone):
        return "Planning the areas together gains nothing that we can measure over planning each alone."
    more = f" ({percent(gain / alone.utility)} more)" if gain < 10 * alone.utility else ""
    return (
        f"Planning the areas together gains {in_points(gain)}{more} over planning each alone. Alone, they would "
        f"end with {tenths(alone.expected_size)} people, and {a_chance(alone.chance_over)} of going over the total."
    )


def seat_gains(plan: Plan, progress: Progress | None = None) -> dict[Hashable, float]:
    """What one more seat would gain in each area. Empty without areas, or if a broken limit allows no offer."""
    if not plan.problem.area_seats or adds_nobody(plan):
        return {}
    return extra_seat(plan.problem, max_risk=plan.limit.most if plan.limit else None, progress=progress)


def one_more_seat(plan: Plan, gains: Mapping[Hashable, float]) -> str:
    """Where a seat from the dean would do the most good."""
    if not gains:
        return ""
    basis = " That is for the offers left to make, planned as one batch." * isinstance(plan, SeasonPlan)
    if (most := max(gains.values())) <= 0:
        return f"One more seat would gain nothing in any area.{basis}"
    first = [str(area) for area, gain in gains.items() if points(gain) == points(most)]
    said = f"One more seat, added to the total too, would do the most good in {listed(first)}: {in_points(most)}"
    if others := {str(area): gain for area, gain in gains.items() if str(area) not in first}:
        second = max(others, key=others.__getitem__)
        said += f", against {points(others[second])} in {second}"
    return f"{said}.{basis}"


def own_area(plan: Plan, slate: Slate, index: int) -> AreaOutcome | None:
    """How someone's area fares under a slate, if it has seats."""
    return [*slate.areas, None][area_numbers(plan.problem)[index]]


def how_full(area: AreaOutcome, chance: float, when: str) -> str:
    """`Systems is likely to be full: with the other offers there is a 78% chance that its 5 seats are taken.`"""
    if not area.seats:
        return f"{area.area} has no seats, so anyone who accepts there is one too many."
    outlook = "is likely to be full" if chance >= _LIKELY else "may be full"
    outlook = "is likely to have room" if chance < _UNLIKELY else "is full" if chance > 1 - 1e-12 else outlook
    seats = "its seat is" if area.seats == 1 else f"its {area.seats:,} seats are"
    return f"{area.area} {outlook}: {when} there is {a_chance(chance)} that {seats} taken."

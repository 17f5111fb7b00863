"""What is to be said about the areas of a plan."""

from collections.abc import Hashable, Mapping

from recruit_core.offers import AreaOutcome
from recruit_core.phrases import a_chance, count, count_expected, listed, percent, points, tenths
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.area_seats import seats_in_force
from recruit_core.scenario.offers.by_area import AreaRow
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, adds_nobody, spans_rounds
from recruit_core.scenario.offers.slate import measure_lead, measure_noise
from recruit_core.wording.offers.advisers import name_owner, name_owners
from recruit_core.wording.offers.amounts import say_amount
from recruit_core.wording.offers.limits import say_above_limit


def list_area_seats(scenario: Scenario) -> str:
    """`Systems 12, Theory 8`; empty if no area has seats."""
    return ", ".join(f"{area} {seats:,}" for area, seats in seats_in_force(scenario).items())


def compare_seats_to_total(scenario: Scenario) -> str:
    """How the areas' seats stand to the total."""
    seats = sum(seats_in_force(scenario).values())
    total = scenario.settings.target
    said = f"The areas have {count(seats, 'seat')}"
    if seats == total:
        return f"{said}, the same as the total."
    if seats > total:
        return f"{said}, but the total is {total:,}, so not every area can be full."
    return f"{said}, and the total is {total:,}. The rest go to areas without a number, or cost an area its penalty."


def describe_area(row: AreaRow) -> str:
    """`Make 9 offers now. Expect 4.2 for 5 seats, with a 12% chance of going over.`"""
    offers = count(row.offers_now, "offer") if row.offers_now else "no offer"
    said = f"Make {offers} now. Expect {tenths(row.expected_size)}"
    if not row.outcome:
        return f"{said}, who count only toward the total."
    return f"{said} for {count(row.outcome.seats, 'seat')}, with {a_chance(row.outcome.chance_over)} of going over."


def say_how_full(area: AreaOutcome, chance: float, when: str, is_adviser: bool = False) -> str:
    """`Systems is likely to be full: with the other offers there is a 78% chance that its 5 seats are taken.`"""
    if not area.seats and is_adviser:
        return f"{area.area} has no opening, so any acceptance is one too many."
    if not area.seats:
        return f"{area.area} has no seats, so anyone who accepts there is one too many."
    if chance > 1 - 1e-12:
        outlook = "is full"
    elif chance >= 0.5:
        outlook = "is likely to be full"
    elif chance >= 0.2:
        outlook = "may be full"
    else:
        outlook = "is likely to have room"
    seats = "its seat is" if area.seats == 1 else f"its {area.seats:,} seats are"
    if is_adviser:
        seats = "the opening is" if area.seats == 1 else f"the {area.seats:,} openings are"
    return f"{area.area} {outlook}: {when} there is {a_chance(chance)} that {seats} taken."


def say_relative_gain(gain: float, utility: float) -> str:
    """` (12% more)`; empty if the `utility` is too small for a share of it to mean much."""
    return f" ({percent(gain / utility)} more)" if gain < 10 * utility else ""


def say_joint_gain(plan: Plan) -> str:
    """What the chosen plan gains over planning each area alone; empty if that was not worked out, or is ahead."""
    if "each-area" not in plan.solved or plan.method == "each-area" or adds_nobody(plan):
        return ""
    alone = plan.slates["each-area"]
    owner = name_owner(plan)
    owners = name_owners(plan)
    apart = f"each {owner}'s own list" if by_adviser(plan.scenario) else "planning each alone"
    if plan.limit and plan.limit.broken_by(alone):
        risk = say_above_limit(plan.limit, alone.chance_over)
        return f"Planning each {owner} alone would put the chance of going over at {risk}."
    gain = measure_lead(plan.chosen, alone)
    noise = measure_noise(plan.chosen, alone)
    if gain < -noise:
        return ""
    if gain <= noise:
        return f"Planning the {owners} together gains nothing that we can measure over {apart}."
    relative = "" if is_ranked(plan.scenario.roster) else say_relative_gain(gain, alone.utility)
    return (
        f"Planning the {owners} together gains {say_amount(plan, gain)}{relative} over {apart}. "
        f"Alone, they would end with {count_expected(alone.expected_size, 'person', 'people')}, and "
        f"{a_chance(alone.chance_over)} of going over the total."
    )


def say_where_to_add_seat(plan: Plan, gains: Mapping[Hashable, float]) -> str:
    """Where a seat from the dean would do the most good, given what it `gains` in each area. Empty if none is given."""
    if not gains:
        return ""
    basis = " That is for the offers left to make, planned as one batch." if spans_rounds(plan) else ""
    seat, at = ("opening", "for") if by_adviser(plan.scenario) else ("seat", "in")
    owner = name_owner(plan)
    most = max(gains.values())
    if most <= 0:
        return f"One more {seat} would gain nothing {at} any {owner}.{basis}"
    amount = say_amount(plan, most)
    first = [str(area) for area, gain in gains.items() if say_amount(plan, gain) == amount]
    said = f"One more {seat}, added to the total too, would do the most good {at} {listed(first)}: {amount}"
    if others := [area for area in gains if str(area) not in first]:
        second = max(others, key=lambda area: gains[area])
        if gains[second] <= 0:
            return f"{said}. It would gain nothing {at} any other {owner}.{basis}"
        against = say_amount(plan, gains[second]) if is_ranked(plan.scenario.roster) else points(gains[second])
        said += f", against {against} {at} {second}"
    return f"{said}.{basis}"

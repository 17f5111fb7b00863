"""The worst case in people and in money, and the department's limits, for the report. It names nobody."""

from collections import Counter
from collections.abc import Iterator

from recruit_core.phrases import a_chance, count, listed, money, share
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of
from recruit_core.scenario.offers.room import caps_of
from recruit_core.scenario.offers.worst_case import WorstCase, if_all_accept, over_the_season
from recruit_core.wording.offers.advisers import name_owner, name_owners
from recruit_core.wording.offers.answer import Row
from recruit_core.wording.offers.limits import name_limit, say_above_limit, state_breach

_MOST_AREAS = 4


def list_broken_rules(plan: Plan) -> Iterator[str]:
    """Each limit that the report's own list breaks, whether through the replies or through new offers."""
    offers = len(plan.chosen.selected)
    if plan.limit and plan.breaks_limit(plan.method):
        yield f"The risk is {say_above_limit(plan.limit, plan.chosen.chance_over).replace('your', 'our')}."
    breaches = room_of(plan).breaches
    yield from (state_breach(breach, "Our") for breach in breaches)
    for cap in caps_of(plan.scenario.settings):
        if offers > cap.most and plan.new_offers:
            yield f"With the new offers, {offers:,} are accepted or open, which breaks our {name_limit(cap)}."
    is_said = any(breach.funds and breach.is_certain for breach in breaches)
    if if_all_accept(plan).is_over_budget and not is_said:
        yield f"If all accept, the offers cost more than our budget of {money(plan.scenario.budget.amount or 0.0)}."


def _say_if_all_accept(plan: Plan) -> Iterator[str]:
    worst = if_all_accept(plan)
    if not worst.people:
        yield "Nobody holds or gets an offer now."
        return
    said = f"If everyone who holds or gets an offer accepts, we have {_say_people(plan, worst)}."
    is_open = plan.new_offers or plan.pending
    if is_open and worst.people > plan.problem.target and not has_next_round(plan):
        said += f" There is {a_chance(sum(plan.chosen.size_pmf[worst.people :]))} of that."
    if worst.cost is not None:
        said += f" They would cost {_say_cost(plan, worst)}"
    yield said


def _say_overfull_areas(plan: Plan) -> Iterator[str]:
    offers = Counter(plan.chosen.placed.values())
    seat = "opening" if by_adviser(plan.scenario) else "seat"
    over = [
        f"{area} ({offers[area]:,} for {count(seats, seat)})"
        for area, seats in plan.problem.area_seats.items()
        if offers[area] > seats
    ]
    if over:
        owners = count(len(over), name_owner(plan), name_owners(plan))
        yield f"{owners} would then be over: {listed(over, _MOST_AREAS)}."
    elif by_adviser(plan.scenario):
        yield f"No {name_owner(plan)} would then be over the openings."
    elif plan.problem.area_seats:
        yield "No area would then be over its seats."


def _say_whole_season(plan: Plan) -> Iterator[str]:
    if not has_next_round(plan):
        return
    now = if_all_accept(plan)
    worst = over_the_season(plan)
    if plan.chosen.error:
        said = f"With the later offers, the most in any simulated season is {_say_people(plan, worst)}."
    else:
        said = f"With the later offers, the most that the plan can end with is {_say_people(plan, worst)}."
    if worst.cost is not None and (worst.cost, worst.unpriced) != (now.cost, now.unpriced):
        said += f" Whoever they are, they cost no more than {_say_cost(plan, worst)}"
    yield said


def _say_kept_rules(plan: Plan) -> Iterator[str]:
    offers = len(plan.chosen.selected)
    kept = [f"our {name_limit(cap)}" for cap in caps_of(plan.scenario.settings) if offers <= cap.most]
    limit = None if plan.breaks_limit(plan.method) else plan.limit
    if limit and limit.allows(plan.chosen.chance_over):
        kept.append(f"our limit of {share(limit.most)} on the chance of going over")
    if kept:
        yield f"The offers keep to {listed(kept)}."
    if limit and not limit.allows(plan.chosen.chance_over):
        yield (
            f"Our limit of {share(limit.most)} on the chance of going over is for the whole season, as seen from its "
            "first offers. The offers and replies since then have raised the risk above it."
        )


def _say_people(plan: Plan, worst: WorstCase) -> str:
    """`7 people for 4 seats: 3 too many`."""
    extra = worst.people - plan.problem.target
    said = f"{count(worst.people, 'person', 'people')} for {count(plan.problem.target, 'seat')}"
    return f"{said}: {extra:,} too many" if extra > 0 else said


def _say_cost(plan: Plan, worst: WorstCase) -> str:
    """`900,000, within our budget of 1,000,000.` A sum that leaves someone out is never called within it."""
    cost = worst.cost or 0.0
    budget = plan.scenario.budget.amount
    said = money(cost)
    if worst.unpriced:
        said += f", not counting {count(worst.unpriced, 'person', 'people')} whose cost is not known"
    if budget is None:
        return f"{said}."
    if worst.is_over_budget:
        return f"{said}. That is {money(round(cost - budget, 2))} over our budget of {money(budget)}."
    return (
        f"{said}. Our budget is {money(budget)}."
        if worst.unpriced
        else f"{said}, within our budget of {money(budget)}."
    )


WORST_CASE: tuple[Row, ...] = (
    _say_if_all_accept,
    _say_overfull_areas,
    _say_whole_season,
    _say_kept_rules,
)

"""The plans of several scenarios side by side: their results, their settings, and who enters or leaves."""

from collections.abc import Callable, Collection

from recruit_core.phrases import listed, money, on_day, percent, points, share, tenths
from recruit_core.roster import Candidate, Reply
from recruit_core.roster.advisers.listing import adviser_headers
from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.offers.advisers import by_adviser, recorded_advisers, seat_kind
from recruit_core.scenario.offers.calendar import first_offer_day
from recruit_core.scenario.offers.differences import Person, find_movers, find_reassigned, share_estimates
from recruit_core.scenario.offers.funds import budget_limit, cost_of
from recruit_core.scenario.offers.plan import Plan, goes_by_date, spans_rounds
from recruit_core.scenario.offers.settings import listed_settings, offer_rounds
from recruit_core.wording.offers.advisers import say_for_whom
from recruit_core.wording.offers.answer import say_range
from recruit_core.wording.offers.areas import list_area_seats
from recruit_core.wording.offers.assumptions import say_setting

Table = dict[str, list[str]]
"""For each row's heading, a cell for each plan."""

_IF_ABSENT = {
    "Budget": "Not set",
    "Departures from the order": "None",
    "Effort": "The usual",
    "Season closed on": "Not closed",
}
_OF_EACH_PERSON: dict[str, Callable[[Candidate], object]] = {
    "The costs": lambda person: person.cost,
    "The areas": lambda person: person.area,
    "Whom people named": lambda person: person.advisers,
}


def tabulate_results(plans: Collection[Plan]) -> Table:
    """What each plan's chosen slate is expected to bring."""
    slates = [plan.chosen for plan in plans]
    sizes = [f"{len(slate.selected):,}" for slate in slates]
    offers = {"Offers in all": sizes}
    if any(map(spans_rounds, plans)):
        later = [tenths(slate.later_offers) for slate in slates]
        offers = {"Offers out or made now": sizes, "Offers expected later": later}
    if any(plan.scenario.budget.amount is not None for plan in plans) or _differ(plans, "The costs"):
        offers["Cost if all accept"] = [_say_cost(plan) for plan in plans]
    return {
        **offers,
        "Expected acceptances": [tenths(slate.expected_size) for slate in slates],
        "Likely to accept": [say_range(slate.size_pmf) for slate in slates],
        "Chance of going over": [percent(slate.chance_over) for slate in slates],
        "Chance of an empty seat": [percent(slate.chance_under) for slate in slates],
        "Expected value": [points(slate.expected_value) for slate in slates],
        "Expected penalty": [points(slate.expected_penalty) for slate in slates],
        "Utility": [points(slate.utility) for slate in slates],
    }


def tabulate_settings(plans: Collection[Plan]) -> Table:
    """Everything that the chair chose or recorded."""
    columns = [_list_settings(plan) for plan in plans]
    headings = dict.fromkeys(heading for column in sorted(columns, key=len, reverse=True) for heading in column)
    return {
        heading: [column.get(heading, _IF_ABSENT.get(heading, "Does not apply")) for column in columns]
        for heading in headings
    }


def list_differences(plans: Collection[Plan]) -> list[str]:
    """What is not the same in every plan: headings of the table of settings, and what no cell of it can show."""
    differing = [heading for heading, cells in tabulate_settings(plans).items() if len(set(cells)) > 1]
    if not share_estimates(plans):
        differing.append("The people, scores or chances")
    differing += [heading for heading in _OF_EACH_PERSON if _differ(plans, heading)]
    if differing:
        return differing
    if len({plan.scenario.roster.ids for plan in plans}) > 1:
        # It breaks ties, and matters only if it has done so differently.
        return ["The order of the rows"] if find_movers(plans) else []
    # Whatever else a plan reads ends up in its season, so nothing can pass for the same unless it is.
    return ["Details that the table does not show"] if len({plan.season for plan in plans}) > 1 else []


def tabulate_movers(plans: Collection[Plan]) -> dict[Person, list[str]]:
    """Where each person stands in each plan, for those who are in some slates and not in others.

    Those whose offer is for different advisers follow them.
    """
    columns = [_list_standings(plan) for plan in plans]
    people = [*find_movers(plans), *find_reassigned(plans)]
    return {person: [column.get(person, "Not on the roster") for column in columns] for person in people}


def _differ(plans: Collection[Plan], heading: str) -> bool:
    """Whether someone who is on every roster has different entries under this heading of `_OF_EACH_PERSON`."""
    entry_of = _OF_EACH_PERSON[heading]
    rosters = (plan.scenario.roster for plan in plans)
    columns = [{(person.id, person.name): entry_of(person) for person in roster.candidates} for roster in rosters]
    return any(len({column[person] for column in columns}) > 1 for person in set.intersection(*map(set, columns)))


def _say_cost(plan: Plan) -> str:
    cost = cost_of(plan.scenario, plan.chosen.selected)
    return "Not known" if cost.unpriced else money(cost.total)


def _list_settings(plan: Plan) -> dict[str, str]:
    scenario = plan.scenario
    column = {"Candidates": f"{len(scenario.roster):,}"}
    for row, value in listed_settings(scenario.settings):
        heading = row.in_comparison or row.label
        if row.key == "reply_days" and value is None and scenario.settings.closes:
            column[heading] = "Until the closing date"
        elif value is None:
            column[heading] = "Not set"
        else:
            column[heading] = share(value) if row.unit == "share" else say_setting(row, value)
    if by_adviser(scenario):
        column |= _list_advisers(plan)
    elif seats := list_area_seats(scenario):
        column["Seats by area"] = seats
        column["Penalty in an area"] = f"{plan.problem.area_penalty:,.10g}"
    if scenario.budget.amount is not None:
        column["Budget"] = money(scenario.budget.amount)
        column["Budget limits the plan"] = "No" if budget_limit(scenario) is None else "Yes"
    column["Chosen slate"] = plan.marked(plan.method)
    if plan.method == OWN:
        column["Own slate"] = _list_names(plan, plan.chosen.selected)
        column["After the own slate"] = plan.label(scenario.fallback)
    if scenario.settings.departures:
        column["Departures from the order"] = _list_departures(scenario)
    if scenario.settings.effort != 1:
        column["Effort"] = f"{scenario.settings.effort:g} times the usual"
    groups = {
        "Pinned in": scenario.indices(scenario.settings.must),
        "Pinned out": scenario.indices(scenario.settings.never),
        "Accepted": scenario.replied(Reply.ACCEPTED),
        "Pending": scenario.replied(Reply.PENDING),
        "Declined": scenario.replied(Reply.DECLINED),
    }
    for heading, people in groups.items():
        column[heading] = _list_names(plan, people)
    return column | _list_course(plan)


def _list_advisers(plan: Plan) -> dict[str, str]:
    """Whose the seats are, a row for each adviser's openings, and for whom the offers are on record."""
    scenario = plan.scenario
    recorded = recorded_advisers(scenario)
    offers = [f"{scenario.roster.names[index]} for {recorded[index]}" for index in plan.ranked(recorded)]
    return {
        "The seats belong to": listed(adviser_headers(scenario.roster)),
        **{f"Openings for {adviser}": f"{seats:,}" for adviser, seats in scenario.settings.area_seats},
        f"Penalty for {seat_kind(scenario).with_article}": f"{plan.problem.area_penalty:,.10g}",
        "For whom, as recorded": "; ".join(offers) or "Nothing is recorded",
    }


def _list_course(plan: Plan) -> dict[str, str]:
    """When the offers went out, and when the season was closed."""
    scenario = plan.scenario
    column = {}
    sent = offer_rounds(scenario.roster, scenario.settings)
    if goes_by_date(plan):
        column["First offers"] = on_day(first_offer_day(scenario)) if sent else "None yet"
    elif spans_rounds(plan):
        for number in sorted(set(sent.values())):
            column[f"Asked in round {number}"] = _list_names(plan, [index for index in sent if sent[index] == number])
    if scenario.settings.closed_on:
        column["Season closed on"] = on_day(scenario.settings.closed_on)
    return column


def _list_names(plan: Plan, people: Collection[int]) -> str:
    return listed(plan.names(plan.ranked(people)), most=len(people)) or "Nobody"


def _list_departures(scenario: Scenario) -> str:
    """`Ada before Ben; Cy before Di`, in the order in which they were taken."""
    names = dict(zip(scenario.roster.ids, scenario.roster.names, strict=True))
    pairs = (departure.people for departure in scenario.settings.departures)
    return "; ".join(f"{names.get(ahead, ahead)} before {names.get(behind, behind)}" for ahead, behind in pairs)


def _list_standings(plan: Plan) -> dict[Person, str]:
    standings = dict.fromkeys(plan.scenario.replied(Reply.DECLINED), "Declined")
    for index in plan.chosen.selected:
        standings[index] = f"{plan.standing(index)}{say_for_whom(plan, plan.chosen, index)}"
    people = plan.scenario.roster.candidates
    return {(person.id, person.name): standings.get(index, "No offer") for index, person in enumerate(people)}

"""The plans of several scenarios side by side: their results, their settings, and who enters or leaves."""

from collections.abc import Collection

from recruit_core.phrases import listed, percent, points, share, tenths
from recruit_core.roster import Reply
from recruit_core.scenario.offers.differences import Person, find_movers, share_estimates
from recruit_core.scenario.offers.plan import Plan, spans_rounds
from recruit_core.scenario.offers.settings import listed_settings
from recruit_core.wording.offers.answer import say_range_ends
from recruit_core.wording.offers.areas import list_area_seats
from recruit_core.wording.offers.assumptions import say_setting

Table = dict[str, list[str]]
"""For each row's heading, a cell for each plan."""


def tabulate_results(plans: Collection[Plan]) -> Table:
    """What each plan's chosen slate is expected to bring."""
    slates = [plan.chosen for plan in plans]
    sizes = [f"{len(slate.selected):,}" for slate in slates]
    offers = {"Offers in all": sizes}
    if any(map(spans_rounds, plans)):
        later = [tenths(slate.later_offers) for slate in slates]
        offers = {"Offers out after this round": sizes, "Offers expected later": later}
    return {
        **offers,
        "Expected acceptances": [tenths(slate.expected_size) for slate in slates],
        "In eight years of ten, or more": [say_range_ends(slate.size_pmf) for slate in slates],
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
    return {heading: [column.get(heading, "Does not apply") for column in columns] for heading in headings}


def list_differences(plans: Collection[Plan]) -> list[str]:
    """What is not the same in every plan: headings of the table of settings, and the rosters' own numbers."""
    differing = [heading for heading, cells in tabulate_settings(plans).items() if len(set(cells)) > 1]
    return differing if share_estimates(plans) else [*differing, "The people, scores or chances"]


def tabulate_movers(plans: Collection[Plan]) -> dict[Person, list[str]]:
    """Where each person stands in each plan, for those who are in some slates and not in others."""
    columns = [_list_standings(plan) for plan in plans]
    return {person: [column.get(person, "Not on the roster") for column in columns] for person in find_movers(plans)}


def _list_settings(plan: Plan) -> dict[str, str]:
    scenario = plan.scenario
    column = {"Candidates": f"{len(scenario.roster):,}"}
    for row, value in listed_settings(scenario.settings):
        heading = row.in_comparison or row.label
        if value is None:
            column[heading] = "Not set"
        else:
            column[heading] = share(value) if row.unit == "share" else say_setting(row, value)
    if seats := list_area_seats(scenario):
        column["Seats by area"] = seats
        column["Penalty in an area"] = f"{plan.problem.area_penalty:,.10g}"
    column["Chosen slate"] = plan.marked(plan.method)
    groups = {
        "Pinned in": scenario.indices(scenario.settings.must),
        "Pinned out": scenario.indices(scenario.settings.never),
        "Accepted": scenario.replied(Reply.ACCEPTED),
        "Pending": scenario.replied(Reply.PENDING),
        "Declined": scenario.replied(Reply.DECLINED),
    }
    for heading, people in groups.items():
        column[heading] = listed(plan.names(plan.ranked(people)), most=len(people)) or "Nobody"
    return column


def _list_standings(plan: Plan) -> dict[Person, str]:
    standings = dict.fromkeys(plan.scenario.replied(Reply.DECLINED), "Declined")
    standings |= {index: plan.standing(index) for index in plan.chosen.selected}
    people = plan.scenario.roster.candidates
    return {(person.id, person.name): standings.get(index, "No offer") for index, person in enumerate(people)}

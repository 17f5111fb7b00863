"""Two or more plans side by side: their settings, their results, and who enters or leaves.

Plans are given by label, and the first is the one that the others are measured against. A person is the
same in two rosters if both ID and name agree, since unrelated files may both number their rows from 1.
"""

from collections.abc import Mapping
from typing import Any

from recruit_core.phrases import count, listed, percent, points, share, tenths
from recruit_core.roster import Reply
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.likely import likely_range
from recruit_core.scenario.offers.plan import Plan, broken_limits, room_of
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import later_offers
from recruit_core.scenario.offers.settings import listed_settings
from recruit_core.scenario.setting import Setting, with_values

_AREA_PENALTY = "Penalty in an area"

Person = tuple[str, str]
Table = dict[str, list[str]]
"""For each row's heading, a cell for each plan."""


def results(plans: Mapping[str, Plan]) -> Table:
    """What each plan's chosen slate is expected to bring."""
    slates = [plan.chosen for plan in plans.values()]
    offers = {"Offers in all": [f"{len(slate.selected):,}" for slate in slates]}
    if any(isinstance(plan, SeasonPlan) for plan in plans.values()):
        later = [tenths(later_offers(slate)) for slate in slates]
        offers = {"Offers out after this round": offers["Offers in all"], "Offers expected later": later}
    return {
        **offers,
        "Expected acceptances": [tenths(slate.expected_size) for slate in slates],
        "In eight years of ten, or more": [likely_range(slate.size_pmf).ends for slate in slates],
        "Chance of going over": [percent(slate.chance_over) for slate in slates],
        "Chance of an empty seat": [percent(slate.chance_under) for slate in slates],
        "Expected value": [points(slate.expected_value) for slate in slates],
        "Expected penalty": [points(slate.expected_penalty) for slate in slates],
        "Utility": [points(slate.utility) for slate in slates],
    }


def settings(plans: Mapping[str, Plan]) -> Table:
    """Everything that the chair chose or recorded."""
    columns = [_settings_of(plan) for plan in plans.values()]
    headings = dict.fromkeys(heading for column in sorted(columns, key=len, reverse=True) for heading in column)
    return {heading: [column.get(heading, "Does not apply") for column in columns] for heading in headings}


def what_differs(plans: Mapping[str, Plan]) -> list[str]:
    """What is not the same in every plan: headings of `settings`, and the rosters' own numbers."""
    differing = [heading for heading, cells in settings(plans).items() if len(set(cells)) > 1]
    return differing if _same_estimates(plans) else [*differing, "The people, scores or chances"]


def same_yardstick(plans: Mapping[str, Plan]) -> bool:
    """Whether utility means the same in every plan, so that the highest is the best."""
    columns = (with_values(plan.scenario.settings) for plan in plans.values())
    rules = {tuple(value for row, value in column if row.changes_utility) for column in columns}
    areas = {
        (plan.problem.areas, plan.problem.area_seats, _of_areas(plan).get(_AREA_PENALTY)) for plan in plans.values()
    }
    within = not any(map(_breaks_a_limit, plans.values()))
    return len(rules) == len(areas) == 1 and within and _same_estimates(plans)


def about_utility(plans: Mapping[str, Plan]) -> str:
    """What utility is, and whether it ranks these plans."""
    said = "Utility is the total score you can expect from those who accept, less the expected penalty."
    if any(plan.limit for plan in plans.values()):
        said += " A plan with a limit on risk has no penalty for going over."
    if breaking := [f"“{label}”" for label, plan in plans.items() if _breaks_a_limit(plan)]:
        return f"{said} The limit is broken by {listed(breaking)}, so a higher utility need not mean a better plan."
    if not same_yardstick(plans):
        said += (
            " The seats, penalty, limit on risk, swing, timing or roster differ here, so a higher utility need not "
            "mean a better plan."
        )
    return said


def cautions(plans: Mapping[str, Plan]) -> list[str]:
    """The limits that are broken already, each under the label of its plan."""
    return [f"“{label}”: {caution}" for label, plan in plans.items() for caution in broken_limits(plan)]


def _breaks_a_limit(plan: Plan) -> bool:
    return plan.breaks_limit(plan.method) or bool(room_of(plan).breaches)


def movers(plans: Mapping[str, Plan]) -> dict[Person, list[str]]:
    """Where each person stands in each plan, for those who are in some slates and not in others."""
    slates = [_slate(plan) for plan in plans.values()]
    everyone = dict.fromkeys(person for slate in slates for person in slate)
    standings = [_standings(plan) for plan in plans.values()]
    return {
        person: [standing.get(person, "Not on the roster") for standing in standings]
        for person in everyone
        if not all(person in slate for slate in slates)
    }


def headline(plans: Mapping[str, Plan]) -> str:
    """How far the slates agree."""
    shared = len(set.intersection(*(set(_slate(plan)) for plan in plans.values())))
    every = "both slates" if len(plans) == 2 else f"all {len(plans)} slates"
    differing = len(movers(plans))
    if not differing:
        return f"The same people are in {every}."
    agreed = count(shared, "person is", "people are") if shared else "Nobody is"
    return f"{agreed} in {every}; {count(differing, 'enters or leaves', 'enter or leave')}."


def changes(plans: Mapping[str, Plan]) -> list[str]:
    """For each later plan, a sentence on who enters and who leaves the first plan's slate."""
    (first, base), *others = ((label, _slate(plan)) for label, plan in plans.items())
    sentences = []
    for label, slate in others:
        entering = [name for key, name in slate if (key, name) not in base]
        leaving = [name for key, name in base if (key, name) not in slate]
        moves = [f"{verb} {listed(names)}" for verb, names in (("adds", entering), ("drops", leaving)) if names]
        sentences.append(f"Against “{first}”, “{label}” {', and '.join(moves) or 'changes nobody'}.")
    return sentences


def _settings_of(plan: Plan) -> dict[str, str]:
    scenario, chosen = plan.scenario, plan.scenario.settings

    def named(indices: set[int]) -> str:
        return listed(plan.names(plan.ranked(indices)), most=len(indices)) or "Nobody"

    return {
        "Candidates": f"{len(scenario.roster):,}",
        **{row.in_comparison or row.label: _shown(row, value) for row, value in listed_settings(chosen)},
        **_of_areas(plan),
        "Chosen slate": plan.marked(plan.method),
        "Pinned in": named(scenario.indices(chosen.must)),
        "Pinned out": named(scenario.indices(chosen.never)),
        "Accepted": named(scenario.replied(Reply.ACCEPTED)),
        "Pending": named(scenario.replied(Reply.PENDING)),
        "Declined": named(scenario.replied(Reply.DECLINED)),
    }


def _of_areas(plan: Plan) -> dict[str, str]:
    seats = area_seats.in_words(plan.scenario)
    return {"Seats by area": seats, _AREA_PENALTY: f"{plan.problem.area_penalty:,.10g}"} if seats else {}


def _shown(row: Setting, value: Any) -> str:
    if value is None:
        return "Not set"
    if row.unit == "share":
        return share(value)
    return f"{value:,.10g}" if row.kind in (int, float) else row.in_words(value)


def _same_estimates(plans: Mapping[str, Plan]) -> bool:
    estimates = {
        frozenset((c.id, c.name, c.value, c.probability) for c in plan.scenario.roster.candidates)
        for plan in plans.values()
    }
    return len(estimates) == 1


def _people(plan: Plan) -> list[Person]:
    return [(person.id, person.name) for person in plan.scenario.roster.candidates]


def _slate(plan: Plan) -> dict[Person, None]:
    """An ordered set: highest score first."""
    people = _people(plan)
    return dict.fromkeys(people[index] for index in plan.ranked(plan.chosen.selected))


def _standings(plan: Plan) -> dict[Person, str]:
    standings = dict.fromkeys(plan.scenario.replied(Reply.DECLINED), "Declined")
    standings |= {index: plan.standing(index) for index in plan.chosen.selected}
    return {person: standings.get(index, "No offer") for index, person in enumerate(_people(plan))}

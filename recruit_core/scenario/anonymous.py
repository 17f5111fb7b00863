"""A scenario for other people's eyes: with no more than is shown, or with nobody's name in it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from recruit_core.phrases import count, listed
from recruit_core.roster.editing import with_rules
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.model import Roster, everyone, is_corrected, reading_of, record_of
from recruit_core.roster.nameless import nameless_areas
from recruit_core.roster.placement import NO_AREA, NO_AREA_KEY, placement
from recruit_core.roster.record.entries import Departed, Learnt, Removed, Typed, Updated
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.naming import what_is_open
from recruit_core.scenario.offers.area_seats import seats_in_force

LONE_AREAS = "Any area of one person is hidden among the others, so the offers may differ from the sender's."

_COVERING = (Typed, Removed, Learnt, Updated, Departed)


def as_shown(scenario: Scenario, columns: Collection[str] | None = None) -> Scenario:
    """The same plan, without the rows that were removed, the cells that were typed over, or what else is past.

    Given `columns`, it keeps only those and the ones that it uses, and only the people who are in it. It then goes by
    one name: its own, or else its file's.
    """
    roster = scenario.roster
    if columns is not None:
        less = excerpt(roster, columns, source="" if scenario.name else roster.source)
        return scenario.with_ids(less, {person.id: person.id for person in everyone(roster)})
    if not any(isinstance(entry.fact, _COVERING) for entry in record_of(roster).entries):
        return scenario
    shown = Roster(roster.table, roster.columns, roster.source, roster.rules, roster.file_notices, roster.memory)
    return replace(scenario, roster=shown)


def what_goes(scenario: Scenario, headers: Sequence[str]) -> str:
    """All that a link with names holds, if it has the columns of these `headers`."""
    people = count(len(everyone(scenario.roster)), "candidate")
    sent = [f"“{header}”" for header in headers]
    left = [f"“{header}”" for header in scenario.roster.table.header if header not in headers]
    reasons = ", your reasons for leaving the order" if scenario.settings.departures else ""
    goes = (
        f"What goes: the name “{what_is_open(scenario)}”, your settings, pins and replies{reasons}, "
        f"and for all {people}, {listed(sent, len(sent))}."
    )
    if is_corrected(scenario.roster) and reading_of(scenario.roster).panel.reviews.name_columns:
        goes += " The reviewers go by number, not by name."
    return f"{goes} What stays here: {listed(left)}." if left else goes


def anonymised(scenario: Scenario) -> Scenario:
    """The same plan for nameless candidates.

    Pins, the own slate, the rounds of offers, the departures and the screening log follow the new IDs. What they hold
    about people who have left the roster is dropped. So are the reasons for departures, and the scenario's name, which
    may well be "Without Ada". Seats follow their areas' numbers.
    """
    roster, seats = scenario.roster, dict[str, int]()
    if in_force := seats_in_force(scenario):
        areas = placement(roster).areas
        moved = {person.id: area for person, area in zip(roster.candidates, areas, strict=True) if area != person.area}
        roster, numbered = roster.with_values("area", moved) if moved else roster, nameless_areas(areas)
        for area in in_force.keys() & numbered.keys():
            seats[numbered[area]] = seats.get(numbered[area], 0) + in_force[area]
    roster = roster.anonymised()
    if in_force:
        roster = with_rules(roster, answers=roster.rules.answers | {NO_AREA_KEY: NO_AREA})
    nameless = scenario.with_ids(roster, dict(zip(scenario.roster.ids, roster.ids, strict=True)))
    departures = [replace(departure, reason="") for departure in nameless.settings.departures]
    return replace(nameless.with_settings(area_seats=tuple(sorted(seats.items())), departures=departures), name="")


def about_lone_areas(scenario: Scenario) -> str:
    """A caution if hiding an area of one can change what a link without names shows."""
    if not (lone := [area for area, size in placement(scenario.roster).sizes.items() if size == 1]):
        return ""
    return (
        f"An area of one would point to that person, so sharing without names hides {listed(lone)} among the others. "
        "Whatever is planned by area may then differ from your own plan."
    )

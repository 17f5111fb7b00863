"""A scenario for other people's eyes: with no more than is shown, or with nobody's name in it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from recruit_core.phrases import count, listed
from recruit_core.roster.advisers.listing import NOBODY_KEY, OUTSIDERS_KEY
from recruit_core.roster.editing import with_rules
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.model import Roster, everyone, is_corrected, nameless_roster, reading_of, record_of
from recruit_core.roster.nameless import nameless_advisers, nameless_areas
from recruit_core.roster.placement import NO_AREA, NO_AREA_KEY, placement
from recruit_core.roster.record.entries import Departed, Learnt, Removed, Typed, Updated
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.naming import what_is_open
from recruit_core.scenario.offers.advisers import advisers_in_turn, by_adviser, listing, seat_noun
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
        if by_adviser(scenario):
            # Which of these answers are in use depends on the table of openings, which the roster does not know.
            in_use = {key: answer for key, answer in roster.rules.answers.items() if key in listing(scenario).decided}
            less = replace(less, rules=replace(less.rules, answers=less.rules.answers | in_use))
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
    if by_adviser(scenario):
        goes += f" So do the name and the openings of each {seat_noun(scenario)}, and for whom each offer is."
    if is_corrected(scenario.roster) and reading_of(scenario.roster).panel.reviews.name_columns:
        goes += " The reviewers go by number, not by name."
    return f"{goes} What stays here: {listed(left)}." if left else goes


def anonymised(scenario: Scenario) -> Scenario:
    """The same plan for nameless candidates.

    Pins, the own slate, the rounds of offers, the departures and the screening log follow the new IDs. What they hold
    about people who have left the roster is dropped. So are the reasons for departures, and the scenario's name, which
    may well be "Without Ada". Seats follow their areas' or advisers' numbers.
    """
    roster, seats = _hide_advisers(scenario) if by_adviser(scenario) else _hide_areas(scenario)
    nameless = scenario.with_ids(roster, dict(zip(scenario.roster.ids, roster.ids, strict=True)))
    departures = [replace(departure, reason="") for departure in nameless.settings.departures]
    return replace(nameless.with_settings(area_seats=seats, departures=departures), name="")


def _hide_areas(scenario: Scenario) -> tuple[Roster, dict[str, int]]:
    """The nameless roster, and the seats of its numbered areas."""
    roster = scenario.roster
    if not (in_force := seats_in_force(scenario)):
        return roster.anonymised(), {}
    areas = placement(roster).areas
    moved = {person.id: area for person, area in zip(roster.candidates, areas, strict=True) if area != person.area}
    numbered = nameless_areas(areas)
    seats: dict[str, int] = {}
    for area in in_force.keys() & numbered.keys():
        seats[numbered[area]] = seats.get(numbered[area], 0) + in_force[area]
    roster = (roster.with_values("area", moved) if moved else roster).anonymised()
    return with_rules(roster, answers=roster.rules.answers | {NO_AREA_KEY: NO_AREA}), dict(sorted(seats.items()))


def _hide_advisers(scenario: Scenario) -> tuple[Roster, dict[str, int]]:
    """The nameless roster, and the openings of its numbered advisers, in the order of their numbers."""
    found = listing(scenario)
    people = [
        replace(person, advisers=found.named[index], offer_for=found.recorded.get(index))
        for index, person in enumerate(scenario.roster.candidates)
    ]
    roster = nameless_roster(scenario.roster, people)
    answers = roster.rules.answers | {key: found.decided[key] for key in (NOBODY_KEY, OUTSIDERS_KEY)}
    openings = dict(scenario.settings.area_seats)
    numbered = nameless_advisers(advisers_in_turn(scenario))
    seats = {number: openings[adviser] for adviser, number in numbered.items() if adviser in openings}
    return with_rules(roster, answers=answers), seats


def about_lone_areas(scenario: Scenario) -> str:
    """A caution if hiding an area of one can change what a link without names shows."""
    if not (lone := [area for area, size in placement(scenario.roster).sizes.items() if size == 1]):
        return ""
    return (
        f"An area of one would point to that person, so sharing without names hides {listed(lone)} among the others. "
        "Whatever is planned by area may then differ from your own plan."
    )

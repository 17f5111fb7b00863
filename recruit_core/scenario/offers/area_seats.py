"""Setting the seats by area, and matching them to a roster whose spellings or people may have changed.

Seats may belong to advisers instead. What only they need is in `advisers`, and can be imported from here too.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.offers.area_seats import KnownSeats
from recruit_core.phrases import listed
from recruit_core.roster import Question
from recruit_core.roster.cells import folded
from recruit_core.roster.placement import placement
from recruit_core.scenario.offers.advisers import adviser_seats, advisers_in_turn, eligible_advisers, listing
from recruit_core.scenario.offers.advisers import by_adviser as by_adviser
from recruit_core.scenario.offers.advisers import named_advisers as named_advisers
from recruit_core.scenario.offers.advisers import recorded_advisers as recorded_advisers
from recruit_core.scenario.offers.advisers import seat_noun as seat_noun
from recruit_core.scenario.offers.advisers import seat_nouns as seat_nouns
from recruit_core.scenario.offers.advisers import without_adviser as without_adviser
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs

_MOST_LISTED = 40


def seats_in_force(scenario: OfferInputs) -> dict[str, int]:
    """The seats of the areas that somebody is in, spelt as in the roster; or else those of `adviser_seats`."""
    if by_adviser(scenario):
        return adviser_seats(scenario)
    if not (given := {folded(area): seats for area, seats in scenario.settings.area_seats}):
        return {}
    return {area: given[folded(area)] for area in placement(scenario.roster).sizes if folded(area) in given}


def seats_without_people(scenario: OfferInputs) -> list[str]:
    """The areas that have seats, and that nobody is in."""
    in_force = set(map(folded, seats_in_force(scenario)))
    return [area for area, _ in scenario.settings.area_seats if folded(area) not in in_force]


def problem_arguments(scenario: OfferInputs) -> dict[str, Any]:
    """What `Problem` needs to know of the areas; nothing if none has seats."""
    seats = seats_in_force(scenario)
    if by_adviser(scenario):
        in_turn = (adviser for adviser in advisers_in_turn(scenario) if adviser in seats)
        known = KnownSeats({name: checks.count(seats[name], f"The number of openings for {name}") for name in in_turn})
        return {"eligible": eligible_advisers(scenario), "area_seats": known}
    return {"areas": placement(scenario.roster).areas, "area_seats": seats} if seats else {}


def area_questions(scenario: OfferInputs) -> tuple[Question, ...]:
    """About those in two areas or in none, or about the advisers. They change no offer until those have seats."""
    if by_adviser(scenario):
        return listing(scenario).questions
    return placement(scenario.roster).questions if scenario.settings.area_seats else ()


def open_questions(scenario: OfferInputs) -> tuple[Question, ...]:
    """All that the offers rest on."""
    return (*scenario.roster.questions, *area_questions(scenario))


def with_area_seats(scenario: Inputs, seats: Mapping[str, float] | Iterable[tuple[str, float]]) -> Inputs:
    """With these seats in place of any earlier ones. Case and spacing do not count."""
    if by_adviser(scenario):
        # What `seats_in_force` only assumes of those outside the table is not written into it.
        assumed = {(adviser, 0) for adviser in listing(scenario).outsiders}
        rows = tuple(row for row in checks.pairs(seats, "seats") if tuple(row) not in assumed)
        return replace(scenario, settings=replace(scenario.settings, area_seats=rows))
    known = {folded(area): area for area in placement(scenario.roster).sizes}
    found: dict[str, int] = {}
    for name, number in checks.pairs(seats, "seats"):
        if not known:
            raise InvalidInput(
                "Seats by area need each candidate's area, and the roster has none. Add an Area column, or say which "
                "column it is: on the Roster page, or with --column area=HEADER."
            )
        if (area := known.get(folded(name))) is None:
            raise InvalidInput(
                f"Nobody is in an area called {name!r}. The areas are: {listed(list(known.values()), _MOST_LISTED)}."
            )
        if area in found:
            raise InvalidInput(f"The seats of {area} are given twice. Give them once.")
        found[area] = checks.count(number, f"The number of seats for {area}")
    in_order = tuple((area, found[area]) for area in known.values() if area in found)
    return replace(scenario, settings=replace(scenario.settings, area_seats=in_order))


def filled_in(scenario: Inputs) -> Inputs:
    """With the total shared out by the number of candidates in each area, by largest remainders."""
    sizes = placement(scenario.roster).sizes
    total = scenario.settings.target
    parts = {area: divmod(total * size, sum(sizes.values())) for area, size in sizes.items()}
    left = total - sum(whole for whole, _ in parts.values())
    lucky = sorted(parts, key=lambda area: (-parts[area][1], -sizes[area]))[:left]
    return with_area_seats(scenario, {area: whole + (area in lucky) for area, (whole, _) in parts.items()})

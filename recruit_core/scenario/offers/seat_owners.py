"""The chair's choices about those to whom the seats belong: their column, their openings, and whose each offer is."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

from recruit_core.errors import InvalidInput
from recruit_core.phrases import listed
from recruit_core.roster import Reply, Roster
from recruit_core.roster.advisers.columns import follow_adviser_columns, likely_adviser_columns, with_adviser_columns
from recruit_core.roster.advisers.listing import adviser_headers, listing_of
from recruit_core.roster.advisers.names import Index, parse_name
from recruit_core.roster.advisers.openings import Openings, read_openings
from recruit_core.roster.cells import folded
from recruit_core.roster.editing import replies_by_id, with_fields
from recruit_core.roster.fields.advisers import ADVISERS, OFFER_FOR
from recruit_core.roster.lookup import people_pairs
from recruit_core.roster.model import id_of
from recruit_core.roster.placement import placement
from recruit_core.scenario.offers.advisers import listing, seat_kind
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs


def with_seats_by(scenario: Inputs, headers: Sequence[str]) -> Inputs:
    """The scenario in which the seats belong to these columns or, with none, to the areas."""
    roster = with_adviser_columns(scenario.roster, headers)
    return without_foreign_openings(replace(scenario, roster=roster), scenario.roster)


def without_foreign_openings(scenario: Inputs, before: Roster) -> Inputs:
    """Without its openings, if the seats belonged to another column `before` and this one names nobody in them."""
    roster = scenario.roster
    rows = {folded(name) for name, _ in scenario.settings.area_seats}
    if not rows or adviser_headers(before) == adviser_headers(roster):
        return scenario
    lists = listing(scenario).named if roster.has(ADVISERS) else (tuple(placement(roster).sizes),)
    if any(folded(name) in rows for own in lists for name in own):
        return scenario
    return replace(scenario, settings=replace(scenario.settings, area_seats=()))


def with_same_seat_columns(roster: Roster, before: Roster) -> Roster:
    """Another reading of the same people, with the seats belonging where they did, unless it makes a choice."""
    if ADVISERS in roster.columns or not before.has(ADVISERS):
        return roster
    columns = follow_adviser_columns(adviser_headers(before), roster)
    return with_adviser_columns(roster, [roster.table.header[column] for column in columns])


def with_openings(scenario: Inputs, given: Openings) -> Inputs:
    """The scenario with this table of openings. Seats by area take the roster's spelling of each area."""
    roster = scenario.roster
    openings = read_openings(given, seat_kind(scenario).are_people)
    if openings and not roster.has(ADVISERS):
        if not roster.has("area"):
            likely = "".join(f', such as "{header}"' for header in likely_adviser_columns(roster)[:1])
            raise InvalidInput(f"The roster has no Area column. First say which column the seats belong to{likely}.")
        areas = list(placement(roster).sizes)
        respelt = {find_name(name, areas) or name: number for name, number in openings.items()}
        openings = respelt if len(respelt) == len(openings) else openings
    return replace(scenario, settings=replace(scenario.settings, area_seats=tuple(openings.items())))


def with_offer_for(scenario: Inputs, advisers: Mapping[str, str | None]) -> Inputs:
    """The scenario with these advisers, by a person's ID or name, in the roster's Offer for cells."""
    roster = scenario.roster
    replies = replies_by_id(roster)
    cells: dict[str, str | None] = {}
    for person, adviser in people_pairs(advisers, "advisers"):
        if adviser is not None and not isinstance(adviser, str):
            raise InvalidInput(f"The adviser of {person} is {adviser!r}. Give one name, or None.")
        key = id_of(roster, person)
        is_fact = replies[key] is not Reply.OPEN
        cells[key] = _spell_adviser(scenario, adviser, is_fact) if adviser and adviser.strip() else None
    return replace(scenario, roster=with_fields(roster, {OFFER_FOR: cells}))


def _spell_adviser(scenario: OfferInputs, given: str, is_fact: bool) -> str:
    """As the table of openings or the roster calls them. A stranger is refused, unless the offer `is_fact` already."""
    if not scenario.roster.has(ADVISERS):
        raise InvalidInput("The roster has no advisers. First say which column the seats belong to.")
    found = listing(scenario)
    if given in found.labels:
        return found.labels[given]
    known = sorted({*found.rows, *found.sizes}, key=folded)
    if spelt := find_name(given, known, seat_kind(scenario).are_people):
        return spelt
    if is_fact:
        return given
    raise InvalidInput(
        f"There is no one {seat_kind(scenario).noun} called {given!r}.{_say_known(scenario, given, known)}"
    )


def find_name(given: str, known: Sequence[str], are_people: bool = True) -> str | None:
    """The one of the `known` names that is spelt like this, or could be; None if none could, or several."""
    if same := [name for name in known if folded(name) == folded(given)]:
        return same[0]
    names = {parse_name(name, are_people): name for name in known}
    found = Index(names).find(parse_name(given, are_people))
    return names[found[0]] if len(found) == 1 else None


def find_unnamed(scenario: OfferInputs) -> list[str]:
    """The rows of the table of openings whom nobody in the roster named."""
    rows = [name for name, _ in scenario.settings.area_seats]
    if scenario.roster.has(ADVISERS):
        return [name for name in rows if name not in listing(scenario).in_roster]
    areas = set(map(folded, placement(scenario.roster).sizes))
    return [name for name in rows if folded(name) not in areas]


def refuse_unnamed(scenario: OfferInputs, hint: str = "") -> None:
    """Refuse a table of openings with a name that the roster lacks. The error lists all that it has, and the `hint`."""
    if not (unnamed := find_unnamed(scenario)):
        return
    roster = scenario.roster
    known = sorted(listing_of(roster).in_roster if roster.has(ADVISERS) else placement(roster).sizes, key=folded)
    names = listed([repr(name) for name in unnamed], len(unnamed))
    raise InvalidInput(f"Nobody in the roster named {names}.{_say_known(scenario, unnamed[0], known)}{hint}")


def refuse_foreign(scenario: OfferInputs) -> None:
    """Refuse a table of openings in which the roster knows no name at all, since it must be meant for another."""
    rows = [name for name, _ in scenario.settings.area_seats]
    if rows and find_unnamed(scenario) == rows:
        column = listed([f"“{header}”" for header in adviser_headers(scenario.roster)]) or "the Area column"
        raise InvalidInput(
            f"None of these names is in {column}: {listed(rows, 4)}. "
            "Check the table, or choose another column for the seats."
        )


def _say_known(scenario: OfferInputs, given: str, known: Sequence[str]) -> str:
    """The nearest spelling, of a whole name or of a surname, and then every name."""
    spellings = {part: name for name in known for part in (*parse_name(name).parts, parse_name(name).key)}
    nearest = get_close_matches(parse_name(given).key, spellings, 1)
    hint = f" The nearest to {given!r} is {spellings[nearest[0]]!r}." if nearest else ""
    return f"{hint} The {seat_kind(scenario).plural} are: {'; '.join(known) or 'none'}."

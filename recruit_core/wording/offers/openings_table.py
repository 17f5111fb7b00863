"""What is to be said beside the table of openings."""

from collections.abc import Sequence

from recruit_core.phrases import count, listed
from recruit_core.roster.advisers.headers import AREA, stated_kind
from recruit_core.scenario.offers.advisers import adviser_seats, seat_noun, seat_nouns
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.unmatched import find_idle_advisers, find_unplaceable

SEATS_BELONG_TO = "The seats belong to"
EXAMPLE = "Lin Kwan 2\nMora, A. 0"

_MOST_APPLICANTS = 6
_MOST_ADVISERS = 12


def say_unplaceable(scenario: OfferInputs) -> str:
    """`2 candidates named no adviser with an opening: Ada and Ben.`, the best-ranked first; empty if all did."""
    if not (people := find_unplaceable(scenario)):
        return ""
    names = [scenario.roster.names[index] for index in people]
    lack = f"named no {seat_noun(scenario)} with an opening"
    if len(names) == 1:
        return f"{names[0]} {lack}."
    return f"{count(len(names), 'candidate')} {lack}: {listed(names, _MOST_APPLICANTS)}."


def say_nobody_to_ask(scenario: OfferInputs) -> str:
    """`Kwan has 2 free openings, but nobody left to ask.`; empty if everyone with a free opening has someone."""
    idle = find_idle_advisers(scenario)
    if len(idle) == 1:
        [(adviser, free)] = idle.items()
        return f"{adviser} has {count(free, 'free opening')}, but nobody left to ask."
    if not idle:
        return ""
    each = listed([f"{adviser} ({free:,})" for adviser, free in idle.items()], _MOST_ADVISERS)
    return f"{len(idle):,} {seat_nouns(scenario)} have free openings, but nobody left to ask: {each}."


def compare_openings_to_total(scenario: OfferInputs) -> str:
    """How the sum of the openings stands to the seats in all."""
    openings = sum(adviser_seats(scenario).values())
    total = scenario.settings.target
    said = f"The {seat_nouns(scenario)} have {count(openings, 'opening')}"
    if openings == total:
        return f"{said}, the same as the total."
    if openings > total:
        return f"{said}, but the total is {total:,}, so not every opening can be filled."
    return f"{said}, but the total is {total:,}, which can be reached only by going over someone's openings."


def say_openings_read(scenario: OfferInputs) -> str:
    """`Read 24 openings for 20 advisers.`, of a table that was just given."""
    rows = dict(scenario.settings.area_seats)
    whom = count(len(rows), seat_noun(scenario), seat_nouns(scenario))
    return f"Read {count(sum(rows.values()), 'opening')} for {whom}."


def ask_for_openings(scenario: OfferInputs) -> str:
    """What to do once a column is chosen."""
    return f"Type each {seat_noun(scenario)}'s openings, or upload or paste them. Until then, only the total counts."


def describe_file(noun: str) -> str:
    """What a file of openings must hold."""
    return f"An Excel or CSV file with a row for each {noun}: a name, and a number of openings, which may be 0."


def name_seat_settings(choices: Sequence[Sequence[str]], has_areas: bool) -> str:
    """`Seats by area`, `Seats by adviser` or both, by the headers of the columns that the seats could belong to."""
    kinds = (stated_kind(headers[0]) for headers in choices)
    noun = next((kind.noun for kind in kinds if kind and kind is not AREA), "")
    if has_areas or not choices:
        return f"Seats by {noun} or area" if noun else "Seats by area"
    return f"Seats by {noun or 'adviser'}"


def name_seat_column(headers: Sequence[str], area: Sequence[str]) -> str:
    """One choice of columns for the seats. No `headers` stand for the `area` column, if that has a header."""
    if not headers:
        return f"{area[0]}: one for each candidate" if area else "Nobody: only the total counts"
    return f"{area[0]}: any that a candidate lists" if headers == area else listed(headers, len(headers))


def suggest_seat_column(headers: Sequence[str]) -> str:
    """A pointer to a column that seems to hold advisers, and is not in use."""
    return f"If each offer must be for someone whom the candidate named, choose {_quote(headers)}."


def offer_openings(headers: Sequence[str]) -> str:
    """The offer, among the questions about a new search, to plan by a column that seems to hold advisers."""
    return (
        f"Your file has {_quote(headers)}. With the openings, each offer is made for someone whom the "
        "candidate named there. You can then leave the number of seats empty. Otherwise, skip this."
    )


def _quote(headers: Sequence[str]) -> str:
    return listed([f"“{header}”" for header in headers])

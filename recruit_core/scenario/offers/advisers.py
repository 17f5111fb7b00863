"""Seats that belong to advisers: who can take a seat with whom, given the table of openings and the chair's answers."""

from recruit_core.roster import Reply
from recruit_core.roster.advisers.headers import AREA, OwnerKind, kind_of
from recruit_core.roster.advisers.listing import ANY, NOBODY_KEY, WAIT, Listing, adviser_headers, listing_of
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.scenario.offers.inputs import OfferInputs


def by_adviser(scenario: OfferInputs) -> bool:
    """Whether the roster has a column that the seats belong to, and there is a table of openings."""
    return bool(scenario.settings.area_seats) and scenario.roster.has(ADVISERS)


def seat_noun(scenario: OfferInputs) -> str:
    """What the seats belong to, by the header: "adviser", "line of funding", "laboratory" or "area"."""
    return seat_kind(scenario).noun


def seat_nouns(scenario: OfferInputs) -> str:
    """The plural of `seat_noun`."""
    return seat_kind(scenario).plural


def seat_kind(scenario: OfferInputs) -> OwnerKind:
    """What the seats belong to. Without a column of advisers, that is the areas."""
    headers = adviser_headers(scenario.roster)
    return kind_of(headers) if headers else AREA


def listing(scenario: OfferInputs) -> Listing:
    """The roster's advisers, as the scenario's table of openings calls them."""
    return listing_of(scenario.roster, (adviser for adviser, _ in scenario.settings.area_seats))


def named_advisers(scenario: OfferInputs) -> tuple[tuple[str, ...], ...]:
    """For each candidate, everyone whom they named, in their order and spelt as in the table of openings."""
    return listing(scenario).named if scenario.roster.has(ADVISERS) else ((),) * len(scenario.roster)


def recorded_advisers(scenario: OfferInputs) -> dict[int, str]:
    """By index, the adviser for whom an offer is or would be, where the roster says so; spelt as in the table."""
    return dict(listing(scenario).recorded) if scenario.roster.has(ADVISERS) else {}


def adviser_seats(scenario: OfferInputs) -> dict[str, int]:
    """Every row of the table of openings; and then, with 0, the advisers outside it who are taken to have none."""
    found = listing(scenario)
    given = dict(scenario.settings.area_seats)
    return {adviser: given[adviser] for adviser in found.rows} | dict.fromkeys(found.closed, 0)


def advisers_in_turn(scenario: OfferInputs) -> list[str]:
    """Every adviser, in the order in which the candidates first name them. The rest follow, by their openings.

    The solvers break ties by this order. It owes nothing to the names or to the order of the table, so a copy without
    names gives the same plan.
    """
    found = listing(scenario)
    seats = dict(scenario.settings.area_seats)
    return [*found.sizes, *sorted((row for row in found.rows if row not in found.sizes), key=seats.__getitem__)]


def eligible_advisers(scenario: OfferInputs) -> tuple[tuple[str, ...], ...]:
    """For each candidate, the advisers among whom the plan chooses.

    An adviser who is taken to have no opening, for not being in the table, is left out for anyone who has another.
    """
    found = listing(scenario)
    closed = set(found.closed)
    anyone: tuple[str, ...] = ()
    if found.decided[NOBODY_KEY] == ANY:
        seats = dict(scenario.settings.area_seats)
        in_table = [adviser for adviser in advisers_in_turn(scenario) if adviser in seats]
        anyone = tuple([adviser for adviser in in_table if seats[adviser]] or in_table)
    return tuple(tuple(name for name in own if name not in closed) or own or anyone for own in found.choices)


def without_adviser(scenario: OfferInputs) -> set[int]:
    """Those who get no offer because they name nobody, or only advisers who are not in the table.

    Nobody who is pinned in, or has had an offer, is among them.
    """
    if not by_adviser(scenario):
        return set()
    found = listing(scenario)
    closed = set(found.closed)
    must_wait = found.decided[NOBODY_KEY] == WAIT
    barred = {index for index, own in enumerate(found.choices) if (closed.issuperset(own) if own else must_wait)}
    if not barred:
        return barred
    return (barred & scenario.replied(Reply.OPEN)) - scenario.indices(scenario.settings.must)

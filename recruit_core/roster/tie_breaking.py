"""Recording how the committee breaks ties. Both ways are columns of the roster, so they go wherever it goes."""

import math
from collections.abc import Mapping

from recruit_core.errors import InvalidInput
from recruit_core.roster.candidate import Reply
from recruit_core.roster.editing import with_fields, with_rules
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.fields.tie_breaks import DIRECTIONS, LINE_ORDER, TIE_BREAK, direction_key, figure_in
from recruit_core.roster.mapping import column_named
from recruit_core.roster.model import Roster, download_of, everyone, id_of, reading_of, record_of, with_download
from recruit_core.roster.ranking import HAD_AN_OFFER, is_ordered
from recruit_core.roster.record.entries import Meant, Typed
from recruit_core.roster.table import columns_of


def list_tie_breakers(roster: Roster) -> list[str]:
    """The headers of the columns that could break a tie: most of their cells are figures, and those differ."""
    table = roster.table
    unfit = columns_of(roster.columns, (*NAMING, REVIEWER, "score", "status", LINE_ORDER))
    found = []
    for column, header in enumerate(table.header):
        figures = [figure_in(cell) for cell in table.filled(column, 60)]
        is_sortable = 2 * figures.count(None) < len(figures) and len(set(table.column(column))) > 1
        if (is_sortable and column not in unfit) or column in roster.columns.get(TIE_BREAK, ()):
            found.append(header)
    return found


def tie_break_of(roster: Roster) -> tuple[str, str] | None:
    """The header of the column that breaks ties, and whether "higher" or "lower" goes first."""
    if not roster.columns.get(TIE_BREAK):
        return None
    header = roster.table.header[roster.columns[TIE_BREAK][0]]
    return header, reading_of(roster).decided[direction_key(header)]


def with_tie_break(roster: Roster, header: str | None, direction: str | None = None) -> Roster:
    """The roster in which this column decides between equal scores, or none does.

    Args:
        direction: Whether "higher" or "lower" goes first. By default that is judged by the header.
    """
    if direction is not None and direction not in DIRECTIONS:
        raise InvalidInput(f'The direction is {direction!r}. Give "higher" or "lower".')
    if header is None:
        columns = download_of(roster).columns
        return with_download(roster, columns={field: columns[field] for field in columns if field != TIE_BREAK})
    header = roster.table.header[column_named(roster.table, header)]
    # With nobody to order, this only keeps those who have had an offer ahead of those whom they are tied with.
    roster = with_order_given(roster, {})
    roster = with_download(roster, columns=download_of(roster).columns | {TIE_BREAK: (header,)})
    if direction is None:
        return roster
    return with_rules(roster, answers=roster.rules.answers | {direction_key(header): direction})


def with_order_given(roster: Roster, numbers: Mapping[str, float | None]) -> Roster:
    """The roster in which these people, by ID or name, take the places that they hold in the order of these numbers.

    None comes after every number, and people with the same number stay as they stand to each other. Someone who has an
    offer or a reply stays ahead of those whom they were tied with, since their offer passed nobody over.
    """
    people = roster.candidates
    index_of = {person.id: index for index, person in enumerate(people)}
    wanted = {}
    for person, number in numbers.items():
        if id_of(roster, person) not in index_of:
            raise InvalidInput(f"{person} has no score yet, and so no place in the order. Give them a score first.")
        wanted[index_of[id_of(roster, person)]] = math.inf if number is None else number
    ranks = reading_of(roster).ranks
    is_asked = [person.reply is not Reply.OPEN for person in people]
    waiting = {ranks[index] for index, person in enumerate(people) if person.reply is Reply.OPEN}
    order = sorted(range(len(people)), key=lambda index: (ranks[index], not is_asked[index]))
    in_turn = iter(sorted(wanted, key=lambda index: (wanted[index], ranks[index])))
    first_place: dict[object, float] = {}
    cells = {}
    for place, holder in enumerate(order, 1):
        index = next(in_turn) if holder in wanted else holder
        if index in wanted:
            equals: object = ("given now", wanted[index], ranks[index])
        elif is_asked[index] and ranks[index] in waiting and not is_ordered(people[index]):
            cells[people[index].id] = HAD_AN_OFFER
            continue
        elif is_asked[index] and ranks[index] in waiting:
            equals = ("asked", ranks[index])
        elif is_ordered(people[index]):
            equals = ("given before", people[index].line_order)
        else:
            continue
        cells[people[index].id] = first_place.setdefault(equals, float(place))
    return with_fields(roster, {LINE_ORDER: cells})


def without_order_given(roster: Roster) -> Roster:
    """The roster in which the committee has put nobody in order."""
    numbered = (person.id for person in everyone(roster) if is_ordered(person))
    return with_fields(roster, {LINE_ORDER: dict.fromkeys(numbered)})


def order_predates_the_switch(roster: Roster) -> bool:
    """Whether the correction for reviewers was switched on or off after the committee last put people in order."""
    headers = download_of(roster).columns.get(LINE_ORDER, ())
    switches = 0
    for entry in reversed(record_of(roster).entries):
        if isinstance(entry.fact, Meant) and entry.fact.rule == "adjust_reviewers":
            switches += 1
        elif isinstance(entry.fact, Typed) and entry.fact.header in headers:
            return switches % 2 == 1 and any(map(is_ordered, roster.candidates))
    return False

"""Recording how the committee breaks ties. Both ways are columns of the roster, so they go wherever it goes."""

import math
from collections.abc import Mapping, Sequence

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
    ranks = reading_of(roster).ranks
    waiting = {rank for rank, person in zip(ranks, people, strict=True) if person.reply is Reply.OPEN}
    is_asked = [person.reply is not Reply.OPEN for person in people]
    given_now = {index: (number, ranks[index]) for index, number in _by_index(roster, numbers).items()}
    others = [index for index in range(len(people)) if index not in given_now]
    # An earlier order is numbered afresh, so that both fit in one list.
    given_before = {i: (people[i].line_order or 0.0, not is_asked[i]) for i in others if is_ordered(people[i])}
    order = sorted(range(len(people)), key=lambda index: (ranks[index], not is_asked[index]))
    cells = {i: HAD_AN_OFFER for i in others if is_asked[i] and ranks[i] in waiting and i not in given_before}
    cells |= _share_out_places(order, given_now) | _share_out_places(order, given_before)
    return with_fields(roster, {LINE_ORDER: {people[index].id: cell for index, cell in cells.items()}})


def _by_index(roster: Roster, numbers: Mapping[str, float | None]) -> dict[int, float]:
    """The numbers by each candidate's index, with infinity for None."""
    index_of = {person: index for index, person in enumerate(roster.ids)}
    if unscored := [person for person in numbers if id_of(roster, person) not in index_of]:
        raise InvalidInput(f"{unscored[0]} has no score yet, and so no place in the order. Give them a score first.")
    return {index_of[id_of(roster, who)]: math.inf if number is None else number for who, number in numbers.items()}


def _share_out_places(order: Sequence[int], keys: Mapping[int, tuple[float, int]]) -> dict[int, float]:
    """The places, from 1, that these people hold in the `order`, given out by their keys. Equals share one."""
    places = [float(place) for place, index in enumerate(order, 1) if index in keys]
    first_place: dict[tuple[float, int], float] = {}
    in_turn = zip(sorted(keys, key=keys.__getitem__), places, strict=True)
    return {index: first_place.setdefault(keys[index], place) for index, place in in_turn}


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

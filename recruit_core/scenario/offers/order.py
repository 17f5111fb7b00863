"""The committee's order: each person's rank, and the departures from it that the chair has taken."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import get_args

import numpy as np

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.fields.direction import were_ranks
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.model import reading_of
from recruit_core.roster.record.entries import Move

LONGEST_REASON = 500


@dataclass(frozen=True)
class Departure:
    """Ask the person with the ID `ahead` before the one with the ID `behind`. Everyone else keeps their order.

    Attributes:
        move: "up" moves the first to just before the second, "down" moves the second to just after the first, and
            "swap" gives each the other's place.
        reason: The chair's own words, which may name anyone.
    """

    ahead: str
    behind: str
    move: Move = "up"
    reason: str = ""

    @property
    def people(self) -> tuple[str, str]:
        """The two IDs, in their new order."""
        return self.ahead, self.behind


def checked_departures(given: Iterable[Departure]) -> tuple[Departure, ...]:
    """The departures of a `Settings`, or an error that says which makes no sense."""
    departures = checks.listing(given)
    for departure in departures:
        checks.instance(departure, Departure, "Each of the departures", "Scenario.with_departure makes one.")
        if not isinstance(departure.reason, str) or len(departure.reason) > LONGEST_REASON:
            raise InvalidInput(f"The reason for a departure must be a text of at most {LONGEST_REASON} characters.")
        if departure.move not in get_args(Move):
            raise InvalidInput(f"There is no move {departure.move!r}. Choose one of: {', '.join(get_args(Move))}.")
    return departures


def check_departure(roster: Roster, earlier: Iterable[Departure], new: Departure) -> None:
    """Refuse a `new` departure that has no reason, or that would pass nobody over after the `earlier` ones."""
    checked_departures([new])
    if not new.reason:
        raise InvalidInput("Give a reason for leaving the committee's order. The report for the dean will state it.")
    if unscored := [person for person in new.people if person not in roster.ids]:
        raise InvalidInput(f"{unscored[0]} has no score yet, and so no place in the order. Give them a score first.")
    order = order_after(roster, earlier)
    ahead, behind = (roster.ids.index(person) for person in new.people)
    if order.index(ahead) <= order.index(behind):
        raise InvalidInput(
            f"{roster.names[ahead]} does not stand behind {roster.names[behind]}, so nobody would be passed over. "
            "Name first the person who is to move ahead."
        )


def is_ranked(roster: Roster) -> bool:
    """Whether the committee gave only ranks or tiers, so that the scores are ours."""
    if next((source for source in SCORE_SOURCES if roster.columns.get(source)), None) == "rank":
        return True
    reading = reading_of(roster)
    return bool(reading.score_words) or were_ranks(reading.decided)


def ranks_of(roster: Roster) -> list[int]:
    """Each candidate's place, from 1. Equal scores share one unless the tie is broken, and no departure changes any."""
    return list(reading_of(roster).ranks)


def sort_by_rank(roster: Roster, ranks: Sequence[int]) -> list[int]:
    """Everyone's index by these ranks. A shared one goes to the higher chance, and then to the earlier row."""
    first_rows = [rows[0] for rows in roster.candidate_rows]
    return list(np.lexsort(np.array([first_rows, np.negative(roster.probabilities), ranks])).tolist())


def order_after(roster: Roster, departures: Iterable[Departure]) -> list[int]:
    """Everyone's index in the committee's order, once these departures are made in turn.

    One that names someone who is not a candidate, or that asks for what holds already, changes nothing.
    """
    order = sort_by_rank(roster, ranks_of(roster))
    index_of = {person: index for index, person in enumerate(roster.ids)}
    for departure in departures:
        if departure.ahead in index_of and departure.behind in index_of:
            order = make_move(order, index_of[departure.ahead], index_of[departure.behind], departure.move)
    return order


def make_move(order: list[int], ahead: int, behind: int, move: Move) -> list[int]:
    """The order in which the person at index `ahead` comes before the one at `behind`."""
    start = order.index(behind)
    end = order.index(ahead)
    if end <= start:
        return order
    between = order[start + 1 : end]
    stretches = {"up": [ahead, behind, *between], "down": [*between, ahead, behind], "swap": [ahead, *between, behind]}
    return order[:start] + stretches[move] + order[end + 1 :]

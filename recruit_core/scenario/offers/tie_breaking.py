"""Settling the close calls of a plan by a column."""

from collections.abc import Iterable, Sequence

from recruit_core.roster.ranking import DECIMALS, is_ordered
from recruit_core.roster.tie_breaking import with_order_given, with_tie_break
from recruit_core.scenario.model import Scenario, following


def with_calls_settled(
    scenario: Scenario, header: str | None, direction: str | None, calls: Iterable[Sequence[str]]
) -> Scenario:
    """Let a column break every tie, and put the people of these close calls in its order too.

    The column by itself decides only between equal scores. So where a call's scores differ, or the committee had
    ordered it already, the column's order is recorded as the committee's.

    Args:
        header: None stops a column from breaking ties, and leaves any order that is on record.
        direction: Whether "higher" or "lower" goes first. None judges that by the header.
        calls: The IDs of each close call's people.
    """
    roster = with_tie_break(scenario.roster, header, direction)
    for ids in calls if header else ():
        people = [person for person in roster.candidates if person.id in ids]
        scores = {round(person.value or 0.0, DECIMALS) for person in people}
        if len(scores) > 1 or any(map(is_ordered, people)):
            roster = with_order_given(roster, {person.id: person.tie_break for person in people})
    return following(scenario, roster)

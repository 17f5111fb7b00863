"""Outcomes and efforts that the roster lacks. A gap stops Screening only if that person is in question."""

from recruit_core.roster import Reply
from recruit_core.roster.requiring import find_faults, require_of
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.room import open_pins, out_of_time
from recruit_core.scenario.screening.pool import PoolMembers, find_askable

FIGURES = ("outcomes", "effort")
"""The fields that Screening needs for everyone who may be asked."""


def find_without_figures(scenario: Scenario) -> set[int]:
    """The indices of those whose outcomes or effort cannot be read."""
    return set(find_faults(scenario.roster, FIGURES, range(len(scenario.roster))))


def find_left_aside(scenario: Scenario, pool: PoolMembers) -> set[int]:
    """The indices of those who could be sounded out if they had their figures."""
    lacking = find_without_figures(scenario)
    return lacking and lacking & _find_possible(scenario, pool)


def find_needed(scenario: Scenario, pool: PoolMembers) -> dict[int, str]:
    """By index, each who lacks figures and cannot be left aside, with the reason."""
    aside = find_left_aside(scenario, pool)
    if not aside:
        return {}
    heard = {person for person, outcome in scenario.screening.log if outcome is not None}
    reasons = {
        "would get an offer. To go on without them, pin them out": aside if pool.key == "offers" else set(),
        "was sounded out already": {index for index in aside if scenario.roster.ids[index] in heard},
        "is pinned in": set(open_pins(scenario)),
        "holds an offer": scenario.replied(Reply.PENDING),
    }
    return {index: why for why, people in reasons.items() for index in sorted(aside & people)}


def require_figures(scenario: Scenario, pool: PoolMembers) -> None:
    """Raise a `RosterError` for a slip in the figures of a possible choice, and for a gap of someone who is needed."""
    aside = find_left_aside(scenario, pool)
    needed = find_needed(scenario, pool)
    if aside and find_askable(scenario, pool) <= find_without_figures(scenario):
        needed = dict.fromkeys(aside, "is in the pool, where nobody has these figures") | needed
    require_of(scenario.roster, FIGURES, aside, needed)


def _find_possible(scenario: Scenario, pool: PoolMembers) -> set[int]:
    """The pool's members whose terms are still open, and who might come."""
    people = scenario.roster.candidates
    possible = find_askable(scenario, pool) - scenario.replied(Reply.ACCEPTED) - out_of_time(scenario)
    return {index for index in possible if people[index].probability != 0}

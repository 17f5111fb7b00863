"""Changing a scenario's log of conversations."""

from recruit_core.errors import InvalidInput
from recruit_core.scenario.model import Scenario, with_screening
from recruit_core.scenario.screening.costs import with_earlier_costs
from recruit_core.screening.problem import finite


def record(scenario: Scenario, person: str, outcome: float | None) -> Scenario:
    """Add a conversation with the candidate of this ID. None means that they are not available."""
    if person not in scenario.roster.ids:
        raise InvalidInput(f"Nobody on the roster has the ID {person!r}.")
    if person in dict(scenario.screening.log):
        raise InvalidInput(f"The log already has a conversation with {person!r}. Undo it to change it.")
    heard = None if outcome is None else finite(outcome, "What you learned")
    return with_screening(scenario, log=(*scenario.screening.log, (person, heard)))


def undo(scenario: Scenario) -> Scenario:
    """Take back the latest conversation with someone who is on the roster."""
    log, ids = scenario.screening.log, set(scenario.roster.ids)
    latest = next((entry for entry in reversed(log) if entry[0] in ids), None)
    return _taken_back(scenario, [latest[0]] if latest else [])


def emptied(scenario: Scenario) -> Scenario:
    """Take back every conversation."""
    return _taken_back(scenario, [person for person, _ in scenario.screening.log])


def _taken_back(scenario: Scenario, people: list[str]) -> Scenario:
    """A cost that came from one of these conversations goes with it."""
    log = tuple(entry for entry in scenario.screening.log if entry[0] not in people)
    return with_screening(with_earlier_costs(scenario, people), log=log)

"""Changing a scenario's screening settings and its log of conversations."""

from dataclasses import replace
from typing import Any

from recruit_core.errors import InvalidInput
from recruit_core.scenario.model import Scenario
from recruit_core.screening.problem import finite


def with_screening(scenario: Scenario, **changes: Any) -> Scenario:
    """Change some screening settings. The log stays, since what was heard stays true."""
    return replace(scenario, screening=replace(scenario.screening, **changes))


def asking(scenario: Scenario, one_per_area: bool = False, **given: Any) -> Scenario:
    """Change the settings that are given (not None), and ask the question that they imply."""
    changes = {name: value for name, value in given.items() if value is not None}
    implied = {
        "budget": "budget" in changes,
        "per-area": "per_area" in changes,
        "each-area": one_per_area or "conversations" in changes,
    }
    questions = [question for question, asked in implied.items() if asked]
    if len(questions) > 1:
        raise InvalidInput("Give one limit only: an effort budget, conversations per area, or one hire per area.")
    if implied["each-area"] and "keep" in changes:
        raise InvalidInput("With one hire per area, the areas settle how many are kept. Leave that number out.")
    return with_screening(scenario, question=questions[0] if questions else scenario.screening.question, **changes)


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
    return with_screening(scenario, log=tuple(entry for entry in log if entry is not latest))

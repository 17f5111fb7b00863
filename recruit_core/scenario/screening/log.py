"""A scenario's log of conversations: changing it, and where it has got to."""

from dataclasses import dataclass

from recruit_core.errors import InvalidInput
from recruit_core.scenario.model import Scenario, with_screening
from recruit_core.scenario.screening.costs import with_earlier_costs
from recruit_core.scenario.screening.problem import Setup, out_of_the_running
from recruit_core.screening import METHODS, Advice, advise
from recruit_core.screening.problem import finite


@dataclass(frozen=True)
class LiveRound:
    """A round of screening in progress. People are indices into the setup's `people`.

    Attributes:
        setup: The problem, and the scenario that it came from.
        method: The key of the method that is followed: the scenario's, unless that one does not apply.
        log: Each conversation with someone on the roster, as (person, outcome). None means not available.
        advice: What to do next.
    """

    setup: Setup
    method: str
    log: tuple[tuple[int, float | None], ...]
    advice: Advice


def follow_log(setup: Setup) -> LiveRound:
    """Work out where the scenario's log has got to. Whoever has since left the pool cost effort but takes no place."""
    scenario = setup.scenario
    method = scenario.screening.method
    if METHODS.named(method).why_not(setup.problem):
        method = "within-budget"
    index_of = {person.id: index for index, person in enumerate(setup.people)}
    log = tuple((index_of[person], outcome) for person, outcome in scenario.screening.log if person in index_of)
    eligible = setup.pool.ids - out_of_the_running(scenario)
    usable = [(index, outcome if setup.people[index].id in eligible else None) for index, outcome in log]
    return LiveRound(setup, method, log, advise(setup.problem, usable, method))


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
    asked = [person for person, _ in scenario.screening.log if person in scenario.roster.ids]
    return _take_back(scenario, asked[-1:])


def empty_log(scenario: Scenario) -> Scenario:
    """Take back every conversation."""
    return _take_back(scenario, [person for person, _ in scenario.screening.log])


def _take_back(scenario: Scenario, people: list[str]) -> Scenario:
    """Take back the conversations with the people of these IDs. A cost that came from one goes with it."""
    log = tuple(entry for entry in scenario.screening.log if entry[0] not in people)
    return with_screening(with_earlier_costs(scenario, people), log=log)

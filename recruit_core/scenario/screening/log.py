"""A scenario's log of conversations: changing it, where it has got to, and making what was learnt a person's Cost."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.model import download_of, ids_by_key, keys_by_id, record_of, with_entries
from recruit_core.roster.record.entries import Entry, Learnt
from recruit_core.scenario.model import Scenario, with_screening
from recruit_core.scenario.screening.pool import out_of_the_running
from recruit_core.scenario.screening.problem import Setup
from recruit_core.screening import METHODS, Advice, advise
from recruit_core.screening.problem import finite


@dataclass(frozen=True)
class LiveRound:
    """A round of screening in progress. People are indices into the setup's `people`.

    Attributes:
        method: The key of the method that is followed: the scenario's, unless that one does not apply.
        log: Each conversation with someone on the roster, as (person, outcome). None means not available.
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


@dataclass(frozen=True)
class NewCost:
    """Someone whose Cost is `before`, and for whom the chair learnt `after`."""

    id: str
    name: str
    before: float | None
    after: float


def new_costs(scenario: Scenario) -> list[NewCost]:
    """What was learnt that the roster's Cost column does not say yet. A cost cannot be negative."""
    roster = scenario.roster
    people = {person.id: person for person in roster.candidates} if roster.has("cost") else {}
    return [
        NewCost(key, people[key].name, people[key].cost, heard)
        for key, heard in scenario.screening.log
        if key in people and heard is not None and heard >= 0 and heard != people[key].cost
    ]


def with_learnt_costs(scenario: Scenario) -> Scenario:
    """Put the `new_costs` on record as those people's costs."""
    roster = scenario.roster
    changes = {change.id: change.after for change in new_costs(scenario)}
    if not changes:
        return scenario
    keys = keys_by_id(roster)
    updated = with_entries(roster, (Entry(Learnt(cost), keys[person][0]) for person, cost in changes.items()))
    wanted = tuple(replace(person, cost=changes.get(person.id, person.cost)) for person in roster.candidates)
    if updated.candidates != wanted:
        # The cell that is covered may be the one that showed what a point or a comma means in the others.
        raise InvalidInput(
            "Changing these costs would change how other figures in the roster are read. On the Roster page, "
            "say whether the decimal mark is a point or a comma, and try again."
        )
    return replace(scenario, roster=updated)


def with_earlier_costs(scenario: Scenario, only: Collection[str] | None = None) -> Scenario:
    """Put back what `with_learnt_costs` covered, for everyone or `only` for these IDs. The log stays."""
    keys = [key for key, person in ids_with_learnt_costs(scenario.roster).items() if only is None or person in only]
    if not keys:
        return scenario
    return replace(scenario, roster=with_entries(scenario.roster, (Entry(Learnt(None), key) for key in keys)))


def ids_with_learnt_costs(roster: Roster) -> dict[str, str]:
    """The ID of each person whose cost comes from a conversation, by its key."""
    ids = ids_by_key(roster)
    costs = (record_of(roster).learnt_costs(header) for header in download_of(roster).columns.get("cost", ()))
    return {key: ids[key] for keys in costs for key in keys if key in ids}

"""Making what was learnt in a conversation that person's Cost. The figure that it covers can be put back."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.model import download_of, ids_by_key, keys_by_id, record_of, with_entries
from recruit_core.roster.record.entries import Entry, Learnt
from recruit_core.scenario.model import Scenario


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

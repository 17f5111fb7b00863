"""Making what was learnt in a conversation that person's Cost. The figure that it replaces moves to its own column."""

from dataclasses import dataclass, replace

from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.cells import Cell
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.wording import listed

EARLIER = "Before screening"
"""The header of that column. Without the word Cost, no reader takes it for the costs."""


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
    """Write the `new_costs` into the roster. Of several updates of one person, the first figure is the one kept."""
    roster = scenario.roster
    if not (changes := {change.id: change.after for change in new_costs(scenario)}):
        return scenario
    table = roster.table if EARLIER in roster.table.header else roster.table.with_column(EARLIER)
    cost, earlier = roster.columns["cost"][0], table.header.index(EARLIER)
    rows = [row for key in changes for row in roster.rows_of[key]]
    kept: dict[int, Cell] = {row: roster.typed_rows[row][cost] for row in rows if table.rows[row][earlier] is None}
    updated = roster.edited(table.with_cells(earlier, kept), roster.columns, rows).with_values("cost", changes)
    wanted = tuple(replace(person, cost=changes.get(person.id, person.cost)) for person in roster.candidates)
    if updated.candidates != wanted:
        # The cell that is replaced may be the one that showed what a point or a comma means in the others.
        raise InvalidInput(
            "Changing these costs would change how other figures in the roster are read. On the Roster page, "
            "say whether the decimal mark is a point or a comma, and try again."
        )
    return replace(scenario, roster=updated)


def updated_people(roster: Roster) -> list[str]:
    """The names of those whose earlier cost can be put back."""
    cells = _earlier(roster)
    return [person.name for person in roster.candidates if cells.keys() & set(roster.rows_of[person.id])]


def with_earlier_costs(scenario: Scenario) -> Scenario:
    """Put back what `with_learnt_costs` replaced. The log stays."""
    roster = scenario.roster
    if not (cells := _earlier(roster)):
        return scenario
    table = roster.table.with_cells(roster.columns["cost"][0], cells)
    table = table.with_cells(table.header.index(EARLIER), dict.fromkeys(cells))
    return replace(scenario, roster=roster.edited(table, roster.columns, cells))


def about_the_update(roster: Roster) -> str:
    """Whose costs came from a conversation, and where the earlier ones are. Empty if nobody's did."""
    names = listed(updated_people(roster))
    return names and (
        f"The Budget page uses what you learned for {names}. The roster's column “{EARLIER}” keeps what Cost said."
    )


def _earlier(roster: Roster) -> dict[int, Cell]:
    if EARLIER not in roster.table.header or not roster.has("cost"):
        return {}
    cells = roster.table.column(roster.table.header.index(EARLIER))
    return {row: cell for row, cell in enumerate(cells) if cell is not None}

"""One owner's saved scenarios."""

import unicodedata
import uuid
from dataclasses import dataclass, field
from datetime import datetime

import sqlalchemy as sa

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.scenario.model import Scenario, check_scenario
from recruit_core.store import schema, seals
from recruit_core.store.database import Database, intact_row
from recruit_core.store.errors import NameTaken, StoreError
from recruit_core.store.quota import Quota
from recruit_core.store.schema import LONGEST_NAME
from recruit_core.store.schema import scenarios as table

_GONE = "That scenario is no longer saved."


@dataclass(frozen=True)
class Saved:
    """A line in the list of saved scenarios. Every save gives a new `id`."""

    id: str
    name: str
    candidates: int
    saved_at: datetime
    expires_at: datetime | None


@dataclass(frozen=True)
class SavedScenarios:
    """What one owner has saved. No call can see or touch another owner's rows.

    Attributes:
        owner: Any text that only this owner can present.
        keep_days: How long a scenario outlives its last save. None is for ever.
    """

    database: Database
    owner: str = field(repr=False)
    quota: Quota = field(default_factory=Quota)
    keep_days: int | None = None

    def all(self) -> list[Saved]:
        """Newest first, then by name."""
        rows = self.database.read(schema.described(table).where(self._mine()))
        return [
            Saved(
                row.id,
                row.name,
                row.candidates,
                schema.moment(row.saved_at),
                None if row.expires_at is None else schema.moment(row.expires_at),
            )
            for row in sorted(rows, key=lambda row: (-row.saved_at, row.name))
        ]

    def save(self, name: str, scenario: Scenario, *, overwrite: bool = False) -> str:
        """Save under a name and return the id. If it fails, an older save is left as it was.

        Raises:
            NameTaken: The name is in use and `overwrite` is false.
        """
        name = checked_name(name)
        check_scenario(scenario)
        scenario_id = uuid.uuid4().hex
        owner = schema.digest(self.owner)
        row = seals.sealed(table, {"owner": owner, **schema.pack(scenario)})
        now = self.database.now()
        until = None if self.keep_days is None else now + self.keep_days * schema.DAY
        with self.database.writing() as connection:
            if overwrite:
                connection.execute(table.delete().where(self._mine(), table.c.name == name))
            self._require_free(connection, name, scenario_id)
            self.quota.check(connection, table, owner, row["size"])
            connection.execute(table.insert().values(id=scenario_id, name=name, saved_at=now, expires_at=until, **row))
        return scenario_id

    def load(self, scenario_id: str) -> Scenario:
        """The scenario as it was saved, under its present name."""
        row = intact_row(self.database, table, self._mine() & _has_id(scenario_id))
        if row is None:
            raise StoreError(_GONE)
        return schema.unpack(row.content, row.name)

    def rename(self, scenario_id: str, name: str) -> None:
        """Give a scenario a name that none of the owner's others has."""
        name = checked_name(name)
        with self.database.writing() as connection:
            self._require_free(connection, name, scenario_id)
            update = table.update().where(self._mine(), _has_id(scenario_id))
            if not connection.execute(update.values(name=name)).rowcount:
                raise StoreError(_GONE)

    def delete(self, scenario_id: str) -> None:
        """Delete a scenario. Links are copies, and last until they expire or are revoked."""
        with self.database.writing() as connection:
            connection.execute(table.delete().where(self._mine(), _has_id(scenario_id)))

    def _mine(self) -> sa.ColumnElement[bool]:
        return schema.owned(table, self.owner, self.database.now())

    def _require_free(self, connection: sa.Connection, name: str, scenario_id: str) -> None:
        same_name = sa.select(table.c.id).where(self._mine(), table.c.name == name)
        if connection.scalar(same_name) not in (None, scenario_id):
            raise NameTaken


def _has_id(scenario_id: str) -> sa.ColumnElement[bool]:
    return table.c.id == checks.instance(scenario_id, str, "The scenario's id", "A line of all() has it as .id.")


def checked_name(name: str) -> str:
    """A scenario's name without the space around it, if it is fit to be one."""
    name = checks.instance(name, str, "The name").strip()
    if not name:
        raise InvalidInput("Give the scenario a name.")
    if len(name) > LONGEST_NAME:
        raise InvalidInput(f"Shorten the name to {LONGEST_NAME} characters or fewer.")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in name):
        raise InvalidInput("The name holds a tab, a line break or the like. Please retype it.")
    return name

"""Links: frozen copies of a scenario that anyone holding the token may read."""

import secrets
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

import sqlalchemy as sa

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.scenario.anonymous import anonymised, as_shown
from recruit_core.scenario.model import Scenario, check_scenario
from recruit_core.store import schema, seals
from recruit_core.store.database import Database, intact_row
from recruit_core.store.errors import LinkUnavailable, StoreError
from recruit_core.store.quota import Quota
from recruit_core.store.schema import links as table

LONGEST_DAYS = 365
_TOKEN_BYTES = 24
_ENDING = 4


@dataclass(frozen=True)
class Link:
    """A line in an owner's list of links.

    Attributes:
        ending: The token's last four characters, to tell links apart. 176 bits stay unknown.
    """

    id: str
    name: str
    candidates: int
    ending: str
    without_names: bool
    made_at: datetime
    expires_at: datetime


@dataclass(frozen=True)
class Shared:
    """What a link opens."""

    scenario: Scenario
    without_names: bool
    made_at: datetime
    expires_at: datetime


@dataclass(frozen=True)
class Links:
    """The links of one owner, who alone can list and revoke them."""

    database: Database
    owner: str = field(repr=False)
    quota: Quota = field(default_factory=Quota)

    def share(
        self, scenario: Scenario, days: int, *, without_names: bool = False, columns: Collection[str] | None = None
    ) -> str:
        """Store a copy for `days` days, and return its token. The token itself is not stored.

        Given `columns`, which may be none, a copy with names holds only those and the ones that the plan uses.
        Otherwise it holds every column.
        """
        check_scenario(scenario)
        if not checks.is_within(days, 1, LONGEST_DAYS):
            raise InvalidInput(f"A link lasts from 1 to {LONGEST_DAYS} days.")
        scenario = anonymised(scenario) if without_names else as_shown(scenario, columns)
        # Hexadecimal survives mail programs, which may drop a trailing - or _ from a link.
        token = secrets.token_hex(_TOKEN_BYTES)
        now = self.database.now()
        described = {
            "id": id_of_link(token),
            "owner": schema.digest(self.owner),
            "name": schema.listed_name(scenario.name),
            "saved_at": now,
            "expires_at": now + int(days * schema.DAY),
            "ending": token[-_ENDING:],
            "without_names": bool(without_names),
        }
        row = seals.sealed(table, described | schema.pack(scenario))
        with self.database.writing() as connection:
            self.quota.check(connection, table, row["owner"], row["size"])
            connection.execute(table.insert().values(row))
        return token

    def all(self) -> list[Link]:
        """The links that still work, newest first."""
        query = schema.described(table).where(self._mine())
        return [
            Link(
                row.id,
                row.name,
                row.candidates,
                row.ending,
                row.without_names,
                schema.moment(row.saved_at),
                schema.moment(row.expires_at),
            )
            for row in self.database.read(query.order_by(table.c.saved_at.desc(), table.c.id))
        ]

    def revoke(self, link_id: str) -> None:
        """Delete a link, its copy of the scenario, and the copies that were kept for readers who changed theirs."""
        checks.instance(link_id, str, "The link's id", "A line of all() has it as .id.")
        with self.database.writing(schema.kept) as connection:
            if connection.execute(table.delete().where(self._mine(), table.c.id == link_id)).rowcount:
                connection.execute(schema.kept.delete().where(schema.kept.c.id.startswith(schema.copy_id(link_id, ""))))

    def _mine(self) -> sa.ColumnElement[bool]:
        return schema.owned(table, self.owner, self.database.now())


def follow_link(database: Database, token: str) -> Shared:
    """What a token leads to.

    Raises:
        LinkUnavailable: The link is unknown, expired or revoked.
    """
    return shared_by(database, id_of_link(token))


def id_of_link(token: str) -> str:
    """What the store knows a link by."""
    return schema.digest(checks.instance(token, str, "The token"))


def shared_by(database: Database, link_id: str) -> Shared:
    """What the link of this ID opens. An ID is no secret, so the caller must know that its token was shown."""
    row = intact_row(database, table, schema.live_link(link_id, database.now()))
    if row is None:
        with suppress(StoreError):
            database.delete_expired()
        raise LinkUnavailable
    return Shared(
        schema.unpack(row.content, row.name),
        row.without_names,
        schema.moment(row.saved_at),
        schema.moment(row.expires_at),
    )


def require_live(database: Database, link_id: str) -> None:
    """Raise `LinkUnavailable` if the link of this ID has expired or been revoked. It reads no roster."""
    if not database.read(sa.select(table.c.id).where(schema.live_link(link_id, database.now()))):
        raise LinkUnavailable

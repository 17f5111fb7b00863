"""Giving what someone stored as a guest of the desktop app to its owner, once they have shown that they are both."""

from collections.abc import Collection
from typing import Any

import sqlalchemy as sa

from recruit_core.roster.table import distinct
from recruit_core.store import schema, seals
from recruit_core.store.database import Database


def hand_over(database: Database, guests: Collection[str], owner: str) -> None:
    """Move the guests' scenarios, links and kept work to the `owner`, for whom only links and their copies expire."""
    digests = list(map(schema.digest, guests))
    for table in schema.HOLDERS:
        theirs = table.select().where(table.c.owner.in_(digests))
        if not database.read(theirs.with_only_columns(table.c.id).limit(1), table):
            continue
        with database.writing(table) as connection:
            for row in connection.execute(theirs).mappings().all():
                # Sealing a damaged row again would hide the damage.
                if seals.is_intact(table, row):
                    moved = _as_the_owners(connection, table, {**row, "owner": schema.digest(owner)})
                    connection.execute(table.update().where(table.c.id == row["id"]).values(moved))


def _as_the_owners(connection: sa.Connection, table: sa.Table, row: dict[str, Any]) -> dict[str, Any]:
    if table is schema.kept:
        return row | {"is_open": False, "expires_at": row["expires_at"] if schema.link_behind(row["id"]) else None}
    if table is schema.scenarios:
        taken = connection.scalars(sa.select(table.c.name).where(table.c.owner == row["owner"]))
        row = row | {"name": distinct([*taken, row["name"]])[-1], "expires_at": None}
    return seals.sealed(table, row)

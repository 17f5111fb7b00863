"""The store's tables, and how values are written into them.

Times are whole seconds since 1970, in UTC. Owners and tokens are kept only as digests.
"""

import hashlib
import json
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

from recruit_core.roster.model import stored
from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario
from recruit_core.store.errors import Damaged, StoreError

FORMAT_VERSION = 1
DAY = 24 * 60 * 60
LONGEST_NAME = 80

metadata = sa.MetaData()

store_format = sa.Table("recruit_format", metadata, sa.Column("version", sa.Integer, nullable=False))


def _holding_scenarios(name: str, *columns: sa.schema.SchemaItem) -> sa.Table:
    return sa.Table(
        name,
        metadata,
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("owner", sa.Text, nullable=False, index=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("candidates", sa.Integer, nullable=False),
        sa.Column("saved_at", sa.BigInteger, nullable=False),
        sa.Column("expires_at", sa.BigInteger, index=True),
        sa.Column("size", sa.Integer, nullable=False),
        *columns,
        sa.Column("content", sa.Text, nullable=False),
    )


scenarios = _holding_scenarios("recruit_scenarios", sa.UniqueConstraint("owner", "name"))
links = _holding_scenarios(
    "recruit_links",
    sa.Column("ending", sa.Text, nullable=False),
    sa.Column("without_names", sa.Boolean, nullable=False),
)
kept = _holding_scenarios(
    "recruit_kept",
    sa.Column("tally", sa.Text, nullable=False),
    sa.Column("is_open", sa.Boolean, nullable=False),
    sa.Column("revision", sa.Text, nullable=False),
    sa.Column("choices", sa.Text, nullable=False),
)
"""Made when it is first written to, so a store may lack it. A release that does not know it leaves it alone."""

HOLDERS = (scenarios, links, kept)


def holders(connection: sa.Connection) -> list[sa.Table]:
    """The tables of this store that hold scenarios."""
    return list(HOLDERS) if sa.inspect(connection).has_table(kept.name) else [scenarios, links]


def refuse_newer(version: int) -> None:
    """Raise a `StoreError` if a store of this format is beyond this release."""
    if version > FORMAT_VERSION:
        raise StoreError(
            f"The saved work comes from a newer Recruit Planner (store format {version}; this "
            f"one reads up to {FORMAT_VERSION}). Update Recruit Planner to open it."
        )


def set_up(connection: sa.Connection) -> None:
    """Make whichever tables are missing, and write down their format."""
    create(connection, *metadata.sorted_tables)
    connection.execute(store_format.insert().values(version=FORMAT_VERSION))


def create(connection: sa.Connection, *tables: sa.Table) -> None:
    """Make tables. In PostgreSQL only their owner sees any row, whatever a host such as Supabase grants to others."""
    for table in tables:
        table.create(connection, checkfirst=True)
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql(f"ALTER TABLE {table.name} ENABLE ROW LEVEL SECURITY")


def digest(secret: str) -> str:
    """SHA-256. A slow hash would add nothing, as tokens and private keys are long and random."""
    return hashlib.sha256(secret.encode(errors="surrogatepass")).hexdigest()


def moment(seconds: int) -> datetime:
    """A stored time."""
    return datetime.fromtimestamp(seconds, UTC)


def is_live(table: sa.Table, now: int) -> sa.ColumnElement[bool]:
    """Rows that have not expired. Reads need this, as a read-only store cannot delete the rest."""
    return table.c.expires_at.is_(None) | (table.c.expires_at > now)


def owned(table: sa.Table, owner: str, now: int) -> sa.ColumnElement[bool]:
    """An owner's rows that have not expired."""
    return (table.c.owner == digest(owner)) & is_live(table, now)


def live_link(link_id: str, now: int) -> sa.ColumnElement[bool]:
    """The link of this ID, unless it has expired."""
    return (links.c.id == link_id) & is_live(links, now)


def copy_id(link_id: str, own: str) -> str:
    """The ID of a reader's kept copy of a link. It starts with the link's, so that it can end with the link."""
    return f"{link_id}:{own}"


def link_behind(work_id: str) -> str:
    """The ID of the link that a piece of kept work is a copy of; empty if it is none."""
    return work_id.rpartition(":")[0]


def described(table: sa.Table) -> sa.Select[*tuple[Any, ...]]:
    """A query for everything but the content, which may be large."""
    return sa.select(*(column for column in table.c if column.name not in ("content", "choices")))


def listed_name(name: str) -> str:
    """A name that nobody typed for the purpose, made fit for a list."""
    return "".join(filter(str.isprintable, name))[:LONGEST_NAME]


def pack(scenario: Scenario) -> dict[str, Any]:
    """The columns that hold a scenario, but for its name, which a rename must fully replace."""
    content = _json(codec.encode(replace(scenario, name="")))
    return {"content": content, "size": len(content), "candidates": len(scenario.roster)}


def unpack(content: str, name: str) -> Scenario:
    """The scenario that `pack` wrote, with its name."""
    return replace(codec.decode(_document(content)), name=name)


def roster_part(scenario: Scenario) -> str:
    """The large part of kept work, which seldom changes."""
    return _json(stored(scenario.roster))


def choices_part(scenario: Scenario) -> str:
    """All the rest."""
    return _json({"version": codec.VERSION, **codec.encode_choices(scenario)})


def from_parts(roster: str, choices: str) -> Scenario:
    """The scenario that these two parts were taken from."""
    return codec.decode(_document(choices) | {"roster": _document(roster)})


def _json(document: dict[str, Any]) -> str:
    return json.dumps(document, separators=(",", ":"))


def json_object(text: str) -> dict[str, Any] | None:
    """The object that a stored text holds; None if it holds anything else, or is not JSON."""
    with suppress(ValueError):
        if isinstance(document := json.loads(text), dict):
            return document
    return None


def _document(text: str) -> dict[str, Any]:
    if (document := json_object(text)) is None:
        raise Damaged
    return document

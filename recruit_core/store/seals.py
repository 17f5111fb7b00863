"""Digests by which a row is known to be as it was written, since SQLite itself notices no change inside a text.

Kept work has its `revision`. A saved scenario or a link has a digest as the first member of its content's JSON, where a
release that does not know it passes over it.
"""

import json
from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa

from recruit_core.store import schema

_OPENING = '{"digest":"'
_LENGTH = len(_OPENING) + len(schema.digest("")) + len('",')
_LAST_SECOND = 253_402_300_799 - schema.DAY
"""A day before the year 10000, which no date can hold."""

_ALSO_SEALED = {
    # Not the name, which an earlier release would change without sealing the row again. Its index guards it.
    schema.scenarios: ("owner",),
    schema.links: ("id", "owner", "name", "expires_at", "without_names"),
}


def sealed(table: sa.Table, row: Mapping[str, Any]) -> dict[str, Any]:
    """A saved scenario's or a link's row with its digest, in place of any that it had."""
    content: str = row["content"]
    members = content[_LENGTH:] if content.startswith(_OPENING) else content.removeprefix("{")
    others = [int(row[name]) if isinstance(row[name], bool) else row[name] for name in _ALSO_SEALED[table]]
    content = f'{_OPENING}{schema.digest(json.dumps(others) + members)}",{members}'
    return {**row, "content": content, "size": len(content)}


def revision(roster_digest: str, choices: str) -> str:
    """The digest of kept work. It has two parts, so that a change of choices need not read the roster."""
    return f"{roster_digest}.{schema.digest(choices)}"


def is_intact(table: sa.Table, row: Mapping[Any, Any]) -> bool:
    """Whether a whole row is as it was written. One from before there were digests passes if its content is JSON."""
    if not all(_fits(column, row[column.name]) for column in table.c):
        return False
    if table is schema.kept:
        return bool(row["revision"] == revision(schema.digest(row["content"]), row["choices"]))
    if row["content"].startswith(_OPENING):
        return bool(sealed(table, row)["content"] == row["content"])
    return schema.json_object(row["content"]) is not None


def _fits(column: sa.Column[Any], value: object) -> bool:
    if value is None:
        return bool(column.nullable)
    if isinstance(column.type, sa.Text):
        return isinstance(value, str)
    return isinstance(value, int) and 0 <= value <= _LAST_SECOND

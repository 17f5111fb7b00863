"""Work that is kept as it changes, without anyone having to save it."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from recruit_core.errors import RecruitError
from recruit_core.roster.display import tally
from recruit_core.roster.model import is_same_version
from recruit_core.scenario.model import Scenario, same_people
from recruit_core.scenario.naming import what_is_open
from recruit_core.store import schema, seals
from recruit_core.store.database import Database, intact_row
from recruit_core.store.errors import LinkUnavailable, StoreError
from recruit_core.store.quota import Quota
from recruit_core.store.schema import kept as table

_HOUR = 60 * 60


class Overtaken(StoreError):
    """The work is no longer as its writer last saw it."""

    def __init__(self) -> None:
        super().__init__("This work was changed or erased elsewhere.")


@dataclass(frozen=True)
class Kept:
    """A line in the list of kept work. `tally` counts its replies, and `is_open` marks the one to carry on with."""

    id: str
    name: str
    tally: str
    changed_at: datetime
    expires_at: datetime | None
    is_open: bool
    revision: str


@dataclass(frozen=True)
class Version:
    """A scenario as the store has it. The `revision` is a digest of its roster and one of its choices."""

    scenario: Scenario
    revision: str


@dataclass(frozen=True)
class KeptWork:
    """What is kept for one owner. No call can see or touch another owner's rows.

    Attributes:
        owner: Any text that only this owner can present.
        keep_hours: How long work outlives its last change. None is for ever.
    """

    database: Database
    owner: str = field(repr=False)
    quota: Quota = field(default_factory=Quota)
    keep_hours: int | None = None

    def all(self) -> list[Kept]:
        """The last to be changed comes first."""
        query = schema.described(table).where(self._mine()).order_by(table.c.saved_at.desc(), table.c.id)
        return [
            Kept(
                row.id,
                row.name,
                row.tally,
                schema.moment(row.saved_at),
                None if row.expires_at is None else schema.moment(row.expires_at),
                row.is_open,
                row.revision,
            )
            for row in self.database.read(query, table)
        ]

    def load(self, work_id: str) -> Version | None:
        """The latest version; None if it was erased or has expired."""
        row = intact_row(self.database, table, self._this(work_id))
        return None if row is None else Version(schema.from_parts(row.content, row.choices), row.revision)

    def versions_of(self, scenario: Scenario) -> dict[Kept, bool]:
        """The work that is about mostly the same people, and for each whether it is this very plan, under any name.

        What cannot be opened is passed over.
        """
        versions = {}
        for entry in self.all():
            with suppress(RecruitError):
                if (version := self.load(entry.id)) and same_people(scenario.roster, version.scenario.roster):
                    versions[entry] = _as_planned(version.scenario) == _as_planned(scenario)
        return versions

    def keep(self, work_id: str, scenario: Scenario, over: Version | None = None) -> Version:
        """Store new work, or the version that follows `over`, and mark it as the open one.

        A roster that has not changed is not sent again, so moving a slider costs little.

        Raises:
            Overtaken: The store holds another version than `over`, or none.
            LinkUnavailable: It is a reader's copy of a link that has ended.
        """
        choices = schema.choices_part(scenario)
        is_stored = over is not None and is_same_version(over.scenario.roster, scenario.roster)
        content = None if is_stored else schema.roster_part(scenario)
        of_roster = over.revision.partition(".")[0] if over and content is None else schema.digest(content or "")
        revision = seals.revision(of_roster, choices)
        with self.database.writing(table) as connection:
            size = table.c.size - sa.func.length(table.c.choices)
            old = connection.execute(sa.select(table.c.revision, size).where(self._this(work_id))).first()
            # Finding this very version is no conflict: an earlier try may have got through without a reply.
            if (old and old[0]) not in (over and over.revision, revision):
                raise Overtaken
            row = self._row(scenario, choices, content, old[1] if old else 0)
            row["revision"] = revision
            row["is_open"] = _may_be_open(work_id)
            row["expires_at"] = self._expiry(connection, work_id)
            self.quota.check(connection, table, schema.digest(self.owner), row["size"], in_place_of=work_id)
            if old:
                connection.execute(table.update().where(self._this(work_id)).values(row))
            else:
                connection.execute(table.insert().values(id=work_id, owner=schema.digest(self.owner), **row))
            self._mark_open(connection, work_id)
        return Version(scenario, revision)

    def reopen(self, work_id: str) -> None:
        """Mark this work as the open one."""
        with self.database.writing(table) as connection:
            self._mark_open(connection, work_id)

    def close(self, work_id: str) -> None:
        """Keep it, but not as the one to carry on with."""
        with self.database.writing(table) as connection:
            connection.execute(table.update().where(self._this(work_id)).values(is_open=False))

    def erase(self, work_id: str | None = None) -> None:
        """Delete one piece of work, or all of the owner's."""
        with self.database.writing(table) as connection:
            connection.execute(table.delete().where(self._mine() if work_id is None else self._this(work_id)))

    def _row(self, scenario: Scenario, choices: str, content: str | None, roster_size: int) -> dict[str, Any]:
        return {
            "name": schema.listed_name(what_is_open(scenario)),
            "candidates": len(scenario.roster),
            "tally": tally(scenario.roster),
            "saved_at": self.database.now(),
            "size": len(choices) + (roster_size if content is None else len(content)),
            "choices": choices,
        } | ({} if content is None else {"content": content})

    def _expiry(self, connection: sa.Connection, work_id: str) -> int | None:
        """When work that is changed now runs out. A reader's copy of a link lasts no longer than the link."""
        now = self.database.now()
        ends = [] if self.keep_hours is None else [now + self.keep_hours * _HOUR]
        if link_id := schema.link_behind(work_id):
            end_of_link = connection.scalar(sa.select(schema.links.c.expires_at).where(schema.live_link(link_id, now)))
            if end_of_link is None:
                raise LinkUnavailable
            ends.append(end_of_link)
        return min(ends, default=None)

    def _mark_open(self, connection: sa.Connection, work_id: str) -> None:
        if not _may_be_open(work_id):
            return
        wanted = table.c.id == work_id
        connection.execute(table.update().where(self._mine(), table.c.is_open != wanted).values(is_open=wanted))

    def _mine(self) -> sa.ColumnElement[bool]:
        return schema.owned(table, self.owner, self.database.now())

    def _this(self, work_id: str) -> sa.ColumnElement[bool]:
        return self._mine() & (table.c.id == work_id)


def _may_be_open(work_id: str) -> bool:
    """Someone who has tried their own link must not take its copy, which ends with it, for their plan next time."""
    return not schema.link_behind(work_id)


def _as_planned(scenario: Scenario) -> Scenario:
    """Without its name, and without what the app sets as it opens a plan."""
    return replace(scenario.with_settings(effort=1.0), name="", compare=True)

"""Transactions on the store: all or nothing, in a known format, with failures put in words."""

import logging
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from recruit_core.locations import data_folder
from recruit_core.store import damage, schema, seals
from recruit_core.store.engines import make_engine, sqlite_file, take_write_lock
from recruit_core.store.errors import (
    FAILURES,
    Damaged,
    StoreError,
    beyond_rescue,
    cause_of,
    explain,
    is_read_only,
    may_be_damage,
)
from recruit_core.store.folder_lock import hold_folder
from recruit_core.store.rescues import Rescue

_log = logging.getLogger(__name__)


def default_file() -> Path:
    """The SQLite file used when no database is named."""
    return data_folder() / "scenarios.sqlite"


class Database:
    """A SQLite file or a PostgreSQL database. Its tables are made by the first write.

    Any number of threads and processes may share one. A SQLite file is checked when it is first used, and after any
    sign of damage. If it is damaged, it is set aside and all that is intact goes into a new one. The call that finds
    this raises a `StoreError` that says what was done, and the next call works.

    Args:
        url: A `postgresql://` or `sqlite:///` URL, or the path of a SQLite file.
        clock: Gives the time in seconds since 1970.
    """

    def __init__(self, url: str | Path, clock: Callable[[], float] = time.time) -> None:
        self.engine = make_engine(url)
        self.file = sqlite_file(self.engine)
        self._clock = clock
        self._is_checked = False
        self._checking = threading.Lock()

    def now(self) -> int:
        """The time, as the tables hold it."""
        return int(self._clock())

    def read(
        self, query: sa.Select[*tuple[Any, ...]], needs: sa.Table | None = None
    ) -> Sequence[sa.Row[*tuple[Any, ...]]]:
        """The rows of a query; none if the store lacks a table that it `needs`. It works on a read-only store."""
        with self._guarded():
            if self.file is not None and not _exists(self.file):
                return []
            with self.engine.connect() as connection:
                ready = _is_set_up(connection) and (needs is None or needs in schema.holders(connection))
                return connection.execute(query).all() if ready else []

    @contextmanager
    def writing(self, needs: sa.Table | None = None) -> Iterator[sa.Connection]:
        """A transaction that has the store to itself, with a table that it `needs`, and finds no expired row."""
        with self._guarded():
            if self.file is not None and not _exists(self.file):
                self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                _create_private(self.file)
                # Committed apart, or a first write that is refused would leave a file that seems emptied.
                with self.engine.begin() as connection:
                    _lock_and_set_up(connection)
            with self.engine.begin() as connection:
                _lock_and_set_up(connection)
                tables = schema.holders(connection)
                for table in tables:
                    connection.execute(table.delete().where(table.c.expires_at <= self.now()))
                if needs is not None and needs not in tables:
                    schema.create(connection, needs)
                yield connection

    def delete_expired(self) -> None:
        """Delete whatever has expired. Every write does so too."""
        if any(
            self.read(sa.select(table.c.id).where(table.c.expires_at <= self.now()).limit(1), table)
            for table in schema.HOLDERS
        ):
            with self.writing():
                pass

    def close(self) -> None:
        """Give back any open connections."""
        self.engine.dispose()

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """Put failures in words, and look for damage before the first use and after any sign of it."""
        with _failures_in_words():
            self._check(again=False)
            try:
                with hold_folder(self.file):
                    yield
            except FAILURES as failure:
                if may_be_damage(failure) and not self._is_rightly_read_only(failure):
                    self._check(again=True)
                raise

    def _is_rightly_read_only(self, failure: Exception) -> bool:
        """Such a store refuses every write, and need not be gone through again for each."""
        return self.file is not None and is_read_only(failure) and not damage.may_be_written(self.engine, self.file)

    def _check(self, *, again: bool) -> None:
        """Rescue a SQLite file if it is damaged, and then raise a `StoreError` that says so."""
        with self._checking:
            if self.file is None or (self._is_checked and not again):
                return
            with hold_folder(self.file):
                is_damaged = _exists(self.file) and damage.is_damaged(self.engine, header_too=again)
            # Even if it cannot be rebuilt, its intact rows can still be read.
            self._is_checked = True
            try:
                done = damage.rescue(self.engine, self.file) if is_damaged else None
            except FAILURES as failure:
                _log.error("%s (%s)", str(error := beyond_rescue(failure)), cause_of(failure))
                raise error from None
        if done:
            _log.error(
                "%s The old file, %s, holds rosters, so delete it once nothing is missed.",
                done.summary(),
                done.set_aside,
            )
            raise StoreError(done.summary())


def intact_row(database: Database, table: sa.Table, which: sa.ColumnElement[bool]) -> sa.Row[*tuple[Any, ...]] | None:
    """The whole row that a condition picks, if there is one. A `StoreError` is raised if it fails its digest."""
    rows = database.read(table.select().where(which), table)
    if rows and not seals.is_intact(table, rows[0]._mapping):
        with _failures_in_words():
            database._check(again=True)
        raise Damaged
    return rows[0] if rows else None


def look_over(database: Database) -> None:
    """Have a SQLite store checked now if it never was, and leave a note if its file has been emptied.

    A program may well hand the store an empty file to start from, so only the app asks for this.
    """
    with database._guarded():
        if database.file is None or not _exists(database.file) or database.file.stat().st_size:
            return
    with database.writing():
        # With the lock held and nothing yet committed, the size is still as it was found.
        if not database.file.stat().st_size:
            done = Rescue.now(database.file, None)
            done.write()
            _log.error("%s", done.summary())


def _exists(file: Path) -> bool:
    """Unlike `Path.exists`, lets a folder that cannot be reached fail rather than seem empty."""
    try:
        file.stat()
    except FileNotFoundError:
        return False
    return True


def _create_private(file: Path) -> None:
    # Never open a file that exists: closing it would drop this process's SQLite locks on it.
    with suppress(FileExistsError):
        file.touch(mode=0o600, exist_ok=False)


def _lock_and_set_up(connection: sa.Connection) -> None:
    take_write_lock(connection)
    if not _is_set_up(connection):
        schema.set_up(connection)


def _is_set_up(connection: sa.Connection) -> bool:
    """Asked in every transaction, because a newer replica may upgrade the store at any time."""
    if not sa.inspect(connection).has_table(schema.store_format.name):
        return False
    version = connection.scalar(sa.select(schema.store_format.c.version))
    if version is not None:
        schema.refuse_newer(version)
    elif not _sees_all_of_postgresql(connection):
        raise sa.exc.NoResultFound("No row was found.")
    return version is not None


def _sees_all_of_postgresql(connection: sa.Connection) -> bool:
    """Whether tables that seem to have been emptied really were. Row-level security makes them seem so to strangers."""
    is_hidden = sa.select(sa.func.row_security_active(schema.store_format.name))
    return connection.dialect.name == "postgresql" and not connection.scalar(is_hidden)


@contextmanager
def _failures_in_words() -> Iterator[None]:
    try:
        yield
    except FAILURES as failure:
        error = explain(failure)
        _log.warning("%s (%s)", str(error), cause_of(failure))
        raise error from None

"""Transactions on the store: all or nothing, in a known format, with failures put in words."""

import logging
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from recruit_core.locations import data_folder
from recruit_core.store import schema
from recruit_core.store.engines import make_engine, sqlite_file, take_write_lock
from recruit_core.store.errors import StoreError, cause_of, explain

_log = logging.getLogger(__name__)


def default_file() -> Path:
    """The SQLite file used when no database is named."""
    return data_folder() / "scenarios.sqlite"


class Database:
    """A SQLite file or a PostgreSQL database. Its tables are made by the first write.

    Any number of threads and processes may share one.

    Args:
        url: A `postgresql://` or `sqlite:///` URL, or the path of a SQLite file.
        clock: Gives the time in seconds since 1970.
    """

    def __init__(self, url: str | Path, clock: Callable[[], float] = time.time) -> None:
        self.engine = make_engine(url)
        self.file = sqlite_file(self.engine)
        self._clock = clock

    def now(self) -> int:
        """The time, as the tables hold it."""
        return int(self._clock())

    def read(
        self, query: sa.Select[*tuple[Any, ...]], needs: sa.Table | None = None
    ) -> Sequence[sa.Row[*tuple[Any, ...]]]:
        """The rows of a query; none if the store lacks a table that it `needs`. It works on a read-only store."""
        with _failures_in_words():
            if self.file is not None and not _exists(self.file):
                return []
            with self.engine.connect() as connection:
                ready = _is_set_up(connection) and (needs is None or needs in schema.holders(connection))
                return connection.execute(query).all() if ready else []

    @contextmanager
    def writing(self, needs: sa.Table | None = None) -> Iterator[sa.Connection]:
        """A transaction that has the store to itself, with a table that it `needs`, and finds no expired row."""
        with _failures_in_words():
            if self.file is not None and not _exists(self.file):
                self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                _create_private(self.file)
            with self.engine.begin() as connection:
                take_write_lock(connection)
                if not _is_set_up(connection):
                    schema.create(connection, *schema.metadata.sorted_tables)
                    connection.execute(schema.store_format.insert().values(version=schema.FORMAT_VERSION))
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
            for table in (schema.scenarios, schema.links, schema.kept)
        ):
            with self.writing():
                pass

    def close(self) -> None:
        """Give back any open connections."""
        self.engine.dispose()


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


def _is_set_up(connection: sa.Connection) -> bool:
    """Asked in every transaction, because a newer replica may upgrade the store at any time."""
    if not sa.inspect(connection).has_table(schema.store_format.name):
        return False
    version = connection.execute(sa.select(schema.store_format.c.version)).scalar_one()
    if version > schema.FORMAT_VERSION:
        raise StoreError(
            f"The saved work comes from a newer Recruit Planner (store format {version}; this "
            f"one reads up to {schema.FORMAT_VERSION}). Update Recruit Planner to open it."
        )
    return True


@contextmanager
def _failures_in_words() -> Iterator[None]:
    try:
        yield
    except (sa.exc.SQLAlchemyError, OSError) as failure:
        error = explain(failure)
        _log.warning("%s (%s)", str(error), cause_of(failure))
        raise error from None

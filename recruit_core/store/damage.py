"""Finding damage in a SQLite store, and moving all that is intact to a new file."""

import errno
import os
import sys
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from recruit_core.files import write_whole
from recruit_core.store import schema, seals
from recruit_core.store.engines import take_write_lock
from recruit_core.store.errors import FAILURES, may_be_damage
from recruit_core.store.folder_lock import hold_folder
from recruit_core.store.rescues import Found, Rescue
from recruit_core.store.sqlite_pages import rows_in

_Row = tuple[sa.Table, dict[str, Any]]

_WRITE_VERSION = 18
_SIDE_FILES = ("-journal", "-wal", "-shm")
"""SQLite would play these back into the new file."""


def is_damaged(engine: sa.Engine, *, header_too: bool = True) -> bool:
    """Go through the whole file: its structure, its format and every row's digest.

    With `header_too`, also a byte that SQLite trusts. The only safe way to it is to copy the whole file into memory.
    """
    try:
        with engine.connect() as connection:
            connection.exec_driver_sql("BEGIN")
            return not _is_sound(connection) or (header_too and _forbids_writing(connection))
    except FAILURES as failure:
        if may_be_damage(failure):
            return True
        raise


def may_be_written(engine: sa.Engine, file: Path) -> bool:
    """Whether both the store's address and the system allow it."""
    return engine.url.query.get("mode") != "ro" and os.access(file, os.W_OK) and os.access(file.parent, os.W_OK)


def rescue(engine: sa.Engine, file: Path) -> Rescue | None:
    """Set a copy of the file aside, and put in its place a new store with every intact row.

    Returns None if another process has just done so. After an error the file is as it was.
    """
    if not may_be_written(engine, file):
        raise OSError(errno.EROFS, "The store may only be read.")
    with hold_folder(file, alone=True), ExitStack() as held:
        # Closing any handle on a file gives up this process's locks on it, so this one stays open to the end.
        damaged = held.enter_context(file.open("r+b"))
        _keep_writers_out(engine, held)
        if not is_damaged(engine) or not os.path.samestat(os.fstat(damaged.fileno()), file.stat()):
            return None
        data = damaged.read()
        rows = [(table, row, seals.is_intact(table, row)) for table, row in _rows(data)]
        done = Rescue.now(file, tuple(_found(*row) for row in rows))
        new_store = _store_with([(table, row) for table, row, is_intact in rows if is_intact])
        try:
            write_whole(done.set_aside, data, private=True)
            done.write()
            if sys.platform == "win32":
                # Windows replaces no file that is open, which also keeps other writers from being cut off.
                held.close()
            for ending in _SIDE_FILES:
                with suppress(FileNotFoundError):
                    Path(f"{file.resolve()}{ending}").rename(f"{done.set_aside}{ending}")
            write_whole(file, new_store)
        except OSError:
            done.dismiss(with_the_file=True)
            raise
    return done


def _is_sound(connection: sa.Connection) -> bool:
    present = [table for table in schema.metadata.sorted_tables if sa.inspect(connection).has_table(table.name)]
    if present:
        versions = connection.scalars(sa.select(schema.store_format.c.version)).all()
        if len(versions) != 1 or not isinstance(versions[0], int) or versions[0] < 1:
            return False
        schema.refuse_newer(versions[0])
    if connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar() != "ok":
        return False
    tables = schema.holders(connection) if present else []
    return all(seals.is_intact(table, row) for table in tables for row in connection.execute(table.select()).mappings())


def _forbids_writing(connection: sa.Connection) -> bool:
    """Whether the header names a version of SQLite's format that there never was, for which the file is read-only."""
    has_pages = connection.exec_driver_sql("PRAGMA page_count").scalar()
    return bool(has_pages) and connection.connection.serialize()[_WRITE_VERSION] > 2


def _keep_writers_out(engine: sa.Engine, held: ExitStack) -> None:
    """Hold the write lock. A file that is too damaged to lock is too damaged for anyone to write to."""
    try:
        take_write_lock(held.enter_context(engine.connect()))
    except FAILURES as failure:
        if not may_be_damage(failure):
            raise


def _rows(data: bytes) -> list[_Row]:
    """Each of our tables has another number of columns, by which its rows are known."""
    by_width = {len(table.c): table for table in schema.HOLDERS}
    rows = []
    for values in rows_in(data):
        if len(values) == 1 and isinstance(values[0], int):
            schema.refuse_newer(values[0])
        elif (table := by_width.get(len(values))) is not None:
            rows.append((table, dict(zip(table.c.keys(), values, strict=True))))
    return rows


def _found(table: sa.Table, row: dict[str, Any], is_intact: bool) -> Found:
    return Found(
        str(table.name), str(row["owner"]), is_intact, "" if is_intact else schema.listed_name(str(row["name"]))
    )


def _store_with(rows: list[_Row]) -> bytes:
    """A SQLite file that holds these rows, made in memory."""
    engine = sa.create_engine("sqlite://", hide_parameters=True)
    with engine.connect() as connection:
        schema.set_up(connection)
        for table, row in rows:
            flags = {column.name: bool(row[column.name]) for column in table.c if isinstance(column.type, sa.Boolean)}
            connection.execute(table.insert().prefix_with("OR IGNORE").values(row | flags))
        connection.commit()
        made: bytes = connection.connection.serialize()
    engine.dispose()
    return made

"""The two kinds of database, set up for confidential data and many writers."""

from pathlib import Path
from typing import Any

import sqlalchemy as sa

from recruit_core.store.errors import StoreError

WAIT_SECONDS = 20
_LOCK_SECONDS = 8  # Less than the silence after which a connection gives up.
_WRITE_LOCK = 0x52454352  # Any number will do, as long as every replica uses the same.
_CONNECTING = {
    "client_encoding": "utf8",
    "connect_timeout": "5",
    "keepalives_idle": "30",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "10000",
}


def make_engine(url: str | Path) -> sa.Engine:
    """An engine for a database URL or the path of a SQLite file. Nothing is connected yet."""
    try:
        address = sa.URL.create("sqlite", database=str(url)) if isinstance(url, Path) else sa.make_url(url)
        if address.get_backend_name() in ("postgres", "postgresql"):
            return _postgresql(address)
        if address.get_backend_name() == "sqlite" and address.database not in (None, "", ":memory:"):
            return _sqlite(address)
    except (sa.exc.ArgumentError, ValueError):
        pass
    except ImportError:
        raise StoreError("Saving to PostgreSQL needs the package psycopg.") from None
    raise StoreError(
        "The address of the storage for saved work is not valid. It must start with postgresql:// or sqlite:///."
    )


def sqlite_file(engine: sa.Engine) -> Path | None:
    """The file behind an engine, or None for PostgreSQL."""
    if engine.dialect.name != "sqlite":
        return None
    return Path(str(engine.url.database).removeprefix("file:"))


def take_write_lock(connection: sa.Connection) -> None:
    """Queue behind all other writers until the transaction ends.

    Writes are short, and one at a time makes the quota and name checks exact.
    """
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{_LOCK_SECONDS}s'")
        # A replica that vanishes in mid-save must not hold up the others for ever.
        connection.exec_driver_sql(f"SET LOCAL idle_in_transaction_session_timeout = '{WAIT_SECONDS}s'")
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})")


def _postgresql(address: sa.URL) -> sa.Engine:
    from recruit_core.store.postgresql import Connection

    engine = sa.create_engine(
        address.set(drivername="postgresql+psycopg", query={**_CONNECTING, **address.query}),
        hide_parameters=True,
        pool_pre_ping=True,
        pool_timeout=_LOCK_SECONDS,
        # A pooler such as PgBouncer hands each transaction to any server, where a prepared statement is unknown.
        connect_args={"prepare_threshold": None},
    )
    sa.event.listen(engine, "do_connect", lambda _dialect, _record, args, options: Connection.connect(*args, **options))
    return engine


def _sqlite(address: sa.URL) -> sa.Engine:
    engine = sa.create_engine(
        address,
        hide_parameters=True,
        poolclass=sa.NullPool,
        connect_args={"timeout": WAIT_SECONDS},
    )

    @sa.event.listens_for(engine, "connect")
    def overwrite_what_is_deleted(connection: Any, _: object) -> None:
        # The default rollback journal stays too: a write-ahead log would keep old pages.
        connection.execute("PRAGMA secure_delete = ON")

    return engine

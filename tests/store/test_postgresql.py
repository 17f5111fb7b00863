"""PostgreSQL as hosts run it: behind a pooler, beside other users, and sometimes frozen."""

import os
import signal
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest
import sqlalchemy as sa

from recruit_core.store import Database, SavedScenarios, StoreError, schema
from recruit_core.store.kept import KeptWork
from tests.servers import find_program
from tests.store.postgresql import pgbouncer, postgresql_server


@pytest.fixture(scope="module")
def own_server(postgresql):
    """These tests stop processes and make users, so they never use a server that was named for testing."""
    with postgresql_server() as url:
        yield url


@pytest.fixture
def address(own_server):
    """An empty database, which belongs to a user with no special rights."""
    name = f"app_{uuid.uuid4().hex}"
    with psycopg.connect(own_server, autocommit=True) as connection:
        connection.execute(f"CREATE ROLE {name} LOGIN")
        connection.execute(f"CREATE DATABASE {name} OWNER {name}")
    return sa.make_url(own_server).set(username=name, database=name)


@pytest.mark.skipif(not find_program("pgbouncer"), reason="PgBouncer is not installed.")
def test_two_replicas_save_through_a_transaction_pooler(address, scenario, tmp_path):
    with pgbouncer(address, tmp_path) as url, closing(Database(url)) as one, closing(Database(url)) as other:
        for number in range(16):
            SavedScenarios((one, other)[number % 2], "chair").save(str(number), scenario)
        assert len(SavedScenarios(one, "chair").all()) == 16


def test_a_frozen_server_is_given_up_on_and_the_next_try_works(address, scenario, monkeypatch, caplog):
    with closing(Database(address)) as database, ThreadPoolExecutor(1) as pool:
        mine = SavedScenarios(database, "chair")
        mine.save("A", scenario)
        frozen = []

        def freeze_and_write():
            with database.writing() as connection:
                frozen.append(connection.scalar(sa.text("SELECT pg_backend_pid()")))
                os.kill(frozen[0], signal.SIGSTOP)
                monkeypatch.setattr("recruit_core.store.postgresql.SILENT_SECONDS", 0.5)
                connection.execute(schema.scenarios.delete())

        try:
            with pytest.raises(StoreError, match="cannot be reached"):
                pool.submit(freeze_and_write).result(timeout=30)
            monkeypatch.undo()
            assert len(mine.all()) == 1
        finally:
            os.kill(frozen[0], signal.SIGCONT)
    assert "the server fell silent" in caplog.text


def test_a_user_who_is_granted_every_table_as_in_supabase_reads_no_row(own_server, address, scenario):
    with psycopg.connect(own_server, autocommit=True) as connection:
        connection.execute("CREATE ROLE anon LOGIN")
    with closing(Database(address)) as database, closing(Database(address.set(username="anon"))) as outsider:
        with database.engine.begin() as connection:
            connection.exec_driver_sql("ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO anon")
        SavedScenarios(database, "chair").save("A", scenario)
        KeptWork(database, "chair").keep("a", scenario)
        with outsider.engine.connect() as connection:
            assert not any(connection.execute(table.select()).all() for table in schema.metadata.sorted_tables)
        assert len(SavedScenarios(database, "chair").all()) == 1


def test_the_log_says_why_a_connection_was_refused(address, caplog):
    with pytest.raises(StoreError):
        SavedScenarios(Database(address.set(database="misspelt")), "chair").all()
    assert "the database or the user does not exist" in caplog.text

"""A store that is down, full, read-only or damaged says so, and quotes nothing."""

import os
import socket
import traceback
from contextlib import closing

import pytest
import sqlalchemy as sa

from recruit_core.store import (
    Database,
    Links,
    LinkUnavailable,
    SavedScenarios,
    StoreError,
    follow_link,
    schema,
)
from tests.store.examples import named

DISK_FULL = """
CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql
    AS $$ BEGIN RAISE disk_full USING MESSAGE = NEW.content; END $$;
CREATE TRIGGER no_room BEFORE INSERT ON recruit_scenarios FOR EACH ROW EXECUTE FUNCTION no_room()
"""


def on_every_connection(database, statement):
    def run(connection, _):
        connection.execute(statement)
        connection.commit()

    database.close()
    sa.event.listen(database.engine, "connect", run)


def test_a_read_only_store_still_opens_what_it_has(database, scenario, clock):
    mine, links = SavedScenarios(database, "chair"), Links(database, "chair")
    saved, live, expired = mine.save("A", scenario), links.share(scenario, 7), links.share(scenario, 1)
    clock.pass_days(2)
    read_only = "PRAGMA query_only = ON" if database.file else "SET default_transaction_read_only = on"
    on_every_connection(database, read_only)
    with pytest.raises(StoreError, match="is read-only"):
        mine.save("B", scenario)
    assert mine.load(saved) == named(scenario, "A")
    assert follow_link(database, live).scenario == scenario
    with pytest.raises(LinkUnavailable):
        follow_link(database, expired)


def test_a_full_disk_keeps_the_older_save_and_leaks_nothing(database, scenario, caplog):
    mine = SavedScenarios(database, "chair")
    older = mine.save("A", scenario)
    if database.file:
        on_every_connection(database, "PRAGMA max_page_count = 1")
    else:
        with database.writing() as connection:
            connection.exec_driver_sql(DISK_FULL)
    with pytest.raises(StoreError, match="is full") as refusal:
        mine.save("A", scenario.with_settings(area_seats={"x" * 50_000: 1}), overwrite=True)
    assert "secret" not in (caplog.text + "".join(traceback.format_exception(refusal.value))).lower()
    assert ("SQLITE_FULL" if database.file else "SQLSTATE 53100") in caplog.text
    assert mine.load(older) == named(scenario, "A")


def test_a_server_that_is_down_is_reported_without_its_password(scenario, caplog):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        database = Database(f"postgres://chair:hunter2@127.0.0.1:{not_listening.getsockname()[1]}/db")
        mine = SavedScenarios(database, "chair")
        for attempt in (mine.all, lambda: mine.save("A", scenario), lambda: follow_link(database, "0")):
            with pytest.raises(StoreError, match="cannot be reached"):
                attempt()
    assert "nothing listens at that host and port" in caplog.text
    assert "hunter2" not in caplog.text


def test_dropped_connections_are_made_again(postgresql):
    query = sa.text("SELECT pg_backend_pid()")
    with closing(Database(postgresql)) as database, closing(Database(postgresql)) as administrator:
        with database.engine.connect() as connection:
            backend = connection.scalar(query)
        with administrator.engine.connect() as connection:
            connection.execute(sa.text(f"SELECT pg_terminate_backend({backend}, 5000)"))
        assert SavedScenarios(database, "nobody").all() == []


def test_a_damaged_scenario_can_still_be_deleted(database, scenario):
    mine = SavedScenarios(database, "chair")
    saved = mine.save("A", scenario)
    with database.writing() as connection:
        connection.execute(schema.scenarios.update().values(content='{"version": 1, "ros'))
    with pytest.raises(ValueError, match="damaged"):
        mine.load(saved)
    mine.delete(saved)
    assert mine.all() == []


@pytest.mark.parametrize(
    "url", ["hunter2", "mysql://a:hunter2@127.0.0.1/db", "sqlite://", "postgres://a:b@127.0.0.1:no-port"]
)
def test_a_bad_address_is_refused_and_not_quoted(url):
    with pytest.raises(StoreError, match="must start with postgresql://") as refusal:
        Database(url)
    assert "hunter2" not in str(refusal.value)


def test_a_new_file_is_for_its_user_alone(tmp_path, scenario):
    file = tmp_path / "data" / "store.sqlite"
    SavedScenarios(Database(file), "chair").save("A", scenario)
    assert file.is_file()
    if os.name == "posix":
        assert (file.stat().st_mode | file.parent.stat().st_mode) & 0o077 == 0

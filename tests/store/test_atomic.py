"""Writers that race, and one that dies."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Barrier

import pytest

from recruit_core.locations import APP_ROOT
from recruit_core.store import Database, Quota, SavedScenarios, StoreError
from tests.store.examples import named

WRITERS = 8

# The save is large, so that SQLite has already written to the file itself when the process is killed.
STALLS_BEFORE_COMMIT = """
import sys, time
import sqlalchemy as sa
from recruit_core.store import Database, SavedScenarios

mine = SavedScenarios(Database(sys.argv[1]), "chair")
large = mine.load(mine.all()[0].id).with_settings(area_seats={"x" * 5_000_000: 1})

@sa.event.listens_for(mine.database.engine, "commit")
def stall(connection):
    print("written but not committed", flush=True)
    time.sleep(60)

mine.save("A", large, overwrite=True)
"""


def race(url, write, quota=None):
    """Start writers at the same moment, each with its own connections as a replica has. Counts successes."""
    start = Barrier(WRITERS)

    def writer(number):
        with closing(Database(url)) as database:
            start.wait()
            try:
                write(SavedScenarios(database, "chair", quota or Quota()), number)
            except StoreError:
                return False
            return True

    with ThreadPoolExecutor(WRITERS) as pool:
        return sum(pool.map(writer, range(1, WRITERS + 1)))


def test_racing_writers_set_up_one_store_and_lose_nothing(url, database, scenario):
    def write(mine, number):
        mine.save(f"Own {number}", scenario.with_settings(target=number))
        mine.save("Common", scenario.with_settings(target=number, penalty=float(number)), overwrite=True)

    assert race(url, write) == WRITERS
    mine = SavedScenarios(database, "chair")
    found = {entry.name: mine.load(entry.id).settings for entry in mine.all()}
    common = found.pop("Common")
    assert common.target == common.penalty
    assert {name: s.target for name, s in found.items()} == {f"Own {n}": n for n in range(1, WRITERS + 1)}


def test_only_one_racer_gets_a_name(url, scenario):
    assert race(url, lambda mine, number: mine.save("A", scenario)) == 1


def test_racers_cannot_slip_past_the_quota(url, scenario):
    assert race(url, lambda mine, number: mine.save(str(number), scenario), Quota(each_owner=3)) == 3


@pytest.mark.slow
def test_a_process_killed_in_mid_save_leaves_the_older_save(url, database, scenario):
    mine = SavedScenarios(database, "chair")
    older = mine.save("A", scenario)
    command = [sys.executable, "-c", STALLS_BEFORE_COMMIT, url]
    with subprocess.Popen(command, cwd=APP_ROOT, stdout=subprocess.PIPE, text=True) as process:
        said = process.stdout.readline()
        process.kill()
    assert said == "written but not committed\n"
    assert database.file is None or database.file.stat().st_size > 1_000_000
    assert mine.load(older) == named(scenario, "A")
    mine.save("B", scenario)
    assert {entry.name for entry in mine.all()} == {"A", "B"}

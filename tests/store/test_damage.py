"""A damaged store never gives another plan, and is never a dead end."""

import os
import random
import shutil
import sqlite3
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, nullcontext, suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from unittest.mock import Mock

import pytest
import sqlalchemy as sa
from hypothesis import example, given, settings
from hypothesis import strategies as st

from recruit_core.scenario import Scenario
from recruit_core.store import Database, Links, Quota, SavedScenarios, StoreError, damage, follow_link, schema
from recruit_core.store.database import look_over
from recruit_core.store.kept import KeptWork
from recruit_core.store.rescues import rescues_of
from recruit_core.store.sqlite_pages import rows_in
from tests.store.examples import named, small_scenario

FLIPS = int(os.environ.get("RECRUIT_TEST_FLIPS", 250))
RESCUED = "was damaged, so its file was set aside"


@dataclass
class Filled:
    """A store with a saved scenario, a link and kept work. The last is long enough to spill over several pages."""

    file: Path
    saved: str
    token: str
    plans: list[Scenario]

    def copy(self, folder, change=bytes):
        folder.mkdir(exist_ok=True)
        (file := folder / "store.sqlite").write_bytes(change(bytearray(self.file.read_bytes())))
        return Database(file)

    def opened(self, database):
        """Each of the three plans, or None where it is said to be gone."""
        ways = [
            lambda: SavedScenarios(database, "chair").load(self.saved),
            lambda: follow_link(database, self.token).scenario,
            lambda: getattr(KeptWork(database, "chair").load("work"), "scenario", None),
        ]
        found = []
        for way in ways:
            try:
                found.append(way())
            except StoreError as error:
                assert "no longer saved" in str(error) or "not available" in str(error)
                found.append(None)
        return found


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    database = Database(tmp_path_factory.mktemp("filled") / "store.sqlite")
    plan = small_scenario()
    plans = [named(plan, "Saved"), named(plan, "Linked"), plan.with_settings(area_seats={"x" * 9000: 1})]
    saved = SavedScenarios(database, "chair").save("Saved", plans[0])
    token = Links(database, "chair").share(plans[1], 30)
    KeptWork(database, "chair").keep("work", plans[2])
    return Filled(database.file, saved, token, plans)


def flipped(place, bit, data):
    data[place] ^= bit
    return data


@pytest.mark.slow
def test_one_flipped_bit_never_gives_another_plan_or_loses_one_in_silence(filled, tmp_path):
    whole = filled.file.read_bytes()
    # Most of so small a file is unused, and flipping that would prove little.
    used = [place for place in range(len(whole)) if any(whole[max(0, place - 2) : place + 3])]
    generator, rescues, lost = random.Random(27), 0, 0
    for _ in range(FLIPS):
        place, bit = generator.choice(used), 1 << generator.randrange(8)
        database = filled.copy(tmp_path / "copy", partial(flipped, place, bit))
        try:
            SavedScenarios(database, "chair").all()
            was_told = False
        except StoreError as error:
            assert RESCUED in str(error), (place, bit)
            was_told = True
        for found, plan in zip(opened := filled.opened(database), filled.plans, strict=True):
            # A saved scenario's name has no digest, so one with a wrong letter is rescued as it is.
            assert found == plan or (was_told and (found is None or replace(found, name=plan.name) == plan)), (
                place,
                bit,
            )
        assert opened.count(None) <= 1
        SavedScenarios(database, "chair").save("Next", filled.plans[0])
        rescues += was_told
        lost += opened.count(None)
        shutil.rmtree(tmp_path / "copy")
    assert 0 < lost < rescues < FLIPS


@pytest.mark.parametrize(
    ("change", "left"),
    [
        (lambda data: bytes(4096) + data[4096:], [True, True, True]),
        (lambda data: data.replace(b"candidates", b"candidatez"), [True, True, True]),
        (lambda data: data.replace(b"recruit_format", b"recruit_formaz"), [True, True, True]),
        (partial(flipped, 18, 2), [True, True, True]),
        (lambda data: data[:-4096], [True, True, False]),
        (lambda data: data.replace(b"Linked", b"Lonked"), [True, False, True]),
        (lambda data: b"not a database " * 100, [False, False, False]),
    ],
    ids=[
        "first page wiped",
        "column renamed",
        "table renamed",
        "marked read-only",
        "cut short",
        "link's name",
        "another file",
    ],
)
def test_the_file_is_set_aside_and_what_is_intact_goes_on(filled, tmp_path, change, left, caplog):
    database = filled.copy(tmp_path, change)
    before = database.file.read_bytes()
    with pytest.raises(StoreError, match=RESCUED):
        SavedScenarios(database, "chair").save("Next", filled.plans[0])
    assert filled.opened(database) == [
        plan if is_left else None for plan, is_left in zip(filled.plans, left, strict=True)
    ]
    (rescue,) = rescues_of(database.file)
    assert rescue.set_aside.read_bytes() == before
    assert str(rescue.set_aside) in caplog.text
    assert "secret" not in caplog.text.lower()
    if os.name == "posix":
        assert not any(file.stat().st_mode & 0o077 for file in tmp_path.glob("*damaged*"))
    rescue.dismiss(with_the_file=True)
    assert list(tmp_path.iterdir()) == [database.file]


def test_each_owner_is_told_of_their_own_rows_alone(filled, tmp_path):
    database = filled.copy(tmp_path, lambda data: data.replace(b"xxxx", b"xxyx", 1))
    with pytest.raises(StoreError, match=r"Rescued: 1 saved scenario and 1 link\. Too damaged to open: 1 kept plan\."):
        look_over(database)
    (rescue,) = rescues_of(database.file)
    assert "Too damaged to open: the kept plan “Without Dee Secret”." in rescue.summary(["chair"])
    assert not any(word in rescue.summary(["dean"]) for word in ("Secret", "1"))


@pytest.mark.parametrize("table", schema.HOLDERS, ids=str)
def test_a_changed_figure_is_noticed_while_the_store_is_in_use(database, scenario, table):
    saved, token = SavedScenarios(database, "chair").save("A", scenario), Links(database, "chair").share(scenario, 1)
    KeptWork(database, "chair").keep("work", scenario)
    with database.writing() as connection:
        content = connection.execute(table.select()).one().content
        connection.execute(table.update().values(content=content.replace('"0.25"', '"0.35"', 1)))
    with pytest.raises(StoreError, match="damaged"):
        SavedScenarios(database, "chair").load(saved)
        follow_link(database, token)
        KeptWork(database, "chair").load("work")


def test_a_rescue_brings_back_nothing_that_was_deleted(tmp_path, scenario):
    database = Database(tmp_path / "store.sqlite")
    links = Links(database, "chair")
    for _ in range(30):
        links.share(scenario, 1)
    for link in links.all()[:20]:
        links.revoke(link.id)
    left = links.all()
    database.file.write_bytes(bytes(100) + database.file.read_bytes()[100:])
    with pytest.raises(StoreError, match=RESCUED):
        links.all()
    assert links.all() == left


def test_of_many_that_find_the_damage_at_once_one_rescues_and_no_save_is_lost(filled, tmp_path):
    file = filled.copy(tmp_path, lambda data: data.replace(b"Linked", b"Lonked")).file

    def save(name):
        mine = SavedScenarios(Database(file), "chair")
        for _ in range(3):
            with suppress(StoreError):
                return mine.save(name, filled.plans[0])
        raise AssertionError

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(save, "abcdef"))
    assert (len(SavedScenarios(Database(file), "chair").all()), len(rescues_of(file))) == (7, 1)


def test_the_file_is_not_replaced_under_someone_who_has_just_connected(filled, tmp_path):
    database = filled.copy(tmp_path)
    mine = SavedScenarios(database, "chair")
    before = mine.all()
    database.file.write_bytes(database.file.read_bytes().replace(b"Linked", b"Lonked"))
    with ThreadPoolExecutor(1) as pool:
        rescue, rescues_meanwhile = [], []

        @sa.event.listens_for(database.engine, "connect")
        def let_another_find_the_damage(*_):
            rescue.append(pool.submit(SavedScenarios(Database(database.file), "chair").all))
            wait(rescue, timeout=0.5)
            rescues_meanwhile.extend(rescues_of(database.file))

        assert (mine.all(), rescues_meanwhile) == (before, [])
        assert RESCUED in str(rescue[0].exception())


def test_a_damaged_store_that_may_only_be_read_is_left_alone_and_gives_what_is_intact(filled, tmp_path):
    file = filled.copy(tmp_path, lambda data: data.replace(b"Linked", b"Lonked")).file
    before, mine = file.read_bytes(), SavedScenarios(Database(f"sqlite:///file:{file}?mode=ro&uri=true"), "chair")
    with pytest.raises(StoreError, match=r"is damaged\. No new one can be started, as it is read-only"):
        mine.all()
    assert mine.load(filled.saved) == filled.plans[0]
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], before)


def test_a_store_that_may_only_be_read_is_gone_through_once(filled, tmp_path, monkeypatch):
    monkeypatch.setattr(damage, "is_damaged", checks := Mock(wraps=damage.is_damaged))
    mine = SavedScenarios(Database(f"sqlite:///file:{filled.copy(tmp_path).file}?mode=ro&uri=true"), "chair")
    for name in "AB":
        with pytest.raises(StoreError, match="is read-only"):
            mine.save(name, filled.plans[0])
    assert checks.call_count == 1


def test_a_damaged_store_of_a_newer_release_is_left_alone(filled, tmp_path):
    file = filled.copy(tmp_path).file
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("UPDATE recruit_format SET version = 99")
    file.write_bytes(bytes(100) + file.read_bytes()[100:])
    with pytest.raises(StoreError, match="newer Recruit Planner"):
        SavedScenarios(Database(file), "chair").all()
    assert list(tmp_path.iterdir()) == [file]


def test_a_store_whose_tables_were_emptied_works_again(database, scenario):
    mine = SavedScenarios(database, "chair")
    mine.save("A", scenario)
    with database.writing() as connection:
        for table in schema.metadata.sorted_tables:
            connection.execute(table.delete())
    with pytest.raises(StoreError, match=RESCUED) if database.file else nullcontext():
        mine.all()
    assert mine.load(mine.save("B", scenario)) == named(scenario, "B")


def test_an_emptied_file_is_noted_once_and_a_refused_first_save_is_not_taken_for_one(tmp_path, scenario):
    database = Database(tmp_path / "store.sqlite")
    look_over(database)
    with pytest.raises(StoreError, match="limit"):
        SavedScenarios(database, "chair", Quota(scenario_mb=0)).save("A", scenario)
    look_over(database)
    assert not rescues_of(database.file)
    database.file.write_bytes(b"")
    look_over(database), look_over(database)
    (rescue,) = rescues_of(database.file)
    assert "was found empty" in rescue.summary()


@pytest.mark.slow
@settings(max_examples=40)
@example(512, [(1, "", length) for length in range(1600)])
@given(
    st.sampled_from([512, 4096, 65536]),
    st.lists(st.tuples(st.none() | st.integers(-(2**63), 2**63 - 1), st.text(max_size=5), st.integers(0, 70_000))),
)
def test_rows_are_read_from_the_pages_as_sqlite_reads_them(page_size, rows):
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.executescript(f"PRAGMA page_size = {page_size}; CREATE TABLE t (a INTEGER, b TEXT, c TEXT)")
        counting = "".join(map(str, range(17_000)))
        connection.executemany("INSERT INTO t VALUES (?, ?, ?)", [(a, b, counting[:length]) for a, b, length in rows])
        connection.commit()
        assert Counter(map(tuple, rows_in(connection.serialize()))) == Counter(connection.execute("SELECT * FROM t"))

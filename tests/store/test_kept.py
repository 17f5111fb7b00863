"""Work that is kept as it changes."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

from recruit_core import Reply
from recruit_core.store import Quota, SavedScenarios, StoreError, schema
from recruit_core.store.kept import KeptWork, Overtaken
from tests.store.examples import everything_in


@pytest.fixture
def mine(database):
    return KeptWork(database, "chair")


def test_each_version_comes_back_whole_and_only_a_changed_roster_is_sent(mine, database, scenario):
    sent = []
    sa.event.listen(database.engine, "before_cursor_execute", lambda *call: sent.append(str(call[3])))
    version = None
    for step, has_roster in (
        (scenario, True),
        (scenario.with_settings(target=5), False),
        (scenario.with_statuses({"secret-3": Reply.ACCEPTED}), True),
    ):
        sent.clear()
        version = mine.keep("a", step, version)
        assert ("spouse" in "".join(sent)) is has_roster
        assert mine.load("a") == version
        assert version.scenario == step
        [row] = database.read(schema.kept.select())
        assert row.size == len(row.content) + len(row.choices)
    [entry] = mine.all()
    assert (entry.name, entry.tally) == (scenario.name, "3 without an offer, 0 offers out, 2 accepted, 1 declined")


def test_a_stale_writer_overwrites_nothing_and_brings_nothing_back(mine, scenario):
    first = mine.keep("a", scenario)
    second = mine.keep("a", scenario.with_settings(target=5), first)
    for stale in (first, None):
        with pytest.raises(Overtaken):
            mine.keep("a", scenario.with_settings(target=6), stale)
    assert mine.keep("a", second.scenario, first) == second == mine.load("a")
    mine.erase("a")
    with pytest.raises(Overtaken):
        mine.keep("a", scenario, second)
    assert mine.all() == []


def test_of_many_writers_at_once_exactly_one_wins(mine, scenario):
    first = mine.keep("a", scenario)
    with ThreadPoolExecutor(6) as pool:
        tries = [pool.submit(mine.keep, "a", scenario.with_settings(target=10 + k), first) for k in range(6)]
    assert [done.result() for done in tries if not isinstance(done.exception(), Overtaken)] == [mine.load("a")]


def test_one_piece_at_most_is_open(mine, scenario):
    def is_open():
        return [entry.id for entry in mine.all() if entry.is_open]

    mine.keep("a", scenario), mine.keep("b", scenario)
    assert is_open() == ["b"]
    mine.reopen("a")
    mine.close("b")
    assert is_open() == ["a"]
    mine.close("a")
    assert (is_open(), len(mine.all())) == ([], 2)


def test_another_owner_can_neither_see_nor_touch_it(mine, database, scenario):
    version, other = mine.keep("a", scenario), KeptWork(database, "dean")
    assert (other.all(), other.load("a")) == ([], None)
    other.close("a"), other.erase("a"), other.erase(), other.keep("b", scenario)
    for over in (version, None):
        with pytest.raises(StoreError):
            other.keep("a", scenario.with_settings(target=5), over)
    assert (mine.load("a"), mine.all()[0].is_open) == (version, True)


@pytest.mark.parametrize("erased", [True, False])
def test_nothing_is_left_once_it_is_erased_or_its_time_is_up(database, scenario, clock, erased):
    mine = KeptWork(database, "chair", keep_hours=24)
    version = mine.keep("a", scenario)
    clock.pass_days(0.9)
    mine.keep("a", scenario.with_statuses({"secret-3": Reply.ACCEPTED}), version)
    clock.pass_days(0.9)
    assert mine.load("a")
    mine.erase() if erased else clock.pass_days(0.1)
    assert (mine.all(), mine.load("a")) == ([], None)
    database.delete_expired()
    assert "secret" not in everything_in(database)


def test_it_shares_the_stores_room_and_a_new_version_takes_the_old_ones(database, scenario):
    quota = Quota(each_owner=1, store_mb=1.5 * schema.pack(scenario)["size"] / 1e6)
    mine = KeptWork(database, "chair", quota)
    mine.keep("a", scenario.with_settings(target=5), mine.keep("a", scenario))
    with pytest.raises(StoreError, match="limit on kept plans, which is 1"):
        mine.keep("b", scenario)
    with pytest.raises(StoreError, match="is full"):
        SavedScenarios(database, "dean", quota).save("A", scenario)
    with pytest.raises(StoreError, match="is full"):
        KeptWork(database, "dean", quota).keep("b", scenario)

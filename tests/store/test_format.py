"""Every release opens the stores of all earlier ones, and leaves a newer one alone.

The files in tests/data are frozen. Add one for a new format, and never write an old one again.
"""

import json
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa

from recruit_core.errors import RecruitError
from recruit_core.roster import Reply
from recruit_core.scenario import codec, make_plan
from recruit_core.store import Links, SavedScenarios, StoreError, follow_link, schema
from recruit_core.store.kept import KeptWork
from tests.store.examples import everything_in

DATA = Path(__file__).parents[1] / "data"
OWNER = "key:00000000-11111111-22222222-33333333"
TOKEN = "0123456789abcdef" * 3


def restore(dump, database):
    """Make the tables as the dump has them, not as this release would, and fill them."""
    old, tables = sa.create_engine("sqlite://"), sa.MetaData()
    with closing(old.raw_connection()) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
    tables.reflect(old)
    if database.file:
        database.file.parent.mkdir()
    with old.connect() as source, database.engine.begin() as target:
        tables.create_all(target)
        for table in tables.sorted_tables:
            if rows := source.execute(table.select()).mappings().all():
                target.execute(table.insert(), rows)
    old.dispose()


def test_the_present_format_has_a_fixture():
    assert (DATA / f"store-v{schema.FORMAT_VERSION}.sql").is_file()


def test_a_store_of_format_1_opens(database):
    restore(DATA / "store-v1.sql", database)
    mine = SavedScenarios(database, OWNER)
    [entry] = mine.all()
    scenario = mine.load(entry.id)
    assert scenario.name == "Three seats, cautious"
    person = scenario.roster.candidates[2]
    assert (person.id, person.name, person.area) == ("secret-3", "Çelik Secret 李", "Secret algebra")
    assert (person.value, person.probability, person.cost, person.reply) == (7, 0.75, 90, Reply.PENDING)
    assert "DROP TABLE secret" in json.dumps(scenario.roster.to_dict())
    problem = scenario.problem()
    assert (problem.target, problem.penalty, problem.loss, problem.under_penalty) == (3, 7.5, "L1", 2)
    assert (set(problem.must), set(problem.never), problem.max_offers) == ({0, 2, 5}, {1, 3}, 4)
    assert make_plan(scenario).chosen.selected == (0, 2, 4, 5)
    assert (scenario.budget.amount, scenario.budget.team) == (250, "top:2")
    assert scenario.screening.log == (("secret-5", 60), ("secret-6", None))

    shared = follow_link(database, TOKEN)
    assert shared.without_names
    assert shared.scenario.problem() == problem
    links = Links(database, OWNER)
    links.revoke(links.all()[0].id)
    with pytest.raises(StoreError):
        follow_link(database, TOKEN)
    assert mine.load(mine.save(scenario.name, scenario, overwrite=True)) == scenario


def test_a_store_of_format_1_gains_kept_work_and_loses_nothing(database, scenario):
    restore(DATA / "store-v1.sql", database)
    kept, saved = KeptWork(database, OWNER), SavedScenarios(database, OWNER)
    before = saved.all()
    assert (kept.all(), kept.load("a")) == ([], None)
    database.delete_expired()
    kept.keep("a", scenario)
    assert (kept.load("a").scenario, saved.all()) == (scenario, before)


def test_kept_work_of_format_1_opens_and_goes_on(database):
    restore(DATA / "store-v1-kept.sql", database)
    kept = KeptWork(database, "desktop:")
    version = kept.load(kept.all()[0].id)
    assert (version.scenario.name, version.scenario.settings.must) == ("Without Dee Secret", ("secret-6",))
    assert [person.reply for person in version.scenario.roster.candidates[:2]] == [Reply.ACCEPTED, Reply.DECLINED]
    kept.keep("frozen", changed := version.scenario.with_settings(target=2), version)
    assert kept.load("frozen").scenario == changed


def test_a_newer_store_is_refused_and_left_as_it_is(database, scenario, clock):
    mine = SavedScenarios(database, "chair")
    saved, token = mine.save("A", scenario), Links(database, "chair").share(scenario, 1)
    with database.writing() as connection:
        connection.execute(schema.store_format.update().values(version=schema.FORMAT_VERSION + 1))
    before = everything_in(database)
    clock.pass_days(2)
    for attempt in (mine.all, lambda: mine.delete(saved), lambda: follow_link(database, token)):
        with pytest.raises(StoreError, match=r"newer Recruit Planner .* Update"):
            attempt()
    assert everything_in(database) == before


def test_a_scenario_that_a_newer_replica_saved_is_refused(database, scenario):
    mine = SavedScenarios(database, "chair")
    saved = mine.save("A", scenario)
    newer = json.dumps(codec.encode(scenario) | {"version": codec.VERSION + 1})
    with database.writing() as connection:
        connection.execute(schema.scenarios.update().values(content=newer))
    with pytest.raises(RecruitError, match="newer Recruit Planner"):
        mine.load(saved)

import hashlib
import re
from dataclasses import replace

import pytest

from recruit_core.errors import InvalidInput
from recruit_core.scenario import make_plan
from recruit_core.store import Links, LinkUnavailable, follow_link, schema
from recruit_core.store.kept import KeptWork
from recruit_core.store.links import id_of_link
from tests.store.examples import everything_in


@pytest.fixture
def mine(database):
    return Links(database, "chair")


def test_a_token_is_long_fresh_and_stored_only_as_a_hash(mine, database, scenario):
    token, other = mine.share(scenario, 7), mine.share(scenario, 7)
    assert re.fullmatch("[0-9a-f]{48}", token)
    assert token != other
    assert token[:16] not in everything_in(database)
    stored = hashlib.sha256(token.encode()).hexdigest()
    assert stored in everything_in(database)
    assert follow_link(database, token).scenario == scenario
    with pytest.raises(LinkUnavailable):
        follow_link(database, stored)


def test_unknown_expired_and_revoked_links_get_one_message(mine, database, scenario, clock):
    revoked = mine.share(scenario, 30)
    mine.revoke(mine.all()[0].id)
    expired = mine.share(scenario, 1)
    clock.pass_days(1)
    messages = set()
    for token in (expired, revoked, "0" * 48, "", "\x00'%\ud800"):
        with pytest.raises(LinkUnavailable) as refusal:
            follow_link(database, token)
        messages.add(str(refusal.value))
    assert len(messages) == 1
    assert "secret" not in everything_in(database)


def test_a_link_works_until_its_last_second_and_is_then_swept_unvisited(mine, database, scenario, clock):
    token = mine.share(scenario, 7)
    clock.pass_days(7)
    clock.seconds -= 1
    database.delete_expired()
    assert follow_link(database, token).scenario == scenario
    clock.seconds += 1
    assert mine.all() == []
    database.delete_expired()
    assert "secret" not in everything_in(database)


def test_only_the_owner_lists_and_revokes(mine, database, scenario):
    token = mine.share(scenario, 7)
    [link] = mine.all()
    assert token.endswith(link.ending)
    for stranger in (Links(database, "dean"), Links(database, token)):
        assert stranger.all() == []
        stranger.revoke(link.id)
    assert follow_link(database, token).scenario == scenario
    Links(database, "chair").revoke(link.id)
    assert "secret" not in everything_in(database)


def test_without_names_stores_none_of_the_chairs_text(mine, database, scenario):
    shared = follow_link(database, mine.share(scenario, 7, without_names=True))
    assert "secret" not in everything_in(database)
    assert shared.without_names
    assert make_plan(shared.scenario).slates == make_plan(scenario).slates


@pytest.mark.parametrize("days", [0, -1, 366])
def test_every_link_has_a_sensible_expiry(mine, scenario, days):
    with pytest.raises(InvalidInput, match="1 to 365 days"):
        mine.share(scenario, days)


@pytest.mark.parametrize(("columns", "has_notes"), [(None, True), ([], False), (["Notes of Prof Secret"], True)])
def test_given_columns_a_link_holds_only_those_and_the_plans_own(mine, database, scenario, columns, has_notes):
    shared = follow_link(database, mine.share(scenario, 7, columns=columns)).scenario
    assert ("spouse" in everything_in(database)) is has_notes
    assert shared.roster.candidates == scenario.roster.candidates
    assert replace(shared, roster=scenario.roster) == scenario


@pytest.mark.parametrize("revoked", [True, False])
def test_a_readers_kept_copy_ends_with_the_link_and_nothing_else_does(mine, database, scenario, clock, revoked):
    link_id, reader = id_of_link(mine.share(scenario, 2)), KeptWork(database, "dean")
    reader.keep("own", scenario)
    reader.keep(copy := schema.copy_id(link_id, "copy"), scenario)
    Links(database, "dean").revoke(link_id)
    assert {entry.id: entry.is_open for entry in reader.all()} == {"own": True, copy: False}
    mine.revoke(link_id) if revoked else clock.pass_days(2)
    assert [entry.id for entry in reader.all()] == ["own"]
    with pytest.raises(LinkUnavailable):
        reader.keep(copy, scenario)

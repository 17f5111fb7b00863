from recruit_core.store import Links, SavedScenarios, follow_link
from recruit_core.store.handing_over import hand_over
from recruit_core.store.kept import KeptWork
from tests.store.examples import named


def test_all_that_a_guest_stored_becomes_the_owners_and_lasts(database, scenario, clock):
    saved, kept = SavedScenarios(database, "owner"), KeptWork(database, "owner")
    saved.save("A", scenario), kept.keep("own", scenario)
    other = scenario.with_settings(target=5)
    moved = SavedScenarios(database, "guest", keep_days=1).save("A", other)
    token = Links(database, "guest").share(scenario, 7)
    KeptWork(database, "tab", keep_hours=1).keep("moved", other)
    SavedScenarios(database, "stranger").save("B", scenario)
    hand_over(database, ["guest", "tab"], "owner")
    clock.pass_days(2)
    assert [entry.name for entry in saved.all()] == ["A", "A (2)"]
    assert (saved.load(moved), kept.load("moved").scenario) == (named(other, "A (2)"), other)
    assert [entry.id for entry in kept.all() if entry.is_open] == ["own"]
    assert (follow_link(database, token).scenario, len(Links(database, "owner").all())) == (scenario, 1)

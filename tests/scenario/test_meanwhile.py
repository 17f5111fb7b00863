from recruit_core import Reply, read_roster
from recruit_core.roster.editing import with_rules
from recruit_core.scenario import Scenario
from recruit_core.scenario.starting import updated_since
from recruit_core.scenario.workbook import update_scenario
from tests.roster.files import csv, replies

THEN = Scenario.for_roster(
    read_roster(csv("ID,Name,Score", "1,Ada,9", "2,Bo,8", "3,Cy,7", "4,Di,6"), default_chance=0.4), 1
)


def test_what_was_recorded_meanwhile_follows_people_whose_ids_have_changed():
    newer = update_scenario(THEN, csv("ID,Name,Score", "1,Bo,8", "2,Ada,9", "3,Cy,7")).scenario.roster
    now = THEN.with_statuses({"1": Reply.ACCEPTED, "3": Reply.DECLINED}).with_settings(never=("2",))
    now = now.with_roster(with_rules(now.roster, default_chance=0.3))
    updated = updated_since(now, newer, THEN.roster, "newer.csv")
    assert (replies(updated.roster), updated.roster.rules.default_chance) == ("oad", 0.3)
    assert updated.settings.never == ("1",)


def test_someone_whom_the_update_lacks_stays_for_an_offer_that_was_made_meanwhile():
    newer = update_scenario(THEN, csv("ID,Name,Score", "1,Ada,9", "2,Bo,8")).scenario.roster
    updated = updated_since(THEN.with_statuses({"4": Reply.PENDING}), newer, THEN.roster, "newer.csv")
    assert (updated.roster.names, updated.roster.values, replies(updated.roster)) == (
        ("Ada", "Bo", "Di"),
        (9, 8, 6),
        "oop",
    )

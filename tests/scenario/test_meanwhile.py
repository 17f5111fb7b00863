from recruit_core import Reply, read_roster
from recruit_core.roster.editing import with_rules
from recruit_core.scenario import Scenario
from recruit_core.scenario.meanwhile import caught_up, with_choices_since
from tests.roster.files import csv, replies


def test_what_was_recorded_meanwhile_follows_people_whose_ids_have_changed():
    then = Scenario.for_roster(read_roster(csv("ID,Name,Score", "1,Ada,9", "2,Bo,8", "3,Cy,7"), default_chance=0.4), 1)
    newer = read_roster(csv("ID,Name,Score", "1,Bo,8", "2,Ada,9", "3,Cyrus,7"), default_chance=0.4)
    now = then.with_statuses({"1": Reply.ACCEPTED, "3": Reply.DECLINED}).with_settings(never=("2",))
    roster = caught_up(newer, then.roster, with_rules(now.roster, default_chance=0.3))
    assert (replies(roster), roster.rules.default_chance) == ("oad", 0.3)
    assert with_choices_since(Scenario(roster), then, now).settings.never == ("1",)

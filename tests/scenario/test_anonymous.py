import json
from dataclasses import fields, is_dataclass
from typing import get_type_hints

from recruit_core.roster import read_roster
from recruit_core.scenario import Scenario, codec
from recruit_core.scenario.anonymous import anonymised
from tests.store.examples import ROSTER, small_scenario


def test_pins_own_slate_and_log_follow_the_people():
    before = small_scenario()
    after = anonymised(before)
    ids = after.roster.ids
    assert (after.settings.must, after.settings.never) == ((ids[5],), (ids[3],))
    assert after.own_slate == (ids[4], ids[5])
    assert after.screening.log == ((ids[4], 60.0), (ids[5], None))
    assert after.problem() == before.problem()


def test_people_who_left_the_roster_are_not_named_either():
    saved = codec.encode(small_scenario())
    saved["settings"] |= {"must": ["Gone Secret"], "never": ["Left Secret"], "sent_in": [["Old Secret", 1]]}
    saved["screening"]["log"] = [["Away Secret", 1.0]]
    scenario = codec.decode(saved | {"own_slate": ["Off Secret"]})
    assert "secret" not in json.dumps(codec.encode(anonymised(scenario))).lower()


def text_fields(kind, prefix=""):
    hints = get_type_hints(kind)
    for field in fields(kind):
        hint = hints[field.name]
        if is_dataclass(hint) and field.name != "roster":
            yield from text_fields(hint, f"{field.name}.")
        elif "str" in str(hint):
            yield prefix + field.name


def test_a_new_text_field_needs_a_decision_on_whether_it_can_name_someone():
    replaced = {"name", "own_slate", "settings.must", "settings.never", "settings.sent_in", "screening.log"}
    replaced |= {"settings.area_seats", "_known_ids"}
    our_own_words = {"method", "fallback", "settings.loss", "budget.team", "budget.method"}
    our_own_words |= {"screening.question", "screening.method", "screening.pool"}
    assert set(text_fields(Scenario)) == replaced | our_own_words


def test_words_typed_into_the_planners_own_columns_are_dropped_too():
    text = ROSTER.replace(",95,", ",ask Secret,").replace("75: 1", "secret outcome")
    roster = read_roster(text.replace("Score", "Reviewer 1 (Prof Secret)").encode())
    after = anonymised(Scenario(roster))
    assert "secret" not in json.dumps([codec.encode(after), after.roster.notices]).lower()
    assert after.problem() == Scenario(roster).problem()

"""Every question can be answered, by keyword, by flag or by a click, and the answer lasts."""

import json
import shlex

import pytest

from recruit_core import Roster, RosterError, read_roster
from recruit_core.locations import APP_ROOT
from recruit_core.roster.answering import answered, as_assumed, needs_the_file, unanswered
from recruit_core.roster.columns import field_of
from recruit_core.roster.editing import with_rules
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.samples import SAMPLES, load_sample
from recruit_core.scenario import Scenario, codec
from recruit_core.scenario.anonymous import anonymised
from recruit_core.scenario.workbook import export_workbook, open_scenario
from tests.cli.running import as_json, refusal
from tests.roster.files import EXAMPLES, asked, with_cells
from tests.roster.test_exports import DATA, READABLE

ASKING = [
    *READABLE,
    *(f"exports/{name}.csv" for name in ("chance_elsewhere", "score_outside_scale", "people_one_twice")),
]
LEAVE_NO_ROSTER = {
    ("committee-sheets/rubric_under_each_reviewer.xlsx", "None of them"),
    ("committee-sheets/layout_people_across.xlsx", "No: each row is a candidate"),
}


@pytest.mark.parametrize("name", ASKING)
def test_a_flag_and_a_click_settle_a_question_alike(name):
    roster = read_roster(DATA / name)
    for question in roster.questions:
        assert question.where
        assert question.samples
        assert question.others
        for option in question.options:
            if (name, option.label) in LEAVE_NO_ROSTER:
                assert "The roster has no" in refusal("check", DATA / name, *shlex.split(option.flag))
                continue
            document = as_json("check", DATA / name, *shlex.split(option.flag))
            assert question.key not in [other["key"] for other in document["questions"]]
            read = [(p["name"], p["value"], p["probability"], p["reply"]) for p in document["candidates"]]
            if not needs_the_file(question, option):
                clicked = answered(roster, question, option)
                assert question.key not in asked(clicked)
                assert read == [(p.name, p.value, p.probability, p.reply.value) for p in clicked.candidates]
        assert answered(roster, question, question.assumed).candidates == roster.candidates


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("name", ASKING)
def test_open_questions_and_answers_survive_the_store_and_the_workbook(name):
    roster = read_roster(DATA / name)
    for held in dict.fromkeys([roster, as_assumed(roster)]):
        scenario = Scenario.for_roster(held, 2)
        assert codec.decode(json.loads(json.dumps(codec.encode(scenario)))) == scenario
        again = open_scenario(export_workbook(scenario)).roster
        assert (again.candidates, again.unscored, asked(again)) == (held.candidates, held.unscored, asked(held))
        nameless = anonymised(scenario)
        assert (nameless.problem(), nameless.roster.questions) == (scenario.problem(), ())
    assert not as_assumed(roster).questions


def test_samples_and_clean_files_raise_none():
    assert not [question for key in SAMPLES for question in load_sample(key).questions]
    for path in EXAMPLES.iterdir():
        try:
            assert not read_roster(path).questions
        except RosterError:
            continue


def test_answers_can_be_taken_back():
    roster = with_cells("Status|Notes", "Zebra|withdrew by email")
    assert asked(unanswered(as_assumed(roster))) == asked(roster) == ["column: status", "status: zebra"]
    assert asked(with_rules(roster, status_words={"zebra": "open"})) == ["column: status"]


def test_a_roster_from_a_dict_asks_the_same():
    roster = read_roster(DATA / "exports" / "sheets_one_an_area.xlsx")
    assert Roster.from_dict(json.loads(json.dumps(roster.to_dict()))).questions == roster.questions


@pytest.mark.parametrize("field", FIELDS.values(), ids=FIELDS)
def test_the_manual_and_the_reader_follow_the_table_of_fields(field):
    row = f"| {field.label} | {', '.join(field.also)} | {field.help} |".replace("|  |", "| |")
    assert row in (APP_ROOT / "docs" / "roster.md").read_text(encoding="utf-8")
    assert {field_of(header) for header in (field.label, *field.also)} == {field.key}

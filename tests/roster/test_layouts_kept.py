"""What was read from a committee's layout survives all that is done with a roster."""

import io
import json
from pathlib import Path

import pytest

from recruit_core import Reply
from recruit_core.reports.save_file.updating import update_scenario
from recruit_core.roster import Roster
from recruit_core.roster.answering import as_assumed
from recruit_core.roster.editing import with_edits, with_replies
from recruit_core.roster.excerpt import excerpt
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_workbook, open_scenario
from tests.roster.committee import MARKS, MEANS, NAMES, as_csv, read, scored, scores
from tests.roster.files import asked, csv, replies, sheets
from tests.roster.test_across import REVIEWS, form
from tests.roster.test_colours import REPLIES, coloured, swatches

SHEETS = Path(__file__).parents[1] / "data" / "committee-sheets"
EXAMPLES = ["layout_*", "pivot_*", "colour_*", "rank_list_*"]
FILES = {path.name: path.read_bytes() for pattern in EXAMPLES for path in sorted(SHEETS.glob(pattern))} | {
    "numbered": csv("1. Ada Quill", "2. Bo Renner", "3. Cy Okoro"),
    "ballots": csv("Voter,1st choice,2nd choice", "Abbot,Ada Quill,Bo Renner", "Vane,Bo Renner,Cy Okoro"),
    "sums": csv("Row Labels,Sum of Score,Count of Score", "Ada Quill,10,2", "Bo Renner,12,3", "Cy Okoro,9,3"),
    "cards": sheets(**{name: [["Reviewer", "Score"], ["Abbot", 2], ["Vane", len(name)]] for name in NAMES[:3]}),
}
each_file = pytest.mark.parametrize("name", FILES)


@each_file
def test_it_is_stored_with_its_questions_and_addresses(name):
    roster = read(FILES[name])
    again = Roster.from_dict(json.loads(json.dumps(roster.to_dict())))
    assert (again.candidates, again.questions) == (roster.candidates, roster.questions)
    assert again.table.address(1, 1) == roster.table.address(1, 1)


@each_file
def test_a_working_copy_opens_with_the_same_people(name):
    roster = read(FILES[name])
    roster = with_replies(roster, {roster.ids[1]: Reply.PENDING})
    again = open_scenario(io.BytesIO(export_workbook(Scenario.for_roster(roster, 2)))).roster
    assert (scores(again), replies(again), asked(again)) == (scores(roster), replies(roster), asked(roster))
    assert not again.table.is_turned


@each_file
def test_a_link_has_the_same_people(name):
    roster = read(FILES[name])
    assert excerpt(roster, [], "").candidates == roster.candidates


@each_file
def test_an_edit_and_a_reply_outlast_an_update(name):
    roster = as_assumed(read(FILES[name]))
    first, second, *_ = roster.ids
    roster = with_edits(roster, {}, removed=roster.rows_of[first])
    roster = with_replies(roster.with_values("probability", {second: 0.11}), {second: Reply.ACCEPTED})
    assert first not in roster.ids
    updated = update_scenario(Scenario.for_roster(roster, 2), FILES[name]).scenario.roster
    assert (updated.candidates, asked(updated)) == (roster.candidates, [])


def test_a_form_is_updated_with_later_responses():
    early = as_assumed(read(as_csv(form("Rate [{}]", rows=REVIEWS[:1]))))
    assert scores(early) == scored(MARKS["Abbot"])
    early = with_replies(early, {NAMES[1]: Reply.PENDING})
    later = update_scenario(Scenario.for_roster(early, 2), as_csv(form("Rate [{}]"))).scenario.roster
    assert (scores(later), replies(later), asked(later)) == (scored(MEANS), "opoooooo", [])


def test_the_answer_about_one_file_does_not_turn_the_next():
    roster = as_assumed(read(FILES["layout_people_across.xlsx"]))
    newer = csv("Name,Score,Chance", "Ines Calloway,7,50%", "Omar Whitlow,8,50%")
    assert update_scenario(Scenario.for_roster(roster, 1), newer).scenario.roster.values == (7, 8)


def test_new_colours_are_news():
    early = read(coloured(swatches("F1", "Key"), statuses={}))
    later = update_scenario(Scenario.for_roster(early, 2), coloured(swatches("F1", "Key"))).scenario.roster
    assert (replies(later), asked(later)) == (REPLIES, ["colours"])

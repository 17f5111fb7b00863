"""What is done to a working copy in Excel goes on record, like what is done in the app."""

from dataclasses import replace

import pytest

from recruit_core import Reply, Roster, RosterError
from recruit_core.reports.save_file.copies import what_it_lacks
from recruit_core.roster.editing import removed_people, with_estimates, with_rules
from recruit_core.roster.model import record_of
from recruit_core.roster.record.estimates import Estimator
from recruit_core.scenario import make_plan
from recruit_core.scenario.anonymous import as_shown
from recruit_core.scenario.codec import encode
from recruit_core.scenario.workbook import open_scenario
from tests.roster.files import csv, replies
from tests.scenario.weekly import FILE, HEADER, KEPT, ROWS, answer, cells, edit, in_excel, start, typed_in_excel, update


def sort_backwards(sheet):
    for number, row in enumerate(reversed(list(sheet.values)[1:]), 2):
        for column, cell in enumerate(row, 1):
            sheet.cell(number, column).value = cell


@pytest.mark.parametrize("kept", KEPT.values(), ids=KEPT)
def test_a_note_a_mark_an_addition_and_a_deletion_outlast_two_updates(kept):
    def change(sheet):
        sheet["F2"], sheet["D3"] = "Call on Monday", 6
        sheet.delete_rows(4)
        sheet.insert_rows(2)
        sheet["A2"], sheet["C2"], sheet["E2"] = "Eli Voss", 5, 0.3

    after = update(kept(update(kept(open_scenario(in_excel(start(), change))))))
    people = [(person.name, person.value) for person in after.roster.candidates]
    assert people == [("Ada Qiull", 8.5), ("Bo Renner", 7), ("Di Marsh", 5.5), ("Eli Voss", 5)]
    assert (cells(after, "Notes")[0], after.roster.questions) == ("Call on Monday", ())
    assert list(removed_people(after.roster).values()) == ["Cy Okoro"]


@pytest.mark.parametrize("file", [FILE, csv("Name,Score,Chance", "Ada Qiull,9,50%", "Bo,9,50%", "Cy,7,40%")])
@pytest.mark.parametrize("also_sorted", [False, True])
def test_a_corrected_name_keeps_its_pin(file, also_sorted):
    def change(sheet):
        sheet["A2"] = "Ada Quill"
        if also_sorted:
            sort_backwards(sheet)

    opened = open_scenario(
        in_excel(start(file).with_settings(never=("Ada Qiull",)).with_own_slate(["Ada Qiull"]), change)
    )
    for scenario in (opened, update(opened, file)):
        assert (scenario.settings.never, scenario.own_slate) == (("Ada Quill",), ("Ada Quill",))
        assert len(scenario.roster) == len(start(file).roster)
        assert "Ada Quill" not in (plan := make_plan(scenario)).names(plan.best.selected)


def test_a_row_that_was_typed_over_whole_is_a_question_if_it_had_a_pin():
    before = start(csv("Name,Score,Chance", "Ada,9,50%", "Bo,8,50%")).with_settings(never=("Ada",))
    asking = typed_in_excel(before, A2="Adelaide", B2=7)
    assert answer(asking, "Adelaide", "The same person").settings.never == ("Adelaide",)
    assert answer(asking, "Adelaide", "Two people").settings.never == ()


@pytest.mark.parametrize("cell", ["D2", "F2"])
def test_a_typed_status_overrules_a_recorded_reply_and_later_news_follows_it(cell):
    header = "Name,Score,Chance,Decision,Response"
    before = start(csv(header, "Ada,9,50%,,", "Bo,8,50%,,")).with_statuses({"Ada": Reply.DECLINED})
    assert before.roster.table.header[5] == "Recorded reply"
    typed = typed_in_excel(before, **{cell: "Pending" if cell == "F2" else "Offer sent"})
    assert replies(typed.roster) == "po"
    assert replies(update(typed, csv(header, "Ada,9,50%,,Accepted", "Bo,8,50%,,")).roster) == "ao"


def test_sorting_and_moving_columns_is_no_edit_and_a_fault_is_named_where_it_stands():
    def change(sheet):
        sort_backwards(sheet)
        sheet.insert_cols(1)
        sheet.move_range("D1:D5", cols=-3)
        sheet.delete_cols(4)

    def spoil(sheet):
        change(sheet)
        sheet["A2"] = "soon"

    opened = open_scenario(in_excel(start(), change))
    assert (opened.roster.names, record_of(opened.roster).entries) == (start().roster.names[::-1], ())
    with pytest.raises(RosterError, match=r"^A2 \(R1\)"):
        open_scenario(in_excel(start(), spoil))


def test_a_renamed_column_keeps_its_typed_cells_and_a_deleted_one_takes_no_reply_with_it():
    def change(sheet):
        sheet["E1"], sheet["F1"] = "Likelihood", "Remarks"
        sheet.delete_cols(7)
        sheet.delete_cols(2)

    file = csv(HEADER, *ROWS[:3], ROWS[3] + "Accepted")
    before = edit(start(file), {0: {4: "90%", 5: "mine"}}).with_statuses({"Bo Renner": Reply.PENDING})
    opened = open_scenario(in_excel(before, change))
    assert (replies(opened.roster), cells(opened, "Remarks")[:2]) == ("opoa", ["mine", "from Oslo"])
    assert "Email" not in opened.roster.table.header
    after = update(opened, file)
    assert (after.roster.probabilities[0], replies(after.roster), cells(after, "Remarks")[0]) == (0.9, "opoa", "mine")


def test_deleting_or_skipping_the_row_of_someone_with_an_offer_is_said():
    before = start().with_statuses({"Bo Renner": Reply.ACCEPTED})
    deleted = open_scenario(in_excel(before, lambda sheet: sheet.delete_rows(3)))
    assert "someone (accepted). Their offers now count toward no seat." in " ".join(deleted.roster.notices)
    assert "Bo Renner (accepted)" in " ".join(open_scenario(in_excel(before), skip_rows=[3]).roster.notices)


def test_an_earlier_copy_adds_its_edits_to_the_plan_and_takes_nothing_back():
    monday = start().with_statuses({"Bo Renner": Reply.PENDING})
    copy = in_excel(monday, lambda sheet: sheet.__setitem__("F2", "Call"))
    friday = update(monday.with_statuses({"Bo Renner": Reply.ACCEPTED}), FILE.replace(b",6,5,", b",9,9,"))
    friday = friday.with_settings(never=("Cy Okoro",))
    lacks = ["the status of Bo Renner", "some pins", "the update from a newer file"]
    assert (what_it_lacks(open_scenario(copy), friday), what_it_lacks(open_scenario(copy), monday)) == (lacks, [])
    both = update(friday, copy)
    assert (replies(both.roster), both.roster.values[3], cells(both, "Notes")[0]) == ("oaoo", 9, "Call")
    assert both.settings == friday.settings


def test_a_colleagues_copy_is_a_newer_file_whose_notes_last_and_whose_contradictions_are_asked():
    theirs = in_excel(edit(start().with_statuses({"Bo Renner": Reply.DECLINED}), {0: {5: "theirs"}}))
    both = update(start().with_statuses({"Bo Renner": Reply.ACCEPTED}), theirs)
    assert [question.key for question in both.roster.questions] == ["reply: Bo Renner"]
    assert (replies(update(both).roster), cells(update(both), "Notes")[0]) == ("oaoo", "theirs")


def test_a_link_carries_only_what_is_shown():
    scenario = edit(start(), {1: {5: "fine"}}, removed=[2])
    assert as_shown(scenario).roster.candidates == scenario.roster.candidates
    for hidden in ("Okoro", "Oslo"):
        assert (hidden in str(encode(scenario)), hidden in str(encode(as_shown(scenario)))) == (True, False)


def test_a_program_can_still_put_a_roster_together_from_its_parts():
    roster = start().with_statuses({"Bo Renner": Reply.PENDING}).roster
    rebuilt = Roster(roster.table.with_cells(2, {0: 1.0}), roster.columns, "mine.csv", roster.rules, (), roster.memory)
    changed = with_rules(rebuilt, default_chance=0.4).with_values("probability", {"Cy Okoro": None})
    assert (changed.values[0], changed.probabilities[2], replies(changed)) == (4.5, 0.4, "opoo")
    assert Roster.from_dict(changed.to_dict()) == changed
    assert changed.to_dict()["table"]["rows"][1][6] == "Pending"


PLAIN = csv("Name,Score,Chance,Status", "Ada Quill,5,high,", "Bo Renner,4,high,", "Cy Okoro,3,low,")
IN_TWO = csv("First name,Last name,Score,Chance", "Ada,Quill,5,high", "Bo,Renner,4,high", "Cy,Okoro,3,low")


def without_ada(file):
    header, _, *others = file.splitlines()
    return b"\n".join([header, *others])


def test_an_earlier_copy_does_not_undo_a_later_reply_without_a_question():
    accepted = start(PLAIN).with_statuses({"Ada Quill": Reply.ACCEPTED})
    both = update(accepted, in_excel(start(PLAIN), lambda sheet: sheet.__setitem__("D2", "Waitlist")))
    assert (replies(both.roster), replies(answer(both, "Ada", "No offer yet").roster)) == ("aoo", "ooo")
    assert not answer(both, "Ada", "Accepted").roster.questions
    assert replies(update(accepted, in_excel(start(PLAIN), lambda sheet: sheet.delete_rows(2))).roster) == "aoo"


def test_a_copy_that_is_uploaded_again_repeats_no_edit():
    copy = in_excel(start(), lambda sheet: (sheet.__setitem__("G2", "Pending"), sheet.__setitem__("F2", "first")))
    later = edit(update(start(), copy).with_statuses({"Ada Qiull": Reply.ACCEPTED}), {0: {5: "second"}})
    again = update(later, copy)
    assert (replies(again.roster), cells(again, "Notes")[0], again.roster.questions) == ("aooo", "second", ())


def test_the_same_edit_in_a_later_copy_is_taken_in():
    def with_the_note(scenario):
        return update(scenario, in_excel(scenario, lambda sheet: sheet.__setitem__("F2", "first")))

    later = edit(with_the_note(start()), {0: {5: "second"}})
    assert cells(with_the_note(later), "Notes")[0] == "first"


def test_an_earlier_copys_edit_finds_a_column_that_an_update_has_renamed():
    copy = in_excel(start(PLAIN), lambda sheet: sheet.__setitem__("B2", 1))
    assert update(update(start(PLAIN), PLAIN.replace(b"Score", b"Rating")), copy).roster.values == (1, 4, 3)


@pytest.mark.parametrize("row", [2, 4])
def test_a_newcomer_with_the_figures_of_someone_who_was_deleted_does_not_take_their_pin(row):
    def change(sheet):
        figures = [cell.value for cell in sheet[row]][1:]
        sheet.delete_rows(row)
        sheet.append(["Zed Wu", *figures])

    before = start(PLAIN)
    opened = open_scenario(in_excel(before.with_settings(never=(before.roster.ids[row - 2],)), change))
    assert (opened.settings.never, answer(opened, "Zed Wu", "The same").settings.never) == ((), ("Zed Wu",))


def test_numbering_the_rows_afresh_moves_no_pin():
    def change(sheet):
        sheet.delete_rows(2)
        sheet["A2"], sheet["A3"] = 1, 2

    rows = ["ID,Name,Score,Chance", "1,Ada,5,high", "2,Bo,4,high", "3,Cy,3,low"]
    opened = open_scenario(in_excel(start(csv(*rows)).with_settings(never=("2",)), change))
    for scenario in (opened, update(opened, csv(rows[0], "1,Di,2,low", "2,Ada,5,high", "3,Bo,4,high", "4,Cy,3,low"))):
        assert [scenario.roster.names[place] for place in scenario.indices(scenario.settings.never)] == ["Bo"]


def test_a_list_of_replies_is_read_after_the_status_column_was_deleted():
    opened = open_scenario(
        in_excel(start(PLAIN).with_statuses({"Ada Quill": Reply.PENDING}), lambda s: s.delete_cols(4))
    )
    assert replies(update(opened, csv("Name,Status", "Ada Quill,Declined")).roster) == "doo"


@pytest.mark.parametrize(
    ("first", "later"),
    [(IN_TWO, IN_TWO), (IN_TWO, PLAIN), (PLAIN, IN_TWO), (PLAIN, PLAIN.replace(b"Ada Quill", b'"QUILL, Ada"'))],
)
def test_someone_who_was_deleted_stays_out_through_a_week_away_and_another_spelling(first, later):
    deleted = open_scenario(in_excel(start(first), lambda sheet: sheet.delete_rows(2)))
    for scenario in (deleted, update(deleted, without_ada(first))):
        assert update(scenario, later).roster.names == ("Bo Renner", "Cy Okoro")


def test_a_holder_whose_surname_was_corrected_is_one_person_after_a_week_away():
    corrected = typed_in_excel(start(IN_TWO).with_statuses({"Ada Quill": Reply.PENDING}), B2="Quille")
    back = update(update(corrected, without_ada(IN_TWO)), IN_TWO).roster
    assert (back.names, replies(back)) == (("Ada Quille", "Bo Renner", "Cy Okoro"), "poo")


def test_someone_who_was_removed_and_is_typed_in_again_shows_no_digest():
    again = in_excel(edit(start(), removed=[1]), lambda sheet: sheet.append(["Bo Renner", None, 8, None, 0.5]))
    assert open_scenario(again).roster.table.rows[-1][:2] == ("Bo Renner", None)


def with_one_estimate(file):
    before = start(file)
    return replace(before, roster=with_estimates(before.roster, Estimator.for_everyone(0.2)))


def test_the_column_of_estimates_can_be_renamed_or_deleted():
    assert typed_in_excel(with_one_estimate(PLAIN), E1="My figure").roster.probabilities == (0.2, 0.2, 0.2)
    deleted = open_scenario(in_excel(with_one_estimate(PLAIN), lambda sheet: sheet.delete_cols(5)))
    assert deleted.roster.probabilities == (0.75, 0.75, 0.25)


def test_an_untouched_copy_records_nothing_whatever_its_decimal_mark():
    before = with_one_estimate(csv("Name;Score;Chance", "Ada;4,5;0,5", "Bo;3,5;0,25"))
    assert record_of(open_scenario(in_excel(before)).roster) == record_of(before.roster)


def test_a_reviewer_who_is_added_in_excel_counts():
    opened = typed_in_excel(start(), H1="R3", H2=1)
    for roster in (opened.roster, update(opened).roster):
        assert (roster.values[0], roster.questions) == (6, ())

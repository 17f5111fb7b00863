"""What the chair recorded outlasts the next download, however the plan was kept in between."""

from dataclasses import replace

import pytest

from recruit_core import Reply, read_roster
from recruit_core.analysis import estimate_chances, read_history
from recruit_core.analysis.past_seasons import estimator_of
from recruit_core.reports.save_file.updating import draft_update
from recruit_core.roster.editing import with_columns, with_estimates, with_new_column
from recruit_core.roster.formats import open_file
from recruit_core.roster.model import download_of
from recruit_core.roster.samples import HISTORY_SAMPLE
from recruit_core.roster.updating.stayers import without_bad_rows
from recruit_core.scenario import make_plan
from recruit_core.scenario.workbook import update_scenario
from recruit_core.wording.record import change_rows, list_entries, list_updates
from tests.roster.files import asked, csv, replies
from tests.scenario.rosters import rounds_of
from tests.scenario.weekly import FILE, HEADER, KEPT, ROWS, UPDATES, answer, cells, edit, start, update

kept_in_every_way = pytest.mark.parametrize("kept", KEPT.values(), ids=KEPT)


def test_the_download_stays_as_it_came():
    before = start().with_statuses({"Bo Renner": Reply.PENDING})
    after = edit(before, {0: {0: "Ada Quill", 2: "3"}}, [{0: "Eli Voss", 2: "5", 4: "30%"}], [3])
    assert after.roster.names == ("Ada Quill", "Bo Renner", "Cy Okoro", "Eli Voss")
    assert download_of(after.roster).table == read_roster(FILE).table


@kept_in_every_way
@pytest.mark.parametrize("first", ["week1.csv", "week1_offers_sent.csv"])
def test_new_status_words_are_asked_about_and_the_answers_are_applied(kept, first):
    sent = start(UPDATES / first).with_offers_sent(["1001", "1002"])
    asking = kept(update(kept(sent), UPDATES / "week2_new_words.csv"))
    assert (asked(asking.roster), replies(asking.roster)) == (["status: sir yes", "status: sir no"], "ppoooooo")
    done = kept(answer(answer(asking, "SIR Yes", "Accepted our offer"), "SIR No", "Declined or out"))
    assert (asked(done.roster), replies(done.roster), set(rounds_of(done))) == ([], "adoooooo", {0, 1})
    assert replies(update(done, UPDATES / "week1.csv").roster) == "adoooooo"


def test_a_doubt_between_two_status_columns_is_asked_about_someone_with_an_offer():
    header = "Name,Score,Chance,Decision,Response"
    sent = start(csv(header, "Ada,9,50%,Waitlist,", "Bo,8,50%,,")).with_offers_sent(["Ada"])
    asking = update(sent, csv(header, "Ada,9,50%,Waitlist,Accepted", "Bo,8,50%,,"))
    assert replies(answer(asking, "Ada", "Accepted our offer").roster) == "ao"


def test_the_same_id_with_a_longer_first_name_is_the_same_person():
    after = update(start(UPDATES / "ids_before.csv"), UPDATES / "ids_after.csv")
    people = {person.name: person.reply.value for person in after.roster.candidates}
    assert people == {
        "Gus": "open",
        "Ed": "open",
        "Di": "open",
        "Cyrus": "pending",
        "Ada": "declined",
        "Bo": "accepted",
    }
    assert not after.roster.questions


@kept_in_every_way
@pytest.mark.parametrize("reply", [Reply.PENDING, Reply.DECLINED, Reply.OPEN])
def test_the_same_id_under_quite_another_name_is_a_question(kept, reply):
    rows = ["ID,Name,Score,Chance", "A7,Ada Quill,9,50%", "A8,Bo Renner,8,50%"]
    before = start(csv(*rows, "A9,Bill Okoro,7,50%")).with_statuses({"A9": reply}).with_settings(never=("A9",))
    asking = kept(update(before, csv(*rows, "A9,William Stone,7.5,50%")))
    one = answer(asking, "William Stone", "The same person")
    assert (one.roster.ids, one.roster.values[2], one.roster.candidates[2].reply) == (("A7", "A8", "A9"), 7.5, reply)
    assert (one.settings.never, one.roster.questions) == (("A9",), ())
    two = answer(asking, "William Stone", "Two people")
    assert (len(two.roster), two.roster.candidates[2].reply) == (3 + (reply is Reply.PENDING), Reply.OPEN)
    assert "A9" not in two.settings.never


def test_a_row_number_does_not_pass_a_reply_to_someone_of_the_same_first_name():
    rows = ["ID,Name,Score,Chance", "1,Ada Quill,9,50%", "2,Bo Renner,8,50%"]
    before = start(csv(*rows, "3,Cy Okoro,7,50%")).with_statuses({"3": Reply.DECLINED})
    assert replies(update(before, csv(*rows, "3,Cy Lund,7,50%")).roster) == "ooo"


@kept_in_every_way
def test_a_corrected_name_keeps_its_pin_its_round_and_its_conversation(kept):
    before = (
        start()
        .with_settings(rounds=2, never=("Ada Qiull",))
        .with_offers_sent(["Bo Renner"])
        .with_settings(current_round=2)
    )
    before = replace(before, screening=replace(before.screening, log=(("Bo Renner", 3.0),)))
    after = update(kept(edit(before, {0: {0: "Ada Quill"}, 1: {0: "Robert Stone"}})))
    assert (after.settings.never, after.settings.sent_in) == (("Ada Quill",), (("Robert Stone", 1),))
    assert after.screening.log == (("Robert Stone", 3.0),)
    assert 0 not in make_plan(after).chosen.selected


@kept_in_every_way
def test_someone_who_leaves_and_comes_back_has_their_pin_and_their_note(kept):
    before = edit(start(), {3: {5: "no funding"}}).with_settings(never=("Di Marsh",))
    back = update(kept(update(before, csv(HEADER, *ROWS[:3]))))
    assert (back.settings.never, cells(back, "Notes")[3]) == (("Di Marsh",), "no funding")


@kept_in_every_way
def test_someone_who_was_added_stays_and_is_one_person_when_a_download_lists_them(kept):
    before = edit(start(), added=[{0: "Eli Voss", 2: "5", 4: "30%"}]).with_settings(must=("Eli Voss",))
    stayed = update(kept(update(kept(before))), csv("Name,Average,Chance", "Bo Renner,8,50%", "Cy Okoro,7,40%"))
    assert (stayed.roster.names[-1], stayed.roster.values[-1], stayed.roster.probabilities[-1]) == ("Eli Voss", 5, 0.3)
    listed = update(kept(before), FILE + b"\nEli Voss,eli@example.org,6,7,80%,,")
    assert [(p.value, p.probability) for p in listed.roster.candidates if p.name == "Eli Voss"] == [(6.5, 0.3)]
    assert stayed.settings.must == listed.settings.must == ("Eli Voss",)


@kept_in_every_way
def test_a_removal_and_a_corrected_name_hold_for_a_persons_new_reviews(kept):
    rows = ["Name,Reviewer,Rating", "Ada Qiull,K,4", "Ada Qiull,L,5", "Bo,K,3", "Bo,L,2", "Cy,K,1", "Cy,L,2"]
    before = start(csv(*rows), default_chance=0.5)
    before = edit(before, {0: {0: "Ada Quill"}, 1: {0: "Ada Quill"}, 5: {2: "4"}}, removed=[2, 3])
    after = update(kept(before), csv(rows[0], "Ada Qiull,M,3", "Bo,M,5", *reversed(rows[1:])))
    assert [(person.name, person.value) for person in after.roster.candidates] == [("Ada Quill", 4), ("Cy", 2.5)]


@kept_in_every_way
def test_a_list_of_replies_changes_nothing_else(kept):
    rows = [f"A{number},{row}" for number, row in enumerate(ROWS)]
    before = start(csv(f"ID,{HEADER}", *rows))
    before = replace(before, roster=replace(before.roster, source="Search.csv")).with_offers_sent(["A1", "A2"])
    after = kept(update(kept(before), csv("Name,Reply", "Cy Okoro,SIR No", "Bo Renner,Accepted")))
    after = answer(after, "SIR No", "Declined or out")
    assert (replies(after.roster), after.roster.source, after.roster.questions) == ("oado", "Search.csv", ())
    assert all(cells(after, header) == cells(before, header) for header in ("ID", "Name", "Email", "Notes"))
    lagging = update(after, csv(f"ID,{HEADER}", rows[0], rows[1] + "Offer sent", rows[2] + "Offer sent", rows[3]))
    assert (replies(lagging.roster), lagging.roster.questions) == ("oado", ())


def test_a_misspelt_name_in_a_list_of_replies_is_a_question():
    asking = update(
        start().with_offers_sent(["Bo Renner"]), csv("Name,Reply", "Bo Rener,Accepted", "Cy Okoro,Withdrew")
    )
    after = answer(asking, "Bo Rener", "The same person")
    assert (after.roster.names, replies(after.roster)) == (start().roster.names, "oado")


@kept_in_every_way
def test_estimates_are_a_rule_that_covers_newcomers_and_spares_the_chairs_own_chances(kept):
    history, before = read_history(HISTORY_SAMPLE), edit(start(), {2: {4: "95%"}})
    before = replace(
        before, roster=with_estimates(before.roster, estimator_of(estimate_chances(history, before.roster)))
    )
    after = update(kept(edit(before, {3: {7: "0.11"}})), FILE.replace(b"9,8,50%", b"5,4,55%") + b"\nEli Voss,,9,9,,,")
    wanted = [round(chance, 2) for chance in estimate_chances(history, after.roster).chances]
    assert (after.roster.probabilities, after.roster.questions) == ((*wanted[:3], 0.11, wanted[4]), ())
    assert len(set(wanted)) > 2
    own = with_columns(after.roster, {"probability": "Chance"})
    assert own.probabilities[:4] == (0.55, 0.5, 0.95, 0.6)


@pytest.mark.parametrize("header", ["Status", "Decision,Response"])
@pytest.mark.parametrize(("word", "reply"), [("Withdrew", "d"), ("Offer sent", "p")])
def test_a_status_that_is_typed_overrules_an_earlier_click_and_gives_way_to_a_later_one(header, word, reply):
    file = csv(f"Name,Score,Chance,{header}", *(f"{name},9,50%,{',' * header.count(',')}" for name in ("Ada", "Bo")))
    typed = edit(start(file).with_statuses({"Ada": Reply.ACCEPTED}), {0: {3: word}})
    assert replies(typed.roster) == replies(update(typed, file).roster) == reply + "o"
    assert replies(update(typed.with_statuses({"Ada": Reply.ACCEPTED}), file).roster) == "ao"


def test_an_unknown_word_that_is_typed_over_a_reply_frees_no_seat_until_it_is_explained():
    typed = edit(start().with_statuses({"Bo Renner": Reply.ACCEPTED}), {1: {6: "Zebra"}})
    assert (replies(typed.roster), replies(answer(typed, "Zebra", "Declined").roster)) == ("oaoo", "odoo")


@kept_in_every_way
def test_a_column_of_the_chairs_own_is_read_and_outlasts_updates(kept):
    before = start(csv("Name,Score", "Ada,9", "Bo,8"), default_chance=0.5)
    for header in ("Cost", "Probability", "My notes"):
        before = replace(before, roster=with_new_column(before.roster, header))
    before = edit(before, {0: {2: "350k", 3: "80%"}, 1: {2: "1.2M", 4: "call"}})
    after = update(kept(update(kept(before), csv("Name,Score", "Bo,7", "Ada,9"))), csv("Name,Score", "Ada,9", "Bo,6"))
    assert [(p.cost, p.probability) for p in after.roster.candidates] == [(350_000, 0.8), (1_200_000, 0.5)]
    assert (cells(after, "My notes"), after.roster.questions) == ([None, "call"], ())


def test_a_mistyped_score_leaves_the_penalty_but_another_scale_does_not():
    for before in (start(), start().with_settings(penalty=33.0)):
        slipped = edit(before, {0: {2: "900"}})
        assert slipped.settings == edit(slipped, {0: {2: "9"}}).settings == before.settings
    tenfold = edit(start(), {row: {2: "80", 3: "70"} for row in range(4)})
    assert tenfold.settings.penalty == 150
    assert edit(start(FILE.replace(b"9,8,", b"900,8,")), {0: {2: "9"}}).settings == start().settings


def test_leaving_out_bad_rows_keeps_an_offer_names_a_refusal_and_lasts_for_one_download():
    before = start().with_statuses({"Bo Renner": Reply.ACCEPTED, "Cy Okoro": Reply.DECLINED})
    bad = draft_update(before, open_file(FILE.replace(b",8,,", b",x,,").replace(b",7,7,", b",y,7,"))).scenario.roster
    left = without_bad_rows(bad, {fault.row for fault in bad.faults}, before.roster)
    assert (left.names, left.values[1], replies(left)) == (("Ada Qiull", "Bo Renner", "Di Marsh"), 8, "oao")
    assert "Cy Okoro (declined)" in " ".join(left.notices)
    assert replies(update(replace(before, roster=left)).roster) == "oado"


@pytest.mark.parametrize("kept", list(KEPT.values())[:2], ids=list(KEPT)[:2])
def test_every_change_is_listed_with_its_old_and_new_value_and_can_be_seen_again(kept):
    before = edit(start(), {2: {5: "mine"}}).with_statuses({"Bo Renner": Reply.PENDING, "Cy Okoro": Reply.ACCEPTED})
    newer = csv(
        f"{HEADER},Visa",
        "Ada Qiull,aq@example.org,9,6,55%,,,",
        "Bo Renner,bo@example.org,8,,50%,from Oslo,Withdrew,",
        "Cy Okoro,cy@example.org,7,7,40%,theirs,Offer sent,",
        "Eli Voss,eli@example.org,5,5,30%,,,",
    )
    [listed] = list_updates(kept(update(before, newer)).roster)
    assert change_rows(listed.changes) == [
        ("Bo Renner", "Reply", "Offer out", "Declined or out", "The file says “Withdrew”."),
        ("Cy Okoro", "Reply", *["Accepted our offer"] * 2, "The file says “Offer sent”. Your record stands."),
        ("Eli Voss", "On the roster", "No", "Yes", "Score 5; no offer yet."),
        ("Di Marsh", "On the roster", "Yes", "No", "Score 5.5; no offer yet."),
        ("Ada Qiull", "Score", "8.5", "7.5", ""),
        ("Ada Qiull", "Chance", "50%", "55%", ""),
        ("Ada Qiull", "Email", "ada@example.org", "aq@example.org", ""),
        ("Ada Qiull", "R2", "8", "6", ""),
        ("Cy Okoro", "Notes", "mine", "mine", "The file now says “theirs”. What you typed stays."),
        ("", "Column “Visa”", "No", "Yes", ""),
    ]


def test_the_record_has_a_dated_line_for_each_thing_that_the_chair_did():
    before = edit(start().with_settings(never=("Di Marsh",)), {0: {0: "Ada Quill"}}, removed=[2])
    after = update_scenario(before.with_offers_sent(["Bo Renner"]), FILE, status_words={"zebra": "open"}).scenario
    log = list_entries(KEPT["stored"](after).roster)[::-1]
    assert [(line.who, line.what) for line in log] == [
        ("Ada Quill", 'Name: "Ada Quill"'),
        ("Cy Okoro", "Removed"),
        ("Bo Renner", "Offer out"),
        ("Di Marsh", "Pinned out"),
        ("", 'The status "zebra": open'),
        ("", "Updated the roster"),
    ]
    assert [line.at for line in log] == sorted(line.at for line in list_entries(after.roster))


def test_a_reply_that_is_recorded_over_an_unknown_word_leaves_nothing_to_ask():
    before = start(csv(HEADER, *ROWS[:3], ROWS[3] + "Zebra"))
    after = before.with_statuses({"Di Marsh": Reply.DECLINED})
    assert (asked(before.roster), asked(after.roster), replies(after.roster)) == (["status: zebra"], [], "oood")


def test_a_list_of_replies_may_go_by_addresses_and_reaches_someone_who_was_added():
    before = edit(start(), added=[{0: "Eli Voss", 1: "eli@example.org", 2: "5", 4: "30%", 6: "Offer sent"}])
    after = update(before, csv("Email,Status", "bo@example.org,Accepted", "eli@example.org,Declined"))
    assert (replies(after.roster), after.roster.names) == ("oaood", before.roster.names)


def test_what_was_typed_follows_its_columns_into_another_layout():
    before = edit(
        replace(start(), roster=with_new_column(start().roster, "Cost")), {0: {0: "Ada Quill", 3: "2", 7: "9k"}}
    )
    header = "First name,Last name,Reviewer 1,Reviewer 2,Chance,Stipend"
    after = update(before, csv(header, "Ada,Qiull,9,8,50%,30000", "Bo,Renner,8,,50%,31000")).roster
    assert [(p.name, p.value, p.cost) for p in after.candidates] == [("Ada Quill", 5.5, 9000), ("Bo Renner", 8, 31000)]

"""A fresh download brings new people and figures, and erases nothing that the chair recorded."""

import io
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from recruit_core import Reply, RosterError, read_roster
from recruit_core.roster.answering import answered, as_assumed
from recruit_core.roster.editing import with_edits, with_estimates
from recruit_core.roster.record.estimates import Estimator
from recruit_core.scenario import Scenario
from recruit_core.scenario.screening.settings import ScreeningSettings
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.roster.files import asked, csv, replies

HEADER = "ID,Name,Score,Yield,Status"
FIRST = ["1,Ada Quill,9,0.5,", "2,Bo Renner,8,0.5,", "3,Cy Okoro,7,0.5,", "4,Di Marsh,6,0.5,", "5,Eli Voss,,,"]
WORDS = {Reply.OPEN: "Interviewed", Reply.PENDING: "Offer made", Reply.ACCEPTED: "Signed", Reply.DECLINED: "Withdrew"}


def season(*lines, **choices):
    return Scenario.for_roster(read_roster(csv(*(lines or [HEADER, *FIRST])), **choices), 2)


def updated(scenario, *lines, **choices):
    return update_scenario(scenario, csv(*lines), **choices).scenario


def by_name(scenario):
    return {p.name.split()[0]: (p.value, p.probability, p.reply.value) for p in scenario.roster.candidates}


def test_people_and_figures_are_taken_and_everything_recorded_is_kept():
    before = season().with_statuses({"1": Reply.DECLINED, "2": Reply.ACCEPTED})
    before = replace(before, roster=with_edits(before.roster, {2: {3: "90%"}}), name="Plan A")
    before = before.with_settings(must=("3",), never=("4",), penalty=33.0, loss="L2")
    lines = ["6,Fay Lund,5,0.2,", "5,Eli Voss,4,0.3,", "3,Cy Okoro,7.5,0.1,", "1,Ada Quill,9.5,0.6,"]
    update = update_scenario(before, csv(HEADER, *lines))
    assert by_name(update.scenario) == {
        "Fay": (5, 0.2, "open"),
        "Eli": (4, 0.3, "open"),
        "Cy": (7.5, 0.9, "open"),
        "Ada": (9.5, 0.6, "declined"),
        "Bo": (8, 0.5, "accepted"),
    }
    assert (update.scenario.settings, update.scenario.name) == (replace(before.settings, never=()), "Plan A")
    assert not update.scenario.roster.questions
    assert update.changes == (
        "New (1): Fay Lund.",
        "Leaving, as they are not in the new file (1): Di Marsh.",
        "Pinned, but leaving (1): Di Marsh.",
        "Not in the new file, but staying because of their offer (1): Bo Renner.",
        "Scored for the first time (1): Eli Voss.",
        "With a new score (2): Ada Quill and Cy Okoro.",
        "With a new chance (1): Ada Quill.",
        "Keeping the reply that you have for them (1): Ada Quill.",
    )
    again = update_scenario(open_scenario(export_workbook(update.scenario)), csv(HEADER, *lines))
    assert by_name(again.scenario) == by_name(update.scenario)


@pytest.mark.slow(keep=8)
@pytest.mark.parametrize(
    ("was", "recorded", "now", "result", "asks"),
    [
        ("open", None, "pending", "pending", False),
        ("pending", None, "declined", "declined", False),
        ("open", "pending", "open", "pending", False),
        ("open", "pending", "accepted", "accepted", False),
        ("open", "declined", "pending", "declined", False),
        ("declined", "open", "declined", "open", False),
        ("declined", "pending", "declined", "pending", False),
        ("open", "declined", "accepted", "declined", True),
        ("pending", "accepted", "declined", "accepted", True),
        ("accepted", None, "declined", "accepted", True),
        ("declined", None, "open", "declined", True),
        ("pending", None, "open", "pending", True),
    ],
)
@pytest.mark.parametrize("header", ["Status", "Decision,Response"])
def test_whose_news_is_later(header, was, recorded, now, result, asks):
    def file(reply):
        more = "," * header.count(",")
        return f"Name,Score,Yield,{header}", f"Ada,9,0.5,{WORDS[Reply(reply)]}{more}", f"Bo,8,0.5,{more}"

    before = season(*file(was)).with_statuses({"Ada": Reply(recorded)} if recorded else {})
    roster = updated(open_scenario(export_workbook(before)), *file(now)).roster
    assert (roster.candidates[0].reply.value, asked(roster)) == (result, ["reply: Ada"] * asks)


def test_a_disagreement_is_asked_until_it_is_answered_and_not_after():
    file = (HEADER, "1,Ada Quill,9,0.5,Accepted", *FIRST[1:])
    disputed = updated(season().with_statuses({"1": Reply.DECLINED}), *file)
    [question] = disputed.roster.questions
    assert ("E2" in question.text, "Ada Quill" in question.text) == (True, True)
    assert asked(updated(disputed, *file).roster) == ["reply: 1"]
    assert not disputed.with_statuses({"1": Reply.DECLINED}).roster.questions
    for option, reply in zip(question.options, "da", strict=True):
        settled = replace(disputed, roster=answered(disputed.roster, question, option))
        by_flag = open_scenario(export_workbook(disputed), **option.keywords)
        for scenario in (settled, by_flag, updated(settled, *file), updated(disputed, *file, **option.keywords)):
            assert (replies(scenario.roster)[0], asked(scenario.roster)) == (reply, [])


def test_what_was_typed_into_the_workbook_in_excel_is_kept():
    book, file = load_workbook(io.BytesIO(export_workbook(season()))), io.BytesIO()
    sheet = book["Roster"]
    sheet["D2"], sheet["E3"], sheet["C4"], sheet["C5"] = 0.95, "Declined", 7.7, 6.6
    sheet["F1"], sheet["F2"] = "My notes", "Call on Monday"
    book.save(file)
    lines = [HEADER, "1,Ada Quill,9,0.4,", "2,Bo Renner,8,0.4,Interviewed", "3,Cy Okoro,7.0,0.4,", "4,Di Marsh,2,0.4,"]
    after = updated(updated(open_scenario(file.getvalue()), *lines), *lines)
    assert by_name(after) == {
        "Ada": (9, 0.95, "open"),
        "Bo": (8, 0.4, "declined"),
        "Cy": (7.7, 0.4, "open"),
        "Di": (2, 0.4, "open"),
    }
    assert ("Call on Monday" in after.roster.table.rows[0], asked(after.roster)) == (True, [])


def test_answers_rates_and_estimates_are_kept():
    lines = ["Name,Ito,Ames,Stage", "Ada,1,2,Zebra", "Bo,3,4,"]
    before = season(*lines, default_chance=0.3, status_words={"zebra": "declined"}, answers={"scale: ito": "lower"})
    before = replace(before, roster=with_estimates(as_assumed(before.roster), Estimator(0.0, 0.1, (5, 10))))
    after = updated(before, *lines, "Cy,5,6,Zebra")
    assert by_name(after) == {"Ada": (10, 0.73, "declined"), "Bo": (7.5, 0.68, "open"), "Cy": (5, 0.62, "declined")}
    assert (after.roster.questions, after.roster.rules.default_chance) == ((), 0.3)


def test_a_new_reviewer_and_a_new_column_of_responses_are_read():
    before = season("Name,R1,R2,Yield,Decision", "Ada,4,4,.5,Offer made", "Bo,3,3,.5,")
    after = updated(before, "Name,R1,R2,R3,Yield,Decision,Response", "Ada,4,4,1,.5,Offer made,Declined", "Bo,3,3,,.5,,")
    assert by_name(after) == {"Ada": (3, 0.5, "declined"), "Bo": (3, 0.5, "open")}


def test_a_typed_chance_keeps_its_meaning_in_a_column_of_declining():
    lines = ["Name,Score,Chance of declining", "Ada,4,30", "Bo,3,40"]
    before = season(*lines)
    before = replace(before, roster=with_edits(before.roster, {0: {2: "20"}}))
    assert updated(before, *lines).roster.probabilities == (0.8, 0.6)


def test_people_are_matched_by_name_when_ids_are_new_or_only_number_the_rows():
    before = season().with_statuses({"1": Reply.DECLINED, "2": Reply.PENDING}).with_settings(must=("3",))
    before = replace(before.with_own_slate(["3"]), screening=ScreeningSettings(log=(("4", 1.0),)))
    after = updated(before, HEADER, "1,Cy Okoro,7,0.5,", '2,"QUILL, Ada",9,0.5,', "3,Di Marsh,6,0.5,", "4,Gil,5,0.5,")
    assert (after.roster.names, replies(after.roster)) == (
        ("Cy Okoro", "QUILL, Ada", "Di Marsh", "Gil", "Bo Renner"),
        "odoop",
    )
    assert (after.settings.must, after.own_slate, after.screening.log) == (("1",), ("1",), (("3", 1.0),))
    without_ids = updated(before, "Name,Score,Yield", "Cy Okoro,7,0.5", "ada quill,9,0.5")
    assert (replies(without_ids.roster), without_ids.settings.must) == ("odp", ("Cy Okoro",))


def test_an_id_follows_a_new_name_and_a_namesake_inherits_nothing():
    before = season().with_statuses({"1": Reply.DECLINED, "2": Reply.DECLINED})
    update = update_scenario(before, csv(HEADER, "1,Ada Quill-Ito,9,0.5,", "9,Bo Renner,8,0.5,", *FIRST[2:]))
    assert replies(update.scenario.roster) == "dooo"
    assert "New, but with the name of someone who is leaving (1): Bo Renner." in update.changes


def test_without_ids_an_address_follows_a_new_name_and_tells_namesakes_apart():
    header, bo = "Name,Score,Yield,Email", "Bo Renner,8,0.5,bo@example.org"
    before = season(header, "Ada Quill,9,0.5,ada@example.org", bo).with_statuses({"Ada Quill": Reply.DECLINED})
    assert replies(updated(before, header, bo, "Ada Ito,9,0.5,ADA@example.org").roster) == "od"
    twins = updated(before, header, "Ada Quill,5,0.5,aq@example.org", "Ada Quill,9,0.5,ada@example.org", bo).roster
    assert (replies(twins), asked(twins)) == ("odo", [])


@pytest.mark.parametrize("name", ["Ada M. Quill", "Quill Ada", "Ada Quil"])
def test_a_newcomer_who_looks_like_someone_who_declined_is_asked_about(name):
    header, bo = "Name,Score,Yield", "Bo Renner,8,0.5"
    before = season(header, "Ada Quill,9,0.5", bo).with_statuses({"Ada Quill": Reply.DECLINED})
    roster = updated(before, header, f"{name},9,0.5", bo, "Ada Voss,7,0.5").roster
    [question] = roster.questions
    assert [replies(answered(roster, question, option)) for option in question.options] == ["ooo", "doo"]


def test_a_corrected_name_still_matches_the_download():
    lines = ["Name,Score,Yield", "Ada Qiull,9,0.5", "Bo,8,0.5"]
    before = season(*lines).with_statuses({"Ada Qiull": Reply.DECLINED})
    after = updated(before.with_roster(with_edits(before.roster, {0: {0: "Ada Quill"}})), *lines)
    assert (after.roster.names, replies(after.roster)) == (("Ada Quill", "Bo"), "do")


def test_someone_who_declined_leaves_and_is_still_out_if_they_come_back():
    without = updated(season().with_statuses({"1": Reply.DECLINED}), HEADER, *FIRST[1:])
    assert "Ada" not in by_name(without)
    assert by_name(updated(open_scenario(export_workbook(without)), HEADER, *FIRST))["Ada"][2] == "declined"


REVIEWS = "Name,Reviewer,Rating"


@pytest.mark.parametrize(
    ("first", "second", "scores"),
    [
        ([REVIEWS, "Ada,K,4 - Strong", "Ada,L,3 - Good", "Bo,K,2 - Fair", "Bo,L,3 - Good"], None, (2.5, 3.5)),
        ([REVIEWS, "Ada,K,A", "Ada,L,B", "Bo,K,C", "Bo,L,B"], None, (2.5, 3.5)),
        ([REVIEWS, "Ada,K,4/5", "Ada,L,3/5", "Bo,K,2/5", "Bo,L,3/5"], ["Name,Score", "Bo,2.5"], (2.5, 3.5)),
        (["Name,R1,R2", "Ada,4,3", "Bo,2,3"], ["Name,Average", "Bo,2.5"], (2.5, 3.5)),
        (["Name,Score", "Ada,3.5", "Bo,2"], ["Name,R1,R2", "Bo,2,3"], (2.5, 3.5)),
        ([REVIEWS, "Ada,K,A", "Ada,L,B", "Bo,K,C", "Bo,L,C"], ["Name,Status", "Bo,", "Ada,"], (2, 3.5)),
        (
            [f"{REVIEWS} (1 = best)", "Ada,K,1/5", "Ada,L,2/5", "Bo,K,3/5", "Bo,L,4/5"],
            ["Name,Status", "Bo,", "Ada,"],
            (5, 10),
        ),
        (["Name,Score", "Ada,88", "Bo,70"], ["Name,Rank", "Bo,1", "Cy,2"], (10, 5, 0)),
    ],
)
def test_a_score_that_the_new_file_lacks_is_kept_wherever_it_fits_the_scale(first, second, scores):
    before = season(*first, default_chance=0.5).with_statuses({"Ada": Reply.PENDING})
    roster = updated(before, *(second or [line for line in first if not line.startswith("Ada")])).roster
    *others, ada = sorted(roster.candidates, key=lambda person: person.name == "Ada")
    assert (*(person.value for person in others), ada.value or 0) == scores
    assert (ada.name, ada.reply, roster.faults) == ("Ada", Reply.PENDING, ())


@pytest.mark.parametrize(
    "lines",
    [
        ["Name,Response", "Ada Quill,Accepted", "Bo Renner,Declined"],
        ["ID,Response", "1,Accepted", "2,Declined"],
        ["ID,Name,GRE Score,Response", "1,Ada Quill,300,Accepted", "2,Bo Renner,330,Declined"],
    ],
)
def test_a_list_of_replies_without_scores_takes_nobody_and_nothing_away(lines):
    before = season().with_settings(never=("4",))
    after = updated(before, *lines)
    assert by_name(after) == by_name(before.with_statuses({"1": Reply.ACCEPTED, "2": Reply.DECLINED}))
    assert ([p.name for p in after.roster.unscored], asked(after.roster)) == (["Eli Voss"], [])
    assert [after.roster.names[k] for k in after.indices(after.settings.never)] == ["Di Marsh"]


def test_a_file_of_strangers_or_with_a_bad_cell_is_refused():
    with pytest.raises(RosterError, match="nobody in common"):
        updated(season(), HEADER, "1,Xi,4,0.5,", "2,Yu,4,0.5,")
    with pytest.raises(RosterError, match="C3"):
        updated(season(), HEADER, FIRST[0], "2,Bo Renner,x,0.5,")


@pytest.mark.slow
@given(
    recorded=st.lists(st.sampled_from(Reply), min_size=6, max_size=6),
    present=st.lists(st.integers(0, 8), min_size=1, unique=True).filter(lambda people: min(people) < 6),
    with_ids=st.tuples(st.booleans(), st.booleans()),
    reviews=st.tuples(st.booleans(), st.booleans()),
)
def test_no_layout_or_order_loses_a_reply(recorded, present, with_ids, reviews):
    names = ["Ada", "Bo", "Cy", "Di", "Eli", "Fay", "Gil", "Hal", "Ivy"]

    def file(people, week):
        rows = [("Applicant ID", "Name", "Reviewer", "Score", "Decision", "Response")]
        rows += [(f"A{k}", names[k], j, str(k + week + 11), "", "") for k in people for j in "KL"[: 1 + reviews[week]]]
        return [",".join(row[not with_ids[week] :]) for row in rows]

    before = season(*file(range(6), 0), default_chance=0.5)
    after = updated(before.with_statuses(dict(zip(before.roster.ids, recorded, strict=True))), *file(present, 1))
    holders = {k for k in range(6) if recorded[k] in (Reply.PENDING, Reply.ACCEPTED)}
    assert by_name(after) == {
        names[k]: (k + 11 + (k in present), 0.5, (recorded[k] if k < 6 else Reply.OPEN).value)
        for k in {*present, *holders}
    }

"""Files in which "Accepted" means that we made an offer, and the weeks that follow."""

from pathlib import Path

import pytest

from recruit_core import Roster, read_roster
from recruit_core.roster.answering import as_assumed
from recruit_core.roster.editing import with_columns
from recruit_core.roster.excerpt import excerpt
from recruit_core.scenario.model import after_an_edit
from tests.roster.files import asked, csv, replies, with_cells
from tests.scenario.weekly import KEPT, edit, start, typed_in_excel, update

SHEETS = Path(__file__).parents[1] / "data" / "committee-sheets"
STATUS = 3
kept_in_each_way = pytest.mark.parametrize("kept", KEPT.values(), ids=KEPT)


def week(*statuses):
    rows = (f"{name},{9 - k},50%,{status}" for k, (name, status) in enumerate(zip("ABCD", statuses, strict=True)))
    return csv("Name,Score,Chance,Status", *rows)


def as_stored_before(roster):
    return Roster.from_dict(roster.to_dict() | {"format": 4})


@pytest.mark.parametrize(
    ("name", "meant", "word"),
    [("awaiting_reply", "apdpoodo", "awaiting reply"), ("is_our_offer", "appooado", '"Accepted"')],
)
def test_the_samples(name, meant, word):
    roster = read_roster(SHEETS / f"status_accepted_{name}.csv")
    [question] = roster.questions
    assert replies(roster) == meant
    assert word in question.text


@pytest.mark.parametrize(
    "word",
    [
        "Accepted, awaiting reply",
        "Accepted - no response yet",
        "Accepted (awaiting response)",
        "ACCEPTED / NO REPLY",
        "Accepted; waiting for their answer",
        "Accepted - pending",
        "Accepted - decision pending",
        "Accepted, awaiting student's decision",
        "Accepted but hasn't replied",
        "Accepted - not yet confirmed",
        "Accepted 3/2, reply due April 15",
        "Accepted with funding, awaiting deposit",
        "Accepted - undecided",
        "Accepted (offer sent)",
        "Accepted, waiting to hear back",
        "Accepted by the committee",
        "Accepted, awaiting confirmation",
    ],
)
def test_an_acceptance_that_awaits_its_answer_is_an_offer(word):
    roster = with_cells("Status", word, "")
    [question] = roster.questions
    assert (replies(roster), word in question.text) == ("po", True)
    assert {replies(with_cells("Status", word, "", **one.keywords))[0] for one in question.options} == set("opad")


@pytest.mark.parametrize(
    ("headers", "rows", "meant"),
    [
        *(("Status", ["Accepted", later, ""], "pao") for later in ("Confirmed", "Enrolled", "Deposited", "Committed")),
        ("Status", ["accepted", "Will attend", "Cannot attend"], "pad"),
        ("Application status", ["Accepted", "Matriculated", "Denied"], "pad"),
        ("Decision", ["Accepted", "Deposit paid", "Waitlisted"], "pao"),
        ("Stage", ["Accepted with funding", "Accepted - Confirmed", "Submitted"], "pao"),
        ("Status", ["Accepted", "Confirmed", "Pending review", "Rejected"], "paod"),
        ("Status|Enrolled", ["Accepted|", "Accepted|x", "|"], "pao"),
        ("Status|Confirmed?", ["Accepted|", "Accepted|Yes", "Submitted|"], "pao"),
        ("Status|Will attend", ["Accepted|", "Accepted|Yes", "Accepted|No"], "pad"),
        ("Status|Deposit paid", ["Accepted|No", "Accepted|Yes", "Submitted|No"], "pao"),
        ("Status|Response", ["Accepted|", "Accepted|Will attend", "Accepted|Declined"], "pad"),
        ("Status|Enrollment status", ["Accepted|", "Accepted|Enrolled", "|"], "pao"),
        ("Status|Confirmation", ["Accepted|", "Accepted|Confirmed", "|"], "pao"),
        ("Accepted|Enrolled", ["x|", "x|x", "|"], "pao"),
        ("Status", ["Accepted", "Enrolled", "Pending", "Declined"], "aapd"),
    ],
)
def test_accepted_beside_a_later_step_is_asked_about(headers, rows, meant):
    roster = with_cells(headers, *rows)
    [question] = roster.questions
    assert (replies(roster), "accepted" in question.text.lower()) == (meant, True)
    assert (replies(as_assumed(roster)), asked(as_assumed(roster))) == (meant, [])
    assert excerpt(roster, [], "").candidates == roster.candidates


@pytest.mark.parametrize(
    ("headers", "rows", "meant"),
    [
        ("Status", ["Accepted", "Pending", "Declined", ""], "apdo"),
        ("Status", ["Accepted", "Offer sent", "Enrolled"], "apa"),
        ("Status", ["Accepted", "Admitted", "Deposited"], "apa"),
        ("Status", ["Accepted", "Signed", "Hired"], "aaa"),
        ("Status", ["Accepted", "Interview confirmed"], "ao"),
        ("Status", ["Offer accepted", "Enrolled"], "aa"),
        ("Status", ["Accepted verbally, awaiting signature"], "a"),
        ("Response", ["Accepted", "Confirmed"], "aa"),
        ("Status|Enrolled", ["Accepted|x", "Accepted|x", "|"], "aao"),
        ("Offer sent|Status|Deposit paid", ["x|Accepted|", "x|Accepted|x", "x||"], "aap"),
    ],
)
def test_a_plain_yes_stays_one(headers, rows, meant):
    roster = with_cells(headers, *rows)
    assert (replies(roster), asked(roster)) == (meant, [])


def test_a_status_column_that_is_chosen_later_is_judged_too():
    roster = with_cells("Lage", "Accepted", "Confirmed", columns={"status": []})
    assert replies(with_columns(roster, {"status": "Lage"})) == "pa"


@pytest.mark.parametrize("word", ["Accepted", "Accepted - no response yet"])
def test_stored_work_keeps_its_yes_and_is_offered_the_better_reading(word):
    stored = as_stored_before(read_roster(week(word, "Confirmed", "", "")))
    [question] = stored.questions
    assert (replies(stored), question.assumed.label) == ("aaoo", "Accepted our offer")
    assert replies(Roster.from_dict(stored.to_dict())) == replies(excerpt(stored, [], "")) == "aaoo"


@kept_in_each_way
@pytest.mark.parametrize("is_answered", [False, True])
@pytest.mark.parametrize("how", ["click", "editor", "excel"])
@pytest.mark.parametrize(
    "first", [("Offer sent", "", "", ""), ("", "Confirmed", "", ""), ("", "Confirmed", "Accepted", "")]
)
def test_a_recorded_yes_outlasts_any_download(first, how, is_answered, kept):
    scenario = start(week(*first))
    if is_answered:
        scenario = after_an_edit(scenario, as_assumed(scenario.roster))
    if how == "click":
        scenario = scenario.with_statuses({"A": "accepted"})
    elif how == "editor":
        scenario = edit(scenario, {0: {STATUS: "Accepted"}})
    else:
        scenario = typed_in_excel(scenario, D2="Accepted")
    assert replies(kept(scenario).roster)[0] == "a"
    scenario = update(kept(scenario), week("Accepted", "Confirmed", "Accepted", "Rejected"))
    assert replies(kept(scenario).roster) == "aapd"
    scenario = after_an_edit(scenario, as_assumed(scenario.roster))
    assert replies(kept(scenario).roster) == "aapd"
    assert replies(update(kept(scenario), week("Withdrawn", "Confirmed", "Accepted", "")).roster)[1:3] == "ap"


@kept_in_each_way
def test_the_word_keeps_its_meaning_when_the_later_step_is_gone(kept):
    scenario = kept(start(week("Accepted", "Confirmed", "", "")))
    roster = update(scenario, week("Accepted", "", "Accepted", "")).roster
    assert (replies(roster), asked(roster)) == ("papo", ["status: accepted"])


def test_a_yes_after_an_offer_stays_one_when_a_later_step_appears():
    scenario = start(week("Accepted", "Offer sent", "", ""))
    roster = update(scenario, week("Accepted", "Enrolled", "", "")).roster
    assert (replies(roster), asked(roster)) == ("aaoo", ["status: accepted"])


def test_a_later_step_that_the_chair_types_changes_nobody_else():
    roster = edit(start(week("Accepted", "Accepted", "", "")), {1: {STATUS: "Enrolled"}}).roster
    assert (replies(roster), asked(roster)) == ("aaoo", [])


def test_a_list_of_replies_is_judged_too():
    roster = update(start(week("", "", "", "")), csv("Name,Status", "A,Accepted", "B,Confirmed")).roster
    assert (replies(roster), asked(roster)) == ("paoo", ["status: accepted"])

"""Where people stand, in other words and layouts than the exports have."""

import pytest
from openpyxl.styles import Font

from recruit_core import read_roster
from tests.roster.files import asked, csv, replies, sheets, with_cells, xlsx

SURE = {
    "o": "Awaiting Confirmation; Department Review; In Progress; Verified; On Hold; Received; Longlist; Shortlist; "
    "Phone Screen; Assessment; Under Consideration; New Applicant; Campus Interview; Invited to interview; "
    "Interview confirmed; Accepted visit invitation; Waitlist - accepted; Accepted waitlist spot; Alternate; "
    "Recommended for admission; Offer pending approval; Not yet reviewed; No decision yet; To offer; N/A; -; "
    "Pending committee vote; Awaiting references; Review completed; Second round interview; References pending; "
    "Pending interview; Offer not sent; Application incomplete; Meets minimum qualifications; Awaiting test scores",
    "p": "Offer Pending; Offer extended 3/2; Admitted with funding; Conditional admit; Offered, no reply; AT; "
    "Offer sent, likely to accept; Has not responded; Awaiting signature; Employment Agreement; Negotiating; "
    "Admitted from waitlist; Offer made May 4; Offer letter emailed; Undecided; Offer out - deadline April 15",
    "a": "Ready for Hire; Accepted 3 May; Accepted offer on 4/12; Signed contract; Admit/Accept; Enrolled; AM; "
    "Deposit received; Accepted our offer; Will attend; Accepted by email; Offer signed",
    "d": "Waitlist/Decline; Applicant Withdrew; Accepted, then withdrew; Turned us down; Not selected; WT; DN; "
    "Not moving forward; Will not attend; Won't be coming; Didn't accept; Offer rescinded; Rejected after interview; "
    "Accepted another position; Declined to go to industry; No longer interested; Not invited to interview; "
    "Decided not to come; Position filled; Declined 5/2, will reapply; Not a good fit; Did not pass screen; "
    "Chose another program; Hired elsewhere; Offer not accepted; Withdrawn due to visa; Hired another candidate",
}
DOUBTFUL = (
    "Zebra; Abgesagt; Bin 7; Accepted Eastfield; Accepted (Northgate); Committed to Eastfield; Going to Eastfield; "
    "Offer from Northgate; Has another offer; Interviewing elsewhere; Declined other offer; Likely to decline; "
    "Accepted?; Deposit Pending; Background Check; Declined campus visit; Not declined; Declined, then accepted; "
    "Closed; Decided; Accepted but may withdraw; Offer accepted: no; Never signed; 3; Admit/Defer; Joining Eastfield"
)


@pytest.mark.parametrize(("reply", "word"), [(r, word) for r, words in SURE.items() for word in words.split("; ")])
def test_a_plain_status_is_read_without_a_question(reply, word):
    roster = with_cells("Status", word, "")
    assert (replies(roster), asked(roster)) == (reply + "o", [])


@pytest.mark.parametrize("word", DOUBTFUL.split("; "))
def test_a_doubtful_status_is_a_question_that_names_its_cell(word):
    [question] = with_cells("Status", "", word).questions
    assert word in question.text
    assert "D3" in question.text
    answers = {replies(with_cells("Status", "", word, **option.keywords))[1] for option in question.options}
    assert answers == set("opad")


@pytest.mark.parametrize(
    ("headers", "rows", "meant"),
    [
        ("Offer sent|Reply", ["2027-03-01|yes", "2027-03-01|no", "3/2/2027|", "|"], "adpo"),
        ("Offer sent?|Accepted?|Declined?", ["Y|Y|N", "Y|N|Y", "Y|N|N", "N|N|N"], "adpo"),
        ("Admitted|Deposit paid|Withdrawn", ["TRUE|TRUE|FALSE", "FALSE|FALSE|TRUE", "TRUE|FALSE|FALSE"], "adp"),
        ("Offered|Date accepted|Date declined", ["x|Mar 3|", "x||4-Mar", "✓||", "||"], "adpo"),
        ("Offer made|Offer accepted", ["1|1", "1|0", "0|0"], "apo"),
        ("Committee decision|Student decision", ["Admit|Accept", "Admit|Decline", "Admit|", "Hold|"], "adpo"),
        ("Decision|Response", ["Admit|No response", "Waitlist|No response", "|No response", "Admit|Pending"], "poop"),
        ("Disposition", ["Hired", "Not selected", ""], "ado"),
        ("Bin|Most Recent Released Decision Name", ["Committee|", "Released|Admit/Matric", "Deny|Deny"], "oad"),
        ("Visa status|Marital status|Status", ["Denied|Single|", "Pending|Married|Accepted"], "oa"),
        ("State|Notes", ["WA|paper accepted at ICML", "AM|strong letters"], "oo"),
        ("Position status|Applicant status", ["Accepting Applications|Longlist", "Accepting Applications|Hired"], "oa"),
        ("Decision", ["Strong Accept", "Accept", "Borderline", "Strong Reject"], "oood"),
    ],
)
def test_columns_are_read_together(headers, rows, meant):
    roster = with_cells(headers, *rows)
    assert (replies(roster), asked(roster)) == (meant, [])


@pytest.mark.parametrize(
    ("headers", "rows", "assumed", "word"),
    [
        ("Decision", ["Accept", "Reject"], "od", "Accept"),
        ("Status", ["Accept", "Reject", "Waitlist"], "odo", "Accept"),
        ("Decision", ["Accepted", "Rejected", "Waitlisted"], "pdo", "Accepted"),
        ("Decision", ["Admit", "Deny"], "pd", "Admit"),
        ("Decision", ["Yes", ""], "oo", "Yes"),
        ("Decision", ["Pending", "Deny"], "od", "Pending"),
        ("Recommendation", ["Accept", "Reject"], "oo", "Recommendation"),
        ("Decision|Response", ["Deny|Accepted", "Admit|Accepted"], "da", "Person A"),
        ("Decision|Response", ["Waitlist|Accepted", "Admit|Accepted"], "oa", "Waitlist"),
        ("Offered|Accepted", ["Yes|No", "Yes|Yes", "No|No"], "pao", "No"),
        ("Where we are", ["Declined", "Offer sent", ""], "dpo", "Where we are"),
        ("Status|Notes", ["|withdrew by email", "|strong letters"], "oo", "Notes"),
        ("Status|Zebra status", ["|A", "Accepted|B"], "oa", "Zebra status"),
        ("Status|Previous decision", ["|Deny", "|"], "oo", "Previous decision"),
        ("Employment decision", ["Offer sent", "Declined"], "oo", "Employment decision"),
    ],
)
def test_what_may_be_read_two_ways_is_asked(headers, rows, assumed, word):
    roster = with_cells(headers, *rows)
    assert replies(roster) == assumed
    assert [word in question.text for question in roster.questions] == [True]


def test_an_answer_about_one_column_leaves_the_same_word_in_another_alone():
    rows = ["Yes|No", "Yes|Yes", "No|"]
    [question] = with_cells("Offered|Accepted", *rows).questions
    outcomes = {replies(with_cells("Offered|Accepted", *rows, **option.keywords)) for option in question.options}
    assert {"dao", "pao"} <= outcomes
    assert {outcome[1:] for outcome in outcomes} == {"ao"}


def test_remarks_that_are_read_raise_no_question_for_each_remark():
    roster = with_cells("Notes", "withdrew by email", "strong letters", columns={"status": "Notes"})
    assert (replies(roster), asked(roster)) == ("do", [])


def test_dates_do_not_multiply_questions_and_many_words_are_capped():
    roster = with_cells("Status", "Zebra 3/2", "Zebra May 4", "zebra")
    [question] = roster.questions
    assert replies(with_cells("Status", "Zebra 3/2", "Zebra June 9", **question.others[0].keywords)) == "pp"
    many = with_cells("Status", *(f"Zebra {letter}x" for letter in "bcdfghjklmnpqrstvw"))
    assert len(many.questions) == 9


def test_group_headings_hold_until_the_next_one():
    header = ["Name", "Score", "Yield"]
    rows = [["Accepted"], header, ["Ada", 9, 0.5], [], ["Offers out (2)"], header, ["Bo", 8, 0.5], ["Cy", 7, 0.5]]
    rows += [[], ["Withdrawn"], ["Di", 6, 0.5], [], ["Everyone else"], ["Eli", 5, 0.5], ["Fay"]]
    roster = read_roster(xlsx(rows))
    assert (replies(roster), [person.name for person in roster.unscored]) == ("appdo", ["Fay"])


def test_a_sheet_for_each_status():
    header = ["Name", "Score", "Yield"]
    roster = read_roster(sheets(Active=[header, ["Ada", 9, 0.5]], Declined=[header, ["Bo", 8, 0.5]]))
    assert (roster.names, replies(roster)) == (("Ada", "Bo"), "od")


def test_a_struck_name_is_out_but_a_struck_figure_is_not():
    def strike(sheet):
        sheet["A2"].font = sheet["B3"].font = Font(strike=True)
        sheet["A4"].font = Font(strike=False, bold=True)

    roster = read_roster(xlsx([["Name", "Score", "Yield"], ["Ada", 9, 0.5], ["Bo", 8, 0.5], ["Cy", 7, 0.5]], strike))
    assert (replies(roster), asked(roster)) == ("doo", ["status: struck through"])
    page = "<table><tr><th>Name<th>Score<th>Yield<tr><td><s>Ada</s><td>4<td>.5<tr><td>Bo<td><s>3</s><td>.5"
    assert replies(read_roster(csv(page))) == "do"

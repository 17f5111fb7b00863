"""Tiers and verdicts: one question, with a sensible order filled in."""

import shlex

import pytest

from recruit_core import Reply, RosterError
from recruit_core.roster.answering import answered, as_assumed, unanswered
from recruit_core.roster.editing import with_edits
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.formats import open_file
from recruit_core.roster.updating.rereading import read_like
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.workbook import update_scenario
from recruit_core.wording.record import list_entries
from tests.cli.running import as_json
from tests.roster.committees import NAMES, as_stored_formerly, assert_survives, places, read, reviews, sheet, text_file
from tests.roster.files import asked, replies

ASKED = ["score words"]
VERDICTS = ["Admit", "Strong admit", "Reject", "Admit"]


@pytest.mark.parametrize(
    ("header", "best_first"),
    [
        ("Tier", "A|B|C|D|E"),
        ("Tier", "S|A+|A|A-|B+|B"),
        ("Tier", "I|II|III|IV"),
        ("Tier", "Top|Middle|Bottom"),
        ("Tier", "Gold|Silver|Bronze"),
        ("Tier", "1a|1b|2a|2b|3"),
        ("Final tier", "1st tier|2nd tier|3rd tier"),
        ("Rating", "Tier 1|Tier 2|Tier 3|Waitlist|Reject"),
        ("Rating", "Tier I|Tier II|Tier III"),
        ("Rating", "A|B|C|D|E"),
        ("Rating", "Yes; Yes|Yes; No|No; No"),
        ("Tier", "1|2|3|Reject"),
        ("Tier", "A|A/B|B"),
        ("Group", "Top|Middle|Bottom"),
        ("Rank", "A|B|C"),
        ("Category", "A-list|B-list|C-list"),
        ("Band", "Top third|Middle third|Bottom third"),
        ("Priority", "High|Medium|Low"),
        ("Priority", "Must have|Nice to have|Pass"),
        ("Score", "++|+|0|-|--"),
        ("Score", "Green|Amber|Red"),
        ("Evaluation", "Outstanding|Very good|Good|Marginal|Not competitive"),
        ("Committee rating", "Strong admit|Admit|Weak admit|Borderline|Weak reject|Reject|Strong reject"),
        ("Recommendation", "Definitely admit|Admit|Admit if space|Waitlist|Do not admit"),
        ("Recommendation", "Highly recommended|Recommended|Recommended with reservations|Not recommended"),
        ("Overall recommendation", "Strong Hire|Hire|Leaning Hire|Leaning No Hire|No Hire|Strong No Hire"),
        ("Verdict", "Yes|Maybe|No"),
        ("Vote", "Y|M|N"),
        ("Overall", "Highly qualified|Qualified|Minimally qualified|Not qualified"),
        ("Assessment", "Top choice|Acceptable|Unacceptable"),
        ("Empfehlung", "Ja|Vielleicht|Nein"),
    ],
)
def test_the_order_comes_from_the_words_and_not_from_the_rows(header, best_first):
    ordered = best_first.split("|")
    cells = [*ordered[1::2], *ordered[::2]]
    roster = read(text_file(header, cells))
    assert (places(roster), asked(roster)) == ([ordered.index(cell) + 1 for cell in cells], ASKED)
    assert (min(roster.values), is_ranked(roster), replies(roster)) == (5, True, "o" * len(cells))


def test_unknown_words_are_asked_about_once_in_the_order_of_the_rows():
    roster = read(sheet("Rating", ["Lion", "lion", "Zebra", "Gnu", "n/a", None]))
    [question] = roster.questions
    assert [option.label for option in question.options] == ["Lion, then Zebra, then Gnu", "Gnu, then Zebra, then Lion"]
    assert (roster.values, len(roster.unscored)) == ((10, 10, 7.5, 5), 2)
    assert answered(roster, question, question.others[0]).values == (5, 5, 7.5, 10)


@pytest.mark.parametrize(
    ("headers", "questions"),
    [
        ("Reviewer 1|Reviewer 2", ASKED),
        ("Abbot vote|Quist vote", ASKED),
        ("Recommendation (Abbot)|Recommendation (Quist)", ASKED),
        ("Abbot|Quist", ["column: score", *ASKED]),
    ],
)
def test_several_reviewers_verdicts_are_averaged(headers, questions):
    roster = read(sheet(headers, ["No", "Strong yes", "Yes", "Yes"], ["No", "Yes", "No decision", "No"]))
    assert (places(roster), asked(roster)) == ([4, 1, 2, 3], questions)
    assert_survives(roster)


def test_a_reviewer_is_not_dropped_because_another_kept_to_known_words():
    roster = read(sheet("Reviewer 1|Reviewer 2", ["Strong", "Weak", "Good"], ["Maybe", "No", "Yes"]))
    assert (roster.choices["columns"]["reviewers"], asked(roster)) == (["Reviewer 1", "Reviewer 2"], ASKED)


def test_a_row_for_each_verdict():
    roster = read(reviews("Recommendation", Abbot=["Reject", "Accept", "Accept"], Quist=["Reject", "Accept", "Maybe"]))
    assert (places(roster), asked(roster), replies(roster)) == ([3, 1, 2], ASKED, "ooo")
    assert_survives(as_assumed(roster))


def test_the_chair_gives_another_order(tmp_path):
    file = tmp_path / "tiers.csv"
    file.write_bytes(text_file("Rating|Chance", VERDICTS, [0.5] * 4))
    roster = read(file, score_words={"ADMIT": 5, "Strong admit": -1, "reject": "none"})
    assert (roster.values, asked(roster), len(roster.unscored)) == ((10, 5, 10), [], 1)
    assert asked(unanswered(roster)) == ASKED
    assert_survives(roster)
    for option in read(file).questions[0].options:
        document = as_json("check", file, *shlex.split(option.flag))
        values = tuple(person["value"] for person in document["candidates"])
        assert (values, document["questions"]) == (read(file, **option.keywords).values, [])
    with pytest.raises(RosterError, match="The points for admit are lots"):
        read(file, score_words={"admit": "lots"})


def test_words_with_usual_points_can_be_given_another_order_too():
    file = sheet("Rating", ["Good", "Strong"])
    assert (read(file).values, read(file, score_words={"good": 2, "strong": 1}).values) == ((3, 4), (10, 5))


def test_a_new_word_in_a_later_download_or_an_edit_is_asked_about():
    roster = as_assumed(read(sheet("Rating", VERDICTS)))
    assert 'The points for "strong admit": 3' in [line.what for line in list_entries(roster)]
    assert not read_like(roster, open_file(sheet("Rating", VERDICTS[::-1]))).questions
    later = read_like(roster, open_file(sheet("Rating", [*VERDICTS[:3], "Weak admit"])))
    for changed in (later, with_edits(roster, {3: {1: "Weak admit"}})):
        [question] = changed.questions
        assert question.samples == ("Weak admit",)
        assert question.assumed.label == "Strong admit, then Admit, then Weak admit, then Reject"
        assert not any(answered(changed, question, option).questions for option in question.options)


def test_someone_who_holds_an_offer_keeps_their_tier_when_a_download_drops_them():
    scenario = Scenario.for_roster(as_assumed(read(sheet("Rating", VERDICTS))), 2)
    scenario = scenario.with_statuses({NAMES[3]: Reply.PENDING})
    roster = update_scenario(scenario, sheet("Rating", VERDICTS[:3])).scenario.roster
    assert (roster.values, asked(roster)) == (scenario.roster.values, [])


def test_a_list_of_replies_with_a_verdict_does_not_displace_the_scores():
    scenario = Scenario.for_roster(read(sheet("Score", [4, 3, 2])), 2)
    roster = update_scenario(scenario, sheet("Status|Verdict", ["Offer sent"], ["Strong yes"])).scenario.roster
    assert (roster.values, replies(roster)) == ((4, 3, 2), "poo")


def test_a_link_holds_only_the_words_in_use():
    roster = read(sheet("Rating", ["Yes", "No"]), score_words={"yes": 2, "no": 1, "dean's nephew": 3})
    assert excerpt(roster, (), "").rules.score_words == {"yes": 2, "no": 1}


@pytest.mark.parametrize("header", ["Tier", "Rating", "Verdict", "Reviewer 1", "Priority"])
@pytest.mark.parametrize("scores", ["Score", "Average", "Rank"])
def test_verdicts_do_not_displace_figures(header, scores):
    roster = read(sheet(f"{header}|{scores}", ["Top", "Bottom", "Middle"], [1, 2, 3]))
    assert (roster.choices["columns"].get("score") or roster.choices["columns"]["rank"], asked(roster)) == (
        [scores],
        [],
    )


@pytest.mark.parametrize(
    ("headers", "columns"),
    [
        ("Status", [["Admit", "Waitlist", "Reject"]]),
        ("Decision", [["Admit", "Waitlist", "Deny"]]),
        ("Offer sent|Accepted|Declined", [["Yes", "No", "Yes"]] * 3),
        ("Visited|Funded", [["Yes", "No", "Yes"]] * 2),
        ("Group", [["A", "B", "A"]]),
        ("Interest", [["High", "Low", "High"]]),
        ("Position", [["Postdoc", "Lecturer", "Postdoc"]]),
        ("Reviewer 1|Reviewer 2", [["Abbot", "Quist", "Abbot"]] * 2),
    ],
)
def test_other_words_are_no_tiers(headers, columns):
    with pytest.raises(RosterError, match="no Score column"):
        read(sheet(headers, *columns))


def test_a_word_among_numbers_and_an_error_among_words_are_still_refused():
    with pytest.raises(RosterError, match=r"B4 .*not a number"):
        read(sheet("Score", [4, 3, "great"]))
    with pytest.raises(RosterError, match=r"B4 .*#REF!"):
        read(text_file("Score", ["Yes", "No", "#REF!"]))


def test_stored_letters_keep_their_grade_points():
    roster = read(sheet("Tier", ["A", "B", "C"]), columns={"score": "Tier"})
    assert (roster.values, as_stored_formerly(roster).values) == ((10, 7.5, 5), (4, 3, 2))

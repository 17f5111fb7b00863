"""Rubrics, weights, the committee's own correction, several marks in a cell, and zeros off the scale."""

import pytest

from recruit_core import RosterError, read_roster
from recruit_core.roster.answering import as_assumed
from tests.roster.committees import as_stored_formerly, assert_survives, places, read, reviews, rows, sheet, text_file
from tests.roster.files import asked, xlsx

RESEARCH = [5, 4, 2, 3]
TEACHING = [2, 4, 5, 3]
SERVICE = [1, 2, 5, 5]
ABBOT = (RESEARCH, TEACHING, [5, 4, 3, 2])
QUIST = ([4, 4, 3, 3], [3, 3, 5, 4], [4, 2, 5, 2])
OVERALLS = (4.5, 3, 4, 2)
COLUMN = ["column: score"]


@pytest.mark.parametrize(
    ("form", "reviewers", "overall", "questions"),
    [
        ("{0} {1}", ("Abbot", "Quist"), "Overall", COLUMN),
        ("{0}: {1}", ("Dr. Abbot", "Prof. van Quist"), "Overall score", COLUMN),
        ("{1} ({0})", ("Abbot", "Quist"), "Overall", COLUMN),
        ("{1} - {0}", ("Abbot", "Quist"), "Total", COLUMN),
        ("{1}", ("", ""), "Overall", COLUMN),
        ("{0} {1}", ("Reviewer 1", "Reviewer 2"), "Overall", []),
        ("{0}_{1}", ("R1", "R2"), "Score", []),
    ],
)
def test_every_reviewers_overall_is_used(form, reviewers, overall, questions):
    headers = "|".join(form.format(who, what) for who in reviewers for what in ("Research", "Publications", overall))
    roster = read(sheet(headers, *ABBOT, *QUIST))
    assert (roster.values, asked(roster)) == (OVERALLS, questions)


@pytest.mark.parametrize("name_is_above", [True, False])
@pytest.mark.parametrize("title", [[], [["Search of 2027"], []]])
@pytest.mark.parametrize(("last", "values"), [("Overall", OVERALLS), ("Fit", (23 / 6, 3.5, 23 / 6, 17 / 6))])
def test_a_rubric_under_each_reviewers_name(name_is_above, title, last, values):
    upper = ["Name" if name_is_above else None, "Abbot", None, None, "Quist"]
    lower = [None if name_is_above else "Name", *["Research", "Teaching", last] * 2, "Chance"]
    roster = read(xlsx([*title, upper, lower, *rows(*ABBOT, *QUIST, [0.4] * 4)]))
    assert (roster.values, roster.probabilities) == (pytest.approx(values), (0.4,) * 4)
    assert {f"Abbot {last}", f"Quist {last}"} <= set(roster.choices["columns"]["reviewers"])
    assert_survives(roster)


def test_a_reviewer_without_an_overall_has_the_same_say():
    headers = "Abbot Research|Abbot Teaching|Abbot Overall|Quist Research|Quist Teaching"
    roster = read(sheet(headers, *ABBOT, *QUIST[:2]))
    assert roster.values == (4.25, 3.75, 3.5, 2.75)
    assert_survives(roster)


def test_a_total_of_0_for_someone_whom_a_reviewer_did_not_read_is_no_mark():
    headers = "R1 Research|R1 Teaching|R1 Total|R2 Research|R2 Teaching|R2 Total"
    assert read(sheet(headers, [5, 3], [4, 3], [9, 6], [None, 2], [None, 4], [0, 6])).values == (4.5, 3)


@pytest.mark.parametrize(
    ("headers", "questions"),
    [
        ("Research (60%)|Teaching (30%)|Service (10%)", []),
        ("Research 60%|Teaching 30%|Publications 10%", []),
        ("Research [0.6]|Teaching [0.3]|Service [0.1]", []),
        ("Research (1-5, 60 %)|Teaching (1-5, 30 %)|Service (1-5, 10 %)", []),
        ("Research score (60%)|Teaching score (30%)|Service score (10%)", []),
        ("Research (weight 6)|Teaching (weight 3)|Service (weight 1)", []),
        ("Research weight 6|Teaching weight 3|Service weight 1", []),
        ("Research (w=0,6)|Teaching (w=0,3)|Service (w=0,1)", []),
        ("Research x6|Teaching ×3|Service (1x)", []),
        ("Research (x6)|Teaching (x3)|Service", COLUMN),
        ("Research (60%)|Teaching (30%)|Service", COLUMN),
        ("Reviewer 1 (x6)|Reviewer 2 (x3)|Reviewer 3", []),
    ],
)
def test_weights_in_headers_are_used(headers, questions):
    roster = read(sheet(headers, RESEARCH, TEACHING, SERVICE))
    assert (roster.values, asked(roster)) == ((3.7, 3.8, 3.2, 3.2), questions)
    assert all("weighted mean" in question.assumed.label for question in roster.questions)


def test_weights_survive_and_a_stored_roster_keeps_its_plain_mean():
    roster = read(sheet("Research (75%)|Teaching (25%)", RESEARCH, [2, 4, None, 3]))
    assert roster.values == (4.25, 4, 2, 3)
    assert_survives(roster)
    assert (as_stored_formerly(roster).values, asked(as_stored_formerly(roster))) == ((3.5, 4, 2, 3), ["weights"])


@pytest.mark.parametrize("weights", [["Weight", 0.75, 0.25], ["Weights:", "75%", "25%"], ["Weighting", 3, 1]])
def test_a_row_of_weights_above_or_below_the_header(weights):
    header = ["Name", "Research", "Teaching"]
    for top in ([header, weights], [weights, header]):
        roster = read(xlsx([*top, *rows(RESEARCH, TEACHING)]))
        assert (roster.values, asked(roster)) == ((4.25, 4, 2.75, 3), [])


def test_a_total_that_ignores_the_weights_is_only_offered():
    roster = read(sheet("Research (75%)|Teaching (25%)|Total", RESEARCH, TEACHING, [7, 8, 7, 6]))
    assert (roster.values, roster.questions[0].others[0].label) == ((4.25, 4, 2.75, 3), '"Total"')


def test_weights_within_each_reviewers_block():
    headers = "|".join(f"{who} {what}" for who in ("R1", "R2") for what in ("Research (75%)", "Teaching (25%)"))
    assert read(sheet(headers, *ABBOT[:2], *QUIST[:2])).values == (4, 3.875, 3.125, 3.125)


def test_points_that_are_weighted_already_are_not_weighted_twice():
    roster = read(sheet("Research (70%)|Teaching (30%)", [65, 60], [15, 28]))
    assert (places(roster), asked(roster)) == ([2, 1], ["weights"])


@pytest.mark.parametrize(
    "header",
    ["Adjusted mean", "Normalised average", "Weighted total", "Calibrated score", "Mean (adjusted)", "Adj. score"],
)
def test_the_committees_own_correction_wins(header):
    roster = read(sheet(f"Reader 1|Reader 2|Average|{header}", [3, 5], [4, 4], [3.5, 4.5], [4.2, 3.9]))
    assert (roster.values, asked(roster)) == ((4.2, 3.9), [])


def test_a_correction_does_not_win_over_a_final_score_or_if_only_some_have_it():
    assert read(sheet("Adjusted mean|Final score", [4.2, 3.9], [3, 4])).values == (3, 4)
    roster = read(sheet("Reader 1|Reader 2|Adjusted mean", [3, 5], [4, 4], [4.2, None]))
    assert (roster.values, asked(roster)) == ((3.5, 4.5), COLUMN)


def test_z_scores_put_nobody_below_an_empty_seat():
    roster = read(sheet("Reader 1|Reader 2|Mean z-score", [3, 5, 4], [4, 4, 4], [1, -1, 0]))
    assert (roster.values, asked(roster)) == ((10, 5, 7.5), ["below zero"])
    assert as_stored_formerly(roster).values == (1, -1, 0)


@pytest.mark.parametrize("sign", ["; ", ";", ", ", ",", " ", "/", " | ", "\n"])
def test_three_marks_in_a_cell_are_averaged(sign):
    roster = read(sheet("Scores", [sign.join("453"), sign.join("222"), 5]))
    assert (roster.values, asked(roster)) == ((4, 2, 5), [])


@pytest.mark.parametrize(
    ("headers", "columns", "values"),
    [
        ("Score", [["3, 4", "5, 5"]], (3.5, 5)),
        ("Score", [["3,4", "5,4,3"]], (3.5, 4)),
        ("Score|Reviews submitted", [["3,4", "4,2", "4"], [2, 2, 1]], (3.5, 3, 4)),
        ("Ratings|Average", [["3,5", "4,5"], [4, 4.5]], (4, 4.5)),
        ("Score (1-5)", [["3,4", "5,4"]], (3.5, 4.5)),
        ("Ratings|Chance", [["7,8", "9,6"], ["0.4", "0.5"]], (7.5, 7.5)),
        ("Rating", [["3,5", "5,4", "4,1", "2,5", "4,2", "3,1"]], (4, 4.5, 2.5, 3.5, 3, 2)),
    ],
)
def test_a_comma_that_parts_two_marks_is_asked_about(headers, columns, values):
    roster = read(text_file(headers, *columns))
    assert roster.values == values
    assert any("B2" in question.text and "comma" in question.text for question in roster.questions)
    assert_survives(roster)
    assert_survives(as_assumed(roster))


@pytest.mark.parametrize(
    ("headers", "columns"),
    [
        ("Score", [["3,5", "4,5", "4", "2,5"]]),
        ("Score", [["8,4", "7,1", "9,2", "6,6", "7,7", "5,3", "8,8"]]),
        ("Score", [["3,4", "4,1", "4,7"]]),
        ("Scores", [["3,4", "4,0", "2,25"]]),
        ("Average", [["3,5", "4,4", "4,1", "2,5", "4,2", "3,1"]]),
        ("Scores|Chance", [["3,4", "4,1"], ["0,4", "0,5"]]),
        ("Score|Reviews submitted", [["3,5", "4,5"], [2, 2]]),
    ],
)
def test_a_plain_decimal_comma_is_not(headers, columns):
    roster = read(text_file(headers, *columns))
    assert (roster.values, asked(roster)) == (tuple(float(cell.replace(",", ".")) for cell in columns[0]), [])


def test_stored_pairs_stay_decimals_and_a_mark_off_the_scale_is_refused():
    old = as_stored_formerly(read(text_file("Score", ["3, 4", "5, 5"])))
    assert (old.values, asked(old)) == ((3.4, 5.5), ["commas: score"])
    assert read(text_file("Score", ["3,5; 4,5", "4,5"])).values == (4, 4.5)
    with pytest.raises(RosterError, match=r"B3 .*from 1 to 5"):
        read(text_file("Scores (1-5)", ["4; 5", "4; 0"]))


FIRST = [4, 5, 1, 2]
SECOND = [0, 3, 2, 2]


@pytest.mark.parametrize(
    "file",
    [
        sheet("Reviewer 1 (1-5)|Reviewer 2 (1-5)", FIRST, SECOND),
        text_file("Reader A [1–5]|Reader B", FIRST, SECOND),
        sheet("R1|R2 (1 to 5)", FIRST, SECOND),
        sheet("Reviewer 1 (1 = poor, 5 = excellent)|Reviewer 2", FIRST, SECOND),
        sheet("Reviewer 1 (1-5)|Reviewer 2 (1-5)|Average score", FIRST, SECOND, [2, 4, 1.5, 2]),
        sheet("R1|R2", FIRST, SECOND, above=[["Scores are from 1 to 5"], []]),
        sheet("R1|R2", FIRST, SECOND, above=[["0 = not read"]]),
        sheet("R1|R2", FIRST, SECOND, above=[[None, "Scores (1-5)"]]),
        xlsx([["Name", "Scores (1-5)"], [None, "Abbot", "Quist"], *rows(FIRST, SECOND)]),
        xlsx([["Name", "Ratings, 1-5"], [None, "Reader 1", "Reader 2"], *rows(FIRST, SECOND)]),
        reviews("Score (1-5)", Abbot=FIRST, Quist=SECOND),
    ],
    ids=range(11),
)
def test_a_0_below_the_stated_scale_is_no_mark(file):
    roster = read(file)
    assert (roster.values, asked(roster)) == ((4, 4, 1.5, 2), ["zeros"])
    counted = read(file, answers={"zeros": "score"})
    assert (counted.values[0], asked(counted)) == (2, [])
    assert_survives(roster)


@pytest.mark.parametrize("headers", ["Reviewer 1 (0-5)|Reviewer 2 (0-5)", "R1 (1-5)|R2 (0-3)", "R1 /5|R2 /5"])
def test_a_0_on_the_scale_is_a_mark(headers):
    roster = read(sheet(headers, FIRST, SECOND))
    assert (roster.values[0], asked(roster)) == (2, [])


def test_stored_zeros_and_earlier_answers_about_them_hold():
    file = sheet("R1 (1-5)|R2 (1-5)", FIRST, SECOND)
    assert (as_stored_formerly(read(file)).values[0], asked(as_stored_formerly(read(file)))) == (2, ["zeros"])
    for answer, value in (("typed", 2), ("blank", 4)):
        old = as_stored_formerly(read(file, answers={"off the scale: r 2 1 5 0": answer}))
        assert (old.values[0], asked(old)) == (value, [])


@pytest.mark.parametrize("headers", ["Research (60%),Teaching (30%),Service (10%)", "Abbot,Quist,Vane"])
def test_one_slip_is_refused_and_does_not_drop_its_column(headers):
    rows = ["Ada,about 5,4,3", "Bo,5,2,2", "Cy,4,5,2", "Di,4,2,3", "Ed,3,5,4", "Flo,3,3,5"]
    with pytest.raises(RosterError, match=r'^B2 .* holds "about 5"'):
        read_roster("\n".join([f"Name,{headers}", *rows]).encode(), default_chance=0.5)

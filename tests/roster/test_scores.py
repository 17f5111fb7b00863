"""Scores and chances, in other words and layouts than the exports have."""

import pytest

from recruit_core import RosterError, read_roster
from recruit_core.roster.display import tally
from tests.roster.files import asked, csv, xlsx


def scored(headers, *rows, **choices):
    lines = (f"Person {chr(65 + k)}|{row}|0.5" for k, row in enumerate(rows))
    return read_roster(csv(f"Name|{headers}|Probability", *lines), **choices)


@pytest.mark.parametrize(
    ("header", "lower"),
    [
        ("Rating (1 is best)", True),
        ("Score (lower is better)", True),
        ("Score - low scores are better", True),
        ("Overall (5 = poor)", True),
        ("Rating [1 high, 5 low]", True),
        ("Score (best 1, worst 5)", True),
        ("Score (1-5; 1 = outstanding)", True),
        ("Score (1 = poor, 5 = excellent)", False),
        ("Score (5 = best)", False),
        ("Score (1-5, 5 best)", False),
        ("Rating (1=lowest)", False),
        ("Score (higher is better)", False),
        ("Score (10 = best)", False),
        ("Score (0 = worst)", False),
    ],
)
def test_a_header_gives_the_direction_of_the_scale(header, lower):
    roster = scored(header, 1, 2, 5)
    assert (roster.values, asked(roster)) == ((10, 8.75, 5) if lower else (1, 2, 5), [])


def test_labels_and_a_footnote_give_it_too_but_a_note_on_ranks_does_not():
    assert scored("Score", "1 - Outstanding", "2 - Good", "3 - Weak").values == (10, 7.5, 5)
    rows = [["Name", "Score", "Yield"], ["Ada", 1, 0.5], ["Bo", 3, 0.5], []]
    roster = read_roster(xlsx([*rows, ["Note: lower scores are better"]]))
    assert (roster.values, asked(roster)) == ((10, 5), ["scale: score"])
    assert read_roster(xlsx([*rows, ["Note: rank 1 is best"]])).values == (1, 3)
    assert scored("Score", 1, 3, answers={"scale: score": "lower"}).values == (10, 5)


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["4 (Strong)", "Weak (2)", "3: good", "5 = Excellent", "3.5 stars"], (4, 2, 3, 5, 3.5)),
        (["4/5", "3 out of 5", "9/10", "4,5/5"], (4, 3, 4.5, 4.5)),
        (["A-", "b+", "C"], (3.7, 3.3, 2)),
        (["Excellent", "very good", "Poor"], (5, 4, 1)),
        (["★★★★☆", "★★"], (4, 2)),
    ],
)
def test_a_score_may_be_written_in_many_ways(cells, values):
    assert scored("Rating", *cells).values == values


@pytest.mark.parametrize(
    ("cell", "words"),
    [("4-May", "date"), ("4/5/2027", "date"), ("B", "other scores are numbers"), ("3 or 4", "not a number")],
)
def test_a_score_in_doubt_is_refused_by_cell(cell, words):
    with pytest.raises(RosterError, match=f"B4 .*{words}"):
        scored("Score", 4, 3, cell)


@pytest.mark.parametrize(
    ("headers", "rows", "values"),
    [
        ("GPA|IELTS score|Committee average", ["3.9|7|4", "3.1|8|5"], (4, 5)),
        ("# Reviews|Number of ratings|Mean rating", ["3|3|4", "2|2|5"], (4, 5)),
        ("Reader 1|Reader 1 confidence|Reader 2|Reader 2 familiarity", ["4|1|5|2", "2|5|3|5"], (4.5, 2.5)),
        ("R1|R2|Average", ["4|5|4.5", "2|3|2.5"], (4.5, 2.5)),
        ("R1|R2|Score", ["4|5|9", "2|3|5"], (9, 5)),
        ("Rank|Score", ["1|9", "2|7", "3|6"], (9, 7, 6)),
        ("Score|Age|Publications|h-index", ["4|31|12|5", "5|29|3|2"], (4, 5)),
        ("GRE Quant|Panel score", ["160|4", "170|3"], (4, 3)),
    ],
)
def test_the_committees_score_is_found_without_a_question(headers, rows, values):
    roster = scored(headers, *rows)
    assert (roster.values, asked(roster)) == (values, [])


@pytest.mark.parametrize(
    ("headers", "rows", "values"),
    [
        ("Score|Interview score", ["4|1", "3|5"], (4, 3)),
        ("GRE score", ["320", "330"], (320, 330)),
        ("GPA|Dr. Okafor|Prof. Lindqvist", ["3.9|4|5", "3.2|2|"], (4.5, 2)),
        ("Score (Kim)|Score (Lee)", ["4|5", "2|3"], (4.5, 2.5)),
        ("Research rating|Teaching rating", ["4|5", "2|3"], (4.5, 2.5)),
        ("Rank|Score", ["1|5", "2|9", "3|1", "4|6"], (5, 9, 1, 6)),
    ],
)
def test_a_score_column_that_is_a_guess_is_asked_about(headers, rows, values):
    roster = scored(headers, *rows)
    assert (roster.values, asked(roster)) == (values, ["column: score"])


def test_a_value_far_off_an_unstated_scale_is_asked_about():
    cells = [9.1, 8.6, 82, 7.4, 6.5, 5.2]
    [question] = scored("Score", *cells).questions
    assert question.where == "B4"
    outcomes = [scored("Score", *cells, **option.keywords).values for option in question.options]
    assert outcomes == [tuple(cells), (9.1, 8.6, 7.4, 6.5, 5.2), (9.1, 8.6, 8.2, 7.4, 6.5, 5.2)]
    assert not scored("Score", 1, 2, 4, 8, 16, 32, 64).questions


def test_the_unscored_get_one_notice_but_an_offer_keeps_its_seat():
    roster = scored("Score|Status", "4|", "|", "TBD|", "n/a|Under review", "|Accepted", "|Offer sent", "|Withdrew")
    assert tally(roster) == "1 without an offer, 1 offer out, 1 accepted, 1 declined, 3 not yet scored"
    assert [notice for notice in roster.notices if "no score yet" in notice] == [
        "3 people have no score yet, and are left out: Person B, Person C, Person D."
    ]
    with pytest.raises(RosterError, match="Nobody in the roster has a score"):
        scored("Score", "", "")


@pytest.mark.parametrize(
    ("header", "cells", "chances", "questions"),
    [
        ("Chance", ["0.4-0.6", "20% to 40%", "about 70%", "1 in 4"], (0.5, 0.3, 0.7, 0.25), 0),
        ("Chance (%)", ["40-60", "70"], (0.5, 0.7), 0),
        ("How likely are they to accept an offer?", ["40%", "high"], (0.4, 0.75), 0),
        ("Chance of saying no", ["30%", "high"], (0.7, 0.25), 1),
        ("P(decline)", ["0.3", "0.1"], (0.7, 0.9), 1),
        ("Risk of going elsewhere", ["0.3", "0.1"], (0.7, 0.9), 1),
        ("Probability of not accepting", ["0.3", "0.1"], (0.7, 0.9), 1),
        ("Graduation probability", ["0.3", "0.1"], (0.3, 0.1), 1),
        ("Yield", ["1", "0"], (1, 0), 1),
    ],
)
def test_chances(header, cells, chances, questions):
    roster = read_roster(csv(f"Name|Score|{header}", *(f"P{k}|5|{cell}" for k, cell in enumerate(cells))))
    assert (roster.probabilities, len(roster.questions)) == (chances, questions)


def test_a_rate_for_each_area_stands_in_for_missing_chances():
    data = csv("Name,Score,Area", "Ada,9,Theory", "Bo,8,systems", "Cy,7,Vision")
    rates = {"theory": 0.2, "Systems": 0.6}
    assert read_roster(data, area_chances=rates, default_chance=0.4).probabilities == (0.2, 0.6, 0.4)
    with pytest.raises(RosterError, match=r'C4 .*"Vision".*--area-chance'):
        read_roster(data, area_chances=rates)

"""Members' rankings and grades of which the lowest is best are never turned upside down."""

import random

import pytest

from recruit_core.roster.answering import as_assumed
from recruit_core.roster.editing import with_edits
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.workbook import update_scenario
from tests.roster.committees import as_stored_formerly, assert_survives, places, read, reviews, rows, sheet, text_file
from tests.roster.files import asked, xlsx

ABBOT = [1, 3, 2, 4, 6, 5, 8, 7]
QUIST = [2, 1, 4, 3, 5, 7, 6, 8]
VANE = [1, 2, 3, 5, 4, 6, 7, 8]
MEMBERS = (ABBOT, QUIST, VANE)
SUMS = [sum(own) for own in zip(*MEMBERS, strict=True)]
MEANS = [round(total / 3, 2) for total in SUMS]
IN_ORDER = list(range(1, 9))
TOP_THREE = ([1, 2, 3, None, None, None], [2, 1, None, 3, None, None], [2, 3, None, None, 1, None])


@pytest.mark.parametrize(
    ("headers", "columns", "questions"),
    [
        *((f"Abbot rank|Quist rank|Vane rank|{total}", (*MEMBERS, SUMS), []) for total in ("Total", "Sum", "Score")),
        *(
            (f"Rank (Abbot)|Rank (Quist)|Rank (Vane)|{mean}", (*MEMBERS, MEANS), [])
            for mean in ("Average", "Mean rank")
        ),
        ("Rank 1|Rank 2|Rank 3|Rank sum", (*MEMBERS, SUMS), []),
        ("Abbot rank|Quist rank|Vane rank", MEMBERS, []),
        ("Rank (Abbot)|Rank (Quist)|Rank (Vane)", MEMBERS, []),
        ("Ranking by Abbot|Ranking by Quist|Ranking by Vane", MEMBERS, []),
        ("Reviewer 1 rank|Reviewer 2 rank|Reviewer 3 rank", MEMBERS, []),
        ("No.|Abbot rank|Quist rank|Vane rank|Papers", (IN_ORDER, *MEMBERS, [9, 4, 7, 1, 2, 8, 3, 5]), []),
        ("Abbot|Quist|Vane", MEMBERS, ["scale: abbot"]),
        ("Abbot|Quist|Vane", [[f"#{place}" for place in own] for own in MEMBERS], []),
        ("#|Abbot|Quist|Vane|Age", (IN_ORDER, *MEMBERS, [31, 35, 29, 40, 33, 31, 38, 30]), ["scale: abbot"]),
        ("Reviewer 1|Reviewer 2|Reviewer 3", MEMBERS, ["scale: reviewer 1"]),
        ("Reviewer 1|Reviewer 2|Reviewer 3|Total", (*MEMBERS, SUMS), ["scale: reviewer 1"]),
        ("Abbot|Quist|Vane|Total", (*MEMBERS, SUMS), ["scale: total"]),
        ("Abbot|Quist|Vane|Average score", (*MEMBERS, MEANS), ["scale: average score"]),
    ],
)
@pytest.mark.parametrize("write", [sheet, text_file])
def test_the_first_rank_is_best(write, headers, columns, questions):
    roster = read(write(headers, *columns))
    assert (places(roster), asked(roster), is_ranked(roster)) == (IN_ORDER, questions, True)
    assert (max(roster.values), min(roster.values)) == (10, 5)


@pytest.mark.parametrize(
    "quist",
    [
        [1, 2, 3, 4, 4, 6, 7, 8],
        [1, 2, 3, 4.5, 4.5, 6, 7, 8],
        [1, 2, 3, 4, 4, 5, 6, 7],
        [1, 2, "recused", 3, 4, 5, 6, 7],
        [1, 2, None, 3, 4, 5, 6, 7],
        [1, 2, "COI", 4, 5, 6, 7, 8],
    ],
)
def test_ties_and_a_recusal(quist):
    for file in (sheet("Abbot|Quist|Vane", ABBOT, quist, VANE), sheet("Abbot|Quist", IN_ORDER, quist)):
        assert (places(read(file)), asked(read(file))) == (IN_ORDER, ["scale: abbot"])


def test_a_sum_that_lacks_a_recused_members_rank_is_passed_over():
    quist = [2, 1, 4, 3, 5, 7, 6, "recused"]
    roster = read(sheet("Abbot rank|Quist rank|Vane rank|Total", ABBOT, quist, VANE, [*SUMS[:7], 15]))
    assert (places(roster), asked(roster)) == (IN_ORDER, [])


@pytest.mark.parametrize(
    "file",
    [
        sheet("Abbot rank|Quist rank|Vane rank", *TOP_THREE),
        sheet("Abbot|Quist|Vane", *TOP_THREE),
        sheet("Abbot rank|Quist rank|Vane rank|Total", *TOP_THREE, [5, 6, 3, 3, 1, 0]),
        sheet("Abbot rank|Quist rank|Vane rank", *([place or 0 for place in own] for own in TOP_THREE)),
        reviews("Rank", Abbot=TOP_THREE[0], Quist=TOP_THREE[1], Vane=TOP_THREE[2]),
    ],
    ids=["named", "surnames", "total", "zeros", "rows"],
)
def test_one_first_place_on_a_short_list_does_not_beat_three_good_ones(file):
    roster = read(file)
    assert (places(roster), "missing ranks" in asked(roster)) == ([1, 2, 4, 4, 3], True)
    assert places(read(file, answers={"missing ranks": "ignored"}))[4] == 1
    assert_survives(roster)


@pytest.mark.parametrize(("header", "questions"), [("Rank", []), ("My ranking", []), ("Score", ["scale: score"])])
def test_a_row_for_each_members_rank(header, questions):
    roster = read(reviews(header, Abbot=ABBOT, Quist=QUIST, Vane=VANE))
    assert (places(roster), asked(roster), is_ranked(roster)) == (IN_ORDER, questions, True)
    assert_survives(roster)


def test_a_header_that_spans_the_members():
    roster = read(xlsx([["Name", "Rank"], [None, "Abbot", "Quist", "Vane"], *rows(*MEMBERS)]))
    assert (places(roster), asked(roster)) == (IN_ORDER, [])


@pytest.mark.parametrize(
    ("file", "questions"),
    [
        (sheet("Abbot points|Quist points|Vane points", *MEMBERS), []),
        (sheet("Abbot|Quist|Vane|Borda total", *MEMBERS, SUMS), ["scale: abbot"]),
        (sheet("Abbot|Quist|Vane|Total points", *MEMBERS, SUMS), ["scale: total points"]),
        (sheet("Abbot|Quist|Vane", *MEMBERS, above=[["Borda count"]]), ["scale: abbot"]),
        (sheet("Abbot|Quist|Vane", *MEMBERS, above=[["8 = best"]]), ["scale: abbot"]),
        (sheet("Abbot|Quist|Vane", *([place - 1 for place in own] for own in MEMBERS)), ["column: score"]),
        (sheet("R1|R2|R3|Rank", *MEMBERS, IN_ORDER[::-1]), []),
    ],
)
def test_borda_points_run_the_other_way(file, questions):
    roster = read(file)
    assert (places(roster), asked(roster), is_ranked(roster)) == (IN_ORDER[::-1], questions, False)


def test_points_that_are_worked_out_from_ranks_are_not_turned():
    roster = read(sheet("Abbot rank|Quist rank|Vane rank|Points", *MEMBERS, [27 - total for total in SUMS]))
    assert (places(roster), asked(roster)) == (IN_ORDER, [])


@pytest.mark.parametrize(("headers", "first"), [("Reader 1|Reader 2", 1), ("Reader 1 (1-5)|Reader 2 (1-5)", 5)])
def test_five_people_with_numbers_from_1_to_5_are_asked_about(headers, first):
    roster = read(sheet(headers, [1, 2, 3, 4, 5], [1, 3, 2, 5, 4]))
    assert (places(roster)[0], len(roster.questions)) == (first, 1)


@pytest.mark.parametrize("top", [5, 10])
def test_marks_are_hardly_ever_taken_for_ranks(top):
    rng = random.Random(top)
    asking = 0
    for people in [*range(4, 14)] * 15:
        marks = [[rng.randint(1, top) for _ in range(people)] for _ in range(3)]
        asking += bool(read(text_file("R1|R2|R3", *marks)).questions)
    assert asking == 0


def test_a_sum_under_an_unknown_header_is_not_averaged_with_the_ranks():
    roster = read(sheet("Abbot|Quist|Combined", ABBOT, VANE, [a + v for a, v in zip(ABBOT, VANE, strict=True)]))
    assert (places(roster)[0], asked(roster)) == (1, ["column: score", "scale: abbot"])


@pytest.mark.parametrize("headers", ["Abbot|Quist|Vane|Papers", "Abbot|Quist|Vane|Total"])
def test_a_ranking_stays_the_right_way_up_when_its_first_are_removed(headers):
    roster = read(sheet(headers, *MEMBERS, SUMS))
    for held in (roster, as_assumed(roster)):
        edited = with_edits(held, {}, removed=[0, 1])
        assert (places(edited), is_ranked(edited)) == (IN_ORDER[:6], True)
        assert_survives(held)
    assert places(read(sheet("Abbot|Quist|Vane", *(own[:3] + own[4:] for own in MEMBERS)))) == IN_ORDER[:7]


def test_a_ranking_stays_the_right_way_up_in_an_update_that_no_longer_looks_like_one():
    scenario = Scenario.for_roster(read(sheet("Abbot|Quist|Vane", *MEMBERS)), 2)
    roster = update_scenario(scenario, sheet("Abbot|Quist|Vane", *(own[:5] for own in MEMBERS))).scenario.roster
    assert (places(roster), asked(roster)[-1]) == (IN_ORDER[:5], "scale: abbot")


def test_stored_ranks_beside_their_sum_keep_their_order():
    old = as_stored_formerly(read(sheet("Abbot|Quist|Vane|Rank total", *MEMBERS, SUMS)))
    assert (places(old), asked(old)) == (IN_ORDER[::-1], ["scale: abbot"])


def test_a_stored_total_keeps_its_order_and_is_asked_about():
    roster = read(sheet("Abbot rank|Quist rank|Vane rank|Total", *MEMBERS, SUMS))
    assert_survives(roster)
    old = as_stored_formerly(roster)
    assert (old.values, asked(old), is_ranked(old)) == (tuple(SUMS), ["scale: total"], False)


GRADES = ["1,0", "1,3", "1,7", "2,3", "3,0"]


@pytest.mark.parametrize(
    ("header", "cells", "asks"),
    [
        ("Overall grade (German scale)", [1.1, 1.3, 1.6, 2.2, 3.4], False),
        ("Grade (Austrian)", [1, 2, 3, 4, 5], False),
        ("Czech grade", [1, 1.5, 2, 3, 4], False),
        *((header, GRADES, True) for header in ("Note", "Gesamtnote", "Abschlussnote", "Notenschnitt", "Grade")),
        ("Overall grade", ["1,1", "1,6", "2,2", "2,9", "3,4"], True),
        ("Známka", [1, 1.5, 2, 3, 4], True),
        ("Grade", [1.0, 1.3, 1.7, 2.0, 2.7], True),
    ],
)
def test_a_german_grade_is_turned_round(header, cells, asks):
    roster = read(text_file(header, cells))
    assert (places(roster), any(key.startswith("scale") for key in asked(roster))) == ([1, 2, 3, 4, 5], asks)
    assert not is_ranked(roster)
    assert places(as_stored_formerly(roster)) == [5, 4, 3, 2, 1]
    assert_survives(roster)


@pytest.mark.parametrize(
    ("header", "cells", "asks"),
    [
        ("Grade (Swiss scale)", [4, 4.5, 5, 5.5, 6], False),
        ("Note", [4, 4.5, 5, 5.5, 6], True),
        ("Note", [9, 12, 14.5, 16, 18], False),
        ("Grade", [2.7, 3.0, 3.3, 3.7, 4.0], False),
        ("Score", ["1,5", "2,0", "3,5", "4,0", "4,5"], False),
        ("Score", [1.3, 1.7, 2.0, 2.3, 3.7], False),
    ],
)
def test_other_grades_are_not(header, cells, asks):
    roster = read(text_file(header, cells))
    assert (places(roster), bool(roster.questions)) == ([5, 4, 3, 2, 1], asks)


def test_a_title_may_say_that_the_grades_are_german():
    roster = read(sheet("Score", [1.1, 2, 3], above=[["On the German grading scale"]]))
    assert (places(roster), asked(roster)) == ([1, 2, 3], ["scale: score"])


def test_a_note_or_a_degrees_grade_does_not_displace_the_score():
    roster = read(text_file("Score|Note|Abschlussnote", [3, 4], ["call her", None], ["1,3", "2,0"]))
    assert (roster.values, asked(roster)) == ((3, 4), [])

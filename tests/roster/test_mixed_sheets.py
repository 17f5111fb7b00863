"""Sheets whose order shows only from two things together, such as ranks and areas, or a key and its column."""

import pytest

from tests.roster.committee import order, read
from tests.roster.files import asked, csv

BY_AREA = [(1, 2, 1), (2, 1, 2), (3, 3, 4), (4, 4, 3)]


@pytest.mark.parametrize(("header", "figure"), [("", ""), (",Total", ",{sum}"), (",Average", ",{mean:.2f}")])
def test_members_may_rank_each_area_by_itself(header, figure):
    rows = [
        f"{area} {place},{area},{','.join(map(str, ranks))}{figure.format(sum=sum(ranks), mean=sum(ranks) / 3)}"
        for area in ("Bio", "Geo")
        for place, ranks in enumerate(BY_AREA, 1)
    ]
    roster = read(csv(f"Name,Area,Moss,Kerr,Tan{header}", *rows))
    assert order(roster)[:4] == ["Bio 1", "Geo 1", "Bio 2", "Geo 2"]
    assert any("In each area" in question.text for question in roster.questions)


@pytest.mark.parametrize(
    ("key", "first", "is_asked"),
    [
        ("1 = offer now; 2 = alternate; 3 = do not pursue", "Ana", True),
        ("1 = yes; 2 = maybe; 3 = no", "Ana", True),
        ("1 = high priority; 2 = medium; 3 = low priority", "Ana", True),
        ("Key: 1 = must have; 2 = good; 3 = backup", "Ana", True),
        ("1 = gold; 2 = silver; 3 = bronze", "Ana", True),
        ("1 = no; 2 = maybe; 3 = yes", "Cy", False),
        ("Campus: 1 = north; 2 = south", "Cy", False),
    ],
)
def test_a_key_above_the_table_says_which_number_is_best(key, first, is_asked):
    roster = read(csv(f"{key},", "Name,Rating", "Ana,1", "Ben,2", "Cy,3", "Di,2"))
    assert (order(roster)[0], bool(roster.questions)) == (first, is_asked)


@pytest.mark.parametrize(
    ("header", "row"),
    [("Moss (1-5),Kerr (1-5),Tan (1-5),Average", "5,0,5,3.33"), ("Moss,Kerr,Tan,Total", "5,5,COI,10")],
)
def test_a_mark_that_was_not_given_sinks_nobody(header, row):
    totals = ["4", "3.67", "2.33"] if "Average" in header else ["12", "11", "7"]
    others = (f"{marks},{total}" for marks, total in zip(["Ben,4,4,4", "Cy,4,3,4", "Di,2,2,3"], totals, strict=True))
    roster = read(csv(f"Name,{header}", f"Ana,{row}", *others))
    assert order(roster) == ["Ana", "Ben", "Cy", "Di"]
    assert "column: score" in asked(roster)


def test_a_members_top_three_are_ranks():
    header = ",".join(f"Pick your top three [{name}]" for name in ("Cy Park", "Ana Ruiz", "Ben Cole", "Di Shah"))
    rows = ["Moss,3,1,2,", "Kerr,2,1,3,", "Iqbal,,1,2,3"]
    roster = read(csv(f"Timestamp,Your name,{header}", *(f"2027/01/01 10:00:00,{row}" for row in rows)))
    assert order(roster) == ["Ana Ruiz", "Ben Cole", "Cy Park", "Di Shah"]


def test_votes_against_are_no_score():
    roster = read(csv("Name,Yes,No,Abstain", "Ben,10,2,1", "Ana,12,0,1", "Cy,7,5,1"))
    assert (order(roster), asked(roster)) == (["Ana", "Ben", "Cy"], ["column: score"])

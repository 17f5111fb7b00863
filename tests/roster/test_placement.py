"""The one area in which each person would take a seat."""

import pytest

from recruit_core import read_roster
from recruit_core.roster.placement import placement


def placed(*cells, **choices):
    rows = [f'P{k},{9 - k / 2},0.5,"{cell}",' for k, cell in enumerate(["Theory", "Systems", "Security", *cells])]
    found = placement(read_roster("\n".join(["Name,Score,Probability,Area,Status", *rows]).encode(), **choices))
    return found.areas[3:], found.questions


def test_case_and_spacing_do_not_count():
    assert placed(" THEORY", "Machine  learning", "machine learning") == (
        ("Theory", *[placed("Machine  learning")[0][0]] * 2),
        (),
    )


@pytest.mark.parametrize(
    "cell", ["systems; Theory", "Systems/theory", "Systems, Theory", "Systems and Theory", "Systems | HCI"]
)
def test_two_areas_raise_a_question_and_the_first_is_assumed(cell):
    areas, (question,) = placed(cell)
    assert (areas, question.where, question.assumed.label) == (("Systems",), "D5", "Systems")
    assert question.text.startswith(f"P3 has more than one area: {cell}.")
    second, own = question.others
    assert placed(cell, **second.keywords) == ((second.label,), ())
    assert placed(cell, **own.keywords) == ((cell,), ())


@pytest.mark.parametrize("cell", ["Security and Privacy", "AI/ML", "Logic, Language and Games", "C++"])
def test_one_long_name_is_one_area(cell):
    assert placed(cell) == ((cell,), ())


def test_no_area_raises_one_question_for_everyone():
    areas, (question,) = placed("", "")
    assert (areas, question.samples) == ((None, None), ("P3", "P4"))
    assert [option.label for option in question.others] == ["Security", "Systems", "Theory"]
    assert placed("", "", **question.assumed.keywords) == ((None, None), ())
    assert placed("", "", answers={"no area": "theory"}) == (("Theory", "Theory"), ())


def test_nobody_asks_about_someone_who_is_out():
    roster = read_roster(b"Name,Score,Probability,Area,Status\nAda,9,.5,Theory,\nBen,8,.5,,Declined\nCy,7,.5,AI,")
    assert placement(roster).questions == ()

"""What is sent of a roster gives the same people, and holds nothing else."""

import json
from contextlib import suppress
from pathlib import Path

import pytest

from recruit_core import RecruitError, Reply, read_roster
from recruit_core.roster import Roster
from recruit_core.roster.editing import with_edits, with_replies
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.model import everyone, stored
from recruit_core.roster.placement import placement
from tests.roster.files import csv

DATA = Path(__file__).parents[1] / "data"


def sent(roster, *headers):
    """As it comes out of the store, and all that was stored as text."""
    text = json.dumps(stored(excerpt(roster, headers, "")))
    return Roster.from_dict(json.loads(text)), text.lower()


def test_every_sample_file_gives_the_same_people_under_every_answer_and_no_new_question():
    rosters = []
    for file in sorted([*DATA.glob("rosters/*"), *DATA.glob("exports/*")]):
        with suppress(RecruitError):
            rosters.append(first := read_roster(file, default_chance=0.4))
            options = (option for question in first.questions for option in question.options)
            rosters += (read_roster(file, default_chance=0.4, **option.keywords) for option in options)
    assert len(rosters) > 100
    for roster in rosters:
        less, _ = sent(roster)
        assert (everyone(less), placement(less).areas) == (everyone(roster), placement(roster).areas), roster.source
        assert {question.key for question in less.questions} <= {question.key for question in roster.questions}
        assert set(less.table.header) <= {header for own in roster.choices["columns"].values() for header in own}


def test_only_the_columns_in_use_and_the_ticked_ones_go():
    roster = read_roster(csv("Name,Email,Score,Notes,Chance", "Ada,ada@uni.example,9,spouse,40%", "Bo,,8,,50%"))
    less, text = sent(with_replies(roster, {"Bo": Reply.ACCEPTED}), "notes")
    assert less.table.header == ("Name", "Score", "Notes", "Chance", "Status")
    assert ("spouse" in text, "uni.example" in text, less.candidates[1].reply) == (True, False, Reply.ACCEPTED)
    with pytest.raises(RecruitError, match="There is no column"):
        sent(roster, "Remarks")


def test_nothing_goes_of_people_who_are_not_in_the_plan_not_even_in_an_answer():
    file = csv(
        "Name,Score,Chance,Status,Area,Entry term",
        "Ada,9,,,Logic,Fall 2027",
        "Bo,8,toss-up,maybe so,Optics,Fall 2027",
        "Removed,7,has Harvard offer,ill parent,Hidden; Logic,Fall 2027",
        "Earlier,7,50%,,Logic,Fall 2026",
    )
    answers = {"season": "2027", "area: hidden; logic": "Logic", "reply: Removed": "open"}
    roster = read_roster(
        file,
        answers=answers,
        chance_words={"has Harvard offer": 0.1, "toss-up": 0.55},
        area_chances={"Hidden; Logic": 0.2, "Logic": 0.3},
        status_words={"ill parent": "declined", "maybe so": "pending"},
    )
    less, text = sent(with_edits(roster, {}, removed=[2]))
    assert less.candidates == roster.candidates[:2]
    assert not [word for word in ("removed", "earlier", "parent", "hidden", "fall", "harvard") if word in text]


def test_reviewers_are_not_named():
    rows = [f"{name},Prof {judge},{score},50%" for name in ("Ada", "Bo") for judge, score in (("Lee", 9), ("Wu", 6))]
    less, text = sent(read_roster(csv("Name,Reviewed by,Score,Chance", *rows)))
    assert (less.values, less.questions, "prof" in text) == ((7.5, 7.5), (), False)


def test_a_guess_that_came_from_a_column_that_stays_behind_still_holds_and_is_still_open():
    roster = read_roster(csv("Name,Score,Rank,Chance", "Ada,1.2,1,40%", "Bo,2.5,2,50%", "Cy,3.1,3,50%", "Di,4,4,50%"))
    less, _ = sent(roster)
    assert (less.table.header, less.values[0]) == (("Name", "Score", "Chance"), 10)
    assert [question.key for question in less.questions] == ["scale: score"]


def test_a_column_that_the_people_rest_on_goes_too():
    rows = [f"P{number},8,50%,p{number}@uni.example,x" for number in range(8)]
    file = csv("Name,Score,Chance,Email,Notes", *rows, "Pia,6,50%,p0@uni.example,x")
    less, _ = sent(roster := read_roster(file, answers={"twice: pia": "one"}))
    assert (len(roster), less.candidates) == (8, roster.candidates)
    assert less.table.header == ("Name", "Score", "Chance", "Email")

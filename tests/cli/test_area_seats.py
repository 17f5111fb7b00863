"""`recruit plan --area-seats`."""

import pytest

from tests.cli.running import as_json, recruit, refusal
from tests.scenario.rosters import roster_with_areas

SEATS = ("--target", 3, "--area-seats", "theory=1", "--area-seats", "Systems = 2", "--area-penalty", 10)


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "roster.csv").write_bytes(roster_with_areas())
    return path


def test_the_areas_are_planned_shown_and_saved(file, tmp_path):
    printed = recruit("plan", file, *SEATS, "--export", saved := tmp_path / "plan.xlsx").stdout
    for words in ("Expected class", "One more seat", "Each area alone", "Next in line", "Dee has more than one area"):
        assert words in printed
    assert "Seats by area: Systems 2, Theory 1. Area penalty: 10." in printed
    report = as_json("plan", saved)
    assert report["methods"] == as_json("plan", file, *SEATS)["methods"]
    assert [(area["area"], area["seats"]) for area in report["methods"][0]["areas"]] == [("Systems", 2), ("Theory", 1)]
    assert list(report["one_more_seat"]) == ["Systems", "Theory"]
    assert as_json("plan", saved, "--area-seats", "")["methods"][0]["areas"] == []


def test_a_question_is_answered_by_its_flag(file):
    questions = as_json("plan", file, *SEATS)["questions"]
    assert questions[0]["others"][0]["flag"] == '--answer "area: systems; theory=Theory"'
    answers = ("--answer", "area: systems; theory=Theory", "--answer", "no area=(none)")
    assert as_json("plan", file, *SEATS, *answers)["questions"] == []


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (["Optics=1"], "Nobody is in an area called 'Optics'. The areas are: Systems and Theory."),
        (["Theory"], "such as Theory=8"),
        (["Theory=-1"], "whole number"),
        (["Theory=1", "theory=2"], "given twice"),
    ],
)
def test_bad_seats_are_refused(file, given, words):
    assert words in refusal("plan", file, *(part for text in given for part in ("--area-seats", text)))

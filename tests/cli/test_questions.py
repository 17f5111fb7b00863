"""Open questions, missing chances, guessed seats and a fresh download, on the command line."""

import json
import shlex

import pytest

from tests.cli.running import as_json, recruit, refusal

HEADER = "Name,Score,Chance,Cost,Effort,Outcomes,Stage"


def write(folder, name, *lines):
    (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return folder / name


def standing(*arguments):
    return [person["reply"] for person in as_json("check", *arguments)["candidates"]]


@pytest.fixture
def doubtful(tmp_path):
    return write(tmp_path, "roster.csv", HEADER, "Ada,9,40%,1,1,3,On ice", "Bo,8,50%,1,1,4,Offer sent", "Cy,,,,1,5,")


@pytest.mark.parametrize("command", ["check", "plan", "budget --budget 2", "screen --budget 2"])
def test_a_question_is_the_last_thing_printed_and_is_in_the_json(doubtful, command):
    last = recruit(*command.split(), doubtful).stdout.partition("1 OPEN QUESTION")[2]
    assert 'What does "On ice" mean in column G, "Stage"?' in last
    assert "Note:" not in last
    result = recruit(*command.split(), doubtful, "--format", "json")
    assert [question["samples"] for question in json.loads(result.stdout)["questions"]] == [["On ice"]]
    assert "OPEN QUESTION" in result.stderr


def test_each_flag_gives_its_reading_and_closes_the_question(doubtful):
    document = as_json("check", doubtful)
    assert document["counts"] == {"open": 1, "pending": 1, "accepted": 0, "declined": 0, "unscored": 1}
    assert recruit("plan", doubtful).stdout.startswith("CHECK FIRST")
    [question] = document["questions"]
    for option, reply in zip([question["assumed"], *question["others"]], document["counts"], strict=False):
        flag = shlex.split(option["flag"])
        assert standing(doubtful, *flag) == [reply, "pending"]
        assert "question" not in recruit("plan", doubtful, *flag).output.lower()


def test_missing_chances_name_their_flag_and_may_be_given_by_area(tmp_path):
    file = write(tmp_path, "roster.csv", "Name,Score,Area", "Ada,9,Theory", "Bo,8,Systems")
    assert "--default-chance" in refusal("plan", file)
    assert "C3" in refusal("plan", file, "--area-chance", "theory=0.25")
    people = as_json("check", file, "--area-chance", "theory=0.25", "--default-chance", 0.5)["candidates"]
    assert [person["probability"] for person in people] == [0.25, 0.5]


def test_seats_are_a_guess_until_they_are_set(doubtful, tmp_path):
    saved = tmp_path / "saved.xlsx"
    assert "(a guess; set them with --target)" in recruit("plan", doubtful, "--penalty", 30, "--export", saved).stdout
    assert as_json("plan", saved)["seats_guessed"]
    assert "guess" not in recruit("plan", saved, "--target", 1, "--export", saved).stdout
    assert not as_json("plan", saved)["seats_guessed"]


def test_an_update_keeps_the_season_and_asks_about_a_contradiction(tmp_path):
    header, saved, later = "Name,Score,Chance,Status", tmp_path / "saved.xlsx", tmp_path / "later.xlsx"
    first = write(tmp_path, "first.csv", header, "Ada,9,40%,Declined", "Bo,8,50%,Offer sent", "Cy,7,50%,", "Di,6,50%,")
    recruit("plan", first, "--target", 2, "--never", "Cy", "--export", saved)
    second = write(tmp_path, "second.csv", header, "Eli,8.5,50%,", "Cy,9.9,50%,", "Ada,9,40%,Signed", "Di,6,50%,")
    before = saved.read_bytes()

    document = as_json("plan", saved, "--update", second, "--export", later)
    assert (document["settings"]["target"], document["settings"]["never"]) == (2, ["Cy"])
    assert "New (1): Eli." in document["changes"]
    assert standing(later) == ["open", "open", "declined", "open", "pending"]
    assert saved.read_bytes() == before

    [question] = document["questions"]
    flag = shlex.split(question["others"][0]["flag"])
    assert standing(later, *flag)[2] == "accepted"
    text = recruit("plan", saved, "--update", second, *flag).stdout
    assert text.startswith("Updated: 3 without an offer, 1 offer out, 1 accepted, 0 declined.")
    assert "Add --export" in text


def test_an_update_from_the_wrong_file_is_refused(doubtful, tmp_path):
    assert "nobody in common" in refusal("plan", doubtful, "--update", write(tmp_path, "x.csv", "Name,Score", "Xi,1"))
    assert "gone.csv" in refusal("plan", doubtful, "--update", tmp_path / "gone.csv")

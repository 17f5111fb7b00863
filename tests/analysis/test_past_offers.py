"""A file of past offers is read with a roster's words and questions."""

import json
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from recruit_core import RosterError
from recruit_core.analysis import read_history
from recruit_core.analysis.history import read_past_season
from recruit_core.cli.plan import plan
from recruit_core.roster.samples import HISTORY_SAMPLE
from tests.roster.files import csv, sheets

UPDATES = Path(__file__).parents[1] / "data" / "updates"
ROSTER = UPDATES / "week1.csv"


def past(headers, *rows):
    return csv(f"Name|Score|{headers}", *(f"Person {k}|{9 - k / 10}|{row}" for k, row in enumerate(rows)))


def counted(history):
    return sum(history.accepted), len(history.accepted)


@pytest.mark.parametrize(
    ("name", "words"),
    [("with_denied", []), ("local_refusals", ["Other school", "No response"]), ("local_words", ["SIR No", "SIR Yes"])],
)
def test_the_samples_have_their_true_yield(name, words):
    file = UPDATES / f"history_{name}.csv"
    history = read_history(file)
    assert counted(history) == (89, 200)
    assert [question.samples for question in history.questions] == [(word,) for word in words]
    assert tuple(map(sum, read_past_season(file).counts)) == (200, 89)


def test_the_fictional_history_raises_no_question():
    assert read_history(HISTORY_SAMPLE).questions == ()


@pytest.mark.parametrize(
    ("headers", "rows", "meant", "asks"),
    [
        ("Outcome", ["Accepted", "Declined", "Rejected", "Not admitted", "Waitlisted"], (1, 2), 0),
        ("Status", ["Hired", "Turned us down", "Not selected", "Interviewed", "Offer rejected"], (1, 3), 0),
        ("Decision", ["Admit/Matric", "Admit/Decline", "Deny", "Waitlist/Decline", "Admit/Withdraw"], (1, 3), 0),
        ("Outcome", ["Enrolled", "Went elsewhere", "Cannot attend", "Accepted elsewhere"], (1, 4), 0),
        ("Decision|Response", ["Admit|Accepted", "Admit|Declined", "Deny|", "Waitlist|Withdrew"], (1, 2), 0),
        ("Decision|Enrolled", ["Admit|Yes", "Admit|No", "Deny|No", "Deny|"], (1, 2), 0),
        ("Admitted|Enrolled", ["1|1", "1|0", "0|0"], (1, 2), 0),
        ("Offered|Accepted", ["Yes|Yes", "Yes|No", "No|No"], (1, 2), 0),
        ("Offered|Outcome", ["x|Accepted", "x|Withdrew", "|Withdrew"], (1, 2), 0),
        ("Status|Accepted", ["Denied|No", "|Yes", "|No"], (1, 2), 0),
        ("Outcome", ["Accepted", "Rejected"], (1, 2), 1),
        ("Outcome", ["Accepted", "Declined", "Withdrawn"], (1, 3), 1),
        ("Outcome", ["Accepted", "Declined", "Withdrawn", "Denied"], (1, 2), 1),
        ("Outcome", ["Accepted", "Declined", "Pending"], (1, 2), 1),
        ("Outcome", ["Accepted", "Industry", "Ghosted", "Denied"], (1, 3), 2),
        ("Outcome", ["Zusage", "Absage"], (1, 2), 2),
        ("Status", ["Enrolled", "Admitted", "Denied"], (1, 2), 1),
        ("Status", ["Enrolled", "Accepted", "Denied"], (1, 2), 2),
        ("Decision|Response", ["Admit|Accepted", "Admit|", "Deny|"], (1, 2), 1),
        ("Decision|Enrolled", ["Accepted|Yes", "Accepted|No", "Rejected|No"], (1, 2), 1),
        ("Enrolled", ["x", "", ""], (1, 3), 1),
    ],
)
def test_only_offers_count_and_each_guess_is_a_question(headers, rows, meant, asks):
    history = read_history(past(headers, *rows))
    assert (counted(history), len(history.questions)) == (meant, asks)
    for question in history.questions:
        assert question.summary in history.notices
        answered = read_history(past(headers, *rows), **question.assumed.keywords)
        assert (counted(answered), question.key in [other.key for other in answered.questions]) == (meant, False)


def test_each_answer_gives_its_own_count():
    file = past("Outcome", "Accepted", "Declined", "Zebra")
    [question] = read_history(file).questions
    found = {option.label: counted(read_history(file, **option.keywords)) for option in question.options}
    assert found == {
        "Declined our offer": (1, 3),
        "Never had an offer": (1, 2),
        "Had an offer, and gave no answer": (1, 3),
        "Accepted our offer": (2, 3),
    }


def test_those_who_never_had_an_offer_are_counted_aloud_and_need_no_score():
    history = read_history(csv("Name,Score,Outcome", "A,4,Accepted", "B,3,Declined", "C,7..5,Denied", "D,,Denied"))
    assert (counted(history), history.notices[-1]) == ((1, 2), "People who never had an offer were left out: 2.")


def test_a_sheet_for_each_season():
    head = ["Name", "Score", "Outcome"]
    file = sheets(_2025=[head, ["A", 4, "Accepted"], ["B", 3, "Denied"]], _2026=[head, ["C", 2, "Declined"]])
    assert counted(read_history(file)) == (1, 2)


def test_a_scale_on_which_low_is_best_is_turned():
    file = csv("Rating (1 = best),Outcome", "1,Declined", "2,Accepted", "4,Accepted")
    assert read_history(file).traits.scores[0] == 10
    assert read_past_season(file).questions == ()


def test_ranks_serve_as_scores():
    assert read_history(csv("Rank,Outcome", "1,Declined", "2,Accepted", "3,Accepted")).traits.scores == (10, 7.5, 5)


def test_an_error_in_an_outcome_is_refused_by_its_cell():
    with pytest.raises(RosterError, match="C3"):
        read_history(past("Outcome", "Accepted", "#REF!"))


def test_the_command_prints_the_flags_that_answer_for_the_history():
    command = [str(ROSTER), "--target", "2", "--history", str(UPDATES / "history_local_refusals.csv")]
    printed = CliRunner().invoke(plan, command).output
    assert "89 of 200 offers accepted" in printed
    assert 'In the history: What does "Other school" mean' in printed
    flags = re.findall(r"(?:Never had an offer|Leave them out)  \[(.*)\]", printed)
    result = CliRunner().invoke(plan, [*command, *shlex.split(" ".join(flags)), "--format", "json"])
    assert json.loads(result.stdout)["notices"][-1] == "From the history: 89 of 131 offers accepted over 4 years."
    assert result.stderr == ""


def test_a_flag_for_a_history_needs_one():
    result = CliRunner().invoke(plan, [str(ROSTER), "--history-answer", "no answer=out"])
    assert (result.exit_code, "--history-answer needs --history FILE." in result.output) == (2, True)

"""Chances in words, and headers that speak of turning the offer down."""

import json
import shlex

import pytest
from click.testing import CliRunner

from recruit_core import Roster, RosterError, read_roster
from recruit_core.cli.check import check
from recruit_core.roster.answering import as_assumed
from recruit_core.roster.display import chance_meanings
from recruit_core.roster.excerpt import excerpt
from tests.roster.files import asked, csv
from tests.scenario.weekly import KEPT, start, update


def chances(*cells, header="Chance"):
    return csv(f'Name,Score,"{header}"', *(f'Person {k},{50 - k},"{cell}"' for k, cell in enumerate(cells)))


@pytest.mark.parametrize(
    ("cells", "meant"),
    [
        (["Very likely", "likely", "50/50", "Unlikely", "long shot"], (0.9, 0.75, 0.5, 0.25, 0.1)),
        (["Sure thing", "toss-up", "maybe", "No chance"], (0.95, 0.5, 0.5, 0.05)),
        (["Likely to accept", "Somewhat likely", "Not likely", "Highly unlikely"], (0.75, 0.6, 0.25, 0.1)),
        (["H", "M", "L"], (0.75, 0.5, 0.25)),
        (["good chance", "60/40", "a long shot"], (0.75, 0.6, 0.1)),
        (["high", "likely", "40%", "0.2"], (0.75, 0.75, 0.4, 0.2)),
        (["80", "35", "unlikely"], (0.8, 0.35, 0.25)),
        (["zebra", "likely", "?", "TBD"], (0.5, 0.75, 0.5, 0.5)),
    ],
)
def test_words_get_a_value_each_and_one_question(cells, meant):
    roster = read_roster(chances(*cells))
    [question] = roster.questions
    assert roster.probabilities == meant
    assert not any(read_roster(chances(*cells), **option.keywords).questions for option in question.options)
    assert (as_assumed(roster).probabilities, asked(as_assumed(roster))) == (meant, [])
    assert excerpt(roster, [], "").probabilities == meant


def test_the_usual_words_raise_no_question():
    roster = read_roster(chances("Very high", "high", "Medium", "low", "very low", "50-50", "0.3"))
    assert (roster.probabilities, asked(roster)) == ((0.9, 0.75, 0.5, 0.25, 0.1, 0.5, 0.3), [])


def test_an_unknown_word_is_named_with_its_cell_and_gets_the_usual_chance():
    roster = read_roster(chances("likely", "Zebra"), default_chance=0.3)
    [question] = roster.questions
    assert question.text.endswith('There is no usual figure for "Zebra". See C3.')
    assert question.assumed.label == "likely = 75%, Zebra = 30%"
    assert list(chance_meanings(roster).items())[:2] == [("likely", 0.75), ("zebra", 0.3)]


def test_a_word_that_is_given_a_value_leaves_the_question():
    roster = read_roster(chances("likely", "50/50"), chance_words={"50/50": 0.4})
    assert (roster.probabilities, roster.questions[0].samples) == ((0.75, 0.4), ("likely",))


@pytest.mark.parametrize("cells", [["4o%", "likely"], ["#N/A", "likely"], [f"remark {k}x" for k in "abcdefghijklm"]])
def test_slips_and_remarks_are_still_refused(cells):
    with pytest.raises(RosterError, match="C2"):
        read_roster(chances(*cells))


def test_the_printed_flags_answer_the_question(tmp_path):
    file = tmp_path / "roster.csv"
    file.write_bytes(chances("long shot", "50/50", "?"))
    [question] = read_roster(file).questions
    result = CliRunner().invoke(check, [str(file), "--format", "json", *shlex.split(question.assumed.flag)])
    assert json.loads(result.stdout)["questions"] == []


@pytest.mark.parametrize("kept", KEPT.values(), ids=KEPT)
def test_the_chairs_values_are_kept_and_only_a_new_word_is_asked_about(kept):
    scenario = kept(start(chances("likely", "long shot", "maybe"), chance_words={"likely": 0.6, "maybe": 0.4}))
    assert scenario.roster.probabilities == (0.6, 0.1, 0.4)
    roster = update(scenario, chances("likely", "maybe", "unlikely")).roster
    assert (roster.probabilities, roster.questions[0].samples) == ((0.6, 0.4, 0.25), ("unlikely",))


LOSING = (
    "Probability of rejecting offer; Chance they turn us down; Likelihood to reject our offer; P(says no); P(no); "
    "Risk of not accepting; Rejection probability; Probability (reject); Chance they will turn our offer down; "
    "Turndown risk; Probability they won't accept; Chance of accepting another offer; Likelihood of withdrawing; "
    "Estimated probability of rejection; How likely are they to reject?; Unlikely to accept; 1 - P(accept); "
    "Reject %; Prob. offer rejected (%); Likelihood of rejecting rather than accepting; p_reject"
)
ACCEPTING = (
    "Probability (1 = yes, 0 = no); Chance of accepting (yes/no); Chance (0 = reject, 1 = accept); "
    "Probability of accepting (vs reject); Chance of accepting despite other offers; Likelihood (0 = no chance)"
)


@pytest.mark.parametrize("header", LOSING.split("; "))
def test_a_chance_of_turning_us_down_is_turned_round(header):
    roster = read_roster(chances("20%", "60%", header=header))
    [question] = roster.questions
    assert (roster.probabilities, header in question.text) == ((0.8, 0.4), True)


@pytest.mark.parametrize("header", ACCEPTING.split("; "))
def test_a_mere_mention_of_a_refusal_turns_nothing(header):
    roster = read_roster(chances("20%", "60%", header=header))
    assert (roster.probabilities, asked(roster)) == ((0.2, 0.6), [])


def test_a_double_negative_is_asked_about():
    roster = read_roster(chances("20%", header="Probability of not rejecting"))
    assert (roster.probabilities, len(roster.questions)) == ((0.2,), 1)


@pytest.mark.parametrize(("header", "before"), [("Rejection probability", 0.2), ("Chance of declining", 0.8)])
def test_stored_work_keeps_its_chances_and_is_asked(header, before):
    stored = Roster.from_dict(read_roster(chances("20%", header=header)).to_dict() | {"format": 4})
    assert (stored.probabilities, len(stored.questions)) == ((before,), 1)

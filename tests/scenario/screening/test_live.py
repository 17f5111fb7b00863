from dataclasses import replace

import pytest

from recruit_core import InvalidInput, Reply
from recruit_core.reports.screening import tabulate_log, tabulate_prospects
from recruit_core.scenario import codec
from recruit_core.scenario.screening.log import record, undo
from recruit_core.screening import optimal
from recruit_core.wording.conversations import (
    describe_progress,
    explain_next_step,
    list_cautions,
    name_person,
    state_next_step,
)
from tests.scenario.screening.examples import ROSTER, live, scenario_of


def test_the_first_step():
    now = live(scenario_of())
    assert (state_next_step(now), list_cautions(now), tabulate_log(now)) == ("Sound out Ada first.", [], [])
    assert explain_next_step(now) == [
        "Expect them to name a figure of about 28, and perhaps as little as 10, for an effort of 1.",
        "No other conversation within your limit on effort is likely to save more.",
        "After the last conversation, expect the lowest figure to be about 10.",
    ]
    assert describe_progress(now) == "0 conversations so far, for an effort of 0. The limit is an effort budget of 2."


def test_the_next_step_must_beat_what_was_heard():
    now = live(scenario_of(heard=[("a", 10)]))
    assert state_next_step(now) == "Sound out Ben next."
    assert explain_next_step(now)[0] == (
        "There is a 50% chance of coming in below 10, the figure to beat. On average that saves 5, for an effort of 1."
    )
    assert describe_progress(now).endswith(
        "for an effort of 1. The limit is an effort budget of 2. Best so far: Ada at 10."
    )
    assert [list(row.values()) for row in tabulate_prospects(now)] == [
        ["Ben", 50, 0.5, 5, 1, True],
        ["Cy", 30, 0, 0, 1, True],
    ]


def test_an_order_that_looks_wrong_is_explained():
    now = live(scenario_of(ROSTER.replace("30: 1", "27: 1")))
    assert state_next_step(now) == "Sound out Ada first."
    assert explain_next_step(now)[1].startswith(
        "Cy would save more in one conversation, but this order does at least as well"
    )


@pytest.mark.parametrize(
    ("method", "label"), [("fixed-list", "List fixed in advance"), ("meta-min", "Narrow in on a target")]
)
def test_a_method_that_follows_a_list_says_so(method, label):
    assert explain_next_step(live(scenario_of(method=method)))[1:] == [
        f"This is the next name on the list that “{label}” drew up."
    ]


def test_a_place_is_named_by_its_area():
    now = live(scenario_of(heard=[("a", 10)], question="each-area", conversations=2))
    assert (
        explain_next_step(now)[0]
        == "There is no figure to beat in Y yet. Expect them to name a figure of about 30, for an effort of 1."
    )


@pytest.mark.parametrize(
    ("heard", "settings", "headline", "reasons"),
    [
        ([("b", 0)], {}, "Stop. Go with Ben, at 0.", ["By the outcomes on the roster, nobody left could do better."]),
        (
            [("c", 30), ("a", 12.5)],
            {"keep": 3},
            "Stop. Go with Ada and Cy, at a total of 42.5.",
            ["Nobody who could do better fits within an effort budget of 2.", "That leaves 1 place unfilled."],
        ),
        ([("a", None), ("b", None)], {}, "Stop. Nobody was found.", None),
        ([], {"budget": 0.5}, "Nobody can be sounded out within this limit.", None),
    ],
)
def test_when_to_stop_and_why(heard, settings, headline, reasons):
    now = live(scenario_of(heard=heard, **settings))
    assert state_next_step(now) == headline
    assert reasons is None or explain_next_step(now) == reasons
    assert "Best so far" not in describe_progress(now)


def test_the_log_shows_each_conversation_and_any_overspending():
    now = live(scenario_of(heard=[("c", 30), ("b", None), ("a", 10)]))
    assert [list(row.values()) for row in tabulate_log(now)] == [
        [1, "Cy", 30, "Passed over", 1, 1, "Y", "c"],
        [2, "Ben", None, "Not available", 1, 2, "X", "b"],
        [3, "Ada", 10, "Kept", 1, 3, "X", "a"],
    ]
    assert list_cautions(now) == ["These conversations are over the limit: 1.5 times it."]


def test_someone_who_has_since_declined_cost_effort_but_is_not_kept():
    now = live(scenario_of(heard=[("b", 0)]).with_statuses({"b": Reply.DECLINED}))
    assert (now.advice.kept, now.advice.effort_spent, state_next_step(now)) == ((), 1, "Sound out Ada next.")
    assert list_cautions(now) == ["Sounded out, but since declined or ruled out, and so not kept: Ben."]


def test_an_outcome_above_the_charge_raises_it():
    notices = list_cautions(live(scenario_of(heard=[("a", 250)], keep=2)))
    assert notices == ["An unfilled place now counts as 250, the highest outcome heard."]
    assert (
        list_cautions(live(scenario_of(heard=[("a", 250)])))
        == list_cautions(live(scenario_of(heard=[("a", 10)], keep=2)))
        == []
    )


def test_a_method_out_of_reach_gives_way(monkeypatch):
    monkeypatch.setattr(optimal, "optimum", lambda problem: None)
    now = live(scenario_of(method="optimal-adaptive"))
    assert now.method == "within-budget"
    assert list_cautions(now)[0].startswith("Following “Adapt as you go” instead of “Best possible plan”. 3 candidates")


def test_two_of_one_name_are_told_apart():
    now = live(scenario_of(ROSTER.replace("Ben", "Ada")))
    assert [name_person(now, person) for person in range(3)] == ["Ada (a)", "Ada (b)", "Cy"]


def test_strangers_in_the_log_are_ignored_and_undo_passes_over_them():
    log = (("a", 10.0), ("c", 30.0), ("zed", 1.0))
    scenario = codec.decode(codec.encode(scenario_of()) | {"screening": {"log": log}})
    assert list_cautions(live(scenario)) == ["Ignored in the log: 1 conversation with people not on this roster."]
    assert undo(scenario).screening == replace(scenario.screening, log=log[::2])
    assert undo(scenario_of()) == scenario_of()


@pytest.mark.parametrize(
    ("person", "outcome", "words"), [("zed", 1, "Nobody"), ("a", 1, "already has"), ("b", float("nan"), "finite")]
)
def test_a_bad_record_is_refused(person, outcome, words):
    with pytest.raises(InvalidInput, match=words):
        record(scenario_of(heard=[("a", 10)]), person, outcome)

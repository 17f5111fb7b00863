"""The calls that a new programmer would write either do what they say, or say what to write instead."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from recruit_core import (
    Candidate,
    InvalidInput,
    RecruitError,
    Reply,
    analysis,
    budget,
    read_roster,
    rounds,
    screening,
    solve,
)
from recruit_core.scenario import Scenario, ScreeningSettings, Settings, codec, make_plan
from recruit_core.scenario.workbook import export_report, export_workbook, open_scenario, update_scenario
from tests.roster.files import csv
from tests.scenario.rosters import rounds_of

FILE = csv(
    "ID,Name,Score,Probability,Area",
    "F01,Uma Rushwater,9,0.5,Theory",
    "F02,Ben Ode,8,0.5,Systems",
    "F03,Wei Chen,7,0.5,Theory",
    "F04,Wei Chen,6,0.5,Systems",
    "F05,Eli Voss,,,Systems",
)
ROSTER = read_roster(FILE)
SCENARIO = Scenario.for_roster(ROSTER, 2)
SEASON = SCENARIO.with_settings(rounds=3, fade=0.2)

TAKING_PEOPLE = {
    "must": lambda people: SCENARIO.with_settings(must=people).settings.must,
    "never": lambda people: SCENARIO.with_settings(never=people).settings.never,
    "Settings": lambda people: Scenario(ROSTER, Settings(must=people)).settings.must,
    "replace": lambda people: replace(SCENARIO, settings=Settings(never=people)).settings.never,
    "own_slate": lambda people: Scenario(ROSTER, own_slate=people).own_slate,
    "with_own_slate": lambda people: SCENARIO.with_own_slate(people).own_slate,
    "indices": lambda people: tuple(ROSTER.ids[index] for index in SCENARIO.indices(people)),
    "with_offers_sent": lambda people: tuple(dict(SEASON.with_offers_sent(people).settings.sent_in)),
}
TAKING_A_PERSON = {
    "with_statuses": lambda person: SCENARIO.with_statuses({person: "declined"}),
    "with_values": lambda person: ROSTER.with_values("score", {person: 1}),
    "sent_in": lambda person: SEASON.with_settings(sent_in={person: 1}),
    "log": lambda person: replace(SCENARIO, screening=ScreeningSettings(log={person: 3.0})),
}


@pytest.mark.parametrize("call", TAKING_PEOPLE.values(), ids=TAKING_PEOPLE)
def test_people_are_taken_by_id_or_by_name_and_alone_or_in_a_list(call):
    for people in (
        "F02",
        "Ben Ode",
        [" ben  ode"],
        {"f02"},
        ("F02", "Ben Ode"),
        ROSTER.candidates[1],
        pd.Series(["F02"]),
    ):
        assert call(people) == ("F02",)


@pytest.mark.parametrize("call", TAKING_A_PERSON.values(), ids=TAKING_A_PERSON)
def test_a_dictionary_by_name_is_the_same_as_one_by_id(call):
    assert call("Ben Ode") == call("F02") != call("F01")


@pytest.mark.parametrize("call", (TAKING_PEOPLE | TAKING_A_PERSON).values(), ids=TAKING_PEOPLE | TAKING_A_PERSON)
@pytest.mark.parametrize(
    ("person", "words"),
    [("Uma Rushwatter", "Did you mean 'Uma Rushwater'"), ("Wei Chen", "any of F03 and F04"), (1, r"roster\.ids\[1\]")],
)
def test_nobody_is_taken_on_a_guess(call, person, words):
    with pytest.raises(InvalidInput, match=words):
        call(person)


def test_someone_pinned_out_by_name_gets_no_offer():
    assert 0 in make_plan(SCENARIO).chosen.selected
    assert 0 not in make_plan(SCENARIO.with_settings(never=("Uma Rushwater",))).chosen.selected


def test_a_stranger_is_passed_over_with_a_caution_as_released():
    plan = make_plan(SCENARIO.with_settings(never=("Zed", "F99", "F01")))
    assert plan.chosen == make_plan(SCENARIO.with_settings(never="F01")).chosen
    assert "Pinned or ticked, but not in the roster, and so ignored: F99 and Zed." in plan.cautions
    assert SCENARIO.indices(["Zed", "F01"]) == {0}
    with pytest.raises(InvalidInput, match="Nobody in the roster"):
        SCENARIO.with_statuses({"Zed": "declined"})


def test_someone_without_a_score_can_be_pinned_ahead_of_time_or_sent_an_offer():
    assert SEASON.with_offers_sent("Eli Voss").settings.sent_in == (("F05", 1),)
    pinned = SCENARIO.with_settings(never="Eli Voss")
    assert (pinned.settings.never, pinned.problem()) == (("F05",), SCENARIO.problem())


def test_saved_pins_of_people_who_have_left_open_and_pin_nobody_else():
    saved = codec.encode(SCENARIO)
    saved["settings"] |= {"must": ["F09"], "never": ["Uma Rushwater"], "sent_in": [["F08", 1]]}
    stale = codec.decode(saved | {"own_slate": ["F07", "F02"]})
    for opened in (stale, open_scenario(export_workbook(stale))):
        assert (opened.problem(), make_plan(opened).slates["own"].selected) == (SCENARIO.problem(), (1,))
        assert opened.with_settings(must=[*opened.settings.must, "Ben Ode"]).settings.must == ("F09", "F02")


def test_a_reply_can_be_text():
    replied = SCENARIO.with_statuses({"F01": "Accepted", "F02": " pending", "F03": "open", "F04": ""})
    assert replied == SCENARIO.with_statuses({"F01": Reply.ACCEPTED, "F02": Reply.PENDING})
    assert replied.replied("accepted", "PENDING") == {0, 1}
    assert Candidate("a", "Ada", reply="declined").reply is Reply.DECLINED
    assert ROSTER.with_values("Status", {"F01": Reply.DECLINED}).candidates[0].reply is Reply.DECLINED


def test_settings_are_the_same_however_they_are_spelt():
    given = Settings(target=2.0, area_seats={"Theory": 1}, sent_in=[["F01", 1]], past_counts=[100, 40], must=None)
    held = Settings(target=2, area_seats=(("Theory", 1),), sent_in=(("F01", 1),), past_counts=(100, 40))
    assert (repr(given), hash(given)) == (repr(held), hash(held))
    assert dict(SCENARIO.with_settings(area_seats={"theory": 1}).problem().area_seats) == {"Theory": 1}


@pytest.mark.parametrize("move_on", [Scenario.with_next_round, lambda sent: sent.with_settings(current_round=2)])
@pytest.mark.parametrize("sent", [SEASON.with_offers_sent("F01"), SEASON.with_statuses({"F01": "pending"})])
def test_moving_on_fades_only_those_who_waited(sent, move_on):
    later = move_on(sent)
    assert later.problem().probabilities.tolist() == pytest.approx([0.5, 0.4, 0.4, 0.4])
    assert (later.settings.current_round, later.settings.round_sent, rounds_of(later)) == (2, False, {0: 1})


def test_marking_offers_as_sent_closes_the_round_and_keeps_the_replies():
    sent = SEASON.with_statuses({"F01": "accepted", "F03": "declined"}).with_offers_sent(["F01", "F02", "F03"])
    assert [person.reply.value for person in sent.roster.candidates] == ["accepted", "pending", "declined", "open"]
    assert sent.settings.round_sent
    assert not SCENARIO.with_offers_sent("F01").settings.round_sent


def test_the_readers_keywords_take_one_value_for_a_list_and_numbers_for_words():
    assert read_roster(FILE, skip_rows=2).ids[0] == "F02"
    numbered = csv("Name,2027,Probability,Status", "Ada,9,0.5,1")
    [ada] = read_roster(numbered, columns={"score": 2027}, status_words={1: Reply.ACCEPTED}).candidates
    assert (ada.value, ada.reply) == (9, Reply.ACCEPTED)
    assert open_scenario(FILE, needs="score").roster == ROSTER


def test_a_sweep_takes_a_seed_for_a_generator_and_one_number_for_a_list():
    problem = SCENARIO.problem()
    seeded, drawn = (analysis.robustness(problem, [0], rng, trials=5) for rng in (7, np.random.default_rng(7)))
    assert seeded.share_in.tolist() == drawn.share_in.tolist()
    assert analysis.slate_map(problem, targets=3, penalties=5).targets == (2, 3)


MISTAKES = {
    "is not a reply": lambda: SCENARIO.with_statuses({"F01": "maybe"}),
    "two different replies": lambda: SCENARIO.with_statuses({"F01": "accepted", "Uma Rushwater": "declined"}),
    "must be a dictionary": lambda: SCENARIO.with_statuses(["F01"]),
    "no setting called 'seats'": lambda: SCENARIO.with_settings(seats=3),
    "max_offers is '3'": lambda: SCENARIO.with_settings(max_offers="3"),
    "past_counts must be two numbers": lambda: SCENARIO.with_settings(past_counts=100),
    "Round 1 is the last": SCENARIO.with_next_round,
    "read_roster makes one": lambda: Scenario.for_roster("roster.csv"),
    "must be a Settings, not a dict": lambda: Scenario(ROSTER, {"target": 3}),
    "Choose one of: faculty, phd": lambda: Scenario.for_sample("postdoc"),
    "'target' is no keyword of read_roster": lambda: open_scenario(FILE, target=3),
    "rank_scores must be two numbers": lambda: read_roster(FILE, rank_scores=10),
    "A Scenario takes names": lambda: SCENARIO.problem().replace(must="F02"),
    "must be a Scenario, not a Roster": lambda: make_plan(ROSTER),
    "Scenario.for_roster makes one": lambda: update_scenario(ROSTER, FILE),
    "a plan has its .scenario": lambda: export_report(make_plan(SCENARIO)),
    "write the bytes": lambda: export_workbook(SCENARIO, "offers.xlsx"),
    "must be a Problem, not a Scenario": lambda: solve(SCENARIO),
    "must be a RoundsProblem": lambda: rounds.solve(SCENARIO.problem()),
    "read_history makes one": lambda: analysis.estimate_chances("history.csv", ROSTER),
    "must be a BudgetProblem": lambda: budget.solve(SCENARIO.problem()),
    "must be a ScreeningProblem": lambda: screening.compare(SCENARIO.problem()),
}


@pytest.mark.parametrize("words", MISTAKES)
def test_a_mistake_is_named(words):
    with pytest.raises(RecruitError, match=words):
        MISTAKES[words]()

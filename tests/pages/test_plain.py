"""Pages for a roster that lacks their columns, samples kept apart from real work, and what stays folded or kept."""

from unittest.mock import Mock

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.store import Database, SavedScenarios, default_file
from recruit_core.ui.methods import experiments
from recruit_core.ui.screening import results
from tests.pages.driving import click, go_to, labelled, ran, scenario, visit
from tests.pages.working import LIGHT, ROSTER, open_sample, said, send_file, upload, with_work_on
from tests.roster.files import csv

USE = "Use these figures"


def real(data=ROSTER):
    return as_new_plan(Scenario.for_roster(read_roster(data), 2))


def fill(app, **figures):
    for field, typed in figures.items():
        labelled(app.text_input, f"{field} for everyone").set_value(typed)
    return click(app, USE)


def costs(app):
    return [person.cost for person in scenario(app).roster.candidates]


@pytest.mark.parametrize("page", ["Budget", "Screening"])
@pytest.mark.parametrize(
    "data", [ROSTER, csv("Name,Score,Chance,Cost,Low,Likely,High", "Ada,9,40%,,,,", "Bo,8,50%,,,,")]
)
def test_without_its_figures_a_page_says_what_it_would_do_and_has_nothing_else(page, data):
    main = visit(page, real(data)).main
    assert main.header[0].value.endswith("?")
    assert [button.label for button in main.button] == [USE]
    assert not [*main.error, *main.warning, *main.slider, *main.selectbox, *main.number_input, *main.toggle]


@pytest.mark.slow
def test_costs_typed_on_the_page_outlast_an_undo_a_restart_and_an_update(desktop):
    app = fill(with_work_on("Budget"), Cost="lots")
    assert "Cost for everyone: You typed" in said(app)
    assert "If all accept, the offers cost 100,000" in said(fill(app, Cost="50k"))
    assert costs(click(app, "Undo entering 3 costs")) == [None] * 3
    assert costs(click(app, "Redo")) == costs(visit(LIGHT)) == [50_000] * 3
    click(send_file(app, ROSTER + b"\nDi,6,50%,", "newer.csv"), "Update the roster")
    assert costs(app) == [50_000] * 3 + [None]
    labelled(app.text_input, "Cost for the 1 without").set_value("60k")
    assert costs(click(app, USE)) == [50_000] * 3 + [60_000]


def test_guesses_start_the_screening_and_the_folded_methods_are_not_played(monkeypatch):
    played = Mock(wraps=results.plan_for)
    monkeypatch.setattr(results, "plan_for", played)
    app = fill(visit("Screening", real()), Low="1", Likely="2", High="4")
    assert (app.header[0].value.startswith("Sound out"), list(app.error), played.call_count) == (True, [], 0)
    app.session_state["screening-methods"] = True
    assert "A list fixed in advance expects" in said(ran(app))


def test_a_roster_with_outcomes_is_asked_only_for_the_effort():
    app = visit("Screening", real(csv("Name,Score,Chance,Outcomes", "Ada,9,40%,1: 0.5; 3: 0.5", "Bo,8,50%,2")))
    assert [box.label for box in app.main.text_input] == ["Effort for everyone"]
    assert click(app, USE).header[0].value.startswith("Sound out")


def test_a_real_roster_gets_no_fictional_history_and_no_samples_until_it_starts_anew():
    app = visit("Roster", real(), **{"roster-view": "Chances from past seasons"})
    assert not [*app.dataframe, *app.main.subheader, *app.main.button]
    assert "fictional" not in said(app) + str([button.label for button in app.button])
    app.session_state["roster-view"] = "Start a new roster"
    assert scenario(click(ran(app), "Faculty search (fictional)")).is_sample


def test_a_file_that_waits_is_not_shown_under_the_samples_name_nor_beside_its_plan():
    mending = send_file(visit("Roster"), csv("Name,Score,Chance", "Di,what,40%", "Ed,8,50%", "Flo,7,50%"), "bad.csv")
    assert "fictional" not in said(mending)
    waiting = send_file(visit("Budget"), csv("Name,Score", "Di,9", "Ed,8"))
    assert ("not in use yet" in said(waiting), list(waiting.dataframe)) == (True, [])


@pytest.mark.slow
def test_a_saved_sample_is_not_compared_with_a_real_roster(desktop):
    SavedScenarios(Database(default_file()), "desktop:").save("Trial", as_new_plan(Scenario.for_sample()))
    app = with_work_on("Scenarios")
    assert ("so this leaves out “Trial”" in said(app), list(app.dataframe)) == (True, [])
    assert open_sample(app).dataframe


@pytest.mark.slow
def test_an_experiment_and_its_settings_outlast_another_page_and_another_roster(monkeypatch):
    run = Mock(wraps=experiments.run_figure)
    monkeypatch.setattr(experiments, "run_figure", run)
    app = go_to(visit("Offers", real(), **{"methods-view": "Offers experiments"}), "Methods")
    app.number_input(key="figure-rosters").set_value(2)
    app.number_input(key="figure-seed").set_value(7)
    shown = "over 2 rosters for each point, in random draw 7"
    assert shown in said(click(app, "Run the experiment"))
    upload(go_to(app, "Roster"), csv("Name,Score,Chance", "Di,9,40%", "Ed,8,50%"), "other.csv")
    assert scenario(app).roster.names == ("Di", "Ed")
    assert shown in said(go_to(app, "Methods"))
    assert [box.value for box in app.number_input] == [2, 7]
    assert shown in said(ran(app.number_input(key="figure-seed").set_value(8)))
    assert run.call_count == 1

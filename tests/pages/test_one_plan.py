"""The Budget and Screening pages work on the Offers page's plan, and hand their results back to it."""

import pytest

from recruit_core import read_roster
from recruit_core.scenario import OWN, Scenario
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.ui import navigation
from tests.pages.driving import click, labelled, prose, ran, scenario, visit
from tests.pages.test_every_page import ROSTERS
from tests.scenario.screening.test_costs import AFTER, BEFORE, ROSTER, costs


@pytest.fixture(autouse=True)
def show_errors(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")


def new_plan(roster=ROSTER):
    return as_new_plan(Scenario.for_roster(read_roster(roster.encode()), 2))


def test_the_budgets_offers_go_to_the_offers_page(monkeypatch):
    monkeypatch.setattr(navigation, "go", (went := []).append)
    app = ran(
        labelled(visit("Budget", with_budget(new_plan(), limits_plan=False)).text_input, "Budget, exactly").set_value(
            "0.215M"
        )
    )
    assert "commit 215,000 of 215,000, with no chance of going over the 2 seats" in prose(app)
    handed = scenario(click(app, "Use on the Offers page"))
    assert (handed.method, handed.own_slate, went) == (OWN, ("a", "c"), ["Offers"])


def test_what_was_learnt_updates_the_cost_until_it_is_undone():
    app = visit("Screening", new_plan())
    assert "offer now: Ada and Ben" in prose(app)
    labelled(app.text_input, "What did you learn?").set_value("85.0005k")
    app = click(click(app, "Record"), "Update the roster's costs")
    assert costs(scenario(app)) == AFTER
    assert costs(scenario(click(app, "Undo Ada's cost"))) == BEFORE
    app = ran(labelled(app.selectbox, "Pool to sound out").set_value("score"))
    assert labelled(app.button, "Undo choosing whom to sound out")
    assert "7 or more: Ada, Ben and Cy" in prose(ran(labelled(app.number_input, "Least score").set_value(7.0)))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("roster", ["zeros", "all replied", "screening only", "markup"])
def test_a_new_plan_for_an_awkward_roster_gives_an_answer_or_a_plain_message(roster):
    for page in ("Budget", "Screening"):
        app = visit(page, new_plan(ROSTERS[roster]))
        assert app.header or app.error
        assert "![x]" not in prose(app)

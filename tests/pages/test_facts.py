"""Every page keeps its answer when the replies break a limit, and says which."""

import pytest

from recruit_core.scenario.model import with_budget, with_screening
from recruit_core.ui.what_if import VIEWS
from tests.pages.driving import LIMITS, labelled, prose, ran, settings_of, visit
from tests.scenario.rosters import scenario_with_everything

REPLIES = {"Ada": "Accepted", "Ben": "Accepted", "Cy": "Pending", "Dee": "Pending"}


@pytest.fixture(autouse=True)
def show_errors(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")


def warnings(app):
    return " ".join(warning.value for warning in app.warning).replace("\\", "")


def test_every_page_answers_and_names_the_broken_rule(downloads):
    scenario = scenario_with_everything(REPLIES, rounds=2, one_per_seat=True, must=("Hal",))
    scenario = with_screening(with_budget(scenario, amount=900, within_seats=True), pool="offers")
    apps = [visit(page, scenario) for page in ("Offers", "Budget", "Screening")]
    apps.append(visit("Scenarios", scenario, **{"compare-example": True}))
    apps += [visit("What if", scenario, **{"what-if-view": view}) for view in VIEWS]
    for app in apps:
        assert app.header
        assert not app.error
        assert "rule of one offer a seat is broken" in warnings(app)
        assert "leaves no room: Hal" in warnings(app)
    assert all(downloads[key].workbook for key in ("report", "export", "budget-export"))


@pytest.mark.parametrize("within_seats", [False, True])
def test_the_budget_page_answers_when_the_offers_cost_too_much(within_seats):
    app = visit("Budget", with_budget(scenario_with_everything(REPLIES), amount=300, within_seats=within_seats))
    assert not app.error
    assert "Your budget of 300 is broken" in warnings(app)
    assert "stay within the budget" not in prose(app)


def test_pinning_someone_both_ways_keeps_the_plan():
    app = visit("Offers", scenario_with_everything(must=("Cy",)), **settings_of(LIMITS))
    app = ran(labelled(app.multiselect, "Never make an offer to").set_value(["Cy"]))
    assert not app.error
    assert "Pinned both in and out" in warnings(app)

"""The Budget and Offers pages, when the budget is a limit of the plan."""

from recruit_core.scenario.model import OWN, with_budget
from tests.pages.driving import click, labelled, prose, ran, scenario, visit
from tests.scenario.test_budget_limit import ROSTER, limited


def labels(app):
    return [button.label for button in app.button]


def test_a_new_plan_takes_its_budget_with_no_handing_over():
    app = visit("Budget", limited(None))
    assert "Use on the Offers page" not in labels(app)
    assert scenario(click(app, "Set this budget")).budget.amount == 900
    app = ran(labelled(app.text_input, "Budget, exactly").set_value("700"))
    assert list(app.dataframe[0].value["Name"]) == ["Ada", "Ben"]
    assert scenario(app).method == "in-order"

    offers = visit("Offers", scenario(app), cache=app.session_state["cache"])
    assert "The budget stops the list just before Cy" in prose(offers)
    assert "Make 2 offers" in prose(offers)
    assert scenario(click(app, "Remove the budget")).budget.amount is None


def test_a_saved_plan_hands_over_until_the_limit_is_switched_on():
    saved = with_budget(limited(), limits_plan=False)
    app = visit("Budget", saved, **{"budget-advanced": True})
    assert "Use on the Offers page" in labels(app)
    app = ran(labelled(app.toggle, "Hold the whole plan to this budget").set_value(True))
    assert "Use on the Offers page" not in labels(app)
    assert scenario(app).method != OWN


def test_a_budget_can_be_removed_from_a_roster_that_has_lost_its_costs():
    app = visit("Budget", limited(roster=ROSTER.replace("Cost", "Notes")))
    assert scenario(click(app, "Remove the budget")).budget.amount is None

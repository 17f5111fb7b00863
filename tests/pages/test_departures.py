"""Taking a departure on the Offers page, and taking it back."""

from recruit_core.scenario.model import with_method
from tests.pages.driving import MARKUP, click, prose, ran, scenario, visit
from tests.scenario.offers.test_departures import search


def offered(app):
    return set(app.dataframe[0].value["Name"])


def test_one_click_and_a_reason_change_the_order_until_it_is_taken_back():
    app = visit("Offers", search(max_offers=2), departures=True)
    assert offered(app) == {"Ada", "Bo"}
    assert ":green-badge[Firm] Asking number 3 (Cy) before number 2 (Bo)" in prose(app)

    app.text_area[0].set_value("")
    assert "Give a reason" in click(app, "Change the order").error[0].value
    app.text_area[0].set_value(MARKUP)
    click(app, "Change the order")
    assert offered(app) == {"Ada", "Cy"}
    assert [departure.reason for departure in scenario(app).settings.departures] == [MARKUP]
    assert "You are asking number 3 (Cy) before number 2 (Bo)" in prose(app)
    assert MARKUP not in prose(app)

    assert offered(click(app, "Take it back")) == {"Ada", "Bo"}
    assert app.button(key="undo").label == "Undo changing the order"
    assert offered(ran(app.button(key="undo").click())) == {"Ada", "Cy"}


def test_another_method_gets_no_proposals():
    assert "change of order" not in prose(visit("Offers", with_method(search(max_offers=2), "best"), departures=True))

"""The What if page explains, and maps, the plan that is on the Offers page."""

import re

import pytest

from tests.pages.driving import prose, ran, visit
from tests.scenario.offers.test_line import finalists

MAP = {"what-if-view": "Other seats and penalties"}


def words_on(app):
    tables = [f"{list(table.value.columns)} {table.value.to_string()}" for table in app.dataframe]
    return " ".join([prose(app), *tables]).replace("\\", "")


def test_the_reason_follows_the_method_that_is_chosen():
    app = visit("What if", finalists())
    assert "Dee is out because the line falls after number 3 (Cy)." in words_on(app)
    assert "Dee would get an offer with one more seat" in words_on(app)
    assert list(app.dataframe[0].value["Plan"]) == ["In the committee's order", "With Dee"]
    assert not re.search("Utility|points", words_on(app))
    app.session_state["scenario"] = finalists("best")
    assert "To include Dee, the best plan would drop Ben." in words_on(ran(app))


@pytest.mark.parametrize(
    ("settings", "heading"), [({}, "Penalties, at your seats"), ({"max_risk": 0.1}, "Limits, at your seats")]
)
def test_the_map_keeps_the_order(settings, heading):
    words = words_on(visit("What if", finalists(**settings), **MAP))
    assert "Every slate on the map keeps the committee's order." in words
    assert heading in words
    assert not re.search("points|[Pp]roven|best slate", words)

"""The Offers page of a roster that has ranks and no scores."""

import re
from dataclasses import replace

import pytest
import streamlit as st

from tests.pages.driving import LIMITS, chart_data, labelled, open_settings, ran, scenario, visit
from tests.scenario.ranked import finalists, numbers

SEARCHES = {
    "rounds within a risk": lambda new: new.with_settings(rounds=2, max_risk=0.2).with_offers_sent(numbers(1)),
    "best by area": lambda new: replace(new, method="best").with_settings(area_seats={"A": 1, "B": 1}, loss="L1"),
    "own slate": lambda new: new.with_settings(penalty=6.0).with_own_slate(numbers(1, 4)),
}


@pytest.mark.slow
@pytest.mark.parametrize("search", SEARCHES)
def test_nothing_speaks_of_points_with_every_fold_open(search, monkeypatch):
    expander = st.expander
    monkeypatch.setattr(st, "expander", lambda label, _=False, **options: expander(label, True, **options))
    app = visit("Offers", SEARCHES[search](finalists(Area=["A", "B"] * 3 + ["A"])))
    sent = "\n".join(str(getattr(element, "proto", "")) for element in app.main)
    assert "Compared with the best" in sent
    # A table is sent with a format for this column even if it has no such column.
    assert re.findall(r'(?i).{0,60}points(?! behind the best\\": \{)', sent) == []
    assert not {"Score", "Utility"} & {column for table in app.dataframe for column in table.value}
    (bars, *_) = (data for data in chart_data(app) if "utility" in data)
    assert 1 in bars["utility"].tolist()


def test_a_penalty_is_shown_and_set_in_top_candidates():
    app = open_settings(visit("Offers", finalists().with_settings(loss="L1")), LIMITS)
    slider = labelled(app.slider, "Penalty per extra person")
    assert (slider.value, slider.max) == (2, 8)
    app = open_settings(ran(slider.set_value(0.7)), LIMITS)
    app = ran(labelled(app.number_input, "Penalty per empty seat, in top candidates").set_value(1.5))
    assert (scenario(app).settings.penalty, scenario(app).settings.under_penalty) == (7, 15)

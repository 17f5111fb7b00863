"""The pages beside Offers and Season, for a plan by date in each state: they work, and never say "round"."""

import pytest

from recruit_core import clock
from recruit_core.ui.what_if import VIEWS
from tests.pages.driving import prose, visit
from tests.scenario.offers.season.by_date import ROUND, STATES, WITHOUT_DATES

PLACES = [
    *(("What if", {"what-if-view": view}) for view in VIEWS),
    ("Budget", {}),
    ("Screening", {}),
    ("Scenarios", {}),
    ("Roster", {}),
    ("Roster", {"roster-view": "Your record"}),
]


def words_on(app):
    """The prose, the tables, and the labels, choices and tips of the page's controls."""
    page = app.main
    tables = [f"{table.value.to_csv()} {table.proto.columns}" for table in page.dataframe]
    kinds = (page.button, page.toggle, page.checkbox, page.radio, page.selectbox, page.slider, page.number_input)
    controls = [f"{one.label} {one.help} {getattr(one, 'options', '')}" for kind in kinds for one in kind]
    return "\n".join([prose(page), *tables, *controls]).replace("\\", "")


def open_on_its_day(monkeypatch, page, scenario, **state):
    if scenario.settings.today:
        monkeypatch.setenv(clock.VARIABLE, scenario.settings.today.isoformat())
    app = visit(page, scenario, **state)
    assert [error.value for error in app.error] == []
    return app


@pytest.mark.slow
@pytest.mark.parametrize("state", STATES)
def test_no_page_speaks_of_rounds(state, monkeypatch):
    scenario = STATES[state]()
    for page, view in PLACES:
        assert ROUND.findall(words_on(open_on_its_day(monkeypatch, page, scenario, **view))) == [], (page, view)


@pytest.mark.slow
@pytest.mark.parametrize("state", WITHOUT_DATES)
def test_every_page_takes_an_acceptance_that_may_not_arrive(state, monkeypatch):
    for page, view in PLACES:
        open_on_its_day(monkeypatch, page, WITHOUT_DATES[state](), **view)


def test_the_timings_are_dates_that_the_chair_can_change(monkeypatch):
    app = open_on_its_day(
        monkeypatch, "What if", STATES["first day"](), **{"what-if-view": "More time, faster replies"}
    )
    assert "Closing on 29 March would add" in words_on(app)
    assert "Giving 7 days to reply would add" in words_on(app)
    assert ROUND.findall(words_on(app)) == []

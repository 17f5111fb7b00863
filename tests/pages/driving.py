"""Running a page without a browser."""

from streamlit.dataframe_util import convert_arrow_bytes_to_pandas_df
from streamlit.testing.v1 import AppTest

from recruit_core.locations import APP_ROOT
from recruit_core.ui.navigation import PAGES
from recruit_core.wording.search import CLOSES

MARKUP = "![x](http://127.0.0.1/x.png) **b**"
ASSUMPTIONS = "What hurts, and good and bad years"
LIMITS = "Pins, limits and exact numbers"


def visit(page, scenario=None, **state):
    app = AppTest.from_file(str(APP_ROOT / PAGES[page][0]), default_timeout=120)
    for key, value in (state | ({"scenario": scenario} if scenario else {})).items():
        app.session_state[key] = value
    return ran(app)


def go_to(app, page):
    """In the same tab, which must have been opened on the Offers page."""
    return ran(app.switch_page(PAGES[page][0]))


def ran(widget):
    app = widget.run()
    assert not app.exception, app.exception[0].message
    return app


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def prose(app):
    kinds = (app.markdown, app.caption, app.header, app.subheader, app.warning, app.error, app.info)
    return " ".join(element.value for kind in kinds for element in kind)


def click(app, label):
    return ran(labelled(app.button, label).click())


def is_asking(app):
    """Whether the page shows the questions about a new search."""
    return any(button.label == "Show the plan" for button in app.button)


def answer_search(app, seats=1, kind="One batch", going_over="A few more", about=None, closes=None):
    """Fill in the questions about a new search, each choice by its first words, and send them. None leaves one open."""
    app.number_input(key="search-seats").set_value(seats)
    for key, words in (("search-kind", kind), ("search-going-over", going_over)):
        if words:
            choices = app.radio(key=key)
            choices.set_value(next(option for option in choices.options if option.startswith(words)))
    if closes:
        labelled(app.date_input, CLOSES).set_value(closes)
    if about:
        app.pills(key="search-about").set_value(about)
    return click(app, "Show the plan")


def scenario(app):
    return app.session_state["scenario"]


def unfold(app, key):
    app.session_state[key] = True
    return ran(app)


def settings_of(view):
    """The session state in which the Offers page shows this view of its folded settings."""
    return {"more-settings": True, "settings-view": view}


def open_settings(app, view):
    app.session_state["settings-view"] = view
    return unfold(app, "more-settings")


def chart_data(app):
    charts = app.get("vega_lite_chart")
    return [convert_arrow_bytes_to_pandas_df(chart.proto.data.data) for chart in charts if chart.proto.data.data]


def drawn(app):
    return "".join(table.to_csv() for table in chart_data(app))

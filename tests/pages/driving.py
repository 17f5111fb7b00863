"""Running a page without a browser."""

from streamlit.testing.v1 import AppTest

from recruit_core.locations import APP_ROOT
from recruit_core.ui.navigation import PAGES

MARKUP = "![x](http://127.0.0.1/x.png) **b**"


def visit(page, scenario=None, **state):
    app = AppTest.from_file(str(APP_ROOT / PAGES[page][0]), default_timeout=120)
    for key, value in (state | ({"scenario": scenario} if scenario else {})).items():
        app.session_state[key] = value
    return ran(app)


def ran(widget):
    app = widget.run()
    assert not app.exception
    return app


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def prose(app):
    kinds = (app.markdown, app.caption, app.header, app.subheader, app.warning, app.error, app.info)
    return " ".join(element.value for kind in kinds for element in kind)


def click(app, label):
    return ran(labelled(app.button, label).click())


def scenario(app):
    return app.session_state["scenario"]

"""A chair at work on a small roster, for the tests of what is kept, undone and sent."""

from unittest.mock import patch

from streamlit.testing.v1 import AppTest

from recruit_core.locations import APP_ROOT
from recruit_core.store import Database, default_file
from recruit_core.ui.roster import incoming
from tests.pages.driving import (
    LIMITS,
    answer_search,
    go_to,
    is_asking,
    labelled,
    open_settings,
    prose,
    ran,
    scenario,
    visit,
)
from tests.roster.files import csv
from tests.store.examples import everything_in

ROSTER = csv("Name,Score,Chance,Status", "Ada Secret,9,40%,Pending", "Bo,8,50%,Pending", "Cy,7,50%,")
OTHER = csv("Name,Score,Chance", "Di,9,40%", "Ed,8,50%")
LIGHT = "Methods"


def send_file(app, data=ROSTER, name="search.csv"):
    """Upload a file, and answer nothing."""
    return ran(app.sidebar.file_uploader[0].set_value((name, data, "text/csv")))


def upload(app, data=ROSTER, name="search.csv"):
    """Upload a file. If it starts a new search and the page asks about that, answer: one seat, in one batch."""
    return answer_search(app) if is_asking(send_file(app, data, name)) else app


def with_work_on(page):
    """A page that does not ask about a new search, with one open that has been answered."""
    asked = upload(visit("Offers"))
    return visit(page, scenario(asked), work=asked.session_state["work"], tab=asked.session_state["tab"])


def open_sample(app, key="faculty"):
    """With the Roster page's buttons, drawn in the sidebar so that the tab can stay on its page."""
    with patch.object(incoming, "sample_picker", lambda: incoming.offer_samples("sample")):
        return ran(ran(app).button(key=f"sample-{key}").click())


def pin(app, label, *people):
    return ran(labelled(open_settings(app, LIMITS).multiselect, label).set_value(list(people)))


def reply(app, name, word):
    """On the Season page, where the tab then stays."""
    if app.title[0].value != "Season":
        go_to(app, "Season")
    return ran(labelled(app.segmented_control, f"Reply of {name}").set_value(word))


def said(app):
    return prose(app).replace("\\", "").replace("\u2060", "")


def stored():
    return everything_in(Database(default_file())) if default_file().exists() else ""


def follow(token=None, script="app.py", **secrets):
    app = AppTest.from_file(str(APP_ROOT / script), default_timeout=120)
    app.secrets.update(secrets)
    if token:
        app.query_params["share"] = token
    return ran(app)

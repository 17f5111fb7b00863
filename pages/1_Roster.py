"""Roster: was my file read correctly?"""

from recruit_core.ui import folds
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.roster import draft, editor, layout, meanings, overview, past_seasons, record, starting

VIEWS = {
    "As it was read": overview.as_understood,
    "Edit": editor.show,
    "Your record": record.show,
    "Columns": layout.columns,
    "Words and ranks": meanings.show,
    "Chances from past seasons": past_seasons.show,
    "Start a new roster": lambda roster: starting.show(),
}
MENDING = ["Edit", "Columns", "Words and ranks", "Start a new roster"]

frame("Roster", failures=False, asks=True)
roster = overview.verdict()
if roster is None:
    layout.place()
    starting.show()
else:
    view = folds.choose_view(MENDING, "mending-view") if draft.waiting() else folds.choose_view(VIEWS, "roster-view")
    if view == "Columns":
        layout.place()
    with guard():
        VIEWS[view](roster)

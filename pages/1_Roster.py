"""Roster: was my file read correctly?"""

from recruit_core.ui import folds
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.roster import draft, editor, incoming, overview, past_seasons, reading, record, reviewers

VIEWS = {
    "As it was read": overview.as_understood,
    "Edit": editor.show,
    reviewers.VIEW: reviewers.show,
    "Your record": record.show,
    "Columns": reading.columns,
    "Words and ranks": reading.meanings,
    "Chances from past seasons": past_seasons.show,
    "Start a new roster": lambda roster: incoming.start_from_nothing(),
}
MENDING = ["Edit", "Columns", "Words and ranks", "Start a new roster"]

frame("Roster", failures=False, asks=True, advises=False)
roster = overview.verdict()
if roster is None:
    reading.place()
    incoming.start_from_nothing()
else:
    if draft.waiting():
        view = folds.choose_view(MENDING, "mending-view")
    else:
        views = [name for name in VIEWS if name != reviewers.VIEW or reviewers.has_any(roster)]
        view = folds.choose_view(views, reviewers.VIEW_KEY)
    if view == "Columns":
        reading.place()
    with guard():
        VIEWS[view](roster)

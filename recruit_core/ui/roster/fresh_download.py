"""A new file that shares people with the open roster: update, or replace?"""

import streamlit as st

from recruit_core.phrases import listed
from recruit_core.roster.display import tally
from recruit_core.ui import inbox, text
from recruit_core.ui.roster import draft, incoming, record
from recruit_core.wording.record import list_updates


def ask() -> None:
    """Show what an update would change, in place of the page, until the user has chosen."""
    if not (upload := draft.last_upload()) or not (update := upload.proposal):
        return
    name = upload.file.name or "The new file"
    if upload.lacks:
        text.answer(
            f"{name} lacks some of your work. Add its changes to the open plan?",
            f"It does not have {listed(upload.lacks)}.",
        )
        take = "Add its changes"
        instead = "Open it as it is, without that work"
    else:
        text.answer(
            f"{name} has people who are in your roster. Update it?",
            "It takes the new people and figures, and keeps your replies, pins, typed cells, settings and answers.",
        )
        take = "Update the roster"
        instead = "Replace it, and drop the replies"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(take, type="primary", icon=":material/sync:", on_click=inbox.later(incoming.settle, True))
        tip = "The open plan stays under Recent work, on the Scenarios page."
        st.button(instead, help=tip, on_click=inbox.later(incoming.settle, False))
        st.button("Cancel", type="tertiary", on_click=inbox.later(draft.forget))
    st.subheader("What that will change", anchor=False)
    text.sentence(f"Before: {tally(upload.before.roster)}.\nAfter: {tally(update.scenario.roster)}.")
    st.markdown("\n".join(f"- {text.escape(' '.join(line.split()))}" for line in update.changes))
    if changes := list_updates(update.scenario.roster)[0].changes:
        record.table_of(changes)
        st.caption("You can see this list again on the Roster page, under Your record.")
    st.stop()

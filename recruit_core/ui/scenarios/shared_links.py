"""The links that a visitor has made, and revoking them."""

import streamlit as st

from recruit_core.phrases import count
from recruit_core.store import Link
from recruit_core.ui import text
from recruit_core.ui.dates import day, day_and_time
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.sharing import forget_link


def show() -> None:
    """One row for each link that still works."""
    st.subheader("Your links", anchor=False)
    with storage.refusals():
        links = storage.my_links().all()
        st.caption(
            "Revoking a link deletes its copy of the plan. It cannot take back what someone has already seen."
            if links
            else "No link of yours is open. Make one with Share, at the top of this page."
        )
        for link in links:
            _row(link)


def _row(link: Link) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        name = "Without names" if link.without_names else link.name.strip() or "With names"
        st.markdown(
            f"**{text.escape(name)}** · link ending in {link.ending}  \n"
            f":small[{count(link.candidates, 'candidate')} · made {day_and_time(link.made_at)} · "
            f"expires {day(link.expires_at)}]"
        )
        revoking = st.button("Revoke", key=f"revoke-{link.id}", icon=":material/link_off:")
    if revoking:
        storage.my_links().revoke(link.id)
        forget_link(link.ending)
        st.rerun()

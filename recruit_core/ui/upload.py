"""Opening a roster, a saved workbook or a sample from the sidebar."""

import io

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.roster.formats import open_file
from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.ui import inbox, navigation, state, text
from recruit_core.ui.roster import draft, incoming


def accept(name: str, data: bytes) -> None:
    """Open a file. If that fails, the current scenario stays as it is."""
    source = io.BytesIO(data)
    source.name = name
    try:
        incoming.receive(open_file(source))
    except RecruitError as error:
        draft.forget()
        draft.hold(draft.Draft(name, error, purpose=draft.Purpose.FILE))


def uploader() -> None:
    """The drop zone. It takes any file, since the type is judged by content and not by name."""

    key = state.input_key("upload")

    def received() -> None:
        if file := st.session_state.get(key):
            accept(file.name, file.getvalue())

    st.file_uploader(
        "Your roster, or a working copy",
        key=key,
        on_change=inbox.later(received),
        help="An Excel or CSV file with a name and a score for each candidate. A newer download can update it.",
    )


def show_failure() -> None:
    """Say why the latest file or edit is not in use, until it is mended, replaced or dismissed."""
    if draft.lacking_chances():
        text.warning("The new file is not in use yet; this is the earlier roster.")
        navigation.link("Offers", "Answer its questions on the Offers page")
    elif waiting := draft.waiting():
        text.error(
            f"{waiting.name or 'The new roster'} is not in use yet; this is the earlier roster.\n{waiting.error}"
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            navigation.link("Roster", "Mend it on the Roster page")
            st.button("Dismiss", type="tertiary", on_click=inbox.later(draft.forget))


def sample_picker() -> None:
    """A button for each sample, behind one that says what will happen."""
    with st.expander("Try a sample", type="compact"):
        if not state.current().is_sample:
            st.caption("A sample takes the open roster's place. Undo brings that back.")
        for key, sample in SAMPLES.items():
            st.button(sample.label, key=f"sample-{key}", width="stretch", on_click=inbox.later(_open_sample, key))


def _open_sample(key: str) -> None:
    draft.forget()
    sample = as_new_plan(Scenario.for_sample(key))
    state.start(sample, state.OpenWork(sample=sample))
    state.clear_inputs()

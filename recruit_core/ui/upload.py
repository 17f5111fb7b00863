"""Opening a roster, a saved workbook or a sample from the sidebar."""

import io
from dataclasses import dataclass

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario import Scenario
from recruit_core.ui import navigation, state, text


@dataclass(frozen=True)
class Upload:
    """The file that was last uploaded, kept so that it can be read again with other choices."""

    name: str
    data: bytes
    error: RecruitError | None = None


def last_upload() -> Upload | None:
    """The visitor's latest file, with the reason if it could not be opened."""
    upload: Upload | None = st.session_state.get("last_upload")
    return upload


def accept(name: str, data: bytes) -> None:
    """Open a file. If that fails, the current scenario stays as it is."""
    from recruit_core.scenario.workbook import open_scenario

    source = io.BytesIO(data)
    source.name = name
    try:
        state.update(open_scenario(source, base=state.current()))
    except RecruitError as error:
        st.session_state["last_upload"] = Upload(name, data, error.with_traceback(None))
    else:
        st.session_state["last_upload"] = Upload(name, data)


def forget() -> None:
    """Drop the latest file, and the message about it."""
    st.session_state.pop("last_upload", None)


def uploader(key: str = "upload") -> None:
    """The drop zone. It takes any file, since the type is judged by content and not by name."""

    def received() -> None:
        if file := st.session_state[key]:
            accept(file.name, file.getvalue())

    st.file_uploader(
        "Your roster, or a saved workbook",
        key=key,
        on_change=received,
        help="An Excel or CSV file with a name, a score and a chance of accepting for each candidate.",
    )


def show_failure() -> None:
    """Say why the latest file could not be opened, until it is mended, replaced or dismissed."""
    upload = last_upload()
    if upload and upload.error:
        text.error(f"{upload.name} was not opened, so this is still the earlier roster.\n{upload.error}")
        with st.container(horizontal=True, vertical_alignment="center"):
            navigation.link("Roster", "Mend it on the Roster page")
            st.button("Dismiss", type="tertiary", on_click=forget)


def sample_picker() -> None:
    """A button for each sample, behind one that says what will happen."""
    with st.expander("Try a sample", type="compact"):
        if not state.current().is_sample:
            st.caption("A sample replaces the open roster. Export or save your work first.")
        for key, sample in SAMPLES.items():
            st.button(sample.label, key=f"sample-{key}", width="stretch", on_click=_open_sample, args=(key,))


def _open_sample(key: str) -> None:
    forget()
    state.update(Scenario.for_sample(key))

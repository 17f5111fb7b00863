"""Bringing a roster in: from a file, a sample or nothing; as an update of the open roster, or in its place."""

import io
from dataclasses import asdict, replace
from typing import Any

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import listed
from recruit_core.reports.save_file.copies import what_it_lacks
from recruit_core.reports.save_file.opening import draft_in, is_saved, scenario_for
from recruit_core.reports.save_file.updating import draft_update
from recruit_core.roster.display import tally
from recruit_core.roster.editing import blank_roster
from recruit_core.roster.formats import File, open_file
from recruit_core.roster.rules import laid_over
from recruit_core.roster.samples import SAMPLES
from recruit_core.roster.template import template
from recruit_core.scenario import Scenario
from recruit_core.scenario.naming import what_is_open
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.starting import holds_openings, with_openings_dropped_in
from recruit_core.ui import inbox, navigation, state, text
from recruit_core.ui.export import download_button
from recruit_core.ui.roster import draft, record
from recruit_core.ui.roster.draft import Draft, Purpose, Upload
from recruit_core.wording.offers.openings_table import say_openings_read
from recruit_core.wording.record import list_updates


def accept(name: str, data: bytes) -> None:
    """Open a file. If that fails, the current scenario stays as it is."""
    source = io.BytesIO(data)
    source.name = name
    try:
        file = open_file(source)
        if holds_openings(file, draft.lacking_chances() or state.current().roster):
            _take_openings(data)
        else:
            receive(file)
    except RecruitError as error:
        draft.refuse(name, error)


def _take_openings(data: bytes) -> None:
    """A table of openings that was dropped where rosters go is not a roster that needs mending."""
    if draft.lacking_chances():
        state.announce("That file holds openings. Upload it in its place among the questions below.", warn=True)
        return
    try:
        state.update(with_openings_dropped_in(state.current(), data))
        state.announce(say_openings_read(state.current()))
    except RecruitError as error:
        state.announce(str(error), warn=True)
    state.clear_inputs()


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


def show_failure(advises: bool) -> None:
    """Say why the latest file or edit is not in use, until it is mended, replaced or dismissed.

    A page that `advises` stops while a file waits to replace a sample, whose plan could pass for that file's.
    """
    is_sample = state.current().is_sample
    shown = "this is the fictional sample" if is_sample else "this is the earlier roster"
    if draft.lacking_chances():
        stops = advises and is_sample
        text.warning("The new file is not in use yet." if stops else f"The new file is not in use yet; {shown}.")
        navigation.link("Offers", "Answer its questions on the Offers page")
        if stops:
            st.stop()
    elif waiting := draft.waiting():
        unused = f"{waiting.name or 'The new roster'} is not in use yet; {shown}."
        if waiting.is_set_aside:
            text.warning(unused)
        else:
            text.error(f"{unused}\n{waiting.error}")
        with st.container(horizontal=True, vertical_alignment="center"):
            navigation.link("Roster", "Mend it on the Roster page")
            st.button("Dismiss", type="tertiary", on_click=inbox.later(draft.give_up))


def explain_failure(failed: Draft) -> None:
    """Say why a file cannot be used and how to mend it, and offer the way back to the open plan."""
    now = state.current()
    kept = "The sample is still open." if now.is_sample else f"Your open plan, {what_is_open(now)}, has not changed."
    text.answer(f"{failed.name or 'The new file'} needs mending.", kept)
    text.error(str(failed.error))
    if failed.roster is None:
        text.sentence("Mend the file, or choose another, and upload it from the sidebar.")
    else:
        text.sentence(
            "On the Roster page you can type over cells, leave rows out and say which column holds what. "
            "Or mend the file in Excel, and upload it again."
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        navigation.link("Roster", "Mend it on the Roster page")
        st.button("Go back to the open plan", icon=":material/arrow_back:", on_click=inbox.later(draft.set_aside))


def sample_picker() -> None:
    """The samples, for the sidebar while one is open. With a real roster, `start_from_nothing` has them instead."""
    if state.current().is_sample:
        offer_samples("sample")


def offer_samples(place: str) -> None:
    """A button for each sample, behind one that says what will happen. Their keys start with the `place`."""
    with st.expander("Try a sample", type="compact"):
        if not state.current().is_sample:
            st.caption("A sample takes the open roster's place. Undo brings that back.")
        for key, sample in SAMPLES.items():
            st.button(sample.label, key=f"{place}-{key}", width=260, on_click=inbox.later(_open_sample, key))


def _open_sample(key: str) -> None:
    draft.forget()
    sample = as_new_plan(Scenario.for_sample(key))
    state.start(sample, state.OpenWork(sample=sample))
    state.clear_inputs()


def receive(file: File) -> None:
    """Propose an update if the file would cost the open roster anything; else use it if it can be used."""
    now = state.current()
    upload = Upload(file, now, updates=False if now.is_sample and not is_saved(file) else None)
    if is_saved(file):
        lacks = what_it_lacks(scenario_for(file, draft_in(file)), now)
        upload = replace(upload, lacks=tuple(lacks), updates=None if lacks else False)
    _read(upload)


def settle(updates: bool) -> None:
    """Take the proposed update, or let the file replace the roster."""
    if upload := draft.last_upload():
        _read(replace(upload, updates=updates))


def read_again(**choices: Any) -> None:
    """Read the latest upload with another sheet, header row or encoding. The meanings given since are kept."""
    if upload := draft.last_upload():
        rules = asdict(draft.in_hand().rules) if draft.is_from(draft.in_hand(), upload) else {}
        _read(replace(upload, choices=laid_over(upload.choices | rules, choices)))


def _read(upload: Upload) -> None:
    file = upload.file
    upload = replace(upload, proposal=None)
    draft.remember(upload)
    try:
        update = None if upload.updates is False else draft_update(upload.before, file, **upload.choices)
        if update and upload.updates is None:
            draft.discard()
            draft.remember(replace(upload, proposal=update))
            return
        roster = update.scenario.roster if update else draft_in(file, **upload.choices)
        draft.remember(replace(upload, questions=roster.memory.questions))
        draft.propose(roster, Purpose.UPDATE if update else Purpose.FILE, upload.before.roster)
    except RecruitError as error:
        draft.hold(Draft(file.name, error, purpose=Purpose.FILE))


def ask_about_update() -> None:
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
        st.button(take, type="primary", icon=":material/sync:", on_click=inbox.later(settle, True))
        tip = "The open plan stays under Recent work, on the Scenarios page."
        st.button(instead, help=tip, on_click=inbox.later(settle, False))
        st.button("Cancel", type="tertiary", on_click=inbox.later(draft.give_up))
    st.subheader("What that will change", anchor=False)
    text.sentence(f"Before: {tally(upload.before.roster)}.\nAfter: {tally(update.scenario.roster)}.")
    st.markdown("\n".join(f"- {text.escape(' '.join(line.split()))}" for line in update.changes))
    if changes := list_updates(update.scenario.roster)[0].changes:
        record.table_of(changes)
        st.caption("You can see this list again on the Roster page, under Your record.")
    st.stop()


def start_from_nothing() -> None:
    """Paste, type, take a template to Excel, or go back to a sample."""
    with st.form("paste", border=False):
        example = "Name\tScore\tProbability\nAda\t9.1\t40%"
        label = "Copy the cells in Excel, with their column names, and paste them here"
        st.text_area(label, key=state.input_key("pasted"), placeholder=example)
        st.form_submit_button("Use this roster", type="primary", on_click=inbox.later(_paste))
    with st.container(horizontal=True):
        st.button("Type one in an empty table", on_click=inbox.later(_type))
        download_button(template, "roster-template.xlsx", key="template", label="Download a template")
    if not state.current().is_sample:
        offer_samples("back-to-sample")


def _paste() -> None:
    accept("Pasted roster", st.session_state[state.input_key("pasted")].encode(errors="replace"))


def _type() -> None:
    draft.forget()
    draft.propose(blank_roster(), draft.Purpose.TYPED)

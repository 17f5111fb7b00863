"""The form behind "More": where one person stands, for whom, since when, with what chance, and a note."""

from datetime import date
from functools import partial
from typing import Any

import streamlit as st

from recruit_core.roster import Candidate, Reply
from recruit_core.roster.fields.dates import near
from recruit_core.scenario.offers.advisers import by_adviser, recorded_advisers
from recruit_core.scenario.offers.offer_for import list_adviser_options, with_reply_for
from recruit_core.scenario.replies import LONGEST_NOTE, notes_by_id, without_particulars
from recruit_core.ui import inbox, state, tables, text
from recruit_core.ui.offers import offer_for
from recruit_core.wording.offers.by_adviser import head_adviser, label_option
from recruit_core.wording.season_log import STANDINGS, name_standing_of

_PERCENT: dict[str, Any] = {"min_value": 0.0, "max_value": 100.0, "step": 5.0, "format": "%g"}
_OPEN = "particulars-of"


def button(person: Candidate, key: str) -> None:
    """The way to someone's form."""
    st.button(
        "More", key=f"more-{key}", type="tertiary", on_click=inbox.later(st.session_state.update, {_OPEN: person.id})
    )


def show_form() -> None:
    """The form that was asked for, if any. It closes once what it holds is recorded."""
    roster = state.current().roster
    for person in (person for person in roster.candidates if person.id == st.session_state.get(_OPEN)):
        title = text.escape(tables.label_people(roster)[person.id])
        st.dialog(title, on_dismiss=_close)(_form)(person, notes_by_id(roster).get(person.id, ""))


def _form(person: Candidate, note: str) -> None:
    place = f"more-{hash((person, note)):x}"
    with st.form(f"{place}-form", border=False):
        shown = _fields(person, note, place)
        refusal = st.container()
        # A click in a dialog runs only the dialog, and what it asks for is done at the start of the page.
        if st.form_submit_button("Record", type="primary", on_click=inbox.later_in(place, _use, person, shown, place)):
            st.rerun()
        with refusal:
            inbox.show_refusal(place)


def _close() -> None:
    st.session_state.pop(_OPEN, None)


def _fields(person: Candidate, note: str, place: str) -> dict[str, Any]:
    """Draw the fields, and return what each starts with."""
    settings = state.current().settings
    today = settings.today or text.today()
    shown: dict[str, Any] = {"note": note}

    def start_with(field: str, value: object) -> str:
        """The field's key. A box can be emptied only if it is drawn empty, so its value goes in by the key."""
        shown[field] = value
        st.session_state.setdefault(f"{place}-{field}", value)
        return f"{place}-{field}"

    def day(label: str, field: str, given: date | None, tip: str) -> None:
        st.date_input(label, None, key=start_with(field, given and near(given, today)), help=tip)

    def percent(label: str, field: str, given: float | None, tip: str) -> None:
        key = start_with(field, None if given is None else round(100 * given, 6))
        st.number_input(label, value=None, key=key, help=tip, **_PERCENT)

    labels = list(STANDINGS)
    st.selectbox("Where they stand", labels, labels.index(name_standing_of(person)), key=f"{place}-standing")
    if by_adviser(state.current()):
        _adviser_box(person, start_with("adviser", _recorded_adviser(person)))
    left, right = st.columns(2)
    with left:
        day("Date, if not today", "on", None, "The day of their answer or, while the offer is out, of the offer.")
        tip = "For an offer that is out. A leaning with no figure moves their chance halfway to 100%, or to 0."
        percent("New chance of accepting, %", "chance", person.chance_now, tip)
    with right:
        if person.reply is Reply.OPEN:
            day("Available until", "available_until", person.available_until, "The last day on which to ask them.")
        else:
            day("Reply by", "reply_by", person.reply_by, "Change it if you give them more time.")
        tip = "For an acceptance that may fall through, as for want of a visa."
        percent("Chance of not arriving, %", "not_arriving", person.not_arriving, tip)
    st.text_input("Note", note, max_chars=LONGEST_NOTE, key=f"{place}-note", help="No report or link has it unasked.")
    return shown


def _recorded_adviser(person: Candidate) -> str | None:
    scenario = state.current()
    return recorded_advisers(scenario).get(scenario.roster.ids.index(person.id))


def _adviser_box(person: Candidate, key: str) -> None:
    scenario = state.current()
    index = scenario.roster.ids.index(person.id)
    if_empty = "Left to the plan" if person.reply is Reply.OPEN else "Not on record"
    if person.reply is Reply.OPEN and (suggested := offer_for.recall().get(person.id)):
        if_empty = f"Left to the plan, which says {suggested}"
    st.selectbox(
        head_adviser(scenario),
        list_adviser_options(scenario, index),
        None,
        format_func=partial(label_option, scenario, index),
        key=key,
        placeholder=if_empty,
        help="For whom the offer is. Someone who is to get an offer now is pinned in, and so keeps it.",
    )


def _use(person: Candidate, shown: dict[str, Any], place: str) -> None:
    """Only what was changed is recorded, so that a figure for the old reply is not given to a new one."""
    typed = {field: st.session_state[f"{place}-{field}"] for field in shown}
    changed = {field: value for field, value in typed.items() if value != shown[field]}
    for field in changed.keys() & {"chance", "not_arriving"}:
        changed[field] = changed[field] and changed[field] / 100
    reply = STANDINGS[st.session_state[f"{place}-standing"]]
    emptied = [field for field, value in changed.items() if value is None]
    scenario = without_particulars(state.current(), person.id, emptied)
    state.update(with_reply_for(scenario, person.id, reply, changed, offer_for.recall()))
    _close()

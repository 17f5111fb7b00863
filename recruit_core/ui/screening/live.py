"""The live mode: whom to ask, a form for what was learned, and the log."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.reports.screening import export_screening
from recruit_core.roster.display import typed_amount
from recruit_core.scenario import Scenario
from recruit_core.scenario.screening.live import Live
from recruit_core.scenario.screening.log import emptied, record, undo
from recruit_core.scenario.screening.plan import make_screening_plan
from recruit_core.scenario.screening.problem import figure
from recruit_core.ui import inbox, state, text
from recruit_core.ui.export import dated, download_button

_WHAT_FOR = (
    "Sounding someone out takes effort, and tells you one figure where lower is better, such as the package it "
    "would take to land them."
)
_FAULT = "screening-fault"
_NUMBER = st.column_config.NumberColumn(format="localized")


def next_step(current: Live) -> None:
    """The answer, and the form that takes the round on by one conversation."""
    text.answer(current.headline, *current.reasons)
    among = [current.screening.among] * (current.screening.pool.key != "everyone")
    text.caption(" ".join([_WHAT_FOR, *among]))
    for notice in current.notices:
        text.warning(notice)
    if current.advice.ask is not None:
        _form(current, current.advice.ask.person)
    elif current.advice.prospects and current.log:
        with st.expander("Record another conversation anyway", key="screening-anyway"):
            _form(current, current.advice.prospects[0].person)


def _form(current: Live, advised: int) -> None:
    people = current.screening.people
    names = {people[p.person].id: current.name(p.person) for p in current.advice.prospects}
    # Widgets of their own for each step, so that no choice or figure carries over to the next person.
    step = f"{len(current.log)}-{hash(people[advised]):x}"
    who, heard = f"screening-who-{step}", f"screening-heard-{step}"

    def submit(available: bool) -> None:
        typed = st.session_state[heard].strip()
        scenario = state.current()
        try:
            if available and not typed:
                raise RecruitError("Type the number you learned, or choose “Not available”.")
            outcome = typed_amount(scenario.roster, typed) if available else None
            state.update(record(scenario, st.session_state[who], outcome))
        except RecruitError as fault:
            st.session_state[_FAULT] = str(fault)

    with st.form(f"screening-form-{step}", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        options = sorted(names, key=lambda person: (person != people[advised].id, names[person]))
        st.selectbox("Who did you talk to?", options, format_func=names.__getitem__, key=who, width=260)
        st.text_input(
            "What did you learn?",
            placeholder=f"Such as {figure((people[advised].outcomes or ())[0][0]).replace(',', '')}",
            help="Any number in the roster's units, such as 350000 or 350k. It need not be one of the listed outcomes.",
            key=heard,
            width=220,
        )
        st.form_submit_button("Record", type="primary", on_click=inbox.later(submit, True))
        st.form_submit_button("Not available", on_click=inbox.later(submit, False))
    if fault := st.session_state.pop(_FAULT, None):
        text.error(fault)


def log(scenario: Scenario, current: Live) -> None:
    """The conversations so far, with undo and export."""
    if not current.log:
        return
    st.header("Conversations so far", anchor=False)
    text.sentence(current.standing)
    table = pd.DataFrame(current.log_rows).astype({"Learned": float}).drop(columns="ID")
    st.dataframe(table, hide_index=True, placeholder="", column_config={"Learned": _NUMBER})

    def workbook() -> bytes:
        return export_screening(current, make_screening_plan(current.screening), scenario.is_sample)

    with st.container(horizontal=True):
        _button("Take back the last", undo, icon=":material/undo:")
        download_button(workbook, dated(scenario, "screening log"), key="screening-export", label="Export the log")
        with st.popover("Start over"):
            st.write("This empties the log. Export it first if you want a record.")
            _button("Empty the log", emptied)
    text.caption(" ".join(filter(None, ["The log is saved with your work.", current.unavailable])))


def prospects(current: Live) -> None:
    """The figures behind the choice, for everyone not yet asked."""
    if current.advice.prospects:
        with st.expander("Why not someone else?"):
            text.caption(
                "What one more conversation would bring, taken alone. Until there is a figure to beat, the saving is "
                f"measured from {figure(current.advice.charge)}, which is what finding nobody counts as."
            )
            formats = {"Average outcome": _NUMBER, "Average saving": _NUMBER}
            formats["Chance of helping"] = st.column_config.NumberColumn(format="percent")
            st.dataframe(pd.DataFrame(current.prospect_rows), hide_index=True, column_config=formats)


def _button(label: str, change: Callable[[Scenario], Scenario], icon: str | None = None) -> None:
    st.button(label, icon=icon, on_click=state.changing(change))

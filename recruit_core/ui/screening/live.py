"""The live mode: whom to ask, a form for what was learned, the log, and the way from there to the roster's costs."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.reports.screening import export_screening, tabulate_log, tabulate_prospects
from recruit_core.roster.display import typed_amount
from recruit_core.scenario import Scenario
from recruit_core.scenario.screening.log import (
    LiveRound,
    empty_log,
    new_costs,
    record,
    undo,
    with_earlier_costs,
    with_learnt_costs,
)
from recruit_core.scenario.screening.plan import make_screening_plan
from recruit_core.ui import folds, inbox, navigation, state, tables, text
from recruit_core.ui.export import dated, download_button
from recruit_core.wording import conversations as words
from recruit_core.wording.screening import describe_pool, say_figure

_WHAT_FOR = (
    "A conversation takes effort, and tells you one figure where lower is better, such as the package it would take "
    "to land them."
)


def next_step(current: LiveRound) -> None:
    """The answer, and the form that takes the round on by one conversation."""
    text.answer(words.state_next_step(current), *words.explain_next_step(current))
    text.caption(_WHAT_FOR if current.setup.pool.is_everyone else f"{_WHAT_FOR} {describe_pool(current.setup)}")
    text.warning(*words.list_cautions(current))
    if current.advice.ask is not None:
        _form(current, current.advice.ask.person)
    elif current.advice.prospects and current.log:
        with st.expander("Record another conversation anyway", key="screening-anyway"):
            _form(current, current.advice.prospects[0].person)


def _form(current: LiveRound, advised: int) -> None:
    people = current.setup.people
    names = {people[p.person].id: words.name_person(current, p.person) for p in current.advice.prospects}
    # Widgets of their own for each step, so that no choice or figure carries over to the next person.
    step = f"{len(current.log)}-{hash(people[advised]):x}"
    who = f"screening-who-{step}"
    heard = f"screening-heard-{step}"

    def submit(available: bool) -> None:
        typed = st.session_state[heard].strip()
        scenario = state.current()
        if available and not typed:
            raise RecruitError("Type the number you learned, or choose “Not available”.")
        outcome = typed_amount(scenario.roster, typed) if available else None
        state.update(record(scenario, st.session_state[who], outcome))

    with st.form(f"screening-form-{step}", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        options = sorted(names, key=lambda person: (person != people[advised].id, names[person]))
        st.selectbox("Who did you talk to?", options, format_func=names.__getitem__, key=who, width=260)
        st.text_input(
            "What did you learn?",
            placeholder=f"Such as {say_figure((people[advised].outcomes or ())[0][0]).replace(',', '')}",
            help="Any figure, such as 350000 or 350k. It need not be one of your guesses.",
            key=heard,
            width=220,
        )
        st.form_submit_button("Record", type="primary", on_click=inbox.later_in("screening", submit, True))
        st.form_submit_button("Not available", on_click=inbox.later_in("screening", submit, False))
    inbox.show_refusal("screening")


def log(scenario: Scenario, current: LiveRound) -> None:
    """The conversations so far, with undo and export."""
    if not current.log:
        return
    st.header("Conversations so far", anchor=False)
    text.sentence(words.describe_progress(current))
    table = pd.DataFrame(tabulate_log(current)).astype({"Learned": float}).drop(columns="ID")
    st.dataframe(
        table, hide_index=True, placeholder="", column_config={"Learned": tables.NUMBER}, alt="Conversations so far"
    )

    def workbook() -> bytes:
        return export_screening(current, make_screening_plan(current.setup))

    with st.container(horizontal=True):
        st.button("Take back the last", icon=":material/undo:", on_click=state.changing(undo))
        download_button(workbook, dated(scenario, "screening log"), key="screening-export", label="Export the log")
        with st.popover("Start over"):
            st.write("This empties the log. Export it first if you want a record.")
            st.button("Empty the log", on_click=state.changing(empty_log))
    text.caption(" ".join(filter(None, ["The log is saved with your work.", words.describe_unavailable(current)])))


def prospects(current: LiveRound) -> None:
    """The figures behind the choice, for everyone not yet asked."""

    def draw() -> None:
        text.caption(words.explain_savings(current))
        formats = {
            "Average outcome": tables.NUMBER,
            "Average saving": tables.NUMBER,
            "Chance of helping": tables.PERCENT,
        }
        st.dataframe(
            pd.DataFrame(tabulate_prospects(current)),
            hide_index=True,
            column_config=formats,
            alt="Who could be sounded out",
        )

    if current.advice.prospects:
        folds.fold("Why not someone else?", draw, key="screening-prospects")


def carry_over_costs(scenario: Scenario) -> None:
    """The changes that are on offer, and those that were made."""
    changes = new_costs(scenario)
    made = words.describe_learnt_costs(scenario.roster)
    if not scenario.roster.has("cost") and any(heard is not None for _, heard in scenario.screening.log):
        text.caption("Once the Budget page has everyone's cost, you can carry over to it what you learn here.")
    if not changes and not made:
        return
    st.subheader("Carry it over to the budget", anchor=False)
    if changes:
        text.sentence("If what you learned is what an offer would cost, make it the Cost on the roster.")
        rows = [(change.name, change.before, change.after) for change in changes]
        table = pd.DataFrame(rows, columns=["Name", "Cost on the roster", "What you learned"])
        formats = dict.fromkeys(table.columns[1:], tables.NUMBER)
        st.dataframe(
            table,
            hide_index=True,
            width="content",
            placeholder="",
            column_config=formats,
            alt="Costs that would change",
        )
        st.button("Update the roster's costs", type="primary", on_click=_changing(with_learnt_costs))
    inbox.show_refusal("screening-cost")
    if made:
        text.sentence(made)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Put the earlier costs back", on_click=_changing(with_earlier_costs))
            navigation.link("Budget", "See the budget")


def _changing(change: Callable[[Scenario], Scenario]) -> Callable[[], None]:
    return inbox.later_in("screening-cost", lambda: state.update(change(state.current())))

"""Buttons that download a workbook: a working copy for the chair, and a report for the dean."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

import streamlit as st

from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.anonymous import anonymised
from recruit_core.scenario.naming import file_name, search_name
from recruit_core.scenario.wording import count, listed
from recruit_core.scenario.workbook import export_report, export_workbook
from recruit_core.scenario.workbook.report import columns_to_tick, usual_title
from recruit_core.sheets import XLSX_MIME
from recruit_core.store import LONGEST_NAME
from recruit_core.ui import state
from recruit_core.ui.dates import today

_HOLDS_EVERYTHING = "For yourself: it holds every candidate, column and pin. Upload it to carry on."


def download_button(
    workbook: Callable[[], bytes], name: str, *, key: str, label: str, primary: bool = False, tip: str | None = None
) -> None:
    """The workbook is built only on a click, and cannot read session state then."""
    kind: Literal["primary", "secondary"] = "primary" if primary else "secondary"
    st.download_button(
        label, workbook, name, XLSX_MIME, key=key, help=tip, type=kind, icon=":material/download:", on_click="ignore"
    )


def dated(scenario: Scenario, kind: str) -> str:
    """A file's name: the search, what kind of file it is, and today."""
    return file_name(search_name(scenario), kind, today())


def working_copy(plan: Plan, *, key: str = "export") -> None:
    """The offers, the reasons and the whole roster, in a workbook that can be uploaded again."""
    save_file(lambda: export_workbook(plan.scenario, plan), dated(plan.scenario, "working copy"), key=key)


def save_file(workbook: Callable[[], bytes], name: str, *, key: str) -> None:
    """Any workbook that holds the whole scenario."""
    download_button(workbook, name, key=key, label="Save a working copy", tip=_HOLDS_EVERYTHING)


def nameless_copy(scenario: Scenario, *, key: str) -> None:
    """What a link without names would open, as a workbook."""
    name = file_name("", "copy without names", today())
    download_button(lambda: export_workbook(anonymised(scenario)), name, key=key, label="Save a copy without names")


def report(plan: Plan) -> None:
    """A button that opens the choices for the report. What was ticked for one roster is not carried to another."""
    with st.popover("Report for the dean", icon=":material/description:", type="primary"), st.container(width=400):
        st.write(
            "The offers by name, the risk and the assumptions, on one or two pages. Nothing else, unless you add it."
        )
        work, headers = state.work().id, columns_to_tick(plan.scenario.roster)
        usual = state.cached("report title", plan.scenario.name, lambda: usual_title(plan))
        key = f"report-title-{work}"
        title = st.text_input(
            "Name of the search", usual, max_chars=LONGEST_NAME, key=key, on_change=_name, args=(key,)
        )
        waitlist = st.checkbox("Add the top of the waitlist", key=f"report-waitlist-{work}")
        columns = st.multiselect(
            "Add columns", headers, key=f"report-columns-{work}", placeholder="None", select_all=False
        )
        added = ["the waitlist"] * waitlist + [count(len(columns), "column")] * bool(columns)
        day = today()
        download_button(
            lambda: export_report(plan.scenario, plan, title=title, waitlist=waitlist, columns=columns, day=day),
            file_name(title, "report", day),
            key="report",
            label="Download the report" + f", with {listed(added)}" * bool(added),
            primary=True,
        )


def _name(key: str) -> None:
    """A plan that has no name yet takes the search's, so that it is kept."""
    if not state.current().name:
        state.update(replace(state.current(), name=st.session_state[key].strip()))

"""Buttons that download a workbook, and what the files are called."""

from collections.abc import Callable

import streamlit as st

from recruit_core.reports.save_file.saved import with_save_file
from recruit_core.reports.working_copy import export_workbook
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.naming import file_name, search_name
from recruit_core.sheets import XLSX_MIME, Book
from recruit_core.ui import planner, state
from recruit_core.ui.text import today

_HOLDS_EVERYTHING = "For yourself: it holds every candidate, column and pin. Upload it to carry on."


def download_button(
    workbook: Callable[[], bytes], name: str, *, key: str, label: str, primary: bool = False, tip: str | None = None
) -> None:
    """The workbook is built only on a click, and cannot read session state then."""
    check_link = state.work().check_link

    def build() -> bytes:
        if check_link:
            check_link()
        return workbook()

    st.download_button(
        label,
        build,
        name,
        XLSX_MIME,
        key=key,
        help=tip,
        type="primary" if primary else "secondary",
        icon=":material/download:",
        # A link that has ended gives no file, and the page then runs again to say why.
        on_click="rerun" if check_link else "ignore",
    )


def dated(scenario: Scenario, kind: str) -> str:
    """A file's name: the search, what kind of file it is, and today."""
    return file_name(search_name(scenario), kind, today())


def working_copy(plan: Plan) -> None:
    """The offers, the reasons and the whole roster, in a workbook that can be uploaded again."""
    whole = planner.whole_plan_later(plan)
    save_file(lambda: export_workbook(plan.scenario, whole()), dated(plan.scenario, "working copy"), key="export")


def working_copy_without_a_plan(scenario: Scenario) -> None:
    """The whole roster and every choice, for when no plan can be made."""
    save_file(lambda: with_save_file(Book(), scenario), dated(scenario, "working copy"), key="export-bare")


def save_file(workbook: Callable[[], bytes], name: str, *, key: str) -> None:
    """Any workbook that holds the whole scenario."""
    download_button(workbook, name, key=key, label="Save a working copy", tip=_HOLDS_EVERYTHING)

"""Buttons that download a workbook."""

from collections.abc import Callable
from typing import Literal

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.workbook import export_workbook
from recruit_core.sheets import XLSX_MIME


def download_button(
    workbook: Callable[[], bytes], name: str, *, key: str, label: str = "Export to Excel", primary: bool = True
) -> None:
    """The workbook is built only on a click, and cannot read session state then."""
    kind: Literal["primary", "secondary"] = "primary" if primary else "secondary"
    st.download_button(
        label, workbook, name, XLSX_MIME, key=key, type=kind, icon=":material/download:", on_click="ignore"
    )


def export_button(plan: Plan, *, key: str = "export", primary: bool = True) -> None:
    """The offers, the reasons and the whole roster, in a workbook that can be uploaded again."""
    download_button(lambda: export_workbook(plan.scenario, plan), "offers.xlsx", key=key, primary=primary)

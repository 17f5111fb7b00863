"""The button that downloads a plan as a workbook."""

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.workbook import export_workbook
from recruit_core.sheets import XLSX_MIME


def export_button(plan: Plan, *, key: str = "export", primary: bool = True) -> None:
    """The workbook is built only on a click."""

    def workbook() -> bytes:
        return export_workbook(plan.scenario, plan)

    st.download_button(
        "Export to Excel",
        workbook,
        "offers.xlsx",
        XLSX_MIME,
        key=key,
        type="primary" if primary else "secondary",
        icon=":material/download:",
        on_click="ignore",
        help="The offers, the reasons and the whole roster. Upload it again to carry on where you left off.",
    )

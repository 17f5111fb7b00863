"""The roster's own cells, to mend, add to or delete from."""

from typing import Any

import pandas as pd
import streamlit as st

from recruit_core.roster import Roster
from recruit_core.roster.cells import text_of
from recruit_core.roster.editing import with_edits, with_new_column
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.ui import inbox, text
from recruit_core.ui.roster import draft

_USUAL_COLUMNS = ("probability", "area", "cost", "effort", "low", "likely", "high")


def show(roster: Roster) -> None:
    """A grid with Excel's row numbers and column letters. Rows that need mending come first."""
    table = roster.table
    faults: dict[int, list[str]] = {}
    for fault in roster.faults:
        faults.setdefault(fault.row, []).append(fault.address)
    order = sorted(range(len(table.rows)), key=lambda row: row not in faults)
    # Fixed keys, since a header could be any text at all.
    keys = [f"c{column}" for column in range(len(table.header))]
    cells = pd.DataFrame([[text_of(cell) for cell in table.rows[row]] for row in order], columns=keys, dtype=str)
    if table.is_turned:
        cells.insert(0, "Column", [table.row_label(row) for row in order])
    else:
        cells.insert(0, "Row", pd.Series([table.row_numbers[row] for row in order], dtype="Int64"))
    if faults:
        cells.insert(1, "Mend", [", ".join(faults.get(row, ())) for row in order])
    labels = (f"{table.column_label(column)}: {name}" for column, name in enumerate(table.header))
    helps = {column: text.escape(FIELDS[name].help) for name, found in roster.columns.items() for column in found}
    config = {
        k: st.column_config.TextColumn(label, help=helps.get(c))
        for c, (k, label) in enumerate(zip(keys, labels, strict=True))
    }
    key = f"editor-{draft.edition()}-{id(roster)}"
    with st.form("edit", border=False):
        st.caption(
            "Type over a cell to change it, or add people in the last row. To delete a row, tick it at the left "
            "(Shift+Space) and press Delete. Changes count, and are kept, only once you apply them."
        )
        st.data_editor(
            cells,
            hide_index=True,
            num_rows="dynamic",
            disabled=["Row", "Column", "Mend"],
            column_config=config,
            placeholder="",
            key=key,
            alt="The roster's cells",
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.form_submit_button("Apply changes", type="primary", on_click=inbox.later(_apply, key, order))
            st.space("stretch")
            _new_column(roster, key, order)


def _new_column(roster: Roster, editor: str, order: list[int]) -> None:
    """It is part of the editor's form, so that cells which were typed before it are applied and not lost."""

    def add() -> None:
        header = st.session_state[key] or ""
        _apply(editor, order)
        draft.change(lambda held: with_new_column(held, header))

    key = f"new-column-{draft.edition()}"
    usual = [FIELDS[field].label for field in _USUAL_COLUMNS if not roster.columns.get(field)] + ["Notes"]
    st.selectbox(
        "A new column to type in",
        [header for header in usual if header not in roster.table.header],
        index=None,
        placeholder="Choose one, or type its name",
        accept_new_options=True,
        key=key,
        width=300,
    )
    st.form_submit_button("Add the column", icon=":material/add:", on_click=inbox.later(add))


def _apply(key: str, order: list[int]) -> None:
    def by_column(cells: dict[str, Any]) -> dict[int, Any]:
        return {int(name[1:]): cell for name, cell in cells.items() if name[1:].isdigit()}

    edits = st.session_state[key]
    changed = {order[int(row)]: by_column(cells) for row, cells in edits["edited_rows"].items()}
    added = list(map(by_column, edits["added_rows"]))
    removed = {order[row] for row in edits["deleted_rows"]}
    draft.change(lambda roster: with_edits(roster, changed, added, removed))

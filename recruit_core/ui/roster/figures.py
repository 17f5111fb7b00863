"""A form for figures that the roster lacks: one for everyone, and a small table for each person's own."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from recruit_core.phrases import money
from recruit_core.roster import Reply, Roster
from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.figures import cells_of, find_gaps, is_lacking, with_figures
from recruit_core.roster.model import record_of
from recruit_core.scenario.model import following
from recruit_core.ui import inbox, state, tables

_PLACE = "figures"
_EXAMPLES = {"cost": "50k", "low": "200k", "likely": "300k", "high": "450k"}
_COLUMN_PIXELS = 170


def form(roster: Roster, fields: Sequence[str]) -> None:
    """Ask for these fields. What is typed becomes cells of the roster, like any other edit."""
    names = tables.label_people(roster)
    declined = {person.id for person in roster.candidates if person.reply is Reply.DECLINED}
    people = [person for person in names if person not in declined]
    # Other widgets for each version of the roster, so that nothing which was typed lands on another person's row.
    version = hash((tuple(people), roster.table, len(record_of(roster).entries)))
    key = f"figures-{version:x}"

    def use() -> None:
        if key not in st.session_state:
            return
        edits = st.session_state[key]["edited_rows"]
        usual = {field: st.session_state[f"{key}-{field}"] for field in fields}
        own = {
            field: {people[int(row)]: cells[field] or "" for row, cells in edits.items() if field in cells}
            for field in fields
        }
        scenario = state.current()
        state.update(following(scenario, with_figures(scenario.roster, usual, own)))

    table = pd.DataFrame({"name": [names[person] for person in people]}, dtype=str)
    config = {"name": st.column_config.TextColumn("Name", width=_COLUMN_PIXELS, pinned=True)}
    with st.form(f"{key}-form", border=False, width=_COLUMN_PIXELS * max(3, len(fields))):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for field in fields:
                _usual_box(roster, field, f"{key}-{field}")
                cells = cells_of(roster, field)
                table[field] = pd.Series([_show(cells[person]) for person in people], dtype=str)
                config[field] = st.column_config.TextColumn(FIELDS[field].label, alignment="right")
        st.caption("Where someone differs, double-click their cell and type their own figure.")
        st.data_editor(
            table,
            key=key,
            hide_index=True,
            disabled=["name"],
            column_config=config,
            height=tables.height(len(people), 5),
            placeholder="",
            alt="Each person's own figures",
        )
        st.form_submit_button("Use these figures", type="primary", on_click=inbox.later_in(_PLACE, use))
    inbox.show_refusal(_PLACE)


def _usual_box(roster: Roster, field: str, key: str) -> None:
    """Conversations take the same effort unless the chair says otherwise."""
    is_new = is_lacking(roster, field)
    gaps = find_gaps(roster, field)
    label = f"{FIELDS[field].label} for everyone"
    if not is_new and gaps:
        label = f"{FIELDS[field].label} for the {len(gaps):,} without"
    elif not is_new:
        label = f"New {field} for all"
    st.text_input(
        label,
        "1" if field == "effort" and is_new else "",
        key=key,
        placeholder=f"Such as {_EXAMPLES[field]}" if is_new and field in _EXAMPLES else None,
        width=150,
    )


def _show(cell: Cell) -> str:
    return money(cell) if isinstance(cell, float) else text_of(cell)

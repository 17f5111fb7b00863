"""What words, ranks and blanks stand for."""

import pandas as pd
import streamlit as st

from recruit_core.roster import Reply, Roster
from recruit_core.roster.display import chance_meanings, status_meanings
from recruit_core.roster.editing import with_rules
from recruit_core.ui.roster import draft

_MARKS = {None: "Found automatically", ".": "Point: 1,250.5", ",": "Comma: 1.250,5"}


def show(roster: Roster) -> None:
    """Two tables of words, and the rules for blanks, ranks and decimals."""
    rules, key = roster.rules, f"{draft.edition()}-{id(roster)}"
    with st.form("meanings"):
        left, right = st.columns(2, gap="large")
        left.markdown("Words for the chance of accepting")
        words = chance_meanings(roster)
        percent = st.column_config.NumberColumn("Chance", min_value=0, max_value=100, format="%g%%")
        chances = left.data_editor(
            pd.DataFrame({"Word": list(words), "Percent": [None if c is None else 100 * c for c in words.values()]}),
            hide_index=True,
            num_rows="add",
            column_config={"Percent": percent},
            key=f"chance-words-{key}",
        ).dropna()
        right.markdown("Words in the Status column. Open means free to choose.")
        said = status_meanings(roster)
        replies = st.column_config.SelectboxColumn(options=[reply.value for reply in Reply], required=True)
        statuses = right.data_editor(
            pd.DataFrame({"Word": list(said), "Means": list(said.values())}, dtype=str),
            hide_index=True,
            disabled=["Word"],
            column_config={"Means": replies},
            key=f"status-words-{key}",
        )
        boxes = st.columns(4, vertical_alignment="bottom")
        usual = None if rules.default_chance is None else 100 * rules.default_chance
        blank = boxes[0].number_input(
            "A blank chance, in per cent", 0.0, 100.0, usual, format="%g", placeholder="Refuse it"
        )
        first = boxes[1].number_input("Score of the first rank", value=rules.rank_scores[0], format="%g")
        last = boxes[2].number_input("Score of the last rank", value=rules.rank_scores[1], format="%g")
        mark = boxes[3].selectbox("Decimal mark", list(_MARKS), list(_MARKS).index(rules.decimal), _MARKS.__getitem__)
        if st.form_submit_button("Use these meanings", type="primary"):
            changes = {
                "chance_words": dict(zip(chances["Word"], chances["Percent"] / 100, strict=True)),
                "status_words": dict(zip(statuses["Word"], statuses["Means"], strict=True)),
                "default_chance": None if blank is None else blank / 100,
            }
            draft.change(lambda held: with_rules(held, rank_scores=(first, last), decimal=mark, **changes))
            st.rerun()

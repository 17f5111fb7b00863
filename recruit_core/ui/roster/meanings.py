"""What words, ranks and blanks stand for."""

from typing import Any

import pandas as pd
import streamlit as st

from recruit_core.roster import Reply, Roster
from recruit_core.roster.answering import direction, unanswered, with_direction
from recruit_core.roster.display import chance_meanings
from recruit_core.roster.editing import with_rules
from recruit_core.ui import inbox
from recruit_core.ui.roster import draft, usual_chance

_MARKS = {None: "Found automatically", ".": "Point: 1,250.5", ",": "Comma: 1.250,5"}
_DIRECTIONS = {None: "Found automatically", "higher": "The highest", "lower": "The lowest"}


def show(roster: Roster) -> None:
    """Two tables of words, and the rules for blanks, ranks and decimals."""
    rules = roster.rules
    key = f"{draft.edition()}-{id(roster)}"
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
        said = roster.status_words
        replies = st.column_config.SelectboxColumn(options=[reply.value for reply in Reply], required=True)
        statuses = right.data_editor(
            pd.DataFrame({"Word": list(said), "Means": list(said.values())}, dtype=str),
            hide_index=True,
            disabled=["Word"],
            column_config={"Means": replies},
            key=f"status-words-{key}",
        )
        boxes = st.columns(5, vertical_alignment="bottom")
        usual = None if rules.default_chance is None else 100 * rules.default_chance
        blank = boxes[0].number_input(
            "A blank chance, in per cent", 0.0, 100.0, usual, format="%g", placeholder="Refuse it"
        )
        first = boxes[1].number_input("Score of the first rank", value=rules.rank_scores[0], format="%g")
        last = boxes[2].number_input("Score of the last rank", value=rules.rank_scores[1], format="%g")
        mark = boxes[3].selectbox("Decimal mark", list(_MARKS), list(_MARKS).index(rules.decimal), _MARKS.__getitem__)
        ends = list(_DIRECTIONS)
        best = boxes[4].selectbox("The best score", ends, ends.index(direction(roster)), _DIRECTIONS.__getitem__)
        if st.form_submit_button("Use these meanings", type="primary"):
            meant = {w: m for w, m in zip(statuses["Word"], statuses["Means"], strict=True) if m != said[w]}
            changes: dict[str, Any] = {
                "chance_words": dict(zip(chances["Word"], chances["Percent"] / 100, strict=True)),
                "status_words": rules.status_words | meant,
                "default_chance": None if blank is None else blank / 100,
            }
            changes |= {"rank_scores": (first, last), "decimal": mark}
            inbox.later(draft.change, lambda held: with_direction(with_rules(held, **changes), best))()
            st.rerun()
    if (rules.default_chance is not None or rules.area_chances) and not draft.lacking_chances():
        usual_chance.show(roster)
    if rules.answers or rules.status_words or roster.memory.chosen:
        about = "Drop your answers and the meanings that you gave to status words."
        st.button("Ask me the questions again", help=about, on_click=inbox.later(draft.change, unanswered))

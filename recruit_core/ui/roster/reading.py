"""How the file is read: where its table is, which column holds what, and what words, ranks and blanks stand for."""

from typing import Any

import pandas as pd
import streamlit as st

from recruit_core.roster import Reply, Roster
from recruit_core.roster.answering import direction, unanswered, with_direction
from recruit_core.roster.display import chance_meanings
from recruit_core.roster.editing import with_columns, with_rules
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.model import reading_of
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.ui import inbox, text
from recruit_core.ui.folds import in_columns
from recruit_core.ui.roster import draft, incoming, score_words, usual_chance

_SEVERAL = {
    "score": "Score (several columns are averaged)",
    "status": "Status (several are read together)",
    ADVISERS: "Advisers named, if the seats are theirs",
}
_LABELS = {key: field.label for key, field in FIELDS.items() if key not in (*_SEVERAL, "reviewers")}
_USUAL = ("score", "status", ADVISERS, "id", "name", "rank", "probability", "area", "cost")
_MARKS = {None: "Found automatically", ".": "Point: 1,250.5", ",": "Comma: 1.250,5"}
_DIRECTIONS = {None: "Found automatically", "higher": "The highest", "lower": "The lowest"}


def place() -> None:
    """Read the latest upload again, from another sheet or header row."""
    if not (upload := draft.last_upload()):
        return

    def read() -> None:
        incoming.read_again(sheet=st.session_state.get("sheet", []), header_row=st.session_state["header-row"])

    with st.form("place"), st.container(horizontal=True, vertical_alignment="bottom"):
        names = [page.name for page in upload.file.pages if page.name]
        if names:
            st.multiselect("Sheets", names, key="sheet", placeholder="Found automatically")
        st.number_input("Row of column names", 1, value=None, key="header-row", placeholder="Found automatically")
        st.form_submit_button(
            "Read the file again",
            on_click=inbox.later(read),
            help="This drops what was edited or recorded since the upload.",
        )


def columns(roster: Roster) -> None:
    """A choice of column for the usual fields and those in use, or on request for all."""
    header = roster.table.header
    now = roster.choices["columns"]
    now["score"] = now.get("score") or now.get("reviewers") or []
    shows_all = st.toggle("Show every kind of column", key="all-columns", persist_state="session")
    fields = [field for field in (*_SEVERAL, *_LABELS) if shows_all or field in _USUAL or now.get(field)]
    keys = {field: f"column-{field}-{draft.edition()}-{id(roster)}" for field in fields}

    def apply() -> None:
        picked = {field: st.session_state[key] or [] for field, key in keys.items()}
        picked = {field: [names] if isinstance(names, str) else names for field, names in picked.items()}
        # Only what was changed counts as chosen, so that the other fields' questions stay open.
        given = {field: names for field, names in picked.items() if names != now.get(field, [])}
        if {"score", "rank"} & set(given):
            given = {"reviewers": []} | given | {"score": picked["score"], "rank": picked["rank"]}
        draft.change(lambda held: with_columns(held, given))

    with st.form("columns"):
        for box, field in in_columns([field for field in fields if field in _SEVERAL], len(_SEVERAL)):
            box.multiselect(
                _SEVERAL[field], header, now.get(field), key=keys[field], help=FIELDS[field].help, select_all=False
            )
        for box, field in in_columns([field for field in fields if field in _LABELS], 4):
            chosen = next(iter(roster.columns.get(field, ())), -1) + 1
            options = [None, *header]
            about = text.escape(FIELDS[field].help)
            box.selectbox(_LABELS[field], options, chosen, lambda name: name or "(none)", key=keys[field], help=about)
        st.form_submit_button("Use these columns", type="primary", on_click=inbox.later(apply))


def meanings(roster: Roster) -> None:
    """The order of any tiers, two tables of words, and the rules for blanks, ranks and decimals."""
    rules = roster.rules
    key = f"{draft.edition()}-{id(roster)}"
    if tiers := reading_of(roster).score_words:
        with st.container(border=True):
            st.markdown("Words for the score")
            score_words.form(tiers, "score-words")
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
            alt="What the words for chances mean",
        ).dropna()
        said = roster.status_words
        statuses = pd.DataFrame({"Word": list(said), "Means": list(said.values())}, dtype=str)
        if said:
            right.markdown("Words in the Status column. “Open” means that there is no offer yet.")
            replies = st.column_config.SelectboxColumn(options=[reply.value for reply in Reply], required=True)
            statuses = right.data_editor(
                statuses,
                hide_index=True,
                disabled=["Word"],
                column_config={"Means": replies},
                key=f"status-words-{key}",
                alt="What the words for statuses mean",
            )
        boxes = st.columns(5, vertical_alignment="bottom")
        usual = None if rules.default_chance is None else 100 * rules.default_chance
        blank = boxes[0].number_input(
            "A blank chance, in per cent", 0.0, 100.0, usual, format="%g", placeholder="Not allowed"
        )
        mark = boxes[1].selectbox("Decimal mark", list(_MARKS), list(_MARKS).index(rules.decimal), _MARKS.__getitem__)
        ends = list(_DIRECTIONS)
        best = boxes[2].selectbox("The best score", ends, ends.index(direction(roster)), _DIRECTIONS.__getitem__)
        first, last = rules.rank_scores
        if is_ranked(roster) or roster.columns.get("rank"):
            first = boxes[3].number_input("Score of the first rank", value=first, format="%g")
            last = boxes[4].number_input("Score of the last rank", value=last, format="%g")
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
        usual_chance.ask(roster)
    if rules.answers or rules.status_words or rules.score_words or roster.memory.chosen:
        about = "Drop your answers and the meanings that you gave to status words and to tiers."
        st.button("Ask me the questions again", help=about, on_click=inbox.later(draft.change, unanswered))

"""Giving the committee's tiers or verdicts another order."""

import streamlit as st

from recruit_core.roster.answering import with_score_words
from recruit_core.roster.rules import ScoreWords
from recruit_core.ui import inbox, text
from recruit_core.ui.folds import in_columns
from recruit_core.ui.roster import draft


def form(meanings: ScoreWords, key: str) -> None:
    """A box for the points of each word, filled in with what it is taken to mean now."""
    keys = {word: f"{key}-{hash((*meanings.items(), word)):x}" for word in meanings}

    def apply() -> None:
        points = {word: st.session_state.get(own) for word, own in keys.items()}
        draft.change(lambda roster: with_score_words(roster, points))

    with st.form(key, border=False):
        text.caption("More points are better, and equal points are a tie. Empty the box of a word that is no score.")
        for box, (word, meaning) in in_columns(list(meanings.items()), 5):
            # Only a box that starts without a value can be emptied.
            st.session_state.setdefault(keys[word], None if isinstance(meaning, str) else meaning)
            box.number_input(
                text.escape(word), value=None, step=1.0, format="%g", key=keys[word], placeholder="Not counted"
            )
        st.form_submit_button("Use this order", on_click=inbox.later(apply))

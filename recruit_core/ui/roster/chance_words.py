"""Under the question about chances in words: a box for each word, to give it another value."""

import streamlit as st

from recruit_core.roster import Question
from recruit_core.roster.answering import with_keywords
from recruit_core.roster.fields.chance_words import WORDS_KEY
from recruit_core.ui import inbox, text
from recruit_core.ui.folds import in_columns
from recruit_core.ui.roster import draft

_BOXES_IN_A_ROW = 5


def offer_changes(question: Question, key: str) -> None:
    """Draw the boxes, if this is that question. `key` names the question's place on the page."""
    if question.key != WORDS_KEY:
        return
    guesses = question.assumed.keywords["chance_words"]
    names = dict(zip(guesses, question.samples, strict=True))
    keys = {word: f"{key}-chance-{hash((word, chance)):x}" for word, chance in guesses.items()}
    with st.form(f"{key}-chances", border=False):
        for box, word in in_columns(list(guesses), _BOXES_IN_A_ROW):
            label = f"{text.escape(names[word])}, in per cent"
            box.number_input(label, 0.0, 100.0, 100 * float(guesses[word]), 5.0, "%g", key=keys[word])
        st.form_submit_button("Use these chances", on_click=inbox.later(_use, keys))


def _use(keys: dict[str, str]) -> None:
    chances = {word: st.session_state[key] / 100 for word, key in keys.items()}
    draft.change(lambda roster: with_keywords(roster, {"chance_words": chances}))

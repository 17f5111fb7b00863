"""The questions about a file of past offers. Each stays in sight with its answer, which holds on every page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from recruit_core.analysis.history import History, PastSeason
from recruit_core.roster import Question
from recruit_core.roster.rules import laid_over
from recruit_core.ui import state, text

_SHOWN = "history-questions"
_MOST_ROUNDS = 4
"""An answer may raise another question, as choosing a column does about its words."""

Shown = dict[str, tuple[Question, int]]
"""By its key, each question that was shown, and the place of the option that was chosen."""


def ask(file: bytes, read: Callable[..., History | PastSeason], place: str) -> dict[str, Any]:
    """Show the questions that `read` raises for this file, and return the answers as its keywords.

    Args:
        place: A name for this part of the app, for the keys of its widgets.
    """
    earlier = _recall(file)
    shown: Shown = {}
    for _ in range(_MOST_ROUNDS):
        fresh = [question for question in _list_open(file, read, _as_keywords(shown)) if question.key not in shown]
        for question in fresh:
            was, chosen = earlier.get(question.key, (None, 0))
            shown[question.key] = (question, _draw(question, chosen if was == question else 0, file, place))
        if not fresh:
            break
    st.session_state[_SHOWN] = (file, shown)
    return _as_keywords(shown)


def read_answers(file: bytes, place: str) -> dict[str, Any]:
    """The answers to the questions that were shown for this file, in a form that has just been sent."""
    shown = {}
    for key, (question, chosen) in _recall(file).items():
        shown[key] = (question, st.session_state.get(_name_widget(file, place, question), chosen))
    st.session_state[_SHOWN] = (file, shown)
    return _as_keywords(shown)


def _draw(question: Question, chosen: int, file: bytes, place: str) -> int:
    """Draw one question, and return the place of the option that is chosen now."""
    labels = [text.escape(option.label) for option in question.options]
    labels[0] += " (assumed)"
    key = _name_widget(file, place, question)
    label = text.escape(question.text)
    return st.radio(label, range(len(labels)), chosen, labels.__getitem__, key=key, horizontal=True)


def _list_open(file: bytes, read: Callable[..., History | PastSeason], choices: dict[str, Any]) -> tuple[Question, ...]:
    return state.cached("history questions", (file, read, repr(choices)), lambda: read(file, **choices).questions)


def _recall(file: bytes) -> Shown:
    about, shown = st.session_state.get(_SHOWN, (None, {}))
    return dict(shown) if about == file else {}


def _as_keywords(shown: Shown) -> dict[str, Any]:
    keywords: dict[str, Any] = {}
    for question, chosen in shown.values():
        keywords = laid_over(keywords, question.options[chosen].keywords)
    return keywords


def _name_widget(file: bytes, place: str, question: Question) -> str:
    return f"history-question-{place}-{hash((file, str(question))):x}"

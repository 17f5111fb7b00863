"""The questions about a roster, on one screen, each answered with one click."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from recruit_core.phrases import count
from recruit_core.roster import Question, Roster
from recruit_core.roster.answering import answered, as_assumed, needs_the_file
from recruit_core.roster.cells import folded
from recruit_core.roster.display import tally
from recruit_core.roster.editing import with_rules
from recruit_core.roster.model import everyone
from recruit_core.roster.questions import Option
from recruit_core.ui import inbox, state, text
from recruit_core.ui.roster import draft, incoming

_MOST_AREAS = 24


def before_the_plan() -> bool:
    """Show what is open. Returns whether the plan must wait, as it does for a file that was just uploaded."""
    if roster := draft.lacking_chances():
        _card(roster, len(roster.questions) + 1)
        show(roster, ask_chance=True)
        st.button("Go back to the earlier roster", type="tertiary", on_click=inbox.later(draft.forget))
        return True
    roster = state.current().roster
    if not roster.questions or draft.waiting():
        return False
    if waits := draft.is_just_uploaded(roster):
        _card(roster, len(roster.questions))
    else:
        text.warning(f"The plan below rests on {count(len(roster.questions), 'open question')}. Now: {tally(roster)}.")
    show(roster)
    return waits


def show(roster: Roster, ask_chance: bool = False) -> None:
    """A box for each question, and a way to take all the assumptions at once."""
    boxes(roster.questions, "question")
    if len(roster.questions) > 1:
        st.button(
            "Take every assumed answer", icon=":material/done_all:", on_click=inbox.later(draft.change, as_assumed)
        )
    if ask_chance:
        ask_usual_chance(roster)


def boxes(questions: Sequence[Question], key: str) -> None:
    """Each question, with a button for each answer."""
    for number, question in enumerate(questions):
        with st.container(border=True, key=f"{key}-{number}", gap="xsmall"):
            st.markdown(f"**{text.escape(question.text)}**")
            if question.samples and not all(sample in question.text for sample in question.samples):
                text.caption(f"For example: {' · '.join(question.samples)}")
            _buttons(question)


def _card(roster: Roster, questions: int) -> None:
    text.answer(f"{count(questions, 'question')} before the plan.", f"As the file is read now: {tally(roster)}.")


def _buttons(question: Question) -> None:
    upload = draft.last_upload()
    at_hand = upload is not None and question in upload.questions
    with st.container(horizontal=True, gap="xsmall"):
        for place, option in enumerate(question.options):
            lost = needs_the_file(question, option) and not at_hand
            st.button(
                text.escape(option.label) + ("" if place else " (assumed)"),
                key=f"option-{hash((question.key, question.where)):x}-{place}",
                type="secondary" if place else "primary",
                disabled=lost,
                help="Upload the original file again to choose this." if lost else None,
                on_click=inbox.later(_answer, question, option),
            )


def _answer(question: Question, option: Option) -> None:
    if needs_the_file(question, option):
        incoming.read_again(**option.keywords)
    else:
        draft.change(lambda roster: answered(roster, question, option))


def ask_usual_chance(roster: Roster) -> None:
    """For a roster without chances: a button for each tenth, and a form for those who know each area's rate."""
    with st.container(border=True, key="usual-chance", gap="xsmall"):
        st.markdown("**Of your recent offers, about how many were accepted?**")
        st.caption("This is the chance of everyone for whom the roster has none. You can change it later.")
        with st.container(horizontal=True, gap="xsmall"):
            for tenths in range(1, 10):
                chosen = roster.rules.default_chance == tenths / 10 and not roster.rules.area_chances
                st.button(
                    f"{tenths} in 10",
                    type="primary" if chosen else "secondary",
                    on_click=inbox.later(_use_rules, default_chance=tenths / 10, area_chances={}),
                )
        if roster.rules.area_chances and (lacking := [f for f in roster.faults if f.field == "probability"]):
            who = count(len(lacking), "person still has", "people still have")
            text.warning(f"{who} no chance. Give a rate for their areas, or for everyone else.")
        areas = sorted({person.area for person in everyone(roster) if person.area})
        if 1 < len(areas) <= _MOST_AREAS:
            with st.expander("It differs by area", bool(roster.rules.area_chances), type="compact"):
                _by_area(roster, areas)


def _by_area(roster: Roster, areas: list[str]) -> None:
    rules = roster.rules
    now = [*(rules.area_chances.get(folded(area)) for area in areas), rules.default_chance]
    keys = [f"area-chance-{draft.edition()}-{place}" for place in range(len(now))]

    def apply() -> None:
        *typed, rest = (None if st.session_state[key] is None else st.session_state[key] / 100 for key in keys)
        given = {area: chance for area, chance in zip(areas, typed, strict=True) if chance is not None}
        _use_rules(area_chances=given, default_chance=rest)

    with st.form("area-chances", border=False):
        with st.container(horizontal=True):
            for label, chance, key in zip([*areas, "Everyone else"], now, keys, strict=True):
                value = None if chance is None else 100 * chance
                st.number_input(f"{text.escape(label)}, in per cent", 0.0, 100.0, value, 5.0, "%g", key, width=200)
        st.form_submit_button("Use these rates", type="primary", on_click=inbox.later(apply))


def _use_rules(**rules: Any) -> None:
    draft.change(lambda roster: with_rules(roster, **rules))

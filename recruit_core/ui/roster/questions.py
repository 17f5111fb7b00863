"""The screen of questions: those about a roster, each answered with one click, and those about a new search."""

from collections.abc import Sequence

import streamlit as st

from recruit_core.phrases import count
from recruit_core.roster import Question, Roster
from recruit_core.roster.advisers.spellings import SPELLINGS_KEY
from recruit_core.roster.answering import answered, as_assumed, needs_the_file
from recruit_core.roster.display import tally
from recruit_core.roster.fields.tiers import WORDS_KEY
from recruit_core.roster.questions import Option
from recruit_core.ui import inbox, state, text
from recruit_core.ui.roster import chance_words, draft, incoming, score_words, search, usual_chance

_MOST_GROUPS = 6
_GROUPS_PIXELS = 200


def before_the_plan() -> bool:
    """Show what is open. Returns whether the plan must wait, as it does for a file that was just uploaded."""
    waiting = draft.waiting()
    if waiting and (roster := draft.lacking_chances()):
        _for_a_roster_without_chances(roster, draft.will_await_seats(waiting))
        return True
    roster = state.current().roster
    # An answer would go to the draft, which is another roster.
    questions = 0 if waiting else len(roster.questions)
    if search.is_open():
        _card(roster, questions + search.QUESTIONS)
        with st.container():
            if questions:
                show(roster)
        search.form(None)
        return True
    if not questions:
        return False
    if waits := draft.is_just_uploaded(roster):
        _card(roster, questions)
    else:
        text.warning(f"The plan below rests on {count(questions, 'open question')}. Now: {tally(roster)}.")
    show(roster)
    return waits


def _for_a_roster_without_chances(roster: Roster, is_new_search: bool) -> None:
    _card(roster, len(roster.questions) + 1 + (search.QUESTIONS if is_new_search else 0))
    with st.container():
        show(roster)
    if is_new_search:
        search.form(roster)
    else:
        usual_chance.ask(roster)
    st.button("Go back to the earlier roster", type="tertiary", on_click=inbox.later(draft.give_up))


def show(roster: Roster) -> None:
    """A box for each question, and a way to take all the assumptions at once."""
    boxes(roster.questions, "question")
    if len(roster.questions) > 1:
        st.button(
            "Take every assumed answer", icon=":material/done_all:", on_click=inbox.later(draft.change, as_assumed)
        )


def boxes(questions: Sequence[Question], key: str) -> None:
    """Each question, with a button for each answer."""
    for number, question in enumerate(questions):
        with st.container(border=True, key=f"{key}-{number}", gap="xsmall"):
            st.markdown(f"**{text.escape(question.text)}**")
            if question.key == SPELLINGS_KEY:
                _list_groups(question.samples)
            elif question.samples and not all(sample in question.text for sample in question.samples):
                text.caption(f"For example: {' · '.join(question.samples)}")
            _buttons(question)
            chance_words.offer_changes(question, f"{key}-{number}")
            if question.key == WORDS_KEY:
                with st.expander("Give another order", type="compact"):
                    score_words.form(question.assumed.keywords["score_words"], f"{key}-order")


def _list_groups(groups: Sequence[str]) -> None:
    """A line for each. Many of them scroll, so that the answers stay in view."""
    is_long = len(groups) > _MOST_GROUPS
    with st.container(height=_GROUPS_PIXELS if is_long else "content", border=is_long):
        text.caption("\n".join(groups))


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

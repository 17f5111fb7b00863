"""What has come back: a row for each offer and one click for each reply, with the forecast in view."""

import math
from functools import partial
from typing import Literal

import streamlit as st

from recruit_core.roster import Candidate, Reply
from recruit_core.roster.model import keys_by_id
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.scenario.offers.offer_for import list_advisers_to_find_by, with_suggestion_taken
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.scenario.replies import notes_by_id
from recruit_core.ui import state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import drawings, offer_for
from recruit_core.ui.place import Place
from recruit_core.ui.season import arriving, particulars
from recruit_core.wording.offers.answer import REPLY_WORDS, say_three_chances, tally_replies
from recruit_core.wording.offers.assumptions import REPLIES_MOVE_NOTHING
from recruit_core.wording.offers.by_adviser import describe_advisers_of
from recruit_core.wording.season_log import describe_standing, say_forecast

ROWS_A_PAGE = 100
_ROWS_IN_VIEW = 6
_LIST_PIXELS = 400


class ForecastBeside:
    """A line above the list, which a phone keeps in view too, and a chart beside it."""

    def __init__(self, line: Place, chart: Place) -> None:
        self._line = line
        self._chart = chart

    def show(self, plan: Plan) -> None:
        """Fill both in."""
        with self._line.last():
            st.markdown(f"**{text.escape(say_forecast(plan))}**")
        with self._chart.last():
            said = say_three_chances(plan.problem, plan.chosen)
            drawings.risk(plan.chosen.size_pmf, plan.problem.target, said, "season-risk", height=220)
            text.caption(said)


def show() -> ForecastBeside:
    """Draw the list, and return the places for the forecast."""
    scenario = state.current()
    st.header("What has come back", anchor="replies")
    noun = seat_noun(scenario) if by_adviser(scenario) else "area"
    more = f"a change of {noun}, a date" if by_adviser(scenario) else "a date"
    left, right = st.columns([7, 3], gap="medium")
    with left.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            search = st.text_input(
                "Find a candidate",
                key=state.input_key("replies-search"),
                type="search",
                placeholder=f"Find anyone, by name, ID or {noun}",
                label_visibility="collapsed",
                live=True,
                width=280,
            )
            st.container(key="tally").markdown(text.escape(tally_replies(scenario)))
        line = Place()
        _rows(scenario, search or "")
        st.caption(
            f"“More” takes {more}, a note, which way they lean, or a deferral. Find someone on the waitlist to "
            f"record that they have left it. {REPLIES_MOVE_NOTHING}"
        )
        fold("People who accept but may not come", arriving.show, key="not-arriving", icon="flight_land")
    with st.container():
        particulars.show_form()
    with right:
        return ForecastBeside(line, Place())


def _rows(scenario: Scenario, search: str) -> None:
    found = find_repliers(scenario, search, list_advisers_to_find_by(scenario))
    roster = scenario.roster
    names = tables.label_people(roster)
    notes = notes_by_id(roster)
    keys = keys_by_id(roster)
    asked = offer_rounds(roster, scenario.settings)
    height: int | Literal["content"] = _LIST_PIXELS if len(found) > _ROWS_IN_VIEW else "content"
    rows = st.container(key="reply-rows", gap=None, border=False, height=height)
    pages = math.ceil(len(found) / ROWS_A_PAGE)
    page = st.pagination(pages, max_visible_pages=5, key=state.editor_key("replies-page", search)) if pages > 1 else 1
    shown = found[ROWS_A_PAGE * (page - 1) : ROWS_A_PAGE * page]
    advisers = describe_advisers_of(scenario, shown, asked) if by_adviser(scenario) else [""] * len(shown)
    with rows:
        for index, adviser in zip(shown, advisers, strict=True):
            person = roster.candidates[index]
            note = " ".join(notes.get(person.id, "").split())
            about = " · ".join(filter(None, (adviser, person.area, describe_standing(scenario, person), note)))
            _row(person, names[person.id], about, keys[person.id][0])
        if search and not found:
            st.markdown("Nobody on the roster matches that.")


def _row(person: Candidate, name: str, about: str, key: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        small = f"  \n:small[:gray[{text.escape(about)}]]" if about else ""
        st.markdown(f"{text.escape(name)}{small}", width="stretch")
        state.bound(
            st.segmented_control,
            text.escape(f"Reply of {name}"),
            REPLY_WORDS[person.reply],
            partial(_record, person.id),
            key=f"reply-{key}",
            options=list(REPLY_WORDS.values()),
            required=True,
            label_visibility="collapsed",
        )
        particulars.button(person, key)


def _record(person: str, scenario: Scenario, word: str) -> Scenario:
    reply: Reply = next(reply for reply, its_word in REPLY_WORDS.items() if its_word == word)
    return with_suggestion_taken(scenario, person, reply, offer_for.recall()).with_statuses({person: reply})

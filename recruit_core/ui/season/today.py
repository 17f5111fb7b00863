"""The top of the Season page: whom to send to today, whose reply is due, and who may be lost to another deadline."""

from functools import partial

import streamlit as st

from recruit_core import RecruitError
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.scenario.offers.plan import guiding_method, spans_rounds
from recruit_core.scenario.offers.today import asked_today, list_deadlines
from recruit_core.ui import navigation, planner, state, tables, text
from recruit_core.ui.frame import refusal
from recruit_core.ui.offers import offer_for
from recruit_core.ui.place import Place
from recruit_core.ui.season import sending
from recruit_core.wording.offers import calendar as words
from recruit_core.wording.offers.answer import advise_after_sending
from recruit_core.wording.offers.by_adviser import note_choices
from recruit_core.wording.offers.cautions import list_broken_limits
from recruit_core.wording.offers.close_calls import flag_ties

_PAGE_PIXELS = 990


class Today:
    """The places at the top of the page, which are filled once the plan is known."""

    def __init__(self) -> None:
        settings = state.current().settings
        with st.container(gap="xsmall"):
            with st.container():
                if settings.closes:
                    text.caption(words.say_countdown(settings))
            self._answer = Place()
            self._offers = Place()
            self._due = Place()
            self._deadlines = Place()

    def work_out(self) -> Plan | None:
        """Work out the plan, or say why there is none."""
        with self._due.last():
            text.warning(" ".join(words.list_due(state.current())))
        try:
            return planner.chosen_plan()
        except RecruitError as problem:
            self._offers.clear()
            self._deadlines.clear()
            with self._answer.for_now():
                refusal(problem)
                navigation.link("Offers", "The settings are on the Offers page")
            return None

    def show(self, plan: Plan) -> None:
        """Say what to do. Finding when to look again takes several more searches."""
        offer_for.remember(plan)
        with self._answer.last():
            text.answer(plan.headline, words.say_reply_date(plan), plan.outlook)
            text.warning(*list_broken_limits(plan), *words.warn_of_dates(plan))
        with self._offers.last():
            _offers(plan)

    def finish(self, plan: Plan) -> None:
        """The competing deadlines, which can wait for the rest of the page."""
        with self._deadlines.last():
            deadlines(plan)
            text.notices(list(words.note_lost_and_unsure(plan)))


def is_over(plan: Plan) -> bool:
    """Whether there is no more advice."""
    return find_ending(plan.scenario) is not None


def has_begun(plan: Plan) -> bool:
    """Whether any offer has been made."""
    return bool(find_repliers(plan.scenario))


def _offers(plan: Plan) -> None:
    if people := plan.new_offers:
        table, columns = tables.fit_people(plan, tables.of_offers(plan, people), people, _PAGE_PIXELS)
        height = tables.height(len(people), most=5)
        st.dataframe(table, "content", height, hide_index=True, column_config=columns, alt="Whom to send to")
        text.warning(flag_ties(plan))
        text.caption(note_choices(plan))
    with st.container(horizontal=True, gap="xsmall"):
        sending.buttons(plan, primary=True)
        offer_for.button(plan)
    if spans_rounds(plan) and plan.scenario.settings.round_sent:
        text.caption(advise_after_sending(plan))
    offer_for.confirm_box(plan)


def deadlines(plan: Plan) -> None:
    """Each competing deadline that bears on the plan, with a way to make that offer today."""
    key = (plan_key(plan.scenario), plan.method, guiding_method(plan), plan.chosen.selected)
    found = state.cached("deadlines", key, partial(list_deadlines, plan))
    text.info(words.say_asked_in_time(plan, found))
    for deadline in (deadline for deadline in found if deadline.if_asked or deadline.in_the_way):
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", border=True):
            said = text.escape(words.describe_deadline(plan, deadline))
            st.markdown(f":orange-badge[Deadline] {said}", width="stretch")
            if deadline.if_asked:
                st.button(
                    "Ask today",
                    key=f"ask-today-{deadline.index}",
                    help="This pins them in. Undo takes it back.",
                    on_click=state.changing(partial(asked_today, person=plan.scenario.roster.ids[deadline.index])),
                )
    text.caption(words.say_other_deadlines(plan, found))

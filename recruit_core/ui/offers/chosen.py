"""The chosen slate: the answer, its people, its risk, and what can be done with it."""

from functools import partial

import streamlit as st

from recruit_core.offers.problem import IN_ORDER
from recruit_core.scenario import OWN, Plan, Scenario
from recruit_core.scenario.model import with_method, without_own_slate
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.plan import goes_by_date, spans_rounds
from recruit_core.scenario.offers.problem import has_faded
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.scenario.offers.solvers import KNOW_THE_LIMIT
from recruit_core.ui import export, state, tables, text
from recruit_core.ui.budget import beside_offers
from recruit_core.ui.deployment import limits
from recruit_core.ui.hosting.sharing import share_controls
from recruit_core.ui.offers import drawings, offer_for, report, season
from recruit_core.ui.season import sending
from recruit_core.wording.offers.answer import (
    advise_after_sending,
    explain_empty_slate,
    say_proof_on_card,
    say_three_chances,
)
from recruit_core.wording.offers.by_adviser import note_choices
from recruit_core.wording.offers.calendar import note_lost_and_unsure, say_reply_date
from recruit_core.wording.offers.close_calls import flag_ties
from recruit_core.wording.offers.own_slate import explain_fallback, list_slate_notes

EFFORT_STEP = 5.0
MOST_EFFORT = 125.0
_NAMES_IN_VIEW = 9
_NAMES_PIXELS = 570
"""The room for the table of names on a laptop, less its scroll bar."""


def answer(plan: Plan) -> None:
    """The card with the answer, and why it is not by the method that was chosen, if it is not."""
    text.answer(plan.headline, say_reply_date(plan), plan.outlook, say_proof_on_card(plan))
    for said in explain_fallback(plan):
        left, right = st.columns([5, 1], vertical_alignment="center")
        left.info(text.escape(said), icon=":material/info:")
        right.button("Go on that way", on_click=state.changing(partial(_go_on_with, plan.method)))


def _go_on_with(key: str, scenario: Scenario) -> Scenario:
    return with_method(without_own_slate(scenario) if scenario.method == OWN else scenario, key)


def show_early(plan: Plan) -> None:
    """The card while the search goes on."""
    text.answer(f"First answer: {plan.headline}", plan.outlook, "We are still checking it, and it may change.")


def notes(plan: Plan) -> None:
    """What may surprise, in full view; how the file was read, more quietly."""
    quiet = list_slate_notes(plan)
    said_elsewhere = {*quiet, *explain_fallback(plan)}
    text.warning(*(caution for caution in plan.cautions if caution not in said_elsewhere))
    text.notices([*plan.scenario.roster.notices, *note_lost_and_unsure(plan), *quiet])


def search_harder(plan: Plan) -> None:
    """A button, if the answer is that of the search for the best, and a longer one could find more."""
    if plan.method != "best" or plan.is_settled:
        return
    effort = plan.scenario.settings.effort
    most = min(MOST_EFFORT, limits().effort)
    if effort >= most:
        where = "" if most == MOST_EFFORT else " on this server"
        st.caption(f"The search has gone as far as it may{where}. The stated margin is certain.")
        return
    harder = min(most, max(1.0, effort * EFFORT_STEP))
    st.button(
        "Search harder",
        icon=":material/manage_search:",
        help="Spend several times longer looking for a better answer, or for proof that there is none.",
        on_click=state.changing(lambda now: now.with_settings(effort=harder)),
    )


def names(plan: Plan) -> None:
    """Those to make an offer to now, and then those who hold one."""
    heading = f"Whom to offer {'today' if goes_by_date(plan) else 'now'}" if plan.new_offers else "Who holds an offer"
    st.subheader(heading if plan.method in KNOW_THE_LIMIT else f"{heading}: {plan.marked(plan.method)}", anchor=False)
    rows = tables.list_offers(plan)
    table = tables.of_offers(plan, rows)
    place = 3 if by_adviser(plan.scenario) else 2
    if len(rows) > len(plan.new_offers):
        table.insert(place, "Status", [plan.standing(index) for index in rows])
        place += 1
    settings = plan.scenario.settings
    if settings.current_round > 1:
        sent = offer_rounds(plan.scenario.roster, plan.scenario.settings)
        table.insert(place, "Round", [sent.get(index, settings.current_round) for index in rows])
    if rows:
        table, columns = tables.fit_people(plan, table, rows, _NAMES_PIXELS)
        height = tables.height(len(rows), _NAMES_IN_VIEW)
        st.dataframe(table, "content", height, hide_index=True, column_config=columns, alt=heading)
    else:
        st.markdown(explain_empty_slate(plan))


def actions(plan: Plan) -> None:
    """What there is to say about the names, and what can be done with them."""
    with st.container():
        beside_offers.show(plan)
        text.warning(flag_ties(plan))
        text.caption(note_choices(plan))
        if has_faded(plan.scenario) and plan.chosen.selected:
            st.caption("The chances are lower than the roster's for those who have waited.")
        if spans_rounds(plan) and plan.scenario.settings.round_sent:
            text.caption(advise_after_sending(plan))
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        report.show(plan)
        sending.buttons(plan)
        offer_for.button(plan)
        export.working_copy(plan)
        share_controls()
        search_harder(plan)
        _switch(plan)
        season.link()


def _switch(plan: Plan) -> None:
    """One click between the committee's order and the best, and from any other slate to the one that was left."""
    if plan.method == IN_ORDER:
        key = "best"
        label = f"Show the best {plan.noun}"
    elif plan.method == "best" or plan.scenario.fallback == IN_ORDER:
        key = IN_ORDER
        label = "Keep the committee's order"
    else:
        key = "best"
        label = f"Back to the best {plan.noun}"
    tip = "It may pass people over, and it leans harder on the chances, which are guesses." if key == "best" else None
    st.button(label, icon=":material/swap_vert:", help=tip, on_click=state.changing(partial(with_method, key=key)))


def risk(plan: Plan, key: str = "risk") -> None:
    """The chance of each outcome."""
    st.subheader("How risky it is", anchor=False)
    said = say_three_chances(plan.problem, plan.chosen)
    text.sentence(said)
    drawings.risk(plan.chosen.size_pmf, plan.problem.target, said, key)

"""Under the answer: what leaving the committee's order would buy, and the departures that the chair has taken."""

from functools import partial

import streamlit as st

from recruit_core.offers.problem import IN_ORDER
from recruit_core.scenario import Plan
from recruit_core.scenario.model import without_departure
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.departures import Proposal, matters, propose_departures
from recruit_core.scenario.offers.firmness import Forecast
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.order import LONGEST_REASON
from recruit_core.scenario.offers.plan import adds_nobody
from recruit_core.ui import inbox, state, text
from recruit_core.ui.folds import fold
from recruit_core.wording.offers import departures as words


def show(plan: Plan) -> None:
    """Proposals are made only for a plan that keeps the order."""
    if find_ending(plan.scenario):
        return
    if plan.method != IN_ORDER or (adds_nobody(plan) and not plan.scenario.settings.departures):
        return
    _taken(plan)
    if adds_nobody(plan):
        return
    text.sentence(words.introduce_proposals(plan))
    if matters(plan, plan.best):
        fold("Is it worth leaving the order?", partial(_proposals, plan), key="departures")


def _proposals(plan: Plan) -> None:
    proposals = state.cached_with_bar(
        "Weighing departures from the order…", plan_key(plan.scenario), partial(propose_departures, plan)
    )
    text.sentence(words.judge_proposals(plan, proposals))
    if kept := proposals.kept:
        for proposal in proposals.found:
            _proposal(plan, kept, proposal)


def _taken(plan: Plan) -> None:
    for number, departure in enumerate(plan.scenario.settings.departures):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(text.escape(words.describe_departure(plan.scenario.roster, departure)), width="stretch")
            st.button(
                "Take it back",
                key=f"departure-back-{number}",
                icon=":material/undo:",
                on_click=state.changing(partial(without_departure, departure=departure)),
            )


def _proposal(plan: Plan, kept: Forecast, proposal: Proposal) -> None:
    change = proposal.change
    people = plan.ids([change.ahead, change.behind])
    suggested = words.suggest_reason(plan, kept, proposal)
    # A form would otherwise keep the words that were suggested under other settings.
    place = f"departure-{change.ahead}-{change.behind}-{change.move}-{hash(suggested):x}"

    def take() -> None:
        reason = st.session_state[f"{place}-reason"]
        state.update(state.current().with_departure(people[0], people[1], reason, move=change.move))

    with st.container(horizontal=True, vertical_alignment="center", border=True):
        with st.container(gap=None, width="stretch"):
            badge = ":orange-badge[Not firm]" if proposal.doubt else ":green-badge[Firm]"
            st.markdown(f"{badge} {text.escape(words.describe_proposal(plan, kept, proposal))}")
            text.caption(words.explain_firmness(plan, proposal))
        with st.popover("Take this", key=place), st.container(width=400):
            with st.form(f"{place}-form", border=False):
                label = "Your reason, for the report to the dean"
                st.text_area(label, suggested, max_chars=LONGEST_REASON, key=f"{place}-reason")
                st.form_submit_button("Change the order", type="primary", on_click=inbox.later_in(place, take))
            inbox.show_refusal(place)

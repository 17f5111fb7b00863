"""The visitor's own links: the Share button, and the list from which they are revoked."""

from contextlib import suppress
from urllib.parse import urlsplit

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import count
from recruit_core.reports.working_copy import export_workbook
from recruit_core.scenario import Scenario
from recruit_core.scenario.anonymous import about_lone_areas, anonymised, as_shown, what_goes
from recruit_core.scenario.naming import file_name
from recruit_core.scenario.offers.problem import problem_to_plan
from recruit_core.store import Link
from recruit_core.ui import export, state, text
from recruit_core.ui.deployment import is_desktop
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.links import PARAMETER
from recruit_core.ui.hosting.visitor import visitor
from recruit_core.ui.text import day, day_and_time, today

LIFETIMES = {1: "1 day", 7: "1 week", 30: "30 days", 90: "90 days"}
_MADE = "hosting_link_made"


def share_controls() -> None:
    """A button that opens the choices for a link to the current scenario, and then shows the link."""
    scenario = state.current()
    with st.popover("Share", icon=":material/share:"), st.container(width=560):
        if is_desktop():
            st.info(
                "A link made here works only on this computer. To send the plan to someone else, send the report or "
                "a copy, or ask your IT staff to put Recruit Planner on a server (the steps are in docs/hosting.md)."
            )
        storage.warn_if_fleeting()
        choices = st.container(horizontal=True, vertical_alignment="bottom")
        days = choices.selectbox(
            "The link expires after", LIFETIMES, index=2, format_func=LIFETIMES.__getitem__, key="share_days", width=180
        )
        without_names = choices.checkbox(
            "Share without names",
            key="share_without_names",
            help="Names and IDs become Candidate 1, 2, 3… in the roster's order, areas and advisers are numbered, "
            "and notes and other extra columns are dropped before anything is stored. Scores, chances, costs and "
            "replies stay, so someone who knows the candidates may still recognise them.",
        )
        if without_names and (caution := about_lone_areas(scenario)):
            text.caption(caution)
        ticked = () if without_names else _choose_columns(scenario)
        asked = (scenario, without_names, ticked, days)
        # The link appears where the button was, since the foot of the box may be out of view.
        place_of_link = st.container()
        with st.container(horizontal=True):
            creating = st.button("Create link", type="primary", icon=":material/link:")
            _copy(scenario, without_names, ticked)
        if creating:
            with storage.refusals():
                token = storage.my_links().share(scenario, days, without_names=without_names, columns=ticked)
                st.session_state[_MADE] = (asked, token)
        # A link made with names must never stand under a ticked "without names", nor beside a changed plan.
        made_for, token = st.session_state.get(_MADE, (None, ""))
        if made_for == asked:
            with place_of_link:
                _show_link(token)


def _forget_link(ending: str) -> None:
    """Stop showing a link that has been revoked."""
    if st.session_state.get(_MADE, (None, ""))[1].endswith(ending):
        del st.session_state[_MADE]


def _choose_columns(scenario: Scenario) -> tuple[str, ...]:
    """The further columns that the chair ticks, over a list of all that then goes. Another roster starts with none."""

    def sent(ticked: tuple[str, ...]) -> tuple[str, ...]:
        return state.cached("columns sent", ticked, lambda: as_shown(scenario, ticked).roster.table.header)

    others = [header for header in scenario.roster.table.header if header not in sent(())]
    ticked: tuple[str, ...] = ()
    if others:
        key = f"share-columns-{state.work().id}"
        ticked = tuple(st.multiselect("Also send these columns", others, key=key, placeholder="None", select_all=False))
    text.caption(what_goes(scenario, sent(ticked)))
    return ticked


def _copy(scenario: Scenario, without_names: bool, ticked: tuple[str, ...]) -> None:
    """The same as the link would open, as a file. A roster that is only for screening has no plan to put in one."""
    if not (without_names or is_desktop()):
        return
    with suppress(RecruitError):
        problem_to_plan(scenario)
        if without_names:
            export.download_button(
                lambda: export_workbook(anonymised(scenario)),
                file_name("", "copy without names", today()),
                key="share_nameless",
                label="Save a copy without names",
            )
        else:
            export.download_button(
                lambda: export_workbook(as_shown(scenario, ticked)),
                export.dated(scenario, "copy to send"),
                key="share_workbook",
                label="Save a copy to send",
            )


def _show_link(token: str) -> None:
    here = urlsplit(st.context.url or "")
    home = here.path.removesuffix("/Scenarios").rstrip("/")
    st.code(here._replace(path=f"{home}/", query=f"{PARAMETER}={token}").geturl(), None, wrap_lines=True)
    who = {"account": "Anyone who has it and may sign in", "desktop": "On this computer, whoever has it"}
    st.caption(
        f"Copy it now: it cannot be shown again. {who.get(visitor().kind, 'Anyone who has it')} gets a copy "
        "of the plan as it is now. You can revoke it on the Scenarios page."
    )


def list_links() -> None:
    """One row for each link that still works."""
    st.subheader("Your links", anchor=False)
    with storage.refusals():
        links = storage.my_links().all()
        st.caption(
            "Revoking a link deletes its copy of the plan. It cannot take back what someone has already seen."
            if links
            else "No link of yours is open. Make one with Share, at the top of this page."
        )
        for link in links:
            _link_row(link)


def _link_row(link: Link) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        name = "Without names" if link.without_names else link.name.strip() or "With names"
        st.markdown(
            f"**{text.escape(name)}** · link ending in {link.ending}  \n"
            f":small[{count(link.candidates, 'candidate')} · made {day_and_time(link.made_at)} · "
            f"expires {day(link.expires_at)}]"
        )
        revoking = st.button("Revoke", key=f"revoke-{link.id}", icon=":material/link_off:")
    if revoking:
        storage.my_links().revoke(link.id)
        _forget_link(link.ending)
        st.rerun()

"""What every page starts with. A deep link runs a page without `app.py`, so each calls `frame` itself."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import count, on_day
from recruit_core.roster import RosterError
from recruit_core.scenario import Scenario
from recruit_core.scenario.naming import what_is_open
from recruit_core.scenario.offers.advisers import by_adviser, seat_nouns
from recruit_core.scenario.offers.area_seats import area_questions
from recruit_core.ui import inbox, navigation, state, text
from recruit_core.ui.hosting import gate, links, storage
from recruit_core.ui.hosting.visitor import is_owner, tell_a_guest, visitor
from recruit_core.ui.roster import draft, incoming, questions, search
from recruit_core.ui.work import history, keeping, panel, reopening, tab

STYLE = Path(__file__).with_name("style.css")


def frame(
    title: str, *, failures: bool = True, asks: bool = False, lists_saved: bool = False, advises: bool = True
) -> Scenario:
    """Pass the gate, draw the sidebar and the title, and return the scenario to work on.

    A page that `asks` shows the roster's questions itself; any other gets a reminder of them. On a server most visitors
    lose nothing to a damaged store, so only a page that `lists_saved` work tells of one. A page that `advises` goes no
    further until the seats of a new search are known, and asks for them; any other gets a reminder. Nor does it
    advise while a file that was just uploaded needs mending, since its plan would pass for that file's.
    """
    st.set_page_config(f"{title} · Recruit Planner", "🎓", layout="wide", initial_sidebar_state=272)
    st.html(STYLE)
    _set_libraries_aside()
    gate.admit()
    reopening.reopen()
    # The page may have been left open overnight, and a reply that is clicked on it is today's.
    if inbox.has_work():
        history.move_to_today()
    inbox.handle(done=history.record)
    links.open_link(reopening.erase_copy_of_link)
    history.record()
    keeping.keep()
    # Only now, since a tab must first catch up with another that has moved on to today already.
    if history.move_to_today():
        keeping.keep()
    keeping.note_what_is_open()
    scenario = state.current()
    with st.sidebar:
        navigation.menu()
        incoming.uploader()
        incoming.sample_picker()
        panel.sidebar()
        gate.account_controls()
        st.caption("This advice rests on your committee's judgements and some assumptions. The decision is yours.")
    top = st.container(gap="xxsmall")
    with top.container(key="heading", horizontal=True, vertical_alignment="bottom"):
        st.title(title, anchor=False, width="content")
        unfinished = draft.lacking_chances() if asks else None
        failed = draft.failed_upload() if advises else None
        in_hand = draft.other_work() if asks and not advises and not unfinished else failed
        text.caption(in_hand.name if in_hand else _subtitle(Scenario(unfinished) if unfinished else scenario))
        history.buttons()
    # What comes and goes has a place of its own, so that the controls below are not drawn anew and keep the focus.
    with top.container():
        text.warning(inbox.refusal())
        tell_a_guest()
        if is_owner() or lists_saved:
            storage.tell_of_damage([visitor().owner, tab.as_owner()])
        panel.status()
        search.scroll_to_the_answer()
        # This takes the place of a notice that is over, which would otherwise stay until the whole page is drawn.
        st.empty()
    incoming.ask_about_update()
    if failed:
        incoming.explain_failure(failed)
        # Another sheet or another reading of the layout may be all that it needs.
        questions.boxes(failed.roster.memory.questions if failed.roster is not None else (), "question")
        st.stop()
    if failures and not unfinished:
        incoming.show_failure(advises)
    if not advises:
        search.remind()
    elif not asks and search.is_open():
        questions.before_the_plan()
        st.stop()
    if not asks and (still_open := scenario.roster.questions):
        text.warning(f"{count(len(still_open), 'open question')} about the roster could change what this page says.")
        navigation.link("Roster", "Answer on the Roster page")
    if not asks and by_adviser(scenario) and (still_open := area_questions(scenario)):
        about = f"{count(len(still_open), 'open question')} about the {seat_nouns(scenario)}"
        text.warning(f"{about} could change what this page says.")
        navigation.link("Offers", "Answer on the Offers page")
    return scenario


@cache
def _set_libraries_aside() -> None:
    """Once, before any roster is open. Going through their objects for garbage would halt a click for 0.1 s."""
    gc.freeze()


@contextmanager
def guard() -> Iterator[None]:
    """Show a `RecruitError` as a plain message, and go on with what follows the block."""
    try:
        yield
    except RecruitError as problem:
        refusal(problem)


def refusal(problem: RecruitError) -> None:
    """Say what is wrong, and where to mend it."""
    text.error(str(problem))
    if isinstance(problem, RosterError):
        navigation.link("Roster", "Mend it on the Roster page")


def _subtitle(scenario: Scenario) -> str:
    size = count(len(scenario.roster), "candidate")
    if scenario.is_sample:
        named = f"{scenario.name} · " if scenario.name else ""
        return f"{named}A fictional sample of {size}. Upload your own roster from the sidebar."
    day = scenario.settings.today
    as_of = f" · as of {on_day(day)}" if scenario.settings.closes and day and day != text.today() else ""
    return f"{what_is_open(scenario)} · {size}{as_of}"

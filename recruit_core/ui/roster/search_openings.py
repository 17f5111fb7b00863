"""The advisers' openings, among the questions about a new search whose file has a column for them."""

import streamlit as st

from recruit_core.errors import InvalidInput
from recruit_core.roster import Roster
from recruit_core.roster.advisers.columns import likely_adviser_columns
from recruit_core.roster.advisers.headers import kind_of
from recruit_core.roster.advisers.listing import adviser_headers
from recruit_core.roster.advisers.openings import read_openings, read_pasted_openings
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.seat_owners import refuse_foreign
from recruit_core.ui import state, text
from recruit_core.ui.roster import draft
from recruit_core.wording.offers import openings_table as words

_FILE = "search-openings"
_PASTED = "search-openings-pasted"


def columns_to_offer(roster: Roster) -> tuple[str, ...]:
    """The headers of the columns that were chosen for the advisers, or that seem to hold them; perhaps none."""
    return adviser_headers(roster) or likely_adviser_columns(roster)


def ask(headers: tuple[str, ...]) -> None:
    """Offer to take the openings of those who are named under these headers. Nothing, if there are none."""
    if not headers:
        return
    kind = kind_of(headers)
    st.file_uploader(
        f"Do the seats belong to {kind.plural}? Then upload their openings",
        key=state.input_key(_FILE),
        help=words.describe_file(kind.noun),
    )
    text.caption(words.say_openings_read(state.current()) if _given_before() else words.offer_openings(headers))
    with st.expander("Or paste the openings", type="compact"):
        label = f"A line for each {kind.noun}, or cells copied from Excel"
        st.text_area(label, key=state.input_key(_PASTED), placeholder=words.EXAMPLE)


def read(headers: tuple[str, ...]) -> dict[str, int]:
    """The openings that were given, if any. They are refused if nobody under these headers is among them."""
    file = st.session_state.get(state.input_key(_FILE))
    pasted = st.session_state.get(state.input_key(_PASTED), "")
    if not headers or not (file or pasted.strip()):
        return _given_before()
    if file and pasted.strip():
        raise InvalidInput("You uploaded the openings and pasted some too. Remove the file, or empty the box.")
    are_people = kind_of(headers).are_people
    if file:
        file.seek(0)
    openings = read_openings(file, are_people) if file else read_pasted_openings(pasted, are_people)
    refuse_foreign(Scenario(draft.in_hand()).with_seats_by(headers).with_openings(openings))
    return openings


def _given_before() -> dict[str, int]:
    """Those that came through the sidebar while the questions were open."""
    scenario = state.current()
    return dict(scenario.settings.area_seats) if by_adviser(scenario) and not draft.lacking_chances() else {}

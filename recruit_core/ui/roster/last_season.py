"""Last year's history, among the questions about a new search: a season that was closed here, or its file."""

from contextlib import suppress
from dataclasses import dataclass

import streamlit as st

from recruit_core.analysis.history import PastSeason, read_past_season
from recruit_core.errors import InvalidInput, RecruitError
from recruit_core.phrases import count
from recruit_core.reports.last_year import open_history
from recruit_core.ui import closed_seasons, state, text
from recruit_core.ui.closed_seasons import ClosedSeason
from recruit_core.ui.roster import history_questions
from recruit_core.wording.offers.closing import describe_past_season

_CHOICE = "search-closed-season"
_FILE = "search-history"
_NONE = "No, none of these"


@dataclass(frozen=True)
class GivenHistory:
    """The `file` of a history, and what it gives to a new search."""

    file: bytes
    past: PastSeason


def offer_closed_seasons() -> list[ClosedSeason]:
    """Ask which closed season to learn from, if there is any. `read_choice` takes the result."""
    seasons = closed_seasons.list_all()
    if seasons:
        st.radio(
            "Take the past offers from a season that you closed?",
            [*(season.name for season in seasons), _NONE],
            None,
            format_func=text.escape,
            key=_CHOICE,
            captions=[*(text.escape(describe_past_season(season.past)) for season in seasons), ""],
        )
    return seasons


def offer_upload() -> None:
    """The way to give a history as a file, with any questions about the one that was sent."""
    file = st.file_uploader(
        "Or upload the history from closing last year's season",
        key=state.input_key(_FILE),
        help="Any file of past offers with a Score and an Outcome will do. With a Year, it is counted year by year.",
    )
    # A file that cannot be read is refused when the form is sent.
    with suppress(RecruitError):
        if file:
            history_questions.ask(file.getvalue(), read_past_season, _FILE)


def read_choice(seasons: list[ClosedSeason]) -> GivenHistory | None:
    """The history that was chosen or uploaded, if any."""
    chosen = next((season for season in seasons if season.name == st.session_state.get(_CHOICE)), None)
    file = st.session_state.get(state.input_key(_FILE))
    if chosen and file:
        raise InvalidInput(
            f"You chose a closed season and uploaded a history too. Remove the file, or choose “{_NONE}”."
        )
    if not file:
        return GivenHistory(chosen.history, chosen.past) if chosen else None
    past = open_history(file.getvalue(), file.name, **history_questions.read_answers(file.getvalue(), _FILE))
    if past.questions:
        raise InvalidInput(
            f"{file.name} raises {count(len(past.questions), 'question')}, shown under its upload. Check what is "
            "assumed there, and press the button again."
        )
    return GivenHistory(file.getvalue(), past)

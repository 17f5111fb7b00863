"""Last year's history, among the questions about a new search: a season that was closed here, or its file."""

from dataclasses import dataclass

import streamlit as st

from recruit_core.analysis.history import PastSeason
from recruit_core.errors import InvalidInput
from recruit_core.reports.last_year import open_history
from recruit_core.ui import closed_seasons, state, text
from recruit_core.ui.closed_seasons import ClosedSeason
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
            "**Take the past offers from a season that you closed?**",
            [*(season.name for season in seasons), _NONE],
            None,
            format_func=text.escape,
            key=_CHOICE,
            captions=[*(text.escape(describe_past_season(season.past)) for season in seasons), ""],
        )
    return seasons


def offer_upload() -> None:
    """The way to give a history as a file."""
    st.file_uploader(
        "Or upload the history from closing last year's season",
        key=state.input_key(_FILE),
        help="Any file of past offers with a Score and an Outcome will do. With a Year, it is counted year by year.",
    )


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
    return GivenHistory(file.getvalue(), open_history(file.getvalue(), file.name))

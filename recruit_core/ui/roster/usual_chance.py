"""The chance of everyone for whom the roster has none: one rate for all, or a rate for each area."""

from typing import Any

import streamlit as st

from recruit_core.phrases import count
from recruit_core.roster import Roster
from recruit_core.roster.cells import folded
from recruit_core.roster.editing import with_rules
from recruit_core.roster.model import everyone
from recruit_core.ui import inbox, text
from recruit_core.ui.roster import draft
from recruit_core.wording.search import PAST_OFFERS

TENTHS = {f"{tenths} in 10": tenths / 10 for tenths in range(1, 10)}
BY_AREA = "It differs by area"

_MOST_AREAS = 24


def ask(roster: Roster) -> None:
    """A button for each tenth, and a form for those who know each area's rate."""
    with st.container(border=True, key="usual-chance", gap="xsmall"):
        st.markdown(f"**{PAST_OFFERS}**")
        st.caption("This is the chance of everyone for whom the roster has none. You can change it later.")
        with st.container(horizontal=True, gap="xsmall"):
            for label, chance in TENTHS.items():
                chosen = roster.rules.default_chance == chance and not roster.rules.area_chances
                st.button(
                    label,
                    type="primary" if chosen else "secondary",
                    on_click=inbox.later(use, default_chance=chance, area_chances={}),
                )
        warn_of_gaps(roster)
        if areas_of(roster):
            with st.expander(BY_AREA, bool(roster.rules.area_chances), type="compact"):
                _by_area(roster)


def warn_of_gaps(roster: Roster) -> None:
    """Say how many people the rates by area leave without a chance."""
    if roster.rules.area_chances and (lacking := [fault for fault in roster.faults if fault.field == "probability"]):
        who = count(len(lacking), "person still has", "people still have")
        text.warning(f"{who} no chance. Give a rate for their areas, or for everyone else.")


def areas_of(roster: Roster) -> list[str]:
    """The areas for which to offer a rate: none if there is only one, or too many to fill in."""
    areas = sorted({person.area for person in everyone(roster) if person.area})
    return areas if 1 < len(areas) <= _MOST_AREAS else []


def draw_areas(roster: Roster) -> dict[str, str]:
    """Draw a box for each area's rate, in a form. Returns each box's key, by area."""
    keys = {area: f"area-chance-{draft.edition()}-{place}" for place, area in enumerate(areas_of(roster))}
    with st.container(horizontal=True):
        for area, key in keys.items():
            _rate_box(area, roster.rules.area_chances.get(folded(area)), key)
    return keys


def read_areas(keys: dict[str, str]) -> dict[str, float]:
    """The rates that were typed into the boxes of `draw_areas`."""
    return {area: rate for area, key in keys.items() if (rate := _typed_rate(key)) is not None}


def use(**rules: Any) -> None:
    """Give the roster in hand these rules for its chances."""
    draft.change(lambda roster: with_rules(roster, **rules))


def _by_area(roster: Roster) -> None:
    def apply() -> None:
        use(area_chances=read_areas(keys), default_chance=_typed_rate(rest))

    rest = f"area-chance-{draft.edition()}-rest"
    with st.form("area-chances", border=False):
        keys = draw_areas(roster)
        _rate_box("Everyone else", roster.rules.default_chance, rest)
        st.form_submit_button("Use these rates", type="primary", on_click=inbox.later(apply))


def _rate_box(whose: str, rate: float | None, key: str) -> None:
    value = None if rate is None else 100 * rate
    st.number_input(f"{text.escape(whose)}, in per cent", 0.0, 100.0, value, 5.0, "%g", key, width=200)


def _typed_rate(key: str) -> float | None:
    typed: float | None = st.session_state.get(key)
    return None if typed is None else typed / 100

"""The one question for a roster without chances."""

from typing import Any

import streamlit as st

from recruit_core.phrases import count
from recruit_core.roster import Roster
from recruit_core.roster.cells import folded
from recruit_core.roster.editing import with_rules
from recruit_core.roster.model import everyone
from recruit_core.ui import inbox, text
from recruit_core.ui.roster import draft

_MOST_AREAS = 24


def show(roster: Roster) -> None:
    """A button for each tenth, and a form for those who know the rate of each area."""
    with st.container(border=True, key="usual-chance", gap="xsmall"):
        st.markdown("**Of your recent offers, about how many were accepted?**")
        st.caption("This is the chance of everyone for whom the roster has none. You can change it later.")
        with st.container(horizontal=True, gap="xsmall"):
            for tenths in range(1, 10):
                chosen = roster.rules.default_chance == tenths / 10 and not roster.rules.area_chances
                st.button(
                    f"{tenths} in 10",
                    type="primary" if chosen else "secondary",
                    on_click=inbox.later(_use, default_chance=tenths / 10, area_chances={}),
                )
        if roster.rules.area_chances and (lacking := [f for f in roster.faults if f.field == "probability"]):
            who = count(len(lacking), "person still has", "people still have")
            text.warning(f"{who} no chance. Give a rate for their areas, or for everyone else.")
        areas = sorted({person.area for person in everyone(roster) if person.area})
        if 1 < len(areas) <= _MOST_AREAS:
            with st.expander("It differs by area", bool(roster.rules.area_chances), type="compact"):
                _by_area(roster, areas)


def _by_area(roster: Roster, areas: list[str]) -> None:
    rules = roster.rules
    now = [*(rules.area_chances.get(folded(area)) for area in areas), rules.default_chance]
    keys = [f"area-chance-{draft.edition()}-{place}" for place in range(len(now))]

    def apply() -> None:
        *typed, rest = (None if st.session_state[key] is None else st.session_state[key] / 100 for key in keys)
        given = {area: chance for area, chance in zip(areas, typed, strict=True) if chance is not None}
        _use(area_chances=given, default_chance=rest)

    with st.form("area-chances", border=False):
        with st.container(horizontal=True):
            for label, chance, key in zip([*areas, "Everyone else"], now, keys, strict=True):
                value = None if chance is None else 100 * chance
                st.number_input(f"{text.escape(label)}, in per cent", 0.0, 100.0, value, 5.0, "%g", key, width=200)
        st.form_submit_button("Use these rates", type="primary", on_click=inbox.later(apply))


def _use(**rules: Any) -> None:
    draft.change(lambda roster: with_rules(roster, **rules))

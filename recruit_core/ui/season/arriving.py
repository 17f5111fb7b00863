"""A chance of not arriving for everyone who has some value in a column, such as those who need a visa."""

from functools import partial

import streamlit as st

from recruit_core import InvalidInput
from recruit_core.phrases import share
from recruit_core.roster import Roster
from recruit_core.roster.cells import samples
from recruit_core.roster.editing import not_arriving_key, with_rules
from recruit_core.ui import inbox, state, text
from recruit_core.ui.roster import draft

_MOST_VALUES = 250
_PLACE = "not-arriving"


def show() -> None:
    """The rules that are set, and a way to add one."""
    roster = state.current().roster
    st.caption(
        "It counts only once someone has accepted, so it never decides who is asked. For one person, use “More”. "
        "A link with names takes the column along."
    )
    for number, (rule, chance) in enumerate(roster.rules.not_arriving.items()):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(text.escape(f"{rule}: {share(chance)} do not arrive"), width="stretch")
            st.button("Remove", key=f"{_PLACE}-remove-{number}", on_click=inbox.later(_set, rule, None))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        header = st.selectbox("Column", roster.table.header, None, key=state.input_key(f"{_PLACE}-column"))
        cells = samples(roster.table.column(roster.table.header.index(header)), _MOST_VALUES) if header else ()
        value = st.selectbox("Value", sorted(cells), None, key=state.input_key(f"{_PLACE}-value"))
        st.number_input("Chance of not arriving, %", 0, 100, 10, 5, key=f"{_PLACE}-chance")
        st.button("Add", on_click=inbox.later_in(_PLACE, _add, header, value))
    inbox.show_refusal(_PLACE)


def _add(header: str | None, value: str | None) -> None:
    if header is None or value is None:
        raise InvalidInput("Choose a column, and the value in it of those who may not arrive.")
    _set(not_arriving_key(header, value), st.session_state[f"{_PLACE}-chance"] / 100)


def _set(rule: str, chance: float | None) -> None:
    draft.change(partial(_with_rule, rule, chance))


def _with_rule(rule: str, chance: float | None, roster: Roster) -> Roster:
    rules = {**roster.rules.not_arriving, rule: chance}
    return with_rules(roster, not_arriving={key: value for key, value in rules.items() if value is not None})

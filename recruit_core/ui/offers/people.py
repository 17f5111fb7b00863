"""How candidates are shown: in a table, and as options to choose from."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from recruit_core.roster import Roster
from recruit_core.scenario import Plan

COLUMNS = {
    "Rank": st.column_config.NumberColumn(help="Place in the roster by score; equal scores share a rank."),
    "Score": st.column_config.NumberColumn(format="localized"),
    "Chance": st.column_config.NumberColumn(format="%.3g%%", help="Chance of accepting an offer."),
}
_ROW_PIXELS = 35
_ROWS_IN_VIEW = 8


def height(rows: int) -> int:
    """Of a table of people, where half a row shows that there are more."""
    return int(_ROW_PIXELS * (min(rows, _ROWS_IN_VIEW + 0.5) + 1)) + 3


def table(plan: Plan, indices: Sequence[int]) -> pd.DataFrame:
    """Rank, name, score and chance, with the ID if it is not the name, and the area if there are areas."""
    rows = list(indices)
    roster = plan.scenario.roster
    values = plan.problem.values
    columns: dict[str, Any] = {
        "Rank": 1 + np.searchsorted(np.sort(-values), -values[rows]),
        "Name": plan.names(rows),
        "Score": values[rows],
        "Chance": 100 * plan.problem.probabilities[rows],
    }
    if any(person.area for person in roster.candidates):
        areas = plan.problem.areas or [person.area for person in roster.candidates]
        columns["Area"] = [str(areas[row] or "") for row in rows]
    if list(roster.ids) != list(roster.names):
        columns["ID"] = plan.ids(rows)
    return pd.DataFrame(columns)


def labels(roster: Roster) -> dict[str, str]:
    """Each ID's name, highest score first. Namesakes are told apart by their IDs."""
    uses = Counter(roster.names)
    ranked = sorted(roster.candidates, key=lambda person: -(person.value or 0.0))
    return {p.id: p.name if uses[p.name] == 1 else f"{p.name} ({p.id})" for p in ranked}

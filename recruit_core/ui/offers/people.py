"""How candidates are shown: in a table, and as options to choose from."""

from collections import Counter
from collections.abc import Sequence

import pandas as pd
import streamlit as st

from recruit_core.roster import Roster
from recruit_core.scenario import Plan

COLUMNS = {
    "Rank": st.column_config.NumberColumn(help="Place in the roster by score; equal scores share a rank."),
    "Score": st.column_config.NumberColumn(format="localized"),
    "Chance": st.column_config.NumberColumn(format="%.3g%%", help="Chance of accepting an offer."),
}


def table(plan: Plan, indices: Sequence[int]) -> pd.DataFrame:
    """Rank, name, score and chance, with the ID if it is not the name, and the area if there are areas."""
    rows, roster = list(indices), plan.scenario.roster
    ranks = pd.Series(plan.problem.values).rank(method="min", ascending=False).to_numpy(dtype=int)
    people = pd.DataFrame({"Rank": ranks[rows], "Name": plan.names(rows)})
    if list(roster.ids) != list(roster.names):
        people["ID"] = plan.ids(rows)
    if any(person.area for person in roster.candidates):
        areas = plan.problem.areas or [person.area for person in roster.candidates]
        people["Area"] = [str(areas[row] or "") for row in rows]
    return people.assign(Score=plan.problem.values[rows], Chance=100 * plan.problem.probabilities[rows])


def labels(roster: Roster) -> dict[str, str]:
    """Each ID's name, highest score first. Namesakes are told apart by their IDs."""
    uses = Counter(roster.names)
    ranked = sorted(roster.candidates, key=lambda person: -(person.value or 0.0))
    return {p.id: p.name if uses[p.name] == 1 else f"{p.name} ({p.id})" for p in ranked}

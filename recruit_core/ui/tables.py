"""What the pages' tables share: the formats of their columns, and how candidates are shown."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from streamlit.column_config import NumberColumn, TextColumn

from recruit_core import phrases
from recruit_core.roster import Roster
from recruit_core.roster.cells import text_of
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.wording.offers.by_adviser import head_adviser, label_advisers

NUMBER = NumberColumn(format="localized")
PERCENT = NumberColumn(format="percent")

PEOPLE = {
    "Rank": NumberColumn(help="Place in the committee's order. Those who tie share a rank."),
    "Score": NUMBER,
    "Chance": NumberColumn(format="%.3g%%", help="Chance of accepting an offer."),
}
FIGURES = {
    "Method": TextColumn(pinned=True),
    "Offers later": NumberColumn(format="%.1f", help="How many offers are expected later in the season."),
    "Expected acceptances": NumberColumn("Expected to accept", format="%.1f"),
    "Chance over": NumberColumn("Chance of going over", format="percent", step=0.001),
    "Chance under": NumberColumn("Chance of an empty seat", format="percent", step=0.001),
    "Expected value": NumberColumn("Their total score", format="%,.2f", help="Of those who accept, on average."),
    "Expected penalty": NumberColumn(
        "Less the penalty", format="%,.2f", help="What missing the seats costs, on average."
    ),
    "Utility": NumberColumn(
        format="%,.2f", help="The total score of those who accept, less the penalty. Higher is better."
    ),
    "Points behind the best": NumberColumn(format="%,.2f"),
    "Behind the best": NumberColumn(format="percent", step=0.001),
}
_DECIMALS = {
    "Behind the best": 3,
    "Chance over": 3,
    "Chance under": 3,
    "Offers later": 1,
    "Expected acceptances": 1,
    "Expected class": 1,
}
ROW_PIXELS = 35
_ROWS_IN_VIEW = 8
_NAME_PIXELS = 200
_NARROW_NAME_PIXELS = 150
_LETTER_PIXELS = 7
_CELL_PIXELS = 22


def height(rows: int, most: int = _ROWS_IN_VIEW) -> int:
    """Of a table of people, where half a row shows that there are more than the `most` in view."""
    return int(ROW_PIXELS * (min(rows, most + 0.5) + 1)) + 3


def name_column(plan: Plan) -> Any:
    """A column as wide as the roster's names, whichever rows are shown. It leaves a phone room for another."""
    widest = _measure_texts(label_people(plan.scenario.roster).values())
    return TextColumn(width=min(widest, _NARROW_NAME_PIXELS if by_adviser(plan.scenario) else _NAME_PIXELS))


def of_people(plan: Plan, indices: Sequence[int]) -> pd.DataFrame:
    """Rank, name and chance, with any score that the committee gave, any area, and the ID if it is not the name."""
    rows = list(indices)
    roster = plan.scenario.roster
    ranks = ranks_of(roster)
    columns: dict[str, Any] = {"Rank": [ranks[row] for row in rows], "Name": plan.names(rows)}
    if not is_ranked(roster):
        columns["Score"] = phrases.round_scores(plan.problem.values[rows], roster.values)
    chances = 100 * plan.problem.probabilities[rows]
    # Only the committee's own figures deserve their decimals.
    is_worked_out = plan.problem.probabilities[rows] != np.array(roster.probabilities)[rows]
    columns["Chance"] = np.where(is_worked_out & (chances > 1) & (chances < 99), chances.round(), chances)
    if any(person.area for person in roster.candidates):
        areas = plan.problem.areas or [person.area for person in roster.candidates]
        columns["Area"] = [str(areas[row] or "") for row in rows]
    if list(roster.ids) != list(roster.names):
        columns["ID"] = plan.ids(rows)
    return pd.DataFrame(columns)


def list_offers(plan: Plan) -> list[int]:
    """The chosen slate as a table shows it: those to make an offer to now, and then those who hold one."""
    held = plan.ranked(set(plan.chosen.selected) - set(plan.new_offers))
    return plan.new_offers + sorted(held, key=plan.standing)


def of_offers(plan: Plan, indices: Sequence[int]) -> pd.DataFrame:
    """`of_people` for some of the chosen slate. With advisers, each one's adviser and area stand beside the name."""
    table = of_people(plan, indices)
    if by_adviser(plan.scenario):
        if "Area" in table:
            table.insert(2, "Area", table.pop("Area"))
        table.insert(2, head_adviser(plan.scenario), label_advisers(plan, indices))
    return table


def fit_people(
    plan: Plan, table: pd.DataFrame, indices: Sequence[int], room: int
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """A table of these people that is no wider than so many pixels of `room`, and the formats of its columns.

    The ID is left out first, with namesakes told apart by it, and then the area. After that the longest texts are cut.
    """
    widths = _measure_columns(table)
    if "ID" in table and sum(widths.values()) > room:
        names = label_people(plan.scenario.roster)
        table = table.drop(columns="ID").assign(Name=[names[person] for person in plan.ids(indices)])
        widths = _measure_columns(table)
    has_seats_by_area = plan.problem.area_seats and not by_adviser(plan.scenario)
    if "Area" in table and sum(widths.values()) > room and not has_seats_by_area:
        table = table.drop(columns="Area")
        del widths["Area"]
    while sum(widths.values()) > room:
        widths[max(widths, key=widths.__getitem__)] -= _LETTER_PIXELS
    return table, {name: {**PEOPLE.get(name, {}), "width": width} for name, width in widths.items()}


def _measure_columns(table: pd.DataFrame) -> dict[str, int]:
    """About how many pixels each column needs. No number is wider than its heading."""
    return {
        str(name): _measure_texts([str(name), *(cell for cell in cells if isinstance(cell, str))])
        for name, cells in table.items()
    }


def _measure_texts(texts: Iterable[str]) -> int:
    """About how many pixels a column needs for the longest of these texts."""
    return _LETTER_PIXELS * max(map(len, texts), default=0) + _CELL_PIXELS


def label_people(roster: Roster) -> dict[str, str]:
    """Each ID's name, highest score first. Namesakes are told apart by their IDs."""
    uses = Counter(roster.names)
    ranks = ranks_of(roster)
    ranked = [roster.candidates[index] for index in sorted(range(len(roster)), key=ranks.__getitem__)]
    return {p.id: p.name if uses[p.name] == 1 else f"{p.name} ({p.id})" for p in ranked}


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Round a table of `FIGURES` as the sentences do. Streamlit would cut a chance off, and not round it."""
    table = table.copy()
    for name in _DECIMALS.keys() & set(table):
        table[name] = [phrases.rounded(value, _DECIMALS[name]) for value in table[name].astype(float)]
    return table


def as_one_kind_a_column(table: pd.DataFrame) -> pd.DataFrame:
    """The table with text for every cell of a column that mixes numbers and text, which Streamlit cannot send."""
    mixed = [name for name, cells in table.items() if cells.dtype == object]
    return table.assign(**{str(name): table[name].map(text_of, na_action="ignore") for name in mixed})

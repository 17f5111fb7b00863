"""Past years' counts of offers and acceptances, a row a year, for any form."""

import streamlit as st

from recruit_core.analysis.past_yield import is_by_year, past_years
from recruit_core.errors import InvalidInput
from recruit_core.phrases import lower_first
from recruit_core.scenario.offers.settings import PastCounts

_YEARS = ("Last year", "2 years ago", "3 years ago")
_MOST_OFFERS = 1_000_000

Rows = list[tuple[str, str, str]]
"""For each row: its year in words, and the keys of its two boxes."""


def draw_rows(key: str, counts: PastCounts | None = None) -> Rows:
    """Draw a row for each of the last years, with these `counts` and a row to spare. `read_rows` takes the result."""
    # Counts that were added up belong to no one year.
    years = past_years(*counts) if counts and is_by_year(counts[0]) else []
    rows = []
    for place in range(max(len(_YEARS), len(years) + 1)):
        year = _YEARS[place] if place < len(_YEARS) else f"{place + 1} years ago"
        values = years[place] if place < len(years) else (None, None)
        keys = [f"{key}-{name}-{place}-{counts}" for name in ("offers", "accepted")]
        with st.container(horizontal=True, gap="xsmall"):
            for label, value, box in zip(("offers made", "accepted"), values, keys, strict=True):
                st.number_input(f"{year}: {label}", 0, max(_MOST_OFFERS, value or 0), value, key=box)
        rows.append((year, keys[0], keys[1]))
    return rows


def read_rows(rows: Rows) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
    """The offers and the acceptances of each year that was filled in; None if no year was.

    Raises:
        InvalidInput: A row is half filled, or has more acceptances than offers.
    """
    made = []
    taken = []
    for year, offers_key, accepted_key in rows:
        offers = st.session_state.get(offers_key)
        accepted = st.session_state.get(accepted_key)
        if not offers and not accepted:
            continue
        if offers is None or accepted is None:
            raise InvalidInput(
                f"Give both numbers for {lower_first(year)}: the offers made, and how many of them were accepted."
            )
        if accepted > offers:
            raise InvalidInput(
                f"More accepted ({accepted:,}) than had an offer ({offers:,}) {lower_first(year)}. "
                "Check that the two are not swapped."
            )
        made.append(offers)
        taken.append(accepted)
    return (tuple(made), tuple(taken)) if made else None

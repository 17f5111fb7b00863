"""A pandas DataFrame, as the sheet that it would be saved as: its column names in row 1, and its rows under them."""

import re
from typing import Any

import numpy as np
import pandas as pd

from recruit_core.roster import limits
from recruit_core.roster.candidate import Reply
from recruit_core.roster.grid import Grid, Page

# What pandas calls a column whose header was blank.
_UNNAMED = re.compile(r"Unnamed: \d+(_level_\d+)?")


def pages(frame: pd.DataFrame) -> tuple[Page, ...]:
    """The frame as one sheet. Its index comes first, unless that only numbers the rows or repeats a column."""
    limits.check_cells(frame.size)
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    columns: list[tuple[Any, Any]] = [(level.name, level) for level in levels if _says_something(level, frame)]
    columns += frame.items()
    rows = list(zip(*([_header(name), *map(_value, values.array)] for name, values in columns), strict=True))
    # Columns that are only numbered were read without a header, which may then be among the rows.
    grid = Grid.of(rows[1:] if isinstance(frame.columns, pd.RangeIndex) else rows)
    return (Page("", lambda: grid),)


def _says_something(index: pd.Index, frame: pd.DataFrame) -> bool:
    if index.name is None:
        return not pd.api.types.is_integer_dtype(index)
    return index.name not in frame.columns


def _header(name: object) -> str:
    """A column's name as text. The levels of a two-level header are joined by a space."""
    parts = name if isinstance(name, tuple) else (name,)
    texts = [str(part) for part in map(_value, parts) if part is not None]
    return " ".join(text for text in texts if not _UNNAMED.fullmatch(text))


def _value(value: Any) -> Any:
    """A plain Python value, and None for each of pandas' ways to say that one is missing."""
    if pd.isna(value) is True:
        return None
    if isinstance(value, Reply):
        return value.word
    if isinstance(value, np.floating):
        # By way of text, so that a 32-bit 0.3 does not become 0.30000001.
        return float(str(value))
    return value.item() if isinstance(value, np.generic) else value

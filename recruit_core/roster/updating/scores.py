"""Keeping the scores that come from the old roster, where its cells do not read the same in the new table."""

import math
from collections.abc import Mapping
from dataclasses import replace

from recruit_core.roster.choosing.score_columns import value_in
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.model import Roster, origin_of, reading_of
from recruit_core.roster.record.log import Cells


def old_scores(old: Roster, new: Roster, ids: Mapping[str, str]) -> Cells:
    """The cells that give their scores to those whom the new file lacks. `ids` leads from their old IDs to the new.

    Their own cells fail when reviews such as "4 - Strong" must share a row, or when the score has another source now.
    """
    table = _with_old_scores(old, new, ids).table
    keys = origin_of(new).keys
    rows = [row for person in ids.values() for row in new.rows_of[person] if table.rows[row] != new.table.rows[row]]
    return {table.header[c]: {keys[row]: table.rows[row][c] for row in rows} for c in _sources(new) if rows}


def _with_old_scores(old: Roster, new: Roster, ids: Mapping[str, str]) -> Roster:
    wanted = {ids[key]: value for key, value in _values(old).items() if key in ids and value is not None}
    now = _values(new)
    if not _sources(new) or all(now.get(key) is not None for key in wanted):
        return new
    direct = _written(new, wanted)
    others = {key: value for key, value in now.items() if value is not None}
    if _values(direct).items() >= (others | wanted).items():
        return direct
    # The scale is turned round, or is one of letters. The mean of the cells fits only the same columns.
    means = _written(new, {other: _mean(old, key) for key, other in ids.items() if other in wanted})
    same = [old.table.header[c] for c in _sources(old)] == [new.table.header[c] for c in _sources(new)]
    if same and all(_values(means).get(key) is not None for key in (*wanted, *others)):
        return means
    return _written(new, {key: None for key in wanted if now.get(key) is None})


def _sources(roster: Roster) -> tuple[int, ...]:
    return next(filter(None, map(roster.columns.get, SCORE_SOURCES)), ())


def _values(roster: Roster) -> dict[str, float | None]:
    """The scores as the cells give them, before any correction."""
    return reading_of(roster).panel.plain


def _mean(roster: Roster, key: str) -> float | None:
    cells = (roster.typed_rows[row][column] for row in roster.rows_of[key] for column in _sources(roster))
    values = [value for cell in cells if (value := value_in(cell)) is not None]
    return math.fsum(values) / len(values) if values else None


def _written(roster: Roster, scores: Mapping[str, float | None]) -> Roster:
    table = roster.table
    for column in _sources(roster):
        table = table.with_cells(column, {row: score for key, score in scores.items() for row in roster.rows_of[key]})
    return replace(roster, table=table)

"""Writing cells by field and row, so that the cells which stay are read as they were."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from recruit_core.roster.candidate import Detail, Reply
from recruit_core.roster.cells import Cell, cell_of, text_of
from recruit_core.roster.choosing.following import FOLLOWING, pick_following
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.dates import date_text, readings
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.fields.timeline import DATES, OFFER_DATE, ORDER_KEY
from recruit_core.roster.interpreting import Interpretation
from recruit_core.roster.record.combining import Combined
from recruit_core.roster.record.download import Download
from recruit_core.roster.record.edits import with_edited_table, with_replies_kept
from recruit_core.roster.record.log import Record


def write_cells(
    before: Combined, reading: Interpretation, cells: Mapping[str, Mapping[int, Any]]
) -> tuple[Download, Record] | None:
    """The download and the record with these cells, by field and then by row; None if they change nothing."""
    table = before.table
    columns = dict(before.columns)
    overwritten: dict[str, list[Cell]] = {}
    for given, own in cells.items():
        name = given.lower() if given.lower() in FIELDS else given
        if name in FOLLOWING and name not in columns and (unread := pick_following(table, columns).get(name)):
            columns[name] = unread
        if not columns.get(name):
            columns[name] = (len(table.header),)
            table = table.with_column(FIELDS[name].label if name in FIELDS else name.title())
        column = columns[name][0]
        rows = {row: _as_cell(value) for row, value in own.items()}
        rows = {row: cell for row, cell in rows.items() if text_of(cell) != text_of(table.rows[row][column])}
        if rows:
            overwritten[name] = [table.rows[row][column] for row in rows]
            table = table.with_cells(column, rows)
    if not overwritten and columns == before.columns:
        return None
    download, record = with_edited_table(before, table, columns, before.keys)
    record = _with_order_of_dates_kept(record, reading, overwritten)
    is_also_status = not set(columns.get(OFFER_DATE, ())).isdisjoint(columns.get("status", ()))
    if is_also_status and overwritten.keys().isdisjoint(("status", RECORDED)) and OFFER_DATE in overwritten:
        record = with_replies_kept(before, download, record)
    return download, record


def _with_order_of_dates_kept(record: Record, reading: Interpretation, overwritten: Mapping[str, list[Cell]]) -> Record:
    """The other dates must read as they did, once a cell that settled the order of day and month is gone."""
    order = reading.decided.get(ORDER_KEY)
    is_asked = any(question.key == ORDER_KEY for question in reading.questions)
    shows_order = (readings(text_of(cell)).count(None) == 1 for name in DATES for cell in overwritten.get(name, ()))
    if not order or is_asked or not any(shows_order):
        return record
    return record.with_rules(replace(record.rules, answers=record.rules.answers | {ORDER_KEY: order}))


def _as_cell(value: Any) -> Cell:
    if isinstance(value, Reply):
        return cell_of(value.word)
    if isinstance(value, Detail):
        return value.value
    return date_text(value) if type(value) is date else cell_of(value)

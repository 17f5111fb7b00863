"""Leaving out rows that cannot be read, without losing an offer that is out."""

from collections.abc import Collection
from dataclasses import replace

from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.editing import without_rows
from recruit_core.roster.fields.reader import some
from recruit_core.roster.model import Roster, download_of, everyone, origin_of, record_of, roster_of
from recruit_core.roster.record.entries import Entry, Typed
from recruit_core.roster.record.log import Cells


def without_bad_rows(roster: Roster, rows: Collection[int], before: Roster) -> Roster:
    """Leave out these rows of an edit or an update of the roster `before`.

    Someone who holds an offer takes a seat whatever their cells say. So they stay, with the cells that they had.
    """
    keys = origin_of(roster).keys
    earlier = dict(zip(origin_of(before).keys, before.typed_rows, strict=True))
    holders = {row: p.name for p in everyone(roster) if p.reply in HOLDING for row in roster.rows_of[p.id]}
    carried: Cells = {}
    typed = []
    staying = {}
    for fault in (fault for fault in roster.faults if fault.row in rows and fault.row in holders):
        key = keys[fault.row]
        header = roster.table.header[fault.column]
        if fault.field != "id" and key in earlier and header in before.table.header:
            cell = earlier[key][before.table.header.index(header)]
            staying[fault.row] = holders[fault.row]
            if key in record_of(roster).typed.get(header, ()):
                typed.append(Entry(Typed(header, cell), key))
            else:
                carried.setdefault(header, {})[key] = cell
    if staying:
        download = download_of(roster)
        notice = f"These hold an offer, so they stay, with their earlier figures: {some(list(staying.values()))}."
        download = replace(download, carried=download.carried.plus(carried), notices=(*download.notices, notice))
        roster = roster_of(download, record_of(roster).plus(typed))
    left_out = [row for row in rows if row not in staying]
    return without_rows(roster, left_out) if left_out else roster

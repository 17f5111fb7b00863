"""Those whom a new download lacks: who stays on the roster all the same, and who is only remembered."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.cells import Cell
from recruit_core.roster.display import one_row
from recruit_core.roster.editing import without_rows
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.reader import some
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.fields.timeline import OFFER_DATE
from recruit_core.roster.model import (
    Roster,
    download_of,
    everyone,
    ids_by_key,
    keys_by_id,
    origin_of,
    record_of,
    roster_of,
    with_download,
)
from recruit_core.roster.record.download import Known
from recruit_core.roster.record.entries import Added, Entry, Typed
from recruit_core.roster.record.log import Cells, Record
from recruit_core.roster.table import columns_of
from recruit_core.roster.updating.chances import as_cell, without_estimates, written_chances
from recruit_core.roster.updating.matching import every_spelling
from recruit_core.roster.updating.scores import old_scores


def as_filed(roster: Roster) -> Roster:
    """The roster as files have it, without the chair's replies and edits."""
    return roster_of(download_of(roster), Record().with_rules(roster.rules))


def with_stayers(old: Roster, new: Roster) -> Roster:
    """The updated roster, with rows at its foot for those who hold an offer or were added by hand.

    Anyone else whom it lacks and the record speaks of is remembered, in case a later file brings them back.
    """
    download = download_of(new)
    record = record_of(new)
    filed = as_filed(old)
    listed = {*download.keys, *download.carried.rows}
    missing = [known for known in every_spelling(old, filed) if listed.isdisjoint(known.keys)]
    by_hand = record.latest(Added)
    keys = keys_by_id(old)
    staying = [
        person.id
        for person in everyone(old)
        if listed.isdisjoint(keys[person.id]) and (person.reply in HOLDING or keys[person.id][0] in by_hand)
    ]
    remembered = [known for known in missing if not record.keys.isdisjoint(known.keys)]
    departed = tuple(dict.fromkeys([*download.departed, *remembered]))
    if not staying:
        return with_download(new, departed=departed)
    cells, rows = _rows_of(old, filed, new, staying)
    new = with_download(new, departed=departed, carried=download.carried.plus(cells, rows))
    ids = ids_by_key(new)
    scores = old_scores(old, new, {person: ids[keys[person][0]] for person in staying if keys[person][0] in ids})
    return with_download(new, carried=download_of(new).carried.plus(scores)) if scores else new


def naming_cells(roster: Roster, known: Known) -> dict[str, Cell]:
    """By header, the cells under which this person would stand in the roster, apart from anyone who is in it."""
    has_ids = bool(roster.columns.get("id"))
    label = known.id if has_ids else known.name
    if label in roster.rows_of:
        label += " (earlier file)"
    ids: dict[str, Cell] = {roster.table.header[column]: label for column in roster.columns.get("id", ())}
    return ids | name_cells(roster, known.name if has_ids else label)


def name_cells(roster: Roster, name: str) -> dict[str, Cell]:
    """By header, a name as it would stand in the roster's one column for names, or in its two."""
    given: dict[str, Cell] = {"name": name}
    if not roster.columns.get("name"):
        first, _, last = name.rpartition(" ") if roster.columns.get("first name") else ("", "", name)
        given = {"first name": first or None, "last name": last}
    return {roster.table.header[c]: cell for field, cell in given.items() for c in roster.columns.get(field, ())}


def _rows_of(old: Roster, filed: Roster, new: Roster, staying: Sequence[str]) -> tuple[Cells, list[str]]:
    """The stayers' cells under the new columns, and their keys. What the chair typed still lies over them."""
    by_review = any(len(rows) > 1 for rows in new.rows_of.values())
    row_in_file = {key: row for row, key in enumerate(origin_of(filed).keys)}
    people = {person.id: person for person in everyone(old)}
    keys_of = keys_by_id(old)
    others = _without_keys(new, {key for person in staying for key in keys_of[person]})
    by_hand = {key: chance for key, chance in written_chances(without_estimates(old)).items() if key not in row_in_file}
    chances = written_chances(filed) | by_hand
    of_declining = without_estimates(new).chances_are_of_declining
    cells: Cells = {}
    added = []
    for person in staying:
        keys = keys_of[person]
        source = old
        rows = old.rows_of[person]
        if all(key in row_in_file for key in keys):
            source = filed
            rows = tuple(row_in_file[key] for key in keys)
        fixed = naming_cells(others, Known(keys, person, people[person].name))
        if keys[0] in chances:
            fixed |= dict.fromkeys(
                download_of(new).columns.get("probability", ()), as_cell(chances[keys[0]], of_declining)
            )
        for key, row in zip(
            keys, [source.typed_rows[r] for r in rows] if by_review else [one_row(source, rows)], strict=False
        ):
            added.append(key)
            for header, cell in (_refitted(source, row, new) | fixed).items():
                if cell is not None:
                    cells.setdefault(header, {})[key] = cell
    return cells, added


def _without_keys(roster: Roster, keys: set[str]) -> Roster:
    """The table without these rows, in which someone who was added by hand stands already."""
    rows = [row for row, key in enumerate(origin_of(roster).keys) if key not in keys]
    return roster if len(rows) == len(roster.table.rows) else replace(roster, table=roster.table.with_rows(rows))


def _refitted(old: Roster, row: Sequence[Cell], new: Roster) -> dict[str, Cell]:
    """An old row under the new file's columns: by header, else by field. Names, chances and statuses are left out."""
    download = download_of(new)
    before = dict(zip(old.table.header, row, strict=True))
    cells = {header: before.get(header) for header in (*download.table.header, *download.carried.cells)}
    for field in download.columns.keys() & old.columns.keys():
        for header, column in zip(download.columns[field], old.columns[field], strict=False):
            cells[header] = before.get(header, row[column])
    apart = (*NAMING, "status", RECORDED, "probability")
    left_out = {new.table.header[column] for column in columns_of(new.columns, apart)}
    left_out -= set(download.columns.get(OFFER_DATE, ()))
    left_out |= {*download.columns.get("probability", ()), *record_of(new).own_columns}
    return {header: cell for header, cell in cells.items() if header not in left_out}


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

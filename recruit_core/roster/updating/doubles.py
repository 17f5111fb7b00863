"""Settling whether a newcomer is someone who is missing."""

from dataclasses import replace

from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.model import Roster, download_of, keys_by_id, record_of, roster_of
from recruit_core.roster.record.download import Carried, Download
from recruit_core.roster.record.entries import Added, Entry, Restored


def with_double_settled(roster: Roster, newcomer: str, *, is_one_person: bool) -> Roster:
    """Close the question about the newcomer of this ID. If the two are one person, the old key goes on."""
    download = download_of(roster)
    record = record_of(roster)
    new_keys = keys_by_id(roster).get(newcomer, ())
    old_key = next((old for new, old in download.doubles if new in new_keys), None)
    if old_key is None:
        return roster
    if not is_one_person:
        others = tuple(pair for pair in download.doubles if pair[0] not in new_keys)
        return roster_of(replace(download, doubles=others), record)
    others = tuple(pair for pair in download.doubles if pair[0] not in new_keys and pair[1] != old_key)
    old_keys = next((known.keys for known in download.departed if old_key in known.keys), (old_key,))
    new_key = dict(zip(new_keys, old_keys, strict=False))
    download = replace(
        download,
        keys=tuple(new_key.get(key, key) for key in download.keys),
        carried=_in_one(download, new_key, old_keys),
        departed=tuple(known for known in download.departed if old_key not in known.keys),
        doubles=others,
        layout=replace(download.layout, rows={new_key.get(k, k): n for k, n in download.layout.rows.items()}),
    )
    record = record.with_keys(new_key).with_keys(dict.fromkeys(old_keys[1:], old_keys[0]), whole_rows=False)
    if new_keys[0] in record_of(roster).latest(Added):
        # Their row was typed over in Excel, and so taken for one that was deleted.
        record = record.plus(Entry(Restored(), key) for key in new_key.values())
    elif old_key in record.removed:
        record = record.plus(Entry(record.removed[old_key], key) for key in new_keys if key not in new_key)
    return roster_of(download, record)


def _in_one(download: Download, new_key: dict[str, str], old_keys: tuple[str, ...]) -> Carried:
    """What other files add to the download, with the two people's rows as one."""
    is_in_the_download = not new_key.keys().isdisjoint(download.keys)
    naming = {header for field in NAMING for header in download.columns.get(field, ())}
    cells = {}
    for header, own in download.carried.cells.items():
        old = {key: cell for key, cell in own.items() if key not in new_key}
        new = {new_key[key]: cell for key, cell in own.items() if key in new_key}
        if is_in_the_download and header in download.table.header:
            old = {key: cell for key, cell in old.items() if key not in old_keys}
        elif not is_in_the_download and header in naming:
            # The newcomer comes from a list of replies, and the roster's own spelling stays.
            new = {}
        cells[header] = old | {key: cell for key, cell in new.items() if cell is not None}
    gone = set(old_keys) if is_in_the_download else set(new_key)
    return Carried(tuple(key for key in download.carried.rows if key not in gone), cells)

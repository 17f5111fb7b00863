"""A file without scores, such as a list of replies, adds to the download and takes nobody and nothing away."""

from dataclasses import replace

from recruit_core.roster.display import one_row
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import Roster, download_of, origin_of
from recruit_core.roster.record.download import Download, Headers, Known, fresh_keys
from recruit_core.roster.record.log import Cells, Record
from recruit_core.roster.updating.chances import as_cell, written_chances
from recruit_core.roster.updating.matching import people_in
from recruit_core.roster.updating.replacing import Pairs
from recruit_core.roster.updating.stayers import naming_cells


def supplemented(filed: Roster, record: Record, new: Roster, pairs: Pairs) -> tuple[Download, dict[Known, str]]:
    """The download with the list's cells that are not blank; and the key that each person in the list has in it.

    `filed` is the old roster without the chair's edits.
    """
    download = download_of(filed)
    columns, places = _places(download, new)
    departed = {key for known in download.departed for key in known.keys}
    # Someone who was added by hand is only in the record.
    present = {*origin_of(filed).keys, *(record.keys - departed)}
    row_of = {key: row for row, key in enumerate(origin_of(new).keys)}
    people = people_in(new)
    strangers = [known for known in people if known not in pairs]
    fresh = fresh_keys(new.table, new.columns, [row_of[known.keys[0]] for known in strangers], present | record.keys)
    keys = {known: was.keys for known, was in pairs.items()}
    keys |= {known: (key,) for known, key in zip(strangers, fresh, strict=True)}
    chances = written_chances(new)
    cells: Cells = {header: {} for header in places.values()}
    rows = []
    for known in people:
        given = one_row(new, [row_of[key] for key in known.keys])
        own = {header: given[column] for column, header in places.items() if given[column] is not None}
        if known.keys[0] in chances:
            own[columns["probability"][0]] = as_cell(chances[known.keys[0]], filed.chances_are_of_declining)
        if keys[known][0] not in present:
            keys[known] = keys[known][:1]
            rows.append(keys[known][0])
            own |= naming_cells(filed, pairs.get(known, known))
        for header, cell in own.items():
            cells.setdefault(header, {}).update(dict.fromkeys(keys[known], cell))
    memory = _memory(download.memory, new)
    download = replace(download, columns=columns, memory=memory, carried=download.carried.plus(cells, rows))
    return download, {known: own_keys[0] for known, own_keys in keys.items()}


def _memory(old: Memory, new: Roster) -> Memory:
    """An earlier choice of status columns settles nothing about a column of the list that is in doubt."""
    memory = replace(old, questions=(*old.questions, *new.memory.questions)).with_chosen(new.memory.chosen)
    memory = replace(memory, assumed=new.memory.assumed | old.assumed)
    if any(question.key == "column: status" for question in new.questions):
        return replace(memory, chosen=tuple(field for field in memory.chosen if field != "status"))
    return memory


def _places(download: Download, new: Roster) -> tuple[Headers, dict[int, str]]:
    """The columns of the two files together, and the header under which each column of the list goes.

    Statuses keep their own header, on which the meaning of their words depends.
    """
    columns = dict(download.columns)
    places = dict(enumerate(new.table.header))
    for field, found in new.columns.items():
        for column in found:
            if field in (*NAMING, REVIEWER):
                del places[column]
            elif FIELDS[field].several or not columns.get(field):
                columns[field] = tuple(dict.fromkeys([*columns.get(field, ()), places[column]]))
            elif column not in new.columns.get("status", ()):
                places[column] = columns[field][0]
    naming = {header for field in NAMING for header in download.columns.get(field, ())}
    return columns, {column: header for column, header in places.items() if header not in naming}

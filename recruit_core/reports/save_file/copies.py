"""A working copy beside the open plan: what it adds to that plan, and what it lacks."""

from dataclasses import replace

from recruit_core.phrases import count, listed
from recruit_core.roster import Reply, Roster
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.editing import replies_by_id, with_replies
from recruit_core.roster.model import download_of, everyone, ids_by_key, new_ids, record_of, roster_of, with_download
from recruit_core.roster.record.asking import dispute
from recruit_core.roster.record.combining import standings_by_key
from recruit_core.roster.record.download import renamed_headers
from recruit_core.roster.record.entries import (
    WORKING_COPY,
    Added,
    Cleared,
    ColumnAdded,
    Entry,
    Learnt,
    Removed,
    Replied,
    Restored,
    Typed,
    Updated,
)
from recruit_core.roster.record.log import Record
from recruit_core.roster.updating.matching import matches, people_in
from recruit_core.roster.updating.merging import merged
from recruit_core.scenario.model import Scenario, following

_EDITS = (Typed, Cleared, ColumnAdded, Added, Removed, Restored, Learnt)


def with_copy_taken_in(roster: Roster, copy: Roster) -> Roster | None:
    """The roster with the news of a working copy; None if the two share nobody.

    An earlier copy of this very roster adds just what was done to it in Excel. Any other is a newer download, whose
    typed cells stay typed.
    """
    theirs = record_of(copy).missing_from(record_of(roster), (*_EDITS, Replied, Updated))
    if _comes_from(copy, roster) and all(entry.source == WORKING_COPY for entry in theirs if entry.at):
        return _with_earlier_copy(roster, copy, theirs)
    as_a_file = Roster(copy.table, copy.columns, copy.source, copy.rules, copy.file_notices, download_of(copy).memory)
    if (updated := merged(roster, as_a_file)) is None:
        return None
    pairs = matches(people_in(updated), people_in(copy)).items()
    keys = {key: ours for person, known in pairs for key, ours in zip(person.keys, known.keys, strict=False)}
    statuses = {*copy.choices["columns"].get("status", ())}
    typed = [
        entry
        for entry in theirs
        if isinstance(entry.fact, Added | ColumnAdded)
        or (isinstance(entry.fact, Typed) and entry.fact.header not in statuses and _still_holds(copy, entry))
    ]
    return _with_edits_of(updated, copy, typed, keys)


def what_it_lacks(copy: Scenario, scenario: Scenario) -> list[str]:
    """What the open plan has, and would lose by giving way to this copy, in a few words each."""
    ids = new_ids(scenario.roster, copy.roster)
    if 2 * len(ids) < min(len(scenario.roster), len(copy.roster)):
        return []
    theirs = {person.id: person.reply for person in everyone(copy.roster)}
    lost = [p.name for p in everyone(scenario.roster) if _is_behind(theirs.get(ids.get(p.id, ""), Reply.OPEN), p.reply)]
    ours = record_of(scenario.roster).missing_from(record_of(copy.roster))
    pins = following(scenario, copy.roster).settings
    lacking = []
    if lost:
        lacking.append(f"the {'status' if len(lost) == 1 else 'statuses'} of {listed(lost)}")
    if not (set(pins.must) <= set(copy.settings.must) and set(pins.never) <= set(copy.settings.never)):
        lacking.append("some pins")
    if not set(pins.departures) <= set(copy.settings.departures):
        lacking.append("some departures from the committee's order")
    if edits := sum(isinstance(entry.fact, _EDITS) and entry.source in ("", WORKING_COPY) for entry in ours):
        lacking.append(count(edits, "edit"))
    if updates := [entry.source for entry in ours if isinstance(entry.fact, Updated)]:
        lacking.append(f"the update from {updates[-1] or 'a newer file'}")
    return lacking


def _with_earlier_copy(roster: Roster, copy: Roster, edits: list[Entry]) -> Roster:
    """The roster with the `edits` that were made to the copy. A reply that has come since the export is not undone."""
    made_in_excel = set(map(id, edits))
    exported = Record(tuple(entry for entry in record_of(copy).entries if id(entry) not in made_in_excel))
    then = standings_by_key(download_of(copy), exported.with_everyone_shown())
    ours = standings_by_key(download_of(roster), record_of(roster))
    later = {key: one.reply for key, one in ours.items() if key in then and one.reply is not then[key].reply}
    # The chair may keep one workbook going, and upload it again. What was on record at its export came from another.
    since_export = record_of(roster).missing_from(exported)
    taken = {_subject(entry): entry.fact for entry in since_export if entry.source == WORKING_COPY}
    edits = [entry for entry in edits if taken.get(_subject(entry)) != entry.fact]
    edits = [entry for entry in edits if not (isinstance(entry.fact, Removed) and later.get(entry.key) in HOLDING)]
    both = _with_edits_of(roster, copy, edits, {key: key for key in record_of(copy).keys})
    ids = ids_by_key(both)
    now = replies_by_id(both)
    undone = {ids[key]: reply for key, reply in later.items() if key in ids and _is_behind(now[ids[key]], reply)}
    both = with_replies(both, undone)
    names = {person.id: person.name for person in everyone(both)}
    questions = [
        dispute(person, names[person], "The working copy", reply, now[person]) for person, reply in undone.items()
    ]
    memory = download_of(both).memory
    return with_download(both, memory=replace(memory, questions=(*memory.questions, *questions)))


def _subject(entry: Entry) -> tuple[object, ...]:
    return (entry.key, type(entry.fact), getattr(entry.fact, "header", ""))


def _is_behind(theirs: Reply, ours: Reply) -> bool:
    """An offer follows on no offer, and an answer on an offer. Any other difference loses what we know."""
    return theirs is not ours and ours is not Reply.OPEN and (ours is not Reply.PENDING or theirs is Reply.OPEN)


def _comes_from(copy: Roster, roster: Roster) -> bool:
    """Whether the copy's download is the roster's, or one that the roster had earlier."""
    earlier = (entry.fact.replaced for entry in record_of(roster).entries if isinstance(entry.fact, Updated))
    return download_of(copy).stamp in {download_of(roster).stamp, *earlier}


def _still_holds(copy: Roster, entry: Entry) -> bool:
    assert isinstance(entry.fact, Typed)
    cells = record_of(copy).typed.get(entry.fact.header, {})
    return entry.key in cells and cells[entry.key] == entry.fact.cell


def _with_edits_of(roster: Roster, copy: Roster, entries: list[Entry], keys: dict[str, str]) -> Roster:
    """The roster with these entries of the copy, tied to its own `keys`. Columns that they add keep their field."""
    taken = [replace(entry, key=keys.get(entry.key, "")) for entry in entries if entry.key in keys or not entry.key]
    download = download_of(roster)
    renamed = renamed_headers(download_of(copy).columns, download.columns, roster.table.header)
    record = record_of(roster).plus(Record(tuple(taken)).with_headers(renamed).entries)
    columns = dict(download.columns)
    for field, headers in download_of(copy).columns.items():
        new = [h for h in headers if h in record.typed and h not in columns.get(field, ())]
        if new and (field in ("status", "reviewers") or not columns.get(field)):
            columns[field] = (*columns.get(field, ()), *new)
    doubles = tuple(dict.fromkeys([*download.doubles, *(p for p in download_of(copy).doubles if p[0] in keys)]))
    return roster_of(replace(download, columns=columns, doubles=doubles), record)

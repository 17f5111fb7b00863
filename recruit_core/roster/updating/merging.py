"""Bringing a roster up to date from a newer file. The record stays, and only the download changes."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from recruit_core.roster.answering import with_keywords
from recruit_core.roster.model import Roster, download_of, origin_of, record_of, roster_of, with_download, with_entries
from recruit_core.roster.record.asking import is_about_a_person
from recruit_core.roster.record.download import Known
from recruit_core.roster.record.entries import Entry, Updated
from recruit_core.roster.record.log import Record
from recruit_core.roster.record.veil import has_veils, unveiled
from recruit_core.roster.updating.changes import changes_between
from recruit_core.roster.updating.matching import every_spelling, lookalikes, matches, people_in
from recruit_core.roster.updating.replacing import replaced
from recruit_core.roster.updating.settling import with_news_on_record, without_offers_by_date
from recruit_core.roster.updating.stayers import as_filed, with_stayers
from recruit_core.roster.updating.supplementing import supplemented
from recruit_core.roster.updating.typed_cells import given_way, unnoted_edits

MOST_CHANGES_KEPT = 5_000
"""The latest update keeps its list of changes, and earlier ones keep theirs while all together are no more."""


def merged(old: Roster, new: Roster) -> Roster | None:
    """The old roster with the new file's people and figures; None if the two share nobody."""
    if has_veils(download_of(old)):
        names = [person.name for person in people_in(new)]
        old = roster_of(*unveiled(download_of(old), record_of(old), texts_in(new), names))
    filed = as_filed(old)
    known = every_spelling(old, filed)
    arrivals = people_in(new)
    pairs = matches(known, arrivals)
    if set(origin_of(filed).keys).union(origin_of(old).keys).isdisjoint(k for was in pairs.values() for k in was.keys):
        return None
    personal = {key: answer for key, answer in new.rules.answers.items() if is_about_a_person(key)}
    answers = {key: answer for key, answer in new.rules.answers.items() if key not in personal}
    record = with_news_on_record(old).with_rules(replace(new.rules, answers=answers))
    if new.has("score"):
        download, record = replaced(filed, record, new, pairs)
        key_of = dict(zip(origin_of(new).keys, download.keys, strict=True))
        keys = {person: key_of[person.keys[0]] for person in arrivals}
        roster = with_stayers(old, roster_of(download, record))
    else:
        download, keys = supplemented(filed, record, new, pairs)
        roster = roster_of(download, record)
    now_filed = as_filed(roster)
    entries = [*given_way(old, filed, now_filed, record, new.source), *unnoted_edits(filed, now_filed, record)]
    matched = {was.keys for was in pairs.values()}
    # Whoever a list of replies leaves out may be in it under another spelling, whatever the record says of them.
    missing = [k for k in known if k.keys not in matched and not (new.has("score") and record.keys.isdisjoint(k.keys))]
    doubles = lookalikes(known, arrivals, missing, [person for person in arrivals if person not in pairs])
    asked = {keys[now]: was.keys[0] for now, was in doubles.items()} | _still_open(old, missing, new.has("score"))
    roster = with_download(with_entries(roster, entries), doubles=tuple(asked.items()))
    return with_keywords(without_offers_by_date(old, roster), {"answers": personal})


def with_update_on_record(old: Roster, new: Roster, source: str) -> Roster:
    """The updated roster, with an entry that lists every change that the file of this name brought."""
    # An update that had to be mended was listed once already.
    listed_before = {id(entry) for entry in record_of(new).missing_from(record_of(old), [Updated])}
    entries = [entry for entry in record_of(new).entries if id(entry) not in listed_before]
    stamp = download_of(old).stamp
    changes = changes_between(old, roster_of(download_of(new), Record((*entries, Entry(Updated(stamp, ()))))))
    room = MOST_CHANGES_KEPT - len(changes)
    for place, entry in reversed(list(enumerate(entries))):
        if isinstance(entry.fact, Updated) and entry.fact.changes:
            room -= len(entry.fact.changes)
            if room < 0:
                entries[place] = replace(entry, fact=Updated(entry.fact.replaced, None))
    entries.append(Entry(Updated(stamp, changes), source=source))
    return roster_of(download_of(new), Record(tuple(entries)))


def texts_in(roster: Roster) -> set[str | float | None]:
    """All its cells, and the names that are put together from two."""
    return {*chain.from_iterable(roster.table.rows), *(person.name for person in people_in(roster))}


def _still_open(old: Roster, missing: Sequence[Known], is_full: bool) -> dict[str, str]:
    """An unanswered question about a double is asked for as long as one of the two is missing."""
    keys = {key for known in missing for key in known.keys}
    return {new: was for new, was in download_of(old).doubles if was in keys or not is_full}

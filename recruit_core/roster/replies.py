"""Recording replies in a roster."""

from collections.abc import Mapping
from dataclasses import replace

from recruit_core.roster.candidate import Reply
from recruit_core.roster.model import Roster, download_of, everyone, keys_by_id, record_of, roster_of
from recruit_core.roster.record.asking import reply_key
from recruit_core.roster.record.combining import standings_by_key
from recruit_core.roster.record.entries import Entry, Replied


def with_replies(roster: Roster, replies: Mapping[str, Reply]) -> Roster:
    """The roster with these replies, by ID, which also answers any question about where those people stand."""
    if not replies:
        return roster
    download = download_of(roster)
    record = record_of(roster)
    keys = keys_by_id(roster)
    standings = standings_by_key(download, record)
    entries = []
    for person, reply in replies.items():
        standing = standings[keys[person][0]]
        if reply is not standing.reply or standing.is_disputed:
            entries.append(Entry(Replied(reply, standing.person.reply), standing.keys[0]))
    settled = set(map(reply_key, replies))
    questions = tuple(question for question in download.memory.questions if question.key not in settled)
    if questions != download.memory.questions:
        download = replace(download, memory=replace(download.memory, questions=questions))
    return roster_of(download, record.plus(entries))


def replies_by_id(roster: Roster) -> dict[str, Reply]:
    """Each person's reply, whether or not they have a score."""
    return {person.id: person.reply for person in everyone(roster)}

"""Putting on record what a download says of replies, before another file takes its place."""

from recruit_core.roster.candidate import Reply
from recruit_core.roster.model import Roster, download_of, record_of
from recruit_core.roster.record.combining import standings_in
from recruit_core.roster.record.entries import Entry, Replied, Updated
from recruit_core.roster.record.log import Record
from recruit_core.roster.record.standing import filed_replies


def with_news_on_record(roster: Roster) -> Record:
    """The roster's record, with an entry for each reply that so far stands only in a cell.

    The next file is then weighed against it, as it is against a reply that the chair recorded.
    """
    download = download_of(roster)
    record = record_of(roster)
    filed = filed_replies(download, record.rules)
    updates = [entry for entry in record.entries if isinstance(entry.fact, Updated)]
    source, at = (updates[-1].source, updates[-1].at) if updates else (download.source, None)
    entries = []
    for standing in standings_in(download, record.with_everyone_shown()):
        news = Replied(standing.reply, filed.get(standing.keys[0], Reply.OPEN))
        stands_in_a_cell = standing.reply is standing.person.reply
        if stands_in_a_cell and news != (standing.recorded or Replied(Reply.OPEN, Reply.OPEN)):
            entries.append(Entry(news, standing.keys[0], source or "the file", at))
    return record.plus(entries)

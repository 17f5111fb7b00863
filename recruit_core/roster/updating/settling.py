"""Putting replies on record, so that none is lost or made up when another file takes the download's place."""

from recruit_core.roster.candidate import Reply
from recruit_core.roster.fields.timeline import OFFER_DATE
from recruit_core.roster.model import Roster, download_of, record_of, with_entries
from recruit_core.roster.record.combining import standings_by_key, standings_in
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


def without_offers_by_date(old: Roster, new: Roster) -> Roster:
    """The updated roster, in which a date that the chair typed makes no offer that was not out before.

    It otherwise would, once a file turns the chair's column of offer dates into a status column.
    """
    download = download_of(new)
    record = record_of(new)
    shared = set(download.columns.get(OFFER_DATE, ())).intersection(download.columns.get("status", ()))
    dated = {key for header in shared for key, cell in record.typed.get(header, {}).items() if cell is not None}
    if not dated:
        return new
    before = standings_by_key(download_of(old), record_of(old))
    filed = filed_replies(download, record.rules)
    entries = []
    for now in standings_in(download, record):
        key = now.keys[0]
        was_open = key in before and before[key].reply is Reply.OPEN and filed.get(key, Reply.OPEN) is Reply.OPEN
        if key in dated and was_open and now.reply is Reply.PENDING:
            entries.append(Entry(Replied(Reply.OPEN, now.person.reply), key, at=None))
    return with_entries(new, entries)

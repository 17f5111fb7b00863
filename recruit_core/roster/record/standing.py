"""Where each person stands: whether the record or the download has the later news."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.fields.timeline import OFFER_DATE
from recruit_core.roster.interpreting import Person, identify
from recruit_core.roster.record.download import Download, columns_in
from recruit_core.roster.record.entries import Replied, Typed, Updated
from recruit_core.roster.record.log import Record
from recruit_core.roster.rules import Rules
from recruit_core.roster.status.our_offer import HAS_LATER_STEP, is_a_yes
from recruit_core.roster.table import Columns, Table, columns_of

Verdict = Literal["take", "keep", "ask"]
"""Take the download's word, keep the recorded reply, or keep it and ask."""

_ANSWERS = (Reply.ACCEPTED, Reply.DECLINED)


@dataclass(frozen=True)
class Standing:
    """One person as the cells have them, the keys of their rows, and the reply that holds.

    `recorded` is the record's last word on them, if it has one. `is_unexplained` means that their status is in doubt,
    and that the chair has not overruled it since it came.
    """

    person: Person
    keys: tuple[str, ...]
    reply: Reply
    recorded: Replied | None = None
    is_disputed: bool = False
    is_unexplained: bool = False


def standings(
    table: Table, columns: Columns, keys: tuple[str, ...], record: Record, assumed: dict[str, str]
) -> list[Standing]:
    """Everyone in a table that has the typed cells in it, and none of the recorded replies."""
    status = columns_of(columns, ("status", RECORDED))
    # Dating an offer does not take back the answer to it.
    overruling = {table.header[column] for column in status if column not in columns.get(OFFER_DATE, ())}
    last_reply, last_typed = _last_entries(record, overruling)
    last_update = max((n for n, entry in enumerate(record.entries) if isinstance(entry.fact, Updated)), default=-1)
    found = []
    for person in identify(table, columns, record.rules, assumed.get):
        own = tuple(keys[row] for row in person.rows)
        place, recorded = max((last_reply[key] for key in own if key in last_reply), default=(-1, None))
        typed_place, typed = max((last_typed[key] for key in own if key in last_typed), default=(-1, ""))
        is_typed_since = typed_place > place
        if recorded is None:
            outcome: Verdict = "take"
        elif is_typed_since:
            outcome = "keep" if person.is_in_doubt else "take"
        else:
            is_blank = all(table.rows[row][column] is None for row in person.rows for column in status)
            outcome = verdict(recorded, person.reply, is_blank)
        reply = recorded.reply if recorded and outcome != "take" else person.reply
        if is_typed_since and person.reply is Reply.PENDING and HAS_LATER_STEP in assumed and typed and is_a_yes(typed):
            # The file's "Accepted" may be our offer, but the chair's is the planner's word for a yes.
            reply = Reply.ACCEPTED
        # What a word means is asked first, since the answer may leave nothing to dispute.
        is_disputed = outcome == "ask" and not person.is_in_doubt
        is_unexplained = person.is_in_doubt and (reply is person.reply or is_typed_since or place < last_update)
        found.append(Standing(person, own, reply, recorded, is_disputed, is_unexplained))
    return found


def verdict(recorded: Replied, filed: Reply, is_blank: bool) -> Verdict:
    """Weigh a recorded reply against the one that is `filed` now. `is_blank` means that the file says nothing."""
    mine = recorded.reply
    was = recorded.over
    if mine is filed:
        return "take"
    if filed is was or is_blank:
        return "keep"
    if was is None:
        return "ask"
    if (mine is Reply.PENDING and filed in _ANSWERS) or mine is was is Reply.OPEN:
        return "take"
    # A file that has only got as far as the offer lags behind an answer that the chair recorded.
    return "keep" if mine is not was and mine in _ANSWERS and filed not in _ANSWERS else "ask"


def filed_replies(download: Download, rules: Rules) -> dict[str, Reply]:
    """By each row's key, what a download says by itself."""
    columns = columns_in(download.table, download.columns)
    people = identify(download.table, columns, rules, download.memory.assumed.get)
    return {download.keys[row]: person.reply for person in people for row in person.rows}


def _last_entries(
    record: Record, headers: Collection[str]
) -> tuple[dict[str, tuple[int, Replied]], dict[str, tuple[int, str]]]:
    """By key: the last reply, and the last status that was typed, each after its place in the record."""
    replies: dict[str, tuple[int, Replied]] = {}
    typed: dict[str, tuple[int, str]] = {}
    for place, entry in enumerate(record.entries):
        if isinstance(entry.fact, Replied):
            replies[entry.key] = (place, entry.fact)
        elif isinstance(entry.fact, Typed) and entry.fact.header in headers:
            typed[entry.key] = (place, text_of(entry.fact.cell))
    return replies, typed

"""The chair's record, and the changes of each update, in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from recruit_core.phrases import money, share
from recruit_core.roster import Reply, Roster
from recruit_core.roster.cells import Cell, quoted
from recruit_core.roster.model import download_of, record_of
from recruit_core.roster.record import entries as facts
from recruit_core.roster.record.combining import standings_in
from recruit_core.roster.record.entries import WORKING_COPY, Change, Fact
from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.status.reading import LABELS
from recruit_core.roster.updating.settling import with_news_on_record

CHANGE_HEADINGS = ("Who", "What", "Before", "After", "Remark")

_UNDATED = datetime.min.replace(tzinfo=UTC)
_NOT_KEPT = "(not kept in the working copy)"
_REPLIES = {**LABELS, Reply.OPEN: "No offer"}
_PINS = {(True, False): "Pinned in", (False, True): "Pinned out", (True, True): "Pinned both in and out"}
_PLAIN_FACTS = {facts.Added: "Added by hand", facts.Restored: "Brought back", facts.Updated: "Updated the roster"}
_RULES = {
    "default_chance": "A blank chance",
    "rank_scores": "The scores of the first and the last rank",
    "decimal": "The decimal mark",
    "chance_words": "The chance",
    "status_words": "The status",
    "area_chances": "A blank chance in",
    "answers": "The answer on",
}


@dataclass(frozen=True)
class Line:
    """One entry. `who` is empty if it is about nobody, and `source` if it was made in the planner."""

    at: datetime | None
    who: str
    what: str
    source: str


@dataclass(frozen=True)
class FileUpdate:
    """The file that updated a roster, and all that it changed; None if that is not kept any more."""

    source: str
    at: datetime | None
    changes: tuple[Change, ...] | None


def list_entries(roster: Roster) -> list[Line]:
    """The record's entries, the latest first, without those in which an update only keeps its own books."""
    names = _names_by_key(roster)
    replies: dict[str, Reply] = {}
    lines: list[Line] = []
    # The replies in the latest download are listed with those of earlier ones, under the date on which it came.
    for entry in sorted(with_news_on_record(roster).entries, key=lambda entry: entry.at or _UNDATED):
        is_news = isinstance(entry.fact, facts.Updated)
        if isinstance(entry.fact, facts.Replied):
            is_news = replies.get(entry.key, Reply.OPEN) is not entry.fact.reply
            replies[entry.key] = entry.fact.reply
        is_the_chairs = entry.source in ("", WORKING_COPY)
        if not (is_the_chairs or is_news):
            continue
        who = names.get(entry.key, _NOT_KEPT) if entry.key else ""
        line = Line(entry.at, who, _say_fact(entry.fact), entry.source)
        # What holds for a person is recorded for each of their rows, and is listed once.
        if lines and (lines[-1].who, lines[-1].what) == (line.who, line.what):
            lines.pop()
        lines.append(line)
    return lines[::-1]


def list_updates(roster: Roster) -> list[FileUpdate]:
    """The roster's updates, the latest first."""
    entries = reversed(record_of(roster).entries)
    return [FileUpdate(e.source, e.at, e.fact.changes) for e in entries if isinstance(e.fact, facts.Updated)]


def change_rows(changes: Sequence[Change]) -> list[tuple[str, ...]]:
    """A row under the `CHANGE_HEADINGS` for each change that an update made."""
    rows = ((change.who, change.what, change.old, change.new, change.remark) for change in changes)
    return [tuple(map(_readable, row)) for row in rows]


def _names_by_key(roster: Roster) -> dict[str, str]:
    download = download_of(roster)
    names = {key: known.name for known in download.departed for key in known.keys}
    for standing in standings_in(download, record_of(roster).with_everyone_shown()):
        names |= dict.fromkeys(standing.keys, standing.person.name)
    return {key: _readable(name) for key, name in names.items()}


def _readable(text: str) -> str:
    return _NOT_KEPT if is_veiled(text) else text


def _say_cell(cell: Cell) -> str:
    if cell is None:
        return "emptied"
    return _NOT_KEPT if is_veiled(cell) else quoted(cell)


def _say_fact(fact: Fact) -> str:
    match fact:
        case facts.Replied(reply):
            return _REPLIES[reply]
        case facts.Typed(header, cell):
            return f"{header}: {_say_cell(cell)}"
        case facts.Cleared(header):
            return f"{header}: what was typed is dropped"
        case facts.ColumnAdded(header):
            return f"Added the column {quoted(header)}"
        case facts.Removed(for_good):
            return "Removed" if for_good else "Left out of this download"
        case facts.Meant():
            return _say_rule(fact)
        case facts.Estimated(estimator):
            return "Chances are estimated from past seasons" if estimator else "Chances are the roster's own again"
        case facts.Pinned() | facts.Sent() | facts.Heard() | facts.Learnt():
            return _say_mark(fact)
    return _PLAIN_FACTS[type(fact)]


def _say_mark(fact: facts.Pinned | facts.Sent | facts.Heard | facts.Learnt) -> str:
    match fact:
        case facts.Pinned(must, never):
            return _PINS.get((must, never), "Pin taken off")
        case facts.Sent(number):
            return "The offer belongs to no round" if number is None else f"The offer belongs to round {number}"
        case facts.Learnt(cost):
            return "The earlier cost is back" if cost is None else f"The cost is {money(cost)}, from Screening"
    if not fact.took_place:
        return "Conversation taken back"
    return "Sounded out: not available" if fact.figure is None else f"Sounded out: {money(fact.figure)}"


def _say_rule(fact: facts.Meant) -> str:
    subject = _RULES[fact.rule] if fact.word is None else f"{_RULES[fact.rule]} {quoted(fact.word)}"
    match fact.meaning:
        case None:
            return f"{subject}: taken back"
        case float(chance):
            return f"{subject}: {share(chance)}"
        case (float(first), float(last)):
            return f"{subject}: {first:g} and {last:g}"
    return f"{subject}: {fact.meaning}"

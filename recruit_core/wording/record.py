"""The chair's record, and the changes of each update, in words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from recruit_core.phrases import listed, money, share
from recruit_core.roster import Candidate, Reply, Roster
from recruit_core.roster.advisers.listing import ANY, NO_OPENING, NOBODY_KEY, OUTSIDERS_KEY, TOTAL, WAIT
from recruit_core.roster.advisers.spellings import APART, OTHER, SAME, SLIP_KEY, SPELLINGS_KEY, WHO_KEY
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.cells import Cell, quoted, text_of
from recruit_core.roster.fields.advisers import OFFER_FOR
from recruit_core.roster.fields.people import name_key
from recruit_core.roster.model import download_of, everyone, keys_by_id, new_ids, record_of
from recruit_core.roster.record import entries as facts
from recruit_core.roster.record.combining import standings_in
from recruit_core.roster.record.entries import WORKING_COPY, Change, Entry, Fact
from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.status.reading import LABELS
from recruit_core.roster.updating.settling import with_news_on_record
from recruit_core.scenario.model import Scenario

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
    "score_words": "The points for",
    "area_chances": "A blank chance in",
    "answers": "The answer on",
    "not_arriving": "The chance of not arriving for",
}
_ABOUT_ADVISERS: dict[tuple[str | None, object], str] = {
    (SPELLINGS_KEY, SAME): "Names that are spelt alike are one adviser",
    (SPELLINGS_KEY, APART): "Every spelling is another adviser",
    (NOBODY_KEY, WAIT): "Someone who names no adviser gets no offer",
    (NOBODY_KEY, ANY): "Any adviser with an opening may take someone who names none",
    (NOBODY_KEY, TOTAL): "Someone who names no adviser counts only toward the total",
    (OUTSIDERS_KEY, NO_OPENING): "Advisers who are not in the table have no opening",
    (OUTSIDERS_KEY, TOTAL): "Offers for advisers who are not in the table count only toward the total",
}
_NEWS = {
    Reply.PENDING: "Now with an offer",
    Reply.ACCEPTED: "Now accepted",
    Reply.DECLINED: "Now declined or out",
    Reply.OPEN: "Open again",
}
_MOST_NAMES = 8
_WITH_A_REPLY = (OFFER_FOR, "offer date", "reply by", "reply date")
_AT_ONCE = timedelta(minutes=1)
"""A date that is written this soon after a reply was recorded with it."""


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


def list_entries(roster: Roster, by_date: bool = False) -> list[Line]:
    """The record's entries, the latest first, without those in which an update only keeps its own books.

    Args:
        by_date: Whether the plan goes by date, so that the rounds of its offers mean nothing.
    """
    names = _names_by_key(roster)
    offer_for = [roster.table.header[column] for column in roster.columns.get(OFFER_FOR, ())]
    replies: dict[str, Reply] = {}
    lines: list[Line] = []
    # The replies in the latest download are listed with those of earlier ones, under the date on which it came.
    entries = sorted(with_news_on_record(roster).entries, key=lambda entry: entry.at or _UNDATED)
    for entry, dates in _attach_dates(roster, entries):
        is_news = isinstance(entry.fact, facts.Updated)
        if isinstance(entry.fact, facts.Replied):
            is_news = replies.get(entry.key, Reply.OPEN) is not entry.fact.reply
            replies[entry.key] = entry.fact.reply
        is_the_chairs = entry.source in ("", WORKING_COPY)
        if not (is_the_chairs or is_news) or (by_date and isinstance(entry.fact, facts.Sent)):
            continue
        who = names.get(entry.key, _NOT_KEPT) if entry.key else ""
        line = Line(entry.at, who, _say_fact(entry.fact, names), entry.source)
        if isinstance(entry.fact, facts.Typed) and entry.fact.header in offer_for:
            line = replace(line, what=_say_adviser(entry.fact.cell))
        if dates:
            line = replace(line, what=f"{line.what} ({'; '.join(dates)})")
        # What holds for a person is recorded for each of their rows, and is listed once.
        if lines and (lines[-1].who, lines[-1].what) == (line.who, line.what):
            lines.pop()
        lines.append(line)
    return lines[::-1]


def _attach_dates(roster: Roster, entries: Sequence[Entry]) -> list[tuple[Entry, list[str]]]:
    """Each entry, and for a reply the dates and the adviser that were written with it, which have no entries."""
    columns = (column for field in _WITH_A_REPLY for column in roster.columns.get(field, ()))
    headers = {roster.table.header[column] for column in columns}
    kept: list[tuple[Entry, dict[str, Cell]]] = []
    latest_reply: dict[str, tuple[datetime, dict[str, Cell]]] = {}
    for entry in entries:
        fact = entry.fact
        if isinstance(fact, facts.Typed) and fact.header in headers and entry.at and entry.key in latest_reply:
            replied_at, dates = latest_reply[entry.key]
            if entry.at - replied_at <= _AT_ONCE:
                dates[fact.header] = fact.cell
                continue
        kept.append((entry, {}))
        if isinstance(fact, facts.Replied) and entry.at and not entry.source:
            latest_reply[entry.key] = (entry.at, kept[-1][1])
    return [
        (entry, [f"{header}: {_say_cell(cell)}" for header, cell in dates.items() if cell is not None])
        for entry, dates in kept
    ]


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


def _say_adviser(cell: Cell) -> str:
    return "The plan chooses for whom an offer is" if cell is None else f"The offer is for {_readable(text_of(cell))}"


def _say_fact(fact: Fact, names: Mapping[str, str]) -> str:
    match fact:
        case facts.Departed(behind, None):
            return f"Back behind {names.get(behind, _NOT_KEPT)}"
        case facts.Departed(behind, _, reason):
            why = f": {reason}" if reason else ""
            return f"To be asked before {names.get(behind, _NOT_KEPT)}{why}"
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
    if fact.rule == "adjust_reviewers":
        return f"The correction for harsh and lenient reviewers is {'on' if fact.meaning else 'off'}"
    if fact.rule == "answers" and (said := _say_answer_on_advisers(fact.word or "", fact.meaning)):
        return said
    subject = _RULES[fact.rule] if fact.word is None else f"{_RULES[fact.rule]} {quoted(fact.word)}"
    match fact.meaning:
        case None:
            return f"{subject}: taken back"
        case float(points) if fact.rule == "score_words":
            return f"{subject}: {points:g}"
        case float(chance):
            return f"{subject}: {share(chance)}"
        case (float(first), float(last)):
            return f"{subject}: {first:g} and {last:g}"
    return f"{subject}: {fact.meaning}"


def _say_answer_on_advisers(key: str, answer: object) -> str:
    """Empty for any other answer, and for one that was taken back."""
    if answer and key.startswith((WHO_KEY, SLIP_KEY)):
        return f"The name {quoted(key.partition(': ')[2])} stands for {'someone else' if answer == OTHER else answer}"
    return _ABOUT_ADVISERS.get((key, answer), "")


def describe_changes(before: Scenario, roster: Roster, is_full_download: bool) -> tuple[str, ...]:
    """A line for each kind of change that an update makes, with whom it concerns.

    Args:
        before: The scenario that was updated.
        roster: Its roster after the update.
        is_full_download: Whether the new file was meant to list everyone, so that an absence from it is news.
    """
    old = {person.id: person for person in everyone(before.roster)}
    new = {person.id: person for person in everyone(roster)}
    new_id_of = new_ids(before.roster, roster)
    pairs = [(person, new[new_id_of[key]]) for key, person in old.items() if key in new_id_of]
    known = {now.id for _, now in pairs}
    joined = [person for key, person in new.items() if key not in known]
    left = [person for key, person in old.items() if key not in new_id_of]
    names_left = {name_key(person.name) for person in left}
    pinned = {*before.settings.must, *before.settings.never}
    in_the_file = set(download_of(roster).keys)
    absent = [new[key] for key, rows in keys_by_id(roster).items() if is_full_download and in_the_file.isdisjoint(rows)]
    groups = {
        "New": joined,
        "Leaving, as they are not in the new file": left,
        "Pinned, but leaving": [person for person in left if person.id in pinned],
        "New, but with the name of someone who is leaving": [p for p in joined if name_key(p.name) in names_left],
        "Not in the new file, but staying because of their offer": [p for p in absent if p.reply in HOLDING],
        "Not in the new file, but staying because you added them": [p for p in absent if p.reply not in HOLDING],
        **_group_by_news(pairs, unscored={person.id for person in roster.unscored}),
        **_group_by_disagreement(roster, new),
    }
    lines = tuple(
        f"{label} ({len(people):,}): {listed([person.name for person in people], _MOST_NAMES)}."
        for label, people in groups.items()
        if people
    )
    return lines or ("No person, score, chance or reply changes.",)


def _group_by_news(pairs: list[tuple[Candidate, Candidate]], unscored: set[str]) -> dict[str, list[Candidate]]:
    """Those with a new score, chance, list or reply, by label. `pairs` holds each person as they were and are."""
    scored = [(was, now) for was, now in pairs if was.value is not None and now.id not in unscored]
    groups = {
        "Scored for the first time": [now for was, now in pairs if was.value is None and now.value is not None],
        "Without a score now": [now for was, now in pairs if was.value is not None and now.value is None],
        "With a new score": [now for was, now in scored if now.value not in (None, was.value)],
        "With a new chance": [now for was, now in scored if now.probability not in (None, was.probability)],
        "With another list of advisers": [now for was, now in pairs if now.advisers != was.advisers],
    }
    for reply, label in _NEWS.items():
        groups[label] = [now for was, now in pairs if now.reply is reply and was.reply is not reply]
    return groups


def _group_by_disagreement(roster: Roster, people: dict[str, Candidate]) -> dict[str, list[Candidate]]:
    """Those of these `people`, by ID, whose status in the file is unclear or is not the reply on record, by label."""
    in_the_file = set(download_of(roster).keys)
    unclear = []
    kept = []
    disputed = []
    for standing in standings_in(download_of(roster), record_of(roster)):
        if standing.person.id not in people:
            continue
        person = people[standing.person.id]
        differs = standing.reply is not standing.person.reply and not in_the_file.isdisjoint(standing.keys)
        if standing.person.is_in_doubt:
            unclear.append(person)
        elif differs and standing.is_disputed:
            disputed.append(person)
        elif differs:
            kept.append(person)
    return {
        "With a status that you will be asked about": unclear,
        "Keeping the reply that you have for them": kept,
        "The file disagrees with your record, which stands until you answer": disputed,
    }

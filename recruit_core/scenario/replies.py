"""Replies as they really come: each with its date, and perhaps a leaning, a chance or a note.

All of that is written into the roster's cells, so it goes wherever the roster goes.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from recruit_core import checks, clock
from recruit_core.errors import InvalidInput
from recruit_core.phrases import on_day
from recruit_core.roster import Candidate, Reply, Roster
from recruit_core.roster.candidate import Detail
from recruit_core.roster.cells import text_of
from recruit_core.roster.editing import with_edits, with_fields, with_new_column
from recruit_core.roster.fields.dates import near
from recruit_core.roster.model import everyone, ids_by_key, new_ids, record_of
from recruit_core.roster.record.entries import Replied
from recruit_core.scenario.offers.calendar import due_day, in_season, today_of
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs
from recruit_core.scenario.offers.settings import Settings, as_date

NOTE = "Reply note"
"""The header of the notes. It is no field's, so a link takes that column along only if it is ticked."""
LONGEST_NOTE = 500

_OF_A_REPLY = ("reply date", "reply detail", "chance now")
_OF_AN_OFFER = ("offer date", "reply by", "not arriving", "offer for")

_EMPTIED = {
    "reply_by": ("reply by", None),
    "available_until": ("available until", None),
    "chance": ("chance now", None),
    # A blank would leave it to a rule or to the status.
    "not_arriving": ("not arriving", "0%"),
}

_Cells = dict[str, dict[str, Any]]
"""By field, and then by ID."""


@dataclass(frozen=True)
class Particulars:
    """What can be said beside a reply; None leaves a thing as it is. `Scenario.with_reply` describes each."""

    detail: Detail | None = None
    on: date | str | None = None
    reply_by: date | str | None = None
    available_until: date | str | None = None
    chance: float | None = None
    not_arriving: float | None = None
    note: str | None = None


def read_reply(given: Reply | str) -> tuple[Reply, Detail | None]:
    """A reply, or one of the details in words, as the reply that it counts as and that detail."""
    for detail in Detail:
        if isinstance(given, str) and given.strip().casefold() == detail.value.casefold():
            return detail.reply, detail
    try:
        return Reply(given), None
    except InvalidInput as refusal:
        details = ", ".join(f'"{detail.value.lower()}"' for detail in Detail)
        raise InvalidInput(f"{refusal} Or one of these: {details}.") from None


def with_news_dated(scenario: Inputs, before: Roster, *, drops_stale: bool = False) -> Inputs:
    """In a plan by date, give today's date to each offer and answer that is new since `before`, and has none.

    Args:
        drops_stale: Whether what was written about the earlier reply is emptied, in a plan of any kind.
    """
    if scenario.settings.closes is None and not drops_stale:
        return scenario
    ids = new_ids(before, scenario.roster)
    earlier = {ids[person.id]: person for person in everyone(before) if person.id in ids}
    cells: _Cells = defaultdict(dict)
    for person in everyone(scenario.roster):
        was = earlier.get(person.id)
        if was is None or was.reply is person.reply:
            continue
        if drops_stale:
            for field in _OF_A_REPLY + (_OF_AN_OFFER if person.reply is Reply.OPEN else ()):
                cells[field][person.id] = None
        if drops_stale or person.reply_date == was.reply_date:
            person = replace(person, reply_date=None)
        if scenario.settings.closes:
            for field, day in _dates_of_news(scenario.settings, person, _day_of_news(scenario.settings)).items():
                cells[field][person.id] = day
    return replace(scenario, roster=with_fields(scenario.roster, cells)) if cells else scenario


def _day_of_news(settings: Settings) -> date:
    """The day on which a reply is recorded. A closed season stays on its last day, but replies still come."""
    if settings.today and settings.closed_on:
        return max(settings.today, clock.today())
    return settings.today or clock.today()


def _dates_of_news(settings: Settings, person: Candidate, day: date) -> dict[str, date]:
    """By field, the dates that someone lacks, if their reply came to be what it is on this `day`."""
    sent = in_season(settings, person.offer_date)
    due = in_season(settings, person.reply_by)
    if person.reply in (Reply.ACCEPTED, Reply.DECLINED):
        return {} if person.reply_date else {"reply date": max(day, sent or day)}
    if person.reply is Reply.OPEN:
        return {}
    dates = {} if sent else {"offer date": day}
    is_stale = due is not None and due < (sent or day)
    if is_stale or (due is None and settings.reply_days is not None):
        dates["reply by"] = max(due_day(settings, replace(person, offer_date=sent or day, reply_by=None)), sent or day)
    return dates


def with_new_timing(scenario: Inputs, before: Settings) -> Inputs:
    """The scenario with the dates that it needs written down, now that its settings are not those of `before`."""
    settings = scenario.settings
    if settings.closes and not before.closes:
        return _with_dates_from_record(scenario)
    if not settings.closes or before.reply_days is not None or settings.reply_days is None:
        return scenario
    # Those who were given until the shared deadline keep it.
    held = [one.id for one in everyone(scenario.roster) if one.reply is Reply.PENDING and not one.reply_by]
    return replace(scenario, roster=with_fields(scenario.roster, {"reply by": dict.fromkeys(held, before.closes)}))


def _with_dates_from_record(scenario: Inputs) -> Inputs:
    """For a plan that has just been given a closing date: date its offers and answers by when they were recorded."""
    settings = scenario.settings
    ids = ids_by_key(scenario.roster)
    days: dict[tuple[str | None, Reply], date] = {}
    for entry in record_of(scenario.roster).entries:
        if isinstance(entry.fact, Replied) and entry.at:
            days[ids.get(entry.key), entry.fact.reply] = min(entry.at.date(), today_of(settings))
            if entry.fact.reply is Reply.OPEN:
                # An offer that was taken back dates nothing.
                days.pop((ids.get(entry.key), Reply.PENDING), None)
    cells: _Cells = defaultdict(dict)
    for person in everyone(scenario.roster):
        steps = [Reply.PENDING, person.reply] if person.reply is not Reply.OPEN and not person.reply_date else []
        for step in (step for step in steps if (person.id, step) in days):
            for field, day in _dates_of_news(settings, replace(person, reply=step), days[person.id, step]).items():
                cells[field][person.id] = day
    return replace(scenario, roster=with_fields(scenario.roster, cells)) if cells else scenario


def with_particulars(scenario: Inputs, was: Candidate, given: Particulars) -> Inputs:
    """Write down what is `given` beside the reply of someone who `was` like that before it, or refuse all of it."""
    person = next(person for person in everyone(scenario.roster) if person.id == was.id)
    cells = _checked_dates(scenario, person, was, given) | _checked_chances(person, given)
    if given.detail is not person.detail:
        # A blank would leave the word to the status, which may hold a detail of its own.
        cells = {"reply detail": given.detail or "none", "chance now": None} | cells
    roster = with_fields(scenario.roster, {field: {person.id: cell} for field, cell in cells.items()})
    return replace(scenario, roster=roster if given.note is None else _with_note(roster, person, given.note))


def _checked_dates(scenario: OfferInputs, person: Candidate, was: Candidate, given: Particulars) -> dict[str, Any]:
    """The date is the offer's while that is out, and otherwise the answer's."""
    settings = scenario.settings
    today = _day_of_news(settings)
    day = as_date(given.on, f"The date for {person.name}")
    due = as_date(given.reply_by, f"The date by which {person.name} must reply")
    sent = person.offer_date and near(person.offer_date, today)
    last_day = as_date(given.available_until, f"The last day for {person.name}")
    cells: dict[str, Any] = {"available until": last_day} if last_day else {}
    if (day or due) and person.reply is Reply.OPEN:
        raise InvalidInput(f"{person.name} has had no offer, so there is nothing to date. Leave the date out.")
    if day and day > today:
        raise InvalidInput(
            f"The date for {person.name}, {on_day(day)}, is still to come. Give today or an earlier day."
        )
    if day and person.reply is Reply.PENDING:
        cells["offer date"] = sent = day
        # A due date that followed from the offer's moves with it.
        has_own_due = was.reply is Reply.PENDING and was.reply_by != _usual_due(settings, was)
        if settings.closes and settings.reply_days is not None and not due and not has_own_due:
            due = _usual_due(settings, replace(person, offer_date=day))
    elif day:
        _refuse_before_offer(person, "replied on", day, sent)
        cells["reply date"] = day
    if due:
        cells["reply by"] = due
    if due := due or (person.reply_by and near(person.reply_by, today)):
        _refuse_before_offer(person, "been due to reply by", due, sent)
    return cells


def _usual_due(settings: Settings, person: Candidate) -> date | None:
    return settings.closes and due_day(settings, replace(person, reply_by=None))


def _refuse_before_offer(person: Candidate, what: str, day: date, sent: date | None) -> None:
    if sent and day < sent:
        raise InvalidInput(
            f"{person.name} cannot have {what} {on_day(day)}, before the offer of {on_day(sent)}. "
            "Give a later date, or correct the offer's date first."
        )


def _checked_chances(person: Candidate, given: Particulars) -> dict[str, Any]:
    cells = {}
    for field, chance, reply, whom in (
        ("chance now", given.chance, Reply.PENDING, "A new chance is for an offer that is out"),
        ("not arriving", given.not_arriving, Reply.ACCEPTED, "A chance of not arriving is for an acceptance"),
    ):
        if chance is not None and person.reply is not reply:
            raise InvalidInput(f"{whom}, and {person.name} has none. Leave the chance out.")
        if chance is not None:
            cells[field] = f"{100 * checks.share(chance, f'The chance for {person.name}'):.10g}%"
    return cells


def notes_by_id(roster: Roster) -> Mapping[str, str]:
    """What the chair noted about each person's reply, for those who have a note."""
    if NOTE not in roster.table.header:
        return {}
    cells = roster.table.column(roster.table.header.index(NOTE))
    return {person: note for person, rows in roster.rows_of.items() if (note := text_of(cells[rows[0]]))}


def _with_note(roster: Roster, person: Candidate, note: str) -> Roster:
    if not isinstance(note, str) or len(note) > LONGEST_NOTE:
        raise InvalidInput(f"The note on {person.name} must be a text of at most {LONGEST_NOTE} characters.")
    if note.strip() == notes_by_id(roster).get(person.id, ""):
        return roster
    if NOTE not in roster.table.header:
        roster = with_new_column(roster, NOTE)
    return with_edits(roster, {roster.rows_of[person.id][0]: {roster.table.header.index(NOTE): note}})


def without_particulars(scenario: Inputs, person: str, names: Iterable[str]) -> Inputs:
    """The scenario with these of the `Particulars` taken back, for the person of this ID."""
    cells = {field: {person: cell} for field, cell in (_EMPTIED[name] for name in names if name in _EMPTIED)}
    return replace(scenario, roster=with_fields(scenario.roster, cells))

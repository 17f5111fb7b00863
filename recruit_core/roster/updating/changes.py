"""Everything that an update changes, with the old and the new value."""

from collections.abc import Iterator
from dataclasses import replace

from recruit_core.phrases import count
from recruit_core.roster.candidate import Candidate
from recruit_core.roster.cells import text_of
from recruit_core.roster.display import one_row
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.model import (
    Roster,
    everyone,
    ids_by_key,
    keys_by_id,
    names_by_key,
    new_ids,
    origin_of,
    reading_of,
    record_of,
)
from recruit_core.roster.record.entries import Change
from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.status.reading import LABELS
from recruit_core.roster.table import columns_of
from recruit_core.roster.updating.stayers import as_filed

_FIGURES = ("id", "name", "score", "probability", "area", "cost", "effort", "outcomes")
"""The fields that are compared as they are read, since a new file may write the same thing in another way."""


def changes_between(old: Roster, new: Roster) -> tuple[Change, ...]:
    """Replies first, then who comes and goes, then cells and whole columns."""
    before, after = ({person.id: person for person in everyone(roster)} for roster in (old, new))
    ids = new_ids(old, new)
    pairs = [(before[was], after[now]) for was, now in ids.items()]
    known = set(ids.values())
    old_filed = as_filed(old)
    new_filed = as_filed(new)
    return (
        *_replies(pairs, old_filed, new_filed, new),
        *(Change(p.name, "On the roster", "No", "Yes", _summary(p)) for p in after.values() if p.id not in known),
        *(Change(p.name, "On the roster", "Yes", "No", _summary(p)) for p in before.values() if p.id not in ids),
        *(change for was, now in pairs for change in _figures(was, _by_own_marks(was, now, old, new))),
        *_corrections(pairs, old, new),
        *_cells(pairs, old, new),
        *_covered(old_filed, new_filed, new),
        *(Change("", f"Column “{h}”", "No", "Yes") for h in _own_headers(new) if h not in old.table.header),
        *(Change("", f"Column “{h}”", "Yes", "No") for h in _own_headers(old) if h not in new.table.header),
    )


def _replies(
    pairs: list[tuple[Candidate, Candidate]], old_filed: Roster, new_filed: Roster, new: Roster
) -> Iterator[Change]:
    """A reply that stays is listed too if the file's words for it have changed, and say something else."""
    old_words = _status_words(old_filed)
    new_words = _status_words(new_filed)
    filed = {person.id: person.reply for person in everyone(new_filed)}
    filed_ids = ids_by_key(new_filed)
    keys = keys_by_id(new)
    doubts = {sample for question in new.questions if question.key.startswith("status") for sample in question.samples}
    for was, now in pairs:
        key = keys[now.id][0]
        words = new_words.get(key, ())
        is_news = bool(words) and words != old_words.get(key)
        said = ", ".join(f"“{word}”" for word in words)
        remark = f"The file says {said}." if is_news else ""
        if is_news and not doubts.isdisjoint(words):
            yield Change(now.name, "Reply", LABELS[was.reply], said, "You will be asked what that means.")
        elif now.reply is not was.reply:
            yield Change(now.name, "Reply", LABELS[was.reply], LABELS[now.reply], remark)
        elif is_news and filed.get(filed_ids.get(key, "")) is not now.reply:
            yield Change(now.name, "Reply", LABELS[was.reply], LABELS[now.reply], f"{remark} Your record stands.")


def _status_words(filed: Roster) -> dict[str, tuple[str, ...]]:
    columns = columns_of(filed.columns, ("status", RECORDED))
    rows = zip(origin_of(filed).keys, filed.table.rows, strict=True)
    return {key: tuple(text_of(row[column]) for column in columns if row[column] is not None) for key, row in rows}


def _summary(person: Candidate) -> str:
    score = "No score" if person.value is None else f"Score {person.value:.6g}"
    return f"{score}; {LABELS[person.reply].lower()}."


def _by_own_marks(was: Candidate, now: Candidate, old: Roster, new: Roster) -> Candidate:
    """The person as they are now, but with their earlier score if only other people's marks have moved it."""
    if was.value != now.value and reading_of(old).panel.plain.get(was.id) == reading_of(new).panel.plain.get(now.id):
        return replace(now, value=was.value)
    return now


def _corrections(pairs: list[tuple[Candidate, Candidate]], old: Roster, new: Roster) -> Iterator[Change]:
    """One new mark can move every corrected score a little, which takes one line and not one each."""
    moved = [(was, now) for was, now in pairs if _by_own_marks(was, now, old, new) is not now]
    if moved:
        most = max(abs((now.value or 0.0) - (was.value or 0.0)) for was, now in moved)
        cause = "the reviewers' leans" if new.rules.adjust_reviewers else "the order at the line"
        remark = f"Through {cause}, {count(len(moved), 'other score moves', 'other scores move')} by up to {most:.2g}."
        yield Change("", "Score", "", "", remark)


def _figures(was: Candidate, now: Candidate) -> Iterator[Change]:
    if was == now:
        return
    for field in map(FIELDS.__getitem__, _FIGURES):
        old, new = (getattr(person, field.attribute) for person in (was, now))
        is_only_the_name = field.key == "id" and was.id == was.name and now.id == now.name
        if old != new and not is_only_the_name:
            shown = field.shown or field.written
            label = "Chance" if field.key == "probability" else field.label
            yield Change(now.name, label, *("" if value is None else _short(shown(value)) for value in (old, new)))


def _short(cell: str | float | None) -> str:
    return f"{cell:,.10g}" if isinstance(cell, float) else text_of(cell)


def _cells(pairs: list[tuple[Candidate, Candidate]], old: Roster, new: Roster) -> Iterator[Change]:
    """The cells of reviewers, and of columns that are no field."""
    compared = (*NAMING, *_FIGURES, "status", RECORDED)
    done = {new.table.header[column] for column in columns_of(new.columns, compared)}
    shared = [h for h in new.table.header if h in old.table.header and h not in done]
    places = [(header, old.table.header.index(header), new.table.header.index(header)) for header in shared]
    for was, now in pairs if places else ():
        before = one_row(old, old.rows_of[was.id])
        after = one_row(new, new.rows_of[now.id])
        for header, old_column, new_column in places:
            if text_of(before[old_column]) != text_of(after[new_column]):
                yield Change(now.name, header, text_of(before[old_column]), text_of(after[new_column]))


def _covered(old_filed: Roster, new_filed: Roster, new: Roster) -> Iterator[Change]:
    """Cells that the file has changed under a typed one, which stays."""
    statuses = {new.table.header[column] for column in columns_of(new.columns, ("status", RECORDED))}
    names = names_by_key(new)
    for header, typed in record_of(new).typed.items():
        before = _column(old_filed, header)
        after = _column(new_filed, header)
        for key in typed if header not in statuses else ():
            was = before.get(key, "")
            now = after.get(key, "")
            mine = text_of(typed[key])
            if key in names and (key in before or not before) and now not in ("", was, mine) and not is_veiled(now):
                yield Change(names[key], header, mine, mine, f"The file now says “{now}”. What you typed stays.")


def _column(filed: Roster, header: str) -> dict[str, str]:
    if header not in filed.table.header:
        return {}
    column = filed.table.header.index(header)
    return {key: text_of(row[column]) for key, row in zip(origin_of(filed).keys, filed.typed_rows, strict=True)}


def _own_headers(roster: Roster) -> list[str]:
    """Without the column that only shows recorded replies, and comes and goes with them."""
    download = origin_of(roster).download
    shows_replies = {roster.table.header[column] for column in columns_of(roster.columns, ("status", RECORDED))}
    shows_replies -= {*download.table.header, *download.carried.cells}
    return [header for header in roster.table.header if header not in shows_replies]

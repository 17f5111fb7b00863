"""A roster: the cells that a download and the chair's record give, and the candidates that follow from them."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import msgspec

from recruit_core.roster import format1
from recruit_core.roster.advisers.headers import kind_of
from recruit_core.roster.candidate import Candidate, Reply
from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.choosing.doubts import column_questions
from recruit_core.roster.earlier_readings import assumed_before_details
from recruit_core.roster.errors import Fault, RosterError, refusal
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.fields.scores import UNSCORED
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.interpreting import Interpretation, interpret
from recruit_core.roster.lookup import find_id, people_pairs
from recruit_core.roster.mapping import listed_headers
from recruit_core.roster.memory import Memory
from recruit_core.roster.nameless import nameless_table, with_one_spelling
from recruit_core.roster.questions import Question
from recruit_core.roster.record.combining import Combined, combine, find_recorded_words, with_typed_cells
from recruit_core.roster.record.download import Download, digest, fresh_keys, headers_of
from recruit_core.roster.record.edits import keys_by_place, with_edited_table
from recruit_core.roster.record.entries import Entry
from recruit_core.roster.record.log import Record
from recruit_core.roster.record.migrating import OldNotes, taken_apart
from recruit_core.roster.record.writing import write_cells
from recruit_core.roster.rules import Rules
from recruit_core.roster.table import Columns, Table, in_use

_WANTED = {
    "score": "Score column (or Rating, Rank, Reviewer 1)",
    "probability": "Probability column (or Chance, Likelihood, Yield)",
    "outcomes": "Outcomes column (or Low, Likely and High)",
}
_NO_CHANCES = (
    " Or give everyone one chance: if about 4 in 10 of your recent offers were accepted, use --default-chance 0.4."
)
_FORMAT = 5
_FIRST_WITH_DETAILS = 4
_FIRST_WITH_REVIEWERS = 5
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,13})(\.\d{0,8}[1-9])?", re.ASCII)


@dataclass(frozen=True, eq=False)
class Roster:
    """The candidates in a file, with all that the chair has recorded about them.

    `table` has every column of the file, with the typed cells and the replies in it. The file's own cells are kept
    apart, so that a newer file can take their place. `source` is the file's name, and `file_notices` say how the table
    was found in it.
    """

    table: Table
    columns: Columns
    source: str = ""
    rules: Rules = field(default_factory=Rules)
    file_notices: tuple[str, ...] = ()
    memory: Memory = field(default_factory=Memory)
    _made_from: Combined | None = field(default=None, kw_only=True, repr=False)

    @cached_property
    def _origin(self) -> Combined:
        """A table that was just read, or that a program has put in place of ours, is a download of its own."""
        made = self._made_from
        if made is None or (made.table, made.columns, made.memory) != (self.table, self.columns, self.memory):
            keys = tuple(fresh_keys(self.table, self.columns, range(len(self.table.rows))))
            headers = headers_of(self.table, self.columns)
            download = Download(
                self.table, keys, headers, digest(repr(self.table.rows)), self.source, self.file_notices, self.memory
            )
            return Combined(
                download, Record().with_rules(self.rules, at=None), self.table, self.columns, self.memory, keys
            )
        if (self.source, self.file_notices) != (made.download.source, made.download.notices):
            made = replace(made, download=replace(made.download, source=self.source, notices=self.file_notices))
        return made if self.rules is made.record.rules else replace(made, record=made.record.with_rules(self.rules))

    @cached_property
    def _read(self) -> Interpretation:
        recorded = find_recorded_words(self._made_from) if self._made_from else frozenset()
        return interpret(self.table, self.columns, self.rules, self.memory.assumed.get, recorded_words=recorded)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Roster):
            return NotImplemented
        mine = self._origin
        theirs = other._origin
        return (mine.record.about_the_roster, mine.download) == (theirs.record.about_the_roster, theirs.download)

    def __hash__(self) -> int:
        return hash(self.table)

    def __len__(self) -> int:
        return len(self.candidates)

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """Everyone who can be planned with, in the file's order; but equal scores in that of any tie-break."""
        return self._read.candidates

    @property
    def unscored(self) -> tuple[Candidate, ...]:
        """Those who have neither a score nor a reply yet. Only their IDs, names and areas are read."""
        return self._read.unscored

    @cached_property
    def questions(self) -> tuple[Question, ...]:
        """The guesses that could change who gets an offer, and that the user has not answered."""
        about_columns = column_questions(self.table, self.columns, self.memory.chosen)
        return (*self.memory.questions, *about_columns, *self._read.questions)

    @cached_property
    def rows_of(self) -> dict[str, tuple[int, ...]]:
        """Each person's rows in the table, by ID."""
        people = zip(everyone(self), self._read.rows, strict=True)
        return {person.id: rows for person, rows in reversed(list(people))}

    @property
    def candidate_rows(self) -> tuple[tuple[int, ...], ...]:
        """Each candidate's rows in the table."""
        return self._read.rows[: len(self)]

    @property
    def status_words(self) -> dict[str, str]:
        """How each word in the status columns is read, in the form of the keyword `status_words`."""
        return self._read.status_words

    @property
    def chances_are_of_declining(self) -> bool:
        """Whether the cells of the column of chances hold the opposite of the candidates' probabilities."""
        return self._read.of_declining

    @property
    def faults(self) -> tuple[Fault, ...]:
        """The cells that cannot be read. One matters only to a question that needs its field."""
        return self._read.faults

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed or skipped."""
        unread: dict[str, list[str]] = {}
        for fault in self.faults:
            unread.setdefault(fault.field, []).append(fault.address)
        waiting = (
            f"The {name} cannot be read in {', '.join(cells[:6])}{' and more' if len(cells) > 6 else ''}. "
            "That matters only where it is used."
            for name, cells in unread.items()
        )
        return (*self.file_notices, *self._read.notices, *waiting)

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """Everyone's ID."""
        return tuple(person.id for person in self.candidates)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Everyone's name."""
        return tuple(person.name for person in self.candidates)

    @property
    def values(self) -> tuple[float, ...]:
        """Everyone's score; 0 where there is none."""
        return tuple(person.value or 0.0 for person in self.candidates)

    @property
    def probabilities(self) -> tuple[float, ...]:
        """Everyone's chance of accepting, whatever their status; 0 where there is none."""
        return tuple(person.probability or 0.0 for person in self.candidates)

    @property
    def choices(self) -> dict[str, Any]:
        """The keywords with which `read_roster` reads an export of this table in the same way."""
        columns = {name: [self.table.header[column] for column in found] for name, found in self.columns.items()}
        return {"columns": columns, **asdict(self.rules)}

    @cached_property
    def typed_rows(self) -> tuple[tuple[Cell, ...], ...]:
        """The table's rows for a workbook, with numbers that came as text turned into numbers."""
        mapped = in_use(self.columns)
        columns = []
        for index in range(len(self.table.header)):
            cells = self.table.column(index)
            if index in self._read.numbers:
                cells = [c if n is None else n for c, n in zip(cells, self._read.numbers[index], strict=True)]
            elif index not in mapped and all(c is None or _PLAIN_NUMBER.fullmatch(text_of(c)) for c in cells):
                cells = [None if cell is None else float(cell) for cell in cells]
            columns.append(cells)
        return tuple(zip(*columns, strict=True))

    def has(self, name: str) -> bool:
        """Whether some column, or some rule, supplies a field."""
        present = {name for name, found in self.columns.items() if found}
        implied = {
            "id": True,
            "score": bool(present & {"reviewers", "rank"}),
            "probability": self.rules.default_chance is not None or bool(self.rules.area_chances),
            "status": RECORDED in present,
            "outcomes": present >= set(THREE_POINTS),
        }
        return name in present or implied.get(name, False)

    def require(self, *names: str) -> None:
        """Raise a `RosterError` unless these fields, and the IDs, can be read for everyone."""
        if missing := [_WANTED.get(name, f"{name.title()} column") for name in names if not self.has(name)]:
            message = (
                f"The roster has no {' and no '.join(missing)}. Its columns are: {listed_headers(self.table)}. "
                "Add or rename a column, or say which one to use."
            )
            if "probability" in names and not self.has("probability"):
                message += _NO_CHANCES
            raise RosterError(message)
        if faults := [fault for fault in self.faults if fault.field in ("id", *names)]:
            raise refusal(faults)

    def with_values(self, name: str, cells: Mapping[str, Cell]) -> "Roster":
        """The roster with some of a field's cells replaced, by ID or name. The column is added if it is missing."""
        return with_cells_written(self, {name: cells})

    def edited(self, table: Table, columns: Columns, rows: Collection[int]) -> "Roster":
        """The roster with a table in which the user changed these rows. Every difference goes on record.

        Rows may have been added under the others, or left out if the rest keep their numbers.
        """
        before = self._origin
        keys = keys_by_place(before, table, columns)
        return roster_of(*with_edited_table(before, table, columns, keys))

    def anonymised(self) -> "Roster":
        """The figures alone: no name, ID, other column, file name or typed word survives. Advisers are numbered."""
        kind = kind_of(self.table.header[column] for column in self.columns.get(ADVISERS, ()))
        return nameless_roster(self, with_one_spelling(self.candidates, kind.are_people, self.rules.answers))

    def to_dict(self) -> dict[str, Any]:
        """The roster as JSON data."""
        shown = {field.name: getattr(self, field.name) for field in fields(self) if not field.name.startswith("_")}
        return {**_as_json(shown), **stored(self)}

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> "Roster":
        """The roster that `to_dict` was called on, in this release or an earlier one."""
        if "download" in document:
            roster = roster_of(
                msgspec.convert(document["download"], Download), msgspec.convert(document["record"], Record)
            )
        else:
            roster = msgspec.convert({name: part for name, part in document.items() if not name.startswith("_")}, cls)
            roster = roster if "format" in document else roster.as_format_1()
            roster = migrated(roster, msgspec.convert(document.get("memory", {}), OldNotes))
        if document.get("format", 1) < _FIRST_WITH_DETAILS:
            roster = as_before_details(roster)
        if document.get("format", 1) < _FIRST_WITH_REVIEWERS:
            roster = as_formerly_read(roster)
        _ = roster.candidates
        return roster

    def as_format_1(self) -> "Roster":
        """The roster with the candidates and replies that format 1 gave it. A better reading becomes a question."""
        assumed = interpret(self.table, self.columns, self.rules, format1.assumption).overruled
        download = download_of(self)
        return with_download(self, memory=replace(download.memory, assumed=assumed))


def roster_of(download: Download, record: Record) -> Roster:
    """The roster that a download and a record give. Every change to a roster changes one of the two, and comes here."""
    made = combine(download, record)
    return Roster(
        made.table, made.columns, download.source, record.rules, download.notices, made.memory, _made_from=made
    )


def nameless_roster(original: Roster, people: Sequence[Candidate]) -> Roster:
    """A roster with the figures of the `original`'s candidates, which are given with one spelling for each adviser."""
    waiting = any(person.value is None and person.reply is Reply.OPEN for person in people)
    answers = {UNSCORED: "stay"} if waiting else {}
    table, columns = nameless_table(people, original.has)
    roster = Roster(table, columns, rules=Rules(answers=answers), memory=Memory(chosen=tuple(columns)))
    # Every cell is a value that was read already, so nothing about it is in doubt.
    for question in roster.questions:
        answers |= question.assumed.keywords["answers"]
    return replace(roster, rules=Rules(answers=answers))


def with_cells_written(roster: Roster, cells: Mapping[str, Mapping[str, Any]]) -> Roster:
    """The roster with these cells, by field and then by ID or name. A field that has no column gets one."""
    by_row = {
        name: {row: cell for who, cell in people_pairs(own, "cells") for row in roster.rows_of[id_of(roster, who)]}
        for name, own in cells.items()
    }
    written = write_cells(origin_of(roster), reading_of(roster), by_row)
    return roster_of(*written) if written else roster


def origin_of(roster: Roster) -> Combined:
    """What a roster is made from."""
    return roster._origin


def reading_of(roster: Roster) -> Interpretation:
    """All that the reading of its cells gave."""
    return roster._read


def is_corrected(roster: Roster) -> bool:
    """Whether the correction for reviewers is on, and changes some score."""
    return roster.rules.adjust_reviewers and not reading_of(roster).panel.obstacle


def download_of(roster: Roster) -> Download:
    """What files have said."""
    return roster._origin.download


def record_of(roster: Roster) -> Record:
    """What the chair did."""
    return roster._origin.record


def with_entries(roster: Roster, entries: Iterable[Entry]) -> Roster:
    """The roster with these entries on record; the very same one if there are none."""
    record = record_of(roster).plus(entries)
    if record is record_of(roster):
        return roster
    made = roster_of(download_of(roster), record)
    # Entries such as a pin change no cell, so the cells need not be read again.
    if "_read" in vars(roster) and _what_is_read(made) == _what_is_read(roster):
        vars(made)["_read"] = roster._read
    return made


def _what_is_read(roster: Roster) -> tuple[object, ...]:
    """All that `Roster._read` rests on, beside the download."""
    return roster.table, roster.columns, roster.rules, roster.memory.assumed, roster._made_from is None


def with_download(roster: Roster, **changes: Any) -> Roster:
    """The roster with some of its download's fields changed."""
    return roster_of(replace(download_of(roster), **changes), record_of(roster))


def is_same_version(one: Roster, other: Roster) -> bool:
    """Whether two rosters are equal, and their records agree on pins, rounds and conversations too."""
    return one is other or (one == other and record_of(one) == record_of(other))


def migrated(roster: Roster, notes: OldNotes) -> Roster:
    """A roster of formats 1 to 6, with the chair's part of its table on record."""
    return roster_of(*taken_apart(origin_of(roster), notes))


def as_before_details(roster: Roster) -> Roster:
    """The roster as it was read before replies had details. A better reading of a status becomes a question."""
    download = download_of(roster)
    table, columns, _ = with_typed_cells(download, record_of(roster))
    statuses = dict.fromkeys(text_of(cell) for column in columns.get("status", ()) for cell in table.column(column))
    return _assuming(roster, assumed_before_details(statuses, roster.rules))


def as_formerly_read(roster: Roster) -> Roster:
    """The roster as releases up to format 9 read it. A better reading of its cells becomes a question."""
    download = download_of(roster)
    table, columns, _ = with_typed_cells(download, record_of(roster))
    reading = interpret(table, columns, roster.rules, download.memory.assumed.get, as_formerly=True)
    return _assuming(roster, reading.overruled)


def _assuming(roster: Roster, readings: dict[str, str]) -> Roster:
    """The roster with these readings, by a question's key, where it assumes no other."""
    download = download_of(roster)
    assumed = readings | download.memory.assumed
    if assumed == download.memory.assumed:
        return roster
    return with_download(roster, memory=replace(download.memory, assumed=assumed))


def stored(roster: Roster) -> dict[str, Any]:
    """The least JSON data from which `Roster.from_dict` gives the roster back."""
    return _as_json({"download": download_of(roster), "record": record_of(roster), "format": _FORMAT})


def everyone(roster: Roster) -> tuple[Candidate, ...]:
    """The candidates, and then those who have no score yet."""
    return (*roster.candidates, *roster.unscored)


def id_of(roster: Roster, person: str) -> str:
    """The ID of the one person who has this ID or name, or an `InvalidInput` that says why there is none."""
    return person if person in roster.rows_of else find_id(everyone(roster), person)


def keys_by_id(roster: Roster) -> dict[str, tuple[str, ...]]:
    """The keys of each person's rows. What holds for the person is tied to the first."""
    keys = roster._origin.keys
    return {person: tuple(keys[row] for row in rows) for person, rows in reversed(roster.rows_of.items())}


def ids_by_key(roster: Roster) -> dict[str, str]:
    """The ID of the person in each row that has one."""
    return {key: person for person, keys in keys_by_id(roster).items() for key in keys}


def names_by_key(roster: Roster) -> dict[str, str]:
    """The name of the person in each row that has one."""
    names = {person.id: person.name for person in everyone(roster)}
    return {key: names[person] for key, person in ids_by_key(roster).items()}


def new_ids(old: Roster, new: Roster) -> dict[str, str]:
    """For each person who is in both of two versions of a roster, their ID in the second, by that in the first."""
    ids = ids_by_key(new)
    found = ((person, next((ids[key] for key in keys if key in ids), None)) for person, keys in keys_by_id(old).items())
    return {person: now for person, now in found if now is not None}


def _as_json(parts: Mapping[str, Any]) -> dict[str, Any]:
    return dict(msgspec.json.decode(msgspec.json.encode(parts)))

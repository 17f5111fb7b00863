"""From a table and its columns to candidates, faults, notices and questions."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import NamedTuple

from recruit_core.phrases import count
from recruit_core.roster.candidate import Candidate, Reply
from recruit_core.roster.columns import field_of
from recruit_core.roster.errors import Fault
from recruit_core.roster.fields.catalogue import FIGURES, VALUED
from recruit_core.roster.fields.people import ids
from recruit_core.roster.fields.reader import Assume, Reader, some
from recruit_core.roster.fields.statuses import replies
from recruit_core.roster.questions import Question
from recruit_core.roster.ranking import breaks_ties, is_ordered, level_scores, rank_people, with_ties_in_order
from recruit_core.roster.reviewers.panel import Panel
from recruit_core.roster.rules import Rules, ScoreWords
from recruit_core.roster.table import Columns, Table, columns_of


@dataclass(frozen=True)
class Interpretation:
    """`rows` holds the rows of each candidate, and then of each of the `unscored`. For the rest, see `Reader`."""

    candidates: tuple[Candidate, ...]
    unscored: tuple[Candidate, ...]
    rows: tuple[tuple[int, ...], ...]
    faults: tuple[Fault, ...]
    notices: tuple[str, ...]
    questions: tuple[Question, ...]
    numbers: dict[int, list[float | None]]
    status_words: dict[str, str]
    score_words: ScoreWords
    of_declining: bool
    overruled: dict[str, str]
    decided: dict[str, str]
    explained: set[str]
    arrival_rules: dict[str, int]
    panel: Panel

    @cached_property
    def ranks(self) -> tuple[int, ...]:
        """Each candidate's rank with the committee."""
        return tuple(rank_people(self.candidates))

    @cached_property
    def listings(self) -> dict[tuple[str, ...], object]:
        """Where `advisers.listing` keeps what it has worked out, by the names in a table of openings."""
        return {}


class Person(NamedTuple):
    """Someone in a table, with their rows. `is_in_doubt` means that a question is open about their status."""

    id: str
    name: str
    rows: tuple[int, ...]
    reply: Reply
    is_in_doubt: bool


def identify(table: Table, columns: Columns, rules: Rules, assume: Assume) -> list[Person]:
    """Who is in a table and where they stand, whether or not their figures can be read."""
    reader = _reader(table, columns, rules, assume)
    found = zip(ids(reader), reader.names, reader.people, replies(reader), strict=True)
    return [Person(*own, place in reader.doubted) for place, own in enumerate(found) if place not in reader.left_out]


def interpret(
    table: Table,
    columns: Columns,
    rules: Rules,
    assume: Assume,
    *,
    as_formerly: bool = False,
    recorded_words: frozenset[str] = frozenset(),
) -> Interpretation:
    """Read every field of the table of fields. `Reader` describes `as_formerly` and `recorded_words`."""
    reader = _reader(table, columns, rules, assume)
    reader.reads_as_formerly = as_formerly
    reader.recorded_words = recorded_words
    read = {field.attribute: field.read(reader) for field in sorted(VALUED, key=lambda f: f.step) if field.read}
    people = list(map(Candidate, *(read[attribute.name] for attribute in fields(Candidate))))
    kept = [person for person in range(len(people)) if person not in reader.left_out]
    panel = _make_panel(reader, people, kept)
    candidates = _with_final_scores(reader, [people[person] for person in kept], panel)
    if breaks_ties(candidates):
        in_order = with_ties_in_order(candidates)
        candidates = [candidates[index] for index in in_order]
        kept = [kept[index] for index in in_order]
    excused = {row for person in reader.left_out for row in reader.people[person]}
    return Interpretation(
        tuple(candidates),
        tuple(people[person] for person in reader.unscored),
        tuple(reader.people[person] for person in (*kept, *reader.unscored)),
        tuple(fault for fault in reader.faults if fault.row not in excused),
        tuple(reader.notices),
        tuple(reader.questions),
        reader.numbers,
        reader.status_words,
        reader.score_words,
        reader.of_declining,
        reader.overruled,
        reader.decided,
        reader.explained,
        reader.arrival_rules,
        panel,
    )


def _with_final_scores(reader: Reader, candidates: list[Candidate], panel: Panel) -> list[Candidate]:
    """Corrected for the reviewers, if that is asked for, and brought into the order that the committee gave."""
    if reader.rules.adjust_reviewers:
        candidates = [replace(person, value=panel.corrected[person.id]) for person in candidates]
        reader.notices += panel.note_correction()
    if not any(map(is_ordered, candidates)):
        return candidates
    levelled, released = level_scores(candidates, panel.reach)
    if changed := sum(was is not now for was, now in zip(candidates, levelled, strict=True)):
        reader.notices.append(
            "Where the order at the line puts someone before a slightly higher score, those concerned count as equal, "
            f"at their mean score. That changes {count(changed, 'score')}."
        )
    if names := [candidates[index].name for index in released if candidates[index].reply is Reply.OPEN]:
        reader.notices.append(
            "The order at the line holds only among scores that are tied or too close to call. These people are too "
            f"far from those whom they were ordered with, and go by their scores: {some(names)}."
        )
    return levelled


def _make_panel(reader: Reader, people: list[Candidate], kept: list[int]) -> Panel:
    """The reviewers of the people at these places."""
    means = reader.marks.means
    marks = reader.marks._replace(means=[means[person] for person in kept] if means else [])
    rows = [reader.people[person] for person in kept]
    return Panel(reader.table, reader.columns, [people[person] for person in kept], rows, marks)


def _reader(table: Table, columns: Columns, rules: Rules, assume: Assume) -> Reader:
    named = [field_of(header) for header in table.header]
    return Reader(table, columns, rules, assume, named, columns_of(columns, FIGURES))

"""Pins, rounds of offers and conversations: the settings hold them by ID, and the record by key, with their dates.

The settings speak only of those who are on the roster now. The record also remembers those who have left it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from recruit_core.roster.record.entries import Entry, Fact, Heard, Pinned, Sent
from recruit_core.roster.record.log import Record
from recruit_core.scenario.offers.settings import Settings

Keys = Mapping[str, tuple[str, ...]]
"""By ID, the keys of each person's rows."""


@dataclass(frozen=True)
class Marks:
    """The fields of these names in the settings of the offers and of screening."""

    must: tuple[str, ...] = ()
    never: tuple[str, ...] = ()
    sent_in: tuple[tuple[str, int], ...] = ()
    log: tuple[tuple[str, float | None], ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        """Everyone who is named."""
        return tuple(dict.fromkeys([*dict(self.log), *self.must, *self.never, *dict(self.sent_in)]))

    def renamed(self, new_id: Mapping[str, str]) -> "Marks":
        """The marks under these IDs. Those of anyone else are dropped."""
        return Marks(
            tuple(dict.fromkeys(new_id[person] for person in self.must if person in new_id)),
            tuple(dict.fromkeys(new_id[person] for person in self.never if person in new_id)),
            tuple({new_id[person]: number for person, number in self.sent_in if person in new_id}.items()),
            tuple({new_id[person]: figure for person, figure in self.log if person in new_id}.items()),
        )

    def in_settings(self, settings: Settings) -> Settings:
        """The offers' settings with these pins and rounds."""
        return replace(settings, must=self.must, never=self.never, sent_in=self.sent_in)

    def plus(self, other: "Marks") -> "Marks":
        """These marks and then the other's, which must be about other people."""
        return Marks(
            self.must + other.must, self.never + other.never, self.sent_in + other.sent_in, self.log + other.log
        )


def marks_on_record(record: Record, keys: Keys) -> Marks:
    """What the record holds about these people."""
    person_of = {key: person for person, own in keys.items() for key in own}
    pins = {person_of[key]: fact for key, fact in record.latest(Pinned).items() if key in person_of}
    rounds = {person_of[key]: fact.round for key, fact in record.latest(Sent).items() if key in person_of}
    talks = {person_of[key]: fact for key, fact in record.latest(Heard).items() if key in person_of}
    return Marks(
        tuple(person for person, pin in pins.items() if pin.must),
        tuple(person for person, pin in pins.items() if pin.never),
        tuple((person, number) for person, number in rounds.items() if number is not None),
        tuple((person, talk.figure) for person, talk in talks.items() if talk.took_place),
    )


def new_entries(record: Record, keys: Keys, marks: Marks) -> Iterator[Entry]:
    """The entries that bring the record into line with these marks, for these people."""
    known = marks_on_record(record, keys)
    before = _facts(known)
    after = _facts(marks)
    for person in (person for person in after | before if person in keys):
        pairs = zip(before.get(person, _UNMARKED), after.get(person, _UNMARKED), strict=True)
        yield from (Entry(new, keys[person][0]) for old, new in pairs if old != new)


_UNMARKED: tuple[Fact, ...] = (Pinned(), Sent(), Heard())


def _facts(marks: Marks) -> dict[str, tuple[Fact, ...]]:
    must = set(marks.must)
    never = set(marks.never)
    rounds = dict(marks.sent_in)
    log = dict(marks.log)
    return {
        person: (
            Pinned(person in must, person in never),
            Sent(rounds.get(person)),
            Heard(person in log, log.get(person)),
        )
        for person in marks.ids
    }

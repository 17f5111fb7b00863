"""Pins, rounds, departures and conversations: the settings hold them by ID, and the record by key, with their dates.

The settings speak only of those who are on the roster now. The record also remembers those who have left it.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from recruit_core.roster.record.entries import Departed, Entry, Fact, Heard, Pinned, Sent
from recruit_core.roster.record.log import Record
from recruit_core.scenario.offers.order import Departure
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
    departures: tuple[Departure, ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        """Everyone who is named."""
        moved = [person for departure in self.departures for person in departure.people]
        return tuple(dict.fromkeys([*dict(self.log), *self.must, *self.never, *dict(self.sent_in), *moved]))

    def renamed(self, new_id: Mapping[str, str]) -> "Marks":
        """The marks under these IDs. Those of anyone else are dropped."""
        return Marks(
            tuple(dict.fromkeys(new_id[person] for person in self.must if person in new_id)),
            tuple(dict.fromkeys(new_id[person] for person in self.never if person in new_id)),
            tuple({new_id[person]: number for person, number in self.sent_in if person in new_id}.items()),
            tuple({new_id[person]: figure for person, figure in self.log if person in new_id}.items()),
            tuple(
                replace(departure, ahead=new_id[departure.ahead], behind=new_id[departure.behind])
                for departure in self.departures
                if new_id.keys() >= set(departure.people)
            ),
        )

    def in_settings(self, settings: Settings) -> Settings:
        """The offers' settings with these pins, rounds and departures."""
        return replace(settings, must=self.must, never=self.never, sent_in=self.sent_in, departures=self.departures)

    def plus(self, other: "Marks") -> "Marks":
        """These marks and then the other's, which must be about other people."""
        return Marks(
            self.must + other.must,
            self.never + other.never,
            self.sent_in + other.sent_in,
            self.log + other.log,
            self.departures + other.departures,
        )


def marks_on_record(record: Record, keys: Keys, people: Collection[str]) -> Marks:
    """What the record holds about these `people`. A departure counts if it moves one of them past anyone in `keys`."""
    person_of = {key: person for person in people for key in keys[person]}
    pins = {person_of[key]: fact for key, fact in record.latest(Pinned).items() if key in person_of}
    rounds = {person_of[key]: fact.round for key, fact in record.latest(Sent).items() if key in person_of}
    talks = {person_of[key]: fact for key, fact in record.latest(Heard).items() if key in person_of}
    return Marks(
        tuple(person for person, pin in pins.items() if pin.must),
        tuple(person for person, pin in pins.items() if pin.never),
        tuple((person, number) for person, number in rounds.items() if number is not None),
        tuple((person, talk.figure) for person, talk in talks.items() if talk.took_place),
        tuple(one for one in _departures_on_record(record, keys) if one.ahead in people or one.behind in people),
    )


def _departures_on_record(record: Record, keys: Keys) -> list[Departure]:
    """Those that hold between people who have these keys, the earliest first."""
    person_of = {key: person for person, own in keys.items() for key in own}
    held: dict[tuple[str, str], Departure] = {}
    for entry in record.entries:
        fact = entry.fact
        if isinstance(fact, Departed) and entry.key in person_of and fact.behind in person_of:
            pair = (person_of[entry.key], person_of[fact.behind])
            held.pop(pair, None)
            if fact.move:
                held[pair] = Departure(*pair, fact.move, fact.reason)
    return list(held.values())


def new_entries(record: Record, keys: Keys, marks: Marks, people: Collection[str]) -> Iterator[Entry]:
    """The entries that bring the record into line with these marks, for these `people` among those in `keys`."""
    known = marks_on_record(record, keys, people)
    before = _facts(known)
    after = _facts(marks)
    for person in (person for person in after | before if person in people):
        pairs = zip(before.get(person, _UNMARKED), after.get(person, _UNMARKED), strict=True)
        yield from (Entry(new, keys[person][0]) for old, new in pairs if old != new)

    for gone in (departure for departure in known.departures if departure not in marks.departures):
        yield Entry(Departed(keys[gone.behind][0]), keys[gone.ahead][0])
    for new in (departure for departure in marks.departures if departure not in known.departures):
        if keys.keys() >= set(new.people) and (new.ahead in people or new.behind in people):
            yield Entry(Departed(keys[new.behind][0], new.move, new.reason), keys[new.ahead][0])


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

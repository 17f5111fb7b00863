"""The chair's record: entries in the order in which they were made, and what they come to."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import msgspec

from recruit_core.roster.cells import Cell
from recruit_core.roster.record.entries import (
    OF_A_PERSON,
    Added,
    Cleared,
    ColumnAdded,
    Departed,
    Entry,
    Estimated,
    Heard,
    Learnt,
    Meant,
    Pinned,
    Removed,
    Restored,
    Sent,
    Typed,
)
from recruit_core.roster.rules import Rules

F = TypeVar("F")

Cells = dict[str, dict[str, Cell]]
"""Some cells, by header and then by their row's key."""


@dataclass(frozen=True)
class Record:
    """Of two entries about the same thing, the later one holds."""

    entries: tuple[Entry, ...] = ()

    def plus(self, entries: Iterable[Entry]) -> "Record":
        """The record with these entries at its end."""
        more = tuple(entries)
        return Record(self.entries + more) if more else self

    def latest(self, kind: type[F]) -> dict[str, F]:
        """By key, the last fact of this kind. The keys come in the order of those facts."""
        found: dict[str, F] = {}
        for entry in self.entries:
            if isinstance(entry.fact, kind):
                found.pop(entry.key, None)
                found[entry.key] = entry.fact
        return found

    @cached_property
    def keys(self) -> frozenset[str]:
        """The keys of the rows that any entry is about."""
        passed_over = (entry.fact.behind for entry in self.entries if isinstance(entry.fact, Departed))
        return frozenset(entry.key for entry in self.entries if entry.key).union(passed_over)

    @cached_property
    def about_the_roster(self) -> tuple[Entry, ...]:
        """The entries but for pins, rounds, departures and conversations, which belong to a plan and change no cell."""
        return tuple(entry for entry in self.entries if not isinstance(entry.fact, Pinned | Sent | Departed | Heard))

    @cached_property
    def typed(self) -> Cells:
        """The typed cells that hold. A column of the chair's own is there even while it is empty."""
        cells: Cells = {}
        for entry in self.entries:
            match entry.fact:
                case ColumnAdded(header):
                    cells.setdefault(header, {})
                case Typed(header, cell):
                    cells.setdefault(header, {})[entry.key] = cell
                case Cleared(header) if entry.key:
                    cells.get(header, {}).pop(entry.key, None)
                case Cleared(header):
                    cells.pop(header, None)
        return {header: own for header, own in cells.items() if own or header in self.own_columns}

    @cached_property
    def own_columns(self) -> frozenset[str]:
        """The headers of the columns that the chair added."""
        headers = set()
        for entry in self.entries:
            if isinstance(entry.fact, ColumnAdded):
                headers.add(entry.fact.header)
            elif isinstance(entry.fact, Cleared) and not entry.key:
                headers.discard(entry.fact.header)
        return frozenset(headers)

    def learnt_costs(self, header: str) -> dict[str, Cell]:
        """By key, the costs from Screening that nothing was typed over since, in the column of this header."""
        costs: dict[str, Cell] = {}
        for entry in self.entries:
            match entry.fact:
                case Learnt(cost) if cost is not None:
                    costs[entry.key] = cost
                case Learnt():
                    costs.pop(entry.key, None)
                case Typed() if entry.fact.header == header:
                    costs.pop(entry.key, None)
        return costs

    @cached_property
    def removed(self) -> dict[str, Removed]:
        """By key, the rows that are not shown."""
        rows: dict[str, Removed] = {}
        for entry in self.entries:
            if isinstance(entry.fact, Removed):
                rows[entry.key] = entry.fact
            elif isinstance(entry.fact, Added | Restored):
                rows.pop(entry.key, None)
        return rows

    @property
    def estimated(self) -> Estimated | None:
        """The estimates that are in use, if any are."""
        last = self.latest(Estimated).get("")
        return last if last and last.estimator else None

    @cached_property
    def rules(self) -> Rules:
        """What words, ranks and blanks mean."""
        rules = asdict(Rules())
        for fact in (entry.fact for entry in self.entries if isinstance(entry.fact, Meant)):
            if fact.word is None:
                rules[fact.rule] = fact.meaning
            elif fact.meaning is None:
                rules[fact.rule].pop(fact.word, None)
            else:
                rules[fact.rule][fact.word] = fact.meaning
        return Rules(**rules)

    def with_rules(self, rules: Rules, **about: Any) -> "Record":
        """The record with an entry for each way in which these rules differ. `about` are an entry's source or date."""
        return self.plus(Entry(fact, **about) for fact in _differences(self.rules, rules))

    def with_everyone_shown(self) -> "Record":
        """The record as if no row had been removed."""
        return Record(tuple(e for e in self.entries if not isinstance(e.fact, Removed))) if self.removed else self

    def with_keys(self, new_key: Mapping[str, str], *, whole_rows: bool = True) -> "Record":
        """The record with entries tied to other rows. Without `whole_rows`, only what holds for a person moves."""
        entries = []
        for entry in self.entries:
            fact = entry.fact
            if entry.key in new_key and (whole_rows or isinstance(fact, OF_A_PERSON)):
                entry = replace(entry, key=new_key[entry.key])
            if isinstance(fact, Departed) and fact.behind in new_key:
                entry = replace(entry, fact=msgspec.structs.replace(fact, behind=new_key[fact.behind]))
            entries.append(entry)
        return Record(tuple(entries))

    def with_headers(self, new_header: Mapping[str, str]) -> "Record":
        """The record with its cells under the headers that their columns have now."""
        entries = []
        for entry in self.entries:
            fact = entry.fact
            if isinstance(fact, Typed | Cleared | ColumnAdded | Estimated) and fact.header in new_header:
                entry = replace(entry, fact=msgspec.structs.replace(fact, header=new_header[fact.header]))
            entries.append(entry)
        return Record(tuple(entries))

    def missing_from(self, other: "Record", kinds: Collection[type] = ()) -> list[Entry]:
        """The entries, of any kind or of these, that were not made in the other record or before the two parted."""
        known = {_identity(entry) for entry in other.entries}
        return [e for e in self.entries if _identity(e) not in known and (not kinds or type(e.fact) in kinds)]


def _identity(entry: Entry) -> tuple[object, ...]:
    """What stays the same when an entry's column is renamed."""
    return (entry.at, type(entry.fact), entry.key)


def _differences(old: Rules, new: Rules) -> Iterator[Meant]:
    for rule, now in vars(new).items():
        before = getattr(old, rule)
        if isinstance(now, dict):
            changed = (word for word in before | now if before.get(word) != now.get(word))
            yield from (Meant(rule, word, now.get(word)) for word in changed)
        elif now != before:
            yield Meant(rule, None, now)

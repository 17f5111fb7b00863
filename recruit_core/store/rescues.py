"""Notes of what was done about a damaged SQLite store. Each lies beside the store until someone has dealt with it."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from glob import escape
from pathlib import Path

import msgspec

from recruit_core.files import write_whole
from recruit_core.phrases import count, listed
from recruit_core.store import schema

_KINDS = {schema.scenarios.name: "saved scenario", schema.links.name: "link", schema.kept.name: "kept plan"}
_WAY_BACK = "upload a working copy to bring it back"


@dataclass(frozen=True)
class Found:
    """A row that was found in a damaged file. `owner` is a digest, and only a lost row has its `name` noted."""

    table: str
    owner: str
    is_rescued: bool
    name: str = ""


@dataclass(frozen=True)
class Rescue:
    """What was found in one damaged file.

    Attributes:
        set_aside: Where that file is now. The note has the same name, but for its ending.
        found: None if the file had nothing in it, and so was not set aside.
    """

    set_aside: Path
    at: datetime
    found: tuple[Found, ...] | None

    @classmethod
    def now(cls, store: Path, found: tuple[Found, ...] | None) -> "Rescue":
        """A rescue of this store that takes place now."""
        at = datetime.now(UTC)
        return cls(store.with_name(f"{store.stem}-damaged-{at:%Y%m%d-%H%M%S-%f}.sqlite"), at, found)

    def summary(self, owners: Collection[str] | None = None) -> str:
        """What was done. With `owners`, it tells of their rows alone and names the lost; otherwise it only counts."""
        if self.found is None:
            return f"The storage for saved work was found empty, and was started anew. If it held a plan, {_WAY_BACK}."
        digests = None if owners is None else set(map(schema.digest, owners))
        found = [row for row in self.found if digests is None or row.owner in digests]
        rescued = _counted([row for row in found if row.is_rescued])
        lost = [row for row in found if not row.is_rescued]
        named = [f"the {_KINDS[row.table]} “{row.name}”" if row.name else f"a {_KINDS[row.table]}" for row in lost]
        sentences = ["The storage for saved work was damaged, so its file was set aside and a new one was started."]
        whose = "" if owners is None else " of yours"
        sentences.append(f"Rescued: {rescued}." if rescued else f"Nothing{whose} was rescued.")
        if lost:
            sentences.append(f"Too damaged to open: {_counted(lost) if owners is None else listed(named, most=10)}.")
        sentences.append(f"If a plan is missing, {_WAY_BACK}.")
        return " ".join(sentences)

    def write(self) -> None:
        """Leave this note beside the store."""
        write_whole(self._note, msgspec.json.encode([self.at, self.found]), private=True)

    def dismiss(self, *, with_the_file: bool) -> None:
        """Delete this note, and if asked the damaged file too."""
        if with_the_file:
            for file in self._note.parent.glob(f"{escape(self.set_aside.name)}*"):
                file.unlink(missing_ok=True)
        self._note.unlink(missing_ok=True)

    @property
    def _note(self) -> Path:
        return self.set_aside.with_suffix(".json")


def rescues_of(file: Path) -> list[Rescue]:
    """The notes that lie beside a store, oldest first."""
    notes = []
    for note in sorted(file.parent.glob(f"{escape(file.stem)}-damaged-*.json")):
        with suppress(OSError, msgspec.MsgspecError):
            at, found = msgspec.json.decode(note.read_bytes(), type=tuple[datetime, tuple[Found, ...] | None])
            notes.append(Rescue(note.with_suffix(".sqlite"), at, found))
    return notes


def _counted(rows: list[Found]) -> str:
    numbers = {kind: sum(row.table == table for row in rows) for table, kind in _KINDS.items()}
    return listed([count(number, kind) for kind, number in numbers.items() if number]) if rows else ""

"""The things that a chair can do to a roster, each as a fact in a dated entry."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

import msgspec

from recruit_core import clock
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell
from recruit_core.roster.record.estimates import Estimator

WORKING_COPY = "a working copy"
"""The source of an entry that was typed in Excel."""

Move = Literal["up", "down", "swap"]
"""The ways to change the committee's order, which `scenario.offers.order.Departure` describes."""


class _Fact(msgspec.Struct, frozen=True, tag=True):
    """Each kind is stored under the name of its class, so renaming one changes the format."""


class Replied(_Fact, frozen=True):
    """An offer, an answer, or the taking back of either.

    `over` is what the download said of the person then, by which a later one is known to bring news. None means
    that the two were in dispute already.
    """

    reply: Reply
    over: Reply | None


class Typed(_Fact, frozen=True):
    """A cell that covers the download's."""

    header: str
    cell: Cell


class Cleared(_Fact, frozen=True):
    """A typed cell gave way. In an entry without a key, the whole column did."""

    header: str


class ColumnAdded(_Fact, frozen=True):
    """A column of the chair's own."""

    header: str


class Added(_Fact, frozen=True):
    """A row of the chair's own. It stays whether or not a download lists the person."""


class Removed(_Fact, frozen=True):
    """A row that is not shown. One that was only left out for a bad cell is not removed `for_good`."""

    for_good: bool = True


class Restored(_Fact, frozen=True):
    """A removed row is shown again."""


class Learnt(_Fact, frozen=True):
    """A figure that was heard in Screening is the person's cost. None puts the earlier cost back."""

    cost: float | None


class Pinned(_Fact, frozen=True):
    """Whether the person must, or must never, get an offer."""

    must: bool = False
    never: bool = False


class Sent(_Fact, frozen=True):
    """The round in which the person's offer went out; None if it was taken back."""

    round: int | None = None


class Departed(_Fact, frozen=True):
    """The person is asked before the one whose key is `behind`, by a `move` of a `Departure`. None takes that back."""

    behind: str
    move: Move | None = None
    reason: str = ""


class Heard(_Fact, frozen=True):
    """A conversation in Screening, unless it was taken back. No `figure` means that the person is not available."""

    took_place: bool = False
    figure: float | None = None


class Meant(_Fact, frozen=True):
    """One of the `Rules`, or one `word` in it. No `meaning` takes it back."""

    rule: str
    word: str | None
    meaning: str | bool | float | tuple[float, float] | None


class Estimated(_Fact, frozen=True):
    """Chances come from this estimator, in a column of this header. None goes back to the roster's own."""

    estimator: Estimator | None
    header: str = ""


class Change(msgspec.Struct, frozen=True, array_like=True):
    """One thing that an update changed, in words. `who` is empty for a whole column."""

    who: str
    what: str
    old: str
    new: str
    remark: str = ""


class Updated(_Fact, frozen=True):
    """A newer file came. `replaced` is the stamp of the download before it. Old `changes` are let go, as None."""

    replaced: str
    changes: tuple[Change, ...] | None


Fact = (
    Replied
    | Typed
    | Cleared
    | ColumnAdded
    | Added
    | Removed
    | Restored
    | Learnt
    | Pinned
    | Sent
    | Departed
    | Heard
    | Meant
    | Estimated
    | Updated
)

OF_A_PERSON = (Replied, Learnt, Pinned, Sent, Departed, Heard)
"""The facts that hold for a person, whichever of their rows they are tied to."""


@dataclass(frozen=True)
class Entry:
    """One line of the record.

    Attributes:
        key: The row that it is about; empty if it is about no one. A key outlives any change to the row's cells.
        source: The file that it comes from; empty if it was done in the planner.
        at: When it was recorded; None if that is not known. Doing the same thing later gives an equal entry.
    """

    fact: Fact
    key: str = ""
    source: str = ""
    at: datetime | None = field(default_factory=clock.now, compare=False)

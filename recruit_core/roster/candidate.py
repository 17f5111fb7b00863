"""One person on a roster."""

from dataclasses import dataclass
from datetime import date
from enum import Enum

from recruit_core.errors import InvalidInput


class Reply(Enum):
    """What a Status cell means for the plan. Whatever takes a reply also takes its name as text, such as "accepted"."""

    OPEN = "open"
    ACCEPTED = "accepted"
    PENDING = "pending"
    DECLINED = "declined"

    @classmethod
    def _missing_(cls, value: object) -> "Reply":
        """`Reply(" Accepted")` is read as a cell would be, and a blank is no offer."""
        if isinstance(value, str):
            for reply in cls:
                if value.strip().casefold() in (reply.value, reply.word.casefold()):
                    return reply
        raise InvalidInput(f'{value!r} is not a reply. Give "accepted", "declined", "pending" or "open".')

    @property
    def word(self) -> str:
        """What a Status cell holds for this reply: nothing, if it is open."""
        return "" if self is Reply.OPEN else self.name.title()


HOLDING = (Reply.PENDING, Reply.ACCEPTED)
"""The replies of those who hold an offer."""


class Detail(Enum):
    """What more is known of a reply. Its value is what a cell holds for it."""

    LEANING_YES = "Leaning yes"
    LEANING_NO = "Leaning no"
    DEFERRED = "Deferred"
    LEFT = "Left the waitlist"

    @property
    def reply(self) -> Reply:
        """The reply that it goes with: a leaning keeps the offer open, and the others are out for this season."""
        return Reply.PENDING if self in (Detail.LEANING_YES, Detail.LEANING_NO) else Reply.DECLINED


@dataclass(frozen=True, slots=True)
class Candidate:
    """One row, as it was read. None stands for a missing column or a cell that could not be read.

    Attributes:
        id: The ID cell, else the name. No two are the same.
        value: The score. Higher is better.
        probability: The chance of accepting an offer, from 0 to 1.
        outcomes: What sounding them out may reveal, as (value, chance) pairs in rising order of value.
        available_until: The last day on which they can be asked. A date that was given no year has the year 4.
        detail: What more is known of their reply, if that fits it.
        chance_now: The new chance of an offer that is out.
        not_arriving: The chance that someone who has accepted does not come.
        tie_break: Their place, from 1, by the column that breaks ties.
        line_order: Their number, if the committee has put them in order with others whose scores are close.
        advisers: Those whom they named, in their order and spelling, in the columns that the seats belong to.
        offer_for: The adviser for whom their offer is, or would be.
    """

    id: str
    name: str
    value: float | None = None
    probability: float | None = None
    area: str | None = None
    cost: float | None = None
    effort: float | None = None
    outcomes: tuple[tuple[float, float], ...] | None = None
    reply: Reply = Reply.OPEN
    offer_date: date | None = None
    reply_by: date | None = None
    available_until: date | None = None
    reply_date: date | None = None
    detail: Detail | None = None
    chance_now: float | None = None
    not_arriving: float | None = None
    tie_break: int | None = None
    line_order: float | None = None
    advisers: tuple[str, ...] = ()
    offer_for: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.reply, Reply):
            object.__setattr__(self, "reply", Reply(self.reply))

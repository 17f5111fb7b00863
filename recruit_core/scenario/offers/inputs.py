"""The part of a scenario that the offers are planned from.

`Scenario` extends it, and has methods that call the modules for pins, areas, rounds and the problem. Those modules
take this class, so that none of them has to import `Scenario` back.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from recruit_core.roster import Reply, Roster
from recruit_core.roster.replies import with_replies
from recruit_core.scenario.offers.settings import Settings


@dataclass(frozen=True)
class OfferInputs:
    """A roster, the settings of the offers, and which slate was chosen."""

    roster: Roster
    settings: Settings = field(default_factory=Settings)
    method: str = "best"
    own_slate: tuple[str, ...] | None = None

    def with_settings(self, **changes: Any) -> Self:
        """Change some settings."""
        return replace(self, settings=replace(self.settings, **changes))

    def with_statuses(self, replies: Mapping[str, Reply]) -> Self:
        """Record replies, by ID, in the roster."""
        return replace(self, roster=with_replies(self.roster, replies))

    def indices(self, ids: Iterable[str]) -> set[int]:
        """Where these IDs stand in the roster. Unknown ones are passed over."""
        wanted = set(ids)
        return {index for index, person in enumerate(self.roster.candidates) if person.id in wanted}

    def replied(self, *replies: Reply) -> set[int]:
        """The indices of those whose status is one of these."""
        return {index for index, person in enumerate(self.roster.candidates) if person.reply in replies}

    def with_replies(self, chosen: set[int]) -> set[int]:
        """These indices, with those who hold an offer added and those who are gone removed."""
        return (chosen | self.replied(Reply.ACCEPTED, Reply.PENDING)) - self.replied(Reply.DECLINED)


Inputs = TypeVar("Inputs", bound=OfferInputs)
"""For a function that is given a `Scenario`, and returns it changed."""

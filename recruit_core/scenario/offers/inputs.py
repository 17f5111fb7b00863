"""The part of a scenario that the offers are planned from.

`Scenario` extends it, and has methods that call the modules for areas and for the problem. Those modules
take this class, so that none of them has to import `Scenario` back.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from recruit_core.roster import Reply, Roster
from recruit_core.roster.cells import without_accents
from recruit_core.roster.lookup import People, is_stranger, people_texts
from recruit_core.roster.model import everyone, id_of
from recruit_core.scenario.budget.settings import BudgetSettings
from recruit_core.scenario.offers.settings import Settings, offer_rounds

OWN = "own"
"""The `method` of a scenario whose chosen slate is the chair's own."""


@dataclass(frozen=True)
class OfferInputs:
    """A roster, the settings of the offers and of their budget, and which slate was chosen."""

    roster: Roster
    settings: Settings = field(default_factory=Settings)
    method: str = "best"
    own_slate: tuple[str, ...] | None = None
    budget: BudgetSettings = field(default_factory=BudgetSettings)
    fallback: str = field(default="best", kw_only=True)
    # How many had declined when the own slate was ticked. None in work that earlier releases saved.
    _declined_before: int | None = field(default=None, kw_only=True, repr=False, compare=False)
    # The IDs that need no looking up, and may be of people who have since left. None stands for all that are given.
    _known_ids: frozenset[str] | None = field(default=frozenset(), kw_only=True, repr=False, compare=False)

    def indices(self, ids: People) -> set[int]:
        """Where these people stand among the candidates. One who has no score yet, or has left, is passed over."""
        wanted = set(map(self._id_of, people_texts(ids)))
        return {index for index, person in enumerate(self.roster.candidates) if person.id in wanted}

    def replied(self, *replies: Reply | str) -> set[int]:
        """The indices of those whose status is one of these."""
        wanted = tuple(map(Reply, replies))
        return {index for index, person in enumerate(self.roster.candidates) if person.reply in wanted}

    def with_replies(self, chosen: Iterable[int]) -> set[int]:
        """These indices, with those who hold an offer added and those who are gone removed."""
        return (set(chosen) | self.replied(Reply.ACCEPTED, Reply.PENDING)) - self.replied(Reply.DECLINED)

    def _id_of(self, person: str) -> str:
        """A stranger stays as given, so that one list of pins can serve many rosters. The plan's cautions name them."""
        if person in (self._known_ids or ()) or person in self.roster.rows_of:
            return person
        return person if is_stranger(everyone(self.roster), person) else id_of(self.roster, person)


Inputs = TypeVar("Inputs", bound=OfferInputs)
"""For a function that is given a `Scenario`, and returns it changed."""


def find_repliers(scenario: OfferInputs, search: str = "", advisers: Sequence[Sequence[str]] = ()) -> list[int]:
    """Those who were sent an offer or, with a `search`, all whose name, ID and area hold each of its words.

    They go by name, so that a row stays where it is when its reply changes. Capitals and accents do not count.

    Args:
        advisers: For each candidate, more names to be found by. Those without an offer who are found only by these
            come last, since they are many.
    """
    people = scenario.roster.candidates
    found = set(offer_rounds(scenario.roster, scenario.settings))
    last: set[int] = set()
    if words := without_accents(search.casefold()).split():

        def matches(*texts: str) -> bool:
            text = without_accents(" ".join(texts).casefold())
            return all(word in text for word in words)

        texts = [f"{person.name} {person.id} {person.area or ''}" for person in people]
        by_name = {index for index, text in enumerate(texts) if matches(text)}
        by_adviser = {index for index, own in enumerate(advisers) if matches(texts[index], *own)}
        last = by_adviser - by_name - found
        found = by_name | by_adviser
    return sorted(found, key=lambda index: (index in last, without_accents(people[index].name.casefold()), index))

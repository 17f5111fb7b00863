"""The areas of a problem and their seats, checked."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

from recruit_core import checks
from recruit_core.errors import InvalidInput

_MOST_LISTED = 30


def checked_areas(given: Iterable[Hashable] | None, size: int) -> tuple[Hashable, ...] | None:
    """One area for each candidate."""
    if given is None:
        return None
    if isinstance(given, str | Mapping):
        raise InvalidInput("areas must be a list, with an entry for each candidate.")
    if len(areas := checks.labels(given, "areas")) != size:
        raise InvalidInput(f"There are {size} values but {len(areas)} areas; give one area, or None, for each.")
    return areas


class AreaSeats(Mapping[Hashable, int]):
    """The seats of each area that has a number of them. It cannot be changed, so it can be hashed."""

    def __init__(self, seats: Mapping[Hashable, int]) -> None:
        self._seats = dict(seats)

    @classmethod
    def checked(cls, given: Mapping[Any, int] | None, areas: tuple[Hashable, ...] | None) -> "AreaSeats":
        """Every area must be somebody's, so that a slip in spelling cannot pass unseen."""
        if given is not None and not isinstance(given, Mapping):
            raise InvalidInput("area_seats must be a dictionary, such as {'Theory': 2}.")
        if not given:
            return cls({})
        if areas is None:
            raise InvalidInput("area_seats needs each candidate's area. Give areas too.")
        known = [area for area in dict.fromkeys(areas) if area is not None]
        if unknown := [area for area in given if area not in known]:
            listed = ", ".join(map(repr, known[:_MOST_LISTED]))
            if len(known) > _MOST_LISTED:
                listed += " and more"
            raise InvalidInput(f"area_seats names {unknown[0]!r}, which is nobody's area. The areas are: {listed}.")
        return cls({area: checks.count(seats, f"area_seats[{area!r}]") for area, seats in given.items()})

    def __getitem__(self, area: Hashable) -> int:
        return self._seats[area]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._seats)

    def __len__(self) -> int:
        return len(self._seats)

    def __hash__(self) -> int:
        return hash(frozenset(self._seats.items()))

    def __repr__(self) -> str:
        return repr(self._seats)

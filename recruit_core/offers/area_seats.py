"""The areas of a problem and their seats, checked; and the area for which each offer is made."""

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, NoReturn, TypeVar

from recruit_core import checks
from recruit_core.errors import InvalidInput

K = TypeVar("K")
V = TypeVar("V")

AreaLists = tuple[tuple[Hashable, ...], ...]
"""For each candidate, the areas in which they could take a seat, their first choice first."""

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


class KnownLists(tuple[tuple[Hashable, ...], ...]):
    """Lists of areas that are checked already, so that a changed copy of a problem need not go through them again."""

    __slots__ = ()


def checked_lists(given: Iterable[Iterable[Hashable] | Hashable] | None, size: int) -> AreaLists | None:
    """A list of areas for each candidate. One name is a list of one, and None an empty list."""
    if given is None:
        return None
    if isinstance(given, KnownLists) and len(given) == size:
        return given
    if isinstance(given, str | Mapping):
        raise InvalidInput("eligible must be a list, with a list of areas for each candidate.")
    if len(entries := checks.each(given, "eligible")) != size:
        raise InvalidInput(f"There are {size} values but {len(entries)} lists in eligible; give one, or (), for each.")
    lists = []
    for index, entry in enumerate(entries):
        # A set's own order differs from one run to the next.
        named = sorted(entry, key=repr) if isinstance(entry, Set) else checks.listing(entry)
        areas = dict.fromkeys(checks.labels(named, f"eligible[{index}]"))
        lists.append(tuple(area for area in areas if area is not None))
    return KnownLists(lists)


class FrozenMapping(dict[K, V]):
    """A dictionary that cannot be changed, so it can be hashed. It is a `dict`, so a result still turns into JSON."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[type, tuple[dict[K, V]]]:
        return type(self), (dict(self),)

    def _refuse(self, *given: Any, **named: Any) -> NoReturn:
        raise TypeError("This dictionary cannot be changed. Make a copy with dict().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


class KnownSeats(FrozenMapping[Hashable, int]):
    """Seats whose areas are known to be spelt right, so that an area may have nobody in it."""


def checked_seats(given: Mapping[Any, int] | None, named: Iterable[Hashable] | None) -> Mapping[Hashable, int]:
    """The seats of each area that has a number of them.

    Every area must be among those `named` by the candidates, so that a slip in spelling cannot pass unseen.
    """
    if given is not None and not isinstance(given, Mapping):
        raise InvalidInput("area_seats must be a dictionary, such as {'Theory': 2}.")
    if not given:
        return FrozenMapping()
    if named is None:
        raise InvalidInput("area_seats needs each candidate's area. Give areas too, or eligible.")
    if isinstance(given, KnownSeats):
        return given
    known = dict.fromkeys(area for area in named if area is not None)
    if unknown := [area for area in given if area not in known]:
        listed = ", ".join(map(repr, list(known)[:_MOST_LISTED]))
        if len(known) > _MOST_LISTED:
            listed += " and more"
        raise InvalidInput(f"area_seats names {unknown[0]!r}, which is nobody's area. The areas are: {listed}.")
    return FrozenMapping({area: checks.count(seats, f"area_seats[{area!r}]") for area, seats in given.items()})


def check_placed(placed: object, lists: AreaLists) -> None:
    """Refuse anything but a dictionary that gives some candidates an area that they list, or None if they list none."""
    if not isinstance(placed, Mapping):
        raise InvalidInput("placed must be a dictionary of indices and areas, such as {0: 'Kwan'}.")
    checks.indices(placed, "placed", len(lists))
    for index, area in placed.items():
        if area not in (lists[index] or (None,)):
            listed = ", ".join(map(repr, lists[index])) or "no area"
            raise InvalidInput(f"placed[{index}] is {area!r}, but that candidate lists {listed}.")

"""Turn what a caller passes into clean numbers, or say what is wrong with it."""

import math
from collections.abc import Hashable, Iterable, Sequence
from numbers import Real
from typing import Any, TypeGuard, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from recruit_core.errors import InvalidInput

T = TypeVar("T")
Array = TypeVar("Array", bound=np.ndarray)

# Far beyond any score or number of seats, and small enough that no product or square overflows.
LARGEST = 1e15


def numbers(given: ArrayLike, name: str, low: float = -LARGEST, high: float = LARGEST) -> NDArray[np.float64]:
    """A read-only copy of a flat list of numbers, each from `low` to `high`."""
    try:
        array = np.array(given, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InvalidInput(f"{name} must be a list of numbers.") from None
    if array.ndim != 1:
        raise InvalidInput(f"{name} must be a flat list of numbers, one for each candidate.")
    if len(bad := np.flatnonzero(~((array >= low) & (array <= high)))):
        raise InvalidInput(f"{name}[{bad[0]}] is {array[bad[0]]:g}; it must be a number from {low:g} to {high:g}.")
    return read_only(array)


def amount(given: object, name: str) -> float:
    """A number that is 0 or more."""
    if not is_within(given, 0, LARGEST):
        raise InvalidInput(f"{name} is {given!r}; it must be a number from 0 to {LARGEST:g}.")
    return float(given)


def count(given: object, name: str) -> int:
    """A whole number that is 0 or more."""
    value = amount(given, name)
    if value != math.floor(value):
        raise InvalidInput(f"{name} is {given!r}; it must be a whole number.")
    return int(value)


def count_within(given: object, name: str, least: int, most: int) -> int:
    """A whole number from `least` to `most`."""
    if not is_within(given, least, most) or given != math.floor(given):
        raise InvalidInput(f"{name} is {given!r}; it must be a whole number from {least} to {most}.")
    return int(given)


def share(given: object, name: str) -> float:
    """A number from 0 to 1."""
    if not is_within(given, 0, 1):
        raise InvalidInput(f"{name} is {given!r}; it must be a share from 0 to 1, such as 0.1 for 10%.")
    return float(given)


def is_within(given: object, least: float, most: float) -> TypeGuard[float]:
    """Whether it is a number from `least` to `most`."""
    return not isinstance(given, bool) and isinstance(given, Real) and not given < least and given <= most


def instance(given: object, kind: type[T], name: str, cure: str = "") -> T:
    """Something of this class. `cure` is a sentence that says how to get one."""
    if not isinstance(given, kind):
        raise InvalidInput(f"{name} must be a {kind.__name__}, not a {type(given).__name__}. {cure}".strip())
    return given


def listing(given: Any) -> tuple[Any, ...]:
    """A list's entries. One text or one number is a list of one, and None an empty list."""
    if given is None:
        return ()
    return tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)


def indices(given: Iterable[int], name: str, size: int) -> tuple[int, ...]:
    """Positions in a roster of `size`, ascending, none of them twice."""
    if not isinstance(given, Iterable):
        raise InvalidInput(f"{name} must be a list of candidates' indices.")
    if isinstance(given, str):
        raise InvalidInput(f"{name} is {given!r}; it must be a list of candidates' indices. A Scenario takes names.")
    entries = list(given)
    if set(map(type, entries)) == {int}:
        # Plain numbers are checked all at once. If one is wrong, the loop below says which.
        ascending = sorted(set(entries))
        if len(ascending) == len(entries) and ascending[0] >= 0 and ascending[-1] < size:
            return tuple(ascending)
    seen: set[int] = set()
    for index in entries:
        if isinstance(index, bool) or not isinstance(index, int | np.integer) or not 0 <= index < size:
            raise InvalidInput(
                f"{name} holds {index!r}, which is not the index of a candidate: there are {size}, counted from 0."
            )
        if index in seen:
            raise InvalidInput(f"{name} holds {index} twice; list each candidate once.")
        seen.add(int(index))
    return tuple(sorted(seen))


def pins(must: Iterable[int], never: Iterable[int], size: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Those pinned in and those pinned out, with nobody in both."""
    inside = indices(must, "must", size)
    outside = indices(never, "never", size)
    if both := sorted(set(inside) & set(outside)):
        raise InvalidInput(f"Candidate {both[0]} is in both must and never; remove one of the two.")
    return inside, outside


def broken_pins(must: Iterable[int], never: Iterable[int], selected: Iterable[int]) -> list[str]:
    """A note for each kind of pin that a slate breaks."""
    chosen = set(selected)
    notes = []
    if missing := len(set(must) - chosen):
        notes.append(f"This slate leaves out {missing} who must be in.")
    if barred := len(set(never) & chosen):
        notes.append(f"This slate includes {barred} who must be out.")
    return notes


def each(given: Iterable[T], name: str) -> tuple[T, ...]:
    """A copy of a list that has an entry for each candidate."""
    try:
        entries = iter(given)
    except TypeError:
        raise InvalidInput(f"{name} must be a list, with an entry for each candidate.") from None
    return tuple(entries)


def pairs(given: Any, name: str) -> tuple[tuple[Any, Any], ...]:
    """A dictionary, a pandas Series or a list of pairs, as pairs. None has none."""
    if given is None:
        return ()
    entries = given.items() if hasattr(given, "items") else given
    if isinstance(entries, Iterable) and not isinstance(entries, str):
        entries = list(entries)
        if all(isinstance(entry, tuple | list) and len(entry) == 2 for entry in entries):
            return tuple((key, value) for key, value in entries)
    raise InvalidInput(f"{name} is {given!r}; it must be a dictionary, or a list of pairs.")


def labels(given: Iterable[Hashable], name: str) -> tuple[Hashable, ...]:
    """The name of each candidate's group."""
    found = each(given, name)
    for index, label in enumerate(found):
        try:
            hash(label)
        except TypeError:
            raise InvalidInput(f"{name}[{index}] must be one name or number, not a {type(label).__name__}.") from None
    return found


def numbered(names: Sequence[Hashable]) -> NDArray[np.intp]:
    """Each label as its number, counted in order of first appearance."""
    number = {name: place for place, name in enumerate(dict.fromkeys(names))}
    return read_only(np.array([number[name] for name in names], dtype=np.intp))


def read_only(array: Array) -> Array:
    """The same array, which can no longer be changed."""
    array.flags.writeable = False
    return array

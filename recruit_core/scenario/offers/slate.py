"""The one shape of a method's result, for a single batch and for a season."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import accumulate
from typing import Any, TypeVar

from recruit_core.offers import Slate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.rounds import Cutoff, Policy, RoundsProblem

Result = TypeVar("Result", Slate, Policy)

_TAIL = 0.1 + 1e-12
"""The share of years that a likely range leaves out on each side, with room for rounding."""


@dataclass(frozen=True)
class SeasonStart:
    """A `season` by date before its first offers, which its limit on risk is for. If none is out, that `is_today`."""

    season: RoundsProblem
    is_today: bool


@dataclass(frozen=True)
class Recipe:
    """The search that gave a policy. Searches are deterministic, so running it again gives that very policy.

    Attributes:
        key: The method.
        max_risk: The limit on risk that the method was given, if it knew of one.
        is_compared: Whether it ran beside all the other methods, whose policies `best` may then take.
        start: The start of the season that the limit is for, if the plan goes by date.
    """

    season: RoundsProblem
    key: str
    effort: float
    max_risk: float | None = None
    is_compared: bool = False
    start: SeasonStart | None = None


class FoundInOrder:
    """What one family's searches in order have given. A plan that is made alone need not be made again for comparing.

    A policy's tables are large, so this is kept only until the comparison is made.
    """

    def __init__(self) -> None:
        self._results: dict[Recipe, Any] = {}

    def find(self, recipe: Recipe, search: Callable[[], Result]) -> Result:
        """The result of the `search` that the recipe describes. One in order is run only once."""
        if recipe.key != IN_ORDER:
            return search()
        # No search in order depends on the effort.
        recipe = replace(recipe, effort=1.0)
        if (result := self._results.get(recipe)) is None:
            result = self._results[recipe] = search()
        return result


@dataclass(frozen=True, kw_only=True, eq=False)
class PlannedSlate(Slate):
    """Everyone who holds an offer once this round is out, with the figures of the whole season.

    The added fields are those of a `Policy`, whose large tables are left behind; a `Recipe` can make them again. A
    single batch has no later round, so its figures are exact and `waitlist`, `call_chances` and `cutoffs` are empty.
    """

    expected_offers: tuple[float, ...]
    error: float = 0.0
    waitlist: tuple[int, ...] = field(default=(), repr=False)
    call_chances: tuple[float, ...] = field(default=(), repr=False)
    cutoffs: tuple[Cutoff, ...] = field(default=(), repr=False)
    _recipe: Recipe | None = field(default=None, repr=False)
    _accepted_by_round: tuple[tuple[float, ...], ...] = field(default=(), repr=False)
    _calls_by_area: tuple[tuple[int, int, float], ...] = field(default=(), repr=False)

    @classmethod
    def of(cls, result: Slate | Policy, recipe: Recipe | None = None) -> "PlannedSlate":
        """The result of any method, in this shape. A policy may come with the `recipe` that gave it."""
        if isinstance(result, PlannedSlate):
            return result
        if isinstance(result, Slate):
            return cls(**vars(result), expected_offers=(float(len(result.selected)),))
        shared = {entry.name for entry in fields(cls)} - {"selected", "_recipe"}
        return cls(selected=result.first, _recipe=recipe, **{name: getattr(result, name) for name in shared})

    @property
    def later_offers(self) -> float:
        """How many offers are expected after this round."""
        return sum(self.expected_offers[1:], 0.0)

    def __eq__(self, other: object) -> bool:
        """A single batch's slate equals the one that `solve` gives for the same problem."""
        any_recipe = {"_recipe": None}
        return isinstance(other, Slate) and vars(self) | any_recipe == vars(PlannedSlate.of(other)) | any_recipe

    __hash__ = Slate.__hash__


def recipe_of(slate: PlannedSlate) -> Recipe | None:
    """The search that gave a season's slate. None for a single batch, which is all in `selected`."""
    return slate._recipe


def course_of(slate: PlannedSlate) -> tuple[tuple[float, ...], ...]:
    """The distribution of acceptances at the start of each round after this one, and at the end."""
    return (*slate._accepted_by_round[1:], slate.size_pmf)


def calls_by_area(slate: PlannedSlate) -> dict[tuple[int, int], float]:
    """By index and area number, the chance of an offer for that area. Empty unless it is a season with areas."""
    return {(index, area): chance for index, area, chance in slate._calls_by_area}


def measure_lead(leader: Slate, other: Slate) -> float:
    """How much more utility `leader` has than `other`; 0 if the two differ only by rounding."""
    if math.isclose(leader.utility, other.utility, rel_tol=1e-12):
        return 0.0
    return leader.utility - other.utility


def measure_noise(*slates: PlannedSlate) -> float:
    """How far sampling alone can set the utilities of these slates apart: three standard errors of each."""
    return 3 * sum(slate.error for slate in slates)


@dataclass(frozen=True)
class LikelyRange:
    """From `low` to `high` accept with this `chance`. Counts are whole, so it is 80% or more."""

    low: int
    high: int
    chance: float


def likely_range(pmf: Sequence[float]) -> LikelyRange:
    """The narrowest range of acceptances that leaves at most a tenth of the years on either side."""
    low = sum(tail <= _TAIL for tail in accumulate(pmf))
    high = len(pmf) - 1 - sum(tail <= _TAIL for tail in accumulate(reversed(pmf)))
    return LikelyRange(low, high, min(1.0, sum(pmf[low : high + 1])))

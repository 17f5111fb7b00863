"""The question: whom to make offers to, given scores, chances and the cost of missing the target."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from recruit_core import checks
from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.budget import money
from recruit_core.errors import InvalidInput
from recruit_core.offers.area_seats import (
    AreaLists,
    KnownLists,
    KnownSeats,
    check_placed,
    checked_areas,
    checked_lists,
    checked_seats,
)
from recruit_core.offers.losses import LOSSES
from recruit_core.years import YearGrid, checked_swing, years_for

IN_ORDER = "in-order"
"""The key of the method that keeps the committee's order, for one batch and over rounds."""


@dataclass(frozen=True, init=False, eq=False)
class Problem:
    """Choose the slate S with the highest utility U(S) = Σ p·x − λ·E[ρ(N, M)].

    x are the `values`, p the `probabilities` of accepting, N is the number in S who accept, M the
    `target`, λ the `penalty` in score points and ρ the `loss`: "L1+", "L2+", "L1" or "L2" (Kehne,
    Procaccia and Wang, "Recruitment Strategies That Take a Chance").

    `must` and `never` are indices of candidates pinned in and out. `max_offers` caps the size of S, the
    pinned included. With a two-sided loss, `under_penalty` takes the place of λ when N < M.

    With a `swing` of 0, replies are independent. Otherwise each year moves everyone's log-odds by one shared amount,
    which has that standard deviation; each p is then an average over years, and so is every figure of a slate.

    `areas` gives each candidate's area, or None. Each area in `area_seats` adds `area_penalty`·E[ρ(its acceptances,
    its seats)] to the penalty, on both sides if the loss has two. Any other area counts only toward the total, and the
    seats need not add up to M. Unless it is given, `area_penalty` is half the penalty, also after `replace`.

    `eligible` takes the place of `areas`: each candidate lists the areas, such as advisers, in which they could take a
    seat. Each offer is then made for one of them, and the methods choose which. Someone who lists none counts only
    toward the total.

    `order` is the committee's order, as everyone's index from the first to the last. Only the method `in-order` reads
    it. Unless it is given, it is by falling score; a tie goes to the higher chance, then to the earlier row.

    With a `budget`, the `offer_costs` of a slate may total at most that, so that it holds even if everyone accepts.

    >>> from recruit_core import Problem
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> problem.replace(loss="L2").costs(3).tolist()
    [20.0, 0.0, 20.0, 80.0]
    """

    values: Floats
    probabilities: Floats
    target: int
    penalty: float
    loss: str
    must: tuple[int, ...]
    never: tuple[int, ...]
    max_offers: int | None
    under_penalty: float | None
    swing: float
    areas: tuple[Hashable, ...] | None
    area_seats: Mapping[Hashable, int]
    area_penalty: float
    order: tuple[int, ...] | None
    offer_costs: Floats | None
    budget: float | None
    eligible: AreaLists | None

    def __init__(
        self,
        values: ArrayLike,
        probabilities: ArrayLike,
        target: int,
        penalty: float,
        loss: str = "L1+",
        *,
        must: Iterable[int] = (),
        never: Iterable[int] = (),
        max_offers: int | None = None,
        under_penalty: float | None = None,
        swing: float = 0.0,
        areas: Iterable[Hashable] | None = None,
        area_seats: Mapping[Any, int] | None = None,
        area_penalty: float | None = None,
        order: Iterable[int] | None = None,
        offer_costs: ArrayLike | None = None,
        budget: float | None = None,
        eligible: Iterable[Iterable[Hashable] | Hashable] | None = None,
    ) -> None:
        scores = checks.numbers(values, "values")
        must, never = checks.pins(must, never, len(scores))
        vars(self).update(
            values=scores,
            probabilities=checks.numbers(probabilities, "probabilities", 0, 1),
            target=checks.count(target, "The target"),
            penalty=checks.amount(penalty, "The penalty"),
            loss=loss,
            must=must,
            never=never,
            max_offers=None if max_offers is None else checks.count(max_offers, "max_offers"),
            under_penalty=None if under_penalty is None else checks.amount(under_penalty, "under_penalty"),
            swing=checked_swing(swing),
            areas=checked_areas(areas, len(scores)),
            order=None if order is None else _checked_order(order, len(scores)),
            offer_costs=None if offer_costs is None else checks.numbers(offer_costs, "offer_costs", 0),
            budget=None if budget is None else checks.amount(budget, "The budget"),
            eligible=checked_lists(eligible, len(scores)),
        )
        if areas is not None and eligible is not None:
            raise InvalidInput("eligible takes the place of areas; give one of the two.")
        named = self.areas if self.eligible is None else chain.from_iterable(self.eligible)
        vars(self).update(
            area_seats=checked_seats(area_seats, named),
            area_penalty=self.penalty / 2 if area_penalty is None else checks.amount(area_penalty, "area_penalty"),
            _follows_penalty=area_penalty is None,
        )
        self._check_agreement()
        self._check_budget()

    def _check_agreement(self) -> None:
        if len(self.probabilities) != len(self):
            raise InvalidInput(
                f"There are {len(self)} values but {len(self.probabilities)} probabilities; "
                "give one of each for every candidate."
            )
        if not isinstance(self.loss, str) or self.loss not in LOSSES:
            raise InvalidInput(f"There is no loss {self.loss!r}. Choose one of: {', '.join(LOSSES)}.")
        if self.under_penalty is not None and not LOSSES[self.loss].two_sided:
            raise InvalidInput(
                f"A penalty for an empty seat (under_penalty) was given, but with the loss {self.loss} only "
                "going over hurts. Leave it out, or choose L1 or L2, where missing either way hurts."
            )
        if self.max_offers is not None and len(self.must) > self.max_offers:
            raise InvalidInput(
                f"{len(self.must)} candidates must be in the slate, but the limit on offers (max_offers) is "
                f"{self.max_offers}. Raise the limit, or pin fewer people."
            )

    def _check_budget(self) -> None:
        if self.offer_costs is None and self.budget is None:
            return
        if self.offer_costs is None or self.budget is None:
            raise InvalidInput("A budget and offer_costs go together; give both, or neither.")
        if len(self.offer_costs) != len(self):
            raise InvalidInput(
                f"There are {len(self)} candidates but {len(self.offer_costs)} costs; give one for each."
            )
        units, most = money.in_units(self.offer_costs, self.budget)
        if units[list(self.must)].sum() > most:
            raise InvalidInput(
                "Those who have accepted, hold an offer or are pinned in already cost "
                f"{money.total(self.offer_costs[list(self.must)]):,.15g}, which is more than the budget of "
                f"{self.budget:,.15g}. Raise the budget, or pin fewer people."
            )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Any, ...]:
        return tuple(tuple(v.tolist()) if isinstance(v, np.ndarray) else v for v in self._arguments().values())

    def _arguments(self) -> dict[str, Any]:
        arguments = dict(vars(self))
        return arguments | {"area_penalty": None} if arguments.pop("_follows_penalty") else arguments

    def __len__(self) -> int:
        return len(self.values)

    @property
    def shortfall_penalty(self) -> float:
        """The penalty that applies below the target: 0 with a one-sided loss."""
        if not LOSSES[self.loss].two_sided:
            return 0.0
        return self.penalty if self.under_penalty is None else self.under_penalty

    def costs(self, most: int) -> Floats:
        """Entry k is the penalty, in score points, when k accept; for k from 0 to `most`. It is convex in k."""
        miss = np.arange(most + 1.0) - self.target
        rate = np.where(miss > 0, self.penalty, self.shortfall_penalty)
        return rate * np.abs(miss) ** LOSSES[self.loss].power

    def replace(self, **changes: Any) -> "Problem":
        """The same problem with some of its arguments changed."""
        return Problem(**(self._arguments() | changes))


def _checked_order(order: Iterable[int], size: int) -> tuple[int, ...]:
    given = checks.listing(order)
    if missing := sorted(set(range(size)) - set(checks.indices(given, "order", size))):
        raise InvalidInput(f"order leaves out candidate {missing[0]}; list every candidate's index once.")
    return tuple(map(int, given))


def committee_order(problem: Problem) -> Indices:
    """Everyone's index, from the first in the committee's order to the last."""
    if problem.order is not None:
        return np.array(problem.order, dtype=np.intp)
    # The means of the same marks can differ in their last digits, which must not break a tie.
    scores = (problem.values / (np.abs(problem.values).max(initial=0) or 1)).round(12)
    return np.lexsort((-problem.probabilities, -scores))


def years_of(problem: Problem) -> YearGrid:
    """The years over which the solvers average. They serve any slate's cost, and its chance of going over.

    Those bend only at the seats, and in a year that expects so many the variance is at most that.
    """
    return years_for(problem.swing, min(len(problem) / 4, max([problem.target, *problem.area_seats.values()]) + 1))


def is_plain_square(problem: Problem) -> bool:
    """Whether the cost is λ(N − M)² and nothing else. The table is asked, so no other setting can be overlooked."""
    plain = problem.penalty * (np.arange(len(problem) + 1.0) - problem.target) ** 2
    same_both_ways = problem.loss == "L2" and problem.shortfall_penalty == problem.penalty
    return same_both_ways and np.array_equal(problem.costs(len(problem)), plain)


def has_area_costs(problem: Problem) -> bool:
    """Whether the areas bear on the utility."""
    return bool(problem.area_seats and problem.area_penalty)


def area_lists(problem: Problem) -> AreaLists:
    """The areas in which each candidate could take a seat, whether the problem gives `areas`, `eligible` or neither."""
    if problem.eligible is not None:
        return problem.eligible
    if problem.areas is None:
        return ((),) * len(problem)
    return tuple(() if area is None else (area,) for area in problem.areas)


def listed_numbers(problem: Problem) -> list[tuple[int, ...]]:
    """Each candidate's areas, by their places in `area_seats`. Any other area has the next number, and so has none."""
    number = {area: place for place, area in enumerate(problem.area_seats)}
    lists = area_lists(problem)
    numbered = {
        listed: tuple(dict.fromkeys([number.get(area, len(number)) for area in listed or (None,)]))
        for listed in dict.fromkeys(lists)
    }
    return [numbered[listed] for listed in lists]


def area_numbers(problem: Problem) -> Indices:
    """Each candidate's area, by its number in `listed_numbers`, in a problem where nobody has a choice of areas."""
    assert problem.eligible is None, "Place everyone first, by `as_placed`."
    number = {area: place for place, area in enumerate(problem.area_seats)}
    areas = problem.areas or (None,) * len(problem)
    return np.array([number.get(area, len(number)) for area in areas], dtype=np.intp)


def eligibility(problem: Problem) -> Flags:
    """[candidate, area] Whether they could take a seat there, by the numbers of `listed_numbers`."""
    listed = listed_numbers(problem)
    flags = np.zeros((len(problem), len(problem.area_seats) + 1), dtype=bool)
    people = np.repeat(np.arange(len(problem)), list(map(len, listed)))
    flags[people, [number for numbers in listed for number in numbers]] = True
    return flags


def name_placement(problem: Problem, numbers: Mapping[int, int]) -> dict[int, Hashable]:
    """The areas that these `numbers` stand for, by index. The last number is the first one listed that has no seats."""
    seated = list(problem.area_seats)
    lists = area_lists(problem)
    return {
        index: seated[number]
        if number < len(seated)
        else next((area for area in lists[index] if area not in problem.area_seats), None)
        for index, number in sorted(numbers.items())
    }


def narrowed_to(problem: Problem, placed: Mapping[int, Hashable]) -> Problem:
    """The problem in which these candidates can take a seat only where they are `placed`. Others keep their choice."""
    if problem.eligible is None or not placed:
        return problem
    check_placed(placed, problem.eligible)
    lists = list(problem.eligible)
    for index, area in placed.items():
        lists[index] = () if area is None else (area,)
    return problem.replace(eligible=KnownLists(lists), area_seats=KnownSeats(problem.area_seats))


def as_placed(problem: Problem, placed: Mapping[int, Hashable] | None = None) -> Problem:
    """The problem with `areas` in place of `eligible`. Anyone who is not `placed` is in the first that they list."""
    if problem.eligible is None:
        return problem
    placed = placed or {}
    areas = [placed.get(index, listed[0] if listed else None) for index, listed in enumerate(problem.eligible)]
    return problem.replace(eligible=None, areas=areas, area_seats=KnownSeats(problem.area_seats))


def has_choice(problem: Problem) -> bool:
    """Whether anyone who can get an offer lists areas that differ for the plan. If not, `as_placed` loses nothing."""
    if problem.eligible is None:
        return False
    never = set(problem.never)
    # Areas without seats do not differ from each other.
    return any(
        len(listed) > 1 and index not in never and any(area in problem.area_seats for area in listed)
        for index, listed in enumerate(problem.eligible)
    )


def area_costs(problem: Problem, most: int) -> Floats:
    """Entry [a, k] is the penalty of area number a when k of its people accept. The last row is 0."""
    loss, seats = LOSSES[problem.loss], np.array(list(problem.area_seats.values()), dtype=float)
    miss = np.arange(most + 1.0) - seats[:, None]
    counted = np.abs(miss) if loss.two_sided else np.maximum(miss, 0)
    return np.vstack([problem.area_penalty * counted**loss.power, np.zeros(most + 1)])


def with_extra_seats(problem: Problem, areas: Iterable[Hashable]) -> Problem:
    """The problem with one more seat in the total, and one more in each of these areas."""
    seats = {**problem.area_seats, **{area: problem.area_seats[area] + 1 for area in areas}}
    return problem.replace(target=problem.target + 1, area_seats=KnownSeats(seats))


def among(problem: Problem, members: Indices, **changes: Any) -> Problem:
    """The problem of these people alone, with their pins and their order, and with no areas, limit or budget."""
    own = {
        "values": problem.values[members],
        "probabilities": problem.probabilities[members],
        "must": np.flatnonzero(np.isin(members, problem.must)).tolist(),
        "never": np.flatnonzero(np.isin(members, problem.never)).tolist(),
    }
    if problem.order is not None:
        own["order"] = np.argsort(np.argsort(problem.order)[members]).tolist()
    dropped = dict.fromkeys(["areas", "eligible", "area_seats", "max_offers", "offer_costs", "budget"])
    return problem.replace(**own | dropped | changes)


def check_problem(problem: object) -> None:
    """Refuse anything but a problem, for a public function that takes one."""
    checks.instance(problem, Problem, "The problem", "A scenario gives one by .problem(), and a season by .problem.")

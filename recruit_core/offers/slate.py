"""The answer: a list of offers and what it is worth. Every method's slate is scored here."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats
from recruit_core.offers.area_seats import FrozenMapping
from recruit_core.offers.placing.fixed_slate import place_offers
from recruit_core.offers.problem import Problem, area_costs, area_numbers, as_placed, narrowed_to
from recruit_core.offers.purse import budget_covering
from recruit_core.years import overall_pmf


@dataclass(frozen=True)
class AreaOutcome:
    """How one `area` fares against its `seats`. The figures mean what a slate's do.

    `offers` are those of a slate, or those that a policy expects to make over all rounds.
    """

    area: Hashable
    seats: int
    offers: float
    expected_size: float
    expected_penalty: float
    size_pmf: tuple[float, ...] = field(repr=False)
    chance_over: float
    chance_under: float


@dataclass(frozen=True)
class Slate:
    """A list of offers, with its utility and its exact distribution of acceptances.

    `selected` holds ascending indices. `utility` is `expected_value` less `expected_penalty`, and
    `size_pmf[k]` the chance that exactly k accept. No allowed slate scores more than `upper_bound`, which
    is None if the method gives no bound. `notes` say what was assumed, capped or coarsened. `areas` has an entry
    for each area with seats, whose penalties are part of `expected_penalty`. If the problem gives `areas` or
    `eligible`, `placed` has the area for which each offer is made, by index; None for someone who lists none.
    """

    selected: tuple[int, ...]
    utility: float
    expected_value: float
    expected_penalty: float
    expected_size: float
    size_pmf: tuple[float, ...] = field(repr=False)
    chance_over: float
    chance_under: float
    upper_bound: float | None = None
    proven_optimal: bool = False
    notes: tuple[str, ...] = ()
    areas: tuple[AreaOutcome, ...] = field(default=(), repr=False, kw_only=True)
    placed: Mapping[int, Hashable] = field(default=FrozenMapping(), repr=False, kw_only=True)

    def with_notes(self, *notes: str) -> "Slate":
        """The same slate with more notes."""
        return replace(self, notes=self.notes + notes)


def evaluate(problem: Problem, selected: Iterable[int], placed: Mapping[int, Hashable] | None = None) -> Slate:
    """Score any slate, given as indices. One that breaks a constraint is scored too, with a note.

    With `eligible`, `placed` says for which area some or all of the offers are. The others are placed where they
    cost least: exactly so for a dozen people who have a choice, and by a search for more.

    >>> from recruit_core import Problem, evaluate
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> slate = evaluate(problem, [0, 1])
    >>> slate.size_pmf, slate.utility
    ((0.25, 0.5, 0.25), 4.5)
    """
    chosen = checks.indices(selected, "The slate", len(problem))
    if problem.eligible is not None:
        problem = narrowed_to(problem, {} if placed is None else placed)
        problem = as_placed(problem, place_offers(problem, chosen))
    chances = problem.probabilities[list(chosen)]
    pmf = overall_pmf(chances, problem.swing)
    value = math.fsum((chances * problem.values[list(chosen)]).tolist())
    penalty = math.fsum((pmf * problem.costs(len(chosen))).tolist())
    areas = _by_area(problem, list(chosen)) if problem.area_seats else ()
    penalty += area_penalties(areas)
    return Slate(
        selected=chosen,
        utility=value - penalty,
        expected_value=value,
        expected_penalty=penalty,
        expected_size=math.fsum(chances.tolist()),
        size_pmf=tuple(pmf.tolist()),
        chance_over=min(1.0, float(pmf[problem.target + 1 :].sum())),
        chance_under=min(1.0, float(pmf[: problem.target].sum())),
        notes=_broken_constraints(problem, set(chosen)),
        areas=areas,
        placed=FrozenMapping({index: problem.areas[index] for index in chosen} if problem.areas else {}),
    )


def risk_of(problem: Problem, selected: Iterable[int]) -> float:
    """The `chance_over` that `evaluate` states for these offers, without the work of placing them."""
    pmf = overall_pmf(problem.probabilities[sorted(selected)], problem.swing)
    return min(1.0, float(pmf[problem.target + 1 :].sum()))


def _by_area(problem: Problem, chosen: list[int]) -> tuple[AreaOutcome, ...]:
    numbers, chances = area_numbers(problem)[chosen], problem.probabilities[chosen]
    own = [chances[numbers == number] for number in range(len(problem.area_seats))]
    return area_outcomes(problem, [overall_pmf(one, problem.swing) for one in own], list(map(len, own)))


def area_outcomes(problem: Problem, pmfs: Sequence[Floats], offers: Sequence[float]) -> tuple[AreaOutcome, ...]:
    """From the distribution and the offers of each area with seats."""
    costs = area_costs(problem, max(map(len, pmfs), default=0))
    return tuple(
        AreaOutcome(
            area=area,
            seats=seats,
            offers=made,
            expected_size=float(pmf @ np.arange(len(pmf))),
            expected_penalty=float(pmf @ table[: len(pmf)]),
            size_pmf=tuple(pmf.tolist()),
            chance_over=min(1.0, float(pmf[seats + 1 :].sum())),
            chance_under=min(1.0, float(pmf[:seats].sum())),
        )
        for (area, seats), pmf, made, table in zip(problem.area_seats.items(), pmfs, offers, costs[:-1], strict=True)
    )


def area_penalties(areas: Iterable[AreaOutcome]) -> float:
    """What the areas add to the expected penalty."""
    return math.fsum(area.expected_penalty for area in areas)


def _broken_constraints(problem: Problem, chosen: set[int]) -> tuple[str, ...]:
    notes = checks.broken_pins(problem.must, problem.never, chosen)
    if problem.max_offers is not None and len(chosen) > problem.max_offers:
        notes.append(f"This slate has {len(chosen)} offers, above the limit of {problem.max_offers}.")
    if (cost := budget_covering(problem, chosen)) != problem.budget:
        notes.append(f"This slate costs {cost:,.15g}, above the budget of {problem.budget:,.15g}.")
    return tuple(notes)

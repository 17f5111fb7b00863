"""The answer: a list of offers and what it is worth. Every method's slate is scored here."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from recruit_core import checks
from recruit_core.offers.problem import Problem
from recruit_core.years import overall_pmf


@dataclass(frozen=True)
class Slate:
    """A list of offers, with its utility and its exact distribution of acceptances.

    `selected` holds ascending indices. `utility` is `expected_value` less `expected_penalty`, and
    `size_pmf[k]` the chance that exactly k accept. No allowed slate scores more than `upper_bound`, which
    is None if the method gives no bound. `notes` say what was assumed, capped or coarsened.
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

    def with_notes(self, *notes: str) -> "Slate":
        """The same slate with more notes."""
        return replace(self, notes=self.notes + notes)


def evaluate(problem: Problem, selected: Iterable[int]) -> Slate:
    """Score any slate, given as indices. One that breaks a constraint is scored too, with a note.

    >>> from recruit_core import Problem, evaluate
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> slate = evaluate(problem, [0, 1])
    >>> slate.size_pmf, slate.utility
    ((0.25, 0.5, 0.25), 4.5)
    """
    chosen = checks.indices(selected, "The slate", len(problem))
    chances = problem.probabilities[list(chosen)]
    pmf = overall_pmf(chances, problem.swing)
    value = math.fsum((chances * problem.values[list(chosen)]).tolist())
    penalty = math.fsum((pmf * problem.costs(len(chosen))).tolist())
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
    )


def _broken_constraints(problem: Problem, chosen: set[int]) -> tuple[str, ...]:
    notes = checks.broken_pins(problem.must, problem.never, chosen)
    if problem.max_offers is not None and len(chosen) > problem.max_offers:
        notes.append(f"This slate has {len(chosen)} offers, above the limit of {problem.max_offers}.")
    return tuple(notes)

"""The screening methods. The app, the command line, the docs and the tests all read this table."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from recruit_core import checks
from recruit_core.methods import Method, MethodTable, Progress
from recruit_core.screening import fixed_list, meta_min, optimal, within_budget
from recruit_core.screening.assessment import Assessment
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.situation import Heard, NextStep

_PAPER = 'Wang, Gupta and Williams, "Probing to Minimize" (ITCS 2022)'


@dataclass(frozen=True, kw_only=True)
class LiveMethod(Method[ScreeningProblem, Assessment]):
    """A method that can also be followed live: `decide` names the next candidate.

    `run` says how it fares over a whole round. If `follows_a_list`, it does not weigh each conversation afresh.
    """

    decide: Callable[[ScreeningProblem, Heard], NextStep]
    follows_a_list: bool = False


METHODS = MethodTable(
    LiveMethod(
        key="within-budget",
        label="Adapt as you go",
        summary="Chooses each conversation in the light of earlier ones, and stops when no more can help.",
        guarantee="Never goes over the limit and never expects worse than the list fixed in advance. "
        "It is the best possible plan wherever that can be worked out.",
        source="Recruit Planner",
        run=within_budget.assess,
        options=("seed", "progress"),
        decide=within_budget.decide,
    ),
    LiveMethod(
        key="optimal-adaptive",
        label="Best possible plan",
        summary="Works through every way that the conversations could go. For short rosters or tight limits.",
        guarantee="No way of choosing conversations within the limit expects a lower outcome.",
        source="Dynamic programming",
        run=optimal.assess,
        why_not=optimal.why_not,
        decide=optimal.decide,
    ),
    LiveMethod(
        key="fixed-list",
        label="List fixed in advance",
        summary="Picks everyone to talk to before hearing from anyone.",
        guarantee="Never goes over the limit. Proven to be the best such list on short rosters.",
        source="Local search, then branch and bound",
        run=fixed_list.assess,
        options=("seed",),
        decide=fixed_list.decide,
        follows_a_list=True,
    ),
    LiveMethod(
        key="meta-min",
        label="Narrow in on a target",
        paper_name="MetaMin",
        summary="Sets a target outcome and spends a whole budget on reaching it, then raises or lowers the "
        "target and spends again.",
        guarantee="Expects at most 4 times the best possible outcome when one is kept, and 8 times otherwise "
        "(for outcomes of 0 or more). It may spend several budgets to do so.",
        source=_PAPER,
        run=meta_min.assess,
        options=("seed",),
        decide=meta_min.decide,
        follows_a_list=True,
    ),
)


def policy(key: str) -> LiveMethod:
    """The row with this key, or an error that lists the keys there are."""
    row = METHODS.named(key)
    assert isinstance(row, LiveMethod)
    return row


def solve(problem: ScreeningProblem, method: str = "within-budget", *, seed: int = 0, **options: Any) -> Assessment:
    """How one method fares. `seed` fixes the simulation, where one is needed.

    >>> from recruit_core import screening
    >>> problem = screening.ScreeningProblem([{0: 0.5, 100: 0.5}, {40: 1.0}], efforts=[1, 1], budget=2)
    >>> result = screening.solve(problem)
    >>> result.first, result.expected, result.expected_effort
    (0, 20.0, 1.5)
    """
    checks.instance(problem, ScreeningProblem, "The problem")
    return METHODS.solve(problem, method, **policy(method).own_options({"seed": seed}), **options)


def compare(
    problem: ScreeningProblem, *, seed: int = 0, progress: Progress | None = None, **options: Any
) -> dict[str, Assessment]:
    """How each method that applies fares. `METHODS.skipped(problem)` says why any is missing."""
    checks.instance(problem, ScreeningProblem, "The problem")
    return METHODS.compare(problem, seed=seed, progress=progress, **options)

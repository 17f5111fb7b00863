"""The offers methods. The app, the command line, the docs and the tests all read this table."""

from typing import Any

from recruit_core.methods import Method, MethodTable
from recruit_core.offers.best import best
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate
from recruit_core.offers.x_greedy import x_greedy

PAPER = 'Kehne, Procaccia and Wang, "Recruitment Strategies That Take a Chance"'

METHODS: MethodTable[Problem, Slate] = MethodTable(
    Method(
        key="best",
        label="Best slate",
        summary="Finds a strong slate, then rules out every other one or measures how much better one could be.",
        guarantee="Proven best, or within a stated amount of the best.",
        source="Recruit Planner",
        run=best,
        options=("effort", "start", "progress"),
    ),
    Method(
        key="x-greedy",
        label="Highest score first",
        paper_name="xGreedy",
        summary="Goes down the ranking by score, and stops where the utility is highest.",
        guarantee="None in general.",
        source=f"{PAPER}, section 3.2",
        run=x_greedy,
    ),
)


def solve(problem: Problem, method: str = "best", **options: Any) -> Slate:
    """One method's slate. Raises `NotApplicable`, with the reason, if it does not cover the problem."""
    return METHODS.solve(problem, method, **options)


def compare(problem: Problem, **options: Any) -> dict[str, Slate]:
    """The slate of every method that applies. `METHODS.skipped(problem)` explains the others."""
    return METHODS.compare(problem, **options)

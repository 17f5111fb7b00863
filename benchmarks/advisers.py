"""Advisers in one batch, beside the same people with their first-listed adviser as their one area."""

import statistics
from functools import partial

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import Problem, solve
from recruit_core.offers.problem import as_placed
from tests.advisers import department

SEEDS = range(5)


def measure(label: str, problems: list[Problem]) -> list[str]:
    """The peer is `best` with everyone in their first choice. Gaps are shares of the expected value."""
    runs = {key: [timed(partial(solve, problem, key)) for problem in problems] for key in ("best", "in-order")}
    runs["peer"] = [timed(partial(solve, as_placed(problem))) for problem in problems]
    bests = [slate for slate, _ in runs["best"]]
    seconds = {key: statistics.median(time for _, time in own) for key, own in runs.items()}
    gaps = [(slate.upper_bound - slate.utility) / slate.expected_value for slate in bests]

    def behind(slates: list) -> str:
        pairs = zip(bests, slates, strict=True)
        return f"{np.mean([(best.utility - slate.utility) / best.expected_value for best, slate in pairs]):.1%}"

    return [
        label,
        f"{sum(slate.proven_optimal for slate in bests)} of {len(bests)}",
        f"{max(gaps):.1%}",
        behind([slate for slate, _ in runs["in-order"]]),
        behind([slate for slate, _ in runs["peer"]]),
        behind([solve(problem, "each-area") for problem in problems]),
        *(f"{duration(seconds[key])} ({seconds[key] / seconds['peer']:.1f})" for key in ("in-order", "best")),
        f"{peak_megabytes(partial(solve, problems[0])):.0f} MB",
    ]


def main() -> None:
    """Print the table."""
    sizes = [(12, 4), (60, 8), (450, 20), (600, 60), (2_000, 60)]
    cases = {f"{people:,} and {advisers}": partial(department, people, advisers) for people, advisers in sizes}
    usual = partial(department, 600, 60)
    costs = np.random.default_rng(0).integers(20, 40, 600)
    cases["600 and 60, at most 50 offers"] = partial(usual, max_offers=50)
    cases["600 and 60, a budget"] = partial(usual, offer_costs=costs, budget=1_500)
    cases |= {f"600 and 60, {loss}": partial(usual, loss=loss) for loss in ("L2+", "L1", "L2")}
    headers = ["People and advisers", "Proven", "Largest gap", "`in-order`", "First choices", "`each-area`"]
    headers += ["Time in order (÷ peer)", "Time of `best` (÷ peer)", "Peak memory"]
    print_table("One batch", headers, [measure(label, list(map(make, SEEDS))) for label, make in cases.items()])


if __name__ == "__main__":
    main()

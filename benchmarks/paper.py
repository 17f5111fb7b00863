"""The paper's methods: their time and memory, and LowValue beside a plain loop over the same slates.

Run with `python -m benchmarks.paper`.
"""

import itertools
from functools import partial

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import Problem, Slate, solve
from recruit_core.analysis.generator import CORRELATIONS, random_roster
from recruit_core.offers import LOSSES, METHODS

SIZES = ((25, 4), (50, 5), (300, 20), (1_000, 60), (5_000, 300))
PENALTY = 3
KEYS = [key for key in METHODS if key != "best"]


def problems(size: int, target: int) -> list[Problem]:
    """One roster for each correlation, under each loss."""
    rosters = [random_roster(np.random.default_rng(0), size, correlation) for correlation in CORRELATIONS]
    return [Problem(*roster, target, PENALTY, loss) for roster in rosters for loss in LOSSES]


def applicable(problem: Problem) -> list[str]:
    """The methods, other than `best`, that cover the problem."""
    return [key for key in KEYS if not METHODS[key].why_not(problem)]


def solve_all(problem: Problem) -> list[Slate]:
    """What a comparison costs besides `best`."""
    return [solve(problem, key) for key in applicable(problem)]


def method_row(size: int, target: int) -> list[str]:
    """The slowest of the twelve problems, for each method and for all together."""
    times = {
        problem: {key: timed(partial(solve, problem, key), 3)[1] for key in applicable(problem)}
        for problem in problems(size, target)
    }
    slowest = max(times, key=lambda problem: sum(times[problem].values()))
    each = [max(row.get(key, 0) for row in times.values()) for key in KEYS]
    return [
        f"{size:,}",
        *(duration(seconds) if seconds else "–" for seconds in each),
        duration(sum(times[slowest].values())),
        f"{peak_megabytes(partial(solve_all, slowest)):.0f} MB",
    ]


def looped_low_value(problem: Problem) -> float:
    """The search as the authors ran it, a slate at a time: ratio 1.5, and rounded Σp up to 3M."""
    x, p = problem.values, problem.probabilities
    order = np.argsort(-x * p)
    rounded = 1.5 ** np.ceil(np.log(p[order]) / np.log(1.5))
    slates: list[tuple[list[int], float]] = [([], 0.0)]
    for level in np.unique(rounded):
        members = order[rounded == level].tolist()
        slates = [
            (slate + members[:count], total + count * level)
            for (slate, total), count in itertools.product(slates, range(len(members) + 1))
            if total + count * level <= 3 * problem.target
        ]
    costs = problem.costs(len(problem))

    def utility(slate: list[int]) -> float:
        pmf = np.ones(1)
        for chance in p[slate]:
            pmf = np.convolve(pmf, (1 - chance, chance))
        return float(x[slate] @ p[slate] - pmf @ costs[: len(pmf)])

    return max(utility(slate) for slate, _ in slates)


def low_value_row(target: int) -> list[str]:
    """Both searches on 50 candidates whose strongest are the least likely to accept."""
    problem = Problem(*random_roster(np.random.default_rng(0), 50, "negative"), target, PENALTY)
    slate, ours = timed(partial(solve, problem, "low-value"), 5)
    utility, loop = timed(partial(looped_low_value, problem))
    return [
        str(target),
        duration(ours),
        duration(loop),
        f"{loop / ours:,.0f}×",
        f"{slate.utility:.4f}",
        f"{utility:.4f}",
    ]


def main() -> None:
    """Print both tables."""
    print_table(
        "The paper's methods: the slowest of three correlations and four losses",
        ["Candidates", *KEYS, "All together", "Peak memory"],
        [method_row(size, target) for size, target in SIZES],
    )
    print_table(
        "LowValue on 50 candidates, beside a loop over the slates that the authors search",
        ["Target", "low-value", "Loop", "Faster by", "Utility", "Loop's utility"],
        [low_value_row(target) for target in (1, 2)],
    )


if __name__ == "__main__":
    main()

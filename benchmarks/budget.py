"""The budget methods: greedy beside apricot's, and all the default methods together."""

from functools import partial

import numpy as np
from apricot import FeatureBasedSelection

from benchmarks.measure import duration, print_table, timed
from recruit_core.budget import BudgetProblem, compare, evaluate, solve

FEATURES, BUDGET = 50, 100
TEAMS = ("sum", "top:3", "ces:2", "sqrt", "success", "areas")


class _TimedSelection(FeatureBasedSelection):
    """apricot compiles its kernels anew in every fit. That part is timed too."""

    compiling = 0.0

    def _initialize(self, table: np.ndarray) -> None:
        self.compiling += timed(partial(super()._initialize, table))[1]


def apricot_row(size: int) -> list[str]:
    """apricot's feature-based square root is our `sqrt` over samples. Our time includes setting up."""
    rng = np.random.default_rng(0)
    table, costs = rng.exponential(size=(size, FEATURES)), rng.uniform(1, 5, size)
    build = partial(BudgetProblem.from_samples, table, costs, BUDGET, "sqrt")

    def peer(optimizer: str) -> tuple[list[int], float, float]:
        selector = _TimedSelection(BUDGET, "sqrt", optimizer=optimizer)
        _, seconds = timed(lambda: selector.fit(table, sample_cost=costs))
        return selector.ranking.tolist(), seconds, seconds - selector.compiling

    peer("lazy")
    # The two take turns, and each is given its best turn, so that a slow spell of the machine counts against neither.
    turns = [(*timed(lambda: solve(build(), "greedy"), 3), *peer(optimizer)) for optimizer in ("naive", "lazy") * 3]
    slates, our_times, picks, fits, selections = zip(*turns, strict=True)
    slate, ours = slates[0], min(our_times)
    value = max(evaluate(build(), picked).value for picked in picks)
    ratios = (f"{duration(min(times))} ({ours / min(times):.3f})" for times in (fits, selections))
    return [f"{size:,}", duration(ours), *ratios, f"{slate.value / value:.4f}"]


def roster(size: int, team: str, share: float) -> BudgetProblem:
    """The strong cost more and are less likely to accept. The budget is a share of all costs."""
    rng = np.random.default_rng(size)
    scores = rng.uniform(4, 10, size)
    chances = np.clip(1.25 - scores / 10 + rng.normal(0, 0.15, size), 0.05, 0.95)
    costs = (scores * 30_000 * rng.uniform(0.7, 1.3, size)).round(2)
    return BudgetProblem(scores, chances, costs, costs.sum() * share, team, areas=rng.integers(0, 5, size).tolist())


def methods_row(size: int, shares: tuple[float, ...]) -> list[str]:
    """Every team value, at each budget."""
    runs = [timed(partial(compare, roster(size, team, share))) for team in TEAMS for share in shares]
    bests, times = [slates["best"] for slates, _ in runs], [seconds for _, seconds in runs]
    return [
        f"{size:,}",
        f"{sum(best.proven_optimal for best in bests)} of {len(bests)}",
        f"{max(best.upper_bound / best.value - 1 for best in bests):.2%}",
        duration(float(np.median(times))),
        duration(max(times)),
    ]


if __name__ == "__main__":
    print_table(
        "Greedy beside the faster of apricot's naive and lazy optimisers, after a first fit",
        ["Items", "Ours", "apricot's fit (ours ÷ it)", "Without its compiling (ours ÷ it)", "Our value ÷ apricot's"],
        map(apricot_row, (1_000, 10_000)),
    )
    print_table(
        "All default methods together",
        ["Candidates", "Best proven", "Largest gap", "Median", "Slowest"],
        [methods_row(30, (0.1, 0.3, 0.6)), methods_row(60, (0.1, 0.3, 0.6)), methods_row(2_000, (0.03, 0.1, 0.3))],
    )

"""The best slate under a swing, and within a limit on risk, beside the same roster with independent replies."""

import statistics
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import Problem, Slate, solve
from recruit_core.analysis.generator import CORRELATIONS, random_roster
from recruit_core.offers import LOSSES
from recruit_core.offers.risk.implied_penalty import slate_within_risk

SEATS = {30: 5, 50: 6, 100: 12, 300: 30, 1_500: 100}
HEADERS = ["Proven", "Median gap", "Largest", "Median", "Slowest", "÷ independent", "Peak memory"]


def problems(size: int, loss: str, swing: float) -> list[Problem]:
    """Three rosters of the paper's generator, and three with scores from 5 to 10, the last with a cap on offers."""
    rng, seats, penalty = np.random.default_rng(size), SEATS[size], 9 if LOSSES[loss].two_sided else 20
    made = [Problem(*random_roster(rng, size, kind), seats, 3, loss, swing=swing) for kind in CORRELATIONS]
    for opposed, cap in ((1, None), (0, None), (1, 2 * seats)):
        scores = rng.uniform(5, 10, size)
        centres = 0.75 - 0.11 * (scores - 5) if opposed else 0.45
        chances = np.clip(centres + rng.normal(0, 0.15, size), 0.05, 0.95)
        made.append(Problem(scores.round(1), chances.round(2), seats, penalty, loss, max_offers=cap, swing=swing))
    return made


def figures(cases: list[tuple[Problem, Callable[[Problem], Slate]]]) -> list[str]:
    """The peer is `solve` on the same problem without a swing or a limit."""
    slates, times = zip(*(timed(partial(search, problem)) for problem, search in cases), strict=True)
    peers = [timed(partial(solve, problem.replace(swing=0)))[1] for problem, _ in cases]
    gaps = [(slate.upper_bound - slate.utility) / slate.expected_value for slate in slates]
    problem, search = cases[int(np.argmax(times))]
    return [
        f"{sum(slate.proven_optimal for slate in slates)} of {len(slates)}",
        *(f"{gap:.2%}" if gap else "0" for gap in (statistics.median(gaps), max(gaps))),
        duration(statistics.median(times)),
        duration(max(times)),
        f"{statistics.median(times) / statistics.median(peers):.1f}",
        f"{peak_megabytes(partial(search, problem)):.0f} MB",
    ]


def swing_row(size: int, losses: list[str], swing: float) -> list[str]:
    """The best slate at a penalty."""
    cases = [(problem, solve) for loss in losses for problem in problems(size, loss, swing)]
    return [f"{size:,}", f"{swing}", losses[0] if len(losses) == 1 else "All", *figures(cases)]


def risk_row(size: int, swing: float) -> list[str]:
    """Limits of 5%, 10% and 25% when empty seats cost nothing, and 10% when they do."""
    cases = [
        (problem, partial(slate_within_risk, limit=limit))
        for loss, limit in (("L1+", 0.05), ("L1+", 0.1), ("L1+", 0.25), ("L1", 0.1))
        for problem in problems(size, loss, swing)
    ]
    return [f"{size:,}", f"{swing}", *figures(cases)]


def main() -> None:
    """Print the two tables."""
    rows = [swing_row(size, list(LOSSES), 0.25) for size in (50, 100)]
    rows += [swing_row(size, [loss], 0.25) for size in (300, 1_500) for loss in LOSSES]
    rows += [swing_row(size, list(LOSSES), 0.6) for size in (50, 300)]
    print_table("The best slate under a swing", ["Candidates", "Swing", "Loss", *HEADERS], rows)
    rows = [risk_row(size, swing) for swing in (0, 0.25) for size in SEATS]
    print_table("Within a limit on risk", ["Candidates", "Swing", *HEADERS], rows)


if __name__ == "__main__":
    main()

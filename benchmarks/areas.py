"""Seats per area, in one batch and over rounds, beside the same roster as one pool."""

import statistics
from functools import partial

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from benchmarks.swing import problems
from recruit_core import Problem, rounds, solve
from recruit_core.offers import LOSSES
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.table import WITH_AREAS

SWING = 0.25
OTHER_LOSSES = [loss for loss in LOSSES if loss != "L1+"]


def divided(problem: Problem, areas: int) -> Problem:
    """With people put into areas at random, and the seats dealt out in turn. Every area gets a seat, and somebody."""
    numbers = np.random.default_rng(areas).integers(areas, size=len(problem))
    numbers[:areas], target = np.arange(areas), max(problem.target, areas)
    seats = dict(enumerate(np.bincount(np.arange(target) % areas).tolist()))
    cap = problem.max_offers and 2 * target
    return problem.replace(target=target, max_offers=cap, areas=numbers.tolist(), area_seats=seats)


def batch_row(size: int, areas: tuple[int, ...], losses: list[str]) -> list[str]:
    """The peer is `best` without the areas."""
    cases = [divided(one, count) for count in areas for loss in losses for one in problems(size, loss, SWING)]
    slates, times = zip(*(timed(partial(solve, problem)) for problem in cases), strict=True)
    peers = [timed(partial(solve, problem.replace(area_seats=None)))[1] for problem in cases]
    gaps = [(slate.upper_bound - slate.utility) / slate.expected_value for slate in slates]
    return [
        f"{size:,}",
        " and ".join(map(str, areas)),
        losses[0] if len(losses) == 1 else "Others",
        f"{sum(slate.proven_optimal for slate in slates)} of {len(slates)}",
        *(f"{gap:.2%}" if gap else "0" for gap in (statistics.median(gaps), max(gaps))),
        str(sum(gap > (0.01 if losses == ["L1+"] else 0.03) for gap in gaps)),
        duration(statistics.median(times)),
        duration(max(times)),
        f"{statistics.median(times) / statistics.median(peers):.1f}",
        f"{peak_megabytes(partial(solve, cases[int(np.argmax(times))])):.0f} MB",
    ]


def growth_row(size: int) -> list[str]:
    """The median time under L1+, for each number of areas."""
    times = [[timed(partial(solve, divided(one, n)))[1] for one in problems(size, "L1+", SWING)] for n in (2, 4, 8, 12)]
    return [f"{size:,}", *(duration(statistics.median(own)) for own in times)]


def season_row(label: str, season: RoundsProblem) -> list[str]:
    """The peer is `best` without the areas."""
    best, seconds = timed(partial(rounds.solve, season))
    peer = timed(partial(rounds.solve, season.replace(problem=season.problem.replace(area_seats=None))))[1]
    others = {key: rounds.solve(season, key).utility for key in WITH_AREAS if key not in ("best", "call-list")}
    alone = others.pop("each-area")
    return [
        label,
        f"{(best.upper_bound - best.utility) / best.expected_value:.1%}",
        *(f"{utility / best.utility:.1%}" for utility in (alone, others.pop("replan"), max(others.values()))),
        duration(seconds),
        f"{seconds / peer:.1f}",
    ]


def lists_against_the_optimum() -> list[str]:
    """Seasons of 11 people in three areas, over two rounds, which the exact programme solves."""
    shares = []
    for seed in range(24):
        rng, loss = np.random.default_rng(seed), list(LOSSES)[seed % 3]
        scores = rng.uniform(5, 10, 11).round(1)
        chances = np.clip(0.75 - 0.11 * (scores - 5) + rng.normal(0, 0.15, 11), 0.05, 0.95).round(2)
        problem = Problem(scores, chances, 3, 9 if LOSSES[loss].two_sided else 20, loss)
        season = RoundsProblem(divided(problem, 3).replace(max_offers=None if seed % 4 else 3), 2, 0.1)
        optimum = rounds.solve(season)
        assert optimum.proven_optimal
        shares.append([rounds.solve(season, key).utility / optimum.utility for key in ("call-list", "each-area")])
    return [f"{own.mean():.1%} (worst {own.min():.1%})" for own in np.array(shares).T]


def main() -> None:
    """Print the four tables."""
    headers = ["Candidates", "Areas", "Loss", "Proven", "Median gap", "Largest", "Above aim", "Median", "Slowest"]
    rows = [
        batch_row(size, (4, 12), losses) for size in (30, 50, 100, 300, 1_500) for losses in (["L1+"], OTHER_LOSSES)
    ]
    print_table("One batch", [*headers, "÷ one pool", "Peak memory"], rows)
    print_table("By areas", ["Candidates", "2 areas", "4", "8", "12"], map(growth_row, (50, 300, 1_500)))
    plain = divided(problems(300, "L1+", 0)[3], 6)
    seasons = {
        "Prompt, independent replies": RoundsProblem(plain, 3, 0.05),
        "A swing": RoundsProblem(plain.replace(swing=SWING), 3, 0.05),
        "A swing, half reply in time": RoundsProblem(plain.replace(swing=SWING), 3, 0.05, 0.5),
        "A swing, at most 45 offers out": RoundsProblem(plain.replace(swing=SWING, max_offers=45), 3, 0.05),
        "A swing, L1": RoundsProblem(plain.replace(swing=SWING, loss="L1", penalty=9), 3, 0.05),
    }
    headers = ["Season", "Gap", "`each-area`", "`replan`", "Best ranking rule", "Time", "÷ one pool"]
    print_table("Three rounds, 300 candidates, six areas", headers, [season_row(*one) for one in seasons.items()])
    print_table("Share of the optimum", ["`call-list`", "`each-area`"], [lists_against_the_optimum()])


if __name__ == "__main__":
    main()

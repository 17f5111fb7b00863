"""The committee's order, in one batch and over three rounds, beside `best` on the same rosters."""

import statistics
from collections.abc import Callable, Sequence
from functools import partial

from benchmarks.areas import SWING, divided
from benchmarks.measure import duration, peak_megabytes, print_table, timed
from benchmarks.swing import problems
from recruit_core import Problem, Slate, rounds, solve
from recruit_core.offers.in_order.solver import search_in_order
from recruit_core.offers.in_order.within_risk import in_order_within_risk
from recruit_core.offers.problem import IN_ORDER
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.roster.samples import SAMPLES
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.scenario import Scenario

LIMIT = 0.1
FADE = 0.1
HEADERS = ["Median", "Slowest", "÷ `best`", "Share of `best`", "Peak memory"]

Search = Callable[[Problem], Slate | Policy]


def figures(cases: Sequence[Problem], search: Search, peer: Search) -> list[str]:
    """The times of a `search` in order, and its median time and utility as shares of its `peer`'s."""
    results, times = zip(*(timed(partial(search, problem), repeats=3) for problem in cases), strict=True)
    peers, peer_times = zip(*(timed(partial(peer, problem)) for problem in cases), strict=True)
    shares = [result.utility / other.utility for result, other in zip(results, peers, strict=True)]
    slowest = cases[times.index(max(times))]
    return [
        duration(statistics.median(times)),
        duration(max(times)),
        f"{statistics.median(times) / statistics.median(peer_times):.2g}",
        f"{statistics.median(shares):.1%}",
        f"{peak_megabytes(partial(search, slowest)):.0f} MB",
    ]


def rosters(size: int, areas: int) -> list[Problem]:
    """Six rosters under the usual swing, dealt into so many areas."""
    return [divided(problem, areas) if areas else problem for problem in problems(size, "L1+", SWING)]


def batch_row(size: int, areas: int, limit: float | None = None) -> list[str]:
    """One batch, by the penalty or within a `limit` on risk."""
    cases = rosters(size, areas)
    if limit:
        measured = figures(cases, partial(in_order_within_risk, limit=limit), partial(slate_within_risk, limit=limit))
        return [f"{size:,}", str(areas), f"{limit:.0%}", "", *measured]
    exact = sum(search_in_order(problem)[1] for problem in cases)
    measured = figures(cases, partial(solve, method=IN_ORDER), solve)
    return [f"{size:,}", str(areas), "None", f"{exact} of {len(cases)}", *measured]


def season_row(areas: int, answer_rate: float) -> list[str]:
    """Three rounds for 300 people."""

    def search(problem: Problem, method: str = IN_ORDER) -> Policy:
        return rounds.solve(RoundsProblem(problem, 3, FADE, answer_rate), method)

    return [str(areas), f"{answer_rate:.0%}", *figures(rosters(300, areas)[3:], search, partial(search, method="best"))]


def sample_row(key: str) -> list[str]:
    """The share of `best` on a sample, with independent and prompt replies, for one to four rounds."""
    problem = Scenario.for_sample(key).problem().replace(swing=0)
    seasons = [RoundsProblem(problem, count, FADE) for count in range(1, 5)]
    return [key, *(f"{rounds.solve(one, IN_ORDER).utility / rounds.solve(one).utility:.1%}" for one in seasons)]


def main() -> None:
    """Print the three tables."""
    rows = [batch_row(size, areas) for size, areas in ((50, 4), (300, 0), (300, 6), (1_500, 0), (1_500, 60))]
    rows += [batch_row(300, areas, LIMIT) for areas in (0, 6)]
    print_table("One batch", ["Candidates", "Areas", "Limit on risk", "Every way tried", *HEADERS], rows)
    rows = [season_row(areas, answer_rate) for areas, answer_rate in ((0, 1.0), (0, 0.5), (6, 1.0))]
    print_table("Three rounds, 300 candidates", ["Areas", "Reply in time", *HEADERS], rows)
    print_table("Share of `best` on the samples", ["Sample", "1 round", "2", "3", "4"], map(sample_row, SAMPLES))


if __name__ == "__main__":
    main()

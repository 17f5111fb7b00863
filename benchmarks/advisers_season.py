"""Seasons in which applicants list several advisers, beside the same people with only their first-listed one."""

import statistics
from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import Problem, rounds
from recruit_core.offers.problem import IN_ORDER, as_placed
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.in_order.solver import choose_first_round
from recruit_core.scenario.offers.calendar import _under_a_shared_deadline
from tests.advisers import department
from tests.rounds.test_advisers import NOTHING_EXACT

FADE = 0.1
WEEKLY_FADE = 0.05
DAYS_LEFT = 60
SEEDS = 10

Timing = Callable[[Problem], RoundsProblem]


def by_date(problem: Problem) -> RoundsProblem:
    """The five rounds of a plan by date, under a shared deadline."""
    timetable = _under_a_shared_deadline(DAYS_LEFT)
    fades = 1 - (1 - WEEKLY_FADE) ** (np.diff(timetable.days) / 7)
    return RoundsProblem(problem, len(timetable.days), fades.tolist(), timetable.answer_rates)


def prompt(problem: Problem, count: int = 3) -> RoundsProblem:
    """So many rounds, with every reply in before the next."""
    return RoundsProblem(problem, count, FADE)


def funding_lines() -> Problem:
    """Three areas with 15 seats each."""
    problem = department(300, 3)
    return problem.replace(area_seats=dict.fromkeys(problem.area_seats, 15), target=45)


def first_round(season: RoundsProblem) -> tuple[int, ...]:
    """Today's offers in order, without scoring the season."""
    driver = Driver(season)
    return choose_first_round(driver.job, driver.allow(IN_ORDER, None))


def speed_rows(name: str, season: RoundsProblem) -> list[list[str]]:
    """`in-order` and `best`, each beside the same method with everyone's first-listed adviser."""
    rows = []
    for method in (IN_ORDER, "best"):
        policy, seconds = timed(partial(rounds.solve, season, method))
        peer, peer_seconds = timed(partial(rounds.solve, season.replace(problem=as_placed(season.problem)), method))
        rows.append(
            [
                name,
                f"`{method}`",
                duration(timed(partial(first_round, season))[1]) if method == IN_ORDER else "",
                duration(seconds),
                f"{seconds / peer_seconds:.2f}",
                f"{policy.utility / peer.utility - 1:+.1%}",
                f"{1 - policy.utility / policy.upper_bound:.1%}",
                f"{peak_megabytes(partial(rounds.solve, season, method)):.0f} MB",
            ]
        )
    return rows


def utility_row(name: str, season: RoundsProblem) -> dict[str, str]:
    """Each method's utility."""
    return {"Season": name} | {f"`{key}`": f"{policy.utility:.1f}" for key, policy in rounds.compare(season).items()}


def small_row(people: int, count: int, swing: float) -> list[str]:
    """How often `best` is proven with three advisers, and how far behind it the lists are without that search."""
    seasons = [prompt(department(people, 3, seed, swing=swing), count) for seed in range(SEEDS)]
    best = [rounds.solve(season) for season in seasons]
    losses = [
        1 - Driver(season, params=NOTHING_EXACT).plan("call-list").utility / policy.utility
        for season, policy in zip(seasons, best, strict=True)
        if policy.proven_optimal and policy.utility > 0
    ]
    proven = f"{sum(policy.proven_optimal for policy in best)} of {SEEDS}"
    return [str(people), str(count), f"{swing:g}", proven, f"{statistics.mean(losses):.1%}" if losses else ""]


def main() -> None:
    """Print the three tables."""
    problems = {"450 × 20": department(450, 20), "600 × 60": department(600, 60), "300 × 3": funding_lines()}
    timings: dict[str, Timing] = {"by date": by_date, "3 rounds": prompt}
    seasons = {
        f"{size}, {name}": timing(problem) for size, problem in problems.items() for name, timing in timings.items()
    }
    # The first plan also pays for importing SciPy's optimisers.
    rounds.solve(prompt(department(20, 3)), IN_ORDER)
    headers = ["Season", "Method", "First round", "Time", "÷ first-listed", "Gain on it", "Gap", "Peak memory"]
    print_table("People × advisers", headers, [row for entry in seasons.items() for row in speed_rows(*entry)])
    utilities = [utility_row(*entry) for entry in seasons.items()]
    print_table("Utility", list(utilities[0]), [list(row.values()) for row in utilities])
    rows = [small_row(people, count, swing) for people in (8, 9, 10) for count in (2, 3) for swing in (0, 0.25)]
    print_table("Small seasons", ["People", "Rounds", "Swing", "Proven", "`call-list` behind"], rows)


if __name__ == "__main__":
    main()

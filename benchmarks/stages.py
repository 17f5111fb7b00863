"""What each stage of the solver buys: the cases in which it runs, solved again without it.

With the argument `constants`, each tuning constant is halved and doubled instead, on up to six cases.
Further arguments pick out names.
"""

import cProfile
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from benchmarks.areas import divided
from benchmarks.best import HARD, even_roster, problem
from benchmarks.measure import print_table
from benchmarks.swing import problems
from recruit_core import Problem, Slate
from recruit_core.analysis import best_within_budget
from recruit_core.offers import LOSSES
from recruit_core.offers.best.solver import best
from recruit_core.offers.best.stages import STAGES
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from scripts.tuning import CONSTANTS, MODULES, scale, tuned

Case = Callable[[], Slate]


class Result(NamedTuple):
    """A case's slate and its processor time."""

    slate: Slate
    seconds: float


def cases() -> Iterator[Case]:
    """A spread of the other benchmarks' problems: one pool, a limit on risk, areas and a budget."""
    for place, loss in enumerate(LOSSES):
        for size, target in ((200, 20), (1_000, 60), (5_000, 300)):
            yield partial(best, problem(size, target, loss))
        for size in (100, 300, 1_500):
            yield from (partial(best, one) for one in problems(size, loss, 0.25)[place % 2 :: 3])
        for size in (30, 50, 100, 300):
            yield partial(best, divided(problems(size, loss, 0.25)[place + 2], (4, 12)[place % 2]))
    for kind, size, target, penalty, loss, under, cap in HARD[1::2]:
        roster = even_roster(kind, size)
        yield partial(best, Problem(*roster, target, penalty, loss, under_penalty=under, max_offers=cap, swing=0.25))
    for size in (30, 100, 300):
        for loss, swing in (("L1+", 0.25), ("L1", 0.25), ("L1", 0)):
            yield from (partial(slate_within_risk, one, 0.1) for one in problems(size, loss, swing)[2::3])
    rng = np.random.default_rng(1)
    chances = rng.choice([0.2, 0.5, 0.8], 600)
    levels = Problem((9.6 - 5 * chances + rng.random(600)).round(1), chances, 60, 9, swing=0.25)
    yield partial(slate_within_risk, levels, 0.1)
    chances = np.linspace(0.15, 0.9, 30)
    yield partial(best, Problem(10 - 5 * chances, chances, 8, 20, areas=[0] * 22 + [1] * 8, area_seats={0: 5, 1: 3}))
    rng = np.random.default_rng(0)
    long = Problem(rng.uniform(5, 10, 4_000), rng.uniform(0.1, 0.9, 4_000), 1_500, 20, "L1", swing=0.25)
    yield partial(best, divided(long, 4), 0.2)
    for size in (30, 100, 300):
        costs = rng.integers(20, 60, size)
        for one, risk in zip(problems(size, "L1+", 0.25)[3:], (None, 0.1, None), strict=True):
            yield partial(best_within_budget, one, costs, 45 * one.target, max_risk=risk)
    yield partial(best_within_budget, one, costs, 60 * one.target, effort=0.2)


def solve_case(case: Case) -> Result:
    started = time.process_time()
    return Result(case(), time.process_time() - started)


def functions_run(case: Case) -> set[tuple[str, str]]:
    """The file and the name of every function that a case calls."""
    with cProfile.Profile() as profile:
        case()
    codes = (entry.code for entry in profile.getstats())
    return {(code.co_filename, code.co_name) for code in codes if not isinstance(code, str)}


def compare(name: str, usual: list[Result], changed: list[Result]) -> list[str]:
    """Each figure as it usually is, and then as the change leaves it. Gaps and losses are shares of expected value."""
    scales = [abs(result.slate.expected_value) for result in usual]

    def figures(results: list[Result]) -> tuple[str, str]:
        gaps = [(one.slate.upper_bound - one.slate.utility) / size for one, size in zip(results, scales, strict=True)]
        return str(sum(one.slate.proven_optimal for one in results)), f"{statistics.fmean(gaps):.2%}"

    lost = [(a.slate.utility - b.slate.utility) / size for a, b, size in zip(usual, changed, scales, strict=True)]
    ratio = sum(one.seconds for one in changed) / sum(one.seconds for one in usual)
    both = [" → ".join(pair) for pair in zip(figures(usual), figures(changed), strict=True)]
    row = [name, str(len(usual)), *both, f"{max(lost):.2%}" if max(lost) > 1e-9 else "0", f"{ratio:.2f}"]
    print(*row, sep=" | ", file=sys.stderr, flush=True)
    return row


def changes(words: list[str]) -> Iterator[tuple[str, str, str | None, dict]]:
    """Each change: its name, the file and any function that a case must run for it to matter, and how to make it."""
    if words[:1] == ["constants"]:
        for name, value in CONSTANTS.items():
            file = MODULES[name.rpartition(".")[0]].__file__
            for factor in (0.5, 2):
                yield f"{name} × {factor}", file, None, {"constants": {name: scale(value, factor)}}
    else:
        for stage in STAGES:
            yield stage.name, stage.run.__code__.co_filename, stage.run.__name__, {"without": (stage.name,)}


def main() -> None:
    """Print the table."""
    words = [word for word in sys.argv[1:] if word != "constants"]
    called = {case: functions_run(case) for case in cases()}
    usual = {case: solve_case(case) for case in called}
    rows = []
    for name, file, function, change in changes(sys.argv[1:]):
        touched = [case for case in called if any(f == file and function in (None, n) for f, n in called[case])]
        if function is None:
            # Most constants touch most cases, so each is tried on a few of the quick ones whose proof is hardest.
            touched = [case for case in touched if usual[case].seconds < 1.5] or touched
            touched = [case for case in touched if not usual[case].slate.proven_optimal] or touched
            touched = touched[:: -(-len(touched) // 6) or 1]
        if touched and (not words or any(word in name for word in words)):
            with tuned(**change):
                rows.append(compare(name, [usual[case] for case in touched], list(map(solve_case, touched))))
    print_table("With → without", ["Change", "Cases", "Proven", "Mean gap", "Largest loss", "Time"], rows)


if __name__ == "__main__":
    main()

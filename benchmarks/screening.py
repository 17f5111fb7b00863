"""Screening: how near `within-budget` comes to the optimum, and how soon it names the next person.

On rosters short enough to have a known optimum, `within-budget` is the exact policy and its gap is 0. The
gap that says something is that of the replanning policy it uses on long rosters, so that one is played
here on short rosters too, through every way the round can go.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from statistics import fmean
from typing import Any

import numpy as np

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core.screening import Partition, ScreeningProblem, advise, compare, solve
from recruit_core.screening.fixed_list import best_list
from recruit_core.screening.replanning import Replanner, ReplanningStage
from recruit_core.screening.worlds import sample_worlds

ROSTERS = 25
PROBLEMS = ("1. Lowest", "2. Three lowest", "3. Limit per area", "4. One per area")


def random_problem(kind: str, size: int, seed: int, reach: int = 5) -> ScreeningProblem:
    """Three outcomes from 0 to 100 each, efforts from 1 to 5, and a limit of about `reach` conversations.

    Outcomes start from 0 because a shared base, such as a salary, would shrink every percentage.
    """
    rng = np.random.default_rng([seed, size])
    outcomes = [
        list(zip(rng.uniform(0, 100, 3).tolist(), rng.dirichlet(np.ones(3)).tolist(), strict=True)) for _ in range(size)
    ]
    areas = (rng.permutation(size) % 3).tolist()
    limits: list[dict[str, Any]] = [
        {"budget": 2.5 * reach},
        {"budget": 2.5 * reach, "keep": 3},
        {"ask_within": Partition(areas, -(-reach // 3)), "keep": 3},
        {"basis_of": Partition(areas), "conversations": reach + 1},
    ]
    return ScreeningProblem(outcomes, rng.integers(1, 6, size).tolist(), **limits[PROBLEMS.index(kind)])


def replanning_value(problem: ScreeningProblem) -> float:
    """What the policy for long rosters expects, exactly."""
    policy, ladder = Replanner(problem, best_list(problem).shortlist), problem.ladder

    @cache
    def value(stage: ReplanningStage) -> float:
        person = policy.choose(stage)
        if person is None:
            return float(ladder.value[stage.situation.levels].sum())
        return sum(p * value(policy.after(stage, person, level)) for level, p in ladder.outcomes_of(person))

    return value(policy.start)


def plain_recursion(problem: ScreeningProblem) -> float:
    """The peer of the exact policy: the textbook memoised recursion, for the k lowest within a budget."""
    outcomes = [tuple(dict(row).items()) for row in problem.outcomes]

    @cache
    def best(asked: int, kept: tuple[float, ...], left: float) -> float:
        options = [
            sum(p * best(asked | 1 << i, tuple(sorted((*kept, x))[:-1]), left - effort) for x, p in outcomes[i])
            for i, effort in enumerate(problem.efforts)
            if not asked >> i & 1 and effort <= left
        ]
        return min([sum(kept), *options])

    return best(0, (problem.charge,) * problem.keep, problem.budget)


def quality() -> Iterator[list[str]]:
    for kind in PROBLEMS:
        rows = []
        for seed in range(ROSTERS):
            problem = random_problem(kind, 12, seed)
            results = compare(problem)
            values = [results["within-budget"].expected, replanning_value(problem)]
            values += [results["fixed-list"].expected, results["meta-min"].expected]
            gaps = np.array(values) / results["optimal-adaptive"].expected - 1
            rows.append([*gaps, results["meta-min"].budgets_needed])
        within, replanning, fixed, meta, budgets = np.array(rows).T
        yield [
            kind,
            f"{within.mean():.2%}",
            f"{replanning.mean():.2%} ({replanning.max():.1%})",
            f"{fixed.mean():.2%} ({fixed.max():.1%})",
            f"{meta.mean():+.1%}, for up to {budgets.max():.1f} budgets",
        ]


def _afresh(work: Callable[[ScreeningProblem], Any], problem: ScreeningProblem) -> Any:
    """A problem remembers its searches, so each timing takes a new copy."""
    return work(replace(problem))


def exact_policy() -> Iterator[list[str]]:
    for kind in PROBLEMS[:2]:
        for reach in (5, 20):
            problem = random_problem(kind, 12, 0, reach)
            ours = partial(_afresh, partial(solve, method="optimal-adaptive"), problem)
            (result, seconds), (value, peer) = timed(ours, 3), timed(partial(plain_recursion, problem))
            assert abs(result.expected - value) < 1e-6
            limit = f"{min(1, (problem.budget or 0) / sum(problem.efforts)):.0%}"
            memory = f"{peak_megabytes(ours):.0f} MB"
            yield [kind, limit, duration(seconds), duration(peer), f"{peer / seconds:.0f}×", memory]


def live(size: int, reach: int) -> Iterator[list[str]]:
    for kind in PROBLEMS:
        firsts, steps, lists = [], [], []
        for seed in range(3):
            problem, log = random_problem(kind, size, seed, reach), []
            world = sample_worlds(problem.ladder, 1, np.random.default_rng(seed)).level[0]
            lists.append(timed(partial(_afresh, partial(solve, method="fixed-list"), problem))[1])
            advice, seconds = timed(partial(advise, problem))
            firsts.append(seconds)
            while advice.ask:
                log.append((advice.ask.person, float(problem.ladder.value[world[advice.ask.person]])))
                advice, seconds = timed(partial(advise, problem, log))
                steps.append(seconds)
        ratio = f"{fmean(firsts) / fmean(lists):.1f}×"
        yield [f"{size:,}", str(reach), kind, duration(max(firsts)), duration(max(steps)), ratio]


def main() -> None:
    print_table(
        f"Expected outcome above the optimum's: the mean (and worst) of {ROSTERS} rosters of 12",
        ["Problem", "within-budget", "Its policy for long rosters", "fixed-list", "meta-min"],
        quality(),
    )
    print_table(
        "The exact policy for 12 candidates with 3 outcomes",
        ["Problem", "Budget, of all effort", "Time", "Plain recursion", "Faster by", "Peak memory"],
        exact_policy(),
    )
    print_table(
        "The longest wait for `within-budget` to name the next person, in 3 rounds",
        ["Candidates", "Conversations, about", "Problem", "First name", "Later names", "First ÷ fixed-list"],
        [*live(200, 5), *live(200, 20), *live(2_000, 20)],
    )


if __name__ == "__main__":
    main()

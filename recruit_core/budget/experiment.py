"""The synthetic experiment of Lee, Vojnović and Yun (section 6.1): test scores against CELF."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.budget.greedy import celf
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.replication import by_score
from recruit_core.budget.slate import evaluate
from recruit_core.methods import Progress

ITEMS, BUDGET = 100, 30
TEAMS = {"top:1": "Best member", "ces:2": "CES, degree 2", "sum": "Total", "sqrt": "Square root"}
DISTRIBUTIONS = ("Bernoulli", "Exponential", "Pareto 1.05", "Pareto 1.5", "Pareto 1.95", "Pareto 3")
COSTS = ("Independent", "Correlated")
TEST_SAMPLES = 50_000
_SLOPES = range(0, BUDGET, BUDGET // 10)
_SAMPLE_SIZES = (50, 100, 150, 200, 250)


@dataclass(frozen=True)
class BudgetTrial:
    """One instance. Costs are 1 + `slope`·mean; `ratio` is the test-score slate's value over CELF's."""

    team: str
    distribution: str
    costs: str
    slope: int
    samples: int
    ratio: float


def settings() -> list[tuple[str, str, str]]:
    """Every (team, distribution, cost rule)."""
    return list(product(TEAMS, DISTRIBUTIONS, COSTS))


def run_experiment(rng: np.random.Generator, repeats: int, progress: Progress | None = None) -> list[BudgetTrial]:
    """`repeats` instances of each setting, with the slope and the sample size drawn from the paper's lists."""
    trials, wanted = [], settings() * repeats
    for team, distribution, rule in wanted:
        slope, samples = int(rng.choice(_SLOPES)), int(rng.choice(_SAMPLE_SIZES))
        means = rng.uniform(size=ITEMS)
        costs = 1 + slope * (means if rule == "Correlated" else rng.uniform(size=ITEMS))
        training = BudgetProblem.from_samples(_draw(rng, distribution, means, samples), costs, BUDGET, team)
        slates = by_score(training).selected, celf(training).selected
        used = sorted({*slates[0], *slates[1]})
        fresh = BudgetProblem.from_samples(
            _draw(rng, distribution, means[used], TEST_SAMPLES), costs[used], BUDGET, team
        )
        ours, theirs = (evaluate(fresh, np.searchsorted(used, slate)).value for slate in slates)
        trials.append(BudgetTrial(team, distribution, rule, slope, samples, ours / theirs))
        if progress:
            progress(len(trials) / len(wanted))
    return trials


def _draw(rng: np.random.Generator, distribution: str, means: Floats, count: int) -> Floats:
    shape = (len(means), count)
    if distribution == "Bernoulli":
        return (rng.random(shape) < means[:, None]).astype(float)
    exponential = rng.standard_exponential(shape)
    if distribution == "Exponential":
        return means[:, None] * exponential
    tail = float(distribution.split()[1])
    return means[:, None] * (tail - 1) / tail * np.exp(exponential / tail)

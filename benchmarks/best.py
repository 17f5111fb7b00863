"""The best slate: how often it is proven, its gap, time and memory, beside enumeration, SCIP and SciPy."""

import statistics
from functools import partial

import numpy as np
from scipy.stats import poisson_binom

from benchmarks.measure import duration, peak_megabytes, print_table, timed
from recruit_core import Problem, solve
from recruit_core.analysis.generator import CORRELATIONS, random_roster
from recruit_core.offers import LOSSES
from recruit_core.poisson_binomial import size_pmf

SIZES = ((50, 5, 20), (100, 10, 5), (200, 20, 5), (1_000, 60, 3), (5_000, 300, 2))
"""Candidates, target, and rosters of each correlation."""
PENALTY = 3
SCIP_SECONDS = 120
HARD = (
    ("opposed", 300, 60, 15, "L2", 50, None),
    ("opposed", 1_500, 12, 50, "L2", 5, None),
    ("levels", 1_500, 60, 50, "L1", None, 75),
    ("opposed", 1_500, 12, 50, "L1", None, None),
    ("unrelated", 1_500, 60, 100, "L2+", None, 120),
    ("opposed", 1_500, 8, 100, "L1+", None, 10),
)
"""Roster, candidates, target, penalty, loss, penalty for an empty seat, and limit on offers."""
NEIGHBOURS = ((1, 1, 1), (1 / 3, 1, 1), (2, 1, 1), (1, 0.5, 1), (1, 2, 1), (1, 1, 0.4), (1, 1, 2), (1, 0.75, 4))
"""Multiples of the candidates, of the target with the limit on offers, and of the penalty."""


def problem(size: int, target: int, loss: str, correlation: str = "negative", seed: int = 0) -> Problem:
    """A roster from the paper's generator."""
    return Problem(*random_roster(np.random.default_rng([size, seed]), size, correlation), target, PENALTY, loss)


def even_roster(kind: str, size: int) -> tuple[np.ndarray, np.ndarray]:
    """Scores that fall as chances rise, with spread chances or five `levels` of them; or else `unrelated` scores."""
    first, second = np.outer([0.6180339887, 0.4142135624], np.arange(size)) % 1
    chances = np.resize([0.1, 0.3, 0.5, 0.7, 0.9], size) if kind == "levels" else (0.05 + 0.9 * first).round(2)
    return (1 + 9 * second if kind == "unrelated" else 9.6 - 8 * chances + 0.8 * second).round(1), chances


def hard_row(setting: tuple[str, int, int, int, str, int | None, int | None], swing: float) -> list[str]:
    """One setting, and then the worst of it and its neighbours."""
    kind, size, target, penalty, loss, under, cap = setting
    problems = [
        Problem(
            *even_roster(kind, round(size * people)),
            round(target * seats),
            penalty * dearer,
            loss,
            under_penalty=under,
            max_offers=cap and round(cap * seats),
            swing=swing,
        )
        for people, seats, dearer in NEIGHBOURS
    ]
    slates, times = zip(*(timed(partial(solve, one)) for one in problems), strict=True)
    gaps = [(slate.upper_bound - slate.utility) / slate.expected_value for slate in slates]
    also = f", empty seat {under}" if under else ""
    if cap:
        also += f", at most {cap} offers"
    return [
        f"{size:,} {kind}, {target} seats, {loss} at {penalty}{also}",
        f"{swing}",
        f"{slates[0].utility:.3f}",
        f"{gaps[0]:.2%}",
        duration(times[0]),
        f"{max(gaps):.2%}",
        duration(max(times)),
    ]


def enumerated(small: Problem) -> float:
    """The optimum over all subsets, doubling one table of distributions for each candidate."""
    pmfs, rewards = np.eye(1, len(small) + 1), np.zeros(1)
    for x, p in zip(small.values, small.probabilities, strict=True):
        joined = pmfs * (1 - p)
        joined[:, 1:] += pmfs[:, :-1] * p
        pmfs, rewards = np.vstack([pmfs, joined]), np.append(rewards, rewards + p * x)
    return float((rewards - pmfs @ small.costs(len(small))).max())


def scip(squared: Problem) -> tuple[float, float, bool]:
    """SCIP's value for L2, its solving time without building the model, and whether it finished."""
    import pyscipopt

    x, p, model = squared.values, squared.probabilities, pyscipopt.Model()
    model.hideOutput()
    model.setParam("limits/time", SCIP_SECONDS)
    # The fastest of the settings tried on these problems.
    model.setEmphasis(pyscipopt.SCIP_PARAMEMPHASIS.EASYCIP)
    model.setParam("nlp/disable", True)
    picks = [model.addVar(vtype="B") for _ in p]
    miss, square = model.addVar(lb=None), model.addVar()
    model.addCons(
        miss == pyscipopt.quicksum(chance * pick for chance, pick in zip(p, picks, strict=True)) - squared.target
    )
    model.addCons(square >= miss * miss)
    gains = zip(p * (x - PENALTY * (1 - p)), picks, strict=True)
    model.setObjective(pyscipopt.quicksum(gain * pick for gain, pick in gains) - PENALTY * square, "maximize")
    _, seconds = timed(model.optimize)
    return model.getObjVal(), seconds, model.getStatus() == "optimal"


def solver_row(size: int, target: int, rosters: int, loss: str, peer: float) -> list[str]:
    """All three correlations."""
    problems = [problem(size, target, loss, kind, seed) for kind in CORRELATIONS for seed in range(rosters)]
    slates, times = zip(*(timed(partial(solve, one)) for one in problems), strict=True)
    gap = max((slate.upper_bound - slate.utility) / slate.expected_value for slate in slates)
    return [
        f"{size:,}",
        loss,
        f"{sum(slate.proven_optimal for slate in slates)} of {len(slates)}",
        f"{gap:.3%}" if gap else "0",
        duration(statistics.median(times)),
        duration(max(times)),
        f"{statistics.median(times) / peer:.2f}",
        f"{peak_megabytes(partial(solve, problems[int(np.argmax(times))])):.0f} MB",
    ]


def scip_row(size: int, target: int) -> list[str]:
    """One roster of negative correlation."""
    squared = problem(size, target, "L2")
    slate, ours = timed(partial(solve, squared), 3)
    value, theirs, finished = scip(squared)
    more = "" if finished else "over "
    return [
        f"{size:,}",
        duration(ours),
        more + duration(theirs),
        f"{more}{theirs / ours:,.1f}×",
        f"{slate.utility - value:+.0e}",
    ]


def distribution_row(size: int) -> list[str]:
    """The whole distribution of acceptances."""
    chances = np.random.default_rng(0).random(size)
    (pmf, ours), (peer, theirs) = (
        timed(partial(size_pmf, chances), 5),
        timed(lambda: poisson_binom(chances).pmf(range(size + 1))),
    )
    return [f"{size:,}", duration(ours), duration(theirs), f"{theirs / ours:,.0f}×", f"{np.abs(pmf - peer).max():.0e}"]


def main() -> None:
    """Print the four tables."""
    _, peer = timed(partial(enumerated, problem(18, 3, "L1+")), 5)
    print_table(
        f"The best slate. Enumerating 18 candidates took {duration(peer)}.",
        ["Candidates", "Loss", "Proven", "Largest gap", "Median", "Slowest", "Median ÷ enumeration", "Peak memory"],
        [solver_row(*sizes, loss, peer) for sizes in SIZES for loss in LOSSES],
    )
    print_table(
        "Hard settings",
        ["Setting", "Swing", "Utility", "Gap", "Time", "Largest gap nearby", "Slowest nearby"],
        [hard_row(setting, swing) for setting in HARD for swing in (0, 0.25)],
    )
    print_table(
        "L2 beside SCIP",
        ["Candidates", "Ours", "SCIP", "Faster by", "Our utility less SCIP's"],
        [scip_row(size, target) for size, target, _ in SIZES[2:]],
    )
    print_table(
        "The distribution beside SciPy's poisson_binom",
        ["Offers", "Ours", "SciPy", "Faster by", "Largest difference"],
        [distribution_row(size) for size in (50, 500, 2_000)],
    )


if __name__ == "__main__":
    main()

"""The papers' experiments, summed up: the figures behind docs/experiments.md."""

import numpy as np
import pandas as pd

from benchmarks.measure import print_table
from recruit_core.analysis.experiments import FIGURES, run_figure
from recruit_core.budget.experiment import run_experiment

ROSTERS, INSTANCES = 30, 30
METHODS = ["x-greedy", "xp-greedy", "low-value"]


def figure_rows(number: int) -> list[list[str]]:
    """For each panel, over all targets: each method's mean shortfall, and how often it was optimal."""
    points = pd.DataFrame(run_figure(FIGURES[number], np.random.default_rng(0), ROSTERS))
    assert points["proven"].all()
    rows = []
    for (loss, correlation, penalty), panel in points.groupby(["loss", "correlation", "penalty"], sort=False):
        means = panel.groupby("method")[["utility", "optimal"]].mean()
        top = means["utility"]["best"]
        cells = [
            f"{top - means['utility'][m]:.3f} ({means['optimal'][m]:.0%})" if m in means.index else "" for m in METHODS
        ]
        rows.append([str(number), loss, correlation, f"{penalty:g}", f"{top:.3f}", *cells])
    return rows


def main() -> None:
    """Print both tables."""
    headers = ["Figure", "Loss", "Correlation", "Penalty", "Optimum", *METHODS]
    print_table("Offers", headers, [row for number in FIGURES for row in figure_rows(number)])
    ratios = pd.DataFrame(run_experiment(np.random.default_rng(0), INSTANCES)).groupby("costs")["ratio"]
    print_table(
        "Test scores ÷ CELF",
        ["Costs", "Instances", "Mean", "Median", "5th percentile", "95th percentile"],
        [[rule, len(r), *(f"{x:.3f}" for x in (r.mean(), *r.quantile([0.5, 0.05, 0.95])))] for rule, r in ratios],
    )


if __name__ == "__main__":
    main()

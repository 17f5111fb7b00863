"""The highest Σp that a limit on risk allows, by Cantelli's inequality (docs/solver.md, "The limit on risk")."""

import numpy as np

from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import MEAN_SLACK

_HALVINGS = 30


def limit_the_mean(search: Search) -> Findings:
    """Bisect for the Σp of the free members beyond which every slate is too likely to go over."""
    core = search.core
    fixed_means = core.years.chances(core.problem.probabilities[core.fixed]).sum(axis=1)
    least_shares = (core.chances / core.probabilities).min(axis=1)
    low = 0.0
    high = search.max_mean
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        # A year's mean is at least this, and its variance is at most its mean.
        means = (fixed_means + least_shares * middle) * (1 - MEAN_SLACK)
        squared_excess = np.maximum(means - core.problem.target, 0) ** 2
        least_risk = core.years.weights @ (squared_excess / (squared_excess + means + 1e-300))
        if least_risk > core.risk_limit * (1 + MEAN_SLACK):
            high = middle
        else:
            low = middle
    core.work.spend(500_000 + 100 * len(core.years) * len(core.fixed))
    yield Finding(region=search.region.up_to(high))

"""The correction for reviewers: what it finds beside the plain mean and z-scores, and its speed beside statsmodels."""

from functools import partial

import numpy as np

from benchmarks.measure import duration, print_table, timed
from recruit_core import read_roster
from recruit_core.roster.reviewers.fit import fit_marks
from tests.reviewers.pools import LAYOUTS, Pool, dealt_by_strength, simulate
from tests.reviewers.test_fit import as_arrays, by_statsmodels

POOLS = 20
OFFERS = 55


def _z_scores(pool: Pool) -> np.ndarray:
    own = [pool.marks[pool.panels == reviewer] for reviewer in range(len(pool.leans))]
    means = np.array([marks.mean() for marks in own])
    spreads = np.array([marks.std() for marks in own])
    return ((pool.marks - means[pool.panels]) / spreads[pool.panels]).mean(axis=1)


def _found(pool: Pool) -> list[int]:
    """How many of the truly best each way of scoring puts among the offers."""
    best = set(np.argsort(pool.qualities)[-OFFERS:])
    scores = [pool.marks.mean(axis=1), _z_scores(pool), pool.roster(adjust_reviewers=True).values]
    return [len(best.intersection(np.argsort(own, kind="stable")[-OFFERS:])) for own in scores]


def quality_row(label: str, lean: float, is_by_strength: bool) -> list[str]:
    pools = [simulate(lean=lean, seed=seed) for seed in range(POOLS)]
    found = np.array([_found(dealt_by_strength(pool) if is_by_strength else pool) for pool in pools])
    return [label, *(f"{mean:.1f}" for mean in found.mean(axis=0))]


def speed_row(people: int, reviewers: int) -> list[str]:
    pool = simulate(people, reviewers)
    arrays = as_arrays(pool)
    fit, ours = timed(partial(fit_marks, *arrays), repeats=5)
    _, theirs = timed(partial(by_statsmodels, *arrays, fit.groups))
    read = partial(read_roster, default_chance=0.4, adjust_reviewers=True)
    whole = [timed(partial(read, pool.file(layout)), repeats=3)[1] for layout in LAYOUTS]
    cells = [duration(ours), duration(theirs), f"{theirs / ours:,.0f}×", duration(max(whole))]
    return [f"{people:,}", f"{reviewers}", *cells]


if __name__ == "__main__":
    cases = [
        ("Alike, random piles", 0.0, False),
        ("Uneven, random piles", 0.6, False),
        ("Alike, piles by strength", 0.0, True),
        ("Uneven, piles by strength", 0.6, True),
    ]
    headings = ["Reviewers", "Plain mean", "z-scores", "Corrected"]
    print_table(f"Of the true top {OFFERS}, found", headings, (quality_row(*case) for case in cases))
    headings = ["People", "Reviewers", "Our fit", "statsmodels", "Faster by", "Reading and correcting, at most"]
    print_table("Speed", headings, (speed_row(*size) for size in ((450, 14), (2_000, 100))))

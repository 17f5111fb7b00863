"""What the views share when they ask for the best slate many times over."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate

# Up to this many open candidates, a proof is cheap enough to be had for every slate of a sweep.
_FEW = 64
TIE = 1e-9


def sweep_effort(problem: Problem) -> float:
    """The effort of each search in a sweep, unless the caller says otherwise."""
    return 1.0 if len(open_candidates(problem)) <= _FEW else 0.0


def open_candidates(problem: Problem) -> list[int]:
    """Those who are pinned neither in nor out, by falling score; ties go in roster order."""
    pinned = {*problem.must, *problem.never}
    return [index for index in np.argsort(-problem.values, kind="stable").tolist() if index not in pinned]


def top_score(problem: Problem) -> float:
    """The size of the largest score, which sets the scale of penalties; 1 if all are 0."""
    return float(np.abs(problem.values).max(initial=0.0)) or 1.0


def tolerance(slate: Slate) -> float:
    """A slate must score this much more than the given one to count as better."""
    return TIE * (abs(slate.expected_value) + slate.expected_penalty)


def gap(slate: Slate) -> float:
    """The most by which any allowed slate can beat this one."""
    if slate.proven_optimal:
        return 0.0
    return np.inf if slate.upper_bound is None else max(0.0, slate.upper_bound - slate.utility)


@dataclass(frozen=True)
class Proofs:
    """Of `total` slates, `unproven` were not proven best; none is short by more than `largest_gap` points."""

    total: int
    unproven: int
    largest_gap: float

    @classmethod
    def of(cls, slates: Iterable[Slate]) -> "Proofs":
        """Count the proofs among slates that `best` returned."""
        slates = list(slates)
        gaps = [gap(slate) for slate in slates if not slate.proven_optimal]
        return cls(len(slates), len(gaps), max(gaps, default=0.0))

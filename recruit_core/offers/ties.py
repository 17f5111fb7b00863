"""Which of several slates of equal utility is taken: the one least likely to go over.

Of those that are equal in that too, it is the one with the fewest offers, and then the one that does without the last
row in which they differ. Each member of that slate pays, so it holds their dominators (docs/proof.md, "Ties").
"""

from collections.abc import Sequence

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.pairs import Pairs
from recruit_core.offers.problem import Problem, years_of
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.poisson_binomial import row_pmfs

TIE = 1e-11
"""Utilities count as equal within this share of the sums that they are made of, and so do chances."""

_ROUNDING = 1e-14
_ROWS_AT_A_TIME = 4096


def tolerance_of(problem: Problem, slate: Slate) -> float:
    """The margin within which another utility equals this slate's, in score points."""
    chosen = list(slate.selected)
    return TIE * (float(np.abs(problem.values[chosen]) @ problem.probabilities[chosen]) + slate.expected_penalty)


def shortlist_margin(problem: Problem, split: ByArea, slate: Slate) -> float:
    """The tolerance, widened by the rounding of a quick calculation whose terms may cancel."""
    sizes = sum(float(np.abs(table).max()) for table in (split.total.costs, split.costs))
    return tolerance_of(problem, slate) + _ROUNDING * sizes


def positions(split: ByArea, selected: Sequence[int]) -> Indices:
    """Where the slate's free members are."""
    return np.flatnonzero(np.isin(split.plain.free, selected))


def safest_of_equals(problem: Problem, slate: Slate, split: ByArea, pairs: Pairs, limit: float = np.inf) -> Slate:
    """Of a best slate and its equals among these pairs of the people in `split`, the one to take."""
    members = pairs.near_the_top(shortlist_margin(problem, split, slate))
    own = np.isin(split.plain.free, slate.selected)
    if not (members != own).any():
        return slate
    floor = split.score(np.flatnonzero(own))[0] - tolerance_of(problem, slate)
    members = np.vstack([members, own])
    risks = _risks(problem, split, members)
    by_risk = np.argsort(risks, kind="stable")
    levels = np.empty(len(risks), dtype=np.intp)
    levels[by_risk] = np.append(0, np.cumsum(np.diff(risks[by_risk]) > TIE * risks[by_risk][1:]))
    # The shortlist is rounded more than the tolerance allows, so each is scored again. The last row always passes.
    ranked = (np.flatnonzero(members[row]) for row in np.lexsort((*members.T, members.sum(axis=1), levels)))
    safest = evaluate(problem, split.plain.selected(next(one for one in ranked if split.score(one)[0] >= floor)))
    # Of two equal risks, rounding may put one on each side of a limit.
    return safest if safest.chance_over <= limit else slate


def _risks(problem: Problem, split: ByArea, members: Flags) -> Floats:
    years, plain = years_of(problem), split.plain
    pinned = years.pmfs(years.chances(problem.probabilities[plain.fixed]))
    beyond = np.column_stack([pinned[:, ::-1].cumsum(axis=1)[:, ::-1], np.zeros(len(years))])
    over = beyond[:, np.clip(problem.target + 1 - np.arange(len(split) + 1), 0, pinned.shape[1])]
    risks = []
    for part in np.array_split(members, 1 + len(members) * len(years) // _ROWS_AT_A_TIME):
        pmfs = row_pmfs((part[:, None] * split.total.chances).reshape(-1, len(split)))
        pmfs = pmfs.reshape(len(part), len(years), pmfs.shape[1])
        risks.append(np.einsum("syk,yk->sy", pmfs, over[:, : pmfs.shape[2]]) @ years.weights)
    return np.concatenate(risks)

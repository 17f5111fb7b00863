"""Adding, dropping and swapping one person at a time: first to get within the budget, and then to improve."""

import numpy as np

from recruit_core.analysis.within_budget.subproblem import Subproblem, penalty_and_risk
from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import average_over_person

_STEP_OVERHEAD = 20_000


def local_search(sub: Subproblem, picked: Indices, tolerance: float, work: float) -> Indices:
    """Positions that fit the money. While they do not, the move that loses least for what it saves is made."""
    rewards, costs = np.append(sub.rewards, 0.0), np.append(sub.costs, 0)
    picked = _trimmed(sub, picked, sub.room + 1)
    while (work := work - _work(sub, len(picked))) > 0:
        utilities, risks = moves(sub, picked)
        leaving = np.append(picked, len(sub))
        saved, short = costs[leaving, None] - costs, int(costs[picked].sum()) - sub.money
        gains = utilities - utilities[-1, -1]
        allowed = risks <= sub.limit
        allowed[:, picked] = False
        allowed[-1, :-1] &= len(picked) < sub.room
        if short > 0:
            allowed[:-1, -1] = True
            allowed &= saved > 0
            merit = gains / np.clip(saved, 1, short)
        else:
            # Someone who adds nothing is dropped, so that no money is spent on them.
            gains[:-1, -1] += 1.5 * tolerance
            allowed &= (saved >= short) & (gains > tolerance + 1e-13 * np.abs(rewards).max())
            merit = gains
        if not allowed.any():
            break
        out, new = divmod(int(np.where(allowed, merit, -np.inf).argmax()), len(sub) + 1)
        picked = np.append(np.delete(leaving, out), new)
        picked = picked[picked < len(sub)]
    return _trimmed(sub, picked, int(np.searchsorted(np.cumsum(sub.costs[_by_merit(sub, picked)]), sub.money, "right")))


def moves(sub: Subproblem, picked: Indices) -> tuple[Floats, Floats]:
    """Entry [j, i] is the utility, and the risk, with `picked[j]` out and position i in. The last of each is nobody."""
    tables = _without_each(sub, picked)
    penalties, risks = penalty_and_risk(tables[..., 0])
    slopes = tables[..., 1] - tables[..., 0]
    chances = np.concatenate([sub.chances, np.zeros((1, *sub.table.shape[:2]))])
    added = slopes[:, :-1].reshape(len(slopes), -1) @ chances[:, :-1].reshape(len(chances), -1).T
    kept = sub.reward + sub.rewards[picked].sum() - np.append(sub.rewards[picked], 0.0) - penalties
    return kept[:, None] + np.append(sub.rewards, 0.0) - added, risks[:, None] + slopes[:, -1] @ chances[:, -1].T


def _without_each(sub: Subproblem, picked: Indices) -> Floats:
    """The table's first two entries with all but each one folded in, and then with all. Halving shares the work."""
    size = 2 ** len(picked).bit_length()
    chances = np.zeros((size, *sub.table.shape[:2]))
    chances[: len(picked)] = sub.chances[picked]
    tables = sub.table_to(size + 1)[None]
    while size := size // 2:
        other_half = chances.reshape(-1, 2, size, *chances.shape[1:])[:, ::-1].reshape(-1, size, *chances.shape[1:])
        tables = tables.repeat(2, axis=0)
        for place in range(size):
            tables = average_over_person(tables, other_half[:, place])
    return tables[: len(picked) + 1]


def _work(sub: Subproblem, size: int) -> float:
    rows, years, _ = sub.table.shape
    return (size + 1) * (_STEP_OVERHEAD + 8 * size * rows * years + 10 * len(sub))


def _by_merit(sub: Subproblem, picked: Indices) -> Indices:
    return picked[np.argsort(-sub.rewards[picked] / np.maximum(sub.costs[picked], 0.5), kind="stable")]


def _trimmed(sub: Subproblem, picked: Indices, size: int) -> Indices:
    return np.sort(_by_merit(sub, picked)[:size])

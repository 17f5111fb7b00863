"""The states of the exact programme: where each person can stand in each round, and which counts are kept."""

from dataclasses import dataclass

import numpy as np

from recruit_core.rounds.best.tallies import STEEPEST_LINE
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.states import ANSWERED, REFUSED, UNASKED

Standings = list[float]
"""Those that one person can have at some moment: the chance of an open offer, or else their mark."""

_TIE = 1e-13


@dataclass(frozen=True)
class Round:
    """Each person's standings before and after a round's offers, and the chance of an offer, if one may be made."""

    before: list[Standings]
    after: list[Standings]
    offer: list[float | None]


def rounds_of(pool: Pool) -> list[Round]:
    """At the end, those passed over count as having answered, unless replies tell of the year."""
    rounds: list[Round] = []
    before: list[Standings] = [[UNASKED]] * len(pool)
    for t, chances in enumerate(pool.chances.tolist()):
        may = [
            UNASKED in before[i] and (i < pool.pinned or (q > 0 and not (t == 0 and pool.not_yet[i])))
            for i, q in enumerate(chances)
        ]
        offer = [q if allowed else None for q, allowed in zip(chances, may, strict=True)]
        passed = ANSWERED if t == pool.rounds - 1 and not pool.swings else UNASKED
        after = [
            _once([*(passed if s == UNASKED else s for s in before[i] if s != UNASKED or i >= pool.pinned), offer[i]])
            for i in range(len(pool))
        ]
        rounds.append(Round(before, after, offer))
        before = after_replies(pool, after, late=pool.answer_rate < 1)
    return rounds


def final_standings(pool: Pool, last: Round) -> list[Standings]:
    """Each person's standings once every reply is in. They differ only where replies tell of the year."""
    if not pool.swings:
        return [[float(ANSWERED)]] * len(pool)
    return after_replies(pool, last.after, late=False)


def after_replies(pool: Pool, standings: list[Standings], late: bool) -> list[Standings]:
    """Where these standings can lead. Only if replies can be `late` may an offer stay open."""
    return [
        _once(
            [*(s for s in own if s < 0 or late), *(r for s in own if s >= 0 for r in (ANSWERED, refused(pool, i, s)))]
        )
        for i, own in enumerate(standings)
    ]


def refused(pool: Pool, i: int, chance: float) -> float:
    """The standing after declining an offer of this chance. Of the year, a faded offer's refusal says less."""
    if not pool.swings:
        return ANSWERED
    t = pool.chances[:, i].tolist().index(chance)
    return REFUSED - t if pool.yearly.kept[t, i] < 1 else ANSWERED


def _once(standings: list[float | None]) -> Standings:
    return [standing for standing in dict.fromkeys(standings) if standing is not None]


def tail(pool: Pool) -> tuple[int, float]:
    """The last count that the tables need, and the second difference with which they go on from there.

    Under a cap there is nothing beyond. Otherwise the value is a line or a parabola in the count wherever the cost
    is one and the decisions are the same at every count: because the cost is a line, or because nobody is worth it.
    """
    steps = np.diff(pool.costs[: len(pool) + 2])
    if pool.cap < len(pool) or len(pool) < 2:
        return max(pool.cap, 1), 0.0
    bends = np.diff(steps)
    regular = np.abs(bends - bends[-1]) <= _TIE * np.abs(pool.costs[2 : len(pool) + 2])
    start = int(np.flatnonzero(~regular).max(initial=-1)) + 1
    if bends[-1] > _TIE * pool.costs[len(pool) + 1]:
        start = max(start, int(np.searchsorted(steps, pool.values.max(), side="right")))
        return min(start + 1, len(pool)), float(bends[-1])
    return min(start + 1, len(pool)), 0.0


def counts_under_swing(pool: Pool) -> tuple[int, float, float]:
    """How many counts the tables need, and the height and slope of a line to take out of the costs.

    Each count has its own belief, so no table goes on as a line. But where the cost does, and nobody is worth its
    slope, no more offers are made: with that line charged to the scores instead, the table is 0 from there on.
    """
    steps = np.diff(pool.costs[: len(pool) + 2])
    slope = float(steps[-1])
    start = int(np.flatnonzero(np.abs(steps - slope) > _TIE * abs(slope)).max(initial=-1)) + 1
    best = pool.values[pool.pinned :].max(initial=0.0)
    if 0 < start <= pool.cap and best <= slope <= STEEPEST_LINE * best:
        return start, float(pool.costs[start]) - slope * start, slope
    return pool.cap + 1, 0.0, 0.0

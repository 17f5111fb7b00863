"""Branch and bound, one candidate at a time, with all live slates as one batch."""

import numpy as np

from recruit_core.analysis.within_budget.incumbent import Incumbent
from recruit_core.analysis.within_budget.linear_bound import Rest, linear_bound
from recruit_core.analysis.within_budget.subproblem import Subproblem, penalty_and_risk
from recruit_core.arrays import Floats
from recruit_core.methods import Progress, no_progress
from recruit_core.poisson_binomial import average_over_person

_STEPS = (0.4, 0.25)
_MOST_NUMBERS_HELD = 4_000_000


def node_size(sub: Subproblem) -> int:
    """The work of one partial slate at one depth, in numbers computed."""
    return sub.table.size + 3 * len(sub)


def branch_and_bound(sub: Subproblem, incumbent: Incumbent, work: float, progress: Progress = no_progress) -> float:
    """Decide the positions in their order. Returns the highest bound that was dropped for lack of work."""
    tables, rewards, bounds = sub.table[None], np.array([sub.reward]), np.array([np.inf])
    money, room, held = np.array([sub.money]), np.array([sub.room]), np.zeros((1, len(sub)), dtype=bool)
    shares = np.isin(sub.free, incumbent.slate.selected)[None].astype(float)
    dropped, nodes = -np.inf, work / node_size(sub)
    _offer(sub, incumbent, held, rewards, tables)
    for position in range(len(sub)):
        takers = np.flatnonzero((money >= sub.costs[position]) & (room > 0))
        grown = average_over_person(tables[takers], sub.chances[position], beyond=tables[takers, ..., -1])
        safe = penalty_and_risk(grown[..., 0])[1] <= sub.limit
        rows, new = np.append(np.arange(len(tables)), takers[safe]), slice(len(tables), None)
        tables = np.concatenate([tables, grown[safe]])
        rewards, bounds, money, room, held = (column[rows] for column in (rewards, bounds, money, room, held))
        rewards[new] += sub.rewards[position]
        money[new] -= sub.costs[position]
        room[new] -= 1
        held[new, position] = True
        _offer(sub, incumbent, held[new], rewards[new], tables[new])
        rest = Rest(sub.rewards[position + 1 :], sub.costs[position + 1 :], sub.chances[position + 1 :])
        if not len(rest.costs):
            break
        shares = shares[rows, 1:]
        live = np.flatnonzero((money >= rest.costs.min()) & (room > 0))
        for step in _STEPS:
            if len(live):
                more, corners = linear_bound(tables[live], money[live], room[live], shares[live], rest, sub.limit)
                bounds[live] = np.minimum(bounds[live], rewards[live] + more)
                shares[live] += (corners - shares[live]) * step
                live = live[bounds[live] > incumbent.cutoff]
        # Most slates are met early, so a depth may take more than an even part of the work that is left.
        width = max(1, int(min(nodes * min(1, 3 / len(rest.costs)), _MOST_NUMBERS_HELD / node_size(sub))))
        if len(live) > width:
            live = live[np.argsort(-bounds[live], kind="stable")]
            dropped, live = max(dropped, float(bounds[live[width]])), live[:width]
        if not len(live):
            break
        nodes -= len(live)
        tables, rewards, bounds, money, room, held, shares = (
            column[live] for column in (tables, rewards, bounds, money, room, held, shares)
        )
        progress(position / len(sub))
    return dropped


def _offer(sub: Subproblem, incumbent: Incumbent, held: np.ndarray, rewards: Floats, tables: Floats) -> None:
    """The best may be turned away, if it is within the limit on risk only by rounding; then the next is tried."""
    utilities = rewards - penalty_and_risk(tables[..., 0])[0]
    better = np.flatnonzero(utilities > incumbent.cutoff)
    for row in better[np.argsort(-utilities[better], kind="stable")].tolist():
        if incumbent.offer(sub.selected(np.flatnonzero(held[row]))):
            break

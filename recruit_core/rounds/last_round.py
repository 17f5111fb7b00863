"""Sharing out a limit on risk among the states of the last round (docs/rounds.md, "A limit on risk").

Nothing follows the last round, so a change in one of its states adds its own worth and its own chance of going over,
whatever is done in the others. Choosing one change for each state is a multiple-choice knapsack.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import row_pmfs
from recruit_core.rounds.parameters import RiskParameters
from recruit_core.rounds.playing import Play, Turn
from recruit_core.rounds.sequels import final_chances
from recruit_core.rounds.states import UNASKED, Rule, States

_TIE = 1e-9


def fitted_to_limit(played: Play, limit: float, params: RiskParameters) -> Play | None:
    """An exact play with the last round that makes the most of the limit; None if none was found that keeps it.

    Once the seats are full nothing is changed: where going over is certain, more offers would count as free. Nor is
    anything changed with areas, which the menus do not count.
    """
    turn, pool = played.turns[-1], played.pool
    if pool.areas:
        return None
    rows = np.flatnonzero(turn.states.accepted < pool.seats)
    rows = rows[np.argsort(-turn.weights[rows].round(12), kind="stable")][: params.most_states]
    offers, risk = turn.offers.copy(), played.chance_over
    for _ in range(params.passes):
        menus = [_Menu.of(turn.states[row : row + 1], offers[row], turn.yearly[row], params) for row in rows]
        picks = _knapsack(menus, limit - risk, params.most_points)
        for row, menu, pick in zip(rows, menus, picks, strict=True):
            offers[row], risk = menu.offers[pick], risk + menu.risks[pick]
        if not any(picks):
            break
    changed = {_key(turn.states, row): offers[row] for row in rows.tolist() if (offers[row] != turn.offers[row]).any()}
    if risk > limit or not changed:
        return None
    last, turns = turn.states.offering(offers), [*played.turns[:-1], Turn(turn.states, turn.yearly, offers)]
    final = final_chances(last, turn.yearly, last.most_accepting)
    return replace(played, rule=_Amended(played.rule, changed), turns=turns, final=final)


def _key(states: States, row: int) -> tuple[int, int, bytes]:
    return states.round, int(states.accepted[row]), states.marks[row].tobytes()


@dataclass(frozen=True, eq=False)
class _Amended:
    rule: Rule
    changed: Mapping[tuple[int, int, bytes], Flags]

    def __call__(self, states: States) -> Flags:
        return np.array([self.changed.get(_key(states, row), own) for row, own in enumerate(self.rule(states))])


@dataclass(frozen=True, eq=False)
class _Menu:
    """Sets of `offers` for one state, and what each adds to the season's worth and risk. The first changes nothing."""

    offers: Flags
    gains: Floats
    risks: Floats

    @classmethod
    def of(cls, state: States, offers: Flags, weights: Floats, params: RiskParameters) -> "_Menu":
        """At most one offer fewer, and at most one more. The state has these chances in each year."""
        pool, chances = state.pool, state.pool.yearly.chances[:, state.round]
        dropped = np.flatnonzero(offers)[-params.most_dropped :]
        kept = np.tile(offers, (len(dropped) + 1, 1))
        kept[np.arange(len(dropped)) + 1, dropped] = False
        free = np.flatnonzero((state.marks[0] == UNASKED) & ~offers & (pool.chances[state.round] > 0))
        added = np.column_stack([np.zeros(len(chances)), chances[:, free]])

        # Axes are [kept, year, person or count], and then [kept, added].
        held = pool.yearly.chances[:, state.marks[0, state.open[0]], state.open[0]]
        out = np.concatenate([kept[:, None, offers] * chances[:, offers], np.tile(held, (len(kept), 1, 1))], axis=2)
        pmfs = row_pmfs(out.reshape(len(kept) * len(weights), -1)).reshape(len(kept), len(weights), -1)
        pmfs, counts = pmfs * weights[:, None], state.accepted[0] + np.arange(pmfs.shape[2] + 1)

        def expected(figure: Floats) -> Floats:
            return (pmfs @ figure[:-1]).sum(axis=1)[:, None] + pmfs @ np.diff(figure) @ added

        scores = (kept @ (weights @ chances * pool.values))[:, None] + weights @ added * np.append(0, pool.values[free])
        worths = scores - expected(pool.costs[np.minimum(counts, pool.seats)])
        risks = expected((counts > pool.seats) * 1.0)
        worths[kept.sum(axis=1) >= state.room[0], 1:] = -np.inf
        gains, risks = (worths - worths[0, 0]).ravel(), (risks - risks[0, 0]).ravel()
        gains[1:] -= _TIE * pool.scale * weights.sum()
        useful = _undominated(gains, risks)
        useful = np.append(0, useful[useful > 0])
        base, extra = np.divmod(useful, len(free) + 1)
        sets = kept[base]
        sets[np.flatnonzero(extra), free[extra[extra > 0] - 1]] = True
        return cls(sets, gains[useful], risks[useful])


def _undominated(gains: Floats, risks: Floats) -> Indices:
    """By rising risk, those that gain more than any with less."""
    order = np.lexsort((-gains, risks))
    return order[gains[order] > np.maximum.accumulate(np.append(-np.inf, gains[order][:-1]))]


def _knapsack(menus: list[_Menu], room: float, most_points: int) -> list[int]:
    """A choice from each menu: the most gain for a risk of at most `room` or, failing that, the least risk.

    It keeps the Pareto set of the sums (Nemhauser and Ullmann), thinned evenly where that grows too large.
    """
    gains, risks, steps = np.zeros(1), np.zeros(1), []
    for menu in menus:
        gains, risks = np.add.outer(gains, menu.gains).ravel(), np.add.outer(risks, menu.risks).ravel()
        kept = _undominated(gains, risks)
        steps.append(kept := kept[:: len(kept) // most_points + 1])
        gains, risks = gains[kept], risks[kept]
    place, picks = max(int(np.searchsorted(risks, room, side="right")) - 1, 0), []
    for menu, kept in zip(reversed(menus), reversed(steps), strict=True):
        place, pick = divmod(int(kept[place]), len(menu.gains))
        picks.append(pick)
    return picks[::-1]

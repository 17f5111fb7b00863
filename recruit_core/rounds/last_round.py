"""Sharing out a limit on risk among the states of the last round (docs/rounds.md, "A limit on risk").

Nothing follows the last round, so a change in one of its states adds its own worth and its own chance of going over,
whatever is done in the others. Choosing one change for each state is a multiple-choice knapsack.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import row_pmfs
from recruit_core.rounds.outcome import Play, Turn
from recruit_core.rounds.parameters import RiskParameters
from recruit_core.rounds.sequels import final_chances
from recruit_core.rounds.states import UNASKED, Rule, States
from recruit_core.rounds.work import WorkBudget

_TIE = 1e-9


def fit_last_round(
    played: Play, limit: float, params: RiskParameters, budget: WorkBudget, in_order: bool = False
) -> Play | None:
    """An exact play with the last round that makes the most of the limit; None if no change was found that keeps it.

    Once the seats are full nothing is changed: where going over is certain, more offers would count as free. Nor is
    anything changed with areas, which the menus do not count. Raises `OutOfWork` if the budget runs out.

    Args:
        in_order: Whether the offers must keep the model's order.
    """
    turn = played.turns[-1]
    if played.model.areas:
        return None
    rows = np.flatnonzero(turn.states.accepted < played.model.seats)
    rows = rows[np.argsort(-turn.weights[rows].sum(axis=1).round(12), kind="stable")][: params.most_states]
    offers = turn.offers.copy()
    risk = played.chance_over
    for _ in range(params.passes):
        menus = [
            _Menu.of(turn.states[row : row + 1], offers[row], turn.weights[row], params, budget, in_order)
            for row in rows
        ]
        picks = _solve_knapsack(menus, limit - risk, params.most_points)
        for row, menu, pick in zip(rows, menus, picks, strict=True):
            offers[row] = menu.offers[pick]
            risk += menu.risks[pick]
        if not any(picks):
            break
    changed = {turn.states.key(row): offers[row] for row in rows.tolist() if (offers[row] != turn.offers[row]).any()}
    if risk > limit or not changed:
        return None
    turns = [*played.turns[:-1], Turn(turn.states, turn.weights, offers)]
    final = final_chances(turn.states.make_offers(offers), turn.weights, budget)
    return replace(played, rule=_Amended(played.rule, changed), turns=turns, finals=[final])


class _Amended(Rule):
    """A rule with other offers in some states, which are given by their keys."""

    def __init__(self, rule: Rule, changed: Mapping[tuple[int, int, bytes, bytes], Flags]) -> None:
        self.model = rule.model
        self._rule = rule
        self._changed = changed

    def __call__(self, states: States) -> Flags:
        return np.array([self._changed.get(states.key(row), offers) for row, offers in enumerate(self._rule(states))])


@dataclass(frozen=True, eq=False)
class _Menu:
    """Sets of `offers` [set, person] for one state, and what each adds to worth and risk. The first changes nothing."""

    offers: Flags
    gains: Floats
    risks: Floats

    @classmethod
    def of(
        cls, state: States, offers: Flags, weights: Floats, params: RiskParameters, budget: WorkBudget, in_order: bool
    ) -> "_Menu":
        """The sets with at most one offer fewer than `offers`, and at most one more. The state has `weights` [year]."""
        model = state.model
        dropped = np.flatnonzero(offers)[-(1 if in_order else params.most_dropped) :]
        kept = np.tile(offers, (len(dropped) + 1, 1))
        kept[np.arange(len(dropped)) + 1, dropped] = False
        most_out = int(offers.sum() + state.open.sum())
        budget.charge(len(kept) * len(weights) * (most_out**2 + 3 * len(model)) + 3_000 * most_out)
        chances = model.yearly.chances_in(state.round)
        free = np.flatnonzero((state.marks[0] == UNASKED) & ~offers & model.may_ask(state.round))
        if in_order:
            free = free[:1]
        added = np.column_stack([np.zeros(len(chances)), chances[:, free]])

        # Axes are [kept, year, person or count], and then [kept, added].
        waiting = np.flatnonzero(state.open[0])
        held = model.yearly.chances_of(state.marks[0, waiting].astype(np.intp), waiting)
        out = np.concatenate([kept[:, None, offers] * chances[:, offers], np.tile(held, (len(kept), 1, 1))], axis=2)
        pmfs = row_pmfs(out.reshape(len(kept) * len(weights), -1)).reshape(len(kept), len(weights), -1)
        pmfs *= weights[:, None]
        counts = state.accepted[0] + np.arange(pmfs.shape[2] + 1)

        def expect(by_count: Floats) -> Floats:
            return (pmfs @ by_count[:-1]).sum(axis=1)[:, None] + pmfs @ np.diff(by_count) @ added

        kept_scores = kept @ (weights @ chances * model.values)
        scores = kept_scores[:, None] + weights @ added * np.append(0, model.values[free])
        worths = scores - expect(model.costs[np.minimum(counts, model.seats)])
        worths[kept.sum(axis=1) >= state.room[0], 1:] = -np.inf
        if model.purse:
            left = state.money_left[0] - kept @ model.purse.units
            worths[:, 1:][left[:, None] < model.purse.units[free]] = -np.inf
        if in_order:
            worths[1:, 1:] = -np.inf
        gains = (worths - worths[0, 0]).ravel()
        gains[1:] -= _TIE * model.scale * weights.sum()
        risks = expect((counts > model.seats).astype(float)).ravel()
        risks -= risks[0]
        useful = _find_undominated(gains, risks)
        useful = np.append(0, useful[useful > 0])
        base, extra = np.divmod(useful, len(free) + 1)
        sets = kept[base]
        sets[np.flatnonzero(extra), free[extra[extra > 0] - 1]] = True
        return cls(sets, gains[useful], risks[useful])


def _find_undominated(gains: Floats, risks: Floats) -> Indices:
    """By rising risk, the places of those that gain more than any with less risk."""
    order = np.lexsort((-gains, risks))
    return order[gains[order] > np.maximum.accumulate(np.append(-np.inf, gains[order][:-1]))]


def _solve_knapsack(menus: list[_Menu], room: float, most_points: int) -> list[int]:
    """A choice from each menu: the most gain for a risk of at most `room` or, failing that, the least risk.

    It keeps the Pareto set of the sums (Nemhauser and Ullmann), thinned evenly where that grows beyond `most_points`.
    """
    gains = np.zeros(1)
    risks = np.zeros(1)
    history = []
    for menu in menus:
        gains = np.add.outer(gains, menu.gains).ravel()
        risks = np.add.outer(risks, menu.risks).ravel()
        kept = _find_undominated(gains, risks)
        kept = kept[:: len(kept) // most_points + 1]
        history.append(kept)
        gains = gains[kept]
        risks = risks[kept]
    place = max(int(np.searchsorted(risks, room, side="right")) - 1, 0)
    picks = []
    for menu, kept in zip(reversed(menus), reversed(history), strict=True):
        place, pick = divmod(int(kept[place]), len(menu.gains))
        picks.append(pick)
    return picks[::-1]

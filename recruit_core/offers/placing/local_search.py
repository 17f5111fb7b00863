"""Iterated local search over placements: make the moves that gain, upset the result a little, and do it again."""

from collections.abc import Iterable

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.placing.greedy import list_starts, place_the_pinned
from recruit_core.offers.placing.model import OUT, PlacingModel
from recruit_core.offers.placing.moves import ScoredPlacement, Steps

MOVES_TO_TRY = 60
"""How many of the best moves are looked at, to make together those that touch different areas."""

UPSETS = 20
"""How often the best placement is upset in vain before the search ends, if its work lasts."""

STEPS_IN_AN_UPSET = 3
"""The most steps that are taken at random in one upset."""


def search_placements(model: PlacingModel, starts: Iterable[Indices] = (), upsets: int = UPSETS) -> Indices:
    """A good placement within every limit, from greedy ones and from any `starts` that keep the limits.

    It ends once the model's work is spent, but always looks at the given starts and at one greedy placement.
    """
    best = improve_best_of(model, starts)
    for start in list_starts(model):
        best = _better(best, descend(ScoredPlacement(model, start)))
        if not model.work.left:
            break
    rng = np.random.default_rng(0)
    in_vain = 0
    while in_vain < upsets and model.work.left:
        before = best
        best = _better(best, _upset(best, rng))
        in_vain = in_vain + 1 if best is before else 0
    return best.placement


def improve_best_of(model: PlacingModel, starts: Iterable[Indices]) -> ScoredPlacement:
    """The best placement that a descent reaches from any of these, which keep the limits; or that of the pins alone."""
    best = ScoredPlacement(model, place_the_pinned(model).placement)
    for start in starts:
        best = _better(best, descend(ScoredPlacement(model, start)))
    return best


def _better(held: ScoredPlacement, found: ScoredPlacement) -> ScoredPlacement:
    """The `found` placement if it gains, once it has lost its last offers while they break the limit on risk."""
    model = held.model
    while found.utility > held.utility + held.noise:
        if model.is_within_stated_risk(found.placement):
            return found
        placement = found.placement.copy()
        placement[np.flatnonzero((placement != OUT) & ~model.is_pinned)[-1]] = OUT
        found = ScoredPlacement(model, placement)
    return held


def descend(scored: ScoredPlacement, frozen: Iterable[int] = ()) -> ScoredPlacement:
    """Make moves that gain, until none does or twice the work is spent. The people at the `frozen` positions stay."""
    model = scored.model
    while model.work.spent < 2 * model.work.allowed:
        steps = scored.list_steps()
        steps = Steps(*(side[~np.isin(steps.who, list(frozen))] for side in steps))
        moves, gains = scored.weigh_moves(steps)
        # Rounding must not decide between moves that gain alike.
        gains = np.floor(gains / (scored.noise or 1.0))
        gaining = np.flatnonzero(gains > 1)
        moves = moves[gaining[np.argsort(-gains[gaining], kind="stable")[:MOVES_TO_TRY]]]
        placements = _make_moves(model, scored.placement, steps, moves)
        # Moves in different areas still meet in the total, so all of them together may do less than the first alone.
        for placement in placements[-1:] + placements[:-1][:1]:
            moved = ScoredPlacement(model, placement)
            if moved.utility > scored.utility + scored.noise and moved.risk <= model.risk_limit:
                scored = moved
                break
        else:
            break
    return scored


def _make_moves(model: PlacingModel, placement: Indices, steps: Steps, moves: Indices) -> list[Indices]:
    """The placement after each of the `moves` in turn, but for any that breaks a rule or meets an earlier one."""
    placements = [placement]
    touched: set[int] = set()
    for move in moves:
        areas = {*steps.source[move].tolist(), *steps.target[move].tolist()} - {OUT}
        who = steps.who[move]
        if areas & touched or (placements[-1][who] != placement[who]).any():
            continue
        moved = placements[-1].copy()
        moved[who] = steps.target[move]
        model.work.spend(30_000 + 20 * len(model))
        if model.affords(moved) and (not model.keeps_order or model.is_in_order(moved)):
            placements.append(moved)
            touched |= areas
    return placements[1:]


def _upset(scored: ScoredPlacement, rng: np.random.Generator) -> ScoredPlacement:
    """Make a few moves that lose little, chosen at random, and descend from there, at first without undoing them."""
    model = scored.model
    frozen: list[int] = []
    for _ in range(rng.integers(STEPS_IN_AN_UPSET) + 1):
        steps = scored.list_steps()
        moves, gains = scored.weigh_moves(steps)
        by_gain = np.argsort(-np.floor(gains / (scored.noise or 1.0)), kind="stable")
        near = moves[rng.permutation(by_gain[: MOVES_TO_TRY + 2 * np.count_nonzero(scored.placement != OUT)])]
        if placements := _make_moves(model, scored.placement, steps, near[:STEPS_IN_AN_UPSET]):
            frozen += np.flatnonzero(placements[0] != scored.placement).tolist()
            scored = ScoredPlacement(model, placements[0])
    return descend(descend(scored, frozen))

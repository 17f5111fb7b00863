"""The order of the list, by local search from several starts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.methods import Progress
from recruit_core.rounds.call_list.moves import Moves
from recruit_core.rounds.call_list.scoring import Openings, Window, score_lists
from recruit_core.rounds.fluid import fluid
from recruit_core.rounds.parameters import ListParameters
from recruit_core.rounds.pool import Pool

_TIE = 1e-11


@dataclass(frozen=True)
class _Scored:
    order: Indices
    worth: float
    first: int


def search_list(
    pool: Pool, starts: Sequence[Indices], carry_on: float, effort: float, params: ListParameters, progress: Progress
) -> tuple[Indices, int]:
    """A good order of the pool's positions, and about how many its first round takes. The pinned stay in front."""
    if len(pool) - pool.pinned < 2:
        return np.arange(len(pool)), pool.pinned
    allowed = effort * (params.work + params.work_for_each_candidate * min(len(pool), params.most_candidates))
    search = _Search(pool, carry_on, allowed, params, progress)
    orders = [*starts, *search.moves.rankings()]
    if pool.cap < len(pool) and len(pool) > params.short:
        flows = [fluid(pool, tilt) for tilt in params.fluid_tilts]
        orders += [flow.order(pool.pinned, softness) for flow in flows for softness in params.softness]
    ranked = search.ranked(orders)
    found = [search.descent(start) for start in ranked[: int(params.restarts * max(effort, 1)) + 1]]
    chosen = search.ranked([one.order for one in found])[0] if effort else ranked[0]
    return chosen.order, chosen.first


class _Search:
    def __init__(self, pool: Pool, carry_on: float, allowed: float, params: ListParameters, progress: Progress) -> None:
        self.pool, self.carry_on, self.allowed, self.params, self.progress = pool, carry_on, allowed, params, progress
        self.moves, self.work, self.tie = Moves(pool, params), 0.0, max(_TIE * pool.scale, 1e-200)
        self.openings, self._scored = Openings(), dict[bytes, _Scored]()

    def ranked(self, orders: list[Indices]) -> list[_Scored]:
        """The different lists, best first. They may be far apart, so each is scored in a wide window of its own."""
        pool, scored = self.pool, self._scored
        seats = min(max(pool.seats, 0), pool.top_count())
        if pool.not_yet.any():
            orders = [self._waiting_behind(order, share * seats) for order in orders for share in (0.7, 1.0, 1.5)]
        for key, order in (different := {order.tobytes(): order for order in orders}).items():
            if key not in scored:
                window = Window.around(pool, order, max(seats - 3 * np.sqrt(seats), 0), seats, self.params.deviations)
                worth, first = score_lists(pool, order[None], window, self.carry_on, self.openings)
                scored[key] = _Scored(order, float(worth[0]), int(first[0]))
        return sorted((scored[key] for key in different), key=lambda one: -round(one.worth / self.tie))

    def _waiting_behind(self, order: Indices, mean: float) -> Indices:
        """Those who may not be asked yet go behind a first round that expects so many acceptances."""
        ready = ~self.pool.not_yet[order]
        first = ready & (np.cumsum(self.pool.chances[0, order] * ready) <= mean)
        first[: self.pool.pinned] = True
        return np.concatenate([order[first], order[~first]])

    def descent(self, current: _Scored) -> _Scored:
        """Try a batch of moves, and then the best few of them together, until that has long brought nothing."""
        pool, params, fruitless = self.pool, self.params, 0.0
        while self.work < self.allowed and fruitless < params.patience:
            mean = float(pool.chances[0, current.order[: current.first]].sum())
            window = Window.around(pool, current.order, max(mean - 2, 0), mean, params.deviations)
            size = int(np.clip(params.batch_work / window.work(pool), params.least_in_batch, params.most_in_batch))
            end = min(len(pool), current.first + window.length)
            moves = self.moves.drawn(current.order, current.first, end, size, 1 - self.work / self.allowed)
            self.work += size * params.move_overhead
            # The list itself is scored again, since its window may have moved.
            moves = np.vstack([np.zeros(len(pool)), moves])
            found, worths = self._best_after(current, moves, window)
            gains = np.argsort(-worths, kind="stable")[: min((worths > worths[0] + self.tie).sum(), size // 3)]
            if len(gains) > 1:
                together, _ = self._best_after(current, np.cumsum(moves[gains], axis=0)[1:], window)
                found = together if together.worth > found.worth + self.tie else found
            fruitless = 0.0 if len(gains) else fruitless + size / max(end - pool.pinned, 1) ** 2
            current = found
            self.progress(min(self.work / self.allowed, 1.0))
        return current

    def _best_after(self, current: _Scored, moves: Floats, window: Window) -> tuple[_Scored, Floats]:
        orders = self.moves.applied(current.order, moves)
        self.work += len(orders) * window.work(self.pool) + self.params.step_overhead * window.length * self.pool.rounds
        worths, firsts = score_lists(self.pool, orders, window, self.carry_on, self.openings)
        best = int(np.argmax(worths >= worths.max() - self.tie))
        return _Scored(orders[best], float(worths[best]), int(firsts[best])), worths

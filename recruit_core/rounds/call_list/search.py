"""The order of the list, by local search from several starts.

A move takes one person elsewhere, swaps two, or sorts a stretch of the list by a ranking's key. That key is what a
Lagrangian relaxation ranks by, with a multiple of chance for the price of variance. It is low in the first round,
whose luck later rounds can mend, and high in the last. A move is written as how far each place shifts, so moves add.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.rounds.call_list.scoring import Openings, Window, score_lists
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import list_rankings
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.work import STEP_WORK, WorkBudget

_TIE = 1e-11
# The work that one NumPy step, and drawing one move, count as.
_STEP_OVERHEAD = 3_000
_MOVE_OVERHEAD = 6_000


class ScoredList(NamedTuple):
    """An `order` of a model's positions, its estimated `worth`, and about how many its `first` round takes."""

    order: Indices
    worth: float
    first: int


def search_list(
    model: SeasonModel,
    starts: Sequence[Indices],
    carry_on: float,
    effort: float,
    params: Parameters,
    budget: WorkBudget,
) -> ScoredList:
    """A good list. The pinned stay in front.

    Args:
        starts: Orders to try, besides a few rankings.
        carry_on: The chance with which a later round is trusted to take place.
    """
    if len(model) - model.pinned < 2:
        return ScoredList(np.arange(len(model)), 0.0, model.pinned)
    lists = params.lists
    allowed = effort * (lists.work + lists.work_for_each_candidate * min(len(model), params.most_candidates))
    search = _ListSearch(model, carry_on, allowed, params, budget)
    ranked = search.rank([*starts, *search.rankings()])
    if not effort:
        return ranked[0]
    found = [search.descend(start) for start in ranked[: int(lists.restarts * max(effort, 1)) + 1]]
    return search.rank([scored.order for scored in found])[0]


class _ListSearch:
    """It aims to do the `allowed` work in moves. The `budget` is the hard limit, for the starts too."""

    def __init__(
        self, model: SeasonModel, carry_on: float, allowed: float, params: Parameters, budget: WorkBudget
    ) -> None:
        self._model = model
        self._carry_on = carry_on
        self._allowed = allowed
        self._params = params.lists
        self._budget = budget
        self._work = 0.0
        self._tie = max(_TIE * model.scale, 1e-200)
        self._rng = np.random.default_rng(0)
        self._openings = Openings()
        self._scored: dict[bytes, ScoredList] = {}
        rankings = list_rankings(model, params.lists.tilts)
        self._keys = np.array([ranking.keys(model.values, model.chances[0]) for ranking in rankings])

    def rankings(self) -> list[Indices]:
        """Everyone, sorted by each of a few keys."""
        positions = np.arange(len(self._model))
        return list(self._apply_moves(positions, -self._keys[[0, 1, 2, 3, -1]] - positions))

    def rank(self, orders: list[Indices]) -> list[ScoredList]:
        """The different lists that the budget allows, best first. They may be far apart, so each has its own window."""
        model = self._model
        if model.not_yet.any():
            seats = min(max(model.seats, 0), model.top_count)
            orders = [self._put_waiting_behind(order, share * seats) for order in orders for share in (0.7, 1.0, 1.5)]
        found: list[ScoredList] = []
        for key, order in {order.tobytes(): order for order in orders}.items():
            if key not in self._scored:
                window = Window.wide(model, order, self._params.deviations)
                if found and self._cost(1, window) > self._budget.left:
                    continue
                worths, firsts = self._score(order[None], window)
                self._scored[key] = ScoredList(order, float(worths[0]), int(firsts[0]))
            found.append(self._scored[key])
        return sorted(found, key=lambda scored: -round(scored.worth / self._tie))

    def _put_waiting_behind(self, order: Indices, mean: float) -> Indices:
        """Those who may not be asked yet go behind a first round that expects so many acceptances."""
        ready = ~self._model.not_yet[order]
        first = ready & (np.cumsum(self._model.chances[0, order] * ready) <= mean)
        first[: self._model.pinned] = True
        return np.concatenate([order[first], order[~first]])

    def descend(self, current: ScoredList) -> ScoredList:
        """Try a batch of moves, and then the best few of them together, until that has long brought nothing."""
        model = self._model
        params = self._params
        fruitless = 0.0
        while self._work < self._allowed and fruitless < params.patience:
            mean = float(model.chances[0, current.order[: current.first]].sum())
            window = Window.around(model, current.order, max(mean - 2, 0), mean, params.deviations)
            size = int(np.clip(params.batch_work / window.work(model), *params.batch_sizes))
            if self._cost(1.5 * size, window) > self._budget.left:
                break
            end = min(len(model), current.first + window.length)
            # The list itself is scored again, since its window may have moved.
            moves = np.vstack([np.zeros(len(model)), self._draw_moves(current, end, size)])
            found, worths = self._try_moves(current, moves, window)
            gains = np.argsort(-worths, kind="stable")[: min((worths > worths[0] + self._tie).sum(), size // 3)]
            if len(gains) > 1:
                together, _ = self._try_moves(current, np.cumsum(moves[gains], axis=0)[1:], window)
                if together.worth > found.worth + self._tie:
                    found = together
            fruitless = 0.0 if len(gains) else fruitless + size / max(end - model.pinned, 1) ** 2
            current = found
            self._budget.report(self._work / self._allowed)
        return current

    def _try_moves(self, current: ScoredList, moves: Floats, window: Window) -> tuple[ScoredList, Floats]:
        """The best list after one of the `moves` [move, place], and [move] the worth after each."""
        orders = self._apply_moves(current.order, moves)
        self._work += self._cost(len(orders), window)
        blocks = min(math.ceil(len(orders) * window.work(self._model) / STEP_WORK), len(orders))
        scores = [self._score(some, window) for some in np.array_split(orders, blocks)]
        worths, firsts = (np.concatenate(parts) for parts in zip(*scores, strict=True))
        best = int(np.argmax(worths >= worths.max() - self._tie))
        return ScoredList(orders[best], float(worths[best]), int(firsts[best])), worths

    def _score(self, orders: Indices, window: Window) -> tuple[Floats, Indices]:
        # The heads' distributions take longer than the window says where chances are low, unless all are pinned.
        heads = len(orders) * (self._model.usual_offers**2 - self._model.pinned**2) / 2
        self._budget.spend(self._cost(len(orders), window) + heads)
        return score_lists(self._model, orders, window, self._carry_on, self._openings)

    def _cost(self, lists: float, window: Window) -> float:
        return lists * window.work(self._model) + _STEP_OVERHEAD * window.length * self._model.rounds

    def _apply_moves(self, order: Indices, moves: Floats) -> Indices:
        """[move, place] The list after each move."""
        places = np.arange(len(order)) + moves
        places[:, : self._model.pinned] = -np.inf
        return order[np.argsort(places, axis=1, kind="stable")]

    def _draw_moves(self, current: ScoredList, end: int, size: int) -> Floats:
        """[move, place] Random moves for a list that is in play up to `end`. Sorting grows rarer as work is done."""
        rng = self._rng
        low = self._model.pinned
        last = len(current.order) - 1
        is_short = end - low <= self._params.short
        chance_of_sorting = (0.15 if is_short else 0.5) * (1 - self._work / self._allowed)
        chance_of_aiming = 0.3 if is_short else 0.6
        self._work += size * _MOVE_OVERHEAD
        self._budget.spend(size * _MOVE_OVERHEAD)
        near = np.clip(current.first + (end - current.first) * rng.normal(0.15, 0.35, (size, 2)), low, last)
        anywhere = rng.integers(low, min(last, end + 1) + 1, (size, 2))
        use_anywhere = rng.random((size, 1)) < (0.7 if is_short else 0)
        pairs = np.sort(np.where(use_anywhere, anywhere, near.astype(np.intp)), axis=1)
        keys = self._keys[:, current.order]
        moves = np.zeros((size, len(current.order)))
        for move, (upper, lower), key in zip(moves, pairs.tolist(), rng.integers(len(keys), size=size), strict=True):
            if rng.random() < chance_of_sorting:
                stretch = np.arange(low if rng.random() < 0.4 else upper, (last if rng.random() < 0.4 else lower) + 1)
                ranked = stretch[np.argsort(-keys[key, stretch], kind="stable")]
                move[ranked] = stretch - ranked
            else:
                self._draw_exchange(move, upper, lower, keys[key] if rng.random() < chance_of_aiming else None)
        return moves

    def _draw_exchange(self, move: Floats, upper: int, lower: int, keys: Floats | None) -> None:
        """Fill in a `move` that takes someone down to the `lower` place, or someone up to the `upper`, or both.

        Args:
            keys: [place] If given, those moved are among the weakest above `upper` and the strongest below `lower`,
                who are the likeliest to be on the wrong side. Otherwise they are the two at those places.
        """
        weak = upper
        strong = lower
        if keys is not None:
            low = self._model.pinned
            weakest = low + np.argsort(keys[low : upper + 1], kind="stable")
            strongest = lower + np.argsort(-keys[lower:], kind="stable")
            weak = weakest[min(self._rng.geometric(0.4), len(weakest)) - 1]
            strong = strongest[min(self._rng.geometric(0.4), len(strongest)) - 1]
        way = self._rng.integers(3)
        if way != 0:
            move[weak] = lower + 0.5 - weak
        if way != 1:
            move[strong] = upper - 0.5 - strong

"""Going down one list when replies come at an uneven pace, as they do before a shared deadline.

The *forecast* is the number who have accepted plus the chances of the open offers. An offer raises it by its chance,
and replies move it at random, by a normal step that uses up some of the open offers' variance. So the worth of going
on depends only on the round, the place in the list, the forecast and that variance. A *table* is [stop, deviation,
forecast], where the stops are some of the places and a deviation is the root of a variance.
"""

from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import PaceParameters
from recruit_core.rounds.states import Rule, States

# A cost that is drawn straight between whole counts has this much variance in it already.
_VARIANCE_OF_ROUNDING = 1 / 6
# A normal step is followed for so many standard deviations.
_REACH = 5


class PacedRule(Rule):
    """The best cut-offs under normal steps, for a model whose people stand in the list's order.

    No trial seasons enter into it, so its offers change little when the season does. It does not learn the year from
    the replies, and its tables know nothing of a cap or a budget.
    """

    def __init__(self, model: SeasonModel, params: PaceParameters) -> None:
        self.model = model
        free = len(model) - model.pinned
        self._stride = max(-(-free // params.most_stops), 1)
        self._stops = np.append(np.arange(model.pinned, len(model), self._stride), len(model))
        variances = model.chances[0] * (1 - model.chances[0])
        self._sharing = float(model.yearly.loadings[0].sum() / (variances.sum() or 1.0))
        seats = max(model.top_count, 1)
        highest = seats + params.deviations_above * float(np.sqrt(self._with_years(np.array(seats)))) + 1
        self._step = max(params.finest_step, highest / params.most_forecasts)
        self._forecasts = np.arange(0, highest + self._step, self._step)
        self._deviations = np.linspace(0, np.sqrt(min(highest, len(model) / 4 + 1)), params.deviations)
        self._is_due = (model.answer_rates != model.answer_rates[:, -1:]).any(axis=0)
        self._next_to_nothing = params.next_to_nothing * seats * model.scale / (model.chances[0].sum() or 1.0)
        cells = len(self._stops) * len(self._deviations) * len(self._forecasts)
        self.setup_work = model.rounds * (cells * (10 + len(self._forecasts) / 20) + 20_000 * len(self._stops))
        self.work_per_call = 100_000
        self.work_per_state = 6 * len(model) + 15 * min(model.usual_offers, free)

    @property
    def most_rows(self) -> int:
        """It holds a dozen arrays of floats at once."""
        return super().most_rows // 8 + 1

    def __call__(self, states: States) -> Flags:
        model = self.model
        t = states.round
        offers = np.tile(model.must_ask(t), (len(states), 1))
        states = states.make_offers(offers)
        able = states.waiting & ~np.logical_or.accumulate(model.not_yet & (t == 0))
        if not able.any():
            return offers
        held = states.open_chances()
        forecasts = states.accepted + held.sum(axis=1)
        variances = (held * (1 - held)) @ ~self._is_due

        # The columns are those who may be asked in some state, and then the end of the list.
        people = self._list_within_reach(able, forecasts, t)
        able = able[:, people]
        chances = able * model.chances[t, people]
        worths = _sums_before(chances * model.values[people]) + self._look_up(
            t,
            np.append(people, people[-1] + 1),
            variances[:, None] + _sums_before(chances * (1 - chances)),
            forecasts[:, None] + _sums_before(chances),
        )
        sizes = _sums_before(able.astype(float))
        is_an_end = np.column_stack([able, np.ones(len(states), dtype=bool)])
        worths[~is_an_end | (sizes > np.maximum(states.room, 0)[:, None])] = -np.inf
        size = self._choose_size(worths[:, :-1], worths.max(axis=1), able, t)
        offers[:, people] |= able & (sizes[:, :-1] < size[:, None])
        return offers

    def _choose_size(self, worths: Floats, best: Floats, able: Flags, t: int) -> Floats:
        """[row] How many to ask, from the `worths` [row, person] of stopping before each, and the `best` of any size.

        The first round is the smallest that gives up next to nothing. Many sizes are about equally good, and a ripple
        in the table could make any the best. That one holds still, and sending it calls for no more.
        """
        behind = best[:, None] - np.maximum.accumulate(worths, axis=1)
        is_needed = behind > 0 if t else np.clip(1.5 * (behind / self._next_to_nothing - 0.5), 0, 1)
        sizes: Floats = np.floor((is_needed * able).sum(axis=1) + 0.5)
        return sizes

    def _list_within_reach(self, able: Flags, forecasts: Floats, t: int) -> Indices:
        """The positions of those who are `able` in some state, as far as a batch from any state could go."""
        model = self.model
        people = np.flatnonzero(able.any(axis=0))
        sums = np.append(0, np.cumsum(model.chances[t, people]))
        starts = able[:, people].argmax(axis=1)
        highest = model.top_count + np.sqrt(model.top_count) + 2
        end = int(np.searchsorted(sums, (sums[starts] + highest - forecasts).max()))
        worth_any_penalty = np.flatnonzero(model.values[people] >= model.slope(model.top_count)).max(initial=-1) + 1
        return people[: max(end, worth_any_penalty, starts.max() + 1)]

    @cached_property
    def _tables(self) -> list[Floats]:
        """For each round, the worth of going on once its offers are out."""
        model = self.model
        whole_counts = np.arange(len(model.costs))
        beyond = np.maximum(self._forecasts - whole_counts[-1], 0) * (model.costs[-1] - model.costs[-2])
        costs = np.interp(self._forecasts, whole_counts, model.costs) + beyond
        table: Floats = np.broadcast_to(-costs, (len(self._stops), len(self._deviations), len(costs)))
        tables: list[Floats] = []
        for t in reversed(range(model.rounds)):
            tables.insert(0, self._average_over_replies(table, t))
            if t:
                table = self._choose_batches(tables[0], t)
        return tables

    def _average_over_replies(self, table: Floats, t: int) -> Floats:
        """The table before the replies that follow round t, from the one after them."""
        model = self.model
        # The offers that have a due round are open for certain until then, so their variance needs no axis.
        due = (model.chances[0] * (1 - model.chances[0]))[self._is_due]
        due_before, due_after = (
            np.prod(1 - model.answer_rates[:end, self._is_due], axis=0) @ due for end in (t, t + 1)
        )
        before = self._deviations**2
        after = before * (1 - model.answer_rates[t, -1])
        spent = self._with_years(before + due_before) - self._with_years(after + due_after)
        if t == model.rounds - 1:
            spent = np.maximum(spent - _VARIANCE_OF_ROUNDING, 0)
        table = _between(table, np.sqrt(after) / self._deviations[1], axis=1)
        layers = [table[:, k] @ _normal_step(len(self._forecasts), v / self._step**2) for k, v in enumerate(spent)]
        return np.stack(layers, axis=1)

    def _choose_batches(self, after: Floats, t: int) -> Floats:
        """The table before the offers of round t. At each stop the list either ends or goes on to the next."""
        model = self.model
        chances = model.chances[t]
        sums = np.cumsum([chances * model.values, chances, chances * (1 - chances)], axis=1)
        rewards, means, variances = np.diff(np.pad(sums, ((0, 0), (1, 0)))[:, self._stops])
        table = after.copy()
        for stop in reversed(range(len(rewards))):
            deviations = np.sqrt(self._deviations**2 + variances[stop]) / self._deviations[1]
            going_on = _between(table[stop + 1], deviations, axis=0)
            going_on = _between(going_on, (self._forecasts + means[stop]) / self._step, axis=1)
            np.maximum(table[stop], going_on + rewards[stop], out=table[stop])
        return table

    def _look_up(self, t: int, places: Indices, variances: Floats, forecasts: Floats) -> Floats:
        """[row, column] The worth after round t's offers, at a column's place and a cell's variance and forecast."""
        table = self._tables[t]
        # Between two stops, the worth of the rest of the list goes by the chances that are passed, not by heads.
        passed = np.append(0, np.cumsum(self.model.chances[0]))
        stops = np.interp(passed[places], passed[self._stops], np.arange(len(self._stops)))
        by_place = _between(table, stops, axis=0).ravel()
        rows, row_share = _split(np.sqrt(variances) / self._deviations[1], table.shape[1])
        columns, share = _split(forecasts / self._step, table.shape[2])
        cells = (np.arange(len(places)) * table.shape[1] + rows) * table.shape[2] + columns
        low, high = (by_place[at] + share * (by_place[at + 1] - by_place[at]) for at in (cells, cells + table.shape[2]))
        worths: Floats = low + row_share * (high - low)
        return worths

    def _with_years(self, variances: Floats) -> Floats:
        """The variance of the acceptances of some offers, given what it would be with independent replies."""
        return variances + (self._sharing * variances) ** 2


def _sums_before(amounts: Floats) -> Floats:
    """[row, column] The sum of the `amounts` before each column, and in one more column that of them all."""
    return np.pad(np.cumsum(amounts, axis=1), ((0, 0), (1, 0)))


def _split(positions: Floats, size: int) -> tuple[Indices, Floats]:
    """For fractional `positions` along an axis of this `size`: the entry below each, and the way on to the next."""
    below = np.minimum(positions.astype(np.intp), size - 2)
    return below, positions - below


def _between(table: Floats, positions: Floats, axis: int) -> Floats:
    """The table at fractional `positions` along one axis, on straight lines that go on beyond its end."""
    below, share = _split(positions, table.shape[axis])
    low = table.take(below, axis)
    share = share.reshape(-1, *[1] * (table.ndim - axis - 1))
    return low + share * (table.take(below + 1, axis) - low)


def _normal_step(size: int, variance: float) -> Floats:
    """[after, before] The weights that average a table of this `size` over a step, which is measured in its entries.

    Beyond its ends the table goes on as a line.
    """
    reach = int(_REACH * np.sqrt(variance)) + 1
    moves = np.arange(-reach, reach + 1)
    # A narrow bell falls between the entries, so three weights stand in for it, with just its variance.
    if variance < 0.5:
        weights = np.where(moves == 0, 1 - variance, (np.abs(moves) == 1) * variance / 2)
    else:
        weights = np.exp(-(moves**2) / (2 * variance))
    weights = weights / weights.sum()
    # This is [after, before] for a table that is longer by the `reach` at each end.
    longer = sliding_window_view(np.pad(weights, size - 1), size)[:, ::-1]
    matrix: Floats = longer[reach:-reach].copy()
    distances = np.arange(1.0, reach + 1)
    on_the_line = np.array([1 + distances, -distances])
    matrix[[0, 1]] += on_the_line @ longer[reach - 1 :: -1]
    matrix[[-1, -2]] += on_the_line @ longer[-reach:]
    return matrix

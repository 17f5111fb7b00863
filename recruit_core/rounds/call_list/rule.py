"""Going down one list, as far in each round as the cut-offs say."""

from functools import cached_property
from itertools import islice

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.call_list.credibility import chances_along_list, moments_of, pmfs_to_come, presume_moments
from recruit_core.rounds.call_list.cutoffs import allow_early_end, final_table, step_back, sweep_batches
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import ListParameters
from recruit_core.rounds.states import ANSWERED, BLOCK, Rule, States

_TIE = 1e-12


class ListRule(Rule):
    """The best cut-offs for a model whose people stand in the list's order.

    With offers open, each size of batch is judged by the exact distribution of the acceptances that are on their way.
    The tables start at the *head*, a little above the end of the first round, and at a count that it all but surely
    reaches. A lower count is treated as that one. Under a swing, everyone's chance depends on the place and the count.

    Args:
        first: About how many offers the first round takes.
        carry_on: The chance with which a later round is trusted to take place. It stands for late replies.
    """

    def __init__(self, model: SeasonModel, first: int, carry_on: float, params: ListParameters) -> None:
        self.model = model
        self.carry_on = carry_on
        self._first = first
        self._head = max(first - params.first_leeway, model.pinned)
        self._top = model.top_count
        asked = model.chances[0, : self._head]
        deviation = np.sqrt(asked @ (1 - asked) + model.yearly.loadings[0, : self._head].sum() ** 2)
        self._lowest = int(np.clip(asked.sum() - params.covered_deviations * deviation, 0, min(self._top, model.cap)))
        self._slope = model.slope(self._top)
        self._tie = _TIE * model.scale
        self._values = model.values[self._head :]
        self._lean_chances = model.yearly.in_a_lean_year(params.lean_year)[:, self._head :]

        places = len(self._values) + 1
        widest = [min(self._widest_batch(t), model.cap) for t in range(model.rounds)]
        sweeps = [(size + 4) * ((places - size / 2) * (self._top - self._lowest + 1) + 4_000) for size in widest]
        self.setup_work = sum(sweeps[1:]) + sweeps[0] / 4 + first**2
        self.work_per_state = 2 * len(model)
        if model.answer_rate < 1:
            self.work_per_call = float(np.mean(sweeps)) / 2
            # The first round's offers stay open for a while, and each state convolves those that it holds.
            still_open = np.mean((first * (1 - model.answer_rate) ** np.arange(1, max(model.rounds, 2))) ** 2)
            self.work_per_state = 6 * len(model) + still_open * (1.5 if model.swings else 0.5)

    def __call__(self, states: States) -> Flags:
        t = states.round
        positions = np.arange(len(self.model))
        waiting = states.waiting
        next_up = np.column_stack([waiting, np.ones(len(states), dtype=bool)]).argmax(axis=1)
        places = np.maximum(next_up - self._head, 0)
        sizes = np.zeros_like(places)
        if t == 0:
            sizes = self._head + self._judge_sizes(states.make_offers(positions < self._head), places)
        elif self.model.chances[t].any():
            _, best_sizes = self._tables
            sizes = best_sizes[t - 1][places, np.clip(states.accepted, self._lowest, self._top) - self._lowest]
            unsure = np.flatnonzero(states.open.any(axis=1) | (sizes > states.room))
            if len(unsure):
                sizes[unsure] = self._judge_sizes(states[unsure], places[unsure])
        return waiting & (np.cumsum(waiting, axis=1) <= sizes[:, None])

    @cached_property
    def _tables(self) -> tuple[list[Floats], list[Indices]]:
        """The table after each round; and for each round but the first, [place, count] the best size of batch."""
        costs = self.model.costs[self._lowest : self._top + 1]
        room = self.model.cap - self._lowest
        tables = [final_table(costs, self._values.shape)]
        best_sizes: list[Indices] = []
        for t in range(self.model.rounds - 1, 0, -1):
            stops, after, chances, values = self._shorten_list(t, tables[0])
            sizes = np.zeros(after.shape, dtype=np.intp, order="F")
            table = step_back(after, chances, values, self._slope, room, self._widest_batch(t), sizes, self._tie)
            next_stops = np.searchsorted(stops, np.arange(len(self._values) + 1))
            tables.insert(0, allow_early_end(table[next_stops], costs, self.carry_on))
            best_sizes.insert(0, sizes[next_stops])
        return tables, best_sizes

    def _shorten_list(self, t: int, after: Floats) -> tuple[Indices, Floats, Floats, Floats]:
        """The places of those who are available in round t, and of the list's end; and the arrays for them alone.

        The arrays are the table `after` the round, the chances and the scores.
        """
        stops = np.flatnonzero(np.append(self.model.is_available(t)[self._head :], True))
        return stops, np.asfortranarray(after[stops]), self._chances[t][stops[:-1]], self._values[stops[:-1]]

    @cached_property
    def _chances(self) -> list[Floats]:
        """For each round, the chances [place] from the head on or, under a swing, [place, count]."""
        if not self.model.swings:
            return list(self.model.chances[:, self._head :])
        moments = moments_of(self.model)
        counts = np.arange(self._lowest, self._top + 1)
        by_round = []
        for t in range(self.model.rounds):
            presumed = self._presume(moments, t)
            before = presumed[:, : self._head].sum(axis=1)
            by_round.append(chances_along_list(moments[:, t, self._head :], presumed[:, self._head :], before, counts))
        return by_round

    def _presume(self, moments: Floats, t: int) -> Floats:
        return presume_moments(moments, t, np.arange(len(self.model)) < self._first)

    def _widest_batch(self, t: int) -> int:
        """The largest batch to consider in round t, from any place and count."""
        return int(self._most_offers(t, np.arange(len(self._values) + 1), self._top - self._lowest).max())

    def _most_offers(self, t: int, places: Indices, empty_seats: Floats | int) -> Indices:
        """The largest batch to consider from each place: not far past the seats, but for those worth any penalty."""
        means = np.append(0, np.cumsum(self._lean_chances[t]))
        wanted = means[places] + np.clip(empty_seats, 0, self._top - self._lowest) + 3 + 2 * np.sqrt(self._top)
        ends = np.minimum(np.searchsorted(means, wanted), len(means) - 1)
        ends = np.maximum(ends, np.flatnonzero(self._values >= self._slope).max(initial=-1) + 1)
        if t == 0:
            ends = np.minimum(ends, np.append(self.model.not_yet[self._head :], True).argmax())
        return np.maximum(ends - places, 0)

    def _judge_sizes(self, states: States, places: Indices) -> Indices:
        """[row] The best size of batch from each row's place, averaged over the acceptances that are on their way."""
        t = states.round
        empty_seats = self._top - states.accepted - states.held_chances().sum(axis=1)
        most = np.minimum(self._most_offers(t, places, empty_seats), states.room)
        stops, after, chances, values = self._shorten_list(t, self._tables[0][t])
        places = np.searchsorted(stops, places)
        most = np.minimum(most, len(values) - places)
        starts, group = np.unique(places, return_inverse=True)
        rest = slice(starts[0], starts[-1] + most.max())
        after = after[rest.start : rest.stop + 1]
        sweep = sweep_batches(after, chances[rest], values[rest], self._slope, int(most.max()))
        at_starts = (table[np.minimum(starts - starts[0], len(table) - 1)] for table in sweep)
        pmfs = self._final_pmfs(states)
        pmfs[:, self._lowest] += pmfs[:, : self._lowest].sum(axis=1)
        pmfs = pmfs[:, self._lowest :]
        blocks = []
        while some_sizes := list(islice(at_starts, BLOCK // (len(starts) * pmfs.shape[1]) + 1)):
            tables = np.array(some_sizes)
            blocks.append(np.empty((len(states), len(tables))))
            for place in range(len(starts)):
                blocks[-1][group == place] = pmfs[group == place] @ tables[:, place].T
        worths = np.hstack(blocks)
        sizes = np.arange(worths.shape[1])
        worths[sizes > most[:, None]] = -np.inf
        return np.where(worths >= worths.max(axis=1, keepdims=True) - self._tie, sizes, 0).max(axis=1)

    def _final_pmfs(self, states: States) -> Floats:
        """[row, count] The distribution of acceptances with no more offers, given what replies say of the year."""
        if not self.model.swings:
            return states.final_pmfs(self._top)
        moments = moments_of(self.model)
        heard = np.einsum("mi,si->ms", self._presume(moments, max(states.round - 1, 0)), states.marks == ANSWERED)
        return states.add_accepted(pmfs_to_come(states.held_entries(moments), heard, states.accepted), self._top)

"""Going down every area's list where people are on several, with each offer made for the area that needs it most."""

from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person_capped
from recruit_core.rounds.call_list import area_tables
from recruit_core.rounds.call_list.area_rule import final_pmfs_in, guess_years
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.placing.counts import area_pmfs, pad_options
from recruit_core.rounds.placing.tables import SharedLists
from recruit_core.rounds.states import BLOCK, Rule, States

_TIE = 1e-12
# In order, a low score may be worth asking for the sake of so many who wait behind it.
_LOOK_AHEAD = 4
# An area that someone named later must need them more, by up to this share of the top score. So where it hardly
# matters they get their first choice, and a small change in the season does not reshuffle everyone.
_HANDICAP = 0.03


class Manner(Enum):
    """For which of a person's areas an offer may be, once some area wants them."""

    FREE = auto()
    """Any."""
    IN_ORDER = auto()
    """One on whose list they are the first who is waiting."""
    FIRST_NAMED = auto()
    """Of those that want them, the one that they named first. People have their turns in the model's order."""


class PlacingRule(Rule):
    """For a model whose people stand in the order of the lists.

    An offer gains what its area's table says, less what it costs the total. The area whose next person gains most has
    its turn, and the offer is then placed where it takes least from the area.
    """

    def __init__(self, model: SeasonModel, terms: Terms, manner: Manner) -> None:
        self.model = model
        self.terms = terms
        self.manner = manner
        self.lists = SharedLists(model, terms)
        areas = len(self.lists.positions)
        counts = self.lists.top + 1
        total_offers = sum(most for _, most in area_tables.list_total_batches(model.each_once, terms))
        self.setup_work = self.lists.work + total_offers * (3_000 + model.top_count)
        # One offer is made at a time, in every state that still wants one.
        offers = model.usual_offers / model.rounds + 1
        still_open = model.usual_offers * (1 - model.answer_rate)
        self.work_per_call = 100_000 * offers + 200_000
        self.work_per_state = (
            2 * len(model)
            + self.lists.positions.size / 2
            + 6 * areas * (counts + 5)
            + still_open * (40 + still_open / 2)
        )
        self.work_per_state += offers * (250 + 2 * model.top_count + 2 * areas + 10 * counts)

    @property
    def most_rows(self) -> int:
        """Every offer goes through all its arrays, so they should fit in a processor's cache."""
        areas, places = self.lists.positions.shape
        return min(super().most_rows, 1_000, BLOCK // (areas * max(places, 3 * self.lists.top + 3)) + 1)

    @cached_property
    def total_steps(self) -> list[Floats]:
        """For the end of each round, [count] what one more acceptance costs the total beyond the price."""
        return area_tables.build_total_steps(self.model.each_once, self.terms)

    @cached_property
    def scores(self) -> Floats:
        """[position] Their score or, in order, the mean with some who wait behind them if that is higher."""
        scores = np.append(self.model.values, 0)
        if self.manner is Manner.FREE:
            return scores
        lists = self.lists.positions
        chances = np.append(self.model.chances[0], 0)[lists]
        sums = np.array([chances * scores[lists], chances])
        ahead = sums.copy()
        for distance in range(1, _LOOK_AHEAD + 1):
            ahead[..., :-distance] += sums[..., distance:]
            scores[lists] = np.maximum(scores[lists], np.where(chances > 0, ahead[0] / (ahead[1] + 1e-300), -np.inf))
        return scores

    def __call__(self, states: States) -> Flags:
        if not len(self.model):
            return np.zeros(states.marks.shape, dtype=bool)
        return _Offering(self, states).finish()


class _Offering:
    """One round's offers in some states, as they are made. Arrays over positions have one more, for a list's end.

    A *cell* is one area of one row, counted through all the rows. `take` reads an array by such numbers several times
    quicker than a pair of indices does.
    """

    def __init__(self, rule: PlacingRule, states: States) -> None:
        model = rule.model
        t = states.round
        is_last = t == model.rounds - 1
        self._rule = rule
        self._lists = rule.lists.positions
        self._areas = len(self._lists)
        self._options = pad_options(model)
        ranks = np.arange(self._options.shape[1])
        self._handicaps = _HANDICAP * np.abs(model.values).max() * ranks / (ranks + 1)
        self._groups = model.groups
        # For each position, all those of its person, and their areas.
        self._own_options = self._options[model.owners]
        self._own_areas = self._groups[self._own_options]
        self._allowed = np.append(model.may_ask(t), False)
        self._chances = np.append(model.chances[t], 0)
        self._loadings = np.append(model.yearly.loadings[t], 0)
        self._prices = np.append(model.purse.units, 0) if model.purse else np.zeros(len(model) + 1, dtype=np.intp)
        self._values = rule.scores - rule.terms.price + (0 if is_last else rule.terms.boldness)
        self._least_gain = (_TIE if is_last else -_TIE) * model.scale
        self._passing, self._accepting = rule.lists.steps[t + 1]
        self._accepting_sooner = rule.lists.steps[t][1]
        self._total_steps = rule.total_steps[t]

        pinned = model.must_ask(t)
        self._unplaced = np.unique(model.owners[pinned & model.may_choose])
        self._offers = np.tile(pinned & model.is_settled, (len(states), 1))
        states = states.make_offers(self._offers)
        self._room = states.room
        self._money = states.money_left if model.purse else np.zeros_like(self._room)
        self._waiting = np.ones((len(states), len(model) + 1), dtype=bool)
        self._waiting[:, :-1] = states.waiting
        self._waiting[:, : model.pinned] = False
        if rule.manner is not Manner.IN_ORDER:
            self._waiting[:, :-1] &= self._allowed[:-1]
            if model.purse:
                self._waiting[:, :-1] &= self._prices[:-1] <= self._money[:, None]
        self._years, self._weights = guess_years(states)
        top = len(self._total_steps) - 1
        self._total_pmfs = final_pmfs_in(states, self._years, top)
        self._mean_years = self._years @ self._weights
        self._pmfs = area_pmfs(states, rule.lists.top, self._mean_years).reshape(-1, rule.lists.top + 1)

        # These are [row, area]: the place and the position of the list's next person, and what `_judge` says of them.
        self._places = self._waiting.take(self._lists, axis=1).argmax(axis=2)
        self._next = np.zeros_like(self._places)
        self._gains, self._costs, self._needs, self._next_chances, self._units = np.zeros((5, *self._places.shape))
        self._judge(np.arange(self._places.size))

    def finish(self) -> Flags:
        """[row, position] The offers, once no more would gain."""
        rows = np.arange(len(self._offers))
        for person in self._unplaced:
            options = self._options[person]
            self._ask(rows, options[(self._needs[:, self._groups[options]] + self._handicaps).argmin(axis=1)])
        rows, positions = self._choose(rows)
        while len(rows):
            self._ask(rows, positions)
            rows, positions = self._choose(rows)
        return self._offers

    def _choose(self, rows: Indices) -> tuple[Indices, Indices]:
        """Those of the `rows` that make another offer, and its position in each."""
        manner = self._rule.manner
        heads = self._next.take(rows, axis=0)
        gains = self._find_net_gains(rows, heads)
        pays = gains > self._least_gain
        if self._rule.model.purse:
            pays &= self._prices[heads] <= self._money[rows, None]
        urgency = -heads if manner is Manner.FIRST_NAMED else gains / self._units.take(rows, axis=0)
        areas = np.where(pays, urgency, -np.inf).argmax(axis=1)
        going_on = np.flatnonzero(_pick(pays, areas) & (self._room[rows] > 0))
        if len(going_on) < len(rows):
            self._total_pmfs = self._total_pmfs.take(going_on, axis=0)
        rows = rows[going_on]
        areas = areas[going_on]
        if manner is Manner.IN_ORDER:
            areas = self._defer(rows, areas, pays.take(going_on, axis=0))
        turn = self._cells(rows, areas)
        wanted = self._next.take(turn)
        if manner is Manner.FIRST_NAMED:
            return rows, wanted

        options = self._own_options.take(wanted, axis=0)
        cells = self._cells(rows[:, None], self._own_areas.take(wanted, axis=0))
        savings = self._chances[wanted][:, None] * (self._costs.take(turn)[:, None] - self._costs.take(cells))
        is_open = gains.take(self._cells(going_on, areas))[:, None] + savings > self._least_gain
        if manner is Manner.IN_ORDER:
            is_open &= self._next.take(cells) == options
        needs = np.where(is_open, self._needs.take(cells) + self._handicaps, np.inf)
        return rows, _pick(options, needs.argmin(axis=1))

    def _find_net_gains(self, rows: Indices, heads: Indices) -> Floats:
        """[row, area] What an offer to each of the lists' `heads` gains its area, less what it costs the total."""
        # The total's cost for each unit of chance. An acceptance is likelier in a good year, when it costs more.
        yearly_costs = np.einsum("syk,k->sy", self._total_pmfs, self._total_steps)
        total_costs = yearly_costs @ self._weights
        gains = self._gains.take(rows, axis=0)
        gains -= self._next_chances.take(rows, axis=0) * total_costs[:, None]
        if len(self._weights) > 1:
            leaning = (yearly_costs - total_costs[:, None]) * self._years.take(rows, axis=0) @ self._weights
            gains -= self._loadings.take(heads) * leaning[:, None]
        return gains

    def _defer(self, rows: Indices, areas: Indices, pays: Flags) -> Indices:
        """[row] The area to go first: one that needs the next person of `areas` more, but must ask another before.

        Args:
            pays: [row, area] Whether an offer to the area's next person gains.
        """
        others = self._own_areas.take(self._next.take(self._cells(rows, areas)), axis=0)
        needs = self._needs.take(self._cells(rows[:, None], others)) + self._handicaps
        is_paying = pays.take(self._cells(np.arange(len(rows))[:, None], others))
        return _pick(others, np.where(is_paying, needs, np.inf).argmin(axis=1))

    def _ask(self, rows: Indices, positions: Indices) -> None:
        """Make one offer in each of the `rows`, and move on in every list where that person was next."""
        self._offers[rows, positions] = True
        self._room[rows] -= 1
        self._money[rows] -= self._prices[positions]
        options = self._own_options.take(positions, axis=0)
        self._waiting.put(rows[:, None] * self._waiting.shape[1] + options, False)
        shifts = self._loadings[positions][:, None] * self._years.take(rows, axis=0)
        yearly = (self._chances[positions][:, None] + shifts).clip(0, 1)
        add_person_capped(self._total_pmfs, yearly)
        asking = self._cells(rows, self._groups[positions])
        self._pmfs[asking] = add_person_capped(self._pmfs.take(asking, axis=0), yearly @ self._weights)

        cells = self._cells(rows[:, None], self._own_areas.take(positions, axis=0))
        is_changed = (self._next.take(cells) == options) | (options == positions[:, None])
        is_changed[:, 1:] &= options[:, 1:] != options[:, :-1]
        changed = cells[is_changed]
        self._move_on(changed)
        self._judge(changed)

    def _move_on(self, cells: Indices) -> None:
        """Go down the list of each of these cells, as far as the first who is waiting."""
        rows = cells // self._areas
        list_starts = (cells - rows * self._areas) * self._lists.shape[1]
        row_starts = rows * self._waiting.shape[1]
        while len(cells):
            places = self._places.take(cells)
            gone = np.flatnonzero(~self._waiting.take(row_starts + self._lists.take(list_starts + places)))
            cells = cells[gone]
            list_starts = list_starts[gone]
            row_starts = row_starts[gone]
            self._places.put(cells, places[gone] + 1)

    def _judge(self, cells: Indices) -> None:
        """Note, for each of these cells, what an offer to the list's next person would do.

        Its *gain* is the area's. An acceptance *costs* the area something once the round is over, and its *need* is
        what it costs if the area could still make other offers in this round. *Units* are what the offer uses up.
        """
        rows = cells // self._areas
        areas = cells - rows * self._areas
        places = self._places.take(cells)
        heads = self._lists.take(areas * self._lists.shape[1] + places)
        pmfs = self._pmfs.take(cells, axis=0)
        passing, costs, sooner = (
            np.einsum("ck,ck->c", pmfs, _look_up(table, areas, places))
            for table in (self._passing, self._accepting, self._accepting_sooner)
        )
        chances = self._chances[heads]
        if len(self._weights) > 1:
            chances = (chances + self._loadings[heads] * self._mean_years[rows]).clip(0, 1)
        scarcity = self._rule.terms.scarcity
        gains = np.where(self._allowed[heads], passing + chances * (self._values[heads] - costs), -np.inf)
        self._next.put(cells, heads)
        self._next_chances.put(cells, chances)
        self._gains.put(cells, gains)
        self._costs.put(cells, costs)
        self._needs.put(cells, sooner)
        self._units.put(cells, chances * (1 - scarcity) + scarcity + 1e-100)

    def _cells(self, rows: Indices, areas: Indices) -> Indices:
        return rows * self._areas + areas


def _pick(table: NDArray[Any], columns: Indices) -> NDArray[Any]:
    """[row] Each row's entry in its one of the `columns`."""
    return table.take(np.arange(0, table.size, table.shape[1]) + columns)


def _look_up(table: Floats, areas: Indices, places: Indices) -> Floats:
    """[cell, count] The rows of a `table` [area, place, count]. One that is the same at every place has just one."""
    if table.shape[1] == 1:
        return table[:, 0].take(areas, axis=0)
    return table.reshape(-1, table.shape[2]).take(areas * table.shape[1] + places, axis=0)

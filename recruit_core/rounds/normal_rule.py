"""The rule for a season too large for tables: take every count to be normal (docs/rounds.md, "The normal rule").

Its work grows only with the number of people, and the approximation is best just where tables are too large. It only
chooses offers. What they earn is found by playing it, as for any rule.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, UNASKED, Rule, States

# The logistic function of this multiple of z is within 0.01 of the normal distribution function.
_LOGISTIC_SCALE = 1.702


@dataclass(frozen=True)
class Ranking:
    """An order of people: by score plus `tilt` times chance or, given a `level`, by chance times the score above it."""

    tilt: float = 0.0
    level: float | None = None

    def keys(self, values: Floats, chances: Floats) -> Floats:
        """Whoever has the higher key comes first."""
        return values + self.tilt * chances if self.level is None else chances * (values - self.level)


def list_rankings(model: SeasonModel, tilts: tuple[float, ...]) -> list[Ranking]:
    """A ranking for each multiple of the price of variance. Under a cap, where an offer has a price, some by level."""
    rankings = [Ranking(tilt * model.variance_price) for tilt in tilts]
    if model.is_capped:
        places = np.minimum(model.cap * np.array([1, 2, 3, 5, 8]), len(model) - 1)
        levels = [*np.sort(model.values)[::-1][places], model.slope(0)]
        rankings += [Ranking(level=level) for level in levels]
    return rankings


def usual_ranking(model: SeasonModel) -> Ranking:
    """The ranking to take without trials: by score, unless the cap is too low to fill the seats in one round."""
    if model.is_capped and model.usual_offers == model.cap:
        return list_rankings(model, ())[2]
    return Ranking()


class NormalRule(Rule):
    """Go down a ranking as far as gains most, if each acceptance costs what it is expected to under normal counts.

    With areas, each state ranks people afresh, by their score less what their acceptance would cost their area.

    Args:
        ranking: With None, nobody is asked before those who stand ahead of them in the model and in their area.
        caution: Before the last round, every count is taken to be so many standard deviations higher than expected.
        learns: Whether the replies so far change its belief about the year.
    """

    def __init__(self, model: SeasonModel, ranking: Ranking | None, caution: float, learns: bool = True) -> None:
        self.model = model
        self.ranking = ranking
        self.caution = caution
        self.learns = learns
        self.work_per_call = 100_000 + 3 * model.yearly.unfaded.size
        self.work_per_state = len(model) * ((45 if model.has_area_costs else 18) + len(model.yearly) / 15)
        self._order = np.arange(len(model))
        if ranking:
            self._order = np.argsort(-ranking.keys(model.values, model.chances[0]), kind="stable")

    @property
    def most_rows(self) -> int:
        """It holds a dozen arrays of floats at once."""
        return super().most_rows // 8 + 1

    def __call__(self, states: States) -> Flags:
        model = self.model
        t = states.round
        offers = np.tile(model.must_ask(t), (len(states), 1))
        states = states.make_offers(offers)
        able = (states.marks == UNASKED) & model.may_ask(t)
        # Only those who are able, or hold an offer, in some state bear on the choice.
        people = self._order[(able | states.open).any(axis=0)[self._order]]
        if not able.any():
            return offers
        if model.areas and model.has_area_costs:
            people = people[np.argsort(model.areas.groups[people], kind="stable")]
        able = able[:, people]
        marks = states.marks[:, people]
        chances, loadings = self._believe_chances(states, people)
        held = _moments(chances, loadings, model.yearly.kept[np.maximum(marks, 0), people] * (marks >= 0))
        new = _moments(chances, loadings, model.yearly.kept[t, people] * able)
        caution = self.caution if t < model.rounds - 1 else 0.0
        values = model.values[people]
        order = np.broadcast_to(np.arange(len(people)), able.shape)
        if model.has_area_costs:
            values = values - self._expect_area_costs(states, people, held, new, caution)
            keys = np.where(able, self._rank_by_area(values, people, able), -np.inf)
            order = np.argsort(-keys, axis=1, kind="stable")
            values = np.take_along_axis(values, order, axis=1)
            able = np.take_along_axis(able, order, axis=1)
            new = np.take_along_axis(new, order[None], axis=2)
        before = held.sum(axis=2, keepdims=True) + np.cumsum(new, axis=2) - new
        before[0] += states.accepted[:, None]
        # An acceptance is likelier in a good year, when more of the others accept too.
        before[0] += before[1] * new[1] / (new[0] + 1e-300)
        gains = new[0] * (values - expect_slopes(model.costs[None], 0, before, caution))
        gains[np.cumsum(able, axis=1) > states.room[:, None]] = -np.inf
        sizes = np.column_stack([np.zeros(len(states)), np.cumsum(gains, axis=1)]).argmax(axis=1)
        rows, places = np.nonzero(able & (np.arange(len(people)) < sizes[:, None]))
        offers[rows, people[order[rows, places]]] = True
        return offers

    def _rank_by_area(self, values: Floats, people: Indices, able: Flags) -> Floats:
        """[row, person] The keys of these `people`, area by area, whose `values` are net of their areas' costs."""
        assert self.model.areas
        if self.ranking:
            return self.ranking.keys(values, self.model.chances[0, people])
        ends = np.flatnonzero(np.diff(self.model.areas.groups[people])) + 1
        by_area = np.split(np.where(able, values, np.inf), ends, axis=1)
        return np.hstack([np.minimum.accumulate(keys, axis=1) for keys in by_area])

    def _expect_area_costs(self, states: States, people: Indices, held: Floats, new: Floats, caution: float) -> Floats:
        """[row, person] What their acceptance costs their area, if all before them in it are asked too.

        Args:
            people: Positions in the model, area by area.
            held, new: [moment, row, person] The moments of the open offers, and of those that could be made.
        """
        assert self.model.areas
        groups = self.model.areas.groups[people]
        _, starts, place = np.unique(groups, return_index=True, return_inverse=True)
        before = np.cumsum(new, axis=2) - new
        before += (np.add.reduceat(held, starts, axis=2) - before[..., starts])[..., place]
        before[0] += states.in_areas[:, groups]
        return expect_slopes(self.model.areas.costs, groups, before, caution)

    def _believe_chances(self, states: States, people: Indices) -> tuple[Floats, Floats]:
        """[row, person] Their unfaded chance given the replies so far, and its covariance with the year."""
        yearly = self.model.yearly
        belief = yearly.years.weights[None]
        if self.learns and states.round and self.model.swings:
            # A state forgets when an offer was made: those after the first round are taken at their average fade.
            later = yearly.kept[1 : max(states.round, 2)].mean(axis=0)
            chances = np.where(self._first_round, 1, later) * yearly.unfaded
            answered = (states.marks == ANSWERED).astype(float)
            variances = answered @ (chances * (1 - chances)).T + 0.25
            misses = (states.accepted[:, None] - answered @ chances.T) ** 2 / variances + np.log(variances)
            belief = belief * np.exp((misses.min(axis=1, keepdims=True) - misses) / 2)
            belief /= belief.sum(axis=1, keepdims=True)
        shifts = yearly.years.shifts - (belief @ yearly.years.shifts)[:, None]
        shifts /= np.sqrt((belief * shifts**2).sum(axis=1, keepdims=True)) + 1e-9
        unfaded = yearly.unfaded[:, people]
        return belief @ unfaded, (belief * shifts) @ unfaded

    @cached_property
    def _first_round(self) -> Flags:
        return self(States.at_start(self.model))[0]


def _moments(chances: Floats, loadings: Floats, kept: Floats) -> Floats:
    """[moment, row, person] An offer's chance, its covariance with the year, and the variance that the year leaves."""
    faded = chances * kept
    shared = loadings * kept
    return np.array([faded, shared, faded * (1 - faded) - shared**2])


def expect_slopes(costs: Floats, tables: Indices | int, before: Floats, caution: float) -> Floats:
    """[row, person] The expected cost of one more acceptance, after a normal count.

    A cost's slope is taken to jump at the seats, and to rise at a steady rate on each side of them.

    Args:
        costs: [table, count] Convex costs.
        tables: [person] Which of them applies.
        before: [moment, row, person] The sums of the moments of all that is counted before them.
    """
    steps = np.diff(costs)
    seats = np.where((steps > 0).any(axis=1), (steps > 0).argmax(axis=1), steps.argmax(axis=1))
    around = np.clip(seats[:, None] + np.arange(-2, 2), 0, steps.shape[1] - 1)
    far_below, below, above, far_above = np.take_along_axis(steps, around, axis=1)[tables].T
    deviation = np.sqrt(np.maximum(before[1] ** 2 + before[2], 0.01))
    excess = before[0] + caution * deviation - (seats[tables] - 0.5)
    z = _LOGISTIC_SCALE * excess / deviation
    chance_full = 1 / (1 + np.exp(-np.maximum(z, -700)))
    slopes: Floats = below + (above - below) * chance_full
    if np.any(far_above != above) or np.any(far_below != below):
        over = deviation / _LOGISTIC_SCALE * np.logaddexp(0, z)
        slopes += (far_above - above) * (over - chance_full / 2)
        slopes += (below - far_below) * (excess - over + (1 - chance_full) / 2)
    return slopes

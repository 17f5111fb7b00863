"""Going down every area's list, with each offer made where it gains the most."""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person_capped, row_pmfs
from recruit_core.rounds.call_list.by_area.tables import Terms, area_tables, padded_lists, total_steps
from recruit_core.rounds.call_list.credibility import moments_of
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.states import ANSWERED, UNASKED, States

_TIE = 1e-12
# Before the last round most offers could as well wait, so their gains are all near 0. Then scores set the order.
_WEIGHT_OF_SCORE = 0.3
_ROWS = 1_000


class AreaListsRule:
    """For a pool in which each area's people stand in the order of its list.

    An offer gains what its area's table says, less what it costs the total. Both are averaged over the acceptances
    that are on their way. In the last round that is the true gain, but for the few years that stand for a swing.
    """

    def __init__(self, pool: Pool, terms: Terms) -> None:
        self.pool, self.terms, self._lists = pool, terms, padded_lists(pool)
        self._areas, self._total = area_tables(pool, self._lists, terms), total_steps(pool, terms)

    def __call__(self, states: States) -> Flags:
        return np.concatenate([self._offers(states[row : row + _ROWS]) for row in range(0, len(states), _ROWS)])

    def _offers(self, states: States) -> Flags:
        pool, t, lists, terms = self.pool, states.round, self._lists, self.terms
        assert pool.areas and states.in_areas is not None
        offers = np.tile((np.arange(len(pool) + 1) < pool.pinned) & (t == 0), (len(states), 1))
        states, last = states.offering(offers[:, :-1]), t == pool.rounds - 1
        table, total, (years, weights) = self._areas[t], self._total[t], _years(states)
        passing, accepting = np.diff(table[..., :-1], axis=1), np.diff(table[:, 1:])
        allowed = np.append((pool.chances[t] > 0) & ~(pool.not_yet & (t == 0)), False)
        chances, loadings = (np.append(row[t], 0) for row in (pool.chances, pool.yearly.loadings))
        values = np.append(pool.values, 0) - terms.price + terms.boldness * (not last)
        pmfs, own = _counts_to_come(states, years, weights, len(total) - 1, passing.shape[2] - 1)
        places, room = pool.areas.counts(states.marks != UNASKED), states.room
        rows, areas = np.arange(len(states)), np.arange(len(lists))

        def in_their_area(at: Indices, area: Indices) -> tuple[Floats, Floats]:
            """For the next person: their chance in each year, and what their offer gains the area."""
            place = places[at, area]
            person = lists[area, place]
            yearly = np.clip(chances[person, None] + loadings[person, None] * years[at], 0, 1)
            each = (np.einsum("...k,...k->...", own[at, area], one[area, place]) for one in (passing, accepting))
            gain = next(each) + yearly @ weights * (values[person] + next(each))
            return yearly, np.where(allowed[person], gain, -np.inf)

        nexts, gains = in_their_area(rows[:, None], areas[None])
        while len(rows):
            net = gains[rows] - np.einsum("saz,sz->sa", nexts[rows], (pmfs * total).sum(axis=2) * weights)
            person = lists[areas, places[rows]]
            favour = _WEIGHT_OF_SCORE * (not last) * chances[person] * values[person]
            rates = (net + favour) / (chances[person] * (1 - terms.scarcity) + terms.scarcity + 1e-100)
            pays = net > (1 if last else -1) * _TIE * pool.scale
            going = pays.any(axis=1) & (room[rows] > 0)
            area = np.where(pays, rates, -np.inf).argmax(axis=1)[going]
            rows, pmfs = rows[going], pmfs[going]
            offers[rows, lists[area, places[rows, area]]] = True
            add_person_capped(pmfs, nexts[rows, area])
            own[rows, area] = add_person_capped(own[rows, area], nexts[rows, area] @ weights)
            places[rows, area] += 1
            room[rows] -= 1
            nexts[rows, area], gains[rows, area] = in_their_area(rows, area)
        return offers[:, :-1]


def _years(states: States) -> tuple[Floats, Floats]:
    """A few years for each state, in standard units, and their weights: the best linear guess and its spread."""
    pool, t = states.pool, states.round
    if not pool.swings:
        return np.zeros((len(states), 1)), np.ones(1)
    # A state forgets when an offer was made. Most are made in the first round.
    moments = np.average(moments_of(pool)[:, [0, max(t - 1, 0)]], axis=1, weights=[3, 1])
    mean, loading, variance = np.einsum("mi,si->ms", moments, states.marks == ANSWERED)
    spread = loading**2 + variance + 1e-300
    guess, doubt = loading * (states.accepted - mean) / spread, np.sqrt(1 - loading**2 / spread)
    points, weights = ([-1.0, 1.0], [1 / 2] * 2) if t else ([-(3**0.5), 0.0, 3**0.5], [1 / 6, 2 / 3, 1 / 6])
    return guess[:, None] + np.outer(doubt, points), np.array(weights)


def _counts_to_come(states: States, years: Floats, weights: Floats, top: int, area_top: int) -> tuple[Floats, Floats]:
    """With no more offers: the distributions [state, year, count] of the total, and [state, area, count]."""
    assert states.pool.areas

    def pmfs(own: States, year: Floats, most: int) -> Floats:
        chances, loadings = own.held_entries(np.array([own.pool.chances, own.pool.yearly.loadings]))
        return own.counted(row_pmfs(np.clip(chances + loadings * year[:, None], 0, 1)), most)

    areas = [pmfs(states.within(area), years @ weights, area_top) for area in range(len(states.pool.areas))]
    return np.stack([pmfs(states, year, top) for year in years.T], axis=1), np.stack(areas, axis=1)

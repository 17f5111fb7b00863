"""Going down every area's list, with each offer made where it gains the most."""

from functools import cached_property

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person_capped, row_pmfs
from recruit_core.rounds.call_list import area_tables
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.call_list.credibility import moments_of
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, UNASKED, Rule, States

_TIE = 1e-12
# Before the last round most offers could as well wait, so their gains are all near 0. Then scores set the order.
_WEIGHT_OF_SCORE = 0.3


class AreaListsRule(Rule):
    """For a model in which each area's people stand in the order of its list.

    An offer gains what its area's table says, less what it costs the total. Both are averaged over the acceptances
    that are on their way. In the last round that is the true gain, but for the few years that stand for a swing.
    """

    def __init__(self, model: SeasonModel, terms: Terms) -> None:
        self.model = model
        self.terms = terms
        self._lists = area_tables.pad_lists(model)
        areas, places = self._lists.shape
        counts = area_tables.top_area_count(model, places, terms) + 2
        total_offers = sum(most for _, most in area_tables.list_total_batches(model, terms))
        self.setup_work = (model.rounds - 1) * places * (areas * places * counts + 5_000)
        self.setup_work += total_offers * (3_000 + model.top_count)
        # One offer is made at a time, in every state that still wants one.
        offers = model.usual_offers / np.sqrt(model.rounds) + 1
        still_open = model.usual_offers * (1 - model.answer_rate)
        self.work_per_call = 30_000 * offers + 40_000 * areas
        self.work_per_state = 8 * len(model) + areas * counts + still_open**2
        self.work_per_state += offers * (100 + 2 * model.top_count + 3 * areas + 5 * counts)

    @property
    def most_rows(self) -> int:
        """Every offer goes through all its arrays, so they should fit in a processor's cache."""
        return min(super().most_rows, 1_000)

    @cached_property
    def _tables(self) -> tuple[list[Floats], list[Floats]]:
        by_area = area_tables.build_area_tables(self.model, self._lists, self.terms)
        return by_area, area_tables.build_total_steps(self.model, self.terms)

    def __call__(self, states: States) -> Flags:
        model = self.model
        assert model.areas
        terms = self.terms
        lists = self._lists
        t = states.round
        is_last = t == model.rounds - 1
        # Arrays over people have one more entry, for the end of a list.
        allowed = np.append(model.may_ask(t), False)
        chances = np.append(model.chances[t], 0)
        loadings = np.append(model.yearly.loadings[t], 0)
        values = np.append(model.values, 0) - terms.price + (0 if is_last else terms.boldness)
        favour = (0 if is_last else _WEIGHT_OF_SCORE) * chances * values
        room_taken = chances * (1 - terms.scarcity) + terms.scarcity + 1e-100
        least_gain = (_TIE if is_last else -_TIE) * model.scale

        table, total_steps = (tables[t] for tables in self._tables)
        gain_from_passing = np.diff(table[..., :-1], axis=1)
        gain_from_accepting = np.diff(table[:, 1:])
        offers = np.tile(model.must_ask(t), (len(states), 1))
        states = states.make_offers(offers)
        years, weights = guess_years(states)
        total_pmfs = final_pmfs_in(states, years, len(total_steps) - 1)
        mean_years = (years @ weights)[:, None]
        area_pmfs = np.hstack([final_pmfs_in(part, mean_years, table.shape[2] - 2) for part in states.split_by_area()])
        # A list goes past those who are no longer available, so its turns are counted among the others.
        stops = np.argsort(~np.append(model.is_available(t), True)[lists], axis=1, kind="stable")
        turns = model.areas.count((states.marks != UNASKED) & model.is_available(t))
        places = stops[np.arange(len(lists)), turns]
        room = states.room
        prices = np.append(model.purse.units, 0) if model.purse else np.zeros(len(allowed), dtype=np.intp)
        money = states.money_left if model.purse else np.zeros_like(room)

        def judge_next(rows: Indices, area: Indices) -> tuple[Floats, Floats]:
            """For the next person in the area: [..., year] their chance, and what their offer gains the area."""
            place = places[rows, area]
            person = lists[area, place]
            yearly = np.clip(chances[person, None] + loadings[person, None] * years[rows], 0, 1)
            passing = np.einsum("...k,...k->...", area_pmfs[rows, area], gain_from_passing[area, place])
            accepting = np.einsum("...k,...k->...", area_pmfs[rows, area], gain_from_accepting[area, place])
            return yearly, np.where(allowed[person], passing + yearly @ weights * (values[person] + accepting), -np.inf)

        rows = np.arange(len(states))
        areas = np.arange(len(lists))
        next_chances, gains = judge_next(rows[:, None], areas[None])
        while len(rows):
            yearly_costs = (total_pmfs * total_steps).sum(axis=2) * weights
            net_gains = gains[rows] - np.einsum("saz,sz->sa", next_chances[rows], yearly_costs)
            person = lists[areas, places[rows]]
            pays = (net_gains > least_gain) & (prices[person] <= money[rows, None])
            going_on = pays.any(axis=1) & (room[rows] > 0)
            area = np.where(pays, (net_gains + favour[person]) / room_taken[person], -np.inf).argmax(axis=1)[going_on]
            rows = rows[going_on]
            asked = lists[area, places[rows, area]]
            offers[rows, asked] = True
            money[rows] -= prices[asked]
            total_pmfs = add_person_capped(total_pmfs[going_on], next_chances[rows, area])
            area_pmfs[rows, area] = add_person_capped(area_pmfs[rows, area], next_chances[rows, area] @ weights)
            turns[rows, area] += 1
            places[rows, area] = stops[area, turns[rows, area]]
            room[rows] -= 1
            next_chances[rows, area], gains[rows, area] = judge_next(rows, area)
        return offers


def guess_years(states: States) -> tuple[Floats, Floats]:
    """[row, year] A few years in standard units, around the best linear guess from the replies; and their weights."""
    if not states.model.swings:
        return np.zeros((len(states), 1)), np.ones(1)
    # A state forgets when an offer was made. Most are made in the first round.
    moments = np.average(moments_of(states.model)[:, [0, max(states.round - 1, 0)]], axis=1, weights=[3, 1])
    mean, loading, variance = np.einsum("mi,si->ms", moments, states.marks == ANSWERED)
    spread = loading**2 + variance + 1e-300
    guess = loading * (states.accepted - mean) / spread
    doubt = np.sqrt(1 - loading**2 / spread)
    # Gauss–Hermite points: three for the first round's one state, and two for the many later ones.
    points, weights = np.polynomial.hermite_e.hermegauss(2 if states.round else 3)
    return guess[:, None] + np.outer(doubt, points), weights / weights.sum()


def final_pmfs_in(states: States, years: Floats, top: int) -> Floats:
    """[row, year, count] The distribution of acceptances up to `top` with no more offers, in each row's `years`."""
    chances, loadings = states.held_entries(np.array([states.model.chances, states.model.yearly.loadings]))
    pmfs = [row_pmfs(np.clip(chances + loadings * year[:, None], 0, 1)) for year in years.T]
    return np.stack([states.add_accepted(pmf, top) for pmf in pmfs], axis=1)

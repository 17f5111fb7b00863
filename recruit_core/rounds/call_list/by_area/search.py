"""The order of each area's list, and the terms, chosen by playing trial seasons."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.methods import Progress, no_progress, stage
from recruit_core.offers.best.areas.heuristics import shared_prices
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate
from recruit_core.offers.table import solve
from recruit_core.rounds.call_list.by_area.rule import AreaListsRule
from recruit_core.rounds.call_list.by_area.tables import Terms
from recruit_core.rounds.call_list.search import search_list
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.playing import Play, play
from recruit_core.rounds.pool import Pool


def area_lists(problem: Problem, pool: Pool, effort: float, params: Parameters, progress: Progress) -> AreaListsRule:
    """The best rule found for the pool. The problem's best single batch suggests the first terms."""
    own, trials, batch = params.areas, _Trials(params), solve(problem, effort=0)
    terms = _first_terms(problem, batch, pool)
    # The pool stands by score. Those who must wait go behind the rest.
    pool = _in_reach(pool.take(np.argsort(pool.not_yet, kind="stable")), batch, params)
    allowed = int(own.trials * min(effort, own.most_effort))
    terms = trials.tuned(pool, terms, allowed // 2, own.first_stride, stage(progress, 0, 0.3))
    orders = _searched(
        pool.without_swing(), trials.played(pool, terms), terms, effort, params, stage(progress, 0.3, 0.7)
    )
    pool = max((pool.take(order) for order in orders), key=lambda listed: trials.played(listed, terms).utility)
    return AreaListsRule(pool, trials.tuned(pool, terms, allowed // 2, own.second_stride, stage(progress, 0.7)))


def plain_terms(problem: Problem, pool: Pool) -> Terms:
    """Terms that no trial has tuned."""
    return _first_terms(problem, solve(problem, effort=0), pool)


def _first_terms(problem: Problem, batch: Slate, pool: Pool) -> Terms:
    """What the total charges a single batch's last acceptance, and its last offer."""
    p, picked = problem.probabilities, np.array(batch.selected, dtype=np.intp)
    price = float(np.array(batch.size_pmf) @ np.diff(problem.costs(len(picked) + 1)))
    fee = 0.0
    if len(picked) == problem.max_offers and len(split := ByArea.of(problem)):
        charged = shared_prices(split, np.flatnonzero(np.isin(split.plain.free, picked)))[0]
        fee = max(float((charged - price * split.plain.probabilities).min()), 0.0) / pool.rounds
    free = picked[~np.isin(picked, problem.must)]
    likely = p[free] if len(free) else pool.chances[0]
    # A pinned class can be far over the seats, and then its price is one that nobody pays.
    price = min(price, float(pool.values.max(initial=0.0)))
    return Terms(price, fee, float(likely @ likely / (likely.sum() or 1.0)), pool.answer_rate**0.5)


def _in_reach(pool: Pool, batch: Slate, params: Parameters) -> Pool:
    """Without those far below what an unlucky season reaches in their area, unless a single batch wants them."""
    assert pool.areas
    chances = pool.yearly.in_a_lean_year(params.lists.lean_year)[-1]
    kept = np.isin(pool.people, batch.selected) | (np.arange(len(pool)) < pool.pinned)
    for own in pool.areas.members():
        wanted = max(pool.chances[0, own] @ kept[own], max(pool.seats, 0) * len(own) / max(len(pool), 1))
        before = np.cumsum(chances[own]) - chances[own]
        kept[own] |= (before < 1.6 * wanted + 4 * np.sqrt(wanted) + 3) | (np.arange(len(own)) < 12)
    return pool.take(np.flatnonzero(kept))


def _searched(
    pool: Pool, played: Play, terms: Terms, effort: float, params: Parameters, progress: Progress
) -> list[Indices]:
    """Orders to try: the present one, and that of each area's own search, at the total's price and its bend."""
    assert pool.areas
    lists, calls = [], played.calls
    for area, members in enumerate(pool.areas.members()):
        if len(members):
            count = float((calls * pool.chances)[:, members].sum())
            values = pool.values[members] - terms.fee / pool.chances[0, members]
            own = replace(pool.of_area(area), values=values, seats=round(count))
            own = replace(own, costs=own.costs + _seen_from_an_area(played, count, terms.price, len(own.costs)))
            share = effort * params.areas.list_effort * len(members) / len(pool)
            lists.append(members[search_list(own, [], terms.carry_on, share, params.lists, no_progress)[0]])
        progress((area + 1) / len(pool.areas))
    order = np.concatenate([np.zeros(0, dtype=np.intp), *lists])
    # Areas take turns by how far down its list each person is, so that the pool's order is a waitlist too.
    depths = np.concatenate([np.zeros(0), *(np.arange(len(own)) / len(own) for own in lists)])
    return [np.arange(len(pool)), order[np.lexsort((depths, order >= pool.pinned))]]


def _seen_from_an_area(played: Play, count: float, price: float, size: int) -> Floats:
    """The total's expected cost at each count of an area that expects `count`, tilted to rise there by `price`."""
    pool, pmf = played.pool, played.pmf
    totals = np.add.outer(np.arange(size + 1) - count, np.arange(len(pmf)))
    steps = np.interp(totals, np.arange(len(pool.costs) - 1), np.diff(pool.costs)) @ pmf
    return np.append(0.0, np.cumsum(steps + price - np.interp(count, np.arange(size + 1), steps)))[:size]


class _Trials:
    """Every trial plays the same seasons. Their seed is their own, so that the luckiest does not flatter the result."""

    def __init__(self, params: Parameters) -> None:
        seasons = params.areas.seasons
        self._params = replace(params.play, most_states=seasons, samples=min(seasons, params.play.samples), seed=1)

    def played(self, pool: Pool, terms: Terms) -> Play:
        return play(pool, AreaListsRule(pool, terms), self._params)

    def tuned(self, pool: Pool, terms: Terms, trials: int, stride: float, progress: Progress) -> Terms:
        """Compass search: move one term at a time, further while that helps, and with a shorter stride once not."""
        if not trials:
            return terms
        score = float(np.abs(pool.values).max(initial=0.0)) or 1.0
        strides = {"price": stride * score, "boldness": stride * score / 3}
        strides |= {"fee": stride * score * terms.usual_chance / 2} if pool.cap < len(pool) else {}
        strides |= {"carry_on": 2 * stride} if pool.answer_rate < 1 else {}
        best, done = self.played(pool, terms).utility, 0
        while done < trials:
            for name, step in strides.items():
                strides[name] = step / 2
                for move in (step, -step):
                    low, high = {"fee": (0, np.inf), "carry_on": (0, 1)}.get(name, (-np.inf, np.inf))
                    other = replace(terms, **{name: float(np.clip(getattr(terms, name) + move, low, high))})
                    progress(min((done := done + 1) / trials, 1))
                    if other != terms and (found := self.played(pool, other).utility) > best + 1e-9 * pool.scale:
                        terms, best, strides[name] = other, found, move
                        break
        return terms

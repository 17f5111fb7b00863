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

_IN_PLAY = 0.02
_SCARCE = 0.7
_RANGES = {"fee": (0, np.inf), "carry_on": (0, 1), "scarcity": (0, 1)}


def area_lists(problem: Problem, pool: Pool, effort: float, params: Parameters, progress: Progress) -> AreaListsRule:
    """The best rule found for the pool. The problem's best single batch suggests the first terms."""
    own, trials, batch = params.areas, _Trials(params), solve(problem, effort=0)
    terms = _first_terms(problem, batch, pool)
    # The pool stands by score. Those who must wait go behind the rest.
    pool = _in_reach(pool, batch, params)
    pool = pool.take(np.argsort(pool.not_yet, kind="stable"))
    allowed = int(own.trials * min(effort, own.most_effort))
    terms = trials.tuned(pool, terms, allowed // 2, own.first_stride, stage(progress, 0, 0.3))
    played, plain = trials.played(pool, terms), pool.without_swing()
    lists, best = _lists_of(pool), played.utility
    # With few people an order matters more, and a trial costs less.
    few = len(pool) <= own.few and effort >= 1
    for done, alone in enumerate(views := (False, True)[: 1 + few]):
        found = [_searched(plain, area, played, terms, alone, effort, params) for area in range(len(lists))]
        changes = [{area: order} for area, order in enumerate(found)] if few else []
        lists, best = trials.ordered(pool, terms, lists, best, [dict(enumerate(found)), *changes])
        progress(0.3 + 0.3 * (done + 1) / len(views))
    for _ in range(own.passes * few):
        moves = _moves(pool, lists, trials.played(_listed(pool, lists), terms))
        lists, best = trials.ordered(pool, terms, lists, best, moves[: int(own.moves * min(effort, own.most_effort))])
    pool = _listed(pool, lists)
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
    return Terms(
        price, fee, float(likely @ likely / (likely.sum() or 1.0)), pool.answer_rate**0.5, scarcity=_SCARCE * (fee > 0)
    )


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


def _lists_of(pool: Pool) -> list[Indices]:
    assert pool.areas
    return pool.areas.members()


def _listed(pool: Pool, lists: list[Indices]) -> Pool:
    """Areas take turns by how far down its list each person is, so that the pool's order is a waitlist too."""
    order, depths = np.concatenate(lists), np.concatenate([np.arange(len(own)) / max(len(own), 1) for own in lists])
    return pool.take(order[np.lexsort((depths, order >= pool.pinned))])


def _searched(
    pool: Pool, area: int, played: Play, terms: Terms, alone: bool, effort: float, params: Parameters
) -> Indices:
    """The area's own best order, at the total's price and bend; or `alone`, with the total's costs for its own."""
    members, own = _lists_of(pool)[area], pool.of_area(area)
    if len(members) < 2:
        return members
    count = float((played.calls * pool.chances)[:, members].sum())
    if alone:
        seats, cap = (
            own.seats or round(count),
            round(pool.cap * count / max(float(played.pmf @ np.arange(len(played.pmf))), 1)),
        )
        steps = np.diff(pool.costs)[np.clip(np.arange(len(own.costs) - 1) - seats + pool.seats, 0, len(pool.costs) - 2)]
        own = replace(own, costs=np.append(0.0, np.cumsum(steps)), seats=seats)
        own = replace(own, cap=min(max(cap, own.pinned, 1), len(own))) if pool.cap < len(pool) else own
    else:
        costs = own.costs + _seen_from_an_area(played, count, terms.price, len(own.costs))
        own = replace(
            own, values=own.values - terms.fee / np.maximum(own.chances[0], 1e-9), costs=costs, seats=round(count)
        )
    share = effort * params.areas.list_effort * len(members) / max(len(pool), params.areas.few * 2)
    return members[search_list(own, [], terms.carry_on, share, params.lists, no_progress)[0]]


def _moves(pool: Pool, lists: list[Indices], played: Play) -> list[dict[int, Indices]]:
    """Each takes one person up to a place that is in play: the nearest people and the likeliest places first."""
    calls, found = dict(zip(played.pool.people.tolist(), played.calls.sum(axis=0), strict=True)), []
    for area, own in enumerate(lists):
        for place, person in enumerate(own.tolist()):
            if person >= pool.pinned and (chance := calls[pool.people[person]]) > _IN_PLAY:
                for other in range(place + 1, len(own)):
                    order = np.insert(np.delete(own, other), place, own[other])
                    found.append((round(chance / (other - place), 9), {area: order}))
    return [move for _, move in sorted(found, key=lambda entry: -entry[0])]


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

    def ordered(
        self, pool: Pool, terms: Terms, lists: list[Indices], best: float, changes: list[dict[int, Indices]]
    ) -> tuple[list[Indices], float]:
        """Make each change of some areas' lists that beats the `best` utility so far."""
        for change in changes:
            if not all(np.array_equal(lists[area], order) for area, order in change.items()):
                other = [change.get(area, own) for area, own in enumerate(lists)]
                if (found := self.played(_listed(pool, other), terms).utility) > best + 1e-9 * pool.scale:
                    lists, best = other, found
        return lists, best

    def tuned(self, pool: Pool, terms: Terms, trials: int, stride: float, progress: Progress) -> Terms:
        """Compass search: move one term at a time, further while that helps, and with a shorter stride once not."""
        if not trials:
            return terms
        score = float(np.abs(pool.values).max(initial=0.0)) or 1.0
        strides = {"price": stride * score, "boldness": stride * score / 3}
        strides |= (
            {"fee": stride * score * terms.usual_chance / 2, "scarcity": 3 * stride} if pool.cap < len(pool) else {}
        )
        strides |= {"carry_on": 2 * stride} if pool.answer_rate < 1 else {}
        best, done = self.played(pool, terms).utility, 0
        while done < trials:
            for name, step in strides.items():
                strides[name] = step / 2
                for move in (step, -step):
                    low, high = _RANGES.get(name, (-np.inf, np.inf))
                    other = replace(terms, **{name: float(np.clip(getattr(terms, name) + move, low, high))})
                    progress(min((done := done + 1) / trials, 1))
                    if other != terms and (found := self.played(pool, other).utility) > best + 1e-9 * pool.scale:
                        terms, best, strides[name] = other, found, move
                        break
        return terms

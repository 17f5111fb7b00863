"""The best policy in order, from the definition, in plain Python. It shares no code with the method."""

from functools import cache
from itertools import product

import numpy as np

from tests.areas import area_penalty
from tests.rounds.oracle import answer_rate, is_too_late, kept, penalty
from tests.rounds.swing_oracle import chances, replies
from tests.swing import WEIGHTS


def ranking(problem):
    if problem.order is not None:
        return list(problem.order)
    return sorted(range(len(problem)), key=lambda i: (-problem.values[i], -problem.probabilities[i], i))


def queues(season, asked, round_=0):
    """Those who are waiting, in order, for each area with seats and for everyone else."""
    problem = season.problem
    gone = {*asked, *problem.must, *problem.never}
    gone |= {i for i in range(len(problem)) if is_too_late(season, i, round_)}
    gone |= {i for i in season.not_yet if is_too_late(season, i, 1) or not kept(season, 1)}
    found = {}
    for i in ranking(problem):
        if i not in gone and problem.probabilities[i] > 0:
            area = problem.areas[i] if problem.areas and problem.areas[i] in problem.area_seats else None
            found.setdefault(area, []).append(i)
    return list(found.values())


def is_within_limits(problem, holding):
    if problem.max_offers is not None and len(holding) > problem.max_offers:
        return False
    return problem.budget is None or sum(problem.offer_costs[list(holding)]) <= problem.budget + 1e-9


def optimum(season):
    """The utility of the best policy in order, which may use who said what to an offer of which round."""
    problem, yearly, weights = season.problem, chances(season), WEIGHTS
    if not problem.swing:
        yearly, weights = yearly[..., :1], np.ones(1)

    @cache
    def offering(round_, heard, held):
        joined = [person for person, _, yes in heard if yes]
        if round_ == season.rounds:
            return sum(problem.values[joined]) - penalty(problem, len(joined)) - area_penalty(problem, joined)
        news = [yearly[t, i] if yes else 1 - yearly[t, i] for i, t, yes in heard if problem.swing]
        belief = weights * np.prod(news, axis=0)
        lists = queues(season, [offer[0] for offer in heard | held], round_)
        best = -np.inf
        for tops in product(*([queue[:size] for size in range(len(queue) + 1)] for queue in lists)):
            chosen = [i for top in tops for i in top] + list(problem.must if round_ == 0 else ())
            out = held | {(i, round_) for i in chosen}
            too_soon = round_ == 0 and set(chosen) & set(season.not_yet)
            if not too_soon and is_within_limits(problem, joined + [i for i, _ in out]):
                best = max(best, belief @ waiting(round_, heard, out) / belief.sum())
        return best

    def waiting(round_, heard, held):
        total = np.zeros(len(weights))
        for news, odds in replies(season, yearly, dict(held), round_):
            # Without a swing, when an offer was made no longer matters once it is answered.
            known = heard | {(i, t if problem.swing else 0, news[i]) for i, t in held if i in news}
            total += odds * offering(round_ + 1, known, frozenset(offer for offer in held if offer[0] not in news))
        return total

    return offering(0, frozenset(), frozenset())


def checking(season, policy):
    """The policy's `next_offers`, which now fails if an offer passes anyone over or breaks the budget."""

    @cache
    def offers_after(history):
        return policy.next_offers([dict(replies) for replies in history])

    def next_offers(history):
        frozen = tuple(tuple(replies.items()) for replies in history)
        asked = {i for done in range(len(history)) for i in offers_after(frozen[:done])}
        offers = offers_after(frozen)
        for queue in queues(season, asked, len(history)):
            called = [i for i in queue if i in offers]
            assert called == queue[: len(called)], (history, offers)
        declined = {i for replies in history for i, yes in replies.items() if not yes}
        assert is_within_limits(season.problem, {*asked, *offers} - declined)
        return offers

    return next_offers


def optimum_with_equal_chances(season):
    """`optimum` for a long list with one chance for all, and no fade, swing, areas, pins or limits.

    The state is then the place in the list, the acceptances and the number of open offers.
    """
    problem, size = season.problem, len(season)
    chance, counts = problem.probabilities[0], np.arange(size + 1)
    earned = np.append(0, np.cumsum(chance * problem.values[ranking(problem)]))
    table = np.zeros((size + 1,) * 3) - np.array([penalty(problem, count) for count in counts])[:, None]
    for round_ in reversed(range(season.rounds)):
        rate = answer_rate(season, None, round_)
        heard, table = table, np.full(table.shape, -np.inf)
        for held in counts:
            table[:, : size + 1 - held, held] = heard[:, :, 0]
            silent, declined, accepted = heard[:, :-1, 1:], heard[:, :-1, :-1], heard[:, 1:, :-1]
            heard = (1 - rate) * silent + rate * (1 - chance) * declined + rate * chance * accepted
        table = np.maximum(table, -1e12)
        for place in reversed(range(size)):
            asking = table[place + 1, :, 1:] + earned[place + 1] - earned[place]
            table[place, :, :-1] = np.maximum(table[place, :, :-1], asking)
    return table[0, 0, 0]

"""The most worth that any policy has within a limit on risk, from the definition: Pareto sets over every history."""

from functools import cache
from itertools import combinations

import numpy as np

from tests.rounds.oracle import penalty
from tests.rounds.order_oracle import ranking
from tests.rounds.swing_oracle import chances, replies
from tests.swing import WEIGHTS


def worth(season, policy):
    """Expected value, less the expected cost of empty seats."""
    short = enumerate(policy.size_pmf[: season.problem.target])
    return policy.expected_value - sum(chance * penalty(season.problem, size) for size, chance in short)


def most_worth(season, limit, when_full=False, in_order=False):
    """Unless `when_full`, no later round makes an offer once the seats are known to be full. Areas are not counted."""
    problem, yearly = season.problem, chances(season)
    cap = len(problem) if problem.max_offers is None else problem.max_offers

    def pareto(points):
        points = points[points[:, 0] <= limit * (1 + 1e-9)]
        points = points[np.lexsort((-points[:, 1], points[:, 0].round(13)))]
        return points[points[:, 1] > np.maximum.accumulate(np.append(-np.inf, points[:-1, 1])) + 1e-12]

    def choices(round_, heard, held):
        joined = sum(yes for *_, yes in heard)
        forced = problem.must if round_ == 0 else ()
        barred = {*(offer[0] for offer in heard | held), *forced, *problem.never, *(() if round_ else season.not_yet)}
        free, room = sorted(set(range(len(problem))) - barred), cap - joined - len(held) - len(forced)
        room *= when_full or round_ == 0 or joined < problem.target
        if in_order:
            queue = [i for i in ranking(problem) if i in free]
            return (forced + tuple(queue[:size]) for size in range(min(room, len(queue)) + 1))
        return (forced + extra for size in range(room + 1) for extra in combinations(free, size))

    @cache
    def frontier(round_, heard, held, silence):
        """Rows of (risk, worth), each times the chance of this history."""
        if round_ == season.rounds:
            joined = [person for person, _, yes in heard if yes]
            odds = WEIGHTS * np.prod([yearly[t, i] if yes else 1 - yearly[t, i] for i, t, yes in heard], axis=0)
            gain = sum(problem.values[joined]) - penalty(problem, min(len(joined), problem.target))
            return silence * odds.sum() * np.array([[len(joined) > problem.target, gain]])
        rate, options = 1 if round_ == season.rounds - 1 else season.answer_rate, []
        for chosen in choices(round_, heard, held):
            out, points = held | {(i, round_) for i in chosen}, np.zeros((1, 2))
            for news, _ in replies(season, yearly, dict(out), round_):
                known = heard | {(i, t, news[i]) for i, t in out if i in news}
                left = frozenset(offer for offer in out if offer[0] not in news)
                later = frontier(round_ + 1, known, left, silence * rate ** len(news) * (1 - rate) ** len(left))
                points = (points[:, None] + later).reshape(-1, 2)
                points = pareto(points) if len(later) > 1 else points
            options.append(points)
        return pareto(np.concatenate(options))

    return frontier(0, frozenset(), frozenset(), 1.0)[-1, 1]

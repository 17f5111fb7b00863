"""A policy under other chances, against following its own `next_offers` through every set of replies."""

from itertools import product

import numpy as np
import pytest

from recruit_core import Problem, rounds
from recruit_core.rounds.replay import accepting_chances, play_under

SCORES = np.array([10, 9, 8.5, 8, 7, 6])
GUESSED = [0.3, 1, 0.2, 0.9, 0.6, 0.8]
TRUE = np.array([0.5, 1, 0.45, 0.6, 0.3, 0.5])


def follow(policy, season, history=(), accepted=()):
    """The expected utility, and then each person's chance of accepting."""
    if len(history) == season.rounds:
        utility = SCORES[list(accepted)].sum() - season.problem.costs(len(SCORES))[len(accepted)]
        return np.append(utility, np.isin(range(len(SCORES)), accepted))
    offers = list(policy.next_offers(list(history)))
    chances = TRUE[offers] * (1 - season.fade) ** len(history)
    total = 0
    for replies in product([False, True], repeat=len(offers)):
        if weight := np.where(replies, chances, 1 - chances).prod():
            heard = dict(zip(offers, replies, strict=True))
            total += weight * follow(policy, season, (*history, heard), (*accepted, *(i for i in heard if heard[i])))
    return total


@pytest.mark.parametrize("method", ["in-order", "best", "call-list", "replan", "fill-seats"])
@pytest.mark.parametrize(
    "limits", [{}, {"must": [4], "max_offers": 3}, {"offer_costs": [3, 2, 2, 3, 1, 1], "budget": 6}]
)
def test_it_makes_the_same_decisions_and_earns_what_they_earn(method, limits):
    season = rounds.RoundsProblem(Problem(SCORES, GUESSED, 3, 20, **limits), rounds=3, fade=0.1)
    policy = rounds.solve(season, method)
    played = play_under(policy, season.replace(problem=season.problem.replace(probabilities=TRUE)))
    assert [played.utility, *accepting_chances(played, len(SCORES))] == pytest.approx(follow(policy, season))


def test_under_its_own_chances_nothing_changes():
    areas = {"areas": list("ababab"), "area_seats": {"a": 1, "b": 2}}
    season = rounds.RoundsProblem(Problem(SCORES, GUESSED, 3, 20, swing=0.4, **areas), 3, 0.1, answer_rate=0.6)
    for policy in rounds.compare(season).values():
        assert play_under(policy, season).utility == pytest.approx(policy.utility)

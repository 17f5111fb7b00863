"""Of slates of equal utility the least risky is taken. Round numbers make such ties common."""

import numpy as np
import pytest

from recruit_core import Problem, evaluate, solve
from recruit_core.offers import LOSSES
from recruit_core.offers.best import ties
from recruit_core.offers.risk.implied_penalty import best_within_risk, slate_within_risk
from tests.offers.enumeration import undecided
from tests.offers.over_years import EverySlate

KINDS = {"independent": {}, "swing": {"swing": 0.25}, "areas": {"areas": [*"abcabcab"], "area_seats": {"a": 1, "b": 0}}}


def round_problem(seed, **settings):
    rng = np.random.default_rng(seed)
    limits = [{}, {"max_offers": 3}, {"must": [2], "never": [5]}][seed % 3]
    scores, chances = rng.integers(0, 6, 8), rng.choice([0.25, 0.5, 1], 8)
    penalty, loss = rng.choice([0, 1, 2, 4]), list(LOSSES)[seed % 4]
    return Problem(scores, chances, rng.integers(0, 4), penalty, loss, **limits, **settings)


def equals_in_order(problem, limit=np.inf):
    """The best slates, by the stated rule."""
    every = EverySlate(problem)
    rows = np.flatnonzero((every.utilities >= every.top(limit) - 1e-9) & (every.risks <= limit))
    rows = sorted(rows, key=lambda r: (round(every.risks[r], 9), every.members[r].sum(), *every.members[r, ::-1]))
    return [tuple(np.flatnonzero(every.members[row]).tolist()) for row in rows]


@pytest.mark.parametrize("kind", KINDS)
def test_small_rosters_follow_the_rule_exactly(kind):
    tied = 0
    for seed in range(24):
        problem = round_problem(seed, **KINDS[kind])
        equals = equals_in_order(problem)
        tied += len(equals) > 1
        assert solve(problem, start=equals[-1]).selected == equals[0], seed
        assert solve(problem, "exhaustive").selected == equals[0], seed
    assert tied >= 8


@pytest.mark.parametrize("kind", KINDS)
def test_so_do_slates_within_a_limit_on_risk(kind):
    for seed in range(0, 24, 3):
        problem = round_problem(seed, **KINDS[kind]).replace(penalty=0, loss="L1+", max_offers=2 + seed % 4)
        equals = equals_in_order(problem, 0.51)
        assert slate_within_risk(problem, 0.51, start=equals[-1]).selected == equals[0], seed


def test_two_offers_give_way_to_one_that_is_as_good_and_safer():
    square = Problem([4, 8, 8], [1, 0.5, 0.5], 1, 8, "L2")
    assert evaluate(square, [1, 2]).utility == evaluate(square, [0]).utility == 4
    assert solve(square, start=[1, 2]).selected == (0,)


def test_the_fullest_slate_is_the_safer_of_two_of_equal_worth():
    found = best_within_risk(Problem([4, 4, 4, 4, 5, 4], [0.25, 0.25, 0.5, 0.5, 0.5, 0.5], 1, 1), 0.5)
    assert found.fullest.worth == found.implied.worth == 6.5
    assert found.fullest.slate.chance_over < found.implied.slate.chance_over


@pytest.mark.parametrize("kind", KINDS)
def test_without_enumeration_no_drop_or_safer_swap_is_left(kind, monkeypatch):
    monkeypatch.setattr(ties, "_MOST_PEOPLE", 0)
    for seed in range(24):
        monkeypatch.setattr(ties, "_QUICKER_TO_SCORE_ALL", 0 if seed < 16 else np.inf)
        problem = round_problem(seed, **KINDS[kind])
        equals, p = equals_in_order(problem), problem.probabilities
        slate = set(solve(problem, start=equals[-1]).selected)
        assert tuple(sorted(slate)) in equals
        for leaves in slate - set(problem.must):
            safer = [{other} for other in undecided(problem) if p[other] < p[leaves]]
            assert not any(tuple(sorted(slate - {leaves} | enters)) in equals for enters in [set(), *safer]), seed


@pytest.mark.parametrize("swing", [0, 0.25])
def test_a_large_roster_drops_and_swaps_many_at_once(swing):
    chances = np.append(np.ones(10), np.linspace(0.1, 0.9, 290))
    at_the_penalty = Problem([9] * 10 + [5] * 290, chances, 10, 5, swing=swing)
    assert solve(at_the_penalty, start=range(300)).selected == tuple(range(10))
    for_free = Problem([2, 4] * 150, [1, 0.5] * 150, 60, 0, max_offers=100, swing=swing)
    assert solve(for_free, start=range(0, 200, 2)).selected == tuple(range(1, 200, 2))

"""A limit on risk over rounds, against a season played from its definition."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import NotApplicable, Problem, evaluate
from recruit_core.analysis import best_within_risk, season_within_risk
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.problem import first_batch
from tests.rounds import swing_oracle as oracle
from tests.rounds.risk_oracle import most_worth, worth
from tests.rounds.seasons import ordinary, swinging, tiny, tiny_swinging


@pytest.mark.slow
@settings(max_examples=40)
@given(tiny_swinging() | tiny(4), st.sampled_from([0.1, 0.02, 0.4, 1]))
def test_played_out_it_keeps_the_limit_and_is_no_worse_than_one_batch(season, limit):
    if evaluate(season.problem, season.problem.must).chance_over > limit + 1e-12:
        with pytest.raises(NotApplicable, match="above the limit"):
            season_within_risk(season, limit)
        return
    found = season_within_risk(season, limit)
    utility, sizes, _ = oracle.played(found.season, found.policy.next_offers)
    risk = sum(chance for size, chance in sizes.items() if size > season.problem.target)
    slack = 1e-6 * (1 + abs(found.policy.expected_value) + found.policy.expected_penalty)
    assert risk == pytest.approx(found.policy.chance_over, abs=1e-6)
    assert risk <= limit + 1e-6
    assert utility == pytest.approx(found.policy.utility, abs=slack)
    assert found.policy.upper_bound >= oracle.optimum(found.season) - slack
    assert worth(season, found.policy) >= best_within_risk(first_batch(season), limit).fullest.worth - slack


@pytest.mark.slow
def test_it_comes_close_to_the_best_of_all_policies():
    cases = [(swinging(ordinary(6, 2, 2, seed=seed), 0.25), (0.05, 0.1, 0.2)[seed % 3]) for seed in range(6)]
    shares = [
        worth(season, season_within_risk(season, limit).policy) / most_worth(season, limit) for season, limit in cases
    ]
    assert np.mean(shares) > 0.98


@pytest.mark.slow
@pytest.mark.parametrize("rate", [1, 0.6])
def test_a_long_season_uses_most_of_the_limit_and_a_simulated_risk_keeps_a_margin(rate):
    season, shares = swinging(ordinary(80, 12, 2, answer_rate=rate), 0.25), []
    policy = season_within_risk(season, 0.1, progress=shares.append).policy
    assert (policy.chance_over_error > 0) == (rate < 1)
    assert 0.08 < policy.chance_over <= 0.1 - 2 * policy.chance_over_error + 1e-9
    assert policy.expected_value > 1.03 * best_within_risk(season.problem, 0.1).fullest.worth
    assert (shares == sorted(shares), shares[-1]) == (True, 1)


def test_a_limit_that_no_penalty_reaches_is_still_kept():
    policy = season_within_risk(RoundsProblem(Problem([1e15] * 3, [0.5] * 3, 1, 1), 2), 0.01).policy
    assert policy.first
    assert policy.chance_over == 0

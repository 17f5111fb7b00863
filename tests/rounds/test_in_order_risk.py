"""The committee's order under a limit on the chance of going over."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from recruit_core import InvalidInput, Problem, evaluate
from recruit_core.analysis import season_within_risk
from recruit_core.offers.in_order.within_risk import in_order_within_risk
from recruit_core.offers.risk.limit import least_risk, other_costs
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.problem import first_batch, starting_with
from tests.rounds import order_oracle, swing_oracle
from tests.rounds.risk_oracle import most_worth
from tests.rounds.seasons import ordinary
from tests.rounds.test_in_order import after_a_decline, awkward, long_season, without_bound


def in_order(season, limit):
    return season_within_risk(season, limit, method="in-order")


def worth(answer):
    return answer.policy.expected_value - other_costs(answer.season.problem, answer.policy)


def assert_sending_is_no_news(season, answer):
    sent = in_order(starting_with(season, answer.policy.first), answer.limit)
    assert without_bound(sent.policy) == without_bound(answer.policy)
    assert sent.season.problem.penalty == answer.season.problem.penalty


@pytest.mark.slow
@settings(max_examples=20)
@given(awkward(), st.sampled_from([0.05, 0.3]))
def test_it_keeps_the_order_and_the_limit_and_beats_one_batch(season, limit):
    assume(least_risk(season.problem) <= limit)
    answer = in_order(season, limit)
    utility, sizes, _ = swing_oracle.played(answer.season, order_oracle.checking(season, answer.policy))
    near = 1e-5 * (10 + answer.season.problem.penalty + season.problem.penalty + season.problem.area_penalty)
    assert answer.policy.utility == pytest.approx(utility, abs=near)
    assert sum(chance for size, chance in sizes.items() if size > season.problem.target) <= limit + 1e-5
    assert worth(answer) >= in_order_within_risk(first_batch(season), limit).utility - near
    assert_sending_is_no_news(season, answer)


def test_it_is_near_the_worthiest_policy_in_order():
    """The oracle also acts on who accepted, which lets it spend the limit in finer steps."""
    cases = [(ordinary(6, 2, 2 + seed % 2, seed=seed), (0.05, 0.1, 0.2)[seed % 3]) for seed in (0, 1, 2, 4)]
    shares = [worth(in_order(*case)) / most_worth(*case, in_order=True) for case in cases]
    assert 0.92 < min(shares) <= max(shares) < 1 + 1e-9
    assert np.mean(shares) > 0.96


@pytest.mark.slow
def test_a_simulated_season_with_areas_holds_still():
    season = long_season(160, 24, 0.6, 4)
    answer = in_order(season, 0.1)
    policy = answer.policy
    assert 0.07 < policy.chance_over < policy.chance_over + 2 * policy.chance_over_error <= 0.1
    assert_sending_is_no_news(season, answer)
    person = policy.first[0]
    after = in_order(after_a_decline(starting_with(season, policy.first), person), 0.1).policy
    elsewhere = np.array(season.problem.areas) != season.problem.areas[person]
    assert np.abs(np.subtract(after.call_chances, policy.call_chances)[elsewhere]).max() < 0.05


@pytest.mark.parametrize("share_left", [1.001, 0.9])
def test_a_first_round_that_uses_the_limit_is_followed_by_offers_that_add_no_risk(share_left):
    season = long_season(90, 14, 0.9, 3)
    batch = in_order_within_risk(season.problem, 0.1).selected
    risk = evaluate(season.problem, batch).chance_over
    sent = starting_with(season, batch)
    _, policy = Driver(sent).keep_order_within(share_left * risk)
    assert (policy.chance_over, policy.chance_over_error) == (pytest.approx(risk), 0)
    assert sum(policy.size_pmf[15:]) == pytest.approx(risk, abs=0.015)
    assert len(order_oracle.checking(sent, policy)([{i: i in batch[:9] for i in batch}])) == 5


@pytest.mark.parametrize("rate", [1, 0.5])
def test_a_wide_limit_is_not_spent_on_offers_once_the_seats_are_full(rate):
    season = RoundsProblem(Problem(np.linspace(10, 5, 7), [0.5] * 7, 2, 20), 3, 0.05, rate)
    policy = in_order(season, 0.4).policy
    full = {person: place < 2 for place, person in enumerate(policy.first)}
    assert policy.next_offers([full]) == policy.next_offers([full, {}]) == ()
    assert 0.25 < policy.chance_over <= 0.4


def test_the_penalty_that_was_set_plays_no_part():
    season = ordinary(12, 3, 3, answer_rate=0.6)
    other = season.replace(problem=season.problem.replace(penalty=1))
    assert in_order(season, 0.1) == in_order(other, 0.1)


@pytest.mark.slow
def test_the_best_within_the_limit_is_never_behind():
    season = ordinary(14, 3, 3, answer_rate=0.5, seed=2)
    best = season_within_risk(season, 0.1, effort=0.05)
    assert worth(best) >= worth(in_order(season, 0.1)) - 1e-9
    assert best.policy.utility == pytest.approx(
        best.policy.expected_value - best.season.problem.costs(14)[: len(best.policy.size_pmf)] @ best.policy.size_pmf
    )


def test_every_method_is_compared_at_the_implied_penalty():
    answer = season_within_risk(ordinary(6, 2, 2), 0.1, method="in-order", compare=True)
    assert answer.compared["best"] == Driver(answer.season).plan("best")
    assert replace(answer, compared={}) == in_order(ordinary(6, 2, 2), 0.1)


def test_another_method_is_refused():
    with pytest.raises(InvalidInput, match="Choose one of: best, in-order"):
        season_within_risk(RoundsProblem(Problem([1], [1], 1, 1)), 0.1, method="cautious")


def test_someone_who_must_wait_for_a_later_round_is_not_passed_over_within_a_limit():
    problem = Problem([9, 8, 7, 6, 5, 4], [0.6, 0.8, 0.3, 0.5, 0.3, 0.3], 2, 20)
    policy = Driver(RoundsProblem(problem, 2, 0.3, not_yet=[0])).keep_order_within(0.3)[1]
    assert policy.first == ()
    assert 0 in policy.next_offers([{}])

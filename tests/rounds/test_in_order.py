"""The committee's order over rounds, against the best policy in order written from its definition."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, rounds, solve
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.normal_rule import NormalRule
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.problem import starting_with
from tests.areas import dealt, with_areas
from tests.rounds import order_oracle as oracle
from tests.rounds import swing_oracle
from tests.rounds.seasons import NOTHING_EXACT, mixed, ordinary, swinging, tiny

NO_PROGRAMME = replace(DEFAULTS, order=replace(DEFAULTS.order, work=0, trial_work=2e7))
NO_TABLES = replace(DEFAULTS, work=1)


@st.composite
def awkward(draw, most=4):
    """A tiny season, perhaps with a swing, areas, a budget and an order that is not by score."""
    season = swinging(draw(tiny(most)), draw(st.sampled_from([0, 0, 0.4, 1.5])))
    problem = season.problem
    if draw(st.booleans()):
        problem = draw(with_areas(problem))
    if draw(st.booleans()):
        problem = problem.replace(order=draw(st.permutations(range(len(problem)))))
    if draw(st.booleans()):
        costs = draw(st.lists(st.integers(0, 5), min_size=len(problem), max_size=len(problem)))
        problem = problem.replace(offer_costs=costs, budget=sum(costs[i] for i in problem.must) + 6)
    return season.replace(problem=problem)


def long_season(size, seats, rate=1.0, areas=0, **changes):
    season = swinging(ordinary(size, seats, 3, answer_rate=rate), 0.25)
    problem = season.problem.replace(**changes)
    return season.replace(problem=dealt(problem, areas) if areas else problem)


def without_bound(policy):
    return replace(policy, upper_bound=0, proven_optimal=False)


@pytest.mark.slow
@settings(max_examples=45)
@given(awkward(), st.sampled_from([DEFAULTS, NO_PROGRAMME, NO_TABLES]))
def test_every_rule_keeps_the_order_and_earns_what_is_stated(season, params):
    policy = Driver(season, params=params).plan("in-order")
    utility, _, calls = swing_oracle.played(season, oracle.checking(season, policy))
    near = 1e-5 * (10 + season.problem.penalty + season.problem.area_penalty)
    if not policy.error:
        assert policy.utility == pytest.approx(utility, abs=near)
        assert policy.call_chances == pytest.approx([calls[i] for i in range(len(season))], abs=1e-5)
    if policy.proven_optimal:
        assert utility == pytest.approx(swing_oracle.optimum(season), abs=near)
    sent = Driver(starting_with(season, policy.first), params=params).plan("in-order")
    assert without_bound(sent) == without_bound(policy)


@pytest.mark.slow
def test_small_seasons_reach_the_best_policy_in_order():
    seasons = [mixed(seed) for seed in range(8)]
    policies = [rounds.solve(season, "in-order") for season in seasons]
    shortfalls = [
        (oracle.optimum(season) - policy.utility) / policy.expected_value
        for season, policy in zip(seasons, policies, strict=True)
    ]
    assert min(shortfalls) > -1e-5
    assert max(shortfalls) < 0.005
    assert np.mean(shortfalls) < 0.0005


@pytest.mark.parametrize(("length", "rate", "loss"), [(2, 0.4, "L1+"), (4, 0.5, "L2+"), (3, 1, "L2")])
def test_a_long_list_with_late_replies_is_near_the_best_in_order(length, rate, loss):
    season = RoundsProblem(Problem(np.linspace(10, 6, 50), [0.4] * 50, 10, 15, loss), length, 0, rate)
    policy = rounds.solve(season, "in-order")
    best = oracle.optimum_with_equal_chances(season)
    assert policy.utility == pytest.approx(best, abs=3 * policy.error + (0.002 if rate < 1 else 1e-9) * best)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("season", "kind"),
    [
        (long_season(90, 14, 0.5, must=[3, 80], never=[5], order=np.roll(range(90), 7)), ListRule),
        (long_season(90, 14, 0.6, 3), AreaListsRule),
        (long_season(90, 14, 1, 3, max_offers=18), NormalRule),
        (long_season(90, 14, 0.6, 3, offer_costs=np.arange(90) % 5 + 3, budget=95), NormalRule),
    ],
)
def test_a_long_season_keeps_the_order_and_sending_it_is_no_news(season, kind):
    policy = rounds.solve(season, "in-order")
    assert isinstance(policy._rule, kind)
    checked = type("Checked", (), {"next_offers": staticmethod(oracle.checking(season, policy))})
    mean, error = swing_oracle.simulated(season, checked, 12)
    assert abs(mean - policy.utility) < 4 * error
    waiting = [i for i in oracle.ranking(season.problem) if i not in (*policy.first, *season.problem.never)]
    assert list(policy.waitlist) == waiting
    for queue in oracle.queues(season, policy.first):
        assert (np.diff(np.array(policy.call_chances)[queue]) < 1e-12).all()
    assert without_bound(rounds.solve(starting_with(season, policy.first), "in-order")) == without_bound(policy)


def after_a_decline(season, person):
    problem = season.problem
    return season.replace(problem=problem.replace(must=set(problem.must) - {person}, never=[*problem.never, person]))


@pytest.mark.slow
def test_a_decline_moves_the_chances_in_other_areas_little():
    season = long_season(160, 24, 0.6, 4)
    policy = rounds.solve(season, "in-order")
    areas = np.array(season.problem.areas)
    for person in sorted(policy.first, key=lambda i: -season.problem.probabilities[i])[:2]:
        after = rounds.solve(after_a_decline(starting_with(season, policy.first), person), "in-order")
        moves = np.subtract(after.call_chances, policy.call_chances)
        assert np.abs(moves[areas != areas[person]]).max() < 0.05
        assert moves[areas == areas[person]].max() > 0.1


def test_a_low_score_is_asked_or_ends_the_list_but_is_never_skipped():
    problem = Problem([9, -1, 8, -30, 7], [1, 1, 1, 1, 1], target=5, penalty=20, order=range(5))
    policy = rounds.solve(RoundsProblem(problem, 2), "in-order")
    assert (policy.first, policy.waitlist, policy.utility) == ((0, 1, 2), (3, 4), 16)
    assert policy.upper_bound >= 24


def test_someone_held_back_holds_back_all_behind_them():
    season = RoundsProblem(Problem([9, 8, 7, 6], [1, 1, 1, 1], 3, 20), 2, fade=0.1, not_yet=[1])
    policy = rounds.solve(season, "in-order")
    assert (policy.first, policy.next_offers([{}])) == ((0,), (1, 2))


def test_the_list_stops_at_the_first_whom_the_budget_does_not_cover():
    problem = Problem([9, 8, 7], [0.5, 1, 1], 3, 20, offer_costs=[5, 8, 1], budget=10)
    policy = rounds.solve(RoundsProblem(problem, 2), "in-order")
    assert (policy.first, policy.next_offers([{0: True}]), policy.next_offers([{0: False}])) == ((0,), (), (1, 2))


def test_an_overdue_reply_is_answered_in_order():
    season = ordinary(8, 3, 3)
    policy = rounds.solve(season, "in-order")
    assert oracle.checking(season, policy)([dict.fromkeys(policy.first[1:], False)])


@pytest.mark.parametrize("timing", [{"rounds": 1}, {"rounds": 3, "fade": 1}])
def test_a_season_of_one_batch_takes_the_batch_in_order(timing):
    season = long_season(60, 8, areas=2).replace(**timing)
    slate, policy = solve(season.problem, "in-order"), rounds.solve(season, "in-order")
    assert (policy.first, policy.utility) == (slate.selected, pytest.approx(slate.utility))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("seed", [1, 3])
def test_best_is_never_behind(seed):
    driver = Driver(mixed(seed, 9), 0.05, NOTHING_EXACT)
    best, in_order = driver.plan("best"), driver.plan("in-order")
    assert in_order.utility - 1e-8 <= best.utility <= best.upper_bound

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from recruit_core.budget import BudgetProblem, evaluate, replication_scores, sample_sizes, solve, stream
from recruit_core.budget.experiment import run_experiment, settings
from recruit_core.budget.replication import theorem_shares
from tests.budget.reference import TEAMS, cases, expected

ITEMS = [{4: 0.3, 1: 0.5, 0: 0.2}, {2: 1}, {9: 0.1, 0: 0.9}]


@pytest.mark.parametrize("team", TEAMS)
def test_a_score_is_the_value_of_as_many_copies_as_the_budget_buys(team):
    problem = BudgetProblem.from_distributions(ITEMS, [2, 5, 1], 7, team, areas="abb")
    scores = [expected(team, [item] * k, "a" * k, 9) for item, k in zip(ITEMS, (3, 1, 7), strict=True)]
    assert list(replication_scores(problem).values()) == pytest.approx(scores, rel=1e-6)


@given(cases(), st.data())
def test_a_ceiling_lies_above_every_set(case, data):
    objective, items = case.problem.objective, np.arange(1, max(1, len(case.costs)))
    shares = np.array([[data.draw(st.sampled_from([0, 0.3, 1])) for _ in items]], dtype=float)
    (height,), (slopes,) = objective.ceiling(objective.state_of(range(len(case.costs))[:1]), items, shares)
    for chosen in (slate for slate in case.slates() if 0 in slate):
        assert (
            height + slopes[np.array(chosen[1:], dtype=int) - 1].sum()
            >= case.value(chosen) * (1 - 1e-6) - 1e-9 * case.top
        )


@pytest.mark.parametrize("team", ["sum", "top:2", "sqrt"])
@pytest.mark.parametrize("seed", range(5))
def test_each_theorem_holds_with_small_or_regular_costs(team, seed):
    rng = np.random.default_rng(seed)
    problem = BudgetProblem(rng.uniform(0, 9, 14), rng.random(14), rng.uniform(1, 1.1 + seed / 4, 14), 7, team)
    shares, top = theorem_shares(problem), solve(problem, "exhaustive").value
    assert list(shares) == ["3.1", "3.2", "3.3", "3.4"][: 4 if team == "sum" else 2]
    for method in ("test-score", "test-score-streaming"):
        assert solve(problem, method).value >= max(shares.values()) * top - 1e-9


def test_equal_costs_give_the_published_shares():
    shares = theorem_shares(BudgetProblem([1] * 5, [0.5] * 5, [1] * 5, 3))
    assert 1 / shares["3.1"] == pytest.approx(17.8, abs=0.01)
    assert shares["3.2"] == pytest.approx((1 - 1 / math.e) / (5 - 1 / math.e))


def test_the_stream_is_read_once_and_holds_few_items():
    class Item:
        alive = most = 0

        def __init__(self, number):
            self.number = number
            Item.alive += 1
            Item.most = max(Item.most, Item.alive)

        def __del__(self):
            Item.alive -= 1

    rng = np.random.default_rng(0)
    scores, costs = rng.random(2000), rng.integers(2, 9, 2000)
    kept = stream(((Item(k), scores[k], costs[k]) for k in range(2000)), 30, len)
    order = np.argsort(-scores)
    assert [item.number for item in kept] == order[costs[order].cumsum() <= 30].tolist()
    assert Item.most <= 2 * 30 / 2


@pytest.mark.parametrize("team", TEAMS)
def test_samples_estimate_the_exact_figures_within_their_error(team):
    rng = np.random.default_rng(2)
    samples = [rng.choice(list(item), 40_000, p=list(item.values())) for item in ITEMS]
    exact = BudgetProblem.from_distributions(ITEMS, [2, 5, 1], 7, team, areas="abb")
    sampled = BudgetProblem.from_samples(samples, [2, 5, 1], 7, team, areas="abb")
    slate = evaluate(sampled, [0, 2])
    assert slate.error > 0
    assert slate.value == pytest.approx(evaluate(exact, [0, 2]).value, abs=4 * slate.error)
    assert replication_scores(sampled) == pytest.approx(replication_scores(exact), rel=0.1)


def test_the_sample_sizes_follow_the_propositions_and_suffice():
    assert sample_sizes.by_team_range(3, 1, 0.5, 0.1, 0.05) == 3 * math.ceil(200 * math.log(20))
    assert sample_sizes.by_single_range(3, 1, 0.5, 0.1, 0.05) == 3 * math.ceil(600 * math.log(20))
    assert sample_sizes.for_top_set(3, 1, 1, 0.5, 10, 0.1, 0.05) == 3 * math.ceil(800 * math.log(400))
    assert sample_sizes.for_exact_order(3, 3, 1, 0.2, 10, 0.05) == 3 * math.ceil(150 * math.log(400))
    score = 1 - 0.8**3
    draws = np.random.default_rng(0).random((200, sample_sizes.by_team_range(3, 1, score, 0.1, 0.025))) < 0.2
    estimates = replication_scores(BudgetProblem.from_samples(draws, [1] * 200, 3, "top:1"))
    assert np.mean([abs(estimate / score - 1) > 0.1 for estimate in estimates.values()]) <= 0.05


@pytest.mark.slow
def test_the_experiment_finds_test_scores_about_as_good_as_celf():
    trials = run_experiment(np.random.default_rng(0), 1)
    assert len(trials) == len(settings())
    assert np.median([trial.ratio for trial in trials]) == pytest.approx(1, abs=0.03)

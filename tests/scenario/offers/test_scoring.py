"""The chosen plan, scored under chances that it was not made for."""

import pickle
from itertools import product

import numpy as np
import pytest

from recruit_core import evaluate
from recruit_core.scenario import make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.scoring import policy_behind, score_under
from tests.scenario.rosters import small_scenario


def plan_by(method, **settings):
    scenario = small_scenario({"Ada": "Pending", "Gus": "Accepted"}, **settings)
    if method == "own":
        return make_plan(scenario.with_settings(must="Fay", max_offers=4).with_own_slate(["Ben", "Hal"]))
    return make_plan(with_method(scenario, method))


def lowered(problem):
    return problem.replace(probabilities=problem.probabilities**2)


def test_a_batch_keeps_its_people():
    plan = plan_by("in-order", max_risk=0.1)
    truth = lowered(plan.problem)
    assert score_under(plan, [plan.problem, truth]) == [plan.chosen, evaluate(truth, plan.chosen.selected)]


@pytest.mark.parametrize("max_risk", [None, 0.2])
@pytest.mark.parametrize("method", ["best", "in-order", "fill-seats", "own"])
def test_a_season_keeps_its_decisions(method, max_risk):
    plan = plan_by(method, rounds=2, max_risk=max_risk)
    truth = lowered(plan.problem)
    same, other = score_under(plan, [plan.problem, truth])
    assert (same.utility, *same.call_chances) == pytest.approx((plan.chosen.utility, *plan.chosen.call_chances))

    policy = policy_behind(plan.chosen)
    chances = truth.probabilities
    uncertain = [index for index in policy.first if chances[index] < 1]
    size = 0.0
    for replies in product([False, True], repeat=len(uncertain)):
        chance = np.where(replies, chances[uncertain], 1 - chances[uncertain]).prod()
        later = policy.next_offers([dict(zip(uncertain, replies, strict=True))])
        size += chance * (1 + sum(replies) + chances[list(later)].sum())
    assert other.expected_size == pytest.approx(size)
    assert other.expected_size < same.expected_size


def test_a_plan_holds_none_of_its_policies_tables():
    saved = pickle.dumps(plan_by("best", rounds=3, max_risk=0.2).slates)
    assert b"SeasonModel" not in saved
    assert b"Recipe" in saved

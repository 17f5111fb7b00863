"""Scoring a rule by simulation, against the exact score of the same rule."""

from dataclasses import replace

import numpy as np
import pytest

from recruit_core import Problem, evaluate, rounds
from recruit_core.rounds.parameters import DEFAULTS
from tests.rounds.seasons import ordinary, replay


@pytest.mark.parametrize(("rate", "loss"), [(0.5, "L1+"), (1, "L2")])
def test_the_stated_error_is_the_real_one(rate, loss):
    exact = rounds.solve(ordinary(10, 2, 3, answer_rate=rate, loss=loss), "fill-seats")
    plays = [replay(exact, replace(DEFAULTS.play, most_states=1, seasons=400, seed=seed)) for seed in range(200)]
    misses = np.array([(one.utility - exact.utility) / one.error for one in plays])
    assert exact.error == 0
    assert abs(misses.mean()) < 0.3
    assert 0.85 < misses.std() < 1.15
    assert np.mean([one.pmf[:4] for one in plays], axis=0) == pytest.approx(exact.size_pmf[:4], abs=0.004)


@pytest.mark.parametrize(("chance", "seats", "penalty", "loss"), [(0.2, 11, 1e6, "L1+"), (0.9999, 20, 20, "L1")])
def test_a_sample_that_misses_a_rare_penalty_claims_no_proof(chance, seats, penalty, loss):
    problem = Problem([10] * 20, [chance] * 20, seats, penalty, loss, must=range(20))
    for policy in rounds.compare(rounds.RoundsProblem(problem, 3, answer_rate=0.99)).values():
        assert not policy.proven_optimal
        assert abs(policy.utility - evaluate(problem, range(20)).utility) < 6 * policy.error

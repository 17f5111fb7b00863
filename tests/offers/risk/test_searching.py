import math
from dataclasses import replace

import pytest

from recruit_core import Problem, evaluate
from recruit_core.analysis import Proofs
from recruit_core.offers.searching import open_candidates, sweep_effort, tolerance, top_score


def test_proofs_count_the_unproven_and_their_widest_gap():
    slate = evaluate(Problem([4], [1], 1, 1), [0])
    proven, near, far = (replace(slate, upper_bound=bound, proven_optimal=bound == 4) for bound in (4, 4.5, 7))
    assert Proofs.of(iter([proven, far, near])) == Proofs(3, 2, 3)
    assert Proofs.of([proven]) == Proofs(1, 0, 0)
    assert Proofs.of([slate]).largest_gap == math.inf


def test_a_sweep_seeks_proofs_for_up_to_64_who_are_open():
    problem = Problem([1] * 66, [0.5] * 66, 3, 2, must=[0])
    assert (sweep_effort(problem), sweep_effort(problem.replace(never=[1]))) == (0, 1)


def test_those_who_are_open_come_by_falling_score():
    assert open_candidates(Problem([1, 5, 9, 5, 7], [1] * 5, 1, 1, must=[2], never=[4])) == [1, 3, 0]


def test_scales_follow_the_scores_however_small():
    problem = Problem([0.02, -0.04], [1, 1], 0, 0.01)
    assert (top_score(problem), top_score(problem.replace(values=[0, 0]))) == (0.04, 1)
    assert tolerance(evaluate(problem, [1])) * 1e9 == pytest.approx(0.05)

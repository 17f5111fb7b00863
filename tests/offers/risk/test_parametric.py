from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from recruit_core import Problem, evaluate
from recruit_core.analysis import FrontierPoint
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.risk.parametric import PenaltySweep, crossing
from tests.analysis.reference import every_slate
from tests.offers.enumeration import optimum


def line(worth, overflow, penalty=0.0):
    return FrontierPoint(penalty, evaluate(Problem([1], [1], 1, 1), [0]), worth, overflow)


def test_a_slate_is_a_line_in_the_penalty(problem):
    for slate in every_slate(problem)[::7]:
        point = FrontierPoint.of(problem, evaluate(problem, slate.selected))
        assert (point.penalty, point.worth, point.overflow) == pytest.approx((2, slate.worth, slate.overflow))
        assert point.utility_at(7) == pytest.approx(evaluate(with_penalty(problem, 7), slate.selected).utility)


def test_a_limit_is_met_but_for_rounding():
    problem = Problem([1, 1], [0.1, 0.1], 1, 1)
    point = FrontierPoint.of(problem, evaluate(problem, [0, 1]))
    assert point.slate.chance_over > 0.01
    assert point.within(0.01)
    assert not point.within(0.01 - 1e-10)


def test_lines_cross_at_a_penalty_that_a_problem_accepts():
    assert crossing(line(4, 1), line(10, 3)) == 3
    assert crossing(line(4, 1), line(2, 3)) == 0
    assert crossing(line(4, 0), line(5, 1e-300)) == 1e15


def test_the_envelope_keeps_the_lines_that_lead_somewhere():
    leading = [line(0, 0), line(6, 1), line(9, 2), line(10, 4, penalty=3)]
    beaten = [line(5, 1), line(2, 0.5), line(7.5, 1.5), line(9, 3), line(10, 9)]
    sweep = PenaltySweep(Problem([1], [1], 1, 1), 1, beaten + leading[::-1])
    assert sweep.envelope() == leading
    assert [crossing(*gap) for gap in sweep.gaps()] == [6, 0.5]


def test_closing_every_gap_finds_the_optimum_at_every_penalty(problem):
    sweep = PenaltySweep(problem, 1)
    sweep.search(0)
    sweep.climb(1e-9)
    assert sweep.searched[-1].within(1e-9)
    assert not any(point.within(1e-9) for point in sweep.searched[:-1])
    while gaps := sweep.gaps():
        sweep.search(crossing(*gaps[0]))
    envelope = sweep.envelope()
    assert all(a.worth < b.worth and a.overflow < b.overflow for a, b in pairwise(envelope))
    for penalty in np.geomspace(0.1, 300, 7):
        top = optimum(with_penalty(problem, penalty))
        assert max(point.utility_at(penalty) for point in envelope) == pytest.approx(top)


@given(st.lists(st.tuples(st.integers(0, 30), st.integers(0, 9)), min_size=1, max_size=9))
def test_the_envelope_is_the_highest_line_at_every_penalty(lines):
    points = [line(*pair) for pair in lines]
    envelope = PenaltySweep(Problem([1], [1], 1, 1), 1, points).envelope()
    penalties = [0.001 + k / 80 for k in range(2500)]
    assert set(envelope) == {max(points, key=lambda point: point.utility_at(at)) for at in penalties}

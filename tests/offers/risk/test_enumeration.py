import pytest

from recruit_core import Problem, evaluate
from recruit_core.analysis import FrontierPoint
from recruit_core.offers.best.tools import pairs
from recruit_core.offers.risk.enumeration import best_combinations, can_enumerate, core_candidates
from recruit_core.offers.risk.parametric import PenaltySweep
from tests.analysis.reference import every_slate, scored


@pytest.mark.parametrize("pairs_at_a_time", [1, 1 << 16])
@pytest.mark.parametrize(
    ("base", "tried"), [([], [0, 3, 4, 5, 6, 7, 8]), ([0, 3, 4], [4, 5, 6, 8]), ([0, 3, 4, 5], [6]), ([0], [])]
)
def test_each_limit_gets_the_best_slate_that_differs_only_in_those_tried(
    problem, base, tried, pairs_at_a_time, monkeypatch
):
    monkeypatch.setattr(pairs, "_PAIRS_AT_A_TIME", pairs_at_a_time)
    limits, fixed = [0, 0.001, 0.03, 0.0301, 0.2, 0.5, 1], {*base, *problem.must} - set(tried)
    near = [slate for slate in every_slate(problem) if set(slate.selected) - set(tried) == fixed]
    for limit, selected in zip(limits, best_combinations(problem, limits, base, tried), strict=True):
        within = [slate for slate in near if slate.risk <= limit + 1e-15]
        assert selected == max(within, key=lambda slate: slate.worth).selected if within else selected is None


def test_a_slate_exactly_at_the_limit_is_within_it():
    problem = Problem([1, 1], [0.1, 0.1], 1, 1)
    safe, both = best_combinations(problem, [0.01 - 1e-10, 0.01], [], [0, 1])
    assert (scored(problem, safe).worth, both) == (0.1, (0, 1))


def test_only_those_who_are_open_count_against_enumeration():
    problem = Problem([1] * 28, [0.5] * 28, 3, 2, must=[0])
    assert not can_enumerate(problem)
    assert can_enumerate(problem.replace(never=[1]))


def test_the_core_starts_with_those_on_whom_the_nearest_slates_disagree():
    problem = Problem([1, 2, 3, 4, 5, 6, 7], [0.5] * 7, 1, 9, never=[6])
    far, centre, near = (FrontierPoint.of(problem, evaluate(problem, s)) for s in ([2, 3, 4], [0, 4], [1, 4]))
    sweep = PenaltySweep(problem, 1, [far, centre, near])
    assert core_candidates(sweep, centre, 9) == [1, 0, 3, 2, 5]
    assert core_candidates(sweep, centre, 3) == [1, 0, 3]

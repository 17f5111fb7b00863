import pytest

from recruit_core.screening import Partition, ScreeningProblem, effort_curve, fixed_list, solve
from tests.screening.reference import KINDS, best_list_value, feasible, list_value, random_problem


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("kind", KINDS)
def test_equals_enumeration(kind):
    for seed in range(12):
        problem = random_problem(kind, seed, size=7)
        result = solve(problem, "fixed-list")
        assert result.proven_optimal and result.exact and feasible(problem, result.selected)
        assert result.expected == pytest.approx(best_list_value(problem), rel=1e-9)
        assert result.expected == pytest.approx(list_value(problem, result.selected), rel=1e-9)
        assert result.max_effort == sum(problem.efforts[person] for person in result.selected)


@pytest.mark.parametrize("kind", KINDS)
def test_branch_and_bound_finds_the_best_list_unaided(kind, monkeypatch):
    monkeypatch.setattr(fixed_list.ListSearch, "improve", lambda self, situation, start: start)
    monkeypatch.setattr(fixed_list, "good_list", lambda search, start: fixed_list.Shortlist(1e9, ()))
    for seed in range(20, 28):
        problem = random_problem(kind, seed, size=7)
        assert solve(problem, "fixed-list").expected == pytest.approx(best_list_value(problem), rel=1e-9)


def test_a_long_list_under_any_matroid_is_simulated_and_claims_no_proof():
    class AnyTwo:
        def is_independent(self, members):
            return len(members) <= 2

    outcomes = [{person: 0.2, 20 + person: 0.3, 50: 0.5} for person in range(11)]
    sampled = solve(ScreeningProblem(outcomes, [1] * 11, basis_of=AnyTwo(), conversations=11), "fixed-list")
    same = ScreeningProblem(outcomes, [1] * 11, basis_of=Partition([0] * 11, 2), conversations=11)
    assert sampled.runs > 0 and not sampled.proven_optimal
    assert sampled.expected == pytest.approx(solve(same, "fixed-list").expected, abs=4 * sampled.error)


@pytest.mark.parametrize("kind", ["k-lowest", "per-group", "one-per-group"])
def test_the_curve_falls_with_effort(kind):
    problem = random_problem(kind, 1, size=15)
    efforts, totals = zip(*effort_curve(problem), strict=True)
    assert len(efforts) > 1
    assert list(efforts) == sorted(set(efforts)) and list(totals) == sorted(set(totals), reverse=True)
    assert pytest.approx(solve(problem, "fixed-list").expected) in totals

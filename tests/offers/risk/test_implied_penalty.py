"""The limit on risk, and the frontier, against enumeration."""

from itertools import pairwise

import numpy as np
import pytest

from recruit_core import InvalidInput, NotApplicable, Problem, evaluate, solve
from recruit_core.analysis import Frontier, FrontierPoint, best_within_risk, risk_frontier
from recruit_core.analysis.generator import random_roster
from recruit_core.offers.risk import enumeration, frontier
from recruit_core.offers.risk import implied_penalty as solver
from scripts.tuning import tuned
from tests.analysis.reference import best_worth, scored
from tests.offers.best.harness import ALWAYS_FIXING, ENUMERATION
from tests.offers.enumeration import allowed
from tests.offers.over_years import EverySlate


@pytest.fixture
def as_if_long(monkeypatch):
    """Small rosters take the path of long ones: nothing is enumerated, and the search is cut short."""
    monkeypatch.setattr(enumeration, "MOST_TO_ENUMERATE", 0)
    monkeypatch.setattr(frontier, "_CORE", 3)
    short = {"bounds.branch_and_bound.NODE_NUMBERS": 0, "bounds.branch_and_bound.LEAF_NUMBERS": 0}
    whole = solver.best

    def cut_short(*arguments, **options):
        with tuned(ALWAYS_FIXING | short, without=ENUMERATION):
            return whole(*arguments, **options)

    monkeypatch.setattr(solver, "best", cut_short)


@pytest.mark.slow(keep=8)
@pytest.mark.parametrize("limit", [0.02, 0.1, 0.4, 1])
def test_a_limit_on_risk_gives_the_best_slate_within_it(problem, limit):
    found, top = best_within_risk(problem, limit), best_worth(problem, limit)
    assert found.proven
    assert found.limit == limit
    assert found.fullest.worth == pytest.approx(top) == found.upper_bound
    assert scored(problem, found.fullest.slate.selected).worth == pytest.approx(top)
    assert found.implied.slate == solve(found.problem)
    assert found.implied.slate.chance_over <= limit
    assert found.implied.penalty == found.fullest.penalty == found.problem.penalty
    assert found.problem.shortfall_penalty == problem.shortfall_penalty


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("limit", [0.02, 0.1, 0.4])
def test_no_lower_penalty_keeps_to_the_limit_with_a_better_slate(problem, limit):
    found = best_within_risk(problem, limit, frontier=risk_frontier(problem, searches=0))
    for share in (0.2, 0.5, 0.7, 0.9):
        slate = solve(found.problem.replace(penalty=share * found.problem.penalty))
        assert slate.chance_over > limit or slate.selected == found.implied.slate.selected


def test_the_implied_penalty_is_a_round_number_between_the_crossings():
    # Two offers lead from a penalty of 40/3, where the third stops paying, to 20, where the second does.
    found = best_within_risk(Problem([10] * 3, [0.5] * 3, 1, 1), 0.25)
    assert (found.implied.slate.selected, found.problem.penalty) == ((0, 1), 17)
    assert found.fullest is found.implied


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("limit", [0.02, 0.1, 0.4])
def test_on_a_long_roster_the_bound_within_a_limit_is_valid(problem, limit, as_if_long):
    found = best_within_risk(problem, limit)
    assert allowed(problem, found.fullest.slate.selected)
    assert found.fullest.slate.chance_over <= limit
    assert found.implied.worth <= found.fullest.worth <= best_worth(problem, limit) + 1e-9 <= found.upper_bound + 2e-9
    assert found.proven == (found.upper_bound - found.fullest.worth < 1e-8)


def test_a_long_roster_gets_a_narrow_bound_and_no_claim_of_proof():
    problem, shares = Problem(*random_roster(np.random.default_rng(0), 300, "none"), 30, 3), []
    found = best_within_risk(problem, 0.12, progress=shares.append)
    assert not found.proven
    assert found.implied.worth < found.fullest.worth < found.upper_bound < 1.01 * found.fullest.worth
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] == 1


def test_a_penalty_that_breaks_the_limit_is_raised_until_it_does_not(monkeypatch):
    monkeypatch.setattr(solver, "_implied_penalty", lambda *_: 11.0)
    found = best_within_risk(Problem([10] * 3, [0.5] * 3, 1, 1), 0.25)
    assert found.implied.slate.selected == (0, 1)
    assert 40 / 3 < found.problem.penalty < 20


@pytest.mark.parametrize(
    ("limit", "error", "words"),
    [
        (0.1, NotApplicable, "at 25%, which is above the limit of 10%"),
        (0, InvalidInput, "must be above 0"),
        (1.5, InvalidInput, "at most 1"),
        (-1, InvalidInput, "limit on the chance"),
    ],
)
def test_a_limit_that_cannot_be_met_is_refused(limit, error, words):
    with pytest.raises(error, match=words):
        best_within_risk(Problem([1, 1], [0.5, 0.5], 1, 3, must=[0, 1]), limit)


def test_the_pinned_may_use_up_the_whole_limit():
    found = best_within_risk(Problem([1, 1, 1], [0.1] * 3, 1, 3, must=[0, 1]), 0.01)
    assert found.fullest.slate.selected == (0, 1)


def test_the_frontier_holds_the_best_slate_for_each_whole_percentage(problem):
    traced = risk_frontier(problem)
    assert traced.exact
    assert (traced.proofs.total, traced.proofs.unproven) == (len(traced.searched), 0)
    assert all(a.slate.chance_over < b.slate.chance_over and a.worth < b.worth for a, b in pairwise(traced.points))
    for limit in np.arange(101) / 100:
        reached = max(point.worth for point in traced.points if point.within(limit))
        assert reached == pytest.approx(best_worth(problem, limit + 1e-15))


def test_the_frontier_of_a_long_roster_improves_on_its_sweep():
    problem = Problem(*random_roster(np.random.default_rng(1), 30, "negative"), 4, 3)
    traced = risk_frontier(problem, searches=8)
    assert not traced.exact
    assert len(traced.searched) == 8
    assert traced.searched[0].penalty == 0
    assert traced.points[0].slate.chance_over <= 0.005
    for limit in (0.1, 0.2):
        points, searched = ([p.worth for p in kind if p.within(limit)] for kind in (traced.points, traced.searched))
        assert max(points) > max(searched)
    assert risk_frontier(problem, searches=8, effort=0).proofs.unproven > traced.proofs.unproven == 0


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("limit", [0.0137, 0.0555, 0.234])
def test_a_proof_holds_whatever_the_sweep_found(problem, limit):
    found = best_within_risk(problem, limit, frontier=Frontier((), (), False))
    assert found.proven
    assert found.fullest.worth == pytest.approx(best_worth(problem, limit))


def test_of_equally_risky_slates_the_frontier_keeps_the_best():
    problem = Problem([1, 3, 2], [1, 1, 1], 1, 9)
    points = [FrontierPoint.of(problem, evaluate(problem, [person])) for person in range(3)]
    assert frontier.undominated(points) == (points[1],)


def test_if_no_penalty_reaches_the_limit_the_offers_are_capped_instead():
    found = best_within_risk(Problem([1e15, 1e15], [0.5, 0.5], 1, 1), 0.1)
    assert (found.fullest.slate.selected, found.problem.max_offers, found.proven) == ((0,), 1, True)
    assert found.implied.slate == solve(found.problem)


@pytest.mark.parametrize(
    ("problem", "limit", "selected"),
    [
        (Problem([10] * 25 + [9.8] * 6, [0.8] * 25 + [0.2] * 6, 1, 5), 0.25, (0, 25)),
        (Problem([0.001, 1e5, 5e-5], [0.3, 0.4, 0.1], 0, 1, must=[0]), 0.5, (0, 2)),
        (Problem([8.6] * 11, [0.15] * 11, 9, 17, "L2", under_penalty=1e7), 1e-9, tuple(range(9))),
    ],
    ids=["many ties", "a score that dwarfs the rest", "no penalty is high enough"],
)
def test_awkward_rosters_get_their_best_slate_with_a_proof(problem, limit, selected):
    found = best_within_risk(problem, limit)
    assert (found.fullest.slate.selected, found.proven) == (selected, True)
    assert found.implied.within(limit)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("limit", [0.03, 0.2])
def test_under_a_swing_the_limit_holds_over_all_years(problem, limit):
    problem = problem.replace(swing=0.8)
    found = best_within_risk(problem, limit)
    every = EverySlate(problem.replace(penalty=0, under_penalty=problem.shortfall_penalty or None))
    assert found.proven
    assert found.fullest.worth == pytest.approx(every.top(limit), abs=1e-6)
    assert found.fullest.slate.chance_over == pytest.approx(every.risks[every.row(found.fullest.slate.selected)])
    assert found.implied.slate == solve(found.problem)
    traced = risk_frontier(problem)
    assert max(point.worth for point in traced.points if point.within(limit)) == pytest.approx(every.top(limit))


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("seed", range(12))
def test_under_a_swing_a_slates_own_stated_risk_admits_it(seed):
    problem = Problem(*random_roster(np.random.default_rng(seed), 10, "none"), 2, 3, swing=0.5)
    first = best_within_risk(problem, 0.2).fullest
    assert best_within_risk(problem, first.slate.chance_over).fullest.worth == pytest.approx(first.worth)

from dataclasses import replace

import numpy as np
import pytest

from recruit_core import InvalidInput, Problem, solve
from recruit_core.analysis import explain, reasons
from recruit_core.analysis.generator import random_roster
from tests.analysis.reference import changed, scored
from tests.offers.enumeration import optimum, utility
from tests.offers.over_years import EverySlate


def assert_flips_where_stated(problem, reason):
    def is_in(field, value):
        return reason.candidate in solve(changed(problem, field, reason.candidate, value), "exhaustive").selected

    assert [is_in("values", reason.flip_score + step) for step in (-1e-5, 1e-5)] == [False, True]
    if reason.flip_chance is None:
        assert not is_in("probabilities", 1)
    else:
        assert is_in("probabilities", reason.flip_chance + 1e-5)
        assert not reason.flip_chance or not is_in("probabilities", reason.flip_chance - 1e-5)


@pytest.mark.slow(keep=10)
@pytest.mark.parametrize("person", [0, 3, 4, 7, 8])
def test_the_cost_of_the_opposite_and_the_points_at_which_it_flips(problem, person):
    reason = explain(problem, person)
    pin = {"never": (*problem.never, person)} if reason.is_in else {"must": (*problem.must, person)}
    assert reason.proven
    assert reason.cost == pytest.approx(optimum(problem) - optimum(problem.replace(**pin)))
    assert_flips_where_stated(problem, reason)

    now, then = (set(slate.selected) - {person} for slate in (reason.slate, reason.opposite))
    assert (reason.joining, reason.leaving) == (tuple(sorted(then - now)), tuple(sorted(now - then)))
    assert reason.chance_full == pytest.approx(scored(problem.replace(target=problem.target - 1), now).risk)
    accepting = changed(changed(problem, "values", person, 0), "probabilities", person, 1)
    assert reason.seat_cost == pytest.approx(utility(problem, now) - utility(accepting, {*now, person}))


@pytest.mark.parametrize("person", [1, 2])
@pytest.mark.parametrize("loss", ["L1+", "L2"])
def test_a_persons_own_pin_is_lifted(person, loss):
    roster = random_roster(np.random.default_rng(2), 8, "negative")
    problem = Problem(*roster, 2, 2, loss, must=[1], never=[2])
    lifted = problem.replace(**{"must" if person == 1 else "never": ()})
    reason = explain(problem, person)
    assert (reason.is_in, person in reason.opposite.selected) == (person == 1, person == 2)
    assert_flips_where_stated(lifted, reason)


def test_a_pin_that_hides_a_gain_has_a_negative_cost():
    reason = explain(Problem([9, 2], [1, 1], 1, 50, never=[0]), 0)
    assert (reason.cost, reason.joining, reason.leaving) == (-7, (), (1,))


def test_a_tie_costs_exactly_nothing():
    assert explain(Problem([0.1, 0.2, 0.3, 0.3], [0.7, 0.3, 0.9, 0.9], 1, 1), 2).cost == 0


def test_when_the_pinned_use_every_offer_there_is_no_opposite():
    reason = explain(Problem([1, 9], [0.5, 1], 1, 3, must=[0], max_offers=1), 1)
    assert (reason.opposite, reason.cost, reason.flip_score, reason.flip_chance) == (None,) * 4
    assert (reason.joining, reason.leaving, reason.proven) == ((), (), True)
    assert (reason.candidate, reason.chance_full, reason.seat_cost) == (1, 0.5, 1.5)


def test_no_score_helps_someone_who_would_never_come():
    reason = explain(Problem([9, 5], [0, 1], 1, 20), 0)
    assert reason.flip_score is None
    assert reason.flip_chance == pytest.approx(5 / 9)


@pytest.mark.parametrize("unproven", ["slate", "opposite", "threshold"])
def test_any_search_without_a_proof_makes_the_reason_an_estimate(unproven, monkeypatch):
    problem, searches = Problem([9, 5], [0.4, 1], 1, 20), iter(["slate", "opposite"])

    def search(problem, **options):
        return replace(solve(problem, **options), proven_optimal=next(searches, "threshold") != unproven)

    monkeypatch.setattr(reasons, "solve", search)
    assert not explain(problem, 0).proven


def test_on_a_long_roster_a_full_search_confirms_the_threshold():
    problem, shares = Problem(*random_roster(np.random.default_rng(0), 70, "negative"), 6, 3), []
    best = solve(problem)
    person = min(best.selected, key=lambda index: problem.values[index])
    reason = explain(problem, person, known=best, progress=shares.append)
    assert reason.proven
    assert reason.slate is best
    around = (changed(problem, "probabilities", person, reason.flip_chance + step) for step in (-1e-5, 1e-5))
    assert [person in solve(there).selected for there in around] == [False, True]
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_a_stranger_is_refused():
    with pytest.raises(InvalidInput, match="The candidate"):
        explain(Problem([1], [1], 1, 1), 1)


def test_a_difference_of_rounding_costs_nothing():
    reason = explain(Problem([0.3, 0.1 + 0.2], [1, 1], 1, 1), 0)
    assert reason.slate.utility != reason.opposite.utility
    assert reason.cost == 0


def test_a_threshold_that_ran_out_of_steps_is_not_proven(monkeypatch):
    monkeypatch.setattr(reasons, "_NEWTON_STEPS", 0)
    assert not explain(Problem([9, 5], [0.4, 1], 1, 20), 0).proven


def test_a_threshold_of_zero_or_beyond_certainty():
    assert explain(Problem([9, 5], [0.4, 1], 2, 20), 0).flip_chance == 0
    assert explain(Problem([4, 5], [0.4, 1], 1, 20), 0).flip_chance is None


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("person", [0, 4, 8])
def test_reasons_are_scored_under_the_swing(problem, person):
    problem = problem.replace(swing=0.9)
    reason, every = explain(problem, person), EverySlate(problem)
    opposite = every.utilities[every.members[:, person] != reason.is_in].max()
    assert reason.cost == pytest.approx(every.top() - opposite, abs=1e-6)
    assert_flips_where_stated(problem, reason)
    others = set(reason.slate.selected) - {person}
    if len(others) != problem.max_offers:
        gain = every.utilities[every.row([*others, person])] - every.utilities[every.row([*others])]
        assert gain == pytest.approx(
            problem.probabilities[person] * (problem.values[person] - reason.seat_cost), abs=1e-6
        )


@pytest.mark.parametrize("person", [0, 4, 8])
def test_under_a_limit_on_risk_both_slates_keep_to_it(person):
    problem = Problem(*random_roster(np.random.default_rng(5), 9, "negative"), 3, 2, swing=0.5)
    reason, every = explain(problem, person, max_risk=0.1), EverySlate(problem.replace(penalty=0))
    opposite = every.utilities[(every.members[:, person] != reason.is_in) & (every.risks <= 0.1)].max()
    assert reason.cost == pytest.approx(every.top(0.1) - opposite, abs=1e-6)
    assert reason.flip_chance is None
    for step, is_in in ((-1e-4, False), (1e-4, True)):
        assert (
            explain(changed(problem, "values", person, reason.flip_score + step), person, max_risk=0.1).is_in == is_in
        )


def test_an_offer_that_breaks_the_limit_by_itself_has_no_opposite():
    assert explain(Problem([9, 9], [0.5, 0.5], 1, 1, must=[0]), 1, max_risk=0.2).opposite is None

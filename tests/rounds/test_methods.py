"""Every method: its stated figures are what it earns when played, and it keeps the rules."""

import math

import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import Problem, rounds, solve
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario import Scenario
from tests.rounds import oracle
from tests.rounds.seasons import ordinary, tiny


def check_every_method(season):
    optimum = oracle.optimum(season)
    close = {"rel": 1e-9, "abs": 1e-9}
    for key, policy in rounds.compare(season).items():
        utility, sizes, calls = oracle.played(season, policy.next_offers)
        assert (policy.utility, policy.error) == (pytest.approx(utility, **close), 0), key
        assert {k: p for k, p in enumerate(policy.size_pmf) if p > 1e-12} == pytest.approx(
            {k: p for k, p in sizes.items() if p > 1e-12}, **close
        )
        assert policy.chance_over == pytest.approx(
            sum(p for k, p in sizes.items() if k > season.problem.target), **close
        )
        assert policy.chance_under == pytest.approx(
            sum(p for k, p in sizes.items() if k < season.problem.target), **close
        )
        assert policy.call_chances == pytest.approx([calls[i] for i in range(len(season))], **close)
        assert sum(policy.expected_offers) == pytest.approx(sum(calls.values()), **close)
        assert sorted(policy.first + policy.waitlist + season.problem.never) == list(range(len(season)))
        # The committee's order keeps a place for someone who cannot be asked later.
        keeps_places = key == "in-order" and season.last_round
        assert keeps_places or (np.diff([calls[i] for i in policy.waitlist]) < 1e-8).all()
        assert policy.upper_bound >= optimum - 1e-9 * (1 + abs(optimum))
        if key == "best" or policy.proven_optimal:
            assert policy.proven_optimal
            assert policy.utility == pytest.approx(optimum, **close)


@pytest.mark.slow
@settings(max_examples=120)
@given(tiny())
def test_every_figure_is_what_playing_the_policy_gives(season):
    check_every_method(season)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("method", ["call-list", "one-per-seat", "fill-seats", "cautious"])
@pytest.mark.parametrize(("rate", "limits"), [(1, {}), (0.5, {}), (0.6, {"max_offers": 26, "must": [3, 4]})])
def test_a_long_season_earns_what_is_stated(method, rate, limits):
    season = ordinary(120, 18, 3, answer_rate=rate, **limits)
    policy = rounds.solve(season, method)
    mean, error = oracle.simulated(season, policy, 500)
    assert (policy.error > 0) == (rate < 1) == any("simulated" in note for note in policy.notes)
    assert policy.error < error / 3
    assert abs(mean - policy.utility) < 3.5 * error
    assert sum(policy.size_pmf) == pytest.approx(1)


def by_the_rule(season, enough):
    """A rule of common practice, one person at a time."""
    problem = season.problem
    ranked = sorted(range(len(problem)), key=lambda i: (-problem.values[i], -problem.probabilities[i], i))

    def next_offers(history):
        made, heard = {}, {}
        for round_, replies in enumerate([{}, *history]):
            heard |= replies
            offers = list(problem.must) if round_ == 0 else []
            for person in ranked:
                held = [oracle.chance(season, i, t) for i, t in made.items() if i not in heard]
                held += [oracle.chance(season, i, round_) for i in offers]
                accepted = sum(heard.values())
                if accepted + enough(held) >= problem.target - 1e-9 or accepted + len(held) == problem.max_offers:
                    break
                barred = person in (*made, *offers, *problem.never) or (round_ == 0 and person in season.not_yet)
                if not barred and oracle.chance(season, person, round_) > 0:
                    offers.append(person)
            made |= dict.fromkeys(offers, round_)
        return sorted(offers)

    return next_offers


@settings(max_examples=40)
@given(tiny())
def test_the_rules_of_common_practice(season):
    rules = {
        "one-per-seat": len,
        "fill-seats": sum,
        "cautious": lambda held: sum(held) + 2 * math.sqrt(sum(p * (1 - p) for p in held)),
    }
    for key, enough in rules.items():
        utility, _, calls = oracle.played(season, by_the_rule(season, enough))
        policy = rounds.solve(season, key)
        assert policy.utility == pytest.approx(utility)
        assert policy.call_chances == pytest.approx([calls[i] for i in range(len(season))])


def faculty_top_12():
    problem = Scenario.for_sample().problem()
    return problem.replace(never=range(12, len(problem)))


@pytest.mark.parametrize(("length", "best", "replan"), [(1, 23.52, 23.52), (2, 28.75, 26.51), (3, 30.52, 27.08)])
def test_the_worth_of_rounds_on_the_faculty_sample(length, best, replan):
    found = rounds.compare(RoundsProblem(faculty_top_12(), length))
    assert (found["best"].utility, found["replan"].utility) == pytest.approx((best, replan), abs=0.005)


def test_replan_takes_the_best_batch_given_the_replies():
    season = ordinary(20, 5, 2, answer_rate=0.5)
    policy, problem = rounds.solve(season, "replan"), season.problem
    yes, no, other, *silent = policy.first
    chances = problem.probabilities * 0.9
    chances[silent], chances[yes] = problem.probabilities[silent], 1
    batch = solve(problem.replace(probabilities=chances, must=[yes, *silent], never=[no, other])).selected
    assert policy.first == solve(problem).selected
    assert policy.next_offers([{yes: True, no: False, other: False}]) == tuple(sorted({*batch} - {yes, *silent})) != ()


@pytest.mark.parametrize("method", ["best", "call-list", "replan"])
@pytest.mark.parametrize("loss", ["L1+", "L2"])
def test_one_round_is_the_single_batch(method, loss):
    season = ordinary(60, 8, 1, loss=loss, must=[5], never=[0])
    slate, policy = solve(season.problem), rounds.solve(season, method)
    assert policy.first == slate.selected
    assert (policy.utility, *policy.size_pmf) == pytest.approx((slate.utility, *slate.size_pmf))
    assert policy.proven_optimal == (method == "best")


def test_without_any_news_a_later_round_still_serves_those_held_back():
    policy = rounds.solve(RoundsProblem(Problem([10, 2], [1, 1], 1, 20), 2, answer_rate=0, not_yet=[0]))
    assert (policy.first, policy.next_offers([{}]), policy.utility) == ((), (0,), 10)


def test_a_tie_goes_to_an_offer_now_and_to_the_earlier_row():
    season = RoundsProblem(Problem([7, 7, 7], [1, 1, 1], 1, 20), rounds=3)
    assert {policy.first for policy in rounds.compare(season).values()} == {(0,)}


def test_a_given_first_round_is_followed_by_the_best_later_ones():
    season = ordinary(6, 2, 3, never=[1], max_offers=2)
    policy = rounds.evaluate(season, [0, 4])
    fixed = season.replace(problem=season.problem.replace(must=[0, 4]), not_yet=[2, 3, 5])
    assert (policy.first, policy.notes) == ((0, 4), ())
    assert policy.utility == pytest.approx(oracle.optimum(fixed))
    assert rounds.evaluate(season.replace(not_yet=[2]), [0, 1, 2]).notes == (
        "This slate includes 1 who must be out.",
        "This slate has 3 offers, above the limit of 2.",
        "This slate includes 1 who must wait for a later round.",
    )


@pytest.mark.parametrize("rate", [1, 0.5])
def test_progress_rises_to_the_end(rate):
    shares = []
    rounds.compare(ordinary(30, 4, 2, answer_rate=rate), progress=shares.append)
    assert shares == sorted(shares)
    assert len(set(shares)) > 10
    assert shares[-1] == 1

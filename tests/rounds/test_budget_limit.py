"""A budget as a limit of a season, against a plain walk through every reply and a plain dynamic programme."""

from dataclasses import replace
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, analysis, rounds
from recruit_core.offers.purse import purse_of
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.affording import affordable_offers
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.replan import OneBatch
from recruit_core.rounds.states import States
from recruit_core.years import years_for
from tests.rounds.seasons import best_without_exact, ordinary


def random_season(seed, size=5):
    rng = np.random.default_rng(seed)
    costs = rng.integers(1, 6, size) * 1000
    more = {}
    if seed % 3 == 0:
        more |= {"areas": [index % 2 for index in range(size)], "area_seats": {0: 1, 1: 1}}
    if seed % 4 == 1:
        more |= {"max_offers": 3, "must": [1]}
    problem = Problem(
        rng.integers(3, 11, size),
        rng.choice([0.2, 0.5, 0.7, 1.0], size),
        target=2,
        penalty=rng.choice([4, 20]),
        loss=rng.choice(["L1+", "L2+", "L1"]),
        swing=0.8 * (seed % 5 == 2),
        offer_costs=costs,
        budget=max(costs[1], costs.sum() * rng.uniform(0.25, 0.6)),
        **more,
    )
    return RoundsProblem(problem, 2 + seed % 2, rng.choice([0, 0.2]), rng.choice([1, 1, 0.5]))


def score_class(problem, accepted):
    penalty = problem.costs(len(problem))[len(accepted)]
    for area, seats in problem.area_seats.items():
        miss = sum(problem.areas[index] == area for index in accepted) - seats
        miss = max(miss, 0) if problem.loss.endswith("+") else abs(miss)
        penalty += problem.area_penalty * miss ** int(problem.loss[1])
    return sum(problem.values[index] for index in accepted) - penalty


def list_replies(season, held, is_last):
    """Each way to answer the `held` offers {person: round}, with its chance in each year."""
    chances = years_for(season.problem.swing, 2).chances(season.problem.probabilities)
    rate = 1 if is_last else season.answer_rate
    for answers in product([True, False] + [None] * (rate < 1), repeat=len(held)):
        likelihood = np.ones(len(chances))
        for (person, sent), answer in zip(held.items(), answers, strict=True):
            yes = chances[:, person] * (1 - season.fade) ** sent
            likelihood *= {True: rate * yes, False: rate * (1 - yes), None: 1 - rate}[answer]
        if likelihood.max() > 1e-13:
            yield {p: answer for p, answer in zip(held, answers, strict=True) if answer is not None}, likelihood


def fits(problem, people):
    return problem.offer_costs[list(people)].sum() <= problem.budget and len(people) <= (problem.max_offers or 99)


def walk(season, policy):
    """What the policy earns, and everyone's chance of an offer. It must keep the budget at every moment."""
    problem = season.problem
    calls = np.zeros(len(problem))

    def follow(history, held, accepted, asked, weights):
        if len(history) == season.rounds:
            return weights.sum() * score_class(problem, accepted)
        offers = policy.next_offers(history)
        assert not asked & set(offers)
        calls[list(offers)] += weights.sum()
        held = held | dict.fromkeys(offers, len(history))
        assert fits(problem, [*held, *accepted])
        return sum(
            follow(
                [*history, replies],
                {person: sent for person, sent in held.items() if person not in replies},
                [*accepted, *(person for person, yes in replies.items() if yes)],
                asked | set(offers),
                weights * likelihood,
            )
            for replies, likelihood in list_replies(season, held, len(history) == season.rounds - 1)
        )

    return follow([], {}, [], set(), years_for(problem.swing, 2).weights), calls


def optimum(season):
    problem = season.problem

    @cache
    def value(t, held, accepted, unasked, weights):
        if t == season.rounds:
            return sum(weights) * score_class(problem, accepted)
        found = []
        for size in range(len(unasked) + 1):
            for offers in combinations(unasked, size):
                out = dict(held) | dict.fromkeys(offers, t)
                if not fits(problem, [*out, *accepted]) or (t == 0 and set(problem.must) - set(offers)):
                    continue
                rest = tuple(person for person in unasked if person not in offers)
                total = 0.0
                for replies, likelihood in list_replies(season, out, t == season.rounds - 1):
                    still = tuple(sorted(entry for entry in out.items() if entry[0] not in replies))
                    joined = tuple(sorted([*accepted, *(person for person, yes in replies.items() if yes)]))
                    total += value(t + 1, still, joined, rest, tuple(weights * likelihood))
                found.append(total)
        return max(found)

    return value(0, (), (), tuple(range(len(problem))), tuple(years_for(problem.swing, 2).weights))


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("seed", range(10))
def test_every_policy_keeps_the_budget_and_earns_what_it_states(seed):
    season = random_season(seed)
    top = optimum(season)
    policies = rounds.compare(season) | {"inexact": best_without_exact(season)}
    for key, policy in policies.items():
        utility, calls = walk(season, policy)
        assert utility == pytest.approx(policy.utility, abs=1e-5 + 4 * policy.error), key
        assert policy.error or calls == pytest.approx(policy.call_chances, abs=1e-5), key
        assert policy.upper_bound >= top - 1e-5, key
    assert policies["best"].utility == pytest.approx(top, abs=1e-5)
    assert policies["best"].proven_optimal


@pytest.mark.parametrize("seed", [2, 8])
def test_a_limit_on_risk_keeps_the_budget_too(seed):
    season = random_season(seed)
    answer = analysis.season_within_risk(season.replace(problem=season.problem.replace(target=1)), 0.3)
    assert walk(answer.season, answer.policy)[0] == pytest.approx(answer.policy.utility, abs=1e-5)


def test_a_decline_frees_its_money_and_the_list_stops_at_the_first_who_does_not_fit():
    problem = Problem([9, 8, 7, 6], [0.5] * 4, 3, 20, offer_costs=[4, 2, 3, 1], budget=7)
    policy = rounds.solve(RoundsProblem(problem, 2), "one-per-seat")
    assert policy.first == (0, 1)
    assert policy.next_offers([{0: True, 1: True}]) == ()
    assert policy.next_offers([{0: False, 1: True}]) == (2, 3)
    assert policy.next_offers([{0: True, 1: False}]) == (2,)


def test_with_areas_only_that_areas_list_stops():
    areas = {"areas": ["A", "A", "B", "A"], "area_seats": {"A": 3, "B": 1}}
    problem = Problem([9, 8, 7, 6], [0.5] * 4, 4, 20, offer_costs=[2, 5, 2, 1], budget=5, **areas)
    assert rounds.solve(RoundsProblem(problem, 2), "one-per-seat").first == (0, 2)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 6), st.sampled_from("AB")), min_size=2, max_size=7), st.integers(0, 15))
def test_the_cut_is_that_of_paying_one_offer_at_a_time(people, budget):
    people = [(0, "A"), (0, "B"), *people]
    costs, areas = zip(*people, strict=True)
    size = len(people)
    limits = {"areas": areas, "area_seats": {"A": size, "B": size}, "offer_costs": costs, "budget": budget}
    problem = Problem(np.arange(size, 0, -1), [0.5] * size, size, 20, **limits)
    paid, stopped = [], set()
    for person, (cost, area) in enumerate(people):
        if area in stopped or cost + sum(costs[other] for other in paid) > budget:
            stopped.add(area)
        else:
            paid.append(person)
    model = replace(SeasonModel.of(RoundsProblem(problem, 2)), purse=purse_of(problem))
    offers = affordable_offers(OneBatch(model, tuple(range(size))), States.at_start(model))
    assert np.flatnonzero(offers[0]).tolist() == paid


def test_equal_costs_are_a_limit_on_offers():
    capped = ordinary(40, 6, 3, max_offers=9)
    priced = ordinary(40, 6, 3, offer_costs=[30_000] * 40, budget=280_000)
    assert rounds.solve(priced, "call-list") == rounds.solve(capped, "call-list")


@pytest.mark.parametrize("budget", [0, 500])
def test_every_method_keeps_a_budget_that_comes_down_to_a_limit_on_offers(budget):
    areas = {"areas": list("ABAB"), "area_seats": {"A": 1, "B": 1}}
    problem = Problem([9, 8, 7, 6], [0.8] * 4, 2, 20, offer_costs=[400, 300, 400, 300], budget=budget, **areas)
    season = RoundsProblem(problem, 2)
    for key, policy in rounds.compare(season).items():
        assert walk(season, policy)[0] == pytest.approx(policy.utility), key


def test_a_first_round_over_the_budget_is_scored_with_a_note():
    problem = Problem([9, 8, 7], [0.5] * 3, 2, 20, offer_costs=[4, 2, 3], budget=5)
    policy = rounds.evaluate(RoundsProblem(problem, 2), [0, 1])
    assert policy.notes[0] == "This slate costs 6, above the budget of 5."


@pytest.mark.slow
def test_a_long_season_keeps_the_budget_in_a_separate_simulation():
    rng = np.random.default_rng(5)
    costs = rng.integers(25, 60, 60) * 1000
    season = ordinary(60, 10, 3, answer_rate=0.7, offer_costs=costs, budget=520_000)
    problem = season.problem
    policy = rounds.solve(season, "call-list")
    earned = []
    for _ in range(400):
        history, held, accepted = [], {}, []
        for t in range(3):
            held |= {person: problem.probabilities[person] * 0.9**t for person in policy.next_offers(history)}
            assert costs[[*held, *accepted]].sum() <= 520_000
            replies = {p: bool(rng.random() < held.pop(p)) for p in list(held) if t == 2 or rng.random() < 0.7}
            accepted += [person for person, yes in replies.items() if yes]
            history.append(replies)
        earned.append(score_class(problem, accepted))
    assert np.mean(earned) == pytest.approx(policy.utility, abs=4 * np.std(earned) / 20)

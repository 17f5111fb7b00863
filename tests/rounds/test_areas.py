"""Seats per area over rounds, with late replies and the swing, against the season written from its definition."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import NotApplicable, Problem, analysis, rounds
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.bounds.decomposition import decomposition_bound
from recruit_core.rounds.bounds.jensen import jensen_bound
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.table import WITH_AREAS
from recruit_core.rounds.work import Job
from tests.areas import dealt, with_areas
from tests.rounds import swing_oracle as oracle
from tests.rounds.seasons import best_without_exact, ordinary, replay, swinging, tiny, unlimited

MIXED = json.loads((Path(__file__).parents[1] / "data" / "rounds_areas.json").read_text())
TINY = st.builds(swinging, tiny(4), st.sampled_from([0, 0, 0.4, 1.5])).flatmap(
    lambda season: with_areas(season.problem).map(lambda problem: season.replace(problem=problem))
)


def by_area(season, areas, **changes):
    return season.replace(problem=dealt(season.problem, areas, **changes))


def near(season):
    return 1e-6 * (10 + season.problem.penalty + season.problem.area_penalty) * (10 if season.problem.swing else 0.01)


@pytest.mark.parametrize("case", MIXED)
def test_the_mixed_cases_are_solved_and_earn_what_is_stated(case):
    timing = {name: case[name] for name in ("rounds", "fade", "answer_rate")}
    problem = Problem(**{name: value for name, value in case.items() if name not in (*timing, "optimum")})
    policy = rounds.solve(season := RoundsProblem(problem, **timing))
    assert (policy.utility, policy.proven_optimal) == (pytest.approx(case["optimum"], abs=1e-5), True)
    assert oracle.played(season, policy.next_offers)[0] == pytest.approx(policy.utility, abs=1e-5)


@pytest.mark.slow
@settings(max_examples=70)
@given(TINY)
def test_best_is_the_optimum(season):
    policy = rounds.solve(season)
    assert policy.utility == pytest.approx(oracle.optimum(season), abs=near(season))
    assert oracle.played(season, policy.next_offers)[0] == pytest.approx(policy.utility, abs=near(season))


@settings(max_examples=50)
@given(TINY, st.sampled_from(["call-list", "call-list", "replan", "each-area", "each-area", "cautious"]))
def test_every_method_is_lawful_and_earns_what_it_states(season, key):
    if not WITH_AREAS[key].why_not(season):
        policy = rounds.solve(season, key, **WITH_AREAS[key].own_options({"effort": 0.1}))
        utility, _, calls = oracle.played(season, policy.next_offers)
        assert policy.error or utility == pytest.approx(policy.utility, abs=near(season))
        for area in policy.areas if not policy.error else ():
            made = sum(chance for person, chance in calls.items() if season.problem.areas[person] == area.area)
            assert (area.offers, sum(area.size_pmf)) == pytest.approx((made, 1), abs=1e-5)
        assert sum(area.expected_penalty for area in policy.areas) <= policy.expected_penalty + near(season)


@pytest.mark.slow
@settings(max_examples=50)
@given(TINY, st.floats(-3, 12), st.sampled_from([0, 1.5]))
def test_each_bound_holds_alone_at_any_terms(season, price, fee):
    optimum, model = oracle.optimum(season) - near(season), SeasonModel.of(season)
    assert jensen_bound(model) >= optimum
    if model.areas and len(model := model.without_low_scores()):
        known = rounds.solve(season, "cautious")
        assert (
            decomposition_bound(model, known, Terms(price, fee, 0.5, 1), Job(season, 0.1, DEFAULTS), unlimited())
            >= optimum
        )


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("loss", "cap"), [("L1+", None), ("L2+", None), ("L1+", 3)])
def test_the_lists_come_near_the_optimum_and_their_bound_is_tighter_than_jensens(loss, cap):
    season = by_area(ordinary(10, 3, 2, loss=loss, max_offers=cap), 3)
    optimum, policy = rounds.solve(season), best_without_exact(season)
    assert optimum.proven_optimal
    assert 0.98 * optimum.utility <= policy.utility <= optimum.utility + 1e-9
    assert optimum.utility - 1e-9 <= policy.upper_bound < jensen_bound(SeasonModel.of(season))


def test_simulated_figures_agree_with_exact_ones():
    policy = rounds.solve(by_area(ordinary(9, 3, 2, answer_rate=0.6, swing=0.5), 3), "call-list", effort=0)
    exact, sampled = (replay(policy, replace(DEFAULTS.play, most_states=n)) for n in (20_000, 0))
    assert not exact.error
    assert abs(sampled.utility - exact.utility) < 4 * sampled.error < 0.5
    for one, other in zip(exact.finals[1:], sampled.finals[1:], strict=True):
        assert one.sum(axis=0)[:2] == pytest.approx(other.sum(axis=0)[:2], abs=0.03)


def test_the_error_of_a_sample_allows_for_the_areas_penalties():
    policy = rounds.solve(by_area(ordinary(20, 4, 2), 4, area_penalty=1_000), "fill-seats")
    params = (replace(DEFAULTS.play, most_states=0, seasons=400, seed=seed) for seed in range(12))
    plays = [replay(policy, own) for own in params]
    assert 0.4 < np.std([one.utility for one in plays]) / plays[0].error < 2


def test_the_acceptance_of_a_faded_offer_counts_in_its_area_under_a_swing():
    season = by_area(ordinary(5, 2, 3, fade=0.1, swing=0.5), 2)
    policy = rounds.solve(season)
    assert (oracle.played(season, policy.next_offers)[0], policy.proven_optimal) == (
        pytest.approx(policy.utility),
        True,
    )


@pytest.mark.slow
def test_a_long_season_beats_every_baseline_and_earns_what_it_states():
    season, shares = by_area(ordinary(120, 12, 3, 0.05, 0.6, swing=0.25), 4), []
    policies = rounds.compare(season, progress=shares.append)
    policy = policies.pop("best")
    assert shares == sorted(shares)
    assert all(policy.utility > other.utility for key, other in policies.items() if key != "call-list")
    mean, error = oracle.simulated(season, policy, 200)
    assert abs(mean - policy.utility) < 4 * np.hypot(error, policy.error)


@pytest.mark.parametrize("method", ["best", "call-list", "replan"])
@pytest.mark.parametrize(("runner_up", "called"), [(7, (2,)), (1, (3,))])
def test_a_decline_calls_the_next_in_that_area_unless_another_makes_better_use_of_the_seat(method, runner_up, called):
    areas = {"areas": ["Theory", "Systems"] * 2, "area_seats": {"Theory": 1, "Systems": 1}, "area_penalty": 4}
    problem = Problem([10, 10, runner_up, 8], [0.6, 0.6, 1, 1], 2, 20, must=[0, 1], **areas)
    policy = rounds.solve(RoundsProblem(problem, 2, not_yet=[2, 3]), method)
    assert policy.next_offers([{0: False, 1: True}]) == called
    assert policy.next_offers([{0: True, 1: False}]) == (3,)


def test_an_offer_that_stays_open_against_the_assumption_is_counted_in_its_area():
    problem = Problem(
        [10, 10, 7, 6], [0.9, 0.5, 1, 1], 3, 20, must=[0, 1], areas=["A", "B", "A", "B"], area_seats={"A": 1, "B": 1}
    )
    policy = rounds.solve(RoundsProblem(problem, 2, not_yet=[2, 3]))
    assert policy.next_offers([{1: False}]) == (3,)
    assert policy.next_offers([{1: True}]) == ()


@pytest.mark.parametrize("size", [6, 24])
def test_a_limit_on_risk_is_kept_and_the_areas_keep_their_penalty(size):
    found = analysis.season_within_risk(by_area(ordinary(size, 2, 2, swing=0.25), 2), 0.1, effort=0.2)
    utility, sizes, _ = oracle.played(found.season, found.policy.next_offers)
    assert sum(chance for count, chance in sizes.items() if count > 2) <= 0.1 + 1e-6
    assert (utility, found.season.problem.area_penalty) == (pytest.approx(found.policy.utility, abs=1e-4), 10)


def test_each_area_alone_is_compared_only_with_areas():
    season = ordinary(4, 2, 2)
    assert list(rounds.compare(season)) == list(rounds.METHODS)
    assert list(rounds.compare(by_area(season, 2))) == [*rounds.METHODS, "each-area"]
    with pytest.raises(NotApplicable, match="needs seats"):
        rounds.solve(season, "each-area")


TWO = {"areas": list("AAB"), "area_seats": {"A": 1, "B": 1}}


@pytest.mark.parametrize(
    ("problem", "utility"),
    [
        (Problem([9, 7, 8], [1, 0.5, 1], 2, 20, must=[0, 2], **TWO), 17),
        (Problem([9, 8, 7], [0, 0.5, 1], 2, 20, must=[0], max_offers=2, **TWO), 7 + 8 / 2),
        (Problem([5, 9, 4], [1e-300, 1e-300, 0.5], 1, 12, "L2", **TWO), -13),
    ],
    ids=["a full class", "pinned in with no chance", "an area with next to no chance"],
)
def test_the_lists_cope_with(problem, utility):
    assert rounds.compare(RoundsProblem(problem))["call-list"].utility == pytest.approx(utility)


def test_seventy_areas_of_one_are_planned_like_one_pool():
    pooled = RoundsProblem(Problem(np.linspace(10, 1, 70), [0.5] * 70, 3, 12, never=range(6, 70)))
    problem = pooled.problem.replace(areas=range(70), area_seats=dict.fromkeys(range(70), 1))
    assert rounds.solve(RoundsProblem(problem)).utility == pytest.approx(rounds.solve(pooled).utility)

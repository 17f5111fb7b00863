"""Seasons in which people list several areas, against a plain recursion and a plain check of every course."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import rounds, solve
from recruit_core.offers.area_seats import KnownSeats
from recruit_core.offers.problem import as_placed, name_placement, narrowed_to
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.bounds.decomposition import decomposition_bound
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.exact import programme
from recruit_core.rounds.exact.sizes import Size
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.placing.bound import bound_every_placement
from recruit_core.rounds.table import run_every_method
from tests.advisers import department, score, small_problem
from tests.rounds import adviser_oracle as oracle
from tests.rounds.seasons import on_a_calendar, tiny, unlimited

NOTHING_EXACT = replace(
    DEFAULTS,
    exact=replace(DEFAULTS.exact, work=-1),
    order=replace(DEFAULTS.order, work=-1),
    placing=replace(DEFAULTS.placing, exact_work=-1, most_for_rivals=0, trials=3),
)


def small_season(seed, people):
    """Any loss, pin and limit, on any calendar that leaves something to learn between rounds."""
    rng = np.random.default_rng([seed, 1])
    problem = small_problem(seed, people)
    count = int(rng.choice([2, 2, 3]))
    others = [index for index in range(people) if index not in problem.must]
    return RoundsProblem(
        problem,
        count,
        rng.choice([0, 0.1, 0.4], count - 1).tolist(),
        rng.choice([1, 1, 0.6, 0.3], count - 1).tolist(),
        not_yet=[index for index in others if rng.random() < 0.12],
        last_round={index: int(rng.integers(1, count)) for index in others if rng.random() < 0.15},
        due_round={index: int(rng.integers(2, count + 2)) for index in problem.must if rng.random() < 0.4},
    )


def check_figures(season, policy, in_order=False):
    utility, calls = oracle.played(season, policy, in_order)
    assert policy.error == 0
    assert policy.utility == pytest.approx(utility, abs=1e-5)
    named = {(i, name_placement(season.problem, {i: area})[i]): chance for i, area, chance in policy._calls_by_area}
    assert named == pytest.approx(dict(calls), abs=1e-6)
    for outcome in policy.areas:
        assert outcome.offers == pytest.approx(sum(calls[key] for key in calls if key[1] == outcome.area), abs=1e-6)
    by_person = [sum(calls[key] for key in calls if key[0] == index) for index in range(len(season))]
    assert policy.call_chances == pytest.approx(by_person, abs=1e-6)


@pytest.mark.parametrize("seed", range(24))
def test_small_seasons_are_solved_exactly(seed, monkeypatch):
    # Only a larger season would take anyone one standing at a time.
    monkeypatch.setattr(programme, "size_of", lambda model: Size(apart=min(seed % 3, model.headcount - 1)))
    season = small_season(seed, 4)
    best = rounds.solve(season)
    in_order = rounds.solve(season, "in-order")
    optimum = oracle.optimum(season)
    assert best.proven_optimal
    assert best.utility == pytest.approx(optimum, abs=1e-5)
    assert in_order.utility == pytest.approx(oracle.optimum(season, in_order=True), abs=1e-5)
    assert Driver(season).job.jensen_bound >= optimum - 1e-6
    check_figures(season, best)
    check_figures(season, in_order, in_order=True)


@pytest.mark.parametrize("seed", range(100, 112))
def test_the_quick_rules_are_lawful_and_earn_what_they_state(seed):
    season = small_season(seed, 5)
    optimum = rounds.solve(season).utility
    for key, policy in run_every_method(Driver(season, params=NOTHING_EXACT), None).items():
        check_figures(season, policy, in_order=key == "in-order")
        assert policy.utility <= optimum + 1e-6 <= policy.upper_bound + 2e-6


@st.composite
def awkward_seasons(draw):
    season = draw(on_a_calendar(tiny(most=3)))
    lists = st.lists(st.sampled_from("ABC"), max_size=3, unique=True)
    eligible = draw(st.lists(lists, min_size=len(season), max_size=len(season)))
    seats = KnownSeats({"A": draw(st.integers(0, 2)), "B": draw(st.integers(0, 1))})
    area_penalty = draw(st.sampled_from([None, 0, 4]))
    return season.replace(
        problem=season.problem.replace(eligible=eligible, area_seats=seats, area_penalty=area_penalty)
    )


@pytest.mark.slow
@settings(max_examples=40)
@given(awkward_seasons())
def test_awkward_seasons(season):
    optimum = oracle.optimum(season)
    assert rounds.solve(season).utility == pytest.approx(optimum, abs=1e-5)
    for key, policy in run_every_method(Driver(season, params=NOTHING_EXACT), None).items():
        check_figures(season, policy, in_order=key == "in-order")
        assert policy.upper_bound >= optimum - 1e-6


@pytest.mark.parametrize("seed", range(200, 230))
def test_the_bound_by_area_holds_at_any_terms(seed):
    season = small_season(seed, 5)
    season = season.replace(problem=season.problem.replace(area_penalty=[4, 15][seed % 2]))
    driver = Driver(season)
    best = driver.plan("best")
    model = driver.job.model.without_low_scores()
    assert best.proven_optimal
    assert bound_every_placement(driver.job, model, best, unlimited()) >= best.utility - 1e-9
    if len(model) and model.has_area_costs:
        terms = Terms(price=seed % 7 - 2.0, fee=0.0, usual_chance=0.4, carry_on=1.0)
        assert decomposition_bound(model, best, terms, driver.job, unlimited()) >= best.utility - 1e-9


@pytest.mark.parametrize("method", ["best", "in-order"])
@pytest.mark.parametrize("seed", range(4))
def test_an_overdue_reply_is_followed_by_the_best_that_is_left(seed, method):
    season = RoundsProblem(department(5, 3, seed, swing=0, target=3), rounds=2)
    policy = rounds.solve(season, method)
    course = oracle.decide(season, policy, [], (None,) * 5, method == "in-order")
    oracle.decide(season, policy, [{}], course, method == "in-order")
    sent = narrowed_to(season.problem, policy.placed).replace(must=policy.first)
    placed = {**policy.placed, **policy.next_placed([{}])}
    assert score(sent, placed).utility == pytest.approx(solve(sent, method).utility)


@pytest.mark.slow
def test_a_long_season_in_which_few_have_a_choice_is_not_behind_first_choices():
    problem = department(300, 20, 1)
    lists = [listed if index % 30 == 0 else listed[:1] for index, listed in enumerate(problem.eligible)]
    problem = problem.replace(eligible=lists, area_seats=as_placed(problem).area_seats)
    found, first_choices = (rounds.solve(RoundsProblem(one, 3, 0.1)) for one in (problem, as_placed(problem)))
    assert found.utility >= first_choices.utility

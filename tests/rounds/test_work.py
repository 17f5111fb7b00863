"""Counted work is capped, progress is reported as it is spent, and nothing false is claimed when a budget bites."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import evaluate, rounds
from recruit_core.rounds import yearly
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.driver import ALLOWANCES, Driver
from recruit_core.rounds.normal_rule import NormalRule, Ranking
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import make_policy
from recruit_core.rounds.table import run_every_method
from recruit_core.rounds.within_risk import search_season
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget
from tests.areas import dealt, with_areas
from tests.rounds import swing_oracle as oracle
from tests.rounds.seasons import NOTHING_EXACT, ordinary, swinging, tiny, unlimited

WITHOUT_AREAS = st.builds(swinging, tiny(4), st.sampled_from([0, 0.4, 1.5]))
TINY = WITHOUT_AREAS | WITHOUT_AREAS.flatmap(
    lambda season: with_areas(season.problem).map(lambda problem: season.replace(problem=problem))
)


def in_areas(season, areas):
    return season.replace(problem=dealt(season.problem, areas))


def slack(policy):
    return 1e-5 * (1 + abs(policy.expected_value) + policy.expected_penalty)


def test_a_part_spends_from_the_whole_and_a_charge_beyond_it_is_refused():
    whole = WorkBudget(100)
    whole.spend(20)
    part = whole.part(0.5)
    part.charge(30)
    with pytest.raises(OutOfWork):
        part.charge(11)
    assert (part.allowed, part.left, whole.left) == (40, 10, 50)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    "season",
    [
        ordinary(400, 120, 6, swing=0.25),
        ordinary(400, 60, 4, answer_rate=0.5, max_offers=90),
        in_areas(ordinary(300, 60, 4, swing=0.25), 30),
        ordinary(100, 12, 3, swing=0.25),
    ],
    ids=["many seats", "late replies and a cap", "many areas", "an ordinary size"],
)
def test_no_step_outspends_its_allowance_and_progress_is_reported_all_the_way(season):
    driver = Driver(season, params=replace(DEFAULTS, work=6e7))
    budgets = {}
    allow = driver.allow
    driver.allow = lambda step, progress: budgets.setdefault(step, allow(step, progress))
    spent = []
    found = run_every_method(driver, lambda share: spent.append(driver.all_work.spent))
    assert {"call-list", "replan", "cautious", "bound"} <= set(budgets)
    # The work of a rule is an estimate, and a simulation is never smaller than a few seasons.
    shares = {step: budget.spent / (ALLOWANCES[step] * 6e7) for step, budget in budgets.items()}
    assert max(shares.values()) < 1.2, shares
    assert np.diff(spent).max() < driver.all_work.spent / 6
    assert found["best"].upper_bound >= max(policy.utility - 3 * policy.error for policy in found.values())


@settings(max_examples=60)
@given(TINY, st.sampled_from([0, 3e4, 3e5, 3e6, 1e7]))
def test_whatever_the_budget_the_bound_holds_and_the_policy_is_lawful(season, work):
    policy = Driver(season, params=replace(NOTHING_EXACT, work=work)).plan("best")
    optimum = oracle.optimum(season)
    earned = oracle.played(season, policy.next_offers)[0]
    assert policy.upper_bound >= optimum - slack(policy)
    assert policy.error or policy.utility == pytest.approx(earned, abs=slack(policy))
    assert not policy.proven_optimal or earned == pytest.approx(optimum, abs=slack(policy))


def test_a_bound_that_is_cut_short_lies_between_the_full_one_and_jensens():
    season = ordinary(12, 4, 3, swing=0.25, fade=0)
    optimum = rounds.solve(season, effort=10)
    drivers = [Driver(season, params=replace(NOTHING_EXACT, work=work)) for work in (1e9, 5e6, 0)]
    full, cut_short, none = (driver.plan("best").upper_bound for driver in drivers)
    assert optimum.proven_optimal
    assert optimum.utility <= full < cut_short < none == drivers[0].job.jensen_bound


@settings(max_examples=60)
@given(TINY, st.sampled_from([Ranking(), Ranking(3), Ranking(level=4)]), st.sampled_from([0, 1.4]))
def test_the_normal_rule_is_lawful_and_earns_what_it_states(season, ranking, caution):
    job = Job(season, 1, DEFAULTS)
    policy = make_policy(job, play(NormalRule(job.model, ranking, caution), unlimited(), DEFAULTS.play))
    assert policy.utility == pytest.approx(oracle.played(season, policy.next_offers)[0], abs=slack(policy))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    "season",
    [
        ordinary(500, 80, 3, swing=0.25),
        ordinary(500, 80, 3, max_offers=100),
        in_areas(ordinary(400, 60, 2, swing=0.25), 6),
    ],
    ids=["a swing", "a cap", "areas"],
)
def test_the_normal_rule_comes_close_to_the_tables(season, monkeypatch):
    tables = rounds.solve(season, "call-list", effort=0.1)
    for search in ("_search_one_list", "search_area_lists"):
        monkeypatch.setattr(f"recruit_core.rounds.call_list.solver.{search}", lambda *arguments: None)
    normal = Driver(season, params=replace(DEFAULTS, work=1e8)).plan("call-list")
    assert isinstance(normal._rule, NormalRule)
    assert not isinstance(tables._rule, NormalRule)
    assert normal.utility > 0.985 * tables.utility


def test_with_only_a_sample_of_the_years_nothing_is_exact_but_a_single_batch(monkeypatch):
    season = ordinary(80, 20, 2, swing=4)
    exact = rounds.solve(season, "fill-seats")
    monkeypatch.setattr(yearly, "MOST_CHANCES", 0)
    driver = Driver(season, 0.1)
    sampled = driver.plan("fill-seats")
    assert exact.error == 0 < sampled.error
    assert abs(sampled.utility - exact.utility) < 4 * sampled.error
    assert driver.plan("best").upper_bound == driver.job.jensen_bound
    batch = rounds.solve(season.replace(fade=1), effort=0)
    assert (batch.utility, batch.error) == (pytest.approx(evaluate(season.problem, batch.first).utility), 0)


@pytest.mark.parametrize("effort", [0, 0.1])
@pytest.mark.parametrize("areas", [0, 8])
def test_a_limit_on_risk_is_kept_on_a_small_budget(areas, effort):
    season = ordinary(400, 100, 3, swing=0.25)
    season = in_areas(season, areas) if areas else season
    policy = search_season(season, 0.2, effort, None, compare=False, params=replace(DEFAULTS, work=3e7)).policy
    # With any effort the committee's order is a rival, and its tables may fit where those of the call list do not.
    assert isinstance(policy._rule, (NormalRule, ListRule) if effort else NormalRule)
    assert 0.05 < policy.chance_over + 2 * policy.chance_over_error <= 0.2
    assert sum(policy.expected_offers[1:]) > 1


def test_a_limit_too_low_for_the_sample_ends_in_one_batch_at_a_sane_penalty():
    season = ordinary(400, 100, 3, answer_rate=0.5, swing=0.25)
    answer = search_season(season, 0.002, 0.1, None, compare=False, params=replace(DEFAULTS, work=3e7))
    assert (answer.policy.error, answer.policy.expected_offers[1:]) == (0, (0, 0))
    assert answer.policy.chance_over <= 0.002
    assert answer.season.problem.penalty < 1e6

"""Every step of planning a season stays within the memory budget, and claims nothing false when it has to give way.

Most tests lower the budget to a few megabytes, so that a broken guard fails a test and harms nothing else.
"""

import os
import subprocess
import sys
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import rounds
from recruit_core.offers import memory
from recruit_core.rounds.bounds.lagrangian import bytes_to_follow, relax
from recruit_core.rounds.bounds.relaxed_round import Weights
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.exact.sizes import fits, size_of
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import DEFAULTS
from tests.advisers import department
from tests.rounds.seasons import bound_near, ordinary, replay, unlimited

MB = 1_000_000

SENT_ROUND_OF_THE_FACULTY_SAMPLE = """
import sys
import tracemalloc

from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import PRESETS, as_new_plan

if sys.platform == "linux":
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))

scenario = as_new_plan(Scenario.for_sample()).with_settings(rounds=2, **PRESETS["Faculty search: we set the deadlines"])
plan = make_plan(scenario)
sent = scenario.with_offers_sent(plan.ids(plan.new_offers))
tracemalloc.start()
best = make_plan(sent).best
print(tracemalloc.get_traced_memory()[1], plan.best.utility, best.utility, best.upper_bound)
"""


def measured(function, *arguments, **options):
    """The function's result, and the most bytes that it held at once."""
    tracemalloc.start()
    try:
        return function(*arguments, **options), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def in_areas(size, count, seats):
    return {"areas": [i % count for i in range(size)], "area_seats": dict.fromkeys(range(count), seats)}


@st.composite
def models_of_a_few_megabytes(draw):
    """Any mix of what shapes the tables, with as many people as keep them below 6 MB."""
    size = 22
    pinned = draw(st.sampled_from([0, 2, 5]))
    seats = draw(st.integers(1, 6))
    season = ordinary(
        size,
        seats,
        rounds=draw(st.sampled_from([2, 3, 5])),
        fade=draw(st.sampled_from([0.1, 0])),
        answer_rate=draw(st.sampled_from([1, 0.5])),
        loss=draw(st.sampled_from(["L1+", "L2+", "L1", "L2"])),
        swing=draw(st.sampled_from([0.25, 0, 1.5])),
        must=range(pinned),
        max_offers=draw(st.sampled_from([None, pinned + seats])),
        **draw(st.sampled_from([{}, in_areas(size, 2, 1), in_areas(size, 3, 2)])),
    )
    waiting = draw(st.sampled_from([range(0), range(pinned, size), range(pinned, size, 2)]))
    everyone = SeasonModel.of(season.replace(not_yet=waiting))
    model = everyone.take(np.arange(pinned + 1))
    while len(model) < size and size_of(larger := everyone.take(np.arange(len(model) + 1))).peak_bytes < 6 * MB:
        model = larger
    return model


@pytest.mark.slow
def test_a_sent_round_of_the_faculty_sample_is_planned_within_the_budget():
    # One thread, since each further one reserves address space that counts against the limit.
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", SENT_ROUND_OF_THE_FACULTY_SAMPLE]
    root = Path(__file__).parents[2]
    done = subprocess.run(command, cwd=root, env=environment, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    peak, before_sending, utility, bound = map(float, done.stdout.split())
    assert peak < memory.BUDGET
    assert 0.995 * before_sending < utility <= bound < 1.03 * utility


@pytest.mark.slow
@settings(max_examples=60)
@given(models_of_a_few_megabytes())
def test_the_exact_programme_takes_no_more_than_predicted_nor_much_less(model):
    _, peak = measured(OptimalRule, model, unlimited())
    assert peak <= size_of(model).peak_bytes <= 2 * peak + MB


def test_tables_too_large_for_a_float_do_not_fit():
    season = ordinary(1203, 400, 2, answer_rate=0.5, must=range(1200))
    assert not fits(SeasonModel.of(season), 1e99)


@pytest.mark.parametrize("rate", [1, 0.5])
def test_a_season_that_does_not_fit_gets_a_true_bound_and_no_proof(monkeypatch, rate):
    season = ordinary(13, 3, 2, answer_rate=rate, swing=0.25, must=range(3)).replace(not_yet=range(3, 13))
    optimum = rounds.solve(season)
    monkeypatch.setattr(memory, "BUDGET", size_of(SeasonModel.of(season)).peak_bytes - 1)
    policy = rounds.solve(season, effort=0.05)
    assert optimum.proven_optimal
    assert not policy.proven_optimal
    assert policy.utility - 1e-9 <= optimum.utility <= policy.upper_bound


def test_a_season_solved_afresh_for_an_overdue_reply_is_sized_too(monkeypatch):
    season = ordinary(12, 1, 2, swing=0.25, must=range(2)).replace(not_yet=range(2, 12))
    monkeypatch.setattr(memory, "BUDGET", 2 * MB)
    policy = rounds.solve(season)
    assert policy.proven_optimal
    # With the seat taken, the rest of the season needs a row for every count. The whole season needed only one.
    offers, peak = measured(policy.next_offers, [{0: True}])
    assert offers == ()
    assert peak < memory.BUDGET


@pytest.mark.parametrize(
    ("season", "method"),
    [
        (ordinary(7, 3, 3, answer_rate=0.5, swing=1.5, must=range(6)), "one-per-seat"),
        (ordinary(7, 4, 3, answer_rate=0.5, swing=1.5, must=range(4)), "best"),
        (ordinary(7, 3, 3, answer_rate=0.5, swing=1.5, must=range(6), **in_areas(7, 2, 2)), "one-per-seat"),
    ],
    ids=["late replies", "recorded refusals", "areas"],
)
def test_states_listed_in_blocks_give_the_same_figures(monkeypatch, season, method):
    policy = rounds.solve(season, method)
    whole, needed = measured(replay, policy, DEFAULTS.play)
    monkeypatch.setattr(memory, "BUDGET", needed // 2)
    blocked, peak = measured(replay, policy, DEFAULTS.play)
    assert blocked.error == whole.error == 0
    assert blocked.finals[0] == pytest.approx(whole.finals[0], abs=1e-12)
    assert blocked.calls.by_round == pytest.approx(whole.calls.by_round, abs=1e-12)
    assert peak < memory.BUDGET


def test_states_that_do_not_fit_are_simulated(monkeypatch):
    policy = rounds.solve(ordinary(14, 4, 2, answer_rate=0.5, swing=1.5, must=range(9)), "one-per-seat")
    monkeypatch.setattr(memory, "BUDGET", 2 * MB)
    played, peak = measured(replay, policy, replace(DEFAULTS.play, seasons=400))
    assert played.error > policy.error == 0
    assert peak < memory.BUDGET
    assert abs(played.utility - policy.utility) < 4 * played.error


@pytest.mark.parametrize(
    ("last", "kind", "tracked"), [(100, {}, 5), (3, {"are_counts": True}, 9), (20, {"with_counts": True}, 5)]
)
def test_a_step_of_the_bound_takes_no_more_than_predicted(last, kind, tracked):
    model = SeasonModel.of(ordinary(20, 4, 3, max_offers=5))
    weighings = [Weights(np.ones(len(model), dtype=np.intp), last, **kind)]
    _, peak = measured(
        relax, model, np.zeros(len(model)), weighings, list(range(tracked)), follow=True, budget=unlimited()
    )
    assert peak <= bytes_to_follow(model, weighings, len(model), tracked) <= 2.5 * peak


def test_the_bound_tracks_only_as_many_as_fit(monkeypatch):
    season = ordinary(12, 4, 3)
    optimum = rounds.solve(season)
    monkeypatch.setattr(memory, "BUDGET", 2 * MB)
    search, peak = measured(bound_near, optimum, season)
    assert peak < memory.BUDGET
    assert search.bound >= optimum.utility


@pytest.mark.parametrize(("in_order", "budget"), [(False, 1000 * MB), (True, 10 * MB), (False, 2 * MB)])
@pytest.mark.parametrize(("people", "count", "answer_rate", "swing"), [(7, 2, 1, 0), (6, 3, 1, 0.25), (5, 3, 0.5, 0)])
def test_the_exact_programme_is_sized_with_a_choice_of_areas_too(
    people, count, answer_rate, swing, in_order, budget, monkeypatch
):
    monkeypatch.setattr(memory, "BUDGET", budget)
    problem = department(people, 3, 1, swing=swing, must=[0])
    model = SeasonModel.of(rounds.RoundsProblem(problem, count, 0.1, answer_rate))
    _, peak = measured(OptimalRule, model, unlimited(), in_order)
    assert peak <= size_of(model).peak_bytes <= 2 * peak + MB

"""Seasons to test on: awkward tiny ones, ordinary ones of any size, and those with known results."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from recruit_core import Problem
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.bounds.foresight import ForesightBound, known_from
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import play
from recruit_core.rounds.work import Job, WorkBudget
from tests.areas import dealt

REFERENCE = json.loads((Path(__file__).parents[1] / "data" / "rounds.json").read_text())
SOLVED = [case for case in REFERENCE if "optimum" in case]
LARGE = [case for case in REFERENCE if "best_known" in case]
SWINGING = json.loads((Path(__file__).parents[1] / "data" / "rounds_swing.json").read_text())
NOTHING_EXACT = replace(DEFAULTS, exact=replace(DEFAULTS.exact, work=-1))


def best_without_exact(season):
    return Driver(season, params=NOTHING_EXACT).plan("best")


def unlimited():
    return WorkBudget(1e18)


def replay(policy, params=DEFAULTS.play, model=None):
    """Score the policy's rule again, in its own season unless another model is given."""
    return play(policy._rule, unlimited(), params, policy._model if model is None else model)


def bound_near(policy, season):
    """The Lagrangian bound in each year, from the prices that this policy suggests."""
    job = Job(season, 1, DEFAULTS)
    model = job.model.without_low_scores()
    return ForesightBound(model, known_from(policy, model), job, unlimited())


def season_of(case):
    arguments = (case[name] for name in ("values", "probabilities", "target", "penalty", "loss"))
    problem = Problem(*arguments, max_offers=case.get("max_offers"), swing=case.get("swing", 0))
    return RoundsProblem(problem, case["rounds"], case["fade"], case.get("answer_rate", 1))


def ordinary(size, seats, rounds, fade=0.1, answer_rate=1.0, loss="L1+", seed=0, **limits):
    """Stronger candidates are less likely to accept."""
    rng = np.random.default_rng([size, seed])
    scores = rng.uniform(5, 10, size).round(1)
    chances = np.clip(0.8 - 0.11 * (scores - 5) + rng.normal(0, 0.17, size), 0.05, 0.95).round(2)
    problem = Problem(scores, chances, seats, 20 if loss.endswith("+") else 9, loss, **limits)
    return RoundsProblem(problem, rounds, fade, answer_rate)


@st.composite
def tiny(draw, most=5, late=True):
    size = draw(st.integers(0, most) | st.just(most))
    each = {"min_size": size, "max_size": size}
    scores = draw(st.lists(st.sampled_from([5, 5, 8, 9.5, 0, -2, 25]) | st.floats(1, 10), **each))
    chances = draw(st.lists(st.sampled_from([0, 0.25, 0.5, 0.5, 1]) | st.floats(0.01, 0.99), **each))
    roles = draw(st.lists(st.sampled_from(["free"] * 6 + ["must", "never", "not_yet"]), **each))
    must, never, not_yet = ([i for i, role in enumerate(roles) if role == r] for r in ("must", "never", "not_yet"))
    loss = draw(st.sampled_from(["L1+", "L2+", "L1", "L2"]))
    problem = Problem(
        scores,
        chances,
        draw(st.sampled_from([2, 1, 3, 0, 7])),
        draw(st.sampled_from([20, 9, 3, 0, 1e4])),
        loss,
        must=must,
        never=never,
        max_offers=draw(st.none() | st.integers(len(must), len(must) + 3)),
        under_penalty=None if loss.endswith("+") else draw(st.sampled_from([None, 0, 4])),
    )
    rate = draw(st.sampled_from([1, 0.6, 1, 0.2, 0])) if late else 1
    rounds = draw(st.sampled_from([2, 3, 4, 1] if rate == 1 else [2, 3]))
    return RoundsProblem(problem, rounds, draw(st.sampled_from([0, 0.15, 0.6, 0, 1])), rate, not_yet=not_yet)


@st.composite
def on_a_calendar(draw, seasons):
    """With a fade and an answer rate for each gap, some people's last rounds, and some replies that are due."""
    season = draw(seasons)
    gaps = {"min_size": season.rounds - 1, "max_size": season.rounds - 1}
    people = range(len(season))
    last = {i: draw(st.integers(1, season.rounds)) for i in people if draw(st.booleans())}
    return season.replace(
        fade=draw(st.lists(st.sampled_from([0, 0.05, 0.3, 0, 1]), **gaps)),
        answer_rate=draw(st.lists(st.sampled_from([1, 0.3, 0.9, 0, 1]), **gaps)),
        last_round=last,
        due_round={i: draw(st.integers(2, season.rounds + 1)) for i in season.problem.must if draw(st.booleans())},
    )


def swinging(season, swing):
    return season.replace(problem=season.problem.replace(swing=swing))


def tiny_swinging(most=4, late=True):
    return st.builds(swinging, tiny(most, late), st.sampled_from([2, 0.25, 1, 0.6, 2, 1e-4]))


def mixed(seed, size=5):
    """An ordinary season with some of everything."""
    rng = np.random.default_rng(seed)
    timing = (int(rng.integers(2, 4)), rng.choice([0, 0.1, 0.3]), rng.choice([1, 0.7, 0.4]))
    loss = str(rng.choice(["L1+", "L1+", "L2+", "L1", "L2"]))
    season = ordinary(size, int(rng.integers(2, 4)), *timing, loss, seed, max_offers=[None, None, 3][seed % 3])
    problem = season.problem.replace(swing=rng.choice([0, 0.25, 1]))
    if seed % 2:
        problem = dealt(problem, 2)
    if seed % 4 == 0:
        problem = problem.replace(order=rng.permutation(size))
    if seed % 5 == 0:
        problem = problem.replace(offer_costs=rng.integers(3, 9, size), budget=15)
    return season.replace(problem=problem)

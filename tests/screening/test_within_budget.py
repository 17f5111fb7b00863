import numpy as np
import pytest

from recruit_core.screening import advise, solve
from recruit_core.screening.worlds import sample_worlds
from tests.screening.reference import KINDS, best_adaptive, feasible, random_problem, rounds, total


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("kind", KINDS)
def test_replanning_keeps_the_limit_beats_the_list_and_nears_the_optimum(kind, replanning_only):
    gaps = []
    for seed in range(6):
        problem = random_problem(kind, seed)
        endings = rounds(problem, "within-budget")
        expected = sum(chance * total(problem, heard) for chance, heard in endings)
        assert all(feasible(problem, heard) for _, heard in endings)
        assert expected <= solve(problem, "fixed-list").expected + 1e-7
        simulated = solve(problem, "within-budget")
        assert simulated.runs > 0
        assert simulated.expected == pytest.approx(expected, abs=4 * simulated.error, rel=1e-3)
        gaps.append((expected + 1) / (best_adaptive(problem) + 1) - 1)
    assert np.mean(gaps) < 0.02


def test_replanning_finds_the_gain_from_adapting(adapting_pays, replanning_only):
    assert solve(adapting_pays, "within-budget").expected == pytest.approx(10)


@pytest.mark.parametrize("kind", ["k-lowest", "per-group", "one-per-group"])
def test_a_round_among_200_ends_within_the_limit(kind):
    problem, log = random_problem(kind, 0, size=200), []
    world = sample_worlds(problem.ladder, 1, np.random.default_rng(0)).level[0]
    while ask := advise(problem, log).ask:
        log.append((ask.person, problem.ladder.value[world[ask.person]] + 0.5))
    assert log and feasible(problem, dict(log))

"""The policy for real use: the exact one where that is within reach, and replanning everywhere else."""

import numpy as np

from recruit_core.methods import Progress
from recruit_core.screening import optimal
from recruit_core.screening.arrays import Ints
from recruit_core.screening.assessment import Assessment, standard_error
from recruit_core.screening.fixed_list import best_list
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.replanning import Replanner
from recruit_core.screening.situation import Heard, NextStep
from recruit_core.screening.worlds import sample_worlds

_FEWEST_RUNS, _MOST_RUNS = 30, 1_000
_SIMULATION_WORK = 250_000_000


def assess(problem: ScreeningProblem, seed: int = 0, progress: Progress | None = None) -> Assessment:
    """The policy's results: exact if it is the exact policy, else simulated."""
    return optimal.optimum(problem) or simulate(problem, seed, progress)


def decide(problem: ScreeningProblem, heard: Heard) -> NextStep:
    """Whom to ask next. Where it replans it expects its list's total, which mending can only lower."""
    if optimal.optimum(problem.as_listed):
        return optimal.decide(problem, heard)
    policy = Replanner(problem, best_list(problem.as_listed).shortlist)
    stage = policy.start
    for person, level in heard:
        stage = policy.after(stage, person, level)
    worth, members = stage.shortlist
    expected = problem.ladder.in_units(worth, problem.goal.places, stage.situation.unfilled(members))
    return NextStep(policy.choose(stage), expected)


def simulate(problem: ScreeningProblem, seed: int = 0, progress: Progress | None = None) -> Assessment:
    """Play the replanning policy in as many seeded worlds as the counted work allows.

    Hearing an answer leaves a list's worth unchanged on average, so the policy expects its first list's
    worth less what the mendings save. Simulating only those savings leaves far less noise than averaging
    the final totals would.
    """
    policy = Replanner(problem, best_list(problem).shortlist)
    rounds = []
    for world in sample_worlds(problem.ladder, _MOST_RUNS, np.random.default_rng(seed)).level:
        rounds.append(_play(policy, world))
        spent = min(policy.search.values.work / _SIMULATION_WORK, len(rounds) / _FEWEST_RUNS)
        if progress:
            progress(min(1.0, max(spent, len(rounds) / _MOST_RUNS)))
        if spent >= 1:
            break
    worths, efforts, unfilled = np.array(rounds).T
    return Assessment(
        expected=problem.ladder.in_units(worths.mean(), problem.goal.places, unfilled.mean()),
        expected_effort=efforts.mean(),
        max_effort=efforts.max(),
        expected_unfilled=unfilled.mean(),
        first=policy.choose(policy.start),
        runs=len(rounds),
        error=standard_error(worths),
        effort_error=standard_error(efforts),
    )


def _play(policy: Replanner, world: Ints) -> tuple[float, float, int]:
    """One round's estimate of the final worth, its effort, and the places it leaves empty."""
    stage, problem = policy.start, policy.start.situation.problem
    worth, effort = stage.shortlist.worth, 0.0
    while (person := policy.choose(stage)) is not None:
        foreseen, stage = stage.foreseen, policy.after(stage, person, int(world[person]))
        worth -= stage.saved if foreseen is None else foreseen
        effort += problem.efforts[person]
    if not policy.exact_worths:
        worth = problem.ladder.worth[stage.situation.levels].sum()
    return worth, effort, stage.situation.unfilled()

"""The best adaptive policy within the limit, by dynamic programming.

With S(s) the most that can still be saved in situation s, and b the level that candidate e must beat,

    S(s) = max over allowed e of  Σ_x Pr(X_e = x) · [ (b − x)⁺ + S(s after hearing x from e) ].

Ties go to the lower expected effort, then to the earlier candidate.
"""

import math
from weakref import WeakKeyDictionary

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.screening.assessment import Assessment
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.situation import Heard, NextStep, Situation
from recruit_core.screening.states import Move, reachable

_MOST_WORK = 12_000_000
# Longer rosters are seldom within reach, so they get less work in proportion and are turned away sooner.
_LONGEST_FOR_FULL_WORK = 40

# The rows of a table of figures. The first three are expectations.
_FIGURES = 4
_SAVING, _FILLED, _EFFORT, _MAX_EFFORT = range(_FIGURES)

_solved: WeakKeyDictionary[ScreeningProblem, Assessment | None] = WeakKeyDictionary()


def optimum(problem: ScreeningProblem) -> Assessment | None:
    """The best policy's results, or None if the problem is too large. Worked out once for each problem."""
    if problem not in _solved:
        most_work = _MOST_WORK * min(1, _LONGEST_FOR_FULL_WORK / len(problem))
        _solved[problem] = solve_from(Situation.of(problem), most_work)
    return _solved[problem]


def assess(problem: ScreeningProblem) -> Assessment:
    """The best policy's results, for a problem that is within reach."""
    best = optimum(problem)
    assert best is not None
    return best


def why_not(problem: ScreeningProblem) -> str | None:
    """Why the exact policy is out of reach, if it is."""
    if optimum(problem) is None:
        return (
            f"{len(problem):,} candidates and this limit leave too many possible rounds to work through. "
            "A shorter roster or a tighter limit brings it within reach."
        )
    return None


def decide(problem: ScreeningProblem, heard: Heard) -> NextStep:
    """The best next step from any situation of a problem that is within reach."""
    best = solve_from(Situation.of(problem, heard), math.inf) if heard else assess(problem)
    assert best is not None
    return NextStep(best.first, best.expected)


def solve_from(start: Situation, most_work: float) -> Assessment | None:
    """The best policy from `start`, with only further effort counted, or None if it takes more work."""
    layers = reachable(start, most_work)
    if layers is None:
        return None
    problem = start.problem
    ladder, effort_tolerance = problem.ladder, 1e-12 * max(problem.efforts)
    later = np.zeros((_FIGURES, 0))
    for size, moves in reversed(layers):
        best, choice = np.zeros((_FIGURES, size)), np.full(size, -1)
        for move in moves:
            figures = _figures(problem, move, later)
            ahead = figures[_SAVING] - best[_SAVING, move.rows]
            cheaper = figures[_EFFORT] < best[_EFFORT, move.rows] - effort_tolerance
            wins = (choice[move.rows] < 0) | (ahead > ladder.tolerance) | (ahead >= -ladder.tolerance) & cheaper
            best[:, move.rows[wins]], choice[move.rows[wins]] = figures[:, wins], move.person
        later = best
    saving, filled, effort, max_effort = later[:, 0]
    unfilled = round(start.unfilled() - filled, 12)
    return Assessment(
        expected=ladder.in_units(ladder.worth[start.levels].sum() - saving, problem.goal.places, unfilled),
        expected_effort=effort,
        max_effort=max_effort,
        expected_unfilled=unfilled,
        first=int(choice[0]) if choice[0] >= 0 else None,
        proven_optimal=True,
    )


def _figures(problem: ScreeningProblem, move: Move, later: Floats) -> Floats:
    """A move's expected saving, places filled and effort, and its greatest effort, in each situation."""
    ladder = problem.ladder
    figures, to_beat = np.zeros((_FIGURES, len(move.rows))), ladder.worth[move.bar]
    for (level, chance), children in zip(ladder.outcomes_of(move.person), move.children, strict=True):
        then = later.take(children, axis=1)
        then[_SAVING] += np.maximum(to_beat - ladder.worth[level], 0)
        figures[:_MAX_EFFORT] += chance * then[:_MAX_EFFORT]
        np.maximum(figures[_MAX_EFFORT], then[_MAX_EFFORT], out=figures[_MAX_EFFORT])
    figures[_FILLED] += move.bar == ladder.empty
    figures[_EFFORT:] += problem.efforts[move.person]
    return figures

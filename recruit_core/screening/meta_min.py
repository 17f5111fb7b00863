"""MetaMin (Algorithm 1 and Corollary 6): a binary search over thresholds, each with its own budget."""

from collections.abc import Iterator

import numpy as np

from recruit_core.screening.arrays import Ints
from recruit_core.screening.assessment import Assessment, standard_error
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.situation import Heard, NextStep
from recruit_core.screening.thresholds import threshold_turns
from recruit_core.screening.worlds import held_in, worlds_of

_MOST_WORLDS = 600_000
_SIMULATED_CELLS = 4_000_000


def assess(problem: ScreeningProblem, seed: int = 0) -> Assessment:
    """Play the policy in every world (12 candidates with 3 outcomes are few enough), else in a sample."""
    ladder, size = problem.ladder, len(problem)
    runs = int(np.clip(_SIMULATED_CELLS // (size * problem.goal.places), 500, 20_000))
    most = min(_MOST_WORLDS, 20 * _MOST_WORLDS // size)
    worlds = worlds_of(ladder, range(size), most, runs, np.random.default_rng(seed))
    asked = np.zeros(worlds.level.shape, bool, order="F")
    for person, rows in _turns(problem, worlds.level):
        asked[rows, person] = True
    levels = problem.goal.levels(held_in(problem, worlds.level, asked))
    totals = sum(ladder.value[place] for place in levels.T)
    efforts = np.einsum("wn,n->w", asked, np.array(problem.efforts))
    return Assessment(
        expected=(worlds.weight * totals).sum(),
        expected_effort=(worlds.weight * efforts).sum(),
        max_effort=efforts.max(),
        budgets_needed=max(1, problem.limit.multiples(asked).max()),
        expected_unfilled=(worlds.weight * (levels == ladder.empty).sum(axis=1)).sum(),
        first=decide(problem, ()).person,
        runs=runs if worlds.sampled else 0,
        error=standard_error(np.asarray(totals)) if worlds.sampled else 0.0,
        effort_error=standard_error(efforts) if worlds.sampled else 0.0,
    )


def decide(problem: ScreeningProblem, heard: Heard) -> NextStep:
    """The first candidate on the policy's path who has not been heard from."""
    known = dict(heard)
    world = np.array([[known.get(person, problem.ladder.empty) for person in range(len(problem))]])
    path = (person for person, rows in _turns(problem, world) if len(rows))
    return NextStep(next((person for person in path if person not in known), None))


def threshold_levels(problem: ScreeningProblem) -> list[int]:
    """The highest level at or below each of the paper's thresholds 0, 1, 2, 4, … ≤ m.

    An outcome x becomes the integer ⌈(x − lowest) ÷ unit⌉, where the unit is the step from the lowest
    listed outcome to the next. No outcome lies inside that step, so rounding costs the guarantee nothing,
    and the policy is the same in dollars as in thousands.
    """
    lowest, *higher = sorted({value for row in problem.outcomes for value in dict(row)} | {problem.charge})
    unit = higher[0] - lowest if higher else 1.0
    scaled = np.ceil(np.round(np.minimum(problem.ladder.value - lowest, 1e30 * unit) / unit, 9))
    m = int(scaled[problem.ladder.level_of(problem.charge)]) if higher else 0
    thresholds = [0.0, *(2.0**j for j in range(m.bit_length()))]
    return list((np.searchsorted(scaled[:-1], thresholds, side="right") - 1).tolist())


def _turns(problem: ScreeningProblem, level: Ints) -> Iterator[tuple[int, Ints]]:
    """Each conversation in order, with the worlds in which it is called for. Some come up twice.

    Corollary 6 numbers the places from the dearest and searches for the 1st, 2nd, 4th, … of them, so
    the numbers of outcomes sought are k, k − 1, k − 3, …
    """
    places, thresholds = problem.goal.places, threshold_levels(problem)
    for j in range(places.bit_length()):
        yield from _search(problem, level, np.arange(len(level)), places + 1 - 2**j, thresholds, 0)


def _search(
    problem: ScreeningProblem, level: Ints, rows: Ints, heads: int, thresholds: list[int], tested: int
) -> Iterator[tuple[int, Ints]]:
    """Test one threshold in the worlds `rows`; go on below it where the test passes and above where not."""
    here = np.asfortranarray(level[rows])
    asked = np.zeros(here.shape, bool, order="F")
    for person, asks in threshold_turns(problem, here, heads, thresholds[tested]):
        asked[:, person] = asks
        yield person, rows[asks]
    found = problem.goal.levels(held_in(problem, here, asked)) <= thresholds[tested]
    passed = found.sum(axis=1) >= heads
    for part, left in ((rows[passed], thresholds[:tested]), (rows[~passed], thresholds[tested + 1 :])):
        if len(part) and left:
            yield from _search(problem, level, part, heads, left, (len(left) - 1) // 2)

"""The chances as they would be if the guesses were too sure of themselves. Each version keeps their mean.

Where guesses have been recorded beside outcomes, the true log-odds moved by only a part of the guessed ones
(docs/methods.md). Chances of 0 and 1 are facts, and those who are pinned out play no part, so they stay as they are.
"""

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.offers import Problem

_HALVINGS = 60
"""So many halvings of an interval of log-odds find a shift to the last digit."""


def halve_log_odds(problem: Problem) -> Problem:
    """The problem in which people's log-odds differ by half as much."""
    guessed = _find_guesses(problem)
    return _with_log_odds(problem, guessed, _log_odds(problem.probabilities[guessed]) / 2)


def halve_scatter(problem: Problem) -> Problem:
    """The problem in which the log-odds lie half as far from their straight line in the score.

    That the strongest are the hardest to get is then believed in full, and the rest by half.
    """
    guessed = _find_guesses(problem)
    log_odds = _log_odds(problem.probabilities[guessed])
    scores = problem.values[guessed]
    if not len(scores):
        return problem
    terms = np.column_stack([np.ones(len(scores)), (scores - scores.mean()) / (np.abs(scores).max() or 1)])
    line = terms @ np.linalg.lstsq(terms, log_odds, rcond=1e-9)[0]
    return _with_log_odds(problem, guessed, (log_odds + line) / 2)


def _find_guesses(problem: Problem) -> Flags:
    guessed = (problem.probabilities > 0) & (problem.probabilities < 1)
    guessed[list(problem.never)] = False
    return guessed


def _log_odds(chances: Floats) -> Floats:
    return np.log(chances) - np.log1p(-chances)


def _chances(log_odds: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -log_odds))


def _with_log_odds(problem: Problem, guessed: Flags, log_odds: Floats) -> Problem:
    """The problem with these log-odds for the `guessed`, all shifted alike so that their mean chance stays."""
    if not guessed.any():
        return problem
    given = problem.probabilities[guessed]
    shifts = _log_odds(given) - log_odds
    low = shifts.min()
    high = shifts.max()
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if _chances(log_odds + middle).sum() < given.sum():
            low = middle
        else:
            high = middle
    chances = problem.probabilities.copy()
    chances[guessed] = _chances(log_odds + high)
    return problem.replace(probabilities=chances)

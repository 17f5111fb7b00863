"""The chances as they would be if the guesses were too sure of themselves, or all too high or too low.

Where guesses have been recorded beside outcomes, the true log-odds moved by only a part of the guessed ones
(docs/methods.md). Chances of 0 and 1 are facts, and those who are pinned out play no part, so they stay as they are.
"""

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.offers import Problem

_HALVINGS = 60
"""So many halvings of an interval of log-odds find a shift to the last digit."""


def halve_log_odds(problem: Problem) -> Problem:
    """The problem in which people's log-odds differ by half as much, around the same mean chance."""
    guessed = _find_guesses(problem)
    return _with_log_odds(problem, guessed, log_odds_of(problem.probabilities[guessed]) / 2)


def halve_scatter(problem: Problem) -> Problem:
    """The problem in which the log-odds lie half as far from their straight line in the score.

    That the strongest are the hardest to get is then believed in full, and the rest by half.
    """
    guessed = _find_guesses(problem)
    log_odds = log_odds_of(problem.probabilities[guessed])
    scores = problem.values[guessed]
    if not len(scores):
        return problem
    terms = np.column_stack([np.ones(len(scores)), (scores - scores.mean()) / (np.abs(scores).max() or 1)])
    line = terms @ np.linalg.lstsq(terms, log_odds, rcond=1e-9)[0]
    return _with_log_odds(problem, guessed, (log_odds + line) / 2)


def shift_log_odds(problem: Problem, shift: float) -> Problem:
    """The problem with this added to everyone's log-odds."""
    guessed = _find_guesses(problem)
    chances = problem.probabilities.copy()
    chances[guessed] = _chances(log_odds_of(chances[guessed]) + shift)
    return problem.replace(probabilities=chances)


def find_shift(log_odds: Floats, mean: float, weights: Floats | None = None) -> float:
    """What must be added to all these log-odds for the chances to have this `mean`, which lies between 0 and 1."""
    wanted = log_odds_of(np.array(mean))
    low = wanted - log_odds.max()
    high = wanted - log_odds.min()
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if np.average(_chances(log_odds + middle), weights=weights) < mean:
            low = middle
        else:
            high = middle
    return float(high)


def log_odds_of(chances: Floats) -> Floats:
    """The logarithm of p/(1 − p), for chances that lie strictly between 0 and 1."""
    return np.log(chances) - np.log1p(-chances)


def _find_guesses(problem: Problem) -> Flags:
    guessed = (problem.probabilities > 0) & (problem.probabilities < 1)
    guessed[list(problem.never)] = False
    return guessed


def _chances(log_odds: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -log_odds))


def _with_log_odds(problem: Problem, guessed: Flags, log_odds: Floats) -> Problem:
    """The problem with these log-odds for the `guessed`, all shifted alike so that their mean chance stays."""
    if not guessed.any():
        return problem
    given = problem.probabilities[guessed]
    chances = problem.probabilities.copy()
    chances[guessed] = _chances(log_odds + find_shift(log_odds, given.mean()))
    return problem.replace(probabilities=chances)

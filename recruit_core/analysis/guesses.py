"""If our guesses are off: disturb the scores and the chances, and choose again."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from recruit_core import checks
from recruit_core.analysis.shared_year import scale_odds
from recruit_core.arrays import Floats
from recruit_core.errors import InvalidInput
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate, evaluate, solve
from recruit_core.offers.searching import Proofs, sweep_effort, top_score


@dataclass(frozen=True, eq=False)
class Robustness:
    """What the trials showed. `share_in` has an entry for each candidate, the other arrays for each trial.

    `share_in` is the share of trials whose best slate held the candidate. `losses` is the utility by which
    the chosen slate fell short of that best slate, and `chances_over` the chosen slate's chance of going over.
    A trial without a proof may understate its loss, by at most `proofs.largest_gap`.
    """

    share_in: Floats
    losses: Floats
    chances_over: Floats
    proofs: Proofs


def usual_score_error(problem: Problem) -> float:
    """A quarter of the scores' standard deviation, or of a tenth of the score if all are equal; two digits."""
    spread = float(problem.values.std()) if len(set(problem.values)) > 1 else top_score(problem) / 10
    return float(f"{spread / 4:.2g}")


def disturb(problem: Problem, rng: np.random.Generator, score_error: float, chance_error: float) -> Problem:
    """The problem with independent normal errors in every score and in the log-odds of every chance.

    `score_error` is the standard deviation in score points. `chance_error`, from 0 to below 0.5, is how far
    one standard deviation moves a chance of 50%. Chances of 0 and 1 stay, so an acceptance is never undone.
    """
    score_error = checks.amount(score_error, "The error in scores")
    if checks.amount(chance_error, "The error in chances") >= 0.5:
        raise InvalidInput(f"The error in chances is {chance_error!r}; it must be below 0.5, such as 0.1.")
    in_scores, in_odds = rng.standard_normal((2, len(problem)))
    odds = ((0.5 + chance_error) / (0.5 - chance_error)) ** in_odds
    return problem.replace(
        values=problem.values + score_error * in_scores, probabilities=scale_odds(problem.probabilities, odds)
    )


def robustness(
    problem: Problem,
    selected: Iterable[int],
    rng: np.random.Generator | int,
    *,
    score_error: float | None = None,
    chance_error: float = 0.1,
    trials: int = 100,
    effort: float | None = None,
    progress: Progress | None = None,
) -> Robustness:
    """Take each of `trials` disturbed problems as the truth, and hold the chosen slate against its best.

    See `disturb` for the errors. A chosen slate that breaks a constraint can have a negative loss.

    >>> from numpy.random import default_rng
    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> analysis.robustness(problem, [2], default_rng(0), trials=10).share_in.tolist()
    [0.1, 0.0, 0.9]
    """
    if isinstance(rng, int):
        rng = np.random.default_rng(rng)
    if not (trials := checks.count(trials, "The number of trials")):
        raise InvalidInput("The number of trials is 0; it must be 1 or more.")
    chosen = evaluate(problem, selected)
    start = None if chosen.notes else chosen.selected
    score_error = usual_score_error(problem) if score_error is None else score_error
    effort = sweep_effort(problem) if effort is None else effort
    truths = partial(disturb, problem, rng, score_error, chance_error)
    return run_trials(problem, chosen, truths, partial(solve, effort=effort, start=start), trials, progress)


def run_trials(
    problem: Problem,
    chosen: Slate,
    next_truth: Callable[[], Problem],
    choose: Callable[[Problem], Slate],
    trials: int,
    progress: Progress | None,
) -> Robustness:
    """Hold the slate against what `choose` picks, in each of so many disturbed versions of the problem."""
    times_in, losses, chances_over = np.zeros(len(problem)), np.zeros(trials), np.zeros(trials)
    bests = []
    for trial in range(trials):
        truth = next_truth()
        best, kept = choose(truth), evaluate(truth, chosen.selected, chosen.placed)
        times_in[list(best.selected)] += 1
        losses[trial], chances_over[trial] = best.utility - kept.utility, kept.chance_over
        bests.append(best)
        stage(progress)((trial + 1) / trials)
    return Robustness(times_in / trials, losses, chances_over, Proofs.of(bests))

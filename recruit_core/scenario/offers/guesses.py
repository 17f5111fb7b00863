"""If our guesses are off: trials that choose again by the plan's own rule, be that a penalty or a limit on risk."""

import numpy as np

from recruit_core.analysis.guesses import Robustness, disturb, robustness
from recruit_core.analysis.searching import Proofs, sweep_effort
from recruit_core.methods import Progress, stage
from recruit_core.offers import evaluate
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.within_risk import slate_or_no_more

TRIALS = 100


def trials_of(
    plan: Plan, seed: int, score_error: float, chance_error: float, progress: Progress | None = None
) -> Robustness:
    """Under a limit, a trial in which the chosen slate breaks it can show a negative loss."""
    problem, selected, rng = plan.problem, plan.chosen.selected, np.random.default_rng(seed)
    if plan.limit is None:
        return robustness(
            problem, selected, rng, score_error=score_error, chance_error=chance_error, trials=TRIALS, progress=progress
        )
    times_in, losses, chances_over, bests = np.zeros(len(problem)), np.zeros(TRIALS), np.zeros(TRIALS), []
    for trial in range(TRIALS):
        truth = disturb(problem, rng, score_error, chance_error)
        best, kept = slate_or_no_more(truth, plan.limit.most, sweep_effort(problem)), evaluate(truth, selected)
        times_in[list(best.selected)] += 1
        losses[trial], chances_over[trial] = best.utility - kept.utility, kept.chance_over
        bests.append(best)
        stage(progress)((trial + 1) / TRIALS)
    return Robustness(times_in / TRIALS, losses, chances_over, Proofs.of(bests))

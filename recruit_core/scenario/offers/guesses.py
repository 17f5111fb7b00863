"""If our guesses are off: trials that choose again by the plan's own rule, be that a penalty or a limit on risk."""

from functools import partial

import numpy as np

from recruit_core.analysis.guesses import Robustness, disturb, robustness, run_trials
from recruit_core.methods import Progress
from recruit_core.offers.searching import sweep_effort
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
    truths = partial(disturb, problem, rng, score_error, chance_error)
    choose = partial(slate_or_no_more, most=plan.limit.most, effort=sweep_effort(problem))
    return run_trials(problem, selected, truths, choose, TRIALS, progress)

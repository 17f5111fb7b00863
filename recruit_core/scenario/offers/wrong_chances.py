"""The plan on the page, with its decisions as they are, if the chances are wrong in ways that do not cancel out."""

from dataclasses import dataclass

import numpy as np

from recruit_core.analysis.other_chances import halve_log_odds, log_odds_of, shift_log_odds
from recruit_core.methods import Progress
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.scoring import score_under
from recruit_core.scenario.offers.slate import PlannedSlate

USUAL_ERROR = 0.12
"""How far a chance of 50% is taken to be off, if all are off the same way. It is half a unit of log-odds."""


@dataclass(frozen=True)
class WrongChances:
    """What the chosen plan brings under each kind of error.

    Attributes:
        error: How far a chance of 50% is off when all are `too_high` or `too_low`.
        overconfident: If the log-odds differ by only half as much as was guessed. None if the guesses are all alike.
    """

    error: float
    too_high: PlannedSlate
    too_low: PlannedSlate
    overconfident: PlannedSlate | None

    @property
    def slates(self) -> list[PlannedSlate]:
        """The outcome of each error that can arise."""
        return [slate for slate in (self.too_high, self.too_low, self.overconfident) if slate is not None]


def try_wrong_chances(plan: Plan, error: float = USUAL_ERROR, progress: Progress | None = None) -> WrongChances:
    """Score the chosen plan if the chances are all too high, all too low, or overconfident.

    The plan goes on believing its chances, and over rounds it reacts to the replies as it would. Acceptances stay.

    Args:
        error: How far a chance of 50% is off, from above 0 to below 0.5.
    """
    problem = plan.problem
    shift = float(log_odds_of(np.array(0.5 + error)))
    truths = [shift_log_odds(problem, -shift), shift_log_odds(problem, shift)]
    halved = halve_log_odds(problem)
    if not np.allclose(halved.probabilities, problem.probabilities):
        truths.append(halved)
    too_high, too_low, *overconfident = score_under(plan, truths, progress)
    return WrongChances(error, too_high, too_low, next(iter(overconfident), None))

"""The search for the penalty at which a plan just keeps a limit on risk (docs/rounds.md, "A limit on risk")."""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from recruit_core import checks
from recruit_core.offers.risk.limit import ROUNDING, other_costs, with_penalty
from recruit_core.offers.searching import TIE, top_score
from recruit_core.rounds.outcome import Play
from recruit_core.rounds.parameters import RiskParameters
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.problem import RoundsProblem
from recruit_core.rounds.work import WorkBudget

ABOVE_A_SCORE = 1.01
"""This multiple of a score is still above it, once it is rounded to a penalty's three digits."""

_Plan = TypeVar("_Plan", Policy, Play)


class PenaltySearch:
    """Tries penalties for an extra person in a `season` whose chance of going over must be within a `limit`.

    Args:
        lowest: No lower penalty is tried.
    """

    def __init__(self, season: RoundsProblem, limit: float, params: RiskParameters, lowest: float = 0.0) -> None:
        self.season = season
        self.limit = limit
        self._params = params
        self._lowest = _rounded(lowest)
        self.scale = top_score(season.problem) + season.problem.shortfall_penalty

    @property
    def first_guess(self) -> float:
        """At the margin, the last offer's score pays for the penalty times the chance that the seats are full."""
        return max(_rounded(self.scale * max(self._params.first_guess / self.limit, 1)), self._lowest)

    def season_at(self, penalty: float) -> RoundsProblem:
        """The season with this penalty for an extra person."""
        return self.season.replace(problem=with_penalty(self.season.problem, penalty))

    def keeps_limit(self, plan: Policy | Play) -> bool:
        """A simulated plan must keep it by some standard errors."""
        return self._risk(plan) <= self.limit * ROUNDING

    def worth(self, policy: Policy) -> float:
        """The policy's utility with no penalty for going over the total."""
        return policy.expected_value - other_costs(self.season.problem, policy)

    def find_worthiest(self, policies: list[Policy]) -> int:
        """The place of the first policy of the highest worth, less some standard errors if it is simulated."""
        worths = np.array([self.worth(policy) - self._params.deviations * policy.error for policy in policies])
        return int(np.argmax(worths >= worths.max() - TIE * self.scale))

    def bracket(
        self,
        penalty: float,
        plan: Callable[[float, WorkBudget], _Plan],
        steps: int,
        budget: WorkBudget,
        are_alike: Callable[[_Plan, _Plan], bool] | None = None,
    ) -> dict[float, _Plan]:
        """The plans next to the limit, by penalty: the one that keeps it first. Either may be missing.

        It is the secant method on the logarithms of penalty and risk, which lie roughly on a line.

        Args:
            are_alike: Whether two plans on either side of the limit are so alike that none between is of interest.
        """
        params = self._params
        ends: dict[bool, tuple[float, _Plan]] = {}
        for step in range(steps):
            penalty = max(_rounded(penalty), self._lowest)
            found = plan(penalty, budget.part(1 / (steps - step)))
            is_kept = self.keeps_limit(found)
            ends[is_kept] = penalty, found
            is_close = self._risk(found) + found.chance_over_error >= params.close_enough * self.limit
            if is_kept and (is_close or penalty == self._lowest):
                break
            if params.deviations * found.chance_over_error > self.limit > 4 * found.chance_over:
                # The sample is too small to show that so low a limit is kept, and no penalty will mend that.
                break
            if len(ends) == 2:
                high, safe = ends[True]
                low, bold = ends[False]
                low = max(low, high / 4)
                if high < low * params.narrowest or (are_alike and are_alike(safe, bold)):
                    break
                above = self._log_excess(bold)
                penalty = low * (high / low) ** float(np.clip(above / (above - self._log_excess(safe)), 0.2, 0.8))
            elif is_kept and penalty < self.scale:
                penalty = 0.0
            else:
                leap = min(max(abs(self._log_excess(found)), 0.02 * 4**step), 1.0 + step)
                penalty = (penalty or self.scale) * math.exp(-leap if is_kept else leap)
        return dict(ends[side] for side in (True, False) if side in ends)

    def _risk(self, plan: Policy | Play) -> float:
        return plan.chance_over + self._params.deviations * plan.chance_over_error

    def _log_excess(self, plan: Policy | Play) -> float:
        """The logarithm of the plan's risk over the middle of the range that counts as close enough."""
        aim = self.limit * (1 + self._params.close_enough) / 2
        return math.log(max(self._risk(plan) / aim, 0.1))


def _rounded(penalty: float) -> float:
    return min(float(f"{penalty:.3g}"), checks.LARGEST)

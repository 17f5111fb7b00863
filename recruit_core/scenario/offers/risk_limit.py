"""The chair's limit on the chance of going over.

A plan under it is scored by worth: going over carries no penalty, since the limit takes its place. A slate that breaks
the limit can then score more than the best, and is marked wherever it is shown.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from recruit_core import checks
from recruit_core.offers import Problem, Slate
from recruit_core.offers.risk.limit import ROUNDING, check_limit, least_risk, other_costs
from recruit_core.rounds import Policy
from recruit_core.scenario.offers.slate import PlannedSlate, SeasonStart, measure_lead


@dataclass(frozen=True)
class RiskLimit:
    """A limit on the chance of going over, and what the search under it found.

    Attributes:
        most: The highest chance that is allowed.
        least: The chance that those who must be in bring by themselves.
        penalty: The penalty for an extra person that the limit implies. None if the limit cannot be kept, or if
            `in-order` ran alone, which needs none.
        at_penalty: The best at that penalty, scored and bounded there. A season has it only if that is its best plan.
        start: For a plan by date, the start of the season that the limit is for. The `penalty` is kept from there.
        reached: The chance to which the offers and replies since that start have led the plan. It is no breach.
    """

    most: float
    least: float
    penalty: float | None = None
    at_penalty: Slate | None = None
    start: SeasonStart | None = field(default=None, repr=False)
    reached: float = 0.0

    @classmethod
    def on(cls, problem: Problem, most: float) -> "RiskLimit":
        """The limit before any search. That those who must be in break it is no error here: their offers are out."""
        check_limit(problem.replace(must=()), checks.share(most, "The limit on the chance of going over"))
        return cls(most, least_risk(problem))

    @property
    def can_be_kept(self) -> bool:
        """Whether any allowed slate is within the limit."""
        return self.allows(self.least)

    def allows(self, chance: float) -> bool:
        """Whether this chance of going over is within the limit, but for rounding."""
        return chance <= self.most * ROUNDING

    def broken_by(self, slate: Slate) -> bool:
        """Whether the slate's chance of going over is above the limit."""
        return not self.allows(slate.chance_over) and slate.chance_over > self.reached


def score_by_worth(problem: Problem, result: Slate | Policy) -> PlannedSlate:
    """Score a result with no penalty for going over. Its bound and its proof were for a penalty, so they go."""
    slate = PlannedSlate.of(result)
    costs = other_costs(problem, slate)
    worth = slate.expected_value - costs
    return replace(slate, utility=worth, expected_penalty=costs, upper_bound=None, proven_optimal=False)


def choose_leader(best: PlannedSlate, others: Iterable[PlannedSlate], limit: RiskLimit | None) -> PlannedSlate:
    """The slate `best`, unless it is unproven and one of the `others` is within any limit and worth more."""
    ahead = [slate for slate in others if not (limit and limit.broken_by(slate)) and measure_lead(slate, best) > 0]
    if best.proven_optimal or not ahead:
        return best
    rival = max(ahead, key=lambda slate: slate.utility)
    return replace(rival, upper_bound=None if best.upper_bound is None else max(best.upper_bound, rival.utility))

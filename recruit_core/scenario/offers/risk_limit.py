"""The chair's limit on the chance of going over, and what is to be said about a plan under it.

Such a plan is scored by worth: going over carries no penalty, since the limit takes its place. A slate that breaks the
limit can then score more than the best, and is marked wherever it is shown.
"""

from dataclasses import dataclass

from recruit_core.offers import Problem, Slate
from recruit_core.offers.risk.limit import ROUNDING
from recruit_core.phrases import in_points, points, rounded_up, share
from recruit_core.scenario.offers import answer
from recruit_core.scenario.offers.settings import Settings, priced_by_the_penalty

BREAKS = " (breaks the limit)"


@dataclass(frozen=True)
class RiskLimit:
    """At `most` this chance of going over. Those who must be in bring the `least` by themselves.

    `penalty` is the one for an extra person that the limit implies; None if they break it. `at_penalty` is the best
    at that penalty, scored and bounded there. A season has it only if that is also its best plan.
    """

    most: float
    least: float
    penalty: float | None = None
    at_penalty: Slate | None = None

    @property
    def can_be_kept(self) -> bool:
        """Whether any allowed slate is within the limit."""
        return self.allows(self.least)

    def allows(self, chance: float) -> bool:
        """Whether this chance of going over is within the limit, but for rounding."""
        return chance <= self.most * ROUNDING

    def broken_by(self, slate: Slate) -> bool:
        """Whether its chance of going over is above the limit."""
        return not self.allows(slate.chance_over)

    def above(self, chance: float) -> str:
        """`10.3%, above your limit of 10%`, with the digits that it takes to tell the two apart."""
        digits = next((k for k in range(12) if round(100 * chance, k) > round(100 * self.most, 13)), 12)
        digits = max(digits, int(0.995 <= chance < 1 - 1e-12) * 2)
        return f"{100 * chance:.{digits}f}%, above your limit of {share(self.most)}"

    @property
    def caution(self) -> str:
        """Why a plan whose limit cannot be kept adds nobody."""
        return (
            "Those who have accepted, hold an offer or are pinned in already put the chance of going over at "
            f"{self.above(self.least)}. So nobody else gets an offer now. Wait for replies, add seats, pin fewer "
            "people, or raise the limit."
        )

    @property
    def implied(self) -> str:
        """`the penalty that your limit implies (31 an extra person)`."""
        return f"the penalty that your limit implies ({points(self.penalty or 0.0)} an extra person)"

    def about_methods(self, noun: str) -> str:
        """Why the table of methods looks as it does."""
        if not self.can_be_kept:
            return "The limit is broken already, so no method may add an offer now."
        return (
            f"Under a limit, utility counts no penalty for going over, so a {noun} can show more than the best by "
            f"breaking the limit. The other methods do not know the limit: they choose at {self.implied}."
        )


def in_force(settings: Settings) -> str:
    """What the limit does, and what becomes of the chair's own penalty."""
    use = f"now prices only {priced}" if (priced := priced_by_the_penalty(settings)) else "is not in use"
    return (
        f"The plan seeks the most value within a risk of {share(settings.max_risk or 0.0)}; your penalty of "
        f"{settings.penalty:,.10g} {use}. The whole limit applies afresh after each reply, so if you plan again and "
        "again, the risks can add up to more."
    )


def proof(limit: RiskLimit, problem: Problem, slate: Slate, best: Slate | None, noun: str) -> str:
    """How `slate` stands against the limit, and against all others within it. `best` is None if it was not sought."""
    within = f"within your limit of {share(limit.most)}"
    if not limit.can_be_kept:
        return f"No {noun} is {within}."
    if limit.broken_by(slate):
        return f"This {noun} breaks the limit: its chance of going over is {limit.above(slate.chance_over)}."
    if answer.breaks_a_rule(problem, slate):
        return answer.proof(problem, slate, slate, noun)
    if best is None:
        return f"Another {noun} {within} may be worth more."
    if (behind := answer.shortfall(best, slate)) > 0:
        return f"The best {noun}{' found' * (not best.proven_optimal)} {within} is worth {in_points(behind)} more."
    given = answer.given_so_far(problem)
    if best.proven_optimal:
        return f"No other {noun} {within} is worth more{given}."
    if best.upper_bound is not None:
        return f"No other {noun} {within} can beat it by more than {answer.margin(slate, best.upper_bound)}{given}."
    if behind < 0:
        return f"It is {within}, and worth {in_points(-behind)} more than the best {noun} that the search found."
    found = f"It is the best {noun} found {within}"
    if (priced := limit.at_penalty) is None or priced.upper_bound is None:
        return f"{found}; another may be worth more."
    gap = f"can beat it by more than {in_points(rounded_up(max(0.0, priced.upper_bound - priced.utility)))}"
    return f"{found}. At {limit.implied}, no other {'scores higher' if priced.proven_optimal else gap}{given}."

"""The plan under a budget, as data: every method's slate, and the chosen one."""

from collections.abc import Mapping
from dataclasses import dataclass

from recruit_core.budget import METHODS, BudgetProblem, BudgetSlate
from recruit_core.budget.teams import Team
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.funds import Funds
from recruit_core.scenario.offers.plan import AboutPeople, Plan


def shows_the_plan(scenario: Scenario) -> bool:
    """Whether the Budget page shows the plan of offers itself, and has nothing to hand over."""
    return scenario.budget.limits_plan and scenario.budget.within_seats


@dataclass(frozen=True)
class BudgetPlan(AboutPeople):
    """The slates that fit a scenario's budget. People are indices into the roster.

    Attributes:
        offers: The scenario's problem of offers, which holds the replies and the pins.
        problem: The same people with their costs, and the sum to spend.
        solved: Each method's slate, by its key.
        funds: What the replies leave of the budget.
        batch: The round under way, planned at any cost, if the seats hold too. A slate's `value` is then its utility
            there. If the funds are short, it leaves out whomever that keeps from an offer. None if money alone decides.
            If the budget `is_limit`, it is instead the plan of offers itself, over all its rounds.
    """

    scenario: Scenario
    offers: Problem
    problem: BudgetProblem
    solved: Mapping[str, BudgetSlate]
    funds: Funds
    batch: Plan | None = None

    @property
    def is_limit(self) -> bool:
        """Whether the budget is a limit of the plan of offers, whose chosen slate is then the only one here."""
        return shows_the_plan(self.scenario)

    @property
    def budget(self) -> float:
        """The sum that offers may not exceed. That of `problem` is larger if the offers that are out cost more."""
        return self.funds.amount if self.funds.is_overspent or self.is_limit else self.problem.budget

    @property
    def team(self) -> Team:
        """How a team is valued when money alone decides."""
        return Team.parse(self.scenario.budget.team)

    @property
    def skipped(self) -> dict[str, str]:
        """The methods that do not apply, each with the reason. There are none if one method was run alone."""
        return METHODS.skipped(self.problem) if len(self.solved) > 1 else {}

    @property
    def method(self) -> str:
        """The key of the chosen slate: the scenario's, or the first while that one is not there."""
        wanted = self.scenario.budget.method
        return wanted if wanted in self.solved else next(iter(self.solved))

    @property
    def chosen(self) -> BudgetSlate:
        """The slate to act on."""
        return self.solved[self.method]

    @property
    def best(self) -> BudgetSlate:
        """The slate that the others are measured against: the chosen one, if `best` was not run."""
        return self.solved.get("best", self.chosen)

    def acceptances(self, slate: BudgetSlate) -> Slate:
        """A slate as the Offers page sees it, with its distribution of acceptances."""
        if self.batch and self.is_limit:
            return self.batch.chosen
        return evaluate(self.offers, slate.selected)

    def spending(self, slate: BudgetSlate) -> float:
        """What a slate is expected to cost, since only those who accept are paid."""
        people = list(slate.selected)
        return float(self.problem.costs[people] @ self.offers.probabilities[people])

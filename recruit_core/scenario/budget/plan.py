"""The plan under a budget: every method's slate, the chosen one, and what is to be said about it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from recruit_core.budget import METHODS, BudgetProblem, BudgetSlate
from recruit_core.budget.problem import fits
from recruit_core.budget.teams import Team, success_scale
from recruit_core.offers import Slate, evaluate
from recruit_core.offers.problem import Problem
from recruit_core.phrases import a_chance, at_most, count, listed, money, points, tenths
from recruit_core.roster import Reply
from recruit_core.scenario.budget.funds import Funds, about_the_funds
from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.offers import answer
from recruit_core.scenario.offers.cautions import pinned_both_ways
from recruit_core.scenario.offers.room import room_left


@dataclass(frozen=True)
class BudgetPlan:
    """`offers` is the scenario's offers problem, which holds the replies and pins. People are indices."""

    scenario: Scenario
    offers: Problem
    problem: BudgetProblem
    slates: dict[str, BudgetSlate]
    funds: Funds

    @property
    def budget(self) -> float:
        """The sum that offers may not exceed. That of `problem` is larger if the offers that are out cost more."""
        return self.funds.amount if self.funds.is_overspent else self.problem.budget

    @property
    def method(self) -> str:
        """The key of the chosen slate: the scenario's, or the first while that one is not there."""
        return self.scenario.budget.method if self.scenario.budget.method in self.slates else next(iter(self.slates))

    @property
    def chosen(self) -> BudgetSlate:
        """The slate to act on."""
        return self.slates[self.method]

    @property
    def title(self) -> str:
        """The chosen slate's name."""
        return METHODS[self.method].title

    @property
    def team(self) -> Team:
        """How a team is valued."""
        return Team.parse(self.scenario.budget.team)

    @cached_property
    def people(self) -> list[int]:
        """The chosen slate, highest score first."""
        return sorted(self.chosen.selected, key=lambda index: -self.offers.values[index])

    def acceptances(self, key: str) -> Slate:
        """A slate as the Offers page sees it, with its distribution of acceptances."""
        return evaluate(self.offers, self.slates[key].selected)

    def spending(self, key: str) -> float:
        """What a slate is expected to cost, since only those who accept are paid."""
        chosen = list(self.slates[key].selected)
        return float(self.problem.costs[chosen] @ self.offers.probabilities[chosen])

    def worth(self, value: float) -> str:
        """A team's value, as it is said."""
        if self.team.kind != "success":
            return points(value)
        return "over 99.99%" if value > 0.9999 else f"{value:.2%}"

    @property
    def headline(self) -> str:
        """What to do now."""
        accepted, pending, declined = map(self.scenario.replied, (Reply.ACCEPTED, Reply.PENDING, Reply.DECLINED))
        new = [self.scenario.roster.names[index] for index in self.people if index not in accepted | pending]
        return answer.headline(new, len(accepted), len(pending), len(declined))

    @property
    def details(self) -> str:
        """The money, the value, and how the slate stands against every other."""
        slate, best = self.chosen, self.slates.get("best", self.chosen)
        if self.funds.adds_nobody:
            proof = self._why_no_proof
        elif best.value > slate.value * (1 + 1e-10):
            proof = f"The best slate{'' if best.proven_optimal else ' found'} reaches {self.worth(best.value)}."
        elif best.proven_optimal:
            proof = "No other slate within the budget is worth more."
        elif best.upper_bound is None:
            proof = "Another slate may be worth more."
        else:
            proof = f"No other slate can beat it by more than {at_most(100 * (best.upper_bound / slate.value - 1))}%."
        return (
            f"The slate commits {self._commitment}. Expect "
            f"{tenths(self.acceptances(self.method).expected_size)} acceptances, and to spend "
            f"{points(self.spending(self.method))}. The expected {self.team.meaning} is "
            f"{self.worth(slate.value)}. {proof}"
        )

    @property
    def _commitment(self) -> str:
        """`300 of 400`, or `at least 300 of 400` if the cost of an offer is not known."""
        said = f"{money(self.chosen.cost)} of {money(self.budget)}"
        return f"at least {said}" if self.funds.unpriced else said

    @property
    def _why_no_proof(self) -> str:
        """What is said in place of a proof, when the funds allow nobody to be added."""
        if self.funds.is_overspent:
            return "The offers that are out already break your budget."
        return "Whether that is within your budget is not known."

    @property
    def risk(self) -> str:
        """The chance of going over, if the details leave it out."""
        chance, seats = self.acceptances(self.method).chance_over, count(self.offers.target, "seat")
        return f"Money alone decides here, with {a_chance(chance)} of going over the {seats}."

    @property
    def about_the_amount(self) -> str:
        """Empty if the chair set the budget."""
        if self.scenario.budget.amount is not None:
            return ""
        return f"No budget was given, so {money(self.budget)} is assumed."

    @property
    def about_the_own_slate(self) -> str:
        """Replies and new costs can take a slate that was handed over out of the budget. Empty if none is in use."""
        scenario = self.scenario
        if scenario.method != OWN or scenario.own_slate is None:
            return ""
        own = scenario.with_replies(scenario.indices(scenario.own_slate))
        if own == set(self.chosen.selected):
            return "The Offers page is using this list."
        if self.funds.unpriced:
            return "The Offers page is using another list."
        verdict = "within" if fits(self.problem, own) and not self.funds.is_overspent else "more than"
        cost = money(self.problem.cost(own))
        return f"The Offers page is using another list. It commits {cost}, which is {verdict} the budget."

    @property
    def cautions(self) -> list[str]:
        """What the chair should know before acting on it."""
        lines = [*about_the_funds(self.scenario, self.funds), *pinned_both_ways(self.scenario)]
        for breach in room_left(self.scenario, self.offers).breaches:
            lines.append(f"{breach.statement()} Money alone decides here, so this list takes no account of that.")
        return lines

    @property
    def rows(self) -> list[dict[str, Any]]:
        """One row for each method."""
        return [
            {
                "Method": METHODS[key].title,
                "Offers": len(slate.selected),
                "Expected value": slate.value,
                "Committed": slate.cost,
                "Chance of going over": self.acceptances(key).chance_over,
                "Expected spending": self.spending(key),
                "Expected acceptances": float(self.offers.probabilities[list(slate.selected)].sum()),
                "Guarantee here": _guarantee(slate),
                "Value queries": slate.queries,
            }
            for key, slate in self.slates.items()
        ]

    @property
    def notices(self) -> list[str]:
        """What was assumed, skipped or estimated."""
        lines, names = list(self.scenario.roster.notices), self.scenario.roster.names
        lines += filter(None, [self.about_the_amount])
        if dear := [names[index] for index in self._in_the_running if not fits(self.problem, [index])]:
            lines.append(f"Left out, since the offer alone costs more than the budget: {listed(dear)}.")
        return lines + self._about_the_value

    @property
    def _in_the_running(self) -> list[int]:
        return sorted(set(range(len(self.offers))) - set(self.offers.never))

    @property
    def _about_the_value(self) -> list[str]:
        scenario, lines = self.scenario, []
        free = [scenario.roster.candidates[index] for index in self._in_the_running]
        if negative := [person.name for person in free if (person.value or 0) < 0]:
            lines.append(f"A negative score counts as 0 here: {listed(negative)}.")
        if self.team.kind == "areas" and (blank := [person.name for person in free if not person.area]):
            lines.append(f"Those with no Area count as one area of their own: {listed(blank)}.")
        if self.team.kind == "success":
            lines.append(f"A hire succeeds with a chance of their score ÷ {success_scale(self.problem.outcomes[0]):g}.")
        if self.chosen.error:
            lines.append(f"Values come from numerical integration, and are right to within {self.chosen.error:.1g}.")
        if scenario.settings.max_offers is not None:
            lines.append("The limit on the number of offers belongs to the Offers page, and is not applied here.")
        skipped = METHODS.skipped(self.problem) if len(self.slates) > 1 else {}
        return lines + [f"“{METHODS[key].title}” was skipped. {reason}" for key, reason in skipped.items()]


def _guarantee(slate: BudgetSlate) -> str:
    if slate.proven_optimal:
        return "Proven best"
    return "None" if slate.guarantee is None else f"{min(999, math.floor(1000 * slate.guarantee)) / 10:g}% of the best"

"""The plan that keeps to the seats as well as the budget: the Offers page's question, with one more limit."""

import math
from dataclasses import dataclass, replace
from typing import Any

from recruit_core.analysis.within_budget.solver import fitted
from recruit_core.budget import BudgetProblem, BudgetSlate
from recruit_core.budget.problem import fits
from recruit_core.methods import Progress
from recruit_core.offers import Slate
from recruit_core.offers.problem import has_area_costs
from recruit_core.phrases import (
    a_chance,
    at_most,
    count,
    in_points,
    listed,
    money,
    points,
    rounded_up,
    share,
    tenths,
)
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.budget.funds import about_the_funds
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.offers import swing
from recruit_core.scenario.offers.cautions import cautions
from recruit_core.scenario.offers.plan import Plan, broken_limits, room_of
from recruit_core.scenario.offers.room import caps_of
from recruit_core.scenario.offers.settings import is_season


@dataclass(frozen=True)
class SeatPlan(BudgetPlan):
    """`batch` is the round under way, planned at any cost. A slate's `value` is its utility there.

    If the funds are short, the batch leaves out whomever that keeps from an offer.
    """

    batch: Plan

    @property
    def unlimited(self) -> Slate:
        """The best slate at any cost."""
        return self.batch.solved["best"]

    @property
    def has_enough(self) -> bool:
        """Whether the budget pays for the best slate at any cost."""
        return fits(self.problem, self.unlimited.selected)

    @property
    def title(self) -> str:
        if self.funds.adds_nobody or room_of(self.batch).closed_by:
            return "The offers that are out"
        return "Best within the seats and the budget"

    @property
    def details(self) -> str:
        """The money beside the risk, what to expect, and how the slate stands against every other."""
        outcome = self.acceptances(self.method)
        held = ", counting those who have accepted or are pending," * bool(self.scenario.replied(*HOLDING))
        short = f" and {a_chance(outcome.chance_under)} of falling short" * bool(self.offers.shortfall_penalty)
        return (
            f"The offers{held} commit {self._commitment}, with "
            f"{a_chance(outcome.chance_over)} of going over the {count(self.offers.target, 'seat')}{short}. Expect "
            f"{tenths(outcome.expected_size)} acceptances, and to spend {points(self.spending(self.method))}. "
            f"{self._proof}"
        )

    @property
    def risk(self) -> str:
        return ""

    @property
    def _proof(self) -> str:
        slate, limit = self.chosen, self.batch.limit
        if self.funds.adds_nobody:
            return self._why_no_proof
        if room_of(self.batch).closed_by:
            return self.batch.proof
        if limit and not limit.can_be_kept:
            return limit.caution
        within = "within the budget" + (f" and your {share(limit.most)} limit on risk" if limit else "")
        if slate.proven_optimal:
            return f"No other list {within} is worth more."
        assert slate.upper_bound is not None
        gap, score = slate.upper_bound - slate.value, self.acceptances(self.method).expected_value
        part = f" ({at_most(100 * gap / score)}% of its expected total score)" if score > 0 else ""
        return f"No other list {within} can beat it by more than {in_points(rounded_up(gap))}{part}."

    @property
    def about_the_money(self) -> str:
        """What the budget costs the chair, against the best slate at any cost."""
        if self.has_enough:
            return f"More money would change nothing: these offers need only {money(self.chosen.cost)}."
        gain = self.unlimited.utility - self.chosen.value
        more = f"{in_points(gain)} more" if gain > 1e-9 * abs(self.chosen.value) else "no more"
        return (
            f"With no budget, the best list found has {count(len(self.unlimited.selected), 'offer')}, commits "
            f"{money(self.problem.cost(self.unlimited.selected))}, and is worth {more}."
        )

    @property
    def about_worth(self) -> str:
        """What the points are."""
        problem = self.offers
        priced = ["going over"] * bool(problem.penalty) + ["empty seats"] * bool(problem.shortfall_penalty)
        priced += ["missing an area's seats"] * has_area_costs(problem)
        less = f", less your penalty for {listed(priced)}" * bool(priced)
        return f"A list's worth is the total score that you can expect from those who accept{less}."

    @property
    def about_the_settings(self) -> str:
        """What is taken from the Offers page."""
        settings, problem = self.scenario.settings, self.offers
        risk = f"a penalty of {settings.penalty:,.10g} points for missing the seats"
        if settings.max_risk is not None:
            risk = f"at most a {share(settings.max_risk)} chance of going over"
        elif not problem.shortfall_penalty:
            risk = f"a penalty of {settings.penalty:,.10g} points for going over"
        parts = [count(problem.target, "seat"), risk]
        if caps := caps_of(settings):
            parts.append(f"at most {count(caps[0].most, 'offer')}")
        parts += ["the seats by area"] * bool(problem.area_seats)
        parts += ["whom you pinned in or out"] * bool(settings.must or settings.never)
        return f"From the Offers page: {listed(parts)}."

    @property
    def about_the_rounds(self) -> str:
        """What becomes of a season of several rounds. Empty if this batch is all that is left to decide."""
        settings = self.scenario.settings
        now, later = settings.current_round, settings.rounds - settings.current_round
        if not is_season(settings):
            return ""
        if settings.round_sent:
            then = " Start the next round on the Offers page, then come back." * bool(later)
            return f"Round {now} is sent, so nobody is added to it.{then}"
        return (
            f"Your season has {settings.rounds} rounds, but this page plans round {now} as if it were the last, and "
            "keeps no money back. The Offers page plans later rounds without the budget, so come back before each "
            "one: the money of anyone who has declined is then free again."
        ) * bool(later)

    @property
    def cautions(self) -> list[str]:
        best = replace(self.batch, scenario=replace(self.batch.scenario, method="best"))
        return [
            *about_the_funds(self.scenario, self.funds),
            *(line for line in broken_limits(best) if line != self._proof),
            *filter(None, [self.about_the_rounds]),
            *cautions(self.scenario, self.offers),
        ]

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The slate beside the best at any cost, which is not known if the funds are short."""
        lists = {self.title: self.acceptances(self.method)}
        if not self.funds.is_short:
            lists["Best for the seats, at any cost"] = self.unlimited
        return [
            {
                "Method": label,
                "Offers": len(slate.selected),
                "Worth, in points": slate.utility,
                "Committed": self.problem.cost(slate.selected),
                "Chance of going over": slate.chance_over,
                "Expected acceptances": slate.expected_size,
            }
            for label, slate in lists.items()
        ]

    @property
    def _about_the_value(self) -> list[str]:
        return [swing.assumption(self.offers.swing)]


def seated(
    batch: Plan,
    problem: BudgetProblem,
    effort: float,
    met: list[Slate] | None = None,
    progress: Progress | None = None,
) -> BudgetSlate:
    """The best slate for the batch within the problem's budget. `met` is shared by searches under several budgets."""
    limit = batch.limit.most if batch.limit else math.inf
    slate = fitted(batch.problem, problem, limit, batch.solved["best"], effort, met, progress)
    return BudgetSlate(
        slate.selected,
        problem.cost(slate.selected),
        slate.utility,
        upper_bound=slate.upper_bound,
        proven_optimal=slate.proven_optimal,
    )

"""The plan beside the one in which the decision on one person is reversed."""

from collections.abc import Collection, Iterator

from recruit_core.analysis.reasons import Reason, has_room_for
from recruit_core.offers import Slate
from recruit_core.offers.problem import IN_ORDER, area_numbers
from recruit_core.offers.searching import top_score
from recruit_core.offers.slate import risk_of
from recruit_core.phrases import a_chance, in_points, listed, round_scores, share
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.decisions import Decision, can_be_asked_later
from recruit_core.scenario.offers.line import OfferLine, explained_method, explained_problem, explained_slate
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.scenario.offers.plan import Plan, goes_by_date, has_next_round, spans_rounds
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise
from recruit_core.wording.offers.advisers import name_owner, say_for_whom
from recruit_core.wording.offers.amounts import say_amount
from recruit_core.wording.offers.areas import say_how_full
from recruit_core.wording.offers.causes import say_thresholds
from recruit_core.wording.offers.limits import say_above_limit
from recruit_core.wording.offers.line import compare_chances
from recruit_core.wording.proof import name_best, warn_unproven


def say_difference(plan: Plan, gain: float) -> str:
    """`scores 1.2 points less` or, for a ranked roster, `does 3.4% worse`."""
    if is_ranked(plan.scenario.roster):
        return f"does {say_amount(plan, abs(gain))} {'better' if gain > 0 else 'worse'}" if gain else "does as well"
    return f"scores {say_amount(plan, abs(gain))} {'more' if gain > 0 else 'less'}" if gain else "scores the same"


class Reversal:
    """The sentences that set the opposite decision on one person beside the plan's own."""

    def __init__(self, plan: Plan, decision: Decision) -> None:
        self.plan = plan
        self.index = decision.index
        self.name = plan.scenario.roster.names[self.index]
        self.slate = explained_slate(plan)
        self.is_in = self.index in self.slate.selected
        self.is_pinned = self.index in (plan.problem.must if self.is_in else plan.problem.never)
        self.is_ranked = is_ranked(plan.scenario.roster)
        # The seats and the risk are left unsaid where they would take the blame for the limit on offers or the budget.
        causes = {cause.kind for trial in decision.trials or () if trial.lets_in for cause in trial.lifted}
        self.blames_a_cap = bool(causes) and causes <= {"offers", "budget"}

    def state_facts(self) -> str:
        """The person's score or rank, their chance of accepting, and their chance of a later offer."""
        plan = self.plan
        [score] = round_scores([plan.problem.values[self.index]], plan.scenario.roster.values)
        merit = f"scores {score:g}"
        if self.is_ranked or explained_method(plan) == IN_ORDER:
            merit = f"is number {ranks_of(plan.scenario.roster)[self.index]:,} in the committee's order"
        facts = f"{self.name} {merit}, with {a_chance(plan.problem.probabilities[self.index])} of accepting"
        if spans_rounds(plan):
            facts += " now"
        if can_be_asked_later(plan, self.index) and self.index in self.slate.waitlist:
            facts += f", and has {self._say_call_chance(self.slate)} of getting an offer later"
        return f"{facts}."

    def _say_call_chance(self, slate: PlannedSlate) -> str:
        """What happened in all of the sampled seasons, or in none, is still not certain."""
        chance = slate.call_chances[self.index]
        return a_chance(min(max(chance, 1e-6), 1 - 1e-6) if slate.error else chance)

    def _say_changes(self, opposite: Slate, unsaid: Collection[int] = ()) -> str:
        """`add Ada and drop Ben`: what the opposite does to the others, but for the `unsaid`. Empty if nothing."""
        plan = self.plan
        changes = []
        if joining := set(opposite.selected) - {*self.slate.selected, self.index, *unsaid}:
            changes.append(f"add {listed(plan.names(plan.ranked(joining)))}")
        if leaving := set(self.slate.selected) - {*opposite.selected, self.index, *unsaid}:
            changes.append(f"drop {listed(plan.names(plan.ranked(leaving)))}")
        moved = [index for index, area in self.slate.placed.items() if opposite.placed.get(index, area) != area]
        if moves := [f"{plan.names([index])[0]} to {opposite.placed[index]}" for index in plan.ranked(moved)]:
            changes.append(f"move {listed(moves)}")
        return (", and " if len(joining) > 1 or len(changes) > 2 else " and ").join(changes)

    def _say_area(self, chance_full: float | None, when: str) -> Iterator[str]:
        """How full the person's area is, if it has seats. Without a `chance_full`, it is the plan's."""
        areas = self.slate.areas
        number = area_numbers(explained_problem(self.plan))[self.index]
        if number < len(areas):
            area = areas[number]
            chance = 1 - area.chance_under if chance_full is None else chance_full
            yield say_how_full(area, chance, when, by_adviser(self.plan.scenario))

    def _say_added_risk(self, opposite: PlannedSlate) -> str:
        """Under a limit for a whole season by date, a plan can be worth more just by taking more risk."""
        is_bought = opposite.chance_over > self.slate.chance_over and measure_lead(opposite, self.slate) > 0
        return ", at more risk" if self.plan.limit and goes_by_date(self.plan) and is_bought else ""

    def compare_in_order(self, line: OfferLine, opposite: PlannedSlate) -> Iterator[str]:
        """The best plan in order with the line on the other side of the person."""
        plan = self.plan
        move = f"stops before {self.name}" if self.is_in else f"goes down to {self.name}"
        if has_next_round(plan):
            move += " now"
        subject = f"The best plan in order that {move}"
        if changes := self._say_changes(opposite, () if self.is_in else line.crossing):
            yield f"{subject} would also {changes}."
            subject = "That plan"
        gain = measure_lead(opposite, self.slate)
        noise = measure_noise(opposite, self.slate)
        outcome = "the difference is too small to measure"
        if abs(gain) > noise or not noise:
            outcome = f"it {say_difference(plan, gain)}{self._say_added_risk(opposite)}"
        looks_safer = (
            opposite.chance_over <= self.slate.chance_over and opposite.chance_under <= self.slate.chance_under
        )
        if looks_safer and gain < -noise and opposite.expected_value < self.slate.expected_value:
            outcome += ", since those who accept are fewer or further down the list"
        overall = "Over the whole season" if has_next_round(plan) else "In all"
        yield f"{subject} {compare_chances(plan, opposite)}. {overall} {outcome}."
        if self.is_in and can_be_asked_later(plan, self.index):
            yield f"{self.name} would then have {self._say_call_chance(opposite)} of getting an offer later."

    def compare_batches(self, reason: Reason, opposite: Slate) -> Iterator[str]:
        """The best slate with the opposite decision, and where the decision flips."""
        cost = reason.cost or 0.0
        may_accept = self.plan.problem.probabilities[self.index] > 0
        yield self.state_facts()
        if not self.blames_a_cap:
            yield from self._say_seat_cost_or_risk(reason)
            yield from self._say_area(reason.chance_area_full, "with the other offers")
        best = name_best("plan", reason.proven)
        if self.plan.limit:
            best += f" within your limit of {share(self.plan.limit.most)}"
        outcome = say_difference(self.plan, -cost)
        if cost < 0 and not self.is_pinned:
            outcome += ", so the search had missed a better plan"
        elif not cost and may_accept and not self.is_pinned:
            outcome += ", so this is a tie for the committee to break"
        forced = "Without" if self.is_in else "To include"
        changes = self._say_changes(opposite) or "change nobody else"
        whom = f"{self.name}{say_for_whom(self.plan, opposite, self.index)}"
        yield f"{forced} {whom}, the {best} would {changes}. It {outcome}."
        if cost or not may_accept:
            yield say_thresholds(self.plan, reason)
        if not reason.proven:
            yield warn_unproven(self.plan.noun)

    def _say_seat_cost_or_risk(self, reason: Reason) -> Iterator[str]:
        """Nothing is said if the seats would allow an offer, and only the limit on offers or the budget does not."""
        plan = self.plan
        problem = plan.problem
        with_them = {*self.slate.selected, self.index}
        lacks_an_offer = not has_room_for(problem, with_them)
        if plan.limit:
            risk = risk_of(problem, with_them)
            if not plan.limit.allows(risk):
                above = say_above_limit(plan.limit, risk)
                yield f"With {self.name} as well, the chance of going over would be {above}."
            elif not lacks_an_offer:
                verb = "is" if self.is_in else "would be"
                yield f"With {self.name}, there {verb} {a_chance(risk)} of going over, which is within your limit."
            return
        cost = reason.seat_cost
        if lacks_an_offer and cost < problem.values[self.index]:
            return
        seats = "the seat is" if problem.target == 1 else "the seats are"
        full = f"With the other offers there is {a_chance(reason.chance_full)} that {seats} already taken"
        if self.is_ranked:
            yield f"{full}."
            return
        effect = f"{'cost' if cost > 0 else 'save'} {in_points(abs(cost))}"
        if abs(cost) < 1e-4 * top_score(problem):
            effect = "cost next to nothing" if cost else "cost nothing"
        owner = name_owner(plan)
        link = ", so" if reason.chance_area_full is None else f". Counting the {owner} too,"
        yield f"{full}{link} one more acceptance is expected to {effect} in penalty."

    def say_cost(self, opposite: PlannedSlate) -> str:
        """`asking now would cost about 1.2 points`."""
        action = "asking now"
        if self.is_in:
            action = "holding the offer back" if can_be_asked_later(self.plan, self.index) else "making no offer"
        cost = measure_lead(self.slate, opposite)
        noise = measure_noise(self.slate, opposite)
        is_exact = self.slate.proven_optimal and opposite.proven_optimal and not noise
        if abs(cost) <= noise:
            return f"{action} would make no difference{'' if is_exact else ' that we can measure'}"
        amount = f"{'' if is_exact else 'about '}{say_amount(self.plan, abs(cost))}"
        risk = self._say_added_risk(opposite)
        if self.is_ranked:
            return f"{action} would make the plan {amount} {'worse' if cost > 0 else 'better'}{risk}"
        return f"{action} would {'cost' if cost > 0 else 'gain'} {amount}{risk}"

    def compare_seasons(self, opposite: PlannedSlate) -> Iterator[str]:
        """The best plan over rounds that asks the person now, or that holds their offer back."""
        plan = self.plan
        limit = plan.limit
        yield self.state_facts()
        if not self.blames_a_cap:
            yield from self._say_area(None, "by the end of this plan")
        if limit and not self.is_in and not self.blames_a_cap:
            risk = risk_of(plan.problem, {*self.slate.selected, self.index})
            if not limit.allows(risk):
                above = say_above_limit(limit, risk)
                yield f"With {self.name} as well, these offers alone would put the chance of going over at {above}."
        changes = self._say_changes(opposite) or "change nobody else"
        whom = f"{self.name}{say_for_whom(plan, opposite, self.index)}"
        yield f"{'Without' if self.is_in else 'With'} {whom}, the plan for now would {changes}."
        if self.is_in and can_be_asked_later(plan, self.index):
            yield f"{self.name} would then have {self._say_call_chance(opposite)} of getting an offer later."
        if limit and goes_by_date(plan):
            yield f"Both plans are made under your limit of {share(limit.most)}, and are compared by their value."
        elif limit and not limit.broken_by(self.slate):
            yield f"Both plans keep to your limit of {share(limit.most)}, and are compared by their value."
        if not (self.slate.proven_optimal and opposite.proven_optimal):
            yield warn_unproven(plan.noun)

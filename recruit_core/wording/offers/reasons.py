"""Why someone is in or out, in sentences that can be read aloud in a meeting."""

from collections.abc import Iterator

from recruit_core.analysis.reasons import Reason
from recruit_core.offers import Slate, evaluate
from recruit_core.offers.problem import area_numbers
from recruit_core.offers.searching import top_score
from recruit_core.phrases import a_chance, count, in_points, listed, ordinal, share
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.decisions import Decision, Tie, find_tie_of, find_ties
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of, spans_rounds
from recruit_core.scenario.offers.room import find_breach
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise
from recruit_core.wording.offers.answer import Conclusion
from recruit_core.wording.offers.areas import say_how_full
from recruit_core.wording.offers.causes import explain_causes, say_offers_used_up, say_thresholds
from recruit_core.wording.offers.limits import explain_breach, explain_excess_risk, name_limit, say_above_limit
from recruit_core.wording.proof import name_best, warn_unproven

_REPLIES = {Reply.ACCEPTED: "has accepted", Reply.PENDING: "already has an offer", Reply.DECLINED: "is out"}
_MOST_TIES = 3
_MOST_NAMES = 4


def explain_decision(plan: Plan, decision: Decision) -> Conclusion:
    """Where someone stands, and why."""
    return _Reasons(plan, decision).explain()


def describe_ties(plan: Plan) -> list[str]:
    """A sentence for each tie in the chosen slate, or for the first few."""
    ties = find_ties(plan, plan.chosen)
    shown = ties if len(ties) <= _MOST_TIES else ties[: _MOST_TIES - 1]
    notes = [_describe_tie(plan, tie) for tie in shown]
    if rest := ties[len(shown) :]:
        names = listed(plan.names(index for tie in rest for index in tie.inside), _MOST_NAMES)
        notes.append(f"There are {count(len(rest), 'more tie')}, for the offers to {names}.")
    return notes


def _describe_tie(plan: Plan, tie: Tie) -> str:
    get = "gets an offer" if len(tie.inside) == 1 else "get offers"
    if plan.scenario.settings.current_round < plan.scenario.settings.rounds:
        get += " now"
    do = "does" if len(tie.outside) == 1 else "do"
    return (
        f"A tie for the committee to break: {listed(plan.names(tie.inside), _MOST_NAMES)} {get}, but "
        f"{listed(plan.names(tie.outside), _MOST_NAMES)}, with the same score and chance, {do} not."
    )


class _Reasons:
    """The sentences about one decision. Whatever was chosen, the figures are those of the best plan."""

    def __init__(self, plan: Plan, decision: Decision) -> None:
        self.plan = plan
        self.decision = decision
        self.index = decision.index
        self.name = plan.scenario.roster.names[self.index]
        self.is_in = self.index in plan.best.selected
        self.follows_the_best = plan.chosen.selected == plan.best.selected and not plan.shortfall(plan.method)
        # The seats and the risk are left unsaid where they would take the blame for the limit on offers.
        causes = {cause.kind for trial in decision.trials or () if trial.lets_in for cause in trial.lifted}
        self.blames_the_cap = causes == {"offers"}

    def explain(self) -> Conclusion:
        plan = self.plan
        decision = self.decision
        if finding := self._explain_without_figures():
            return finding
        headline = f"{self.name} {self._say_standing(plan.chosen)}"
        lines = [*self._say_choice_tie_or_pin()]
        if decision.trials is not None:
            lines += explain_causes(plan, self.name, decision.trials)
        if decision.margins and decision.opposite:
            lines += self._compare_batches(decision.margins, decision.opposite)
        elif decision.opposite:
            cost = self._say_cost_of(decision.opposite)
            if self.follows_the_best:
                headline += f"; {cost}"
            else:
                lines.append(f"There, {self.name} {self._say_standing(plan.best)}; {cost}.")
            lines += self._compare_seasons(decision.opposite)
        else:
            if not find_tie_of(plan, plan.best, self.index):
                lines.append(self._explain_no_room())
            if spans_rounds(plan):
                lines.append(self._state_facts())
        return Conclusion(f"{headline}.", lines)

    def _explain_without_figures(self) -> Conclusion | None:
        """The reason for someone who has replied, whom a broken limit bars, or whose pin waits for room."""
        plan = self.plan
        room = room_of(plan)
        if replied := _REPLIES.get(plan.scenario.roster.candidates[self.index].reply):
            return Conclusion(
                f"{self.name} {replied}.", ["That is a recorded reply, so there is nothing left to decide."]
            )
        if self.index not in room.barred and self.index not in room.waiting:
            return None
        if breach := find_breach(room.breaches, plan.problem, self.index):
            reason = explain_breach(breach)
        else:
            reason = f"Your {name_limit(room.waiting[self.index])} leaves no room for another offer."
        if self.index in plan.chosen.selected:
            return Conclusion(f"{self.name} is in only because you chose your own slate.", [reason])
        if self.index in room.waiting:
            return Conclusion(f"{self.name} is pinned in, but gets no offer now.", [reason])
        return Conclusion(f"{self.name} is out.", [reason])

    def _is_pinned(self, slate: Slate) -> bool:
        """Whether a pin puts the person where this slate has them. The chair's own slate can break one."""
        problem = self.plan.problem
        return self.index in (problem.must if self.index in slate.selected else problem.never)

    def _say_standing(self, slate: PlannedSlate) -> str:
        is_in = self.index in slate.selected
        if self._is_pinned(slate):
            return "is pinned in" if is_in else "is pinned out"
        if is_in:
            return "gets an offer now" if spans_rounds(self.plan) else "is in"
        if has_next_round(self.plan) and self.index in slate.waitlist:
            return f"is {ordinal(slate.waitlist.index(self.index) + 1)} on the waitlist"
        return "is out"

    def _say_choice_tie_or_pin(self) -> Iterator[str]:
        """What comes before any figure: the chair's choice of a method, a tie, a pin, or a round that is sent."""
        plan = self.plan
        tie_in_chosen = find_tie_of(plan, plan.chosen, self.index)
        if tie_in_chosen:
            yield _describe_tie(plan, tie_in_chosen)
        if not self.follows_the_best:
            yield f"{self._compare_choice_to_best()} What follows is about that plan."
        if tie_in_best := find_tie_of(plan, plan.best, self.index):
            if not tie_in_chosen:
                yield _describe_tie(plan, tie_in_best)
            if used_up := say_offers_used_up(plan):
                yield used_up
            yield "Swapping them changes none of the figures. Pin whoever the committee prefers."
        elif self._is_pinned(plan.best):
            yield f"Your pin keeps {self.name} {'in' if self.is_in else 'out'}, whatever the figures."
        elif not self.is_in and self.index in plan.season.not_yet:
            yield f"Round {plan.scenario.settings.current_round} is sent, so only a pin can add {self.name} to it."

    def _compare_choice_to_best(self) -> str:
        plan = self.plan
        choice = "your own slate" if plan.method == OWN else f"“{plan.label(plan.method)}”"
        best = name_best("plan", plan.best.proven_optimal)
        if self.is_in == (self.index in plan.chosen.selected):
            return f"You chose {choice}, and the {best} agrees about {self.name}."
        does = f"includes {self.name}" if self.is_in else f"leaves {self.name} out"
        behind = plan.shortfall(plan.method)
        if plan.breaks_limit(plan.method) and not plan.breaks_limit("best"):
            does += ", and unlike yours it keeps to the limit on risk"
        elif behind > 0:
            does += f", and scores {in_points(behind)} more"
        elif behind == 0:
            does += ", and scores the same"
        return f"{self.name} is {'out' if self.is_in else 'in'} because you chose {choice}. The {best} {does}."

    def _explain_no_room(self) -> str:
        """Why the opposite decision cannot be tried."""
        problem = self.plan.problem
        limit = self.plan.limit
        if limit and not limit.can_be_kept:
            return explain_excess_risk(limit)
        if limit is None or len(problem.must) == problem.max_offers:
            return say_offers_used_up(self.plan, " beyond those who have accepted, hold an offer or are pinned in")
        risk = say_above_limit(limit, evaluate(problem, {*problem.must, self.index}).chance_over)
        beside = " beside your pins" if set(problem.must) - self.plan.scenario.replied(*HOLDING) else ""
        return f"Even as the only new offer{beside}, this one would put the chance of going over at {risk}."

    def _state_facts(self) -> str:
        plan = self.plan
        chance = a_chance(plan.problem.probabilities[self.index])
        facts = f"{self.name} scores {plan.problem.values[self.index]:g}, with {chance} of accepting"
        if spans_rounds(plan):
            facts += " now"
        if has_next_round(plan) and self.index in plan.best.waitlist:
            facts += f", and has {self._say_call_chance(plan.best)} of getting an offer in a later round"
        return f"{facts}."

    def _say_call_chance(self, slate: PlannedSlate) -> str:
        """What happened in all of the sampled seasons, or in none, is still not certain."""
        chance = slate.call_chances[self.index]
        return a_chance(min(max(chance, 1e-6), 1 - 1e-6) if slate.error else chance)

    def _say_changes(self, opposite: Slate) -> str:
        """`add Ada and drop Ben`: what the opposite decision does to the others."""
        plan = self.plan
        changes = []
        if joining := set(opposite.selected) - {*plan.best.selected, self.index}:
            changes.append(f"add {listed(plan.names(plan.ranked(joining)))}")
        if leaving := set(plan.best.selected) - {*opposite.selected, self.index}:
            changes.append(f"drop {listed(plan.names(plan.ranked(leaving)))}")
        return (", and " if len(joining) > 1 else " and ").join(changes) or "change nobody else"

    def _say_area(self, chance_full: float | None, when: str) -> Iterator[str]:
        """How full the person's area is, if it has seats. Without a `chance_full`, it is the best plan's."""
        areas = self.plan.best.areas
        number = area_numbers(self.plan.problem)[self.index]
        if number < len(areas):
            area = areas[number]
            yield say_how_full(area, 1 - area.chance_under if chance_full is None else chance_full, when)

    def _compare_batches(self, reason: Reason, opposite: Slate) -> Iterator[str]:
        cost = reason.cost or 0.0
        may_accept = self.plan.problem.probabilities[self.index] > 0
        yield self._state_facts()
        if not self.blames_the_cap:
            yield from self._say_seat_cost_or_risk(reason)
            yield from self._say_area(reason.chance_area_full, "with the other offers")
        best = name_best("plan", reason.proven)
        if self.plan.limit:
            best += f" within your limit of {share(self.plan.limit.most)}"
        outcome = f"scores {in_points(abs(cost))} {'less' if cost > 0 else 'more'}" if cost else "scores the same"
        if cost < 0 and not self._is_pinned(self.plan.best):
            outcome += ", so the search had missed a better plan"
        elif not cost and may_accept and not self._is_pinned(self.plan.best):
            outcome += ", so this is a tie for the committee to break"
        forced = "Without" if self.is_in else "To include"
        yield f"{forced} {self.name}, the {best} would {self._say_changes(opposite)}. It {outcome}."
        if cost or not may_accept:
            yield say_thresholds(self.plan, reason)
        if not reason.proven:
            yield warn_unproven(self.plan.noun)

    def _say_seat_cost_or_risk(self, reason: Reason) -> Iterator[str]:
        """Nothing is said if the seats would allow an offer, and only the limit on offers does not."""
        plan = self.plan
        problem = plan.problem
        lacks_an_offer = not self.is_in and len(plan.best.selected) == problem.max_offers
        if plan.limit:
            risk = evaluate(problem, {*plan.best.selected, self.index}).chance_over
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
        effect = f"{'cost' if cost > 0 else 'save'} {in_points(abs(cost))}"
        if abs(cost) < 1e-4 * top_score(problem):
            effect = "cost next to nothing" if cost else "cost nothing"
        seats = "the seat is" if problem.target == 1 else "the seats are"
        link = ", so" if reason.chance_area_full is None else ". Counting the area too,"
        yield (
            f"With the other offers there is {a_chance(reason.chance_full)} that {seats} already taken{link} one more "
            f"acceptance is expected to {effect} in penalty."
        )

    def _say_cost_of(self, opposite: PlannedSlate) -> str:
        """`asking now would cost about 1.2 points`."""
        best = self.plan.best
        action = "asking now"
        if self.is_in:
            action = "holding the offer back" if has_next_round(self.plan) else "making no offer"
        cost = measure_lead(best, opposite)
        noise = measure_noise(best, opposite)
        is_exact = best.proven_optimal and opposite.proven_optimal and not noise
        if abs(cost) <= noise:
            return f"{action} would make no difference{'' if is_exact else ' that we can measure'}"
        amount = in_points(abs(cost)) if is_exact else f"about {in_points(abs(cost))}"
        return f"{action} would {'cost' if cost > 0 else 'gain'} {amount}"

    def _compare_seasons(self, opposite: PlannedSlate) -> Iterator[str]:
        plan = self.plan
        limit = plan.limit
        yield self._state_facts()
        if not self.blames_the_cap:
            yield from self._say_area(None, "by the end of this plan")
        if limit and not self.is_in and not self.blames_the_cap:
            risk = evaluate(plan.problem, {*plan.best.selected, self.index}).chance_over
            if not limit.allows(risk):
                above = say_above_limit(limit, risk)
                yield f"With {self.name} as well, this round alone would put the chance of going over at {above}."
        yield f"{'Without' if self.is_in else 'With'} {self.name}, this round would {self._say_changes(opposite)}."
        if self.is_in and has_next_round(plan):
            yield f"{self.name} would then have {self._say_call_chance(opposite)} of getting an offer later."
        if limit and not limit.broken_by(plan.best):
            yield f"Both plans keep to your limit of {share(limit.most)}, and are compared by their value."
        if not (plan.best.proven_optimal and opposite.proven_optimal):
            yield warn_unproven(plan.noun)

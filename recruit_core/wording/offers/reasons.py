"""Why someone is in or out, in sentences that can be read aloud in a meeting."""

from collections.abc import Iterator

from recruit_core.offers import Slate, evaluate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import a_chance, listed, ordinal
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING, Detail
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.advisers import by_adviser, recorded_advisers
from recruit_core.scenario.offers.calendar import days_available, find_ending, in_season
from recruit_core.scenario.offers.decisions import Decision, Tie, can_be_asked_later, find_tie_of
from recruit_core.scenario.offers.line import OfferLine, explained_method, explained_slate
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of, spans_rounds
from recruit_core.scenario.offers.room import find_breach
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise
from recruit_core.wording.offers.advisers import describe_named, explain_without_adviser, say_for_whom
from recruit_core.wording.offers.answer import Conclusion
from recruit_core.wording.offers.calendar import say_day, say_ending
from recruit_core.wording.offers.causes import explain_causes, say_offers_used_up
from recruit_core.wording.offers.limits import explain_breach, explain_excess_risk, name_limit, say_above_limit
from recruit_core.wording.offers.line import explain_asking_down, explain_place, say_over_budget, say_where_line_falls
from recruit_core.wording.offers.opposite import Reversal, say_difference
from recruit_core.wording.proof import name_best

_REPLIES = {Reply.ACCEPTED: "has accepted", Reply.PENDING: "already has an offer", Reply.DECLINED: "is out"}
_DETAILS = {
    Detail.LEANING_YES: "already has an offer, and is leaning yes",
    Detail.LEANING_NO: "already has an offer, and is leaning no",
    Detail.DEFERRED: "has deferred",
    Detail.LEFT: "has left the waitlist",
}
_MOST_NAMES = 4


def explain_decision(plan: Plan, decision: Decision) -> Conclusion:
    """Where someone stands, and why."""
    return _Reasons(plan, decision).explain()


def _describe_tie(plan: Plan, tie: Tie) -> str:
    get = "gets an offer" if len(tie.inside) == 1 else "get offers"
    if has_next_round(plan):
        get += " now"
    do = "does" if len(tie.outside) == 1 else "do"
    merit = "rank" if is_ranked(plan.scenario.roster) else "score"
    return (
        f"A tie for the committee to break: {listed(plan.names(tie.inside), _MOST_NAMES)} {get}, but "
        f"{listed(plan.names(tie.outside), _MOST_NAMES)}, with the same {merit} and chance, {do} not."
    )


class _Reasons:
    """The sentences about one decision. Its figures are those of the plan in order, or else of the best plan."""

    def __init__(self, plan: Plan, decision: Decision) -> None:
        self.plan = plan
        self.decision = decision
        self.index = decision.index
        self.name = plan.scenario.roster.names[self.index]
        self.key = explained_method(plan)
        self.slate = explained_slate(plan)
        self.is_in = self.index in self.slate.selected
        self.lead = measure_lead(self.slate, plan.chosen)
        if -measure_noise(self.slate, plan.chosen) <= self.lead < 0:
            self.lead = 0.0
        self.is_chosen = plan.chosen.selected == self.slate.selected and not self.lead
        self.reversal = Reversal(plan, decision)

    def explain(self) -> Conclusion:
        plan = self.plan
        decision = self.decision
        if finding := self._explain_without_figures():
            return finding
        headline = f"{self.name} {self._say_standing(plan.chosen)}"
        lines = [*self._say_choice_tie_or_pin(), *self._say_deadline(), *describe_named(plan, self.slate, self.index)]
        if decision.trials is not None:
            lines += explain_causes(plan, self.name, decision.trials)
        if decision.line:
            because = self._say_because(decision.line)
        elif decision.opposite and not decision.margins:
            because = f"; {self.reversal.say_cost(decision.opposite)}"
        else:
            because = ""
        if self.is_chosen:
            headline += because
        elif because:
            lines.append(f"There, {self.name} {self._say_standing(self.slate)}{because}.")
        lines += self._explain_line(decision.line) if decision.line else self._explain_best()
        return Conclusion(f"{headline}.", lines)

    def _explain_best(self) -> Iterator[str]:
        plan = self.plan
        decision = self.decision
        if decision.margins and decision.opposite:
            yield from self.reversal.compare_batches(decision.margins, decision.opposite)
        elif decision.opposite:
            yield from self.reversal.compare_seasons(decision.opposite)
        else:
            if not find_tie_of(plan, self.slate, self.index):
                yield self._explain_no_room()
            if spans_rounds(plan):
                yield self.reversal.state_facts()

    def _say_because(self, line: OfferLine) -> str:
        """` because the line falls after number 3 (Cy)`; empty if the line is not what decides."""
        if self._is_pinned(self.slate) or not self.plan.problem.probabilities[self.index]:
            return ""
        return f" because {say_where_line_falls(self.plan, self.index, line)}"

    def _explain_line(self, line: OfferLine) -> Iterator[str]:
        plan = self.plan
        yield self.reversal.state_facts()
        if self._is_pinned(self.slate):
            return
        if not plan.problem.probabilities[self.index]:
            yield f"So the list goes on without {self.name}."
            return
        yield from explain_place(plan, self.index, line)
        if self.index in plan.season.not_yet:
            return
        if plan.limit and not plan.limit.can_be_kept:
            yield explain_excess_risk(plan.limit)
        elif not self.is_in:
            yield from explain_asking_down(plan, self.index, line)
        if self.decision.opposite:
            yield from self.reversal.compare_in_order(line, self.decision.opposite)

    def _explain_without_figures(self) -> Conclusion | None:
        """The reason for someone who has replied, is out of time, is barred by a limit, or whose pin waits for room."""
        plan = self.plan
        room = room_of(plan)
        person = plan.scenario.roster.candidates[self.index]
        if person.reply in _REPLIES:
            replied = _DETAILS[person.detail] if person.detail else _REPLIES[person.reply]
            recorded = "That is a recorded reply, so there is nothing left to decide."
            if adviser := recorded_advisers(plan.scenario).get(self.index) if by_adviser(plan.scenario) else None:
                recorded = f"The offer {'is' if person.reply in HOLDING else 'was'} for {adviser}. {recorded}"
            return Conclusion(f"{self.name} {replied}.", [recorded, *self._say_what_reply_means()])
        if days_available(plan.scenario).get(self.index, 0) < 0:
            reason = f"The last day on which they could be asked was {self._say_last_day()}, and no offer went out."
            cure = "If there is more time after all, change “Available until” on the Roster page."
            return Conclusion(f"{self.name} is no longer available.", [reason, cure])
        if find_ending(plan.scenario):
            return Conclusion(f"{self.name} gets no offer, since the season is over.", [say_ending(plan.scenario)])
        if self.index not in plan.chosen.selected and (reasons := explain_without_adviser(plan, self.index)):
            return Conclusion(f"{self.name} is out.", reasons)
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

    def _say_what_reply_means(self) -> Iterator[str]:
        person = self.plan.scenario.roster.candidates[self.index]
        if person.detail is Detail.DEFERRED:
            yield "A deferral frees this year's seat."
        elif person.not_arriving:
            yield f"The plan allows for {a_chance(person.not_arriving)} that they do not arrive."
        elif person.reply is Reply.PENDING and (person.detail or person.chance_now is not None):
            chance = a_chance(self.plan.problem.probabilities[self.index])
            yield f"The offer stays open, and the plan now counts on {chance} that they accept."

    def _say_last_day(self) -> str:
        settings = self.plan.scenario.settings
        last = in_season(settings, self.plan.scenario.roster.candidates[self.index].available_until)
        assert last
        return say_day(settings, last)

    def _say_deadline(self) -> Iterator[str]:
        """That the person's last day comes before the plan's last offers, if it does."""
        last = dict(self.plan.season.last_round).get(self.index)
        if last is None:
            return
        until = f"{self.name} can be asked only until {self._say_last_day()}"
        if last == 1:
            yield f"{until}. The plan counts on no later offers by then, so it takes this one as now or never."
        else:
            yield f"{until}, so the plan counts on no offer to them after that."

    def _is_pinned(self, slate: Slate) -> bool:
        """Whether a pin puts the person where this slate has them. The chair's own slate can break one."""
        problem = self.plan.problem
        return self.index in (problem.must if self.index in slate.selected else problem.never)

    def _say_standing(self, slate: PlannedSlate) -> str:
        is_in = self.index in slate.selected
        for_whom = say_for_whom(self.plan, slate, self.index)
        if self._is_pinned(slate):
            return f"is pinned in{for_whom}" if is_in else "is pinned out"
        if is_in:
            return f"gets an offer now{for_whom}" if spans_rounds(self.plan) else f"is in{for_whom}"
        if can_be_asked_later(self.plan, self.index) and self.index in slate.waitlist:
            return f"is {ordinal(slate.waitlist.index(self.index) + 1)} on the waitlist"
        return "is out"

    def _say_choice_tie_or_pin(self) -> Iterator[str]:
        """What comes before any figure: the chair's choice of a method, a tie, a pin, or a round that is sent."""
        plan = self.plan
        tie_in_chosen = find_tie_of(plan, plan.chosen, self.index)
        if tie_in_chosen:
            yield _describe_tie(plan, tie_in_chosen)
        if not self.is_chosen:
            yield f"{self._compare_choice()} What follows is about that plan."
        if tie := find_tie_of(plan, self.slate, self.index):
            if not tie_in_chosen:
                yield _describe_tie(plan, tie)
            if self.key != IN_ORDER and (used_up := say_offers_used_up(plan)):
                yield used_up
            yield "Swapping them changes none of the figures. The committee can break the tie on the Offers page."
        elif self._is_pinned(self.slate):
            yield f"Your pin keeps {self.name} {'in' if self.is_in else 'out'}, whatever the figures."
        elif not self.is_in and self.index in plan.season.not_yet:
            yield f"Round {plan.scenario.settings.current_round} is sent, so only a pin can add {self.name} to it."

    def _compare_choice(self) -> str:
        plan = self.plan
        choice = "your own slate" if plan.method == OWN else f"“{plan.label(plan.method)}”"
        best = "plan in order" if self.key == IN_ORDER else name_best("plan", self.slate.proven_optimal)
        if self.is_in == (self.index in plan.chosen.selected):
            return f"You chose {choice}, and the {best} agrees about {self.name}."
        does = f"includes {self.name}" if self.is_in else f"leaves {self.name} out"
        if plan.breaks_limit(plan.method) and not plan.breaks_limit(self.key):
            does += ", and unlike yours it keeps to the limit on risk"
        elif self.lead >= 0:
            does += f", and {say_difference(plan, self.lead)}"
        return f"{self.name} is {'out' if self.is_in else 'in'} because you chose {choice}. The {best} {does}."

    def _explain_no_room(self) -> str:
        """Why the opposite decision cannot be tried."""
        problem = self.plan.problem
        limit = self.plan.limit
        if limit and not limit.can_be_kept:
            return explain_excess_risk(limit)
        if len(problem.must) == problem.max_offers:
            return say_offers_used_up(self.plan, " beyond those who have accepted, hold an offer or are pinned in")
        alone = evaluate(problem, {*problem.must, self.index})
        effect = say_over_budget(self.plan, alone)
        if limit and not effect:
            effect = f"put the chance of going over at {say_above_limit(limit, alone.chance_over)}"
        beside = " beside your pins" if set(problem.must) - self.plan.scenario.replied(*HOLDING) else ""
        return f"Even as the only new offer{beside}, this one would {effect}."

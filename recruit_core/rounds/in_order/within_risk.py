"""The committee's order under a limit on the chance of going over (docs/rounds.md, "A limit on risk").

As without a limit, the first round is chosen, and the rest is planned for the season that starts with it.

The search for a penalty suggests up to three first rounds, and the best batch in order is one more if it is small or
they do not beat it. Each is followed by a search of its own. If a first round leaves too little of the limit for a
sample to show, later offers go only to seats that are surely free, which adds no risk.
"""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from recruit_core import offers
from recruit_core.arrays import Flags
from recruit_core.offers.in_order.within_risk import in_order_within_risk
from recruit_core.offers.problem import committee_order, listed_numbers, narrowed_to
from recruit_core.offers.risk.limit import ROUNDING, least_risk, with_penalty
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.in_order.first_round import FirstRound
from recruit_core.rounds.in_order.lists import put_in_order
from recruit_core.rounds.in_order.programme import ProgrammeRule
from recruit_core.rounds.in_order.rules import find_rule
from recruit_core.rounds.in_order.solver import finish_policy, is_sent
from recruit_core.rounds.last_round import fit_last_round
from recruit_core.rounds.outcome import Play
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.penalty_search import ABOVE_A_SCORE, PenaltySearch
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, describe_play
from recruit_core.rounds.problem import RoundsProblem, first_batch, is_one_batch, starting_with
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.states import Rule, States
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget

# The work is cut into equal shares: one chooses first rounds, and each of the others follows one up.
_SHARES = 5


def keep_order_within_risk(job: Job, limit: float, budget: WorkBudget) -> tuple[RoundsProblem, Policy]:
    """The season at the penalty that the limit implies, and the worthiest policy found in order, scored for it.

    If those who must be in break the limit by themselves, the policy adds nothing to their risk.
    """
    season = job.season
    order = job.params.order
    search = _OrderSearch(season, limit, replace(job.params, order=replace(order, work=order.work_for_a_guess)))
    batch = in_order_within_risk(first_batch(season), max(limit, least_risk(season.problem)))
    at_once = FirstRound(batch.selected, batch.placed)
    at_once = at_once.without(_find_too_early(job, at_once))
    firsts = [at_once]
    if not is_one_batch(season) and not is_sent(season) and batch.chance_over <= limit * ROUNDING:
        firsts = search.suggest_first_rounds(budget.fixed_part(1 / _SHARES))

    def follow(first: FirstRound) -> tuple[float, Policy]:
        return _OrderSearch(starting_with(season, *first), limit, job.params).follow_up(budget.fixed_part(1 / _SHARES))

    found = [follow(first) for first in firsts]
    is_beaten = any(search.worth(policy) >= batch.utility for _, policy in found)
    is_small = len(batch.selected) - len(season.problem.must) <= order.few_offers
    if at_once not in firsts and (is_small or not is_beaten):
        found.append(follow(at_once))
    penalty, policy = found[search.find_worthiest([policy for _, policy in found])]
    priced = job.given.replace(problem=with_penalty(job.given.problem, penalty))
    return priced, finish_policy(policy, Job(priced, job.effort, job.params))


def _find_too_early(job: Job, first: FirstRound) -> list[int]:
    """Those in a single batch who would pass over someone who must wait for a later round, or another of these."""
    problem = narrowed_to(job.season.problem, first.placed)
    offered = listed_numbers(problem)
    listed = listed_numbers(job.season.problem)
    model = put_in_order(job, job.model)
    too_early = []
    stopped: set[int] = set()
    for index in dict.fromkeys(model.people[model.pinned :].tolist()):
        if index in first.people and offered[index][0] not in stopped:
            continue
        stopped.update(listed[index])
        if index in first.people:
            too_early.append(index)
    return too_early


class _OrderSearch(PenaltySearch):
    """Tries penalties with the rule that keeps the order.

    Once the first round is sent, the penalty is above the score of anyone who waits. A lower one would go on making
    offers when the seats are full.
    """

    def __init__(self, season: RoundsProblem, limit: float, params: Parameters) -> None:
        waiting = list(set(season.not_yet) - set(season.problem.never)) if is_sent(season) else []
        super().__init__(season, limit, params.risk, ABOVE_A_SCORE * season.problem.values[waiting].max(initial=0.0))
        self._all_params = params

    def suggest_first_rounds(self, budget: WorkBudget) -> list[FirstRound]:
        """Those of the plans next to the limit that keep it by themselves. Simulation cannot tell two apart."""
        ends = self.bracket(self.first_guess, self._play_quickly, self._params.steps, budget, self._start_alike)
        plays = list(ends.values())
        firsts = dict.fromkeys(FirstRound.of(played.rule, self.season.problem) for played in plays)
        if isinstance(plays[0].rule, ProgrammeRule | OptimalRule):
            # In so small a season one offer is much of the limit, and later rounds may make better use of it.
            model = plays[0].model
            order = committee_order(self.season.problem)
            last = order[np.isin(order, model.people[plays[0].turns[0].offers[0] & ~model.must_ask(0)])][-1:]
            firsts[next(iter(firsts)).without(last.tolist())] = None
        chances = [offers.evaluate(self.season.problem, *first).chance_over for first in firsts]
        within = [first for first, chance in zip(firsts, chances, strict=True) if chance <= self.limit * ROUNDING]
        return within[:1] if plays[0].error else within

    def _start_alike(self, one: Play, other: Play) -> bool:
        return FirstRound.of(one.rule, self.season.problem) == FirstRound.of(other.rule, self.season.problem)

    def follow_up(self, budget: WorkBudget) -> tuple[float, Policy]:
        """For a season whose first round is sent, a penalty and the worthiest policy, scored at it."""
        plays = self._plan_later_rounds(budget.part(0.9))
        found = [(penalty, self._describe(penalty, played)) for penalty, played in plays]
        job = self._job_at(plays[0][0] if plays else self.first_guess)
        slate = offers.evaluate(job.season.problem, job.season.problem.must)
        found.append((job.season.problem.penalty, plan_one_batch(job, slate, budget.part(1))))
        return found[self.find_worthiest([policy for _, policy in found])]

    def _describe(self, penalty: float, played: Play) -> Policy:
        policy = describe_play(self._job_at(penalty), played)
        if isinstance(played.rule, _WithinSeats):
            return replace(policy, chance_over=self._least_risk, chance_over_error=0.0)
        return policy

    def _plan_later_rounds(self, budget: WorkBudget) -> list[tuple[float, Play]]:
        """Plays within the limit, each with its penalty. The last may add no risk at all."""
        if is_one_batch(self.season):
            return []
        params = self._all_params
        guessed = self._play_quickly(self.first_guess, budget.part(0.15))
        ends = {self.first_guess: guessed}

        def plan(penalty: float, budget: WorkBudget) -> Play:
            return guessed if penalty == self.first_guess else self._play_quickly(penalty, budget)

        if self._can_be_shown(guessed):
            ends = self.bracket(self.first_guess, plan, params.risk.steps, budget.part(0.7))
            penalty, played = next(iter(ends.items()))
            if played.error:
                ends = self.bracket(penalty, self._play_fully, params.risk.refits, budget.part(0.8))
        kept = [(penalty, played) for penalty, played in ends.items() if self.keeps_limit(played)]
        for penalty, played in ends.items():
            with suppress(OutOfWork):
                if not played.error and self._can_be_shown(played):
                    fitted = fit_last_round(played, self.limit * ROUNDING, params.risk, budget, in_order=True)
                    kept += [(penalty, fitted)] if fitted else []
        penalty, played = next(iter(ends.items()))
        if not kept or not played.error:
            kept.append((penalty, play(_WithinSeats(played.rule), budget.part(1), params.play)))
        return kept

    def _can_be_shown(self, played: Play) -> bool:
        """Whether the first round leaves more of the limit than the margin that a full simulation would need."""
        error = played.chance_over_error * np.sqrt(self._params.quick_seasons / self._all_params.play.seasons)
        return bool(self._least_risk + self._params.deviations * error <= self.limit * ROUNDING)

    @cached_property
    def _least_risk(self) -> float:
        return least_risk(self.season.problem)

    def _play_quickly(self, penalty: float, budget: WorkBudget) -> Play:
        """A rule that has listed its states is scored exactly at little more cost, and any other roughly."""
        rule = find_rule(self._job_at(penalty), budget)
        params = self._all_params
        return play(
            rule, budget.part(1), params.play if isinstance(rule, ProgrammeRule | OptimalRule) else params.quick_play
        )

    def _play_fully(self, penalty: float, budget: WorkBudget) -> Play:
        return play(find_rule(self._job_at(penalty), budget), budget.part(1), self._all_params.play)

    def _job_at(self, penalty: float) -> Job:
        return Job(self.season_at(penalty), 0, self._all_params)


class _WithinSeats(Rule):
    """A rule's later offers, as far as there would be a seat for everyone. They add nothing to the risk."""

    def __init__(self, rule: Rule) -> None:
        self.model = rule.model
        self.work_per_call = rule.work_per_call
        self.work_per_state = rule.work_per_state
        self._rule = rule

    def __call__(self, states: States) -> Flags:
        wanted = self._rule(states)
        if not states.round:
            return wanted
        empty_seats = self.model.seats - states.accepted - states.open.sum(axis=1)
        counts = np.cumsum(wanted, axis=1)
        if isinstance(self._rule, OptimalRule):
            # Its people stand in the committee's order from the end.
            counts = np.cumsum(wanted[:, ::-1], axis=1)[:, ::-1]
        return wanted & (counts <= empty_seats[:, None])

    @property
    def most_rows(self) -> int:
        return self._rule.most_rows

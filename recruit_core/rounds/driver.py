"""The one driver for rounds: it runs each method within its allowance of work, and finds the best policy.

`Driver.find_best` is the whole of `best`. It solves exactly if the states are few enough. Otherwise it takes the best
of the other methods, and bounds the rest.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers.problem import IN_ORDER
from recruit_core.rounds.bounds.decomposition import decomposition_bound
from recruit_core.rounds.bounds.foresight import ForesightBound, known_from
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.solver import plan_call_list
from recruit_core.rounds.each_area import plan_each_area
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.exact.sizes import MOST_CHOICES, fits
from recruit_core.rounds.in_order.rules import find_rule
from recruit_core.rounds.in_order.solver import plan_in_order
from recruit_core.rounds.in_order.within_risk import keep_order_within_risk
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import DEFAULTS, Parameters
from recruit_core.rounds.placing.bound import bound_every_placement
from recruit_core.rounds.playing import for_trials, play
from recruit_core.rounds.policy import TOLERANCE, Policy, find_calls, make_policy, tighten_bound
from recruit_core.rounds.problem import RoundsProblem, is_one_batch
from recruit_core.rounds.ranking_rules import plan_by_ranking
from recruit_core.rounds.replan import plan_one_batch, replan
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget, never_back

PLANNERS: dict[str, Callable[[Job, WorkBudget], Policy]] = {
    IN_ORDER: plan_in_order,
    "call-list": plan_call_list,
    "replan": replan,
    "one-per-seat": partial(plan_by_ranking, None),
    "fill-seats": partial(plan_by_ranking, 0.0),
    "cautious": partial(plan_by_ranking, 2.0),
    "each-area": plan_each_area,
}

ALLOWANCES = {
    IN_ORDER: 0.8,
    "call-list": 1.3,
    "replan": 0.7,
    "one-per-seat": 0.3,
    "fill-seats": 0.3,
    "cautious": 0.3,
    "each-area": 0.4,
    "one batch": 0.2,
    "exact": 1.0,
    "exact among few": 0.3,
    "bound": 1.3,
    "search for a penalty": 0.8,
    "refits": 0.8,
    "in order within risk": 3.0,
}
"""The most work of each step, in units of `Parameters.work`.

No step inherits what another leaves, so a method gives the same policy whether it runs alone or beside the others.
"""

_GROWING_WITH_EFFORT = ("call-list", "exact", "bound")
PROMPT_BOUND = "The bound holds even against a season with prompt replies, so the best plan is probably much nearer."


class Driver:
    """Plans one season. Each method runs at most once, however many others ask for its policy.

    Args:
        effort: Multiplies the work of the searches for a list and for a bound.
        all_work: Where the work of all steps is added up, if this season is a step of a larger search.
    """

    def __init__(
        self,
        season: RoundsProblem,
        effort: float = 1.0,
        params: Parameters = DEFAULTS,
        all_work: WorkBudget | None = None,
    ) -> None:
        self.job = Job(season, effort, params)
        self.policies: dict[str, Policy] = {}
        self.all_work = all_work or WorkBudget(np.inf)

    def allow(self, step: str, progress: Progress | None) -> WorkBudget:
        """The budget of one of the steps in `ALLOWANCES`."""
        work = ALLOWANCES[step] * self.job.params.work
        if step in _GROWING_WITH_EFFORT:
            work *= max(self.job.effort, 1)
        return WorkBudget(work, stage(progress), self.all_work)

    def plan(self, key: str, progress: Progress | None = None) -> Policy:
        """The policy of the method with this key."""
        report = never_back(progress)
        if key not in self.policies and key == "best":
            self.policies[key] = self.find_best(report)
        elif key not in self.policies:
            self.policies[key] = PLANNERS[key](self.job, self.allow(key, report))
        report(1.0)
        return self.policies[key]

    def keep_order_within(self, limit: float, progress: Progress | None = None) -> tuple[RoundsProblem, Policy]:
        """The season at the penalty that a limit on risk implies, and the worthiest policy found in order within it.

        If those who must be in break the limit by themselves, the policy adds nothing to their risk.
        """
        return keep_order_within_risk(self.job, limit, self.allow("in order within risk", never_back(progress)))

    def find_best(self, progress: Progress, is_rival: bool = False) -> Policy:
        """The optimal policy, with `proven_optimal`, or else a strong one with an `upper_bound` on all others.

        Args:
            is_rival: Whether only the policy is wanted, so that work on its bound may be saved.
        """
        job = self.job
        if is_one_batch(job.season):
            slate = job.solve_batch(job.effort, stage(progress, 0, 0.9))
            policy = plan_one_batch(job, slate, self.allow("one batch", stage(progress, 0.9)))
            if not slate.proven_optimal and job.effort:
                policy = self._or_in_order(policy, stage(progress, 1))
            return tighten_bound(policy, np.inf if slate.upper_bound is None else slate.upper_bound)

        model = job.model.without_low_scores()
        # Under a swing, someone who is not worth their seat may be worth their news, so a proof needs everyone.
        needed = job.model.without_needless_choices() if model.swings else model
        exact_work = job.params.placing.exact_work if job.has_choice else job.params.exact.work
        if fits(needed, max(job.effort, 1) * exact_work):
            policy = self._solve_exactly(needed, self.allow("exact", stage(progress, 0, 0.97)))
            if policy.error and job.effort:
                return tighten_bound(self._or_in_order(policy, stage(progress, 0.97)), policy.upper_bound)
            return policy

        listed = self.plan("call-list", stage(progress, 0, 0.4))
        if not job.effort or listed.proven_optimal:
            return listed
        rivals = [
            listed,
            *self._solve_among_few(model, listed, self.allow("exact among few", stage(progress, 0.4, 0.45))),
        ]
        keys = ["one-per-seat", "fill-seats", "cautious"]
        if model.areas:
            keys.append("each-area")
        for done, key in enumerate(keys):
            rivals.append(self.plan(key, stage(progress, 0.45 + 0.02 * done, 0.47 + 0.02 * done)))
        policy = max(rivals, key=_sure_utility)
        if job.has_choice:
            return self._note_late_replies(self._finish_placing(model, listed, policy, stage(progress, 0.55)))

        bound, replan_may_win = self._bound(model, listed, policy, is_rival, stage(progress, 0.55, 0.9))
        if replan_may_win:
            rivals = [policy]
            if job.season.problem.swing:
                # `replan` does not learn the year, so its later rounds can do harm.
                slate = job.solve_batch(1.0, stage(progress, 0.9, 0.91))
                rivals.append(plan_one_batch(job, slate, self.allow("one batch", stage(progress, 0.91, 0.92))))
            policy = max(*rivals, self.plan("replan", stage(progress, 0.92, 0.97)), key=_sure_utility)
        policy = tighten_bound(self._or_in_order(policy, stage(progress, 0.97)), bound)
        return policy if is_rival else self._note_late_replies(policy)

    def _note_late_replies(self, policy: Policy) -> Policy:
        if self.job.model.answer_rate < 1 and not policy.proven_optimal:
            return replace(policy, notes=(*policy.notes, PROMPT_BOUND))
        return policy

    def _finish_placing(self, model: SeasonModel, listed: Policy, policy: Policy, progress: Progress) -> Policy:
        """Where people have a choice of areas: the `policy` or a better rival, with a bound on every placement."""
        job = self.job
        params = job.params.placing
        is_small = job.model.headcount <= params.most_for_rivals
        if is_small:
            slate = job.solve_batch(job.effort, stage(progress, 0, 0.1))
            at_once = plan_one_batch(job, slate, self.allow("one batch", stage(progress, 0.1, 0.15)))
            policy = self._or_higher(policy, at_once)
        first_listed = Driver(job.as_placed({}).season, job.effort, job.params, self.all_work)
        if is_small or self._choice_adds_little(first_listed.job, policy, stage(progress, 0.15, 0.2)):
            policy = self._or_higher(policy, first_listed.find_best(stage(progress, 0.2, 0.6), is_rival=True))
        policy = self._or_in_order(policy, stage(progress, 0.6, 0.7))
        bound = bound_every_placement(job, model, listed, self.allow("bound", stage(progress, 0.7)))
        return tighten_bound(replace(policy, upper_bound=np.inf), bound)

    def _choice_adds_little(self, first_listed: Job, policy: Policy, progress: Progress) -> bool:
        """Whether the season with everyone in their `first_listed` area may have a plan that beats the `policy`."""
        job = self.job
        params = job.params.placing
        value = abs(policy.expected_value)
        if job.jensen_bound - first_listed.jensen_bound >= params.clear_lead * value:
            return False
        # Where offers or money are short, the search without a choice can gain far more by leaving the order.
        if job.model.is_capped or job.model.purse:
            return True
        in_order = self.plan(IN_ORDER, stage(progress, 0, 0.7))
        budget = self.allow(IN_ORDER, stage(progress, 0.7))
        trials = for_trials(job.params.play, params.lead_seasons)
        without_choice = play(find_rule(first_listed, budget), budget.part(1), trials)
        return in_order.utility - without_choice.utility < params.lead_in_order * value

    def _or_in_order(self, policy: Policy, progress: Progress) -> Policy:
        """The policy in order if it states a higher utility, even by luck, so that leaving it never shows a loss."""
        return self._or_higher(policy, self.plan(IN_ORDER, progress))

    def _or_higher(self, policy: Policy, rival: Policy) -> Policy:
        return rival if rival.utility > policy.utility + TOLERANCE * self.job.model.scale else policy

    def _solve_exactly(self, model: SeasonModel, budget: WorkBudget) -> Policy:
        params = self.job.params
        rule = OptimalRule(model, budget.part(0.5))
        played = play(rule, budget.part(1), replace(params.play, most_states=params.exact.most_states))
        return tighten_bound(make_policy(self.job, played), rule.utility)

    def _solve_among_few(self, model: SeasonModel, listed: Policy, budget: WorkBudget) -> list[Policy]:
        """The optimal policies among those whom the `listed` policy is likeliest to call, where they clearly beat it.

        Under a swing one of them overlooks it, and so can take in more people. It is scored under the swing.
        """
        params = self.job.params
        to_beat = listed.utility + params.exact.least_gain * abs(listed.expected_value)
        found = []
        core = self._find_core(model, listed, budget)
        if core is not None:
            rule = OptimalRule(model.take(core), budget.part(0.2))
            if rule.utility > to_beat:
                found.append(make_policy(self.job, play(rule, budget.part(0.6), params.play)))
        if model.swings:
            plain = model.without_swing()
            core = np.arange(len(model)) if fits(plain, params.exact.work) else self._find_core(plain, listed, budget)
            if core is not None:
                rule = OptimalRule(plain.take(core), budget.part(0.2))
                policy = make_policy(self.job, play(rule, budget.part(1), params.play, model.take(core)))
                if _sure_utility(policy) > to_beat:
                    found.append(policy)
        return found

    def _find_core(self, model: SeasonModel, listed: Policy, budget: WorkBudget) -> Indices | None:
        """As many of the likeliest to be called as can be solved exactly; None if the list calls too many others."""
        params = self.job.params.exact
        calls = find_calls(listed, model)
        calls[: model.pinned] = 1
        work = self.job.params.placing.exact_work if model.has_choice else params.work
        likeliest = np.argsort(-calls, kind="stable")
        if calls[likeliest[model.pinned + MOST_CHOICES :]].sum() > params.most_calls_outside:
            return None
        size = model.pinned
        while size < len(model) and budget.left:
            budget.spend(3_000 * size * model.rounds)
            if not fits(model.take(np.sort(likeliest[: size + 1])), params.core_share * work):
                break
            size += 1
        if size == model.pinned or calls[likeliest[size:]].sum() > params.most_calls_outside:
            return None
        return np.sort(likeliest[:size])

    def _bound(
        self, model: SeasonModel, listed: Policy, leader: Policy, is_rival: bool, progress: Progress
    ) -> tuple[float, bool]:
        """A bound on all policies, infinite if none fits the budget; and whether `replan` might beat the `leader`."""
        job = self.job
        budget = self.allow("bound", stage(progress, 0, 0.9))
        bound = np.inf
        replan_may_win = True
        if model.has_area_costs:
            replan_may_win = "replan" in self.policies or len(model) <= job.params.replan.most_as_rival
        # An average over a mere sample of the years would be no bound.
        if model.yearly.is_sample or (is_rival and model.has_area_costs):
            return bound, replan_may_win
        with suppress(OutOfWork):
            if isinstance(listed._rule, AreaListsRule):
                return decomposition_bound(model, listed, listed._rule.terms, job, budget), replan_may_win
            foresight = ForesightBound(model, known_from(leader, model), job, budget.part(0.9))
            bound = foresight.bound
            if not model.has_area_costs:
                # Scoring `replan` takes a search in every state. Most often its first round alone rules it out.
                first = job.solve_batch(1.0, stage(progress, 0.9)).selected
                replan_may_win = foresight.starting_with(first, budget) > leader.utility
        return bound, replan_may_win


def _sure_utility(policy: Policy) -> float:
    """The utility less three standard errors, so that a lucky sample does not win."""
    return policy.utility - 3 * policy.error

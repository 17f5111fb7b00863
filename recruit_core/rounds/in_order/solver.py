"""The method `in-order`: choose the first round, then plan the rest for the season that starts with it.

So a season has the same policy before its first round is sent as after.
"""

from dataclasses import replace

import numpy as np

from recruit_core import offers
from recruit_core.methods import stage
from recruit_core.offers.problem import IN_ORDER, Problem, committee_order
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.area_search import suggest_terms
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.call_list.scoring import Openings, Window, score_lists
from recruit_core.rounds.in_order.lists import line_up
from recruit_core.rounds.normal_rule import NormalRule
from recruit_core.rounds.playing import can_afford, play
from recruit_core.rounds.policy import Policy, describe_play, tighten_bound
from recruit_core.rounds.problem import first_batch, is_one_batch, starting_with
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.states import Rule, States
from recruit_core.rounds.work import STEP_WORK, Job, WorkBudget


def plan_in_order(job: Job, budget: WorkBudget) -> Policy:
    """The best policy found that passes nobody over."""
    if is_one_batch(job.season):
        policy = plan_one_batch(job, offers.solve(first_batch(job.season), IN_ORDER), budget)
        return with_ranking(policy, job.season.problem)
    rule = _find_rule(job, budget.allowed / 2)
    first = [*rule.model.sure, *rule.model.people[rule(States.at_start(rule.model))[0]]]
    sent = Job(starting_with(job.season, first), job.effort, job.params)
    later = WorkBudget(budget.allowed / 2, stage(budget.report, 0.5), budget)
    policy = describe_play(sent, play(_find_rule(sent, later.left), later, job.params.play))
    return with_ranking(tighten_bound(policy, job.jensen_bound), job.season.problem)


def with_ranking(policy: Policy, problem: Problem) -> Policy:
    """The policy with the committee's order as its waitlist. Those who would never accept come last."""
    order = committee_order(problem)
    order = order[np.argsort(problem.probabilities[order] == 0, kind="stable")]
    return replace(policy, waitlist=tuple(order[np.isin(order, policy.waitlist)].tolist()))


def _find_rule(job: Job, work: float) -> Rule:
    model = line_up(job)
    params = job.params.lists
    rule: Rule
    if not len(model):
        return NormalRule(model, None, params.cautions[0])
    if model.areas:
        batch = offers.solve(job.season.problem, IN_ORDER)
        rule = AreaListsRule(model, suggest_terms(job.season.problem, batch, model))
    else:
        order = np.arange(len(model))
        window = Window.wide(model, order, params.deviations)
        if window.work(model) > STEP_WORK:
            return NormalRule(model, None, params.cautions[0])
        carry_on = model.answer_rate**0.5
        _, firsts = score_lists(model, order[None], window, carry_on, Openings())
        rule = ListRule(model, int(firsts[0]), carry_on, params)
    return rule if can_afford(rule, work) else NormalRule(model, None, params.cautions[0])

"""The method `in-order`: choose the first round, then plan the rest for the season that starts with it.

So a season has the same policy before its first round is sent as after.
"""

from dataclasses import replace

import numpy as np

from recruit_core import offers
from recruit_core.offers.problem import IN_ORDER, committee_order
from recruit_core.rounds.in_order.first_round import first_round_of
from recruit_core.rounds.in_order.rules import find_rule
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, describe_play, tighten_bound
from recruit_core.rounds.problem import RoundsProblem, first_batch, is_one_batch, starting_with
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.work import Job, WorkBudget


def plan_in_order(job: Job, budget: WorkBudget) -> Policy:
    """The best policy found that passes nobody over."""
    first = choose_first_round(job, budget)
    sent = Job(starting_with(job.season, first), job.effort, job.params)
    later = budget.fixed_part(0.6)
    if is_one_batch(sent.season):
        return finish_policy(plan_one_batch(sent, offers.evaluate(sent.season.problem, first), later), job)
    played = play(find_rule(sent, later), later.part(1), job.params.play)
    return finish_policy(describe_play(sent, played), job)


def is_sent(season: RoundsProblem) -> bool:
    """Whether there is nothing to choose in the first round."""
    return len({*season.problem.must, *season.problem.never, *season.not_yet}) == len(season)


def finish_policy(policy: Policy, job: Job) -> Policy:
    """The policy with a bound on all of the job's policies, and the committee's order as its waitlist.

    Those who would never accept are not waiting, and come last.
    """
    problem = job.season.problem
    order = committee_order(problem)
    order = order[np.argsort(problem.probabilities[order] == 0, kind="stable")]
    waitlist = tuple(order[np.isin(order, policy.waitlist)].tolist())
    return tighten_bound(replace(policy, waitlist=waitlist, upper_bound=np.inf), job.jensen_bound)


def choose_first_round(job: Job, budget: WorkBudget) -> tuple[int, ...]:
    """The method's first round, given its whole budget, without the work of scoring what follows."""
    if is_sent(job.season):
        return job.season.problem.must
    if is_one_batch(job.season):
        return offers.solve(first_batch(job.season), IN_ORDER).selected
    return first_round_of(find_rule(job, budget.fixed_part(0.4), try_first_rounds=True))

"""The method `in-order`: choose the first round, then plan the rest for the season that starts with it.

So a season has the same policy before its first round is sent as after.
"""

from dataclasses import replace

import numpy as np

from recruit_core import offers
from recruit_core.offers.area_seats import FrozenMapping
from recruit_core.offers.problem import IN_ORDER, committee_order, listed_numbers, narrowed_to
from recruit_core.rounds.in_order.first_round import FirstRound
from recruit_core.rounds.in_order.rules import find_rule
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, describe_play, tighten_bound
from recruit_core.rounds.problem import RoundsProblem, first_batch, is_one_batch, starting_with
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.work import Job, WorkBudget


def plan_in_order(job: Job, budget: WorkBudget) -> Policy:
    """The best policy found that passes nobody over."""
    first = place_first_round(job, budget)
    sent = Job(starting_with(job.season, *first), job.effort, job.params)
    later = budget.fixed_part(0.6)
    if is_one_batch(sent.season):
        return finish_policy(plan_one_batch(sent, offers.evaluate(sent.season.problem, first.people), later), job)
    played = play(find_rule(sent, later), later.part(1), job.params.play)
    return finish_policy(describe_play(sent, played), job)


def is_sent(season: RoundsProblem) -> bool:
    """Whether there is nothing to choose in the first round."""
    problem = season.problem
    if len({*problem.must, *problem.never, *season.not_yet}) < len(season):
        return False
    listed = listed_numbers(problem)
    return all(len(listed[index]) == 1 for index in problem.must)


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
    return place_first_round(job, budget).people


def place_first_round(job: Job, budget: WorkBudget) -> FirstRound:
    """`choose_first_round`, with the area of each offer."""
    season = job.season
    if is_sent(season):
        return FirstRound(season.problem.must, FrozenMapping())
    if is_one_batch(season):
        slate = offers.solve(first_batch(season), IN_ORDER)
        return FirstRound(slate.selected, slate.placed)
    choosing = budget.fixed_part(0.4)
    first = FirstRound.of(find_rule(job, choosing, try_first_rounds=True), season.problem)
    return _ask_until_settled(job, first, choosing) if job.has_choice else first


def _ask_until_settled(job: Job, first: FirstRound, budget: WorkBudget) -> FirstRound:
    """The `first` round, with whoever would be added if it were sent and the season planned again on the same day.

    Placing people takes them off their other lists, which moves the terms between the areas and the total a little.
    """
    while True:
        problem = narrowed_to(job.given.problem, first.placed).replace(must=first.people)
        if problem == job.given.problem:
            return first
        job = Job(job.given.replace(problem=problem), job.effort, job.params)
        afresh = WorkBudget(budget.allowed, lambda _: budget.report_spending(), budget)
        first = FirstRound.of(find_rule(job, afresh, try_first_rounds=True), problem)

"""The usual practice with seats per area: each area runs its own call list, as if it were the whole search."""

from dataclasses import replace

import numpy as np

from recruit_core import offers
from recruit_core.arrays import Flags, Indices
from recruit_core.offers.each_area import alone
from recruit_core.offers.problem import Problem, area_numbers
from recruit_core.rounds.call_list.solver import find_list_rule
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import NormalRule, usual_ranking
from recruit_core.rounds.placing.practice import find_each_area_rule
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, make_policy
from recruit_core.rounds.problem import first_batch, is_one_batch, season_among
from recruit_core.rounds.replan import plan_one_batch
from recruit_core.rounds.states import Rule, States
from recruit_core.rounds.work import Job, WorkBudget

# The least work of finding and playing one area's list, for each round.
_WORK_FOR_AN_AREA = 4e5


def plan_each_area(job: Job, budget: WorkBudget) -> Policy:
    """The areas have the penalties and the shares of a cap that they have in a single batch."""
    season = job.season
    if job.has_choice and is_one_batch(season):
        return plan_one_batch(job, offers.solve(first_batch(season), "each-area"), budget)
    if job.has_choice:
        placing, truth = find_each_area_rule(job)
        return make_policy(job, play(placing, budget, job.params.play, truth))
    numbers = area_numbers(season.problem)
    whole = season.problem
    if whole.budget is not None and job.model.is_capped:
        # The model's cap may be all that is left of the budget, so that is the one to share out.
        whole = whole.replace(max_offers=job.model.cap + len(job.model.sure))
    problems = {int(numbers[members[0]]): (members, problem) for members, problem in alone(whole)}
    if len(problems) * season.rounds * _WORK_FOR_AN_AREA > budget.left / 2:
        model = _with_costs_alone(job.model, {area: problem for area, (_, problem) in problems.items()})
        rule = NormalRule(model, usual_ranking(model), job.params.lists.cautions[0])
        return make_policy(job, play(rule, budget, job.params.play, job.model))
    params = replace(job.params, lists=replace(job.params.lists, late_powers=(job.params.areas.late_power_alone,)))
    position = np.zeros(len(season), dtype=np.intp)
    position[job.model.people] = np.arange(len(job.model))
    people_left = len(season)
    searching = budget.part(0.6)
    parts = []
    for area, (members, problem) in problems.items():
        own_season = season_among(season, members, problem)
        own_job = Job(own_season, params.areas.effort_alone * len(members) / len(season), params)
        own_rule = find_list_rule(own_job, searching.part(len(members) / people_left))
        parts.append((area, position[members[own_rule.model.people]], own_rule))
        people_left -= len(members)
    return make_policy(job, play(_EachArea(job.model, parts), budget.part(1), job.params.play))


def _with_costs_alone(model: SeasonModel, problems: dict[int, Problem]) -> SeasonModel:
    """The model in which each area has the costs of its own problem, given by its number, and the total has none."""
    assert model.areas
    costs = model.areas.costs.copy()
    for area, problem in problems.items():
        sure = model.areas.sure[area]
        costs[area] = problem.costs(sure + costs.shape[1] - 1)[sure:]
    return replace(model, costs=np.zeros_like(model.costs), areas=replace(model.areas, costs=costs))


class _EachArea(Rule):
    """Each area's own rule. A part is the area's number, the positions of its rule's people, and the rule."""

    def __init__(self, model: SeasonModel, parts: list[tuple[int, Indices, Rule]]) -> None:
        self.model = model
        self._parts = parts
        self.setup_work = sum(rule.setup_work for *_, rule in parts)
        self.work_per_call = sum(rule.work_per_call for *_, rule in parts)
        self.work_per_state = sum(rule.work_per_state + 100 for *_, rule in parts)
        # A budget must cut each area's offers from the end of that area's own list.
        self.paying_order = np.arange(len(model))
        for area, positions, _ in parts:
            assert model.areas
            members = model.areas.members[area]
            self.paying_order[members] = np.append(positions, np.setdiff1d(members, positions))

    def __call__(self, states: States) -> Flags:
        offers = np.zeros(states.marks.shape, dtype=bool)
        for area, positions, rule in self._parts:
            different, place = states.seen_by(area, rule.model, positions).distinct()
            offers[:, positions] = rule(different)[place]
        return offers

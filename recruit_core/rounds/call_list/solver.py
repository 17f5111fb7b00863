"""Search for the order, then fit the cut-offs to it. Where tables would take too long, the normal rule does both."""

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.rounds.call_list.area_search import search_area_lists
from recruit_core.rounds.call_list.paced_rule import PacedRule
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.call_list.scoring import Window
from recruit_core.rounds.call_list.search import ScoredList, search_list
from recruit_core.rounds.fluid import solve_fluid
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import NormalRule, list_rankings, usual_ranking
from recruit_core.rounds.placing.first_round import improve_placements
from recruit_core.rounds.placing.search import search_rule
from recruit_core.rounds.playing import can_afford, for_trials, pick_best_rule, play
from recruit_core.rounds.policy import Policy, make_policy
from recruit_core.rounds.problem import is_one_batch
from recruit_core.rounds.replan import OneBatch, plan_one_batch
from recruit_core.rounds.states import Rule
from recruit_core.rounds.work import STEP_WORK, Job, WorkBudget

# Under a cap, fluid relaxations at these multiples of the price of variance suggest starts, one at each softness.
# A long roster with one offer a seat needs the variety: the first tilt at the second softness alone can lose 3%.
_FLUID_TILTS = (0.15, 0.7)
_SOFTNESSES = (0.002, 0.02)
# A search is worth starting only if its budget covers scoring so many lists.
_LEAST_LISTS = 12


def plan_call_list(job: Job, budget: WorkBudget) -> Policy:
    """The job's effort multiplies the work of the search. With 0, the best of a few simple orders is taken."""
    if is_one_batch(job.season):
        return plan_one_batch(job, job.solve_batch(job.effort, budget.part(0.8).report), budget.part(1))
    rule = find_list_rule(job, budget.part(0.6))
    return make_policy(job, play(rule, budget.part(1), job.params.play))


def find_list_rule(job: Job, budget: WorkBudget) -> Rule:
    """The best rule found. It can be played within about the same budget again."""
    if is_one_batch(job.season):
        return OneBatch(job.model, job.solve_batch(job.effort, budget.report).selected)
    model = job.model.without_low_scores()
    if job.has_choice:
        params = job.params.placing
        rule = search_rule(model, int(params.trials * job.effort), job.params, budget.part(0.7))
        return improve_placements(rule, job.params, budget.part_up_to(params.first_round_work * job.effort))
    search = search_area_lists if model.has_area_costs and len(model) else _search_one_list
    if not (model.purse and model.has_area_costs and job.effort):
        return search(job, model, budget) or _search_normal_rule(job, model, budget)
    # The areas' tables put no price on money, so where it is short the normal rule often does better.
    rules = [search(job, model, budget.part(0.7)), _search_normal_rule(job, model, budget.part(0.6))]
    trials = for_trials(job.params.play, job.params.lists.trial_seasons)
    return pick_best_rule([rule for rule in rules if rule], budget.part(1), trials)


def _search_one_list(job: Job, model: SeasonModel, budget: WorkBudget) -> Rule | None:
    """The best list with its cut-offs; None if its tables do not fit the budget."""
    params = job.params.lists
    if len(model):
        work = Window.wide(model, np.arange(len(model)), params.deviations).work(model) + model.usual_offers**2
        if work > min(budget.left / _LEAST_LISTS, STEP_WORK):
            return None
    starts: list[Indices] = []
    if model.is_capped and len(model) > params.short:
        for tilt in _FLUID_TILTS:
            fluid = solve_fluid(model, tilt, budget.part(0.3))
            if fluid:
                starts += [fluid.order(model.pinned, softness) for softness in _SOFTNESSES]
    powers = params.late_powers if model.answer_rate < 1 and job.effort else (1.0,)
    searching = budget.part(0.6)
    rules: list[Rule] = []
    last_found: list[Indices] = []
    for done, power in enumerate(powers):
        carry_on = model.answer_rate**power
        own_budget = searching.part(1 / (len(powers) - done))
        found = search_list(model, starts + last_found, carry_on, job.effort / len(powers), job.params, own_budget)
        last_found = [found.order]
        rule = ListRule(model.take(cut_to_reach(model, found, params.lean_year)), found.first, carry_on, params)
        if not can_afford(rule, budget.allowed):
            break
        rules.append(rule if model.is_steady else PacedRule(rule.model, job.params.pace))
    if len(rules) < 2:
        return rules[0] if rules else None
    return pick_best_rule(rules, budget.part(1), for_trials(job.params.play, params.trial_seasons))


def cut_to_reach(model: SeasonModel, found: ScoredList, lean_year: float) -> Indices:
    """The list as far as well beyond what an unlucky season reaches, and past all who are worth any penalty."""
    seats = max(model.seats, 0)
    chances = model.yearly.in_a_lean_year(lean_year)[min(1, model.rounds - 1), found.order]
    enough = int(np.searchsorted(np.cumsum(chances), seats + min(seats, 16 * np.sqrt(seats)) + 10))
    worth_any_penalty = np.flatnonzero(model.values[found.order] > model.slope(model.top_count)).max(initial=-1) + 1
    return found.order[: max(enough, worth_any_penalty, found.first + 40)]


def _search_normal_rule(job: Job, model: SeasonModel, budget: WorkBudget) -> Rule:
    """The normal rule, with the caution and then the ranking that do best in trial seasons."""
    params = job.params.lists
    rule = NormalRule(model, usual_ranking(model), params.cautions[0])
    if not job.effort:
        return rule
    trials = for_trials(job.params.play, params.trial_seasons)
    by_caution = [NormalRule(model, rule.ranking, caution) for caution in params.cautions]
    rule = pick_best_rule(by_caution, budget.part(0.5), trials)
    rankings = dict.fromkeys([rule.ranking, *list_rankings(model, params.normal_tilts)[::-1]])
    return pick_best_rule([NormalRule(model, ranking, rule.caution) for ranking in rankings], budget.part(1), trials)

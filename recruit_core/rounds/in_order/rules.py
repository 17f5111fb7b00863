"""The rule that says how far down the committee's order to go: the best one if it can be listed, or a quick one."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from recruit_core.rounds.call_list import area_search, solver
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.paced_rule import PacedRule
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.call_list.scoring import Openings, Window, score_lists
from recruit_core.rounds.call_list.search import ScoredList
from recruit_core.rounds.in_order.first_round import improve_first_round
from recruit_core.rounds.in_order.lists import line_up
from recruit_core.rounds.in_order.margin import find_margin
from recruit_core.rounds.in_order.programme import ProgrammeRule
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import NormalRule
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.placing.in_order import find_placing_rule
from recruit_core.rounds.playing import can_afford
from recruit_core.rounds.states import Rule
from recruit_core.rounds.work import STEP_WORK, Job, OutOfWork, WorkBudget
from recruit_core.years import YearGrid

_MOST_YEARS = 11


def find_rule(job: Job, budget: WorkBudget, try_first_rounds: bool = False) -> Rule:
    """The best rule found in order. It can be played within what is left of the budget.

    Args:
        try_first_rounds: Whether a quick rule's first round is improved by trials, where its tables leave doubt.
            That is never so on a calendar's uneven gaps, since the luck of trials would change it from day to day.
    """
    if job.has_choice:
        return find_placing_rule(job, budget, try_first_rounds)
    params = job.params.order
    model = line_up(job)
    rule = _find_quick_rule(model, job.params, budget)
    if not rule or not can_afford(rule, budget.left):
        rule = NormalRule(rule.model if rule else model, None, params.caution)
    model = rule.model
    if len(model) == model.pinned:
        return rule
    is_plain = model.answer_rate == 1 and not model.areas and not model.purse
    if model.usual_offers <= (params.most_plain_offers if is_plain else params.most_offers):
        is_weak = isinstance(rule, NormalRule) and not try_first_rounds
        listing = budget.part_up_to(params.work * (params.more_for_normal_rule if is_weak else 1))
        with suppress(OutOfWork):
            return ProgrammeRule(_with_few_years(model, job.season.problem.swing), rule, listing)
    if try_first_rounds and not is_plain and model.is_steady:
        budget.spend(rule.setup_work)
        return improve_first_round(rule, job.params, budget.part_up_to(params.work_of_trials(model.usual_offers)))
    return rule


def _find_quick_rule(model: SeasonModel, params: Parameters, budget: WorkBudget) -> Rule | None:
    """A quick rule for the model's own order; None if there is nothing to choose, or it would take too long.

    The call list's tables trust every later round to take place, however late the replies. Each decision allows
    for the open offers, and for a fixed order that does better than any distrust.
    """
    lean_year = params.lists.lean_year
    if len(model) == model.pinned:
        return None
    if model.areas:
        terms, batch = find_margin(model)
        is_limited = len(batch) > model.cap or (model.purse and not model.purse.fits(batch))
        model = area_search.cut_to_reach(model, tuple(model.people[batch]), lean_year)
        # The areas' tables count neither offers nor money. Where those are short, the normal rule does better.
        return NormalRule(model, None, params.order.caution) if is_limited else AreaListsRule(model, terms)
    order = np.arange(len(model))
    if not model.is_steady:
        return PacedRule(
            model.take(solver.cut_to_reach(model, ScoredList(order, 0.0, model.pinned), lean_year)), params.pace
        )
    window = Window.wide(model, order, params.lists.deviations)
    work = window.work(model) + model.usual_offers**2
    if work > min(budget.left / 2, STEP_WORK):
        return None
    budget.spend(work)
    worths, firsts = score_lists(model, order[None], window, 1.0, Openings())
    found = ScoredList(order, float(worths[0]), int(firsts[0]))
    return ListRule(model.take(solver.cut_to_reach(model, found, lean_year)), found.first, 1.0, params.lists)


def _with_few_years(model: SeasonModel, swing: float) -> SeasonModel:
    """The model with no more years than it takes to choose well. They are too few to state a figure from."""
    count = min(3 + 2 * int(2.5 * swing), _MOST_YEARS)
    if count >= len(model.yearly):
        return model
    points, weights = np.polynomial.hermite_e.hermegauss(count)
    years = YearGrid(swing * points, weights / weights.sum())
    return replace(model, yearly=replace(model.yearly, years=years, unfaded=years.chances(model.chances[0])))

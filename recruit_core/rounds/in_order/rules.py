"""The rule that says how far down the committee's order to go."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from recruit_core import offers
from recruit_core.offers.problem import IN_ORDER
from recruit_core.rounds.affording import affordable_offers
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.area_search import suggest_terms
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.call_list.scoring import Openings, Window, score_lists
from recruit_core.rounds.in_order.lists import line_up
from recruit_core.rounds.in_order.programme import ProgrammeRule
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import NormalRule
from recruit_core.rounds.playing import can_afford
from recruit_core.rounds.states import Rule, States
from recruit_core.rounds.work import STEP_WORK, Job, OutOfWork, WorkBudget
from recruit_core.years import YearGrid


def first_round_of(rule: Rule) -> tuple[int, ...]:
    """The rule's first offers, as ascending indices into the problem."""
    model = rule.model
    return tuple(
        sorted([*model.sure.tolist(), *model.people[affordable_offers(rule, States.at_start(model))[0]].tolist()])
    )


def find_rule(job: Job, budget: WorkBudget) -> Rule:
    """The best rule in order if its states can be listed, and otherwise a quick one."""
    model = line_up(job)
    rule = _find_quick_rule(job, model, budget)
    work = min(job.params.order.work, budget.left / 2)
    if len(model) and model.usual_offers <= job.params.order.most_offers:
        with suppress(OutOfWork):
            return ProgrammeRule(_with_few_years(model, job.season.problem.swing), rule, WorkBudget(work, whole=budget))
    return rule


def _with_few_years(model: SeasonModel, swing: float) -> SeasonModel:
    """The model with no more years than it takes to choose well. They are too few to state a figure from."""
    count = min(3 + 2 * int(2.5 * swing), 11)
    if count >= len(model.yearly):
        return model
    points, weights = np.polynomial.hermite_e.hermegauss(count)
    years = YearGrid(swing * points, weights / weights.sum())
    return replace(model, yearly=replace(model.yearly, years=years, unfaded=years.chances(model.chances[0])))


def _find_quick_rule(job: Job, model: SeasonModel, budget: WorkBudget) -> Rule:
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
    return rule if can_afford(rule, budget.left) else NormalRule(model, None, params.cautions[0])

"""The rule that keeps the committee's order where people have a choice of areas: the best one, or a quick one."""

import numpy as np

from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.exact.sizes import fits
from recruit_core.rounds.in_order.lists import line_up, put_in_order
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.placing.first_round import improve_placements
from recruit_core.rounds.placing.rule import Manner
from recruit_core.rounds.placing.search import Tuning, make_rule
from recruit_core.rounds.states import Rule
from recruit_core.rounds.work import Job, WorkBudget


def find_placing_rule(job: Job, budget: WorkBudget, try_first_rounds: bool) -> Rule:
    """The exact programme if it fits, or else the lists at terms that no trial has tuned.

    Args:
        try_first_rounds: Whether the lists' first round is improved by trials, unless the gaps are uneven.
    """
    lined_up = line_up(job)
    for model in map(_from_the_end, (put_in_order(job, job.model), lined_up)):
        if fits(model, job.params.order.work):
            return OptimalRule(model, budget.part(0.5), in_order=True)
    rule = make_rule(lined_up, Manner.IN_ORDER, Tuning(), job.params)
    if try_first_rounds and rule.model.is_steady:
        return improve_placements(
            rule, job.params, budget.part_up_to(job.params.order.work_of_trials(lined_up.usual_offers))
        )
    return rule


def _from_the_end(model: SeasonModel) -> SeasonModel:
    """The model with the pinned first, and then everyone else in reverse, as the exact programme wants them."""
    return model.take(np.argsort(np.where(model.must_ask(0), -len(model), -model.owners), kind="stable"))

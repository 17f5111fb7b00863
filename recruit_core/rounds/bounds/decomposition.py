"""A bound with areas: each score is split between the total and the area, and each plans alone (docs/rounds.md)."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.rounds.bounds.foresight import ForesightBound, known_from
from recruit_core.rounds.bounds.jensen import ROUNDING
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import AreaParameters
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.work import Job, WorkBudget


def decomposition_bound(model: SeasonModel, policy: Policy, terms: Terms, job: Job, budget: WorkBudget) -> float:
    """No policy earns more. Raises `OutOfWork` if the budget does not reach every part.

    Args:
        policy, terms: A good policy, and the terms of its lists. They suggest the split, and the prices in each part.
    """
    params = job.params
    shares = _share_for_total(model, np.array(policy.call_chances)[model.people], terms, params.areas)
    total = replace(model, values=shares, areas=None)
    areas = replace(model, values=model.values - shares).area_models[:-1]
    bound = ROUNDING * (model.scale + float(np.abs(shares) @ model.chances[0]))
    # Everyone is in two parts, so each part gets half the work for each of its people.
    for number, part in enumerate([total, *areas]):
        share = max(len(part), 1) / (2 * len(model))
        part = part.without_low_scores()
        known = known_from(policy, part, number)._replace(expected_value=policy.expected_value * share)
        for_people = params.bound.work_for_each_candidate * min(len(part), params.most_candidates) / 2
        work = params.areas.bound_work * (params.bound.work * share + for_people)
        if not model.swings:
            # The one year gets what all the years of a swing would.
            work *= params.bound.work_under_swing + params.bound.work_for_first_year
        # The total may take half of the budget, and an area a few times its even share of what is left.
        own_budget = budget.part(min(3 / (len(areas) + 1 - number), 1) if number else 0.5)
        bound += ForesightBound(part, known, job, own_budget, work).bound
    return bound


def _share_for_total(model: SeasonModel, calls: Floats, terms: Terms, params: AreaParameters) -> Floats:
    """[person] The total's part of their score: its price and fee, and some of the distance from the area's margin."""
    assert model.areas
    chances = model.chances[0]
    shares = model.values.copy()
    net = model.values - params.fee_share * terms.fee / np.maximum(chances, 0.01)
    doubt = chances * (calls * (1 - calls) + 1e-9 * calls + 1e-12)
    for members in filter(len, model.areas.members[:-1]):
        margin = max(doubt[members] @ net[members] / (doubt[members].sum() or 1.0), terms.price)
        shares[members] += params.price_share * terms.price + params.lean * (net[members] - margin) - net[members]
    return shares

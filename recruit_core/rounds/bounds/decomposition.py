"""A bound with areas: each score is split between the total and the area, and each plans alone (docs/rounds.md).

Someone with a choice of areas is in each of them, and pays a fee for every acceptance. No real policy has them accept
more than once, so giving back the fee times their chance makes up for that.
"""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.rounds.bounds.foresight import ForesightBound, known_from
from recruit_core.rounds.bounds.jensen import ROUNDING
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import AreaParameters
from recruit_core.rounds.policy import Policy, find_calls
from recruit_core.rounds.work import Job, WorkBudget

# An area that expects fewer offers than this has no margin of its own.
_HARDLY_ANY = 0.05


def decomposition_bound(model: SeasonModel, policy: Policy, terms: Terms, job: Job, budget: WorkBudget) -> float:
    """No policy earns more. Raises `OutOfWork` if the budget does not reach every part.

    Args:
        policy, terms: A good policy, and the terms of its lists. They suggest the split, and the prices in each part.
    """
    params = job.params
    if model.has_choice:
        shares, fees = _split_with_fees(model, policy, terms, params.areas)
    else:
        shares = _share_for_total(model, find_calls(policy, model), terms, params.areas)
        fees = np.zeros(len(model))
    refund = float((fees * model.chances[0])[model.starts].sum())
    total = replace(model, values=shares, areas=None).take(model.starts)
    areas = _unpin_choices(replace(model, values=model.values - shares - fees)).area_models[:-1]
    bound = refund + ROUNDING * (model.scale + refund + float(np.abs(shares) @ model.chances[0]))
    # Everyone is in two parts, so each part gets half the work for each of its people.
    for number, part in enumerate([total, *areas]):
        share = max(len(part), 1) / (len(total) + len(model))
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


def _split_with_fees(model: SeasonModel, policy: Policy, terms: Terms, params: AreaParameters) -> tuple[Floats, Floats]:
    """[position] Where people have a choice of areas, the total's part of their score, and their fee for accepting.

    Both are the same at all of a person's positions. A fee is never negative, and leaves about nothing to the area
    that is second keenest on them. Areas without seats are no part of the bound, so nothing at all is left to those.
    """
    assert model.areas
    calls = find_calls(policy, model)
    doubt = model.chances[0] * calls * (1 + 1e-9 - np.array(policy.call_chances)[model.people])
    margins = np.full(len(model), terms.price)
    for members in filter(len, model.areas.members[:-1]):
        margin = doubt[members] @ model.values[members] / (doubt[members].sum() or 1.0)
        margins[members] = max(margin, terms.price) if calls[members].sum() > _HARDLY_ANY else model.values.max()
    has_choice = model.may_choose
    lowest_first = margins[np.lexsort((margins, model.owners))]
    firsts = model.starts[model.owners]
    shares = params.price_share * terms.price + params.lean * (model.values - lowest_first[firsts])
    fees = params.choice_fee * np.maximum(model.values - lowest_first[firsts + has_choice], 0) * has_choice
    lists_no_seats = np.isin(model.owners, model.owners[model.areas.members[-1]])
    fees = np.where(lists_no_seats, np.maximum(model.values - shares, 0) * has_choice, fees)
    return np.where(lists_no_seats & ~has_choice, model.values, shares), fees


def _unpin_choices(model: SeasonModel) -> SeasonModel:
    """The model in which only those with a single area are pinned. No area is bound to ask one who has several."""
    return replace(model.take(np.argsort(~model.is_settled, kind="stable")), pinned=int(model.is_settled.sum()))

"""Keeping a season to its budget: whatever rule is played, its offers are cut here to what the money allows."""

import numpy as np

from recruit_core.arrays import Flags, Indices
from recruit_core.rounds.states import Rule, States


def affordable_offers(rule: Rule, states: States) -> Flags:
    """[row, person] The rule's offers, as far as the budget pays for them beside the accepted and the open ones.

    The list stops at the first who does not fit, so nobody is passed over for being dear. Where each area has a list of
    its own, only that person's stops.
    """
    offers = rule(states)
    model = states.model
    if not model.purse:
        return offers
    left = states.money_left
    rows = np.flatnonzero(offers @ model.purse.units > left)
    if not len(rows):
        return offers
    order = np.arange(len(model)) if rule.paying_order is None else rule.paying_order
    order = order[offers[np.ix_(rows, order)].any(axis=0)]
    lists = model.areas.groups[order] if model.areas and model.has_area_costs else np.zeros_like(order)
    cells = np.ix_(rows, order)
    offers = offers.copy()
    offers[cells] = _pay_in_turn(offers[cells], model.purse.units[order], lists, left[rows])
    return offers


def _pay_in_turn(wanted: Flags, costs: Indices, lists: Indices, left: Indices) -> Flags:
    """[row, person] The `wanted` offers that are paid for, going from the first person to the last.

    Args:
        costs, lists: [person] What their offer costs, and the number of the list that they are on.
        left: [row] The money that there is.
    """
    paid = wanted.copy()
    # Each pass finds the first offer in each row that does not fit, and ends its list there.
    while True:
        too_dear = paid & (np.cumsum(paid * costs, axis=1) > left[:, None])
        if not too_dear.any():
            return paid
        paid &= ~(np.logical_or.accumulate(too_dear, axis=1) & (lists == lists[too_dear.argmax(axis=1), None]))

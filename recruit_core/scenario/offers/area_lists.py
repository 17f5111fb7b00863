"""Each area's part of a plan's waitlist. Someone who named several advisers is on the list of each."""

import numpy as np

from recruit_core.offers.problem import Problem, eligibility
from recruit_core.scenario.offers.slate import PlannedSlate, calls_by_area

AreaList = tuple[tuple[int, float], ...]
"""Those who wait for one area, the next first: each one's index, and their chance of an offer for that area."""


def split_waitlist(problem: Problem, slate: PlannedSlate, keeps_order: bool) -> tuple[AreaList, ...]:
    """A list for each area with seats, and a last one for the rest.

    Each is in the order of the whole waitlist. But unless the plan `keeps_order`, someone may be high on that only for
    another adviser's sake, so those whom this adviser is likeliest to ask then come first.
    """
    waiting = np.array(slate.waitlist, dtype=np.intp)
    calls = calls_by_area(slate)
    lists = []
    for area, lists_it in enumerate(eligibility(problem)[waiting].T):
        own = [
            (index, calls.get((index, area), 0.0) if calls else slate.call_chances[index])
            for index in waiting[lists_it].tolist()
        ]
        lists.append(tuple(own if keeps_order or not calls else sorted(own, key=lambda entry: -round(entry[1], 9))))
    return tuple(lists)

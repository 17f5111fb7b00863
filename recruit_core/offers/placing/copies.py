"""A bound on every placement: put a copy of each person into every area that they list, at a fee.

Let every copy pay its person's fee, and give back each fee once. A real slate takes at most one copy of a person, so
it scores no less that way, if no fee is negative. Someone who is pinned in has exactly one, so their fee may have any
sign. The copies form a plain problem with seats per area, and its bound plus the fees is the bound, whatever the fees
are (docs/solver.md, "Advisers").
"""

from typing import NamedTuple

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats, Indices
from recruit_core.offers.area_seats import KnownSeats
from recruit_core.offers.best.tolerances import NEGLIGIBLE, ROUNDING
from recruit_core.offers.placing.model import PlacingModel
from recruit_core.offers.problem import Problem


class Copies(NamedTuple):
    """The `problem` of the copies, the `pairs` that they stand for, and the `refund` to add to its bound."""

    problem: Problem
    pairs: Indices
    refund: float


def make_copies(model: PlacingModel, fees: Floats) -> Copies:
    """The copies at these `fees` [position], or at the nearest ones that the argument allows."""
    problem = model.problem
    p = model.probabilities
    # A pinned person who will never accept costs nothing anywhere, so one copy serves.
    pairs = np.flatnonzero((p[model.pair_people] > 0) | (np.diff(model.pair_people, prepend=-1) > 0))
    people = model.pair_people[pairs]
    has_copies = np.bincount(people, minlength=len(model)) > 1
    values = problem.values[model.people]
    fees = np.where(model.is_pinned, fees, np.maximum(fees, 0)) * has_copies
    scores = np.clip(values - fees / np.maximum(p, NEGLIGIBLE), -checks.LARGEST, checks.LARGEST)
    fees = (values - scores) * p
    seats = KnownSeats(dict(enumerate(problem.area_seats.values())))
    copies = problem.replace(
        values=scores[people],
        probabilities=p[people],
        must=np.flatnonzero((model.is_pinned & ~has_copies)[people]).tolist(),
        never=(),
        order=None,
        eligible=None,
        areas=model.pair_areas[pairs].tolist(),
        area_seats=seats,
        offer_costs=None if problem.offer_costs is None else problem.offer_costs[model.people[people]],
    )
    return Copies(copies, pairs, float(fees.sum() + 10 * ROUNDING * np.abs(fees).sum()))

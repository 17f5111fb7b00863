"""Seats per area, written from the definition, as the oracle for every test of them."""

import numpy as np
from hypothesis import strategies as st

from tests.swing import WEIGHTS, yearly_chances


def _cost(problem, accepted, seats):
    miss = accepted - seats
    return problem.area_penalty * (np.maximum(miss, 0) if problem.loss.endswith("+") else abs(miss)) ** int(
        problem.loss[1]
    )


def area_penalty(problem, joined):
    """When exactly these people come."""
    return sum(
        _cost(problem, sum(problem.areas[i] == area for i in joined), seats)
        for area, seats in problem.area_seats.items()
    )


def expected_area_penalties(problem, members):
    """For each row of flags."""
    total, chances = np.zeros(len(members)), yearly_chances(problem.probabilities, problem.swing)
    for area, seats in problem.area_seats.items():
        sets, place = np.unique(members & [own == area for own in problem.areas], axis=0, return_inverse=True)
        pmfs = np.tile(np.eye(1, sets.sum(axis=1).max() + 1), (len(sets), len(WEIGHTS), 1))
        for person in np.flatnonzero(sets.any(axis=0)):
            chance = np.outer(sets[:, person], chances[:, person])[..., None]
            pmfs = pmfs * (1 - chance) + np.roll(pmfs, 1, axis=2) * chance
        total += (WEIGHTS @ pmfs @ _cost(problem, np.arange(pmfs.shape[2]), seats))[place.ravel()]
    return total


@st.composite
def with_areas(draw, problem):
    """Up to three areas, of which some may have no seats, and perhaps people in none."""
    areas = draw(
        st.lists(st.sampled_from(["A", "B", "A", "B", "C", None]), min_size=len(problem), max_size=len(problem))
    )
    seats = {area: draw(st.sampled_from([1, 2, 1, 0, 5, None])) for area in sorted(set(areas) - {None})}
    penalty = draw(st.sampled_from([None, 6, 30, 1.5, 0, 1e4]))
    return problem.replace(
        areas=areas, area_seats={a: n for a, n in seats.items() if n is not None}, area_penalty=penalty
    )


def dealt(problem, areas, **changes):
    """With people and seats dealt out to so many areas in turn."""
    seats = np.bincount(np.arange(problem.target) % areas, minlength=areas).tolist()
    return problem.replace(areas=[i % areas for i in range(len(problem))], area_seats=dict(enumerate(seats)), **changes)

"""Which limits on the chance of going over can be met, and what a slate is worth under one.

A slate's *worth* is its utility with no penalty for going over the total. A limit on risk takes that penalty's place.
"""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from recruit_core import checks
from recruit_core.errors import InvalidInput, NotApplicable
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import AreaOutcome, area_penalties, risk_of

ROUNDING = 1 + 1e-12
"""A chance counts as within a limit up to this multiple of it."""


class Outcome(Protocol):
    """A slate or a policy over rounds, as far as its acceptances go."""

    @property
    def size_pmf(self) -> Sequence[float]:
        """Entry k is the chance that exactly k accept."""

    @property
    def areas(self) -> Sequence[AreaOutcome]:
        """How each area with seats fares."""


def with_penalty(problem: Problem, penalty: float) -> Problem:
    """The problem with another penalty for an extra person, and the same one for an empty seat and for an area."""
    empty_seat = problem.shortfall_penalty if LOSSES[problem.loss].two_sided else None
    areas = {"area_penalty": problem.area_penalty} if problem.area_seats else {}
    return problem.replace(penalty=penalty, under_penalty=empty_seat, **areas)


def other_costs(problem: Problem, outcome: Outcome) -> float:
    """The expected penalty with none for going over the total. Worth is expected value less this."""
    empty_seats = np.array(outcome.size_pmf) @ with_penalty(problem, 0.0).costs(len(outcome.size_pmf) - 1)
    return float(empty_seats) + area_penalties(outcome.areas)


def least_risk(problem: Problem) -> float:
    """The chance of going over with nobody but those who must be in. No allowed slate has less."""
    return risk_of(problem, problem.must)


def check_limit(problem: Problem, limit: float) -> None:
    """Refuse a limit that is no chance, or that those who must be in break by themselves."""
    if checks.amount(limit, "The limit on the chance of going over") > 1:
        raise InvalidInput(f"The limit is {limit!r}; it must be a chance of at most 1, such as 0.1 for 10%.")
    if limit == 0:
        raise InvalidInput(
            "The limit is 0; it must be above 0. For no chance at all of going over, limit the number of "
            "offers (max_offers) to the number of seats."
        )
    if least_risk(problem) > limit * ROUNDING:
        raise NotApplicable(
            "Those who have accepted, hold an offer or are pinned in already put the chance of going over at "
            f"{100 * least_risk(problem):.3g}%, which is above the limit of {100 * limit:.3g}%. "
            "Raise the limit or the number of seats, or pin fewer people."
        )

"""Certificates on rosters far beyond enumeration, against the exact optimum of a few kinds of people."""

import numpy as np
import pytest

from recruit_core import solve
from recruit_core.offers import LOSSES
from tests.offers.enumeration import allowed, optimum
from tests.offers.kinds import Kind, optimum_by_counts, tied_problem

# People of each kind: 60 to 2,000 candidates. The oracle's work is about the product of one row.
SIZES = [(12,) * 5, (40,) * 4, (30, 30, 20, 20, 25), (120, 90, 100), (600, 12, 30), (1200, 8, 14), (900, 1100)]


def random_case(sizes, loss, seed):
    """Scores fall as chances rise, so that no kind dominates and the mix matters."""
    rng = np.random.default_rng([seed, *sizes])
    chances = rng.choice(np.arange(1, 20) / 20, len(sizes), replace=False)
    kinds = [Kind(round(9.6 - 5 * p + rng.random(), 1), p, size) for p, size in zip(chances, sizes, strict=True)]
    target = 1 + int(rng.uniform(0.05, 0.5) * sum(kind.chance * kind.people for kind in kinds))
    limits = {"max_offers": int(target * rng.uniform(1.2, 2.5))} if seed % 3 == 1 else {}
    limits |= {"under_penalty": 4} if seed % 3 == 2 and LOSSES[loss].two_sided else {}
    return kinds, tied_problem(kinds, rng, target, rng.choice([12, 20, 60]), loss, **limits)


@pytest.mark.parametrize("loss", LOSSES)
@pytest.mark.parametrize("seed", range(3))
def test_the_oracle_equals_enumeration(loss, seed):
    kinds, problem = random_case((3, 2, 3, 2), loss, seed)
    assert optimum_by_counts(kinds, problem) == pytest.approx(optimum(problem), rel=1e-12)


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("loss", LOSSES)
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("sizes", SIZES, ids=str)
def test_every_certificate_is_true(sizes, loss, seed):
    kinds, problem = random_case(sizes, loss, seed)
    top = optimum_by_counts(kinds, problem)
    for effort in (0, 1e-4, 1):
        slate = solve(problem, effort=effort)
        slack = 1e-9 * (slate.expected_value + slate.expected_penalty)
        assert allowed(problem, slate.selected)
        assert slate.utility - slack <= top <= slate.upper_bound + slack
    assert slate.proven_optimal or len(problem) > 200
    assert top - slate.utility <= 0.005 * slate.expected_value

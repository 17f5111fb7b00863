"""The head that lists share is worked out once, and never stands in for another."""

import numpy as np
import pytest
from scipy.stats import poisson_binom

from recruit_core.rounds.call_list.scoring import Openings


def test_each_list_gets_its_own_heads_distribution_whatever_came_before():
    one, other = np.random.default_rng(0).uniform(0.1, 0.9, (2, 6))
    openings = Openings()
    for heads in ([one, one], [one], [other, other, other], [other, one], [one[:4]], [one, one]):
        chances = np.array(heads)
        # With no share in the year, replies are independent.
        pmfs = openings.of(np.array([chances, 0 * chances, chances * (1 - chances)]))
        assert pmfs == pytest.approx(np.array([poisson_binom(head).pmf(range(len(head) + 1)) for head in heads]))

"""A fixture that the tests of the sweeps and of the limit on risk share."""

from itertools import product

import numpy as np
import pytest

from recruit_core import Problem
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import LOSSES


@pytest.fixture(params=list(product(LOSSES, [{}, {"must": [1], "never": [2], "max_offers": 5}])), ids=str)
def problem(request):
    """Nine candidates, under each loss, with and without limits."""
    loss, limits = request.param
    return Problem(*random_roster(np.random.default_rng(len(loss)), 9, "negative"), 3, 2, loss, **limits)

"""Problems of a dozen candidates in which scores oppose chances, so that bounds are close and choices are hard."""

from functools import cache

import numpy as np
import pytest

from recruit_core import Problem
from recruit_core.offers import LOSSES
from recruit_core.offers.best.model import Model

each_instance = pytest.mark.parametrize("seed", range(12))


class Instance:
    """A model, with every allowed slate as a row of `members` and its exact `pmfs` and `utilities`."""

    def __init__(self, problem):
        self.problem, self.model = problem, Model.of(problem)
        x, p, size = problem.values, problem.probabilities, len(problem)
        members = (np.arange(2**size)[:, None] >> np.arange(size)) & 1
        self.members = members[members.sum(axis=1) <= (problem.max_offers or size)]
        # By the discrete Fourier transform, which shares nothing with the solver's step.
        roots = np.exp(2j * np.pi * np.arange(size + 1) / (size + 1))
        transforms = np.exp(self.members @ np.log(1 - p[:, None] + p[:, None] * roots))
        self.pmfs = np.fft.fft(transforms).real / (size + 1)
        self.means = self.members @ p
        self.utilities = self.members @ (p * x) - self.pmfs @ problem.costs(size)
        self.top = self.utilities.max()
        self.winner = np.flatnonzero(self.members[self.utilities.argmax()])

    def cutoff_under(self, rank):
        """A utility that so many slates exceed."""
        return float(np.sort(self.utilities)[-rank - 1 : len(self.utilities) - rank + 1].mean())


@cache
def instance(seed, size=11, loss=None):
    """Seeds go through the losses, without and with a limit on offers."""
    rng = np.random.default_rng(seed)
    chances = rng.uniform(0.08, 0.92, size)
    limit = {"max_offers": 5} if seed // 4 == 2 and not loss else {}
    scores = 9.6 - 5 * chances + rng.random(size)
    return Instance(Problem(scores, chances, 2 + seed % 3, 9 + seed, loss or list(LOSSES)[seed % 4], **limit))

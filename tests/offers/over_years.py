"""Exact optima under a swing and a limit on risk, from the definitions. Nothing is shared with the solver."""

import json
from itertools import product
from pathlib import Path

import numpy as np
from hypothesis import strategies as st
from scipy.stats import binom

from recruit_core import Problem
from tests.areas import expected_area_penalties
from tests.offers.enumeration import awkward_problems, tolerance, undecided
from tests.swing import WEIGHTS, yearly_chances, yearly_pmfs

CASES = json.loads((Path(__file__).parents[1] / "data" / "swing.json").read_text(encoding="utf-8"))
SWINGS = st.sampled_from([0.25, 0.6, 1.5, 0.05, 1e-9, 3])


def reference_case(case):
    """The problem, and its optimum or the best value known."""
    arguments = {name: value for name, value in case.items() if name not in ("optimum", "best_known")}
    return Problem(**arguments), case.get("optimum", case.get("best_known"))


def swinging_problems(swings=SWINGS, **options):
    return st.builds(lambda problem, swing: problem.replace(swing=swing), awkward_problems(**options), swings)


def slack(problem):
    """The solver averages over other years than the oracle does, which moves each chance by under 1e-7."""
    return tolerance(problem) * (1e4 if problem.swing else 1)


def miss_costs(problem, most):
    miss = np.arange(most + 1) - problem.target
    under = problem.penalty if problem.under_penalty is None else problem.under_penalty
    rates = np.where(miss > 0, problem.penalty, 0 if problem.loss.endswith("+") else under)
    return rates * np.abs(miss) ** int(problem.loss[1])


class EverySlate:
    """Each allowed slate as a row of `members`, with its `utilities` and its `risks` of going over."""

    def __init__(self, problem):
        size, chances = len(problem), yearly_chances(problem.probabilities, problem.swing)
        members = np.isin(np.arange(size), problem.must)[None]
        pmfs = np.zeros((1, len(WEIGHTS), size + 1))
        pmfs[0, :, : len(problem.must) + 1] = yearly_pmfs(problem.probabilities[list(problem.must)], problem.swing)
        for person in undecided(problem):
            chance = chances[:, person, None]
            pmfs = np.concatenate([pmfs, pmfs * (1 - chance) + np.roll(pmfs, 1, axis=2) * chance])
            members = np.concatenate([members, members | (np.arange(size) == person)])
        fits = members.sum(axis=1) <= (size if problem.max_offers is None else problem.max_offers)
        self.members, pmfs = members[fits], WEIGHTS @ pmfs[fits]
        self.utilities = self.members @ (problem.probabilities * problem.values) - pmfs @ miss_costs(problem, size)
        self.utilities -= expected_area_penalties(problem, self.members)
        self.risks = pmfs[:, problem.target + 1 :].sum(axis=1)

    def top(self, limit=np.inf):
        return self.utilities[self.risks <= limit].max(initial=-np.inf)

    def row(self, selected):
        (row,) = np.flatnonzero((self.members == np.isin(np.arange(self.members.shape[1]), selected)).all(axis=1))
        return row


def top_by_counts(kinds, problem, limit=np.inf):
    """Without pins, by trying every number of people of each kind. The last kind's are tried all at once."""
    chances = yearly_chances([kind.chance for kind in kinds], problem.swing)
    # Years that are alike, or that hardly count, only take time.
    years = np.flatnonzero(WEIGHTS > 1e-12)[::2] if problem.swing else [0]
    weights, size = WEIGHTS[years] / WEIGHTS[years].sum(), len(problem)
    counts = [np.arange(kind.people + 1) for kind in kinds]
    own = [binom.pmf(k, k[:, None, None], chances[years, place, None]) for place, k in enumerate(counts)]
    waves = [np.fft.rfft(pmfs, size + 1) for pmfs in own]
    tables = np.stack([miss_costs(problem, size), np.arange(size + 1) > problem.target], axis=1)
    most, top = size if problem.max_offers is None else problem.max_offers, -np.inf
    for taken in product(*counts[:-1]):
        others = np.prod([wave[count] for wave, count in zip(waves, taken, strict=False)], axis=0)
        costs, risks = (np.fft.irfft(weights @ (others * waves[-1]), size + 1) @ tables).T
        rewards = sum(kind.score * kind.chance * k for kind, k in zip(kinds, (*taken, counts[-1]), strict=True))
        top = (rewards - costs).max(initial=top, where=(sum(taken) + counts[-1] <= most) & (risks <= limit))
    return top

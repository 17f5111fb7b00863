"""Slow, plain calculations that share no code with the methods, and problems to try them on."""

import json
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

from recruit_core import Problem

ROSTERS = json.loads((Path(__file__).parents[1] / "data" / "offers.json").read_text(encoding="utf-8"))


def reference_cases(field):
    """Parameters (problem, the field's value) for each reference case that has the field."""
    return [
        pytest.param(
            Problem(roster["values"], roster["probabilities"], case["target"], case["penalty"], case["loss"]),
            case[field],
            id=f"{roster['name']}-{case['loss']}-{case['target']}",
        )
        for roster in ROSTERS
        for case in roster["cases"]
        if field in case
    ]


def utility(problem, selected):
    value, pmf = 0.0, [1.0]
    for index in selected:
        chance = float(problem.probabilities[index])
        value += chance * float(problem.values[index])
        pmf = [no * (1 - chance) + yes * chance for no, yes in zip([*pmf, 0], [0, *pmf], strict=True)]
    under = problem.penalty if problem.under_penalty is None else problem.under_penalty
    power = int(problem.loss[1])
    for accepted, chance in enumerate(pmf):
        if accepted > problem.target:
            value -= chance * problem.penalty * (accepted - problem.target) ** power
        elif not problem.loss.endswith("+"):
            value -= chance * under * (problem.target - accepted) ** power
    return value


def undecided(problem):
    return [index for index in range(len(problem)) if index not in problem.must + problem.never]


def allowed(problem, selected):
    fits = problem.max_offers is None or len(selected) <= problem.max_offers
    return fits and set(problem.must) <= set(selected) and not set(problem.never) & set(selected)


def best_of(problem, picks):
    """The highest utility of the pinned candidates with any of these picks that is allowed."""
    slates = ([*problem.must, *pick] for pick in picks)
    return max(utility(problem, slate) for slate in slates if allowed(problem, slate))


def subsets(indices, most=None):
    sizes = range(1 + (len(indices) if most is None else most))
    return [subset for size in sizes for subset in combinations(indices, size)]


def optimum(problem):
    return best_of(problem, subsets(undecided(problem)))


def tolerance(problem):
    """Far above rounding error, and far below any real difference."""
    worst_miss = max(problem.target, len(problem)) ** int(problem.loss[1])
    rate = max(problem.penalty, problem.under_penalty or 0)
    return 1e-11 * (1e-3 + np.abs(problem.values).sum() + rate * worst_miss)


SCORES = (st.floats(0, 1), st.integers(1, 5), st.floats(-3, 3), st.integers(0, 100_000))
CHANCES = (
    st.floats(0.01, 1),
    st.sampled_from([0.1, 0.3, 0.5, 0.7, 0.9]),
    st.sampled_from([0, 1, 1e-300, 1e-12, 1e-4, 0.5, 1 - 1e-12]),
)
PENALTIES = st.sampled_from([3, 1, 1.5, 6, 30, 0.1, 0, 1e-9, 2e5, 1e9])


@st.composite
def awkward_problems(draw, losses=("L1+", "L2+", "L1", "L2"), most=8, limits=True):
    """Ties, extremes and pins; with `limits`, also a cap on offers and a penalty for an empty seat."""
    size = draw(st.sampled_from(range(most, -1, -1)))

    def column(cells):
        return draw(st.lists(cells, min_size=size, max_size=size))

    values, chances = column(draw(st.sampled_from(SCORES))), column(draw(st.sampled_from(CHANCES)))
    pins = column(st.sampled_from(["free"] * 4 + ["must", "never"]))
    must, never = ([index for index in range(size) if pins[index] == pin] for pin in ("must", "never"))
    loss = draw(st.sampled_from(losses))
    return Problem(
        values,
        chances,
        draw(st.sampled_from([2, 1, 3, 0, 4, size + 2])),
        draw(PENALTIES),
        loss,
        must=must,
        never=never,
        max_offers=draw(st.none() | st.integers(len(must), size + 1)) if limits else None,
        under_penalty=draw(st.none() | PENALTIES) if limits and not loss.endswith("+") else None,
    )

"""A good or a bad year for everyone: replies that move together instead of independently."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats
from recruit_core.errors import InvalidInput
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.offers.problem import years_of
from recruit_core.offers.slate import area_outcomes

ONE_IN_TEN = NormalDist().inv_cdf(0.9)
"""One year in ten lies this many swings above the middling one, or more."""

_WEIGHTS = np.array([0.25, 0.5, 0.25])


@dataclass(frozen=True)
class Years:
    """One slate scored in a `bad` year (fewer accept), a `usual` one and a `good` one, and `overall`."""

    bad: Slate
    usual: Slate
    good: Slate
    overall: Slate


def scale_odds(probabilities: Floats, factor: Floats | float) -> Floats:
    """The chances whose odds p/(1 − p) are `factor` times as high. Chances of 0 and 1 stay as they are."""
    scaled = probabilities * factor
    return scaled / (scaled + (1 - probabilities))


def shared_year(problem: Problem, selected: Iterable[int], factor: float | None = None) -> Years:
    """Score a slate in three of the years that the problem's swing brings, and over all of them.

    The usual year is the middling one. One year in ten is at least as good as the good one, and likewise for the bad.
    With a `factor` f, 1 or more, they are instead the years in which everyone's odds are f and 1/f times the usual.

    A problem without a swing has no such years. With a factor, `overall` then mixes the three, at ¼, ½ and ¼.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> years = analysis.shared_year(problem.replace(swing=0.25), [0, 1])
    >>> [round(year.chance_over, 3) for year in (years.bad, years.usual, years.good, years.overall)]
    [0.177, 0.25, 0.336, 0.254]
    >>> years = analysis.shared_year(problem, [0, 1], 3)
    >>> years.usual.chance_over, years.good.chance_over, years.overall.chance_over
    (0.25, 0.5625, 0.28125)
    """
    if factor is not None and checks.amount(factor, "The factor on the odds") < 1:
        raise InvalidInput(f"The factor on the odds is {factor!r}; it must be 1 or more.")
    if factor is not None and not problem.swing:
        return _three_years(problem, selected, factor)
    overall = evaluate(problem, selected)
    shift = ONE_IN_TEN * problem.swing if factor is None else math.log(factor)
    bad, usual, good = (evaluate(year, overall.selected, overall.placed) for year in single_years(problem, shift))
    return Years(bad, usual, good, overall)


def single_years(problem: Problem, shift: float) -> list[Problem]:
    """The problem in a bad year, the middling one and a good one, which lie this far apart in log-odds."""
    yearly = years_of(problem).chances(problem.probabilities, np.array([-shift, 0, shift]))
    return [problem.replace(probabilities=chances, swing=0) for chances in yearly]


def _three_years(problem: Problem, selected: Iterable[int], factor: float) -> Years:
    """Within a year the replies are independent, so each overall figure is a mixture of three exact ones."""
    usual = evaluate(problem, selected)
    bad, good = (
        evaluate(problem.replace(probabilities=scale_odds(problem.probabilities, by)), usual.selected, usual.placed)
        for by in (1 / factor, factor)
    )

    def mixed(figure: str) -> Floats:
        return _WEIGHTS @ np.array([getattr(year, figure) for year in (bad, usual, good)])

    pmfs = [_WEIGHTS @ [year.areas[k].size_pmf for year in (bad, usual, good)] for k in range(len(usual.areas))]
    overall = Slate(
        selected=usual.selected,
        utility=float(mixed("utility")),
        expected_value=float(mixed("expected_value")),
        expected_penalty=float(mixed("expected_penalty")),
        expected_size=float(mixed("expected_size")),
        size_pmf=tuple(mixed("size_pmf").tolist()),
        chance_over=float(mixed("chance_over")),
        chance_under=float(mixed("chance_under")),
        notes=usual.notes,
        areas=area_outcomes(problem, pmfs, [area.offers for area in usual.areas]),
        placed=usual.placed,
    )
    return Years(bad, usual, good, overall)

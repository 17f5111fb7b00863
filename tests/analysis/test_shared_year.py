import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import expit
from scipy.stats import norm

from recruit_core import InvalidInput, Problem, evaluate
from recruit_core.analysis import shared_year

PROBLEM = Problem([4, 2, 1], [0.5, 0.2, 1], 2, 3, "L2", never=[2])


def test_a_shared_year_is_the_mixture_of_three_years():
    years = shared_year(Problem([1, 1, 1], [0.5, 0.5, 1], 2, 3), [0, 1, 2], 3)
    both = 0.25 * 0.25**2 + 0.5 * 0.5**2 + 0.25 * 0.75**2
    assert years.overall.size_pmf == pytest.approx([0, both, 1 - 2 * both, both])
    assert years.overall.chance_over == pytest.approx(both)


def test_fewer_accept_in_a_bad_year_and_every_figure_is_mixed():
    years = shared_year(PROBLEM, [0, 1, 2], 4)
    chances = ([0.2, 1 / 17, 1], [0.5, 0.2, 1], [0.8, 0.5, 1])
    exact = [evaluate(PROBLEM.replace(probabilities=year), [0, 1, 2]) for year in chances]
    for figure in ("utility", "expected_value", "expected_penalty", "expected_size", "chance_over", "chance_under"):
        figures = [getattr(year, figure) for year in exact]
        assert [getattr(year, figure) for year in (years.bad, years.usual, years.good)] == pytest.approx(figures)
        assert getattr(years.overall, figure) == pytest.approx(np.average(figures, weights=[1, 2, 1]))
    assert (years.overall.selected, years.overall.notes) == ((0, 1, 2), ("This slate includes 1 who must be out.",))


def test_a_factor_of_one_changes_nothing_and_less_is_refused():
    years = shared_year(PROBLEM, [0, 1], 1)
    assert years.bad == years.usual == years.good
    with pytest.raises(InvalidInput, match="1 or more"):
        shared_year(PROBLEM, [0], 0.99)


def test_under_a_swing_the_years_are_those_of_the_problem_itself():
    problem = Problem([4, 2, 1], [0.5, 0.2, 1], 2, 3, swing=0.7)
    years = shared_year(problem, [0, 1, 2])
    middling = brentq(lambda a: norm.expect(lambda z: expit(a + 0.7 * z)) - 0.2, -9, 9)
    for year, z in ((years.bad, norm.ppf(0.1)), (years.usual, 0), (years.good, norm.ppf(0.9))):
        assert year.chance_over == pytest.approx(expit(0.7 * z) * expit(middling + 0.7 * z))
    assert years.overall == evaluate(problem, [0, 1, 2])

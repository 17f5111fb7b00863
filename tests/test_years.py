"""Averages over years, against the definition of the swing."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad_vec
from scipy.optimize import brentq
from scipy.special import expit, logit
from scipy.stats import binom, norm, poisson_binom

from recruit_core import InvalidInput, Problem, evaluate
from recruit_core.offers.problem import years_of
from recruit_core.years import overall_pmf, years_for
from tests import swing as oracle
from tests.offers.enumeration import CHANCES
from tests.offers.over_years import SWINGS

rosters = st.sampled_from(CHANCES).flatmap(lambda chances: st.lists(chances, max_size=20)).map(np.array)


def integrated(size, chance, swing):
    """The distribution for people who are alike, by adaptive quadrature."""

    def average(function):
        return quad_vec(lambda z: norm.pdf(z) * function(z), -8, 8, epsabs=1e-9, norm="max")[0]

    odds = brentq(lambda a: oracle.WEIGHTS @ expit(a + swing * oracle.Z) - chance, -60, 60)
    return average(lambda z: binom.pmf(np.arange(size + 1), size, expit(odds + swing * z)))


@given(rosters, SWINGS)
def test_the_distribution_is_the_average_over_years(chances, swing):
    pmf = overall_pmf(chances, swing)
    assert pmf == pytest.approx(oracle.overall_pmf(chances, swing), abs=2e-7)
    assert pmf @ np.arange(len(pmf)) == pytest.approx(chances.sum(), abs=1e-12)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("size", "chance", "swing"), [(300, 0.3, 0.25), (1500, 0.5, 0.25), (1500, 0.05, 0.6), (200, 0.9, 2), (3, 0.2, 5)]
)
def test_it_stays_accurate_for_long_slates_and_wide_swings(size, chance, swing):
    true = integrated(size, chance, swing)
    assert np.cumsum(overall_pmf(np.full(size, chance), swing)) == pytest.approx(np.cumsum(true), abs=3e-7)

    # The solver's fewer years need only be right at the target.
    target = int(size * chance / 3)
    years = years_of(Problem([1] * size, [chance] * size, target, 1, swing=swing))
    for offers in (size // 4, size // 3, size // 2):
        pmf, true = (
            years.weights @ years.pmfs(years.chances(np.full(offers, chance))),
            integrated(offers, chance, swing),
        )
        assert pmf[target + 1 :].sum() == pytest.approx(true[target + 1 :].sum(), abs=1e-6)


def test_a_year_moves_all_log_odds_alike_and_leaves_the_certain_alone():
    years, stated = years_for(0.5, 10), np.array([0, 1, 0.01, 0.5, 0.93])
    chances = years.chances(stated)
    assert (chances[:, :2] == [0, 1]).all()
    assert np.diff(logit(chances[:, 2:]), axis=0) == pytest.approx(np.outer(np.diff(years.shifts), np.ones(3)))
    assert years.weights @ chances == pytest.approx(stated, abs=1e-14)
    assert years.weights @ years.shifts**2 == pytest.approx(0.25)


@pytest.mark.parametrize(("size", "swing"), [(5, 3), (400, 0.25), (400, 1.5)])
def test_tilting_one_year_gives_each_of_the_others(size, swing):
    years = years_for(swing, 4)
    chances = years.chances(np.random.default_rng(0).random(size))
    for row, pmf in zip(chances[::5], years.pmfs(chances)[::5], strict=True):
        assert pmf == pytest.approx(poisson_binom(row).pmf(range(size + 1)), abs=1e-11)


def test_a_swing_keeps_the_mean_and_raises_the_risk():
    problem = Problem([10] * 100, [0.3] * 100, 36, 20)
    independent, swinging = (evaluate(problem.replace(swing=swing), range(100)) for swing in (0, 0.25))
    assert independent.chance_over == pytest.approx(binom.sf(36, 100, 0.3))
    assert swinging.chance_over == pytest.approx(integrated(100, 0.3, 0.25)[37:].sum(), abs=1e-7)
    assert swinging.chance_over > 2 * independent.chance_over
    assert swinging.expected_value == independent.expected_value


@pytest.mark.parametrize("swing", [-0.1, 25, float("nan"), "0.25", None, True])
def test_a_swing_out_of_range_is_refused(swing):
    with pytest.raises(InvalidInput, match=r"from 0 to 5, such as 0\.25"):
        Problem([1], [1], 1, 1, swing=swing)

"""The floor from three moments, against SciPy's distribution."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import poisson_binom

from recruit_core.offers.best.tools import edgeworth
from recruit_core.offers.best.tools.edgeworth import Series, floors

TABLES = {
    "hinge": lambda miss: np.maximum(miss, 0),
    "square": lambda miss: np.maximum(miss, 0) ** 2,
    "step": lambda miss: (miss > 0) * 1.0,
    "vee and step": lambda miss: np.maximum(-miss, 0) + 9 * (miss > 0),
    "concave": lambda miss: -(miss**2),
    "ripple": lambda miss: np.sin(miss / 2),
}
RANGES = [(0, 1), (0.001, 0.05), (0.95, 0.999), (0.45, 0.55), (0.1, 0.3), (0.5, 0.5), (0.7, 0.7)]


def floor_and_truth(chances, table, widths, slopes, shares=(0.5, 0.5)):
    """The slate lies these shares of the way across the one bin."""
    variances = chances * (1 - chances)
    moments = np.array([chances.sum(), variances.sum(), variances @ (2 * chances - 1)])
    lows = np.maximum(moments[:2] - np.multiply(widths, shares), 0)
    edges = np.stack([lows, np.minimum(lows + widths, len(chances))], axis=1)
    truth = poisson_binom(chances).pmf(range(len(table))) @ table - slopes @ moments
    return floors(table[None], *edges[:, None], chances[None], slopes[:, None])[0, 0, 0], truth


@pytest.mark.slow
@settings(max_examples=500)
@given(
    st.sampled_from([1, 3, 10, 40, 200]),
    st.sampled_from(RANGES),
    st.sampled_from(list(TABLES)),
    st.sampled_from([(0, 0), (0.5, 0), (0, 1), (0.1, 0.1), (3, 3)]),
    st.integers(0, 1000),
)
def test_the_floor_lies_under_any_tables_expectation(size, between, shape, widths, seed):
    rng = np.random.default_rng(seed)
    chances = rng.uniform(*between, size)
    table = TABLES[shape](np.arange(size + 1.0) - round(chances.sum() + rng.normal() * 2))
    slopes = rng.normal(size=3) * rng.choice([0, 0.01, 1], 3)
    floor, truth = floor_and_truth(chances, table, widths, slopes, rng.random(2))
    assert floor <= truth + 1e-12 * (1 + np.abs(table).max())


@settings(max_examples=100)
@given(st.sampled_from([2, 30, 150]), st.sampled_from([0.02, 0.5]), st.integers(0, 1000))
def test_unlike_years_that_are_worked_out_together_each_get_their_own_floor(size, width, seed):
    rng, counts = np.random.default_rng(seed), np.arange(size + 1.0)
    chances = np.array([rng.uniform(*RANGES[kind], size) for kind in rng.choice(len(RANGES), 4)])
    shapes, slopes = rng.choice(list(TABLES), 4), rng.normal(size=(3, 4)) * rng.choice([0, 0.1])
    tables = np.array([TABLES[shape](counts - round(p.sum())) for shape, p in zip(shapes, chances, strict=True)])
    variances = chances * (1 - chances)
    moments = np.array([chances, variances, variances * (2 * chances - 1)]).sum(axis=2)
    # Each year's slate lies in the middle one of three bins of the mean, and in the first of two of the variance.
    steps = (
        width * rng.uniform(0.1, 1, (2, 4)) * np.minimum([np.minimum(moments[0], size - moments[0]) / 2, moments[1]], 1)
    )
    means = moments[0, :, None] + steps[0, :, None] * (np.arange(4) - 1.5)
    edges = moments[1, :, None] + steps[1, :, None] * (np.arange(3) - 0.5)
    found = floors(tables, means, edges, chances, slopes)[:, 1, 0]
    for year, table in enumerate(tables):
        truth = poisson_binom(chances[year]).pmf(counts) @ table - slopes[:, year] @ moments[:, year]
        own = [year]
        alone = floors(tables[own], means[own], edges[own], chances[own], slopes[:, own])[0, 1, 0]
        assert found[year] <= truth + 1e-12 * (1 + np.abs(table).max())
        assert shapes[year] != "hinge" or truth - found[year] <= 2 * (truth - alone) + 0.01


@pytest.mark.parametrize("shape", ["hinge", "square", "step"])
def test_it_is_close_for_a_long_slate(shape):
    chances = np.random.default_rng(0).uniform(0.15, 0.2, 300)
    table = TABLES[shape](np.arange(301.0) - 55)
    floor, truth = floor_and_truth(chances, table, (0.01, 0.01), np.zeros(3))
    assert 0.97 * truth < floor < truth


@pytest.mark.parametrize("shape", TABLES)
def test_a_series_that_reaches_too_short_still_gives_a_floor(shape, monkeypatch):
    monkeypatch.setattr(edgeworth, "DEVIATIONS", 1.0)
    monkeypatch.setattr(edgeworth, "SPARE_COUNTS", 1)
    for target in range(40, 62, 3):
        floor, truth = floor_and_truth(np.full(100, 0.5), TABLES[shape](np.arange(101.0) - target), (0, 0), np.zeros(3))
        assert floor <= truth


@pytest.mark.parametrize("shape", TABLES)
@pytest.mark.parametrize(("start", "period"), [(10, 21), (-5, 15), (30, 41)])
def test_the_series_meets_the_table_in_its_window_and_states_its_excess_elsewhere(shape, start, period):
    table, places = TABLES[shape](np.arange(50.0) - 20), np.arange(50) - start
    series = Series(table, start, period)
    waves = (np.exp(1j * np.outer(places, series.omega)) @ series.amplitudes).real
    above = series.height + series.slope * places + series.square * places**2 + waves - table
    assert np.abs(above[(places >= 0) & (places < period)]).max() <= series.rounding < 1e-5
    assert above.max() == pytest.approx(series.excess, abs=1e-9)

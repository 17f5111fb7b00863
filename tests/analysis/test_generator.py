import numpy as np
import pytest

from recruit_core import InvalidInput
from recruit_core.analysis.generator import random_roster


@pytest.mark.parametrize(("correlation", "slope"), [("positive", 1), ("none", 0), ("negative", -1)])
def test_chances_follow_the_papers_distributions(correlation, slope):
    values, chances = random_roster(np.random.default_rng(0), 50_000, correlation)
    assert 0.01 <= chances.min() < chances.max() <= 1
    assert np.quantile(values, [0, 0.3, 1]) == pytest.approx([0, 0.3, 1], abs=0.01)
    residuals = (chances - 0.01) / 0.99 - 0.5 - slope * (values - 0.5)
    assert residuals.mean() == pytest.approx(0, abs=0.005)
    # Beta(10x, 10(1 − x)) has the variance x(1 − x) / 11, and x(1 − x) averages 1/6.
    assert residuals.var() == pytest.approx(1 / 66 if slope else 1 / 12, rel=0.03)


def test_an_unknown_correlation_is_refused():
    with pytest.raises(InvalidInput, match="positive, none, negative"):
        random_roster(np.random.default_rng(0), 5, "neg")

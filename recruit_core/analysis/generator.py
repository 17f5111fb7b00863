"""Random rosters, drawn as in section 4.1 of Kehne, Procaccia and Wang (2022)."""

from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from recruit_core.errors import InvalidInput

Correlation = Literal["positive", "none", "negative"]
CORRELATIONS: tuple[Correlation, ...] = get_args(Correlation)
LOWEST_CHANCE = 0.01


def random_roster(
    rng: np.random.Generator, size: int, correlation: str
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Draw the values and the chances of accepting of `size` candidates.

    A value x is uniform on [0, 1]. Its chance is 0.01 + 0.99·b, where b is Beta(10x, 10(1 - x))
    for "positive" correlation, Beta(10(1 - x), 10x) for "negative" and uniform for "none".
    """
    if correlation not in CORRELATIONS:
        raise InvalidInput(f"The correlation must be one of {', '.join(CORRELATIONS)}, not {correlation!r}.")
    values = rng.uniform(size=size)
    if correlation == "none":
        keenness = rng.uniform(size=size)
    else:
        mean = values if correlation == "positive" else 1 - values
        keenness = rng.beta(10 * mean, 10 * (1 - mean))
    return values, LOWEST_CHANCE + (1 - LOWEST_CHANCE) * keenness

"""How many samples of an item estimate its test score well enough: Lee and others' Propositions 5.1 to 5.4.

`copies` is how many of the item the budget buys, `team_most` the most that a team of them can be worth, and
`single_most` the most that one can. Each size is rounded up to whole batches of `copies` samples.
"""

import math

from recruit_core.errors import InvalidInput


def _batches(copies: int, spread: float, accuracy: float, odds: float, delta: float) -> int:
    if not (copies >= 1 and accuracy > 0 and 0 < delta < 1 and math.isfinite(spread)):
        raise InvalidInput("Give at least 1 copy, a score and an accuracy above 0, and a delta between 0 and 1.")
    return copies * max(1, math.ceil(spread / (2 * accuracy**2) * math.log(odds / delta)))


def by_team_range(copies: int, team_most: float, score: float, epsilon: float, delta: float) -> int:
    """Proposition 5.1: within the share `epsilon` of the score on either given side, but for a chance `delta`.

    Halve `delta` to cover both sides at once.
    """
    return _batches(copies, team_most**2, epsilon * score, 1, delta)


def by_single_range(copies: int, single_most: float, score: float, epsilon: float, delta: float) -> int:
    """Proposition 5.2: the same, from the most that one copy can change the team."""
    return _batches(copies, copies * single_most**2, epsilon * score, 1, delta)


def for_top_set(
    copies: int, team_most: float, single_most: float, cutoff: float, items: int, epsilon: float, delta: float
) -> int:
    """Proposition 5.3: the top set is right to within `epsilon`. `cutoff` is the first score that does not fit."""
    return for_exact_order(copies, team_most, single_most, epsilon * cutoff, items, delta)


def for_exact_order(copies: int, team_most: float, single_most: float, gap: float, items: int, delta: float) -> int:
    """Proposition 5.4: the top set is exactly right, if the cutoff score is at least `gap` from its neighbours."""
    return _batches(copies, min(team_most**2, copies * single_most**2), gap / 2, 2 * items, delta)

"""The chance of accepting, and the swing, from last years' counts of offers and acceptances (docs/swing.md)."""

import math
from dataclasses import dataclass

from recruit_core import checks
from recruit_core.errors import InvalidInput

USUAL_SWING = 0.25
"""For a programme that gives no counts."""

YEARLY_SWING = 0.16
"""What is left of the swing when the usual yield is known exactly. `benchmarks/past_yield.py` fits it."""


@dataclass(frozen=True)
class PastYield:
    """The `chance` that an offer is accepted, which is never 0 or 1, and the `swing` to plan with."""

    chance: float
    swing: float


def past_yield(offers: int, accepted: int) -> PastYield:
    """Estimate from the offers of the last two or three years, added up, and how many of them were accepted.

    For k of m, the chance is p = (k + ½)/(m + 1). An error in p moves everyone's odds together, just as a good year
    does, so its variance in log-odds is added to the years' own: swing² = 0.16² + 1/((m + 1)·p·(1 − p)).

    >>> from recruit_core import analysis
    >>> estimate = analysis.past_yield(offers=120, accepted=42)
    >>> round(estimate.chance, 3), round(estimate.swing, 3)
    (0.351, 0.249)
    """
    offers = checks.count(offers, "The number of past offers")
    accepted = checks.count(accepted, "The number who accepted")
    if not offers:
        raise InvalidInput(f"There are no past offers to learn from. Give 1 or more, or use a swing of {USUAL_SWING}.")
    if accepted > offers:
        raise InvalidInput(
            f"More accepted ({accepted:,}) than had an offer ({offers:,}). "
            "Count both over the same years, and check that the two are not swapped."
        )
    chance = (accepted + 0.5) / (offers + 1)
    doubt = (offers + 1) / ((accepted + 0.5) * (offers - accepted + 0.5))
    return PastYield(chance, math.sqrt(YEARLY_SWING**2 + doubt))

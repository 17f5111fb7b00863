"""A scenario's screening: its settings and the log of conversations so far."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ScreeningSettings:
    """What the chair is looking for, what limits the search, and what they have learned.

    `question` is "budget" (the `keep` lowest within `budget` effort), "per-area" (the `keep`
    lowest with at most `per_area` conversations in each Area) or "each-area" (one hire in each
    Area with at most `conversations` conversations). None means "choose from the roster".
    `unfilled_charge` is what each place left empty counts as. `log` holds (id, outcome) in the
    order asked; the outcome is None for someone who turned out to be unavailable.
    """

    question: str = "budget"
    budget: float | None = None
    keep: int = 1
    per_area: int = 1
    conversations: int | None = None
    unfilled_charge: float | None = None
    method: str = "within-budget"
    log: tuple[tuple[str, float | None], ...] = ()

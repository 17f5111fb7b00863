"""The meter on which a search counts its work, so that it ends alike on every machine and can be cancelled."""

import math

from recruit_core.methods import Progress

_WORK_BETWEEN_REPORTS = 5e7


class Work:
    """The work of one call of the solver, with all the smaller searches that it makes.

    A unit is one simple operation on one number, or about a nanosecond. Steps count what their sizes imply, and never
    look at the clock.

    Args:
        allowed: How much may be spent before the search has to wind up.
        progress: Is told the share that is spent, some twenty times a second.
        part_of: The meter of a larger task, on which everything is counted too.
    """

    def __init__(
        self, allowed: float = math.inf, progress: Progress | None = None, part_of: "Work | None" = None
    ) -> None:
        self.allowed = allowed
        self.spent = 0.0
        self._progress = progress
        self._part_of = part_of
        self._next_report = 0.0

    @property
    def left(self) -> float:
        """How much may still be spent."""
        return max(self.allowed - self.spent, 0.0)

    def spend(self, amount: float) -> None:
        """Count a step. To cancel the search, the `progress` callback may raise an exception from here."""
        self.spent += amount
        if self._part_of:
            self._part_of.spend(amount)
        if self._progress and self.spent >= self._next_report:
            self._next_report = self.spent + _WORK_BETWEEN_REPORTS
            self._progress(min(self.spent / self.allowed, 1.0))

"""How much work one visitor may start on a shared server."""

import math
from dataclasses import dataclass

from recruit_core.errors import RecruitError
from recruit_core.scenario import Scenario
from recruit_core.ui.deployment import is_desktop, whole_setting

_NO_LIMIT_AT_HOME = "Recruit Planner on your own computer has no such limit."


class TooMuchWork(RecruitError):
    """A request is larger than this server takes on."""


@dataclass(frozen=True)
class Limits:
    """The most that one request may ask for. On the desktop nothing is limited.

    Attributes:
        candidates: Rows in a roster.
        effort: The solver's effort, where 1 is its default.
        solves: Slates worked out for one sweep, robustness check or experiment.
    """

    candidates: float = math.inf
    effort: float = math.inf
    solves: float = math.inf

    def check(self, scenario: Scenario) -> None:
        """Refuse a scenario that is too large, before any work on it starts."""
        if len(scenario.roster) > self.candidates:
            raise TooMuchWork(
                f"This roster has {len(scenario.roster):,} candidates, and this server takes "
                f"at most {self.candidates:,.0f}. {_NO_LIMIT_AT_HOME}"
            )

    def check_solves(self, solves: int) -> None:
        """Refuse a sweep or an experiment that would work out this many slates."""
        if solves > self.solves:
            raise TooMuchWork(
                f"That would work out {solves:,} slates, and this server allows "
                f"{self.solves:,.0f} at a time. Ask for fewer. {_NO_LIMIT_AT_HOME}"
            )


def limits() -> Limits:
    """The limits in force for this visitor."""
    if is_desktop():
        return Limits()
    return Limits(candidates=whole_setting("max_candidates", 5000), effort=1.0, solves=5000)

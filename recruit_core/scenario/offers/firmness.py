"""Whether a departure's gain outlasts doubts about the chances and, for ranks alone, about the scale of our scores."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from recruit_core.analysis.other_chances import halve_log_odds, halve_scatter
from recruit_core.arrays import Floats
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.rounds import Policy, RoundsProblem
from recruit_core.rounds.replay import accepting_chances, play_under
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.slate import PlannedSlate, measure_noise

SCALES = ((0.8, 1.0), (0.2, 1.0), (0.5, 2.0), (0.5, 0.5))
"""Other scores that the same ranks could stand for: the last's as a share of the first's, and the curve between.

They are a close field, a steep one, one with a few stars at the top, and one that falls off only at the bottom.
"""

_ROUNDING = 1e-9
"""A gain below this share of the expected value is none."""


class Doubt(Enum):
    """What keeps a departure from being firm."""

    CHANCES = auto()
    """Its gain goes if the chances differ less than was guessed."""
    RISK = auto()
    """It would then break the limit on risk, and by more than the committee's order does."""
    SCALE = auto()
    """Its gain goes if the ranks stand for other scores."""


@dataclass(frozen=True)
class Forecast:
    """A plan's `figures`, and by index each person's chance of getting an offer and `accepting` it."""

    figures: PlannedSlate
    accepting: Floats

    @classmethod
    def of(cls, problem: Problem, result: Slate | Policy) -> "Forecast":
        """The outcome of a slate or a policy that was scored for this problem."""
        if isinstance(result, Policy):
            return cls(PlannedSlate.of(result), accepting_chances(result, len(problem)))
        is_asked = np.isin(np.arange(len(problem)), result.selected)
        return cls(PlannedSlate.of(result), problem.probabilities * is_asked)


class FirmnessTest:
    """Holds plans against the one in the committee's order. Each is made on the chances as given, and kept as it is.

    Args:
        season: What the plans were made for. Under a `limit` on risk it has no penalty for going over.
        is_ranked: Whether the scores were made from ranks.
    """

    def __init__(
        self, season: RoundsProblem, in_order: Slate | Policy, limit: RiskLimit | None, is_ranked: bool
    ) -> None:
        problem = season.problem
        self._limit = limit
        self._truths = [season.replace(problem=doubt(problem)) for doubt in (halve_log_odds, halve_scatter)]
        self._in_order = [_score_under(truth, in_order) for truth in self._truths]
        self._score_changes = [scores - problem.values for scores in _rescale(problem.values)] if is_ranked else []

    def find_doubt(self, departing: Slate | Policy) -> Doubt | None:
        """Why the `departing` plan is not firmly the better one; None if it is."""
        pairs = [
            (_score_under(truth, departing), kept) for truth, kept in zip(self._truths, self._in_order, strict=True)
        ]
        if not all(_gains(*pair) for pair in pairs):
            return Doubt.CHANCES
        if any(self._is_too_risky(*pair) for pair in pairs):
            return Doubt.RISK
        if not all(_gains(*pair, change) for pair in pairs for change in self._score_changes):
            return Doubt.SCALE
        return None

    def _is_too_risky(self, departing: Forecast, kept: Forecast) -> bool:
        is_over = self._limit is not None and self._limit.broken_by(departing.figures)
        return is_over and departing.figures.chance_over > kept.figures.chance_over


def _score_under(truth: RoundsProblem, result: Slate | Policy) -> Forecast:
    if isinstance(result, Policy):
        return Forecast.of(truth.problem, play_under(result, truth))
    return Forecast.of(truth.problem, evaluate(truth.problem, result.selected, result.placed))


def _gains(departing: Forecast, kept: Forecast, score_change: Floats | None = None) -> bool:
    """Whether the first is ahead by more than sampling could put it, if everyone's score is changed by so much."""
    lead = departing.figures.utility - kept.figures.utility
    if score_change is not None:
        lead += float((departing.accepting - kept.accepting) @ score_change)
    return lead > measure_noise(departing.figures, kept.figures) + _ROUNDING * abs(kept.figures.expected_value)


def _rescale(scores: Floats) -> Iterator[Floats]:
    """The scores on each of the `SCALES`. The first's stays, so the penalty keeps its meaning."""
    top = scores.max()
    height = (scores - scores.min()) / (np.ptp(scores) or 1)
    if np.ptp(scores):
        for last, power in SCALES:
            yield top - abs(top) * (1 - last) * (1 - height**power)

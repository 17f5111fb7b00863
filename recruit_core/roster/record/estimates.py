"""Estimated chances as a rule, which gives one to whoever is on the roster."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from recruit_core.roster.candidate import Candidate
from recruit_core.roster.cells import text_of, words
from recruit_core.roster.table import Columns, Table

ESTIMATED = "Estimated chance"

_CALL = re.compile(r"((committee|our|yield) (s )?)?(call|guess|hunch)")
_CALLS = ("high", "medium", "low")


def traits_of(
    table: Table, columns: Columns, people: Sequence[Candidate], rows: Sequence[Sequence[int]]
) -> tuple[tuple[float, ...], tuple[str, ...], tuple[str, ...]]:
    """The scores, areas and calls of these people, who have these rows in the table.

    A call is high, medium or low: from a column named Call, or from words in the Probability column. An area or a
    call that is not given is empty.
    """
    named = [column for column, header in enumerate(table.header) if _CALL.fullmatch(words(header))]
    column = next(iter([*named, *columns.get("probability", ())]), None)
    said = ["" if column is None else words(text_of(table.rows[own[0]][column])) for own in rows]
    return (
        tuple(person.value or 0.0 for person in people),
        tuple(words((person.area or "").casefold()) for person in people),
        tuple(next((call for call in _CALLS if call in text.split()), "") for text in said),
    )


@dataclass(frozen=True)
class Estimator:
    """The log-odds of accepting, as a sum of weights.

    Attributes:
        intercept: The log-odds at a score of 0, in an area and with a call that have no weight.
        slope: What each point of the score adds.
        score_range: Scores outside it are treated as if at its edge.
        areas, calls: The weight of each.
    """

    intercept: float
    slope: float = 0.0
    score_range: tuple[float, float] = (0.0, 0.0)
    areas: tuple[tuple[str, float], ...] = ()
    calls: tuple[tuple[str, float], ...] = ()

    @classmethod
    def for_everyone(cls, chance: float) -> "Estimator":
        """The estimator that gives everyone this chance, which must lie strictly between 0 and 1."""
        return cls(math.log(chance / (1 - chance)))

    def chances(self, scores: Sequence[float], areas: Sequence[str], calls: Sequence[str]) -> tuple[float, ...]:
        """Each person's chance of accepting."""
        lowest, highest = self.score_range
        of_area = dict(self.areas)
        of_call = dict(self.calls)
        chances = []
        for score, area, call in zip(scores, areas, calls, strict=True):
            log_odds = self.intercept + self.slope * min(highest, max(lowest, score))
            log_odds += of_area.get(area, 0.0) + of_call.get(call, 0.0)
            chances.append((1 + math.tanh(log_odds / 2)) / 2)
        return tuple(chances)

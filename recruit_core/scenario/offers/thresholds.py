"""The score and the chance at which a decision flips, said within the roster's own scale."""

import math
from decimal import ROUND_CEILING, Context, Decimal
from typing import NamedTuple

from recruit_core.analysis.reasons import Reason
from recruit_core.roster import Roster
from recruit_core.roster.fields.ratings import LETTERS
from recruit_core.roster.fields.scales import evident_range, stated_range
from recruit_core.scenario.offers.plan import Plan

_MOST_SCORES = 0.8
# Digits beyond these are the arithmetic's, and must not decide which way a figure is rounded.
_SOUND_DIGITS = 10


class Scale(NamedTuple):
    """Scores that a committee could give. Unless a header `stated` the ends, the true scale may reach further."""

    low: float
    high: float
    stated: bool = False

    @property
    def words(self) -> str:
        """`on the scale of 1 to 5`."""
        where = "on the scale" if self.stated else "in the roster's range"
        return f"{where} of {self.low:,.10g} to {self.high:,.10g}"


def scale_of(roster: Roster) -> Scale:
    """What the headers state, or else the whole numbers around the scores: 3.9 may be out of 4 as well as out of 5."""
    scores = [person.value for person in roster.candidates if person.value is not None] or [0.0]
    low, high = min(scores), max(scores)
    if math.isclose(high, roster.rules.rank_scores[0]) and math.isclose(low, roster.rules.rank_scores[1]):
        # Ranks, and scales on which low is good, are spread over these ends whatever their header says.
        return Scale(low, high)
    columns = roster.columns.get("score") or roster.columns.get("reviewers") or ()
    stated = {stated_range(roster.table.header[column]) for column in columns} - {None}
    ends = stated.pop() if len(stated) == 1 else None
    if ends and sum(ends[0] <= score <= ends[1] for score in scores) >= _MOST_SCORES * len(scores):
        return Scale(*ends, stated=True)
    top = float(math.ceil(high))
    if evident := evident_range(scores):
        top = evident[1]
    elif any(str(cell).upper() in LETTERS for column in columns for cell in roster.table.column(column)):
        top = min(top, max(LETTERS.values()))
    return Scale(math.floor(low), top)


def about_thresholds(plan: Plan, reason: Reason) -> str:
    """What would change the decision. Under a limit on risk a higher chance also hurts, so only the score is given."""
    pinned = reason.candidate in plan.problem.must + plan.problem.never
    given = "All else equal" + ", but without the pin" * pinned + ", and going by the plans found" * (not reason.proven)
    by_score = f"{given}, {_by_score(plan, reason)}."
    return by_score if plan.limit else f"{by_score} At the present score, {_by_chance(plan, reason)}."


def _by_score(plan: Plan, reason: Reason) -> str:
    (name,), flip, scale = plan.names([reason.candidate]), reason.flip_score, scale_of(plan.scenario.roster)
    if flip is None:
        return f"no score would earn {name} an offer"
    if math.isclose(flip, scale.high, rel_tol=1e-9):
        return f"no score {scale.words} would earn {name} more than a tie"
    if flip > scale.high:
        return f"no score {scale.words} would earn {name} an offer"
    if flip < scale.low - 1e-9:
        return f"{name} merits an offer with any score {scale.words}"
    own = float(plan.problem.values[reason.candidate])
    below = min(own, scale.high) if flip < own else scale.high
    return f"{name} merits an offer with a score above {_at_least(round(flip, 9) + 0.0, 3, below)}"


def _by_chance(plan: Plan, reason: Reason) -> str:
    flip, own = reason.flip_chance, float(plan.problem.probabilities[reason.candidate])
    if flip is None or flip > 1 - 1e-9:
        return "even a sure acceptance would not be enough"
    if not flip:
        return "any chance of accepting is enough"
    return f"it takes a chance of accepting above {_at_least(100 * flip, 2, 100 * own if flip < own else 100)}%"


def _at_least(threshold: float, digits: int, below: float) -> str:
    """So that whatever is above the figure is above the threshold, with more digits if it would not stay `below`."""
    sound, ceiling = (Decimal(f"{amount:.{_SOUND_DIGITS}g}") for amount in (threshold, below))
    for kept in range(digits, _SOUND_DIGITS + 1):
        if (figure := Context(prec=kept, rounding=ROUND_CEILING).create_decimal(sound)) < ceiling:
            break
    return f"{figure.normalize():,f}"

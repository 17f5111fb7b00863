"""What is proven about a choice: the offers, a season, a list under a budget or a list to sound out.

Every page, command and workbook gets these sentences from here, so that none can claim more than a search showed.
"""

import math
from dataclasses import dataclass

from recruit_core.offers.searching import Proofs
from recruit_core.phrases import at_most, in_points, rough_share, rounded_up


@dataclass(frozen=True)
class Verbs:
    """How one choice is said to beat another. `ahead` has a place for the amount."""

    does: str
    may: str
    ahead: str


SCORES = Verbs("scores higher", "may score higher", "scores {} more")
"""For a utility, which counts a penalty."""

IS_WORTH = Verbs("is worth more", "may be worth more", "is worth {} more")
"""For a value that is sought within a limit on risk or a budget."""

DOES_BETTER = Verbs("does better", "may do better", "does better by {}")
"""For an outcome that should be low, and for a reader who has not seen the scores."""

IS_AHEAD = Verbs("does better", "may do better", "is ahead by {} of its worth")
"""For a lead that is given as a share of the best one's value."""


@dataclass(frozen=True, kw_only=True)
class Proof:
    """How a choice stands against all its rivals.

    Attributes:
        noun: What was chosen: "slate", "plan" or "list". Empty if the sentence before has named it.
        proven: Whether the best that was found is proven to be the best of all.
        behind: How far the choice is behind the best that was found.
        gap: The most by which any rival can beat the choice. None if the search gives no bound.
        value: The choice's expected value, of which a gap is also given as a share.
        in_points: Whether amounts are score points. If not, they are given only as shares of `value`.
        verbs: How a rival is said to beat it.
        within: What every rival keeps to, such as "within the budget".
        given: What is taken as settled, such as "given the replies and limits so far".
    """

    noun: str
    proven: bool
    behind: float = 0.0
    gap: float | None = None
    value: float = 0.0
    in_points: bool = True
    verbs: Verbs = SCORES
    within: str = ""
    given: str = ""


def state_proof(proof: Proof) -> str:
    """That no rival is better, how much better one could be, or how much better the best one is."""
    within = f" {proof.within}" if proof.within else ""
    given = f", {proof.given}" if proof.given else ""
    if proof.behind > 0:
        return f"The {name_best(proof.noun, proof.proven)}{within} {_say_lead(proof)}."
    rival = f"{proof.noun}{within}"
    other = f"other {rival}" if rival else "other"
    if proof.proven:
        return f"No {other} {proof.verbs.does}{given}."
    if margin := _say_margin(proof):
        return f"No {other} can beat it by more than {margin}{given}."
    return f"Another {rival} {proof.verbs.may}."


def measure_gap(value: float, upper_bound: float | None) -> float | None:
    """A `Proof`'s gap: how far a bound lies above a choice of this value. None if there is no bound."""
    return None if upper_bound is None else max(0.0, upper_bound - value)


def _say_lead(proof: Proof) -> str:
    """`scores 2 points more`, or `does better by 3%`. A lead that can be given in neither way has no amount."""
    if proof.in_points:
        return proof.verbs.ahead.format(in_points(proof.behind))
    if proof.value <= 0:
        return proof.verbs.does
    return proof.verbs.ahead.format(rough_share(proof.behind / proof.value))


def _say_margin(proof: Proof) -> str:
    """`0.25 points (2.5% of its value)`, rounded up so that it stays true. Empty if no margin can be stated."""
    if proof.gap is None:
        return ""
    share = f"{at_most(100 * proof.gap / proof.value)}%" if proof.value > 0 else ""
    if not proof.in_points:
        return share
    points = in_points(rounded_up(proof.gap))
    return f"{points} ({share} of its value)" if share else points


def name_best(noun: str, proven: bool) -> str:
    """`best plan`, or `best plan found` if it is not proven to be the best."""
    return f"best {noun}" if proven else f"best {noun} found"


def warn_unproven(noun: str) -> str:
    """The warning under a comparison of two searches, of which at least one gave no proof."""
    return f"These figures come from the best {noun}s found, not proven best, so a small difference may be none."


def state_proofs(proofs: Proofs, noun: str = "slate", *, share_of: float | None = None) -> str:
    """How many of the searches behind a chart or a table gave a proof.

    Args:
        share_of: A positive value. If it is given, the largest gap is said as a share of it, and not in points.
    """
    if proofs.total == 1:
        subject = f"The {noun} behind this view"
    elif proofs.unproven:
        subject = f"Of the {proofs.total:,} {noun}s behind this view, {proofs.unproven:,}"
    elif proofs.total == 2:
        subject = f"Both {noun}s behind this view"
    else:
        subject = f"All {proofs.total:,} {noun}s behind this view"
    if not proofs.unproven:
        return f"{subject} {'is' if proofs.total == 1 else 'are'} proven best."
    if proofs.unproven == 1:
        said = f"{subject} comes from a quick search and is not proven best."
    else:
        said = f"{subject} come from a quick search and are not proven best."
    if math.isinf(proofs.largest_gap):
        return said
    cannot = "It cannot" if proofs.unproven == 1 else "None can"
    gap = f"{at_most(100 * proofs.largest_gap / share_of)}%" if share_of else in_points(rounded_up(proofs.largest_gap))
    return f"{said} {cannot} be short by more than {gap}."

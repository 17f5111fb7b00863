"""The answer in three parts: what to do, what to expect, and how sure we are that it is best."""

import math
from collections.abc import Sequence

from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate
from recruit_core.phrases import a_chance, at_most, count, in_points, listed, rounded_up, tenths
from recruit_core.scenario.offers.likely import likely_range


def replies_so_far(accepted: int, pending: int) -> str:
    """`2 have accepted and 1 is pending`; empty if nobody holds an offer."""
    replies = [count(accepted, "has accepted", "have accepted")] if accepted else []
    return listed(replies + [count(pending, "is pending", "are pending")] * bool(pending))


def headline(new_offers: Sequence[str], accepted: int, pending: int, declined: int) -> str:
    """What to do now, given the names of those still to be offered and the replies so far."""
    replies = replies_so_far(accepted, pending)
    if not replies and not declined:
        return f"Make {count(len(new_offers), 'offer')}." if new_offers else "Make no offers."
    offer = "more offer" if replies else "offer"
    so_far = replies or count(declined, "is out", "are out")
    if not new_offers:
        return f"{so_far}; make no {offer}s now."
    return f"{so_far}; make {count(len(new_offers), offer)} now, to {listed(new_offers)}."


def outlook(problem: Problem, slate: Slate) -> str:
    """How many will accept, the risk, and the range."""
    return f"Expect {tenths(slate.expected_size)} acceptances {against_the_seats(problem, slate)}.{spread(slate)}"


def spread(slate: Slate) -> str:
    """` Count on between 24 and 35 in eight years of ten.`; empty if the number is certain."""
    return "" if max(slate.size_pmf) > 1 - 1e-12 else f" Count on {likely_range(slate.size_pmf).words}."


def against_the_seats(problem: Problem, slate: Slate) -> str:
    """`for 4 seats, with a 6% chance of going over`."""
    risk = f"{a_chance(slate.chance_over)} of going over"
    if problem.shortfall_penalty:
        risk += f" and {a_chance(slate.chance_under)} of falling short"
    return f"for {count(problem.target, 'seat')}, with {risk}"


def shortfall(best: Slate, slate: Slate) -> float:
    """How far `slate` is behind the best; 0 if the two differ only by rounding."""
    return 0.0 if math.isclose(best.utility, slate.utility, rel_tol=1e-12) else best.utility - slate.utility


def proof(problem: Problem, slate: Slate, best: Slate, noun: str = "slate") -> str:
    """That no slate scores higher, how much one could at most, or how much the best one does."""
    if breaks_a_rule(problem, slate):
        return f"This {noun} breaks a pin or the limit on offers."
    given = given_so_far(problem)
    behind = shortfall(best, slate)
    if behind > 0:
        found = "" if best.proven_optimal else " found"
        return f"The best {noun}{found} scores {in_points(behind)} more."
    if best.proven_optimal:
        return f"No other {noun} scores higher{given}."
    if best.upper_bound is None:
        return f"Another {noun} may score higher."
    return f"No other {noun} can beat it by more than {margin(slate, best.upper_bound)}{given}."


def breaks_a_rule(problem: Problem, slate: Slate) -> bool:
    """Whether it breaks a pin or the limit on offers."""
    chosen = set(slate.selected)
    too_many = problem.max_offers is not None and len(chosen) > problem.max_offers
    return bool(too_many or chosen & set(problem.never) or set(problem.must) - chosen)


def given_so_far(problem: Problem) -> str:
    """What a proof takes as given."""
    limited = problem.must or problem.never or problem.max_offers is not None
    return ", given the replies and limits so far" if limited else ""


def margin(slate: Slate, bound: float) -> str:
    """`0.25 points (2.5% of its value)`: how far the bound lies above the slate."""
    gap = max(0.0, bound - slate.utility)
    share = f" ({at_most(100 * gap / slate.expected_value)}% of its value)" if slate.expected_value > 0 else ""
    return f"{in_points(rounded_up(gap))}{share}"


def three_ways(problem: Problem, slate: Slate) -> str:
    """The chances of falling short, of meeting the seats and of going over."""
    exact = slate.size_pmf[problem.target] if problem.target < len(slate.size_pmf) else 0.0
    return (
        f"There is {a_chance(slate.chance_under)} of falling short, {a_chance(exact)} of ending with exactly "
        f"{problem.target:,}, and {a_chance(slate.chance_over)} of going over."
    )

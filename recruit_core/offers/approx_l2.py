"""ApproxL2: the paper's approximation scheme for the L2 loss (Theorem 1), as a knapsack table over Σp.

With μ = Σp, the L2 utility is Σ p·(x − λ(1 − p)) − λ(μ − M)². For any centre c, and with the reduced gains
m = p·(x − λ(1 − p) − 2λ(c − M)), it equals a constant + Σ m − λ(μ − c)². To take every positive m gives the
Lagrangian bound. A slate's gap to that bound is the |m| of each candidate it flips, plus λ(μ − c)², and the
best slate is the one of least gap.
"""

from dataclasses import replace

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Indices
from recruit_core.errors import InvalidInput
from recruit_core.offers.l2_fptas import Flips, least_gap
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem, has_area_costs, is_plain_square
from recruit_core.offers.purse import CANNOT_KEEP, binding_purse
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem

_SHARE_OF_TOP_SCORE = 0.05
# Work is counted in entries of the table.
_DEFAULT_WORK = 1_500_000
_WORK_WHEN_ASKED = 10_000_000


def why_not(problem: Problem) -> str | None:
    """The scheme rests on the algebra of a plain square, and its table counts neither offers nor money."""
    if problem.loss != "L2":
        return f"It is made for one way of counting a miss: {LOSSES['L2'].label.lower()} (L2)."
    if not is_plain_square(problem):
        return "It needs an empty seat to cost the same as an extra person."
    if problem.max_offers is not None and problem.max_offers < len(problem) - len(problem.never):
        return "It cannot keep to a limit on the number of offers."
    return CANNOT_KEEP if binding_purse(problem) else None


def approx_l2(problem: Problem, *, epsilon: float | None = None) -> Slate:
    """A slate within `epsilon` score points of the optimum; by default 5% of the top score.

    If the table reaches its counted limit first, the notes and `upper_bound` give the wider distance.
    """
    allowance = _default_epsilon(problem) if epsilon is None else checks.amount(epsilon, "epsilon")
    if epsilon == 0:
        raise InvalidInput("epsilon is 0; it must be above 0. For the optimum itself, use the method best.")
    sub = Subproblem.of(problem)
    if problem.penalty == 0:
        picked, distance = np.flatnonzero(sub.values * sub.probabilities > 0), allowance
    else:
        seats = problem.target - float(problem.probabilities[sub.fixed].sum())
        work = _DEFAULT_WORK if epsilon is None else _WORK_WHEN_ASKED
        picked, distance = _approximate(sub, seats, problem.penalty, allowance, work)
    slate = evaluate(problem, sub.selected(picked))
    # A swing only adds to a convex cost, and so do areas. What bounds every slate without them still does.
    overlooked = []
    if problem.swing:
        overlooked.append("as if replies were independent")
    if has_area_costs(problem):
        overlooked.append("without regard to the areas")
    plain = evaluate(problem.replace(swing=0, area_seats=None), slate.selected) if overlooked else slate
    hidden = max(plain.utility - slate.utility, 0)
    note = f"No slate beats this one by more than {distance + hidden:.3g}."
    if hidden:
        note += f" It chooses {', and '.join(overlooked)}."
    if distance > allowance and not hidden:
        note += f" The search stopped at its limit before it could narrow that to {allowance:.3g}."
    return replace(slate, upper_bound=slate.utility + distance + hidden, notes=(note,))


def _default_epsilon(problem: Problem) -> float:
    """With no positive score there is no top to take a share of, so another scale stands in."""
    scales = (problem.values.max(initial=0), -problem.values.min(initial=0), problem.penalty, 1.0)
    return _SHARE_OF_TOP_SCORE * float(next(scale for scale in scales if scale > 0))


def _approximate(sub: Subproblem, seats: float, penalty: float, epsilon: float, work: int) -> tuple[Indices, float]:
    """The positions picked, and how far from the optimum they can be."""
    rates = sub.values - penalty * (1 - sub.probabilities)
    order = np.argsort(-rates, kind="stable")
    order = order[sub.probabilities[order] > 0]
    rates, chances = rates[order], sub.probabilities[order]
    # The centre at which the last reduced gain taken changes sign leaves the least gap to be searched.
    sums, break_even = np.cumsum(chances), seats + rates / (2 * penalty)
    centre = float(np.minimum(sums, break_even).max(initial=0.0))
    taken = sums <= break_even
    flips = Flips(
        rates=np.abs(rates - 2 * penalty * (centre - seats)),
        steps=np.where(taken, -chances, chances),
        miss=float(chances[taken].sum()) - centre,
        penalty=penalty,
    )
    made, distance = least_gap(flips, epsilon, work)
    taken[made] ^= True
    return order[taken], distance

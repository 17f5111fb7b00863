"""The fluid relaxation: every offer brings exactly its chance of an acceptance. Under a cap it is a linear programme.

Its multipliers say what a seat and a place under the cap are worth in each round. They start the search for a list
and for the bound's prices, so no proof rests on the programme's accuracy.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.work import STEP_WORK, WorkBudget

# Multipliers are rounded, so that the solver's last digits break no tie.
_DIGITS = 7
_WORK_FOR_A_VARIABLE = 5_000


@dataclass(frozen=True)
class Fluid:
    """`fees` [round] are the worth of a place under the cap, and `gains` [round, person] the surplus of an offer."""

    fees: Floats
    gains: Floats

    def order(self, pinned: int, softness: float) -> Indices:
        """Everyone, by the round that suits them best. The first `pinned` stay in front.

        Args:
            softness: The temperature of the softmax that weighs near ties between rounds, as a share of the top gain.
        """
        gains = np.vstack([self.gains, np.zeros(self.gains.shape[1])])
        shares = np.exp((gains - gains.max(axis=0)) / (softness * (np.abs(gains.max()) or 1.0)))
        when = np.round(np.arange(len(gains)) @ shares / shares.sum(axis=0), _DIGITS)
        when[:pinned] = -1
        return np.lexsort((-self.gains[-1], when))


def solve_fluid(model: SeasonModel, tilt: float, budget: WorkBudget) -> Fluid | None:
    """The relaxation's multipliers; None if it is too large for the budget, or to solve between two reports.

    Args:
        tilt: The multiple of its rough price at which variance is charged in the last round. Earlier rounds pay less,
            since luck can still be mended.
    """
    work = _WORK_FOR_A_VARIABLE * model.chances.size
    if work > min(budget.left, 2 * STEP_WORK):
        return None
    budget.spend(work)
    # Importing SciPy takes longer than planning a small season, and only a cap calls for it.
    from scipy import optimize, sparse

    chances = model.chances
    rounds, size = chances.shape
    charge = tilt * model.variance_price * ((np.arange(rounds) + 1) / rounds)[:, None] ** 3
    unit = model.scale / size
    rewards = chances * (model.values - charge * (1 - chances)) / unit
    slopes, widths = np.unique(np.clip(np.diff(model.costs[: size + 1]) / unit, -1e6, 1e6), return_counts=True)
    # Variables: each offer in each round, then the acceptances bought at each slope. Rows: the cap in each round, then
    # one offer for each person.
    rounds_since = np.arange(rounds)[:, None, None] - np.arange(rounds)[:, None]
    places_held = np.where(rounds_since > 0, chances, rounds_since == 0).reshape(rounds, -1)
    offers_to_each = sparse.hstack([sparse.eye(size)] * rounds)
    lowest = np.zeros(chances.shape)
    lowest[0, : model.pinned] = 1
    highest = np.ones(chances.shape)
    highest[0, model.not_yet] = 0
    solved = optimize.linprog(
        np.concatenate([-rewards.ravel(), slopes]),
        A_ub=sparse.bmat([[places_held, sparse.csr_array((rounds, len(slopes)))], [offers_to_each, None]]),
        b_ub=np.concatenate([np.full(rounds, model.cap), np.ones(size)]),
        A_eq=np.concatenate([chances.ravel(), -np.ones(len(slopes))])[None],
        b_eq=[0],
        bounds=np.column_stack([np.append(lowest, np.zeros(len(widths))), np.append(highest, widths)]),
        method="highs-ds",
    )
    if not solved.success:
        return None
    fees = np.round(-solved.ineqlin.marginals[:rounds], _DIGITS)
    seat_prices = round(-solved.eqlin.marginals[0], _DIGITS) + fees.sum() - np.cumsum(fees)
    gains = unit * (rewards - chances * seat_prices[:, None] - fees[:, None])
    gains[0, model.not_yet] = gains.min()
    return Fluid(unit * np.maximum(fees, 0), gains)

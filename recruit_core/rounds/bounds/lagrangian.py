"""An upper bound on every policy, by Lagrangian relaxation (docs/rounds.md, "The Lagrangian bound").

Every reply is taken as prompt, and "nobody gets two offers" is dropped for all but a few tracked people. Each offer
to i costs a price instead, and every price is refunded once. Any prices of 0 or more give a bound.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.poisson_binomial import add_person_capped, average_over_person, size_pmf
from recruit_core.rounds.bounds.jensen import ROUNDING
from recruit_core.rounds.bounds.relaxed_round import STEP_OVERHEAD, Offers, RelaxedRound, Weights
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.work import WorkBudget

_WORKING_TABLES = 6
_BYTES_OF_A_RECORD = 500


@dataclass(frozen=True, eq=False)
class RelaxedSeason:
    """The `bound` at some prices.

    Attributes:
        calls: [person] The offers that each expects in the relaxation, if its choices were followed.
        useful: [person] Who is asked in some state.
        second: The table before the second round.
        refund: All that is added to a table's entry to make a bound.
    """

    bound: float
    calls: Floats
    useful: Flags
    model: SeasonModel
    prices: Floats
    tracked: Sequence[int]
    second: Floats
    refund: float

    def starting_with(self, first: Sequence[int]) -> float:
        """A bound on the policies whose first round is these people, given by their indices in the problem."""
        model = self.model
        top = model.top_count
        asked = np.isin(model.people, first)
        table = self.second[tuple(int(not asked[i]) for i in self.tracked)]
        pmf = size_pmf(model.chances[0, asked])
        counts = np.arange(len(pmf))
        later = pmf @ (table[np.minimum(counts, top)] - model.slope(top) * np.maximum(counts - top, 0))
        return float(self.refund + (model.chances[0] * model.values - self.prices)[asked].sum() + later)


def relax(
    model: SeasonModel,
    prices: Floats,
    weighings: Sequence[Weights],
    tracked: Sequence[int],
    follow: bool,
    budget: WorkBudget,
) -> RelaxedSeason:
    """The bound at these prices. Raises `OutOfWork` if the budget runs out on the way.

    Args:
        prices: [person] What an offer to them costs, 0 or more.
        weighings: Each of them bounds each round, so in each state the least is taken.
        tracked: The positions of those who are not priced, but asked at most once.
        follow: Whether to work out the `calls`.
    """
    top = model.top_count
    slope = model.slope(top)
    axes = {person: axis for axis, person in enumerate(tracked)}
    prices = prices.copy()
    prices[[*range(model.pinned), *tracked]] = 0
    table = np.broadcast_to(-model.costs[: top + 1], (2,) * len(tracked) + (top + 1,))
    useful = np.zeros(len(model), dtype=bool)
    stages = []
    for t in reversed(range(model.rounds)):
        second = table
        chances = model.chances[t] * model.may_ask(t)
        chances[: model.pinned] = 0
        pinned = model.pinned if t == 0 else 0
        budget.charge(pinned * (table.size + 2_000))
        # The pinned reply last, so that nobody is chosen in the light of their replies.
        for i in range(pinned):
            table = average_over_person(
                table, model.chances[0, i], reward=model.values[i], beyond=table[..., -1] - slope
            )
        offers = Offers(t, chances, chances * model.values - prices, axes, model.cap - pinned, slope)
        ways = [RelaxedRound(table, offers, weights, follow, budget) for weights in weighings]
        worths = np.array([way.worth for way in ways])
        table = worths.min(axis=0)
        stages.append((ways, worths.argmin(axis=0)))
        useful[[i for way in ways for i in way.useful]] = True

    start = (1,) * len(tracked) + (0,)
    calls = np.zeros(len(model))
    if follow:
        pmf = np.zeros(table.shape)
        pmf[start] = 1
        for t, (ways, least) in enumerate(reversed(stages)):
            pmf = np.sum([way.follow(pmf * (least == place), calls) for place, way in enumerate(ways)], axis=0)
            for i in range(model.pinned if t == 0 else 0):
                add_person_capped(pmf, model.chances[0, i])
    worth = float(table[start])
    refund = float(prices.sum())
    margin = ROUNDING * (abs(worth) + model.rounds * (refund + model.scale) + abs(model.sure_value))
    refund += model.sure_value + margin
    return RelaxedSeason(worth + refund, calls, useful, model, prices, tracked, second, refund)


def most_work(model: SeasonModel, weighings: Sequence[Weights], people: int, tracked: int) -> float:
    """The work of `relax` on so many `people`, with so many `tracked`, if every one of them is worth trying."""
    commitments = sum(math.prod(weights.commitments(model.cap)) for weights in weighings)
    cells = commitments * (model.top_count + 1) * 2**tracked
    return float(people * model.rounds * (cells + STEP_OVERHEAD * len(weighings)))


def bytes_to_follow(model: SeasonModel, weighings: Sequence[Weights], people: int, tracked: int) -> int:
    """At least the memory that `relax` takes to follow so many `people`, with so many `tracked`."""
    states: int = (model.top_count + 1) * 2**tracked
    recorded = 0
    largest = 0
    for weights in weighings:
        numbers_of_offers, totals = weights.commitments(model.cap)
        lines = states * numbers_of_offers
        # Each offer records a flag for every entry, and an 8-byte total for every line of entries.
        recorded += people * model.rounds * (lines * totals + 8 * lines + _BYTES_OF_A_RECORD)
        largest = max(largest, lines * totals)
    # Each weighing of each round keeps a worth and a choice for every state, and each round its best weighing.
    kept = model.rounds * states * (2 * len(weighings) + 1)
    return recorded + 8 * (kept + _WORKING_TABLES * largest)

"""One round of the Lagrangian bound: at least what the best set of offers earns, from every state at once.

Everyone has a whole-number weight. The planner commits to a total weight, and may then choose people in the light of
earlier replies until it is spent. Any fixed set of offers is one way to do that, so the result is a bound whatever the
weights. With weights proportional to the chances, the commitment keeps most of the risk.

Tables end in [offers, total weight, count], or in [count] alone. Each axis before these is a person whose one offer is
tracked exactly: 1 while they are unasked. Beyond its last count a table falls by `slope` a step.

The last total stands for all higher ones. Someone who earns less than their chance times the table's least step is
skipped, since no set is the worse without them. A cap is kept by committing to the number of offers, alone or together
with the weight. Or it is priced: each offer pays a fee of 0 or more, which is refunded for each place that the cap has.
Each way is a bound in each state, so the least is taken.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person_capped, average_over_person
from recruit_core.rounds.work import WorkBudget

STEP_OVERHEAD = 8_000
"""The work that trying one person counts as, beside the size of the table."""

_UNREACHED = -1e200


@dataclass(frozen=True, eq=False)
class Weights:
    """What the planner commits to.

    Attributes:
        each: [person] Their weight, at least 1.
        last: The last total, which stands for itself and all above it.
        are_counts: Whether every weight is 1, so that the cap limits the total.
        with_counts: Whether the planner commits to the number of offers as well, which the cap limits.
        fees: [round] Otherwise the cap is dropped, or priced: an offer pays this fee of 0 or more, and it is refunded
            for each place under the cap.
    """

    each: Indices
    last: int
    are_counts: bool = False
    with_counts: bool = False
    fees: tuple[float, ...] = ()

    def commitments(self, room: int) -> tuple[int, int]:
        """How many numbers of offers, and how many totals, a table tells apart when the cap has so much `room`."""
        return room + 1 if self.with_counts else 1, self.last + 1


@dataclass(frozen=True, eq=False)
class Offers:
    """What a round has to choose from.

    Attributes:
        chances, gains: [person] The chance of an offer, 0 if none may be made; and what it earns, less its price.
        tracked: The axis of each tracked person.
        room: The offers that the cap allows at a count of 0.
    """

    round: int
    chances: Floats
    gains: Floats
    tracked: Mapping[int, int]
    room: int
    slope: float


class RelaxedRound:
    """One step of the backward induction, from the table `after` a round. It can `record` its choices for `follow`.

    Attributes:
        worth: The table before the round.
        useful: Those who are asked in some state.
    """

    def __init__(self, after: Floats, offers: Offers, weights: Weights, record: bool, budget: WorkBudget) -> None:
        self._offers = offers
        self._weights = weights
        self._commitments = weights.commitments(offers.room)
        self._steps: list[tuple[int, Flags, Indices]] = []
        self.useful: list[int] = []
        table = np.full((*after.shape[:-1], *self._commitments, after.shape[-1]), _UNREACHED, order="F")
        table[..., 0, 0, :] = after
        fee = weights.fees[offers.round] if weights.fees else 0.0
        gains = offers.gains - fee
        # No set is the worse for losing someone who earns less than an acceptance costs at the least.
        cheapest = (-np.diff(after)).min(initial=offers.slope)
        worth_trying = gains > offers.chances * cheapest
        worth_trying[list(offers.tracked)] = True
        work = (table.size + STEP_OVERHEAD + 10 * after.size) * (1.0 if record else 0.6)
        budget.charge(2 * work)
        for i in np.flatnonzero(worth_trying & (offers.chances > 0)).tolist():
            budget.charge(work)
            self._try_offer(table, i, gains[i], record)
        room = np.maximum(offers.room - np.arange(after.shape[-1]), 0)
        made, total = np.indices(self._commitments)
        table[..., (total if weights.are_counts else made)[..., None] > room] = _UNREACHED
        table = table.reshape(*after.shape[:-1], -1, after.shape[-1], order="F")
        self._chosen = table.argmax(axis=-2, keepdims=True)
        self.worth: Floats = table.max(axis=-2) + fee * room

    def _split(self, table: Floats, i: int) -> tuple[Floats, Floats]:
        """Views of a table's entries before and after an offer to i."""
        before = after = table
        axis = self._offers.tracked.get(i)
        if axis is not None:
            before = table[(slice(None),) * axis + (1,)]
            after = table[(slice(None),) * axis + (0,)]
        if self._weights.with_counts:
            return before[..., 1:, :, :], after[..., :-1, :, :]
        return before, after

    def _try_offer(self, table: Floats, i: int, gain: float, record: bool) -> None:
        """Raise the table, in place, wherever asking i does better than passing."""
        weight = int(self._weights.each[i])
        edge = self._weights.last - weight
        before, after = self._split(table, i)
        asking = average_over_person(after, self._offers.chances[i], beyond=after[..., -1] - self._offers.slope)
        # From the last total, which is open-ended, any total from `edge` up may be left.
        overflow = asking[..., edge:, :]
        left = overflow.argmax(axis=-2, keepdims=True) if record else None
        asking[..., edge, :] = overflow.max(axis=-2)
        asking = asking[..., : edge + 1, :]
        asking += gain
        passing = before[..., weight:, :]
        ask = asking > passing
        if ask.any():
            np.maximum(passing, asking, out=passing)
            self.useful.append(i)
            if left is not None:
                self._steps.append((i, ask, left))

    def follow(self, pmf: Floats, calls: Floats) -> Floats:
        """The distribution of states after the round, from that before it. Adds each person's chance to `calls`."""
        mass = np.zeros((*pmf.shape[:-1], math.prod(self._commitments), pmf.shape[-1]), order="F")
        np.put_along_axis(mass, self._chosen, pmf[..., None, :], axis=-2)
        mass = mass.reshape(*pmf.shape[:-1], *self._commitments, -1, order="F")
        for i, ask, left in reversed(self._steps):
            weight = int(self._weights.each[i])
            edge = self._weights.last - weight
            before, after = self._split(mass, i)
            asked = before[..., weight:, :] * ask
            chance = asked.sum()
            if not chance:
                continue
            calls[i] += chance
            before[..., weight:, :] -= asked
            moved = np.zeros_like(after)
            moved[..., :edge, :] = asked[..., :-1, :]
            np.put_along_axis(moved[..., edge:, :], left, asked[..., -1:, :], axis=-2)
            after += add_person_capped(moved, self._offers.chances[i])
        return mass.sum(axis=(-3, -2))

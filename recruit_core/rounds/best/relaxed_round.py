"""One round of the Lagrangian bound: at least what the best set of offers earns, from every state at once.

Everyone has a whole-number weight. The planner commits to a total weight, and may then choose people in the light of
earlier replies until it is spent. Any fixed set of offers is one way to do that, so the result is a bound whatever the
weights. With weights proportional to the chances, the commitment keeps most of the risk.

Tables end in [offers, total weight, count], or in [count] alone. Each axis before these is a person whose one offer is
tracked exactly: 1 while they are unasked. Beyond its last count a table falls by `slope` a step.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person_capped, average_over_person

_UNREACHED = -1e200


@dataclass(frozen=True, eq=False)
class Weights:
    """Each person's weight, at least 1, and the last total, which stands for itself and all above it.

    The cap is kept if `are_counts`, when every weight is 1 and it limits the total, or `with_counts`, when the
    planner commits to the number of offers as well. Otherwise it is dropped, or priced: an offer in round t pays
    `fees[t]`, 0 or more, and that is refunded for each place under the cap.
    """

    each: Indices
    last: int
    are_counts: bool = False
    with_counts: bool = False
    fees: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Offers:
    """What a round has to choose from. An offer to i earns `gains[i]`, and the cap has `room` at count 0."""

    round: int
    chances: Floats
    gains: Floats
    tracked: Mapping[int, int]
    """The axis of each tracked person."""
    room: int
    slope: float


class RelaxedRound:
    """`worth` is the table before the round, given the table `after` it."""

    def __init__(self, after: Floats, offers: Offers, weights: Weights, record: bool) -> None:
        self._offers, self._weights = offers, weights
        self._steps: list[tuple[int, Flags, Indices]] = []
        self.useful: list[int] = []
        """Those who are asked in some state."""
        self._commitments = (offers.room * weights.with_counts + 1, weights.last + 1)
        table = np.full((*after.shape[:-1], *self._commitments, after.shape[-1]), _UNREACHED, order="F")
        table[..., 0, 0, :] = after
        fee = weights.fees[offers.round] if weights.fees else 0.0
        gains = offers.gains - fee
        # No set is the worse for losing someone who earns less than an acceptance costs at the least.
        cheapest = (-np.diff(after)).min(initial=offers.slope)
        worth_trying = gains > offers.chances * cheapest
        worth_trying[list(offers.tracked)] = True
        for i in np.flatnonzero(worth_trying & (offers.chances > 0)).tolist():
            self._try(table, i, gains[i], record)
        room = np.maximum(offers.room - np.arange(after.shape[-1]), 0)
        made, total = np.indices(self._commitments)
        table[..., (total if weights.are_counts else made)[..., None] > room] = _UNREACHED
        table = table.reshape(*after.shape[:-1], -1, after.shape[-1], order="F")
        self._chosen = table.argmax(axis=-2, keepdims=True)
        self.worth: Floats = table.max(axis=-2) + fee * room

    def _sides(self, table: Floats, i: int) -> tuple[Floats, Floats]:
        """The parts of a table before and after an offer to i."""
        before = after = table
        if (axis := self._offers.tracked.get(i)) is not None:
            before, after = table[(slice(None),) * axis + (1,)], table[(slice(None),) * axis + (0,)]
        return (before[..., 1:, :, :], after[..., :-1, :, :]) if self._weights.with_counts else (before, after)

    def _try(self, table: Floats, i: int, gain: float, record: bool) -> None:
        weight = int(self._weights.each[i])
        edge = self._weights.last - weight
        before, after = self._sides(table, i)
        asking = average_over_person(after, self._offers.chances[i], beyond=after[..., -1] - self._offers.slope)
        # From the last total, which is open-ended, any total from `edge` up may be left.
        overflow = asking[..., edge:, :]
        left = overflow.argmax(axis=-2, keepdims=True) if record else None
        asking[..., edge, :] = overflow.max(axis=-2)
        asking, passing = asking[..., : edge + 1, :], before[..., weight:, :]
        asking += gain
        if (ask := asking > passing).any():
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
            before, after = self._sides(mass, i)
            asked = before[..., weight:, :] * ask
            if not (chance := asked.sum()):
                continue
            calls[i] += chance
            before[..., weight:, :] -= asked
            moved = np.zeros_like(after)
            moved[..., :edge, :] = asked[..., :-1, :]
            np.put_along_axis(moved[..., edge:, :], left, asked[..., -1:, :], axis=-2)
            after += add_person_capped(moved, self._offers.chances[i])
        return mass.sum(axis=(-3, -2))

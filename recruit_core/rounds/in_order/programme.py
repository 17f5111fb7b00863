"""The best policy in order, by listing every state that such a policy can reach and working back from the last round.

The order leaves few states, so this reaches much further than the exact programme over all policies. Values are kept
for each year, and a state's batch is chosen by what the replies so far say of the year. Rows are the last axis.

It keeps only a few years, and chooses by the belief of one course that leads to the state. A batch ends where the
highest score left on its list is not worth the next acceptance's expected cost. These cuts are not proven harmless, so
the programme proves nothing.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.in_order.batches import list_batches, offers_in
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, UNASKED, Rule, States, sum_by_place
from recruit_core.rounds.work import OutOfWork, WorkBudget

_TIE = 1e-12
_WORK_FOR_A_STEP = 25_000
# A course records who has answered in the bits of one whole number.
_MOST_OPEN = 62
_LEAST_WORK_FOR_A_COURSE = 3_000

_Keys = NDArray[np.int64]


class ProgrammeRule(Rule):
    """The best batch in each state. It builds its tables at once, or raises `OutOfWork`.

    Args:
        model: Its people stand in order. It may have fewer years than the season that is played.
        otherwise: The rule for a state that was not foreseen, such as one with an overdue reply.
    """

    def __init__(self, model: SeasonModel, otherwise: Rule, budget: WorkBudget) -> None:
        self.model = otherwise.model
        self.work_per_call = 50_000
        self.work_per_state = 5 * len(model)
        self._otherwise = otherwise
        self._coding = _Coding(model)
        self._choices: list[tuple[_Keys, Indices]] = []
        values = None
        for listed in reversed(_list_rounds(model, self._coding, budget)):
            worths = listed.gains
            if values is not None:
                for reply in reversed(listed.replies):
                    values = reply.average(values)
                worths = worths + values
            best = _pick_batches(listed, worths, _TIE * model.scale)
            values = worths.take(best, axis=1)
            by_key = np.argsort(listed.keys)
            self._choices.insert(0, (listed.keys[by_key], listed.sizes[:, best[by_key]]))

    def __call__(self, states: States) -> Flags:
        known, sizes = self._choices[states.round]
        keys = self._coding.keys_of(states)
        rows = np.minimum(np.searchsorted(known, keys), len(known) - 1)
        pinned = self.model.must_ask(states.round)
        offers = offers_in(states.make_offers(pinned), sizes[:, rows]) | pinned
        unforeseen = np.flatnonzero(known[rows] != keys)
        if len(unforeseen):
            offers[unforeseen] = self._otherwise(states[unforeseen])
        return offers


class _Coding:
    """A state's key is a sum of seeded random numbers, which wraps around. So a reply changes it by a known amount.

    Two states that are worth the same, as their open offers differ only in rounds of equal chance, share a key.
    """

    def __init__(self, model: SeasonModel) -> None:
        rng = np.random.default_rng(0)
        limits = np.iinfo(np.int64)
        # The marks below 0 index this table from its end.
        self.of_marks = rng.integers(limits.min, limits.max, (model.rounds - UNASKED, len(model)))
        for t in range(1, model.rounds):
            np.copyto(self.of_marks[t], self.of_marks[t - 1], where=model.chances[t] == model.chances[t - 1])
        tallies = rng.integers(limits.min, limits.max, len(model.areas or ()) + 2) | 1
        self._of_total, self._of_money = tallies[:2]
        self._of_areas = tallies[2:] * model.has_area_costs
        self.of_accepting = np.full(len(model), self._of_total)
        if model.areas:
            self.of_accepting += self._of_areas[model.areas.groups]
        if model.purse:
            self.of_accepting += self._of_money * model.purse.units

    def keys_of(self, states: States) -> _Keys:
        keys: _Keys = self.of_marks[states.marks, np.arange(states.marks.shape[1])].sum(axis=1)
        keys += states.accepted * self._of_total + states.in_areas @ self._of_areas
        if states.spent is not None:
            keys += states.spent * self._of_money
        return keys


@dataclass(frozen=True, eq=False)
class _Reply:
    """One person's chance to reply: each way leads from a row among the `sources` to one among the `targets`.

    Attributes:
        odds, kinds: [year, kind] The chances of the different kinds of way, and [way] each one's kind.
    """

    sources: Indices
    targets: Indices
    kinds: Indices
    odds: Floats

    def average(self, values: Floats) -> Floats:
        """[year, row] The values before the reply, from those after it."""
        terms = values.take(self.targets, axis=1) * self.odds.take(self.kinds, axis=1)
        return np.array([sum_by_place(self.sources, year, 0) for year in terms])


class _ListedRound(NamedTuple):
    """A round's states, with their `keys` and `beliefs`; its batches; and the `replies` that follow those."""

    keys: _Keys
    beliefs: Floats
    parents: Indices
    sizes: Indices
    gains: Floats
    replies: list[_Reply]


def _list_rounds(model: SeasonModel, coding: _Coding, budget: WorkBudget) -> list[_ListedRound]:
    states = States.at_start(model)
    beliefs = model.yearly.years.weights[:, None]
    rounds = []
    for t in range(model.rounds):
        budget.charge(states.marks.size * 3)
        keys = coding.keys_of(states)
        states = states.make_offers(model.must_ask(t))
        batches = list_batches(states, beliefs, budget)
        rounds.append(_ListedRound(keys, beliefs, batches.parents, batches.sizes, batches.gains, []))
        if t < model.rounds - 1:
            budget.charge(len(batches) * len(model) * 5)
            states = states[batches.parents]
            states = states.make_offers(offers_in(states, batches.sizes))
            beliefs = beliefs.take(batches.parents, axis=1)
            states, beliefs = _hear_each_person(states, beliefs, coding, rounds[-1].replies, budget)
    return rounds


def _hear_each_person(
    states: States, beliefs: Floats, coding: _Coding, replies: list[_Reply], budget: WorkBudget
) -> tuple[States, Floats]:
    """The next round's states and their beliefs. The steps to them are added to `replies`."""
    model = states.model
    holding = np.flatnonzero(states.open.any(axis=0))
    # Any of a state's open offers can stay open, so there is at least one course for each set of them.
    in_doubt = states.in_doubt
    courses = 2.0 ** in_doubt.sum(axis=1).max() if in_doubt.any() else 0
    if len(holding) > _MOST_OPEN or courses * _LEAST_WORK_FOR_A_COURSE > budget.left:
        raise OutOfWork
    keys = coding.keys_of(states)
    # Each row keeps one course that leads to it: where that began, and a bit for each who answered and who accepted.
    origins = np.arange(len(states))
    answered = np.zeros_like(keys)
    accepting = np.zeros_like(keys)
    for bit, person in enumerate(holding.tolist()):
        marks = states.marks[origins, person].astype(np.intp)
        odds = _odds_of_ways(model, person, model.answer_rates[states.round, person])
        # The kinds of way are those of `_odds_of_ways`: three for each round of the offer, and then one for no offer.
        kinds = 3 * np.where(marks >= 0, marks, model.rounds) + np.arange(3)[:, None]
        answers, sources = np.nonzero(odds.sum(axis=0)[kinds])
        budget.charge(_WORK_FOR_A_STEP + len(sources) * (25 + 4 * len(odds)))
        kinds = kinds[answers, sources]
        changes = np.zeros((model.rounds + 1, 3), dtype=np.int64)
        changes[:-1, 1:] = (coding.of_marks[ANSWERED, person] - coding.of_marks[: model.rounds, person])[:, None]
        changes[:, 2] += coding.of_accepting[person]
        keys, first, targets = np.unique(keys[sources] + changes.ravel()[kinds], True, True)
        replies.append(_Reply(sources, targets, kinds, odds))
        rows = sources[first]
        origins = origins[rows]
        answered = answered[rows] | (answers[first] > 0) << bit
        accepting = accepting[rows] | (answers[first] > 1) << bit
        beliefs = beliefs.take(rows, axis=1) * odds.take(kinds[first], axis=1)
        beliefs /= beliefs.sum(axis=0) + 1e-300
    budget.charge(len(keys) * len(model) * 3)
    flags = np.zeros((2, len(keys), len(model)), dtype=bool)
    flags[..., holding] = np.array([answered, accepting])[..., None] >> np.arange(len(holding)) & 1
    return states[origins].hear_replies(*flags), beliefs


def _odds_of_ways(model: SeasonModel, person: int, rate: float) -> Floats:
    """[year, kind] The chances of silence, a no and a yes, for an offer of each round and then for no open offer."""
    chances = np.outer(model.yearly.unfaded[:, person], model.yearly.kept[:, person])
    odds = np.zeros((len(chances), model.rounds + 1, 3))
    odds[:, :-1, 0] = 1 - rate
    odds[:, :-1, 1] = rate * (1 - chances)
    odds[:, :-1, 2] = rate * chances
    odds[:, -1, 0] = 1
    return odds.reshape(len(odds), -1)


def _pick_batches(listed: _ListedRound, worths: Floats, tie: float) -> Indices:
    """[row] The batch of the highest worth, given `worths` [year, batch]. A tie goes to more offers now."""
    expected = (listed.beliefs.take(listed.parents, axis=1) * worths).sum(axis=0) + tie * listed.sizes.sum(axis=0)
    highest = np.full(len(listed.keys), -np.inf)
    np.maximum.at(highest, listed.parents, expected)
    winners = np.flatnonzero(expected == highest[listed.parents])
    _, first = np.unique(listed.parents[winners], return_index=True)
    return winners[first]

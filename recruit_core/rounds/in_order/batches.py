"""Every batch in order that is worth considering in each of some states, and what it gains.

An offer *gains* its chance times its score, less what it adds to the expected penalty if no other offer follows. A
policy's utility is a constant plus the expected gain of all its offers. Here rows are the last axis of every array.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person_capped
from recruit_core.rounds.in_order.lists import lists_of
from recruit_core.rounds.states import UNASKED, States
from recruit_core.rounds.work import WorkBudget

_WORK_FOR_A_STEP = 25_000


@dataclass(frozen=True, eq=False)
class Batches:
    """Batches that can follow some states.

    Attributes:
        parents: [batch] The row of its state.
        sizes: [list, batch] How many it asks from each list.
        gains: [year, batch] What its offers gain.
        pmfs: [count, year, batch] The distribution of all acceptances if it is the last.
        room, money: [batch] What it leaves of the cap, and of the purse if there is one.
    """

    parents: Indices
    sizes: Indices
    gains: Floats
    pmfs: Floats
    room: Indices
    money: Indices

    def __len__(self) -> int:
        return len(self.parents)

    def where(self, wanted: Flags) -> "Batches":
        """A copy of the `wanted` batches."""
        return Batches(*(array.compress(wanted, axis=-1) for array in vars(self).values()))

    @classmethod
    def joined(cls, parts: list["Batches"]) -> "Batches":
        """The batches of all these parts."""
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*(np.concatenate(arrays, axis=-1) for arrays in columns))


def list_batches(states: States, beliefs: Floats, budget: WorkBudget) -> Batches:
    """The batches within the limits, from the empty one on. Raises `OutOfWork` if they are too many.

    A list is followed for as long as the highest score left on it is worth what the next acceptance would cost.

    Args:
        beliefs: [year, row] The chance of each year.
    """
    model = states.model
    lists = lists_of(model)
    rows = np.arange(len(states))
    batches = Batches(
        parents=rows,
        sizes=np.zeros((len(lists), len(rows)), dtype=np.intp),
        gains=np.zeros(beliefs.shape),
        pmfs=_pmfs_by_year(states, budget),
        room=states.room,
        money=states.money_left if model.purse else np.zeros_like(rows),
    )
    for number, members in enumerate(lists):
        if model.may_ask(states.round)[members].any():
            batches = _go_down_list(batches, states, beliefs, number, budget)
    return batches


def offers_in(states: States, sizes: Indices) -> Flags:
    """[row, person] The next so many people of each list, given `sizes` [list, row]."""
    offers = states.waiting
    for members, size in zip(lists_of(states.model), sizes, strict=True):
        offers[:, members] &= np.cumsum(offers[:, members], axis=1) <= size[:, None]
    return offers


def _go_down_list(batches: Batches, states: States, beliefs: Floats, number: int, budget: WorkBudget) -> Batches:
    """The batches, and each of them with one, two or more people from the list of this `number`."""
    model = states.model
    whole_list = lists_of(model)[number]
    members = whole_list[model.is_available(states.round)[whole_list]]
    # These arrays are by place in the list, with an entry for its end.
    allowed = np.append(model.may_ask(states.round)[members], False)
    chances = model.yearly.chances_of(states.round, np.append(members, 0))
    values = np.append(model.values[members], -np.inf)
    highest_left = np.maximum.accumulate(values[::-1])[::-1]
    prices = np.append(model.purse.units[members], 0) if model.purse else np.zeros(len(values), dtype=np.intp)
    places = (states.marks[:, members] != UNASKED).sum(axis=1)[batches.parents]
    steps = np.diff(model.costs[: len(batches.pmfs) + 1])
    area_pmfs = np.zeros((1, *batches.gains.shape))
    area_steps = np.zeros(1)
    if model.has_area_costs:
        area = states.seen_by(number, model.area_models[number], whole_list)
        area_pmfs = _pmfs_by_year(area, budget).take(batches.parents, axis=-1)
        area_steps = np.diff(area.model.costs[: len(area_pmfs) + 1])

    found = [batches]
    while len(batches):
        budget.charge(_WORK_FOR_A_STEP + 2 * (batches.pmfs.size + area_pmfs.size) + 15 * len(batches))
        slopes = np.einsum("k,kyb->yb", steps, batches.pmfs) + np.einsum("k,kyb->yb", area_steps, area_pmfs)
        chance = chances.take(places, axis=1)
        accepting = beliefs.take(batches.parents, axis=1) * chance
        may_pay = highest_left[places] > (accepting * slopes).sum(axis=0) / (accepting.sum(axis=0) + 1e-300)
        going_on = allowed[places] & may_pay & (batches.room > 0) & (batches.money >= prices[places])
        batches = batches.where(going_on)
        area_pmfs = area_pmfs.compress(going_on, axis=-1)
        chance = chance.compress(going_on, axis=1)
        places = places[going_on]
        batches.sizes[number] += 1
        batches.gains[:] += chance * (values[places] - slopes.compress(going_on, axis=1))
        batches.room[:] -= 1
        batches.money[:] -= prices[places]
        add_person_capped(batches.pmfs.T, chance.T)
        add_person_capped(area_pmfs.T, chance.T)
        places += 1
        found.append(batches)
    return Batches.joined(found)


def _pmfs_by_year(states: States, budget: WorkBudget) -> Floats:
    """[count, year, row] The distribution of acceptances with no more offers. The last count stands for all higher."""
    model = states.model
    top = model.top_count
    holding = np.flatnonzero(states.open.any(axis=0))
    budget.charge((len(holding) + 1) * (_WORK_FOR_A_STEP / 4 + len(states) * len(model.yearly) * (top + 2) / 2))
    pmfs = np.zeros((top + 1, len(model.yearly), len(states)))
    pmfs[np.minimum(states.accepted, top), :, np.arange(len(states))] = 1
    for person in holding:
        marks = states.marks[:, person]
        kept = np.where(marks >= 0, model.yearly.kept[np.maximum(marks, 0), person], 0)
        add_person_capped(pmfs.T, np.outer(model.yearly.unfaded[:, person], kept).T)
    return pmfs

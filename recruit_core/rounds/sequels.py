"""Every way that the open offers can be answered, with its chance, listed within the budgets for work and memory.

`weights` are always [row, year]: the chance that it is that year and the season is in that row's state. Every function
that takes a budget raises `OutOfWork` when it is used up.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.poisson_binomial import add_person, prefix_pmfs
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, REFUSED, States, find_distinct, number_rows, pack_left, sum_by_place
from recruit_core.rounds.work import OutOfWork, WorkBudget

NEGLIGIBLE = 1e-15
"""Courses less likely than this are not followed."""

_SHORT_LIST = 200
"""One sweep holds a distribution for every beginning of a list, so its memory grows with the square of this."""

_SHARE_FOR_A_BLOCK = 1 / 6
"""The share of the memory budget for following the replies in some states. More are taken a block at a time."""

# For each state that may be listed: the sets of people who may answer, and the outcomes by kind, that are followed.
_SUBSETS_FOR_EACH_STATE = 4
_TALLIES_FOR_EACH_STATE = 6
_WORK_FOR_A_BYTE = 0.1
_WORK_FOR_A_STEP = 8_000


def final_chances(states: States, weights: Floats, budget: WorkBudget) -> Floats:
    """[year, count] The chance of each year and final count, if no more offers are made."""
    years = weights.shape[1]
    top = states.most_accepting
    final = np.zeros(years * (top + 1))
    is_open = states.open
    for block in _split_into_blocks(_working_bytes(states, is_open, 1, is_open.sum(axis=1) + 1), budget):
        some = states[block]
        for rows, chances in _count_acceptances(some, is_open[block], weights[block], budget):
            # A row that is shorter than others ends in zeros, which may reach past the top.
            counts = np.minimum(some.accepted[rows, None, None] + np.arange(chances.shape[2]), top)
            cells = np.arange(years)[:, None] * (top + 1) + counts
            final += sum_by_place(cells.ravel(), chances.ravel(), len(final))
    return final.reshape(years, top + 1)


def list_sequels(states: States, weights: Floats, most: int, budget: WorkBudget) -> tuple[States, Floats]:
    """Every state that the next round can start in, and its weights.

    It also raises `OutOfWork` if there are more than `most` such states, or if one row alone leads to more than can be
    held.
    """
    if (in_doubt := states.in_doubt).any():
        subsets = np.exp2(np.minimum(in_doubt.sum(axis=1), 60)).sum()
        if subsets > _SUBSETS_FOR_EACH_STATE * most:
            raise OutOfWork
    found = None
    all_outcomes = 0.0
    for parents, answered, chances in _list_who_answers(states, weights):
        copies, outcomes = _count_outcomes(parents, answered)
        sizes = _working_bytes(parents, answered, copies, outcomes)
        all_outcomes += outcomes.sum()
        has_kinds = states.model.areas or states.model.purse
        if sizes.max() > _block_bytes() or (has_kinds and all_outcomes > _TALLIES_FOR_EACH_STATE * most):
            raise OutOfWork
        for block in _split_into_blocks(sizes, budget):
            sequels = _hear_every_reply(parents[block], answered[block], chances[block], budget)
            found = _merge(*found, *sequels) if found else sequels
            if len(found[0]) > most:
                raise OutOfWork
            budget.charge(len(found[0]) * (len(states.model) / 4 + weights.shape[1] + 100))
    assert found
    return found


def _list_who_answers(states: States, weights: Floats) -> Iterator[tuple[States, Flags, Floats]]:
    """A block at a time, a row for each set of people who may answer: its state, the set, and its weights."""
    rates = states.model.answer_rates[states.round]
    is_due = states.open & (rates == 1)
    in_doubt = states.in_doubt
    if not in_doubt.any():
        yield states, is_due, weights
        return
    rate = rates[in_doubt.any(axis=0)][0]
    sizes = in_doubt.sum(axis=1)
    all_rows = np.repeat(np.arange(len(states)), 2**sizes)
    first_subset = np.cumsum(2**sizes) - 2**sizes
    bits = np.maximum(np.cumsum(in_doubt, axis=1, dtype=np.int8) - 1, 0)
    # Finding a set takes two 4-byte numbers and some marks for each person, and its weights are copied twice.
    step = max(int(_block_bytes() / (16 * len(states.model) + 3 * weights[0].nbytes + 64)), 1)
    for start in range(0, len(all_rows), step):
        rows = all_rows[start : start + step]
        subset = (start + np.arange(len(rows)) - first_subset[rows]).astype(np.int32)
        answered = in_doubt[rows] & (subset[:, None] >> bits[rows] & 1).astype(bool)
        heard = answered.sum(axis=1)
        chances = weights[rows] * (rate**heard)[:, None] * ((1 - rate) ** (sizes[rows] - heard))[:, None]
        yield states[rows], answered | is_due[rows], chances


def _count_outcomes(states: States, answered: Flags) -> tuple[Floats, Floats]:
    """For each row, the ways that its recorded refusals can go, and all the states that its replies lead to."""
    recorded = answered & states.faded if states.model.marks_refusals else np.zeros_like(answered)
    counted = answered & ~recorded
    groups = _count_by_kind(counted, _group_by_kind(states.model, counted))
    copies = np.exp2(recorded.sum(axis=1))
    # With hundreds of areas the product would overflow, long after it has become too large.
    with np.errstate(over="ignore"):
        return copies, np.minimum(copies * np.prod(groups + 1.0, axis=1), 1e100)


def _hear_every_reply(states: States, answered: Flags, weights: Floats, budget: WorkBudget) -> tuple[States, Floats]:
    """The different states once those who have `answered` [row, person] are heard, and their weights."""
    if states.model.marks_refusals:
        states, answered, weights = _hear_faded_offers(states, answered, weights)
    model = states.model
    kinds = _group_by_kind(model, answered)
    if model.areas or model.purse:
        rows, acceptances, chances = _hear_by_kind(states, answered, kinds, weights, budget)
    else:
        rows, acceptances, chances = _hear_in_total(states, answered, weights, budget)
    marks = np.where(answered, np.int8(ANSWERED), states.marks)
    accepted = states.accepted[rows] + acceptances.sum(axis=1)
    in_areas = states.in_areas[rows]
    spent = None
    if model.purse and states.spent is not None:
        one_of_each = np.array([members[0] for members in kinds], dtype=np.intp)
        spent = states.spent[rows] + acceptances @ model.purse.units[one_of_each]
        if model.areas:
            in_areas += acceptances @ np.eye(len(model.areas), dtype=np.intp)[model.areas.groups[one_of_each]]
    elif model.areas:
        in_areas += acceptances
    first, place = find_distinct(number_rows(marks)[rows], accepted, in_areas, spent)
    spent = None if spent is None else spent[first]
    sequels = States(model, states.round + 1, marks[rows[first]], accepted[first], in_areas[first], spent)
    return sequels, np.column_stack([sum_by_place(place, year, len(first)) for year in chances.T])


def _hear_in_total(
    states: States, answered: Flags, weights: Floats, budget: WorkBudget
) -> tuple[Indices, Indices, Floats]:
    """For each number of acceptances among those who have `answered`: its row, [outcome, 1] it, and its weights."""
    parts = []
    for rows, chances in _count_acceptances(states, answered, weights, budget):
        places, counts = np.nonzero(chances.sum(axis=1) > NEGLIGIBLE)
        parts.append((rows[places], counts[:, None], chances[places, :, counts]))
    rows, counts, chances = (np.concatenate(part) for part in zip(*parts, strict=True))
    return rows, counts, chances


def _group_by_kind(model: SeasonModel, answered: Flags) -> list[Indices]:
    """The positions of each kind of people, whose acceptances lead to the same state.

    Without a purse the kinds are the areas. With one, they are those who have `answered` anywhere, by area and cost.
    """
    if not model.purse:
        return model.areas.members if model.areas else [np.arange(len(model))]
    people = np.flatnonzero(answered.any(axis=0))
    areas = model.areas.groups[people] if model.areas else np.zeros_like(people)
    kinds = number_rows(np.column_stack([areas, model.purse.units[people]]))
    return [people[kinds == kind] for kind in range(kinds.max(initial=-1) + 1)]


def _count_by_kind(flags: Flags, kinds: list[Indices]) -> Indices:
    """[row, kind] How many of that kind are flagged, given `flags` [row, person]."""
    if len(kinds) == 1 and len(kinds[0]) == flags.shape[1]:
        return flags.sum(axis=1, keepdims=True)
    return np.array([flags[:, members].sum(axis=1) for members in kinds], dtype=np.intp).reshape(-1, len(flags)).T


def _hear_by_kind(
    states: States, answered: Flags, kinds: list[Indices], weights: Floats, budget: WorkBudget
) -> tuple[Indices, Indices, Floats]:
    """For each tally of acceptances among those who have `answered`: its row, [outcome, kind] it, and its weights."""
    sizes = _count_by_kind(answered, kinds)
    rows = np.arange(len(states))
    tallies = sizes[:, :0]
    ones = np.ones_like(weights)
    # Within a year, the kinds are independent.
    for kind, members in enumerate(kinds):
        pmfs = np.zeros((*ones.shape, sizes[:, kind].max() + 1))
        is_of_kind = np.zeros(len(states.model), dtype=bool)
        is_of_kind[members] = True
        for done, chances in _count_acceptances(states, answered & is_of_kind, ones, budget):
            pmfs[done, :, : chances.shape[2]] = chances
        old, count = np.nonzero(np.arange(pmfs.shape[2]) <= sizes[rows, kind, None])
        weights = weights[old] * pmfs[rows[old], :, count]
        likely = weights.sum(axis=1) > NEGLIGIBLE
        rows = rows[old[likely]]
        tallies = np.column_stack([tallies[old], count])[likely]
        weights = weights[likely]
        budget.charge(tallies.size)
    return rows, tallies, weights


def _hear_faded_offers(states: States, answered: Flags, weights: Floats) -> tuple[States, Flags, Floats]:
    """A row for each way that the faded offers among `answered` can go: its state, who is left to hear, its weights."""
    model = states.model
    for i in range(len(model)):
        size = len(states)
        rows = np.flatnonzero(answered[:, i] & (model.yearly.kept[np.maximum(states.marks[:, i], 0), i] < 1))
        made_in = states.marks[rows, i]
        chances = np.outer(model.yearly.kept[made_in, i], model.yearly.unfaded[:, i])
        # The rows themselves decline, and their copies, from `size` on, accept.
        with_copies = np.append(np.arange(size), rows)
        states = states[with_copies]
        states.marks[rows, i] = REFUSED - made_in
        states.marks[size:, i] = ANSWERED
        states.accepted[size:] += 1
        if model.areas:
            states.in_areas[size:, model.areas.groups[i]] += 1
        if model.purse and states.spent is not None:
            states.spent[size:] += model.purse.units[i]
        answered = answered[with_copies]
        answered[rows, i] = False
        answered[size:, i] = False
        weights = weights[with_copies]
        weights[rows] *= 1 - chances
        weights[size:] *= chances
    return states, answered, weights


def _count_acceptances(
    states: States, among: Flags, weights: Floats, budget: WorkBudget
) -> Iterator[tuple[Indices, Floats]]:
    """Some rows at a time, with [row, year, count] their weight times the chance that so many of `among` accept.

    Rows whose offers begin alike share that part of the work, as most do when a rule goes down a list. If all are
    beginnings of one short list, they are done in one sweep.
    """
    budget.charge(_WORK_FOR_A_STEP + among.size / 8)
    yearly = states.model.yearly
    size = len(states.model)
    rows, people = np.nonzero(among)
    # An offer's code gives its round and its person, and 0 is no offer.
    codes = pack_left(rows, states.marks[rows, people].astype(np.intp) * size + people + 1, len(states))
    lengths = among.sum(axis=1)
    side = max(codes.shape)
    # The sweep holds its distributions, a copy for the rows, and that times the weights.
    if codes.size and side <= _SHORT_LIST and 3 * side**2 * weights[0].nbytes <= _block_bytes():
        longest = codes[lengths.argmax()]
        if ((codes == longest) | (codes == 0)).all():
            pmfs = prefix_pmfs(yearly.chances_of(*np.divmod(longest - 1, size)))
            yield np.arange(len(states)), weights[..., None] * pmfs[lengths]
            return
    order = np.lexsort(codes.T[::-1]) if codes.size else np.arange(len(states))
    # Each row in the order has a stem: the place in `pmfs` of the distribution of its offers so far.
    pmfs = np.ones((1, weights.shape[1], 1))
    stems = np.zeros(len(states), dtype=np.intp)
    for length in range(codes.shape[1] + 1):
        done = lengths[order] == length
        if done.any():
            yield order[done], weights[order[done], :, None] * pmfs[stems[done]]
            order = order[~done]
            stems = stems[~done]
        if len(order):
            code = codes[order, length]
            is_new = np.append(True, (stems[1:] != stems[:-1]) | (code[1:] != code[:-1]))
            grown = np.zeros((is_new.sum(), weights.shape[1], length + 2))
            budget.charge(_WORK_FOR_A_STEP + grown.size)
            grown[..., :-1] = pmfs[stems[is_new]]
            add_person(grown, yearly.chances_of(*np.divmod(code[is_new] - 1, size)).T)
            pmfs = grown
            stems = np.cumsum(is_new) - 1


def _merge(one: States, weights: Floats, other: States, other_weights: Floats) -> tuple[States, Floats]:
    """Two sets of states of one round as one set in which no state repeats, and its weights."""
    both = replace(
        one,
        marks=np.concatenate([one.marks, other.marks]),
        accepted=np.concatenate([one.accepted, other.accepted]),
        in_areas=np.concatenate([one.in_areas, other.in_areas]),
        spent=None if one.spent is None or other.spent is None else np.append(one.spent, other.spent),
    )
    states, place = both.distinct()
    # No state repeats within either set, so each can be added in one step.
    merged = np.zeros((len(states), weights.shape[1]))
    merged[place[: len(one)]] = weights
    merged[place[len(one) :]] += other_weights
    return states, merged


def _working_bytes(states: States, among: Flags, copies: Floats | int, outcomes: Floats | Indices) -> Floats:
    """[row] At least the memory that it takes to follow some replies.

    Args:
        among: [row, person] Whose reply is followed.
        copies: [row] How many rows it becomes, where a state records who declined.
        outcomes: [row] How many states it can lead to, over all its copies.
    """
    # A copy holds a few marks for each person, and a few 8-byte numbers for each offer.
    for_a_copy = 8 * len(states.model) + 64 * int(among.sum(axis=1).max()) + 128
    # An outcome holds a few 8-byte numbers for each year and each kind of people, and some that place it.
    kinds = states.in_areas.shape[1] + (int(among.any(axis=0).sum()) if states.model.purse else 0)
    for_an_outcome = 48 * (len(states.model.yearly) + kinds + 2)
    return copies * for_a_copy + outcomes * float(for_an_outcome)


def _block_bytes() -> float:
    return _SHARE_FOR_A_BLOCK * memory.BUDGET


def _split_into_blocks(sizes: Floats, budget: WorkBudget) -> Iterator[slice]:
    """Runs of rows whose `sizes`, in bytes, fit in a block together. A row that is larger stands alone."""
    if _WORK_FOR_A_BYTE * sizes.sum() > budget.left:
        raise OutOfWork
    ends = np.cumsum(sizes)
    start = 0
    while start < len(sizes):
        limit = ends[start] - sizes[start] + _block_bytes()
        stop = max(int(np.searchsorted(ends, limit, side="right")), start + 1)
        budget.charge(_WORK_FOR_A_BYTE * sizes[start:stop].sum())
        yield slice(start, stop)
        start = stop

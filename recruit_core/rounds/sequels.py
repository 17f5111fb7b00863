"""Every way that the open offers can be answered, with its chance, listed within the memory budget."""

from collections.abc import Iterator

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.poisson_binomial import add_person, prefix_pmfs
from recruit_core.rounds.states import ANSWERED, REFUSED, States, first_of_each, kinds_of, packed, sums

NEGLIGIBLE = 1e-15
"""Courses less likely than this are not followed."""

_SHORT_LIST = 200
"""One sweep holds a distribution for every beginning of a list, so its memory grows with the square of this."""

_SHARE_FOR_A_BLOCK = 1 / 6
"""The share of the memory budget for following the replies in some states. More are taken a block at a time."""

_SUBSETS_FOR_EACH_STATE = 4
_TALLIES_FOR_EACH_STATE = 6


def final_chances(states: States, weights: Floats, top: int) -> Floats:
    """The chances [year, count] if no more offers are made, when the rows have these chances [row, year]."""
    years = weights.shape[1]
    final = np.zeros(years * (top + 1))
    opened = states.open
    for block in _blocks(_working_bytes(states, opened, 1, opened.sum(axis=1) + 1)):
        some = states[block]
        for rows, chances in _acceptances(some, opened[block], weights[block]):
            # A row that is shorter than others ends in zeros, which may reach past the top.
            counts = np.minimum(some.accepted[rows, None, None] + np.arange(chances.shape[2]), top)
            cells = np.arange(years)[:, None] * (top + 1) + counts
            final += sums(cells.ravel(), chances.ravel(), len(final))
    return final.reshape(years, top + 1)


def _working_bytes(states: States, among: Flags, copies: Floats | int, outcomes: Floats | Indices) -> Floats:
    """For each row, at least the memory that it takes to follow the replies of those `among` its offers.

    Args:
        among: Entry [row, position] says whose reply is followed.
        copies: How many rows each becomes, where a state records who declined.
        outcomes: How many states each row can lead to, over all its copies.
    """
    areas = len(states.pool.areas) if states.pool.areas else 0
    longest = int(among.sum(axis=1).max())
    # A copy holds a few marks for each person, and a few 8-byte numbers for each offer.
    for_a_copy = 8 * len(states.pool) + 64 * longest + 128
    # An outcome holds a few 8-byte numbers for each year and each area, and some that place it.
    for_an_outcome = 48 * (len(states.pool.yearly) + areas + 2)
    return copies * for_a_copy + outcomes * float(for_an_outcome)


def _acceptances(states: States, among: Flags, weights: Floats) -> Iterator[tuple[Indices, Floats]]:
    """For some rows at a time, entry [row, year, k] is their weight times the chance that k of `among` accept.

    Rows whose offers begin alike share that part of the work, as most do when a rule goes down a list. If all are
    beginnings of one short list, they are done in one sweep.
    """
    rows, columns = np.nonzero(among)
    offers = packed(rows, states.marks[rows, columns].astype(np.intp) * len(states.pool) + columns + 1, len(states))
    chances = states.pool.yearly.chances.reshape(weights.shape[1], -1).T
    sizes = among.sum(axis=1)
    side = max(offers.shape)
    # The sweep holds its distributions, a copy for the rows, and that times the weights.
    if offers.size and side <= _SHORT_LIST and 3 * side**2 * weights[0].nbytes <= _block_bytes():
        longest = offers[sizes.argmax()]
        if ((offers == longest) | (offers == 0)).all():
            yield np.arange(len(states)), weights[..., None] * prefix_pmfs(chances[longest - 1].T)[sizes]
            return
    order = np.lexsort(offers.T[::-1]) if offers.size else np.arange(len(states))
    pmfs, stem = np.ones((1, weights.shape[1], 1)), np.zeros(len(states), dtype=np.intp)
    for size in range(offers.shape[1] + 1):
        if (done := sizes[order] == size).any():
            yield order[done], weights[order[done], :, None] * pmfs[stem[done]]
            order, stem = order[~done], stem[~done]
        if len(order):
            offer = offers[order, size]
            new = np.append(True, (stem[1:] != stem[:-1]) | (offer[1:] != offer[:-1]))
            grown = np.zeros((new.sum(), weights.shape[1], size + 2))
            grown[..., :-1] = pmfs[stem[new]]
            add_person(grown, chances[offer[new] - 1])
            pmfs, stem = grown, np.cumsum(new) - 1


def every_sequel(states: States, weights: Floats, most: int) -> tuple[States, Floats] | None:
    """Every state that the next round can start in, with its chance in each year.

    The rows have the chances `weights` [row, year]. The answer is None if there are more than `most` such states,
    or if one row alone leads to more than can be held.
    """
    if 0 < states.pool.answer_rate < 1:
        subsets = np.exp2(np.minimum(states.open.sum(axis=1), 60)).sum()
        if subsets > _SUBSETS_FOR_EACH_STATE * most:
            return None
    found = None
    all_outcomes = 0.0
    for parents, answered, chances in _who_answers(states, weights):
        copies, outcomes = _count_outcomes(parents, answered)
        sizes = _working_bytes(parents, answered, copies, outcomes)
        all_outcomes += outcomes.sum()
        if sizes.max() > _block_bytes() or (states.pool.areas and all_outcomes > _TALLIES_FOR_EACH_STATE * most):
            return None
        for block in _blocks(sizes):
            sequels = _sequels(parents[block], answered[block], chances[block])
            found = _merged(found, sequels) if found else sequels
            if len(found[0]) > most:
                return None
    return found


def _who_answers(states: States, weights: Floats) -> Iterator[tuple[States, Flags, Floats]]:
    """A block at a time, a row for each set of people who may answer: the state, the set, and the new weights."""
    rate = states.pool.answer_rate
    opened = states.open
    if rate in (0, 1):
        yield states, opened & bool(rate), weights
        return
    sizes = opened.sum(axis=1)
    all_rows = np.repeat(np.arange(len(states)), 2**sizes)
    first_subset = np.cumsum(2**sizes) - 2**sizes
    bits = np.maximum(np.cumsum(opened, axis=1, dtype=np.int8) - 1, 0)
    # Finding a set takes two 4-byte numbers and some marks for each person, and its weights are copied twice.
    step = max(int(_block_bytes() / (16 * len(states.pool) + 3 * weights[0].nbytes + 64)), 1)
    for start in range(0, len(all_rows), step):
        rows = all_rows[start : start + step]
        subset = (start + np.arange(len(rows)) - first_subset[rows]).astype(np.int32)
        answered = opened[rows] & (subset[:, None] >> bits[rows] & 1).astype(bool)
        heard = answered.sum(axis=1)
        chances = weights[rows] * (rate**heard)[:, None] * ((1 - rate) ** (sizes[rows] - heard))[:, None]
        yield states[rows], answered, chances


def _count_outcomes(states: States, answered: Flags) -> tuple[Floats, Floats]:
    """For each row, the ways that its recorded refusals can go, and all the states that those replies lead to."""
    recorded = answered & states.faded if states.pool.marks_refusals else np.zeros_like(answered)
    counted = answered & ~recorded
    groups = states.pool.areas.counts(counted) if states.pool.areas else counted.sum(axis=1, keepdims=True)
    copies = np.exp2(recorded.sum(axis=1))
    return copies, copies * np.prod(groups + 1.0, axis=1)


def _sequels(states: States, answered: Flags, weights: Floats) -> tuple[States, Floats]:
    """The different states once these people have `answered`, with their chances [state, year]."""
    parents = states
    if states.pool.marks_refusals:
        parents, answered, weights = _faded_heard(states, answered, weights)
    hear = _heard_by_area if states.pool.areas else _heard
    rows, yeses, chances = hear(parents, answered, weights)
    marks = np.where(answered, np.int8(ANSWERED), parents.marks)
    accepted = parents.accepted[rows] + yeses.sum(axis=1)
    in_areas = None if parents.in_areas is None else parents.in_areas[rows] + yeses
    first, place = first_of_each(kinds_of(marks)[rows], accepted, in_areas)
    in_areas = None if in_areas is None else in_areas[first]
    sequels = States(states.pool, states.round + 1, marks[rows[first]], accepted[first], in_areas)
    return sequels, np.column_stack([sums(place, year, len(first)) for year in chances.T])


def _heard(states: States, answered: Flags, weights: Floats) -> tuple[Indices, Indices, Floats]:
    """For each number of yeses among those who have `answered`: the row, that number, and the new weights."""
    parts = []
    for rows, chances in _acceptances(states, answered, weights):
        places, yeses = np.nonzero(chances.sum(axis=1) > NEGLIGIBLE)
        parts.append((rows[places], yeses[:, None], chances[places, :, yeses]))
    rows, yeses, chances = (np.concatenate(part) for part in zip(*parts, strict=True))
    return rows, yeses, chances


def _heard_by_area(states: States, answered: Flags, weights: Floats) -> tuple[Indices, Indices, Floats]:
    """The same with a number for each area. Within a year, areas are independent."""
    assert states.pool.areas
    sizes = states.pool.areas.counts(answered)
    rows, yeses, alike = np.arange(len(states)), sizes[:, :0], np.ones_like(weights)
    for area in range(len(states.pool.areas)):
        pmfs = np.zeros((*alike.shape, sizes[:, area].max() + 1))
        for done, chances in _acceptances(states, answered & (states.pool.areas.groups == area), alike):
            pmfs[done, :, : chances.shape[2]] = chances
        old, count = np.nonzero(np.arange(pmfs.shape[2]) <= sizes[rows, area, None])
        weights = weights[old] * pmfs[rows[old], :, count]
        likely = weights.sum(axis=1) > NEGLIGIBLE
        rows, yeses, weights = rows[old[likely]], np.column_stack([yeses[old], count])[likely], weights[likely]
    return rows, yeses, weights


def _faded_heard(states: States, answered: Flags, weights: Floats) -> tuple[States, Flags, Floats]:
    """A row for each way that the faded offers among `answered` can go, with who is left to hear, and weights."""
    pool, marks, accepted, in_areas = states.pool, states.marks.copy(), states.accepted, states.in_areas
    for i in range(len(pool)):
        rows = np.flatnonzero(answered[:, i] & (pool.yearly.kept[np.maximum(marks[:, i], 0), i] < 1))
        made, size = marks[rows, i], len(marks)
        both, chances = np.append(np.arange(size), rows), pool.yearly.chances[:, made, i].T
        marks, accepted, answered, weights = marks[both], accepted[both], answered[both], weights[both]
        marks[rows, i], marks[size:, i] = REFUSED - made, ANSWERED
        answered[rows, i] = answered[size:, i] = False
        accepted[size:] += 1
        if pool.areas and in_areas is not None:
            in_areas = in_areas[both]
            in_areas[size:, pool.areas.groups[i]] += 1
        weights[rows] *= 1 - chances
        weights[size:] *= chances
    return States(pool, states.round, marks, accepted, in_areas), answered, weights


def _block_bytes() -> float:
    return _SHARE_FOR_A_BLOCK * memory.BUDGET


def _blocks(sizes: Floats) -> Iterator[slice]:
    """Runs of rows whose `sizes`, in bytes, fit in a block together. A row that is larger stands alone."""
    ends = np.cumsum(sizes)
    start = 0
    while start < len(sizes):
        limit = ends[start] - sizes[start] + _block_bytes()
        stop = max(int(np.searchsorted(ends, limit, side="right")), start + 1)
        yield slice(start, stop)
        start = stop


def _merged(first: tuple[States, Floats], second: tuple[States, Floats]) -> tuple[States, Floats]:
    """Two sets of states of one round, each with its chances [state, year], as one set in which no state repeats."""
    one, its_chances = first
    other, other_chances = second
    marks = np.concatenate([one.marks, other.marks])
    accepted = np.concatenate([one.accepted, other.accepted])
    in_areas = None
    if one.in_areas is not None and other.in_areas is not None:
        in_areas = np.concatenate([one.in_areas, other.in_areas])
    states, place = States(one.pool, one.round, marks, accepted, in_areas).distinct()
    # No state repeats within either set, so each can be added in one step.
    chances = np.zeros((len(states), its_chances.shape[1]))
    chances[place[: len(one)]] = its_chances
    chances[place[len(one) :]] += other_chances
    return states, chances

"""What the rounds to come are worth to each area and to the total, once a price stands between them."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import average_over_person
from recruit_core.rounds.call_list.cutoffs import at_the_end, round_earlier, with_early_end
from recruit_core.rounds.pool import Pool


@dataclass(frozen=True)
class Terms:
    """On what terms the areas and the total plan apart.

    Attributes:
        price, fee: What an area pays the total for an acceptance, and for an offer under a cap, in a later round.
        usual_chance: That of the people whom the total expects the areas to send.
        carry_on: The chance with which a later round is trusted to take place. It stands for late replies.
        boldness: Added to every score before the last round, for what the two tables overlook.
        scarcity: From 0 to 1, how far offers are ranked by their whole gain, and not by their gain for a seat.
    """

    price: float
    fee: float
    usual_chance: float
    carry_on: float
    boldness: float = 0.0
    scarcity: float = 0.0


def padded_lists(pool: Pool) -> Indices:
    """Entry [a, j] is the position at place j of the area's list, and after its end the size of the pool."""
    assert pool.areas
    members = pool.areas.members()
    lists = np.full((len(members), max(map(len, members)) + 1), len(pool))
    for row, own in zip(lists, members, strict=True):
        row[: len(own)] = own
    return lists


def area_tables(pool: Pool, lists: Indices, terms: Terms) -> list[Floats]:
    """For the end of each round, entry [a, j, k] is the worth of going on from place j with k accepted in area a.

    The last count only gives the slope beyond the one before it.
    """
    assert pool.areas
    chances = np.column_stack([pool.chances, np.zeros(pool.rounds)])[:, lists]
    values = np.append(pool.values, 0)[lists] - terms.price
    steps = np.diff(pool.areas.costs[:, : lists.shape[1] + 1])
    bending = np.abs(steps - steps[:, -1:]) > 1e-9 * np.abs(steps[:, -1:])
    worth_it = (steps < values.max()).sum(axis=1)
    top = int(np.minimum(bending.sum(axis=1), worth_it + 3 + np.sqrt(worth_it)).max())
    costs, slopes = pool.areas.costs[:, None, : top + 1], steps[:, top, None]
    tables = [np.broadcast_to(-costs, (*values.shape[:-1], values.shape[1] + 1, top + 1))]
    for later in chances[:0:-1]:
        net = values - terms.fee / np.maximum(later, 1e-9)
        table = round_earlier(tables[0], later, net, slopes, len(pool) + top, lists.shape[1])
        tables.insert(0, with_early_end(table, costs, terms.carry_on))
    return [np.concatenate([table, table[..., -1:] - slopes[..., None]], axis=-1) for table in tables]


def total_steps(pool: Pool, terms: Terms) -> list[Floats]:
    """For the end of each round, entry k is what one more acceptance costs the total beyond the price.

    In later rounds it may have as many offers as it likes, all of the usual chance.
    """
    top = pool.top_count()
    costs, slope = pool.costs[: top + 1], pool.slope(top)
    tables, room = [at_the_end(costs, (0,))[0]], pool.cap - np.arange(top + 1)
    fading = pool.chances.sum(axis=1) / (pool.chances[0].sum() or 1.0)
    for kept in fading[:0:-1]:
        table, best, chance = tables[0], tables[0].copy(), terms.usual_chance * kept
        for size in range(1, min(pool.cap, int((top + 3) / max(chance, 0.05))) + 1):
            table = average_over_person(table, chance, reward=terms.price, beyond=table[-1] - slope) + terms.fee
            np.maximum(best, table, out=best, where=size <= room)
        tables.insert(0, with_early_end(best, costs, terms.carry_on))
    return [np.append(-np.diff(table), slope) - terms.price for table in tables]

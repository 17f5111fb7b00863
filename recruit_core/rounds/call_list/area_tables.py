"""What the rounds to come are worth to each area and to the total, once a price stands between them."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import average_over_person
from recruit_core.rounds.call_list.cutoffs import allow_early_end, step_back
from recruit_core.rounds.model import SeasonModel


@dataclass(frozen=True)
class Terms:
    """On what terms the areas and the total plan apart.

    Attributes:
        price, fee: What an area pays the total for an acceptance, and for an offer under a cap, in a later round.
        usual_chance: The chance of the people whom the total expects the areas to send.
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


def pad_lists(model: SeasonModel) -> Indices:
    """[area, place] The position at each place of the area's list, and after its end the number of people."""
    assert model.areas
    lists = np.full((len(model.areas), max(map(len, model.areas.members)) + 1), len(model))
    for row, members in zip(lists, model.areas.members, strict=True):
        row[: len(members)] = members
    return lists


def top_area_count(model: SeasonModel, places: int, terms: Terms) -> int:
    """The count from which the areas' tables go on as lines, for lists of so many places."""
    assert model.areas
    steps = np.diff(model.areas.costs[:, : places + 1])
    bending = np.abs(steps - steps[:, -1:]) > 1e-9 * np.abs(steps[:, -1:])
    worth_it = (steps < model.values.max(initial=0.0) - terms.price).sum(axis=1)
    return int(np.minimum(bending.sum(axis=1), worth_it + 3 + np.sqrt(worth_it)).max())


def build_area_tables(model: SeasonModel, lists: Indices, terms: Terms) -> list[Floats]:
    """For the end of each round, [area, place, count] the worth of going on. The last count only gives the slope."""
    assert model.areas
    chances = np.column_stack([model.chances, np.zeros(model.rounds)])[:, lists]
    values = np.append(model.values, 0)[lists] - terms.price
    places = lists.shape[1]
    top = top_area_count(model, places, terms)
    costs = model.areas.costs[:, None, : top + 1]
    slopes = np.diff(model.areas.costs[:, top : top + 2])
    tables = [np.broadcast_to(-costs, (len(lists), places + 1, top + 1))]
    for later in chances[:0:-1]:
        net_values = values - terms.fee / np.maximum(later, 1e-9)
        table = step_back(tables[0], later, net_values, slopes, len(model) + top, places)
        tables.insert(0, allow_early_end(table, costs, terms.carry_on))
    return [np.concatenate([table, table[..., -1:] - slopes[..., None]], axis=-1) for table in tables]


def build_total_steps(model: SeasonModel, terms: Terms) -> list[Floats]:
    """For the end of each round, [count] what one more acceptance costs the total beyond the price.

    In later rounds the total may have as many offers as it likes, all of the usual chance.
    """
    top = model.top_count
    costs = model.costs[: top + 1]
    slope = model.slope(top)
    room = model.cap - np.arange(top + 1)
    tables = [-costs]
    for chance, most in reversed(list_total_batches(model, terms)):
        table = tables[0]
        best = table.copy()
        for size in range(1, most + 1):
            table = average_over_person(table, chance, reward=terms.price, beyond=table[-1] - slope) + terms.fee
            np.maximum(best, table, out=best, where=size <= room)
        tables.insert(0, allow_early_end(best, costs, terms.carry_on))
    return [np.append(-np.diff(table), slope) - terms.price for table in tables]


def list_total_batches(model: SeasonModel, terms: Terms) -> list[tuple[float, int]]:
    """For each round after the first, the usual chance then, and the most offers that the total considers."""
    chances = terms.usual_chance * (model.chances.sum(axis=1) / (model.chances[0].sum() or 1.0))
    return [(chance, min(model.cap, int((model.top_count + 3) / max(chance, 0.05)))) for chance in chances[1:]]

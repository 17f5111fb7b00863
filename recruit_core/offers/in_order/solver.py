"""The driver: how far down each queue to go (docs/methods.md, "In the committee's order").

One queue is scanned to its end. Several are tried in every combination if the work allows. Otherwise they are merged
for a first slate, and the most promising combinations near it are tried for as long as that helps.

Every combination is tried if there are at most about two million, and the slate is then exactly the best in order. Of
equal slates it takes the one that expects the fewest acceptances, and then the one with the earliest people.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.solver import affordable_years
from recruit_core.offers.in_order.depths import Queue, measure_queue, measure_uses, people_down_to
from recruit_core.offers.in_order.merging import find_starts
from recruit_core.offers.in_order.pairing import Side, best_pair, count_ways, split_evenly, work_of_pairing
from recruit_core.offers.in_order.queues import queues_of
from recruit_core.offers.placing.solver import find_placement_in_order
from recruit_core.offers.problem import Problem, as_placed, committee_order, has_choice
from recruit_core.offers.searching import top_score
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.work import Work

WORK = 2e9
"""No further step near the first slate starts once so much is spent, in the units of `Work`: about two seconds."""

WORK_FOR_A_STEP = 2e8
"""What one exact scoring of combinations may take. If that covers all of them, the slate is the best in order."""

CHOICES_NEAR = 128
"""How many choices each side lists near a slate. A step scores the square of this."""

_MOST_WAYS = 2**21
_MOST_STEPS = 12
# Moving a depth by one counts as losing this share of the top score, so that of equal choices the nearest come first.
_NUDGE = 1e-6
_TRIES_WITHIN_RISK = 4


def in_order(problem: Problem, progress: Progress | None = None, *, risk_limit: float = math.inf) -> Slate:
    """The best slate that passes nobody over. It says nothing of other slates, so it has no bound.

    Args:
        risk_limit: The most that the chance of going over may be. Those who must be in have to keep to it.
    """
    slate = search_in_order(problem, risk_limit, Work(WORK, progress))[0]
    stage(progress)(1.0)
    return slate


def search_in_order(problem: Problem, risk_limit: float = math.inf, work: Work | None = None) -> tuple[Slate, bool]:
    """The slate of `in_order`, and whether every other slate in order is ruled out."""
    if has_choice(problem):
        return find_placement_in_order(problem, risk_limit, work)
    problem = as_placed(problem)
    model = Model.of(problem, risk_limit, work=work or Work(WORK), years=affordable_years(problem))
    for tries in range(1, _TRIES_WITHIN_RISK + 1):
        picked, is_exact = _pick(model)
        slate = evaluate(problem, model.selected(picked))
        if slate.chance_over <= risk_limit or not len(picked):
            return slate, is_exact and not model.is_rough
        # The model's years put the risk a little lower than it will be stated, so its limit moves by as much.
        ratio = min(risk_limit / slate.chance_over, 1 - 1e-10) ** tries
        model = replace(model, risk_limit=model.score(picked)[1] * ratio)
    picked = _pick(replace(model, max_offers=max(problem.target - len(problem.must), 0)))[0]
    return evaluate(problem, model.selected(picked)), False


def _pick(model: Model) -> tuple[Indices, bool]:
    """The positions that get offers, and whether all ways to stop were tried."""
    problem = model.problem
    uses, room = measure_uses(model)
    queues = [measure_queue(model, np.searchsorted(model.free, people), uses, room) for people in queues_of(problem)]
    queues = [queue for queue in queues if len(queue.people)]
    if len(queues) < 2:
        return people_down_to(queues, np.array([len(queue.people) for queue in queues])), True

    places = np.argsort(committee_order(problem))[model.free]
    if count_ways(queues) <= _MOST_WAYS:
        rows, columns = (_list_all(queues, numbers) for numbers in split_evenly(queues))
        if work_of_pairing(model, rows, columns) <= WORK_FOR_A_STEP:
            return people_down_to(queues, best_pair(model, rows, columns, room, places)), True
    return people_down_to(queues, _search_near_a_start(model, queues, room, places)), False


def _list_all(queues: Sequence[Queue], numbers: list[int]) -> Side:
    own = [queues[number] for number in numbers]
    return Side(numbers, own, np.array(list(product(*(queue.stops.tolist() for queue in own))), dtype=np.intp))


def _search_near_a_start(model: Model, queues: Sequence[Queue], room: Floats, places: Indices) -> Indices:
    """The depths after moving to the best of the promising combinations, until no start's prices show a better one."""
    starts = find_starts(model, queues, room)
    depths = starts[0].depths
    in_vain = 0
    for _ in range(_MOST_STEPS):
        sides = _list_affordable(model, queues, depths, starts[in_vain].prices)
        moved = best_pair(model, *sides, room, places)
        in_vain = in_vain + 1 if np.array_equal(moved, depths) else 0
        depths = moved
        if in_vain == len(starts) or not model.work.left:
            break
    return depths


def _list_affordable(model: Model, queues: Sequence[Queue], depths: Indices, prices: Floats) -> tuple[Side, Side]:
    """Two sides of choices near these `depths`, as many as one step can score."""
    nudge = _NUDGE * top_score(model.problem)
    most = CHOICES_NEAR
    while True:
        rows, columns = (_list_near(queues, side, depths, prices, nudge, most) for side in split_evenly(queues))
        if most == 1 or work_of_pairing(model, rows, columns) <= WORK_FOR_A_STEP:
            return rows, columns
        most //= 2


def _list_near(
    queues: Sequence[Queue], numbers: list[int], depths: Indices, prices: Floats, nudge: float, most: int
) -> Side:
    """The present `depths` of these queues, and the other choices that lose least at the `prices`; `most` in all."""
    choices = np.zeros((1, 0), dtype=np.intp)
    losses = np.zeros(1)
    for number in numbers:
        queue = queues[number]
        present = depths[number]
        stops = np.append(present, queue.stops[queue.stops != present])
        net_worth = queue.worth[stops] - queue.uses[stops] @ prices
        own_losses = np.maximum(net_worth[0] - net_worth, 0) + nudge * np.abs(stops - present)
        joined = np.add.outer(losses, own_losses).ravel()
        kept = np.argsort(joined, kind="stable")[:most]
        choices = np.column_stack([choices[kept // len(stops)], stops[kept % len(stops)]])
        losses = joined[kept]
    return Side(numbers, [queues[number] for number in numbers], choices)

"""The best slate in order."""

import math
from itertools import product

import numpy as np

from recruit_core.methods import Progress
from recruit_core.offers.best.model import Model
from recruit_core.offers.in_order.queues import queues_of
from recruit_core.offers.problem import Problem
from recruit_core.offers.purse import purse_of
from recruit_core.offers.slate import Slate, evaluate


def in_order(problem: Problem, progress: Progress | None = None, *, risk_limit: float = math.inf) -> Slate:
    """The best slate that takes some from the front of each queue."""
    model = Model.of(problem.replace(offer_costs=None, budget=None), risk_limit)
    purse = purse_of(problem)
    queues = [queue.tolist() for queue in queues_of(problem)]

    def slate_of(depths: tuple[int, ...]) -> list[int]:
        return [*problem.must, *(i for queue, depth in zip(queues, depths, strict=True) for i in queue[:depth])]

    def utility(depths: tuple[int, ...]) -> float:
        chosen = slate_of(depths)
        return -np.inf if purse and not purse.fits(chosen) else model.utility(model.positions(chosen))

    if len(queues) == 1 or math.prod(len(queue) + 1 for queue in queues) <= 2000:
        return evaluate(problem, slate_of(max(product(*(range(len(q) + 1) for q in queues)), key=utility)))
    depths = (0,) * len(queues)
    while True:
        steps = [(*depths[:a], depths[a] + 1, *depths[a + 1 :]) for a, q in enumerate(queues) if depths[a] < len(q)]
        deeper = max([depths, *steps], key=utility)
        if deeper == depths:
            return evaluate(problem, slate_of(depths))
        depths = deeper

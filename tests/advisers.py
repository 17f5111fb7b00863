"""Problems in which people list several advisers, and plain enumeration to check the methods against."""

from itertools import product

import numpy as np

from recruit_core import Problem, evaluate


def department(people, advisers, seed=0, **changes):
    """Applicants name two or three advisers, the popular ones more often. Advisers have 0 to 2 openings."""
    rng = np.random.default_rng(seed)
    names = [f"Adviser {number}" for number in range(advisers)]
    popularity = rng.gamma(3, size=advisers)
    eligible = [
        tuple(rng.choice(names, min(rng.integers(2, 4), advisers), replace=False, p=popularity / popularity.sum()))
        for _ in range(people)
    ]
    eligible = [tuple(map(str, listed)) for listed in eligible]
    named = {name for listed in eligible for name in listed}
    openings = {name: int(rng.choice(3, p=[0.25, 0.45, 0.3])) for name in names if name in named}
    values = rng.normal(3.3, 0.65, people).clip(1, 5).round(2)
    chances = (rng.beta(4, 5, people) - 0.06 * (values - 3.3)).clip(0.05, 0.95).round(2)
    arguments = {"target": sum(openings.values()), "penalty": 10, "swing": 0.25, "area_seats": openings}
    return Problem(values, chances, **arguments | {"eligible": eligible} | changes)


def small_problem(seed, people=6, **changes):
    """Few people, with a random choice of every loss, pin and limit. Area D has no seats."""
    rng = np.random.default_rng(seed)
    eligible = [tuple(map(str, rng.choice(list("ABCD"), rng.integers(0, 4), replace=False))) for _ in range(people)]
    named = {name for listed in eligible for name in listed}
    pins = rng.choice(3, people, p=[0.76, 0.14, 0.1])
    must = np.flatnonzero(pins == 1).tolist()
    arguments = {
        "values": rng.integers(-1, 10, people) + rng.choice([0, 0.37]) * rng.random(people),
        "probabilities": rng.choice([0, 0.15, 0.3, 0.5, 0.62, 0.8, 1], people, p=[0.04, *[0.16] * 6]),
        "target": int(rng.integers(0, 5)),
        "penalty": float(rng.choice([1, 6, 20])),
        "loss": str(rng.choice(["L1+", "L1+", "L2+", "L1", "L2"])),
        "must": must,
        "never": np.flatnonzero(pins == 2).tolist(),
        "swing": float(rng.choice([0, 0, 0.25, 0.8])),
        "eligible": eligible,
        "area_seats": {name: int(rng.integers(0, 3)) for name in "ABC" if name in named},
        "area_penalty": rng.choice([None, None, 2.0, 15.0]),
    }
    if rng.random() < 0.25:
        arguments["max_offers"] = len(must) + int(rng.integers(0, 4))
    if rng.random() < 0.25:
        costs = rng.integers(1, 6, people)
        arguments |= {"offer_costs": costs, "budget": int(costs[must].sum() + rng.integers(0, 10))}
    if rng.random() < 0.25:
        arguments["order"] = rng.permutation(people).tolist()
    return Problem(**arguments | changes)


def score(problem, placed):
    """The slate of these offers, scored as a plain problem with seats per area."""
    areas = [placed.get(index) for index in range(len(problem))]
    # One more person for each area, who gets no offer, so that every area is somebody's.
    extra = list(problem.area_seats)
    plain = Problem(
        [*problem.values, *[0] * len(extra)],
        [*problem.probabilities, *[0] * len(extra)],
        problem.target,
        problem.penalty,
        problem.loss,
        under_penalty=problem.under_penalty,
        swing=problem.swing,
        areas=areas + extra,
        area_seats=dict(problem.area_seats),
        area_penalty=problem.area_penalty,
    )
    return evaluate(plain, placed)


def keeps_the_limits(problem, selected):
    fits = problem.budget is None or problem.offer_costs[list(selected)].sum() <= problem.budget
    is_pinned_right = set(problem.must) <= set(selected) and not set(problem.never) & set(selected)
    return fits and is_pinned_right and (problem.max_offers is None or len(selected) <= problem.max_offers)


def every_placement(problem):
    """Each allowed slate, in each way of placing it, as a dictionary."""
    for choice in product(*(["out", *(listed or [None])] for listed in problem.eligible)):
        placed = {index: area for index, area in enumerate(choice) if area != "out"}
        if keeps_the_limits(problem, placed):
            yield placed


def passes_nobody_over(problem, placed):
    """Nobody waits while an area that they list makes an offer to someone after them. Seatless areas count as one."""
    by_score = sorted(range(len(problem)), key=lambda i: (-problem.values[i], -problem.probabilities[i], i))
    order = list(problem.order or by_score)
    waiting = [i for i in order if i not in placed and i not in problem.never and problem.probabilities[i] > 0]

    def group(area):
        return area if area in problem.area_seats else None

    return not any(
        order.index(other) < order.index(index) and group(area) in map(group, problem.eligible[other] or [None])
        for index, area in placed.items()
        if index not in problem.must
        for other in waiting
    )

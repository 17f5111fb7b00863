"""Small random problems, and their answers by plain enumeration that shares no code with the product."""

import itertools
import math
from functools import cache

import numpy as np

from recruit_core.screening import Partition, ScreeningProblem, advise

KINDS = ("lowest", "k-lowest", "per-group", "ask-forest", "one-per-group", "spanning-tree")


class Forest:
    """The graphic matroid: candidates are edges, and a set is independent if it closes no cycle."""

    def __init__(self, edges):
        self.edges = edges

    def is_independent(self, members):
        parts = {}
        for member in members:
            one, other = (parts.get(end, {end}) for end in self.edges[member])
            if one == other:
                return False
            parts.update(dict.fromkeys(one | other, one | other))
        return True


def random_problem(kind, seed, size=6, outcomes=3, top=60):
    rng = np.random.default_rng(seed)
    rows = []
    for count in rng.integers(1, outcomes + 2, size).clip(max=outcomes):
        values = rng.choice(top, count, replace=False) ** rng.choice([1, 2])
        rows.append(list(zip(values.tolist(), rng.dirichlet(np.ones(count)).tolist(), strict=True)))
    efforts = rng.integers(1, 6, size).tolist()
    budget, keep, talks = int(rng.integers(2, 11)), int(rng.integers(2, 5)), int(rng.integers(2, 6))
    groups = rng.integers(0, 3, size).tolist()
    forest = Forest([(0, 1), *map(tuple, rng.integers(0, 4, (size - 1, 2)).tolist())])
    settings = {
        "lowest": {"budget": budget},
        "k-lowest": {"budget": budget, "keep": keep},
        "per-group": {"ask_within": Partition(groups, int(rng.integers(1, 3))), "keep": keep - 1},
        "ask-forest": {"ask_within": forest, "keep": keep - 1},
        "one-per-group": {"basis_of": Partition(groups, int(rng.integers(1, 3))), "conversations": talks},
        "spanning-tree": {"basis_of": forest, "conversations": talks},
    }
    return ScreeningProblem(rows, efforts, **settings[kind])


def subsets(people):
    return [frozenset(s) for size in range(len(people) + 1) for s in itertools.combinations(people, size)]


def feasible(problem, people):
    if problem.budget is not None:
        return sum(problem.efforts[person] for person in people) <= problem.budget + 1e-9
    if problem.conversations is not None:
        return len(people) <= problem.conversations
    return problem.ask_within.is_independent(frozenset(people))


@cache
def rank(problem, people):
    if problem.basis_of is None:
        return min(problem.keep, len(people))
    return max(len(subset) for subset in subsets(people) if problem.basis_of.is_independent(subset))


def total(problem, heard):
    """The cheapest basis of {person: outcome}, with the charge for each place it lacks."""
    order = sorted(heard, key=heard.get)
    ranks = [rank(problem, frozenset(order[:size])) for size in range(len(order) + 1)]
    found = sum(heard[person] for size, person in enumerate(order) if ranks[size + 1] > ranks[size])
    return found + problem.charge * (rank(problem, frozenset(range(len(problem)))) - ranks[-1])


def best_adaptive(problem, score=total, heard=()):
    """The least expected `score(problem, {person: outcome})` of any policy within the limit."""

    @cache
    def best(known):
        heard = dict(known)
        options = [
            sum(chance * best(known | {(person, value)}) for value, chance in problem.outcomes[person])
            for person in range(len(problem))
            if person not in heard and feasible(problem, [*heard, person])
        ]
        return min([score(problem, heard), *options])

    return best(frozenset(heard))


def list_value(problem, people, score=total):
    return sum(
        math.prod(chance for _, chance in world)
        * score(problem, {person: value for person, (value, _) in zip(people, world, strict=True)})
        for world in itertools.product(*(problem.outcomes[person] for person in people))
    )


def best_list_value(problem):
    return min(list_value(problem, s) for s in subsets(range(len(problem))) if feasible(problem, s))


def rounds(problem, method, log=(), chance=1.0):
    """(chance, {person: outcome}) for every way that following the live advice can end."""
    ask = advise(problem, log, method).ask
    if ask is None:
        return [(chance, dict(log))]
    return [
        ending
        for value, likelihood in problem.outcomes[ask.person]
        for ending in rounds(problem, method, (*log, (ask.person, value)), chance * likelihood)
    ]

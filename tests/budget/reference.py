"""Team values by going through every outcome, and small problems to try them on."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, product

from hypothesis import strategies as st

from recruit_core.budget import BudgetProblem

TEAMS = ["sum", "top:1", "top:2", "top:3", "ces:1", "ces:1.2", "ces:3", "sqrt", "success", "areas"]


def team_value(team, values, areas, top):
    kind, _, number = team.partition(":")
    if kind == "top":
        return sum(sorted(values, reverse=True)[: int(number)])
    if kind == "ces":
        return sum(x ** float(number) for x in values) ** (1 / float(number))
    if kind == "success":
        return 1 - math.prod(1 - x / max(1, top) for x in values)
    if kind == "areas":
        return sum(max(x for x, a in zip(values, areas, strict=True) if a == area) for area in set(areas))
    return math.sqrt(sum(values)) if kind == "sqrt" else sum(values)


def expected(team, distributions, areas, top):
    draws = product(*(distribution.items() for distribution in distributions))
    return sum(math.prod(c for _, c in draw) * team_value(team, [x for x, _ in draw], areas, top) for draw in draws)


class Case:
    def __init__(self, distributions, costs, budget, team, areas, must=(), never=()):
        vars(self).update(distributions=distributions, costs=costs, budget=budget, team=team, areas=areas)
        self.problem = BudgetProblem.from_distributions(
            distributions, costs, budget, team, areas=areas, must=must, never=never
        )
        self.top = max((x for distribution in distributions for x in distribution), default=0)
        self.value = cache(self._value)

    def __repr__(self):
        return repr(
            (self.distributions, self.costs, self.budget, self.team, self.areas, self.problem.must, self.problem.never)
        )

    def _value(self, chosen):
        return expected(self.team, [self.distributions[i] for i in chosen], [self.areas[i] for i in chosen], self.top)

    def allowed(self, chosen):
        fits = sum(Fraction(str(self.costs[i])) for i in chosen) <= Fraction(str(self.budget))
        return fits and set(self.problem.must) <= set(chosen) and not set(self.problem.never) & set(chosen)

    def slates(self):
        everyone = range(len(self.costs))
        return [
            chosen
            for size in range(len(everyone) + 1)
            for chosen in combinations(everyone, size)
            if self.allowed(chosen)
        ]


@st.composite
def cases(draw, most=7):
    size = draw(st.sampled_from(range(most, -1, -1)))

    def column(cells):
        return draw(st.lists(cells, min_size=size, max_size=size))

    scores = draw(st.sampled_from([st.integers(1, 5), st.floats(0.01, 1), st.integers(1, 100_000)]))
    two_points = st.builds(lambda x, p: {x: p, 0: 1 - p}, scores, st.sampled_from([0.5, 0.1, 0.9, 1, 0.25, 0, 1e-6]))
    three_points = st.builds(lambda x: {2 * x: 0.2, x: 0.5, 0: 0.3}, scores)
    costs = column(draw(st.sampled_from([st.integers(1, 6), st.sampled_from([0.1, 0.2, 0.7, 1.1, 0, 20]), st.just(1)])))
    must = [0] if size and draw(st.sampled_from([False, False, True])) else []
    budget = round(draw(st.sampled_from([6, 3, 10, 0.3, 1, 0, 100])) + sum(costs[i] for i in must), 2)
    never = [1] if size > 1 and draw(st.sampled_from([False, False, True])) else []
    team, areas = draw(st.sampled_from(TEAMS)), column(st.sampled_from("abc"))
    return Case(column(two_points | two_points | three_points), costs, budget, team, areas, must, never)

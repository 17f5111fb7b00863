"""Where one more seat would do the most good."""

from collections.abc import Hashable

from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate, solve
from recruit_core.offers.best.bounds.enumeration import FEW_PEOPLE
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.searching import open_candidates, tolerance


def extra_seat(
    problem: Problem, *, max_risk: float | None = None, progress: Progress | None = None
) -> dict[Hashable, float]:
    """For each area with seats, what the best slate gains if that area and the total each get one more.

    With `max_risk`, slates keep to that chance of going over. The gains are exact up to 30 undecided candidates, and
    come from quick searches beyond. Under a two-sided loss a seat that is hard to fill can lose.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6, 5], [1] * 4, 2, 20, areas=["A", "A", "B", "B"], area_seats={"A": 1, "B": 1})
    >>> analysis.extra_seat(problem)
    {'A': 9.0, 'B': 5.0}
    """
    effort = float(len(open_candidates(problem)) <= FEW_PEOPLE)

    def best(there: Problem, start: Slate | None) -> Slate:
        known = start.selected if start else None
        if max_risk is None:
            return solve(there, effort=effort, start=known)
        return slate_within_risk(with_penalty(there, 0.0), max_risk, effort=effort, start=known)

    now, gains = best(problem, None), dict[Hashable, float]()
    for area, seats in problem.area_seats.items():
        more = problem.replace(target=problem.target + 1, area_seats={**problem.area_seats, area: seats + 1})
        gain = best(more, now).utility - now.utility
        gains[area] = gain if abs(gain) > tolerance(now) else 0.0
        stage(progress)(len(gains) / len(problem.area_seats))
    return gains

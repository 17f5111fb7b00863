"""Value against the chance of going over: the slates that no safer slate matches in worth."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from recruit_core import checks
from recruit_core.methods import Progress, stage
from recruit_core.offers.placing.fixed_slate import place_everyone
from recruit_core.offers.problem import Problem, as_placed, has_choice
from recruit_core.offers.risk.enumeration import best_combinations, can_enumerate, core_candidates
from recruit_core.offers.risk.limit import least_risk
from recruit_core.offers.risk.parametric import FrontierPoint, PenaltySweep, crossing, worth_tolerance
from recruit_core.offers.searching import Proofs, open_candidates, sweep_effort
from recruit_core.offers.slate import evaluate

_WHOLE_PERCENTAGES = np.arange(101) / 100
_RARE = 0.005
_CORE = 13


@dataclass(frozen=True)
class Frontier:
    """The `points` by rising chance of going over and rising worth, and the sweep's results as `searched`.

    If `exact`, every allowed slate was tried, and for each limit that is a whole percentage the points hold
    a slate of the highest worth within it. If not, they are the best that were found.
    """

    points: tuple[FrontierPoint, ...]
    searched: tuple[FrontierPoint, ...]
    exact: bool

    @property
    def proofs(self) -> Proofs:
        """How many of the sweep's slates are proven best at their own penalty."""
        return Proofs.of(point.slate for point in self.searched)


def undominated(points: Iterable[FrontierPoint]) -> tuple[FrontierPoint, ...]:
    """By rising chance of going over, leaving out any slate that a safer one matches in worth."""
    kept: list[FrontierPoint] = []
    for point in sorted(points, key=lambda point: (point.slate.chance_over, -point.worth)):
        if not kept or point.worth > kept[-1].worth + worth_tolerance(point):
            kept.append(point)
    return tuple(kept)


def risk_frontier(
    problem: Problem, *, searches: int = 30, effort: float | None = None, progress: Progress | None = None
) -> Frontier:
    """Trace the frontier. Worth is expected value, less the expected cost of empty seats, if they hurt.

    The penalty is swept from 0 until going over is rare, and the widest gaps in chance are then filled, for
    about `searches` searches in all. A sweep misses every slate that is the best at no penalty, so all
    combinations are tried as well: of everyone on a small roster, else of a few around each slate found.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> [(point.slate.chance_over, point.worth) for point in analysis.risk_frontier(problem).points]
    [(0.0, 6.0), (0.25, 9.5), (0.5, 11.0), (0.75, 15.5)]
    """
    searches = checks.count(searches, "The number of searches")
    sweep = PenaltySweep(problem, sweep_effort(problem) if effort is None else effort)
    sweep.search(0.0)
    sweep.climb(least_risk(problem) + _RARE)
    while len(sweep.searched) < searches and (gaps := sweep.gaps()):
        stage(progress, 0, 0.8)(len(sweep.searched) / searches)
        sweep.search(crossing(*max(gaps, key=_width)))
    exact = can_enumerate(problem) and not has_choice(problem)
    if exact:
        found = best_combinations(as_placed(problem), _WHOLE_PERCENTAGES, (), open_candidates(problem))
    else:
        found = _near_the_sweep(sweep, stage(progress, 0.8))
    between = [evaluate(problem, selected) for selected in dict.fromkeys(found) if selected is not None]
    points = undominated([*sweep.searched, *(FrontierPoint.of(problem, slate) for slate in between)])
    stage(progress)(1.0)
    return Frontier(points, tuple(sweep.searched), exact)


def _near_the_sweep(sweep: PenaltySweep, progress: Progress) -> list[tuple[int, ...] | None]:
    """For each whole percentage, the best small change to the sweep's slate that is nearest in chance."""
    centres = undominated(sweep.searched)
    chances = np.array([centre.slate.chance_over for centre in centres])
    nearest = np.abs(_WHOLE_PERCENTAGES[:, None] - chances).argmin(axis=1)
    found = []
    for place in np.unique(nearest).tolist():
        limits, centre = _WHOLE_PERCENTAGES[nearest == place], centres[place]
        tried = core_candidates(sweep, centre, _CORE)
        found += best_combinations(
            place_everyone(sweep.problem, centre.slate.placed), limits, centre.slate.selected, tried
        )
        progress((place + 1) / len(centres))
    return found


def _width(gap: tuple[FrontierPoint, FrontierPoint]) -> float:
    """Square roots put more of the points at the low chances, where limits are set."""
    safer, riskier = gap
    return abs(riskier.slate.chance_over**0.5 - safer.slate.chance_over**0.5)

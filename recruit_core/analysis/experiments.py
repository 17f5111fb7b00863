"""The experiments of Kehne, Procaccia and Wang (Figures 1 to 6), with the optimum added."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from recruit_core.analysis.generator import CORRELATIONS, random_roster
from recruit_core.methods import Progress
from recruit_core.offers import Problem, solve


@dataclass(frozen=True)
class Figure:
    """One panel for each combination of a correlation, a penalty and a loss."""

    title: str
    size: int
    correlations: tuple[str, ...] = CORRELATIONS
    penalties: tuple[float, ...] = (3,)
    losses: tuple[str, ...] = ("L1+",)
    methods: tuple[str, ...] = ("best", "x-greedy", "xp-greedy", "low-value")
    targets: tuple[int, ...] = (1, 2, 3, 4, 5)

    def slates(self, rosters: int) -> int:
        """How many slates a run works out."""
        return rosters * int(np.prod([len(part) for part in vars(self).values() if isinstance(part, tuple)]))


# The targets and these penalties are those of the authors' published simulation.
_RISING = (1.5, 5, 30)
_GREEDY = ("best", "x-greedy", "xp-greedy")
FIGURES = {
    1: Figure("Three correlations, 50 candidates", 50),
    2: Figure("A rising penalty, 50 candidates", 50, ("negative",), _RISING),
    3: Figure("Three correlations, 20 candidates", 20),
    4: Figure("A rising penalty, 20 candidates", 20, ("negative",), _RISING),
    5: Figure("Only going over hurts: L1+ and L2+", 50, losses=("L1+", "L2+"), methods=_GREEDY),
    6: Figure("Missing either way hurts: L1 and L2", 50, losses=("L1", "L2"), methods=_GREEDY),
}


@dataclass(frozen=True)
class Point:
    """A method's mean utility with its standard error, and the share of rosters on which it was optimal."""

    correlation: str
    penalty: float
    loss: str
    target: int
    method: str
    utility: float
    error: float
    optimal: float
    proven: bool


def run_figure(figure: Figure, rng: np.random.Generator, rosters: int, progress: Progress | None = None) -> list[Point]:
    """Every method on the same `rosters` rosters for each correlation. LowValue tries no small slates, as printed."""
    drawn = {kind: [random_roster(rng, figure.size, kind) for _ in range(rosters)] for kind in figure.correlations}
    settings = list(product(figure.correlations, figure.penalties, figure.losses, figure.targets))
    points = []
    for done, (kind, penalty, loss, target) in enumerate(settings):
        slates = []
        for roster in drawn[kind]:
            problem = Problem(*roster, target, penalty, loss)
            slates.append(
                [solve(problem, key, **({"small_slates": 0} if key == "low-value" else {})) for key in figure.methods]
            )
            if progress:
                progress((done + len(slates) / rosters) / len(settings))
        utilities = np.array([[slate.utility for slate in row] for row in slates])
        proven = all(row[0].proven_optimal for row in slates)
        for key, column in zip(figure.methods, utilities.T, strict=True):
            error = float(column.std() / np.sqrt(max(1, rosters - 1)))
            optimal = float(np.mean(column >= utilities[:, 0] - 1e-9))
            points.append(Point(kind, penalty, loss, target, key, float(column.mean()), error, optimal, proven))
    return points

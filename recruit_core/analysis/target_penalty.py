"""The best slate over a grid of targets and penalties, and who is in it where."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import TypeVar

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats
from recruit_core.errors import InvalidInput
from recruit_core.methods import Progress, stage
from recruit_core.offers import METHODS, Problem, Slate, solve
from recruit_core.offers.searching import Proofs, sweep_effort, top_score

Runs = tuple[tuple[float, float], ...]
"""Stretches of neighbouring grid values, each as (first, last)."""

_Setting = TypeVar("_Setting", bound=float)
_STEPS_EACH_WAY = 3


@dataclass(frozen=True, eq=False)
class SlateMap:
    """`slates[target, penalty]` is the best slate there. The problem's own setting is on the grid.

    Only the grid is searched: nothing is known about the settings between two of its points.
    """

    problem: Problem
    targets: tuple[int, ...]
    penalties: tuple[float, ...]
    slates: Mapping[tuple[int, float], Slate]

    @property
    def _own_column(self) -> float:
        return self.problem.penalty

    @property
    def current(self) -> Slate:
        """The slate at the problem's own target and penalty."""
        return self.slates[self.problem.target, self._own_column]

    @property
    def share_in(self) -> Floats:
        """For each candidate, the share of the grid on which they are in: 1 is in regardless."""
        members = np.array([i for slate in self.slates.values() for i in slate.selected], dtype=np.intp)
        return np.bincount(members, minlength=len(self.problem)) / len(self.slates)

    @property
    def proofs(self) -> Proofs:
        """How many of the slates are proven best."""
        return Proofs.of(self.slates.values())

    def targets_in(self, candidate: int) -> Runs:
        """The targets at which the candidate is in, at the problem's own penalty."""
        return _runs(candidate, {t: self.slates[t, self._own_column] for t in self.targets})

    def penalties_in(self, candidate: int) -> Runs:
        """The penalties at which the candidate is in, at the problem's own target."""
        return _runs(candidate, {p: self.slates[self.problem.target, p] for p in self.penalties})


def _runs(candidate: int, line: Mapping[float, Slate]) -> Runs:
    stretches = groupby(line, key=lambda setting: candidate in line[setting].selected)
    held = [list(settings) for is_in, settings in stretches if is_in]
    return tuple((settings[0], settings[-1]) for settings in held)


def targets_around(problem: Problem, reach: int | None = None) -> list[int]:
    """Up to five targets, `reach` seats either way: by default a tenth of the target, and at least 1."""
    reach = max(1, round(problem.target / 10)) if reach is None else checks.count(reach, "The reach")
    shifts = {0, reach, -reach, reach // 2, -(reach // 2)}
    return sorted({max(min(1, problem.target), problem.target + shift) for shift in shifts})


def penalties_around(problem: Problem, factor: float = 2.0) -> list[float]:
    """Seven penalties, from the problem's own ÷ `factor` to its own × `factor`, to three digits.

    Under L1+ anyone who scores more than the penalty is in however full the class, so a penalty above the
    top score is not taken below it. A penalty of 0 has the top score stand in as the middle.
    """
    if checks.amount(factor, "The factor") < 1:
        raise InvalidInput(f"The factor is {factor!r}; it must be 1 or more.")
    top = top_score(problem)
    middle = problem.penalty or top
    lowest = max(middle / factor, 1.05 * top) if problem.loss == "L1+" and middle > 1.05 * top else None
    below = np.geomspace(lowest or middle / factor, middle, _STEPS_EACH_WAY + 1)
    above = np.geomspace(middle, min(middle * factor, checks.LARGEST), _STEPS_EACH_WAY + 1)
    others = {float(f"{penalty:.3g}") for penalty in (*below, *above)} - {float(f"{problem.penalty:.3g}")}
    return sorted({problem.penalty, *others})


def slate_map(
    problem: Problem,
    targets: Iterable[int] | None = None,
    penalties: Iterable[float] | None = None,
    *,
    known: Slate | None = None,
    effort: float | None = None,
    progress: Progress | None = None,
    method: str = "best",
) -> SlateMap:
    """Find the best slate at every pair of a target and a penalty; by default, those around the problem's.

    Pins, `max_offers` and `under_penalty` stay as they are. `known` is the problem's own best slate, if it
    has been found already. The searches spread out from there, each starting from its neighbour's slate.
    Another `method`, such as `in-order`, maps that method's slates instead.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> analysis.slate_map(problem, targets=[2, 3], penalties=[]).targets_in(0)
    ((2, 3),)
    """
    targets = targets_around(problem) if targets is None else checks.listing(targets)
    penalties = penalties_around(problem) if penalties is None else checks.listing(penalties)
    rows = sorted({problem.target, *(checks.count(target, "A target") for target in targets)})
    columns = sorted({problem.penalty, *(checks.amount(penalty, "A penalty") for penalty in penalties)})
    effort = sweep_effort(problem) if effort is None else effort

    def search(there: Problem, start: Iterable[int] | None = None) -> Slate:
        return solve(there, method, **METHODS.named(method).own_options({"effort": effort, "start": start}))

    slates = {(problem.target, problem.penalty): known or search(problem)}
    for inner_target, target in _outwards(rows, problem.target):
        for inner_penalty, penalty in _outwards(columns, problem.penalty):
            if (target, penalty) not in slates:
                neighbour = slates.get((target, inner_penalty)) or slates[inner_target, penalty]
                there = problem.replace(target=target, penalty=penalty)
                slates[target, penalty] = search(there, neighbour.selected)
            stage(progress)(len(slates) / (len(rows) * len(columns)))
    return SlateMap(problem, tuple(rows), tuple(columns), dict(sorted(slates.items())))


def _outwards(line: Sequence[_Setting], middle: _Setting) -> list[tuple[_Setting, _Setting]]:
    """Each value after its neighbour towards the middle; the middle comes first, as its own neighbour."""
    at = line.index(middle)
    return [(middle, middle), *pairwise(line[at:]), *pairwise(line[at::-1])]

"""Split the boxes of highest bound until the gap is narrow, or the work runs out (docs/proof.md, "Boxes")."""

from collections.abc import Sequence

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress
from recruit_core.offers.best.boxes.relaxation import BoxRelaxation
from recruit_core.offers.best.mixture.core import Core
from recruit_core.offers.best.mixture.heuristics import local_search, neighbourhood
from recruit_core.offers.best.mixture.incumbent import Incumbent
from recruit_core.offers.best.mixture.presolve import presolve
from recruit_core.offers.best.parameters import Parameters
from recruit_core.offers.mixture import Mixture
from recruit_core.offers.problem import Problem


def narrowed(
    problem: Problem, selected: Sequence[int], gap: float, effort: float, params: Parameters, progress: Progress
) -> tuple[Sequence[int], float]:
    """A slate at least as good as this one, and its gap. One that is not wide is left as it is, at no cost."""
    if gap * effort <= params.boxes.wide_gap * _value(problem, selected):
        return selected, gap
    whole = Mixture.of(problem)
    incumbent = Incumbent(problem, whole, np.inf)
    incumbent.update(whole, np.flatnonzero(np.isin(whole.plain.free, selected)))
    bound = incumbent.utility + gap
    core = Core.of(problem, presolve(whole)).tightened(incumbent, params.fixing.dominance_bands)
    if (bound := min(bound, core.bound)) > incumbent.cutoff:
        bound = min(bound, _branch_and_bound(problem, core, incumbent, effort, params, progress))
    # One tolerance is in the cutoff, and a second allows for the rounding in the bound.
    return incumbent.selected, 0.0 if bound <= incumbent.cutoff + incumbent.tolerance else bound - incumbent.utility


def _branch_and_bound(
    problem: Problem, core: Core, incumbent: Incumbent, effort: float, params: Parameters, progress: Progress
) -> float:
    """A bound on every slate of the core that beats the incumbent, which is improved along the way.

    Boxes that come within the aim of the incumbent are let go, and so are the lowest once too many are open. The
    cutoff rises to cover them, and the bound is never lower than the cutoff.
    """
    mix, own, most, tried = core.mix, params.boxes, params.boxes.work * effort, set[bytes]()
    slack = own.slack * _value(problem, incumbent.selected) / max(effort, 1)
    relaxation = BoxRelaxation(mix, incumbent.positions(mix), core.max_mean, slack, own)
    nodes = relaxation.root(cutoff := incumbent.cutoff)
    while True:
        value = _value(problem, incumbent.selected)
        cutoff = max(cutoff, incumbent.cutoff + own.aim * value / max(effort, 1))
        best_first = np.argsort(-nodes.bounds, kind="stable")
        if len(nodes) > own.most_open:
            cutoff = max(cutoff, float(nodes.bounds[best_first[own.most_open]]))
        nodes = nodes[best_first[: np.count_nonzero(nodes.bounds > cutoff)]]
        bound, work = float(nodes.bounds.max(initial=cutoff)), relaxation.work + own.work_of_a_start * len(tried)
        wide = (bound - incumbent.utility) * effort > own.wide_gap * value
        if not len(nodes) or work >= most * (1 if wide else own.share_once_narrow):
            return bound
        progress(work / most)
        first = np.arange(len(nodes)) < own.boxes_at_once
        nodes = nodes[~first] + relaxation.children(nodes[first], cutoff)
        hope, picked = relaxation.promising
        if hope > incumbent.cutoff and picked.tobytes() not in tried:
            tried.add(picked.tobytes())
            _improve(mix, picked, incumbent, params)


def _value(problem: Problem, selected: Sequence[int]) -> float:
    """What a gap is a share of."""
    return float(np.abs(problem.values * problem.probabilities)[list(selected)].sum())


def _improve(mix: Mixture, picked: Indices, incumbent: Incumbent, params: Parameters) -> None:
    near, inside = neighbourhood(mix, picked, params.mixture.swap_partners)
    incumbent.update(near, local_search(near, inside, params.mixture.most_moves))

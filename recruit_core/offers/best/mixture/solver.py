"""Find a strong slate, then rule out what could beat it until nothing can, or the work runs out."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress, no_progress, stage
from recruit_core.offers.best.mixture.core import Core
from recruit_core.offers.best.mixture.grid_bound import GridBound, GridRelaxation, grid_bound
from recruit_core.offers.best.mixture.heuristics import local_search, neighbourhood, paying_prefix, reranked
from recruit_core.offers.best.mixture.incumbent import Incumbent, widened
from recruit_core.offers.best.mixture.multipliers import offer_price, prices
from recruit_core.offers.best.mixture.presolve import presolve
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.mixture.search import search
from recruit_core.offers.best.parameters import MixtureParameters, Parameters
from recruit_core.offers.greedy import ranking
from recruit_core.offers.mixture import Mixture
from recruit_core.offers.pairs import Pairs, by_chance
from recruit_core.offers.problem import Problem


def solve_mixture(
    problem: Problem,
    limit: float,
    effort: float,
    starts: Iterable[Sequence[int]],
    params: Parameters,
    progress: Progress,
) -> tuple[list[int], float]:
    """The best slate found whose chance of going over is at most `limit`, and how much better another could be.

    That gap is 0 if the slate is proven best. Those who must be in have to keep to the limit by themselves.
    """
    whole, own = Mixture.of(problem, widened(problem, limit)), params.mixture
    incumbent, mix = Incumbent(problem, whole, limit), presolve(whole)
    incumbent.update(mix, mix.plain.free[:0])
    if not len(mix):
        progress(1.0)
        return incumbent.selected, 0.0
    given = [np.flatnonzero(np.isin(mix.plain.free, start))[: mix.plain.max_offers] for start in starts]
    first = _first_slate(mix, given, own)
    _search_locally(mix, [first], incumbent, own)
    progress(0.1)

    def from_further_starts() -> None:
        further = [start for start in reranked(mix, first, own.tilts, own) if set(start) != set(first)]
        _search_locally(mix, further, incumbent, own)

    # Each stage bounds the slates that beat the incumbent. That only ever improves, so the least bound holds.
    core = Core.of(problem, mix).tightened(incumbent, params.fixing.dominance_bands)
    bound = core.bound
    if effort and bound > incumbent.cutoff:
        bound = _prove(core, incumbent, from_further_starts, effort, params, stage(progress, 0.1))
    progress(1.0)
    # One tolerance is in the cutoff, and a second allows for the rounding in the bound.
    return incumbent.selected, 0.0 if bound <= incumbent.cutoff + incumbent.tolerance else bound - incumbent.utility


def _first_slate(mix: Mixture, given: list[Indices], params: MixtureParameters) -> Indices:
    picked = max([paying_prefix(mix, ranking(mix.plain.values, mix.plain.probabilities)), *given], key=mix.utility)
    utility = mix.utility(picked)
    for _ in range(params.multiplier_rounds):
        (other,) = reranked(mix, picked, (1.0,), params)
        if (reached := mix.utility(other)) <= utility:
            break
        picked, utility = other, reached
    return picked


def _search_locally(mix: Mixture, starts: list[Indices], incumbent: Incumbent, params: MixtureParameters) -> None:
    for start in {np.sort(start).tobytes(): start for start in starts}.values():
        near, inside = neighbourhood(mix, start, params.swap_partners)
        incumbent.update(near, local_search(near, inside, params.most_moves))


def _reduced(
    core: Core, incumbent: Incumbent, from_further_starts: Callable[[], None], params: Parameters, progress: Progress
) -> Core:
    """Shrink a large core. Without a limit the first slate is seldom far behind, so the grid is tried with it first."""
    own, limited, before = params.mixture, core.mix.limited, incumbent.utility

    def is_large() -> bool:
        return core.bound > incumbent.cutoff and len(core.mix) > own.small_core

    if is_large() and not limited:
        core = _shrunk(core, incumbent, params, stage(progress, 0, 0.5))
    if is_large():
        from_further_starts()
        _search_the_margin(core.mix, incumbent, params)
        if is_large() and (limited or incumbent.utility - before > own.worth_shrinking * (core.bound - before)):
            core = _shrunk(core, incumbent, params, stage(progress, 0.5))
    return core


def _prove(
    core: Core,
    incumbent: Incumbent,
    from_further_starts: Callable[[], None],
    effort: float,
    params: Parameters,
    progress: Progress,
) -> float:
    own = params.mixture
    if _enumerated(core.mix, incumbent, own.quick_enumeration):
        return -np.inf
    core = _reduced(core, incumbent, from_further_starts, params, stage(progress, 0, 0.4))
    bound = core.bound
    if bound > incumbent.cutoff and effort > own.near_effort:
        bound = search(core.mix, core.max_mean, bound, incumbent, own.near_effort, params, no_progress)
    if bound > incumbent.cutoff:
        wide = search(core.mix, core.max_mean, core.bound, incumbent, effort, params, stage(progress, 0.4, 0.9))
        bound = min(bound, wide)
    if bound > incumbent.cutoff and _enumerated(core.mix, incumbent, effort * own.enumeration_work):
        return -np.inf
    if len(core.mix) > own.small_core and (bound - incumbent.cutoff) * effort > own.wide_gap * incumbent.scale:
        finer = min(own.finer * math.sqrt(max(effort, 1)), own.finest)
        bound = min(bound, _on_a_grid(core, incumbent, _with_finer_grid(params, finer)).bound)
    return bound


def _search_the_margin(mix: Mixture, incumbent: Incumbent, params: Parameters) -> None:
    """A small branch and bound, just for a better slate."""
    own = params.mixture
    near, _ = neighbourhood(mix, incumbent.positions(mix), own.search_partners)
    if len(near := presolve(near)):
        roomy_mean = float(near.plain.probabilities[incumbent.positions(near)].sum()) + 1
        search(near, roomy_mean, np.inf, incumbent, own.near_effort, params, no_progress)


def _enumerated(mix: Mixture, incumbent: Incumbent, work: float) -> bool:
    """Under a limit on risk, try every number of people of each chance, if there are few enough ways."""
    if not mix.limited or not (pairs := Pairs.of(mix, by_chance(mix), work)):
        return False
    incumbent.update(mix, picked := pairs.best())
    # It may have been turned away, if it is within the limit only by rounding.
    return mix.utility(picked) <= incumbent.cutoff


def _shrunk(core: Core, incumbent: Incumbent, params: Parameters, progress: Progress) -> Core:
    """Bound the region on a grid, fix what that allows, and close in on the cells that are left."""
    own = params.mixture
    for round_ in range(own.most_rounds):
        mix, grid = core.mix, _on_a_grid(core, incumbent, params)
        shrunk = grid.region.area < own.stall_share * core.region.area
        core = Core(mix, grid.region, min(core.bound, grid.bound)).fix(grid.inside, grid.outside)
        core = core.tightened(incumbent, params.fixing.dominance_bands)
        progress((round_ + 1) / own.most_rounds)
        stalled = len(core.mix) > own.stall_share * len(mix) and not shrunk
        if core.bound <= incumbent.cutoff or len(core.mix) <= own.easy_core or stalled:
            break
    return core


def _on_a_grid(core: Core, incumbent: Incumbent, params: Parameters) -> GridBound:
    mix, own, picked = core.mix, params.mixture, incumbent.positions(core.mix)
    rate = prices(mix, picked).risk
    rates = rate * np.array(own.grid_rates if rate else [1.0])
    relaxed = Relaxed.of(mix, picked, rates, own.grid_slack * incumbent.scale, own.most_grid_years)
    # The highest rate is there to rule out slates far over the limit, which the incumbent's slopes do not suit.
    relaxed.slopes[1:][-1:] = 0
    relaxation = GridRelaxation(mix, relaxed, offer_price(mix, relaxed.net_gains(), picked), params)
    return grid_bound(mix, relaxation, core.region, incumbent.cutoff, params)


def _with_finer_grid(params: Parameters, times: float) -> Parameters:
    own = params.mixture
    finer = replace(
        own,
        mean_cells=int(times * own.mean_cells),
        variance_cells=int(times * own.variance_cells),
        mean_bins=int(times * own.mean_bins),
        variance_bins=int(times * own.variance_bins),
    )
    return replace(params, mixture=finer)

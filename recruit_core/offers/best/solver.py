"""Find a strong slate, then rule out what could beat it until nothing can, or the work runs out.

docs/solver.md shows the stages, and docs/proof.md argues why each is valid.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from recruit_core import checks
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, no_progress, stage
from recruit_core.offers.best.areas.solver import solve_by_area
from recruit_core.offers.best.boxes.solver import narrowed
from recruit_core.offers.best.branch_and_bound import branch_and_bound, most_table_entries, widest_in_memory
from recruit_core.offers.best.completion_bounds import completion_bounds
from recruit_core.offers.best.dominance import dominance_order
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.jensen_bound import jensen_bound
from recruit_core.offers.best.l2_knapsack import l2_knapsack
from recruit_core.offers.best.local_search import greedy_starts, lagrangian_heuristic, local_search, restarts
from recruit_core.offers.best.mixture.solver import solve_mixture
from recruit_core.offers.best.multipliers import offer_multiplier
from recruit_core.offers.best.parameters import DEFAULTS, LocalSearchParameters, Parameters, SearchParameters
from recruit_core.offers.best.presolve import presolve
from recruit_core.offers.best.tie_break import safest
from recruit_core.offers.best.tolerances import ROUNDING
from recruit_core.offers.best.variable_fixing import Core, shrinking_cores
from recruit_core.offers.problem import Problem, area_numbers, has_area_costs, is_plain_square
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem


def best(
    problem: Problem,
    effort: float = 1.0,
    start: Iterable[int] | None = None,
    progress: Progress | None = None,
    params: Parameters = DEFAULTS,
) -> Slate:
    """The best slate, with `proven_optimal`, or else a strong one with an `upper_bound` on all others.

    `effort` multiplies the counted work allowed: 10 searches harder, and 0 gives a quick slate with a loose
    bound. `start` is a slate to improve on, such as the answer to a similar problem.

    Of slates of equal utility it takes the least likely to go over; then the one with the fewest offers; then the one
    that does without the last row in which they differ. That is exact for a proven slate if at most 16 candidates are
    undecided. Without areas it is also exact for up to 100 of them, if there are at most 65,536 ways to take some
    number of each chance, as with three distinct chances. Otherwise no offer can be dropped, or swapped for one of a
    lower chance, at no loss. With an `effort` of 0, ties stay as they were found. Of candidates who are alike, the
    earlier is always preferred.
    """
    effort = checks.amount(effort, "The effort")
    _require_convex(problem)
    report = progress or no_progress
    given = [] if start is None else [checks.indices(start, "start", len(problem))]
    if has_area_costs(problem):
        return best_over_years(problem, np.inf, effort, given, report, params)
    found = _one_pool(problem, effort, given, stage(report, 0, 0.8), params)
    found = narrowed(problem, *found, effort, params, stage(report, 0.8))
    report(1.0)
    return _answer(problem, *found, np.inf, bool(effort))


def _one_pool(
    problem: Problem, effort: float, given: Iterable[Sequence[int]], report: Progress, params: Parameters
) -> tuple[Sequence[int], float]:
    """The best slate found, and how much better another could be: 0 if it is proven best."""
    if problem.swing:
        return solve_mixture(problem, np.inf, effort, given, params, report)
    return _independent(problem, effort, given, report, params)


def _independent(
    problem: Problem, effort: float, given: Iterable[Sequence[int]], report: Progress, params: Parameters
) -> tuple[Sequence[int], float]:
    sub = presolve(Subproblem.of(problem))
    incumbent = _first_incumbent(problem, sub, given, params.local_search)
    report(0.1)

    # Each stage bounds the slates that beat the incumbent. That only ever improves, so the least bound holds.
    bound = jensen_bound(sub, incumbent.cutoff).bound if len(sub) else -np.inf
    if effort and bound > incumbent.cutoff and problem.penalty and is_plain_square(problem):
        bound = min(bound, _solve_l2(problem, sub, incumbent, effort, params.search))
    if effort and bound > incumbent.cutoff:
        if len(sub) > params.fixing.small_core:
            for other in restarts(sub, incumbent.positions(sub), params.local_search):
                incumbent.update(sub, local_search(sub, other, params.local_search))
        bound = min(bound, _fix_and_search(sub, incumbent, effort, params, report))
    report(1.0)

    # One tolerance is in the cutoff, and a second allows for the rounding in the bound.
    proven = bound <= incumbent.cutoff + incumbent.tolerance
    return incumbent.slate.selected, 0.0 if proven else float(bound) - incumbent.slate.utility


def best_over_years(
    problem: Problem,
    limit: float,
    effort: float,
    starts: Iterable[Sequence[int]],
    progress: Progress,
    params: Parameters = DEFAULTS,
) -> Slate:
    """The same among the slates whose chance of going over is at most `limit`. The pinned must be."""
    return _answer(problem, *_over_years(problem, limit, effort, starts, progress, params), limit, bool(effort))


def _over_years(
    problem: Problem,
    limit: float,
    effort: float,
    starts: Iterable[Sequence[int]],
    progress: Progress,
    params: Parameters,
) -> tuple[Sequence[int], float]:
    def part(own: Problem, most: float, share: float, start: Sequence[int]) -> Slate:
        if most == np.inf:
            found = _one_pool(own, share, [start], no_progress, params)
        else:
            found = _over_years(own, most, share, [start], no_progress, params)
        return _answer(own, *found, most, break_ties=False)

    if has_area_costs(problem):
        return solve_by_area(problem, limit, effort, starts, part, params.areas, progress)
    return solve_mixture(problem, limit, effort, starts, params, progress)


def _answer(problem: Problem, selected: Sequence[int], gap: float, limit: float, break_ties: bool) -> Slate:
    found = slate = _earliest_of_alike(problem, selected)
    if break_ties and (safer := safest(problem, found, limit, proven=not gap)).selected != found.selected:
        slate = _earliest_of_alike(problem, safer.selected)
    bound = max(found.utility + gap, slate.utility) if gap else slate.utility
    return replace(slate, upper_bound=bound, proven_optimal=not gap)


def _first_incumbent(
    problem: Problem, sub: Subproblem, given: Iterable[Sequence[int]], params: LocalSearchParameters
) -> Incumbent:
    starts = [np.flatnonzero(np.isin(sub.free, start))[: sub.max_offers] for start in given]
    if not len(sub):
        return Incumbent(problem, sub.selected([]))
    starts.append(lagrangian_heuristic(sub, max(greedy_starts(sub), key=sub.utility), params))
    return Incumbent(problem, sub.selected(local_search(sub, max(starts, key=sub.utility), params)))


def _require_convex(problem: Problem) -> None:
    """Every bound rests on this, so a new kind of cost that breaks it must not get a false proof."""
    costs = problem.costs(len(problem))
    if (np.diff(costs, 2) < -ROUNDING * np.abs(costs).max()).any():
        raise NotApplicable(
            "best does not apply. It needs each further acceptance to cost at least as much as the last."
        )


def _solve_l2(
    problem: Problem, sub: Subproblem, incumbent: Incumbent, effort: float, params: SearchParameters
) -> float:
    seats = problem.target - float(problem.probabilities[sub.fixed].sum())
    # Each state has two children, and each child a pointer.
    states = int(min(effort * params.l2_work, params.most_pointers / 2))
    found = l2_knapsack(sub, seats, problem.penalty, incumbent.tolerance / 2, states, params)
    # The knapsack relaxes the limit on offers, so its bound holds even when its slate is not allowed.
    if found.picked is not None and len(found.picked) <= sub.max_offers:
        incumbent.update(sub, found.picked)
    return found.bound


def _fix_and_search(
    sub: Subproblem, incumbent: Incumbent, effort: float, params: Parameters, report: Progress
) -> float:
    """A bound on every slate that beats the incumbent, which is improved along the way."""
    searched_early = False
    for round_, core in enumerate(shrinking_cores(sub, incumbent, params, stage(report, 0.1, 0.3))):
        # A narrow search often settles it sooner than more fixing would.
        if round_ and not searched_early and params.fixing.small_core < len(core.sub) <= params.fixing.early_search:
            searched_early = True
            if (bound := _search(core, incumbent, 0.0, params, no_progress)) <= incumbent.cutoff:
                return bound
    return _search(core, incumbent, effort, params, stage(report, 0.3))


def _search(core: Core, incumbent: Incumbent, effort: float, params: Parameters, report: Progress) -> float:
    """A narrow search for a better slate to prune with, and then as wide a one as the effort allows."""
    sub, bound, limits = core.sub, core.bound, params.search
    if bound <= incumbent.cutoff:
        return bound
    multiplier = offer_multiplier(sub, incumbent.positions(sub))
    entries = int(min(max(effort, limits.least_table_effort) * limits.table_work, most_table_entries()))
    completions = completion_bounds(sub, dominance_order(sub), core.max_mean, multiplier, entries, limits)
    if completions is None:
        return bound

    node, depth, narrow = completions.tables[-1].shape[1] + limits.node_overhead, len(sub), limits.narrow_width
    widest = min(
        effort * limits.search_work / (node * depth),
        limits.most_at_a_depth / node,
        limits.most_pointers / depth,
        widest_in_memory(completions),
    )
    for width in sorted({narrow, max(narrow, int(widest))}):
        found = branch_and_bound(sub, completions, incumbent.cutoff, width, report if width > narrow else no_progress)
        if found.picked is not None:
            incumbent.update(sub, local_search(sub, found.picked, params.local_search))
        if (bound := min(bound, found.bound)) <= incumbent.cutoff:
            break
    return bound


def _earliest_of_alike(problem: Problem, selected: Sequence[int]) -> Slate:
    """Symmetry breaking: the same slate, with the earliest rows taken wherever unpinned candidates are alike."""
    free = np.setdiff1d(np.arange(len(problem)), problem.must + problem.never)
    traits = np.array([problem.values, problem.probabilities, area_numbers(problem) * has_area_costs(problem)])
    free = free[np.lexsort((free, *traits[:, free]))]
    differs = np.diff(traits[:, free]).any(axis=0)
    kind = np.append(0, np.cumsum(differs))[: len(free)]
    taken = np.bincount(kind, weights=np.isin(free, selected))
    place = np.arange(len(free)) - np.searchsorted(kind, kind)
    return evaluate(problem, [*problem.must, *free[place < taken[kind]].tolist()])

"""Find a strong slate, then narrow down what could beat it until nothing can, or the work runs out.

docs/proof.md argues why each step is valid.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from recruit_core import checks
from recruit_core.methods import Progress
from recruit_core.offers.best.dominance import dominance_order
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.local_search import greedy_starts, improved, neighbours, offer_price, retilted
from recruit_core.offers.best.mean_bound import mean_bound
from recruit_core.offers.best.narrowing import FEW, Remainder, narrowings
from recruit_core.offers.best.outlook import outlook
from recruit_core.offers.best.reduction import without_obvious
from recruit_core.offers.best.search import search
from recruit_core.offers.best.squared import squared
from recruit_core.offers.choice import Choice
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate, evaluate

# Limits on work at effort 1, in numbers computed, and on memory at any effort, in numbers held.
_TABLE_CELLS, _MOST_TABLE_CELLS = 5_000_000, 15_000_000
_SEARCH_WORK, _MOST_IN_A_STEP, _MOST_IN_TRAIL = 20_000_000, 1_500_000, 12_000_000
_SQUARED_STATES = 3_000_000
_SCOUTS, _WORTH_SCOUTING = 200, 110


def best(
    problem: Problem,
    effort: float = 1.0,
    start: Iterable[int] | None = None,
    progress: Progress | None = None,
) -> Slate:
    """The best slate, with `proven_optimal`, or else a strong one with an `upper_bound` on all others.

    `effort` multiplies the counted work allowed: 10 searches harder, and 0 gives a quick slate with a loose
    bound. `start` is a slate to improve on, such as the answer to a similar problem. Among slates of equal
    utility the first found is kept; of two candidates who are alike, the earlier is preferred.
    """
    effort = checks.amount(effort, "The effort")
    report = progress or (lambda share: None)
    choice = without_obvious(Choice.of(problem))
    incumbent = _first_slate(problem, choice, start)
    report(0.1)
    bound = mean_bound(choice, incumbent.bar).bound if len(choice) else -np.inf
    if effort and bound > incumbent.bar and _is_squared(problem):
        bound = min(bound, _solve_squared(problem, choice, incumbent, effort))
    if effort and bound > incumbent.bar:
        if len(choice) > FEW:
            for other in neighbours(choice, incumbent.positions(choice)):
                incumbent.offer(choice, improved(choice, other))
        bound = min(bound, _prove(choice, incumbent, effort, report))
    report(1.0)
    slate = _earliest_of_alike(problem, incumbent)
    proven = bool(bound <= incumbent.bar + incumbent.tolerance)
    return replace(slate, upper_bound=slate.utility if proven else float(bound), proven_optimal=proven)


def _first_slate(problem: Problem, choice: Choice, start: Iterable[int] | None) -> Incumbent:
    starts = []
    if start is not None:
        given = checks.indices(start, "start", len(problem))
        starts.append(np.flatnonzero(np.isin(choice.free, given))[: choice.room])
    if not len(choice):
        return Incumbent(problem, choice.selected([]))
    starts.append(retilted(choice, max(greedy_starts(choice), key=choice.utility)))
    return Incumbent(problem, choice.selected(improved(choice, max(starts, key=choice.utility))))


def _is_squared(problem: Problem) -> bool:
    return problem.loss == "L2" and problem.shortfall_penalty == problem.penalty > 0


def _solve_squared(problem: Problem, choice: Choice, incumbent: Incumbent, effort: float) -> float:
    seats = problem.target - float(problem.probabilities[choice.fixed].sum())
    states = int(min(effort * _SQUARED_STATES, _MOST_IN_TRAIL / 2))
    found = squared(choice, seats, problem.penalty, incumbent.tolerance / 2, states)
    if found.picked is not None and len(found.picked) <= choice.room:
        incumbent.offer(choice, found.picked)
    return found.bound


def _prove(choice: Choice, incumbent: Incumbent, effort: float, report: Progress) -> float:
    """A bound on every slate that beats the incumbent, which is improved along the way."""
    scouted = False
    for round_, left in enumerate(narrowings(choice, incumbent, lambda share: report(0.1 + 0.2 * share))):
        # A narrow search often settles it sooner than more narrowing would.
        if round_ and not scouted and FEW < len(left.choice) <= _WORTH_SCOUTING:
            scouted = True
            if (bound := _search(left, incumbent, 0.0, lambda share: None)) <= incumbent.bar:
                return bound
    return _search(left, incumbent, effort, lambda share: report(0.3 + 0.7 * share))


def _search(left: Remainder, incumbent: Incumbent, effort: float, report: Progress) -> float:
    """A narrow search for a better slate to prune with, and then as wide a one as the effort allows."""
    choice, bound = left.choice, left.bound
    if bound <= incumbent.bar:
        return bound
    scarcity = offer_price(choice, incumbent.positions(choice))
    cells = int(min(max(effort, 0.5) * _TABLE_CELLS, _MOST_TABLE_CELLS))
    view = outlook(choice, dominance_order(choice), left.most_mean, scarcity, cells)
    if view is None:
        return bound
    row, steps = view.tables[-1].shape[1] + 8, len(choice)
    widest = int(min(effort * _SEARCH_WORK / (row * steps), _MOST_IN_A_STEP / row, _MOST_IN_TRAIL / steps))
    for width in sorted({_SCOUTS, max(_SCOUTS, widest)}):
        found = search(choice, view, incumbent.bar, width, report if width > _SCOUTS else lambda share: None)
        if found.picked is not None:
            incumbent.offer(choice, improved(choice, found.picked))
        if (bound := min(bound, found.bound)) <= incumbent.bar:
            break
    return bound


def _earliest_of_alike(problem: Problem, incumbent: Incumbent) -> Slate:
    """The same slate, with the earliest rows taken wherever undecided candidates are exactly alike."""
    free = np.setdiff1d(np.arange(len(problem)), problem.must + problem.never)
    free = free[np.lexsort((free, problem.values[free], problem.probabilities[free]))]
    differs = (np.diff(problem.values[free]) != 0) | (np.diff(problem.probabilities[free]) != 0)
    kind = np.append(0, np.cumsum(differs))[: len(free)]
    taken = np.bincount(kind, weights=np.isin(free, incumbent.slate.selected))
    place = np.arange(len(free)) - np.searchsorted(kind, kind)
    return evaluate(problem, [*problem.must, *free[place < taken[kind]].tolist()])

"""The driver: find a strong slate, then rule out what could beat it until nothing can, or the work runs out.

`best` builds a `Model`, `run_stages` takes it through the table in `stages.py`, and `ties.py` picks among equals.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from recruit_core import checks
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers import memory
from recruit_core.offers.best import stages, ties
from recruit_core.offers.best.bounds.yearly_means import yearly_bound
from recruit_core.offers.best.model import Budget, Model
from recruit_core.offers.best.search import Search
from recruit_core.offers.best.tolerances import ROUNDING, Tuned
from recruit_core.offers.placing.solver import find_best_placement
from recruit_core.offers.problem import Problem, area_numbers, as_placed, has_area_costs, has_choice, years_of
from recruit_core.offers.purse import without_budget
from recruit_core.offers.slate import Slate
from recruit_core.offers.work import Work
from recruit_core.years import YearGrid, rough_years

WORK: Tuned[float] = 5e9
"""What a search may spend at an effort of 1, in the units of `Work`: about five seconds. Few need a fifth of it."""

LEAST_EFFORT: Tuned[float] = 0.15
"""The share of that which even the quickest search may spend."""

# A search holds about a dozen arrays of a number for each year and person. Its tables come on top of those.
_MOST_YEARS_TIMES_PEOPLE = memory.BUDGET // (12 * 8)
# A model that would be larger is searched over rough years: this many, or as many as fit.
_ROUGH_YEARS = 51


def best(
    problem: Problem,
    effort: float = 1.0,
    start: Iterable[int] | None = None,
    progress: Progress | None = None,
    *,
    risk_limit: float = math.inf,
    budget: Budget | None = None,
    part_of: Work | None = None,
) -> Slate:
    """The best slate, with `proven_optimal`, or else a strong one with an `upper_bound` on all others.

    Of slates of equal utility it takes the least likely to go over, as far as docs/solver.md promises under "Ties".
    Of candidates who are alike, the earlier is always preferred.

    Args:
        effort: Multiplies the counted work allowed: 10 searches harder, and 0 gives a quick slate with a loose bound.
        start: A slate to improve on, such as the answer to a similar problem.
        progress: Is called several times a second, and may raise an exception to cancel the search.
        risk_limit: The most that the chance of going over may be. Those who must be in have to keep to it.
        budget: The problem's budget with what earlier searches found under it. Without this, the best slate at any
            cost is searched for first, and is the answer if it fits.
        part_of: The meter of a larger task. This search counts on it too, but is limited only by its own.
    """
    effort = checks.amount(effort, "The effort")
    start = None if start is None else checks.indices(start, "start", len(problem))
    starts = [] if start is None else [start]
    _require_convex(problem)
    if has_choice(problem) and has_area_costs(problem):
        solve_plain = partial(best, effort=effort, risk_limit=risk_limit, part_of=part_of)
        slate = find_best_placement(problem, effort, start, progress, risk_limit, part_of, solve_plain)
        stage(progress)(1.0)
        return slate
    problem = as_placed(problem)
    if budget is None and (budget := Budget.of(problem)):
        first_part = stage(progress, 0, 0.3)
        at_any_cost = best(without_budget(problem), effort, start, first_part, risk_limit=risk_limit, part_of=part_of)
        if budget.pays_for(at_any_cost):
            stage(progress)(1.0)
            return at_any_cost
        budget = replace(budget, best_at_any_cost=at_any_cost, slates_met=list(starts))
        progress = stage(progress, 0.3)
    work = allow_work(effort, progress, part_of)
    model = Model.of(problem, risk_limit, budget, work, affordable_years(problem))
    if not model.is_rough:
        search = run_stages(model, effort, starts)
        found = model.evaluate(ties.take_earliest_of_alike(model, search.incumbent.selected))
        slate = ties.take_safest(model, found, is_proven=not search.gap) if effort else found
        gap = search.gap
    else:
        found = slate = _search_roughly(model, starts)
        gap = max(yearly_bound(model, found.selected) - found.utility, 0.0)
    stage(progress)(1.0)
    bound = max(found.utility + gap, slate.utility) if gap else slate.utility
    return replace(slate, upper_bound=bound, proven_optimal=not gap)


def run_stages(model: Model, effort: float, starts: Sequence[Sequence[int]]) -> Search:
    """Run each stage that applies, until the incumbent is proven best or the model's work is spent.

    Args:
        effort: Multiplies the work that each stage allows itself. At 0, only the quick stages run.
        starts: Slates to improve on, as indices into the problem.
    """
    search = Search(model, effort, starts, solve_part=run_stages)

    def may_run(step: stages.Stage) -> bool:
        return bool(search.gap and (step.is_quick or (effort and model.work.left)))

    for step in stages.STAGES:
        if may_run(step) and all(holds(search) for holds in step.conditions):
            for finding in step.run(search):
                search.apply(finding)
                if not may_run(step):
                    break
    return search


def allow_work(effort: float, progress: Progress | None = None, part_of: Work | None = None) -> Work:
    """The meter for one search at this effort."""
    return Work(WORK * max(effort, LEAST_EFFORT), progress, part_of)


def affordable_years(problem: Problem) -> YearGrid:
    """The problem's own years, or fewer if a model over those would outgrow the memory.

    That takes thousands of people, and a swing or a number of seats far beyond the usual.
    """
    years = years_of(problem)
    width = len(problem)
    if has_area_costs(problem):
        width = max(width, len(problem.area_seats) * int(np.bincount(area_numbers(problem))[:-1].max(initial=0)))
    if len(years) <= 3 or len(years) * width <= _MOST_YEARS_TIMES_PEOPLE:
        return years
    return rough_years(problem.swing, min(_ROUGH_YEARS, _MOST_YEARS_TIMES_PEOPLE // width))


def _search_roughly(model: Model, starts: Sequence[Sequence[int]]) -> Slate:
    """A slate from the quick stages. It loses its lowest scores until its exact risk is within the limit."""
    search = run_stages(model, 0.0, starts)
    picked = model.positions(ties.take_earliest_of_alike(model, search.incumbent.selected))
    picked = picked[np.argsort(-model.values[picked], kind="stable")]
    dropping = 1 + len(picked) // 100
    while True:
        slate = model.evaluate(model.selected(picked))
        if slate.chance_over <= model.stated_risk_limit or not len(picked):
            return slate
        picked = picked[:-dropping]
        dropping *= 2


def _require_convex(problem: Problem) -> None:
    """Every bound rests on this, so a new kind of cost that breaks it must not get a false proof."""
    costs = problem.costs(len(problem))
    if (np.diff(costs, 2) < -ROUNDING * np.abs(costs).max()).any():
        raise NotApplicable(
            "best does not apply. It needs each further acceptance to cost at least as much as the last."
        )

"""The stages of a search, in order. To add a bound, write a file in `bounds` and give it a row here.

`python -m benchmarks.stages` switches each row off in turn, and prints what each one buys.
"""

from collections.abc import Callable
from dataclasses import dataclass

from recruit_core.offers.best.bounds import (
    boxes,
    branch_and_bound,
    cantelli,
    decomposition,
    enumeration,
    grid,
    jensen,
    l2_knapsack,
    lines,
    moments,
    price_on_money,
    yearly_means,
)
from recruit_core.offers.best.heuristics import area_rankings, rankings
from recruit_core.offers.best.search import Findings, Search

Condition = Callable[[Search], bool]


@dataclass(frozen=True)
class Stage:
    """One step of the search.

    Attributes:
        name: What the docs and the benchmark call it.
        run: Improves the incumbent, or yields what it proves, or both.
        conditions: It runs only if all of these hold. They include whatever its proof assumes about the model.
        is_quick: Whether it runs even at an effort of 0, and when the work is spent.
    """

    name: str
    run: Callable[[Search], Findings]
    conditions: tuple[Condition, ...] = ()
    is_quick: bool = False


def one_pool(search: Search) -> bool:
    """There are no areas and no budget, so the costs depend on one count and dominance holds."""
    return not search.core.has_areas and not search.core.budget


def by_area(search: Search) -> bool:
    """There are areas, and no budget."""
    return search.core.has_areas and not search.core.budget


def on_a_budget(search: Search) -> bool:
    """There is a budget, with or without anything else."""
    return search.core.budget is not None


def independent(search: Search) -> bool:
    """There is only one year."""
    return len(search.core.years) == 1


def limited_risk(search: Search) -> bool:
    """There is a limit on the chance of going over."""
    return search.core.limits_risk


def any_risk(search: Search) -> bool:
    """There is no limit on the chance of going over."""
    return not search.core.limits_risk


def large_core(search: Search) -> bool:
    """Too many people are undecided for branch and bound to be quick."""
    return search.has_large_core


STAGES = (
    # A first slate and a first bound.
    Stage("rankings", rankings.start_from_rankings, (one_pool,), is_quick=True),
    Stage("area rankings", area_rankings.start_from_rankings, (by_area,), is_quick=True),
    Stage("any cost", price_on_money.bound_at_any_cost, (on_a_budget,), is_quick=True),
    Stage("find the price of money", price_on_money.start_from_prices, (on_a_budget,), is_quick=True),
    Stage("Cantelli", cantelli.limit_the_mean, (limited_risk,), is_quick=True),
    Stage("Jensen", jensen.bound_by_the_mean, is_quick=True),
    Stage("yearly means", yearly_means.bound_by_yearly_means, (by_area, yearly_means.is_roster_long), is_quick=True),
    # One pool: fix as many people as the bounds allow, and search the rest.
    Stage("L2 knapsack", l2_knapsack.solve_knapsack, (one_pool, independent, any_risk, l2_knapsack.is_square)),
    Stage("grid", grid.fix_on_a_grid, (one_pool, any_risk, large_core)),
    Stage("restarts", rankings.restart_from_rankings, (one_pool, large_core)),
    Stage("search the margin", branch_and_bound.search_the_margin, (one_pool, large_core)),
    Stage("grid again", grid.fix_on_a_grid, (one_pool, large_core, grid.is_worth_repeating)),
    Stage("moments", moments.fix_by_moments, (one_pool, independent, any_risk, large_core)),
    Stage("small branch and bound", branch_and_bound.search_with_small_tables, (one_pool,)),
    Stage("branch and bound", branch_and_bound.search_in_full, (one_pool,)),
    Stage("every count", enumeration.try_every_count, (one_pool, limited_risk)),
    Stage("fine grid", grid.bound_on_a_fine_grid, (one_pool, large_core, grid.is_gap_wide)),
    Stage("boxes", boxes.branch_on_boxes, (one_pool, any_risk, boxes.is_gap_wide)),
    # Areas: split the model into pools, and enumerate what is left if that is little.
    Stage("decomposition", decomposition.bound_by_parts, (by_area,)),
    Stage("every slate", enumeration.try_every_slate, (by_area, enumeration.has_few_people)),
    # A budget: search what can be searched, and otherwise put a price on money.
    Stage("lines", lines.search_the_core, (on_a_budget,)),
    Stage("price on money", price_on_money.bound_at_the_price, (on_a_budget,)),
)

"""Jensen's bound within each year: a line goes under each table, so that the utility is a sum over the slate.

In each year, the total's table and each area's lie above a line of any slope s that touches them: c(k) ≥ c(j) + s·(k −
j). So the utility is at most a constant plus a gain for each member, and the best gains within the limit on offers, or
within the budget, bound it. The slopes are the steps that the incumbent expects, so the bound loses only the cost of
the variance within a year, which is little on a long roster.

Under a limit α on risk, take a year whose chance, with that of all better years, is w. Its own risk is at most r = α/w,
since better years are no less risky. By Cantelli's inequality its mean m is then at most M + √(m·r/(1 − r)), for M
seats. That limits a sum over the slate, so a fractional knapsack bounds the gains.

It reads the problem itself, a block of people at a time, so it also serves a model too large to hold.
"""

from collections.abc import Sequence

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import approximate_steps
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import NEGLIGIBLE, ROUNDING, Tuned
from recruit_core.offers.best.tools.knapsacks import dantzig_bound
from recruit_core.offers.problem import area_costs, area_numbers, has_area_costs, years_of
from recruit_core.years import YearGrid

LONG_ROSTER: Tuned[int] = 1_000
"""With fewer people than this, the other bounds are always tighter and within reach."""

RISKS_IN_A_YEAR: Tuned[tuple[float, ...]] = (0.5, 0.7, 0.8, 0.9, 0.95)
"""Under a limit on risk, the mean is limited in the first years whose own risk can be at most each of these."""


def is_roster_long(search: Search) -> bool:
    """Whether the bound is worth its time."""
    return len(search.core) >= LONG_ROSTER


def bound_by_yearly_means(search: Search) -> Findings:
    """Bound every slate with the lines that suit the incumbent."""
    yield Finding(yearly_bound(search.whole, search.incumbent.selected))


def yearly_bound(whole: Model, selected: Sequence[int]) -> float:
    """A bound on every allowed slate over the problem's own years, whatever the model's are.

    Args:
        whole: The model in which only the pins are fixed.
        selected: The slate at which the lines' slopes are taken, as indices into the problem.
    """
    problem = whole.problem
    years = years_of(problem)
    everyone = np.arange(len(problem))
    tables = [(everyone, problem.costs(len(problem)))]
    if has_area_costs(problem):
        areas = area_numbers(problem)
        by_area = area_costs(problem, int(np.bincount(areas).max()))[:-1]
        tables += [(everyone[areas == area], table) for area, table in enumerate(by_area)]
    gains = problem.values * problem.probabilities
    sizes = np.abs(gains).sum()
    constant = 0.0
    for people, table in tables:
        means, variances = _add_up_moments(whole, years, np.intersect1d(people, selected))
        slopes = approximate_steps(np.broadcast_to(table, (len(years), len(table))), means, variances)[:, 0]
        # The table is convex, so the line touches it at the first step that is as steep.
        touches = np.searchsorted(np.diff(table), slopes)
        constant -= float(years.weights @ (table[touches] - slopes * touches))
        sizes += years.weights @ (table[touches] + np.abs(slopes) * len(table))
        for block in _blocks(whole, years, people):
            gains[block] -= (years.weights * slopes) @ years.chances(problem.probabilities[block])
    return float(constant + gains[whole.fixed].sum() + _most_gain(whole, years, gains[whole.free]) + ROUNDING * sizes)


def _most_gain(whole: Model, years: YearGrid, gains: Floats) -> float:
    """The most that the free positions' `gains` can add up to, within the limit on offers, on money or on risk."""
    gains = np.maximum(gains, 0)
    bounds = [float(np.sort(gains)[len(gains) - whole.max_offers :].sum())]
    if whole.budget:
        bounds.append(dantzig_bound(gains, np.maximum(whole.offer_costs, NEGLIGIBLE), whole.money))
    # Later years are no less risky, so a year's risk times their chance is within the limit.
    yearly_risks = whole.risk_limit / np.cumsum(years.weights[::-1])[::-1]
    for year in np.unique(np.searchsorted(yearly_risks, np.minimum(RISKS_IN_A_YEAR, 0.999), side="right") - 1):
        if year >= 0:
            chances = years.chances(whole.problem.probabilities, years.shifts[year : year + 1])[0]
            # By Cantelli's inequality, the mean m is at most M + √(m·odds).
            odds = yearly_risks[year] / (1 - yearly_risks[year])
            most_mean = (np.sqrt(odds / 4) + np.sqrt(odds / 4 + whole.problem.target)) ** 2
            room = max(most_mean - chances[whole.fixed].sum(), 0.0)
            bounds.append(dantzig_bound(gains, np.maximum(chances[whole.free], NEGLIGIBLE), room))
            whole.work.spend(20 * len(years) * len(chances))
    return min(bounds)


def _add_up_moments(whole: Model, years: YearGrid, people: Indices) -> Floats:
    """The mean and the variance of these people's acceptances, as [those two, year, 1]."""
    moments = np.zeros((2, len(years), 1))
    for block in _blocks(whole, years, people):
        chances = years.chances(whole.problem.probabilities[block])
        moments += np.stack([chances, chances * (1 - chances)]).sum(axis=2, keepdims=True)
    return moments


def _blocks(whole: Model, years: YearGrid, people: Indices) -> list[Indices]:
    """The people, in blocks whose chances in every year take little memory."""
    whole.work.spend(300_000 + 40 * len(years) * len(people))
    return [people[rows] for rows in memory.blocks(len(people), 40 * len(years), 0.2)] if len(people) else []

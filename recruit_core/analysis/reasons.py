"""Why one candidate is in or out: the cost of the opposite, and where the decision flips."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from recruit_core import checks
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate, evaluate, solve
from recruit_core.offers.placing.fixed_slate import place_everyone
from recruit_core.offers.problem import area_costs, area_numbers, as_placed, check_problem
from recruit_core.offers.purse import purse_of
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import ROUNDING, with_penalty
from recruit_core.offers.searching import open_candidates, sweep_effort, tolerance
from recruit_core.offers.slate import risk_of
from recruit_core.years import years_for

_NEWTON_STEPS = 20
_HALVINGS = 40
_SLIGHTEST_CHANCE = 1e-12


@dataclass(frozen=True)
class Reason:
    """The best `slate`, and the best `opposite` one, in which the decision on `candidate` is reversed.

    The candidate's own pin, if any, is lifted for the opposite and the thresholds; all else holds.
    `opposite` is None if those who must be in use up `max_offers`, the budget or the limit on risk, so that this
    offer cannot be added.

    With all else equal, the candidate merits an offer above `flip_score` and not below it, and likewise for
    `flip_chance`, which is 0 if any chance will do. Either is None if no score, or no chance, would do.

    `chance_full` is the chance that the rest of `slate` fills the seats, and `seat_cost` the penalty that
    the candidate's acceptance is then expected to add. If `proven`, every search ended in a proof, and the
    cost and the thresholds are exact; if not, they are estimates from the best slates found.
    `chance_area_full` is the same chance for the candidate's area, if that has seats; `seat_cost` then counts both.
    With `eligible` that is the area for which their offer is, or in which one would cost least.
    """

    candidate: int
    slate: Slate
    opposite: Slate | None
    flip_score: float | None
    flip_chance: float | None
    chance_full: float
    seat_cost: float
    proven: bool
    chance_area_full: float | None = field(default=None, kw_only=True)

    @property
    def is_in(self) -> bool:
        """Whether the candidate is in `slate`."""
        return self.candidate in self.slate.selected

    @property
    def cost(self) -> float | None:
        """The utility lost by the opposite. It is negative if a pin, or a search cut short, hid a gain."""
        if self.opposite is None:
            return None
        lost = self.slate.utility - self.opposite.utility
        return lost if abs(lost) > tolerance(self.slate) else 0.0

    @property
    def joining(self) -> tuple[int, ...]:
        """The others who would gain an offer in the opposite slate."""
        return self._others_only_in(self.opposite, self.slate)

    @property
    def leaving(self) -> tuple[int, ...]:
        """The others who would lose their offer in the opposite slate."""
        return self._others_only_in(self.slate, self.opposite)

    def _others_only_in(self, one: Slate | None, other: Slate | None) -> tuple[int, ...]:
        if one is None or other is None:
            return ()
        return tuple(sorted(set(one.selected) - {self.candidate, *other.selected}))


def explain(
    problem: Problem,
    candidate: int,
    *,
    known: Slate | None = None,
    effort: float = 1.0,
    progress: Progress | None = None,
    max_risk: float | None = None,
) -> Reason:
    """Explain the decision on one candidate, given by index. `known` is the best slate, if already found.

    Every slate that holds the candidate gains p for each point of score, and no other slate changes, so the
    decision flips at the score x + (U_out − U_in)/p, where U_in and U_out are the best with and without them.

    With `max_risk`, slates keep to that chance of going over, and going over has no penalty. A higher chance then
    helps and hurts at once, so no `flip_chance` is given.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> reason = analysis.explain(problem, 0)
    >>> reason.is_in, reason.cost, reason.leaving, reason.flip_score
    (False, 1.0, (2,), 12.0)
    """
    check_problem(problem)
    (candidate,) = checks.indices([candidate], "The candidate", len(problem))
    search: Callable[..., Slate] = solve
    if max_risk is not None:
        problem, search = with_penalty(problem, 0.0), partial(slate_within_risk, limit=max_risk)
    slate = known or search(problem, effort=effort)
    is_in = candidate in slate.selected
    rest = set(slate.selected) - {candidate}
    placed = place_everyone(problem, slate.placed)
    others = evaluate(placed, rest)
    chance_full, area_full = min(1.0, float(np.sum(others.size_pmf[problem.target :]))), None
    if (area := area_numbers(placed)[candidate]) < len(others.areas):
        area_full = min(1.0, float(np.sum(others.areas[area].size_pmf[others.areas[area].seats :])))
    score, chance = float(problem.values[candidate]), float(problem.probabilities[candidate])
    seat_cost = _seat_cost(placed, candidate, rest)(chance)
    must, never = set(problem.must) - {candidate}, set(problem.never) - {candidate}
    too_risky = max_risk is not None and risk_of(problem, must | {candidate}) > max_risk * ROUNDING
    if too_risky or not has_room_for(problem, must | {candidate}):
        return Reason(candidate, slate, None, None, None, chance_full, seat_cost, True, chance_area_full=area_full)

    forced_in = problem.replace(must=must | {candidate}, never=never)
    forced_out = problem.replace(must=must, never=never | {candidate})
    forced = forced_out if is_in else forced_in
    opposite = search(forced, effort=effort, start=_made_to_fit(forced, rest), progress=stage(progress, 0, 0.5))
    inside, outside = (slate, opposite) if is_in else (opposite, slate)
    flip_score = score + (outside.utility - inside.utility) / chance if chance else None
    flip_chance, settled = None, True
    if max_risk is None:
        flip_chance, settled = _flip_chance(forced_in, candidate, inside, outside, effort, stage(progress, 0.5))
    stage(progress)(1.0)
    proven = slate.proven_optimal and opposite.proven_optimal and settled
    return Reason(
        candidate, slate, opposite, flip_score, flip_chance, chance_full, seat_cost, proven, chance_area_full=area_full
    )


def has_room_for(problem: Problem, people: Collection[int]) -> bool:
    """Whether the limit on offers and the budget allow all of these people an offer at once."""
    purse = purse_of(problem)
    return (problem.max_offers is None or len(people) <= problem.max_offers) and (not purse or purse.fits(people))


def _seat_cost(problem: Problem, candidate: int, others: Iterable[int]) -> Callable[[float], float]:
    """What an acceptance adds to the penalty beside these others, given the chance of the one who accepts.

    Under a swing a long shot's acceptance costs more, since it tends to come in a year when the others accept too.
    """
    people = sorted(others)
    chances = problem.probabilities[people]
    years = years_for(problem.swing, (len(chances) + 1) / 4)
    yearly = years.pmfs(years.chances(chances)) @ np.diff(problem.costs(len(chances) + 1))
    if problem.area_seats:
        numbers = area_numbers(problem)
        own = chances[numbers[people] == numbers[candidate]]
        yearly += years.pmfs(years.chances(own)) @ np.diff(area_costs(problem, len(own) + 1)[numbers[candidate]])

    def cost(chance: float) -> float:
        accepts = years.weights * years.chances(np.array([max(chance, _SLIGHTEST_CHANCE)]))[:, 0]
        return float(accepts / accepts.sum() @ yearly)

    return cost


def _made_to_fit(problem: Problem, selected: set[int]) -> list[int]:
    """The slate with the pinned added and, if that is one offer too many, its lowest score dropped."""
    kept = [index for index in open_candidates(problem) if index in selected]
    return [*problem.must, *kept][: problem.max_offers]


def _flip_chance(
    forced_in: Problem, candidate: int, inside: Slate, outside: Slate, effort: float, progress: Progress
) -> tuple[float | None, bool]:
    """The chance above which the candidate is in, and whether it is proven.

    Each slate that holds the candidate is a line in their chance p, so U_in(p), the highest of them, is
    convex; and U_in(0) ≤ U_out. It therefore passes U_out at most once, and Newton's method closes in on that
    point from above. Quick searches make the steps, and one at full effort confirms the last. Under a swing the lines
    are curves, but each still rises from where the offer pays (docs/solver.md, "Under a swing"), so the same holds.
    """

    def at(chance: float) -> Problem:
        chances = forced_in.probabilities.copy()
        chances[candidate] = chance
        return forced_in.replace(probabilities=chances)

    def break_even(slate: Slate) -> float:
        declines, accepts = (evaluate(at(chance), slate.selected, slate.placed).utility for chance in (0.0, 1.0))
        if accepts <= outside.utility + margin:
            return np.inf
        behind = outside.utility - declines if declines < outside.utility - margin else 0.0
        if not forced_in.swing:
            return behind / (accepts - declines)
        score = forced_in.values[candidate]
        cost = _seat_cost(as_placed(forced_in, slate.placed), candidate, set(slate.selected) - {candidate})
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if middle * (score - cost(middle)) > behind else (middle, high)
        return high if low else 0.0

    margin = max(tolerance(inside), tolerance(outside))
    leaders = [inside]
    if has_room_for(forced_in, {*outside.selected, candidate}):
        leaders.append(evaluate(forced_in, (*outside.selected, candidate), outside.placed))
    flip, leader = min((break_even(slate), slate.selected) for slate in leaders)
    step_effort, proven = min(effort, sweep_effort(forced_in)), False
    for step in range(_NEWTON_STEPS):
        if flip == 0:
            return 0.0, True
        found = solve(at(min(flip, 1.0)), effort=step_effort, start=leader)
        progress(1 - 0.7 ** (step + 1))
        if (lower := break_even(found)) < flip - 1e-9:
            flip, leader = lower, found.selected
        elif found.proven_optimal or step_effort == effort:
            proven = found.proven_optimal
            break
        else:
            step_effort = effort
    return (flip if flip < 1 else None), proven

"""Which of the chair's constraints keeps someone out. One is a cause if the best plan without it would have them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from recruit_core.analysis.reasons import has_room_for
from recruit_core.methods import Progress, stage
from recruit_core.offers.area_seats import KnownSeats
from recruit_core.offers.problem import Problem, has_area_costs
from recruit_core.offers.purse import binding_purse, without_budget
from recruit_core.offers.searching import gap, sweep_effort, tolerance
from recruit_core.roster.candidate import HOLDING
from recruit_core.rounds.problem import with_problem
from recruit_core.scenario.offers.chances import planning_chances
from recruit_core.scenario.offers.funds import budget_limit
from recruit_core.scenario.offers.line import explained_problem
from recruit_core.scenario.offers.plan import Plan, room_of, solver_of, spans_rounds
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.room import Limit, caps_of
from recruit_core.scenario.offers.slate import measure_noise
from recruit_core.scenario.offers.solvers import QUICK_EFFORT, SearchOptions


@dataclass(frozen=True)
class Constraint:
    """Something that narrows the choice.

    Attributes:
        lift: Takes it away from a problem.
        limits: The limits that it consists of: several, if they allow the same number of offers.
        people: Those whose pins or offers it consists of.
    """

    kind: Literal["offers", "budget", "risk", "own area", "other areas", "pins", "replies"]
    lift: Callable[[Problem], Problem]
    limits: tuple[Limit, ...] = ()
    people: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Trial:
    """With these constraints `lifted`, the best plan with someone is `ahead` of the best without them: 1, 0 or −1.

    It is `sure` if no further search could say otherwise.
    """

    lifted: tuple[Constraint, ...]
    ahead: int
    sure: bool

    @property
    def lets_in(self) -> bool:
        """Whether the person is then in, or ties."""
        return self.ahead >= 0

    @property
    def lifts_only_a_cap(self) -> bool:
        """Whether all that is lifted is one limit on the number of offers."""
        return [constraint.kind for constraint in self.lifted] == ["offers"]


def find_causes(plan: Plan, index: int, progress: Progress | None = None) -> tuple[Trial, ...]:
    """Try lifting each constraint alone and, if none of them lets the person in, several together.

    The person at `index` is out of the best plan, and has no pin and no reply.
    """
    constraints = _list_constraints(plan, index)
    steps = len(constraints) + 1
    trials = [
        _run_trial(plan, index, [constraint], stage(progress, done / steps, (done + 1) / steps))
        for done, constraint in enumerate(constraints)
    ]
    if len(constraints) > 1 and not any(trial.lets_in for trial in trials):
        trials.append(_lift_together(plan, index, constraints, stage(progress, len(constraints) / steps)))
    return tuple(trials)


def list_caps(plan: Plan) -> list[Constraint]:
    """The limit on offers and the rule of one offer a seat, the tighter first; as one, if they come to the same."""
    caps = caps_of(plan.scenario.settings)
    sizes = sorted({cap.most for cap in caps})

    def lift(size: int, problem: Problem) -> Problem:
        looser = min((other for other in sizes if other > size), default=None)
        return problem.replace(max_offers=looser) if problem.max_offers == size else problem

    return [Constraint("offers", partial(lift, size), tuple(cap for cap in caps if cap.most == size)) for size in sizes]


def _list_constraints(plan: Plan, index: int) -> list[Constraint]:
    """All that could keep someone out, but for their own pin and reply."""
    holding = frozenset(plan.scenario.replied(*HOLDING))
    pinned = frozenset(plan.problem.must) - holding

    def lift_pins(problem: Problem) -> Problem:
        return problem.replace(must=set(problem.must) - pinned)

    def lift_replies(problem: Problem) -> Problem:
        # An acceptance goes back to the roster's chance, as it stood before the offer.
        chances = problem.probabilities.copy()
        before = planning_chances(plan.scenario)
        for holder in holding:
            chances[holder] = before[holder] or chances[holder]
        never = set(problem.never) - room_of(plan).barred
        return problem.replace(must=set(problem.must) - holding, never=never, probabilities=chances)

    constraints = list_caps(plan)
    if binding_purse(plan.problem):
        budget = Limit("budget", amount=budget_limit(plan.scenario) or 0.0)
        constraints.append(Constraint("budget", without_budget, (budget,)))
    if plan.limit:
        # The problem has no penalty for going over, so there is nothing in it to lift.
        constraints.append(Constraint("risk", lambda problem: problem, (Limit("risk", chance=plan.limit.most),)))
    if has_area_costs(plan.problem):
        constraints += _list_areas(plan, index)
    if pinned:
        constraints.append(Constraint("pins", lift_pins, people=pinned))
    if holding:
        constraints.append(Constraint("replies", lift_replies, people=holding))
    return constraints


def _list_areas(plan: Plan, index: int) -> list[Constraint]:
    """The seats of the person's own area, and those of the rest, which can draw offers away while they are empty."""
    areas = explained_problem(plan).areas
    assert areas
    own_area = areas[index]
    other_areas = set(plan.problem.area_seats) - {own_area}

    def lift(lifted: set[object], problem: Problem) -> Problem:
        seats = {area: seats for area, seats in problem.area_seats.items() if area not in lifted}
        freed = {other for other in room_of(plan).barred if areas[other] in lifted}
        return problem.replace(area_seats=KnownSeats(seats), never=set(problem.never) - freed)

    constraints = []
    if own_area in plan.problem.area_seats:
        limit = Limit(
            "seats",
            plan.problem.area_seats[own_area],
            area=str(own_area),
            is_advisers=plan.problem.eligible is not None,
        )
        constraints.append(Constraint("own area", partial(lift, {own_area}), (limit,)))
    if other_areas:
        constraints.append(Constraint("other areas", partial(lift, {*other_areas})))
    return constraints


def _lift_together(plan: Plan, index: int, constraints: Sequence[Constraint], progress: Progress) -> Trial:
    """Lift them all, and then put each back if the rest will do, so that none is blamed for nothing."""
    steps = len(constraints) + 1
    trial = _run_trial(plan, index, constraints, stage(progress, 0, 1 / steps))
    for done, constraint in enumerate(reversed(constraints), 1):
        if not trial.lets_in or len(trial.lifted) == 2:
            break
        rest = [other for other in trial.lifted if other is not constraint]
        with_fewer = _run_trial(plan, index, rest, stage(progress, done / steps, (done + 1) / steps))
        if with_fewer.lets_in:
            trial = with_fewer
    return trial


def _run_trial(plan: Plan, index: int, lifted: Sequence[Constraint], progress: Progress) -> Trial:
    """On a long roster the searches are quick. In a batch, a doubtful one that will be quoted is made in full."""
    full = min(1.0, plan.scenario.settings.effort)
    least = QUICK_EFFORT if spans_rounds(plan) else 0.0
    quick = min(full, sweep_effort(plan.problem) or least)
    trial = _search_both_ways(plan, index, tuple(lifted), quick, stage(progress, 0, 0.5))
    is_quoted = trial.lets_in or trial.lifts_only_a_cap
    if is_quoted and not trial.sure and quick < full and not spans_rounds(plan):
        return _search_both_ways(plan, index, trial.lifted, full, stage(progress, 0.5))
    return trial


def _search_both_ways(
    plan: Plan, index: int, lifted: tuple[Constraint, ...], effort: float, progress: Progress
) -> Trial:
    """Compare the best plans with and without an offer to the person in this round."""
    problem = plan.problem
    max_risk = plan.limit.most if plan.limit else None
    for constraint in lifted:
        problem = constraint.lift(problem)
        if constraint.kind == "risk":
            max_risk = None
    if not has_room_for(problem, {*problem.must, index}):
        return Trial(lifted, -1, sure=True)
    forced_in = problem.replace(must={*problem.must, index})
    if max_risk is not None and not RiskLimit.on(forced_in, max_risk).can_be_kept:
        return Trial(lifted, -1, sure=True)

    search = SearchOptions(effort, max_risk, progress, start=plan.limit.start if plan.limit else None)
    inside = solver_of(plan).find_best(with_problem(plan.season, forced_in, not_yet=()), search.stage(0, 0.5))
    outside = solver_of(plan).find_best(with_problem(plan.season, problem, not_yet=(index,)), search.stage(0.5))
    gain = inside.utility - outside.utility
    noise = measure_noise(inside, outside)
    rounding = max(tolerance(inside), tolerance(outside))
    if abs(gain) <= rounding:
        return Trial(lifted, 0, sure=inside.proven_optimal and outside.proven_optimal and not noise)
    # The side that is ahead has a real plan, so only the other side's bound matters.
    doubt = rounding + noise + gap(outside if gain > 0 else inside)
    return Trial(lifted, 1 if gain > 0 else -1, sure=abs(gain) > doubt)

"""A single batch's slate at other numbers of seats, and at other penalties or limits on risk."""

from dataclasses import dataclass

from recruit_core.analysis.target_penalty import SlateMap, penalties_around, slate_map, targets_around
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import two_digits
from recruit_core.rounds.problem import RoundsProblem, first_batch
from recruit_core.scenario.offers.line import explained_method, explained_slate
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.problem import rounds_left, with_limits_of
from recruit_core.scenario.offers.solvers import BATCH, SearchOptions

# The other limits on risk are these multiples of the chair's, as far as they stay below certainty.
_OTHER_LIMITS = (0.25, 0.5, 1.5, 2, 3)


@dataclass(frozen=True, eq=False)
class LimitMap(SlateMap):
    """A map on which limits on risk take the place of the `penalties`. The plan's own is `limit`."""

    limit: float

    @property
    def _own_column(self) -> float:
        return self.limit


def map_settings(plan: Plan, progress: Progress | None = None) -> SlateMap:
    """Find the best slate, or the best in order if the plan goes by that, at the settings around the plan's own.

    Only in order is a search within a limit on risk quick enough for every cell, so the best slate is mapped at the
    penalty that the limit implies. Whether the replies break a limit can depend on the seats, so each number of seats
    is searched with its own room.
    """
    method = explained_method(plan)
    if method == IN_ORDER and plan.limit:
        return _map_limits(plan, plan.limit.most, progress)
    problem = plan.priced
    known = None if plan.limit or room_of(plan).closed_by else explained_slate(plan)
    targets = targets_around(problem)
    rows = {target: _with_seats(plan, target) for target in targets}
    if all(row.replace(target=problem.target) == problem for row in rows.values()):
        return slate_map(problem, known=known, progress=progress, method=method)
    penalties = penalties_around(problem)
    slates: dict[tuple[int, float], Slate] = {}
    for done, (target, row) in enumerate(rows.items()):
        report = stage(progress, done / len(rows), (done + 1) / len(rows))
        start = known if target == problem.target else None
        slates |= slate_map(row, [], penalties, known=start, progress=report, method=method).slates
    return SlateMap(problem, tuple(targets), tuple(penalties), slates)


def _map_limits(plan: Plan, own_limit: float, progress: Progress | None) -> LimitMap:
    others = (two_digits(multiple * own_limit) for multiple in _OTHER_LIMITS)
    limits = sorted({own_limit, *(limit for limit in others if limit < 1)})
    targets = targets_around(plan.problem)
    slates: dict[tuple[int, float], Slate] = {}
    for target in targets:
        for limit in limits:
            row = RoundsProblem(_with_seats(plan, target, max_risk=limit), 1)
            slates[target, limit] = BATCH.find_best(row, SearchOptions(1.0, limit), IN_ORDER)
            stage(progress)(len(slates) / (len(targets) * len(limits)))
    return LimitMap(plan.problem, tuple(targets), tuple(limits), slates, own_limit)


def _with_seats(plan: Plan, target: int, **changes: float) -> Problem:
    """The plan's priced problem with `target` seats, and with the room that the replies would then leave.

    Args:
        changes: Other settings that bear on that room.
    """
    problem = plan.priced.replace(target=target)
    if target == plan.problem.target and not changes:
        return problem
    problem = with_limits_of(plan.scenario.with_settings(target=target, **changes), problem)
    return first_batch(rounds_left(plan.scenario, problem))

"""The plans that the pages show. The chosen one comes first, and none is worked out twice."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

from recruit_core.offers.problem import IN_ORDER
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers import planning
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.plan import score_own_slate, solver_of, with_own_score
from recruit_core.scenario.offers.planning import solver_for
from recruit_core.scenario.offers.slate import FoundInOrder
from recruit_core.scenario.offers.solvers import BATCH, Solver
from recruit_core.scenario.offers.unsent import must_hold_still
from recruit_core.ui import state
from recruit_core.ui.progress import WhenSlow, progress_bar

_PLAN = "plan"
_FOUND = ("found in order", None)


def plan(scenario: Scenario | None = None, early: Callable[[Plan], None] | None = None) -> Plan:
    """The plan of the current scenario, or of another for the same roster, with every method.

    Choosing a slate solves nothing again, nor does ticking one in a single batch. `early` may be given a first plan
    while a slow search for the best goes on.
    """
    scenario = scenario or state.current()
    return _solve(solver_for(scenario), scenario, early)


def chosen_plan(early: Callable[[Plan], None] | None = None) -> Plan:
    """The current plan, as soon as can be. One in the committee's order may come without the other methods."""
    scenario = state.current()
    solver = solver_for(scenario)
    if scenario.method != IN_ORDER or (_PLAN, _key_of(solver, scenario)) in state.results():
        return plan(early=early)
    return _solve(solver, scenario, is_alone=True)


def batch_plan(scenario: Scenario | None = None) -> Plan:
    """The round under way, planned as if it were the last."""
    return _solve(BATCH, scenario or state.current())


def whole_plan_later(shown: Plan) -> Callable[[], Plan]:
    """For a download, which cannot read session state: gives the plan that is `shown`, with every method."""
    if len(shown.solved) > 1:
        return lambda: shown
    cache = state.results()
    entry = (_PLAN, _key_of(solver_of(shown), shown.scenario))
    return lambda: planning.plan_for(shown.scenario, cache.get(entry))


def _key_of(solver: Solver, scenario: Scenario, is_alone: bool = False) -> Hashable:
    return solver.noun, plan_key(scenario), must_hold_still(scenario), is_alone


def _solve(
    solver: Solver, scenario: Scenario, early: Callable[[Plan], None] | None = None, *, is_alone: bool = False
) -> Plan:
    """The plan by one family of methods: by all of them or, if it `is_alone`, only in the committee's order."""
    key = _key_of(solver, scenario)
    with progress_bar("Working out the plan…" if is_alone else "Trying every method…") as progress:
        first = WhenSlow(early, progress)

        def search() -> Plan:
            kept_for, found = state.results().get(_FOUND, (None, None))
            if kept_for != key:
                found = FoundInOrder()
            # Only the latest is kept, since it holds large tables.
            state.results()[_FOUND] = (key, found)
            made = planning.plan_with(solver, replace(scenario, compare=not is_alone), first.report, first.hold, found)
            if not is_alone:
                state.results().pop(_FOUND, None)
            return made

        shown = replace(state.cached(_PLAN, _key_of(solver, scenario, is_alone), search), scenario=scenario)
        if solver == BATCH:
            return shown
        own = state.cached(
            "own", (key, scenario.own_slate, scenario.fallback), partial(score_own_slate, shown, progress)
        )
    return with_own_score(shown, own)

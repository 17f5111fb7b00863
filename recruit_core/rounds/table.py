"""The methods over rounds. The app, the command line, the docs and the tests all read this table."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from recruit_core import checks, offers
from recruit_core.methods import Method, MethodTable, Progress, stage
from recruit_core.offers import each_area
from recruit_core.offers.problem import IN_ORDER, has_choice
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.problem import RoundsProblem, starting_with
from recruit_core.rounds.work import never_back

_NO_CHOICE = "Over rounds it needs each candidate's area to be settled, and some list several."


def _run(key: str, season: RoundsProblem, effort: float = 1.0, progress: Progress | None = None) -> Policy:
    return Driver(season, effort).plan(key, progress)


METHODS: MethodTable[RoundsProblem, Policy] = MethodTable(
    Method(
        key="best",
        label="Best plan",
        summary="Weighs every way to run the season if there are few candidates. Otherwise it takes the best of the "
        "other methods, and measures how much better any plan could be.",
        guarantee="Proven best, or within a stated amount of the best.",
        source="Recruit Planner",
        run=partial(_run, "best"),
        options=("effort", "progress"),
    ),
    Method(
        key=IN_ORDER,
        label="In the committee's order",
        summary="Passes nobody over. It works out only how far down the committee's list to go each time, given "
        "the replies.",
        guarantee="It keeps the order, within each area that has seats.",
        source="Recruit Planner",
        run=partial(_run, IN_ORDER),
        options=("progress",),
    ),
    Method(
        key="call-list",
        label="One list, with cut-offs",
        summary="Puts everyone in one order, and works out how far down it to go each time, given the replies.",
        guarantee="With prompt replies and no swing, the best cut-offs for its order.",
        source="Recruit Planner",
        run=partial(_run, "call-list"),
        options=("effort", "progress"),
    ),
    Method(
        key="replan",
        label="Best single batch, each time",
        summary="Plans each batch of offers as if it were the last. It passes over strong long shots, and takes early "
        "risks that later offers could have spared.",
        guarantee="With no swing, at least as good as the best single batch.",
        source="Recruit Planner",
        run=partial(_run, "replan"),
        why_not=lambda season: _NO_CHOICE if has_choice(season.problem) else None,
        options=("progress",),
    ),
    Method(
        key="one-per-seat",
        label="Only for free seats",
        summary="Goes down the ranking by score, with as many offers open as there are empty seats.",
        guarantee="It never goes over, unless the pins do.",
        source="Common practice",
        run=partial(_run, "one-per-seat"),
        options=("progress",),
    ),
    Method(
        key="fill-seats",
        label="Fill the seats",
        summary="Each time, goes down the ranking by score until the expected acceptances reach the seats.",
        guarantee="None.",
        source="Common practice",
        run=partial(_run, "fill-seats"),
        options=("progress",),
    ),
    Method(
        key="cautious",
        label="Leave a margin",
        summary="Each time, goes down the ranking by score until the expected acceptances, plus two standard "
        "deviations, reach the seats.",
        guarantee="None.",
        source="The rule of Holy's AdmissionSuite.jl",
        run=partial(_run, "cautious"),
        options=("progress",),
    ),
)

WITH_AREAS: MethodTable[RoundsProblem, Policy] = MethodTable(
    *METHODS.values(),
    Method(
        key="each-area",
        label="Each area alone",
        summary="The usual practice with seats by area: each area runs its own list, as if it were the whole search.",
        guarantee="None.",
        source="Common practice",
        run=partial(_run, "each-area"),
        options=("progress",),
        why_not=lambda season: each_area.why_not(season.problem),
    ),
)
"""`METHODS` need no areas. This table adds the one that needs seats per area."""


def solve(season: RoundsProblem, method: str = "best", **options: Any) -> Policy:
    """One method's policy.

    >>> from recruit_core import Problem, rounds
    >>> policy = rounds.solve(rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], 1, 20), rounds=3))
    >>> policy.first, policy.waitlist, policy.utility, policy.proven_optimal
    ((0,), (1, 2), 8.75, True)
    """
    _check_season(season)
    return WITH_AREAS.solve(season, method, **options)


def compare(season: RoundsProblem, **options: Any) -> dict[str, Policy]:
    """Every method's policy.

    >>> from recruit_core import Problem, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], 1, 20), rounds=3)
    >>> rounds.compare(season)["replan"].utility
    6.0
    """
    _check_season(season)
    METHODS.check_options(options)
    return run_every_method(Driver(season, options.get("effort", 1.0)), options.get("progress"))


def run_every_method(
    driver: Driver, progress: Progress | None, early: Callable[[Policy], None] | None = None
) -> dict[str, Policy]:
    """The policy of each method that applies to the driver's season, in the table's order.

    `early` is given the policy of `call-list` as soon as it is known, since `best` most often keeps that.
    """
    table = [key for key, method in WITH_AREAS.items() if not method.why_not(driver.job.season)]
    progress = never_back(progress)
    # `best` comes last, so that it finds the others' policies at hand.
    for done, key in enumerate(sorted(table, key=lambda key: key == "best")):
        policy = driver.plan(key, stage(progress, done / len(table), (done + 1) / len(table)))
        if early and key == "call-list":
            early(policy)
    return {key: driver.policies[key] for key in table}


def evaluate(
    season: RoundsProblem, first: Iterable[int], *, placed: Mapping[int, Hashable] | None = None, **options: Any
) -> Policy:
    """The best policy that starts with these offers. Its bound and its proof are among such policies.

    A first round that breaks a constraint is scored too, with a note. With `eligible`, `placed` says for which area
    some or all of the offers are, and the policy places the others.

    >>> from recruit_core import Problem, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], 1, 20), rounds=2)
    >>> rounds.evaluate(season, [1]).utility
    7.5
    """
    _check_season(season)
    policy = solve(starting_with(season, first, placed), **options)
    notes = offers.evaluate(season.problem, policy.first, policy.placed).notes
    if early := len(set(policy.first) & set(season.not_yet)):
        notes += (f"This slate includes {early} who must wait for a later round.",)
    return replace(policy, notes=notes + policy.notes)


def _check_season(season: object) -> None:
    checks.instance(season, RoundsProblem, "The season", "RoundsProblem(problem, rounds) makes one.")

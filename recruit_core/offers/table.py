"""The offers methods. The app, the command line, the docs and the tests all read this table."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from recruit_core.methods import Method, MethodTable, Progress, stage
from recruit_core.offers import approx_l2, each_area, exhaustive, low_value, one_sided
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.solver import affordable_years, best
from recruit_core.offers.best.ties import take_safest, tolerance_of
from recruit_core.offers.fill_seats import fill_seats
from recruit_core.offers.greedy import p_greedy, x_greedy, xp_greedy
from recruit_core.offers.in_order.solver import in_order
from recruit_core.offers.problem import IN_ORDER, Problem, check_problem
from recruit_core.offers.slate import Slate
from recruit_core.years import RoughYears

PAPER = 'Kehne, Procaccia and Wang, "Recruitment Strategies That Take a Chance"'
_WEAK_GUARANTEE = (
    "If only going over hurts, each extra person costs the same and all scores are well below the penalty: "
    "a share of the best slate's worth that shrinks with"
)


def best_of_all(problem: Problem, effort: float = 1.0, progress: Progress | None = None, **options: Any) -> Slate:
    """The solver's slate, or another method's if that is ahead. The `options` are further arguments of `best`."""
    slate = best(problem, effort, progress=stage(progress, 0, 0.9), **options)
    if effort and not slate.proven_optimal:
        slate = take_the_leader(problem, slate, all_but_best(problem, stage(progress, 0.9)))
    stage(progress)(1.0)
    return slate


def take_the_leader(problem: Problem, slate: Slate, others: Mapping[str, Slate]) -> Slate:
    """The solver's unproven `slate` or, if one of the `others` is ahead of it, that one with the solver's bound."""
    rival = max(others.values(), key=lambda other: other.utility)
    if rival.utility <= slate.utility + tolerance_of(problem, slate):
        return slate
    bound = max(rival.utility, slate.upper_bound or 0.0)
    if problem.eligible is None and not isinstance(affordable_years(problem), RoughYears):
        rival = take_safest(Model.of(problem), rival, is_proven=False)
    return replace(rival, upper_bound=bound, proven_optimal=False, notes=())


METHODS: MethodTable[Problem, Slate] = MethodTable(
    Method(
        key="best",
        label="Best slate",
        summary="Finds a strong slate, then rules out every other one, or measures how much better another could be.",
        guarantee="Proven best, or within a stated amount of the best.",
        source="Recruit Planner",
        run=best_of_all,
        options=("effort", "start", "progress"),
    ),
    Method(
        key=IN_ORDER,
        label="In the committee's order",
        summary="Passes nobody over, and decides only how far down the committee's list to go. With seats by area, "
        "each area has a list of its own, and so has each adviser.",
        guarantee="The best slate that keeps the order; with many long lists, the best that was found.",
        source="Recruit Planner",
        run=in_order,
        options=("progress",),
    ),
    Method(
        key="fill-seats",
        label="Fill the seats",
        summary="The usual practice: goes down the ranking by score until the expected acceptances reach "
        "the number of seats. It pays no heed to the risk of missing.",
        guarantee="None.",
        source="Common practice",
        run=fill_seats,
    ),
    Method(
        key="x-greedy",
        label="Highest score first",
        paper_name="xGreedy",
        summary="Goes down the ranking by score, and draws the line where the slate is worth most. It can "
        "spend offers on long shots where a safer candidate would do more good.",
        guarantee=f"{_WEAK_GUARANTEE} the square of the lowest chance on the roster. Otherwise none.",
        source=f"{PAPER}, section 3.2 and Theorem 3",
        run=x_greedy,
        options=("first_drop",),
    ),
    Method(
        key="xp-greedy",
        label="Highest score × chance first",
        paper_name="xpGreedy",
        summary="Ranks by score times chance of accepting, and draws the line where the slate is worth "
        "most. It favours safe bets, and can pass over the strongest people.",
        guarantee=f"{_WEAK_GUARANTEE} the lowest chance on the roster. Otherwise none.",
        source=f"{PAPER}, section 3.2 and Theorem 3",
        run=xp_greedy,
        options=("first_drop",),
    ),
    Method(
        key="p-greedy",
        label="Most likely to accept first",
        paper_name="pGreedy",
        summary="Ranks by chance of accepting, and draws the line where the slate is worth most. Scores "
        "affect only where the line falls, and who wins a tie.",
        guarantee="The best slate if scores do not matter and hitting the target is all. Otherwise none.",
        source=f"{PAPER}, Algorithm 1 and Proposition 1",
        run=p_greedy,
        options=("first_drop",),
    ),
    Method(
        key="low-value",
        label="Mix of long shots and safe bets",
        paper_name="LowValueL1+",
        summary="Groups people by chance of accepting, and tries every way of taking some from the top of "
        "each group, and every very small slate. For when only going over hurts and each extra person "
        "costs the same.",
        guarantee="In theory a fixed share of the best slate's worth, if scores are below the penalty. That "
        "needs more small slates tried than a computer can manage, so on most rosters none.",
        source=f"{PAPER}, Algorithm 5 and Lemma 3",
        run=low_value.low_value,
        why_not=low_value.why_not,
        options=("small_slates",),
    ),
    Method(
        key="one-sided",
        label="Best of three score bands",
        paper_name="OneSidedL1+",
        summary="Splits people into scores well below, just below and above the penalty, plans each band "
        "alone, and keeps the best of the three plans. For when each extra person costs the same.",
        guarantee="In theory a fixed share of the best slate's worth when only going over hurts. It mixes "
        "long shots and safe bets in its lowest band, so on most rosters none.",
        source=f"{PAPER}, Algorithms 2 and 6, Theorems 4 and 5",
        run=one_sided.one_sided,
        why_not=one_sided.why_not,
    ),
    Method(
        key="approx-l2",
        label="Close to the best",
        paper_name="ApproxL2",
        summary="Rounds the expected number of acceptances, and keeps the strongest slate for each rounded "
        "total. For when missing either way hurts and big misses cost far more.",
        guarantee="Falls short of the best slate by at most 5% of the top score, or says by how much it may.",
        source=f"{PAPER}, Algorithm 4 and Theorem 1",
        run=approx_l2.approx_l2,
        why_not=approx_l2.why_not,
        options=("epsilon",),
    ),
    Method(
        key="exhaustive",
        label="Try every slate",
        summary=f"Goes through every allowed slate, for up to {exhaustive.MOST_CANDIDATES} undecided candidates, and "
        "scores all that could be the best. It is an independent check on the best slate.",
        guarantee="Proven best.",
        source=f"{PAPER}, appendix A.1",
        run=exhaustive.exhaustive,
        why_not=exhaustive.why_not,
        options=("progress",),
    ),
    Method(
        key="each-area",
        label="Each area alone",
        summary="The usual practice with seats by area: each area makes its own best slate, as if it were the whole "
        "search. No area makes room for another, or uses a seat that another leaves. With advisers, each works down "
        "their own list, and someone whom two want goes to the one whom they named first.",
        guarantee="None.",
        source="Common practice",
        run=each_area.each_area,
        why_not=each_area.why_not,
        options=("progress",),
    ),
)


def solve(problem: Problem, method: str = "best", **options: Any) -> Slate:
    """One method's slate. Raises `NotApplicable`, with the reason, if it does not cover the problem.

    >>> from recruit_core import Problem, solve
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> slate = solve(problem)
    >>> slate.selected, slate.utility, slate.proven_optimal
    ((2,), 6.0, True)
    """
    check_problem(problem)
    return METHODS.solve(problem, method, **options)


def compare(problem: Problem, **options: Any) -> dict[str, Slate]:
    """The slate of every method that applies. `METHODS.skipped(problem)` explains the others.

    >>> from recruit_core import Problem, compare
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> compare(problem)["x-greedy"].selected
    (0,)
    """
    check_problem(problem)
    METHODS.check_options(options)
    return run_every_batch_method(problem, {}, options.pop("progress", None), **options)


def run_every_batch_method(
    problem: Problem, known: Mapping[str, Slate], progress: Progress | None, **options: Any
) -> dict[str, Slate]:
    """The slate of each method that applies. Those that are `known`, by method, are not worked out again."""
    others = all_but_best(problem, stage(progress, 0, 0.2), known, **options)
    own_options = METHODS["best"].own_options(options)
    slate = best(problem, progress=stage(progress, 0.2), **own_options)
    if own_options.get("effort", 1.0) and not slate.proven_optimal:
        # Options for the other methods must not change the best.
        slate = take_the_leader(
            problem, slate, others if own_options.keys() == options.keys() else all_but_best(problem)
        )
    return {"best": slate, **others}


def all_but_best(
    problem: Problem, progress: Progress | None = None, known: Mapping[str, Slate] | None = None, **options: Any
) -> dict[str, Slate]:
    """The slates of the other methods that apply, each worked out once, and not at all if it is `known`."""
    found: dict[str, Slate] = {}
    for done, (key, method) in enumerate(METHODS.items()):
        report = stage(progress, done / len(METHODS), (done + 1) / len(METHODS))
        if known and key in known:
            found[key] = known[key]
        elif key == "one-sided" and "small_slates" not in options and one_sided.is_low_value(problem):
            found[key] = found["low-value"]
        elif key != "best" and not method.why_not(problem):
            found[key] = method.run(problem, **method.own_options(options | {"progress": report}))
            report(1.0)
    return found

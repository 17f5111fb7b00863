"""Who is next if a pending offer is declined."""

from collections.abc import Sequence
from dataclasses import dataclass

from recruit_core.methods import Progress
from recruit_core.offers.problem import Problem, area_numbers
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.table import solve
from recruit_core.scenario.offers.within_risk import limit_for, slate_or_no_more

FULL_SEARCH_LIMIT = 2_000
"""Above this many pending offers times open candidates, each replan is the quick search with no proof."""


@dataclass(frozen=True)
class NextInLine:
    """If candidate `declined` says no, make `offers` (indices; perhaps none). `proven` if that is best."""

    declined: int
    offers: tuple[int, ...]
    proven: bool


def waitlist(
    problem: Problem,
    slate: Slate,
    pending: Sequence[int],
    progress: Progress | None = None,
    max_risk: float | None = None,
    waiting_pins: Sequence[int] = (),
) -> tuple[NextInLine, ...]:
    """For each pending offer, the best further offers if it is declined and the rest of `slate` stands.

    `waiting_pins` are pinned in but have no offer for lack of room. They come first, in this order.
    """
    offered = set(slate.selected)
    effort = 1.0 if len(pending) * (len(problem) - len(offered)) <= FULL_SEARCH_LIMIT else 0.0
    # An offer cannot be taken back, even from a slate that is over the limit.
    cap = None if problem.max_offers is None else max(problem.max_offers, len(offered) - 1)
    pins = [index for index in waiting_pins if index not in offered]
    if cap is not None:
        pins = pins[: cap - len(offered) + 1]
    replans: dict[tuple[float, int], Slate] = {}
    areas = area_numbers(problem)
    entries = []
    for done, index in enumerate(pending):
        # Only the leaver's chance and area bear on whom to add, so those alike in both share a replan.
        kind = float(problem.probabilities[index]), int(areas[index])
        if kind not in replans:
            never = (set(problem.never) - offered) | {index}
            after = problem.replace(must=offered - {index}, never=never, max_offers=cap)
            replans[kind] = _replan(after, pins, max_risk, effort)
        replan = replans[kind]
        entries.append(NextInLine(index, tuple(sorted(set(replan.selected) - offered)), replan.proven_optimal))
        if progress:
            progress((done + 1) / len(pending))
    return tuple(entries)


def _replan(problem: Problem, pins: Sequence[int], max_risk: float | None, effort: float) -> Slate:
    """The best slate that adds these `pins` too. If they would break the limit on risk, it adds nobody."""
    with_pins = problem.replace(must={*problem.must, *pins})
    if max_risk is None:
        return solve(with_pins, effort=effort)
    if pins and not limit_for(with_pins, max_risk).can_be_kept:
        return evaluate(problem, problem.must)
    return slate_or_no_more(with_pins, max_risk, effort)

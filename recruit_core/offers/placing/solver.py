"""The methods `best` and `in-order` when people have a choice of areas (docs/solver.md, "Advisers")."""

from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.placing.copies import make_copies
from recruit_core.offers.placing.enumeration import enumerate_placements
from recruit_core.offers.placing.fees import find_fees
from recruit_core.offers.placing.greedy import place_slate
from recruit_core.offers.placing.local_search import UPSETS, improve_best_of, search_placements
from recruit_core.offers.placing.model import OUT, PlacingModel
from recruit_core.offers.placing.transport import transport_bound
from recruit_core.offers.problem import Problem, as_placed
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.work import Work

WORK = 1e9
"""What each of the enumeration, the local search and the search for fees may spend at an effort of 1."""

QUICK_SHARE = 0.1
"""The share of that which they may spend at an effort of 0."""

PlainSolver = Callable[..., Slate]
"""`best` for a problem with `areas`, at the effort and the limit on risk of the search that it is a part of."""


def find_best_placement(
    problem: Problem,
    effort: float,
    start: Collection[int] | None,
    progress: Progress | None,
    risk_limit: float,
    part_of: Work | None,
    solve_plain: PlainSolver,
) -> Slate:
    """The best slate and placement with a proof, or else a strong one with a bound on all others.

    It is never behind what `solve_plain` finds with everyone in the first area that they list.
    """

    def allow(begin: float, end: float) -> Work:
        return Work(WORK * max(effort, QUICK_SHARE), stage(progress, begin, end), part_of)

    model = PlacingModel.of(problem, allow(0, 0.1), risk_limit)
    exact = enumerate_placements(model, model.work.allowed)
    if exact is not None:
        slate = score_placement(model, exact)
        return replace(slate, upper_bound=slate.utility, proven_optimal=True)
    first_listed = solve_plain(as_placed(problem), progress=stage(progress, 0.1, 0.3))
    starts = [model.number(first_listed.placed)]
    if start is not None:
        starts.append(place_slate(model, np.isin(model.people, list(start))))
    placement = search_placements(replace(model, work=allow(0.3, 0.55)), starts, int(UPSETS * effort))
    bound = transport_bound(problem)
    if effort:
        copies = make_copies(model, find_fees(replace(model, work=allow(0.55, 0.65)), placement))
        people = model.pair_people[copies.pairs]
        same_offers = np.flatnonzero(placement[people] == model.pair_areas[copies.pairs]).tolist()
        relaxed = solve_plain(copies.problem, start=same_offers, progress=stage(progress, 0.65, 0.95))
        assert relaxed.upper_bound is not None
        bound = min(bound, relaxed.upper_bound + copies.refund)
        # Those whose copies were taken are often a better slate than any that single moves reach.
        suggested = place_slate(model, np.isin(np.arange(len(model)), people[list(relaxed.selected)]))
        placement = improve_best_of(replace(model, work=allow(0.95, 1)), [placement, suggested]).placement
    slate = score_placement(model, _take_earliest_of_alike(model, placement))
    if first_listed.utility > slate.utility:
        slate = first_listed
    is_proven = bound <= slate.utility + TOLERANCE * (abs(slate.expected_value) + slate.expected_penalty)
    return replace(slate, upper_bound=slate.utility if is_proven else bound, proven_optimal=is_proven)


def find_placement_in_order(problem: Problem, risk_limit: float, part_of: Work | None) -> tuple[Slate, bool]:
    """The best slate found that passes nobody over, and whether every other such slate is ruled out."""
    model = PlacingModel.of(problem, Work(WORK, part_of=part_of), risk_limit, keeps_order=True)
    exact = enumerate_placements(model, WORK)
    return score_placement(model, search_placements(model) if exact is None else exact), exact is not None


def score_placement(model: PlacingModel, placement: Indices) -> Slate:
    """Scored afresh on the whole problem, so that no figure that guided a search can pass for a utility."""
    placed = model.name(placement)
    return evaluate(model.problem, placed, placed)


def _take_earliest_of_alike(model: PlacingModel, placement: Indices) -> Indices:
    """Each offer goes to the first who waits for its area and has the same score, chance and cost."""
    placement = placement.copy()
    figures = np.column_stack([model.problem.values[model.people], model.probabilities, model.offer_costs])
    for person in np.flatnonzero((placement != OUT) & ~model.is_pinned).tolist():
        queue = model.queues[placement[person]]
        earlier = queue[(queue < person) & (placement[queue] == OUT)]
        for alike in earlier[(figures[earlier] == figures[person]).all(axis=1)][:1]:
            placement[alike] = placement[person]
            placement[person] = OUT
    return placement

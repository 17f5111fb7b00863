"""The evidence for the decision on one person: a tie, the plan that the opposite would bring, and the causes."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from recruit_core.analysis.reasons import Reason, explain, has_room_for
from recruit_core.methods import Progress, stage
from recruit_core.offers import Slate
from recruit_core.offers.in_order.queues import queues_of
from recruit_core.offers.problem import IN_ORDER, committee_order, has_choice, listed_numbers
from recruit_core.roster import Reply, Roster
from recruit_core.roster.fields.ratings import LETTERS
from recruit_core.roster.fields.scales import evident_range, stated_range
from recruit_core.roster.ranking import DECIMALS
from recruit_core.scenario.offers.advisers import without_adviser
from recruit_core.scenario.offers.causes import Trial, find_causes
from recruit_core.scenario.offers.line import OfferLine, explained_method, explained_slate, find_line
from recruit_core.scenario.offers.order import ranks_of
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of, search_like, solver_of, spans_rounds
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.room import out_of_time
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise

_MOST_SCORES = 0.8
"""The share of the scores that must lie within a header's range, for that to be taken as the scale."""


class Tie(NamedTuple):
    """Swapping one of those `inside` a slate for one of those `outside` it changes none of its figures."""

    inside: list[int]
    outside: list[int]


def settled_people(plan: Plan) -> set[int]:
    """Those whom no tie is about: they have a reply or a pin or, in order, the chair has named them in a departure."""
    settled = {*plan.problem.must, *plan.problem.never}
    if explained_method(plan) == IN_ORDER:
        departed = {person for departure in plan.scenario.settings.departures for person in departure.people}
        settled |= {index for index, person in enumerate(plan.scenario.roster.ids) if person in departed}
    return settled


def find_ties(plan: Plan, slate: Slate) -> list[Tie]:
    """The ties that the committee has not broken, highest score first. A round that is sent has none."""
    if plan.scenario.settings.round_sent and plan.scenario.settings.rounds > 1:
        return []
    problem = plan.problem
    chosen = set(slate.selected)
    decided = settled_people(plan)
    ranks = ranks_of(plan.scenario.roster)
    costs = [0.0] * len(problem) if problem.offer_costs is None else problem.offer_costs.tolist()
    scores = problem.values.round(DECIMALS).tolist()
    chances = problem.probabilities.round(DECIMALS).tolist()
    last_rounds = dict(plan.season.last_round)
    lists = [tuple(sorted(listed)) for listed in listed_numbers(problem)]
    ties: dict[tuple[Any, ...], Tie] = defaultdict(lambda: Tie([], []))
    for index, kind in enumerate(zip(scores, chances, lists, costs, strict=True)):
        if index not in decided:
            tie = ties[(*kind, last_rounds.get(index, plan.season.rounds))]
            side = tie.inside if index in chosen else tie.outside
            side.append(index)
    split = [tie for _, tie in sorted(ties.items(), reverse=True) if tie.inside and tie.outside]
    return [tie for tie in split if {ranks[index] for index in tie.inside} & {ranks[index] for index in tie.outside}]


def find_tie_of(plan: Plan, slate: Slate, index: int) -> Tie | None:
    """The tie that someone is a part of, if any."""
    return next((tie for tie in find_ties(plan, slate) if index in tie.inside + tie.outside), None)


@dataclass(frozen=True)
class Decision:
    """What the searches found about the decision on the person at `index`.

    It is the decision of the plan in order if the page goes by that, and otherwise that of the best plan.

    Attributes:
        opposite: The best such plan in which this round's decision on them is reversed. None if a reply, a broken
            limit or a tie settles the matter, or if the limits have no place for them.
        margins: For a single best slate, the score and the chance at which the decision flips, and what a seat costs.
        trials: The search for what keeps them out of the best plan. None if they are in, are pinned out, or the round
            is sent.
        line: Where the plan in order draws its line.
    """

    index: int
    opposite: PlannedSlate | None = None
    margins: Reason | None = None
    trials: tuple[Trial, ...] | None = None
    line: OfferLine | None = None


def can_be_asked_later(plan: Plan, index: int) -> bool:
    """Whether the plan counts on later offers, and the first of those come by the person's last day."""
    return dict(plan.season.last_round).get(index, plan.season.rounds) > 1


def first_left_out(plan: Plan) -> int:
    """The person a committee asks about first: the highest who could have an offer, and has none.

    With a round to come, it is the first on the waitlist.
    """
    slate = explained_slate(plan)
    if has_next_round(plan) and slate.waitlist:
        return slate.waitlist[0]
    everyone = plan.ranked(range(len(plan.problem)))
    if explained_method(plan) == IN_ORDER:
        everyone = committee_order(plan.problem).tolist()
    decided = {*slate.selected, *plan.problem.never}
    return next((index for index in everyone if index not in decided), everyone[0])


def examine_decision(plan: Plan, index: int, progress: Progress | None = None) -> Decision:
    """Try the opposite decision on one person and, if they are out, look for the causes."""
    room = room_of(plan)
    has_replied = plan.scenario.roster.candidates[index].reply is not Reply.OPEN
    if has_replied or index in {
        *room.barred,
        *room.waiting,
        *out_of_time(plan.scenario),
        *without_adviser(plan.scenario),
    }:
        return Decision(index)
    examine = _examine_in_order if explained_method(plan) == IN_ORDER else _examine_best
    return examine(plan, index, stage(progress))


def _examine_in_order(plan: Plan, index: int, progress: Progress) -> Decision:
    line = find_line(plan, index)
    is_settled = index in {*plan.problem.must, *plan.problem.never, *plan.season.not_yet}
    if is_settled or not plan.problem.probabilities[index] or find_tie_of(plan, explained_slate(plan), index):
        return Decision(index, line=line)
    if has_choice(plan.problem):
        # One adviser's line cannot be held while the others' move, since their lists share people.
        return Decision(index, line=line)
    return Decision(index, _reverse(plan, index, progress), line=line)


def _examine_best(plan: Plan, index: int, progress: Progress) -> Decision:
    if find_tie_of(plan, plan.best, index):
        return Decision(index)
    if spans_rounds(plan):
        decision = Decision(index, _reverse(plan, index, stage(progress, 0, 0.5)))
    else:
        decision = _reverse_in_batch(plan, index, stage(progress, 0, 0.5))
    opposite = decision.opposite
    if opposite is None or index in {*plan.best.selected, *plan.problem.never, *plan.season.not_yet}:
        return decision
    if decision.margins:
        is_costly = (decision.margins.cost or 0.0) > 0 and plan.problem.probabilities[index] > 0
    else:
        is_costly = measure_lead(plan.best, opposite) > measure_noise(plan.best, opposite)
    return replace(decision, trials=find_causes(plan, index, stage(progress, 0.5)) if is_costly else ())


def _reverse_in_batch(plan: Plan, index: int, progress: Progress) -> Decision:
    if plan.limit and not plan.limit.can_be_kept:
        return Decision(index)
    search = search_like(plan)
    effort = min(1.0, search.effort)
    reason = explain(plan.problem, index, known=plan.best, effort=effort, progress=progress, max_risk=search.max_risk)
    if reason.opposite is None:
        return Decision(index)
    return Decision(index, PlannedSlate.of(reason.opposite), reason)


def _reverse(plan: Plan, index: int, progress: Progress) -> PlannedSlate | None:
    """Plan again with the person out of this round if they are in it, and otherwise in it. None if there is no room.

    In order, nobody behind them may then have an offer, or everyone ahead of them must.
    """
    problem = plan.problem
    queue = [index]
    if explained_method(plan) == IN_ORDER:
        (queue,) = (queue.tolist() for queue in queues_of(problem) if index in queue)
    place = queue.index(index)
    must = {*problem.must, *queue[: place + 1]}
    if index in explained_slate(plan).selected:
        problem = problem.replace(must=set(problem.must) - {index})
        not_yet = {*plan.season.not_yet, *queue[place:]}
    elif has_room_for(problem, must):
        problem = problem.replace(must=must, never=set(problem.never) - {index})
        not_yet = set(plan.season.not_yet) - {index}
    else:
        return None
    if plan.limit and not RiskLimit.on(problem, plan.limit.most).can_be_kept:
        return None
    season = plan.season.replace(problem=problem, not_yet=not_yet)
    return solver_of(plan).find_best(season, search_like(plan, progress), explained_method(plan))


class Scale(NamedTuple):
    """Scores that a committee could give. Unless a header `stated` the ends, the true scale may reach further."""

    low: float
    high: float
    stated: bool = False


def find_scale(roster: Roster) -> Scale:
    """What the headers state, or else the whole numbers around the scores: 3.9 may be out of 4 as well as out of 5."""
    scores = [person.value for person in roster.candidates if person.value is not None] or [0.0]
    low = min(scores)
    high = max(scores)
    if math.isclose(high, roster.rules.rank_scores[0]) and math.isclose(low, roster.rules.rank_scores[1]):
        # Ranks, and scales on which low is good, are spread over these ends whatever their header says.
        return Scale(low, high)
    columns = roster.columns.get("score") or roster.columns.get("reviewers") or ()
    stated = {stated_range(roster.table.header[column]) for column in columns} - {None}
    ends = stated.pop() if len(stated) == 1 else None
    if ends and sum(ends[0] <= score <= ends[1] for score in scores) >= _MOST_SCORES * len(scores):
        return Scale(*ends, stated=True)
    top = float(math.ceil(high))
    if evident := evident_range(scores):
        top = evident[1]
    elif any(str(cell).upper() in LETTERS for column in columns for cell in roster.table.column(column)):
        top = min(top, max(LETTERS.values()))
    return Scale(math.floor(low), top)

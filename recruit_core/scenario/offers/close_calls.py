"""Who is tied or too close to call where the offers end, and whom the correction for reviewers moves across."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.problem import IN_ORDER, committee_order, eligibility, narrowed_to
from recruit_core.roster import Candidate, Roster
from recruit_core.roster.model import reading_of
from recruit_core.roster.ranking import DECIMALS, is_ordered, level_scores, rank_people
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.calendar import find_ending
from recruit_core.scenario.offers.decisions import find_ties, settled_people
from recruit_core.scenario.offers.order import ranks_of, sort_by_rank
from recruit_core.scenario.offers.plan import Plan


class Decider(Enum):
    """What puts the last person above the line ahead of the first below it."""

    ROWS = auto()
    CHANCES = auto()
    OWN_SLATE = auto()
    SLIGHT_LEAD = auto()
    COLUMN = auto()
    COMMITTEE = auto()


@dataclass(frozen=True)
class CloseCall:
    """People on both sides of a line whom their scores do not tell apart. They are indices, in the committee's order.

    Attributes:
        area: The area with seats whose line it is; None for everyone else's.
        is_next: No offer is due now, and `inside` is the person who is next in line.
    """

    inside: tuple[int, ...]
    outside: tuple[int, ...]
    decider: Decider
    area: str | None = None
    is_next: bool = False

    @property
    def people(self) -> tuple[int, ...]:
        """Those above the line, and then those below."""
        return self.inside + self.outside

    @property
    def is_open(self) -> bool:
        """Whether the committee has yet to say who goes first."""
        return self.decider not in (Decider.COLUMN, Decider.COMMITTEE)


class Crossings(NamedTuple):
    """Who gains and who loses one of the new offers by the correction for reviewers, whether it is on or off."""

    gaining: list[int]
    losing: list[int]


class _List(NamedTuple):
    """Those of one area, or of none, whom only the order decides about. The first `offers` of them get one now."""

    area: str | None
    people: list[int]
    offers: int


def find_close_calls(plan: Plan) -> list[CloseCall]:
    """At most one for each list that the chosen slate takes from the top. In any other list, each of its ties."""
    if find_ending(plan.scenario):
        return []
    ranks = ranks_of(plan.scenario.roster)
    margin = reading_of(plan.scenario.roster).panel.margin
    calls: list[CloseCall | None] = []
    for waiting in _list_waiting(plan):
        if not plan.new_offers and plan.pending and len(waiting.people) > 1:
            tie = _find_at_line(plan, waiting._replace(offers=1), margin=0.0)
            calls.append(tie and replace(tie, is_next=True))
        elif 0 < waiting.offers < len(waiting.people):
            above = [ranks[index] for index in waiting.people[: waiting.offers]]
            is_from_the_top = max(above) <= ranks[waiting.people[waiting.offers]]
            calls += [_find_at_line(plan, waiting, margin)] if is_from_the_top else _find_elsewhere(plan, waiting)
    return [call for call in calls if call]


def find_crossings(plan: Plan) -> Crossings:
    """Compare the tops of the lists without and with the correction, for as many offers as the plan makes."""
    roster = plan.scenario.roster
    panel = reading_of(roster).panel
    crossings = Crossings([], [])
    if panel.obstacle or find_ending(plan.scenario):
        return crossings
    orders = [_order_by(roster, scores) for scores in (panel.plain, panel.corrected)]
    for waiting in _list_waiting(plan):
        members = set(waiting.people)
        plain, corrected = ([index for index in order if index in members][: waiting.offers] for order in orders)
        crossings.gaining.extend(index for index in corrected if index not in plain)
        crossings.losing.extend(index for index in plain if index not in corrected)
    # With advisers, someone may be on several lists, and may lose an offer on one only to gain it on another.
    gaining = [index for index in dict.fromkeys(crossings.gaining) if index not in crossings.losing]
    return Crossings(gaining, [index for index in dict.fromkeys(crossings.losing) if index not in crossings.gaining])


def _order_by(roster: Roster, scores: Mapping[str, float | None]) -> list[int]:
    """The committee's order, were these the scores."""
    rescored = [replace(person, value=scores[person.id]) for person in roster.candidates]
    return sort_by_rank(roster, rank_people(level_scores(rescored, reading_of(roster).panel.reach).people))


def own_scores(roster: Roster) -> Floats:
    """Each candidate's score, before any order that the committee gave at the line has levelled it."""
    panel = reading_of(roster).panel
    scores = panel.corrected if roster.rules.adjust_reviewers else panel.plain
    return np.array([scores[person] or 0.0 for person in roster.ids]).round(DECIMALS)


def _list_waiting(plan: Plan) -> Iterator[_List]:
    problem = plan.problem
    settled = settled_people(plan)
    chosen = set(plan.chosen.selected)
    is_on_list = eligibility(narrowed_to(problem, plan.chosen.placed))
    order = [index for index in committee_order(problem).tolist() if index not in settled]
    for number, area in enumerate([*map(str, problem.area_seats), None]):
        if problem.eligible is not None and area is not None and not problem.area_seats[area]:
            # Nobody waits for an adviser who has no opening.
            continue
        own = [index for index in order if is_on_list[index, number] and problem.probabilities[index] > 0]
        inside = [index for index in own if index in chosen]
        yield _List(area, inside + [index for index in own if index not in chosen], len(inside))


def _find_at_line(plan: Plan, waiting: _List, margin: float) -> CloseCall | None:
    """Who is within the `margin` of someone on the other side.

    The sides are taken by score alone, so that the same people are shown however the committee orders them.
    """
    scores = own_scores(plan.scenario.roster)
    ranks = ranks_of(plan.scenario.roster)
    people = waiting.people
    by_score = sorted(people, key=lambda index: -scores[index])
    lowest_in = scores[by_score[waiting.offers - 1]]
    highest_out = scores[by_score[waiting.offers]]
    close = {index for index in by_score[: waiting.offers] if scores[index] - highest_out <= margin}
    close |= {index for index in by_score[waiting.offers :] if lowest_in - scores[index] <= margin}
    close |= set(by_score[: waiting.offers]) ^ set(people[: waiting.offers])
    last_in, first_out = people[waiting.offers - 1 : waiting.offers + 1]
    if ranks[last_in] == ranks[first_out]:
        close |= {index for index in people if ranks[index] == ranks[last_in]}
    if not close:
        return None
    places = [place for place, index in enumerate(people) if index in close]
    inside = tuple(people[min(places[0], waiting.offers - 1) : waiting.offers])
    outside = tuple(people[waiting.offers : max(places[-1], waiting.offers) + 1])
    return CloseCall(inside, outside, _find_decider(plan, inside, outside), waiting.area)


def _find_decider(plan: Plan, inside: tuple[int, ...], outside: tuple[int, ...]) -> Decider:
    roster = plan.scenario.roster
    ranks = ranks_of(roster)
    if ranks[inside[-1]] == ranks[outside[0]]:
        if plan.method == OWN and plan.new_offers:
            return Decider.OWN_SLATE
        return Decider.ROWS if _rows_decide(plan, inside[-1], outside) else Decider.CHANCES
    last_in, first_out = (roster.candidates[index] for index in (inside[-1], outside[0]))
    values = plan.problem.values.round(DECIMALS)
    is_tie = values[inside[-1]] == values[outside[0]]
    are_in_order = is_ordered(last_in) and is_ordered(first_out) and _comes_first(last_in, first_out)
    if last_in.line_order != first_out.line_order and (is_tie or are_in_order):
        return Decider.COMMITTEE
    scores = own_scores(roster)
    return Decider.COLUMN if len(set(scores[[*inside, *outside]])) == 1 else Decider.SLIGHT_LEAD


def _comes_first(one: Candidate, other: Candidate) -> bool:
    return (one.line_order or 0.0) < (other.line_order or 0.0)


def _rows_decide(plan: Plan, last_in: int, outside: tuple[int, ...]) -> bool:
    """In order, only the chances come before the rows. Another method weighs costs and last days too."""
    if plan.method == IN_ORDER or not plan.new_offers:
        chances = plan.problem.probabilities.round(DECIMALS)
        return bool(chances[last_in] == chances[outside[0]])
    return any(set(tie.outside) & set(outside) for tie in find_ties(plan, plan.chosen))


def _find_elsewhere(plan: Plan, waiting: _List) -> Iterator[CloseCall]:
    """A slate that passes people over has no one line, and only people who are alike in all its figures are tied."""
    decider = Decider.OWN_SLATE if plan.method == OWN else Decider.ROWS
    for tie in find_ties(plan, plan.chosen):
        if tie.inside[0] in waiting.people:
            yield CloseCall(tuple(tie.inside), tuple(tie.outside), decider, waiting.area)

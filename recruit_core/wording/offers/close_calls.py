"""Who is tied or too close to call at the line, what decides between them, and what the reviewers' leans do."""

import math
from collections.abc import Iterator, Sequence

from recruit_core.phrases import count, listed
from recruit_core.roster import Roster
from recruit_core.roster.fields.tie_breaks import DIRECTIONS
from recruit_core.roster.model import reading_of
from recruit_core.roster.ranking import DECIMALS, is_ordered
from recruit_core.roster.reviewers.panel import OBSTACLES, Obstacle
from recruit_core.roster.tie_breaking import order_predates_the_switch, tie_break_of
from recruit_core.scenario.offers.close_calls import (
    CloseCall,
    Crossings,
    Decider,
    find_close_calls,
    find_crossings,
    own_scores,
)
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.scenario.offers.plan import Plan, has_next_round
from recruit_core.wording.offers.advisers import say_where

HOW_IT_WORKS = (
    "Reviewers are compared on the people whom they share, so drawing a strong pile does not make one look "
    "lenient. A corrected score is the mean of the person's marks, each less its reviewer's lean. Scores at the very "
    "ends are pressed together, so that none leaves the scale."
)
HOW_TO_ORDER = (
    "Type 1 for the committee's first choice, 2 for the next, and so on. Those whom you leave blank come after."
)

_MOST_CALLS = 3
_MOST_NAMES = 4
_TIES = {
    Decider.ROWS: "Until then, the order of the rows decides.",
    Decider.CHANCES: "Until then, it goes by who is likelier to accept.",
    Decider.OWN_SLATE: "Your own slate decides for now.",
}


def describe_close_calls(plan: Plan, calls: Sequence[CloseCall]) -> list[str]:
    """A paragraph for each close call, or for the first few."""
    shown = calls if len(calls) <= _MOST_CALLS else calls[: _MOST_CALLS - 1]
    said = [describe_close_call(plan, call) for call in shown]
    if rest := calls[len(shown) :]:
        people = count(sum(len(call.people) for call in rest), "person", "people")
        said.append(f"There are {len(rest)} more such cases, among {people}.")
    return said


def describe_close_call(plan: Plan, call: CloseCall) -> str:
    """Who is tied or too close to call, and what decides between them."""
    roster = plan.scenario.roster
    where = f" {say_where(plan, call.area)}" if call.area else ""
    if not call.is_open:
        return f"At the line{where}, {_say_how_settled(roster, call)}"
    if call.decider is Decider.SLIGHT_LEAD:
        sides = _say_sides(plan, call.inside, call.outside, call.is_next)
        return (
            f"Too close to call{where}: {len(call.people):,} people, of whom {sides}. "
            "They differ by far less than their reviewers disagree, so their order is nearly a toss-up."
        )
    inside, outside = _find_tied(roster, call)
    tied = f"{len(inside) + len(outside):,} people have the same {'rank' if is_ranked(roster) else 'score'}"
    said = f"A tie for the committee to break{where}: {tied}, and {_say_sides(plan, inside, outside, call.is_next)}."
    if near := len(call.people) - len(inside) - len(outside):
        said += f" {count(near, 'other is', 'others are')} too close to call."
    return f"{said} {_TIES[call.decider]}"


def _say_how_settled(roster: Roster, call: CloseCall) -> str:
    people = [roster.candidates[index] for index in call.people]
    numbered = list(filter(is_ordered, people))
    settled = numbered if len(numbered) > 1 and call.decider is Decider.COMMITTEE else people
    places = [person.tie_break or math.inf for person in settled]
    follows_the_column = places == sorted(places) and places[0] != places[-1]
    how = _say_by_column(roster) if follows_the_column else "in the order that you gave"
    said = f"{len(settled):,} people whose scores are tied or close go {how}."
    if others := len(people) - len(settled):
        said += f" Close to them, but not in that order: {count(others, 'other')}."
    return said


def _find_tied(roster: Roster, call: CloseCall) -> tuple[list[int], list[int]]:
    """Those above and those below the line who have the score of the last above it."""
    ranks = ranks_of(roster)
    tied = {ranks[index] for index in call.inside} & {ranks[index] for index in call.outside}
    if not tied:
        return list(call.inside), list(call.outside)
    return [index for index in call.inside if ranks[index] in tied], [i for i in call.outside if ranks[i] in tied]


def _say_sides(plan: Plan, inside: Sequence[int], outside: Sequence[int], is_next: bool) -> str:
    """`Ben gets an offer, but Cy and Dee do not`, or with more people `11 get an offer, but 15 do not`."""
    above = f"{len(inside):,}"
    below = f"{len(outside):,}"
    if max(len(inside), len(outside)) <= _MOST_NAMES:
        above = listed(plan.names(inside))
        below = listed(plan.names(outside))
    if is_next:
        return f"{listed(plan.names(inside))} is next in line"
    get = "gets an offer" if len(inside) == 1 else "get an offer"
    now = " now" if has_next_round(plan) else ""
    return f"{above} {get}{now}, but {below} {'does' if len(outside) == 1 else 'do'} not"


def _say_by_column(roster: Roster) -> str:
    header, direction = tie_break_of(roster) or ("", "higher")
    return f"by “{header}”, {DIRECTIONS[direction].lower()}"


def flag_ties(plan: Plan) -> str:
    """For beside the button that sends the offers: how many of them only the order of the rows decides."""
    calls = [call for call in find_close_calls(plan) if call.decider is Decider.ROWS and not call.is_next]
    offers = sum(len(_find_tied(plan.scenario.roster, call)[0]) for call in calls)
    if not offers:
        return ""
    return f"A tie leaves {offers:,} of these offers to the order of the rows. Break it under “At the line”, below."


def warn_of_earlier_order(plan: Plan) -> Iterator[str]:
    """That an order which was given on other scores works against the present ones."""
    roster = plan.scenario.roster
    if order_predates_the_switch(roster) and _has_levelled_scores(plan):
        switched = "on" if roster.rules.adjust_reviewers else "off"
        yield (
            f"You put people in order before the correction for reviewers was switched {switched}, and that order "
            "still comes before their new scores where those are close. If the committee went by the earlier scores, "
            "drop the order."
        )


def _has_levelled_scores(plan: Plan) -> bool:
    return bool((own_scores(plan.scenario.roster) != plan.problem.values.round(DECIMALS)).any())


def note_close_calls(plan: Plan) -> Iterator[str]:
    """The close calls that the committee has not settled, for the terminal, the JSON and the working copy."""
    yield from describe_close_calls(plan, [call for call in find_close_calls(plan) if call.is_open])


def note_crossings(plan: Plan) -> Iterator[str]:
    """That the correction for reviewers would change who gets an offer, if it is off and would."""
    if not plan.scenario.roster.rules.adjust_reviewers and (crossings := find_crossings(plan)).gaining:
        yield say_crossings(plan.scenario.roster, crossings)


def say_crossings(roster: Roster, crossings: Crossings) -> str:
    """How many of the new offers the correction for reviewers changes, or would change."""
    is_on = roster.rules.adjust_reviewers
    if not crossings.gaining:
        return f"The correction {'moves' if is_on else 'would move'} nobody across the line."
    offers = f"{len(crossings.gaining):,} of the new offers"
    if is_on:
        return f"The scores are corrected for harsh and lenient reviewers, which gives {offers} to someone else."
    return f"Some reviewers mark more harshly than others. Correcting for that would give {offers} to someone else."


def say_leans(roster: Roster) -> str:
    """How far the reviewers differ, or why no correction is called for."""
    panel = reading_of(roster).panel
    if panel.obstacle is Obstacle.NO_NAMES or not panel.reviewers or not panel.widest_gap:
        return OBSTACLES[panel.obstacle or Obstacle.ALIKE]
    kindest = panel.reviewers[0].name
    harshest = panel.reviewers[-1].name
    said = (
        f"Of {len(panel.reviewers)} reviewers, {kindest} is the most lenient, and {harshest} the harshest. "
        f"On the same person, their marks differ by {panel.widest_gap:.2g} on average."
    )
    return f"{said} {OBSTACLES[panel.obstacle]}" if panel.obstacle else said


def state_tie_breaks(plan: Plan) -> Iterator[str]:
    """For the report, naming nobody: how the committee has broken ties."""
    roster = plan.scenario.roster
    if tie_break_of(roster):
        yield f"It breaks ties {_say_by_column(roster)}."
    if ordered := sum(map(is_ordered, roster.candidates)):
        yield f"It has settled the order of {count(ordered, 'candidate')} whose scores were tied or close."
    if _has_levelled_scores(plan):
        yield "Where that goes against slightly different scores, they count as equal."


def state_correction(plan: Plan) -> Iterator[str]:
    """For the report, naming nobody: what the correction for reviewers did, or would do."""
    roster = plan.scenario.roster
    panel = reading_of(roster).panel
    moved = len(find_crossings(plan).gaining)
    if not roster.rules.adjust_reviewers:
        if moved:
            offers = count(moved, "offer")
            yield f"The marks are not corrected for harsh and lenient reviewers; that would change {offers}."
        return
    yield " ".join(panel.note_correction())
    if moved:
        yield f"Without that correction, {moved:,} of the new offers would go to someone else."


def state_open_ties(plan: Plan) -> Iterator[str]:
    """For the report, naming nobody: the ties that decide an offer, and that the committee has not broken."""
    calls = [call for call in find_close_calls(plan) if not call.is_next]
    for decider, how in ((Decider.ROWS, "the order of the file's rows"), (Decider.CHANCES, "the chances of accepting")):
        sides = [_find_tied(plan.scenario.roster, call) for call in calls if call.decider is decider]
        if sides:
            offers = count(sum(len(inside) for inside, _ in sides), "offer")
            tied = sum(len(inside) + len(outside) for inside, outside in sides)
            yield f"{tied:,} candidates are tied for {offers}. The tie is not broken, so it goes by {how}."

"""The waitlist as a chair uses it: one order, each person's chance of a call, and how far down it to go next."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from recruit_core import rounds
from recruit_core.phrases import count, listed, percent
from recruit_core.rounds import Cutoff
from recruit_core.rounds.problem import starting_with
from recruit_core.scenario.offers.by_area import area_rows
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import SeasonSlate, noise
from recruit_core.scenario.offers.season.within_risk import ADDS_NO_RISK

QUICK_EFFORT = 0.05
"""For what stands beside a single batch, and must not slow the simple case."""

_RARE = 0.005
_MOST_ROWS = 14
_MOST_NAMES = 2
_NEXT_IN_AN_AREA = 4


@dataclass(frozen=True)
class Step:
    """A row of the table: if from `low` to `high` have accepted, do as `cutoff` says. None leaves an end open."""

    low: int
    high: int | None
    chance: float
    cutoff: Cutoff
    departs: bool
    """Whether its offers are other people than the top of the list."""


@dataclass(frozen=True)
class CallList:
    """The `people` in order, their `chances` of an offer, and the `steps` for the next round.

    `utility` is that of the season which they complete, at the plan's `priced` penalty, less any sampling noise.
    """

    people: tuple[int, ...]
    chances: tuple[float, ...]
    steps: tuple[Step, ...]
    cutoffs: tuple[Cutoff, ...]
    utility: float


def call_list(plan: Plan) -> CallList:
    """The chosen plan's. With no round to come, it is the list for one more, once everyone has replied."""
    slate = plan.chosen
    if not (isinstance(slate, SeasonSlate) and slate.cutoffs):
        fade = plan.scenario.settings.fade if isinstance(plan, SeasonPlan) else 0.0
        again = starting_with(rounds.RoundsProblem(plan.priced, 2, fade), slate.selected)
        if plan.limit and not plan.limit.can_be_kept:
            slate = SeasonSlate.of(rounds.solve(again, ADDS_NO_RISK))
        else:
            slate = SeasonSlate.of(rounds.solve(again, "call-list", effort=QUICK_EFFORT))
    chances = tuple(slate.call_chances[index] for index in slate.waitlist)
    return CallList(
        slate.waitlist, chances, _steps(slate.cutoffs, slate.waitlist), slate.cutoffs, slate.utility - noise(slate)
    )


def has_next_round(plan: Plan) -> bool:
    """Whether the plan counts on a round after this one."""
    return isinstance(plan, SeasonPlan) and plan.season.rounds > 1


def _steps(cutoffs: Sequence[Cutoff], order: Sequence[int]) -> tuple[Step, ...]:
    """Counts that lead to the same offers share a row. Where rows are many, the unlikely ones are left out."""
    steps = []
    for _, alike in groupby(cutoffs, key=lambda row: (row.offers, row.fewest, row.most)):
        first, *others = rows = list(alike)
        high = None if others and rows[-1] is cutoffs[-1] and not first.most else rows[-1].accepted
        departs = set(first.offers) != set(order[: len(first.offers)])
        steps.append(Step(first.accepted, high, sum(row.chance for row in rows), first, departs))
    return tuple(step for step in steps if len(steps) <= _MOST_ROWS or step.chance >= _RARE)


def step_rows(plan: Plan, found: CallList) -> list[tuple[str, str, str, float]]:
    """For each step: the replies, what to do, to whom, and how likely it is."""
    return [(_replies(step), _action(step.cutoff), _whom(plan, found, step), step.chance) for step in found.steps]


STEP_HEADINGS = ("If, by then", "Then", "To", "How likely")


def _replies(step: Step) -> str:
    if step.high == step.low:
        return count(step.low, "has accepted", "have accepted") if step.low else "Nobody has accepted"
    return f"{step.low:,} {'or more' if step.high is None else f'to {step.high:,}'} have accepted"


def _action(row: Cutoff) -> str:
    size = len(row.offers)
    if row.fewest == row.most:
        return f"Make {count(size, 'more offer')}" if size else "Make no more offers"
    usual = f"Make about {count(size, 'more offer')}" if size else "Most likely make none"
    return f"{usual} ({row.fewest:,} to {row.most:,})"


def _whom(plan: Plan, found: CallList, step: Step) -> str:
    if plan.problem.area_seats and step.cutoff.most:
        return "Areas with room"
    offers = [index for index in found.people if index in step.cutoff.offers]
    if step.departs:
        return f"{listed(plan.names(offers), len(offers))} (not the top of the list)"
    if len(offers) <= _MOST_NAMES:
        return listed(plan.names(offers))
    return f"The list down to no. {len(offers):,}, {plan.names(offers[-1:])[0]}"


def next_by_area(plan: Plan, found: CallList) -> list[tuple[str, str]]:
    """Each area, and the top of its own waitlist with their chances of an offer. Empty unless areas have seats."""
    rows = []
    overfull = {breach.area for breach in room_of(plan).breaches}
    for area in area_rows(plan):
        own = [(i, chance) for i, chance in zip(found.people, found.chances, strict=True) if i in area.people]
        own = own[:1] + [entry for entry in own[1:_NEXT_IN_AN_AREA] if entry[1] >= _RARE]
        names = [f"{plan.names([i])[0]} ({percent(chance)})" for i, chance in own]
        nobody = "Nobody, since it is over its seats" if area.name in overfull else "Nobody is left"
        rows.append((area.name, ", ".join(names) or nobody))
    return rows


AREA_HEADINGS = ("Area", "Next in line, with the chance of an offer")


def about_the_list(plan: Plan, found: CallList) -> str:
    """What the order and the chances mean."""
    if not found.people:
        return why_nobody_waits(plan)
    if has_next_round(plan):
        return "The waitlist, in order, with the chance that a later round reaches them."
    return "The waitlist, in order, should you make one more round of offers after everyone has replied."


def why_nobody_waits(plan: Plan, whose: str = "your") -> str:
    """Why the waitlist is empty. `whose` is the word for the owner of the limits."""
    room = room_of(plan)
    if not room.barred:
        return "Nobody is left to ask."
    breach = room.closed_by or room.breaches[0]
    said = f"Nobody is next while {whose} {breach.name} is broken."
    return f"{said} The waitlist comes back once the recorded replies keep to it." if room.may_reopen else said


def about_the_steps(plan: Plan, found: CallList) -> list[str]:
    """When the table applies, where it leaves the list, and what it leaves out."""
    settings, lines = plan.scenario.settings, []
    if has_next_round(plan):
        heard = "everyone has" if settings.answer_rate == 1 else f"about {percent(settings.answer_rate)} have"
        lines.append(f"This is for round {settings.current_round + 1}, if {heard} replied by then.")
    else:
        lines.append("This is for one more round, after everyone has replied.")
    if plan.limit and not plan.limit.can_be_kept:
        lines.append("It fills only seats that are surely free.")
    elif plan.limit and not has_next_round(plan):
        lines.append(f"That round is planned at {plan.limit.implied}, and its risk is not counted in your limit.")
    if pins := room_of(plan).next_pins:
        lines.append(f"Whatever the list says, the pins that wait come first: {listed(plan.names(pins))}.")
    if plan.problem.area_seats:
        lines.append("A decline calls the next person in that area, unless another area makes better use of the seat.")
    elif departing := sum(step.departs for step in found.steps):
        kind = "The proven best plan" if plan.chosen.proven_optimal else "This plan"
        lines.append(
            f"{kind} departs from the list in {count(departing, 'row')}, since whom it pays to ask depends on how "
            "many seats are left."
        )
    if any(step.cutoff.fewest != step.cutoff.most for step in found.steps):
        why = (
            "it matters which areas have filled"
            if plan.problem.area_seats
            else "the more offers are still open, the fewer to make"
        )
        lines.append(f"A range is for eight cases in ten: {why}.")
    if sum(step.chance for step in found.steps) < 1 - 1e-6:
        lines.append("Very unlikely counts are left out.")
    outcome = "with the limit applied to what is left, so it may differ" if plan.limit else "and may improve"
    return [*lines, f"When the time comes, record the replies: the plan is then worked out afresh, {outcome}."]

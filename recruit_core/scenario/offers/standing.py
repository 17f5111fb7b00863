"""Reasons that take no search, and are the same for a batch and a season: a reply, a pin, a tie, a chosen method."""

from collections.abc import Iterable

from recruit_core.offers import Slate, evaluate
from recruit_core.phrases import in_points, listed
from recruit_core.roster import Candidate, Reply
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.causes import used_up
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.room import breach_for
from recruit_core.scenario.offers.ties import about_a_tie, tie_of


def recorded_reply(person: Candidate) -> tuple[str, list[str]]:
    """The reason for someone whose status is not open."""
    fact = {Reply.ACCEPTED: "has accepted", Reply.PENDING: "already has an offer", Reply.DECLINED: "is out"}
    return f"{person.name} {fact[person.reply]}.", ["That is a recorded reply, so there is nothing left to decide."]


def kept_out(plan: Plan, index: int) -> tuple[str, list[str]] | None:
    """The reason for someone whom a broken limit bars, or whose pin waits for room. None for anyone else."""
    room = room_of(plan)
    if index not in room.barred and index not in room.waiting:
        return None
    (name,) = plan.names([index])
    breach = breach_for(room.breaches, plan.problem, index)
    reason = breach.caution if breach else f"Your {room.waiting[index]} leaves no room for another offer."
    if index in plan.chosen.selected:
        return f"{name} is in only because you chose your own slate.", [reason]
    if index in room.waiting:
        return f"{name} is pinned in, but gets no offer now.", [reason]
    return f"{name} is out.", [reason]


def held_by_a_pin(plan: Plan, slate: Slate, index: int) -> bool:
    """Whether a pin puts someone where this slate has them. The chair's own slate can break one."""
    return index in (plan.problem.must if index in slate.selected else plan.problem.never)


def follows_the_best(plan: Plan) -> bool:
    """Whether the chosen plan is the best one, under whatever name."""
    return plan.chosen.selected == plan.best.selected and not plan.shortfall(plan.method)


def opening(plan: Plan, index: int) -> list[str]:
    """What comes before any figure: the chair's choice of a method, a tie, or a pin."""
    (name,) = plan.names([index])
    lines = [about_a_tie(plan, tie)] if (tie := tie_of(plan, plan.chosen, index)) else []
    if not follows_the_best(plan):
        lines.append(_about_the_choice(plan, index))
    if in_the_best := tie_of(plan, plan.best, index):
        lines += [about_a_tie(plan, in_the_best)] * (not tie)
        lines += [used] if (used := used_up(plan)) else []
        lines.append("Swapping them changes none of the figures. Pin whoever the committee prefers.")
    elif held_by_a_pin(plan, plan.best, index):
        lines.append(f"Your pin keeps {name} {'in' if index in plan.best.selected else 'out'}, whatever the figures.")
    return lines


def _about_the_choice(plan: Plan, index: int) -> str:
    (name,), is_in = plan.names([index]), index in plan.best.selected
    choice = "your own slate" if plan.method == OWN else f"“{plan.label(plan.method)}”"
    best = f"best plan{' found' * (not plan.best.proven_optimal)}"
    if is_in == (index in plan.chosen.selected):
        return f"You chose {choice}, and the {best} agrees about {name}. What follows is about that plan."
    behind = plan.shortfall(plan.method)
    merit = f", and scores {in_points(behind)} more" if behind > 0 else ", and scores the same" * (behind == 0)
    if plan.breaks_limit(plan.method) and not plan.breaks_limit("best"):
        merit = ", and unlike yours it keeps to the limit on risk"
    does = f"includes {name}" if is_in else f"leaves {name} out"
    cause = f"{name} is {'out' if is_in else 'in'} because you chose {choice}."
    return f"{cause} The {best} {does}{merit}. What follows is about that plan."


def no_room(plan: Plan, index: int) -> str:
    """Why the opposite decision on someone cannot be tried."""
    problem, limit = plan.problem, plan.limit
    if limit and not limit.can_be_kept:
        return limit.caution
    if limit is None or len(problem.must) == problem.max_offers:
        return used_up(plan, " beyond those who have accepted, hold an offer or are pinned in")
    risk = limit.above(evaluate(problem, {*problem.must, index}).chance_over)
    pins = set(problem.must) - plan.scenario.replied(Reply.ACCEPTED, Reply.PENDING)
    only = "the only new offer" + " beside your pins" * bool(pins)
    return f"Even as {only}, this one would put the chance of going over at {risk}."


def changes_in_words(plan: Plan, joining: Iterable[int], leaving: Iterable[int]) -> str:
    """`add Ada and drop Ben`."""
    added, dropped = (listed(plan.names(plan.ranked(people))) for people in (joining, leaving))
    changes = [f"add {added}"] * bool(added) + [f"drop {dropped}"] * bool(dropped)
    return (", and " if " and " in added else " and ").join(changes) or "change nobody else"

"""Why someone is above or below the line in the committee's order, and what moving the line past them would do."""

from collections.abc import Iterator

from recruit_core.offers import Slate, evaluate
from recruit_core.offers.problem import area_numbers, committee_order
from recruit_core.offers.purse import purse_of
from recruit_core.phrases import count, listed, money, percent
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.funds import budget_limit, cost_of
from recruit_core.scenario.offers.line import OfferLine, explained_problem, explained_slate
from recruit_core.scenario.offers.order import order_after, ranks_of
from recruit_core.scenario.offers.plan import Plan, has_next_round
from recruit_core.scenario.offers.room import Limit, caps_of
from recruit_core.wording.offers.advisers import name_owners, say_where
from recruit_core.wording.offers.limits import name_limit, say_above_limit

_MOST_NAMES = 4


def _name_by_rank(plan: Plan, index: int) -> str:
    """`number 3 (Cy)`."""
    roster = plan.scenario.roster
    return f"number {ranks_of(roster)[index]:,} ({roster.names[index]})"


def say_where_line_falls(plan: Plan, index: int, line: OfferLine) -> str:
    """`the line in Theory falls after number 3 (Cy)`."""
    subject = "the line"
    if line.area is not None:
        subject += f" on {line.area}'s list" if by_adviser(plan.scenario) else f" in {line.area}"
    elif plan.problem.area_seats:
        subject += f" outside the {name_owners(plan)} with seats"
    if has_next_round(plan):
        subject += " for now"
    if line.last_above == index:
        return f"{subject} falls just after them"
    ranks = ranks_of(plan.scenario.roster)
    if line.last_above is not None and ranks[line.last_above] == ranks[index]:
        return f"{subject} falls within a tie, after {plan.names([line.last_above])[0]}"
    if line.last_above is not None:
        return f"{subject} falls after {_name_by_rank(plan, line.last_above)}"
    if line.first_below is None or line.first_below == index:
        return f"{subject} falls just before them"
    return f"{subject} falls before {_name_by_rank(plan, line.first_below)}"


def explain_place(plan: Plan, index: int, line: OfferLine) -> Iterator[str]:
    """Who is waiting ahead of someone, and anything but their rank that put them on their side of the line."""
    roster = plan.scenario.roster
    name = roster.names[index]
    is_in = index in explained_slate(plan).selected
    if not is_in and (ahead := line.crossing[:-1]):
        verb = "is" if len(ahead) == 1 else "are"
        yield f"{listed(plan.names(ahead), _MOST_NAMES)} {verb} waiting ahead of {name}, and nobody is passed over."
    other = line.first_below if is_in else line.last_above
    if other is None:
        return
    first, second = (index, other) if is_in else (other, index)
    ranks = ranks_of(roster)
    order = committee_order(plan.problem).tolist()
    undeparted = order_after(roster, ()) if plan.scenario.settings.departures else order
    if order.index(first) > order.index(second):
        return
    if undeparted.index(first) > undeparted.index(second):
        yield f"Your departure from the order puts {roster.names[first]} ahead of {roster.names[second]}."
    elif ranks[first] < ranks[second] and plan.problem.values[first] <= plan.problem.values[second]:
        yield f"The committee's tie-break puts {roster.names[first]} ahead of {roster.names[second]}."
    elif ranks[first] == ranks[second] and plan.problem.probabilities[first] > plan.problem.probabilities[second]:
        yield (
            f"{roster.names[first]} and {roster.names[second]} share a rank, and {roster.names[first]} goes first "
            "only for being likelier to accept. The committee may break that tie the other way."
        )


def explain_asking_down(plan: Plan, index: int, line: OfferLine) -> Iterator[str]:
    """What adding everyone down to someone would do to this round's risk, and each limit that it would break."""
    subject = f"Asking down to {plan.scenario.roster.names[index]}{' now' if has_next_round(plan) else ''} would"
    for effect in _list_effects(plan, index, line):
        yield f"{subject} {effect}."
        subject = "It would"


def _list_effects(plan: Plan, index: int, line: OfferLine) -> Iterator[str]:
    present = evaluate(plan.problem, explained_slate(plan).selected, explained_slate(plan).placed)
    moved = line.moved
    for cap in caps_of(plan.scenario.settings):
        if len(moved.selected) > cap.most:
            yield f"take {count(len(moved.selected), 'offer')}, more than your {name_limit(cap)} allows"
    if over_budget := say_over_budget(plan, moved):
        yield over_budget
    alone = " from these offers alone" if has_next_round(plan) else ""
    chance = f"the chance of going over{alone}"
    if plan.limit and plan.limit.broken_by(moved):
        above = say_above_limit(plan.limit, moved.chance_over)
        yield f"put {chance} at {above}; as planned it is {percent(present.chance_over)}"
    elif moved.chance_over:
        yield _say_move(chance, moved.chance_over, present.chance_over)
    number = area_numbers(explained_problem(plan))[index]
    if line.area is not None and (risk := moved.areas[number].chance_over):
        subject = f"the chance of too many {say_where(plan, line.area)}{alone}"
        yield _say_move(subject, risk, present.areas[number].chance_over)


def say_over_budget(plan: Plan, slate: Slate) -> str:
    """`commit 1,200,000, more than your budget of 1,100,000`; empty if the budget pays for these offers."""
    purse = purse_of(plan.problem)
    if purse is None or purse.fits(slate.selected):
        return ""
    budget = name_limit(Limit("budget", amount=budget_limit(plan.scenario) or 0.0))
    cost = cost_of(plan.scenario, slate.selected)
    if cost.unpriced:
        names = listed(plan.names(cost.unpriced), _MOST_NAMES)
        return f"need a Cost for {names}, without which it cannot be checked against your {budget}"
    return f"commit {money(cost.total)}, more than your {budget}"


def compare_chances(plan: Plan, opposite: Slate) -> str:
    """`fills all 4 seats 60% of the time, against 77%, and goes over 3% of the time, against 12%`."""
    present = explained_slate(plan)
    seats = {1: "the seat", 2: "both seats"}.get(plan.problem.target, f"all {plan.problem.target:,} seats")
    fills = _say_how_often(1 - opposite.chance_under, 1 - present.chance_under)
    return f"fills {seats} {fills}, and goes over {_say_how_often(opposite.chance_over, present.chance_over)}"


def _say_how_often(chance: float, before: float) -> str:
    against = "as before" if percent(chance) == percent(before) else f"against {percent(before)}"
    return f"{percent(chance)} of the time, {against}"


def _say_move(subject: str, chance: float, before: float) -> str:
    if percent(chance) == percent(before):
        return f"leave {subject} at {percent(chance)}"
    return f"put {subject} at {percent(chance)}, against {percent(before)}"

"""Whether the committee's order is kept, and the reason for each departure. People go by rank, never by name."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import count, listed, upper_first
from recruit_core.roster import Reply
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.order import Departure, ranks_of
from recruit_core.scenario.offers.passing import OrderCheck, Pairs, Passing, check_order
from recruit_core.scenario.offers.plan import Plan, guiding_method, has_next_round, solver_of
from recruit_core.wording.offers.advisers import say_within
from recruit_core.wording.offers.unnaming import replace_names

_MOST_CLAUSES = 3
"""Departures that would take more clauses than this are summed up."""
_MOST_RANKS = 8
"""The longest list of ranks, where a run such as "4 to 9" counts as one."""


def judge_order(plan: Plan, check: OrderCheck) -> str:
    """Whether the offers that are out, and those to be made now, keep the committee's order."""
    within = say_within(plan)
    passed = {index for passing in check.passings for index in _list_passed(passing.now)}
    if not passed:
        so_far = " so far" if check.passings else ""
        return f"The committee's order is kept{within}{so_far}: nobody is passed over."
    if by_adviser(plan.scenario):
        within = f" for every {seat_noun(plan.scenario)}"
    are_waiting = passed & plan.scenario.replied(Reply.OPEN) - set(plan.new_offers)
    if not are_waiting:
        people = count(len(passed), "candidate was", "candidates were")
        return f"The committee's order is not kept{within}: {people} passed over at first."
    people = count(len(passed), "candidate is", "candidates are")
    return f"The committee's order is not kept{within}: {people} passed over."


def say_order_followed(plan: Plan) -> str:
    """For the answer of the method that keeps the order: that it does, and all that it has to work around."""
    within = say_within(plan)
    grounds = [passing.ground for passing in check_order(plan).passings]
    exceptions = []
    if departures := sum(isinstance(ground, Departure) for ground in grounds):
        exceptions.append(f"your {count(departures, 'departure') if departures > 1 else 'departure'}")
    if {"deadline", "pinned in", "pinned out"} & set(grounds):
        exceptions.append("your pins")
    if "other adviser" in grounds:
        exceptions.append(f"your choices of {seat_noun(plan.scenario)}")
    if "sent" in grounds:
        exceptions.append("offers that are out already")
    if "method" in grounds:
        exceptions.append("what your limits require")
    apart = f", apart from {listed(exceptions)}" if exceptions else ""
    return f"It follows the committee's order{within}{apart}."


def list_departures(plan: Plan, check: OrderCheck) -> list[str]:
    """A line for each ground on which anyone is passed over: who is, and why."""
    ranks = ranks_of(plan.scenario.roster)
    lines = []
    for passing in check.passings:
        if passing.ground == "pinned out":
            people = _list_passed(passing.now) | _list_passed(passing.later)
            verb = "was" if _is_one_rank(ranks, people) else "were"
            lines.append(
                f"{upper_first(_say_ranks(ranks, people))} {verb} set aside by the chair, and will not be asked."
            )
        else:
            lines.append(" ".join([*_say_who_is_passed(plan, ranks, passing), _give_reason(plan, passing)]))
    return lines


def qualify_order(plan: Plan, check: OrderCheck) -> str:
    """What later rounds do to the order, and who stands above an offer without being passed over. It may be empty."""
    ranks = ranks_of(plan.scenario.roster)
    said = list(_say_later_rounds(plan, check))
    if check.gone:
        verbs = "has declined or is" if _is_one_rank(ranks, check.gone) else "have declined or are"
        said.append(f"{upper_first(_say_ranks(ranks, check.gone))} {verbs} out of the search.")
    if check.expired:
        verb = "is" if _is_one_rank(ranks, check.expired) else "are"
        said.append(
            f"{upper_first(_say_ranks(ranks, check.expired))} {verb} no longer available: the last day on which they "
            "could be asked has passed."
        )
    if check.hopeless:
        verb = "is" if _is_one_rank(ranks, check.hopeless) else "are"
        said.append(
            f"{upper_first(_say_ranks(ranks, check.hopeless))} {verb} not asked, having no chance of accepting."
        )
    if check.unranked:
        holders = count(len(check.unranked), "person who holds an offer has", "people who hold an offer have")
        said.append(f"{holders} no place in the order.")
    return " ".join(said)


def _say_later_rounds(plan: Plan, check: OrderCheck) -> Iterator[str]:
    if not has_next_round(plan):
        return
    grounds = [passing.ground for passing in check.passings if passing.later]
    if "method" in grounds:
        yield "Later offers do not keep to the order."
    elif guiding_method(plan) == IN_ORDER:
        yield f"Later offers go down the list in order{', apart from the above' if grounds else ''}."
    else:
        yield f"We foresee no {'other ' if grounds else ''}departure in later offers, but do not promise that."


def _say_who_is_passed(plan: Plan, ranks: Sequence[int], passing: Passing) -> Iterator[str]:
    if passing.now:
        are_out = set(passing.now).isdisjoint(plan.new_offers)
        yield f"{upper_first(_say_pairs(ranks, passing.now, ('was', 'were') if are_out else ('is', 'are')))}."
    if passing.later:
        verb = "may be" if passing.ground == "method" else "would be"
        yield f"If more offers are made, {_say_pairs(ranks, passing.later, (verb, verb))}."


def _say_pairs(ranks: Sequence[int], pairs: Pairs, verbs: tuple[str, str]) -> str:
    """`number 3 is asked before number 2; numbers 6 and 7 before numbers 2 and 5`, or a summary of many.

    Args:
        verbs: The verb for one person, and for several.
    """
    alike = defaultdict(list)
    for person in sorted(pairs, key=lambda person: ranks[person]):
        alike[tuple(pairs[person])].append(person)
    if len(alike) > _MOST_CLAUSES:
        passed = _list_passed(pairs)
        return (
            f"{len(pairs):,} candidates {verbs[1]} asked before someone who stands higher. That passes over "
            f"{_say_ranks(ranks, passed)}, and goes as far down as number {max(ranks[person] for person in pairs):,}"
        )
    clauses: list[str] = []
    for behind, ahead in alike.items():
        verb = verbs[0] if _is_one_rank(ranks, ahead) else verbs[1]
        asked = "" if clauses else f" {verb} asked"
        clauses.append(f"{_say_ranks(ranks, ahead)}{asked} before {_say_ranks(ranks, behind)}")
    return "; ".join(clauses)


def _give_reason(plan: Plan, passing: Passing) -> str:
    ground = passing.ground
    if isinstance(ground, Departure):
        reason = replace_names(ground.reason, plan, likeliest=(ground.ahead, ground.behind))
        return (
            f"The chair's reason: “{reason}”" if reason else "That is the chair's decision, and no reason is on record."
        )
    if ground == "deadline":
        return "The chair decided on that because of a competing deadline, after which they could not be asked."
    if ground == "other adviser":
        return f"The chair has kept those who wait for another {seat_noun(plan.scenario)}."
    if ground == "pinned in":
        return "The chair decided on that, regardless of rank."
    if ground == "sent":
        return "That was done before this plan, and no reason is on record."
    if ground == "own slate":
        return "The chair chose this list by hand."
    key = plan.method if plan.method in solver_of(plan).methods else guiding_method(plan)
    if key in ("best", "exhaustive"):
        return (
            "That is Recruit Planner's choice, which weighs each person's chance of accepting as well as their place."
        )
    return f"That follows from the method “{solver_of(plan).methods[key].label}”."


def _list_passed(pairs: Pairs) -> set[int]:
    return set().union(*pairs.values())


def _say_ranks(ranks: Sequence[int], people: Iterable[int]) -> str:
    """`number 2`, `numbers 2 and 4 to 7`, or for a long list `31 candidates from number 4 to number 88`."""
    held = sorted(ranks[person] for person in people)
    distinct = sorted(set(held))
    parts = []
    for _, group in groupby(enumerate(distinct), key=lambda entry: entry[1] - entry[0]):
        run = [f"{rank:,}" for _, rank in group]
        parts += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    if len(parts) > _MOST_RANKS:
        return f"{len(held):,} candidates from number {held[0]:,} to number {held[-1]:,}"
    return f"{'number' if len(distinct) == 1 else 'numbers'} {listed(parts, _MOST_RANKS)}"


def _is_one_rank(ranks: Sequence[int], people: Iterable[int]) -> bool:
    return len({ranks[person] for person in people}) == 1

"""Equal people on both sides of the line. The figures cannot choose between them, so the committee must."""

from collections import defaultdict
from typing import NamedTuple

from recruit_core.offers import Slate
from recruit_core.offers.problem import area_numbers
from recruit_core.phrases import count, listed
from recruit_core.scenario.offers.plan import Plan

_MOST_NOTES, _MOST_NAMES = 3, 4
# The means of two sets of reviews can differ in their last digits alone.
_DECIMALS = 10


class Tie(NamedTuple):
    """Swapping one of those `inside` a slate for one of those `outside` it changes none of its figures."""

    inside: list[int]
    outside: list[int]


def ties(plan: Plan, slate: Slate) -> list[Tie]:
    """Among those with no pin and no reply, highest score first. A round that is sent has none left to break."""
    if plan.scenario.settings.round_sent and plan.scenario.settings.rounds > 1:
        return []
    problem, chosen = plan.problem, set(slate.selected)
    decided = {*problem.must, *problem.never}
    columns = problem.values.round(_DECIMALS), problem.probabilities.round(_DECIMALS), area_numbers(problem)
    kinds = defaultdict(list)
    for index, kind in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        if index not in decided:
            kinds[kind].append(index)
    split = [kind for kind, people in kinds.items() if not (chosen.isdisjoint(people) or chosen.issuperset(people))]
    return [
        Tie([i for i in kinds[kind] if i in chosen], [i for i in kinds[kind] if i not in chosen])
        for kind in sorted(split, reverse=True)
    ]


def tie_of(plan: Plan, slate: Slate, index: int) -> Tie | None:
    """The tie that someone is a part of, if any."""
    return next((tie for tie in ties(plan, slate) if index in tie.inside + tie.outside), None)


def about_a_tie(plan: Plan, tie: Tie) -> str:
    """`A tie for the committee to break: Ada gets an offer, but Ben, with the same score and chance, does not.`"""
    inside, outside = (listed(plan.names(people), _MOST_NAMES) for people in tie)
    get = "gets an offer" if len(tie.inside) == 1 else "get offers"
    now = " now" * (plan.scenario.settings.current_round < plan.scenario.settings.rounds)
    do = "does" if len(tie.outside) == 1 else "do"
    return (
        f"A tie for the committee to break: {inside} {get}{now}, but {outside}, with the same score and chance, "
        f"{do} not."
    )


def tie_notes(plan: Plan) -> list[str]:
    """A sentence for each tie in the chosen slate, or for the first few. Nothing is solved."""
    found = ties(plan, plan.chosen)
    shown = found if len(found) <= _MOST_NOTES else found[: _MOST_NOTES - 1]
    notes = [about_a_tie(plan, tie) for tie in shown]
    if rest := found[len(shown) :]:
        names = listed(plan.names(index for tie in rest for index in tie.inside), _MOST_NAMES)
        notes.append(f"There are {count(len(rest), 'more tie')}, for the offers to {names}.")
    return notes

"""The waitlist as a chair uses it: one order, each person's chance of a call, and how far down it to go next."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from recruit_core.methods import Progress
from recruit_core.rounds import Cutoff
from recruit_core.scenario.offers.plan import Plan, find_sequel
from recruit_core.scenario.offers.slate import measure_noise

RARE = 0.005
"""A chance below this is shown as "under 1%", and its row may be left out of a long table."""

_MOST_STEPS = 14
"""A table with more steps than this leaves out the rare ones."""


@dataclass(frozen=True)
class Step:
    """If from `low` to `high` have accepted, which has this `chance`, do as `cutoff` says.

    `high` is None if any higher count leads to the same. A step `departs` if its offers are not the top of the list.
    """

    low: int
    high: int | None
    chance: float
    cutoff: Cutoff
    departs: bool


@dataclass(frozen=True)
class CallList:
    """The `people` in order, their `chances` of an offer, and the `steps` for the next round.

    `utility` is that of the season which they complete, scored as the plan's slates are, less any sampling noise.
    """

    people: tuple[int, ...]
    chances: tuple[float, ...]
    steps: tuple[Step, ...]
    cutoffs: tuple[Cutoff, ...]
    utility: float


def call_list(plan: Plan, progress: Progress | None = None) -> CallList:
    """The list that follows the chosen slate. With no round to come, it is for one more, once everyone has replied."""
    slate = find_sequel(plan, progress)
    return CallList(
        people=slate.waitlist,
        chances=tuple(slate.call_chances[index] for index in slate.waitlist),
        steps=_group_cutoffs(slate.cutoffs, slate.waitlist),
        cutoffs=slate.cutoffs,
        utility=slate.utility - measure_noise(slate),
    )


def _group_cutoffs(cutoffs: Sequence[Cutoff], order: Sequence[int]) -> tuple[Step, ...]:
    """Counts that lead to the same offers share a step."""
    steps = []
    for _, group in groupby(cutoffs, key=lambda cutoff: (cutoff.offers, cutoff.fewest, cutoff.most)):
        alike = list(group)
        first = alike[0]
        is_open_ended = len(alike) > 1 and alike[-1] is cutoffs[-1] and not first.most
        high = None if is_open_ended else alike[-1].accepted
        departs = set(first.offers) != set(order[: len(first.offers)])
        steps.append(Step(first.accepted, high, sum(cutoff.chance for cutoff in alike), first, departs))
    return tuple(step for step in steps if len(steps) <= _MOST_STEPS or step.chance >= RARE)

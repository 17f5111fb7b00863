"""An adaptive policy for any size: hold a list, ask one of its members, and mend the list.

The list is only ever replaced by one that is worth no more, given what has been heard. By induction the
policy expects no more than the list it starts from, and since every list fits the limit, so does it.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.screening.arrays import first_best
from recruit_core.screening.goals import Places
from recruit_core.screening.list_search import ListSearch, Shortlist
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.situation import Situation

_ANSWERS_TO_FORESEE = 10
_LONGEST_TO_FORESEE = 12
_LONGEST_TO_REWORK = 24


@dataclass(eq=False)
class ReplanningStage:
    """A situation, the list held in it, and what mending the list `saved` on arriving there.

    `person` is filled in once chosen. `foreseen` is what the next mending saves on average, if the
    choice worked that out.
    """

    situation: Situation
    shortlist: Shortlist
    saved: float = 0.0
    person: int | None = None
    foreseen: float | None = None


class Replanner:
    """The policy for one problem. It remembers the stages it has been through."""

    def __init__(self, problem: ScreeningProblem, shortlist: Shortlist) -> None:
        self.search, self.start = ListSearch(problem), ReplanningStage(Situation.of(problem), shortlist)
        # Where worths may be sampled, a swap could be a step back. Dropping the useless and adding cannot.
        self.exact_worths = isinstance(problem.goal, Places)
        self._ladder = problem.ladder
        self._stages: dict[tuple[bytes, bytes, tuple[int, ...]], ReplanningStage] = {}

    def after(self, stage: ReplanningStage, person: int, level: int) -> ReplanningStage:
        """The stage after hearing from a candidate, who need not be on the list."""
        situation, members = stage.situation.after(person, level), stage.shortlist.members
        rest = [member for member in members if member != person and situation.could_help(member)]
        if person not in members:
            rest = _those_who_fit(situation, rest)
        key = (np.packbits(situation.asked).tobytes(), situation.held.tobytes(), tuple(rest))
        if key not in self._stages:
            mended = self.search.fill(situation, rest)
            if self.exact_worths and len(rest) <= _LONGEST_TO_REWORK:
                mended = self.search.improve(situation, mended)
            changed = mended.members != tuple(rest)
            saved = self.search.weigh(situation, rest)[0] - mended.worth if changed else 0.0
            self._stages[key] = ReplanningStage(situation, mended, max(0.0, saved))
        return self._stages[key]

    def choose(self, stage: ReplanningStage) -> int | None:
        """Of the few members who would save most at once, the one whose answer lets mending save most."""
        if stage.person is None and stage.shortlist.members:
            members = np.array(stage.shortlist.members)
            gains = self.search.weigh(stage.situation, ())[1][members]
            ranked = members[np.argsort(-np.round(gains / self._ladder.tolerance), kind="stable")]
            few = ranked[np.cumsum(self._ladder.counts[ranked]) <= _ANSWERS_TO_FORESEE].tolist()
            stage.person = int(ranked[0])
            if self.exact_worths and len(few) > 1 and len(members) <= _LONGEST_TO_FORESEE:
                savings = np.array([self._saving_foreseen(stage, person) for person in few])
                best = first_best(savings, self._ladder.tolerance)
                stage.person, stage.foreseen = few[best], float(savings[best])
        return stage.person

    def _saving_foreseen(self, stage: ReplanningStage, person: int) -> float:
        outcomes = self._ladder.outcomes_of(person)
        return sum(chance * self.after(stage, person, level).saved for level, chance in outcomes)


def _those_who_fit(situation: Situation, members: list[int]) -> list[int]:
    kept: list[int] = []
    for member in members:
        if situation.allowed(kept)[member]:
            kept.append(member)
    return kept

"""The best list chosen in advance: local search, then branch and bound for a proof.

A candidate saves less the longer the list already is (the saving is submodular). So no extension of a
list saves more than the sum of what its members would each save alone, which bounds a branch.
"""

from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from recruit_core.arrays import Flags
from recruit_core.screening.assessment import Assessment
from recruit_core.screening.evaluation import assess_list
from recruit_core.screening.list_search import ListSearch, Shortlist
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.situation import Heard, NextStep, Situation

_RESTART_WORK = 15_000_000
_MOST_WORK = 400_000_000
_FORCED_STARTS = 12
# Divided by n², the branches to try: every list of 13 candidates, and next to none among 200.
_BRANCHING = 1_500_000


class FoundList(NamedTuple):
    """The best list found, whether the search ruled out all others, and whether its worth is exact."""

    shortlist: Shortlist
    proven: bool
    exact: bool


_found: WeakKeyDictionary[ScreeningProblem, FoundList] = WeakKeyDictionary()


def best_list(problem: ScreeningProblem) -> FoundList:
    """The result of the search, worked out once for each problem."""
    if problem not in _found:
        search, start = ListSearch(problem), Situation.of(problem)
        best, finished = _branch_and_bound(search, start, good_list(search, start))
        _found[problem] = FoundList(best, finished and search.values.exact, search.values.exact)
    return _found[problem]


def good_list(search: ListSearch, start: Situation) -> Shortlist:
    """Local search, restarted with each of the most promising forced in and each member forced out."""
    best = search.improve(start, search.fill(start))
    gains = search.weigh(start, ())[1] * start.allowed()
    promising = np.argsort(-np.round(gains / search.tolerance), kind="stable")[:_FORCED_STARTS].tolist()
    for person in promising:
        if gains[person] > 0 and search.values.work < _RESTART_WORK / 2:
            best = search.better(best, search.improve(start, search.fill(start, [person])))
    for person in best.members:
        if search.values.work < _RESTART_WORK:
            others = [member for member in best.members if member != person]
            best = search.better(best, search.improve(start, search.fill(start, others, without=person)))
    return best


class _Node(NamedTuple):
    """A list, those who may still join it, and a floor under the worth of any list that it grows into."""

    members: tuple[int, ...]
    open_to: Flags
    bound: float


def _branch_and_bound(search: ListSearch, start: Situation, best: Shortlist) -> tuple[Shortlist, bool]:
    size = len(start.asked)
    branches = [_Node((), np.ones(size, bool), -np.inf)]
    for _ in range(_BRANCHING // size**2):
        if search.values.work > _MOST_WORK:
            break
        while branches and branches[-1].bound >= best.worth - search.tolerance:
            branches.pop()
        if not branches:
            return search.improve(start, best), True
        members, open_to, _bound = branches.pop()
        worth, gains = search.weigh(start, members)
        best = search.better(best, Shortlist(worth, tuple(sorted(members))))
        gains = gains * (open_to & start.allowed(members) & (gains > search.tolerance))
        children = []
        while gains.any():
            bound = worth - search.limit.most_gain(start.marks(members), gains)
            if bound >= best.worth - search.tolerance:
                break
            person = search.best_buy(gains)
            gains[person] = 0
            children.append(_Node((*members, person), gains > 0, bound))
        branches += reversed(children)
    return search.improve(start, best), False


def assess(problem: ScreeningProblem, seed: int = 0) -> Assessment:
    """The results of asking everyone on the best list."""
    shortlist, proven, exact = best_list(problem)
    return replace(assess_list(problem, shortlist, exact, seed), proven_optimal=proven)


def decide(problem: ScreeningProblem, heard: Heard) -> NextStep:
    """The next on the list, in roster order, who has not been asked and still fits the limit."""
    allowed = Situation.of(problem, heard).allowed()
    return NextStep(next((person for person in best_list(problem).shortlist.members if allowed[person]), None))

"""The committee's ranks: by score, then by the order that it gave at the line, then by the column that breaks ties."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from recruit_core.roster.candidate import Candidate

DECIMALS = 10
"""Scores are compared to this many, since the means of two sets of reviews can differ in later digits."""


def breaks_ties(people: Sequence[Candidate]) -> bool:
    """Whether anything but their scores ranks these people."""
    return any(person.tie_break is not None or person.line_order is not None for person in people)


def rank_people(people: Sequence[Candidate]) -> list[int]:
    """Each person's rank, from 1. Those whom nothing tells apart share one."""
    keys = [(-_score(person), _or_last(person.line_order), _or_last(person.tie_break)) for person in people]
    first_at: dict[tuple[float, ...], int] = {}
    for place, key in enumerate(sorted(keys), 1):
        first_at.setdefault(key, place)
    return [first_at[key] for key in keys]


def with_scores_levelled(people: Sequence[Candidate]) -> list[Candidate]:
    """The same people, with scores that do not contradict the order which the committee gave at the line.

    Where it has put someone before a higher score, those concerned all get their mean score, and so are a tie that its
    order breaks. That is the least change that makes every method keep the order, whatever later marks do to the
    scores, and it touches nobody else.
    """
    levelled = list(people)
    numbered = [i for i, person in enumerate(people) if person.line_order is not None and person.value is not None]
    numbered.sort(key=lambda index: (people[index].line_order, -_score(people[index])))
    scores = [_score(people[index]) for index in numbered]
    if any(earlier < later for earlier, later in pairwise(scores)):
        from scipy.optimize import isotonic_regression

        means = isotonic_regression(scores, increasing=False).x.round(DECIMALS).tolist()
        for index, score, mean in zip(numbered, scores, means, strict=True):
            if mean != score:
                levelled[index] = replace(people[index], value=mean)
    return levelled


def with_ties_in_order(people: Sequence[Candidate]) -> list[int]:
    """Everyone's index, rearranged so that of two people with the same score the one of better rank comes first.

    Every method takes the earlier of two who are alike, so all of them then break a tie as the committee does.
    """
    indices = list(range(len(people)))
    ranks = rank_people(people)
    tied = defaultdict(list)
    for index, person in enumerate(people):
        tied[_score(person)].append(index)
    for places in tied.values():
        for place, index in zip(places, sorted(places, key=ranks.__getitem__), strict=True):
            indices[place] = index
    return indices


def _score(person: Candidate) -> float:
    return round(person.value or 0.0, DECIMALS)


def _or_last(number: float | None) -> float:
    return math.inf if number is None else number

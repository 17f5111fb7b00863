"""The committee's ranks: by score, then by the order that it gave at the line, then by the column that breaks ties."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from recruit_core.roster.candidate import Candidate

DECIMALS = 10
"""Scores are compared to this many, since the means of two sets of reviews can differ in later digits."""

HAD_AN_OFFER = 0.0
"""The number at the line of someone whose offer went out before their tie was broken, and who stays ahead in it."""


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


class Levelled(NamedTuple):
    """People whose scores keep to the order given at the line, and the indices of those whom it no longer moves."""

    people: list[Candidate]
    released: list[int]


def is_ordered(person: Candidate) -> bool:
    """Whether the committee has given this person a place in an order."""
    return person.line_order not in (None, HAD_AN_OFFER)


def level_scores(people: Sequence[Candidate], reach: float) -> Levelled:
    """Make close scores agree with the order that the committee gave at the line.

    Where it has put someone before a higher score, those concerned all get their mean score, and so are a tie that its
    order breaks. That is the least change after which every method keeps the order.

    Args:
        reach: The most that a score may change. The order was about people who were tied or close, so it says nothing
            of someone whom new marks have taken away from them. Their number then only breaks exact ties.
    """
    levelled = Levelled(list(people), [])
    numbered = [index for index, person in enumerate(people) if is_ordered(person) and person.value is not None]
    for group in _split_at_gaps(people, numbered, reach):
        group.sort(key=lambda index: (people[index].line_order, -_score(people[index])))
        if len(group) == 1 and any(_contradict(people[group[0]], people[other]) for other in numbered):
            levelled.released.append(group[0])
        while changes := _find_changes(people, group):
            furthest = max(changes, key=lambda index: abs(changes[index] - _score(people[index])))
            if abs(changes[furthest] - _score(people[furthest])) <= reach:
                break
            group.remove(furthest)
            levelled.released.append(furthest)
        for index, score in changes.items():
            levelled.people[index] = replace(people[index], value=score)
    return levelled


def _split_at_gaps(people: Sequence[Candidate], indices: list[int], reach: float) -> list[list[int]]:
    """These people in groups, between which the scores differ by more than `reach`."""
    groups: list[list[int]] = []
    for index in sorted(indices, key=lambda index: -_score(people[index])):
        if not groups or _score(people[groups[-1][-1]]) - _score(people[index]) > reach:
            groups.append([])
        groups[-1].append(index)
    return groups


def _contradict(one: Candidate, other: Candidate) -> bool:
    """Whether the one with the lower number has the lower score."""
    return (_or_last(one.line_order) - _or_last(other.line_order)) * (_score(one) - _score(other)) > 0


def _find_changes(people: Sequence[Candidate], in_order: list[int]) -> dict[int, float]:
    """By index, the new scores with which these people's scores never rise along their order."""
    scores = [_score(people[index]) for index in in_order]
    if all(earlier >= later for earlier, later in pairwise(scores)):
        return {}
    from scipy.optimize import isotonic_regression

    means = isotonic_regression(scores, increasing=False).x.round(DECIMALS).tolist()
    return {index: mean for index, score, mean in zip(in_order, scores, means, strict=True) if mean != score}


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

"""A season with a choice of areas, written out from its definition in plain Python.

A course of the season is a record for each person: None, or their offer's (round, area, reply), with no reply as None.
"""

import math
import random
from collections import defaultdict
from functools import cache
from itertools import product

import numpy as np

from tests.rounds.oracle import answer_rate, is_too_late, kept, penalty


def list_years(problem):
    """Each year's weight, and everyone's chance in it."""
    if not problem.swing:
        return [(1.0, problem.probabilities.tolist())]
    points, weights = np.polynomial.hermite_e.hermegauss(24)
    weights = weights / weights.sum()
    low, high = np.full((2, len(problem)), [[-40.0], [40.0]])
    for _ in range(70):
        middle = (low + high) / 2
        chances = 1 / (1 + np.exp(-middle - problem.swing * points[:, None]))
        is_low = weights @ chances < problem.probabilities
        low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
    chances = np.where(problem.probabilities % 1 == 0, problem.probabilities, chances)
    return list(zip(weights.tolist(), chances.tolist(), strict=True))


def outcome(problem, course):
    joined = [(person, offer[1]) for person, offer in enumerate(course) if offer and offer[2]]
    total = sum(problem.values[person] for person, _ in joined) - penalty(problem, len(joined))
    for area, seats in problem.area_seats.items():
        miss = sum(where == area for _, where in joined) - seats
        if miss > 0 or not problem.loss.endswith("+"):
            total -= problem.area_penalty * abs(miss) ** int(problem.loss[1])
    return total


def with_offers(course, round_, placed):
    return tuple((round_, placed[person], None) if person in placed else offer for person, offer in enumerate(course))


def is_lawful(season, round_, course, placed):
    problem = season.problem
    for person, area in placed.items():
        is_barred = course[person] or person in problem.never or is_too_late(season, person, round_)
        if is_barred or area not in (problem.eligible[person] or [None]):
            return False
    if not round_ and (set(problem.must) - set(placed) or set(season.not_yet) & set(placed)):
        return False
    held = [*placed, *(person for person, offer in enumerate(course) if offer and offer[2] is not False)]
    fits = problem.budget is None or problem.offer_costs[held].sum() <= problem.budget
    return fits and (problem.max_offers is None or len(held) <= problem.max_offers)


def is_in_order(season, round_, course, placed):
    """Someone who will never have a round in which they could accept is not waiting."""
    problem = season.problem
    by_score = sorted(range(len(problem)), key=lambda i: (-problem.values[i], -problem.probabilities[i], i))
    barred = set()
    for person in problem.order or by_score:
        groups = {area if area in problem.area_seats else None for area in problem.eligible[person] or [None]}
        earliest = max(round_, person in season.not_yet)
        could = problem.probabilities[person] * kept(season, min(earliest, season.rounds - 1)) > 0
        if person in placed:
            if person not in problem.must and (placed[person] if placed[person] in groups else None) in barred:
                return False
        elif could and not (course[person] or person in problem.never or is_too_late(season, person, earliest)):
            barred |= groups
    return True


def hear(season, round_, course):
    """Each way that the course can stand before the next round, with the chance that just these people answer."""
    ways = []
    for person, offer in enumerate(course):
        rate = answer_rate(season, person, round_) if offer and offer[2] is None else 0
        heard = [((*offer[:2], reply), rate) for reply in (True, False)] if rate else []
        ways.append(heard + ([(offer, 1 - rate)] if rate < 1 else []))
    for picks in product(*ways):
        yield tuple(offer for offer, _ in picks), math.prod(rate for _, rate in picks)


def weigher(season):
    """The function that gives the chance of a course's replies, given that those people answer."""
    weights, chances = map(np.array, zip(*list_years(season.problem), strict=True))

    @cache
    def of_replies(replies):
        odds = weights
        for person, made, reply in replies:
            chance = chances[:, person] * kept(season, made)
            odds = odds * (chance if reply else 1 - chance)
        return float(odds.sum())

    return lambda course: of_replies(tuple((i, o[0], o[2]) for i, o in enumerate(course) if o and o[2] is not None))


def optimum(season, in_order=False):
    """The utility of the best of all policies, or of those in order."""
    problem = season.problem
    weigh = weigher(season)

    @cache
    def offering(round_, course):
        if not weigh(course) or round_ == season.rounds:
            return weigh(course) * outcome(problem, course)
        free = [person for person, offer in enumerate(course) if not offer]
        worths = []
        for choice in product(*(["out", *(problem.eligible[person] or [None])] for person in free)):
            placed = {person: area for person, area in zip(free, choice, strict=True) if area != "out"}
            if is_lawful(season, round_, course, placed) and (
                not in_order or is_in_order(season, round_, course, placed)
            ):
                sequels = hear(season, round_, with_offers(course, round_, placed))
                worths.append(sum(rate * offering(round_ + 1, after) for after, rate in sequels))
        return max(worths)

    return offering(0, (None,) * len(problem))


def decide(season, policy, history, course, in_order):
    """The course once the policy's next offers are out. They must keep every rule."""
    placed = policy.next_placed(history)
    assert tuple(placed) == policy.next_offers(history)
    assert is_lawful(season, len(history), course, placed)
    assert not in_order or is_in_order(season, len(history), course, placed)
    return with_offers(course, len(history), placed)


def news(before, after):
    return {person: offer[2] for person, offer in enumerate(after) if offer != before[person]}


def played(season, policy, in_order=False):
    """The utility, and the chance of each (person, area) offer, over every course that the season can take."""
    weigh = weigher(season)
    courses = [([], (None,) * len(season), 1.0)]
    for round_ in range(season.rounds):
        sent = [(history, decide(season, policy, history, course, in_order), odds) for history, course, odds in courses]
        courses = [
            ([*history, news(course, after)], after, odds * rate)
            for history, course, odds in sent
            for after, rate in hear(season, round_, course)
            if weigh(after)
        ]
    calls = defaultdict(float)
    for _, course, odds in courses:
        for person, offer in enumerate(course):
            if offer:
                calls[person, offer[1]] += odds * weigh(course)
    return sum(odds * weigh(course) * outcome(season.problem, course) for _, course, odds in courses), calls


def simulated(season, policy, seasons, in_order=False):
    """The mean utility of so many random seasons, and its standard error."""
    rng = random.Random(0)
    weights, years = zip(*list_years(season.problem), strict=True)
    results = []
    for chances in rng.choices(years, weights, k=seasons):
        history, course = [], (None,) * len(season)
        for round_ in range(season.rounds):
            sent = decide(season, policy, history, course, in_order)
            course = tuple(
                (*offer[:2], rng.random() < chances[person] * kept(season, offer[0]))
                if offer and offer[2] is None and rng.random() < answer_rate(season, person, round_)
                else offer
                for person, offer in enumerate(sent)
            )
            history.append(news(sent, course))
        results.append(outcome(season.problem, course))
    return np.mean(results), np.std(results, ddof=1) / math.sqrt(seasons)

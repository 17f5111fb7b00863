"""The season written out from its definition, in plain Python, sharing no code with the methods."""

import math
import random
from collections import defaultdict
from functools import cache
from itertools import combinations, product


def penalty(problem, size):
    miss = size - problem.target
    if miss > 0:
        rate = problem.penalty
    elif problem.loss.endswith("+"):
        rate = 0
    else:
        rate = problem.penalty if problem.under_penalty is None else problem.under_penalty
    return rate * abs(miss) ** int(problem.loss[1])


def in_gap(shares, gap):
    return shares[gap] if isinstance(shares, tuple) else shares


def is_too_late(season, person, round_):
    return round_ >= dict(season.last_round).get(person, season.rounds)


def kept(season, round_):
    return math.prod(1 - in_gap(season.fade, gap) for gap in range(round_))


def chance(season, person, round_):
    return float(season.problem.probabilities[person]) * kept(season, round_)


def answer_rate(season, person, round_):
    """The chance that their open offer is answered after this round, counted from 0."""
    if round_ == season.rounds - 1:
        return 1
    due = dict(season.due_round).get(person)
    return in_gap(season.answer_rate, round_) if due is None else int(round_ + 2 >= due)


def replies(season, held, round_):
    """Each way that the open offers {person: round} can stand before the next round, with its chance."""
    rates = [answer_rate(season, person, round_) for person in held]
    ways = [
        [(True, rate * chance(season, *offer)), (False, rate * (1 - chance(season, *offer))), (None, 1 - rate)]
        for offer, rate in zip(held.items(), rates, strict=True)
    ]
    for picks in product(*([way for way in own if way[1] > 0] for own in ways)):
        heard = {person: reply for person, (reply, _) in zip(held, picks, strict=True) if reply is not None}
        yield heard, math.prod(weight for _, weight in picks)


def optimum(season):
    """The utility of the best of all policies."""
    problem = season.problem
    cap = len(problem) if problem.max_offers is None else problem.max_offers

    @cache
    def offering(round_, unasked, held, accepted):
        if round_ == season.rounds:
            return -penalty(problem, accepted)
        forced = problem.must if round_ == 0 else ()
        free = [i for i in unasked if i not in forced and (round_ or i not in season.not_yet)]
        free = [i for i in free if not is_too_late(season, i, round_)]
        room = cap - accepted - len(held) - len(forced)
        sets = (forced + extra for size in range(room + 1) for extra in combinations(free, size))
        return max(
            waiting(round_, unasked - set(chosen), held | {(i, round_) for i in chosen}, accepted) for chosen in sets
        )

    @cache
    def waiting(round_, unasked, held, accepted):
        total = 0.0
        for heard, weight in replies(season, dict(held), round_):
            yeses = [person for person, reply in heard.items() if reply]
            left = frozenset(offer for offer in held if offer[0] not in heard)
            later = offering(round_ + 1, unasked, left, accepted + len(yeses))
            total += weight * (sum(problem.values[yeses]) + later)
        return total

    return offering(0, frozenset(range(len(problem))) - set(problem.never), frozenset(), 0)


def lawful(season, round_, offers, asked, held, accepted):
    problem = season.problem
    assert list(offers) == sorted(set(offers))
    assert not set(offers) & (asked | set(problem.never))
    assert not any(is_too_late(season, person, round_) for person in offers)
    assert round_ or (set(problem.must) <= set(offers) and not set(offers) & set(season.not_yet))
    assert problem.max_offers is None or len(offers) + len(held) + accepted <= problem.max_offers


def played(season, next_offers):
    """The utility, final sizes and chances of an offer, over every course that the season can take."""
    sizes, calls, value = defaultdict(float), defaultdict(float), 0.0
    courses = [([], set(), {}, 0, 1.0)]
    for round_ in range(season.rounds):
        following = []
        for history, asked, held, accepted, weight in courses:
            offers = next_offers(history)
            lawful(season, round_, offers, asked, held, accepted)
            for person in offers:
                calls[person] += weight
            held = held | dict.fromkeys(offers, round_)
            for heard, odds in replies(season, held, round_):
                yeses = [person for person, reply in heard.items() if reply]
                value += weight * odds * sum(season.problem.values[yeses])
                left = {person: made for person, made in held.items() if person not in heard}
                following.append(([*history, heard], asked | set(offers), left, accepted + len(yeses), weight * odds))
        courses = following
    for *_, accepted, weight in courses:
        sizes[accepted] += weight
    return value - sum(weight * penalty(season.problem, size) for size, weight in sizes.items()), sizes, calls


def simulated(season, policy, seasons, seed=0):
    """The mean utility of so many random seasons, and its standard error."""
    rng, results = random.Random(seed), []
    for _ in range(seasons):
        history, answers, held = [], {}, set()
        for round_ in range(season.rounds):
            offers = policy.next_offers(history)
            lawful(season, round_, offers, set(answers), held, sum(answers[i] for i in set(answers) - held))
            answers |= {person: rng.random() < chance(season, person, round_) for person in offers}
            held |= set(offers)
            history.append({i: answers[i] for i in sorted(held) if rng.random() < answer_rate(season, i, round_)})
            held -= set(history[-1])
        joined = [person for person, reply in answers.items() if reply]
        results.append(sum(season.problem.values[joined]) - penalty(season.problem, len(joined)))
    mean = sum(results) / seasons
    return mean, math.sqrt(sum((result - mean) ** 2 for result in results) / (seasons - 1) / seasons)

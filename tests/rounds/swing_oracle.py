"""The season under a swing, from its definition. Each course keeps its whole history, and its chance in each year."""

from collections import defaultdict
from functools import cache
from itertools import combinations, product

import numpy as np

from tests.areas import area_penalty
from tests.rounds.oracle import answer_rate, is_too_late, kept, lawful, penalty
from tests.swing import WEIGHTS, yearly_chances


def chances(season):
    """Entry [round, person, year]."""
    yearly = yearly_chances(season.problem.probabilities, season.problem.swing).T
    return np.array([yearly * kept(season, round_) for round_ in range(season.rounds)])


def replies(season, yearly, held, round_):
    """Each way that the open offers {person: round} can stand before the next round, with its chance in each year."""
    rates = [answer_rate(season, person, round_) for person in held]
    ways = [
        [(True, rate * yearly[t, i]), (False, rate * (1 - yearly[t, i])), (None, 1 - rate)]
        for (i, t), rate in zip(held.items(), rates, strict=True)
    ]
    for picks in product(*([way for way in own if np.any(way[1])] for own in ways)):
        odds = 1.0
        for _, weight in picks:
            odds = odds * weight
        yield {person: reply for person, (reply, _) in zip(held, picks, strict=True) if reply is not None}, odds


def optimum(season, heard=(), held=(), start=0, choosing=True):
    """The utility of the best of all policies, which may use who said what to an offer of which round.

    `heard` are (person, round, reply) and `held` (person, round), if the season is taken up at a later `start`.
    Without `choosing`, that round's offers are all among the `held`.
    """
    problem, yearly = season.problem, chances(season)
    cap = len(problem) if problem.max_offers is None else problem.max_offers

    @cache
    def likelihood(heard):
        return WEIGHTS * np.prod([yearly[t, i] if yes else 1 - yearly[t, i] for i, t, yes in heard], axis=0)

    @cache
    def offering(round_, heard, held):
        joined = [person for person, _, yes in heard if yes]
        if round_ == season.rounds:
            return sum(problem.values[joined]) - penalty(problem, len(joined)) - area_penalty(problem, joined)
        forced = problem.must if round_ == 0 else ()
        barred = {*(offer[0] for offer in heard | held), *forced, *problem.never, *(() if round_ else season.not_yet)}
        barred |= {i for i in range(len(problem)) if is_too_late(season, i, round_)}
        free, room = sorted(set(range(len(problem))) - barred), cap - len(joined) - len(held) - len(forced)
        sets = (forced + extra for size in range(room + 1) for extra in combinations(free, size))
        return max(waiting(round_, heard, held | {(i, round_) for i in chosen}) for chosen in sets)

    def waiting(round_, heard, held):
        belief, total = likelihood(heard) / likelihood(heard).sum(), 0.0
        for news, odds in replies(season, yearly, dict(held), round_):
            known = heard | {(i, t, news[i]) for i, t in held if i in news}
            left = frozenset(offer for offer in held if offer[0] not in news)
            total += (belief * odds).sum() * offering(round_ + 1, known, left)
        return total

    return (offering if choosing else waiting)(start, frozenset(heard), frozenset(held))


def played(season, next_offers):
    """The utility, final sizes and chances of an offer, over every course that the season can take."""
    sizes, calls, value, yearly = defaultdict(float), defaultdict(float), 0.0, chances(season)
    courses = [([], set(), {}, [], WEIGHTS)]
    for round_ in range(season.rounds):
        following = []
        for history, asked, held, joined, weights in courses:
            offers = next_offers(history)
            lawful(season, round_, offers, asked, held, len(joined))
            for person in offers:
                calls[person] += weights.sum()
            held = held | dict.fromkeys(offers, round_)
            for heard, odds in replies(season, yearly, held, round_):
                yeses = [person for person, reply in heard.items() if reply]
                left = {person: made for person, made in held.items() if person not in heard}
                following.append(([*history, heard], asked | set(offers), left, joined + yeses, weights * odds))
        courses = following
    for *_, joined, weights in courses:
        sizes[len(joined)] += weights.sum()
        value += weights.sum() * (sum(season.problem.values[joined]) - area_penalty(season.problem, joined))
    return value - sum(weight * penalty(season.problem, size) for size, weight in sizes.items()), sizes, calls


def simulated(season, policy, seasons, seed=0):
    """The mean utility of so many random seasons, and its standard error."""
    rng, yearly, results = np.random.default_rng(seed), chances(season), []
    for year in rng.choice(len(WEIGHTS), seasons, p=WEIGHTS):
        history, answers, held = [], {}, set()
        for round_ in range(season.rounds):
            offers = policy.next_offers(history)
            lawful(season, round_, offers, set(answers), held, sum(answers[i] for i in set(answers) - held))
            answers |= {person: bool(rng.random() < yearly[round_, person, year]) for person in offers}
            held |= set(offers)
            history.append({i: answers[i] for i in sorted(held) if rng.random() < answer_rate(season, i, round_)})
            held -= set(history[-1])
        joined = [person for person, reply in answers.items() if reply]
        cost = penalty(season.problem, len(joined)) + area_penalty(season.problem, joined)
        results.append(sum(season.problem.values[joined]) - cost)
    return np.mean(results), np.std(results, ddof=1) / np.sqrt(seasons)

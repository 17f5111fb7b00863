"""The best policy in order that decides afresh every day, where it can be found exactly. Replies are independent.

Each class gives `worth`, what a season can still earn once a day's offers are made. A policy's regret is the sum of
what its choices give up, which a few seasons measure far better than their results do.
"""

from functools import cache
from itertools import product

import numpy as np
from scipy.stats import binom

from tests.daily.simulator import Standing, next_in_line


class EqualChances:
    """For one chance for all, a shared deadline and no fade. A state is the place, the accepted and the open offers."""

    def __init__(self, world):
        self.world = world
        size = len(world.scores)
        chance = world.chances[0]
        self.earned = np.append(0, np.cumsum(chance * np.array(world.scores)))
        # From the seats on, each acceptance costs the same, so higher counts go on as a line.
        table = np.zeros((size + 1, world.seats + 1, size + 1))
        self.tables = []
        for day in reversed(world.offer_days):
            rate = world.hazard(0, day)
            heard, after = table, np.empty(table.shape)
            for held in range(size + 1):
                after[:, :, held] = heard[:, :, 0]
                yes = np.concatenate([heard[:, 1:, :-1], heard[:, -1:, :-1] - world.penalty], axis=1)
                heard = (1 - rate) * heard[:, :, 1:] + rate * ((1 - chance) * heard[:, :, :-1] + chance * yes)
            self.tables.insert(0, after)
            table = after.copy()
            for place in reversed(range(size)):
                asking = table[place + 1, :, 1:] + chance * world.scores[place]
                table[place, :, :-1] = np.maximum(table[place, :, :-1], asking)
        assert np.isclose(self.tables[-1][0, 0, size], -world.penalty * self.expected_extra(size))

    def expected_extra(self, offers):
        counts = np.arange(offers + 1)
        return binom.pmf(counts, offers, self.world.chances[0]) @ np.maximum(counts - self.world.seats, 0)

    def worths(self, now):
        """By the number of offers made today."""
        place = len(now.sent)
        more = np.arange(len(self.world.scores) - place + 1)
        table = self.tables[now.day][place + more, min(now.accepted, self.world.seats), len(now.open) + more]
        return table + self.earned[place + more] - self.earned[place]


class FewPeople:
    """For any chances, timing and last days. A state holds the day on which each open offer was sent."""

    def __init__(self, world, most_open=4):
        self.world = world
        self.most_open = most_open
        self.after_offers = cache(self.after_offers)
        self.best = cache(lambda *state: max(self.choices(*state)))

    def choices(self, day, place, accepted, held):
        world = self.world
        earned = 0.0
        yield self.after_offers(day, place, accepted, held)
        for person in range(place, len(world.scores)) if day in world.offer_days else ():
            if world.is_available(person, day) and len(held) < self.most_open:
                chance = world.chances[person] * world.kept(day)
                earned += chance * world.scores[person]
                held = tuple(sorted([*held, (chance, day if world.reply_days else 0)]))
                yield earned + self.after_offers(day, person + 1, accepted, held)

    def after_offers(self, day, place, accepted, held):
        world = self.world
        if day == world.days:
            return -world.penalty * max(accepted - world.seats, 0)
        ways = []
        for chance, sent in held:
            rate = world.hazard(sent, day)
            ways.append([way for way in ((None, 1 - rate), (0, rate * (1 - chance)), (1, rate * chance)) if way[1] > 0])
        total = 0.0
        for picks in product(*ways):
            left = tuple(offer for offer, (answer, _) in zip(held, picks, strict=True) if answer is None)
            yeses = sum(answer or 0 for answer, _ in picks)
            total += np.prod([odds for _, odds in picks]) * self.best(day + 1, place, accepted + yeses, left)
        return total

    def worths(self, now):
        """By the number of offers made today."""
        world = self.world
        held = [(world.chances[i] * world.kept(now.sent[i]), now.sent[i] if world.reply_days else 0) for i in now.open]
        return np.array([*self.choices(now.day, max(now.sent, default=-1) + 1, now.accepted, tuple(sorted(held)))])


class Judged:
    """A `policy` whose `regret` against an `optimum` is added up as it plays. It must keep the order."""

    def __init__(self, policy, optimum):
        self.policy = policy
        self.optimum = optimum
        self.regret = 0.0

    def __call__(self, now):
        offers = sorted(self.policy(now))
        assert offers == next_in_line(self.optimum.world, now)[: len(offers)]
        worths = self.optimum.worths(now)
        self.regret += worths.max() - worths[len(offers)]
        return offers


def best_utility(optimum):
    return optimum.worths(Standing()).max()

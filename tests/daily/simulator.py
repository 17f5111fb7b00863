"""Whole seasons, day by day, from the calendar's definition. It shares no code with the product.

People stand in the committee's order. A policy is asked each day whom to make offers to, and sees only what a chair
would.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit
from scipy.stats import poisson_binom

YEARS, YEAR_WEIGHTS = np.polynomial.hermite_e.hermegauss(41)


@dataclass(frozen=True)
class World:
    """A season of so many `days`. With `reply_days`, an answer comes on any of those days, or else only on the last."""

    scores: tuple
    chances: tuple
    seats: int
    penalty: float
    days: int
    reply_days: int | None = None
    weekly_fade: float = 0.0
    swing: float = 0.0
    answers_early: bool = True
    last_days: tuple = ()

    @property
    def offer_days(self):
        return range(self.days - (self.reply_days or 1) + 1)

    def is_available(self, person, day):
        return day <= dict(self.last_days).get(person, day)

    def kept(self, day):
        """Waiting counts from the first day, on which every policy here makes an offer."""
        return (1 - self.weekly_fade) ** (day / 7)

    def hazard(self, sent, day):
        """The chance that an offer which is open on this day is answered before the next."""
        if self.reply_days is None:
            before, after = np.interp([day - self.days, day + 1 - self.days], [-60, -10, -1, 0], [0, 0.55, 0.85, 1])
            return (after - before) / (1 - before)
        left = sent + self.reply_days - day
        return 1 / left if self.answers_early or left == 1 else 0.0

    def chances_in(self, year):
        """Each chance in a year so many deviations from the middling one, such that it averages to the stated one."""

        def shifted(chance):
            mean = YEAR_WEIGHTS / YEAR_WEIGHTS.sum()
            middle = brentq(lambda odds: mean @ expit(odds + self.swing * YEARS) - chance, -20, 20)
            return expit(middle + self.swing * year)

        known = {chance: shifted(chance) for chance in set(self.chances)}
        return np.array([known[chance] for chance in self.chances])


@dataclass
class Standing:
    """The day on which each offer was `sent`, and the `answers` that have come."""

    day: int = 0
    sent: dict = field(default_factory=dict)
    answers: dict = field(default_factory=dict)

    @property
    def accepted(self):
        return sum(self.answers.values())

    @property
    def open(self):
        return [person for person in self.sent if person not in self.answers]


@dataclass(frozen=True)
class Result:
    """What a season came to, averaged over the answers that were still to come after its last day for offers."""

    value: float
    extra: float
    chance_over: float
    size: float


def play(world, policy, seed):
    """Every policy meets the same year, the same minds and the same luck in timing for the same `seed`."""
    rng = np.random.default_rng(seed)
    chances = world.chances_in(rng.normal())
    minds = rng.random(len(chances))
    timing = rng.random((world.days, len(chances)))
    now = Standing()
    for now.day in world.offer_days:
        for person in policy(now):
            assert person not in now.sent
            assert world.is_available(person, now.day)
            now.sent[person] = now.day
        for person in now.open if now.day < world.offer_days[-1] else ():
            if timing[now.day, person] < world.hazard(now.sent[person], now.day):
                now.answers[person] = bool(minds[person] < chances[person] * world.kept(now.sent[person]))
    to_come = [chances[person] * world.kept(now.sent[person]) for person in now.open]
    pmf = poisson_binom.pmf(range(len(to_come) + 1), to_come) if to_come else np.ones(1)
    sizes = now.accepted + np.arange(len(pmf))
    value = sum(world.scores[person] for person, yes in now.answers.items() if yes)
    value += np.dot(to_come, [world.scores[person] for person in now.open])
    return Result(value, pmf @ np.maximum(sizes - world.seats, 0), pmf[sizes > world.seats].sum(), pmf @ sizes)


def next_in_line(world, now):
    return [i for i in range(len(world.scores)) if i not in now.sent and world.is_available(i, now.day)]


def one_batch(size):
    return lambda now: [] if now.day else range(size)


def leaving_a_margin(world, deviations=2.0):
    """The rule of Holy's AdmissionSuite.jl: go down the list while the forecast plus a margin is below the seats."""

    def policy(now):
        out = [world.chances[person] * world.kept(now.sent[person]) for person in now.open]
        offers = []
        for person in next_in_line(world, now):
            if now.accepted + sum(out) + deviations * np.sqrt(sum(q * (1 - q) for q in out)) >= world.seats:
                break
            offers.append(person)
            out.append(world.chances[person] * world.kept(now.day))
        return offers

    return policy

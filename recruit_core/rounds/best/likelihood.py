"""What replies say of the year, for the exact programme (docs/rounds.md, "Good and bad years").

Against the middling year, one that shifts the log-odds by s makes an acceptance e^s·g times as likely, and the refusal
of an unfaded offer g times, where g = 1/(1 − m + m·e^s) and m is the person's middling chance. So the likelihood ratio
of all the replies depends only on who has answered, how many accepted, and who declined which faded offer.
"""

import math

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.rounds.best.standings import Standings
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.states import ANSWERED, REFUSED, States
from recruit_core.years import Years


def likelihood_ratios(pool: Pool, counts: int, standings: list[Standings], times: Floats | float = 1.0) -> Floats:
    """Entry [count, standings] is the average over years of the ratio, `times` something that may depend on the year.

    The last person's standing varies slowest. The ratio is a product over people, so two halves of it are built
    apart, and one product of matrices joins them and sums over the years.
    """
    years = pool.yearly.years
    slow = (years.weights * times)[:, None] * np.exp(np.outer(years.shifts, np.arange(counts)))
    fast, size = np.ones((len(years), 1)), counts * math.prod(map(len, standings))
    for i in reversed(range(len(pool))):
        own = np.column_stack([_factor(pool, i, standing) for standing in standings[i]])
        if slow.shape[1] ** 2 < size:
            slow = (slow[:, :, None] * own[:, None]).reshape(len(years), -1)
        else:
            fast = (fast[:, :, None] * own[:, None]).reshape(len(years), -1)
    return (slow.T @ fast).reshape(counts, -1)


def posterior(state: States) -> Years:
    """The years, with their chances given the replies in this one state."""
    years = state.pool.yearly.years
    factors = [_factor(state.pool, i, mark) for i, mark in enumerate(state.marks[0].tolist())]
    weights = years.weights * np.exp(years.shifts * state.accepted[0]) * np.prod(factors, axis=0)
    return Years(years.shifts, weights / weights.sum())


def _factor(pool: Pool, i: int, standing: float) -> Floats:
    """One person's part of the ratio in each year, leaving out e^s for an acceptance."""
    yearly, middling = pool.yearly, pool.yearly.middling[i]
    if standing == ANSWERED:
        return 1 / (1 - middling + middling * np.exp(yearly.years.shifts))
    if standing <= REFUSED:
        t = int(REFUSED - standing)
        return (1 - yearly.chances[:, t, i]) / (1 - yearly.kept[t, i] * middling)
    return np.ones(len(yearly))

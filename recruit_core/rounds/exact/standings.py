"""The columns of the exact programme's tables: where each person can stand, and what that says of the year.

Against the middling year, one that shifts the log-odds by s makes an acceptance e^s·g times as likely, and the refusal
of an unfaded offer g times, where g = 1/(1 − m + m·e^s) and m is the person's middling chance. So the likelihood ratio
of all the replies depends only on who has answered, how many accepted, and who declined which faded offer.
"""

import math
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, REFUSED, UNASKED, States
from recruit_core.years import YearGrid

Standings = list[float]
"""Those that one person can have at some moment: the chance of an open offer, or else their mark."""


@dataclass(frozen=True)
class Round:
    """Each person's standings before and after a round's offers, and the chance of an offer, if one may be made."""

    before: list[Standings]
    after: list[Standings]
    offer: list[float | None]


def list_rounds(model: SeasonModel) -> list[Round]:
    """Every round's standings. At the end, those passed over count as answered, unless replies tell of the year."""
    rounds: list[Round] = []
    before: list[Standings] = [[UNASKED]] * len(model)
    for t, chances in enumerate(model.chances.tolist()):
        passed = ANSWERED if t == model.rounds - 1 and not model.swings else UNASKED
        may_ask = model.may_ask(t)
        this_round = Round(before, [], [])
        for i, standings in enumerate(before):
            is_pinned = i < model.pinned
            after = [passed if s == UNASKED else s for s in standings if s != UNASKED or not is_pinned]
            can_offer = UNASKED in standings and (is_pinned or may_ask[i])
            if can_offer:
                after.append(chances[i])
            this_round.after.append(list(dict.fromkeys(after)))
            this_round.offer.append(chances[i] if can_offer else None)
        rounds.append(this_round)
        before = _after_replies(model, this_round.after, late=model.answer_rates[t] < 1)
    return rounds


def final_standings(model: SeasonModel, last: Round) -> list[Standings]:
    """Each person's standings once every reply is in. They differ only where replies tell of the year."""
    if not model.swings:
        return [[float(ANSWERED)]] * len(model)
    return _after_replies(model, last.after, late=np.zeros(len(model), dtype=bool))


def _after_replies(model: SeasonModel, everyone: list[Standings], late: Flags) -> list[Standings]:
    """Where each person's standings can lead. An offer may stay open only for those who can be `late`."""
    following = []
    for i, standings in enumerate(everyone):
        staying = [s for s in standings if s < 0 or late[i]]
        replies = [reply for s in standings if s >= 0 for reply in (ANSWERED, after_refusal(model, i, s))]
        following.append(list(dict.fromkeys(staying + replies)))
    return following


def round_of_offer(model: SeasonModel, person: int, chance: float) -> int:
    """The first round in which an offer to this person has this chance."""
    return int(model.chances[:, person].tolist().index(chance))


def after_refusal(model: SeasonModel, person: int, chance: float) -> float:
    """The standing after declining an offer of this chance. Of the year, a faded offer's refusal says less."""
    if not model.swings:
        return ANSWERED
    t = round_of_offer(model, person, chance)
    return REFUSED - t if model.yearly.kept[t, person] < 1 else ANSWERED


def count_columns(everyone: list[Standings]) -> int:
    """The number of combinations of these people's standings."""
    return math.prod(map(len, everyone))


def likelihood_ratios(
    model: SeasonModel, counts: int, everyone: list[Standings], times: Floats | float = 1.0
) -> Floats:
    """[count, column] The average over years of the likelihood ratio, `times` something that may depend on the year.

    The last person's standing varies slowest. The ratio is a product over people, so two halves of it are built
    apart, and one product of matrices joins them and sums over the years.
    """
    years = model.yearly.years
    slow = (years.weights * times)[:, None] * np.exp(np.outer(years.shifts, np.arange(counts)))
    fast = np.ones((len(years), 1))
    size = counts * count_columns(everyone)
    for i in reversed(range(len(model))):
        factors = np.column_stack([_likelihood_factor(model, i, standing) for standing in everyone[i]])
        if slow.shape[1] ** 2 < size:
            slow = (slow[:, :, None] * factors[:, None]).reshape(len(years), -1)
        else:
            fast = (fast[:, :, None] * factors[:, None]).reshape(len(years), -1)
    return (slow.T @ fast).reshape(counts, -1)


def posterior_years(state: States) -> YearGrid:
    """The years, with their chances given the replies in this one state."""
    years = state.model.yearly.years
    factors = [_likelihood_factor(state.model, i, mark) for i, mark in enumerate(state.marks[0].tolist())]
    weights = years.weights * np.exp(years.shifts * state.accepted[0]) * np.prod(factors, axis=0)
    return YearGrid(years.shifts, weights / weights.sum())


def _likelihood_factor(model: SeasonModel, person: int, standing: float) -> Floats:
    """[year] One person's part of the ratio, leaving out e^s for an acceptance."""
    yearly = model.yearly
    middling = yearly.middling[person]
    if standing == ANSWERED:
        return 1 / (1 - middling + middling * np.exp(yearly.years.shifts))
    if standing <= REFUSED:
        t = int(REFUSED - standing)
        return (1 - yearly.chances_of(t, person)) / (1 - yearly.kept[t, person] * middling)
    return np.ones(len(yearly))

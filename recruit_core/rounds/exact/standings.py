"""The columns of the exact programme's tables: where each person can stand, and what that says of the year.

Against the middling year, one that shifts the log-odds by s makes an acceptance e^s·g times as likely, and the refusal
of an unfaded offer g times, where g = 1/(1 − m + m·e^s) and m is the person's middling chance. So the likelihood ratio
of all the replies depends only on who has answered, how many accepted, and who declined which faded offer.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import ANSWERED, REFUSED, UNASKED, States
from recruit_core.years import YearGrid

Standings = list[int]
"""Those that one person can have at some moment: the code of an open offer, or else their mark.

An offer's code is its position times the number of rounds, plus the first round in which it would have the same chance.
"""


@dataclass(frozen=True)
class Round:
    """Each person's standings before and after a round's offers, and the codes of the offers that they may get."""

    number: int
    before: list[Standings]
    after: list[Standings]
    offers: list[Standings]

    def narrowed(self, person: int, standing: int) -> "Round":
        """The part of the round in which this person has this standing once the offers are out."""
        return replace(self, after=[*self.after[:person], [standing], *self.after[person + 1 :]])


def list_rounds(model: SeasonModel) -> list[Round]:
    """Every round's standings. At the end, those passed over count as answered, unless replies tell of the year."""
    rounds: list[Round] = []
    before: list[Standings] = [[UNASKED]] * model.headcount
    for t, codes in enumerate(code_offers(model).tolist()):
        passed = ANSWERED if t == model.rounds - 1 and not model.swings else UNASKED
        may_ask = model.may_ask(t)
        this_round = Round(t, before, [], [])
        for standings, options in zip(before, model.options, strict=True):
            is_pinned = options[0] < model.pinned
            after = [passed if s == UNASKED else s for s in standings if s != UNASKED or not is_pinned]
            offers = [codes[i] for i in options if UNASKED in standings and (is_pinned or may_ask[i])]
            this_round.after.append(list(dict.fromkeys(after + offers)))
            this_round.offers.append(offers)
        rounds.append(this_round)
        before = _after_replies(model, this_round.after, late=model.answer_rates[t, model.starts] < 1)
    return rounds


def final_standings(model: SeasonModel, last: Round) -> list[Standings]:
    """Each person's standings once every reply is in. They differ only where replies tell of the year."""
    if not model.swings:
        return [[ANSWERED]] * model.headcount
    return _after_replies(model, last.after, late=np.zeros(len(model), dtype=bool))


def _after_replies(model: SeasonModel, everyone: list[Standings], late: Flags) -> list[Standings]:
    """Where each person's standings can lead. An offer may stay open only for those who can be `late`."""
    following = []
    for i, standings in enumerate(everyone):
        staying = [s for s in standings if s < 0 or late[i]]
        replies = [reply for s in standings if s >= 0 for reply in (ANSWERED, after_refusal(model, s))]
        following.append(list(dict.fromkeys(staying + replies)))
    return following


def code_offers(model: SeasonModel) -> Indices:
    """[round, position] The code of each offer."""
    first_alike: Indices = (model.chances[:, None] == model.chances).argmax(axis=0)
    return np.arange(len(model)) * model.rounds + first_alike


def after_refusal(model: SeasonModel, offer: int) -> int:
    """The standing after declining the offer with this code. Of the year, a faded offer's refusal says less."""
    if not model.swings:
        return ANSWERED
    position, t = divmod(offer, model.rounds)
    return REFUSED - t if model.yearly.kept[t, position] < 1 else ANSWERED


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
    for position, standings in zip(model.starts[::-1], everyone[::-1], strict=True):
        factors = np.column_stack([_likelihood_factor(model, position, standing) for standing in standings])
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


def _likelihood_factor(model: SeasonModel, person: int, standing: int) -> Floats:
    """[year] One person's part of the ratio, leaving out e^s for an acceptance."""
    yearly = model.yearly
    middling = yearly.middling[person]
    if standing == ANSWERED:
        return 1 / (1 - middling + middling * np.exp(yearly.years.shifts))
    if standing <= REFUSED:
        t = REFUSED - standing
        return (1 - yearly.chances_of(t, person)) / (1 - yearly.kept[t, person] * middling)
    return np.ones(len(yearly))

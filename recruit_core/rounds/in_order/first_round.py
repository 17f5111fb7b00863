"""The first round of a quick rule, improved by playing trial seasons with a few more or fewer offers."""

from collections.abc import Collection, Hashable, Iterator, Mapping
from itertools import permutations
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.area_seats import FrozenMapping
from recruit_core.offers.problem import Problem
from recruit_core.rounds.affording import affordable_offers
from recruit_core.rounds.in_order.batches import offers_in
from recruit_core.rounds.in_order.lists import lists_of
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.playing import estimate_work, for_trials, play_trial
from recruit_core.rounds.policy import name_areas
from recruit_core.rounds.states import Opened, Rule, States
from recruit_core.rounds.work import WorkBudget

_TIE = 1e-9


class FirstRound(NamedTuple):
    """Who gets an offer, as ascending indices into the problem; and with `eligible`, the area of each."""

    people: tuple[int, ...]
    placed: Mapping[int, Hashable]

    @classmethod
    def of(cls, rule: Rule, problem: Problem) -> "FirstRound":
        """That of a rule for this problem."""
        model = rule.model
        first = affordable_offers(rule, States.at_start(model))[0]
        people = tuple(sorted([*model.sure.tolist(), *model.people[first].tolist()]))
        return cls(people, FrozenMapping(name_areas(problem, model, first, with_sure=True)))

    def without(self, people: Collection[int]) -> "FirstRound":
        """The other offers."""
        placed = {index: area for index, area in self.placed.items() if index not in people}
        return FirstRound(tuple(index for index in self.people if index not in people), FrozenMapping(placed))


def improve_first_round(rule: Rule, params: Parameters, budget: WorkBudget) -> Rule:
    """The rule with the best first round found, or as it is if the budget does not cover a move in each direction."""
    model = rule.model
    first = affordable_offers(rule, States.at_start(model))[0] & ~model.must_ask(0)
    sizes = np.array([first[members].sum() for members in lists_of(model)])
    best = _Opened(rule, sizes)
    work = budget.left / (2 * np.count_nonzero(list(map(len, lists_of(model)))) + 1)
    fewest, most = params.order.trial_seasons
    if estimate_work(best, fewest) > work:
        return rule
    # Half the work is kept for the moves that follow a gain.
    seasons = np.interp(work / 2, [estimate_work(best, fewest), estimate_work(best, most)], [fewest, most])
    trials = for_trials(params.play, int(seasons))
    highest = play_trial(best, work, budget, trials).utility
    tried = {tuple(sizes)}
    moves = list(_list_moves(sizes))
    untried = moves.copy()
    while untried and budget.left >= estimate_work(best, trials.seasons):
        move = untried.pop(0)
        moved = _Opened(rule, best.sizes + move)
        if tuple(moved.sizes) in tried or not _is_allowed(model, moved):
            continue
        tried.add(tuple(moved.sizes))
        utility = play_trial(moved, work, budget, trials).utility
        if utility > highest + _TIE * model.scale:
            best = moved
            highest = utility
            untried = [move, *untried, *moves]
    return best


def _list_moves(sizes: Indices) -> Iterator[Indices]:
    """Changes to the number of offers from each list: more from one, fewer from one, or an exchange between two."""
    units = np.eye(len(sizes), dtype=np.intp)
    for unit, size in zip(units, sizes, strict=True):
        yield unit * (size // 25 + 1)
        yield -unit * (size // 25 + 1)
    for one, other in permutations(units, 2):
        yield one - other


class _Opened(Opened):
    """A rule whose first round is the pinned and so many from each list."""

    def __init__(self, rule: Rule, sizes: Indices) -> None:
        pinned = rule.model.must_ask(0)
        super().__init__(rule, offers_in(States.at_start(rule.model).make_offers(pinned), sizes[:, None])[0] | pinned)
        self.sizes = sizes


def _is_allowed(model: SeasonModel, opened: _Opened) -> bool:
    size = opened.first.sum()
    if opened.sizes.min() < 0 or size != model.pinned + opened.sizes.sum():
        return False
    is_paid = not model.purse or model.purse.fits(np.flatnonzero(opened.first))
    return bool(is_paid and size <= model.cap and not (opened.first & model.not_yet).any())

"""The first round of a quick rule, improved by playing trial seasons with a few more or fewer offers."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from recruit_core.arrays import Flags, Indices
from recruit_core.rounds.affording import affordable_offers
from recruit_core.rounds.in_order.batches import offers_in
from recruit_core.rounds.in_order.lists import lists_of
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.playing import estimate_work, for_trials, play_trial
from recruit_core.rounds.states import Rule, States
from recruit_core.rounds.work import WorkBudget

_TIE = 1e-9


def first_round_of(rule: Rule) -> tuple[int, ...]:
    """The rule's first offers, as ascending indices into the problem."""
    model = rule.model
    first = affordable_offers(rule, States.at_start(model))[0]
    return tuple(sorted([*model.sure.tolist(), *model.people[first].tolist()]))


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


class _Opened(Rule):
    """A rule whose first round is the pinned and so many from each list. The rule's tables are built already."""

    def __init__(self, rule: Rule, sizes: Indices) -> None:
        self.model = rule.model
        self.work_per_call = rule.work_per_call
        self.work_per_state = rule.work_per_state
        self.sizes = sizes
        pinned = self.model.must_ask(0)
        self.first = offers_in(States.at_start(self.model).make_offers(pinned), sizes[:, None])[0] | pinned
        self._rule = rule

    def __call__(self, states: States) -> Flags:
        return self._rule(states) if states.round else np.tile(self.first, (len(states), 1))

    @property
    def most_rows(self) -> int:
        return self._rule.most_rows


def _is_allowed(model: SeasonModel, opened: _Opened) -> bool:
    size = opened.first.sum()
    if opened.sizes.min() < 0 or size != model.pinned + opened.sizes.sum():
        return False
    is_paid = not model.purse or model.purse.fits(np.flatnonzero(opened.first))
    return bool(is_paid and size <= model.cap and not (opened.first & model.not_yet).any())

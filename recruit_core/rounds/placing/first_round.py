"""The first round of the placing rule, improved by playing trial seasons with one or two offers changed."""

from collections.abc import Iterator

import numpy as np

from recruit_core.arrays import Flags, Indices
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.placing.rule import Manner, PlacingRule
from recruit_core.rounds.playing import estimate_work, for_trials, play_trial
from recruit_core.rounds.states import Opened, Rule, States
from recruit_core.rounds.work import WorkBudget

_TIE = 1e-9
# So many of the first who are waiting on each list may be brought in.
_DEPTH = 2


def improve_placements(rule: PlacingRule, params: Parameters, budget: WorkBudget) -> Rule:
    """The rule with the best first round found, or as it is if the budget does not cover a move for each offer."""
    model = rule.model
    if model.is_settled.all() or rule.setup_work + 2 * rule.work_per_call > budget.left:
        return rule
    best = Opened(rule, rule(States.at_start(model))[0])
    trials = for_trials(params.play, params.placing.first_round_seasons)
    work = estimate_work(best, trials.seasons)
    if work * ((best.first & ~model.is_settled).sum() + 2) > budget.left:
        return rule
    untried = list(_list_moves(rule, best.first))
    if not untried:
        return rule
    budget.spend(rule.setup_work)
    played = play_trial(best, work, budget, trials)
    highest = played.utility
    margin = _TIE * model.scale + params.placing.least_gain * played.error
    tried = {best.first.tobytes()}
    while untried and budget.left >= work:
        moved = Opened(rule, untried.pop(0))
        if moved.first.tobytes() in tried:
            continue
        tried.add(moved.first.tobytes())
        utility = play_trial(moved, work, budget, trials).utility
        if utility > highest + margin:
            best = moved
            highest = utility
            untried = list(_list_moves(rule, best.first))
    return best


def _list_moves(rule: PlacingRule, first: Flags) -> Iterator[Flags]:
    """The allowed first rounds with an offer more, fewer or in another area; then with one in place of another."""
    model = rule.model
    assert model.areas
    waiting = _find_waiting(model, first)
    made = np.flatnonzero(first)[::-1].tolist()
    free = [position for position in made if position >= model.pinned]
    added = sorted(int(i) for members in model.areas.members for i in members[waiting[members]][:_DEPTH])
    elsewhere = [[one, other] for one in made for other in model.options[model.owners[one]] if other != one]
    changes = [*([position] for position in added + free), *elsewhere]
    changes += [[one, other] for one in free for other in added if model.groups[one] == model.groups[other]]
    # Someone moves to another area, and the next person takes their place.
    changes += [[*pair, other] for pair in elsewhere for other in added if model.groups[pair[0]] == model.groups[other]]
    for change in changes:
        moved = first.copy()
        moved[change] ^= True
        if _keeps_the_limits(model, np.flatnonzero(moved)) and (
            rule.manner is Manner.FREE or _is_in_order(model, moved)
        ):
            yield moved


def _find_waiting(model: SeasonModel, first: Flags) -> Flags:
    """[position] Whether that person has no offer in any area."""
    return ~np.isin(model.owners, model.owners[first])


def _keeps_the_limits(model: SeasonModel, positions: Indices) -> bool:
    is_paid = not model.purse or model.purse.fits(positions)
    return is_paid and len(positions) <= model.cap and not model.not_yet[positions].any()


def _is_in_order(model: SeasonModel, first: Flags) -> bool:
    waiting = np.flatnonzero(_find_waiting(model, first))
    first_waiting = np.full(len(model.areas or ()), len(model))
    np.minimum.at(first_waiting, model.groups[waiting], waiting)
    return bool((np.flatnonzero(first) < first_waiting[model.groups[first]]).all())

"""The order of the lists and the terms where people have a choice of areas, chosen by playing trial seasons."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.placing.lists import settle_terms
from recruit_core.rounds.placing.rule import Manner, PlacingRule
from recruit_core.rounds.playing import estimate_work, for_trials, play_trial
from recruit_core.rounds.work import WorkBudget

_TIE = 1e-9


@dataclass(frozen=True)
class Tuning:
    """How a rule departs from the terms that no trial has tuned. The first three are in units of the top score.

    Attributes:
        tilt: The lists go by score plus this multiple of chance.
        price, boldness, carry_on, scarcity: Added to those terms.
    """

    tilt: float = 0.0
    price: float = 0.0
    boldness: float = 0.0
    carry_on: float = 0.0
    scarcity: float = 0.0


def make_rule(model: SeasonModel, manner: Manner, tuning: Tuning, params: Parameters) -> PlacingRule:
    """The rule with this tuning. Only if the manner is free are the people put in another order."""
    score = float(np.abs(model.values).max(initial=0.0)) or 1.0
    if manner is Manner.FREE:
        keys = model.values + tuning.tilt * score * model.chances[0]
        model = model.take(np.lexsort((-keys, ~model.must_ask(0))))
    model, terms = settle_terms(model, params.placing)
    terms = replace(
        terms,
        price=terms.price + tuning.price * score,
        boldness=terms.boldness + tuning.boldness * score,
        carry_on=float(np.clip(terms.carry_on + tuning.carry_on, 0, 1)),
        scarcity=float(np.clip(terms.scarcity + tuning.scarcity, 0, 1)),
    )
    return PlacingRule(model, terms, manner)


def search_rule(model: SeasonModel, manner: Manner, trials: int, params: Parameters, budget: WorkBudget) -> PlacingRule:
    """The best rule found in so many `trials`, or as many as the budget allows."""
    start = Tuning(tilt=params.placing.tilt)
    strides = {"tilt": 0.15} if manner is Manner.FREE else {}
    strides |= {"boldness": 0.04, "price": 0.12, "carry_on": -0.25}
    if model.is_capped or model.purse:
        strides["scarcity"] = 0.4
    rule = make_rule(model, manner, start, params)
    playing = for_trials(params.play, params.placing.trial_seasons)
    work = estimate_work(rule, playing.seasons)
    trials = min(trials, int(budget.left / work))
    if trials < 2 or len(model) == model.pinned:
        return rule

    def try_tuning(tuning: Tuning) -> float:
        return play_trial(make_rule(model, manner, tuning, params), 2 * work, budget, playing).utility

    return make_rule(model, manner, _climb(try_tuning, start, strides, trials, _TIE * model.scale), params)


def _climb(
    utility_of: Callable[[Tuning], float], best: Tuning, strides: dict[str, float], trials: int, tie: float
) -> Tuning:
    """Compass search: move one term at a time, further while that helps, and with a shorter stride once not."""
    tried = {best: utility_of(best)}
    for _ in range(trials):
        for name, stride in strides.items():
            strides[name] = stride / 2
            for move in (stride, -stride):
                moved = replace(best, **{name: round(getattr(best, name) + move, 9)})
                if moved not in tried and len(tried) < trials:
                    tried[moved] = utility_of(moved)
                if tried.get(moved, -np.inf) > tried[best] + tie:
                    best = moved
                    strides[name] = move
                    break
    return best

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
# Scores are taken to vary by at least this share of the top one, so that chance counts where all are alike.
_LEAST_SPREAD = 0.1


@dataclass(frozen=True)
class Tuning:
    """How a rule departs from the terms that no trial has tuned. Each amount is added to the term of its name.

    The lists go by score plus a multiple of chance, the `tilt`. That is in standard deviations of the scores, and the
    price and the boldness are in top scores.
    """

    tilt: float = 0.0
    price: float = 0.0
    boldness: float = 0.0
    scarcity: float = 0.0


def make_rule(model: SeasonModel, manner: Manner, tuning: Tuning, params: Parameters) -> PlacingRule:
    """The rule with this tuning. Only if the manner is free are the people put in another order."""
    score = float(np.abs(model.values).max(initial=0.0)) or 1.0
    if manner is Manner.FREE and len(model) > model.pinned:
        scarcity = settle_terms(model, params.placing)[1].scarcity
        tilt = params.placing.tilt + params.placing.scarce_tilt * scarcity + tuning.tilt
        keys = model.values + tilt * max(model.values[model.pinned :].std(), _LEAST_SPREAD * score) * model.chances[0]
        model = model.take(np.lexsort((-keys, ~model.must_ask(0))))
    model, terms = settle_terms(model, params.placing)
    terms = replace(
        terms,
        price=terms.price + tuning.price * score,
        boldness=terms.boldness + tuning.boldness * score,
        scarcity=float(np.clip(terms.scarcity + tuning.scarcity, 0, 1)),
    )
    return PlacingRule(model, terms, manner)


def search_rule(model: SeasonModel, trials: int, params: Parameters, budget: WorkBudget) -> PlacingRule:
    """The best rule found that need not keep an order, in so many `trials`, or as many as the budget allows."""
    manner = Manner.FREE
    start = Tuning()
    strides = {"tilt": 1.2, "price": -0.08, "boldness": 0.03}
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

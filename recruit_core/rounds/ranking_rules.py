"""Three rules of common practice. Each goes down the ranking by score in every round, until it has enough."""

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.placing.practice import WhereCheapest
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, make_policy
from recruit_core.rounds.states import UNASKED, Rule, States
from recruit_core.rounds.work import Job, WorkBudget

# Ten chances of 0.1 fill a seat, though their floating-point sum is just below 1.
_ROUNDING = 1e-9


def plan_by_ranking(deviations: float | None, job: Job, budget: WorkBudget) -> Policy:
    """Make offers until the seats count as filled.

    Args:
        deviations: Open offers count as their expected acceptances plus so many standard deviations. With None, they
            count as if all will be accepted.
    """
    model = job.model
    rule: Rule = _DownTheRanking(model, deviations)
    if model.has_choice:
        rule = WhereCheapest(model, _DownTheRanking(model.each_once, deviations))
    return make_policy(job, play(rule, budget, job.params.play))


class _DownTheRanking(Rule):
    def __init__(self, model: SeasonModel, deviations: float | None) -> None:
        self.model = model
        self.deviations = deviations
        self.work_per_state = len(model) + 3 * model.usual_offers

    def __call__(self, states: States) -> Flags:
        model = states.model
        pinned = model.must_ask(states.round)
        allowed = model.may_ask(states.round) | pinned
        span = _find_span_in_play(states, model.chances[states.round] * allowed)
        chances = model.chances[states.round, span]
        able = (states.marks[:, span] == UNASKED) & allowed[span]

        def sum_before(amounts: Floats, of_open_offers: Floats) -> Floats:
            """[row, person] The sum over the offers that would be out when each person's turn comes."""
            added = able * amounts
            return of_open_offers[:, None] + np.cumsum(added, axis=1) - added

        offers_out = sum_before(np.ones(len(chances)), states.open.sum(axis=1))
        filled = offers_out
        if self.deviations is not None:
            held = states.held_chances()
            filled = sum_before(chances, held.sum(axis=1))
            if self.deviations:
                variances = sum_before(chances * (1 - chances), (held * (1 - held)).sum(axis=1))
                filled += self.deviations * np.sqrt(np.maximum(variances, 0))
        accepted = states.accepted[:, None]
        wanted = (accepted + filled < model.seats - _ROUNDING) & (accepted + offers_out < model.cap)
        offers = np.zeros(states.marks.shape, dtype=bool)
        offers[:, span] = able & (pinned[span] | wanted)
        return offers


def _find_span_in_play(states: States, chances: Floats) -> slice:
    """From the first who is unasked anywhere, to where those unasked everywhere would fill the most empty seats."""
    unasked = states.marks == UNASKED
    enough = np.searchsorted(np.cumsum(chances * unasked.all(axis=0)), states.model.seats - states.accepted.min())
    return slice(int(np.append(unasked.any(axis=0), True).argmax()), max(int(enough) + 1, states.model.pinned))

"""What a policy earns if the truth is not what it was planned for."""

from dataclasses import replace

from recruit_core.arrays import Flags, Floats
from recruit_core.methods import Progress, stage
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, describe_play
from recruit_core.rounds.problem import RoundsProblem, starting_with
from recruit_core.rounds.states import Rule, States, sum_by_place
from recruit_core.rounds.work import Job, WorkBudget

_ALLOWANCE = 1.0
"""The most work, in units of `Parameters.work`. No method has more for scoring its own policy."""


def play_under(policy: Policy, truth: RoundsProblem, progress: Progress | None = None) -> Policy:
    """The same decisions after the same replies, scored in a season with other chances, scores, penalties or swing.

    The `truth` must have the people, limits and rounds of the policy's own season, and the same chances of 0 and 1.
    The policy does not learn of it: it goes on believing the chances that it was planned for. The result has no bound.
    """
    known = policy._model
    # The true model must leave out the same sure people as the policy's, and hold all of its others.
    pinned = known.people[: known.pinned]
    settled = {*known.sure.tolist(), *pinned[truth.problem.probabilities[pinned] < 1].tolist()}
    placed = {index: policy.placed[index] for index in known.sure.tolist() if policy.placed}
    job = Job(starting_with(truth, settled, placed), 0, DEFAULTS)
    model = replace(
        job.model.take(job.model.find_positions(known)),
        pinned=known.pinned,
        not_yet=known.not_yet,
        answer_rates=known.answer_rates,
        cap=known.cap,
        marks_refusals=known.marks_refusals,
    )
    budget = WorkBudget(_ALLOWANCE * DEFAULTS.work + policy._rule.setup_work, stage(progress))
    return describe_play(job, play(_Unaware(policy), budget, DEFAULTS.play, model))


def accepting_chances(policy: Policy, size: int) -> Floats:
    """[index] Each person's chance of getting an offer and accepting it, in a problem of this `size`."""
    model = policy._model
    chances = sum_by_place(model.people, model.yearly.years.weights @ policy._given_year.accepting, size)
    chances[model.sure] = 1
    return chances


class _Unaware(Rule):
    """Shows a policy's rule each state with the chances that it was planned for, whatever the true ones."""

    def __init__(self, policy: Policy) -> None:
        self._rule = policy._rule
        self.model = policy._model
        self.setup_work = self._rule.setup_work
        self.work_per_call = self._rule.work_per_call
        self.work_per_state = self._rule.work_per_state
        self.paying_order = self._rule.paying_order

    def __call__(self, states: States) -> Flags:
        return self._rule(replace(states, model=self.model))

    @property
    def most_rows(self) -> int:
        return self._rule.most_rows

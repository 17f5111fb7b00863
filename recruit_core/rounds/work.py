"""What the driver hands to each step: the job, and a budget of counted work (docs/rounds.md, "Bounded work")."""

from collections.abc import Hashable, Mapping
from functools import cached_property

from recruit_core import checks, offers
from recruit_core.methods import Progress, no_progress, stage
from recruit_core.offers import Slate
from recruit_core.offers.problem import as_placed, has_choice
from recruit_core.rounds.bounds.jensen import jensen_bound, jensen_bound_with_choice
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.problem import RoundsProblem, first_batch, is_one_batch

STEP_WORK = 6e7
"""About the most work that is done between two reports of progress."""

_WORK_BETWEEN_REPORTS = 1e6


class OutOfWork(Exception):
    """A step that cannot know its cost beforehand has used up its budget. Its caller has a cheaper way."""


class WorkBudget:
    """The work that a step is `allowed`, and what it has `spent`. Spending also reports progress.

    Work is counted in numbers computed, so that every machine gives the same answer. A laptop does about 2·10⁸ a
    second.
    """

    def __init__(self, allowed: float, progress: Progress = no_progress, whole: "WorkBudget | None" = None) -> None:
        self.allowed = allowed
        self.spent = 0.0
        self._progress = progress
        self._whole = whole
        self._shared_out = 0.0
        self._done = 0.0
        self._reported_at = 0.0

    @property
    def left(self) -> float:
        """The work that can still be done."""
        return max(self.allowed - self.spent, 0.0)

    def part(self, share: float) -> "WorkBudget":
        """A budget for the next step, with this share of the work that is left. What it spends counts here too."""
        start = self._shared_out
        self._shared_out += (1 - start) * share
        return WorkBudget(share * self.left, stage(self.report, start, self._shared_out), self)

    def part_up_to(self, work: float) -> "WorkBudget":
        """A budget of so much work, or of half of what is left if that is less."""
        return self.part(min(work / max(self.left, 1), 0.5))

    def fixed_part(self, share: float) -> "WorkBudget":
        """A budget with this share of all that is allowed, so that its step does the same whatever came before."""
        start = self._shared_out
        self._shared_out = min(start + share, 1.0)
        return WorkBudget(share * self.allowed, stage(self.report, start, self._shared_out), self)

    def spend(self, work: float) -> None:
        """Count work that has to be done, even if it is more than is left."""
        self.spent += work
        outermost = self
        while outermost._whole:
            outermost = outermost._whole
            outermost.spent += work
        if outermost.spent - outermost._reported_at >= _WORK_BETWEEN_REPORTS:
            outermost._reported_at = outermost.spent
            self.report_spending()

    def report_spending(self) -> None:
        """Say that the step is as far along as its spending."""
        self.report(self.spent / max(self.allowed, 1))

    def charge(self, work: float) -> None:
        """Count work that is about to be done, or raise `OutOfWork` if it is more than is left."""
        if work > self.left:
            raise OutOfWork
        self.spend(work)

    def report(self, share: float) -> None:
        """Say that this share of the step is done. Progress never goes back."""
        self._done = min(max(self._done, share), 1.0)
        self._progress(self._done)


def never_back(progress: Progress | None) -> Progress:
    """The same progress, but held at its highest, so that rounding at the end of a stage cannot set it back."""
    return WorkBudget(0, stage(progress)).report


class Job:
    """A `season` to plan with some `effort`, and what all its methods share.

    Attributes:
        given: The season as it was given. If it has `eligible` but nobody has a choice, `season` has `areas` instead.
        has_choice: Whether the plan must choose anyone's area.
    """

    def __init__(self, season: RoundsProblem, effort: float, params: Parameters) -> None:
        self.given = season
        self.has_choice = has_choice(season.problem)
        self.season = season
        if season.problem.eligible is not None and not self.has_choice:
            self.season = season.replace(problem=as_placed(season.problem))
        self.effort = checks.amount(effort, "The effort")
        self.params = params
        self._batches: dict[float, Slate] = {}

    @cached_property
    def model(self) -> SeasonModel:
        """The season as arrays, with everyone who can get an offer."""
        return SeasonModel.of(self.season)

    @cached_property
    def jensen_bound(self) -> float:
        """The bound that every method's policy carries."""
        return jensen_bound_with_choice(self.season) if self.has_choice else jensen_bound(self.model)

    def as_placed(self, placed: Mapping[int, Hashable]) -> "Job":
        """The job in which nobody has a choice. Anyone who is not `placed` is in the first area that they list."""
        if not self.has_choice:
            return self
        return Job(self.season.replace(problem=as_placed(self.season.problem, placed)), self.effort, self.params)

    def solve_batch(self, effort: float, progress: Progress) -> Slate:
        """The best slate if the first round were the only one. It is searched for once at each effort."""
        if not is_one_batch(self.season):
            effort = self.limit_batch_effort(effort)
        if effort not in self._batches:
            self._batches[effort] = offers.solve(first_batch(self.season), effort=effort, progress=progress)
        return self._batches[effort]

    def limit_batch_effort(self, effort: float) -> float:
        """The effort for a single batch that is only one step of a season's plan: 0 if even that takes long."""
        return effort if estimate_batch_work(self.model, 0) <= self.params.large_batch_work else 0.0


def estimate_batch_work(model: SeasonModel, effort: float) -> float:
    """Roughly the work of the search for a single batch among the model's people, at an effort of 0 or 1."""
    work = (1_000 + 60 * len(model.yearly)) * len(model)
    if model.areas and model.has_area_costs:
        work = 2 * work + 150_000 * len(model.areas)
    return (300_000 + work) * (1 + 2 * effort)

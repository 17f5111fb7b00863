"""The plan for screening, as data: how each method would fare over a whole round."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from recruit_core.methods import Progress
from recruit_core.scenario.screening.problem import Setup
from recruit_core.screening import METHODS, Assessment, compare, solve


@dataclass(frozen=True)
class ScreeningPlan:
    """How the methods would fare from the start of a round. People are indices into the setup's `people`.

    Attributes:
        solved: Each method's assessment, by its key.
        skipped: The methods that do not apply, each with the reason.
    """

    setup: Setup
    solved: Mapping[str, Assessment]
    skipped: Mapping[str, str]

    @property
    def method(self) -> str:
        """The key of the method that the answer is about: the first that was run."""
        return next(iter(self.solved))

    @property
    def chosen(self) -> Assessment:
        """The assessment that the answer is about."""
        return self.solved[self.method]

    def names(self, indices: Iterable[int]) -> list[str]:
        return [self.setup.people[index].name for index in indices]

    def ids(self, indices: Iterable[int]) -> list[str]:
        return [self.setup.people[index].id for index in indices]


def make_screening_plan(
    setup: Setup, method: str | None = None, seed: int = 0, progress: Progress | None = None
) -> ScreeningPlan:
    """Assess every method that applies, or the one `method` given. The `seed` is for simulated rounds."""
    if method is not None:
        return ScreeningPlan(setup, {method: solve(setup.problem, method, seed=seed)}, {})
    return ScreeningPlan(setup, compare(setup.problem, seed=seed, progress=progress), METHODS.skipped(setup.problem))

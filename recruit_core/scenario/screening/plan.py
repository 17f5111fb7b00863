"""The plan for screening: how each method would fare, in sentences and in rows."""

from dataclasses import dataclass

from recruit_core.methods import Progress
from recruit_core.phrases import listed, points
from recruit_core.scenario.screening.problem import Setup, figure
from recruit_core.screening import METHODS, Assessment, compare, solve


@dataclass(frozen=True)
class ScreeningPlan:
    """How each method would fare over a whole round, from its start, and why any was skipped."""

    screening: Setup
    results: dict[str, Assessment]
    skipped: dict[str, str]

    @property
    def answer(self) -> str:
        """What to expect from the first method."""
        key, result = next(iter(self.results.items()))
        limit = "" if result.overspends else f" within {self.screening.limit}"
        sentences = [
            f"With “{METHODS[key].label}”{limit}, expect {self.screening.goal} to be "
            f"{points(result.expected)}, for an effort of {points(result.expected_effort)} on average."
        ]
        if (fixed := self.results.get("fixed-list")) and key != "fixed-list":
            sentences.append(
                f"A list fixed in advance expects {points(fixed.expected)}, "
                f"for an effort of {points(fixed.expected_effort)}."
            )
        return " ".join(sentences)

    @property
    def overspending(self) -> list[str]:
        """A sentence for each method that can go beyond the limit."""
        return [
            f"“{METHODS[key].title}” overspends: it uses up to {points(result.budgets_needed)} times the "
            f"limit, with an effort of {points(result.expected_effort)} on average and up to "
            f"{figure(result.max_effort)}. Its {points(result.expected)} is not a like-for-like result."
            for key, result in self.results.items()
            if result.overspends
        ]

    @property
    def notices(self) -> list[str]:
        """What was assumed, skipped or estimated."""
        notices = list(self.screening.notices)
        notices += [f"“{METHODS[key].title}” was skipped. {reason}" for key, reason in self.skipped.items()]
        if short := [f"“{METHODS[key].title}”" for key, r in self.results.items() if r.expected_unfilled > 1e-9]:
            notices.append(f"{listed(short)} may leave a place unfilled. The figures include that charge.")
        if any(not result.exact for result in self.results.values()):
            notices.append(
                "Figures with ± come from simulated rounds. The ± is one standard error, and their greatest "
                "effort is the greatest seen."
            )
        if (fixed := self.results.get("fixed-list")) and fixed.selected:
            names = listed([self.screening.people[person].name for person in fixed.selected], most=12)
            proof = "No fixed list does better." if fixed.proven_optimal else "It is the best list found."
            notices.append(f"The list fixed in advance is {names}. {proof}")
        return notices

    @property
    def rows(self) -> list[dict[str, str]]:
        """One row for each method, ready to show."""
        return [
            {
                "Method": METHODS[key].title,
                "Expected outcome": _estimate(result.expected, result.error, result),
                "Within the limit?": (
                    f"No: up to {points(result.budgets_needed)} times it" if result.overspends else "Always"
                ),
                "Expected effort": _estimate(result.expected_effort, result.effort_error, result),
                "Greatest effort": figure(result.max_effort),
                "Figures": "Exact" if result.exact else f"{result.runs:,} simulated rounds",
            }
            for key, result in self.results.items()
        ]


def make_screening_plan(
    screening: Setup, method: str | None = None, seed: int = 0, progress: Progress | None = None
) -> ScreeningPlan:
    """Assess every method that applies, or the one given."""
    problem = screening.problem
    if method is not None:
        return ScreeningPlan(screening, {method: solve(problem, method, seed=seed)}, {})
    return ScreeningPlan(screening, compare(problem, seed=seed, progress=progress), METHODS.skipped(problem))


def _estimate(mean: float, error: float, result: Assessment) -> str:
    return points(mean) if result.exact else f"{points(mean)} ± {points(float(f'{error:.2g}'))}"

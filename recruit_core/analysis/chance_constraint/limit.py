"""Which limits on the chance of going over can be met."""

from recruit_core import checks
from recruit_core.analysis.chance_constraint.parametric import ROUNDING
from recruit_core.errors import InvalidInput, NotApplicable
from recruit_core.offers import Problem, evaluate


def least_risk(problem: Problem) -> float:
    """The chance of going over with nobody but those who must be in. No allowed slate has less."""
    return evaluate(problem, problem.must).chance_over


def check_limit(problem: Problem, limit: float) -> None:
    """Refuse a limit that is no chance, or that those who must be in break by themselves."""
    if checks.amount(limit, "The limit on the chance of going over") > 1:
        raise InvalidInput(f"The limit is {limit!r}; it must be a chance of at most 1, such as 0.1 for 10%.")
    if limit == 0:
        raise InvalidInput(
            "The limit is 0; it must be above 0. For no chance at all of going over, limit the number of "
            "offers (max_offers) to the number of seats."
        )
    if least_risk(problem) > limit * ROUNDING:
        raise NotApplicable(
            "Those who have accepted, hold an offer or are pinned in already put the chance of going over at "
            f"{100 * least_risk(problem):.3g}%, which is above the limit of {100 * limit:.3g}%. "
            "Raise the limit or the number of seats, or pin fewer people."
        )

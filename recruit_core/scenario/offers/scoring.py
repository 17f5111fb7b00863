"""The chosen plan as it stands, with its decisions fixed, in a world whose chances are not the ones it was made for."""

from collections.abc import Sequence

from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, evaluate
from recruit_core.rounds import Policy
from recruit_core.rounds.replay import play_under
from recruit_core.scenario.offers.plan import Plan, has_next_round
from recruit_core.scenario.offers.policies import find_policy
from recruit_core.scenario.offers.slate import PlannedSlate, recipe_of


def policy_behind(slate: PlannedSlate, progress: Progress | None = None) -> Policy | None:
    """The policy that a season's slate describes, searched for again. None for a single batch.

    Under a limit on risk its utility is at some penalty that suits the limit; `score_by_worth` gives the slate's.
    """
    recipe = recipe_of(slate)
    return None if recipe is None else find_policy(recipe, progress)


def score_under(plan: Plan, truths: Sequence[Problem], progress: Progress | None = None) -> list[PlannedSlate]:
    """What the chosen plan earns in each of the `truths`. It makes the same offers after the same replies.

    Args:
        truths: Each is `plan.problem` with other chances, scores or swing. A chance of 0 or 1 must stay as it is.
    """
    recipe = recipe_of(plan.chosen)
    policy = policy_behind(plan.chosen, stage(progress, 0, 0.5)) if has_next_round(plan) else None
    if recipe is None or policy is None:
        return [PlannedSlate.of(evaluate(truth, plan.chosen.selected, plan.chosen.placed)) for truth in truths]
    # An own slate may have set pins and limits aside, so those that the policy was made with are kept.
    kept = ("must", "never", "max_offers", "budget", "eligible", "area_seats")
    rules = {name: getattr(recipe.season.problem, name) for name in kept}
    slates = []
    for done, truth in enumerate(truths):
        report = stage(stage(progress, 0.5), done / len(truths), (done + 1) / len(truths))
        season = recipe.season.replace(problem=truth.replace(**rules))
        slates.append(PlannedSlate.of(play_under(policy, season, report)))
    return slates

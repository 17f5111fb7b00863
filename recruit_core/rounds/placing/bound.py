"""The bound that `best` states where people have a choice of areas (docs/rounds.md, "A choice of areas")."""

from contextlib import suppress

from recruit_core.rounds.bounds.decomposition import decomposition_bound
from recruit_core.rounds.bounds.foresight import ForesightBound, known_from
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.placing.lists import settle_terms
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget


def bound_every_placement(job: Job, model: SeasonModel, known: Policy, budget: WorkBudget) -> float:
    """The lower of Jensen's bound and the bound by area, or Jensen's alone if the other would be loose or take long.

    Args:
        model: The job's, without low scores and needless choices.
        known: A good policy, which suggests the prices.
    """
    params = job.params.placing
    is_loose = model.answer_rate < 1 and job.model.headcount > params.most_for_late_bound
    # An average over a mere sample of the years would be no bound.
    if not len(model) or is_loose or model.yearly.is_sample:
        return job.jensen_bound
    with suppress(OutOfWork):
        if not model.has_area_costs:
            return min(job.jensen_bound, ForesightBound(model, known_from(known, model), job, budget).bound)
        _, terms = settle_terms(model, params)
        return min(job.jensen_bound, decomposition_bound(model, known, terms, job, budget))
    return job.jensen_bound

"""A season's people as the committee ranked them, so that a rule which goes down its lists keeps the order."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.problem import committee_order
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.work import Job


def line_up(job: Job, model: SeasonModel | None = None) -> SeasonModel:
    """The model with the pinned first, and then the committee's order, as far as anyone is worth an offer.

    Someone who must wait for a later round is still waiting, so all behind them in their list must wait too. That
    does not hold if no later round is open to them.

    Args:
        model: The job's model with other costs, if those are to be judged by.
    """
    model = put_in_order(job, job.model if model is None else model)
    cheapest = model.slope(0) + (model.areas.slopes(0) if model.areas else 0)
    kept = (model.values > cheapest) | model.must_ask(0)
    not_yet = model.not_yet.copy()
    for members in lists_of(model):
        not_yet[members] = np.logical_or.accumulate(not_yet[members])
        kept[members[::-1]] = np.logical_or.accumulate(kept[members[::-1]])
    return replace(model, not_yet=not_yet).take(np.flatnonzero(kept))


def put_in_order(job: Job, model: SeasonModel) -> SeasonModel:
    """The model with the pinned first, and then everyone who may ever be asked, in the committee's order."""
    places = np.argsort(committee_order(job.season.problem))[model.people]
    model = model.take(np.lexsort((places, ~model.must_ask(0))))
    return model.take(np.flatnonzero(~model.not_yet | model.chances[1:].any(axis=0)))


def lists_of(model: SeasonModel) -> list[Indices]:
    """The positions of the people in each list: one for each area with seats, and one for everyone else."""
    return model.areas.members if model.areas else [np.arange(len(model))]

"""Tables over every subset of a few people. Bit k of a subset's number says whether it holds the k-th of them."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.placing.model import PlacingModel
from recruit_core.poisson_binomial import average_over_person


def sum_over_subsets(amounts: Floats | Indices) -> Floats:
    """[..., subset] The total of the `amounts` [..., person] of its members."""
    sums = np.zeros((*amounts.shape[:-1], 1))
    for person in range(amounts.shape[-1]):
        sums = np.concatenate([sums, sums + amounts[..., person, None]], axis=-1)
    return sums


def expect_over_subsets(model: PlacingModel, table: Floats, few: Indices, beside: Indices) -> Floats:
    """[subset] The expected entry of `table` [count] when a subset of the `few` get offers, and all `beside` them.

    Both are positions. Each figure is an average of the table's entries, so nothing cancels.
    """
    pmfs = model.years.pmfs(model.chances[:, beside])
    counts = np.add.outer(np.arange(pmfs.shape[1]), np.arange(len(few) + 1))
    # [subset, year, count] What to expect if so many more accept, of those of the few who have not been taken yet.
    tables = (pmfs @ table[counts])[None]
    for person in few.tolist():
        tables = np.concatenate([tables[..., :-1], average_over_person(tables, model.chances[:, person])])
    model.work.spend(model.years.work_of_pmfs(len(beside)) + 20_000 * len(few) + 60 * tables.size)
    expected: Floats = tables[..., 0] @ model.years.weights
    return expected

"""How many will accept in each area if no more offers are made, for many states at once."""

import numpy as np

from recruit_core.arrays import Floats, Indices, find_cells
from recruit_core.poisson_binomial import add_person_capped
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import States


def area_pmfs(states: States, top: int, year: Floats | None = None) -> Floats:
    """[row, area, count] The distribution of each area's acceptances. The count `top` stands for all higher ones.

    Args:
        year: [row] The year in standard units, if not the average one.
    """
    model = states.model
    pmfs = np.eye(top + 1).take(np.minimum(states.in_areas, top).ravel(), axis=0)
    by_area = np.argsort(model.groups, kind="stable")
    rows, columns = find_cells(states.open.take(by_area, axis=1))
    positions = by_area[columns]
    made_in = states.marks[rows, positions]
    chances = model.chances[made_in, positions]
    if year is not None:
        chances = np.clip(chances + model.yearly.loadings[made_in, positions] * year[rows], 0, 1)
    cells = rows * states.in_areas.shape[1] + model.groups[positions]
    # Each pass adds one more open offer of every area in every row.
    offers = np.flatnonzero(np.diff(cells, prepend=-1))
    is_followed = np.append(cells[1:] == cells[:-1], False)
    while len(offers):
        pmfs[cells[offers]] = add_person_capped(pmfs.take(cells[offers], axis=0), chances[offers])
        offers = offers[is_followed[offers]] + 1
    return pmfs.reshape(*states.in_areas.shape, top + 1)


def pad_options(model: SeasonModel) -> Indices:
    """[person, option] Each person's positions, filled up with their last."""
    lasts = np.append(model.starts[1:], len(model))[: model.headcount] - 1
    most = (lasts - model.starts).max(initial=0) + 1
    return np.minimum(model.starts[:, None] + np.arange(most), lasts[:, None])

"""Ways to run one stage of the solver alone, or the whole of it with some help taken away."""

import numpy as np

from recruit_core.offers.best import stages
from recruit_core.offers.best.search import Search
from recruit_core.offers.best.solver import run_stages
from recruit_core.offers.best.tools.cells import Cells
from scripts.tuning import CONSTANTS, scale

HEURISTICS = ("rankings", "restarts", "search the margin", "area rankings")
"""Without these stages, the bounds and the searches have to find the slate."""

ENUMERATION = ("every count",)
ALWAYS_FIXING = {"search.SMALL_CORE": 0, "bounds.grid.EASY_CORE": 0}


def all_but(*names):
    """The names of the other stages."""
    return tuple(stage.name for stage in stages.STAGES if stage.name not in names)


def scaled(factor):
    """Every tuning constant times a factor."""
    return {name: scale(value, factor) for name, value in CONSTANTS.items()}


def search_at(model, picked=(), cutoff=None, effort=1.0):
    """A search whose core is the whole model. Its incumbent holds these positions, at their utility or `cutoff`."""
    search = Search(model, effort, [], run_stages)
    picked, most = np.array(picked, dtype=np.intp), model.probabilities.sum() * (1 + 1e-9)
    search.core, search.region, search.bound = model, Cells.one(0, most, 0, most), np.inf
    search.incumbent._keep(model.selected(picked), model.score(picked)[0])
    if cutoff is not None:
        search.incumbent.utility, search.incumbent.scale = cutoff, 0.0
    return search


def run(stage, search):
    """Apply what a stage finds, as the driver does. Yields after each finding."""
    for finding in stage(search):
        search.apply(finding)
        yield finding
        if not search.gap:
            return

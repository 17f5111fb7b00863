"""Score every slate that dominance leaves, where those are few enough. That is a proof by itself."""

from recruit_core.offers.best.heuristics.local_search import neighbourhood
from recruit_core.offers.best.presolve import groups_of_equal_chance, presolve
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.menus import pair_everyone
from recruit_core.offers.best.tools.pairs import Pairs, pair_counts

QUICK_WORK: Tuned[float] = 1.6e7
"""What an enumeration may take before the other bounds have been tried. Without areas it gets a twentieth."""

LONG_WORK: Tuned[float] = 2e8
"""What it may take after them, at an effort of 1."""

FEW_PEOPLE: Tuned[int] = 30
"""With areas and no more people than this, a last enumeration may take all the work that is left."""

MARGIN: Tuned[int] = 20
"""With areas, how many people near the margin are enumerated for a better slate."""


def try_few_counts(search: Search) -> Findings:
    """Try every number of people of each chance, if that is quick. The other bounds are weak under a limit on risk."""
    yield take_the_best(search, pair_counts(search.core, groups_of_equal_chance(search.core), QUICK_WORK / 20))


def try_many_counts(search: Search) -> Findings:
    """Try every number of people of each chance, if the effort allows."""
    work = min(search.effort * LONG_WORK, search.core.work.left)
    yield take_the_best(search, pair_counts(search.core, groups_of_equal_chance(search.core), work))


def has_few_people(search: Search) -> bool:
    """Whether so few are undecided that their slates can be listed in two halves."""
    return len(search.core) <= FEW_PEOPLE


def try_few_slates(search: Search) -> Findings:
    """With areas, try every slate if that is quick."""
    yield take_the_best(search, pair_everyone(search.core, prune=True, work=QUICK_WORK))


def try_every_slate(search: Search) -> Findings:
    """With areas and the whole effort, try every slate if the work and the memory that are left allow."""
    if search.effort >= 1:
        yield take_the_best(search, pair_everyone(search.core, prune=True, work=search.core.work.left))


def try_the_margin(search: Search) -> Findings:
    """With areas, try every combination of the few who are most in doubt. It proves nothing."""
    near = presolve(neighbourhood(search.core, search.picked, MARGIN))
    take_the_best(search, pair_everyone(near, prune=True, work=QUICK_WORK))
    yield Finding()


def take_the_best(search: Search, pairs: Pairs | None) -> Finding:
    """Offer the best of these pairs to the incumbent, and bound them all. Pairs that were refused prove nothing."""
    if pairs is None:
        return Finding()
    picked = pairs.best()
    search.incumbent.consider(pairs.model, picked)
    # The incumbent may have turned it away, if it is within the limit on risk only by rounding.
    return Finding(pairs.model.score(picked)[0])

"""Score every slate that dominance leaves, where those are few enough. That is a proof by itself."""

from recruit_core.offers.best.presolve import groups_of_equal_chance
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.menus import pair_everyone
from recruit_core.offers.best.tools.pairs import Pairs, pair_counts

WORK: Tuned[float] = 2e8
"""What an enumeration may take, at an effort of 1."""

FEW_PEOPLE: Tuned[int] = 30
"""With areas and no more people than this, a last enumeration may take all the work that is left."""


def try_every_count(search: Search) -> Findings:
    """Try every number of people of each chance, which is quick if there are few distinct chances."""
    work = min(search.effort * WORK, search.core.work.left)
    yield take_the_best(search, pair_counts(search.core, groups_of_equal_chance(search.core), work))


def has_few_people(search: Search) -> bool:
    """Whether so few are undecided that their slates can be listed in two halves."""
    return len(search.core) <= FEW_PEOPLE


def try_every_slate(search: Search) -> Findings:
    """With areas and the whole effort, try every slate if the work and the memory that are left allow."""
    if search.effort >= 1:
        yield take_the_best(search, pair_everyone(search.core, prune=True, work=search.core.work.left))


def take_the_best(search: Search, pairs: Pairs | None) -> Finding:
    """Offer the best of these pairs to the incumbent, and bound them all. Pairs that were refused prove nothing."""
    if pairs is None:
        return Finding()
    picked = pairs.best()
    search.incumbent.consider(pairs.model, picked)
    # The incumbent may have turned it away, if it is within the limit on risk only by rounding.
    return Finding(pairs.model.score(picked)[0])

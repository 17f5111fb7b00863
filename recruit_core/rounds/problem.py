"""The question: whom to make offers to now, when there will be more rounds."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.offers.problem import Problem
from recruit_core.offers.purse import budget_covering

MOST_ROUNDS = 12


@dataclass(frozen=True, init=False)
class RoundsProblem:
    """A `problem` whose offers go out over several `rounds`. Nobody gets two, and none is withdrawn.

    An offer made in round t is accepted with chance p·(1 − `fade`)^(t − 1). Before each later round, each open offer
    has been answered with chance `answer_rate`; after the last, everyone answers. The utility is the expected score
    of all who accept, less the expected penalty on their final number.

    The problem's `must` get their offers in the first round, and its `max_offers` caps accepted plus open offers at
    every moment. Its `budget` caps their cost likewise, so a decline frees its money. Those in `not_yet` get no offer
    in the first round, but may in a later one.

    >>> from recruit_core import Problem, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20), rounds=2)
    >>> season.replace(fade=0.1).fade
    0.1
    """

    problem: Problem
    rounds: int
    fade: float
    answer_rate: float
    not_yet: tuple[int, ...]

    def __init__(
        self,
        problem: Problem,
        rounds: int = 2,
        fade: float = 0.0,
        answer_rate: float = 1.0,
        *,
        not_yet: Iterable[int] = (),
    ) -> None:
        if not isinstance(problem, Problem):
            raise InvalidInput(f"The problem must be a Problem, not a {type(problem).__name__}.")
        vars(self).update(
            problem=problem,
            rounds=checks.count_within(rounds, "The number of rounds", 1, MOST_ROUNDS),
            fade=checks.share(fade, "The fade"),
            answer_rate=checks.share(answer_rate, "The answer rate"),
            not_yet=checks.indices(not_yet, "not_yet", len(problem)),
        )
        if both := sorted(set(self.not_yet) & set(problem.must)):
            raise InvalidInput(f"Candidate {both[0]} is in both must and not_yet; remove one of the two.")

    def __len__(self) -> int:
        return len(self.problem)

    def replace(self, **changes: Any) -> "RoundsProblem":
        """The same problem with some of its arguments changed."""
        return RoundsProblem(**(vars(self) | changes))


def first_batch(season: RoundsProblem) -> Problem:
    """The problem that is left if there is no round after the first."""
    return season.problem.replace(never={*season.problem.never, *season.not_yet})


def is_one_batch(season: RoundsProblem) -> bool:
    """Whether later rounds can add nothing: there are none, nobody would accept, or there will be no news to act on."""
    return season.rounds == 1 or season.fade == 1 or (season.answer_rate == 0 and not season.not_yet)


def starting_with(season: RoundsProblem, first: Iterable[int]) -> RoundsProblem:
    """The season whose first round is exactly these people. Any pin or limit that they break gives way."""
    problem = season.problem
    chosen = set(checks.indices(first, "The first round", len(problem)))
    cap = None if problem.max_offers is None else max(problem.max_offers, len(chosen))
    budget = budget_covering(problem, chosen)
    fixed = problem.replace(must=chosen, never=set(problem.never) - chosen, max_offers=cap, budget=budget)
    return season.replace(problem=fixed, not_yet=set(range(len(problem))) - chosen)

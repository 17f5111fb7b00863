"""The question: whom to make offers to now, when there will be more rounds."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats, Indices
from recruit_core.errors import InvalidInput
from recruit_core.offers.area_seats import check_placed
from recruit_core.offers.problem import Problem, narrowed_to
from recruit_core.offers.purse import budget_covering

MOST_ROUNDS = 12

_ByPerson = Mapping[int, int] | Iterable[tuple[int, int]] | None


@dataclass(frozen=True, init=False)
class RoundsProblem:
    """A `problem` whose offers go out over several `rounds`. Nobody gets two, and none is withdrawn.

    An offer made in round t is accepted with chance p·(1 − `fade`)^(t − 1). Before each later round, each open offer
    has been answered with chance `answer_rate`; after the last, everyone answers. The utility is the expected score
    of all who accept, less the expected penalty on their final number. `fade` and `answer_rate` may each be a list,
    with an entry for each gap between two rounds.

    The problem's `must` get their offers in the first round, and its `max_offers` caps accepted plus open offers at
    every moment. Its `budget` caps their cost likewise, so a decline frees its money. Those in `not_yet` get no offer
    in the first round, but may in a later one.

    `last_round` gives, by index, the last round in which someone can be asked, counted from 1. `due_round` gives, for
    someone in `must`, the round just before which they answer, and no sooner; if there is no such round, they answer
    after the last. Both are held as pairs.

    >>> from recruit_core import Problem, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20), rounds=2)
    >>> season.replace(fade=0.1).fade
    0.1
    >>> season.replace(rounds=3, fade=[0.05, 0.3], last_round={1: 1}).last_round
    ((1, 1),)
    """

    problem: Problem
    rounds: int
    fade: float | tuple[float, ...]
    answer_rate: float | tuple[float, ...]
    not_yet: tuple[int, ...]
    last_round: tuple[tuple[int, int], ...]
    due_round: tuple[tuple[int, int], ...]

    def __init__(
        self,
        problem: Problem,
        rounds: int = 2,
        fade: float | Iterable[float] = 0.0,
        answer_rate: float | Iterable[float] = 1.0,
        *,
        not_yet: Iterable[int] = (),
        last_round: _ByPerson = None,
        due_round: _ByPerson = None,
    ) -> None:
        if not isinstance(problem, Problem):
            raise InvalidInput(f"The problem must be a Problem, not a {type(problem).__name__}.")
        rounds = checks.count_within(rounds, "The number of rounds", 1, MOST_ROUNDS)
        due = _checked_rounds(due_round, "due_round", len(problem), earliest=2)
        vars(self).update(
            problem=problem,
            rounds=rounds,
            fade=_checked_shares(fade, "The fade", rounds),
            answer_rate=_checked_shares(answer_rate, "The answer rate", rounds),
            not_yet=checks.indices(not_yet, "not_yet", len(problem)),
            last_round=_checked_rounds(last_round, "last_round", len(problem), earliest=1),
            due_round=due,
        )
        if both := sorted(set(self.not_yet) & set(problem.must)):
            raise InvalidInput(f"Candidate {both[0]} is in both must and not_yet; remove one of the two.")
        if unasked := sorted(dict(due).keys() - set(problem.must)):
            raise InvalidInput(f"Candidate {unasked[0]} has a due_round, but no offer that is out; add them to must.")

    def __len__(self) -> int:
        return len(self.problem)

    def replace(self, **changes: Any) -> "RoundsProblem":
        """The same problem with some of its arguments changed."""
        return RoundsProblem(**(vars(self) | changes))


def _checked_shares(given: float | Iterable[float], name: str, rounds: int) -> float | tuple[float, ...]:
    """One share for all the gaps between so many rounds, or one for each."""
    if not isinstance(given, Iterable) or isinstance(given, str | Mapping):
        return checks.share(given, name)
    shares = tuple(checks.share(share, f"{name} for gap {gap}") for gap, share in enumerate(given, 1))
    if len(shares) != rounds - 1:
        raise InvalidInput(
            f"{name} is a list of {len(shares)}, but it needs an entry for each gap between the {rounds} rounds: "
            f"give {rounds - 1}, or one number for all."
        )
    return shares


def _checked_rounds(given: _ByPerson, name: str, size: int, earliest: int) -> tuple[tuple[int, int], ...]:
    """A round for each of some people, by rising index."""
    pairs = checks.pairs(given, name)
    checks.indices([index for index, _ in pairs], name, size)
    rounds = {int(index): checks.count(number, f"{name}[{index}]") for index, number in pairs}
    for index, number in rounds.items():
        if number < earliest:
            cure = " For someone who cannot be asked at all, use never." if earliest == 1 else ""
            raise InvalidInput(f"{name}[{index}] is {number}; it must be a round from {earliest} on.{cure}")
    return tuple(sorted(rounds.items()))


def _by_gap(shares: float | tuple[float, ...], rounds: int) -> Floats:
    return np.broadcast_to(np.array(shares, dtype=float), rounds - 1)


def kept_shares(season: RoundsProblem) -> Floats:
    """[round, person] The share of their chance that is left for an offer then. It is 0 after their last round."""
    fades = _by_gap(season.fade, season.rounds)
    if len(set(fades)) == 1:
        by_round = (1 - fades[0]) ** np.arange(season.rounds, dtype=float)
    else:
        by_round = np.append(1.0, np.cumprod(1 - fades))
    kept = np.outer(by_round, np.ones(len(season)))
    for index, last in season.last_round:
        kept[last:, index] = 0
    return kept


def answer_rates(season: RoundsProblem) -> Floats:
    """[round, person] The chance that their open offer is answered after that round. After the last, it is 1."""
    rates = np.outer(np.append(_by_gap(season.answer_rate, season.rounds), 1.0), np.ones(len(season)))
    for index, due in season.due_round:
        rates[:-1, index] = np.arange(2, season.rounds + 1) >= due
    return rates


def with_problem(season: RoundsProblem, problem: Problem, **changes: Any) -> RoundsProblem:
    """The season for another problem with the same people, in which only those who must be in are due to answer."""
    due = [(index, number) for index, number in season.due_round if index in problem.must]
    return season.replace(problem=problem, due_round=due, **changes)


def season_among(season: RoundsProblem, members: Indices, problem: Problem) -> RoundsProblem:
    """The season of a `problem` that has only these `members` of the season's, in this order."""
    place = {int(index): number for number, index in enumerate(members)}
    return season.replace(
        problem=problem,
        not_yet=[place[index] for index in season.not_yet if index in place],
        last_round={place[index]: last for index, last in season.last_round if index in place},
        due_round={place[index]: due for index, due in season.due_round if index in place},
    )


def first_batch(season: RoundsProblem) -> Problem:
    """The problem that is left if there is no round after the first."""
    return season.problem.replace(never={*season.problem.never, *season.not_yet})


def is_one_batch(season: RoundsProblem) -> bool:
    """Whether later rounds can add nothing: there are none, nobody would accept, or there will be no news to act on."""
    if season.rounds == 1 or _by_gap(season.fade, season.rounds)[0] == 1:
        return True
    has_news = _by_gap(season.answer_rate, season.rounds).any()
    return not (has_news or season.not_yet or season.due_round or season.last_round)


def starting_with(
    season: RoundsProblem, first: Iterable[int], placed: Mapping[int, Hashable] | None = None
) -> RoundsProblem:
    """The season whose first round is exactly these people. Any pin or limit that they break gives way.

    Args:
        placed: With `eligible`, the areas of some or all of those offers. The others keep their choice.
    """
    problem = season.problem
    chosen = set(checks.indices(first, "The first round", len(problem)))
    if problem.eligible is not None and placed is not None:
        check_placed(placed, problem.eligible)
        problem = narrowed_to(problem, {index: area for index, area in placed.items() if index in chosen})
    cap = None if problem.max_offers is None else max(problem.max_offers, len(chosen))
    budget = budget_covering(problem, chosen)
    fixed = problem.replace(must=chosen, never=set(problem.never) - chosen, max_offers=cap, budget=budget)
    return with_problem(season, fixed, not_yet=set(range(len(problem))) - chosen)

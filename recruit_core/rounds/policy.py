"""The answer: whom to offer now, whom after any replies, and what that is worth."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Floats
from recruit_core.errors import InvalidInput
from recruit_core.offers.greedy import ranking
from recruit_core.offers.problem import Problem, area_numbers
from recruit_core.offers.slate import AreaOutcome, area_outcomes
from recruit_core.rounds.jensen_bound import jensen_bound
from recruit_core.rounds.playing import ByYear, Play, Turn
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.problem import RoundsProblem
from recruit_core.rounds.states import Rule, States

TOLERANCE = 1e-10
"""A policy is proven optimal if no other is better by more than this share of its own scores and penalty."""

_SAME_CHANCE = 9


@dataclass(frozen=True)
class Cutoff:
    """If so many have `accepted` before the second round, which has this `chance`, it goes to `offers`.

    With late replies it also matters who is still to answer. Then `offers` is a middling case, and eight times in ten
    their number is from `fewest` to `most`.
    """

    accepted: int
    chance: float
    offers: tuple[int, ...]
    fewest: int
    most: int


@dataclass(frozen=True)
class Policy:
    """A way to run the whole season. People are indices, and the figures are what `next_offers` earns when played.

    `first` are the offers to make now, ascending. `utility` is `expected_value` less `expected_penalty`, and `error`
    its standard error, 0 if it is exact. `chance_over_error` is that of `chance_over`. `size_pmf[k]` is the chance of
    ending with k. No policy, however adaptive, earns more than `upper_bound`. `waitlist` holds everyone else who may
    get an offer, the likeliest first. `call_chances[i]` is the chance that i gets one, `expected_offers` has an entry
    for each round, and `cutoffs` describe the second. `areas` has an entry for each area with seats.

    >>> from recruit_core import Problem, rounds
    >>> policy = rounds.solve(rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], 1, 20), rounds=3))
    >>> policy.first, policy.next_offers([{0: False}]), policy.next_offers([{0: True}])
    ((0,), (1,), ())
    """

    first: tuple[int, ...]
    utility: float
    error: float
    expected_value: float
    expected_penalty: float
    expected_size: float
    size_pmf: tuple[float, ...] = field(repr=False)
    chance_over: float
    chance_under: float
    waitlist: tuple[int, ...] = field(repr=False)
    call_chances: tuple[float, ...] = field(repr=False)
    expected_offers: tuple[float, ...]
    cutoffs: tuple[Cutoff, ...] = field(repr=False)
    upper_bound: float
    proven_optimal: bool
    notes: tuple[str, ...]
    chance_over_error: float = field(default=0.0, repr=False, kw_only=True)
    areas: tuple[AreaOutcome, ...] = field(default=(), repr=False, kw_only=True)
    _pool: Pool = field(repr=False, compare=False)
    _rule: Rule = field(repr=False, compare=False)
    _by_year: ByYear = field(repr=False, compare=False)

    def next_offers(self, history: Sequence[Mapping[int, bool]]) -> tuple[int, ...]:
        """The offers of the next round, ascending; none once every round is past.

        `history` has a dictionary for each past round: the replies heard since its offers went out, late ones included,
        True for an acceptance. An offer without a reply is still open.
        """
        pool = self._pool
        if isinstance(history, Mapping) or not all(isinstance(r, Mapping) for r in checks.each(history, "history")):
            raise InvalidInput("history must be a list with a dictionary for each past round, such as [{0: True}].")
        if len(history) > pool.rounds:
            raise InvalidInput(f"history has {len(history)} rounds, but the season has only {pool.rounds}.")
        if not history:
            return self.first
        states, offers = States.at_start(pool), np.isin(pool.people, self.first)[None]
        for replies in history:
            states = _hearing(states.offering(offers), replies)
            if states.round == pool.rounds:
                return ()
            offers = self._rule(states)
        return tuple(sorted(pool.people[offers[0]].tolist()))


def _hearing(state: States, replies: Mapping[int, bool]) -> States:
    pool, where = state.pool, f"history[{state.round}]"
    waiting, sure = set(pool.people[state.open[0]].tolist()), set(pool.sure.tolist())
    for person, reply in replies.items():
        if not isinstance(reply, bool | np.bool_):
            raise InvalidInput(f"{where}[{person!r}] is {reply!r}; it must be True (accepted) or False (declined).")
        if person in sure and not reply:
            raise InvalidInput(f"{where} says that {person} declined, but their chance is 1. Plan again without them.")
        if person not in waiting and person not in sure:
            raise InvalidInput(f"{where} has a reply from {person!r}, who has no open offer under this policy.")
    yeses = [person for person, reply in replies.items() if reply]
    return state.hearing(np.isin(pool.people, list(replies))[None], np.isin(pool.people, yeses)[None])


def policy_of(season: RoundsProblem, played: Play, *notes: str) -> Policy:
    """A played rule as a policy, with the bound that costs nothing."""
    problem, pool, calls = season.problem, played.pool, played.calls
    pmf = np.append(np.zeros(len(pool.sure)), played.pmf)
    chances, rounds = np.zeros(len(problem)), np.zeros(len(problem))
    chances[pool.people], rounds[pool.people] = np.minimum(calls.sum(axis=0), 1), np.arange(len(calls)) @ calls
    first = sorted([*pool.sure.tolist(), *pool.people[played.turns[0].offers[0]].tolist()])
    chances[first] = 1
    # Those equally likely to be called keep the rule's own order, and anyone outside it follows by score.
    order = np.array([*dict.fromkeys([*pool.people, *ranking(problem.values, problem.probabilities)])], dtype=np.intp)
    order = order[np.lexsort((rounds[order].round(_SAME_CHANCE), -chances[order].round(_SAME_CHANCE)))]
    if played.error:
        seasons, margin = len(played.turns[0].weights), float(f"{2 * played.error:.1g}")
        notes += (
            f"The figures come from {seasons:,} simulated seasons; the utility is good to about ±{margin:,.12g}.",
        )
    value, penalty = played.value, played.penalty
    policy = Policy(
        first=tuple(first),
        utility=value - penalty,
        error=played.error,
        expected_value=value,
        expected_penalty=penalty,
        expected_size=float(pmf @ np.arange(len(pmf))),
        size_pmf=tuple(pmf.tolist()),
        chance_over=min(1.0, float(pmf[problem.target + 1 :].sum())),
        chance_over_error=played.chance_over_error,
        chance_under=min(1.0, float(pmf[: problem.target].sum())),
        waitlist=tuple(order[~np.isin(order, [*first, *problem.never])].tolist()),
        call_chances=tuple(chances.tolist()),
        expected_offers=(float(len(first)), *calls[1:].sum(axis=1).tolist()),
        cutoffs=_cutoffs(played.turns[1]) if pool.rounds > 1 else (),
        upper_bound=np.inf,
        proven_optimal=False,
        notes=notes,
        areas=_by_area(problem, played, chances),
        _pool=pool,
        _rule=played.rule,
        _by_year=played.by_year(),
    )
    return bounded(policy, jensen_bound(Pool.of(season)))


def _by_area(problem: Problem, played: Play, calls: Floats) -> tuple[AreaOutcome, ...]:
    if not (areas := played.pool.areas):
        return ()
    pmfs = [np.append(np.zeros(sure), own.sum(axis=0)) for sure, own in zip(areas.sure, played.in_areas, strict=False)]
    return area_outcomes(problem, pmfs, np.bincount(area_numbers(problem), calls, len(areas))[:-1].tolist())


def bounded(policy: Policy, bound: float) -> Policy:
    """The policy with another bound on all policies. An estimate that reaches it proves nothing."""
    bound = min(bound, policy.upper_bound)
    pool = policy._pool
    scores = np.array(policy.call_chances)[pool.people] * pool.chances[0] @ np.abs(pool.values)
    at_stake = scores + abs(pool.sure_value) + policy.expected_penalty
    proven = bool(not policy.error and bound <= policy.utility + TOLERANCE * at_stake)
    return replace(policy, upper_bound=policy.utility if proven else max(bound, policy.utility), proven_optimal=proven)


def _cutoffs(turn: Turn) -> tuple[Cutoff, ...]:
    pool, sizes, found = turn.states.pool, turn.offers.sum(axis=1), []
    for accepted in np.unique(turn.states.accepted).tolist():
        rows = np.flatnonzero(turn.states.accepted == accepted)
        rows = rows[np.argsort(sizes[rows], kind="stable")]
        chances = np.cumsum(turn.weights[rows])
        low, middle, high = rows[np.searchsorted(chances, chances[-1] * np.array([0.1, 0.5, 0.9]))]
        alike = rows[sizes[rows] == sizes[middle]]
        offers = tuple(sorted(pool.people[turn.offers[alike[turn.weights[alike].argmax()]]].tolist()))
        found.append(Cutoff(accepted + len(pool.sure), float(chances[-1]), offers, int(sizes[low]), int(sizes[high])))
    return tuple(found)

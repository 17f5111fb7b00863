"""The answer: whom to offer now, whom after any replies, and what that is worth."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Flags, Floats
from recruit_core.errors import InvalidInput
from recruit_core.offers.area_seats import FrozenMapping
from recruit_core.offers.greedy import ranking
from recruit_core.offers.problem import Problem, name_placement
from recruit_core.offers.slate import AreaOutcome, area_outcomes
from recruit_core.rounds.affording import affordable_offers
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.outcome import GivenYear, Play, Turn
from recruit_core.rounds.states import Rule, States, sum_by_place
from recruit_core.rounds.work import Job

TOLERANCE = 1e-10
"""A policy is proven optimal if no other is better by more than this share of its own scores and penalty."""

# Chances of a call that agree to so many digits count as equal.
_DIGITS = 9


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
    for each round, and `cutoffs` describe the second. `areas` has an entry for each area with seats. If the problem
    gives `areas` or `eligible`, `placed` has the area for which each offer of `first` is made, by index.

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
    placed: Mapping[int, Hashable] = field(default=FrozenMapping(), repr=False, kw_only=True)
    _calls_by_area: tuple[tuple[int, int, float], ...] = field(default=(), repr=False, compare=False, kw_only=True)
    _problem: Problem = field(repr=False, compare=False, kw_only=True)
    _first_positions: Flags = field(repr=False, compare=False, kw_only=True)
    _model: SeasonModel = field(repr=False, compare=False)
    _rule: Rule = field(repr=False, compare=False)
    _given_year: GivenYear = field(repr=False, compare=False)
    _accepted_by_round: tuple[tuple[float, ...], ...] = field(default=(), repr=False, compare=False, kw_only=True)

    def next_offers(self, history: Sequence[Mapping[int, bool]]) -> tuple[int, ...]:
        """The offers of the next round, ascending; none once every round is past.

        `history` has a dictionary for each past round: the replies heard since its offers went out, late ones included,
        True for an acceptance. An offer without a reply is still open.
        """
        positions = self._follow(history)
        return tuple(sorted(self._model.people[positions].tolist())) if history else self.first

    def next_placed(self, history: Sequence[Mapping[int, bool]]) -> dict[int, Hashable]:
        """The area for which each of `next_offers(history)` is made, by index. It is empty without areas."""
        positions = self._follow(history)
        return name_areas(self._problem, self._model, positions) if history else dict(self.placed)

    def _follow(self, history: Sequence[Mapping[int, bool]]) -> Flags:
        """[position] The offers of the round that follows the `history`."""
        model = self._model
        if isinstance(history, Mapping) or not all(isinstance(r, Mapping) for r in checks.each(history, "history")):
            raise InvalidInput("history must be a list with a dictionary for each past round, such as [{0: True}].")
        if len(history) > model.rounds:
            raise InvalidInput(f"history has {len(history)} rounds, but the season has only {model.rounds}.")
        state = States.at_start(model)
        offers = self._first_positions[None]
        for replies in history:
            state = _hear_replies(state.make_offers(offers), replies)
            if state.round == model.rounds:
                return np.zeros(len(model), dtype=bool)
            offers = affordable_offers(self._rule, state)
        positions: Flags = offers[0]
        return positions


def name_areas(problem: Problem, model: SeasonModel, offers: Flags, with_sure: bool = False) -> dict[int, Hashable]:
    """The areas of some `offers` [position], and if asked those of the sure, by index. It is empty without areas."""
    if problem.areas is None and problem.eligible is None:
        return {}
    numbers = dict(zip(model.people[offers].tolist(), model.groups[offers].tolist(), strict=True))
    if with_sure:
        numbers.update(zip(model.sure.tolist(), model.sure_groups.tolist(), strict=True))
    return name_placement(problem, numbers)


def _hear_replies(state: States, replies: Mapping[int, bool]) -> States:
    """The state of the next round, after one round's replies as a caller gave them."""
    people = state.model.people
    where = f"history[{state.round}]"
    waiting = set(people[state.open[0]].tolist())
    sure = set(state.model.sure.tolist())
    for person, reply in replies.items():
        if not isinstance(reply, bool | np.bool_):
            raise InvalidInput(f"{where}[{person!r}] is {reply!r}; it must be True (accepted) or False (declined).")
        if person in sure and not reply:
            raise InvalidInput(f"{where} says that {person} declined, but their chance is 1. Plan again without them.")
        if person not in waiting and person not in sure:
            raise InvalidInput(f"{where} has a reply from {person!r}, who has no open offer under this policy.")
    accepting = [person for person, reply in replies.items() if reply]
    return state.hear_replies(state.open & np.isin(people, list(replies)), state.open & np.isin(people, accepting))


def make_policy(job: Job, played: Play, *notes: str) -> Policy:
    """A played rule as a policy, with Jensen's bound."""
    return tighten_bound(describe_play(job, played, *notes), job.jensen_bound)


def describe_play(job: Job, played: Play, *notes: str) -> Policy:
    """A played rule as a policy, with no bound yet."""
    problem = job.season.problem
    model = played.model
    calls = played.calls.by_round
    pmf = np.append(np.zeros(len(model.sure)), played.pmf)
    first = sorted([*model.sure.tolist(), *model.people[played.turns[0].offers[0]].tolist()])
    call_chances = np.minimum(sum_by_place(model.people, calls.sum(axis=0), len(problem)), 1)
    call_chances[first] = 1
    lateness = sum_by_place(model.people, np.arange(len(calls)) @ calls, len(problem))
    by_area = _list_calls_by_area(played) if problem.areas or problem.eligible else ()
    # Those equally likely to be called keep the rule's own order, and anyone outside it follows by score.
    order = np.array([*dict.fromkeys([*model.people, *ranking(problem.values, problem.probabilities)])], dtype=np.intp)
    order = order[np.lexsort((lateness[order].round(_DIGITS), -call_chances[order].round(_DIGITS)))]
    areas: tuple[AreaOutcome, ...] = ()
    if model.areas:
        sure_in_areas = model.areas.sure[:-1]
        pmfs = [
            np.append(np.zeros(sure), final.sum(axis=0))
            for sure, final in zip(sure_in_areas, played.finals[1:], strict=True)
        ]
        offers = np.zeros(len(model.areas))
        for _, area, chance in by_area:
            offers[area] += chance
        areas = area_outcomes(problem, pmfs, offers[:-1].tolist())
    if played.error:
        notes += (_say_sampling_error(played),)
    return Policy(
        first=tuple(first),
        utility=played.utility,
        error=played.error,
        expected_value=played.value,
        expected_penalty=played.penalty,
        expected_size=float(pmf @ np.arange(len(pmf))),
        size_pmf=tuple(pmf.tolist()),
        chance_over=min(1.0, float(pmf[problem.target + 1 :].sum())),
        chance_over_error=played.chance_over_error,
        chance_under=min(1.0, float(pmf[: problem.target].sum())),
        waitlist=tuple(order[~np.isin(order, [*first, *problem.never])].tolist()),
        call_chances=tuple(call_chances.tolist()),
        expected_offers=(float(len(first)), *calls[1:].sum(axis=1).tolist()),
        cutoffs=_list_cutoffs(played.turns[1]) if model.rounds > 1 else (),
        upper_bound=np.inf,
        proven_optimal=False,
        notes=notes,
        areas=areas,
        placed=FrozenMapping(name_areas(problem, model, played.turns[0].offers[0], with_sure=True)),
        _calls_by_area=by_area,
        _problem=problem,
        _first_positions=played.turns[0].offers[0].copy(),
        _model=model,
        _rule=played.rule,
        _given_year=played.given_year(),
        _accepted_by_round=tuple(tuple(pmf.tolist()) for pmf in played.accepted_by_round),
    )


def _list_calls_by_area(played: Play) -> tuple[tuple[int, int, float], ...]:
    """Each index and area number that may get an offer, ascending, with the chance of that."""
    model = played.model
    chances: Floats = np.where(played.turns[0].offers[0], 1.0, np.minimum(played.calls.by_round.sum(axis=0), 1))
    calls = [(index, area, 1.0) for index, area in zip(model.sure.tolist(), model.sure_groups.tolist(), strict=True)]
    calls += zip(model.people.tolist(), model.groups.tolist(), chances.tolist(), strict=True)
    return tuple(sorted(call for call in calls if call[2] > 0))


def _say_sampling_error(played: Play) -> str:
    """The number of seasons, and two standard errors as a share of the expected value."""
    source = f"The figures come from {len(played.turns[0].states):,} simulated seasons"
    if played.value <= 0:
        return f"{source}."
    percent = float(f"{200 * played.error / played.value:.1g}")
    return f"{source}, which give the plan's worth to within about {percent:,.12g}%."


def find_calls(policy: Policy, model: SeasonModel) -> Floats:
    """[position] The chance that the policy makes an offer to that person of the model, for that area."""
    if not model.has_choice:
        return np.array(policy.call_chances)[model.people]
    calls = {(index, area): chance for index, area, chance in policy._calls_by_area}
    return np.array([calls.get(pair, 0.0) for pair in zip(model.people.tolist(), model.groups.tolist(), strict=True)])


def tighten_bound(policy: Policy, bound: float) -> Policy:
    """The policy with one more bound on all policies. A simulated utility that reaches it proves nothing."""
    bound = min(bound, policy.upper_bound)
    model = policy._model
    once = model.starts
    scores = np.array(policy.call_chances)[model.people[once]] * model.chances[0, once] @ np.abs(model.values[once])
    at_stake = scores + abs(model.sure_value) + policy.expected_penalty
    proven = bool(not policy.error and bound <= policy.utility + TOLERANCE * at_stake)
    return replace(policy, upper_bound=policy.utility if proven else max(bound, policy.utility), proven_optimal=proven)


def _list_cutoffs(turn: Turn) -> tuple[Cutoff, ...]:
    """What the second round's `turn` does at each number of acceptances."""
    model = turn.states.model
    sizes = turn.offers.sum(axis=1)
    weights = turn.weights.sum(axis=1)
    cutoffs = []
    for accepted in np.unique(turn.states.accepted).tolist():
        rows = np.flatnonzero(turn.states.accepted == accepted)
        rows = rows[np.argsort(sizes[rows], kind="stable")]
        chances = np.cumsum(weights[rows])
        fewest, middle, most = sizes[rows[np.searchsorted(chances, chances[-1] * np.array([0.1, 0.5, 0.9]))]].tolist()
        middling = rows[sizes[rows] == middle]
        offers = sorted(model.people[turn.offers[middling[weights[middling].argmax()]]].tolist())
        cutoffs.append(Cutoff(accepted + len(model.sure), float(chances[-1]), tuple(offers), fewest, most))
    return tuple(cutoffs)

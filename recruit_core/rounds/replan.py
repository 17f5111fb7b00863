"""The best single batch, again in each round, as if that round were the last."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from recruit_core import offers
from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.problem import Problem
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, policy_of
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.problem import RoundsProblem, first_batch
from recruit_core.rounds.states import UNASKED, States


def replan(season: RoundsProblem, first: Iterable[int] | None = None) -> Policy:
    """`first` is the best single batch, if that is known. On a long roster, later rounds use the quick search."""
    pool, params = Pool.of(season), DEFAULTS.replan
    quick = (
        len(pool) > (params.most_by_area if pool.has_area_costs else params.most_for_full_search) and season.rounds > 1
    )
    chosen = offers.solve(first_batch(season)).selected if first is None else tuple(first)
    rule = _Replan(season.problem, chosen, effort=0.0 if quick else 1.0)
    samples = params.samples // (2 if len(pool) > params.long_roster or pool.has_area_costs else 1)
    played = play(pool, rule, replace(DEFAULTS.play, most_states=params.most_states, samples=samples))
    return policy_of(season, played, *["Its later rounds come from the quick search, without a proof."] * quick)


def one_batch(season: RoundsProblem, first: Iterable[int]) -> Policy:
    """These offers now, and no more."""
    pool = Pool.of(season)
    return policy_of(season, play(pool, _OneBatch(tuple(first)), DEFAULTS.play))


def exact_batch(season: RoundsProblem, first: Iterable[int]) -> Policy:
    """`one_batch`, with exact figures however late the replies: they change nothing but the second round's table."""
    pool, rule = Pool.of(season), _OneBatch(tuple(first))
    played = play(replace(pool, answer_rate=0.0), rule, DEFAULTS.play)
    later = play(pool, rule, DEFAULTS.play).turns[1:]
    return policy_of(season, replace(played, pool=pool, turns=[played.turns[0], *later]))


def is_one_batch(season: RoundsProblem) -> bool:
    """Whether later rounds can add nothing: there are none, nobody would accept, or there will be no news to act on."""
    return season.rounds == 1 or season.fade == 1 or (season.answer_rate == 0 and not season.not_yet)


@dataclass(frozen=True)
class _OneBatch:
    first: tuple[int, ...]

    def __call__(self, states: States) -> Flags:
        return np.tile(np.isin(states.pool.people, self.first) & (states.round == 0), (len(states), 1))


class _Replan:
    def __init__(self, problem: Problem, first: tuple[int, ...], effort: float) -> None:
        self.problem, self.first, self.effort = problem, _OneBatch(first), effort
        self._known: dict[tuple[int, bytes, bytes], Flags] = {}

    def __call__(self, states: States) -> Flags:
        if states.round == 0:
            return self.first(states)
        return np.array([self._remembered(states[row : row + 1]) for row in range(len(states))])

    def _remembered(self, state: States) -> Flags:
        counts = state.accepted if state.in_areas is None else state.in_areas
        key = (state.round, counts.tobytes(), state.marks.tobytes())
        if key not in self._known:
            self._known[key] = self._solved(state)
        return self._known[key]

    def _solved(self, state: States) -> Flags:
        pool, chosen = state.pool, np.zeros(len(state.pool), dtype=bool)
        cheapest: Floats | float = pool.slope(int(state.accepted[0]))
        if pool.areas and state.in_areas is not None:
            cheapest += pool.areas.slopes(state.in_areas[0])
        worth_it = pool.values > cheapest
        unasked = np.flatnonzero((state.marks[0] == UNASKED) & worth_it)
        if len(unasked) and state.room[0] > 0:
            unasked = unasked[np.argsort(pool.people[unasked])]
            # Those who have accepted or hold an offer are pinned. Their scores bear on no choice that is left.
            held = np.append(np.ones(len(pool.sure) + state.accepted[0]), state.held()[0])
            rest = self.problem.replace(
                values=np.append(pool.values[unasked], np.zeros(len(held))),
                probabilities=np.append(pool.chances[state.round, unasked], held),
                must=range(len(unasked), len(unasked) + len(held)),
                never=(),
                **self._areas(state, unasked),
            )
            selected = np.array(offers.solve(rest, effort=self.effort).selected, dtype=np.intp)
            chosen[unasked[selected[selected < len(unasked)]]] = True
        return chosen

    def _areas(self, state: States, unasked: Indices) -> dict[str, Any]:
        """Those of the unasked, of the accepted and of the open offers, by number."""
        if not (areas := state.pool.areas) or state.in_areas is None:
            return {"areas": None}
        accepted = np.repeat(np.arange(len(areas)), areas.sure + state.in_areas[0])
        numbers = np.concatenate([areas.groups[unasked], accepted, areas.groups[state.open[0]]]).tolist()
        seats = {area: seats for area, seats in enumerate(self.problem.area_seats.values()) if area in numbers}
        return {"areas": numbers, "area_seats": seats}

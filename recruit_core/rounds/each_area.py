"""The usual practice with seats per area: each area runs its own call list, as if it were the whole search."""

from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Flags, Indices
from recruit_core.offers import each_area as one_batch
from recruit_core.offers.problem import area_numbers
from recruit_core.rounds.call_list import call_list
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import play
from recruit_core.rounds.policy import Policy, policy_of
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.problem import RoundsProblem
from recruit_core.rounds.states import States


def why_not(season: RoundsProblem) -> str | None:
    """It needs areas."""
    return one_batch.why_not(season.problem)


def each_area(season: RoundsProblem) -> Policy:
    """The areas have the penalties and the shares of a cap that they have in a single batch."""
    pool, numbers, own = Pool.of(season), area_numbers(season.problem), DEFAULTS.areas
    # The areas' own figures are not stated, so few seasons will do.
    params = replace(
        DEFAULTS,
        play=replace(DEFAULTS.play, most_states=own.seasons, samples=3),
        lists=replace(DEFAULTS.lists, late_powers=(own.late_power_alone,)),
    )
    position = np.zeros(len(season), dtype=np.intp)
    position[pool.people], parts = np.arange(len(pool)), []
    for members, problem in one_batch.alone(season.problem):
        alone = season.replace(problem=problem, not_yet=np.flatnonzero(np.isin(members, season.not_yet)).tolist())
        policy = call_list(alone, own.effort_alone * len(members) / len(season), params=params)
        parts.append((int(numbers[members[0]]), position[members[policy._pool.people]], policy))
    return policy_of(season, play(pool, _Apart(parts), DEFAULTS.play))


@dataclass(frozen=True, eq=False)
class _Apart:
    """For each area: its number, the positions of its own pool's people, and its policy."""

    parts: list[tuple[int, Indices, Policy]]

    def __call__(self, states: States) -> Flags:
        assert states.in_areas is not None
        offers = np.zeros(states.marks.shape, dtype=bool)
        for area, positions, policy in self.parts:
            own = States(policy._pool, states.round, states.marks[:, positions], states.in_areas[:, area])
            different, place = own.distinct()
            offers[:, positions] = policy._rule(different)[place]
        return offers

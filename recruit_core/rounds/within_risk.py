"""A policy over rounds that keeps the chance of going over within a limit (docs/rounds.md, "A limit on risk")."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

import numpy as np

from recruit_core import checks
from recruit_core.methods import Progress, stage
from recruit_core.offers.risk.implied_penalty import slate_within_risk
from recruit_core.offers.risk.limit import ROUNDING, check_limit, other_costs, with_penalty
from recruit_core.offers.searching import TIE, top_score
from recruit_core.rounds import table
from recruit_core.rounds.best import best
from recruit_core.rounds.last_round import fitted_to_limit
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.playing import Play
from recruit_core.rounds.policy import Policy, bounded, policy_of
from recruit_core.rounds.problem import RoundsProblem, first_batch
from recruit_core.rounds.refitting import refitted
from recruit_core.rounds.replan import exact_batch, is_one_batch

_Plan = TypeVar("_Plan", Policy, Play)
_PARAMS = DEFAULTS.risk
_QUICK = replace(DEFAULTS, play=replace(DEFAULTS.play, most_states=_PARAMS.quick_states, samples=_PARAMS.quick_samples))


@dataclass(frozen=True)
class SeasonRiskAnswer:
    """A `policy` whose chance of going over is at most `limit`, and the `season` for which it is scored.

    That is the given season with the penalty for an extra person that the limit implies. The policy's utility, bound
    and proof speak of that penalty, not of the limit; it may give up some utility there to make more of the limit.
    `compared` is `rounds.compare` for that season, if it was asked for.
    """

    limit: float
    season: RoundsProblem
    policy: Policy
    compared: Mapping[str, Policy] = field(default_factory=dict, repr=False, compare=False, kw_only=True)


def season_within_risk(
    season: RoundsProblem, limit: float, *, effort: float = 1.0, progress: Progress | None = None, compare: bool = False
) -> SeasonRiskAnswer:
    """The policy of highest worth that was found with P(N > M) ≤ `limit`, and never worse than the best single batch.

    Worth is expected value, less the expected cost of empty seats if the loss is two-sided. The season's own penalty
    for an extra person is not used. A simulated chance must keep the limit by two standard errors. Raises
    `NotApplicable` only if those who must be in break the limit by themselves. `compare` also runs every method at
    the implied penalty, which shares most of its work with the search.

    >>> from recruit_core import Problem, analysis, rounds
    >>> season = rounds.RoundsProblem(Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20), rounds=2)
    >>> policy = analysis.season_within_risk(season, 0.25).policy
    >>> policy.first, policy.expected_value, policy.chance_over
    ((0, 1), 11.0, 0.25)
    """
    return search_season(season, limit, effort, progress, compare)


def search_season(
    season: RoundsProblem,
    limit: float,
    effort: float,
    progress: Progress | None,
    compare: bool,
    early: Callable[[Policy], None] | None = None,
) -> SeasonRiskAnswer:
    """`early` is given the quick search's policy, if that keeps the limit."""
    check_limit(season.problem, limit)
    effort, problem, report = checks.amount(effort, "The effort"), season.problem, stage(progress)

    def at(penalty: float) -> RoundsProblem:
        return season.replace(problem=with_penalty(problem, penalty))

    # At the margin, the last offer's score pays for the penalty times the chance that the seats are full.
    scale = top_score(problem) + problem.shortfall_penalty
    guess = scale * max(_PARAMS.first_guess / limit, 1)
    search = _PenaltySearch(limit, scale)
    quick = search.around(
        guess, lambda penalty: best(at(penalty), 0, params=_QUICK), _PARAMS.steps, stage(report, 0, 0.2)
    )
    penalty = next(iter(quick))
    if early and search.keeps(quick[penalty]):
        early(quick[penalty])
    there = at(penalty)
    solving = stage(report, 0.2, 0.6)
    compared = table.compare(there, effort=effort, progress=solving) if compare else {}
    full = compared.get("best") or table.solve(there, effort=effort, progress=solving)

    slate = slate_within_risk(first_batch(season), limit, effort=effort, progress=stage(report, 0.6, 0.7))
    # The slate's own figure is the one that was held to the limit. The season's differs in its last digits.
    found = [full] * search.keeps(full) + [replace(exact_batch(there, slate.selected), chance_over=slate.chance_over)]
    starts = {full.first: (penalty, full)}
    for own, policy in quick.items():
        if not full.error and len(policy.first) <= _PARAMS.most_in_first:
            starts.setdefault(policy.first, (own, policy))

    def refit(start: Policy, penalty: float) -> Play:
        return refitted(start, at(penalty), there, DEFAULTS)

    for done, (own, start) in enumerate([] if is_one_batch(season) else starts.values()):
        part = stage(report, 0.7 + 0.3 * done / len(starts), 0.7 + 0.3 * (done + 1) / len(starts))
        plays = search.around(own, partial(refit, start), _PARAMS.refits, part)
        found += [policy_of(there, played) for played in _within(list(plays.values()), search)]
    report(1.0)

    most = max(_worth(there, policy) for policy in found)
    policy = next(policy for policy in found if _worth(there, policy) >= most - TIE * scale)
    return SeasonRiskAnswer(limit, there, bounded(policy, full.upper_bound), compared=compared)


def _within(plays: list[Play], search: "_PenaltySearch") -> list[Play]:
    fitted = [fitted_to_limit(one, search.limit * ROUNDING, _PARAMS) for one in plays if not one.error]
    return [one for one in [*plays, *fitted] if one and search.keeps(one)]


def _worth(season: RoundsProblem, policy: Policy) -> float:
    return policy.expected_value - other_costs(season.problem, policy) - _PARAMS.deviations * policy.error


@dataclass(frozen=True)
class _PenaltySearch:
    """The secant method on the logarithms of penalty and risk, which lie roughly on a line."""

    limit: float
    scale: float

    def keeps(self, plan: Policy | Play) -> bool:
        return _risk(plan) <= self.limit * ROUNDING

    def around(
        self, penalty: float, plan: Callable[[float], _Plan], steps: int, report: Progress
    ) -> dict[float, _Plan]:
        """The plans next to the limit, by penalty: the one that keeps it first. Either may be missing."""
        ends: dict[bool, tuple[float, _Plan]] = {}
        for step in range(steps):
            found = plan(penalty := min(float(f"{penalty:.3g}"), checks.LARGEST))
            ends[kept := self.keeps(found)] = penalty, found
            report((step + 1) / steps)
            if kept and (not penalty or _risk(found) + found.chance_over_error >= _PARAMS.close_enough * self.limit):
                break
            if len(ends) == 2:
                (high, safe), (low, bold) = ends[True], ends[False]
                low, below, above = max(low, high / 4), -self._excess(safe), self._excess(bold)
                if high < low * _PARAMS.narrowest:
                    break
                penalty = low * (high / low) ** float(np.clip(above / (above + below), 0.2, 0.8))
            elif kept and penalty < self.scale:
                penalty = 0.0
            else:
                leap = min(max(abs(self._excess(found)), 0.02 * 4**step), 1.0 + step)
                penalty = (penalty or self.scale) * math.exp(-leap if kept else leap)
        return dict(ends[side] for side in (True, False) if side in ends)

    def _excess(self, plan: Policy | Play) -> float:
        aim = self.limit * (1 + _PARAMS.close_enough) / 2
        return math.log(max(_risk(plan) / aim, 0.1))


def _risk(plan: Policy | Play) -> float:
    return plan.chance_over + _PARAMS.deviations * plan.chance_over_error

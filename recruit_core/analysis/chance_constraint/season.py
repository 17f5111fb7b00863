"""A policy over rounds that keeps the chance of going over within a limit (docs/rounds.md, "A limit on risk")."""

import math
from dataclasses import dataclass

import numpy as np

from recruit_core import checks, rounds
from recruit_core.analysis.chance_constraint.limit import check_limit
from recruit_core.analysis.chance_constraint.parametric import ROUNDING, with_penalty
from recruit_core.analysis.searching import top_score
from recruit_core.methods import Progress, stage
from recruit_core.rounds import Policy, RoundsProblem


@dataclass(frozen=True)
class SeasonRiskAnswer:
    """A `policy` whose chance of going over is at most `limit`, and the `season` for which it is scored.

    That is the given season with the penalty for an extra person that the limit implies, and with a cap or further
    pins if no penalty suffices. The policy's bound and proof speak of that season.
    """

    limit: float
    season: RoundsProblem
    policy: Policy


def season_within_risk(
    season: RoundsProblem, limit: float, *, effort: float = 1.0, progress: Progress | None = None
) -> SeasonRiskAnswer:
    """Of the policies that some penalty for an extra person leads to, the worthiest found within the limit."""
    check_limit(season.problem, limit)
    effort = checks.amount(effort, "The effort")
    problem, found = season.problem, list[SeasonRiskAnswer]()

    def keeps(there: RoundsProblem, work: float) -> bool:
        policy = rounds.solve(there, effort=work)
        margin = 2 * math.sqrt(limit * (1 - limit) / 4000) if policy.error else 0.0
        if kept := policy.chance_over + margin <= limit * ROUNDING:
            found.append(SeasonRiskAnswer(limit, there, policy))
        return kept

    def at(penalty: float) -> RoundsProblem:
        return season.replace(problem=with_penalty(problem, min(penalty, checks.LARGEST)))

    low, high = top_score(problem) / 16, top_score(problem) * 4096
    for step in range(7):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if keeps(at(middle), 0) else (middle, high)
        stage(progress)(step / 10)
    if not any(keeps(at(high * more), effort) for more in (1, 1.3)) and not found:
        last = at(high)
        if len(problem.must) <= problem.target:
            cap = problem.target if problem.max_offers is None else min(problem.target, problem.max_offers)
            last = last.replace(problem=last.problem.replace(max_offers=cap))
        else:
            last = last.replace(problem=last.problem.replace(never=set(range(len(problem))) - set(problem.must)))
        found.append(SeasonRiskAnswer(limit, last, rounds.solve(last, effort=effort)))
    stage(progress)(1.0)
    return max(reversed(found), key=_worth)


def _worth(answer: SeasonRiskAnswer) -> float:
    pmf = np.array(answer.policy.size_pmf)
    return answer.policy.expected_value - float(pmf @ with_penalty(answer.season.problem, 0.0).costs(len(pmf) - 1))

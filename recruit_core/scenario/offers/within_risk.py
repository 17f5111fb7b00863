"""Planning one batch under a limit on risk. `season.within_risk` does the same for several rounds."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from recruit_core import checks
from recruit_core.methods import Progress
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.offers.risk.implied_penalty import best_within_risk, slate_within_risk
from recruit_core.offers.risk.limit import check_limit, least_risk, other_costs, with_penalty
from recruit_core.scenario.offers import answer
from recruit_core.scenario.offers.risk_limit import RiskLimit

S = TypeVar("S", bound=Slate)


def limit_for(problem: Problem, most: float) -> RiskLimit:
    """The limit before any search. That those who must be in break it is no error here: their offers are out."""
    check_limit(problem.replace(must=()), checks.share(most, "The limit on the chance of going over"))
    return RiskLimit(most, least_risk(problem))


def by_worth(problem: Problem, slate: S) -> S:
    """Scored with no penalty for going over, and so without its bound and its proof."""
    costs = other_costs(problem, slate)
    worth = slate.expected_value - costs
    return replace(slate, utility=worth, expected_penalty=costs, upper_bound=None, proven_optimal=False)


def slate_or_no_more(problem: Problem, most: float, effort: float) -> Slate:
    """The worthiest within the limit, without the penalty that it implies; if none is, just those who must be in."""
    if limit_for(problem, most).can_be_kept:
        return slate_within_risk(problem, most, effort=effort)
    return replace(evaluate(with_penalty(problem, 0.0), problem.must), proven_optimal=True)


def best_slate(
    problem: Problem, most: float, effort: float, progress: Progress | None = None
) -> tuple[Slate, RiskLimit]:
    """The worthiest within the limit, whose bound speaks of the limit; or, if none is, just those who must be in."""
    limit, free = limit_for(problem, most), with_penalty(problem, 0.0)
    if not limit.can_be_kept:
        return evaluate(free, problem.must), limit
    found = best_within_risk(problem, most, effort=effort, progress=progress)
    slate = evaluate(free, found.fullest.slate.selected)
    bound = slate.utility if found.proven else max(slate.utility, found.upper_bound)
    limit = replace(limit, penalty=found.problem.penalty, at_penalty=found.implied.slate)
    return replace(slate, upper_bound=bound, proven_optimal=found.proven), limit


def leading(best: S, others: Mapping[str, S], limit: RiskLimit) -> S:
    """Without a proof, another method's slate could be within the limit and worth more. Then that is taken."""
    ahead = [slate for slate in others.values() if not limit.broken_by(slate) and answer.shortfall(slate, best) > 0]
    if best.proven_optimal or not ahead:
        return best
    rival = max(ahead, key=lambda slate: slate.utility)
    return replace(rival, upper_bound=None if best.upper_bound is None else max(best.upper_bound, rival.utility))

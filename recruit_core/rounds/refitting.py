"""A policy's later rounds, planned again for another penalty (docs/rounds.md, "A limit on risk")."""

from dataclasses import replace

import numpy as np

from recruit_core.rounds.best.dynamic_programme import OptimalRule, optimal_rule
from recruit_core.rounds.best.sizes import fits
from recruit_core.rounds.call_list.by_area.rule import AreaListsRule
from recruit_core.rounds.call_list.by_area.search import plain_terms
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.parameters import Parameters
from recruit_core.rounds.playing import Play, play
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.problem import RoundsProblem


def refitted(policy: Policy, planned_for: RoundsProblem, scored_for: RoundsProblem, params: Parameters) -> Play:
    """The same first round, and then the best choices among the policy's people, or else cut-offs for its order.

    The two seasons differ from the policy's own in their penalties alone.
    """
    known, own = policy._rule, policy._pool
    if not isinstance(known, ListRule | AreaListsRule):
        own = own.take(np.argsort(-np.array(policy.call_chances)[own.people].round(9), kind="stable"))
    pool = replace(own.starting_with(policy.first), costs=Pool.of(planned_for).costs, marks_refusals=False)
    rule: OptimalRule | ListRule | AreaListsRule
    if fits(pool, 1 if isinstance(known, OptimalRule) else params.risk.exact_share, params.exact):
        rule = optimal_rule(pool)
    elif pool.has_area_costs:
        rule = AreaListsRule(
            pool, known.terms if isinstance(known, AreaListsRule) else plain_terms(planned_for.problem, pool)
        )
    else:
        carry_on = known.carry_on if isinstance(known, ListRule) else pool.answer_rate
        rule = ListRule(pool, pool.pinned, carry_on, params.lists)
    return play(replace(rule.pool, costs=Pool.of(scored_for).costs), rule, params.play)

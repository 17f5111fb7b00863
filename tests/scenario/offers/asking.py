"""A question about a plan and the words for its answer, as the pages put them together."""

from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.decisions import examine_decision
from recruit_core.scenario.offers.what_if import try_second_round
from recruit_core.wording.offers.reasons import explain_decision
from recruit_core.wording.offers.what_if import describe_second_round


def explained(plan, index):
    """The headline with its lines, and the plan that the opposite decision would bring."""
    decision = examine_decision(plan, index)
    return explain_decision(plan, decision), decision.opposite


def second_round(plan):
    found = try_second_round(plan, call_list(plan))
    return describe_second_round(plan, found) if found else ""

"""A question about a plan and the words for its answer, as the pages put them together."""

from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.decisions import examine_decision
from recruit_core.scenario.offers.openings import find_ways_in
from recruit_core.scenario.offers.what_if import try_second_round
from recruit_core.wording.offers.openings import explain_ways_in
from recruit_core.wording.offers.reasons import explain_decision
from recruit_core.wording.offers.what_if import describe_second_round


def explained(plan, index):
    """The headline with its lines, and the plan that the opposite decision would bring."""
    decision = examine_decision(plan, index)
    return explain_decision(plan, decision), decision.opposite


def ways_in(plan, index):
    """The sentences on what would bring someone in."""
    ways = find_ways_in(plan, index)
    return explain_ways_in(plan, ways) if ways else []


def second_round(plan):
    found = try_second_round(plan, call_list(plan))
    return describe_second_round(plan, found) if found else ""

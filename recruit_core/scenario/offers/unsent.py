"""A season as it was just before its round was marked as sent. Marking is no news, so the plan need not change."""

from recruit_core.offers.problem import IN_ORDER
from recruit_core.roster import Reply
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.model import OWN, Scenario
from recruit_core.scenario.offers.risk_limit import RiskLimit
from recruit_core.scenario.offers.room import room_left


def must_hold_still(scenario: Scenario) -> bool:
    """Whether the round was marked as sent, none of those offers is answered, and a new search could change the plan.

    One in the committee's order could not: it plans the later rounds as if the first were sent already.
    """
    settings = scenario.settings
    method = scenario.fallback if scenario.method == OWN else scenario.method
    if method == IN_ORDER or not settings.round_sent or settings.just_sent is None:
        return False
    return settings.current_round < settings.rounds and _find_just_sent(scenario) <= scenario.replied(Reply.PENDING)


def before_sending(scenario: Scenario, season: RoundsProblem) -> RoundsProblem | None:
    """The scenario's `season` without the offers that were last marked as sent.

    None unless the plan must hold still, and None if the offers break a limit, since nobody may follow them then.
    """
    settings = scenario.settings
    problem = season.problem
    if season.rounds == 1 or not must_hold_still(scenario) or room_left(scenario, problem).closed_by:
        return None
    if settings.max_risk is not None and not RiskLimit.on(problem, settings.max_risk).can_be_kept:
        return None
    chosen_freely = _find_just_sent(scenario) - scenario.indices(settings.must)
    return season.replace(problem=problem.replace(must=set(problem.must) - chosen_freely), not_yet=())


def _find_just_sent(scenario: Scenario) -> set[int]:
    latest_first = [person for person, _ in reversed(scenario.settings.sent_in)]
    return scenario.indices(latest_first[: scenario.settings.just_sent])

"""From a scenario to an offers problem, and to a season of them."""

from typing import TYPE_CHECKING

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.offers import Problem
from recruit_core.roster import Reply
from recruit_core.rounds.problem import MOST_ROUNDS, RoundsProblem
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.season.moving import offer_rounds
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.setting import arguments
from recruit_core.scenario.wording import count, listed

if TYPE_CHECKING:
    from recruit_core.scenario.model import Scenario


def offers_problem(scenario: "Scenario") -> Problem:
    """The round under way, in roster order. A reply is a fact, so it overrules a pin."""
    roster, settings, people = scenario.roster, scenario.settings, scenario.roster.candidates
    roster.require("score", "probability", *(["status"] if roster.has("status") else []))
    pinned_in, pinned_out = scenario.indices(settings.must), scenario.indices(settings.never)
    if both := sorted(pinned_in & pinned_out):
        names = listed([people[index].name for index in both])
        raise InvalidInput(f"{names} cannot be pinned both in and out. Remove one of the two pins.")
    must = scenario.with_replies(pinned_in)
    limits = arguments(settings)
    limits["max_offers"] = _cap(scenario, len(must))
    return Problem(
        roster.values,
        _chances(scenario),
        must=must,
        never=(pinned_out | scenario.replied(Reply.DECLINED)) - must,
        **limits,
        **area_seats.problem_arguments(scenario),
    )


def season_problem(scenario: "Scenario") -> RoundsProblem:
    """The rounds that are left. Once a round is sent, nobody joins it but by a pin."""
    problem, settings = offers_problem(scenario), scenario.settings
    waiting = set(range(len(problem))) - set(problem.must) if settings.round_sent else ()
    left = settings.rounds - settings.current_round + 1
    return RoundsProblem(problem, left, settings.fade, settings.answer_rate, not_yet=waiting)


def _chances(scenario: "Scenario") -> list[float]:
    """Faded by the wait until each offer went out, or until now."""
    settings = scenario.settings
    rounds = checks.count_within(settings.rounds, "The number of rounds", 1, MOST_ROUNDS)
    if not 1 <= checks.count(settings.current_round, "The round under way") <= rounds:
        raise InvalidInput(
            f"Round {settings.current_round} is under way, but the season has {count(rounds, 'round')}. "
            "Add rounds, or choose a round from the first to the last."
        )
    checks.share(settings.answer_rate, "The answer rate")
    kept, sent = 1 - checks.share(settings.fade, "The fade"), offer_rounds(scenario)
    return [
        1.0
        if person.reply is Reply.ACCEPTED
        else (person.probability or 0.0) * kept ** (sent.get(index, settings.current_round) - 1)
        for index, person in enumerate(scenario.roster.candidates)
    ]


def _cap(scenario: "Scenario", held: int) -> int | None:
    settings = scenario.settings
    who = f"{held} must be in the slate (accepted, pending or pinned in)"
    if settings.max_offers is not None and held > settings.max_offers >= 0:
        raise InvalidInput(
            f"The limit is {count(settings.max_offers, 'offer')}, but {who}. "
            "Raise the limit on offers, or pin fewer people."
        )
    if not (settings.one_per_seat and is_season(settings)):
        return settings.max_offers
    if held > settings.target >= 0:
        raise InvalidInput(
            f"One offer a seat allows {count(settings.target, 'offer')}, but {who}. "
            "Add seats, pin fewer people, or drop that rule: under Timing on the page, or with --no-one-per-seat."
        )
    return settings.target if settings.max_offers is None else min(settings.target, settings.max_offers)

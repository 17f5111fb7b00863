"""From a scenario to an offers problem, and to a season of them."""

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.offers import Problem, Slate
from recruit_core.offers.purse import budget_covering
from recruit_core.phrases import count, listed, money
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING, Candidate, Detail
from recruit_core.roster.fields.advisers import ADVISERS, OFFER_FOR
from recruit_core.roster.fields.tie_breaks import LINE_ORDER
from recruit_core.roster.ranking import breaks_ties
from recruit_core.roster.requiring import require_dates, require_details
from recruit_core.rounds.problem import MOST_ROUNDS, RoundsProblem
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.calendar import (
    kept_by_waiting,
    may_not_arrive,
    no_longer_available,
    refuse_past_close,
    season_by_date,
)
from recruit_core.scenario.offers.chances import planning_chances
from recruit_core.scenario.offers.funds import budget_limit, costs_within
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.order import order_after
from recruit_core.scenario.offers.room import (
    Room,
    caps_of,
    has_replies,
    open_pins,
    out_of_time,
    room_left,
    without_overfull,
)
from recruit_core.scenario.offers.settings import is_season, offer_rounds
from recruit_core.scenario.setting import arguments

MOST_REPLY_DAYS = 365


def offers_problem(scenario: OfferInputs) -> Problem:
    """The round under way, in roster order, with every pin that a broken limit does not rule out.

    A bare problem cannot say that it left a pin out, so pins that contradict each other, or that need more offers or
    money than is left, are refused here. A plan can say so, and starts from `problem_to_plan`.
    """
    problem = problem_to_plan(scenario)
    refuse_contradictory_pins(scenario)
    room = room_left(scenario, problem)
    if not room.closed_by:
        _refuse_too_many(scenario, len(scenario.replied(*HOLDING)) + len(open_pins(scenario)))
        _refuse_too_dear(scenario, room)
    return problem


def problem_to_plan(scenario: OfferInputs) -> Problem:
    """The round under way, in roster order, within the room that the replies leave. No reply can make it fail.

    Those whom a broken limit keeps from an offer are in `never`. A `Problem` cannot start above its `max_offers`, so
    it has none while the replies break that limit, and everyone without an offer is in `never` instead. The same goes
    for its budget.
    """
    problem = problem_without_limits(scenario)
    if not has_replies(scenario):
        _refuse_too_many(scenario, len(problem.must))
    room = room_left(scenario, problem)
    must = set(problem.must) - set(room.waiting)
    caps = caps_of(scenario.settings)
    most = caps[0].most if caps and caps[0].most >= len(must) else None
    limited = problem.replace(must=must, never={*problem.never, *room.barred}, max_offers=most)
    limited = without_overfull(limited, room, scenario.replied(*HOLDING))
    amount = budget_limit(scenario)
    if amount is None or any(breach.funds for breach in room.breaches):
        return limited
    return limited.replace(offer_costs=costs_within(scenario, amount), budget=amount)


def problem_without_limits(scenario: OfferInputs) -> Problem:
    """The round under way, with only the replies and the pins as constraints.

    A reply is a fact, so it overrules a pin. An offer cannot be taken back, so a pin out overrules a pin in.
    """
    roster = scenario.roster
    needed = ["score", "probability"]
    needed += filter(roster.has, ("status", LINE_ORDER))
    if area_seats.by_adviser(scenario):
        needed += filter(roster.has, (ADVISERS, OFFER_FOR))
    roster.require(*needed)
    require_details(roster)
    if scenario.settings.closes:
        _check_calendar(scenario)
    must = scenario.with_replies(set(open_pins(scenario)))
    settings = arguments(scenario.settings)
    settings["max_offers"] = None
    out = scenario.indices(scenario.settings.never) | scenario.replied(Reply.DECLINED) | out_of_time(scenario)
    out |= area_seats.without_adviser(scenario)
    problem = Problem(
        roster.values,
        _chances_today(scenario),
        must=must,
        never=out - must,
        **settings,
        **area_seats.problem_arguments(scenario),
    )
    if not scenario.settings.departures and not breaks_ties(roster.candidates):
        return problem
    return problem.replace(order=order_after(roster, scenario.settings.departures))


def rounds_left(scenario: OfferInputs, problem: Problem) -> RoundsProblem:
    """The season that starts with `problem` as the round under way. Once that is sent, nobody joins it but by a pin."""
    settings = scenario.settings
    if settings.closes:
        season = season_by_date(scenario, problem)
    else:
        not_yet = set(range(len(problem))) - set(problem.must) if settings.round_sent else ()
        rounds = settings.rounds - settings.current_round + 1
        season = RoundsProblem(problem, rounds, settings.fade, settings.answer_rate, not_yet=not_yet)
    # Whether someone arrives is known only when the season is over.
    unsure = may_not_arrive(scenario) & set(problem.must) if season.rounds > 1 else set()
    return season.replace(due_round=dict(season.due_round) | dict.fromkeys(unsure, season.rounds + 1))


def breaks_a_rule(problem: Problem, slate: Slate) -> bool:
    """Whether the slate breaks a pin, the limit on offers or the budget."""
    chosen = set(slate.selected)
    too_many = problem.max_offers is not None and len(chosen) > problem.max_offers
    too_dear = budget_covering(problem, chosen) != problem.budget
    return bool(too_many or too_dear or chosen & set(problem.never) or set(problem.must) - chosen)


def with_limits_of(scenario: OfferInputs, problem: Problem) -> Problem:
    """The `problem` with the pins and limits that would hold in this scenario, which has the same roster.

    It stays as it is if the scenario has no plan, because its pins alone are more than its limits allow.
    """
    try:
        limited = problem_to_plan(scenario)
    except InvalidInput:
        return problem
    names = ("must", "never", "max_offers", "offer_costs", "budget")
    return problem.replace(**{name: getattr(limited, name) for name in names})


def _check_calendar(scenario: OfferInputs) -> None:
    settings = scenario.settings
    require_dates(scenario.roster)
    checks.share(settings.weekly_fade, "The weekly fade")
    if settings.reply_days is not None:
        checks.count_within(settings.reply_days, "The number of days to reply", 1, MOST_REPLY_DAYS)
    refuse_past_close(scenario)


def has_faded(scenario: OfferInputs) -> bool:
    """Whether waiting has lowered anyone's chance by now."""
    settings = scenario.settings
    if settings.closes:
        return min(kept_by_waiting(scenario), default=1.0) < 1
    return settings.current_round > 1 and settings.fade > 0


def _chances_today(scenario: OfferInputs) -> list[float]:
    """Each person's chance of coming, if they hold an offer or get one now."""
    kept = kept_by_waiting(scenario) if scenario.settings.closes else _kept_by_rounds(scenario)
    people = zip(scenario.roster.candidates, planning_chances(scenario), kept, strict=True)
    chances = [_chance_given_news(person, chance * share) for person, chance, share in people]
    for index in no_longer_available(scenario):
        chances[index] = 0.0
    return chances


def _chance_given_news(person: Candidate, chance: float) -> float:
    """A leaning that comes with no figure takes the `chance` halfway to certain, or halfway to none."""
    if person.reply is Reply.ACCEPTED:
        return 1 - (person.not_arriving or 0.0)
    if person.chance_now is not None:
        return person.chance_now
    if person.detail is Detail.LEANING_YES:
        return (chance + 1) / 2
    return chance / 2 if person.detail is Detail.LEANING_NO else chance


def _kept_by_rounds(scenario: OfferInputs) -> list[float]:
    """The share of each person's chance that was left in the round of their offer, or is left in this one."""
    settings = scenario.settings
    rounds = checks.count_within(settings.rounds, "The number of rounds", 1, MOST_ROUNDS)
    if not 1 <= checks.count(settings.current_round, "The round under way") <= rounds:
        raise InvalidInput(
            f"Round {settings.current_round} is under way, but the season has {count(rounds, 'round')}. "
            "Add rounds, or choose a round from the first to the last."
        )
    checks.share(settings.answer_rate, "The answer rate")
    kept = 1 - checks.share(settings.fade, "The fade")
    sent = offer_rounds(scenario.roster, scenario.settings)
    return [kept ** (sent.get(index, settings.current_round) - 1) for index in range(len(scenario.roster))]


def refuse_contradictory_pins(scenario: OfferInputs) -> None:
    """Refuse if anyone is pinned both in and out."""
    if both := scenario.indices(scenario.settings.must) & scenario.indices(scenario.settings.never):
        names = listed([scenario.roster.names[index] for index in sorted(both)])
        raise InvalidInput(f"{names} cannot be pinned both in and out. Remove one of the two pins.")


def _refuse_too_dear(scenario: OfferInputs, room: Room) -> None:
    """Refuse if the budget keeps anyone who is pinned in from an offer."""
    for index, limit in room.waiting.items():
        if limit.kind == "budget":
            raise InvalidInput(
                f"{scenario.roster.names[index]} is pinned in, but that offer is not known to fit the budget of "
                f"{money(limit.amount)}. Raise the budget, give any cost that is missing, or pin fewer people."
            )


def _refuse_too_many(scenario: OfferInputs, wanted: int) -> None:
    """Refuse if the `wanted` number of offers is above a limit on offers."""
    settings = scenario.settings
    who = f"{wanted} must be in the slate (accepted, pending or pinned in)"
    if settings.max_offers is not None and wanted > settings.max_offers >= 0:
        raise InvalidInput(
            f"The limit is {count(settings.max_offers, 'offer')}, but {who}. "
            "Raise the limit on offers, or pin fewer people."
        )
    if settings.one_per_seat and is_season(settings) and wanted > settings.target:
        raise InvalidInput(
            f"One offer a seat allows {count(settings.target, 'offer')}, but {who}. "
            "Add seats, pin fewer people, or drop that rule."
        )

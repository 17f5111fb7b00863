"""What would bring someone in, in words: the replies, and the settings."""

from collections.abc import Iterator, Sequence

from recruit_core.offers.problem import listed_numbers
from recruit_core.phrases import count, listed, money, points, share
from recruit_core.scenario.offers.calendar import days_ahead
from recruit_core.scenario.offers.openings import Easing, GoodNews, Opening, WaysIn
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, goes_by_date, has_next_round, spans_rounds
from recruit_core.scenario.offers.room import open_pins
from recruit_core.wording.offers.advisers import name_owners, say_where
from recruit_core.wording.offers.amounts import say_in_people
from recruit_core.wording.offers.calendar import say_on_day


def explain_ways_in(plan: Plan, ways: WaysIn) -> list[str]:
    """A sentence on the replies that would bring someone in, and one or two on the settings."""
    said = [_say_good_news(plan, ways.index, ways.news)] if ways.news else []
    if ways.openings is not None:
        said += _say_openings(plan, ways.index, ways.openings)
    return said


def _say_good_news(plan: Plan, index: int, news: GoodNews) -> str:
    """`Eli gets an offer in the next round if at most 1 of the 3 offers is accepted and the rest are declined.`"""
    name = plan.scenario.roster.names[index]
    when = "in the next round" if has_next_round(plan) else "afterwards"
    if has_next_round(plan) and goes_by_date(plan):
        when = say_on_day(plan.scenario.settings, days_ahead(plan.scenario)[0])
    probably = "" if news.sure else "probably "
    where = ""
    given = ""
    if news.elsewhere is not None:
        expected = count(news.elsewhere, "accepts", "accept") if news.elsewhere else "nobody accepts"
        where = _say_where(plan, index)
        others = say_where(plan, f"the other {name_owners(plan)}")
        given = f" That is if {expected} {others}, as expected, and all have answered."
    if not news.accepted:
        return f"Even if {_say_replies(news.offers, range(1), where)}, {name} {probably}gets no offer {when}."
    time = "" if has_next_round(plan) else ", while there is still time to ask"
    if has_next_round(plan) and goes_by_date(plan):
        time = " by then"
    return f"{name} {probably}gets an offer {when} if {_say_replies(news.offers, news.accepted, where)}{time}.{given}"


def _say_where(plan: Plan, index: int) -> str:
    """` in Theory`: which of the areas' lists someone is on."""
    areas = list(plan.problem.area_seats)
    numbers = [number for number in listed_numbers(plan.problem)[index] if number < len(areas)]
    with_seats = [number for number in numbers if plan.problem.area_seats[areas[number]]]
    if numbers:
        return f" {say_where(plan, listed([str(areas[number]) for number in with_seats or numbers]))}"
    return f" outside the {name_owners(plan)} with seats"


def _say_replies(offers: int, accepted: range, where: str) -> str:
    """`at most 2 of the 5 open offers are accepted and the rest are declined`."""
    fewest = accepted[0]
    most = accepted[-1]
    if offers == 1:
        reply = "answered, either way" if fewest < most else ("accepted" if most else "declined")
        return f"the open offer{where} is {reply}"
    whole = f"{'both' if offers == 2 else f'all {offers:,}'} open offers{where}"
    if not most:
        return f"{whole} are declined"
    if len(accepted) > offers:
        return f"{whole} are answered, either way"
    if fewest == offers:
        return f"{whole} are accepted"
    number = f"{fewest:,} to {most:,}" if fewest else f"at most {most:,}"
    if fewest == most:
        number = f"exactly {most:,}"
    return (
        f"{number} of the {offers:,} open offers{where} {'is' if most == 1 else 'are'} accepted and the rest declined"
    )


def _say_openings(plan: Plan, index: int, openings: Sequence[Opening]) -> Iterator[str]:
    """The changes of setting that would bring someone in: first the sure ones, and then the likely."""
    name = plan.scenario.roster.names[index]
    now = " now" if spans_rounds(plan) else ""
    if not openings:
        yield f"None of the easier settings that we tried would give {name} an offer{now}."
    for sure in (True, False):
        ways = [_say_way(plan, way.easings) for way in openings if way.sure == sure]
        if ways:
            yield f"{name} would {'' if sure else 'probably '}get an offer{now} {', or '.join(ways)}."


def _say_way(plan: Plan, easings: Sequence[Easing]) -> str:
    """`with one more seat and a budget of 900`. A penalty is only ever eased alone."""
    roster = plan.scenario.roster
    if easings[0].kind == "penalty" and is_ranked(roster):
        return f"if one too many cost only {say_in_people(roster, easings[0].amount)}"
    return f"with {listed([_say_easing(plan, easing) for easing in easings])}"


def _say_easing(plan: Plan, easing: Easing) -> str:
    """`a budget of 900`, to follow "with"."""
    match easing.kind:
        case "seats":
            seats = "one more seat" if easing.amount == 1 else f"{easing.amount:,} more seats"
            return seats if easing.area is None else f"{seats} both for {easing.area} and overall"
        case "risk":
            return f"a higher limit on risk, such as {share(easing.amount)}"
        case "offers":
            return f"a limit of {count(int(easing.amount), 'offer')}"
        case "one per seat":
            return "no rule of one offer a seat"
        case "budget":
            return f"a budget of {money(easing.amount)}"
        case "penalty":
            return f"a penalty of {points(easing.amount)}"
        case "pins":
            return f"no pin on {listed(plan.names(open_pins(plan.scenario)), 4)}"

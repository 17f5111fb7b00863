"""What a chair should know about the settings before trusting the answer."""

from collections.abc import Iterable, Iterator

from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem, area_numbers
from recruit_core.phrases import count, listed, points
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.area_seats import seats_without_people
from recruit_core.scenario.offers.room import Room


def cautions(scenario: Scenario, problem: Problem) -> Iterator[str]:
    """A sentence for each setting that was overruled, ignored or has a surprising effect."""
    settings, people = scenario.settings, scenario.roster.candidates

    def names(indices: Iterable[int]) -> str:
        return listed([people[index].name for index in sorted(indices)])

    if scenario.seats_guessed:
        yield seats_guess(scenario)
    if settings.max_risk is None and (always := _always_worth_it(problem)):
        and_area = ", plus any for their area," * bool(problem.area_seats)
        yield (
            f"A score of at least the penalty ({points(problem.penalty)}){and_area}"
            " is always worth an offer, however "
            f"full the class. That holds for {count(len(always), 'candidate')}: {names(always)}. "
            "Raise the penalty above the top score if the number of seats should limit them too."
        )
    if empty := seats_without_people(scenario):
        yield f"Given seats, but nobody on the roster is in the area, and so ignored: {listed(empty)}."
    if gone := scenario.indices(settings.must) & scenario.replied(Reply.DECLINED):
        yield f"Pinned in, but left out because their status says that they are out: {names(gone)}."
    if held := scenario.indices(settings.never) & scenario.replied(Reply.ACCEPTED, Reply.PENDING):
        yield f"Pinned out, but kept in because they already have an offer: {names(held)}."
    yield from pinned_both_ways(scenario)
    named = {*settings.must, *settings.never, *(scenario.own_slate or ())}
    if strangers := sorted(named - {person.id for person in people}):
        yield f"Pinned or ticked, but not in the roster, and so ignored: {listed(strangers)}."


def pinned_both_ways(scenario: Scenario) -> Iterator[str]:
    """The caution for those without a reply who are pinned both in and out, if there are any."""
    settings = scenario.settings
    if both := scenario.indices(settings.must) & scenario.indices(settings.never) & scenario.replied(Reply.OPEN):
        names = listed([scenario.roster.names[index] for index in sorted(both)])
        yield f"Pinned both in and out, and so given no offer until you remove one of the two pins: {names}."


def about_the_room(scenario: Scenario, room: Room) -> Iterator[str]:
    """A sentence for each limit that the replies break, and for each that keeps a pin waiting."""
    for breach in room.breaches:
        yield breach.caution
    for limit in dict.fromkeys(room.waiting.values()):
        pinned = [index for index, in_the_way in room.waiting.items() if in_the_way == limit]
        yield waiting_pins(scenario, pinned, limit)


def waiting_pins(scenario: Scenario, pinned: Iterable[int], limit: str) -> str:
    """The caution for those who are `pinned` in and get no offer, because of the `limit` of this name."""
    names = listed([scenario.roster.names[index] for index in pinned])
    return (
        f"Pinned in, but given no offer while your {limit} leaves no room: {names}. "
        "When there is room, pins come before anyone else, the highest score first."
    )


def seats_guess(scenario: Scenario) -> str:
    """The caution for seats that nobody has set."""
    seats = scenario.settings.target
    return f"The number of seats, {seats:,}, is only a guess from the roster's size. Set the real number."


def _always_worth_it(problem: Problem) -> list[int]:
    # With a linear loss one more acceptance costs at most the penalties, whoever else accepts.
    if LOSSES[problem.loss].power != 1:
        return []
    decided = {*problem.must, *problem.never}
    most = problem.penalty + problem.area_penalty * (area_numbers(problem) < len(problem.area_seats))
    strong = (problem.values >= most) & (problem.values > 0) & (problem.probabilities > 0)
    return [index for index in strong.nonzero()[0].tolist() if index not in decided]

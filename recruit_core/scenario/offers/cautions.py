"""What a chair should know about the settings before trusting the answer."""

from collections.abc import Iterable, Iterator

from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem, area_numbers
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.area_seats import seats_without_people
from recruit_core.scenario.wording import count, listed, points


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
    named = {*settings.must, *settings.never, *(scenario.own_slate or ())}
    if strangers := sorted(named - {person.id for person in people}):
        yield f"Pinned or ticked, but not in the roster, and so ignored: {listed(strangers)}."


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

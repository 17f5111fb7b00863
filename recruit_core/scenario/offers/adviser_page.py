"""One adviser's part of a plan, which names only that adviser's own applicants."""

from dataclasses import dataclass
from datetime import date

from recruit_core.errors import InvalidInput
from recruit_core.offers import AreaOutcome
from recruit_core.roster import Reply
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, listing, named_advisers, seat_kind
from recruit_core.scenario.offers.by_area import AreaRow, area_rows, list_waiting
from recruit_core.scenario.offers.calendar import due_day, in_season
from recruit_core.scenario.offers.offer_for import find_advisers_of_offers
from recruit_core.scenario.offers.plan import Plan, find_unrecorded_advisers
from recruit_core.scenario.offers.seat_owners import find_name

_STANDINGS = (Reply.ACCEPTED, Reply.PENDING, Reply.OPEN, Reply.DECLINED)


@dataclass(frozen=True)
class AdviserOffer:
    """An offer for the adviser. Its `reply` is OPEN if it is to be made now.

    Attributes:
        name: None for someone who is not this adviser's applicant.
        is_assumed: Whether the plan only counts it here, since no adviser is on record for it.
    """

    name: str | None
    area: str | None
    reply: Reply
    is_assumed: bool
    sent: date | None
    due: date | None
    answered: date | None


@dataclass(frozen=True)
class AdviserCall:
    """Someone who waits, with their `chance` of an offer for the adviser. Only the adviser's applicants have a name."""

    name: str | None
    area: str | None
    chance: float


@dataclass(frozen=True)
class AdviserPage:
    """All that an adviser may be shown. It has no scores, ranks or notes, and nothing of any other adviser."""

    row: AreaRow
    outcome: AreaOutcome
    offers: tuple[AdviserOffer, ...]
    waiting: tuple[AdviserCall, ...]


def find_adviser(scenario: Scenario, given: str) -> str:
    """The name in the table of openings that is spelt like this, or could be. The error lists them all."""
    kind = seat_kind(scenario)
    if not by_adviser(scenario):
        raise InvalidInput(
            "The seats of this plan belong to no advisers. First choose the column that they belong to, and give the "
            "openings."
        )
    found = listing(scenario)
    known = found.rows
    name = isinstance(given, str) and find_name(found.labels.get(given, given), known, kind.are_people)
    if not name:
        raise InvalidInput(
            f"The table of openings has no one {kind.noun} called {given!r}. The {kind.plural} are: {'; '.join(known)}."
        )
    return name


def make_adviser_page(plan: Plan, adviser: str) -> AdviserPage:
    """The page of this adviser, who is spelt as in the table of openings."""
    scenario = plan.scenario
    people = scenario.roster.candidates
    row = next(row for row in area_rows(plan) if row.outcome and row.name == adviser)
    assert row.outcome
    assumed = find_unrecorded_advisers(plan)
    applicants = {index for index, own in enumerate(named_advisers(scenario)) if adviser in own}
    own = applicants | (set(row.offers) - assumed.keys())
    declined = [
        index
        for index, advisers in find_advisers_of_offers(scenario).items()
        if advisers == (adviser,) and people[index].reply is Reply.DECLINED
    ]
    # By name, since the order of the scores is a judgement too.
    offered = sorted([*row.offers, *declined], key=lambda k: (_STANDINGS.index(people[k].reply), people[k].name, k))
    offers = [_describe_offer(scenario, index, index in own, index in assumed) for index in offered]
    waiting = [
        AdviserCall(people[index].name, _area_of(scenario, index), chance)
        if index in own
        else AdviserCall(None, None, chance)
        for index, chance in list_waiting(plan, row)
    ]
    return AdviserPage(row, row.outcome, tuple(offers), tuple(waiting))


def _area_of(scenario: Scenario, index: int) -> str | None:
    """Someone's research area; None if that column is the advisers' own, since it then names the others."""
    columns = scenario.roster.columns
    is_apart = set(columns.get("area", ())).isdisjoint(columns[ADVISERS])
    return scenario.roster.candidates[index].area if is_apart else None


def _describe_offer(scenario: Scenario, index: int, is_own: bool, is_assumed: bool) -> AdviserOffer:
    settings = scenario.settings
    person = scenario.roster.candidates[index]
    is_unanswered = person.reply in (Reply.OPEN, Reply.PENDING)
    due = due_day(settings, person) if settings.closes else in_season(settings, person.reply_by)
    return AdviserOffer(
        name=person.name if is_own else None,
        area=_area_of(scenario, index) if is_own else None,
        reply=person.reply,
        is_assumed=is_assumed,
        sent=None if person.reply is Reply.OPEN else in_season(settings, person.offer_date),
        due=due if is_unanswered else None,
        answered=None if is_unanswered else in_season(settings, person.reply_date),
    )

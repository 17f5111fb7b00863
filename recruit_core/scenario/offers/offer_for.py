"""For whom each offer is: what the plan suggests, what the chair does about it, and the changes on record."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from recruit_core import clock
from recruit_core.roster import Reply
from recruit_core.roster.advisers.listing import NOBODY_KEY, TOTAL
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.cells import text_of
from recruit_core.roster.editing import replies_by_id
from recruit_core.roster.fields.advisers import OFFER_FOR
from recruit_core.roster.model import ids_by_key, record_of
from recruit_core.roster.record.entries import Replied, Typed
from recruit_core.roster.updating.settling import with_news_on_record
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import (
    by_adviser,
    eligible_advisers,
    listing,
    named_advisers,
    recorded_advisers,
)
from recruit_core.scenario.offers.plan import Plan, advisers_of, find_unrecorded_advisers
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.scenario.replies import read_reply


@dataclass(frozen=True)
class AdviserChange:
    """On this `day`, if that is known, an offer that was out went from one adviser to another."""

    day: date | None
    before: str
    after: str


def suggest_advisers(plan: Plan) -> dict[str, str]:
    """By ID, the adviser that the plan gives each offer that is to be made now."""
    new = set(plan.ids(plan.new_offers))
    return {person: adviser for person, adviser in advisers_of(plan).items() if person in new}


def find_advisers_of_offers(scenario: Scenario) -> dict[int, tuple[str, ...]]:
    """By index, for whom each offer that was made is or was: the one on record, or else all whom it could be for."""
    if not by_adviser(scenario):
        return {}
    choices = eligible_advisers(scenario)
    return {index: choices[index] for index in offer_rounds(scenario.roster, scenario.settings)}


def list_advisers_to_find_by(scenario: Scenario) -> list[tuple[str, ...]]:
    """For each candidate, the adviser on record, or else all whom they named. Empty without advisers."""
    return list(listing(scenario).choices) if by_adviser(scenario) else []


def list_adviser_options(scenario: Scenario, index: int) -> list[str]:
    """For whom this person's offer could be put down: those whom they named, and then the rest of the table."""
    recorded = recorded_advisers(scenario).get(index)
    options = [*named_advisers(scenario)[index], *filter(None, [recorded]), *listing(scenario).rows]
    return list(dict.fromkeys(options))


def with_adviser_chosen(scenario: Scenario, person: str, adviser: str | None, *, is_offered_now: bool) -> Scenario:
    """The scenario in which the offer to the person of this ID is for this adviser.

    Args:
        adviser: None hands the choice back to the plan, and takes away the pin of someone who has no offer yet.
        is_offered_now: Whether the plan makes them an offer now. They are then pinned in, so that they keep it.
    """
    changed = scenario.with_offer_for({person: adviser})
    pins = scenario.settings.must
    if replies_by_id(scenario.roster)[person] is not Reply.OPEN:
        return changed
    if adviser is None:
        return changed.with_settings(must=[pinned for pinned in pins if pinned != person])
    return changed.with_settings(must=(*pins, person)) if is_offered_now and person not in pins else changed


def with_suggestion_taken(scenario: Scenario, person: str, reply: Reply, suggested: Mapping[str, str]) -> Scenario:
    """The scenario with the plan's adviser on record, if the `reply` that is about to be recorded makes an offer.

    Args:
        suggested: What `suggest_advisers` gave for the plan that the chair saw. It overrules nothing on record.
    """
    if reply not in HOLDING or not by_adviser(scenario):
        return scenario
    for index in scenario.indices([person]) & scenario.replied(Reply.OPEN):
        choices = eligible_advisers(scenario)[index]
        # A lone choice goes on record too, so that a later download with another list cannot move the offer.
        adviser = choices[0] if len(choices) == 1 else suggested.get(person)
        if adviser in choices:
            return scenario.with_offer_for({person: adviser})
    return scenario


def with_reply_for(
    scenario: Scenario, person: str, reply: str, particulars: Mapping[str, Any], suggested: Mapping[str, str]
) -> Scenario:
    """`Scenario.with_reply` for the person of this ID, with the adviser of their offer.

    Args:
        particulars: Its keywords and, if the chair changed that, the "adviser", which may be None.
        suggested: As for `with_suggestion_taken`.
    """
    given = {name: value for name, value in particulars.items() if name != "adviser"}
    status, _ = read_reply(reply)
    if "adviser" not in particulars:
        return with_suggestion_taken(scenario, person, status, suggested).with_reply(person, reply, **given)
    adviser = particulars["adviser"]
    if status is Reply.OPEN:
        # Taking an offer back empties its adviser, so that comes first.
        replied = scenario.with_reply(person, reply, **given)
        return with_adviser_chosen(replied, person, adviser, is_offered_now=person in suggested)
    return scenario.with_offer_for({person: adviser}).with_reply(person, reply, **given)


def list_assumed_advisers(plan: Plan) -> dict[str, str]:
    """By ID, the adviser whom the plan assumes for each offer that is out for nobody on record."""
    return {plan.scenario.roster.ids[index]: adviser for index, adviser in find_unrecorded_advisers(plan).items()}


def find_offers_for_nobody(plan: Plan) -> list[int]:
    """Those who hold an offer and have no adviser at all, unless the chair lets them count only toward the total."""
    scenario = plan.scenario
    if not by_adviser(scenario) or listing(scenario).decided[NOBODY_KEY] == TOTAL:
        return []
    lists = eligible_advisers(scenario)
    return plan.ranked(index for index in scenario.replied(*HOLDING) if not lists[index])


def list_adviser_changes(scenario: Scenario) -> dict[str, list[AdviserChange]]:
    """By ID, each change of adviser since the person's offer went out, the earliest first."""
    roster = scenario.roster
    headers = {roster.table.header[column] for column in roster.columns.get(OFFER_FOR, ())}
    if not headers or not by_adviser(scenario) or not record_of(roster).keys:
        return {}
    today = scenario.settings.today or clock.today()
    ids = ids_by_key(roster)
    labels = listing(scenario).labels
    are_out: set[str] = set()
    advisers: dict[str, str] = {}
    changes: dict[str, list[AdviserChange]] = {}
    for entry in (entry for entry in with_news_on_record(roster).entries if entry.key in ids):
        person = ids[entry.key]
        match entry.fact:
            case Replied(Reply.OPEN):
                are_out.discard(person)
                changes.pop(person, None)
            case Replied():
                are_out.add(person)
            case Typed(header, cell) if header in headers and text_of(cell):
                after = labels.get(text_of(cell), text_of(cell))
                before = advisers.get(person, after)
                if person in are_out and before != after:
                    day = entry.at and min(entry.at.date(), today)
                    changes.setdefault(person, []).append(AdviserChange(day, before, after))
                advisers[person] = after
            case Typed(header) if header in headers and person not in are_out:
                advisers.pop(person, None)
    return changes

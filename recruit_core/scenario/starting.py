"""What an incoming roster takes over from the plan that was open, and from what the chair did while it waited."""

from dataclasses import replace

from recruit_core.offers.problem import IN_ORDER
from recruit_core.roster import Roster
from recruit_core.roster.advisers.columns import likely_adviser_columns
from recruit_core.roster.advisers.listing import adviser_headers
from recruit_core.roster.advisers.openings import is_table_of_openings
from recruit_core.roster.formats import File
from recruit_core.roster.model import record_of, with_entries
from recruit_core.roster.record.entries import Added, Learnt, Removed, Replied, Typed
from recruit_core.roster.updating.merging import with_update_on_record
from recruit_core.roster.updating.stayers import with_stayers
from recruit_core.scenario.model import Scenario, following, noted, same_people, with_method, without_own_slate
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.seat_owners import refuse_foreign
from recruit_core.scenario.search import still_never_over


def is_another_search(before: Scenario, roster: Roster) -> bool:
    """Whether a file with this roster starts a search of its own. Any that follows a sample does."""
    return before.is_sample or not same_people(before.roster, roster)


def started_with(before: Scenario, roster: Roster) -> Scenario:
    """The plan that the app opens for a file that replaces the roster.

    The same search keeps its settings and pins, and starts its season again, in the committee's order.
    """
    if is_another_search(before, roster):
        return new_search(roster)
    moved = before.with_roster(roster).with_settings(current_round=1, round_sent=False, sent_in=(), closed_on=None)
    return with_method(without_own_slate(moved), IN_ORDER)


def new_search(roster: Roster) -> Scenario:
    """A plan that takes over nothing, and waits for the chair to give the seats."""
    return replace(as_new_plan(Scenario.for_roster(roster)), awaits_seats=True)


def holds_openings(file: File, roster: Roster) -> bool:
    """Whether an incoming file is no roster, but a table of openings for the advisers whom this roster may have."""
    return bool(adviser_headers(roster) or likely_adviser_columns(roster)) and is_table_of_openings(file)


def with_openings_dropped_in(now: Scenario, data: bytes) -> Scenario:
    """The plan with this file's openings, for the likeliest column unless one is chosen. A new search still waits."""
    headers = adviser_headers(now.roster) or likely_adviser_columns(now.roster)
    given = still_never_over(now, now.with_seats_by(headers).with_openings(data))
    refuse_foreign(given)
    return replace(given, awaits_seats=now.awaits_seats)


def read_afresh(now: Scenario, roster: Roster) -> Scenario:
    """The plan for another reading of its file, such as another sheet. What the chair has answered stays."""
    if same_people(now.roster, roster):
        return now.with_roster(roster)
    if now.awaits_seats:
        return new_search(roster)
    moved = now.with_roster(roster).with_settings(max_offers=now.settings.max_offers)
    return with_method(moved, now.fallback)


def caught_up(roster: Roster, then: Roster, now: Roster) -> Roster:
    """`roster` comes from `then`, by an edit or an update. It gets the entries that `now` has had since.

    Someone whom the update lacks, and who has had an offer meanwhile, stays like any other holder.
    """
    since = record_of(now).missing_from(record_of(then))
    return with_stayers(now, with_entries(roster, since)) if since else roster


def updated_since(now: Scenario, roster: Roster, then: Roster, source: str) -> Scenario:
    """The scenario as it is `now`, with a roster that the file of this name has updated from `then`."""
    before = noted(now)
    roster = with_update_on_record(before.roster, caught_up(roster, then, before.roster), source)
    return replace(following(before, roster), is_sample=False)


def has_work_since(now: Roster, other: Roster) -> bool:
    """Whether the chair has recorded a reply or an edit that the other roster lacks."""
    entries = record_of(now).missing_from(record_of(other), (Replied, Typed, Added, Removed, Learnt))
    return any(not entry.source for entry in entries)

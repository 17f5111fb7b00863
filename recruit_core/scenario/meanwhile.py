"""A roster that waited to be mended takes on what the chair did while it waited."""

from dataclasses import replace

from recruit_core.roster import Roster
from recruit_core.roster.model import record_of, with_entries
from recruit_core.roster.record.entries import Added, Learnt, Removed, Replied, Typed
from recruit_core.roster.updating.merging import with_update_on_record
from recruit_core.roster.updating.stayers import with_stayers
from recruit_core.scenario.model import Scenario, following, noted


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

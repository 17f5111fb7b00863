"""A roster that waited to be mended takes on what the chair did while it waited."""

from collections import Counter
from dataclasses import replace

from recruit_core.roster import Roster
from recruit_core.roster.editing import with_rules
from recruit_core.roster.model import everyone
from recruit_core.roster.replies import replies_by_id, with_replies
from recruit_core.scenario.model import Scenario


def caught_up(roster: Roster, then: Roster, now: Roster) -> Roster:
    """`roster` comes from `then`. It gets the replies, and any usual chance, that were recorded since."""
    if then == now:
        return roster
    old, ids = replies_by_id(then), _ids(now, roster)
    since = {ids[key]: reply for key, reply in replies_by_id(now).items() if key in ids and reply is not old.get(key)}
    if now.rules.default_chance != then.rules.default_chance:
        roster = with_rules(roster, default_chance=now.rules.default_chance)
    return with_replies(roster, since)


def with_choices_since(updated: Scenario, then: Scenario, now: Scenario) -> Scenario:
    """`updated` comes from `then`. It gets the pins and settings as they are now."""
    if replace(now, roster=then.roster) == then:
        return updated
    return replace(now.with_ids(updated.roster, _ids(now.roster, updated.roster)), is_sample=False)


def _ids(old: Roster, new: Roster) -> dict[str, str]:
    """Each person's new ID: by a name that nobody shares on either side, or else by the ID itself."""
    people, later = everyone(old), everyone(new)
    uses = Counter(person.name for person in (*people, *later))
    by_name = {person.name: person.id for person in later if uses[person.name] == 2}
    found = {person.id: by_name[person.name] for person in people if person.name in by_name}
    free = {person.id for person in later} - set(found.values())
    return {person.id: person.id for person in people if person.id in free} | found

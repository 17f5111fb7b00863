"""What an update changes, in a sentence for each kind."""

from recruit_core.phrases import listed
from recruit_core.roster import Candidate, Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.fields.people import name_key
from recruit_core.roster.model import Roster, download_of, everyone, keys_by_id, new_ids, record_of
from recruit_core.roster.record.combining import standings_in
from recruit_core.scenario.model import Scenario

_NEWS = {
    Reply.PENDING: "Now with an offer",
    Reply.ACCEPTED: "Now accepted",
    Reply.DECLINED: "Now declined or out",
    Reply.OPEN: "Open again",
}
_MOST_NAMES = 8


def describe_changes(before: Scenario, roster: Roster, is_full_download: bool) -> tuple[str, ...]:
    """A line for each kind of change that an update makes, with whom it concerns.

    Args:
        before: The scenario that was updated.
        roster: Its roster after the update.
        is_full_download: Whether the new file was meant to list everyone, so that an absence from it is news.
    """
    old = {person.id: person for person in everyone(before.roster)}
    new = {person.id: person for person in everyone(roster)}
    new_id_of = new_ids(before.roster, roster)
    pairs = [(person, new[new_id_of[key]]) for key, person in old.items() if key in new_id_of]
    known = {now.id for _, now in pairs}
    joined = [person for key, person in new.items() if key not in known]
    left = [person for key, person in old.items() if key not in new_id_of]
    names_left = {name_key(person.name) for person in left}
    pinned = {*before.settings.must, *before.settings.never}
    in_the_file = set(download_of(roster).keys)
    absent = [new[key] for key, rows in keys_by_id(roster).items() if is_full_download and in_the_file.isdisjoint(rows)]
    groups = {
        "New": joined,
        "Leaving, as they are not in the new file": left,
        "Pinned, but leaving": [person for person in left if person.id in pinned],
        "New, but with the name of someone who is leaving": [p for p in joined if name_key(p.name) in names_left],
        "Not in the new file, but staying because of their offer": [p for p in absent if p.reply in HOLDING],
        "Not in the new file, but staying because you added them": [p for p in absent if p.reply not in HOLDING],
        **_group_by_news(pairs, unscored={person.id for person in roster.unscored}),
        **_group_by_disagreement(roster, new),
    }
    lines = tuple(
        f"{label} ({len(people):,}): {listed([person.name for person in people], _MOST_NAMES)}."
        for label, people in groups.items()
        if people
    )
    return lines or ("No person, score, chance or reply changes.",)


def _group_by_news(pairs: list[tuple[Candidate, Candidate]], unscored: set[str]) -> dict[str, list[Candidate]]:
    """Those with a new score, chance or reply, by label. `pairs` holds each person as they were and as they are."""
    scored = [(was, now) for was, now in pairs if was.value is not None and now.id not in unscored]
    groups = {
        "Scored for the first time": [now for was, now in pairs if was.value is None and now.value is not None],
        "Without a score now": [now for was, now in pairs if was.value is not None and now.value is None],
        "With a new score": [now for was, now in scored if now.value not in (None, was.value)],
        "With a new chance": [now for was, now in scored if now.probability not in (None, was.probability)],
    }
    for reply, label in _NEWS.items():
        groups[label] = [now for was, now in pairs if now.reply is reply and was.reply is not reply]
    return groups


def _group_by_disagreement(roster: Roster, people: dict[str, Candidate]) -> dict[str, list[Candidate]]:
    """Those of these `people`, by ID, whose status in the file is unclear or is not the reply on record, by label."""
    in_the_file = set(download_of(roster).keys)
    unclear = []
    kept = []
    disputed = []
    for standing in standings_in(download_of(roster), record_of(roster)):
        if standing.person.id not in people:
            continue
        person = people[standing.person.id]
        differs = standing.reply is not standing.person.reply and not in_the_file.isdisjoint(standing.keys)
        if standing.person.is_in_doubt:
            unclear.append(person)
        elif differs and standing.is_disputed:
            disputed.append(person)
        elif differs:
            kept.append(person)
    return {
        "With a status that you will be asked about": unclear,
        "Keeping the reply that you have for them": kept,
        "The file disagrees with your record, which stands until you answer": disputed,
    }

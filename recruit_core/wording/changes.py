"""What an update changes, in a sentence for each kind."""

from collections.abc import Sequence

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


def described(before: Scenario, roster: Roster, is_full_download: bool) -> tuple[str, ...]:
    """A line for each kind of change that leads to this roster, with whom it concerns."""
    old, new = ({p.id: p for p in everyone(r)} for r in (before.roster, roster))
    ids = new_ids(before.roster, roster)
    pairs = [(person, new[ids[key]]) for key, person in old.items() if key in ids]
    known = {now.id for _, now in pairs}
    waiting = {person.id for person in roster.unscored}
    joined = [person for key, person in new.items() if key not in known]
    left = [person for key, person in old.items() if key not in ids]
    names_left, pinned = {name_key(p.name) for p in left}, {*before.settings.must, *before.settings.never}
    scored = [(was, now) for was, now in pairs if was.value is not None and now.id not in waiting]
    in_the_file = set(download_of(roster).keys)
    stayed = [new[key] for key, own in keys_by_id(roster).items() if is_full_download and in_the_file.isdisjoint(own)]
    standings = standings_in(download_of(roster), record_of(roster))
    kept = [one for one in standings if one.reply is not one.person.reply and one.person.id in new]
    kept = [one for one in kept if not in_the_file.isdisjoint(one.keys) and not one.person.is_in_doubt]
    lines: dict[str, Sequence[Candidate]] = {
        "New": joined,
        "Leaving, as they are not in the new file": left,
        "Pinned, but leaving": [person for person in left if person.id in pinned],
        "New, but with the name of someone who is leaving": [p for p in joined if name_key(p.name) in names_left],
        "Not in the new file, but staying because of their offer": [p for p in stayed if p.reply in HOLDING],
        "Not in the new file, but staying because you added them": [p for p in stayed if p.reply not in HOLDING],
        "Scored for the first time": [now for was, now in pairs if was.value is None and now.value is not None],
        "Without a score now": [now for was, now in pairs if was.value is not None and now.value is None],
        "With a new score": [now for was, now in scored if now.value not in (None, was.value)],
        "With a new chance": [now for was, now in scored if now.probability not in (None, was.probability)],
        **{
            label: [now for was, now in pairs if now.reply is reply and was.reply is not reply]
            for reply, label in _NEWS.items()
        },
        "With a status that you will be asked about": [
            new[one.person.id] for one in standings if one.person.is_in_doubt and one.person.id in new
        ],
        "Keeping the reply that you have for them": [new[one.person.id] for one in kept if not one.is_disputed],
        "The file disagrees with your record, which stands until you answer": [
            new[one.person.id] for one in kept if one.is_disputed
        ],
    }
    said = [
        f"{label} ({len(people):,}): {listed([person.name for person in people], _MOST_NAMES)}."
        for label, people in lines.items()
        if people
    ]
    return tuple(said) or ("No person, score, chance or reply changes.",)

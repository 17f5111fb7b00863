"""A roster as JSON."""

from dataclasses import asdict
from typing import Any

from recruit_core.roster import Roster
from recruit_core.roster.display import counts


def roster_report(roster: Roster) -> dict[str, Any]:
    """What `recruit check --format json` prints."""
    return {
        "candidates": [asdict(person) | {"reply": person.reply.value} for person in roster.candidates],
        "counts": counts(roster),
        "questions": [question.to_dict() for question in roster.questions],
        "notices": list(roster.notices),
    }

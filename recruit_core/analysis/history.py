"""Past offers and how they ended. Only the score, the area and the committee's call are ever read."""

import re
from dataclasses import dataclass

from recruit_core.roster import Reply, Roster, RosterError
from recruit_core.roster.cells import words
from recruit_core.roster.errors import refusal
from recruit_core.roster.formats import Source, open_file
from recruit_core.roster.reading import draft_roster
from recruit_core.roster.record.estimates import traits_of

_OUTCOME = re.compile(r"(offer )?(outcome|result|accept|accepted|enrolled|joined)")
_YES_OR_NO = {
    **dict.fromkeys(("1", "y", "yes", "true", "accept", "accepted"), "accepted"),
    **dict.fromkeys(("0", "n", "no", "false"), "declined"),
}


@dataclass(frozen=True)
class Traits:
    """What an estimate may rest on, for each person. An area or a call that is not given is empty."""

    scores: tuple[float, ...]
    areas: tuple[str, ...]
    calls: tuple[str, ...]

    @classmethod
    def of(cls, roster: Roster, rows: list[int] | None = None) -> "Traits":
        """A call is high, medium or low: from a column named Call, or from words in the Probability column."""
        rows = list(range(len(roster))) if rows is None else rows
        people = [roster.candidates[row] for row in rows]
        return cls(*traits_of(roster.table, roster.columns, people, [roster.candidate_rows[row] for row in rows]))


@dataclass(frozen=True)
class History:
    """The offers that were answered, and whether each was accepted."""

    traits: Traits
    accepted: tuple[bool, ...]
    notices: tuple[str, ...]


def read_history(source: Source) -> History:
    """Read a file with a Score and an Outcome (accepted or declined) for each past offer."""
    file = open_file(source)
    first = draft_roster(file)
    outcome = [header for header in first.table.header if _OUTCOME.fullmatch(words(header))][:1]
    # A history may have a sheet for each season, and the same person may have had an offer in two.
    sheets = [option.keywords["sheet"] for q in first.questions if q.key == "sheet" for option in q.options]
    past = draft_roster(
        file,
        sheet=max(sheets, key=len, default=None),
        columns={"status": outcome} if outcome else {},
        status_words=_YES_OR_NO,
        answers={"rows": "people", "season": "all"},
    )
    if not (past.has("score") and past.has("status")):
        raise RosterError("A history needs a Score column, and an Outcome column that says Accepted or Declined.")
    if faults := [fault for fault in past.faults if fault.field in ("score", "status")]:
        raise refusal(faults)
    answered = (Reply.ACCEPTED, Reply.DECLINED)
    rows = [k for k, person in enumerate(past.candidates) if person.reply in answered and person.value is not None]
    if not rows:
        raise RosterError("No row of this history says Accepted or Declined. Type one of the two for each past offer.")
    notices = [*past.file_notices, *(notice for notice in past.notices if notice.startswith("Status words"))]
    notices += [question.summary for question in past.questions if question.key.startswith(("scale", "column: score"))]
    if unused := len(past) + len(past.unscored) - len(rows):
        notices.append(f"Rows without an answer or without a score were left out: {unused:,}.")
    accepted = tuple(past.candidates[row].reply is Reply.ACCEPTED for row in rows)
    return History(Traits.of(past, rows), accepted, tuple(notices))

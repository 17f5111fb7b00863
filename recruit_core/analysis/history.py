"""Past offers and how they ended. An estimate rests only on the score, the area and the committee's call.

The history that closing a season writes also has the counts of earlier years, and those who deferred.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

from recruit_core.analysis.past_yield import PastYear
from recruit_core.roster import Reply, Roster, RosterError
from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.errors import refusal
from recruit_core.roster.fields.scores import scale_key
from recruit_core.roster.fields.seasons import year_in
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.model import everyone
from recruit_core.roster.reading import draft_roster
from recruit_core.roster.record.estimates import traits_of

OFFERS_SHEET = "Past offers"
YEARS_SHEET = "Earlier years"
DEFERRED_SHEET = "Deferred"
OFFER_HEADINGS = ("Year", "Score", "Area", "Call", "Chance", "Outcome")
YEAR_HEADINGS = ("Year", "Offers", "Accepted")

_ANSWERED = (Reply.ACCEPTED, Reply.DECLINED)
_NO_ANSWERS = "No row of this history says Accepted or Declined. Type one of the two for each past offer."
_YEAR = re.compile(r"((entry|admissions?|search|hiring) )?(year|season|cycle|term)")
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


@dataclass(frozen=True)
class PastSeason:
    """What a history gives to a new search.

    Attributes:
        counts: The offers and the acceptances of each year, the latest first; added up if the years are not known.
        deferred: The name of each who deferred, and the note on them.
    """

    counts: tuple[int, int] | tuple[tuple[int, ...], tuple[int, ...]]
    deferred: tuple[tuple[str, str], ...]


def read_history(source: Source) -> History:
    """Read a file with a Score and an Outcome (accepted or declined) for each past offer."""
    file = open_file(source)
    past = _read_offers(file)
    rows = [k for k, person in enumerate(past.candidates) if person.reply in _ANSWERED and person.value is not None]
    if not rows:
        raise RosterError(_NO_ANSWERS)
    notices = list(past.file_notices)
    outcomes = {text_of(cell) for column in past.columns["status"] for cell in past.table.column(column)}
    if not (_is_from_closing(file) and outcomes <= {reply.word for reply in _ANSWERED}):
        notices += [notice for notice in past.notices if notice.startswith("Status words")]
    notices += [question.summary for question in past.questions if question.key.startswith(("scale", "column: score"))]
    if unused := len(past) + len(past.unscored) - len(rows):
        notices.append(f"Rows without an answer or without a score were left out: {unused:,}.")
    accepted = tuple(past.candidates[row].reply is Reply.ACCEPTED for row in rows)
    return History(Traits.of(past, rows), accepted, tuple(notices))


def read_past_season(source: Source) -> PastSeason:
    """Read any history for its counts year by year, and for those who deferred."""
    file = open_file(source)
    by_year = _count_by_year(_read_offers(file))
    if not by_year:
        raise RosterError(_NO_ANSWERS)
    years = [by_year[year] for year in sorted(by_year, reverse=True)]
    deferred = []
    if _is_from_closing(file):
        years += [_read_year(number, row) for number, row in _read_rows(file, YEARS_SHEET).items()]
        deferred = [
            (text_of(row.get("Name")), text_of(row.get("Note"))) for row in _read_rows(file, DEFERRED_SHEET).values()
        ]
    offers = tuple(year.offers for year in years)
    accepted = tuple(year.accepted for year in years)
    counts = (sum(offers), sum(accepted)) if 0 in by_year else (offers, accepted)
    return PastSeason(counts, tuple(person for person in deferred if person[0]))


def _is_from_closing(file: File) -> bool:
    return {OFFERS_SHEET, YEARS_SHEET} <= {page.name for page in file.pages}


def _read_offers(file: File) -> Roster:
    answers = {"rows": "people", "season": "all"}
    if _is_from_closing(file):
        # Its other sheets hold no offers, and its scores are the plan's own, of which a higher is better.
        file = replace(file, pages=tuple(page for page in file.pages if page.name == OFFERS_SHEET))
        answers[scale_key("Score")] = "higher"
    first = draft_roster(file)
    outcome = [header for header in first.table.header if _OUTCOME.fullmatch(words(header))][:1]
    # A history may have a sheet for each season, and the same person may have had an offer in two.
    sheets = [option.keywords["sheet"] for q in first.questions if q.key == "sheet" for option in q.options]
    past = draft_roster(
        file,
        sheet=max(sheets, key=len, default=None),
        columns={"status": outcome} if outcome else {},
        status_words=_YES_OR_NO,
        answers=answers,
    )
    if not (past.has("score") and past.has("status")):
        raise RosterError("A history needs a Score column, and an Outcome column that says Accepted or Declined.")
    if faults := [fault for fault in past.faults if fault.field in ("score", "status")]:
        raise refusal(faults)
    return past


def _count_by_year(past: Roster) -> dict[int, PastYear]:
    """The answered offers of each year, with a score or without. Those whose year is not given are under 0."""
    columns = [column for column, header in enumerate(past.table.header) if _YEAR.fullmatch(words(header))]
    replies = defaultdict(list)
    for person in everyone(past):
        if person.reply in _ANSWERED:
            row = past.table.rows[past.rows_of[person.id][0]]
            year = year_in(text_of(row[columns[0]])) if columns else None
            replies[year or 0].append(person.reply)
    return {year: PastYear(len(own), own.count(Reply.ACCEPTED)) for year, own in replies.items()}


def _read_rows(file: File, sheet: str) -> dict[int, dict[str, Cell]]:
    """By its number, each row under a sheet's first, with its cells by heading. Empty if there is no such sheet."""
    rows = next((list(page.read().rows.items()) for page in file.pages if page.name == sheet), [])
    return {number: dict(zip(map(text_of, rows[0][1]), cells, strict=False)) for number, cells in rows[1:]}


def _read_year(number: int, row: dict[str, Cell]) -> PastYear:
    offers, accepted = (text_of(row.get(heading)) for heading in YEAR_HEADINGS[1:])
    if not (offers.isdecimal() and accepted.isdecimal() and int(accepted) <= int(offers)):
        raise RosterError(
            f"Row {number} of the sheet {quoted(YEARS_SHEET)} has {quoted(offers)} offers and {quoted(accepted)} "
            "accepted. Give two whole numbers, with no more accepted than offers."
        )
    return PastYear(int(offers), int(accepted))

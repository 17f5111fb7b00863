"""Past offers and how they ended. An estimate rests only on the score, the area and the committee's call.

The history that closing a season writes also has the counts of earlier years, and those who deferred.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

from recruit_core.analysis.past_offers import PastOffers, read_past_offers
from recruit_core.analysis.past_yield import PastYear
from recruit_core.roster import Question, Roster, RosterError
from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.fields.scores import scale_key
from recruit_core.roster.fields.seasons import year_in
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.model import everyone
from recruit_core.roster.record.estimates import traits_of
from recruit_core.roster.rules import laid_over

OFFERS_SHEET = "Past offers"
YEARS_SHEET = "Earlier years"
DEFERRED_SHEET = "Deferred"
OFFER_HEADINGS = ("Year", "Score", "Area", "Call", "Chance", "Outcome")
YEAR_HEADINGS = ("Year", "Offers", "Accepted")

_NO_ANSWERS = "No row of this history says Accepted or Declined. Type one of the two for each past offer."
_YEAR = re.compile(r"((entry|admissions?|search|hiring) )?(year|season|cycle|term)")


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
    """The offers that were answered, and whether each was accepted. `questions` are the guesses about them."""

    traits: Traits
    accepted: tuple[bool, ...]
    notices: tuple[str, ...]
    questions: tuple[Question, ...] = ()


@dataclass(frozen=True)
class PastSeason:
    """What a history gives to a new search.

    Attributes:
        counts: The offers and the acceptances of each year, the latest first; added up if the years are not known.
        deferred: The name of each who deferred, and the note on them.
        questions: The guesses that the counts rest on.
    """

    counts: tuple[int, int] | tuple[tuple[int, ...], tuple[int, ...]]
    deferred: tuple[tuple[str, str], ...]
    questions: tuple[Question, ...] = ()


def read_history(source: Source, **choices: Any) -> History:
    """Read a file with a Score and an Outcome (accepted or declined) for each past offer.

    It is read with a roster's words, and whoever never had an offer is left out. A guess is among the history's
    `questions`. `choices` are `read_roster`'s keywords, such as those of a question's option.
    """
    file = open_file(source, choices.pop("encoding", None))
    past = _read_offers(file, choices)
    roster = past.roster
    rows = [k for k, person in enumerate(roster.candidates) if person.id in past.accepted and person.value is not None]
    if not rows:
        raise RosterError("No answered offer in this history has a score. Type the scores, or name their column.")
    notices = list(roster.file_notices)
    notices += [notice for notice in roster.notices if notice.startswith("Status words")]
    notices += [question.summary for question in past.questions]
    if past.without_offer:
        notices.append(f"People who never had an offer were left out: {past.without_offer:,}.")
    if unused := len(everyone(roster)) - past.without_offer - len(rows):
        notices.append(f"Rows without an answer or without a score were left out: {unused:,}.")
    accepted = tuple(past.accepted[roster.ids[row]] for row in rows)
    return History(Traits.of(roster, rows), accepted, tuple(notices), past.questions)


def read_past_season(source: Source, **choices: Any) -> PastSeason:
    """Read any history for its counts year by year, and for those who deferred. See `read_history` for `choices`."""
    file = open_file(source, choices.pop("encoding", None))
    past = _read_offers(file, choices)
    by_year = _count_by_year(past)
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
    return PastSeason(counts, tuple(person for person in deferred if person[0]), past.questions_about_counts)


def _is_from_closing(file: File) -> bool:
    return {OFFERS_SHEET, YEARS_SHEET} <= {page.name for page in file.pages}


def _read_offers(file: File, choices: dict[str, Any]) -> PastOffers:
    if _is_from_closing(file):
        # Its other sheets hold no offers, and its scores are the plan's own, of which a higher is better.
        file = replace(file, pages=tuple(page for page in file.pages if page.name == OFFERS_SHEET))
        choices = laid_over({"answers": {scale_key("Score"): "higher"}}, choices)
    past = read_past_offers(file, choices)
    if not past.accepted:
        raise RosterError(_NO_ANSWERS)
    return past


def _count_by_year(past: PastOffers) -> dict[int, PastYear]:
    """The answered offers of each year, with a score or without. Those whose year is not given are under 0."""
    table = past.roster.table
    columns = [column for column, header in enumerate(table.header) if _YEAR.fullmatch(words(header))]
    answers = defaultdict(list)
    for person, has_accepted in past.accepted.items():
        row = table.rows[past.roster.rows_of[person][0]]
        year = year_in(text_of(row[columns[0]])) if columns else None
        answers[year or 0].append(has_accepted)
    return {year: PastYear(len(own), sum(own)) for year, own in answers.items()}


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

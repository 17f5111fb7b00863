"""Who had an offer in a file of past seasons, and who accepted. The file is read as a roster is, in hindsight."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from recruit_core.phrases import count
from recruit_core.roster import Candidate, Question, Reply, Roster, RosterError
from recruit_core.roster.cells import Cell, samples, text_of, words
from recruit_core.roster.choosing.statuses import pick_status
from recruit_core.roster.errors import refusal
from recruit_core.roster.formats import File
from recruit_core.roster.model import everyone
from recruit_core.roster.reading import draft_roster
from recruit_core.roster.rules import laid_over
from recruit_core.roster.status.hindsight import AS_HISTORY, OUTCOME_HEADER
from recruit_core.roster.status.phrases import Kind, understood

_DECLINED = "declined"
_LEFT_OUT = "out"
_LABELS = {_DECLINED: "Count them as declined offers", _LEFT_OUT: "Leave them out"}
_LAPSED = "no answer"
_STILL_OPEN = "still open"
_BLANK = "no outcome"
_DOUBTS = {
    _LAPSED: "had an offer that was never accepted or declined",
    _STILL_OPEN: "had an offer that was still pending",
    _BLANK: "had no outcome, and nobody is shown as declining",
}
_ABOUT_COUNTS = ("status", "column: status", "groups", "colours", "tables", "summary", *_DOUBTS)
_OF_NO_USE = ("chance", "column: probability", "column: name", "dates", "arriving", "sheet", "encoding", "rounded ids")
"""How the keys start of those questions about a roster that change nothing in a history."""


@dataclass(frozen=True)
class PastOffers:
    """A file of past offers.

    Attributes:
        accepted: By the ID of each person whose offer counts, whether they accepted it.
        without_offer: How many people have a status that shows no offer.
    """

    roster: Roster
    accepted: dict[str, bool]
    without_offer: int
    questions: tuple[Question, ...]

    @property
    def questions_about_counts(self) -> tuple[Question, ...]:
        """The questions that matter even if the scores are not used."""
        return tuple(question for question in self.questions if question.key.startswith(_ABOUT_COUNTS))


def read_past_offers(file: File, choices: Mapping[str, Any]) -> PastOffers:
    """Read a file of past offers. `choices` are `read_roster`'s keywords."""
    roster = _read_as_roster(file, choices)
    people = everyone(roster)
    answers = {Reply.ACCEPTED: True, Reply.DECLINED: False}
    accepted = {person.id: answers[person.reply] for person in people if person.reply in answers}
    questions = [question for question in roster.questions if not question.key.startswith(_OF_NO_USE)]
    for key, group in _group_unanswered(roster).items():
        assumed = _LEFT_OUT if key == _STILL_OPEN else _DECLINED
        answer = roster.rules.answers.get(key)
        if answer not in _LABELS:
            answer = assumed
            questions.append(_ask_about(roster, key, group, assumed))
        if answer == _DECLINED:
            accepted |= {person.id: False for person in group}
    rows = {row for person in accepted for row in roster.rows_of[person]}
    if faults := [f for f in roster.faults if f.field == "status" or (f.field == "score" and f.row in rows)]:
        raise refusal(faults)
    without_offer = sum(person.reply is Reply.OPEN and bool(_list_statuses(roster, person)) for person in people)
    return PastOffers(roster, accepted, without_offer, tuple(questions))


def _read_as_roster(file: File, choices: Mapping[str, Any]) -> Roster:
    # A history may have a sheet for each season, and the same person may have had an offer in two.
    usual: dict[str, Any] = {"answers": {"rows": "people", "season": "all", **AS_HISTORY}}
    roster = draft_roster(file, **laid_over(usual, choices))
    sheets = [option.keywords["sheet"] for q in roster.questions if q.key == "sheet" for option in q.options]
    if sheets:
        usual["sheet"] = max(sheets, key=len)
    statuses = roster.choices["columns"].get("status", [])
    outcomes = [header for header in roster.table.header if OUTCOME_HEADER.fullmatch(words(header))]
    if outcomes:
        # A column that was taken only for want of any other gives way.
        is_guessed = pick_status(roster.table, roster.columns.get("status", ())).doubtful
        usual["columns"] = {"status": list(dict.fromkeys([*([] if is_guessed else statuses), outcomes[0]]))}
    if sheets or outcomes:
        roster = draft_roster(file, **laid_over(usual, choices))
    if not (roster.has("score") and roster.has("status")):
        raise RosterError("A history needs a Score column, and an Outcome column that says Accepted or Declined.")
    return roster


def _group_unanswered(roster: Roster) -> dict[str, list[Candidate]]:
    """Those who may have had an offer and did not accept it, by the key of the question about them."""
    people = everyone(roster)
    groups: dict[str, list[Candidate]] = {}
    for person in people:
        if person.reply is Reply.PENDING:
            cells = _list_statuses(roster, person)
            is_open = any(understood(text_of(cell)).kind is Kind.PENDING for cell in cells)
            groups.setdefault(_STILL_OPEN if is_open else _LAPSED, []).append(person)
    replies = {person.reply for person in people}
    if replies == {Reply.ACCEPTED, Reply.OPEN} and (blank := [p for p in people if not _list_statuses(roster, p)]):
        groups[_BLANK] = blank
    return groups


def _list_statuses(roster: Roster, person: Candidate) -> list[Cell]:
    """A person's status cells that are not blank."""
    row = roster.table.rows[roster.rows_of[person.id][0]]
    return [row[column] for column in roster.columns["status"] if row[column] is not None]


def _ask_about(roster: Roster, key: str, group: list[Candidate], assumed: str) -> Question:
    where = roster.table.address(roster.rows_of[group[0].id][0], roster.columns["status"][0])
    shown = samples(cell for person in group for cell in _list_statuses(roster, person))
    cells = f" ({'; '.join(shown)})" if shown else ""
    text = f"{count(len(group), 'person', 'people')} {_DOUBTS[key]}{cells}. How do they count? See {where}."
    return Question.of(key, text, where, shown, _LABELS, assumed)

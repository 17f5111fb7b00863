"""From a sheet with a row for each reviewer to a table with a row for each review."""

import re
from dataclasses import replace

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.ratings import is_none_yet
from recruit_core.roster.fields.scales import stated_lower_is_better
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.ballots import RANK, with_unranked_last
from recruit_core.roster.layout.cutting import ACROSS, Cut
from recruit_core.roster.layout.forms import Answer, Responses
from recruit_core.roster.layout.labels import are_most, place_in
from recruit_core.roster.layout.turning import CHOICES, TURNED
from recruit_core.roster.questions import Question
from recruit_core.roster.table import Part, Table, distinct

_RANKING = re.compile(r"\b(rank\w*|order of|in order|preference)\b")
_CHANCE = re.compile(r"\b(likely|likelihood|chances?|probability)\b")
_REMARKS = re.compile(r"\b(comments?|notes?|remarks?|why|explain|strengths|weaknesses|concerns|feedback|conflict\w*)\b")
_LONGEST_QUESTION = 90
"""A longer header would not be recognised."""
_FEWEST_TO_SHOW_AN_ORDER = 4


def ask_about(responses: Responses) -> Question:
    """The question that offers both readings."""
    text = (
        f"The candidates seem to be across the columns, in {responses.where}, with a response from each reviewer. "
        "Should the table be turned, so that each candidate has their own reviews?"
    )
    return Question.of(ACROSS, text, responses.where, responses.names, CHOICES, TURNED)


def as_reviews(grid: Grid, responses: Responses) -> Cut:
    """The table of names, reviewers and answers. Each candidate's rows are a part, so every cell keeps its address."""
    answers = list(responses.answers)
    notices = ["The candidates are across the columns, so each reviewer's response became a row for each of them."]
    questions = list(dict.fromkeys(question for answer in answers for question in answer.cells))
    limits.check_cells(len(answers) * len(questions))
    rankings = [question for question in questions if _is_a_ranking(answers, question)]
    for question in rankings:
        ranked = [_with_place(answer, question) for answer in answers]
        answers = with_unranked_last(ranked, question)
        if answers != ranked:
            notices.append("Those whom a reviewer did not rank share the last places on that ballot.")
    header = ["Name", "Reviewed by", *_headers(answers, questions, rankings)]
    parts: dict[tuple[str, Part], int] = {}
    rows = []
    row_parts = []
    answers = _without_blanks(answers)
    for answer in answers:
        first = next(iter(answer.cells.values()))[1]
        cells, columns = zip(*(answer.cells.get(question, (None, first)) for question in questions), strict=True)
        rows.append((answer.name, responses.reviewers[answer.response], *cells))
        part = Part("", (first, responses.reviewers_column, *columns))
        row_parts.append(parts.setdefault((answer.name, part), len(parts)))
    numbers = tuple(answer.number for answer in answers)
    own = tuple(part for _, part in parts)
    table = Table(distinct(header), tuple(rows), numbers, own[0].column_numbers, own, tuple(row_parts))
    return Cut(table, replace(grid, struck=set()), responses.header, tuple(notices))


def _without_blanks(answers: list[Answer]) -> list[Answer]:
    """Someone whom nobody has marked yet keeps one row, so as to be listed among those without a score."""
    given = [any(cell is not None for cell, _ in answer.cells.values()) for answer in answers]
    named = {answer.name for answer, is_given in zip(answers, given, strict=True) if is_given}
    kept = []
    for answer, is_given in zip(answers, given, strict=True):
        if is_given or answer.name not in named:
            kept.append(answer)
            named.add(answer.name)
    return kept


def _cells(answers: list[Answer], question: str) -> list[Cell]:
    cells = (answer.cells[question][0] for answer in answers if question in answer.cells)
    return [cell for cell in cells if cell is not None and not is_none_yet(cell)]


def _is_a_ranking(answers: list[Answer], question: str) -> bool:
    if are_most(place_in(cell) is not None for cell in _cells(answers, question)):
        return True
    is_of_points = stated_lower_is_better(question) is False
    return bool(_RANKING.search(words(question))) and not is_of_points and _are_orders(answers, question, least=2)


def _are_orders(answers: list[Answer], question: str, least: int) -> bool:
    """Whether most reviewers gave each of the numbers from 1 up just once, to at least so many people."""
    rows: dict[int, list[Answer]] = {}
    for answer in answers:
        rows.setdefault(answer.response, []).append(answer)
    given = [[text_of(cell) for cell in _cells(own, question)] for own in rows.values()]
    return are_most(len(own) >= least and set(own) == {str(k + 1) for k in range(len(own))} for own in given if own)


def _with_place(answer: Answer, question: str) -> Answer:
    cell, column = answer.cells.get(question, (None, 0))
    place = place_in(cell)
    return answer if place is None else replace(answer, cells=answer.cells | {question: (place, column)})


def _headers(answers: list[Answer], questions: list[str], rankings: list[str]) -> list[str]:
    """A header for each question that names its field, with the question's own words in brackets."""
    headers = {}
    marks = []
    for question in questions:
        if question in rankings:
            headers[question] = _called(RANK, question)
        elif _CHANCE.search(words(question)):
            headers[question] = question if field_of(question) == "probability" else _called("Chance", question)
        elif _REMARKS.search(words(question)) or field_of(question) not in ("", "score", "reviewers", "rank"):
            headers[question] = question
        else:
            marks.append(question)
    overall = [question for question in marks if re.search(r"\b(overall|total|final)\b", words(question))]
    for question in marks:
        # Numbers that run from 1 to the last may be places or points, and this word has the reader ask which.
        hint = ", as a ranking" if _are_orders(answers, question, _FEWEST_TO_SHOW_AN_ORDER) else ""
        if len(marks) == 1 or overall == [question]:
            headers[question] = _called("Score", question + hint)
        else:
            headers[question] = _called(f"{'Part' if len(overall) == 1 else 'Score'} {len(headers) + 1}", question)
    return [headers[question] for question in questions]


def _called(field: str, question: str) -> str:
    text = re.sub(r"[\[\]]", "", question).strip(" ,")
    if len(text) > _LONGEST_QUESTION:
        # A question's scale is at its end.
        text = "..." + text[-_LONGEST_QUESTION:].partition(" ")[2]
    return field if words(text) in ("", words(field)) else f"{field} [{text}]"

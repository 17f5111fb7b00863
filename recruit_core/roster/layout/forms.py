"""A row for each reviewer and columns for each candidate, as a form gives them. Each review gets a row."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from recruit_core.roster.cells import Cell, letters, samples, text_of, words
from recruit_core.roster.choosing.people import is_form
from recruit_core.roster.columns import field_of, looseness, meaning
from recruit_core.roster.fields.catalogue import JUDGE, WHO
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.fields.ratings import is_rating
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.across import has_fields
from recruit_core.roster.layout.finding import Header, is_import_row
from recruit_core.roster.layout.labels import (
    are_most,
    could_be_a_name,
    is_candidate_word,
    is_figure,
    is_full_name,
    is_mark,
    place_in,
    says_candidate,
)
from recruit_core.roster.layout.rows import is_total

_ROWS_SEARCHED = 6
_MOST_ROWS = 500
"""A sheet with more rows than this has no row for each reviewer."""
_USUAL_COMMITTEE = 25
_LONGEST_HEADER = 1_000
_BRACKETED = re.compile(r"(.*)\[([^\[\]]+)\]|(.*)\(([^()]+)\)")
_SEPARATOR = re.compile(r"\s[-–—|]\s|:\s|\?\s|_|(?<=[a-z]{5})[.?](?=[A-Z])")
_ASIDE = re.compile(r"\b(comments?|notes?|remarks?|feedback|time|date|your|other|choice|department)\b")
_FAVOURITE = re.compile(r"\b(top|choice|favou?rite|best|prefer\w*)\b")
_OF_SOMEONE = re.compile(
    r"(.*?)\b(?:rate|score|rank|for|of|on|is|about|hire|admit) "
    r"(?=[A-ZÀ-Þ])((?:(?:[a-z]{2,3} ){0,2}[A-ZÀ-Þ]\S*[^\s?:] ?){2,4})(.*)"
)
_OF_THE_CANDIDATES = re.compile(rf"\b((each|every|following) {WHO}|(applicant|candidate|finalist)s)\b")
_REPEAT = re.compile(r"(?<=[^\W\d])\s?\d{1,2}$")
"""Microsoft Forms numbers a header that comes again."""
_SURVEY = re.compile(r"respon(se|dent) id|ip address|zeitstempel|horodateur|marca temporal")
_ABOUT_A_CANDIDATE = ("probability", "area", "cost", "rank", "reviewers", "status")
_WHO_ANSWERED = re.compile(
    r"(recipient )?((full|last) ?)?name|(recipient )?e ?mail( address)?|username|voter|who are you"
)


@dataclass(frozen=True)
class Answer:
    """What one reviewer said of one candidate.

    Attributes:
        response: Tells one reviewer's response from another's. It is the number of its row, or of its column.
        number: The row of the cells.
        cells: By question, the cell and its column in the sheet.
    """

    name: str
    response: int
    number: int
    cells: dict[str, tuple[Cell, int]]


@dataclass(frozen=True)
class Responses:
    """A sheet that has a response from each reviewer.

    Attributes:
        reviewers: By response, who gave it.
        where: The cells that name the candidates.
        reviewers_column: The column that names the reviewers, if one does.
    """

    header: Header
    answers: tuple[Answer, ...]
    reviewers: dict[int, Cell]
    where: str
    reviewers_column: int = 0

    @property
    def names(self) -> tuple[str, ...]:
        """A few of the candidates."""
        return samples(answer.name for answer in self.answers)


Asked = dict[int, tuple[str, str]]
"""By column, the candidate and the question that it is about."""


def is_a_survey(headers: Sequence[str]) -> bool:
    """Whether these are the headers of a form's responses, or of a survey's."""
    return is_form(headers) or any(_SURVEY.fullmatch(words(header)) for header in headers)


def find_form(grid: Grid) -> Responses | None:
    """The responses, if the headers name the candidates and no column does."""
    for header in possible_headers(grid):
        for asked in _readings(grid, header):
            if _is_a_grid(grid, header, asked) and (answers := tuple(_answers(grid, header, asked))):
                where = f"{letters(min(asked))}{header.first_row} to {letters(max(asked))}{header.first_row}"
                return in_rows(grid, header, answers, where)
    return None


def possible_headers(grid: Grid) -> Iterator[Header]:
    """Each of the first rows, down to the first that holds figures, as a header."""
    if len(grid.rows) > _MOST_ROWS:
        return
    for number, row in islice(grid.rows.items(), _ROWS_SEARCHED):
        if any(isinstance(cell, float) or re.fullmatch(r"[\d.,%]+", cell or "") for cell in row):
            return
        last = number + 1 if is_import_row(grid, number + 1) else number
        yield Header(row, number, last)
        if is_figure(row[0]):
            return


def response_rows(grid: Grid, header: Header) -> list[int]:
    """The numbers of the rows under the header, but for those of totals."""
    below = ((number, row) for number, row in grid.rows.items() if number > header.last_row)
    return [number for number, row in below if not any(is_total(text_of(cell)) for cell in row[:2])]


def in_rows(grid: Grid, header: Header, answers: tuple[Answer, ...], where: str) -> Responses:
    """The responses of a sheet that has a row for each. On an anonymous form, reviewers go by their rows."""
    numbers = dict.fromkeys(answer.response for answer in answers)
    taken = {column for answer in answers for _, column in answer.cells.values()}
    for column in _reviewer_columns(header, taken):
        reviewers = {number: grid.get(number, column) for number in numbers}
        if 2 * len(set(reviewers.values()) - {None}) > len(numbers):
            return Responses(header, answers, {n: who or f"Row {n}" for n, who in reviewers.items()}, where, column)
    return Responses(header, answers, {number: f"Row {number}" for number in numbers}, where)


def _reviewer_columns(header: Header, taken: set[int]) -> tuple[int, ...]:
    """The columns that may say whose a row is, the best first."""
    others = [(column, text_of(cell)) for column, cell in enumerate(header.cells) if column not in taken]
    named = [column for column, text in others if looseness(REVIEWER, text) is not None]
    named += sorted(
        (c for c, text in others if _WHO_ANSWERED.fullmatch(words(text))), key=lambda c: _is_mail(header, c)
    )
    return tuple(named or [column for column, text in others if column == 0 and not is_a_survey([text])])


def _is_mail(header: Header, column: int) -> bool:
    return "mail" in words(text_of(header.cells[column]))


def _readings(grid: Grid, header: Header) -> Iterator[Asked]:
    """The ways in which the headers may name both a candidate and a question."""
    texts = {column: " ".join(cell.split()) for column, cell in enumerate(header.cells) if isinstance(cell, str)}
    pieces = {column: own for column, text in texts.items() if len(own := _pieces(text)) > 1}
    stacked = _under_groups(grid.rows.get(header.first_row - 1, []), texts)
    for found in (pieces, stacked):
        for place in (-1, 0, -2):
            yield _about_people({column: _taken_out(own, place) for column, own in found.items()})
    for find in (_named_within, _named_first):
        yield _about_people({column: pair for column, text in texts.items() if (pair := find(text))})
    first = grid.rows.get(header.last_row + 1, [])
    has_places = are_most(place_in(cell) is not None for cell in first[1:] if cell)
    has_only_names = 0 in texts and all(map(is_full_name, texts.values())) and all(map(is_figure, first))
    if is_a_survey(list(texts.values())) or has_places or has_only_names:
        yield _about_people(_bare_names(texts))


def _pieces(text: str) -> list[str]:
    """The parts of a header such as "Rate each finalist [Ana Ito]" or "Research - Ana Ito"."""
    found = _BRACKETED.fullmatch(text) if len(text) < _LONGEST_HEADER else None
    if found and (found[2] or could_be_a_name(found[4])):
        return [(found[1] or found[3] or "").strip(), (found[2] or found[4]).strip()]
    return [piece.strip() for piece in _SEPARATOR.split(text)]


def _taken_out(pieces: list[str], place: int) -> tuple[str, str]:
    """One of a header's pieces, and the rest of it."""
    rest = list(pieces)
    return rest.pop(place), " - ".join(rest)


def _under_groups(above: list[Cell], texts: dict[int, str]) -> dict[int, list[str]]:
    """Each header with the cell above it, which spans the blanks to its right."""
    pairs = {}
    group = ""
    for column in range(max(texts, default=-1) + 1):
        group = (text_of(above[column]) if column < len(above) else "") or group
        if group and column in texts:
            pairs[column] = [group, texts[column]]
    return pairs


def _named_within(text: str) -> tuple[str, str] | None:
    """The name and the rest, in a question such as "How would you rate Ana Ito?"."""
    found = _OF_SOMEONE.fullmatch(text[:1].lower() + text[1:300])
    if not found:
        return None
    name = re.sub(r"['’]s$", "", found[2].strip())
    return name, " ".join(f"{text[: found.start(2)]} the candidate {found[3]}".split())


def _named_first(text: str) -> tuple[str, str] | None:
    """The name and the rest, in a header such as "Ana Ito Teaching"."""
    parts = text.split()
    splits = ((" ".join(parts[:k]), " ".join(parts[k:])) for k in (4, 3, 2) if k < len(parts))
    return next(((name, rest) for name, rest in splits if is_full_name(name) and not could_be_a_name(rest)), None)


def _is_about_the_form(header: str) -> bool:
    name = words(header)
    return bool(meaning(header) or is_a_survey([header]) or _WHO_ANSWERED.fullmatch(name) or _ASIDE.search(name))


def _bare_names(texts: dict[int, str]) -> dict[int, tuple[str, str]]:
    """Headers that are only names. A name that comes again is for the next question."""
    pairs = {}
    times: Counter[str] = Counter()
    for column, text in texts.items():
        name = bare if (bare := _REPEAT.sub("", text)) in times else text
        # Some people's names are everyday words, and must not go missing from among the others.
        is_beside_one = any(is_full_name(texts.get(column + step)) for step in (-1, 1))
        if could_be_a_name(name) or (is_beside_one and " " in name and name.istitle() and not _is_about_the_form(name)):
            times[name] += 1
            pairs[column] = (name, f"Question {times[name]}")
    return pairs


def _about_people(pairs: dict[int, tuple[str, str]]) -> Asked:
    """Those of the (label, question) pairs whose labels are people, if there are several."""
    labels: dict[str, list[str]] = {}
    for label, question in pairs.values():
        labels.setdefault(question, []).append(label)
    people: set[str] = set()
    for question, own in labels.items():
        is_said = _OF_THE_CANDIDATES.search(words(question)) and are_most(re.search(r"\d", x) is not None for x in own)
        if len(set(own)) > 1 and (are_most(map(could_be_a_name, own)) or (is_said and not any(map(is_figure, own)))):
            people.update(
                label for label in own if could_be_a_name(label) or not (meaning(label) or is_candidate_word(label))
            )
    return {column: pair for column, pair in pairs.items() if pair[0] in people}


def _is_a_grid(grid: Grid, header: Header, asked: Asked) -> bool:
    """Whether those whom the headers name are the candidates, and not the reviewers of those down the side."""
    if not asked:
        return False
    above = grid.rows.get(header.first_row - 1, [])
    others = [text_of(cell) for row in (header.cells, above) for c, cell in enumerate(row) if cell and c not in asked]
    said_of_others = [
        text for text in others if looseness(REVIEWER, text) is None and not _FAVOURITE.search(words(text))
    ]
    naming = [text for text in said_of_others if field_of(text) in NAMING or is_candidate_word(text)]
    rows = response_rows(grid, header)
    if any(map(says_candidate, naming)) or _has_scores(grid, header, asked):
        return False
    questions = {words(question) for _, question in asked.values()}
    if has_fields([grid.get(number, 0) for number in rows]) or any(re.fullmatch(JUDGE, text) for text in questions):
        return False
    if any(map(_OF_THE_CANDIDATES.search, questions)):
        return True
    names = {name for name, _ in asked.values()}
    cells = [cell for number in rows for column in asked if (cell := grid.get(number, column)) is not None]
    if _has_people_down(grid, header, rows) or not (_are_full(names) or are_most(map(is_mark, cells))):
        return False
    if not naming and (is_a_survey(others) or any(looseness(REVIEWER, text) is not None for text in others)):
        return True
    if any(field_of(text) in _ABOUT_A_CANDIDATE for text in said_of_others):
        return False
    if is_a_survey(others):
        # A committee may have added its own columns to the applicants' responses.
        are_added = questions <= {"score", "rating"} or any(re.fullmatch(JUDGE, words(text)) for text in others)
        return len(rows) <= len(names) or (len(rows) <= _USUAL_COMMITTEE and _are_full(names) and not are_added)
    return not naming and len(rows) < len(names) and _are_full(names)


def _has_scores(grid: Grid, header: Header, asked: Asked) -> bool:
    """Whether the rows have scores of their own. A form may have a column for a quiz's, which stays blank."""
    meanings = ((c, meaning(text_of(cell))) for c, cell in enumerate(header.cells) if c not in asked)
    columns = [column for column, found in meanings if found in (("score", 0), ("score", 1))]
    return any(grid.get(number, column) for column in columns for number in response_rows(grid, header))


def _has_people_down(grid: Grid, header: Header, rows: list[int]) -> bool:
    """Whether a column that does not name the reviewers holds full names, whatever its header is."""
    headers = dict(enumerate(words(text_of(cell)) for cell in header.cells))
    reviewers = [c for c, name in headers.items() if re.fullmatch(JUDGE, name)] or _reviewer_columns(header, set())
    others = [column for column, name in headers.items() if column not in reviewers and not _FAVOURITE.search(name)]
    columns = ({grid.get(number, column) for number in rows} for column in others)
    return any(len(cells) > 2 and are_most(is_full_name(c) and not is_rating(c) for c in cells) for cells in columns)


def _are_full(names: set[str]) -> bool:
    return are_most(map(is_full_name, names))


def _answers(grid: Grid, header: Header, asked: Asked) -> Iterator[Answer]:
    """Candidate by candidate. One whom nobody has marked yet gets a blank answer, so as not to go missing."""
    columns: dict[str, dict[str, int]] = {}
    for column, (name, question) in asked.items():
        own = columns.setdefault(name, {})
        own[f"{question} {len(own) + 1}" if question in own else question] = column
    rows = [n for n in response_rows(grid, header) if any(grid.get(n, column) is not None for column in asked)]
    for name, own in columns.items():
        yield from (Answer(name, n, n, {question: (grid.get(n, c), c) for question, c in own.items()}) for n in rows)

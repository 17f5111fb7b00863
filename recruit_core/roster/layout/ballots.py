"""Ballots: each reviewer's order of the candidates, as places, or as names under "1st choice", "2nd choice"."""

import re
from collections.abc import Iterator
from dataclasses import replace

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, letters, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.catalogue import WHO
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.finding import Header
from recruit_core.roster.layout.forms import (
    Answer,
    Responses,
    in_rows,
    is_a_survey,
    possible_headers,
    response_rows,
)
from recruit_core.roster.layout.labels import are_most, could_be_a_name, place_in_header

RANK = "Rank"

_MOST_REVIEWERS = 60
_ANOTHER_CHOICE = re.compile(r"\b(advis[eo]r|supervisor|mentor|faculty|professor|area|program\w*|lab|campus|field)s?\b")

Ballot = list[tuple[str, int, int, int]]
"""Each name that a reviewer ranked, with its place, and the row number and the column of its cell."""


def find_ballots(grid: Grid) -> Responses | None:
    """The responses, if each row, or each column, lists the same people in an order of its own."""
    for header in possible_headers(grid):
        rows = response_rows(grid, header)
        for ballots in (_under_places(grid, header, rows), _in_one_cell(grid, header, rows)):
            if _are_ballots(ballots) and not _has_candidates(header, ballots):
                return in_rows(grid, header, tuple(_answers(ballots)), _where(ballots))
        if _are_ballots(ballots := _under_reviewers(grid, header, rows)):
            reviewers = {column: header.cells[column] for column in ballots}
            return Responses(header, tuple(_answers(ballots)), reviewers, _where(ballots))
    return None


def _where(ballots: dict[int, Ballot]) -> str:
    numbers, columns = zip(*(entry[2:] for ballot in ballots.values() for entry in ballot), strict=True)
    return f"{letters(min(columns))}{min(numbers)} to {letters(max(columns))}{max(numbers)}"


def _under_reviewers(grid: Grid, header: Header, rows: list[int]) -> dict[int, Ballot]:
    """A column of names under each reviewer, best first, with nothing beside them but their places."""
    columns = [column for column, cell in enumerate(header.cells[:_MOST_REVIEWERS]) if cell is not None]
    if len(rows) < 3 or any(field_of(text_of(header.cells[column])) in NAMING for column in columns):
        return {}
    if columns[0] == 0 and not could_be_a_name(grid.get(rows[0], 0)):
        columns = columns[1:]
    if len(columns) < 2 or not all(could_be_a_name(grid.get(rows[0], column)) for column in columns):
        return {}
    ballots = {
        c: [(text_of(grid.get(n, c)), place, n, c) for place, n in enumerate(rows, 1) if grid.get(n, c)]
        for c in columns
    }
    names = [{name for name, *_ in ballot} for ballot in ballots.values()]
    names_nobody_twice = sum(map(len, names)) == sum(map(len, ballots.values()))
    return ballots if names_nobody_twice and 3 * len(set().union(*names)) <= 2 * sum(map(len, names)) else {}


def _under_places(grid: Grid, header: Header, rows: list[int]) -> dict[int, Ballot]:
    names = ((column, words(text_of(cell))) for column, cell in enumerate(header.cells))
    found = ((column, place_in_header(name)) for column, name in names if not _ANOTHER_CHOICE.search(name))
    places = {column: place for column, place in found if place}
    if len(places) < 2 or len(set(places.values())) < len(places):
        return {}
    return {n: [(text_of(grid.get(n, c)), place, n, c) for c, place in places.items() if grid.get(n, c)] for n in rows}


def _in_one_cell(grid: Grid, header: Header, rows: list[int]) -> dict[int, Ballot]:
    """Microsoft Forms writes a ranking as one cell: "Ana Ito;Bo Ames;Cy Orr;"."""
    for column, cell in enumerate(header.cells):
        name = words(text_of(cell))
        if re.search(r"\b(rank\w*|order)\b", name) and not _ANOTHER_CHOICE.search(name):
            lists = {number: text_of(grid.get(number, column)).rstrip("; ").split(";") for number in rows}
            if are_most(len(names) > 1 for names in lists.values()):
                return {n: [(x.strip(), k, n, column) for k, x in enumerate(own, 1) if x] for n, own in lists.items()}
    return {}


def _are_ballots(ballots: dict[int, Ballot]) -> bool:
    names = {name for ballot in ballots.values() for name, *_ in ballot}
    return len(names) > 1 and are_most(map(could_be_a_name, names))


def _has_candidates(header: Header, ballots: dict[int, Ballot]) -> bool:
    """Whether the rows are applicants, whose choices are of advisers."""
    columns = {column for ballot in ballots.values() for *_, column in ballot}
    others = [text_of(cell) for column, cell in enumerate(header.cells) if column not in columns]
    naming = [text for text in others if field_of(text) in NAMING]
    if any(field_of(text) in ("score", "probability", "rank") and words(text) != "total points" for text in others):
        return True
    if any(re.search(rf"\b{WHO}\b", words(text)) for text in naming):
        return True
    return len(others) > 3 and bool(naming) and not is_a_survey(others)


def _answers(ballots: dict[int, Ballot]) -> Iterator[Answer]:
    """Whoever is not on a ballot gets a blank answer, at its last cell."""
    cast = {response: ballot for response, ballot in ballots.items() if ballot}
    names = dict.fromkeys(name for ballot in cast.values() for name, *_ in ballot)
    limits.check_rows(len(names) * len(cast))
    given = {response: {entry[0]: entry for entry in reversed(ballot)} for response, ballot in cast.items()}
    for name in names:
        for response, ballot in cast.items():
            _, place, number, column = given[response].get(name, ballot[-1])
            yield Answer(name, response, number, {RANK: (float(place) if name in given[response] else None, column)})


def with_unranked_last(answers: list[Answer], question: str) -> list[Answer]:
    """On ballots that name only their top few, everyone else shares the places that are left.

    Otherwise one first place would beat a second place on every ballot. A ballot that lacks just one person stays
    as it is, unless most do: its reviewer may have had a conflict of interest.
    """
    everyone = len({answer.name for answer in answers})
    places: dict[int, list[Cell]] = {}
    for answer in answers:
        places.setdefault(answer.response, []).append(answer.cells.get(question, (None, 0))[0])
    ranked = {response: len(cells) - cells.count(None) for response, cells in places.items()}
    is_the_rule = are_most(count < everyone for count in ranked.values())
    filled = []
    for answer in answers:
        cell, column = answer.cells.get(question, ("", 0))
        count = ranked[answer.response]
        if cell is None and count and (is_the_rule or count < everyone - 1):
            answer = replace(answer, cells=answer.cells | {question: ((count + 1 + everyone) / 2, column)})
        filled.append(answer)
    return filled

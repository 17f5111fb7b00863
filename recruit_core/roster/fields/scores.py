"""Scores: from one column, from the mean of several reviewers, or from a rank."""

import math
import re
from collections.abc import Collection

from recruit_core.roster.cells import Cell, quoted
from recruit_core.roster.fields.numbers import Unreadable, number
from recruit_core.roster.fields.reader import Reader

_NO_REVIEW = re.compile(r"n/?a|[-–—]+|coi|conflict|recused|abstain(ed)?|absent", re.IGNORECASE)
_RANK = re.compile(r"[#=T]?\s*(\d+)(st|nd|rd|th|\.|=)?", re.IGNORECASE)


def scores(reader: Reader, excused: Collection[int]) -> list[float | None]:
    """Each candidate's score. Those who are `excused` need none."""
    if "score" in reader.columns:
        return reader.read_numbers("score", reader.columns["score"][0], "Type a score", excused)
    if "reviewers" in reader.columns:
        return _means(reader, excused)
    if "rank" in reader.columns:
        return _from_ranks(reader, excused)
    return [None] * len(reader.table.rows)


def _means(reader: Reader, excused: Collection[int]) -> list[float | None]:
    columns = reader.columns["reviewers"]
    for column in columns:

        def review(cell: Cell, mark: str | None = reader.mark(column)) -> float | None:
            return None if isinstance(cell, str) and _NO_REVIEW.fullmatch(cell) else number(cell, mark)

        reader.numbers[column] = reader.read("score", column, review, None)
    blamed = {fault.row for fault in reader.faults if fault.field == "score"}
    means: list[float | None] = []
    for row, reviews in enumerate(zip(*(reader.numbers[column] for column in columns), strict=True)):
        given = [review for review in reviews if review is not None]
        # Rounded so that 4.6 and 5.0 tie with a typed 4.8.
        means.append(float(f"{math.fsum(given) / len(given):.14g}") if given else None)
        if not given and row not in blamed and row not in excused:
            reader.fault(
                "score", row, columns[0], "No reviewer scored this candidate. Type a score, or leave the row out"
            )
    headers = ", ".join(quoted(reader.table.header[column]) for column in columns)
    reader.notices.append(f"The score is the mean of the reviewer columns {headers}, ignoring blanks and n/a.")
    return means


def _from_ranks(reader: Reader, excused: Collection[int]) -> list[float | None]:
    def rank(cell: Cell) -> float:
        found = _RANK.fullmatch(cell) if isinstance(cell, str) else None
        if (place := number(found[1] if found else cell, reader.mark(column))) < 0:
            raise Unreadable("which is not a rank. Type 1 for the best candidate, 2 for the next")
        return place

    column = reader.columns["rank"][0]
    ranks = reader.numbers[column] = reader.read("score", column, rank, "Type a rank", excused)
    known = [rank for rank in ranks if rank is not None] or [1.0]
    best, worst, (top, bottom) = min(known), max(known), reader.rules.rank_scores
    reader.notices.append(
        f"Scores were made from ranks. Rank {best:g} is the best and scores {top:g}; "
        f"rank {worst:g} scores {bottom:g}; those between are evenly spaced."
    )
    return [None if rank is None else top - (top - bottom) * (rank - best) / ((worst - best) or 1) for rank in ranks]

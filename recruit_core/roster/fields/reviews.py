"""The mean of each person's marks. The marks are kept, so that `roster.reviewers` can ask who gave them."""

import math
from collections.abc import Mapping, Sequence

from recruit_core.roster.fields.reader import GivenMarks, Reader


def mean_of_reviews(
    reader: Reader, cells: Mapping[int, Sequence[float | None]], weights: Mapping[int, float] | None = None
) -> list[float | None]:
    """Each person's mean mark. `cells` has, for each column of marks, a number or None for each row.

    With `weights`, by column, the mean is a weighted one of the marks that the person has.
    """
    if weights is None:
        means = reader.mean(*cells.values())
    else:
        means = [
            weighted_mean([(mark, weights[c]) for c in cells for row in rows if (mark := cells[c][row]) is not None])
            for rows in reader.people
        ]
    reader.marks = GivenMarks(cells, weights or {}, tuple(means))
    return means


def weighted_mean(marks: Sequence[tuple[float, float]]) -> float | None:
    """Of marks that each come with a weight; None if they have none. It is rounded so that equal means tie."""
    whole = math.fsum(weight for _, weight in marks)
    return float(f"{math.fsum(mark * weight for mark, weight in marks) / whole:.14g}") if whole else None

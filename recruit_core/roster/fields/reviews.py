"""The mean of each person's marks. The marks are kept, so that `roster.reviewers` can ask who gave them."""

from collections.abc import Mapping, Sequence

from recruit_core.roster.fields.reader import GivenMarks, Reader


def mean_of_reviews(
    reader: Reader, cells: Mapping[int, Sequence[float | None]], weights: Mapping[int, float] | None = None
) -> list[float | None]:
    """Each person's mean mark. `cells` has, for each column of marks, a number or None for each row."""
    means = reader.mean(*cells.values())
    reader.marks = GivenMarks(cells, weights or {}, tuple(means))
    return means

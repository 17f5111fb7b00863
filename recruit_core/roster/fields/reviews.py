"""Who gave which mark to whom, and the mean of each person's marks."""

from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.fields.strays import Values


def mean_of_reviews(reader: Reader, cells: dict[int, Values]) -> Values:
    """Each person's mean mark. `cells` has, for each column of marks, a number or None for each row."""
    return reader.mean(*cells.values())

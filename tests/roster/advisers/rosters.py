"""Small rosters whose seats belong to advisers."""

import csv
import io

from recruit_core import read_roster
from recruit_core.scenario import Scenario

SEATS_BY = "Faculty of Interest"


def file_naming(*cells, header=(SEATS_BY,)):
    """A row for each of these cells, or tuples of cells: Person A, Person B and so on, the best first."""
    text = io.StringIO()
    rows = [
        [f"P{k}", f"Person {chr(65 + k)}", 9 - k / 10, 0.5, *(cell if isinstance(cell, tuple) else [cell])]
        for k, cell in enumerate(cells)
    ]
    csv.writer(text).writerows([["ID", "Name", "Score", "Probability", *header], *rows])
    return text.getvalue().encode()


def naming(*cells, openings=None, header=SEATS_BY, **choices):
    """The scenario of such a file, with these openings."""
    scenario = Scenario.for_roster(read_roster(file_naming(*cells, header=[header]), **choices))
    return scenario.with_seats_by(header).with_openings(openings or {})

"""Writing small rosters in many formats."""

import io
from pathlib import Path

from openpyxl import Workbook

EXAMPLES = Path(__file__).parents[1] / "data" / "rosters"
HEADER = ["ID", "Name", "Score", "Probability"]
ROWS = [["A1", "Ada", 4.5, 0.25], ["A2", "Ben", 4, 0.5], ["A3", "Cy", 3.5, 0.75]]
PEOPLE = [tuple(row) for row in ROWS]


def people(roster):
    return [(person.id, person.name, person.value, person.probability) for person in roster.candidates]


def csv(*lines):
    return "\n".join(lines).encode()


def xlsx(rows, change=lambda sheet: None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()

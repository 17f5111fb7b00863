"""A small season, and the things that a chair does to it between two downloads."""

from io import BytesIO
from pathlib import Path

from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.reports.save_file.saved import with_save_file
from recruit_core.roster.answering import answered
from recruit_core.roster.editing import with_edits
from recruit_core.scenario import Scenario, codec
from recruit_core.scenario.model import after_an_edit
from recruit_core.scenario.workbook import open_scenario, update_scenario
from recruit_core.sheets import Book
from tests.roster.files import csv

UPDATES = Path(__file__).parents[1] / "data" / "updates"
HEADER = "Name,Email,R1,R2,Chance,Notes,Status"
ROWS = [
    "Ada Qiull,ada@example.org,9,8,50%,,",
    "Bo Renner,bo@example.org,8,,50%,from Oslo,",
    "Cy Okoro,cy@example.org,7,7,40%,,",
    "Di Marsh,di@example.org,6,5,60%,,",
]
FILE = csv(HEADER, *ROWS)


def start(file=FILE, **choices):
    return Scenario.for_roster(read_roster(file, **choices), 2)


def update(scenario, file=FILE):
    return update_scenario(scenario, file).scenario


def edit(scenario, changed=None, added=(), removed=()):
    return after_an_edit(scenario, with_edits(scenario.roster, changed or {}, added, removed))


def in_excel(scenario, change=lambda sheet: None):
    """A working copy, after this change to its Roster sheet."""
    book, file = load_workbook(BytesIO(with_save_file(Book(), scenario))), BytesIO()
    change(book["Roster"])
    book.save(file)
    return file.getvalue()


def typed_in_excel(scenario, **cells):
    return open_scenario(in_excel(scenario, lambda sheet: [sheet.__setitem__(at, cell) for at, cell in cells.items()]))


def answer(scenario, about, label):
    """Choose the option that starts with this label, in the one question that mentions these words."""
    [question] = (question for question in scenario.roster.questions if about in question.text)
    [option] = (option for option in question.options if option.label.startswith(label))
    return after_an_edit(scenario, answered(scenario.roster, question, option))


def cells(scenario, header):
    table = scenario.roster.table
    return table.column(table.header.index(header))


KEPT = {
    "as it is": lambda scenario: scenario,
    "stored": lambda scenario: codec.decode(codec.encode(scenario)),
    "exported": lambda scenario: open_scenario(in_excel(scenario)),
}

"""A chair at the app: the sidebar, the questions, Undo and the store are real, and the rest is left out."""

from collections import deque
from io import BytesIO

from openpyxl import load_workbook
from streamlit.testing.v1 import AppTest

from recruit_core.reports.save_file.saved import with_save_file
from recruit_core.roster.editing import with_edits
from recruit_core.roster.status.reading import LABELS
from recruit_core.sheets import Book
from recruit_core.ui import state
from recruit_core.ui.roster import draft
from tests.pages.driving import click, ran, scenario
from tests.season.world import MEANINGS


def page():
    import streamlit as st

    from recruit_core.ui import inbox
    from recruit_core.ui.frame import frame
    from recruit_core.ui.roster import questions

    while st.session_state["to-do"]:
        inbox.later(st.session_state["to-do"].popleft())()
    frame("Offers", asks=True)
    questions.before_the_plan()


class Chair:
    def __init__(self):
        self.app = AppTest.from_function(page, default_timeout=120)
        self.app.session_state["to-do"] = deque()
        ran(self.app)

    @property
    def scenario(self):
        return scenario(self.app)

    @property
    def steps(self):
        """What Undo can take back."""
        return list(self.app.session_state["work-history"].past)

    def id_of(self, person):
        return self.scenario.roster.ids[self.scenario.roster.names.index(person.name)]

    def do(self, action):
        self.app.session_state["to-do"].append(action)
        ran(self.app)
        assert not self.app.error, self.app.error[0].value

    def look(self):
        ran(self.app)

    def refused(self, change):
        """Try a change that must leave everything as it was, and give what the page says to it."""
        before, steps = self.scenario, self.steps
        self.change(change)
        assert (self.scenario, len(self.steps)) == (before, len(steps))
        return " ".join(warning.value for warning in self.app.warning)

    def change(self, change):
        self.do(lambda: state.update(change(state.current())))

    def edit(self, change):
        self.do(lambda: draft.change(change))

    def type(self, person, field, cell):
        """In the Roster page's editor. `field` may be the header of a column that is no field."""
        roster = self.scenario.roster
        column = self.column(field)
        self.edit(lambda held: with_edits(held, {roster.rows_of[self.id_of(person)][0]: {column: cell}}))

    def column(self, field):
        roster = self.scenario.roster
        return roster.columns[field][0] if field in roster.columns else roster.table.header.index(field)

    def upload(self, data, name, *buttons):
        """Press the first of these buttons that the page then offers, and answer every question truthfully."""
        ran(self.app.sidebar.file_uploader[0].set_value((name, data, "application/octet-stream")))
        if offered := [label for label in buttons if label in [button.label for button in self.app.button]]:
            click(self.app, offered[0])
        assert not self.app.error, self.app.error[0].value
        while questions := self.scenario.roster.questions:
            question = questions[0]
            assert question.key.startswith(("status: ", "same person: ")), question.text
            answer = LABELS[MEANINGS[question.samples[0]]] if question.key.startswith("status") else "Two people"
            ran(next(button for button in self.app.button if button.label.startswith(answer)).click())

    def working_copy(self):
        return with_save_file(Book(), self.scenario)

    def undo(self):
        ran(self.app.button(key="undo").click())


class Excel:
    """The Roster sheet of a working copy of the chair's roster as it is now."""

    def __init__(self, chair):
        self.roster = chair.scenario.roster
        self.columns = {field: chair.column(field) + 1 for field in ("name", "score", "probability", "area", "Notes")}
        self.book = load_workbook(BytesIO(chair.working_copy()))
        self.sheet = self.book["Roster"]

    def row_of(self, name):
        return next(
            row for row in range(2, self.sheet.max_row + 1) if self.sheet.cell(row, self.columns["name"]).value == name
        )

    def type(self, name, field, cell):
        column = self.columns.get(field) or self.roster.columns[field][0] + 1
        self.sheet.cell(self.row_of(name), column).value = cell

    def add(self, person):
        cells = {"name": person.name, "score": person.score, "probability": person.filed_chance, "area": person.area}
        self.sheet.append({self.columns[field]: cell for field, cell in cells.items()})

    def turn_upside_down(self):
        rows = list(self.sheet.iter_rows(min_row=2, values_only=True))
        for number, row in enumerate(reversed(rows), 2):
            for column, cell in enumerate(row, 1):
                self.sheet.cell(number, column).value = cell

    def saved(self):
        file = BytesIO()
        self.book.save(file)
        return file.getvalue()

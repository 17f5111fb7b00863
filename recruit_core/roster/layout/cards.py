"""A sheet for each candidate, named after them, with a row for each of their reviewers."""

from collections.abc import Sequence
from dataclasses import replace

from recruit_core.roster.cells import Cell, quoted, samples, words
from recruit_core.roster.fields.reader import some
from recruit_core.roster.layout.across import COMMITTEE
from recruit_core.roster.layout.cutting import ACROSS
from recruit_core.roster.layout.labels import could_be_a_name
from recruit_core.roster.layout.tables import FoundTable, Wishes
from recruit_core.roster.layout.turning import TURNED, UNTURNED
from recruit_core.roster.questions import Question
from recruit_core.roster.table import distinct, stacked


def with_cards_joined(tables: Sequence[FoundTable], wishes: Wishes) -> list[FoundTable]:
    """The tables, with those of single candidates as one that has a row for each review."""
    cards = [found for found in tables if _is_a_card(found)]
    answer = wishes.answers.get(ACROSS)
    if len(cards) < 2 or answer == UNTURNED:
        return list(tables)
    names = [found.label for found in cards]
    own = [replace(found.table, header=distinct(["Reviewed by", *found.table.header[1:]])) for found in cards]
    cells: list[Cell] = [found.label for found in cards for _ in found.table.rows]
    table = stacked(own, names).with_column("Name", cells)
    where = f"sheets {some(list(map(quoted, names)))}"
    text = f"The candidates seem to be across the {where}, with a row for each reviewer. Is each sheet one candidate?"
    choices = {TURNED: "Yes: each sheet is a candidate", UNTURNED: "No: each row is a candidate"}
    questions = () if answer == TURNED else (Question.of(ACROSS, text, where, samples(names), choices, TURNED),)
    columns, about_columns = wishes.columns(table)
    notices = (f"The {where} were read as the reviews of one candidate each.",)
    joined = FoundTable(
        names[0], table, columns, tuple(about_columns), notices, questions, cards[0].scale, "", tuple(names)
    )
    return [*(found for found in tables if found.label not in names), joined]


def _is_a_card(found: FoundTable) -> bool:
    header = found.table.header
    if not could_be_a_name(found.label) or not COMMITTEE.fullmatch(words(header[0])):
        return False
    return not found.columns.get("id") and found.columns.get("name", (0,)) == (0,) and "last name" not in found.columns

"""What a title or a footnote adds to the headers of the scores."""

import re
from collections.abc import Sequence

from recruit_core.roster.cells import text_of, words
from recruit_core.roster.choosing.score_columns import value_in
from recruit_core.roster.fields.direction import POINTS, scale_key
from recruit_core.roster.fields.scales import agreement, stated_lower_is_better, stated_range
from recruit_core.roster.fields.strays import ZEROS_KEY
from recruit_core.roster.fields.verdicts import merit_of
from recruit_core.roster.formats import File
from recruit_core.roster.table import Table

_ABOUT_MARKS = re.compile(r"\b(scor|rat(e|ing)|grad(e|ing)|scale|mark|review|reader)|=", re.IGNORECASE)
_ZERO_IS_NONE = re.compile(r"\b(0|zero) (is |means |if |for )?(not?|un\w+|n a|missing|conflict|coi|recused|did)\b")
_GERMAN_GRADES = re.compile(r"\b(german|austrian|czech) (\w+ )?(grad\w+|scale|marks)\b|\bschulnote")
_KEY_ENTRY = re.compile(r"\b(\d)\s*[=:]\s*([^\W\d][^\d;,=]*)")
_MOST_TIERS = 4
_ROWS_SEARCHED = 20


def find_notes(file: File, label: str, table: Table) -> list[str]:
    """The comments in the table's sheets, and the rows above and below it as texts, without its own headers."""
    sheets = {label, *(part.sheet for part in table.parts)}
    first = min(table.row_numbers, default=0)
    last = max(table.row_numbers, default=0)
    notes: list[str] = []
    for grid in (page.read() for page in file.pages if page.name in sheets):
        numbers = list(grid.rows)
        outside = (n for n in (*numbers[:_ROWS_SEARCHED], *numbers[-_ROWS_SEARCHED:]) if not first <= n <= last)
        rows = ([text_of(cell) for cell in grid.rows[number][:300] if cell is not None] for number in outside)
        notes += [", ".join(text for text in row if text not in table.header)[:300] for row in rows]
        notes += grid.comments
    return notes


def assume_from_notes(
    notes: Sequence[str], table: Table, scored: Sequence[int], *, is_low_best: bool
) -> dict[str, str]:
    """By a question's key, what the notes say of the `scored` columns. With `is_low_best`, one says so outright."""
    assumed = {}
    if scored and (is_low_best or any(_puts_one_first(note, table, scored) for note in notes)):
        assumed[scale_key(table.header[scored[0]])] = "lower"
    if _rule_out_zero(notes) and any({0, "0"} & set(table.column(column)) for column in scored):
        assumed[ZEROS_KEY] = "blank"
    return assumed


def _puts_one_first(note: str, table: Table, scored: Sequence[int]) -> bool:
    """Whether a note names German grades, or is a key to these columns such as "1 = offer now; 2 = alternate".

    A short key whose words are unknown is taken for one of tiers. The user is asked either way.
    """
    if _GERMAN_GRADES.search(words(note)):
        return True
    labels = {float(number): label.strip() for number, label in _KEY_ENTRY.findall(note)}
    if len(labels) < 2:
        return False
    given = [value_in(cell) for column in scored for cell in table.filled(column)]
    if not all(min(labels) <= value <= max(labels) for value in given if value is not None):
        return False
    merits = [(number, merit) for number, label in labels.items() if (merit := merit_of(label)) is not None]
    if (trend := agreement(merits)) is not None:
        return trend < 0
    return stated_lower_is_better(note) is None and min(labels) == 1 and max(labels) <= _MOST_TIERS


def _rule_out_zero(notes: Sequence[str]) -> bool:
    """Whether a note such as "Scores from 1 to 5" or "0 = not read" says that 0 is no score."""
    ranges = [ends for note in notes if _ABOUT_MARKS.search(note) and (ends := stated_range(note))]
    return any(_ZERO_IS_NONE.search(words(note)) for note in notes) or {low for low, _ in ranges} == {1}


def speak_of_points(notes: Sequence[str]) -> bool:
    """Whether a note such as "Borda count" or "8 = best" says that what looks like ranks is points."""
    said = set(map(stated_lower_is_better, notes))
    return True not in said and (False in said or any(POINTS.search(words(note)) for note in notes))

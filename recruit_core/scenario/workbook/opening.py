"""Opening a file that may be a roster or an exported workbook."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from recruit_core import long_text
from recruit_core.roster import Roster, format1
from recruit_core.roster.answering import with_disputes_settled
from recruit_core.roster.cells import text_of
from recruit_core.roster.fields.scores import UNSCORED
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.grid import Page
from recruit_core.roster.layout.finding import cut_table, find_header
from recruit_core.roster.layout.sheets import ROSTER_SHEET
from recruit_core.roster.reading import checked, draft_roster
from recruit_core.roster.rules import laid_over
from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.workbook.edits import with_edits_noted
from recruit_core.scenario.workbook.saved import SAVED_SHEET, Saved, read_saved


def open_scenario(source: Source, base: Scenario | None = None, needs: Sequence[str] = (), **choices: Any) -> Scenario:
    """The scenario saved in an exported workbook, or a new one for a roster, with `base`'s settings.

    `choices` are `read_roster`'s keywords, and `needs` the fields that must be readable.
    """
    file = open_file(source, choices.pop("encoding", None))
    roster = draft_in(file, **choices)
    if roster.unscored and needs and "score" not in needs and roster.has("outcomes") and not is_saved(file):
        roster = draft_in(file, **laid_over({"answers": {UNSCORED: "stay"}}, choices))
    return scenario_for(file, checked(roster, needs), base)


def is_saved(file: File) -> bool:
    """Whether the planner exported this file."""
    return any(page.name == SAVED_SHEET for page in file.pages)


def draft_in(file: File, **choices: Any) -> Roster:
    """The file's roster, unchecked. An exported workbook's is read as it was when it was saved."""
    if not (saved := _saved(file)):
        return draft_roster(file, **choices)
    reading, page = dict(saved.reading), next((p for p in file.pages if p.name == ROSTER_SHEET), None)
    if not page or not page.read().rows:
        raise codec.damaged(f"its sheet {ROSTER_SHEET} is missing or empty")
    page = _rejoined(page, saved.exported)
    # Only a column that was added or renamed in Excel is looked at afresh.
    table = cut_table(page.read(), find_header(page.read()))
    headers = table.header
    ignored = (
        saved.exported if saved.memory else [h for c, h in enumerate(headers) if not format1.knew(h, table.filled(c))]
    )
    kept = reading.pop("columns")
    for field, names in kept.items():
        ignored = [name for name in ignored if name not in names]
        kept[field] = [name for name in names if name in headers] or names
    choices = laid_over(reading, choices | {"sheet": None})
    roster = draft_roster(replace(file, pages=(page,)), kept=kept, ignored=ignored, plain=True, **choices)
    roster = replace(roster, source=saved.source or file.name)
    if saved.memory is None:
        return roster.as_format_1()
    memory = saved.memory.with_chosen(roster.memory.chosen)
    return with_disputes_settled(with_edits_noted(replace(roster, memory=memory), saved.exported))


def scenario_for(file: File, roster: Roster, base: Scenario | None = None) -> Scenario:
    """The roster with the choices saved in the file, if there are any, or else with `base`'s."""
    if saved := _saved(file):
        return codec.decode_choices(saved.choices, roster)
    return replace(base.with_roster(roster), is_sample=False) if base else Scenario.for_roster(roster)


def _rejoined(page: Page, exported: Collection[str]) -> Page:
    """The sheet with text that was too long for one cell put together again."""
    grid = page.read()
    top = min(grid.rows)
    headers = [text_of(cell) for cell in grid.rows[top]]
    starts = {
        column: headers.index(first)
        for column, header in enumerate(headers)
        if header not in exported and (first := long_text.continued(header)) in headers
    }
    if not starts:
        return page
    whole = replace(grid, rows={number: list(row) for number, row in grid.rows.items()})
    for number, (column, start) in product(grid.rows, starts.items()):
        if (rest := grid.get(number, column)) is not None:
            if number != top:
                whole.put(number, start, long_text.joined(text_of(whole.get(number, start)), text_of(rest)))
            whole.put(number, column, None)
    return replace(page, read=lambda: whole)


def _saved(file: File) -> Saved | None:
    return next((read_saved(page.read()) for page in file.pages if page.name == SAVED_SHEET), None)

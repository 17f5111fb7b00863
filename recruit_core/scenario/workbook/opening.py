"""Opening a file that may be a roster or an exported workbook."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from recruit_core.roster import Roster
from recruit_core.roster.finding import cut_table, find_header
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.reading import ROSTER_SHEET, checked, draft_roster
from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.workbook.saved import SAVED_SHEET, Saved, read_saved


def open_scenario(source: Source, base: Scenario | None = None, needs: Sequence[str] = (), **choices: Any) -> Scenario:
    """The scenario saved in an exported workbook, or a new one for a roster, with `base`'s settings.

    `choices` are `read_roster`'s keywords, and `needs` the fields that must be readable.
    """
    file = open_file(source, choices.pop("encoding", None))
    return scenario_for(file, checked(draft_in(file, **choices), needs), base)


def draft_in(file: File, **choices: Any) -> Roster:
    """The file's roster, unchecked. An exported workbook's is read by the rules saved with it."""
    if not (saved := _saved(file)):
        return draft_roster(file, **choices)
    reading, page = dict(saved.reading), next((p for p in file.pages if p.name == ROSTER_SHEET), None)
    if not page or not page.read().rows:
        raise codec.damaged(f"its sheet {ROSTER_SHEET} is missing or empty")
    # A column that was renamed or deleted in Excel is looked for afresh.
    present = set(cut_table(page.read(), find_header(page.read())).header)
    columns = {name: headers for name, headers in reading["columns"].items() if present >= set(headers)}
    reading["columns"] = columns | dict(choices.pop("columns", None) or {})
    roster = draft_roster(replace(file, pages=(page,)), **reading | choices)
    return replace(roster, source=saved.source or file.name)


def scenario_for(file: File, roster: Roster, base: Scenario | None = None) -> Scenario:
    """The roster with the choices saved in the file, if there are any, or else with `base`'s."""
    if saved := _saved(file):
        return codec.decode_choices(saved.choices, roster)
    return replace(base.with_roster(roster), is_sample=False) if base else Scenario.for_roster(roster)


def _saved(file: File) -> Saved | None:
    return next((read_saved(page.read()) for page in file.pages if page.name == SAVED_SHEET), None)

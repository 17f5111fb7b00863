"""Bringing a scenario up to date from a fresh download."""

from dataclasses import dataclass, fields, replace
from datetime import date
from typing import Any

from recruit_core.reports.save_file.copies import with_copy_taken_in
from recruit_core.reports.save_file.opening import draft_in, is_saved, scenario_for
from recruit_core.roster import RosterError
from recruit_core.roster.answering import with_keywords
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.reading import checked, draft_roster
from recruit_core.roster.record.asking import is_about_a_person
from recruit_core.roster.rules import Rules
from recruit_core.roster.updating.merging import merged, with_update_on_record
from recruit_core.roster.updating.rereading import read_like
from recruit_core.scenario.model import Scenario, check_scenario, following, noted
from recruit_core.scenario.offers.assumptions import on_the_day
from recruit_core.wording.record import describe_changes


@dataclass(frozen=True)
class Update:
    """The updated scenario, and a sentence for each kind of change. Disagreements are its roster's `questions`."""

    scenario: Scenario
    changes: tuple[str, ...]


def update_scenario(scenario: Scenario, source: Source, **choices: Any) -> Update:
    """Take a newer file's people and figures; keep the replies, pins, typed cells, settings and answers.

    `choices` are `read_roster`'s keywords for the newer file. An earlier working copy of this scenario adds just what
    was done to it in Excel.
    """
    check_scenario(scenario)
    update = draft_update(scenario, open_file(source, choices.pop("encoding", None)), **choices)
    if update is None:
        raise RosterError(
            "The new file has nobody in common with the saved roster, by ID or by name, so it cannot update it. "
            "Check that it is the right file, or plan with it on its own."
        )
    checked(update.scenario.roster)
    return update


def open_updated(saved: Source, newer: Source, today: date | None = None, **choices: Any) -> Update:
    """Open a workbook or a roster, and update it. What the `choices` say about layout is for the newer file.

    In a plan by date, its news is dated `today`, or else on the saved day.
    """
    file = open_file(saved)
    rules = {name: choice for name, choice in choices.items() if name in {rule.name for rule in fields(Rules)}}
    # A workbook has its own rules. An answer about the update must not be spent on it first.
    roster = draft_in(file) if is_saved(file) else draft_roster(file, **rules)
    roster.require("score")
    scenario = scenario_for(file, roster)
    return update_scenario(on_the_day(scenario, today) if today else scenario, newer, **choices)


def draft_update(scenario: Scenario, file: File, **choices: Any) -> Update | None:
    """The update, with any bad cells still in it; None if the file shares nobody with the scenario."""
    before = noted(scenario)
    if is_saved(file):
        answers = choices.get("answers") or {}
        personal = {key: answer for key, answer in answers.items() if is_about_a_person(key)}
        others = {key: answer for key, answer in answers.items() if key not in personal}
        roster = with_copy_taken_in(before.roster, draft_in(file, **choices | {"answers": others}))
        if roster is not None:
            roster = with_keywords(roster, {"answers": personal})
        is_full_download = False
    else:
        new = read_like(before.roster, file, **choices)
        roster = merged(before.roster, new)
        is_full_download = new.has("score")
    if roster is None:
        return None
    roster = with_update_on_record(before.roster, roster, file.name)
    return Update(
        replace(following(before, roster), is_sample=False), describe_changes(before, roster, is_full_download)
    )

"""The seasons that this visitor has closed, which are kept among their saved scenarios for next year's plan."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count

from recruit_core.analysis.history import PastSeason, read_past_season
from recruit_core.errors import RecruitError
from recruit_core.reports.history import export_history
from recruit_core.scenario import Scenario
from recruit_core.scenario.model import same_people
from recruit_core.scenario.naming import search_name
from recruit_core.scenario.offers.closing import find_answered, list_deferred, year_of
from recruit_core.store import LONGEST_NAME, Saved
from recruit_core.store.schema import listed_name
from recruit_core.ui import state
from recruit_core.ui.hosting import storage

_MARK = re.compile(r", closed season \d{4}( \(\d+\))?$")
_ROOM_FOR_THE_MARK = 30
_MOST_SEASONS = 6
_MOST_UNMARKED = 4
"""Only its content shows that a renamed scenario is closed. Opening one takes time, so only the newest are tried."""


@dataclass(frozen=True)
class ClosedSeason:
    """A saved scenario's `name`, the workbook of its `history`, and what that gives to a new search."""

    name: str
    history: bytes
    past: PastSeason


def save(scenario: Scenario) -> None:
    """Save a closed season. It replaces the copy from an earlier closing, and never another search."""
    name, earlier = _find_place(scenario)
    storage.my_scenarios().save(name, scenario, overwrite=earlier is not None)


def find_copy(scenario: Scenario) -> Saved | None:
    """The saved copy of a closed season, unless there is none or it has other replies or past counts."""
    _, saved = _find_place(scenario)
    return saved if saved and _outcome_of(_load(saved)) == _outcome_of(scenario) else None


def list_all() -> list[ClosedSeason]:
    """The latest closed seasons that have a history, newest first. Empty if the store cannot be read."""
    saved: list[Saved] = []
    with suppress(RecruitError):
        saved = storage.my_scenarios().all()
    marked = [line for line in saved if _MARK.search(line.name)]
    others = [line for line in saved if line not in marked]
    found: list[ClosedSeason] = []
    for line in [*marked[:_MOST_SEASONS], *others[:_MOST_UNMARKED]]:
        with suppress(RecruitError):
            season = state.cached("closed season", line, partial(_read_season, line))
            if season and (line in marked or season.past not in (known.past for known in found)):
                found.append(season)
    return found


def _read_season(line: Saved) -> ClosedSeason | None:
    scenario = storage.my_scenarios().load(line.id)
    if scenario.is_sample or not scenario.settings.closed_on or not find_answered(scenario):
        return None
    history = export_history(scenario)
    return ClosedSeason(line.name, history, read_past_season(history))


def _find_place(scenario: Scenario) -> tuple[str, Saved | None]:
    """The name under which a closed season belongs, and its earlier copy if it has one."""
    search = listed_name(_MARK.sub("", search_name(scenario)))[: LONGEST_NAME - _ROOM_FOR_THE_MARK].strip()
    usual = f"{search or 'Offers'}, closed season {year_of(scenario)}"
    saved = {line.name: line for line in storage.my_scenarios().all()}
    numbers = count(2)
    name = usual
    while name in saved and not _is_same_search(saved[name], scenario):
        name = f"{usual} ({next(numbers)})"
    return name, saved.get(name)


def _is_same_search(line: Saved, scenario: Scenario) -> bool:
    with suppress(RecruitError):
        return same_people(_load(line).roster, scenario.roster)
    return False


def _load(line: Saved) -> Scenario:
    return state.cached("saved season", line.id, lambda: storage.my_scenarios().load(line.id))


def _outcome_of(scenario: Scenario) -> object:
    people = [scenario.roster.candidates[index] for index in find_answered(scenario)]
    return people, list_deferred(scenario), scenario.settings.past_counts, bool(scenario.settings.closed_on)

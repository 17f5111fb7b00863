"""Opening a scenario from a file, with the past counts that a history gives."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from recruit_core.analysis.history import PastSeason, read_past_season
from recruit_core.errors import RecruitError
from recruit_core.roster import RosterError
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.assumptions import counted_chance, with_past_counts
from recruit_core.scenario.setting import given

T = TypeVar("T")


def open_history(source: Path | bytes, name: str, **choices: Any) -> PastSeason:
    """Read a history, with `read_roster`'s keywords. A refusal names the file, since a roster was given too."""
    try:
        return read_past_season(source, **choices)
    except RecruitError as error:
        raise RosterError(f"{name} cannot be read as a history. {error}") from None


def open_with_yield(open_roster: Callable[..., T], past: PastSeason | None, **reading: Any) -> T:
    """`open_roster(**reading)`. If it is refused only for want of chances, the history's yield is the usual one."""
    try:
        return open_roster(**reading)
    except RosterError:
        if past and reading.get("default_chance") is None:
            with suppress(RecruitError):
                return open_roster(**reading | {"default_chance": counted_chance(past.counts)})
        raise


def with_history(scenario: Scenario, past: PastSeason, default_chance: float | None, **settings: Any) -> Scenario:
    """The scenario with a history's counts. A usual chance or a setting that is given outright, and not None, stays."""
    counted = with_past_counts(scenario, *past.counts)
    if default_chance is not None:
        counted = replace(counted, roster=scenario.roster)
    return counted.with_settings(**given(**settings), past_counts=past.counts)

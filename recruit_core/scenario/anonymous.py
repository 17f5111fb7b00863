"""A scenario with nobody's name in it."""

from collections.abc import Iterable
from dataclasses import replace

from recruit_core.scenario.model import Scenario


def anonymised(scenario: Scenario) -> Scenario:
    """The same plan for nameless candidates.

    Pins, the own slate and the screening log follow the new IDs. What they hold about people who have left
    the roster is dropped, and so is the scenario's name, which may well be "Without Ada".
    """
    roster = scenario.roster.anonymised()
    new_id = dict(zip(scenario.roster.ids, roster.ids, strict=True))

    def renamed(ids: Iterable[str]) -> tuple[str, ...]:
        return tuple(new_id[old] for old in ids if old in new_id)

    settings = scenario.settings
    log = tuple((new_id[old], outcome) for old, outcome in scenario.screening.log if old in new_id)
    return replace(
        scenario,
        roster=roster,
        name="",
        settings=replace(settings, must=renamed(settings.must), never=renamed(settings.never)),
        own_slate=None if scenario.own_slate is None else renamed(scenario.own_slate),
        screening=replace(scenario.screening, log=log),
    )
